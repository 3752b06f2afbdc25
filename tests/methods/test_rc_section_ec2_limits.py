"""Both sides of each limit that a verdict or a warning turns on, by separate arithmetic."""

import pytest

from calcsheet.trace.steps import Figure
from tests.methods.test_rc_section_ec2 import (
    F_YD,
    NO_BARS,
    NO_SPAN,
    RECTANGLE,
    SLAB,
    D,
    beam,
    close,
)
from tests.support.methods import number, verdicts, warnings

PLAIN = RECTANGLE | NO_SPAN
AREAS = NO_BARS | PLAIN | {"V_Ed": None, "M_Ed": "100 kNm"}
LINKED_SLAB = SLAB | {"link": "8 mm", "link_spacing": "100 mm", "legs": "10"}
RIB = SLAB | {"h": "350 mm", "b_f": "600 mm", "h_f": "100 mm", "bar": "20 mm", "n_bars": "3"}
# C30/37 balances 17/21 × 300 × 0.448 × 499.5 × 17 / 434.78 = 2124.9 mm² at the limit on x/d. At
# 50 mm, compression steel yields, and 500 mm² balances 500 × (1 − 17 / 434.78) = 480.5 mm² more.
DOUBLY = AREAS | {"d_2": "50 mm", "A_s2_prov": "500 mm2"}
HOGGING = NO_SPAN | {"moment": "hogging"}
CANTILEVER = {"moment": "hogging", "system": "cantilever"}
AT_SUPPORT = AREAS | {"M_Ed": "20 kNm", "V_Ed": "400 kN", "cover": "30 mm", "link": "10 mm"}
AT_SUPPORT |= {"link_spacing": "100 mm"}


@pytest.mark.parametrize(
    ("check", "changes", "name", "passes", "fails"),
    [
        ("bond_cover", {}, "cover", "27 mm", "26.9 mm"),  # 25 − 8 + 10
        ("bond_cover", {"delta_c_dev": "0 mm"}, "cover", "17 mm", "16.9 mm"),
        ("bond_cover", {"link": "16 mm"}, "cover", "26 mm", "25.9 mm"),  # the link's own
        ("bond_cover", {"bar": "12 mm"}, "cover", "20 mm", "19.9 mm"),  # 10 mm at least
        ("bond_cover", SLAB, "cover", "22 mm", "21.9 mm"),
        ("bond_cover", {"bar_2": "32 mm", "n_bars_2": "2"}, "cover", "34 mm", "33.9 mm"),
        ("bond_cover", {}, "d_g", "32 mm", "33 mm"),
        ("bond_cover", {"d_g": "40 mm"}, "cover", "32 mm", "31.9 mm"),
        ("effective_depth", AREAS | {"cover": "30 mm"}, "d", "519 mm", "520 mm"),
        ("compression_bar_depth", {"bar_2": "16 mm", "n_bars_2": "2"}, "d_2", "46 mm", "45.9 mm"),
        # With no bar size: 30 mm of cover, and then an 8 mm link as well.
        ("compression_bar_depth", AREAS | {"cover": "30 mm"}, "d_2", "30.1 mm", "30 mm"),
        ("compression_bar_depth", {}, "d_2", "38.1 mm", "38 mm"),
        ("not_deep_beam", {}, "L", "1650 mm", "1649 mm"),
        ("not_deep_beam", {"system": "cantilever", "moment": "hogging"}, "L", "825 mm", "824 mm"),
        ("neutral_axis", DOUBLY, "A_s_prov", "2604 mm2", "2607 mm2"),
        ("rib_spacing", RIB | {"b": "200 mm"}, "b_f", "1500 mm", "1501 mm"),
        ("rib_depth", RIB | {"b": "150 mm"}, "h", "700 mm", "701 mm"),  # 100 + 4 × 150
        ("topping_depth", RIB | {"b": "150 mm", "b_f": "900 mm"}, "h_f", "75 mm", "74 mm"),
        ("topping_depth", RIB | {"b": "250 mm"}, "h_f", "40 mm", "39 mm"),
        ("slab_depth", LINKED_SLAB, "h", "200 mm", "199 mm"),
        ("max_bar_spacing", SLAB | {"n_bars": "4"}, "b", "1000 mm", "1001 mm"),  # 250 mm
        ("max_bar_spacing", SLAB | {"n_bars": "5"}, "h", "100 mm", "99 mm"),  # 2 h
        ("leg_spacing", {"h": "1200 mm"}, "b", "668 mm", "669 mm"),  # 600 + 2 × 30 + 8
        ("leg_spacing", {}, "b", "442 mm", "443 mm"),  # 0.75 × 499.5 + 68 = 442.6
        # 190 kN / (0.9 × 499.5) × 450 / 1200 = 158.49 N/mm, over 2 × 434.78 MPa.
        ("flange_shear", {}, "A_sf", "182.3 mm2/m", "182.2 mm2/m"),
        ("flange_shear", {"flange_sides": "1"}, "A_sf", "364.6 mm2/m", "364.4 mm2/m"),
        ("flange_shear", {"flange_sides": None}, "A_sf", "364.6 mm2/m", "364.4 mm2/m"),
        ("bar_spacing", RIB, "b", "170 mm", "169 mm"),  # 2 × 30 + 3 × 20 + 2 × 25
        ("tension_cover", AREAS, "d", "529.9 mm", "530 mm"),  # 550 − 10 − 10
        ("tension_cover", AREAS | {"delta_c_dev": "5 mm"}, "d", "534.9 mm", "535 mm"),
        ("compression_cover", AREAS, "d_2", "20.1 mm", "20 mm"),
        ("flange_strut", {}, "h_f", "44.2 mm", "44.1 mm"),  # 158.49 / (0.4 × 0.528 × 17) = 44.14
        # The links need cot θ = 400 kN / (1.5708 × 449.55 × 434.78) = 1.3028, so 260.57 kN.
        ("shear_tension", AT_SUPPORT, "A_s_prov", "599.4 mm2", "599.2 mm2"),
        # With twice the links the strut stands at 45°, so 200 kN.
        ("shear_tension", AT_SUPPORT | {"legs": "4"}, "A_s_prov", "460.1 mm2", "459.9 mm2"),
        # 237.1 MPa under 210 kNm (see test_crack_width), so 0.8 f_yk under 354.3 kNm.
        ("steel_elastic", {}, "M_qp", "354 kNm", "355 kNm"),
    ],
)
def test_both_sides_of_a_check(check, changes, name, passes, fails):
    results = [verdicts(beam(**changes | {name: value}))[check] for value in (passes, fails)]
    assert results == ["pass", "fail"]


