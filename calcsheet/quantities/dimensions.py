"""Dimensions, their arithmetic and their names."""

import math
from collections.abc import Mapping
from fractions import Fraction
from functools import lru_cache
from typing import Any, TypeAlias

from pint.util import UnitsContainer

from calcsheet.errors import DimensionError

Dimension: TypeAlias = UnitsContainer

BASE_SYMBOLS = {"mass": "kg", "length": "m", "time": "s", "temperature": "K", "angle": "rad"}
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def _tidy(exponent: float) -> float:
    """The simple fraction that rounding has missed, so that three thirds make exactly one."""
    if not math.isfinite(exponent):
        raise DimensionError("A unit cannot be raised to so large a power.")
    simple = Fraction(exponent).limit_denominator(1000)
    if abs(simple - exponent) > 1e-9:
        return exponent
    return simple.numerator if simple.denominator == 1 else float(simple)


@lru_cache(maxsize=4096)
def _shared(powers: tuple[tuple[str, float], ...]) -> Dimension:
    # Equal dimensions are mostly one object, which spares the caches pint's slow comparison.
    return UnitsContainer(dict(powers))


def make_dimension(powers: Mapping[str, Any]) -> Dimension:
    """From pint's keys, such as `[length]`, and their exponents."""
    tidied = ((key, _tidy(float(powers[key]))) for key in sorted(powers))
    return _shared(tuple((key, exponent) for key, exponent in tidied if exponent))


def _of(**powers: int) -> Dimension:
    return make_dimension({f"[{name}]": exponent for name, exponent in powers.items()})


DIMENSIONLESS = _of()
LENGTH = _of(length=1)
FORCE = _of(mass=1, length=1, time=-2)
STRESS = _of(mass=1, length=-1, time=-2)
ANGLE = _of(angle=1)
TEMPERATURE = _of(temperature=1)

_NAMES = {
    DIMENSIONLESS: "a pure number",
    LENGTH: "a length",
    FORCE: "a force",
    STRESS: "a force per area",
    ANGLE: "an angle",
    TEMPERATURE: "a temperature",
    _of(length=2): "an area",
    _of(length=3): "a volume or section modulus",
    _of(length=4): "a second moment of area",
    _of(length=-1): "an inverse length",
    _of(mass=1): "a mass",
    _of(mass=1, length=-1): "a mass per length",
    _of(mass=1, length=-2): "a mass per area",
    _of(mass=1, length=-3): "a mass per volume",
    _of(mass=1, time=-1): "a mass per time",
    _of(time=1): "a time",
    _of(time=-1): "a frequency",
    _of(temperature=-1): "an inverse temperature",
    _of(length=1, time=-1): "a speed",
    _of(length=1, time=-2): "an acceleration",
    _of(length=2, time=-1): "an area per time",
    _of(length=3, time=-1): "a volume per time",
    _of(angle=1, time=-1): "an angular speed",
    _of(mass=1, time=-2): "a force per length",
    _of(mass=1, length=-2, time=-2): "a force per volume",
    _of(mass=1, length=2, time=-2): "a moment or energy",
    _of(mass=1, length=3, time=-2): "a bending stiffness",
    _of(mass=1, length=2, time=-2, angle=-1): "a moment per angle",
    _of(mass=1, length=2, time=-3): "a power",
    _of(mass=1, time=-3): "a power per area",
    _of(mass=1, length=-1, time=-1): "a dynamic viscosity",
    _of(mass=1, length=1, time=-3, temperature=-1): "a thermal conductivity",
    _of(mass=1, time=-3, temperature=-1): "a thermal transmittance",
}


@lru_cache(maxsize=4096)
def multiply(a: Dimension, b: Dimension) -> Dimension:
    return make_dimension(a * b)


@lru_cache(maxsize=4096)
def divide(a: Dimension, b: Dimension) -> Dimension:
    return make_dimension(a / b)


@lru_cache(maxsize=4096)
def power(a: Dimension, exponent: float) -> Dimension:
    return make_dimension(a**exponent)


def _powers(dimension: Dimension) -> dict[str, float]:
    powers: Mapping[str, Any] = dimension
    return {name: float(powers[f"[{name}]"]) for name in BASE_SYMBOLS if f"[{name}]" in powers}


@lru_cache(maxsize=4096)
def is_whole(dimension: Dimension) -> bool:
    """Whether every exponent is a whole number, as it is for anything that has a unit."""
    return all(exponent.is_integer() for exponent in _powers(dimension).values())


def exponents(dimension: Dimension) -> dict[str, int]:
    """The exponents of a whole dimension that are not zero, by the name of the base dimension."""
    if not is_whole(dimension):
        raise DimensionError(f"No unit fits {describe(dimension)}: its powers are not whole.")
    return {name: int(exponent) for name, exponent in _powers(dimension).items()}


def describe(dimension: Dimension) -> str:
    """Words for a message, such as "a force per area"."""
    if dimension in _NAMES:
        return _NAMES[dimension]
    parts = (BASE_SYMBOLS[name] + _raised(n) for name, n in _powers(dimension).items())
    return "a quantity in " + "·".join(parts)


def superscript(exponent: int) -> str:
    """A whole power in raised digits, such as ⁻³."""
    return str(exponent).translate(_SUPERSCRIPTS)


def _raised(exponent: float) -> str:
    if exponent.is_integer() and abs(exponent) < 1000:
        return "" if exponent == 1 else superscript(int(exponent))
    simple = Fraction(exponent).limit_denominator(12)
    is_simple = simple.denominator > 1 and float(simple) == exponent
    return f"^({simple})" if is_simple else f"^({exponent:g})"
