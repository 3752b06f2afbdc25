"""Continuity, open checks and warnings. Values are separate arithmetic in N and mm, per metre."""

import math

import pytest

from tests.support.deck_slab import (
    LONG,
    METHOD,
    catalogue,
    expect,
    failed,
    inputs,
    slab,
    top,
    warns,
)
from tests.support.methods import example_inputs, run, verdicts, warnings

# Bottom bars of 6 mm at 130 mm resist 10.37 kNm/m.
LIGHT = {"bar": "6 mm", "L_x": "2.5 m", **LONG}


def test_the_example_passes_with_no_warning():
    sheet = run(METHOD, example_inputs("deck-slab"))
    assert (sheet.verdict, warnings(sheet)) == ("PASS", [])


@pytest.mark.parametrize(
    "support", [{}, {"spans": "3"}, {"top": top()}, {"top": top(), "spans": "2"}]
)
def test_without_top_bars_and_three_spans_each_span_stands_alone(support):
    # 1.5 * (6.69 + q) * 2.5**2 / 8 reaches 10.37 kNm/m at q = 2.16 kN/m2.
    assert not failed(slab(**LIGHT, **support, q="2.15 kN/m2"))
    assert failed(slab(**LIGHT, **support, q="2.18 kN/m2")) == {"simple_span"}


def test_top_bars_and_three_spans_earn_the_continuous_moment():
    sheet = slab(**LIGHT, q="2.18 kN/m2", top=top(), spans="3")
    assert sheet.verdict == "PASS"
    assert "simple_span" not in verdicts(sheet)


def test_hogging_is_resisted_on_the_width_of_the_ribs():
    force = 500 * math.pi * 16 * 1000 / 260
    resistance = 0.87 * force * (120 - force / (500 * 25))
    job = {**LONG, "L_x": "2.5 m", "top": top(), "spans": "3"}
    sheet = slab(**job, q="3 kN/m2")
    expect(sheet, "Nmm/m", **{"top.M_u": 1.5 * (0.669 + 3 / 9) * 2500**2, "top.M_u_R": resistance})
    assert not failed(sheet)  # 9.40 against 9.44 kNm/m
    assert failed(slab(**job, q="3.1 kN/m2")) == {"top.bending"}


def test_simple_spans_whose_top_bars_cannot_yield_must_not_crush_the_ribs():
    # At 0.46 d the ribs resist 0.1336 * 25 * 500 * 70**2 = 8.18 kNm/m, and balance 333 mm2/m.
    # 1.5 * (6.69 + q) * 2.2**2 / 8 reaches that moment at q = 2.33 kN/m2.
    job = {**LONG, "L_x": "2.2 m", "spans": "2"}
    heavy = slab(**job, top=top(8, 150, 70), q="2.3 kN/m2")  # 335 mm2/m
    limit = 0.36 * 0.46 * (1 - 0.42 * 0.46) * 25 * 500 * 70**2
    expect(heavy, "Nmm/m", **{"top.M_u_el": 1.5 * 8.99 * 2200**2 / 8, "top.M_u_lim": limit})
    assert heavy.verdict == "PASS"
    assert failed(slab(**job, top=top(8, 150, 70), q="2.35 kN/m2")) == {"top.limiting_moment"}
    assert slab(**job, top=top(8, 152, 70), q="2.35 kN/m2").verdict == "PASS"  # 331 mm2/m


@pytest.mark.parametrize("spans", ["2", "3"])
def test_shear_at_inner_supports_counts_the_top_steel(spans):
    # Table 19 at 0.32 % gives 0.407 MPa: 0.625 * 1.5 * (6.69 + q) / 60 reaches it at q = 19.35.
    sheet = slab(top=top(), spans=spans, q="19 kN/m2")
    expect(sheet, "MPa", **{"top.tau_v": 0.625 * 1.5 * 25.69 / 60})
    assert not failed(sheet)
    assert failed(slab(top=top(), spans=spans, q="19.7 kN/m2")) == {"top.shear"}


