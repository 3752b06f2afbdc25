"""The functions of the Python API, under the names that engineers type."""

import math
from collections.abc import Callable
from typing import NamedTuple

from calcsheet.errors import CalcError, did_you_mean
from calcsheet.quantities import DIMENSIONLESS
from calcsheet.trace import functions
from calcsheet.trace.dimensions import kind_of
from calcsheet.trace.expr import Expr, apply
from calcsheet.trace.nodes import Num, names_in
from calcsheet.trace.operations import MAX_NODES, OPERATIONS, Operation

LARGEST_EXPONENT = 1000
_MOST_DECIMALS = 15


class Function(NamedTuple):
    """A function in a formula: how it is built and typed, and how many values it takes."""

    build: Callable[..., Expr]
    usage: str
    fewest: int = 1
    most: int = 1


def bare_number(expr: Expr) -> float | None:
    """The number that was typed, if the formula is only a number with no unit."""
    node = expr.node
    return node.value.number if isinstance(node, Num) and not node.value.unit.label else None


def power(base: Expr, exponent: Expr) -> Expr:
    """The base raised to the exponent, unless that is absurdly large."""
    if abs(bare_number(exponent) or 0) > LARGEST_EXPONENT:
        raise CalcError(f"An exponent may be at most {LARGEST_EXPONENT}. Check the formula.")
    return apply("pow", base, exponent)


def _round(value: Expr, second: Expr | None = None) -> Expr:
    if second is None:
        return functions.nearest(value)
    decimals = bare_number(second)
    if decimals is not None and decimals.is_integer() and abs(decimals) <= _MOST_DECIMALS:
        return value.__round__(int(decimals))
    values = second.owner or {}
    # A name that is lost to an error, or not yet worked out, has no unit to look at.
    unknown = any(name not in values for name in names_in(second.node))
    if unknown or kind_of(second.node, values).dimension != DIMENSIONLESS:
        return functions.nearest(value, second)
    raise CalcError(
        "Give round a whole number of decimals, as in round(x, 2), or a step with a unit. "
        "For a multiple of a pure number, write nearest(x, step)."
    )


def _of_row(op: str, row: Operation) -> Function:
    def build(*args: Expr) -> Expr:
        number = bare_number(args[0]) if row.takes == "angle" else None
        if number is not None and abs(number) > math.tau:
            raise CalcError(f"The angle has no unit. Write {number:g} deg or {number:g} rad.")
        return apply(op, *args)

    return Function(build, row.usage, *row.arguments)


# Besides the operations themselves, these are other ways to write one.
_FUNCTIONS = {
    **{row.typed: _of_row(op, row) for op, row in OPERATIONS.items()},
    "cbrt": Function(lambda value: functions.root(value, 3), "x"),
    "pow power": Function(power, "x, 2", 2, 2),
    "sum total": Function(lambda *terms: functions.total(terms), "a, b", 1, MAX_NODES),
    "round": Function(_round, "x, 2", 1, 2),
}
FUNCTIONS = {name: function for names, function in _FUNCTIONS.items() for name in names.split()}

_ADVICE = {
    "log": "'log' is ambiguous. Write ln for the natural logarithm, or log10.",
    "sqr": "'sqr' is ambiguous. Write sqrt(x) for the root, or x^2 for the square.",
    "if": "A formula cannot hold a decision. Use a step with 'if', 'then' and 'else'.",
    "between": "'between' is a condition, so it belongs in a 'check' or an 'if'.",
    "roundup": "Write ceil(x) or ceil(x, step) to round up.",
    "rounddown": "Write floor(x) or floor(x, step) to round down.",
    "int": "Write floor(x) to round down.",
    "sinh": "Write (exp(x) - exp(-x)) / 2 for the hyperbolic sine.",
    "cosh": "Write (exp(x) + exp(-x)) / 2 for the hyperbolic cosine.",
    "tanh": "Write (exp(2*x) - 1) / (exp(2*x) + 1) for the hyperbolic tangent.",
    "asinh": "Write ln(x + sqrt(x^2 + 1)) for the inverse hyperbolic sine.",
    "acosh": "Write ln(x + sqrt(x^2 - 1)) for the inverse hyperbolic cosine.",
    "atanh": "Write ln((1 + x) / (1 - x)) / 2 for the inverse hyperbolic tangent.",
    "sign": "Write x / abs(x) for the sign of a value that is not zero.",
    "log2": "Write ln(x) / ln(2) for the logarithm to base 2.",
    "cot": "Write 1 / tan(x) for the cotangent.",
    "radians": "An angle carries its unit, so it needs no converting. Write sin(30 deg).",
    "degrees": "An angle carries its unit. To show it in degrees, end the step with -> deg.",
}


def why_no_function(name: str) -> str:
    """What to say of a name that is called and is not a function."""
    hint = did_you_mean(name, FUNCTIONS) or f" The functions are {', '.join(sorted(FUNCTIONS))}."
    return _ADVICE.get(name.lower()) or f"'{name}' is not a function.{hint}"
