"""Recognises a number as a power of ten or as a conversion between units."""

import math
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from calcsheet.quantities import Dimension, parse_unit
from calcsheet.quantities.dimensions import superscript
from calcsheet.review.experience import experience


class Conversion(NamedTuple):
    """A known conversion factor, with the unit symbols beside which it is suspect."""

    size: float
    written: str
    means: str
    symbols: frozenset[str]
    only_for: Dimension | None


@cache
def _known() -> list[tuple[float, Conversion]]:
    """Each with its distance from 1, as `gap` measures it."""
    return [(gap(1, each.size), each) for each in _listed()]


def _listed() -> Iterator[Conversion]:
    for entry in experience()["conversion"]:
        factor, symbols = entry["factor"], frozenset(entry["bare"])
        only_for = parse_unit(entry["only_for"]).dimension if "only_for" in entry else None
        forms = [
            (factor**n, f"{factor:g}{superscript(n) if n > 1 else ''}") for n in entry["powers"]
        ]
        if entry.get("prefixed"):
            forms += [(factor * 1000, f"{factor:g} × 1000"), (factor / 1000, f"{factor:g} / 1000")]
        for size, written in forms:
            yield Conversion(size, written, entry["means"], symbols, only_for)


def gap(ratio: float, size: float) -> float:
    """How far a positive ratio is from a size or from its reciprocal, as a fraction."""
    return abs(abs(math.log(ratio)) - abs(math.log(size)))


def conversions_near(ratio: float, tolerance: float) -> list[Conversion]:
    """The nearest first."""
    size = abs(math.log(ratio))
    near = [each for own, each in _known() if abs(size - own) <= tolerance]
    return sorted(near, key=lambda each: gap(ratio, each.size))


def power_of_ten(ratio: float, tolerance: float) -> int:
    """The exponent, or 0 if the positive ratio is no power of ten."""
    exponent = round(math.log10(ratio))
    return exponent if abs(math.log10(ratio) - exponent) * math.log(10) <= tolerance else 0
