"""The limits taken from BS 8110, on both sides. Expected values are separate arithmetic."""

import math

import pytest

from tests.support.initial_design import JOBS, METHOD, STRESS, design, expect, failed
from tests.support.methods import number, run, verdicts, warnings

ELASTIC, LIGHT = {"analysis": "elastic"}, {"q_k": "0 kN/m", "b": "400 mm"}


def utilisation(sheet, id):
    return next(check.utilisation for check in sheet.checks if check.id == id)


def warns(words, member="beam", **changes):
    return any(words in warning for warning in warnings(design(member, **changes)))


def tension_factor(M, A_prov, b, d):
    """Table 3.10, in N and mm."""
    R = M / (b * d * d)
    z = d * min(0.95, 0.5 + math.sqrt(0.25 - min(R / 30, 0.156) / 0.9))
    return min(2, 0.55 + (477 - 2 * M / (3 * 0.87 * z * A_prov)) / (120 * (0.9 + R)))


def v_c(percent, d):
    return 0.79 / 1.25 * (percent * 30 / 25) ** (1 / 3) * (400 / d) ** 0.25


@pytest.mark.parametrize("member", JOBS)
def test_a_sound_member_has_no_warnings(member):
    assert warnings(design(member, cover="25 mm", f_cu="35 MPa")) == []


@pytest.mark.parametrize(
    ("member", "changes", "unit", "bulk"),
    [
        ("beam", {}, "kN/m", 0.15),
        ("beam", {"b_f": "1100 mm", "h_f": "150 mm"}, "kN/m", 0.15 + 0.8 * 0.15),
        ("flat-slab", {}, "kN/m2", 0.255),
        ("ribbed-slab", {}, "kN/m2", 0.1 + 0.3 / 6),
        ("two-way-ribbed-slab", {}, "kN/m2", 0.4 - 0.3 * 25 / 36),
        ("coffered-slab", {}, "kN/m2", 0.405 - 0.305 * 25 / 36 * (30 - 2.4**2) / 30),
    ],
)
def test_the_weight_is_worked_out(member, changes, unit, bulk):
    sheet = design(member, g_k=None, finishes=f"2 {unit}", **changes)
    expect(sheet, unit, g_self=24 * bulk, g_k=24 * bulk + 2)


def test_no_finishes_is_a_warning():
    expect(design("two-way-slab", g_k=None), "kN/m2", g_k=6)
    assert warns("self-weight alone", "two-way-slab", g_k=None)
    assert not warns("self-weight alone", "two-way-slab", g_k=None, finishes="0 kN/m2")


@pytest.mark.parametrize(
    ("g_k", "verdict", "warned"),
    [(4.99, "fail", False), (5, "pass", True), (5.99, "pass", True), (6, "pass", False)],
)
def test_a_typed_dead_load_covers_the_section(g_k, verdict, warned):
    assert verdicts(design("two-way-slab", g_k=f"{g_k} kN/m2"))["self_weight"] == verdict
    assert warns("section weighs", "two-way-slab", g_k=f"{g_k} kN/m2") == warned


def test_steel_is_compared_with_what_the_bars_can_give():
    needed = 1.53 * 5.5**2 * 1e6 / (STRESS * 168)
    for bar, provided in (("16 mm", 201.1 / 0.275), ("10 mm", 78.54 / 0.15)):
        found = utilisation(design("one-way-slab", bar=bar), "steel_support")
        assert found == pytest.approx(needed / provided, rel=1e-3)
    found = utilisation(design(b="600 mm", bar="12 mm"), "steel_support")
    assert found == pytest.approx(1474.26 / (8 * 113.1), rel=1e-3)


