"""Every branch against published figures, or separate arithmetic in N and mm on a 1000 mm strip."""

import math
import random

import pytest

from calcsheet.codes.is456 import deflection, shear
from calcsheet.trace.recording.tracer import Tracer
from tests.support.deck_slab import (
    LONG,
    METHOD,
    catalogue,
    entries,
    expect,
    failed,
    inputs,
    slab,
    top,
)
from tests.support.methods import faults, number, verdicts

A_ST, I_GR, M_R = math.pi * 25 * 1000 / 130, 1000 * 122**3 / 12, 3.5 * 1000 * 122**2 / 6
Y_RIB = (100_000 * 50 + 22_000 * 122) / 122_000
I_RIB = 100_000 * (100**2 / 12 + (Y_RIB - 50) ** 2) + 22_000 * (44**2 / 12 + (122 - Y_RIB) ** 2)
SAGS = "deflection deflection_total deflection_finishes"
M_RIB = 3.5 * I_RIB / (144 - Y_RIB)


@pytest.mark.parametrize("interpolation", ["log", "source"])
@pytest.mark.parametrize(
    ("span", "single", "multi"),
    [("0.6 m", 15, 18.9), ("1 m", 15, 18.9), ("1.5 m", 5.25, 8.4), ("150 cm", 5.25, 8.4)],
)
def test_below_and_on_the_catalogues_spans(span, single, multi, interpolation):
    sheet = slab(L_x=span, interpolation=interpolation)
    expect(sheet, "kN/m2", w_bending_single=single, w_deflection_single=single)
    expect(sheet, "kN/m2", w_bending_multi=multi, w_deflection_multi=multi)
    assert not failed(sheet)


@pytest.mark.parametrize("span", [1.2, 2, 2.9])
def test_log_interpolation_follows_a_power_law_in_any_order(span):
    tables = {
        name: {
            way: entries(*((L, size / L**power) for L in (3, 1, 2, 1.5)))
            for way, size in (("single", 40), ("multi", 50))
        }
        for name, power in (("bending", 2), ("deflection", 3))
    }
    sheet = slab(L_x=f"{span} m", catalogue=tables)
    expect(sheet, "kN/m2", w_bending_single=40 / span**2, w_bending_multi=50 / span**2)
    expect(sheet, "kN/m2", w_deflection_single=40 / span**3, w_deflection_multi=50 / span**3)


def test_the_sources_interpolation_cannot_pass_what_log_fails():
    job = {"L_x": "1.25 m", "q_construction": "6 kN/m2"}
    sheet = slab(**job, interpolation="source")
    square, fourth = 0.6875 / 1.25, (5.0625 - 2.44140625) / 4.0625
    expect(sheet, "kN/m2", w_bending_single=5.25 + 9.75 * square, w_bending_multi=14.175)
    expect(sheet, "kN/m2", w_deflection_single=5.25 + 9.75 * fourth)
    expect(sheet, "kN/m2", w_deflection_multi=8.4 + 10.5 * fourth)
    assert failed(sheet) == {"sheet_bending_single_log", "sheet_deflection_single_log"}
    assert not failed(slab(L_x="1.25 m", interpolation="source"))
    assert failed(slab(**job)) == {"sheet_bending_single", "sheet_deflection_single"}


@pytest.mark.parametrize("interpolation", ["log", "source"])
def test_beyond_the_catalogue_fails(interpolation):
    sheet = slab(L_x="1.501 m", interpolation=interpolation)
    cases = [f"{name}_{way}" for name in ("bending", "deflection") for way in ("single", "multi")]
    assert failed(sheet) == {f"catalogue_{case}" for case in cases}
    assert not any(f"w_{case}" in sheet.values for case in cases)


@pytest.mark.parametrize("way", ["single", "multi"])
def test_one_arrangement_needs_only_its_own_tables(way):
    sheet = slab(arrangement=way, catalogue=catalogue((1.5, 4), ways=[way]))
    assert failed(sheet) == {f"sheet_bending_{way}", f"sheet_deflection_{way}"}


# IS 456:2000, Table 19, at 0.15 % and then every 0.25 % up to 3 %.
TABLE_19 = {
    15: "28 35 46 54 60 64 68 71 71 71 71 71 71",
    20: "28 36 48 56 62 67 72 75 79 81 82 82 82",
    25: "29 36 49 57 64 70 74 78 82 85 88 90 92",
    30: "29 37 50 59 66 71 76 80 84 88 91 94 96",
    35: "29 37 50 59 67 73 78 82 86 90 93 96 99",
    40: "30 38 51 60 68 74 79 84 88 92 95 98 101",
}


