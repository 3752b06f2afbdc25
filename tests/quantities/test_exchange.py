"""pint's default registry is the independent source of the expected values."""

import math

import pint
import pytest

from calcsheet.errors import QuantityError
from calcsheet.quantities import Value, from_pint, is_pint, parse_unit, read_quantity
from calcsheet.quantities.catalogue import families, meaning

# Our symbols that the default registry lacks or means differently.
THEIR_NAMES = {
    "µε": "ppm",
    "rev": "turn",
    "lb": "lbf",
    "lbm": "pound",
    "USgal": "gallon",
    "impgal": "imperial_gallon",
    "acre": "43560 * ft**2",
    "Btu": "Btu_it",
    "plf": "lbf/ft",
    "klf": "kip/ft",
    "psf": "lbf/ft**2",
    "ksf": "kip/ft**2",
    "tsf": "force_short_ton/ft**2",
    "pcf": "lbf/ft**3",
    "kcf": "kip/ft**3",
    "pci": "lbf/inch**3",
    "gpm": "gallon/minute",
    "cfm": "ft**3/minute",
    "cfs": "ft**3/second",
}


@pytest.fixture(scope="module")
def theirs():
    return pint.UnitRegistry()


def test_every_definition_agrees_with_the_default_registry(theirs):
    for symbol in families():
        one = theirs(THEIR_NAMES[symbol]) if symbol in THEIR_NAMES else theirs.Quantity(1, symbol)
        ours = float(meaning(symbol).factor) + meaning(symbol).offset
        assert ours == pytest.approx(one.to_base_units().magnitude, rel=1e-13, abs=0), symbol
        assert from_pint(one).unit.dimension == meaning(symbol).dimension, symbol


@pytest.mark.parametrize(
    ("unit", "label"),
    [
        ("m*kN", "kNm"),
        ("N/mm**2", "N/mm²"),
        ("pound", "lbm"),
        ("lbf", "lbf"),
        ("kip*ft", "kip·ft"),
        ("degree", "°"),
        ("radian", "rad"),
        ("degC", "°C"),
        ("degF", "°F"),
        ("delta_degC", "Δ°C"),
        ("1/degF", "1/Δ°F"),
        ("degR", "K"),
        ("degRe", "K"),
        ("percent", "%"),
        ("", ""),
        ("furlong", "m"),
        ("gram", "kg"),
        ("mPa", "kg/(m·s²)"),
        ("arcminute", "rad"),
    ],
)
def test_foreign_quantity_keeps_its_meaning(theirs, unit, label):
    quantity = theirs.Quantity(3, unit)
    value = from_pint(quantity)
    assert value.unit.label == label
    assert value.si == pytest.approx(quantity.to_base_units().magnitude, rel=1e-12)


def test_a_registry_with_its_own_idea_of_a_symbol():
    own = pint.UnitRegistry(["meter = [length] = m", "foot = 0.3 * meter = ft"])
    assert from_pint(own.Quantity(10, "ft")) == Value(3.0, parse_unit("m"))


@pytest.mark.parametrize(
    ("magnitude", "unit"),
    [(1j, "m"), (math.nan, "m"), (1e308, "km"), (1, "A"), (1, "bit"), (1, "dB"), (1, "m**0.5")],
)
def test_refused(theirs, magnitude, unit):
    with pytest.raises(QuantityError):
        from_pint(theirs.Quantity(magnitude, unit))


def test_to_pint():
    moment = read_quantity("2000 Nm").quantity
    assert is_pint(moment) and not is_pint(2.0)
    assert moment.to("kN*m").magnitude == moment.to("kNm").magnitude == pytest.approx(2)
    assert moment.to_base_units().magnitude == pytest.approx(2000)
    assert read_quantity("3 kNm/m").quantity.m_as("newton") == pytest.approx(3000)
    assert read_quantity("9 °F/m").quantity.m_as("K/m") == pytest.approx(5)


@pytest.mark.parametrize("text", ["2 kNm", "30°", "20 °C", "9 Δ°F", "5 lb", "3 ‰", "4", "2 psf"])
def test_round_trip(text):
    assert from_pint(read_quantity(text).quantity) == read_quantity(text)
