"""The figures of a comparison, with digits enough to show why it holds or fails."""

from collections.abc import Container
from typing import NamedTuple

from calcsheet.quantities.format import FIGURES, Printed, utilisation_figures
from calcsheet.report.content.rounding import MOST_FIGURES, Shown, shown
from calcsheet.trace.arithmetic import holds
from calcsheet.trace.comparisons import ratio
from calcsheet.trace.nodes import RELATIONS, Num, Ref
from calcsheet.trace.steps import AnyCheck, Comparison, OpenCheck

_OPPOSITE = {"le": "gt", "lt": "ge", "ge": "lt", "gt": "le", "eq": "ne", "ne": "eq"}


class ComparisonFigures(NamedTuple):
    """The printed value of each side, the signs between them, and the utilisation."""

    sides: list[Shown]
    relations: list[str]  # those that are true, which a failed check's are not
    utilisation: str


class CheckSummary(NamedTuple):
    """The cells of a check's row in a table of checks."""

    demand: str
    relation: str
    limit: str
    unit: str
    utilisation: str


def comparison_figures(
    comparison: Comparison, utilisation: float | None = None, typed: Container[str] = ()
) -> ComparisonFigures:
    """Rounds the sides to the fewest digits that bear out the signs and the utilisation."""
    exact = [side.value.si for side in comparison.sides]
    relations = [
        relation if holds(relation, left, right) else _OPPOSITE[relation]
        for relation, left, right in zip(comparison.relations, exact, exact[1:], strict=False)
    ]
    used = None if utilisation is None else utilisation_figures(utilisation)
    is_typed = [
        isinstance(side.expr, Num) or (isinstance(side.expr, Ref) and side.expr.name in typed)
        for side in comparison.sides
    ]
    for figures in range(FIGURES, MOST_FIGURES + 1):
        sides = [
            shown(side.value, figures, flag)
            for side, flag in zip(comparison.sides, is_typed, strict=True)
        ]
        sizes = [side.value.si for side in sides]
        if all(map(holds, relations, sizes, sizes[1:])) and _gives(comparison, sizes, used):
            break
    return ComparisonFigures(sides, relations, used.text if used else "")


def _gives(comparison: Comparison, sizes: list[float], used: Printed | None) -> bool:
    if used is None:
        return True
    redone = ratio(comparison.relations, sizes)
    return redone is not None and abs(redone - used.number) <= used.slack * (1 + 1e-7)


def summarise(check: AnyCheck) -> CheckSummary:
    """The check as one row of a table. A range gives its middle value against both ends."""
    if isinstance(check, OpenCheck):
        return CheckSummary("", "", "", "", "")
    sides, relations, used = comparison_figures(check.comparison, check.utilisation)
    unit = sides[0].value.unit.label
    if len(sides) == 2:
        return CheckSummary(sides[0].text, RELATIONS[relations[0]], sides[1].text, unit, used)
    # Not sorted by size: limits that have crossed over would seem to hold the value.
    ends = sides[::2] if check.comparison.relations[0] in ("le", "lt") else sides[::-2]
    relation = "within" if check.passed else "outside"
    return CheckSummary(sides[1].text, relation, f"{ends[0].text} to {ends[1].text}", unit, used)