@pytest.mark.parametrize(("area", "verdict"), [(2124, "PASS"), (2126, "FAIL"), (4080, "FAIL")])
def test_bars_must_not_take_the_axis_past_its_limit(area, verdict):
    assert beam(**AREAS, A_s_prov=f"{area} mm2").verdict == verdict


@pytest.mark.parametrize(("area", "result"), [(4443, None), (4447, "fail")])
def test_the_outstands_help_to_balance_the_bars(area, result):
    # (0.8 × 300 × 223.78 + 400 × 150) × 17 / 434.78 = 4446 mm²
    changes = AREAS | {"b_f": "700 mm", "h_f": "150 mm", "A_s_prov": f"{area} mm2"}
    assert verdicts(beam(**changes)).get("neutral_axis") == result


@pytest.mark.parametrize(
    ("changes", "check"),
    [
        ({"link_spacing": None}, "shear"),
        (NO_SPAN | {"link_spacing": None, "V_Ed": "79.3 kN"}, "shear"),  # V_Rd,c is 79.24 kN
        (NO_SPAN | {"link_spacing": None, "V_Ed": "79.2 kN"}, "min_links"),
        (NO_BARS | {"A_s_prov": "1964 mm2"}, "shear"),
        ({"V_Ed": None}, "shear"),
        (HOGGING | {"M_Ed": "300 kNm"}, "flange_cracks"),
        ({"A_sf": None}, "flange_shear"),
        # 0.4 × 0.7 × 2.9 / 1.5 × 150 × 0.9 × 499.5 × 1200 / 450 = 97.34 kN
        ({"A_sf": None, "V_Ed": "97.4 kN"}, "flange_shear"),
        (DOUBLY | {"A_s_prov": "2500 mm2"}, "compression_bar_links"),
    ],
)
def test_a_check_that_lacks_its_data_is_open(changes, check):
    sheet = beam(**changes)
    assert sheet.verdict == "INCOMPLETE"
    assert [id for id, result in verdicts(sheet).items() if result != "pass"] == [check]


@pytest.mark.parametrize(
    "changes",
    [
        NO_BARS | NO_SPAN | {"A_sf": None},
        NO_SPAN | {"V_Ed": None},
        {"A_sf": None, "V_Ed": "97.3 kN"},
        DOUBLY | {"A_s_prov": "2100 mm2"},
    ],
)
def test_a_check_that_is_not_needed_is_not_open(changes):
    assert beam(**changes).verdict == "PASS"


