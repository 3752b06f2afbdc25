"""Which bars and sections a floor takes as the worst, by separate arithmetic in N and mm."""

import pytest

from calcsheet.trace.drawing import Circle
from calcsheet.trace.steps import Figure, Heading
from tests.methods.test_ribbed_floor_ec2 import close, patterns, schedule, table
from tests.support.methods import faults, number, verdicts, warnings
from tests.support.ribbed_floor import GIRDER, METHOD, small, small_floor


def heavy(working="governing", **rib):
    """13.05 kN/m on ribs of 7 m and 3 m gives 60.4 kNm over B, which needs compression steel."""
    rib = {"bar": "20 mm", "least_bars": "1"} | rib
    spans = {"rib_spans": ["7 m", "3 m"], "girder_spans": ["3 m"], "inner_girder": GIRDER}
    return small_floor(rib=rib, q_k="10 kN/m2", working=working, **spans)


def texts(sheet, kind=object):
    return [getattr(step, "text", "") for step in sheet.steps if isinstance(step, kind)]


def rib_bars(sheet):
    return [row[0] for row in table(sheet, "Ribs: bending").values()]


def drawn(sheet, caption):
    """The number of bars in a cross-section."""
    [figure] = [step for step in sheet.steps if isinstance(step, Figure) and step.text == caption]
    return sum(isinstance(shape, Circle) for shape in figure.drawing.shapes)


def test_each_check_takes_the_least_favourable_bars():
    sheet = heavy("all")
    assert rib_bars(sheet) == ["2", "2", "2 + 1", "1", "2"]
    assert number(sheet, "rib.n_max") == 3
    assert number(sheet, "rib.hogging.A_s2", "mm2") == close(314.2)
    assert number(sheet, "rib.web_Rb_2.A_sl", "mm2") == close(314.2)
    assert number(sheet, "rib.A_t_req", "mm2/m") == close(0.2 * 628.4 / 0.6)
    V, d = 13.05 * (3500 + 370e9 / 80e3 / 7000), 259 - 45 / 3
    assert number(sheet, "rib.v_f", "MPa") == close(V / (0.9 * d * 80) * 225 / 600)
    assert number(sheet, "rib.hogging.A_s_min", "mm2") / d > 2 * 0.001508 * 150
    assert number(sheet, "rib.sagging.A_s_min", "mm2") == close(0.001508 * 150 * 259)
    assert number(sheet, "rib.web_Rb_2.d_real", "mm") == close(d)
    assert [row[4] for row in table(sheet, "Ribs: shear").values()] == [
        close(7000 / 259),
        close(3000 / 259),
    ]
    assert number(sheet, "rib.deflection.F_1") == close(0.8)
    second = table(sheet, "Ribs: shear")["B–C"][5]
    assert second == close(40 * 1.3)  # Its steel is so light that the cap governs.


def test_the_steel_for_the_largest_hogging_moment():
    sheet, x = heavy(), 0.448 * 259
    F_c = 17 / 21 * 150 * x * 17
    F_s2 = (13.05 * 370e9 / 80e3 - F_c * (259 - 99 / 238 * x)) / (259 - 41)
    assert number(sheet, "rib.A_s_hog", "mm2") == close((F_c + F_s2) / (500 / 1.15))
    assert number(sheet, "rib.A_s2_hog", "mm2") == close(F_s2 / (500 / 1.15 - 17))


def test_a_continuous_ribs_shear_counts_its_fewest_bars():
    # 44 kNm in the spans needs two bars, and 14 kNm of hogging at the quarter points needs one.
    rib, spans = {"bar": "20 mm", "least_bars": "1"}, ["7 m", "7 m"]
    sheet = small_floor(rib=rib, rib_spans=spans, inner_girder=GIRDER, q_k="7 kN/m2")
    assert rib_bars(sheet)[:2] == ["2", "1"]
    assert number(sheet, "rib.web.A_sl", "mm2") == close(314.2)


def test_compression_steel_in_a_rib_needs_links():
    assert verdicts(heavy(link="0 mm"))["rib.web.held_bars"] == "fail"


def test_the_sheet_names_and_draws_its_worst_sections():
    sheet = heavy()
    headings, figures = texts(sheet, Heading), texts(sheet, Figure)
    assert "Hogging resistance: support B, top" in headings
    assert "Sagging resistance: line A, span 1–2, bottom" in headings
    assert drawn(sheet, "Ribs: section at support B.") == 3 + 2
    assert "Ribs: envelope of the shear force." in figures
    named = {check.id: check.text for check in sheet.checks}
    assert named["rib.hogging.bending"] == "Ribs: hogging moment"


