from math import inf, nan

import pytest

from calcsheet.analysis import PointForce, UniformLoad, envelope
from calcsheet.errors import CalcError


@pytest.mark.parametrize(
    ("spans", "message"),
    [
        ((), "1 to 50 spans"),
        ((1.0,) * 51, "has 51"),
        ((3.0, 0.0), "Span 2 is 0 m"),
        ((-3.0,), "above zero"),
        ((nan,), "Span 1"),
        ((inf,), "Span 1"),
        ((1e200,), "Check the value"),
    ],
)
def test_bad_spans(spans, message):
    with pytest.raises(CalcError, match=message):
        envelope(spans, ())


@pytest.mark.parametrize(
    ("load", "message"),
    [
        (PointForce(2, 1.0, 1.0), "no span 3"),
        (PointForce(-1, 1.0, 1.0), "no span 0"),
        (PointForce(0, 1.0, 3.001), "off span 1"),
        (PointForce(1, 1.0, -0.1), "off span 2"),
        (PointForce(0, 1.0, nan), "off span 1"),
        (PointForce(0, inf, 1.0), "Check its value"),
        (UniformLoad(0, nan), "Check its value"),
        (UniformLoad(0, 1.0, 1.0, 3.5), "off span 1"),
        (UniformLoad(0, 1.0, 2.0, 1.0), "beyond its start"),
        (UniformLoad(0, 1.0, 0.0, 0.0), "beyond its start"),
    ],
)
def test_bad_loads(load, message):
    for permanent, variable in [((load,), ()), ((), (load,))]:
        with pytest.raises(CalcError, match=message):
            envelope((3.0, 4.0), permanent, variable)


@pytest.mark.parametrize(
    ("method", "arguments", "message"),
    [
        ("extreme", ("torsion", "max"), "Unknown effect"),
        ("extreme", ("moment", "largest"), "Unknown sense"),
        ("extreme", ("moment", "max", -1), "no span"),
        ("at", ("moment", "max", 0, 3.5), "off span 1"),
        ("reaction", (3, "max"), "no support 4"),
        ("support_moment", (-1, "max"), "no support"),
        ("hogging_lengths", (2,), "no span 3"),
    ],
)
def test_bad_questions(method, arguments, message):
    with pytest.raises(CalcError, match=message):
        getattr(envelope((3.0, 4.0), ()), method)(*arguments)


def test_equal_beams_share_a_result_that_callers_cannot_spoil():
    beam = envelope((3.0,), (UniformLoad(0, 1.0),))
    assert envelope((3.0,), (UniformLoad(0, 1.0),), ()) is beam
    beam.curve("moment", "max").clear()
    assert beam.curve("moment", "max")
