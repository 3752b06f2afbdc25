"""The clauses that the section method does not reach, against separate arithmetic."""

import math

import pytest

from calcsheet.codes.bars import bar_area, bars_needed
from calcsheet.codes.data import load_table
from calcsheet.codes.ec2 import detailing, materials, section, shear
from calcsheet.trace.functions import quantity as q
from calcsheet.trace.recording.tracer import Tracer
from tests.support.methods import verdicts


@pytest.fixture
def s():
    return Tracer("Clauses")


def mm(length):
    return length.value.si * 1e3


@pytest.mark.parametrize("grade", materials.table("concrete").keys())
def test_the_grades_round_from_the_formulas_of_table_3_1(s, grade):
    f_ck = int(grade[1:3])
    listed = [materials.of_grade(s, grade, name).value.number for name in ("f_ck", "f_ctm", "E_cm")]
    assert listed == [f_ck, round(0.3 * f_ck ** (2 / 3), 1), round(22 * (f_ck / 10 + 0.8) ** 0.3)]


@pytest.mark.parametrize("size", [*load_table("calcsheet.codes", "bars").keys(), "0.625 in"])
def test_a_bar_has_the_area_of_its_circle(s, size):
    bar = s.input("bar", size)
    assert bar_area(s, bar).value.si == pytest.approx(math.pi * bar.value.si**2 / 4, rel=3e-4)


@pytest.mark.parametrize(("area", "count"), [("50 mm2", 2), ("300 mm2", 3), ("301 mm2", 4)])
def test_bars_are_rounded_up(s, area, count):
    assert bars_needed(s, q(area), q("100 mm2")).value.si == count


@pytest.mark.parametrize(
    ("ends", "b_i", "sides", "width"),
    [(1, 160, 2, 400), (1, 1000, 2, 80 + 2 * 540), (2, 3000, 1, 80 + 560), (0, 1000, 1, 80 + 600)],
)
def test_flange_width_in_a_span(s, ends, b_i, sides, width):
    l_0 = section.l_0_span(s, q("4 m"), ends)
    assert mm(section.b_eff(s, q("80 mm"), q(f"{b_i} mm"), l_0, sides)) == pytest.approx(width)


def test_shear_per_unit_width_holds_both_limits(s):
    f_ck = s.input("f_ck", "30 MPa")
    V = shear.V_Rd_c(s, f_ck, q(1.5), q("500 mm/m"), q("90 mm"), q("1300 mm2/m"), "kN/m")
    assert V.value.si == pytest.approx(0.12 * 2 * 60 ** (1 / 3) * 500 * 90)


@pytest.mark.parametrize(
    ("bar", "good", "eta"), [(16, True, 1), (16, False, 0.7), (40, True, 0.92)]
)
def test_anchorage_and_laps(s, bar, good, eta):
    m = materials.Materials(None, q("2.6 MPa"), None, q(1.5), None, q("435 MPa"), None, None)
    basic = bar / 4 * 435 / (2.25 * eta * 0.7 * 2.6 / 1.5)
    assert mm(detailing.l_bd(s, m, q(f"{bar} mm"), good)) == pytest.approx(basic)
    assert mm(detailing.l_lap(s, q(f"{bar} mm"))) == pytest.approx(1.5 * basic)


# From Blueprints 0.8.0 (Exp. 8.2 to 8.10), with f_ctd from structuralcodes 0.7.2.
@pytest.mark.parametrize(
    ("f_ck", "bar", "good", "anchorage", "lap"),
    [(25, 16, True, 645.746, 968.619), (35, 25, False, 1151.768, 1727.652),
     (50, 40, True, 1105.419, 1658.129)],
)  # fmt: skip
def test_anchorage_and_laps_against_other_programs(s, f_ck, bar, good, anchorage, lap):
    f_ctm = materials.f_ctm(s, s.input("f_ck", f"{f_ck} MPa"))
    m = materials.Materials(None, f_ctm, None, q(1.5), None, q("500 MPa") / 1.15, None, None)
    assert mm(detailing.l_bd(s, m, q(f"{bar} mm"), good)) == pytest.approx(anchorage, abs=1e-3)
    assert mm(detailing.l_lap(s, q(f"{bar} mm"))) == pytest.approx(lap, abs=1e-3)


@pytest.mark.parametrize(("cot_theta", "shift"), [(None, 400), (2.5, 450)])
def test_shift_rule(s, cot_theta, shift):
    assert mm(detailing.a_l(s, q("400 mm"), cot_theta)) == pytest.approx(shift)


@pytest.mark.parametrize(
    ("bar", "count", "failed"), [(12, 3, []), (12, 4, ["bundle_bars"]), (40, 2, ["bundle_size"])]
)
def test_bundles(s, bar, count, failed):
    assert mm(detailing.phi_n(s, q(f"{bar} mm"), count)) == pytest.approx(bar * count**0.5)
    assert [id for id, verdict in verdicts(s.record()).items() if verdict == "fail"] == failed


@pytest.mark.parametrize(
    ("sizes", "blocks", "failed"),
    [
        ((400, 80, 260, 40, 2600), True, []),
        ((400, 80, 260, 40, 2600), False, ["topping_depth"]),
        ((900, 100, 260, 60, 2600), True, ["topping_depth"]),
        ((1600, 200, 500, 150, 2600), True, ["rib_spacing"]),
        ((400, 80, 400, 60, 4100), True, ["rib_depth", "transverse_ribs"]),
    ],
)
def test_ribbed_slab_limits(s, sizes, blocks, failed):
    *shape, transverse = (q(f"{size} mm") for size in sizes)
    detailing.ribbed_slab_limits(s, *shape, blocks, transverse)
    assert [id for id, verdict in verdicts(s.record()).items() if verdict == "fail"] == failed
