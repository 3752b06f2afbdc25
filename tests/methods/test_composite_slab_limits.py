"""Both sides of the limits that stop an unsound composite slab from passing.

Expected values are separate arithmetic in N and mm, on a strip 1000 mm wide.
"""

from math import pi, sqrt

import pytest

from tests.methods import test_composite_slab_draft_ec4 as draft_tests
from tests.methods import test_composite_slab_ec4 as ec4_tests
from tests.methods.test_composite_slab_draft_ec4 import expect, sag, says, utilisation
from tests.methods.test_composite_slab_ec4 import CONTINUOUS, NO_PLASTIC_DATA, SHEET, failed
from tests.support.methods import faults, number, run, verdicts, warnings

draft, ec4 = draft_tests.slab, ec4_tests.slab
both = pytest.mark.parametrize("slab", [draft, ec4], ids=["draft", "ec4"])
STUDS = {"d_w": "20 mm", "a": "40 mm", "t": "1 mm"}


def warns(sheet, words):
    return any(words in text for text in warnings(sheet))


@both
def test_the_examples_give_no_warning(slab):
    sheet = slab()
    assert (sheet.verdict, warnings(sheet)) == ("PASS", [])


def test_self_weight_is_worked_out_when_absent():
    expect(ec4(g_1=None), "kN/m2", g_1=25 * 0.0988 + 78.5 * (1420 + 2 * 193) / 1e6)
    g_1 = 26 * 0.0925 + 78.5 * (1295 + 2 * 188) / 1e6
    expect(draft(g_1=None, gamma_wet="26 kN/m3"), "kN/m2", g_1=g_1, p_d=1.3 * (g_1 + 1.2) + 7.5)


@pytest.mark.parametrize(("slab", "depth"), [(draft, 0.0925), (ec4, 0.0988)])
@pytest.mark.parametrize(
    ("density", "verdict", "warned"),
    [(19.99, "fail", False), (20, "pass", True), (23.99, "pass", True), (24, "pass", False)],
)
def test_a_typed_self_weight(slab, depth, density, verdict, warned):
    sheet = slab(g_1=f"{density * depth:.6f} kN/m2")
    expect(sheet, "kN/m2", g_1_min=20 * depth)
    assert (verdicts(sheet)["self_weight"], warns(sheet, "plain concrete")) == (verdict, warned)


@pytest.mark.parametrize(("share", "continuous"), [(0.999, True), (1.001, False)])
@pytest.mark.parametrize("propped", [False, True])
@pytest.mark.parametrize(
    ("slab", "L", "force", "d", "b_0", "g_1"),
    [(draft, 2800, 188 * 520, 92, 500, 2.3), (ec4, 3000, 193 * 500, 101.5, 480, 2.7)],
)
def test_continuity_needs_the_top_steel(slab, L, force, d, b_0, g_1, propped, share, continuous):
    M_y, g = force * (d - force / (2 * 25.5 * b_0)), 1.2 + g_1 * propped
    q = share * (M_y / L**2 - g / 10) * 60 / 7
    sheet = slab(q=f"{q} kN/m2", propped=str(propped))
    expect(sheet, "kNm/m", M_y=M_y / 1e6)
    shapes = ([g] * 3, [q, 0, q]) if continuous else ([g], [q])
    expect(sheet, "mm", delta_2=sum(sag(w, L, number(sheet, "I_vm", "mm4/m")) for w in shapes))


def test_the_ribs_limit_the_force_in_the_top_steel():
    expect(draft(A_s="3000 mm2/m"), "kNm/m", M_y=25.5 * 500 * 0.45 * 0.775 * 92**2 / 1e6)


def test_a_slab_that_passes_only_on_continuity_fails():
    job = {"L": "5 m", "propped": "yes", "g_2": "1 kN/m2", "q": "2.5 kN/m2", "m": None, "k": None}
    job["brittle_finishes"] = "no"
    assert "deflection_variable" in failed(ec4(**job, A_s="283 mm2/m"))
    assert "deflection_variable" not in failed(ec4(**job, A_s="393 mm2/m"))


def test_the_draft_takes_the_weakest_bars_unless_told():
    expect(draft(reinforcement=None), "MPa", f_ys=220)


@pytest.mark.parametrize(("cover", "verdict"), [(59, "pass"), (59.1, "fail")])
def test_top_bars_must_fit(cover, verdict):
    assert verdicts(draft(cover=f"{cover} mm"))["top_bars"] == verdict


@both
def test_the_end_span_pattern_cannot_hide_the_worst(slab):
    end, worst = slab(deflection_pattern="end-span"), slab()
    for id in ("deflection_total", "deflection_variable"):
        assert utilisation(end, id) < utilisation(end, f"{id}_worst") == utilisation(worst, id)
    assert "delta_2_worst" not in slab(deflection_pattern="end-span", spans="2").values


