"""Units of one family or system: built for a dimension, or as the counterpart of another unit."""

from functools import cache, lru_cache, reduce
from typing import Literal

from calcsheet.errors import DimensionError, QuantityError
from calcsheet.quantities.catalogue import unit_table
from calcsheet.quantities.dimensions import BASE_SYMBOLS, Dimension, describe, exponents
from calcsheet.quantities.unit import Product, Unit, UnitForm, make_unit
from calcsheet.quantities.unit_parser import one_group, parse_unit, raised, times

# The exponents of mass and length in heat capacity: whole, per mass and per volume.
_HEAT = ((1, 2), (0, 2), (1, -1))


@lru_cache(maxsize=1024)
def in_system(unit: Unit, system: Literal["si", "us"]) -> Unit:
    """The unit to show in a report in that system: itself, if it belongs or is neutral."""
    whole = unit_table("display")["counterparts"][system]["units"]
    if unit.label in whole:
        return parse_unit(whole[unit.label])
    counterparts = _counterparts(system)
    if not any(symbol in counterparts for symbol, _ in unit.form.terms()):
        return unit

    def swapped(product: Product) -> UnitForm:
        parts = (raised(counterparts.get(s, UnitForm(((s, 1),))), n) for s, n in product)
        return reduce(times, parts, UnitForm())

    below = (raised(swapped(group), -1) for group in unit.form.below)
    try:
        return make_unit(reduce(times, below, swapped(unit.form.above)))
    except QuantityError:
        return built_unit(unit.dimension, system)


@cache
def _counterparts(system: str) -> dict[str, UnitForm]:
    listed = unit_table("display")["counterparts"][system]["symbols"]
    return {old: parse_unit(new).form for new, symbols in listed.items() for old in symbols}


def built_unit(dimension: Dimension, family: str) -> Unit:
    """A unit for any whole dimension, from the family's force or power where one fits."""
    force, length, mass, degree, power, energy = unit_table("display")["base"][family]
    n = dict.fromkeys(BASE_SYMBOLS, 0) | exponents(dimension)
    if n["mass"] and n["time"] == -3 * n["mass"]:
        parts = [(power, n["mass"]), (length, n["length"] - 2 * n["mass"])]
    elif n["temperature"] == -1 and n["time"] == -2 and (n["mass"], n["length"]) in _HEAT:
        parts = [(energy, 1), (mass, n["mass"] - 1), (length, n["length"] - 2)]
    elif n["mass"] and n["time"] == -2 * n["mass"]:
        parts = [(force, n["mass"]), (length, n["length"] - n["mass"])]
    else:
        parts = [(mass, n["mass"]), (length, n["length"]), ("s", n["time"])]
    try:
        unit = _product([*parts, (degree, n["temperature"]), ("rad", n["angle"])])
    except QuantityError:
        return base_unit(dimension)
    return parse_unit(f"Δ{unit}") if unit.is_scale else unit


def base_unit(dimension: Dimension) -> Unit:
    """The coherent SI unit, in kg, m, s, K and rad."""
    try:
        return _product([(BASE_SYMBOLS[name], n) for name, n in exponents(dimension).items()])
    except QuantityError:
        raise DimensionError(f"No unit fits {describe(dimension)}.") from None


def _product(parts: list[tuple[str, int]]) -> Unit:
    forms = (raised(parse_unit(label).form, exponent) for label, exponent in parts if exponent)
    return make_unit(one_group(reduce(times, forms, UnitForm())))
