"""Every branch against separate arithmetic."""

import math
import random

import pytest

from tests.support.initial_design import JOBS, METHOD, STRESS, design, expect, failed
from tests.support.methods import faults, number, verdicts


@pytest.mark.parametrize("member", JOBS)
def test_each_kind_passes_in_any_units(member):
    sheet = design(member)
    other = design(member, f_cu="30000 kPa", h=f"{number(sheet, 'h', 'mm') / 25.4!r} in")
    assert sheet.status == "pass"
    assert verdicts(other) == verdicts(sheet)
    ours, theirs = ({name: v.si for name, v in one.values.items()} for one in (sheet, other))
    assert ours == pytest.approx(theirs, rel=1e-9)


def test_central_point_loads_add_to_distributed_ones():
    sheet, F, W = design(G_k="10 kN", Q_k="5 kN"), 354, 22
    expect(sheet, "kNm", M_support=6 * (0.1 * F + 0.15 * W), M_span=6 * (0.08 * F + 0.175 * W))
    expect(sheet, "kN", V=0.65 * (F + W))


@pytest.mark.parametrize(
    ("changes", "check"),
    [
        ({"spans": ["6 m"] * 2}, "table_6_spans"),
        ({"spans": ["6 m", "5.09 m", "6 m"]}, "table_6_lengths"),
        ({"Q_k": "61 kN"}, "table_6_load"),
    ],
)
def test_table_6_gives_no_moments_outside_its_conditions(changes, check):
    sheet = design(**changes)
    assert failed(sheet) == {check}
    assert "M_span" not in sheet.values


def test_table_6_holds_at_its_limits():
    expect(design(spans=["5.1 m", "6 m", "6 m"], q_k="25 kN/m"), "kNm", M_support=0.1 * 75 * 36)


def test_elastic_analysis_leaves_unfactored_dead_load_on_other_spans():
    sheet = design(analysis="elastic", spans=["6 m"] * 2)
    end_reaction = 59 * 3 - (59 + 25) * 36 / 16 / 6
    expect(sheet, "kNm", M_support=59 * 36 / 8, M_span=end_reaction**2 / (2 * 59))
    expect(sheet, "kN", V=5 * 59 * 6 / 8)


@pytest.mark.parametrize(("load", "W"), [("G_k", 14), ("Q_k", 16)])
def test_one_elastic_span_with_a_point_load(load, W):
    sheet = design(analysis="elastic", spans=["5 m"], **{load: "10 kN"})
    expect(sheet, "kNm", M_span=59 * 25 / 8 + W * 5 / 4)
    assert "M_support" not in sheet.values


def test_compression_steel():
    sheet = design(g_k="40 kN/m", d_2="50 mm")
    expect(sheet, "mm2", A_sc_support=(288e6 - 273.375e6) / (STRESS * 400), A_req_c_support=300)
    assert sheet.status == "pass"
    assert "A_sc_span" not in sheet.values
    assert failed(design(g_k="40 kN/m", d_2="97 mm")) == {"compression_yields"}


def test_deep_compression_bars_need_more_tension_steel():
    section = {"b": "600 mm", "h": "400 mm", "d": "300 mm", "d_2": "100 mm"}
    sheet, stress = design(f_y="250 MPa", g_k="40 kN/m", **section), 0.87 * 250
    # Of the 288 kNm, the concrete takes 243 on an arm of 240 mm, and the bars 45 on 200 mm.
    needed = 243e6 / (stress * 240) + 45e6 / (stress * 200)
    expect(sheet, "mm2", A_s_support=288e6 / (stress * 240), A_req_support=needed)


def test_bars_in_a_thin_slab_are_within_three_effective_depths():
    sheet = design("one-way-slab", h="110 mm", d="80 mm", spans=["2 m"] * 3, g_k="3 kN/m2")
    expect(sheet, "mm", phi_span=10, s_span=225)
    assert sheet.status == "pass"


def test_flange_is_limited_in_width_and_thickness():
    sheet = design(b_f="3 m", h_f="300 mm")
    expect(sheet, "kNm", M_uf=0.4 * 30 * (300 + 0.7 * 6000 / 5) * 225 * 337.5 / 1e6)
    expect(sheet, "mm2", A_min_web=0.0018 * 150e3, A_min_flange=0.0026 * 150e3)
    assert failed(design(b_f="400 mm", h_f="60 mm")) == {"flange_span"}


def test_bars_in_two_layers_need_the_depth_for_them():
    changes = {"b": "200 mm", "h": "540 mm", "d": "490 mm", "bar": "20 mm"}
    assert "bar_cover_support" in failed(design(**changes))
    sheet = design(**changes | {"h": "560 mm"})
    expect(sheet, "", n_bars_support=5, n_outer_support=3)
    assert sheet.status == "pass"


def test_more_than_eight_bars_fail():
    assert "bar_count_support" in failed(design(b="600 mm", bar="12 mm"))


def test_shear_stress_has_an_upper_limit():
    assert "shear_stress" in failed(design(spans=["1.5 m"] * 3, g_k="450 kN/m"))


def test_shear_without_links():
    sheet, w = design("ribbed-slab"), 15.3 * 0.9
    percent = 100 * w * 6000**2 / 8 / (STRESS * 280) / (150 * 350)
    v_c = 0.79 / 1.25 * percent ** (1 / 3) * (400 / 350) ** 0.25 * (30 / 25) ** (1 / 3)
    expect(sheet, "MPa", v_c=v_c, v_d=w * 2650 / (150 * 350))
    assert failed(design("ribbed-slab", q_k="5 kN/m2")) == {"shear"}
    assert verdicts(design("ribbed-slab", q_k="5 kN/m2", link="6 mm"))["links"] == "pass"