@both
@pytest.mark.parametrize(
    ("L", "warned", "result"),
    [(2, False, None), (2.01, True, None), (2.5, True, None), (2.51, False, "open")],
)
def test_the_length_of_one_sheet(slab, L, warned, result):
    sheet = slab(spans="6", L=f"{L} m")
    assert (warns(sheet, "sheets"), verdicts(sheet).get("sheet_length")) == (warned, result)


def test_the_draft_takes_shorter_sheets():
    sheet = draft(spans="6", sheet_spans="2")
    expect(sheet, "mm", delta_a=sag([2.3] * 2, inertia=0.66e6), delta_v_g=sag([1.2] * 6))
    assert "sheet_length" not in verdicts(sheet)
    assert ("sheet_spans",) in faults(draft_tests.METHOD, draft_tests.inputs(sheet_spans="2"))


@pytest.mark.parametrize("share", [0.999, 1.001])
@pytest.mark.parametrize(("spans", "down", "up"), [(2, 3 / 8, 1 / 16), (4, 13 / 14, 3 / 14)])
def test_uplift(spans, down, up, share):
    # The reactions of the three-moment equation: at the end of two spans, and the middle of four.
    q = share * 0.9 * 3.5 * down / up / 1.5
    sheet = draft(analysis="continuous", spans=str(spans), q=f"{q} kN/m2")
    expect(sheet, "kN/m", R_min=2.8 * 0.9 * 3.5 * down * (1 - share))
    assert warns(sheet, "lifts off") is (share > 1)


@pytest.mark.parametrize(("q", "analysed"), [(8.4, False), (8.41, True)])
def test_uplift_is_analysed_only_where_it_may_occur(q, analysed):
    assert ("R_min" in draft(analysis="continuous", q=f"{q} kN/m2").values) is analysed


@pytest.mark.parametrize(
    ("changes", "ids"),
    [
        ({"h": "95 mm"}, set()),
        ({"h": "85 mm"}, {"topping"}),
        ({"h": "79 mm", "h_a": "39 mm"}, {"depth"}),
        ({"h": "105 mm", "studs": STUDS}, set()),
        ({"h": "104 mm", "studs": STUDS}, {"topping"}),
    ],
)
def test_the_drafts_least_depths(changes, ids):
    assert failed(draft(**changes)) & {"depth", "topping"} == ids


@pytest.mark.parametrize(
    ("ratio", "first_yield", "buckling"),
    [(0.699, "pass", None), (0.701, "pass", "open"), (1.001, "fail", "open")],
)
@pytest.mark.parametrize(("spans", "coefficient", "e"), [(1, 1 / 8, 20), (3, 7 / 60, 35)])
def test_the_drafts_bare_sheet(spans, coefficient, e, ratio, first_yield, buckling):
    L = sqrt(ratio * 320 / 1.1 * 0.66e6 / 35 / (coefficient * (1.3 * 2.3 + 1.5 * 1.5)))
    sheet = draft(L=f"{L} mm", spans=str(spans), e=f"{e} mm", gamma_a="1.1")
    assert utilisation(sheet, "sheet.yield") == pytest.approx(ratio)
    found = verdicts(sheet)
    assert (found["sheet.yield"], found.get("construction")) == (first_yield, buckling)


def test_without_the_makers_resistances_the_slab_is_incomplete():
    assert (ec4(sheet=None).verdict, failed(ec4(sheet=None))) == ("INCOMPLETE", {"construction"})
    closed = run(ec4_tests.METHOD, ec4_tests.inputs(sheet=None), {"construction": "The maker"})
    assert closed.verdict == "PASS"


@pytest.mark.parametrize(("name", "id"), [("R_Rd", "reaction"), ("R_Rd_end", "end_reaction")])
def test_a_missing_web_resistance_is_open(name, id):
    sheet = ec4(sheet={key: value for key, value in SHEET.items() if key != name})
    assert (sheet.verdict, failed(sheet)) == ("INCOMPLETE", {f"sheet.{id}"})


@pytest.mark.parametrize("name", ["M_Rd", "M_Rd_hog"])
@pytest.mark.parametrize(("data", "most"), [({}, 1.1 * 11), (NO_PLASTIC_DATA, 1.42 * 0.35 * 30)])
def test_the_makers_moment_must_be_possible(name, data, most):
    for M, ids in ((most - 0.01, set()), (most + 0.01, {"sheet.resistance"})):
        assert failed(ec4(**data, sheet=SHEET | {name: f"{M} kNm/m"})) == ids


@pytest.mark.parametrize(
    ("b_0", "b_r", "result"),
    [(400, None, None), (399, None, "open"), (200, None, "open"), (199, None, "fail"),
     (300, 600, "pass"), (300, 601, "fail"), (199, 500, "fail")],
)  # fmt: skip
def test_narrowly_spaced_webs(b_0, b_r, result):
    sheet = ec4(b_0=f"{b_0} mm/m", b_r=b_r and f"{b_r} mm/m")
    assert verdicts(sheet).get("narrow_webs") == result


