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
    """The square root of a value that is not negative."""
    return apply("sqrt", value)


def root(value: Operand, degree: Operand) -> Expr:
    """The root of the given degree: `root(x, 3)` is the cube root."""
    return apply("root", value, degree)


def minimum(first: Operand, *others: Operand) -> Expr:
    """The least of several values. The report shows which governs."""
    return apply("min", first, *others) if others else as_expr(first)


def maximum(first: Operand, *others: Operand) -> Expr:
    """The greatest of several values. The report shows which governs."""
    return apply("max", first, *others) if others else as_expr(first)


def total(terms: Iterable[Operand]) -> Expr:
    """The sum of one or more terms."""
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
    """The sine of an angle. A pure number counts as radians."""
    return apply("sin", angle)


def cos(angle: Operand) -> Expr:
    """The cosine of an angle. A pure number counts as radians."""
    return apply("cos", angle)


def tan(angle: Operand) -> Expr:
    """The tangent of an angle. A pure number counts as radians."""
    return apply("tan", angle)


def asin(ratio: Operand) -> Expr:
    """The angle that has this sine."""
    return apply("asin", ratio)


def acos(ratio: Operand) -> Expr:
    """The angle that has this cosine."""
    return apply("acos", ratio)


def atan(ratio: Operand) -> Expr:
    """The angle that has this tangent."""
    return apply("atan", ratio)


def exp(value: Operand) -> Expr:
    """e to the power of a pure number."""
    return apply("exp", value)


def ln(value: Operand) -> Expr:
    """The natural logarithm of a pure number."""
    return apply("ln", value)


def log10(value: Operand) -> Expr:
    """The logarithm to base 10 of a pure number."""
    return apply("log10", value)


def between(lowest: Operand, value: Operand, highest: Operand) -> Condition:
    """The condition that a value lies in a range, ends included, for a check or a decision."""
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