def test_a_bar_needs_its_own_size_of_cover():
    assert failed(design("ribbed-slab", bar="32 mm")) == {"bar_size"}


def test_one_way_slab():
    sheet = design("one-way-slab")
    expect(sheet, "kNm/m", M_support=1.53 * 5.5**2, M_span=0.08 * 15.3 * 5.5**2)
    expect(sheet, "mm", phi_support=16, s_support=275)  # 731 mm²/m for the 688 needed
    assert "bar_spacing_support" in failed(design("one-way-slab", bar="10 mm"))
    assert "bar_cover_support" in failed(design("one-way-slab", cover="35 mm"))


def test_a_long_panel_spans_one_way():
    expect(design("two-way-slab", l_y="7.5 m"), "kNm/m", M=15.3 * 5 * 7.5 / 24)
    expect(design("two-way-slab", l_y="7.6 m"), "kNm/m", M=15.3 * 25 / 8)
    expect(design("two-way-slab", l_y="8 m", spans=["5 m"] * 3), "kNm/m", M_support=1.53 * 25)
    expect(design("two-way-ribbed-slab", l_y="8 m"), "kNm", M=15.3 * 0.9 * 25 / 8)


def test_ribs():
    expect(design("ribbed-slab"), "kNm", M=15.3 * 0.9 * 36 / 8)
    expect(design("two-way-ribbed-slab"), "kNm", M=15.3 * 0.9 * 30 / 24)
    rib = 0.08 * 15.3 * 36 * 0.9
    expect(design("coffered-slab"), "kNm", M_y_rib=rib, M_y_col=1.15 * rib)
    assert failed(design("ribbed-slab", h="750 mm", d="700 mm")) == {"rib_depth"}


def test_punching_takes_the_largest_area():
    sheet = design("flat-slab", spans_x=["4.5 m", "5 m", "5.2 m"])
    load = 1250 * 15.3 * 5.1 * 6
    expect(sheet, "MPa", v_face=load / (2400 * 210), v_perimeter=load / (4695 * 210))
    expect(design("flat-slab", f_cu="50 MPa"), "MPa", v_max=5)


def test_punching_over_two_spans_takes_the_elastic_reaction():
    sheet = design("flat-slab", analysis="elastic", spans_x=["5 m"] * 2)
    expect(sheet, "m2", A_col=1.25 * 5 * 1.1 * 6)


@pytest.mark.parametrize(
    ("member", "changes", "name"),
    [
        ("flat-slab", {"Q_k": "10 kN"}, "Q_k"),
        ("two-way-slab", {"l_x": "7 m"}, "l_x"),
        ("two-way-slab", {"spans": ["4 m"] * 3}, "spans"),
        ("beam", {"finishes": "5 kN/m"}, "finishes"),
        ("flat-slab", {"edge_column": "3 m"}, "edge_column"),
        ("beam", {"h_f": "100 mm"}, "b_f"),
        ("beam", {"spans": ["0.8 m"] * 3}, "spans"),
        ("beam", {"g_k": "5 kN/m2"}, "g_k"),
    ],
)
def test_refusals(member, changes, name):
    assert list(faults(METHOD, JOBS[member] | {"member": member} | changes)) == [(name,)]


def resistance(A_s, A_sc, b, d, d_2):
    """Strain compatibility with the stress block of BS 8110, for 30 MPa concrete."""

    def stress(depth, x):
        return max(-STRESS, min(STRESS, 700 * (x - depth) / x))

    low, high = 1e-6, d
    for _ in range(50):
        x = (low + high) / 2
        concrete = 0.45 * 30 * b * 0.9 * x
        pushes = concrete + A_sc * stress(d_2, x) + A_s * stress(d, x) > 0
        low, high = (low, x) if pushes else (x, high)
    return concrete * (d - 0.45 * x) + A_sc * stress(d_2, x) * (d - d_2)


def test_the_steel_resists_the_moment_and_more_load_never_helps():
    rng, seen = random.Random(8110), set()
    for _ in range(8):
        b, d, passed = rng.randrange(250, 450), rng.randrange(350, 600), []
        for q in (0, 15, 30, 45):
            size = {"b": f"{b} mm", "d": f"{d} mm", "h": f"{d + 70} mm", "d_2": "50 mm"}
            sheet = design(g_k="45 kN/m", q_k=f"{q} kN/m", **size)
            passed.append(sheet.status == "pass")
            doubly = "A_sc_support" in sheet.values
            A_sc = number(sheet, "A_sc_support", "mm2") if doubly else 0
            M_Rd = resistance(number(sheet, "A_s_support", "mm2"), A_sc, b, d, 50)
            # The source's lever arm of 0.8 d is up to 1.4 % long, near its limiting moment.
            assert M_Rd >= 0.986 * 1e6 * number(sheet, "M_support", "kNm")
            seen |= {(doubly, passed[-1])}
            if passed[-1]:
                bars = number(sheet, "n_bars_support") * number(sheet, "phi_support", "mm") ** 2
                assert bars * math.pi / 4 >= 0.999 * number(sheet, "A_s_support", "mm2")
        assert passed == sorted(passed, reverse=True)
    assert {(False, True), (True, True), (True, False)} <= seen
