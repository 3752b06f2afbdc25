"""Every operation that a formula can hold. A new function is one row of `OPERATIONS`.

A row works its operation out twice: on pint quantities, which gives the result and its dimension,
and on floats in SI units, for searches, for replay and as a second opinion.
"""

import math
import operator
from collections.abc import Callable
from functools import reduce
from typing import Any, Literal, NamedTuple

from calcsheet.errors import CalcError
from calcsheet.quantities import ureg
from calcsheet.trace import floats
from calcsheet.trace.nodes import Node, Op

OnFloats = Callable[..., float]
# It is handed the row's `on_floats` and then the arguments, as quantities in SI units.
OnQuantities = Callable[..., Any]
Takes = Literal["anything", "alike", "pure", "angle"]
MAX_NODES = 5000  # in one formula


class Operation(NamedTuple):
    """How to work out one operator or function, and how it is typed.

    `takes` says what its arguments must be, and `verb` words the error when they are not alike.
    `typed` has its names in a job's formulas, and `usage` example arguments for messages.
    """

    on_floats: OnFloats
    on_quantities: OnQuantities
    takes: Takes
    verb: str = ""
    typed: str = ""
    usage: str = "x"
    arguments: tuple[int, int] = (1, 1)
    gives_angle: bool = False


def _algebra(on_floats: OnFloats, on_pint: Callable[..., Any], **how: Any) -> Operation:
    """Something that pint does itself, with any units."""
    return Operation(on_floats, lambda _, *args: on_pint(*args), "anything", **how)


def _sum(on_floats: OnFloats, sign: Callable[[Any, Any], Any], verb: str) -> Operation:
    def on_quantities(exactly: OnFloats, *terms: Any) -> Any:
        total, sizes = reduce(sign, terms), [term.magnitude for term in terms]
        # What is left of terms that cancel is round-off, which replay must be able to repeat.
        exact = exactly(*sizes)
        is_noise = abs(total.magnitude - exact) <= 2 * floats.NOISE * max(map(abs, sizes))
        return ureg.Quantity(exact, total.units) if is_noise else total

    return Operation(on_floats, on_quantities, "alike", verb)


def _alike(on_floats: OnFloats, verb: str, **how: Any) -> Operation:
    """A function of values of one kind, whose result is of that kind too."""

    def on_quantities(function: OnFloats, *args: Any) -> Any:
        unit = args[0].units
        return ureg.Quantity(function(*(arg.m_as(unit) for arg in args)), unit)

    return Operation(on_floats, on_quantities, "alike", verb, **how)


def _rounding(to_whole: Callable[[float], int], typed: str) -> Operation:
    return _alike(
        floats.rounding(to_whole), "round", typed=typed, usage="x, 25 mm", arguments=(1, 2)
    )


def _function(
    on_floats: OnFloats, typed: str, takes: Takes = "pure", gives_angle: bool = False, **how: Any
) -> Operation:
    """A function of pure numbers, or of an angle, for which a pure number is in radians."""

    def on_quantities(function: OnFloats, *args: Any) -> Any:
        numbers = (x.m_as("rad" if takes == "angle" and not x.unitless else "") for x in args)
        return ureg.Quantity(function(*numbers), "rad" if gives_angle else "")

    return Operation(on_floats, on_quantities, takes, typed=typed, gives_angle=gives_angle, **how)


_SEVERAL: dict[str, Any] = {"usage": "a, b", "arguments": (2, MAX_NODES)}

OPERATIONS: dict[str, Operation] = {
    "add": _sum(floats.add, operator.add, "add"),
    "sub": _sum(lambda a, b: floats.add(a, -b), operator.sub, "subtract"),
    "mul": _algebra(lambda a, b: floats.kept(a * b, a, b), operator.mul),
    "div": _algebra(floats.divide, operator.truediv),
    "neg": _algebra(operator.neg, operator.neg),
    "abs": _algebra(abs, abs, typed="abs"),
    "pow": _algebra(floats.power, lambda a, exponent: a ** exponent.m_as("")),
    "sqrt": _algebra(lambda a: floats.power(a, 0.5), lambda a: a**0.5, typed="sqrt"),
    "root": _algebra(
        lambda a, degree: floats.power(a, floats.divide(1, degree)),
        lambda a, degree: a ** (1 / degree.m_as("")),
        typed="root", usage="x, 3", arguments=(2, 2),
    ),
    "min": _alike(lambda *values: min(values), "compare", typed="min minimum", **_SEVERAL),
    "max": _alike(lambda *values: max(values), "compare", typed="max maximum", **_SEVERAL),
    "ceil": _rounding(math.ceil, "ceil ceiling"),
    "floor": _rounding(math.floor, "floor"),
    "round": _rounding(floats.half_away_from_zero, "nearest mround"),
    "pi": _function(lambda: math.pi, "pi", usage="", arguments=(0, 0)),
    "sin": _function(floats.sin, "sin", "angle", usage="30 deg"),
    "cos": _function(floats.cos, "cos", "angle", usage="30 deg"),
    "tan": _function(floats.tan, "tan", "angle", usage="30 deg"),
    "asin": _function(floats.arc(math.asin), "asin arcsin", gives_angle=True),
    "acos": _function(floats.arc(math.acos), "acos arccos", gives_angle=True),
    "atan": _function(math.atan, "atan arctan", gives_angle=True),
    "exp": _function(lambda a: floats.kept(math.exp(a)), "exp"),
    "ln": _function(floats.logarithm(math.log), "ln"),
    "log10": _function(floats.logarithm(math.log10), "log10 lg"),
}  # fmt: skip


def operation(name: str) -> Operation:
    """The row of that name. There is no default: a trace may come from a newer calcsheet."""
    if name not in OPERATIONS:
        raise CalcError(f"this calcsheet has no rule for '{name}', so it cannot vouch for it.")
    return OPERATIONS[name]


def takes_angle(node: Node) -> bool:
    """Whether it is a call such as sin(x)."""
    return type(node) is Op and operation(node.op).takes == "angle"