@pytest.mark.parametrize(
    ("changes", "width"),
    [
        ({}, 1200),
        ({"b_f": "4300 mm"}, 300 + 2 * (400 + 750)),
        ({"b_f": "4300 mm", "system": "end-span"}, 300 + 2 * (400 + 637.5)),
        ({"b_f": "4300 mm", "system": "interior-span"}, 300 + 2 * (400 + 525)),
        ({"b_f": "4300 mm", "flange_sides": "1"}, 300 + 1500),
    ],
)
def test_the_span_limits_the_flange(changes, width):
    sheet, force = beam(**changes), 4 * 490.9 * F_YD
    assert number(sheet, "b_eff", "mm") == close(width)
    x = force / (17 / 21 * width * 17)
    assert number(sheet, "M_Rd", "kNm") == close(force * (D - 99 / 238 * x) / 1e6)


@pytest.mark.parametrize(
    ("words", "changes", "name", "quiet", "warns"),
    [
        ("side faces", {"M_qp": None}, "h", "999 mm", "1000 mm"),
        ("slender for its depth", AREAS, "h", "750 mm", "751 mm"),
        ("slender for its span", RECTANGLE | NO_BARS, "L", "12.25 m", "12.27 m"),
        ("narrower than", SLAB, "b", "200 mm", "199 mm"),
        ("narrower than", SLAB | {"h": "1200 mm"}, "b", "1000 mm", "999 mm"),
        ("punching", SLAB | {"L": "4 m"}, "system", "end-span", "flat-slab"),
        ("effective depth of", AREAS, "d", "525 mm", "526 mm"),
        ("Compression steel at", AREAS, "d_2", "25 mm", "24 mm"),
        ("ribbed", {}, "f_yk", "400 MPa", "399 MPa"),
        ("less safe", {}, "gamma_c", "1.5", "1.49"),
        ("less safe", {}, "gamma_s", "1.15", "1.14"),
        ("less safe", {}, "alpha_cc", "0.85", "0.86"),
        ("less safe", {}, "E_s", "200 GPa", "201 GPa"),
        ("less safe", {}, "xi_lim", "0.45", "0.46"),
        ("less safe", {}, "cot_theta_max", "2.5", "2.51"),
        ("less safe", {}, "w_max", "0.3 mm", "0.31 mm"),
    ],
)
def test_both_sides_of_a_warning(words, changes, name, quiet, warns):
    assert warnings(beam(**changes | {name: quiet})) == []
    [warning] = warnings(beam(**changes | {name: warns}))
    assert words in warning


@pytest.mark.parametrize(
    ("check", "changes", "name", "closed", "opened"),
    [
        ("side_bars", {}, "h", "999 mm", "1000 mm"),
        ("lateral_stability", PLAIN, "h", "750 mm", "751 mm"),  # 2.5 b
        ("lateral_stability", RECTANGLE, "L", "12.25 m", "12.27 m"),  # 15 m / (550/300)^⅓
        ("lateral_stability", NO_SPAN | {"h": "900 mm"}, "b_f", "360 mm", "359 mm"),
        ("lateral_stability", {"b_f": "350 mm"}, "L", "15.05 m", "15.06 m"),  # 17.5 m / (11/7)^⅓
        ("lateral_stability", PLAIN | {"h": "900 mm"}, "held_sideways", "true", None),
        # In hogging the web is the compressed face, so the limits are the rectangle's.
        ("lateral_stability", HOGGING, "h", "750 mm", "751 mm"),
        ("lateral_stability", CANTILEVER, "L", "12.25 m", "12.27 m"),
        ("flange_cracks", NO_SPAN, "moment", "sagging", "hogging"),
        ("flange_cracks", HOGGING, "M_qp", None, "210 kNm"),
        ("flange_cracks", HOGGING, "b_f", "300 mm", "301 mm"),
    ],
)
def test_both_sides_of_an_open_check(check, changes, name, closed, opened):
    results = [verdicts(beam(**changes | {name: value})).get(check) for value in (closed, opened)]
    assert results == [None, "open"]


@pytest.mark.parametrize(
    ("changes", "result"),
    [({"M_Ed": "117 kNm"}, "pass"), ({"M_Ed": "117.3 kNm"}, None), ({"moment": "hogging"}, None)],
)
def test_bending_covers_the_tension_from_shear_under_a_larger_moment(changes, result):
    # 260.57 kN × 449.55 mm = 117.14 kNm
    sheet = beam(**AT_SUPPORT | changes, A_s_prov="700 mm2")
    assert verdicts(sheet).get("shear_tension") == result


