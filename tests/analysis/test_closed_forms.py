"""Expected values are closed forms of elastic beam theory, written out beside each test."""

from math import sqrt

import pytest
from pytest import approx

from calcsheet.analysis import Extreme, PointForce, UniformLoad, envelope

L, W, P = 4.2, 7300.0, 11000.0


def uniform(count, w=W):
    return tuple(UniformLoad(span, w) for span in range(count))


def exactly(value):
    return approx(value, rel=1e-11, abs=0)


# The three-moment equation gives these multiples of wL² and wL.
@pytest.mark.parametrize(
    ("moments", "reactions"),
    [
        ([0, 0], [1 / 2, 1 / 2]),
        ([0, -1 / 8, 0], [3 / 8, 10 / 8, 3 / 8]),
        ([0, -1 / 10, -1 / 10, 0], [4 / 10, 11 / 10, 11 / 10, 4 / 10]),
        ([0, -3 / 28, -2 / 28, -3 / 28, 0], [11 / 28, 32 / 28, 26 / 28, 32 / 28, 11 / 28]),
    ],
)
def test_equal_spans(moments, reactions):
    count = len(moments) - 1
    beam = envelope((L,) * count, uniform(count))
    for support, (moment, reaction) in enumerate(zip(moments, reactions, strict=True)):
        assert beam.support_moment(support, "min").value == exactly(moment * W * L**2)
        assert beam.reaction(support, "max").value == exactly(reaction * W * L)
    # The sagging peak is R²/2w, where the shear is zero; the left one of the two is reported.
    R = reactions[0] * W * L
    assert beam.extreme("moment", "max") == Extreme(exactly(R**2 / 2 / W), exactly(R / W), 0, ())


def test_simple_span():
    beam = envelope((L,), uniform(1))
    assert beam.extreme("deflection", "max").value == exactly(5 * W * L**4 / 384)
    assert beam.extreme("shear", "min") == Extreme(exactly(-W * L / 2), L, 0, ())
    assert beam.extreme("moment", "min") == Extreme(0.0, 0.0, 0, ())
    assert repr(beam.at("deflection", "min", 0, L)) == "0.0"
    assert beam.hogging_lengths(0) == (0, 0)


def test_two_unequal_spans():
    hogging = W * (3**3 + 5**3) / (8 * (3 + 5))
    beam = envelope((3.0, 5.0), uniform(2))
    assert beam.extreme("moment", "min") == Extreme(exactly(-hogging), 3.0, 0, ())
    assert beam.at("shear", "max", 0, 3.0) == exactly(-W * 3 / 2 - hogging / 3)
    assert beam.at("shear", "max", 1, 0.0) == exactly(W * 5 / 2 + hogging / 5)
    assert beam.hogging_lengths(0) == (0, exactly(2 * hogging / (W * 3)))
    assert beam.hogging_lengths(1) == (exactly(2 * hogging / (W * 5)), 0)


def test_point_load_off_centre():
    a, b = 3.0, L - 3.0
    beam = envelope((L,), (PointForce(0, P, a),))
    assert beam.extreme("moment", "max") == Extreme(exactly(P * a * b / L), a, 0, ())
    sag = beam.extreme("deflection", "max")
    assert sag.value == exactly(P * b * (L**2 - b**2) ** 1.5 / (9 * sqrt(3) * L))
    assert sag.x == exactly(sqrt((L**2 - b**2) / 3))
    assert beam.at("shear", "max", 0, a) == exactly(P * b / L)
    assert beam.at("shear", "min", 0, a) == exactly(-P * a / L)
    jump = [value for x, value in beam.curve("shear", "max") if x == a]
    assert jump == [exactly(P * b / L), exactly(-P * a / L)]


def test_central_point_loads_on_two_spans():
    beam = envelope((L, L), (PointForce(0, P, L / 2), PointForce(1, P, L / 2)))
    assert beam.support_moment(1, "min").value == exactly(-3 * P * L / 16)
    assert beam.extreme("moment", "max").value == exactly(5 * P * L / 32)


