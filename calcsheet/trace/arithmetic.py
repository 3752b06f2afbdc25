"""Works out a formula on floats in SI units: for searches, for replay, and as a second opinion."""

import math
from collections.abc import Mapping

from calcsheet.errors import CalcError, unknown_kind
from calcsheet.quantities import Value
from calcsheet.trace.floats import UndefinedError, equal
from calcsheet.trace.nodes import RELATIONS, Empirical, Node, Num, NumberIn, Op, Ref, plain
from calcsheet.trace.operations import operation

Values = Mapping[str, Value]

_CHECK_IT = " Check the values in it."


def holds(relation: str, a: float, b: float) -> bool:
    """Whether `a` stands in the relation to `b`. Values within round-off are equal."""
    if relation not in RELATIONS:
        raise CalcError(f"'{relation}' is not a relation between two values.")
    if equal(a, b):
        return relation in ("le", "ge", "eq")
    return relation in (("le", "lt", "ne") if a < b else ("ge", "gt", "ne"))


def compute(node: Node, values: Values) -> float:
    """The formula's size in SI units. It does not check that the units fit."""
    if type(node) is Op:
        return _apply(node, [compute(arg, values) for arg in node.args])
    if type(node) is Ref:
        return values[node.name].si
    if isinstance(node, Num):
        return node.value.si
    if isinstance(node, NumberIn):
        return Value.from_si(values[node.arg.name].si, node.unit).number
    if isinstance(node, Empirical):
        return Value(compute(node.arg, values), node.unit).si
    raise unknown_kind(node)


def _apply(node: Op, args: list[float]) -> float:
    try:
        result = operation(node.op).on_floats(*args)
    except UndefinedError as error:
        raise UndefinedError(f"{plain(node)} {error}.").advising(_CHECK_IT) from None
    except (OverflowError, ValueError):
        result = math.inf
    if not abs(result) < 1e300:
        raise UndefinedError(f"{plain(node)} is too large to represent.").advising(_CHECK_IT)
    return result + 0.0  # turns −0 into 0
