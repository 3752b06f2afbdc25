"""Defaults and ranges. A range is our own limit; a default has its source beside it."""

import pytest

from calcsheet.inputs.entries import InputsError
from calcsheet.methods.method import read_inputs
from calcsheet.methods.registry import find_method
from tests.support.declared import Declared, hold
from tests.support.initial_design import JOBS, METHOD
from tests.support.methods import faults


def job(member, **changes):
    return JOBS[member] | {"member": member} | changes


BEAM, RIB, FLAT = job("beam"), job("ribbed-slab"), job("flat-slab")
ELASTIC = job("beam", analysis="elastic")
DECLARED = [
    (job("two-way-slab"), Declared("l_y", "m", at_most=50)),
    (BEAM, Declared("f_cu", "MPa", at_least=20, at_most=80)),
    (BEAM, Declared("f_y", "MPa", at_least=250, at_most=550, warn_above=500)),
    (BEAM, Declared("f_yv", "MPa", at_least=250, at_most=550)),
    (BEAM, Declared("h", "mm", at_most=3000)),
    (RIB, Declared("c", "mm", at_most=1500)),  # BS 3.6.1.3
    (BEAM, Declared("cover", "mm", 25, at_least=15)),  # BS Table 3.3, mild exposure
    (RIB, Declared("cover", "mm", at_least=15)),
    (BEAM, Declared("link", "mm", 8, at_least=6, at_most=20)),  # our choice
    (RIB, Declared("link", "mm", 0, at_most=20)),  # no links
    (BEAM, Declared("legs", at_least=2, at_most=20, whole=True)),
    (BEAM, Declared("aggregate", "mm", 20, at_most=40)),  # as BS Table 3.3 supposes
    (BEAM, Declared("bar", "mm", at_least=10, at_most=50)),
    (BEAM, Declared("gamma_G", "", 1.4, 1, 3, warn_below=1.4)),  # BS Table 2.1
    (BEAM, Declared("gamma_Q", "", 1.6, 1, 3, warn_below=1.6)),  # BS Table 2.1
    (ELASTIC | {"gamma_G": "3"}, Declared("gamma_G_min", "", 1, 0.8, 3, warn_above=1)),  # the same
    (BEAM, Declared("gamma_m", "", 1.25, 1, 3, warn_below=1.25)),  # BS Table 2.2
    (FLAT, Declared("k_u", "", 9, at_most=12, warn_above=9)),  # unverified
    (FLAT, Declared("v_limit", "MPa", 0.6, at_most=2, warn_above=0.6)),  # unverified
]


@pytest.mark.parametrize(("inputs", "row"), DECLARED, ids=[row.path for _, row in DECLARED])
def test_declared(inputs, row):
    hold(METHOD, inputs, row)


@pytest.mark.parametrize(
    ("member", "name", "within", "beyond"),
    [
        ("beam", "spans", ["5 m"] * 20, ["5 m"] * 21),
        ("two-way-slab", "spans", ["5 m"] * 20, ["5 m"] * 21),
        *(("flat-slab", f"spans_{axis}", ["5 m"] * 20, ["5 m"] * 21) for axis in "xy"),
        *(("flat-slab", f"spans_{axis}", ["5 m"] * 2, ["5 m"]) for axis in "xy"),
        ("beam", "spans", ["0.9 m"], ["0.899 m"]),  # twice the effective depth
        ("flat-slab", "edge_column", "2.5 m", "2.501 m"),  # half of a span
    ],
)
def test_limits_on_spans(member, name, within, beyond):
    read_inputs(find_method(METHOD), job(member, **{name: within}))
    assert list(faults(METHOD, job(member, **{name: beyond}))) == [(name,)]


@pytest.mark.parametrize("solid", ["2.6 m", "3.1 m"])  # over half of the spans one way, and both
def test_too_large_a_solid_area_is_refused_once(solid):
    with pytest.raises(InputsError) as caught:
        read_inputs(find_method(METHOD), job("coffered-slab", solid=solid))
    (fault,) = caught.value.faults
    assert f"{solid} is more than half of a span. Make it smaller" in fault.message


def test_the_range_of_the_lower_factor_is_its_own():
    """Otherwise the refusal would come from `gamma_G`, which also bounds it."""
    (message,) = faults(METHOD, ELASTIC | {"gamma_G_min": "3.01"}).values()
    assert "at most 3," in message
