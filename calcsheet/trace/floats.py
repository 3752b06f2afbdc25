"""Arithmetic on floats that refuses what is undefined, and does not count round-off as a result."""

import math
from collections.abc import Callable

from calcsheet.errors import CalcError

# Two values this close are equal: 36 in and 3 ft differ only by binary round-off.
TOLERANCE = 1e-9
# A sum this much smaller than its terms is nothing but round-off.
NOISE = 1e-12


class UndefinedError(CalcError):
    """Arithmetic that has no finite real result."""


def equal(a: float, b: float) -> bool:
    """Whether two sizes differ by no more than round-off."""
    return math.isclose(a, b, rel_tol=TOLERANCE)


def add(*terms: float) -> float:
    """An exact sum, in which terms that cancel leave 0."""
    total = math.fsum(terms)
    return 0.0 if abs(total) <= NOISE * max(map(abs, terms)) else total


def kept(result: float, *operands: float) -> float:
    """The result, unless it has underflowed to zero."""
    if abs(result) < 1e-300 and all(operands):
        raise UndefinedError("is too small to represent")
    return result


def divide(a: float, b: float) -> float:
    if b == 0:
        raise UndefinedError("divides by zero")
    return kept(a / b, a)


def power(base: float, exponent: float) -> float:
    if base == 0 and exponent <= 0:
        raise UndefinedError("raises zero to a power that is not positive")
    if base < 0 and exponent != int(exponent):
        raise UndefinedError("takes a root of a negative value")
    return kept(math.pow(base, exponent), base)


def rounding(to_whole: Callable[[float], int]) -> Callable[..., float]:
    """A function that rounds to a multiple of a step, in the way that `to_whole` does."""

    def rounded(value: float, step: float = 1.0) -> float:
        if step <= 0:
            raise UndefinedError("rounds to a step that is not positive")
        steps = value / step
        nearest_half = round(2 * steps) / 2
        if equal(steps, nearest_half) and abs(steps - nearest_half) < 1e-6:
            steps = nearest_half
        return to_whole(steps) * step

    return rounded


def half_away_from_zero(value: float) -> int:
    return int(math.copysign(math.floor(abs(value) + 0.5), value))


def _wave(function: Callable[[float], float]) -> Callable[[float], float]:
    def snapped(angle: float) -> float:
        if abs(angle) > 1e6:
            raise UndefinedError("takes an angle too large to give a reliable result")
        result = function(angle)
        return 0.0 if abs(result) < NOISE * abs(angle) else result

    return snapped


sin, cos = _wave(math.sin), _wave(math.cos)


def tan(angle: float) -> float:
    if cos(angle) == 0:
        raise UndefinedError("takes the tangent of a right angle")
    return sin(angle) / cos(angle)


def arc(function: Callable[[float], float]) -> Callable[[float], float]:
    """An inverse sine or cosine that takes 1.0000000001 for 1."""

    def checked(ratio: float) -> float:
        if equal(abs(ratio), 1):
            return function(math.copysign(1, ratio))
        if abs(ratio) > 1:
            raise UndefinedError("needs a value from −1 to 1")
        return function(ratio)

    return checked


def logarithm(function: Callable[[float], float]) -> Callable[[float], float]:
    """A logarithm that refuses what is not positive."""

    def checked(value: float) -> float:
        if value <= 0:
            raise UndefinedError("takes the logarithm of a value that is not positive")
        return 0.0 if abs(value - 1) < NOISE else function(value)

    return checked
