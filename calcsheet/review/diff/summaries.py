"""What a whole step says, on one line."""

from collections.abc import Iterator

from calcsheet.review.diff import wording
from calcsheet.review.diff.facets import facets
from calcsheet.trace import steps
from calcsheet.trace.nodes import Num
from calcsheet.trace.steps import Check, Option, Step


def summary(step: Step) -> str:
    """What a step says, for one that has no partner to be compared with."""
    if isinstance(step, Check):
        used = wording.utilisations(None, step.utilisation)[1]
        return f"{wording.words(step.comparison)}: {check_verdict(step, used)}"
    if isinstance(step, steps.OpenCheck):
        return f"{step.verified_by or step.needs}: {steps.result_of(step)}"
    if isinstance(step, steps.Figure):
        return step.text or wording.words(step.image) or "drawing"
    return " = ".join(_statements(step))


def _statements(step: Step) -> Iterator[str]:
    parts = facets(step)
    if isinstance(step, steps.Calc) and step.table:
        yield f"{step.table.title}, at {wording.words(step.table.key)}"
    elif said := [
        wording.words(facet.data)
        for kind, facet in parts.items()
        if facet.data is not None
        and (facet.group != "wording" or kind in ("text", "header", "rows"))
    ]:
        yield "; ".join(said)
    if isinstance(step, steps.Named | Option):
        yield wording.words(given(step))


def given(step: Step | None) -> object:
    """A step's value or its chosen word, if it has one."""
    return step.choice if isinstance(step, Option) else getattr(step, "value", None)


def branch(step: Step) -> str:
    """A decision's answer and its outcome."""
    assert isinstance(step, steps.Decision)
    return wording.words(step.answer) + (f" ({step.outcome})" if step.outcome else "")


def check_verdict(check: steps.AnyCheck, used: str) -> str:
    """A check's result, with the utilisation `used` in brackets."""
    return steps.result_of(check) + (f" ({used})" if used else "")


def compared(old: Check, new: Check) -> tuple[str, str]:
    """The values that a check compared, in the old revision and in the new."""
    values = [
        steps.Comparison(
            tuple(steps.Term(Num(side.value), side.value) for side in comparison.sides),
            comparison.relations,
            comparison.holds,
        )
        for comparison in (old.comparison, new.comparison)
    ]
    return wording.contrast(*values)
