"""The defaults, ranges and warning levels of both EN 1992 methods, written out a second time.

A range is our own limit unless a clause is given.
"""

import pytest

from calcsheet.methods.method import read_inputs
from calcsheet.methods.registry import find_method
from tests.support.declared import Declared, hold
from tests.support.methods import example_inputs, faults
from tests.support.ribbed_floor import GIRDER, METHOD, small

SECTION = "rc-section-ec2"
BEAM = example_inputs("rc-section", bar_2="16 mm", n_bars_2="2", n_bars_inner="1")
FLOOR = small(tie_beam=GIRDER, rib={"h": "300 mm", "h_f": "75 mm"})


@pytest.mark.parametrize(
    "row",
    [
        Declared("f_yk", "MPa", at_least=200, at_most=600),  # §3.2.2(3) ends at 600 MPa
        Declared("E_s", "GPa", 200, 180, 220, warn_above=200),  # §3.2.7(4)
        Declared("gamma_c", "", 1.5, 1, 3, warn_below=1.5),  # Table 2.1N
        Declared("gamma_s", "", 1.15, 1, 3, warn_below=1.15),  # Table 2.1N
        Declared("alpha_cc", "", 0.85, 0.8, 1, warn_above=0.85),  # §3.1.6(1); the UK's value
        Declared("xi_lim", "", 0.448, 0.1, 0.8, warn_above=0.45),  # Exp. 5.10a; §5.6.3(2)
        Declared("z_cap", at_least=0.8, at_most=1),
        Declared("cot_theta_max", "", 2.5, 1, 3, warn_above=2.5),  # Exp. 6.7N
        Declared("d_g", "mm", 20, at_most=63),
        Declared("delta_c_dev", "mm", 10),  # §4.4.1.3(1)
        Declared("b", "mm", at_least=20),
        Declared("h", "mm", at_least=20),
        Declared("flange_sides", "", 1, 1, 2, whole=True),
        Declared("bar", "mm", at_most=60),
        Declared("bar_2", "mm", at_most=60),
        Declared("n_bars", at_least=2, whole=True),
        Declared("n_bars_2", at_least=2, whole=True),
        Declared("link", "mm", at_most=32),
        Declared("legs", "", 2, 1, 30, whole=True),
        Declared("A_sl", "mm2", 0),
        Declared("w_max", "mm", 0.3, at_most=1, warn_above=0.3),  # Table 7.1N
        Declared("creep", "", 2, at_most=7),  # Fig. 3.1 ends at 7
    ],
    ids=lambda row: row.path,
)
def test_an_input_of_the_section(row):
    hold(SECTION, BEAM, row)


def test_concrete_is_of_normal_strength():
    job = example_inputs("rc-section", concrete=None)
    hold(SECTION, job, Declared("f_ck", "MPa", at_least=12, at_most=50))  # Table 3.1


@pytest.mark.parametrize(
    "row",
    [
        Declared("rib.h", "mm", at_most=1500),
        Declared("rib.h_f", "mm", at_least=20, at_most=180),  # 0.6 h
        Declared("rib.b_w", "mm", at_least=74),  # 2 × (25 + 6) + 12
        Declared("rib.cover", "mm", at_least=10),  # Exp. 4.2
        Declared("rib.link", "mm", at_least=0, at_most=20),
        Declared("rib.bar", "mm", at_least=6, at_most=40),
        Declared("rib.least_bars", "", 2, 1, 20, whole=True),
        Declared("rib.bar_layers", "", 2, 1, 4, whole=True),
        Declared("rib.mesh_bar", "mm", 8, 4, 16),
        Declared("tie_beam.b", "mm", at_most=3000),
        Declared("tie_beam.h", "mm", at_most=3000),
        Declared("tie_beam.link", "mm", at_least=4, at_most=20),
        Declared("tie_beam.least_bars", at_least=2, whole=True),
        Declared("gamma_conc", "kN/m3", 25, 22, 30, warn_below=24),  # EN 1991-1-1 Table A.1
        Declared("gamma_G", "", 1.35, 1, 3, warn_below=1.35),  # EN 1990 Table A1.2(B)
        Declared("gamma_Q", "", 1.5, 1, 3, warn_below=1.5),
    ],
    ids=lambda row: row.path,
)
def test_an_input_of_the_floor(row):
    deep = {"edge_girder": GIRDER | {"h": "1600 mm"}} if row.path == "rib.h" else {}
    hold(METHOD, FLOOR | deep, row)


LAYER = {"name": "Screed", "load": "0.1 kN/m2"}


@pytest.mark.parametrize(
    ("name", "taken", "refused"),
    [
        ("girder_spans", ["0.5 m"], ["0.499 m"]),
        ("girder_spans", ["30 m"], ["30.01 m"]),
        ("girder_spans", ["5 m"] * 20, ["5 m"] * 21),
        ("layers", [], [LAYER] * 31),
        ("layers", [LAYER] * 30, [LAYER] * 31),
    ],
)
def test_a_list_of_the_floor(name, taken, refused):
    read_inputs(find_method(METHOD), FLOOR | {name: taken})
    assert [path[0] for path in faults(METHOD, FLOOR | {name: refused})] == [name]