@pytest.mark.parametrize(
    ("member", "changes", "tag", "L", "basic", "M", "steel", "b"),
    [
        ("beam", {}, "", 6, 26, 169.92, "_span", 300),
        ("beam", {"b_f": "500 mm", "h_f": "150 mm"}, "", 6, 26 * 31 / 35, 169.92, "_span", 500),
        ("beam", {"analysis": "elastic", "spans": ["5 m"]}, "", 5, 20, 59 * 25 / 8, "_span", 300),
        ("beam", LIGHT | {"spans": ["10 m"] * 3}, "", 10, 26, 280, "_span", 400),
        ("beam", LIGHT | {"spans": ["10.1 m"] * 3}, "", 10.1, 260 / 10.1, 285.628, "_span", 400),
        ("ribbed-slab", {}, "", 6, 16, 15.3 * 0.9 * 4.5, "", 900),
        ("two-way-slab", {}, "", 5, 20, 0.074 * 15.3 * 25, "", 1000),
        ("flat-slab", {}, "_y", 6, 23.4, 0.12 * 15.3 * 36, "_y_span_col", 1000),
        ("coffered-slab", {}, "_y", 6, 18.72, 0.092 * 15.3 * 36 * 0.9, "_y_col", 850),
    ],
)  # fmt: skip
def test_span_over_depth(member, changes, tag, L, basic, M, steel, b):
    sheet = design(member, **changes)
    d, area = number(sheet, "d", "mm"), sheet.values[f"A_prov{steel}"].si * 1e6
    limit = basic * tension_factor(M * 1e6, area, b, d)
    assert utilisation(sheet, f"span_depth{tag}") == pytest.approx(1000 * L / d / limit)


def test_compression_steel_stiffens_a_span():
    sheet = design(analysis="elastic", spans=["6.5 m"], h="520 mm", d_2="50 mm")
    share = 100 * number(sheet, "A_prov_c_span", "mm2") / (300 * 450)
    k_t = tension_factor(59 * 6500**2 / 8, number(sheet, "A_prov_span", "mm2"), 300, 450)
    expect(sheet, "", r_max=20 * k_t * (1 + share / (3 + share)))
    expect(sheet, "mm", s_v_max=12 * number(sheet, "phi_c_span", "mm"))


def test_a_slender_slab_fails():
    slab = {"g_k": "4.6 kN/m2", "q_k": "1.5 kN/m2", "h": "165 mm", "d": "130 mm"}
    assert failed(design("one-way-slab", spans=["7 m"] * 3, **slab)) == {"span_depth"}


@pytest.mark.parametrize(
    ("c", "blocks", "least"),
    [(600, "no", 50), (1450, "no", 130), (650, "yes", 30), (651, "yes", 50.1)],
)
def test_topping(c, blocks, least):
    for h_f, verdict in ((least, "pass"), (least - 0.1, "fail")):
        sheet = design("ribbed-slab", c=f"{c} mm", blocks=blocks, h_f=f"{h_f} mm")
        assert verdicts(sheet)["topping"] == verdict
    expect(sheet, "mm2/m", A_mesh=1.2 * h_f)


def test_links():
    excess = 230100 / 135000 - v_c(100 * 1179.41 / 135000, 450)
    expect(design(), "mm2/m", A_sv_req=300e3 * excess / STRESS)
    expect(design(f_y="500 MPa", q_k="0 kN/m", g_k="10 kN/m"), "mm2/m", A_sv_req=120e3 / STRESS)
    expect(design(), "mm", s_v=100, s_v_max=337.5)  # two 8 mm legs give enough at 124 mm
    assert failed(design(f_yv="250 MPa")) == {"links"}  # 67 mm
    expect(design(f_yv="250 MPa", legs="3"), "mm", s_v=100)
    assert "link_spacing" in failed(design(h="140 mm", d="99 mm"))
    assert "link_spacing" not in failed(design(h="140 mm", d="100 mm"))


@pytest.mark.parametrize(("b", "legs", "verdict"), [(358, 2, "pass"), (359, 3, "fail")])
def test_legs_are_within_300_mm_and_one_effective_depth(b, legs, verdict):
    expect(design(b=f"{b - 50} mm", h="300 mm", d="250 mm"), "", legs=legs)
    expect(design(b=f"{b} mm"), "", legs=legs)
    assert verdicts(design(b=f"{b} mm", legs="2"))["link_legs"] == verdict


def test_compression_bars_need_links():
    for link, verdict in (("8 mm", "pass"), ("6 mm", "fail")):
        sheet = design(g_k="40 kN/m", h="520 mm", bar="32 mm", link=link, cover="30 mm")
        assert verdicts(sheet)["link_size"] == verdict
    assert verdicts(design("one-way-slab", g_k="50 kN/m2"))["compression_links"] == "open"


