"""A sound job for each kind of member. Ultimate loads: 59 kN/m on beams, 15.3 kPa on slabs."""

import pytest

from tests.support.methods import example_inputs, number, run, verdicts

METHOD = "initial-design-bs8110"
STRESS = 0.87 * 460
SLAB = {"g_k": "7.5 kN/m2", "q_k": "3 kN/m2", "f_cu": "30 MPa", "f_y": "460 MPa"}
SLAB |= {"h": "250 mm", "d": "210 mm"}
RIBS = SLAB | {"h": "400 mm", "d": "350 mm", "b": "150 mm", "c": "900 mm", "h_f": "100 mm"}
GRID = {"spans_x": ["5 m"] * 3, "spans_y": ["6 m"] * 3, "column": {"b": "500 mm", "h": "700 mm"}}
GRID |= {"edge_column": "500 mm"}
PANEL = {"l_x": "5 m", "l_y": "6 m"}
JOBS = {
    "beam": example_inputs("initial-design", b_f=None, h_f=None),
    "one-way-slab": SLAB | {"spans": ["5 m", "5.5 m", "5 m"]},
    "two-way-slab": SLAB | PANEL,
    "flat-slab": SLAB | GRID | {"h": "255 mm"},
    "ribbed-slab": RIBS | {"spans": ["5 m", "6 m"]},
    "two-way-ribbed-slab": RIBS | PANEL | {"link": "6 mm"},
    "coffered-slab": RIBS | GRID | {"h": "405 mm", "solid": "2.4 m", "link": "6 mm"},
}


def design(member="beam", **changes):
    """A change to None removes that input."""
    inputs = JOBS[member] | {"member": member} | changes
    return run(METHOD, {name: value for name, value in inputs.items() if value is not None})


def expect(sheet, unit, **values):
    assert {name: number(sheet, name, unit) for name in values} == pytest.approx(values, rel=2e-4)


def failed(sheet):
    return {id for id, verdict in verdicts(sheet).items() if verdict == "fail"}