@pytest.mark.parametrize(
    ("spans", "enough", "not_enough", "id"),
    [
        ("3", top(6, 193), top(6, 194), "steel"),  # 146.4 mm2/m, the minimum
        ("2", top(6, 187), top(6, 188), "steel"),  # 151.0 mm2/m, a quarter of the main bars
        ("3", top(8, 300), top(8, 301), "spacing"),
        ("2", top(6, 31), top(6, 30), "clear_spacing"),
        ("2", top(18, 300), top(19, 300), "bar_size"),
        ("3", top(cover=15), top(cover=14), "cover"),
        ("2", top(6, 150, 79), top(6, 150, 80), "crest_cover"),
        ("3", top(8, 89), top(8, 87), "neutral_axis"),  # 0.46 d needs 571 mm2/m
    ],
)
def test_limits_on_the_top_bars(spans, enough, not_enough, id):
    assert not failed(slab(top=enough, spans=spans))
    assert failed(slab(top=not_enough, spans=spans)) == {f"top.{id}"}


@pytest.mark.parametrize(
    ("support", "share"),
    [({"top": top(), "spans": "3"}, 0.6), ({}, 0.625), ({"supports": "simple"}, 0.6)],
)
def test_table_13s_shear_needs_three_continuous_spans(support, share):
    expect(slab(**support, shear_coefficient="0.6"), "kN/m", V=share * 8.19)


def test_an_assumed_rib_width_serves_only_a_lightly_used_slab():
    # The sheet carries 3.3718 kN/m2 and the live load, and is allowed 15 kN/m2.
    light = slab(b_r=None, q_construction="4.1 kN/m2")
    assert light.verdict == "PASS"
    assert warns(light, "Give b_r")
    heavy = slab(b_r=None, q_construction="4.2 kN/m2")
    assert (heavy.verdict, verdicts(heavy)["profile"]) == ("INCOMPLETE", "open")
    assert slab(q_construction="4.2 kN/m2").verdict == "PASS"
    closed = run(METHOD, inputs(b_r=None, q_construction="4.2 kN/m2"), {"profile": "Drawing 7"})
    assert closed.verdict == "PASS"


@pytest.mark.parametrize(
    "bars",
    [
        lambda spacing: {"bar": "6 mm", "spacing": f"{spacing} mm"},
        lambda spacing: {"distribution": {"bar": "6 mm", "spacing": f"{spacing} mm"}},
        lambda spacing: {"top": top(6, spacing), "spans": "3"},
    ],
)
def test_an_assumed_rib_width_needs_the_minimum_steel_of_wide_ribs(bars):
    # 0.12 % of 100 + 0.9 * 44 mm is 167.5 mm2/m, which is 6 mm bars at 168.8 mm.
    assert slab(b_r=None, **bars(168)).verdict == "PASS"
    short = slab(b_r=None, **bars(169))
    assert (short.verdict, verdicts(short)["profile"]) == ("INCOMPLETE", "open")
    assert slab(**bars(169)).verdict == "PASS"


def test_top_bars_against_cracking_alone_do_not_depend_on_the_rib_width():
    assert slab(b_r=None, top=top(6, 180), spans="2").verdict == "PASS"


def test_an_assumed_rib_width_does_not_serve_near_cracking():
    # 8.19 L**2 / 8 is half of the ribs' cracking moment, 7.79 kNm/m, at 1.951 m.
    assert "profile" not in verdicts(slab(**LONG, b_r=None, L_x="1.95 m"))
    assert verdicts(slab(**LONG, b_r=None, L_x="2 m"))["profile"] == "open"


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"top": None}, "Provide at least 151"),  # a quarter of 604 mm2/m
        ({"distribution": None}, "Provide at least 146.4"),
        ({"spacing": "200 mm"}, "Put 1 in every rib"),
        ({"spacing": "100 mm", "b_r": "600 mm/m"}, "Put 2 in every rib"),
    ],
)
def test_bars_that_must_still_be_detailed_are_a_warning(changes, words):
    sheet = run(METHOD, example_inputs("deck-slab", **changes))
    (warning,) = warnings(sheet)
    assert words in warning


@pytest.mark.parametrize(
    "changes", [{"spacing": "65 mm", "b_r": "600 mm/m"}, {"spacing": "200 mm", "d": "75 mm"}]
)
def test_bars_that_suit_the_ribs_or_lie_above_them_give_no_warning(changes):
    assert warnings(slab(**changes, supports="simple")) == []


