"""The defaults, ranges and tables of the composite slab methods, each written out with its source.

A range is our own limit on what can be meant, unless a source is named.
"""

import pytest

from calcsheet.codes.ec4_draft.materials import table
from tests.methods import test_composite_slab_draft_ec4 as draft_tests
from tests.methods import test_composite_slab_ec4 as ec4_tests
from tests.methods.test_composite_slab_draft_ec4 import expect
from tests.methods.test_composite_slab_ec4 import CONTINUOUS
from tests.methods.test_composite_slab_limits import STUDS, ec4
from tests.support.declared import Declared, hold
from tests.support.methods import faults


def factor(name, default):
    return Declared(name, "", default, 1, 3, warn_below=default if default > 1 else None)


SHARED = [
    ({}, Declared("spans", default=1, at_most=20, whole=True)),
    ({}, Declared("h", "mm", at_most=1000)),
    ({}, Declared("b_0", "mm/m", at_most=1000)),
    ({}, Declared("A_a", "mm2/m", at_most=10000)),
    ({}, Declared("A_s", "mm2/m", at_most=10000)),
    ({}, Declared("f_y", "MPa", at_most=700)),
    ({}, Declared("m", "MPa", at_most=1000)),
    ({}, Declared("E_a", "GPa", 210, 150, 250, warn_above=210)),  # EN 1993-1-1, 3.2.6
    ({}, Declared("cover", "mm", 25, warn_below=15)),
    ({}, Declared("bar", "mm", 6)),
    (CONTINUOUS, Declared("delta_c_dev", "mm", 10, warn_below=10)),  # EN 1992-1-1, 4.4.1.3
    (CONTINUOUS, Declared("redistribution", "%", 0, at_most=30)),  # EN 1994-1-1, 9.4.2(3)
    ({"propped": "yes"}, Declared("props", default=1, at_most=4, whole=True)),
    ({"g_1": None}, Declared("gamma_wet", "kN/m3", 25, 20, 40, warn_below=25)),  # EN 1991-1-1, A.1
    ({"studs": STUDS}, Declared("studs.t", "mm", at_most=5)),
    ({"studs": STUDS}, Declared("studs.a", "mm", at_least=10)),  # half of the weld
    ({}, Declared("sheet_spans", at_most=3, whole=True)),  # the slab's spans
    ({"spans": "21"}, Declared("sheet_spans", at_most=20, whole=True)),
    # The recommended values, which the paper shares, except that it has none for the bars.
    ({}, factor("gamma_Q", 1.5)),
    ({}, factor("gamma_a", 1)),
    ({}, factor("gamma_c", 1.5)),
    ({}, factor("gamma_v", 1.25)),
    (CONTINUOUS, factor("gamma_s", 1.15)),
]
DRAFT = [
    ({}, Declared("k", "", at_least=-1, at_most=1)),
    ({}, Declared("I_a", "mm4/m", at_most=1295 * 55**2 / 2 - 1)),
    (CONTINUOUS, Declared("cover", "mm", at_most=65 - 10)),  # the topping, less the bar
    ({}, Declared("n", "", 15, at_least=5, warn_below=15)),  # the paper, 3.2
    ({}, factor("gamma_G", 1.3)),  # the paper, 5.1
]
EC4 = [
    ({}, Declared("k", "MPa", at_least=-1, at_most=1)),
    ({}, Declared("tau_u_Rk", "MPa", at_most=2)),
    ({}, Declared("b_r", "mm/m", at_most=1000)),
    ({}, Declared("M_pa", "kNm/m", at_most=1.42 * 0.35 * 60 / 2)),  # two flat flanges
    ({}, Declared("n", at_least=5)),
    (CONTINUOUS, Declared("psi_2", "", 0.8, at_most=1, warn_below=0.3)),  # EN 1990, Table A1.1
    (CONTINUOUS, Declared("w_max", "mm", 0.3, warn_above=0.4)),  # EN 1992-1-1, Table 7.1N
    ({}, Declared("sheet.q_c", "kN/m2", at_least=0.75)),  # EN 1991-1-6, 4.11.2
    ({}, Declared("limit_construction", "", 180, at_least=100, warn_below=180)),  # 9.6(2)
    ({}, Declared("limit_total", "", 250, at_least=100, warn_below=250)),  # the paper, 2.3
    ({}, Declared("limit_variable", at_least=100)),
    ({}, factor("gamma_G", 1.35)),  # EN 1990, Table A1.2(B)
]


@pytest.mark.parametrize(
    ("tests", "job", "row"),
    [
        pytest.param(tests, job, row, id=f"{tests.METHOD}-{row.path}")
        for tests, rows in ((draft_tests, DRAFT), (ec4_tests, EC4))
        for job, row in SHARED + rows
    ],
)
def test_declared_input(tests, job, row):
    hold(tests.METHOD, tests.inputs(**job), row)


def test_a_sheet_over_two_spans_needs_its_hogging_resistance():
    job = ec4_tests.inputs(spans="2", sheet={"M_Rd": "9 kNm/m", "V_Rd": "70 kN/m"})
    assert ("sheet", "M_Rd_hog") in faults(ec4_tests.METHOD, job)


@pytest.mark.parametrize(
    "grade", ["B450C", "B500A", "B500B", "B500C", "B550A", "B550B", "S400", "S500", "S550"]
)
def test_a_grade_of_bar_names_its_strength(grade):
    expect(ec4(reinforcement=grade), "MPa", f_sk=int(grade[1:4]))


@pytest.mark.parametrize(
    ("name", "column", "unit", "values"),  # Tables 1 to 3 of the paper, in its order
    [
        ("imposed_loads", "ultimate", 1e3, [2, 2, 3, 3, 3, 4, 5, 5, 2]),
        ("imposed_loads", "long", 1e3, [0.5, 0.5, 1, 1, 1, 2, 4, 4]),
        ("imposed_loads", "short", 1e3, [1.5, 1.5, 2, 2, 2, 4, 5, 5, 2]),
        ("concrete", "f_ck", 1e6, [12, 16, 20, 25, 30, 35, 40, 45, 50]),
        ("concrete", "f_ctm", 1e6, [1.6, 1.9, 2.2, 2.6, 2.9, 3.2, 3.5, 3.8, 4.1]),
        ("concrete", "tau_c", 1e6, [0.18, 0.22, 0.26, 0.30, 0.34, 0.37, 0.41, 0.44, 0.48]),
        ("concrete", "E_cm", 1e9, [26, 27.5, 29, 30.5, 32, 33.5, 35, 36, 37]),
        ("reinforcement", "", 1e6, [220, 460, 520]),
    ],
)
def test_the_drafts_tables(name, column, unit, values):
    rows = table(name).source("", column, "exact").rows
    assert [value.si / unit for _, value in rows] == pytest.approx(values)