def tau_c(f_ck, p_t):
    s = Tracer("Shear")
    strength = shear.f_ck_v(s, s.input("f_ck", f"{f_ck} MPa"))
    return shear.tau_c(s, s.input("p_t", f"{p_t} %"), strength).value.si / 1e6


@pytest.mark.parametrize("grade", TABLE_19)
def test_shear_strength_against_table_19(grade):
    ours = [tau_c(grade, max(quarter / 4, 0.15)) for quarter in range(13)]
    assert ours == pytest.approx([int(cell) / 100 for cell in TABLE_19[grade].split()], abs=0.01)


def test_shear_strength_stops_at_the_tables_edges():
    assert [tau_c(25, 0.05), tau_c(40, 4), tau_c(60, 1)] == pytest.approx(
        [tau_c(25, 0.15), tau_c(40, 3), tau_c(40, 1)]
    )


@pytest.mark.parametrize(("h_c", "k"), [(100, 1.3), (166, 1.18), (300, 1)])
def test_slab_factor(h_c, k):
    expect(slab(h_c=f"{h_c} mm"), "", k=k)


def test_shear_on_the_full_width_and_in_the_ribs():
    sheet = slab(
        q="40 kN/m2", shear_coefficient="0.7", b_r="300 mm/m", s_r="260 mm", spacing="260 mm"
    )
    load = 1.5 * (25 * 0.1132 + 3.64 + 40)
    expect(sheet, "MPa", tau_v=0.7 * load / 114, **{"rib.tau_v": 0.625 * load / 34.2})
    expect(sheet, "%", **{"rib.p_t": A_ST / 2 / 342})
    assert failed(sheet) == {"rib.shear"}
    assert failed(slab(q="45 kN/m2", d="90 mm")) == {"shear"}


def test_cracked_section_against_a_published_example():
    """IIT Kharagpur's NPTEL notes on IS 456, lesson 17: a cantilever 300 by 600 mm, in M20."""
    s = Tracer("Cantilever")
    given = {"b": "300 mm/m", "D": "600 mm", "d": "550 mm", "A": "1256 mm2/m", "f": "20 MPa"}
    b, D, d, A, f = (s.input(*item) for item in given.items())
    I_gr, M_r = deflection.gross_section(s, b, D, f)
    x, I_r = deflection.cracked_section(s, b, d, A, s.input("m", 8.94))
    deflection.I_eff(s, I_r, I_gr, M_r, s.input("M", "160 kNm/m"), x, d, b, b)
    expect(s.record(), "mm", rel=1e-3, x=168.88)
    expect(s.record(), "mm4/m", rel=1e-3, I_r=2.1126e9, I_eff=2.1548e9)


def cracked(area, moment, d=114):
    """The neutral axis by bisection, and the effective inertia with ribs half the width."""
    low, high = 0, d
    for _ in range(60):
        x = (low + high) / 2
        low, high = (x, high) if 500 * x**2 < 8 * area * (d - x) else (low, x)
    I_r = 1000 * x**3 / 3 + 8 * area * (d - x) ** 2
    return x, I_r, I_r / (1.2 - M_RIB / moment * (1 - x / (3 * d)) * (1 - x / d) / 2)


@pytest.mark.parametrize(
    ("support", "divisor"),
    [({"top": top(), "spans": "3"}, 10), ({}, 8), ({"supports": "simple"}, 8)],
)
@pytest.mark.parametrize(("span", "q", "at_I_r"), [(3300, 1.5, False), (5000, 10, True)])
def test_cracked_deflection(support, divisor, span, q, at_I_r):
    sheet = slab(**LONG, **support, L_x=f"{span} mm", q=f"{q} kN/m2")
    load = 6.69 + q
    x, I_r, I_e = cracked(A_ST, load * span**2 / divisor)
    assert (I_e < I_r) == at_I_r
    expect(sheet, "mm", x=x, delta=5 * load * span**4 / (384 * 25000 * max(I_e, I_r)))
    assert ("deflection" in failed(sheet)) == at_I_r


def test_the_ribs_can_crack_before_a_slab_of_the_average_thickness():
    whole, split = (slab(**LONG, L_x=span) for span in ("2.75 m", "2.85 m"))
    assert 8.19 * 2750**2 / 8 < M_RIB < 8.19 * 2850**2 / 8 < M_R
    expect(split, "Nmm/m", M_r=M_R, M_r_rib=M_RIB, M_cr=M_RIB)
    expect(whole, "mm4/m", I_eff=I_GR)
    expect(split, "mm4/m", I_eff=cracked(A_ST, 8.19 * 2850**2 / 8)[2])


