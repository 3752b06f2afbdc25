"""Numbers with units.

In: typed text, or a pint quantity from any registry. Out: a `Value`, which is a number and a
`Unit` that remembers how it was written; the arithmetic of dimensions; and the unit to show a
result in. The definitions, spellings and display units are data in `units/`.
"""

from calcsheet.quantities.catalogue import in_base_units, ureg
from calcsheet.quantities.dimensions import (
    ANGLE,
    DIMENSIONLESS,
    FORCE,
    LENGTH,
    TEMPERATURE,
    Dimension,
    describe,
    divide,
    exponents,
    is_whole,
    make_dimension,
    multiply,
    power,
)
from calcsheet.quantities.exchange import from_pint, is_pint
from calcsheet.quantities.reader import read_quantity, respellings
from calcsheet.quantities.suggest import suggest_unit
from calcsheet.quantities.systems import in_system
from calcsheet.quantities.unit import NO_UNIT, Unit
from calcsheet.quantities.unit_parser import parse_unit
from calcsheet.quantities.value import Value

__all__ = [
    "ANGLE",
    "DIMENSIONLESS",
    "FORCE",
    "LENGTH",
    "NO_UNIT",
    "TEMPERATURE",
    "Dimension",
    "Unit",
    "Value",
    "describe",
    "divide",
    "exponents",
    "from_pint",
    "in_base_units",
    "in_system",
    "is_pint",
    "is_whole",
    "make_dimension",
    "multiply",
    "parse_unit",
    "power",
    "read_quantity",
    "respellings",
    "suggest_unit",
    "ureg",
]
