"""Peak moments, cracking, cover and slenderness. Expected values are separate arithmetic."""

import pytest

from tests.support.initial_design import STRESS, design, expect, failed
from tests.support.methods import verdicts


def test_a_panel_has_bars_for_its_greatest_moment():
    # 0.092 w l_x² on an arm of 0.95 d needs 441 mm²/m; the average moment needs only 356.
    expect(design("two-way-slab", l_y="7.5 m"), "mm2/m", A_req=35.19e6 / (STRESS * 199.5))
    ribs = design("two-way-ribbed-slab", l_y="7.5 m")
    expect(ribs, "mm2", A_req=0.9 * 35.19e6 / (STRESS * 332.5))
    square = design("two-way-slab", l_x="6 m", continuous="yes")
    expect(square, "mm2/m", A_req=15.3e6 * 36 / 24 / (STRESS * 168))


def test_a_topping_takes_the_greatest_moment():
    # M_uf = 0.4 × 30 × 850 × 50 × 325 = 165.75 kNm, which 0.074 w c l_x² reaches at w = 99.55 kPa.
    for q_k, verdict in (("55.6 kN/m2", "pass"), ("55.7 kN/m2", "fail")):
        assert verdicts(design("two-way-ribbed-slab", h_f="50 mm", q_k=q_k))["flange"] == verdict


@pytest.mark.parametrize(("b", "bars"), [(283, 2), (284, 3), (1800, 11)])
def test_a_web_has_enough_bars_to_control_cracks(b, bars):
    """Gaps are at most 47000 / (2 × 460 / 3) = 153.3 mm, with 33 mm to each side face."""
    sheet = design(b=f"{b} mm", bar="32 mm")
    expect(sheet, "", n_bars_span=bars)
    assert failed(sheet) == set()


@pytest.mark.parametrize(("h", "spacing"), [(200, 275), (201, 250)])
def test_gaps_in_a_thick_slab_depend_on_its_steel(h, spacing):
    """The steel is 0.66 %, which allows gaps of 153.3 / 0.66 = 232 mm."""
    slab = {"spans": ["5 m"] * 3, "d": "165 mm", "bar": "20 mm", "g_k": "13 kN/m2"}
    expect(design("one-way-slab", h=f"{h} mm", **slab), "mm", s_support=spacing)


@pytest.mark.parametrize(
    ("id", "member", "common", "name", "within", "beyond"),
    [
        ("least_cover", "beam", {}, "cover", "25 mm", "24 mm"),
        ("least_cover", "one-way-slab", {"f_cu": "35 MPa"}, "cover", "20 mm", "19 mm"),
        ("least_cover", "beam", {}, "aggregate", "25 mm", "26 mm"),
        ("concrete_grade", "beam", {}, "f_cu", "25 MPa", "24 MPa"),
        ("lateral_restraint", "beam", {"b": "150 mm"}, "restraint", "9 m", "9.1 m"),
    ],
)
def test_limits(id, member, common, name, within, beyond):
    found = [verdicts(design(member, **common, **{name: one}))[id] for one in (within, beyond)]
    assert found == ["pass", "fail"]


@pytest.mark.parametrize(("f_cu", "cover"), [("34 MPa", 25), ("35 MPa", 20)])
def test_a_slab_takes_the_least_cover_for_its_grade(f_cu, cover):
    expect(design("one-way-slab", f_cu=f_cu), "mm", cover=cover)


@pytest.mark.parametrize(
    ("name", "stocky", "slender"),
    [("spans", ["9 m"] * 3, ["9.1 m"] * 3), ("d", "937 mm", "938 mm")],  # 60 b, and 250 b² / d
)
def test_a_slender_beam_needs_its_restraints(name, stocky, slender):
    found = [design(b="150 mm", h="1 m", **{name: one}) for one in (stocky, slender)]
    assert [verdicts(sheet).get("lateral_restraint") for sheet in found] == [None, "open"]


@pytest.mark.parametrize(("d_2", "balanced"), [("90 mm", False), ("91 mm", True)])
def test_compression_bars_past_a_fifth_of_the_depth_are_balanced(d_2, balanced):
    assert ("A_bal_support" in design(g_k="40 kN/m", d_2=d_2).values) == balanced


def test_links_suit_both_the_smallest_and_the_largest_compression_bars():
    """The supports need 1431 mm² and midspan 812 mm²: three bars each, of 25 mm and 20 mm."""
    beam = {"g_k": "75 kN/m", "d": "430 mm", "d_2": "55 mm"}
    for link, verdict in (("6.25 mm", "pass"), ("6.24 mm", "fail")):
        sheet = design(link=link, cover="28.75 mm", **beam)
        expect(sheet, "mm", phi_c_support=25, phi_c_span=20, s_v_max=240)
        assert verdicts(sheet)["link_size"] == verdict


def test_a_link_has_two_legs_however_narrow_the_web():
    expect(design("ribbed-slab", b="55 mm", link="6 mm"), "", legs=2)


@pytest.mark.parametrize(
    ("member", "changes", "words", "other"),
    [
        ("beam", {}, "Torsion, axial force", "one-way-slab"),
        ("beam", {"b_f": "1 m", "h_f": "150 mm"}, "For an L-beam", "ribbed-slab"),
        ("coffered-slab", {}, "solid around each column, to beyond", "flat-slab"),
    ],
)
def test_notes_belong_to_their_member(member, changes, words, other):
    assert words in repr(design(member, **changes).steps)
    assert words not in repr(design(other).steps)


def test_a_slab_is_not_asked_for_links():
    assert "Use a depth that needs no" in repr(design("one-way-slab", g_k="50 kN/m2").checks)
