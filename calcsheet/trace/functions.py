"""The functions that formulas may use."""

from collections.abc import Iterable, Mapping

from calcsheet.errors import CalcError
from calcsheet.quantities import ANGLE, parse_unit
from calcsheet.trace.expr import Condition, Expr, Operand, apply, as_expr, common_owner, compare
from calcsheet.trace.nodes import (
    Empirical,
    Node,
    NumberIn,
    Ref,
    is_op,
    names_in,
    rewrite,
    walk,
)
from calcsheet.trace.operations import takes_angle

pi = apply("pi")


def quantity(value: Operand) -> Expr:
    """A constant with a unit, printed as it stands."""
    return as_expr(value)


def sqrt(value: Operand) -> Expr:
    return apply("sqrt", value)


def root(value: Operand, degree: Operand) -> Expr:
    return apply("root", value, degree)


def minimum(first: Operand, *others: Operand) -> Expr:
    return apply("min", first, *others) if others else as_expr(first)


def maximum(first: Operand, *others: Operand) -> Expr:
    return apply("max", first, *others) if others else as_expr(first)


def total(terms: Iterable[Operand]) -> Expr:
    listed = list(terms)
    if not listed:
        raise CalcError("a sum needs at least one term.")
    return apply("add", *listed) if len(listed) > 1 else as_expr(listed[0])


def _rounded(op: str, value: Operand, step: "Operand | None") -> Expr:
    return apply(op, value) if step is None else apply(op, value, step)


def ceil(value: Operand, step: "Operand | None" = None) -> Expr:
    """Round up to a whole number, or to a multiple of `step`."""
    return _rounded("ceil", value, step)


def floor(value: Operand, step: "Operand | None" = None) -> Expr:
    """Round down to a whole number, or to a multiple of `step`."""
    return _rounded("floor", value, step)


def nearest(value: Operand, step: "Operand | None" = None) -> Expr:
    """Round to the nearest whole number or multiple of `step`; halves go away from zero."""
    return _rounded("round", value, step)


def sin(angle: Operand) -> Expr:
    return apply("sin", angle)


def cos(angle: Operand) -> Expr:
    return apply("cos", angle)


def tan(angle: Operand) -> Expr:
    return apply("tan", angle)


def asin(ratio: Operand) -> Expr:
    return apply("asin", ratio)


def acos(ratio: Operand) -> Expr:
    return apply("acos", ratio)


def atan(ratio: Operand) -> Expr:
    return apply("atan", ratio)


def exp(value: Operand) -> Expr:
    return apply("exp", value)


def ln(value: Operand) -> Expr:
    return apply("ln", value)


def log10(value: Operand) -> Expr:
    return apply("log10", value)


def between(lowest: Operand, value: Operand, highest: Operand) -> Condition:
    return compare(["le", "le"], [lowest, value, highest])


def empirical(formula: Operand, units: Mapping[Expr, str], unit: str = "") -> Expr:
    """Take each value in `units` as a bare number in its unit; the result is in `unit`."""
    expr = as_expr(formula)
    used = names_in(expr.node)
    declared = {}
    for value, text in units.items():
        if not (isinstance(value, Expr) and isinstance(value.node, Ref)):
            raise CalcError('empirical units go with named values, as in {f_ck: "MPa"}.')
        if value.node.name not in used:
            raise CalcError(f"{value.node.name} is given an empirical unit but is not in the term.")
        declared[value.node.name] = parse_unit(text)

    def strip(node: Node) -> Node | None:
        if isinstance(node, Ref) and node.name in declared:
            return NumberIn(node, declared[node.name])
        return None

    node = Empirical(rewrite(expr.node, strip), parse_unit(unit))
    _refuse_stripped_angles(node)
    return Expr(node, common_owner([expr, *units]), expr.depth + 1, expr.size + 1)


def _refuse_stripped_angles(term: Node) -> None:
    """30° taken as the bare number 30 would be read as 30 radians, unless π converts it."""
    for call in (node for node in walk(term) if takes_angle(node)):
        inside = list(walk(call))
        if any(is_op(node, "pi") for node in inside):
            continue
        for node in inside:
            if (
                isinstance(node, NumberIn)
                and node.unit.dimension == ANGLE
                and node.unit.factor != 1
            ):
                raise CalcError(
                    f"{node.arg.name} is taken as a bare number, which sin, cos and tan would read "
                    "as radians. Declare no unit for it, or work out that function in its own step."
                )
