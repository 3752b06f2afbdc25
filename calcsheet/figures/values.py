"""The values that a figure is given: checked, measured, and turned into labels."""

from __future__ import annotations

from calcsheet.errors import CalcError, DimensionError
from calcsheet.quantities import parse_unit
from calcsheet.trace.drawing import Part, Symbol
from calcsheet.trace.expr import Operand, as_expr
from calcsheet.trace.nodes import Num, Ref
from calcsheet.trace.steps import Term


def term(value: Operand) -> Term:
    """The formula and the value of something that a figure is given."""
    expr = as_expr(value)
    return Term(expr.node, expr.value)


def amount(value: Operand | Term) -> Num | Ref:
    """The value alone, as part of a label."""
    found = value if isinstance(value, Term) else term(value)
    return found.expr if isinstance(found.expr, Ref) else Num(found.value)


def stated(value: Operand | Term) -> tuple[Part, ...]:
    """The label `symbol = value`, or the value alone if it has no name."""
    part = amount(value)
    return (Symbol(part.name), " = ", part) if isinstance(part, Ref) else (part,)


def measure(name: str, value: Operand, *like: str) -> float:
    """The size in SI units of a value that is of the same kind as one of the units `like`."""
    found = as_expr(value).value
    if all(found.unit.dimension != parse_unit(unit).dimension for unit in like):
        wanted = f"a unit such as {like[0]}" if like[0] else "no unit"
        raise DimensionError(
            f"{name} of a figure needs {wanted}, but has {found.unit.label or 'none'}."
        )
    return found.si


def length(name: str, value: Operand, *, zero: bool = False) -> float:
    """The length in metres of the argument `name`, which may be 0 only if `zero`."""
    size = measure(name, value, "mm")
    if size < 0 or (size == 0 and not zero):
        raise CalcError(f"{name} of a figure must be {'zero or more' if zero else 'above zero'}.")
    return size


def whole_number(name: str, value: Operand, least: int, most: int | None = None) -> int:
    """The argument `name` as a whole number within the limits, or an error."""
    size = measure(name, value, "")
    if abs(size - round(size)) > 1e-9 or round(size) < least or (most and round(size) > most):
        limits = f"from {least} to {most}" if most else f"of {least} or more"
        raise CalcError(f"{name} of a figure must be a whole number {limits}, not {size:g}.")
    return round(size)
