"""The defaults of the inputs, and both sides of each limit that refuses one."""

import pytest

from tests.support.deck_slab import LONG, METHOD, catalogue, inputs, slab, top
from tests.support.declared import Declared, hold
from tests.support.methods import faults, verdicts

# A range is our limit unless a clause is given.
DECLARED = [
    Declared("f_ck", "MPa", at_least=20, at_most=60),  # Table 5: M20 for reinforced concrete
    Declared("f_y", "MPa", at_least=240, at_most=550),
    Declared("gamma_wet", "kN/m3", 27, 20, 40),  # the source's
    Declared("gamma_concrete", "kN/m3", 25, 20, 40),  # 19.2.1
    Declared("aggregate", "mm", 20),  # 5.3.3
    Declared("t", "mm", at_most=5),
    Declared("h_r", "mm", at_most=300),
    Declared("s_r", "mm", at_most=1500),  # 30.5
    Declared("b_r", "mm/m", 500, at_most=1000),  # the source's average thickness
    Declared("h_c", "mm", at_most=1000),
    Declared("q_construction", "kN/m2", 1, warn_below=0.75),  # the source's
    Declared("shear_coefficient", "", 1, 0.5, 2),  # the source's
    Declared("gamma_f", "", 1.5, 1, 3, warn_below=1.5),  # Table 18
    Declared("E_s", "MPa", 200_000, 190_000, 215_000, warn_above=200_000),  # 5.6.3
    Declared("theta", "", 1.6, at_most=6, warn_below=1.6),  # 6.2.5.1, at 28 days
    Declared("epsilon_cs", "", 0.0003, at_most=0.002, warn_below=0.0003),  # 6.2.4.1
    Declared("sustained", "%", 100, at_most=100, warn_below=25),
]


@pytest.mark.parametrize("row", DECLARED, ids=lambda row: row.path)
def test_declared_inputs(row):
    hold(METHOD, inputs(**LONG, L_x="3 m", supports="simple"), row)  # cracked, so E_s is used


def test_a_continuous_slab_has_two_spans_or_more():
    hold(METHOD, inputs(), Declared("spans", at_least=2, whole=True))


@pytest.mark.parametrize(
    ("name", "taken", "refused", "path"),
    [
        ("d", "5.1 mm", "5 mm", "d"),  # half of a 10 mm bar
        ("d", "138.9 mm", "139 mm", "d"),  # 144 mm less that
        ("top", top(cover=92), top(cover=92.1), "top.cover"),  # 100 mm less an 8 mm bar
        ("L_x", "360 mm", "359 mm", "L_x"),  # 29.1: 2.5 * 144 mm
        ("shear_coefficient", "0.6", "0.599", "shear_coefficient"),  # Table 13
    ],
)
def test_rules_between_inputs(name, taken, refused, path):
    assert slab(**{name: taken}).checks
    assert set(faults(METHOD, inputs(**{name: refused}))) == {tuple(path.split("."))}


def test_a_slab_may_have_no_finishes_and_a_catalogue_may_be_level():
    assert slab(layers=[], catalogue=catalogue((1, 15), (2, 15))).verdict == "PASS"


@pytest.mark.parametrize("way", ["single", "multi"])
def test_only_multi_span_tables_assume_continuous_sheets(way):
    sheet = slab(arrangement=way, catalogue=catalogue((1, 15), ways=[way]))
    assert ("Every sheet is continuous" in repr(sheet)) == (way == "multi")


def test_a_span_beyond_a_catalogue_of_one_entry_fails():
    sheet = slab(catalogue=catalogue((0.9, 15)))
    assert verdicts(sheet)["catalogue_bending_single"] == "fail"
