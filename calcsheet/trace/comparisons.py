"""Settles comparisons, and says how much of a limit is used."""

import math
from collections.abc import Callable, Sequence

from calcsheet.quantities import Value
from calcsheet.trace.arithmetic import Values, compute, holds
from calcsheet.trace.dimensions import common_kind, evaluate
from calcsheet.trace.floats import equal
from calcsheet.trace.nodes import Node, Num, Ref
from calcsheet.trace.steps import Comparison, Term

_RANKS: dict[type, int] = {Ref: 0, Num: 1}


def settle(
    relations: Sequence[str],
    sides: Sequence[Node],
    values: Values,
    value_of: Callable[[Node, Values], Value] = evaluate,
) -> Comparison:
    """Works out each side in one unit, and whether the relations between them hold."""
    kind = common_kind(sides, values, "compare")
    own = [value_of(side, values) for side in sides]
    # A named value keeps the unit that the reader has already seen it in.
    ranked = sorted(range(len(sides)), key=lambda i: _RANKS.get(type(sides[i]), 2))
    unit = next(own[i].unit for i in ranked if own[i].unit.dimension == kind.dimension)
    sizes = [compute(side, values) for side in sides]
    terms = tuple(
        Term(side, value if value.unit == unit else Value.from_si(size, unit))
        for side, value, size in zip(sides, own, sizes, strict=True)
    )
    return Comparison(terms, tuple(relations), all_hold(relations, sizes))


def all_hold(relations: Sequence[str], sizes: Sequence[float]) -> bool:
    return all(map(holds, relations, sizes, sizes[1:]))


def ratio(relations: Sequence[str], sizes: Sequence[float]) -> float | None:
    """Smaller side over larger side, as required; None where that would mislead."""
    ratios = []
    for relation, left, right in zip(relations, sizes, sizes[1:], strict=False):
        demand, limit = (left, right) if relation in ("le", "lt") else (right, left)
        if relation in ("eq", "ne") or demand < 0 or limit <= 0:
            return None
        ratios.append(1.0 if equal(demand, limit) else demand / limit)
    return max(ratios) if math.isfinite(max(ratios)) else None


def utilisation(comparison: Comparison) -> float | None:
    """How much of its limit a check uses, or None where a ratio would mislead."""
    first = comparison.sides[0].value
    against_zero = len(comparison.sides) == 2 and any(
        isinstance(side.expr, Num) and side.value.number == 0 for side in comparison.sides
    )
    if first.unit.is_scale or against_zero:
        return None
    return ratio(comparison.relations, [side.value.si for side in comparison.sides])