def test_finishes_take_the_sag_of_cracks_that_open_after_they_are_laid():
    sheet = slab(**LONG, L_x="3 m")
    own = 5 * 3.05 * 3000**4 / (384 * 25000 * I_GR)
    expect(sheet, "mm", delta_after=number(sheet, "delta_total", "mm") - own)


def test_effective_inertia_is_at_most_the_gross():
    sheet = slab(**LONG, L_x="3.3 m", bar="20 mm", spacing="65 mm")
    assert cracked(math.pi * 1e5 / 65, 8.19 * 3300**2 / 8)[1] > I_GR
    expect(sheet, "mm4/m", I_eff=I_GR)
    assert "neutral_axis" in failed(sheet)
    assert "M_u_R" not in sheet.values


@pytest.mark.parametrize(("bar", "factor"), [(6, 0.72), (10, 0.72), (16, 0.65)])
def test_creep_and_shrinkage(bar, factor):
    sheet = slab(**LONG, L_x="2.5 m", bar=f"{bar} mm", sustained="40 %")
    per_load = 5 * 2500**4 / (384 * 25000 * I_GR)
    k_4 = factor * math.sqrt(max(A_ST * bar**2 / 114000, 0.25))
    final = per_load * (8.19 + 1.6 * 7.29) + 0.125 * k_4 * 0.0003 * 2500**2 / 122
    expect(sheet, "mm", delta_total=final, delta_after=final - 3.05 * per_load)


def test_long_term_deflection_is_checked_or_left_open():
    final = slab(**LONG, L_x="3.3 m")
    assert failed(final) == {"deflection_total", "deflection_finishes"}
    expect(final, "mm", delta_perm=number(final, "delta", "mm"))  # all the live load stays
    short = slab(**LONG, L_x="3.3 m", long_term="false")
    assert (short.verdict, verdicts(short)["long_term"]) == ("INCOMPLETE", "open")


@pytest.mark.parametrize(
    ("f_y", "xi", "least"), [(250, 0.53, 183), (415, 0.48, 146.4), (450, 0.46, 146.4)]
)
def test_steel_found_resists_the_moment(f_y, xi, least):
    sheet = slab(**LONG, L_x="4 m", f_y=f"{f_y} MPa")
    force = 0.87 * f_y * number(sheet, "A_st_req", "mm2/m")
    # The stress block of 38.1, whose lever arm Annex G rounds.
    expect(sheet, "Nmm/m", rel=5e-3, M_u=force * (114 - 0.42 * force / 9000))
    expect(sheet, "Nmm/m", M_u_lim=9000 * xi * 114 * (114 - 0.42 * xi * 114))
    expect(sheet, "mm2/m", A_st_min=least)


@pytest.mark.parametrize(
    "changes",
    [
        {"bar": "12 mm", "d": "123 mm"},
        {"bar": "16 mm", "d": "116 mm", "f_ck": "40 MPa"},
        {"d": "80 mm", "spacing": "200 mm"},
        {"d": "90 mm"},
        {"spacing": "65 mm", "bar": "8 mm", "b_r": "550 mm/m"},  # 2 * (8 + 15) + 25 < 71.5
        {"h_c": "50 mm", "d": "70 mm"},
        {"h_r": "260 mm", "d": "330 mm", "distribution": None},
        {"h_c": "60 mm", "d": "80 mm", "s_r": "1200 mm", "spacing": "200 mm"},
    ],
)
def test_bars_with_just_enough_room_pass(changes):
    assert not failed(slab(**changes))


def test_layers_and_catalogue_entries_are_named_inputs():
    sheet = slab()
    expect(sheet, "mm", thickness_1=75, thickness_3=15)
    expect(sheet, "kN/m3", unit_weight_2=10)
    expect(sheet, "kN/m2", load_4=0.15, catalogue_bending_multi_2_load=8.4)