@pytest.mark.parametrize(("h", "most"), [(130, 260), (200, 350)])
def test_bar_spacing(h, most):
    for pitch, verdict in ((most - 0.1, "pass"), (most + 0.1, "fail")):
        sheet = ec4(h=f"{h} mm", bar="10 mm", A_s=f"{25e3 * pi / pitch} mm2/m")
        assert verdicts(sheet)["bar_spacing"] == verdict


@pytest.mark.parametrize(
    ("grade", "percent", "result"),
    [("B500A", 20, "pass"), ("B500A", 20.1, "fail"), (None, 30, "fail"), ("S500", 30, "fail"),
     ("B500B", 30, None), ("B450C", 30, None)],
)  # fmt: skip
def test_redistribution_needs_ductile_bars(grade, percent, result):
    sheet = ec4(**CONTINUOUS, reinforcement=grade, redistribution=f"{percent} %")
    assert verdicts(sheet).get("ductility") == result


@pytest.mark.parametrize(("area", "propped"), [(393, False), (600, True)])
def test_crack_width(area, propped):
    M, n = ((1.2 + 2.7 * propped) / 10 + 0.8 * 3.5 * 7 / 60) * 9e6, 4 * 200 / 33
    x = (sqrt((n * area) ** 2 + 2 * 480 * n * area * 100) - n * area) / 480
    stress, rho = M / (area * (100 - x / 3)), area / (1000 * (130 - x) / 3)
    strain = max(stress - 0.4 * 2.9 * (1 / rho + 200 / 33), 0.6 * stress) / 200e3
    w_k = strain * (1.3 * (130 - x) if 25e3 * pi / area > 150 else 3.4 * 25 + 0.17 * 10 / rho)
    job = CONTINUOUS | {"A_s": f"{area} mm2/m", "propped": str(propped)}
    assert utilisation(ec4(**job), "crack_width") == pytest.approx(w_k / 0.3)
    assert verdicts(ec4(**job, w_max=f"{0.99 * w_k} mm"))["crack_width"] == "fail"


@pytest.mark.parametrize(("h", "in_tension"), [(130, 65), (110, 50)])
def test_least_steel_to_control_cracks(h, in_tension):
    least = 0.5 * 2.9 * 1000 * in_tension / 500
    for area, verdict in ((least, "pass"), (least - 0.1, "fail")):
        sheet = ec4(analysis="continuous", h=f"{h} mm", A_s=f"{area} mm2/m")
        assert verdicts(sheet)["crack.minimum_steel"] == verdict


@pytest.mark.parametrize("changes", [{"bar": None}, {"A_s": "0"}])
def test_crack_width_needs_the_bars(changes):
    assert verdicts(ec4(**CONTINUOUS | changes))["crack_width"] == "open"


def test_bars_that_yield_have_no_crack_width():
    found = verdicts(ec4(**CONTINUOUS, q="25 kN/m2"))
    assert (found["crack.steel_elastic"], found.get("crack_width")) == ("fail", None)


def test_defaults_are_on_the_safe_side():
    assert "topping" in failed(ec4(h="109 mm", acts_with_beams=None))
    assert says(ec4(acts_with_beams="no"), "neither composite")


@pytest.mark.parametrize(
    ("slab", "job", "name", "usual", "relaxed"),
    [
        (draft, {}, "gamma_G", "1.3", "1.29"),
        (draft, {}, "gamma_v", "1.25", "1.24"),
        (draft, {}, "n", "15", "14.9"),
        (draft, {}, "E_a", "210 GPa", "211 GPa"),
        (draft, {}, "cover", "15 mm", "14 mm"),
        (draft, {"g_1": None}, "gamma_wet", "25 kN/m3", "24.9 kN/m3"),
        (draft, {"analysis": "continuous"}, "redistribution", "20 %", "21 %"),
        (draft, {"q": None}, "use", "office", "garage"),
        (ec4, {"q": None}, "use", "office", "garage"),
        (ec4, {}, "gamma_G", "1.35", "1.34"),
        (ec4, {}, "n", "12.73", "12.72"),  # 2 × 210 / 33 = 12.727
        (ec4, {}, "limit_construction", "180", "179"),
        (ec4, {}, "limit_total", "250", "249"),
        (ec4, {}, "limit_variable", "350", "349"),
        (ec4, {"brittle_finishes": "no"}, "limit_variable", "300", "299"),
        (ec4, {"total_includes_sheet": "no"}, "sheet_spans", "3", "1"),
        (ec4, CONTINUOUS, "w_max", "0.4 mm", "0.41 mm"),
        (ec4, CONTINUOUS, "psi_2", "0.3", "0.29"),
        (ec4, {"L": "1.5 m", "g_1": "10 kN/m2"}, "sheet", SHEET | {"q_c": "1 kN/m2"},
         SHEET | {"q_c": "0.99 kN/m2"}),
    ],
)  # fmt: skip
def test_a_relaxed_input_gives_a_warning(slab, job, name, usual, relaxed):
    assert [len(warnings(slab(**job, **{name: value}))) for value in (usual, relaxed)] == [0, 1]
