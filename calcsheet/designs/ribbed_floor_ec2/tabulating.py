"""Verifies every section, for a table, and prints the working of the worst."""

import math
from collections.abc import Callable
from typing import NamedTuple

from calcsheet.designs.ribbed_floor_ec2.member import FloorMember
from calcsheet.designs.ribbed_floor_ec2.sections import Findings
from calcsheet.methods import Tracer
from calcsheet.quantities import Value
from calcsheet.quantities.format import rounded, utilisation_figures
from calcsheet.trace.expr import Expr, as_expr, compare
from calcsheet.trace.recording.drafts import draft
from calcsheet.trace.recording.prose import Cell
from calcsheet.trace.steps import Check

NONE = "–"


class Verified(NamedTuple):
    """One row of a table of checks. `steps` records its working again, to print it."""

    key: str
    title: str
    steps: Callable[[], Findings]
    outcome: Findings
    checks: list[Check]

    @property
    def passed(self) -> bool:
        return all(check.passed for check in self.checks)

    def cell(self, name: str) -> Cell:
        """A result, rounded for the table."""
        value = self.outcome.values.get(name)
        return NONE if value is None else _quoted(value.value)

    @property
    def verdict(self) -> list[Cell]:
        """The table's cell for the utilisation, marked if a check fails."""
        ratio = self.outcome.ratio
        used: list[Cell] = [] if ratio is None else [as_expr(utilisation_figures(ratio).number)]
        return used if self.passed else [*used, " FAIL"]


def _quoted(value: Value) -> Expr:
    """A constant prints all its digits, so it is rounded as a named result would be."""
    return as_expr(Value(rounded(value.number).number, value.unit))


def verified(s: Tracer, key: str, title: str, steps: Callable[[], Findings]) -> Verified:
    """Runs a section's steps for their results, and leaves them off the sheet."""
    with draft(s) as checks, s.scope("trial"):
        outcome = steps()
    return Verified(key, title, steps, outcome, checks)


def badness(one: Verified) -> tuple[bool, float]:
    """A key for finding the worst row. A failure ranks highest, so it always fails the sheet."""
    ratio = one.outcome.ratio
    return not one.passed, math.inf if ratio is None else round(ratio, 9)


def show(
    s: Tracer, member: FloorMember, scope: str, what: str, found: list[Verified], brief_below: float
) -> None:
    """Records the worst row. A beam that passes, used under `brief_below`, shows only verdicts."""
    worst, everything = max(found, key=badness), member.floor.all_working
    failed, ratio = badness(worst)
    brief = not (everything or member.is_rib or failed) and ratio < brief_below
    for one in found if everything else [worst]:
        s.heading(f"{what}: {one.title}", 3)
        with s.scope(scope if one is worst else f"{scope}_{one.key}"):
            if brief:
                _verdicts(s, one.checks)
            else:
                one.steps()


def _verdicts(s: Tracer, checks: list[Check]) -> None:
    s.assume(
        "A verdict with no working comes from the same steps as those shown in full. "
        "The input “working: all” prints them for every section."
    )
    for check in checks:
        sides = [_quoted(side.value) for side in check.comparison.sides]
        condition = compare(list(check.comparison.relations), sides)
        id, has_ratio = check.id.rpartition(".")[2], check.utilisation is not None
        s.check(id, condition, check.text, ref=check.ref, utilisation=has_ratio)