@pytest.mark.parametrize(
    ("changes", "ids"),
    [
        ({"L_y": "2 m"}, "one_way"),
        ({"spacing": "310 mm"}, "spacing"),
        ({"d": "80 mm", "spacing": "250 mm"}, "spacing"),
        (
            {"bar": "6 mm", "spacing": "30 mm"},
            "clear_spacing bars_fit side_cover laid.neutral_axis",
        ),
        ({"spacing": "43.3 mm", "bar": "6 mm"}, "bars_fit side_cover"),  # 3 * 6 + 2 * 25 > 65
        ({"spacing": "60 mm", "bar": "8 mm"}, "bars_fit side_cover laid.neutral_axis"),
        ({"spacing": "65 mm", "bar": "8 mm", "b_r": "540 mm/m"}, "side_cover"),  # 14.6 mm
        ({"b_r": "495 mm/m"}, "rib_width"),
        ({"h_r": "261 mm", "d": "330 mm", "distribution": None}, "rib_depth"),
        ({"h_c": "49 mm", "d": "70 mm"}, "topping"),
        ({"h_c": "59 mm", "d": "80 mm", "s_r": "1200 mm", "spacing": "200 mm"}, "topping"),
        ({"bar": "16 mm", "d": "118 mm", "f_ck": "40 MPa"}, "cover"),  # 18 mm, not 20
        ({"d": "90 mm", "spacing": "200 mm"}, "crest_cover"),  # 5 mm
        ({"bar": "6 mm", "spacing": "260 mm"}, "steel"),
        ({"bar": "20 mm", "spacing": "300 mm"}, "bar_size laid.neutral_axis"),
        ({"d": "125 mm"}, "cover"),
        (
            {"distribution": {"bar": "6 mm", "spacing": "320 mm"}},
            "distribution_steel distribution_spacing",
        ),
        ({"distribution": {"bar": "20 mm", "spacing": "300 mm"}}, "distribution_size"),
        ({**LONG, "L_x": "5 m"}, f"bending simple_span steel rib.shear {SAGS}"),
        ({**LONG, "L_x": "6 m"}, f"limiting_moment bending simple_span rib.shear {SAGS}"),
        (
            {**LONG, "L_x": "4 m", "h_c": "25 mm", "h_r": "120 mm"},
            f"neutral_axis elastic_axis topping {SAGS}",
        ),
    ],
)
def test_each_check_can_fail(changes, ids):
    assert failed(slab(**changes)) == set(ids.split())


@pytest.mark.parametrize(
    ("changes", "refused"),
    [
        ({"d": "140 mm", "L_y": "0.9 m", "f_ck": "15 MPa"}, "d L_x f_ck"),
        ({"L_x": "300 mm", "shear_coefficient": "0.5"}, "L_x shear_coefficient"),
        ({"catalogue": catalogue((1, 5), (1, 4))}, "single multi"),
        ({"catalogue": catalogue((1, 5), (2, 6))}, "single multi"),
        ({"catalogue": catalogue((1, 5), ways=["single"])}, "multi"),
        ({"layers": [{"name": "Screed", "thickness": "50 mm"}]}, "unit_weight"),
        ({"layers": [{"name": "Screed"}]}, "load"),
        ({"top": top(cover=93)}, "cover"),
    ],
)
def test_bad_inputs_are_refused(changes, refused):
    assert {path[-1] for path in faults(METHOD, inputs(**changes))} == set(refused.split())


def test_other_units_give_the_same_results():
    job = {**LONG, "top": top(), "spans": "3", "L_x": "3.6576 m"}
    psi = 4.4482216152605 / 25.4**2
    changes = {"L_x": "12 ft", "f_ck": f"{25 / psi!r} psi", "f_y": f"{0.5 / psi!r} ksi"}
    other = slab(
        **job | changes, d="0.114 m", spacing="13 cm", h_c=f"{100 / 25.4!r} in", q="1500 Pa"
    )
    metric = slab(**job)
    sizes = [{name: value.si for name, value in s.values.items()} for s in (other, metric)]
    assert sizes[0] == pytest.approx(sizes[1], rel=1e-9, abs=0)
    assert verdicts(other) == verdicts(metric)


@pytest.mark.parametrize("seed", range(8))
def test_more_load_never_turns_a_failure_into_a_pass(seed):
    pick = random.Random(seed)
    job = {
        "L_x": f"{pick.uniform(1, 5):.2f} m",
        "bar": f"{pick.choice([8, 10, 12, 16])} mm",
        **pick.choice([{"supports": "simple"}, {}, {"top": top(), "spans": "3"}]),
    }
    sheets = [slab(**LONG, **job, q=f"{q} kN/m2") for q in (0, 3, 12, 200)]
    failures = [failed(sheet) for sheet in sheets]
    assert all(failures[index] <= failures[index + 1] | {"steel"} for index in range(3))
    assert [sheet.status for sheet in sheets] == sorted((s.status for s in sheets), reverse=True)
    assert sheets[-1].status == "fail"
