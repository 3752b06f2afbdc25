"""Limits that no ordinary member reaches. Expected values are separate arithmetic."""

import pytest

from calcsheet.codes.bs8110 import bending, deflection, detailing
from calcsheet.trace.functions import quantity
from calcsheet.trace.recording.drafts import is_true
from calcsheet.trace.recording.tracer import Tracer


@pytest.mark.parametrize(
    ("f_y", "h", "percent", "gap"),
    [
        (460, 200, 0.5, None),
        (460, 201, 0.5, 2 * 70500 / 460),
        (460, 201, 0.299, None),
        (460, 201, 0.3, 70500 / 460 / 0.3),
        (460, 201, 1.2, 70500 / 460),
        (250, 250, 1, None),
        (250, 251, 1, 282),
        (251, 250, 1, 70500 / 251),
    ],
)
def test_gaps_in_a_slab(f_y, h, percent, gap):
    """BS 8110-1 clause 3.12.11.2.7."""
    given = (f"{f_y} MPa", f"{1600 * percent:g} mm2/m", f"{h} mm", "160 mm")
    f_y, A_req, h, d = map(quantity, given)
    limited = is_true(detailing.slab_gap_is_limited(f_y, A_req, h, d))
    found = 1000 * detailing.greatest_slab_gap(f_y, A_req, d).value.si
    assert (found if limited else None) == pytest.approx(gap)


@pytest.mark.parametrize(("area", "factor"), [("2900 mm2", 1 + 29 / 59), ("3500 mm2", 1.5)])
def test_the_factor_for_compression_steel_stops_at_three_percent(area, factor):
    found = deflection.compression_factor(Tracer("Beam"), quantity(area), quantity("0.1 m2"), "")
    assert found.value.si == pytest.approx(factor)


def test_least_compression_steel_in_a_slab():
    found = bending.least_compression_steel(None, quantity("200 mm"))
    assert found.value.si == pytest.approx(400e-6)


def test_depth_at_which_compression_bars_yield():
    found = bending.d_2_max(Tracer("Beam"), quantity("460 MPa"), quantity("400 mm"))
    assert found.value.si == pytest.approx(0.2 * (1 - 400.2 / 700))
