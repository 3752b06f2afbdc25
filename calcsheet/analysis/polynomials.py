"""Polynomials of low degree, as tuples of coefficients with the constant first."""

from collections.abc import Iterable
from itertools import pairwise, zip_longest

Polynomial = tuple[float, ...]

_MOST_STEPS = 100
_RESOLUTION = 1e-15  # as a share of the interval searched


def value_at(polynomial: Polynomial, x: float) -> float:
    value = 0.0
    for coefficient in reversed(polynomial):
        value = value * x + coefficient
    return value


def summed(polynomials: Iterable[Polynomial]) -> Polynomial:
    return tuple(map(sum, zip_longest(*polynomials, fillvalue=0.0)))


def derivative(polynomial: Polynomial) -> Polynomial:
    return tuple(power * c for power, c in enumerate(polynomial) if power)


def integral(polynomial: Polynomial, constant: float, factor: float = 1.0) -> Polynomial:
    """The integral of `factor` times the polynomial that equals `constant` at zero."""
    return (constant, *(factor * c / power for power, c in enumerate(polynomial, 1)))


def roots(polynomial: Polynomial, start: float, end: float, noise: float = 0.0) -> list[float]:
    """The zeros strictly between start and end, in order. Values within `noise` count as zero.

    Between its turning points a polynomial is monotonic, so no crossing can be missed.
    """
    if not any(polynomial[1:]):
        return []
    slope = derivative(polynomial)
    stations = [(x, value_at(polynomial, x)) for x in (start, *roots(slope, start, end), end)]
    found = []
    for (left, at_left), (right, at_right) in pairwise(stations):
        if abs(at_left) <= noise:
            found.append(left)
        elif abs(at_right) > noise and (at_left < 0) != (at_right < 0):
            found.append(_crossing(polynomial, slope, left, right, rising=at_left < 0))
    return [x for x in found if start < x < end]


def _crossing(
    polynomial: Polynomial, slope: Polynomial, left: float, right: float, rising: bool
) -> float:
    """Newton's method, with bisection whenever a step would leave the bracket."""
    resolution = _RESOLUTION * max(abs(left), abs(right))
    x = (left + right) / 2
    for _ in range(_MOST_STEPS):
        value, gradient = value_at(polynomial, x), value_at(slope, x)
        if (value < 0) == rising:
            left = x
        else:
            right = x
        step = value / gradient if gradient else right - left
        if value == 0 or min(abs(step), right - left) <= resolution:
            break
        x = x - step if left < x - step < right else (left + right) / 2
    return x
