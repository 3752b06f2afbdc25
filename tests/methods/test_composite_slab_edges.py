"""A composite slab's decisions on both sides, and what changes between one span and two.

Limits are the codes'. Expected values are separate arithmetic in N and mm, on a 1000 mm strip.
"""

import pytest

from tests.methods.test_composite_slab_draft_ec4 import expect, sag, says, utilisation
from tests.methods.test_composite_slab_ec4 import BLOCK, N_P, P_D, SHEET
from tests.methods.test_composite_slab_limits import STUDS, both, draft, ec4
from tests.support.methods import number, verdicts

sides = pytest.mark.parametrize(("share", "within"), [(0.999, True), (1.001, False)])


@sides
def test_least_depth_and_steel(share, within):
    least = ec4(h=f"{90 / share} mm", h_a="50 mm", A_s=f"{80 / share} mm2/m")
    found = verdicts(least) | {"rho": verdicts(ec4(A_s=f"{140 / share} mm2/m"))["crack_steel"]}
    assert [found[id] == "pass" for id in ("depth", "minimum_steel", "rho")] == [within] * 3


@sides
def test_ponding_starts_at_a_tenth_of_the_depth(share, within):
    sheet = ec4(spans="1", g_1=f"{share * 13 / sag([1], 3000, 1e6)} kN/m2")
    assert ("g_1p" not in sheet.values) is within


@sides
def test_shear_acts_with_the_moment_above_half_its_resistance(share, within):
    V_Ed = 37 / 60 * 1.5 * 3.45 * 3
    sheet = ec4(sheet=SHEET | {"V_Rd": f"{2 * V_Ed / share} kN/m"})
    assert ("sheet.moment_and_shear" not in verdicts(sheet)) is within


@sides
def test_a_stud_anchors_from_one_and_a_half_welds(share, within):
    assert ("P_pb_Rd" in ec4(studs=STUDS | {"a": f"{30 / share} mm"}).values) is within


@sides
def test_the_drafts_compression_depth(share, within):
    sheet = draft(f_y=f"{share * 92.5 / 2 * 17000 / 1295} MPa")
    assert (verdicts(sheet)["compression_depth"] == "pass") is within


@sides
def test_the_drafts_slenderness(share, within):
    assert says(draft(L=f"{share * 32 * 92.5} mm"), "not slender") is within


@sides
def test_the_drafts_ponding_settles(share, within):
    L = (share / (0.7 * 0.025 * sag([1], 1, 0.66e6))) ** 0.25
    assert (verdicts(draft(L=f"{L} mm", spans="1", ponding="yes"))["ponding"] == "pass") is within


def test_the_drafts_end_span_deflection():
    sheet = draft(deflection_pattern="end-span")
    total = sag([2.3] * 3, inertia=0.66e6) + sag([1.2] * 3) + sag([5, 0, 0])
    assert utilisation(sheet, "deflection_total") == pytest.approx(total * 250 / 2800, rel=2e-4)


@pytest.mark.parametrize("use", ["garage", "office"])
def test_the_drafts_garage_is_for_cars(use):
    assert says(draft(q=None, use=use), "cars only") is (use == "garage")


def test_no_steel_counts_in_shear_at_a_simple_support():
    assert number(ec4(), "A_sl", "mm2/m") == 0


@pytest.mark.parametrize("tau", [0.01, 0.03, 0.05, 0.1, 0.15, 0.22, 0.3, 0.4, 2])
def test_the_worst_section_is_found_to_the_millimetre(tau):
    def ratio(x):
        N = min(tau * 800 * x, N_P)
        z = 130 - N / BLOCK / 2 - 33 + 3 * N / N_P
        return P_D * x * (3000 - x) / (N * z + 11e6 * min(1, 1.25 * (1 - N / N_P)))

    expect(ec4(tau_u_Rk=f"{tau} MPa"), "mm", L_x=max(range(3000), key=ratio))


@pytest.mark.parametrize(("slab", "grade"), [(draft, "f_ys"), (ec4, "f_sk")])
@pytest.mark.parametrize("spans", [1, 2])
def test_an_inner_support_starts_at_two_spans(slab, grade, spans):
    sheet = slab(spans=str(spans), reinforcement=None)
    found = [name in sheet.values for name in ("d_hog", grade, "M_ser", "L_sheet")]
    assert [*found, says(sheet, "in one pour")] == [spans == 2] * 5


def test_a_sheet_over_two_spans_hogs():
    expect(draft(spans="2"), "kNm/m", **{"sheet.M_d": (1.3 * 2.3 + 1.5 * 1.5) * 2.8**2 / 8})
    sheet = ec4(spans="2", sheet=SHEET | {"M_Rd_hog": "13 kNm/m"})
    assert verdicts(sheet)["sheet.resistance"] == "fail"


@both
def test_uplift_is_sought_as_far_as_the_middle_support(slab):
    sheet = slab(analysis="continuous", spans="4", q="15 kN/m2")
    assert [f"R_min_{at}" in sheet.values for at in (1, 3, 4)] == [True, True, False]
