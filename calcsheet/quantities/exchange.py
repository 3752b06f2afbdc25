"""Reads a pint quantity of any registry as a value."""

import math
from decimal import Decimal
from functools import lru_cache
from numbers import Real
from typing import Any, NamedTuple

import pint
from pint.facets.plain import PlainQuantity

from calcsheet.errors import QuantityError
from calcsheet.quantities.catalogue import families, meaning
from calcsheet.quantities.dimensions import (
    ANGLE,
    DIMENSIONLESS,
    TEMPERATURE,
    Dimension,
    make_dimension,
    multiply,
    power,
)
from calcsheet.quantities.systems import base_unit
from calcsheet.quantities.unit import Unit, UnitForm, make_unit
from calcsheet.quantities.value import Value

# What a registry calls the SI unit of each base dimension, and that unit's size in ours.
_ANCHORS = {
    "[length]": {"meter": 1.0, "metre": 1.0},
    "[mass]": {"kilogram": 1.0, "gram": 1e-3},
    "[time]": {"second": 1.0},
    "[temperature]": {"kelvin": 1.0},
    "[angle]": {"radian": 1.0},
}


class _Foreign(NamedTuple):
    """One named unit of another registry, and our symbol for it if we have one."""

    factor: float
    offset: float
    dimension: Dimension
    symbol: str | None


def is_pint(obj: object) -> bool:
    return isinstance(obj, PlainQuantity)


def from_pint(quantity: Any) -> Value:
    """The value of a quantity of any registry, going by what that registry means by its units."""
    number = _magnitude(quantity.magnitude)
    items = list(quantity.unit_items())
    if any(exponent % 1 for _, exponent in items):
        raise QuantityError(f"The unit '{quantity.units}' has a power that is not whole.")
    parts = [(_foreign(quantity._REGISTRY, name), int(exponent)) for name, exponent in items]  # noqa: SLF001
    unit = _same_unit(parts)
    try:
        value = Value(number, unit) if unit else _in_base_units(number, parts)
    except OverflowError:
        value = None
    if value is None or not math.isfinite(value.si):
        raise QuantityError(f"This quantity in '{quantity.units}' is too large to calculate with.")
    return value


def _magnitude(magnitude: object) -> float:
    if isinstance(magnitude, bool) or not isinstance(magnitude, Real | Decimal):
        kind = type(magnitude).__name__
        raise QuantityError(f"A quantity must hold one real number; this one holds a {kind}.")
    try:
        number = float(magnitude)
    except (OverflowError, ValueError):
        number = math.inf
    if not math.isfinite(number):
        raise QuantityError(f"A quantity must hold a finite number; this one holds {number}.")
    return number


def _same_unit(parts: list[tuple[_Foreign, int]]) -> Unit | None:
    # Forces come first, so that meter * kilonewton is kNm.
    ordered = sorted(parts, key=lambda part: "[mass]" not in part[0].dimension)
    terms = [(part.symbol, exponent) for part, exponent in ordered if part.symbol]
    if len(terms) < len(parts):
        return None
    above = tuple((symbol, n) for symbol, n in terms if n > 0)
    below = tuple((symbol, -n) for symbol, n in terms if n < 0)
    try:
        return make_unit(UnitForm(above, (below,) if below else ()))
    except QuantityError:
        return None


def _in_base_units(number: float, parts: list[tuple[_Foreign, int]]) -> Value:
    dimension = DIMENSIONLESS
    for part, exponent in parts:
        number *= part.factor**exponent
        dimension = multiply(dimension, power(part.dimension, exponent))
    if len(parts) == 1 and parts[0][1] == 1:
        number += parts[0][0].offset
    return Value(number, base_unit(dimension))


@lru_cache(maxsize=1024)
def _foreign(units: Any, name: str) -> _Foreign:
    unit = units.UnitsContainer({name: 1})
    scale, roots = units.get_root_units(unit)
    root_factor, dimension = 1.0, DIMENSIONLESS
    for root, exponent in units.Quantity(1, roots).unit_items():
        size, kind = _root(units, root, name)
        root_factor *= size ** float(exponent)
        dimension = multiply(dimension, power(kind, float(exponent)))
    offset = float(units.Quantity(0, unit).to_root_units().magnitude) * root_factor
    if offset and dimension != TEMPERATURE:
        raise QuantityError(f"'{name}' does not start from zero. Convert it to a plain unit first.")
    factor = float(scale) * root_factor
    symbol = _our_symbol(name, units.get_symbol(name), _Foreign(factor, offset, dimension, None))
    return _Foreign(factor, offset, dimension, symbol)


def _root(units: Any, root: str, name: str) -> tuple[float, Dimension]:
    """The size and dimension of a unit that the registry defines by no other."""
    one = units.Quantity(1, units.UnitsContainer({root: 1}))
    if not one.dimensionality and root in ("radian", "count"):
        return 1.0, ANGLE if root == "radian" else DIMENSIONLESS
    for key in one.dimensionality:
        for anchor, size in _ANCHORS.get(key, {}).items():
            try:
                return float(one.m_as(anchor)) * size, make_dimension({key: 1})
            except pint.PintError:
                continue
    raise QuantityError(
        f"Cannot use '{name}': it is not made of length, mass, time, temperature and angle "
        "in units that its registry relates to SI."
    )


def _our_symbol(name: str, their_symbol: str, theirs: _Foreign) -> str | None:
    def is_same(symbol: str) -> bool:
        ours = meaning(symbol)
        return (
            ours.dimension == theirs.dimension
            and math.isclose(ours.factor, theirs.factor, rel_tol=1e-13)
            and math.isclose(ours.offset, theirs.offset, rel_tol=1e-13)
            # Rankine has the size of Δ°F but is an absolute temperature.
            and symbol.startswith("Δ") == name.startswith("delta_")
        )

    candidates = [their_symbol] if their_symbol in families() else []
    return next(filter(is_same, [*candidates, *families()]), None)