def test_no_room_for_compression_bars_fails():
    assert "compression_yields" in failed(design(d="240 mm"))


def test_two_way_panels():
    expect(design("two-way-slab"), "kN/m", V=0.5 * 15.3 * 5)
    sheet = design("two-way-slab", continuous="yes", l_y="6.25 m")
    expect(sheet, "kNm/m", M_support=0.0735 * 15.3 * 25, M_peak=0.055 * 15.3 * 25)
    expect(sheet, "kN/m", V=0.6 * 15.3 * 5)
    expect(sheet, "", r_basic=26)
    assert failed(design("two-way-ribbed-slab", link=None)) == {"shear"}


@pytest.mark.parametrize(
    ("l_y", "simple", "span", "support"),
    [(5, 55, 43, 57), (5.5, 65, 48, 65), (6, 74, 53, 71), (6.5, 81, 57, 76), (7, 87, 60, 81),
     (7.5, 92, 63, 84)],
)  # fmt: skip
def test_panel_coefficients(l_y, simple, span, support):
    """Thousandths, from BS 8110-1 Table 3.14 as lecture handouts reproduce it."""
    expect(design("two-way-slab", l_y=f"{l_y} m"), "", beta_span=simple / 1000)
    sheet = design("two-way-slab", l_y=f"{l_y} m", continuous="yes")
    expect(sheet, "", beta_span=span / 1000, beta_support=support / 1000)


def test_factors_stop_at_their_limits():
    expect(design("two-way-slab", continuous="yes"), "", k_t=2)
    expect(design(f_cu="50 MPa", h="2200 mm", d="2100 mm"), "", k_grade=1.6, k_depth=0.2)
    heavy = {"f_y": "250 MPa", "g_k": "250 kN/m", "link": "12 mm", "h": "600 mm", "d_2": "60 mm"}
    expect(design(**heavy), "", k_steel=3, K=0.156)


def test_least_steel():
    expect(design(), "%", rho_min=0.13)
    expect(design(f_y="250 MPa"), "%", rho_min=0.24)
    sheet = design(f_y="250 MPa", b_f="1 m", h_f="150 mm")
    expect(sheet, "%", rho_min_web=0.32, rho_min_flange=0.48)


def test_punching_to_the_code():
    sheet, e_x, e_y = design("flat-slab"), 2.75, 3.25
    percent = (201.1 / 225 + 314.2 / 250) / 2 / 2.1
    expect(sheet, "MPa", v_c_col=v_c(percent, 210), v_code=1250 * 459 / (4920 * 210))
    expect(sheet, "MPa", v_edge=1400 * 15.3 * e_x * 6 / (2760 * 210))
    expect(sheet, "MPa", v_corner=1250 * 15.3 * e_x * e_y / (1630 * 210))
    assert utilisation(sheet, "punching_face_corner") == pytest.approx(
        1250 * 15.3 * e_x * e_y / 210e3 / (0.8 * 30**0.5)
    )
    assert failed(design("flat-slab", edge_column="400 mm")) == {"punching_edge"}
    small = {"column": {"b": "300 mm", "h": "300 mm"}, "v_limit": "1 MPa"}
    assert failed(design("flat-slab", **small)) == {"punching_code"}


@pytest.mark.parametrize(("name", "id"), [("edge_column", "punching_edge"), ("solid", "rib_shear")])
def test_missing_data_leaves_a_check_open(name, id):
    inputs = JOBS["coffered-slab"] | {"member": "coffered-slab"}
    del inputs[name]
    sheet = run(METHOD, inputs)
    assert (sheet.verdict, verdicts(sheet)[id]) == ("INCOMPLETE", "open")
    assert run(METHOD, inputs, {id: "Sheet 4"}).verdict == "PASS"


def test_a_coffered_slab_around_its_columns():
    sheet = design("coffered-slab")
    expect(sheet, "mm2/m", **{"top.A_s_y_support_col": 82.62e6 / (STRESS * 280)})
    expect(sheet, "kNm", M_y_edge=1.35 * (55.08 - 15.3 * 1.2 * 4.8 / 2))
    expect(sheet, "kN", V_rib_internal=1.25 * 15.3 * (30 - 2.4**2) / 8)
    assert failed(design("coffered-slab", link=None)) == {"rib_shear"}
    assert "solid_area" not in failed(design("coffered-slab", solid="1.75 m"))
    assert "solid_area" in failed(design("coffered-slab", solid="1.74 m"))
    assert "rib_hogging_y" in failed(design("coffered-slab", solid="1.75 m", g_k="35 kN/m2"))


