"""Column strips of oblong panels. Expected values are separate arithmetic on BS 8110-1 Table 3.18.

With spans of 4 m by 8 m, a strip 2 m wide takes its share of the moment on a width of 8 m.
"""

import pytest

from tests.support.initial_design import STRESS, design, expect, failed
from tests.support.methods import number

OBLONG = {"spans_x": ["4 m"] * 3, "spans_y": ["8 m"] * 3}
HOGGING, SAGGING = 0.1 * 15.3 * 16 * 8, 0.08 * 15.3 * 16 * 8


def peaks(member, l_x, l_y="6 m"):
    sheet = design(member, spans_x=[l_x] * 3, spans_y=[l_y] * 3)
    return {name.removeprefix("M_peak_") for name in sheet.values if name.startswith("M_peak")}


def test_a_narrow_strip_has_bars_for_its_share_of_the_whole_panel():
    sheet, top, bottom = design("flat-slab", **OBLONG), 0.75 * HOGGING / 2, 0.55 * SAGGING / 2
    expect(sheet, "kNm/m", M_peak_x_support_col=top, M_peak_x_span_col=bottom)
    arm = 210 * (0.5 + (0.25 - top * 1e3 / (30 * 210**2 * 0.9)) ** 0.5)
    expect(sheet, "mm2/m", A_req_x_support_col=top * 1e6 / (STRESS * arm))
    expect(sheet, "MPa", R_x=bottom * 1e3 / 210**2)


def test_so_do_its_ribs():
    sheet = design("coffered-slab", **OBLONG, solid="1 m")
    expect(sheet, "kNm", M_peak_x_col=0.55 * SAGGING / 2 * 0.9)
    expect(sheet, "kNm", M_x_edge=0.75 * (HOGGING - 15.3 * 8 * 0.5 * 3.5 / 2) / 2 * 0.9)
    expect(sheet, "kNm/m", M_peak_x_support_col=0.75 * HOGGING / 2)


@pytest.mark.parametrize(
    ("member", "l_x", "found"),
    [
        ("flat-slab", "6 m", set()),
        ("flat-slab", "5.99 m", {"x_support_col"}),
        ("flat-slab", "6.01 m", {"y_support_col"}),
        ("flat-slab", "4.41 m", {"x_support_col"}),  # 1.1 × 6 / 1.5 = 4.4
        ("flat-slab", "4.39 m", {"x_support_col", "x_span_col"}),
        ("coffered-slab", "5.74 m", {"x_support_col"}),  # 1.1 × 6 / 1.15 = 5.739
        ("coffered-slab", "5.73 m", {"x_support_col", "x_col"}),
    ],
)
def test_a_peak_is_shown_only_where_it_exceeds_the_sources_moment(member, l_x, found):
    assert peaks(member, l_x) == found


def test_the_widest_panel_goes_with_the_longest_span():
    sheet = design("flat-slab", spans_x=["4.5 m", "5 m", "5 m"], spans_y=["6 m", "5.5 m", "6 m"])
    assert number(sheet, "k_width_x") == pytest.approx(6 / 5)


def test_the_shape_is_that_of_the_most_oblong_panel():
    grid = {"spans_x": ["4.5 m", "5 m", "5 m"], "spans_y": ["6 m", "6.3 m", "6 m"]}
    expect(design("flat-slab", **grid), "", r_panel=6.3 / 4.5)


def test_the_column_that_carries_most_is_found_wherever_it_is():
    expect(design("flat-slab", spans_x=["5.2 m", "5 m", "4.5 m", "5.2 m"]), "m", a_x=5.1)
    # The three-moment equation, for a unit load: 12 M_1 + 3 M_2 = 13.5, 3 M_1 + 18 M_2 = 60.75.
    spans = ["3 m", "3 m", "6 m"]
    light, heavy = (13.5 * 18 - 3 * 60.75) / 207, (12 * 60.75 - 3 * 13.5) / 207
    reaction = 4.5 + (heavy - light) / 3 + heavy / 6
    for line in (spans, spans[::-1]):
        sheet = design("flat-slab", analysis="elastic", spans_x=line)
        expect(sheet, "m", a_x=reaction)
        assert {name for name in sheet.values if name.startswith("R_x_")} == {"R_x_2", "R_x_3"}


def test_a_solid_area_meets_at_least_one_rib_on_each_side():
    expect(design("coffered-slab", solid="0.8 m"), "", n_ribs=4)


def test_checks_name_their_place():
    texts = {check.id: check.text for check in design("coffered-slab").checks}
    assert texts["top.steel_x_support_col"] == "Steel at the supports along x"
    assert texts["steel_y_rib"] == "Steel in an average y rib"
    assert texts["steel_y_col"] == "Steel in a column-strip y rib"
    assert texts["rib_hogging_x"] == "Hogging in a rib along x"
    assert texts["punching_edge"] == "Punching at an edge"


@pytest.mark.parametrize(
    ("solid", "per_metre"),
    [
        ("1.09 m", 0.75 * HOGGING / 3 / 1),  # a third of the column strip's moment, on half of it
        ("1.1 m", 0.25 * HOGGING / 4),  # on half of the panel, the least that a middle strip has
    ],
)
def test_a_rib_that_passes_the_solid_area_hogs_with_its_strip(solid, per_metre):
    expect(design("coffered-slab", **OBLONG, solid=solid), "kNm", M_x_line=per_metre * 0.9)


@pytest.mark.parametrize(("b", "fails"), [("186 mm", True), ("187 mm", False)])
def test_a_rib_resists_the_hogging_on_the_line_of_columns(b, fails):
    # 0.1 × 15.36 × 9² × 0.9 = 111.97 kNm, which is 0.15 × 30 × 365² b where b is 186.8 mm.
    job = {"spans_x": ["9 m"] * 3, "spans_y": ["9 m"] * 3, "g_k": "6.4 kN/m2", "q_k": "4 kN/m2"}
    job |= {"h": "425 mm", "d": "365 mm", "h_f": "75 mm", "solid": "2.7 m", "b": b}
    sheet = design("coffered-slab", **job)
    expect(sheet, "kNm", M_x_line=111.97, M_y_line=111.97)
    ids = {"rib_hogging_x", "rib_hogging_y"}
    assert failed(sheet) & ids == (ids if fails else set())
