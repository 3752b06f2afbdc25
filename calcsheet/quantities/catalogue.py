"""Loads `units/`: the pint registry, the tables, and what each symbol means."""

import math
import tomllib
from fractions import Fraction
from functools import cache
from typing import Any, Literal, NamedTuple

import pint

from calcsheet.quantities.dimensions import BASE_SYMBOLS, Dimension, make_dimension
from calcsheet.resources import data_folder

ureg: Any = pint.UnitRegistry(str(data_folder("units") / "definitions.txt"))


class Meaning(NamedTuple):
    """A symbol's name in the registry, and its size in coherent SI units."""

    name: str
    factor: Fraction
    offset: float
    dimension: Dimension


@cache
def unit_table(name: Literal["spellings", "display"]) -> dict[str, Any]:
    """The contents of `units/spellings.toml` or `units/display.toml`."""
    return tomllib.loads((data_folder("units") / f"{name}.toml").read_text(encoding="utf-8"))


@cache
def families() -> dict[str, str]:
    """Every symbol, with its family: neutral, si, kgf, tf, us or kip."""
    listed = unit_table("spellings")["symbols"]
    return {symbol: family for family, symbols in listed.items() for symbol in symbols}


@cache
def meaning(symbol: str) -> Meaning:
    """What a unit's symbol, such as kN, stands for."""
    name = ureg.get_name(symbol)
    unit = ureg.UnitsContainer({name: 1})
    factor, _ = ureg.get_root_units(unit)
    offset = ureg.Quantity(0.0, unit).to_root_units().magnitude
    dimension = make_dimension(ureg.get_dimensionality(unit))
    return Meaning(name, as_defined(factor), float(offset), dimension)


def as_defined(factor: float) -> Fraction:
    """The decimal that a factor was defined as, so that mm⁴ is 1e-12 to the last bit."""
    short = f"{factor:.14g}"
    return Fraction(short if math.isclose(float(short), factor, rel_tol=4e-16) else factor)


def in_base_units(size: float, dimension: Dimension) -> Any:
    """A pint quantity in m, kg, s, K and rad. Its powers need not be whole."""
    names = {ureg.get_name(BASE_SYMBOLS[key[1:-1]]): power for key, power in dimension.items()}
    return ureg.Quantity(size, ureg.UnitsContainer(names))