@pytest.mark.parametrize(
    ("id", "within", "beyond"),
    [
        ("panel_shape", {"spans_x": ["3 m"] * 3}, {"spans_x": ["2.99 m"] * 3}),
        ("slab_depth", {"h": "125 mm", "d": "95 mm"}, {"h": "124 mm", "d": "95 mm"}),
    ],
)
def test_proportions_of_a_flat_slab(id, within, beyond):
    found = [verdicts(design("flat-slab", **changes))[id] for changes in (within, beyond)]
    assert found == ["pass", "fail"]


@pytest.mark.parametrize(
    ("words", "member", "common", "name", "quiet", "warned"),
    [
        # The end reaction 25 a / 2 - (25 a³ + 59 × 6³) / (8 a (a + 6)) is zero at a = 3.795 m.
        ("lifts off support 1", "beam", ELASTIC, "spans", ["3.8 m", "6 m"], ["3.79 m", "6 m"]),
        ("side faces", "beam", {}, "h", "750 mm", "751 mm"),
        ("larger than is usual", "one-way-slab", {"cover": "25 mm"}, "bar", "20 mm", "25 mm"),
        ("less safe", "beam", {}, "gamma_G", "1.4", "1.39"),
        ("less safe", "beam", {}, "gamma_Q", "1.6", "1.59"),
        ("less safe", "beam", {}, "gamma_m", "1.25", "1.24"),
        ("less safe", "beam", {}, "f_y", "500 MPa", "501 MPa"),
        ("less safe", "beam", ELASTIC, "gamma_G_min", "1", "1.01"),
        ("less safe", "flat-slab", {}, "k_u", "9", "9.1"),
        ("less safe", "flat-slab", {}, "v_limit", "0.6 MPa", "0.61 MPa"),
    ],
)  # fmt: skip
def test_warnings(words, member, common, name, quiet, warned):
    found = [warns(words, member, **common, **{name: value}) for value in (quiet, warned)]
    assert found == [False, True]


def test_unequal_spans_each_count_where_they_are_worst():
    grid = {"spans_x": ["5 m", "7 m", "5.5 m"], "spans_y": ["6 m", "4.8 m", "5.2 m"]}
    sheet = design("coffered-slab", **ELASTIC, **grid)
    expect(sheet, "", r_panel=7 / 4.8)
    expect(sheet, "m", l_z=0.7 * 4.8, e_x=3, e_y=3.25)
    expect(sheet, "mm", h_mean=405 - 305 * 25 / 36 * (1 - 2.4**2 / 24))
    hogging = number(sheet, "M_x_support", "kNm/m") - 7.5 * 1.2 * 3.8 / 2
    expect(sheet, "kNm", M_x_edge=1.35 * hogging)
    assert utilisation(sheet, "span_depth_x") == pytest.approx(20 / number(sheet, "r_max_x"))
    sheet = design(spans=["4 m", "9.9 m"], b_f="2 m", h_f="150 mm", **ELASTIC)
    expect(sheet, "m", l_z=2.8)
    assert utilisation(sheet, "span_depth") == pytest.approx(22 / number(sheet, "r_max"))
    assert "k_long" not in sheet.values
    assert "lateral_restraint" in verdicts(design(spans=["4 m", "9.1 m"], b="150 mm", **ELASTIC))


def test_room_for_the_bars():
    """Four 25 mm bars need 2 × 33 + 4 × 25 + 3 × 25 mm in one layer."""
    beam = {"bar": "25 mm", "d": "454 mm", "g_k": "26 kN/m"}
    assert failed(design(b="241 mm", **beam)) == set()
    assert failed(design(b="240 mm", **beam)) == {"bar_width_support"}
    expect(design(bar="16 mm"), "mm", gap_span=25)
    expect(design(bar="32 mm"), "mm", gap_span=32)
    expect(design(), "mm2", A_max=6000)
    assert "bar_width" in failed(design("ribbed-slab", b="55 mm", bar="20 mm"))