@pytest.mark.parametrize(
    ("name", "usual", "relaxed"),
    [
        ("w_sheet", "0.0616 kN/m2", "0.061 kN/m2"),  # 0.8 mm of steel at 77 kN/m3
        ("gamma_wet", "25 kN/m3", "24.9 kN/m3"),
        ("gamma_concrete", "24 kN/m3", "23.9 kN/m3"),
        ("q_construction", "0.75 kN/m2", "0.7 kN/m2"),
        ("q", "0.75 kN/m2", "0.7 kN/m2"),
        ("gamma_f", "1.5", "1.49"),
        ("E_s", "200000 MPa", "201000 MPa"),
        ("theta", "1.6", "1.5"),
        ("epsilon_cs", "0.0003", "0.00029"),
        ("sustained", "25 %", "24 %"),
    ],
)
def test_a_relaxed_input_is_a_warning(name, usual, relaxed):
    job = {**LONG, "L_x": "3 m", "supports": "simple", "q": "5 kN/m2"}  # cracked, so E_s is used
    assert [len(warnings(slab(**job | {name: value}))) for value in (usual, relaxed)] == [0, 1]


def test_bars_rounded_up_to_suit_the_ribs_must_not_over_reinforce():
    # One 16 mm bar in each rib is 1547 mm2/m, so x_u reaches 0.46 d at f_ck = 35.6 MPa.
    job = {"bar": "16 mm", "spacing": "260 mm"}
    assert not failed(slab(**job, f_ck="36 MPa"))
    assert failed(slab(**job, f_ck="35 MPa")) == {"laid.neutral_axis"}


def test_top_steel_and_shrinkage_follow_the_bars_as_laid():
    # One 10 mm bar in each rib is 604 mm2/m, or 0.52996 %. A quarter is 6 mm at 187.2 mm.
    sheet = slab(spacing="200 mm", top=top(6, 187))
    expect(sheet, "mm", rel=1e-4, delta_cs=0.125 * 0.72 * math.sqrt(0.52996) * 300 / 122)
    assert not failed(sheet)
    assert failed(slab(spacing="200 mm", top=top(6, 188))) == {"top.steel"}


def test_aggregate_is_at_most_a_quarter_of_the_thickness():
    assert not failed(slab(aggregate="36 mm"))  # 144 mm / 4
    assert failed(slab(aggregate="37 mm")) == {"aggregate_size"}


@pytest.mark.parametrize(("enough", "not_enough"), [(19, 20), (23, 22)])
def test_distribution_bars_keep_their_cover_at_the_top_bars(enough, not_enough):
    # 8 mm bars need 23 mm on one side of the top bars, which leave 42 mm of the topping.
    job = {"h_c": "50 mm", "d": "70 mm", "bar": "8 mm"}
    assert not failed(slab(**job, top=top(8, 200, enough)))
    assert failed(slab(**job, top=top(8, 200, not_enough))) == {"top.distribution_cover"}


THIN = {
    "f_ck": "40 MPa",
    "f_y": "415 MPa",
    "L_x": "0.7 m",
    "bar": "6 mm",
    "spacing": "75 mm",
    "distribution": {"bar": "8 mm", "spacing": "125 mm"},
}


@pytest.mark.parametrize(
    ("changes", "bar", "gap"),
    [
        ({}, 8, 15),
        ({"aggregate": "30 mm"}, 8, 20),
        ({}, 16, 16),
        ({"bar": "16 mm", "spacing": "190 mm"}, 8, 16),
        ({"distribution": {"bar": "16 mm", "spacing": "125 mm"}}, 8, 16),
    ],
)
def test_top_bars_keep_clear_of_main_bars_in_the_topping(changes, bar, gap):
    # 26.3.2 c: the greatest of 15 mm, two thirds of the aggregate and the largest bar.
    job = {**THIN, "h_c": "100 mm", "top": top(bar, 190, 35), **changes}
    d = 35 + bar + gap + int(job["bar"].split()[0]) / 2
    assert not failed(slab(**job, d=f"{d} mm"))
    assert failed(slab(**job, d=f"{d - 0.1} mm")) == {"top.row_gap"}


def test_main_bars_wholly_in_the_ribs_are_no_second_row():
    assert "top.row_gap" not in verdicts(slab(top=top(), d="105 mm"))  # 100 + 10 / 2
    assert "top.row_gap" in verdicts(slab(top=top(), d="104 mm"))


@pytest.mark.parametrize("other", [(8, 75, 30), (6, 80, 30), (6, 75, 29)])
def test_one_mesh_can_be_both_the_main_bars_and_the_top_bars(other):
    job = {**THIN, "h_c": "60 mm", "d": "33 mm"}
    assert not failed(slab(**job, top=top(6, 75, 30)))
    assert "top.row_gap" in failed(slab(**job, top=top(*other)))