def test_one_span_has_no_hogging_to_design():
    sheet = small_floor(rib={"bar": "10 mm"}, rib_spans=["3 m"], girder_spans=["4 m"])
    assert "rib.hog.mu" not in sheet.values
    assert number(sheet, "rib.A_s_hog", "mm2") == number(sheet, "rib.A_s2_hog", "mm2") == 0
    # The topping's width counts in the least top steel: 0.001508 × 491 × 264 = 195 mm².
    assert rib_bars(sheet) == ["2", "3"]
    assert "Ribs: the load patterns that govern." not in texts(sheet, Figure)
    assert texts(sheet, Figure).count("Strain and stress under this moment.") == 1
    worked = [f"edge_girder.{sense}.M_Rd" in sheet.values for sense in ("sagging", "hogging")]
    assert worked == [True, False]


def test_light_continuous_ribs_have_no_compression_steel():
    sheet = small_floor(rib_spans=["3 m", "3 m"], inner_girder=GIRDER)
    assert number(sheet, "rib.A_s2_hog", "mm2") == 0
    assert number(sheet, "rib.deflection.F_1") == close(0.8)


def test_a_ribs_shear_on_one_span_counts_its_bottom_bars():
    sheet = small_floor(rib={"bar": "10 mm"}, rib_spans=["6 m"], q_k="5 kN/m2")
    assert drawn(sheet, "Ribs: section at span A–B.") == 5 + 3
    assert rib_bars(sheet) == ["3 + 2", "3"]
    assert number(sheet, "rib.web.A_sl", "mm2") == close(5 * 78.54)
    assert number(sheet, "rib.hogging.A_s2", "mm2") == close(3 * 78.54)  # Only the outer layer.
    assert number(sheet, "rib.deflection.l_d") == close(6000 / (264 - 35 * 2 / 5))


def test_links_count_in_full_until_the_strut_crushes():
    # 360 kN needs links at 200 mm. They resist 384 kN, and the strut 418 kN.
    sheet = small_floor(girder={"link": "10 mm", "g_wall": "157 kN/m"}, girder_spans=["3 m"])
    resists = table(sheet, "Girders A and B: shear")["1–2"][2]
    assert resists == close(157.08 / 200 * 450 * 500 / 1.15 * 2.5)


def test_the_shorter_of_two_short_spans_anchors_the_top_bars():
    sheet = small_floor(girder_spans=["0.9 m", "0.6 m"], working="all")
    assert [value.si for name, value in sheet.values.items() if name.endswith("l_end")] == [
        close(0.6 + 0.474)
    ]


def test_a_mesh_is_never_over_400_mm_apart():
    sheet = small_floor(rib={"h_f": "150 mm", "mesh_bar": "12 mm"})
    assert number(sheet, "rib.s_t", "mm") == close(400)


def test_a_long_bar_has_three_laps():
    assert schedule(small_floor(girder_spans=["18 m", "18 m"]))["A3"][0][-1] == ", 3 laps"


@pytest.mark.parametrize(("bundled", "advised"), [("false", True), ("true", False)])
def test_bundles_are_advised_for_single_bars_that_do_not_fit(bundled, advised):
    sheet = small_floor(rib={"b_w": "80 mm", "bundled": bundled})
    assert verdicts(sheet)["rib.bar_spacing"] == "fail"
    assert ("bundle them" in repr(sheet.steps)) == advised


def test_two_rib_spans_need_an_inner_girder():
    assert list(faults(METHOD, small(rib_spans=["4 m", "4 m"]))) == [("inner_girder",)]


@pytest.mark.parametrize("load", [0.0002, -0.0002])
def test_any_upward_load_on_a_girder_counts(load):
    least = min(R[0] for _, R in patterns([1000, 5000], 4.05, 6.75))
    wall = {"g_wall": f"{(load - least / 600) / 1.35 - 4.125:.9f} kN/m"}
    spans = {"rib_spans": ["1 m", "5 m"], "inner_girder": GIRDER}
    sheet = small_floor(girder=wall, working="all", **spans)
    assert any("uplift of girder A" in one for one in warnings(sheet)) == (load < 0)
    assert any(name.endswith("M_up") for name in sheet.values) == (load < 0)


@pytest.mark.parametrize("force", [0.5, -0.5])
def test_any_uplift_of_a_rib_is_reported(force):
    low, high = 1000, 4000
    for _ in range(30):
        short = (low + high) / 2
        least = min(R[0] for _, R in patterns([short, 4000], 2.7, 3.3 + 2.7))
        low, high = (short, high) if least < force else (low, short)
    sheet = small_floor(rib_spans=[f"{short:.5f} mm", "4 m"], inner_girder=GIRDER)
    assert any("uplift from girder A" in one for one in warnings(sheet)) == (force < 0)
