"""Chooses the unit of a result from its dimension, its size and its operands' units.

The choice is a matter of taste, never of truth: every candidate has the result's dimension.
"""

import math
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from typing import NamedTuple, TypeAlias

from calcsheet.errors import QuantityError
from calcsheet.quantities.catalogue import families, meaning, unit_table
from calcsheet.quantities.dimensions import (
    ANGLE,
    FORCE,
    LENGTH,
    STRESS,
    TEMPERATURE,
    Dimension,
    divide,
    exponents,
    multiply,
    power,
)
from calcsheet.quantities.systems import built_unit
from calcsheet.quantities.unit import NO_UNIT, Unit, UnitForm, make_unit
from calcsheet.quantities.unit_parser import parse_unit

Operands: TypeAlias = tuple[Unit, ...]

_SECTION_LENGTHS = {"mm", "cm", "in"}
_PARENTS = {"si": "si", "kgf": "si", "tf": "si", "us": "us", "kip": "us"}
# 25 000 mm²/m. A longer length from a moment and a stress is a lever arm, not a steel area.
_MOST_AREA_PER_WIDTH = 0.025


class _Choice(NamedTuple):
    """A unit for magnitudes from `low` to below `high`, in SI units."""

    unit: Unit
    low: float = 0.0
    high: float = math.inf


def suggest_unit(dimension: Dimension, si: float, operands: Sequence[Unit]) -> Unit:
    """The unit an engineer would write. Raises DimensionError if the dimension is not whole."""
    choices = _choices(dimension, tuple(dict.fromkeys(operands)))
    size = abs(si)
    for unit, low, high in choices:
        # Zero has no size to go by, so it takes an operand's unit or one that suits any size.
        if low <= size < high if size else unit in operands or (low, high) == (0, math.inf):
            return unit
    return choices[-1].unit


@lru_cache(maxsize=4096)
def _choices(dimension: Dimension, operands: Operands) -> tuple[_Choice, ...]:
    """In order of preference. The last takes any size."""
    operands = tuple(unit for unit in operands if unit.label)
    if not dimension:
        only_ratios = operands and all(unit.label in ("%", "‰") for unit in operands)
        return (_Choice(operands[0] if only_ratios else NO_UNIT),)
    if dimension == ANGLE:
        return (_Choice(parse_unit("°")),)
    family = _family(dimension, operands)
    if dimension == TEMPERATURE:
        return (_Choice(parse_unit("Δ°F" if _PARENTS[family] == "us" else "K")),)
    operands = tuple(unit for unit in operands if unit.dimension)
    return (
        *_per_width(dimension, operands, family),
        *_kept(dimension, operands),
        *_power_of_length(dimension, operands),
        *_usual(dimension, operands, family),
    )


def _family(dimension: Dimension, operands: Operands) -> str:
    """That of the first operand that has one; for a force or the like, of the first force."""
    symbols = [s for unit in operands for s, _ in unit.form.terms() if families()[s] != "neutral"]
    forces = [symbol for symbol in symbols if "[mass]" in meaning(symbol).dimension]
    deciding = forces if forces and "[mass]" in dimension else symbols
    return families()[deciding[0]] if deciding else "si"


def _has_length(terms: Sequence[tuple[str, int]]) -> bool:
    return any(meaning(symbol).dimension == LENGTH for symbol, _ in terms)


def _is_per_width(unit: Unit) -> bool:
    return _has_length(unit.form.above) and any(map(_has_length, unit.form.below))


def _per_width(dimension: Dimension, operands: Operands, family: str) -> Iterator[_Choice]:
    """A result stays per unit width where its dimension alone would cancel the width."""
    strips = {unit.dimension for unit in operands if _is_per_width(unit)}
    row = _rows(family, "width").get(dimension)
    if not strips or not row or dimension in strips:
        return
    others = {unit.dimension for unit in operands if not _is_per_width(unit)}
    has_width = any(unit.label in ("m", "ft") for unit in operands)
    if dimension == LENGTH:
        if strips == {FORCE} and {STRESS, LENGTH} <= others:
            yield _Choice(row[-1].unit, high=_MOST_AREA_PER_WIDTH)
    elif dimension == multiply(FORCE, LENGTH):
        if power(LENGTH, 3) in strips and LENGTH not in others:
            yield row[-1]
    elif dimension == FORCE or not has_width:
        yield row[-1]


def _kept(dimension: Dimension, operands: Operands) -> Iterator[_Choice]:
    """An operand's own unit, unless the number would be awkward."""
    smallest = unit_table("display")["smallest"]
    alike = [unit for unit in operands if unit.dimension == dimension]
    has_stress = any(unit.dimension == STRESS for unit in operands)
    for unit in sorted(alike, key=lambda unit: not _is_per_width(unit)):
        if _is_per_width(unit):
            # A steel area times a ratio of stresses is the depth of a stress block.
            if not (dimension == LENGTH and has_stress):
                yield _Choice(unit)
        elif len(alike) == len(operands) or unit.label in smallest:
            yield _Choice(unit, smallest.get(unit.label, 0) * unit.factor)
        else:
            yield _Choice(unit, 0.01 * unit.factor, 1e4 * unit.factor)


def _power_of_length(dimension: Dimension, operands: Operands) -> Iterator[_Choice]:
    """cm × cm³ is in cm⁴."""
    symbols = {symbol for unit in operands for symbol, _ in unit.form.terms()}
    if len(symbols) != 1 or set(dimension) != {"[length]"}:
        return
    symbol, exponent = symbols.pop(), exponents(dimension)["length"]
    if meaning(symbol).dimension == LENGTH:
        term = ((symbol, abs(exponent)),)
        try:
            unit = make_unit(UnitForm(term) if exponent > 0 else UnitForm((), (term,)))
        except QuantityError:
            return
        yield _Choice(unit, unit_table("display")["smallest"].get(unit.label, 0) * unit.factor)


def _usual(dimension: Dimension, operands: Operands, family: str) -> tuple[_Choice, ...]:
    kinds = [*_contexts(operands), "usual"]
    is_gravitational = family in ("kgf", "tf") and exponents(dimension).get("time") == -2
    for source in (family, _PARENTS[family]):
        for kind in kinds:
            if dimension in _rows(source, kind):
                return _rows(source, kind)[dimension]
        if is_gravitational:
            break
    alike = (unit for unit in operands if unit.dimension == dimension)
    return (_Choice(next(alike, None) or built_unit(dimension, family)),)


def _contexts(operands: Operands) -> Iterator[str]:
    symbols = {symbol for unit in operands for symbol, _ in unit.form.terms()}
    work = multiply(FORCE, LENGTH)
    if any(meaning(s).dimension in (work, divide(work, meaning("s").dimension)) for s in symbols):
        yield "energy"
    # A unit weight or a density times a thickness is a load on a floor, not a stress.
    weighs = any(
        unit.dimension == divide(STRESS, LENGTH) or exponents(unit.dimension).get("length") == -3
        for unit in operands
    )
    if symbols & _SECTION_LENGTHS and not weighs:
        yield "section"


@cache
def _rows(family: str, kind: str) -> dict[Dimension, tuple[_Choice, ...]]:
    rows = {}
    for usual, *others in unit_table("display")[family].get(kind, ()):
        sized = ((parse_unit(label), low, high) for label, low, high in others)
        choices = [
            _Choice(unit, low * unit.factor, high * unit.factor) for unit, low, high in sized
        ]
        rows[parse_unit(usual).dimension] = (*choices, _Choice(parse_unit(usual)))
    return rows