@pytest.mark.parametrize(("h_c", "d"), [("50 mm", "26 mm"), ("51 mm", "25 mm")])
def test_distribution_bars_keep_their_cover_at_the_main_bars(h_c, d):
    # They need 15 + 8 + 3 mm on one side of the main bars' centre.
    assert not failed(slab(**THIN, h_c=h_c, d=d))
    assert failed(slab(**THIN, h_c="50 mm", d="25 mm")) == {"distribution_cover"}


@pytest.mark.parametrize(
    ("job", "id"),
    [({}, "top_bars"), ({"supports": "simple", "distribution": None}, "distribution_steel")],
)
def test_a_cracked_slab_needs_its_top_and_distribution_bars(job, id):
    # (6.69 + q) * 1.7**2 / 8 reaches the ribs' cracking moment, 7.79 kNm/m, at q = 14.9 kN/m2.
    job = {**LONG, **job, "L_x": "1.7 m", "sustained": "25 %"}
    assert slab(**job, q="14.8 kN/m2").verdict == "PASS"
    cracked = slab(**job, q="15 kN/m2")
    assert (cracked.verdict, verdicts(cracked)[id]) == ("INCOMPLETE", "open")


def test_a_cracked_slab_passes_with_those_bars():
    job = {**LONG, "L_x": "1.7 m", "sustained": "25 %", "q": "15 kN/m2"}
    assert slab(**job, top=top(10, 130)).verdict == "PASS"


@pytest.mark.parametrize(("spacing", "width"), [(65, 500), (130, 500), (135, 481.4815), (260, 250)])
def test_only_ribs_with_a_bar_resist_shear(spacing, width):
    # Separate arithmetic: 65 mm ribs, one for each bar at most, under 0.625 x 1.5 x 8.19 kN/m.
    sheet = slab(spacing=f"{spacing} mm")
    expect(sheet, "MPa", **{"rib.tau_v": 7678.125 / (width * 114)})
    assert ("rib.b_v" in sheet.values) == (width < 500)


@pytest.mark.parametrize(("q", "faults"), [(17, set()), (18, {"rib.shear"})])
def test_bars_in_every_other_rib_can_fail_in_shear(q, faults):
    # Separate arithmetic: p_t = 1.06 % on 250 mm/m gives 0.6554 MPa, or 18.68 kN/m. That is
    # 0.75 (6.69 + q) at q = 18.2 kN/m2 over 1 m, and at q = 17.5 kN/m2 over 1.03 m.
    sheet = slab(spacing="260 mm", supports="simple", L_x="1.03 m", q=f"{q} kN/m2")
    assert failed(sheet) == faults


def simple_slab(way, **changes):
    tables = catalogue((1, 60), (6, 6), ways=[way])
    return slab(supports="simple", arrangement=way, catalogue=tables, **changes)


@pytest.mark.parametrize(
    ("way", "q", "verdict"),
    [("multi", 14.8, "PASS"), ("multi", 15, "INCOMPLETE"), ("single", 15, "PASS")],
)
def test_a_cracked_slab_on_continuous_sheets_needs_top_bars(way, q, verdict):
    # (6.69 + q) * 1.7**2 / 8 reaches the ribs' cracking moment, 7.79 kNm/m, at q = 14.9 kN/m2.
    sheet = simple_slab(way, L_x="1.7 m", sustained="25 %", q=f"{q} kN/m2")
    assert sheet.verdict == verdict
    assert (verdicts(sheet).get("top_bars") == "open") == (verdict != "PASS")
    assert "simple_span" not in verdicts(sheet)
    expect(sheet, "kNm/m", M=(6.69 + q) * 1.7**2 / 8)


@pytest.mark.parametrize(
    ("way", "q", "faults"),
    [("multi", 12.5, set()), ("multi", 12.8, {"rib.shear"}), ("single", 17, set())],
)
def test_a_slab_on_continuous_sheets_takes_the_shear_of_an_inner_support(way, q, faults):
    # The ribs resist 18.68 kN/m, which 0.625 * 1.5 * (6.69 + q) * 1.03 reaches at q = 12.66 kN/m2.
    sheet = simple_slab(way, spacing="260 mm", L_x="1.03 m", q=f"{q} kN/m2")
    assert failed(sheet) == faults


@pytest.mark.parametrize(("supports", "told"), [("simple", True), ("continuous", False)])
def test_a_cracked_slab_is_told_to_be_continuous_only_if_it_is_not(supports, told):
    sheet = slab(**LONG, L_x="2.5 m", q="9 kN/m2", supports=supports, arrangement="multi")
    (check,) = (it for it in sheet.checks if it.id == "top_bars")
    assert ("Set supports to continuous" in check.needs) is told