def test_half_loaded_span():
    peak = envelope((L,), (UniformLoad(0, W, L / 2),)).extreme("moment", "max")
    assert (peak.value, peak.x) == exactly((9 * W * L**2 / 128, 5 * L / 8))


def test_a_plateau_is_reported_at_its_left_end():
    beam = envelope((L,), (PointForce(0, P, L / 3), PointForce(0, P, 2 * L / 3)))
    assert beam.extreme("moment", "max") == Extreme(exactly(P * L / 3), L / 3, 0, ())
    assert beam.at("shear", "max", 0, L / 2) == 0


@pytest.mark.parametrize(
    "load", [PointForce(0, P, 0.3), PointForce(0, P, 0.1 + 0.2), PointForce(1, P, 0.0)]
)
def test_a_load_on_a_support_goes_straight_into_it(load):
    beam = envelope((0.3, L), (), (load,))
    assert beam.reaction(1, "max") == Extreme(P, 0.3, 0, (load.span,))
    assert beam.reaction(1, "min").value == beam.reaction(0, "max").value == 0
    assert beam.extreme("shear", "max").value == beam.extreme("shear", "min").value == 0


# With hogging m·wL² at one end, EIδ/wL⁴ = (ξ - 2ξ³ + ξ⁴)/24 - m(ξ - ξ³)/6.
@pytest.mark.parametrize(
    ("loaded", "m", "rounded"),
    [((0, 1, 2), 1 / 10, 2.65), ((0,), 1 / 15, 3.4), ((0, 2), 1 / 20, 3.81)],
)
def test_end_span_deflection_of_three_spans(loaded, m, rounded):
    beam = envelope((1.0,) * 3, tuple(UniformLoad(span, 384.0) for span in loaded))
    places = [step / 10000 for step in range(10000)]
    sampled = max(16 * (x - 2 * x**3 + x**4) - 64 * m * (x - x**3) for x in places)
    assert beam.extreme("deflection", "max").value == approx(sampled, rel=1e-7)
    assert sampled == approx(rounded, rel=0.005)  # the customary figures, to their rounding


def test_patterns_on_three_spans():
    beam = envelope((L,) * 3, (), uniform(3))
    assert beam.extreme("moment", "min") == Extreme(exactly(-7 * W * L**2 / 60), L, 0, (0, 1))
    assert beam.extreme("deflection", "max").loaded == (0, 2)
    middle = Extreme(exactly(3 * W * L**2 / 40), exactly(1.5 * L), 1, (1,))
    assert beam.extreme("moment", "max", 1) == middle
    assert beam.reaction(0, "min") == Extreme(exactly(-W * L / 20), 0, 0, (1,))
    assert beam.hogging_lengths(0) == beam.hogging_lengths(1) == (L, L)


def test_fifty_spans_approach_the_endless_beam():
    beam = envelope((L,) * 50, (), uniform(50))
    assert beam.support_moment(25, "min").value == approx(-W * L**2 * (1 + sqrt(3)) / 24)
    assert beam.extreme("moment", "max", 25).value == approx(W * L**2 / 12)


def test_loads_that_cancel_leave_exact_zeros():
    beam = envelope((L, L), (UniformLoad(0, 0.1), UniformLoad(0, 0.2), UniformLoad(0, -0.3)))
    assert beam.extreme("moment", "max") == Extreme(0, 0, 0, ())
    assert {value for _, value in beam.curve("deflection", "min")} == {0}
    assert beam.hogging_lengths(1) == (0, 0)


def test_a_curve_has_a_point_every_24th_of_the_span():
    points = envelope((L, L), uniform(2)).curve("moment", "max")
    assert [x for x, _ in points] == approx([L * step / 24 for step in range(49)])