@pytest.mark.parametrize("sides", ["1", "2"])
def test_the_flange_factor_does_not_favour_one_side(sides):
    # 1.1 − 0.1 × 840 / 300, though only 700 mm works on one side of this span.
    assert number(beam(b_f="840 mm", L="2 m", flange_sides=sides), "F_1") == close(0.82)


@pytest.mark.parametrize(("allowance", "stated"), [("10 mm", False), ("9 mm", True)])
def test_a_small_allowance_for_deviation_is_stated(allowance, stated):
    steps = beam(delta_c_dev=allowance).steps
    assert any("as the work is built" in getattr(step, "text", "") for step in steps) == stated


def says(sheet, words):
    return any(words in getattr(step, "text", "") for step in sheet.steps)


@pytest.mark.parametrize(("member", "stated"), [("beam", True), ("slab", False)])
def test_a_beam_without_links_says_where_its_cover_is_taken(member, stated):
    assert says(beam(**SLAB | {"member": member}), "must include links") == stated


@pytest.mark.parametrize(("sides", "stated"), [("1", True), ("2", False)])
def test_a_flange_on_one_side_is_said_to_be_drawn_centred(sides, stated):
    assert says(beam(flange_sides=sides), "drawn centred") == stated


@pytest.mark.parametrize(("M_Ed", "figures"), [("0 kNm", 0), ("0.0005 kNm", 1)])
def test_stresses_are_drawn_only_under_a_moment(M_Ed, figures):
    assert sum(isinstance(s, Figure) for s in beam(**AREAS | {"M_Ed": M_Ed}).steps) == figures


def test_a_deep_flange_is_the_whole_tension_zone():
    # The centroid is 198 mm down, inside a 300 mm flange.
    sheet = beam(**NO_SPAN, moment="hogging", h_f="300 mm")
    assert number(sheet, "b_t", "mm") == close(1200)


@pytest.mark.parametrize(
    ("V_Ed", "area"), [(90, 0.08 * 30**0.5 / 500 * 300), (190, 190e3 / (0.9 * D * F_YD * 2.5))]
)
def test_the_links_to_provide_are_at_least_the_minimum(V_Ed, area):
    sheet = beam(link_spacing=None, V_Ed=f"{V_Ed} kN")
    assert number(sheet, "A_sw_des", "mm2/m") == close(1e3 * area)


@pytest.mark.parametrize(("b", "close_together"), [(1080, True), (1081, False)])
def test_bars_control_cracks_within_five_times_their_depth(b, close_together):
    sheet = beam(**SLAB | {"b": f"{b} mm"})  # 6 × 5 × (30 + 6)
    far = 1.3 * (200 - number(sheet, "x_c", "mm"))
    assert (number(sheet, "s_r_max", "mm") != close(far)) == close_together


@pytest.mark.parametrize(("h_f", "assumed"), [("50 mm", False), ("49 mm", True)])
def test_a_thin_topping_is_said_to_need_blocks(h_f, assumed):
    sheet = beam(**RIB | {"b": "250 mm", "h_f": h_f})
    assert ("Permanent blocks" in repr(sheet)) == assumed


@pytest.mark.parametrize(
    ("changes", "enough", "too_small"),
    [
        ({"L": "6 m"}, "81.7 kN", "81.6 kN"),  # 300 / 3 × (1 − 0.55 / 3) = 81.67 kN
        # 300 / 2 × (1 − 0.55 / 2) = 108.75 kN
        ({"L": "2 m", "system": "cantilever", "moment": "hogging"}, "108.8 kN", "108.7 kN"),
    ],
)
def test_a_shear_too_small_for_the_span_leaves_its_supports_open(changes, enough, too_small):
    changes = changes | {"M_Ed": "300 kNm"}
    assert "span_shear" not in verdicts(beam(**changes, V_Ed=enough))
    assert verdicts(beam(**changes, V_Ed=too_small))["span_shear"] == "open"


@pytest.mark.parametrize(
    ("member", "system", "verdict"),
    [("beam", "flat-slab", "open"), ("slab", "flat-slab", None), ("beam", "end-span", None)],
)
def test_a_flat_slab_cannot_escape_the_rules_for_slabs(member, system, verdict):
    changes = LINKED_SLAB | {"member": member, "L": "4 m", "system": system}
    sheet = beam(**changes)
    assert verdicts(sheet).get("slab_rules") == verdict
