"""Each floor and cap of EN 1992-1-1 made to govern, against separate arithmetic in N and mm."""

import math
from dataclasses import replace

import pytest

from calcsheet.codes.bars import bar_area
from calcsheet.codes.ec2 import bending, deflection, detailing, materials, shear
from calcsheet.codes.ec2.section import ConcreteSection, Flange
from calcsheet.trace.functions import quantity as q
from calcsheet.trace.recording.tracer import Tracer
from tests.support.methods import verdicts


@pytest.fixture
def s():
    return Tracer("Limits")


def mm(length):
    return q(f"{length!r} mm")


def mm2(area):
    return q(f"{area!r} mm2")


def made_of(f_ck=25, f_ctm=2.6, f_yd=400):
    """With f_cd = 15 MPa and f_yk = 500 MPa, whatever the rest."""
    f_ck, f_ctm, f_cd, f_yk, f_y = (q(f"{f} MPa") for f in (f_ck, f_ctm, 15, 500, f_yd))
    return materials.Materials(f_ck, f_ctm, f_cd, q(1.5), f_yk, f_y, q("200 GPa"), q(f_yd / 2e5))


def near(expected):
    return pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize("size", [6, 8, 10, 12, 14, 16, 20, 25, 28, 32, 40])
def test_a_stock_bar_has_the_rounded_area_that_tables_print(s, size):
    area = round(math.pi * size**2 / 4, 2 if size < 12 else 1)
    assert bar_area(s, mm(size)).value.si == near(area / 1e6)


def test_the_modulus_of_a_given_strength(s):
    assert materials.E_cm(s, s.calc("f_ck", "32 MPa", "MPa")).value.si == near(
        22e9 * 4**0.3
    )  # Table 3.1


def test_the_least_steel_in_weak_concrete(s):
    assert detailing.A_s_min(s, made_of(f_ctm=1.6), mm(200), mm(500)).value.si == near(130e-6)


def test_the_least_gap_with_fine_aggregate(s):
    assert detailing.s_min(s, mm(12), mm(10)).value.si == near(0.02)


@pytest.mark.parametrize(("bar", "result"), [(38.8, "pass"), (38.9, "fail")])
def test_the_largest_bundle(s, bar, result):
    detailing.phi_n(s, mm(bar), 2)  # 55 / √2 = 38.89
    assert verdicts(s.record())["bundle_size"] == result


@pytest.mark.parametrize(("bar", "eta_2"), [(31, 1), (33, 0.99)])
def test_large_bars_have_less_bond(s, bar, eta_2):
    detailing.l_bd(s, made_of(), mm(bar))
    assert s["f_bd"].value.si == near(2.25 * eta_2 * 0.7 * 2.6e6 / 1.5)


@pytest.mark.parametrize(("bar", "anchorage", "lap"), [(6, 100, 200), (20, 200, 300)])
def test_the_shortest_anchorage_and_lap(s, bar, anchorage, lap):
    m = made_of(f_ctm=4.1, f_yd=100)  # l_b,rqd is 5.8 diameters.
    lengths = detailing.l_bd(s, m, mm(bar)), detailing.l_lap(s, mm(bar))
    assert [length.value.si * 1e3 for length in lengths] == near([anchorage, lap])


@pytest.mark.parametrize(("short", "result"), [(0, "pass"), (0.1, "fail")])
@pytest.mark.parametrize(
    ("spacing", "blocks", "h_f"), [(1500, False, 135), (450, False, 50), (450, True, 40)]
)
def test_the_thinnest_topping(s, spacing, blocks, h_f, short, result):
    detailing.ribbed_slab_limits(s, mm(spacing), mm(150), mm(300), mm(h_f - short), blocks)
    assert list(verdicts(s.record()).values()) == ["pass", "pass", result]


def span_depth(s, rho, system="end-span", L=5000):
    area, section = mm2(rho * 2e5), ConcreteSection(mm(1000), mm(250), mm(200))
    m = replace(made_of(), f_ck=s.calc("f_ck", "25 MPa", "MPa"))
    deflection.span_depth(s, m, section, mm(L), system, area, area)


@pytest.mark.parametrize(
    ("system", "L", "factor"),
    [
        ("simply-supported", 6000, 1),  # Table 7.4N
        ("end-span", 10000, 1.3 * 0.7),
        ("interior-span", 6000, 1.5),
        ("flat-slab", 10000, 1.2 * 0.85),
        ("cantilever", 2000, 0.4),
    ],
)
def test_the_span_depth_limit_of_each_system(s, system, L, factor):
    span_depth(s, 0.01, system, L)
    assert s["l_d_lim"].value.si == near(factor * (11 + 1.5 * 5 * 0.5))


def test_the_steel_ratio_has_a_floor(s):
    span_depth(s, 0.0005)
    assert s["rho"].value.si == near(0.001)


def test_a_steel_ratio_within_round_off_of_the_reference(s):
    span_depth(s, 0.005 * (1 + 1e-10))
    assert s["N"].value.si == near(18.5)


@pytest.mark.parametrize(("share", "cot_theta"), [(1 + 1e-10, 1), (0.1, 2.5)])
def test_the_steepest_and_the_flattest_strut(s, share, cot_theta):
    V_Ed = q(f"{share * 200 * 450 * 0.54 * 15 / 2!r} N")
    assert shear.truss(s, made_of(), mm(200), mm(500), V_Ed).cot_theta.value.si == near(cot_theta)


def resist(s, A_s, d_2, flange=None, elastic=False):
    """The axis is held at 200 mm, and the bars yield up to 500 × 3.5 / 5.5 = 318.18 mm."""
    m, section = made_of(), ConcreteSection(mm(200), mm(550), mm(500), mm(d_2), flange)
    block = bending.stress_block(s, m, "parabola", q(0.4))
    bending.M_Rd(s, m, block, section, mm2(A_s), mm2(400), elastic)


@pytest.mark.parametrize(("d_2", "counts"), [(160, True), (161, False)])
def test_compression_steel_counts_within_the_block(s, d_2, counts):
    resist(s, 2000, d_2)
    assert ("F_s2_R" in s) == counts


def test_displaced_concrete_is_at_its_strength_past_two_per_mille(s):
    resist(s, 2000, 40)
    assert s["sigma_c2_R"].value.si == near(15e6)


@pytest.mark.parametrize(("A_s", "helped"), [(2650, False), (2665, True)])
def test_the_outstands_help_the_bars_to_yield(s, A_s, helped):
    resist(s, A_s, 40, Flange(mm(600), mm(50)), elastic=True)
    assert s["F_c_y"].value.si == near((0.8 * 200 * 3500 / 11 + 400 * 50) * 15)  # 2659 mm² × 400
    assert ("sigma_s2_y" in s) == helped
