"""Both sides of the limits on a composite slab's bars, sheet and props. Values are the codes'."""

from math import pi

import pytest

from tests.methods.test_composite_slab_draft_ec4 import says
from tests.methods.test_composite_slab_ec4 import CONTINUOUS
from tests.methods.test_composite_slab_limits import STUDS, both, draft, ec4, warns
from tests.support.methods import verdicts


@both
@pytest.mark.parametrize(
    ("bar", "allowance", "least"), [(6, None, 20), (12, None, 22), (12, "5 mm", 17)]
)
def test_cover_for_bond(slab, bar, allowance, least):
    for cover, verdict in ((least, "pass"), (least - 0.1, "fail")):
        sheet = slab(bar=f"{bar} mm", cover=f"{cover} mm", delta_c_dev=allowance)
        assert verdicts(sheet)["bond_cover"] == verdict
        assert warns(sheet, "deviation") == (allowance is not None)


@both
@pytest.mark.parametrize(("bar", "verdict"), [("15 mm", "pass"), ("16 mm", "fail")])
def test_a_continuous_slab_checks_the_default_cover(slab, bar, verdict):
    assert verdicts(slab(**CONTINUOUS | {"bar": bar}))["bond_cover"] == verdict


@both
@pytest.mark.parametrize("spans", ["1", "3"])
@pytest.mark.parametrize(
    ("name", "inside", "outside", "id"),
    [("cover", 20, 19.9, "bond_cover"), ("bar", 15, 16, "bond_cover"),
     ("delta_c_dev", 15, 16, "bond_cover"), ("cover", 59, 65, "top_bars")],
)  # fmt: skip
def test_a_simple_slab_checks_the_bars_that_it_is_given(slab, spans, name, inside, outside, id):
    sheets = [slab(spans=spans, **{"bar": None, name: f"{x} mm"}) for x in (inside, outside)]
    assert [verdicts(sheet)[id] for sheet in sheets] == ["pass", "fail"]


@both
@pytest.mark.parametrize(("propped", "verdict"), [(None, "open"), ("no", None), ("yes", None)])
def test_props_are_not_ignored(slab, propped, verdict):
    assert verdicts(slab(props="2", propped=propped)).get("propping") == verdict


@pytest.mark.parametrize(("A_s", "verdict"), [(328, "pass"), (327, "fail")])
def test_the_draft_limits_the_spacing_of_its_bars(A_s, verdict):
    # 10 mm bars at 2 h = 240 mm give 78.54 / 0.24 = 327.2 mm²/m.
    assert verdicts(draft(bar="10 mm", A_s=f"{A_s} mm2/m"))["bar_spacing"] == verdict


@pytest.mark.parametrize(
    ("analysis", "bar", "verdict"),
    [("continuous", None, "open"), ("continuous", "6 mm", None), ("simple", None, None)],
)
def test_the_draft_asks_for_the_bars_that_resist_hogging(analysis, bar, verdict):
    assert verdicts(draft(analysis=analysis, bar=bar)).get("bar_size") == verdict


@both
@pytest.mark.parametrize(("bar", "least"), [(5, 20), (25, 25)])
def test_least_gap_between_the_bars(slab, bar, least):
    for gap, verdict in ((least + 0.1, "pass"), (least - 0.1, "fail")):
        sheet = slab(bar=f"{bar} mm", A_s=f"{250 * pi * bar**2 / (bar + gap)} mm2/m")
        assert verdicts(sheet)["bar_gap"] == verdict


@both
@pytest.mark.parametrize(
    ("t", "A_a", "verdict"),
    [(0.7, 1300, "pass"), (0.69, 1300, "fail"), (1, 699, "fail"), (None, 699, "fail"),
     (None, 700, None)],
)  # fmt: skip
def test_least_thickness_of_the_sheet(slab, t, A_a, verdict):
    studs = t and STUDS | {"t": f"{t} mm"}
    sheet = slab(studs=studs, A_a=f"{A_a} mm2/m", f_y="550 MPa")
    assert verdicts(sheet).get("sheet_thickness") == verdict
    assert says(sheet, "at least 0.7 mm") == (verdict is None)


@pytest.mark.parametrize(("use", "usual"), [("office", 0.3), ("hotel", 0.3), ("commercial", 0.6)])
def test_psi_2_is_compared_with_that_of_the_use(use, usual):
    sheets = [ec4(**CONTINUOUS, q=None, use=use, psi_2=f"{x:.2f}") for x in (usual, usual - 0.01)]
    assert [warns(sheet, "for this use") for sheet in sheets] == [False, True]
