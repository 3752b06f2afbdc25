"""Blocks of steps in a long sheet: trials that are taken back, members and sub-calculations."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from msgspec.structs import replace

from calcsheet.trace import steps
from calcsheet.trace.comparisons import settle
from calcsheet.trace.expr import Condition, Expr, as_expr
from calcsheet.trace.recording.ledger import Steps


@contextmanager
def draft(sheet: Steps, keep: bool = False) -> Iterator[list[steps.Check]]:
    """Takes back the block's steps, unless `keep`. The list is then filled with their checks.

    Names that are taken back no longer exist: carry a result out of the block with `detached`.
    """
    mark = sheet.ledger.mark()
    checks: list[steps.Check] = []
    try:
        yield checks
    finally:
        checks += [it for it in sheet.ledger.steps[mark.place :] if isinstance(it, steps.Check)]
        if not keep:
            sheet.ledger.take_back(mark)


def detached(result: Expr) -> Expr:
    """The value alone, as a constant."""
    return as_expr(result.value)


def is_true(condition: Condition) -> bool:
    """Tests a condition, with its units checked, and records nothing.

    It is for choosing what to print, or a trial whose winner is then checked on the sheet. A choice
    that changes the design is recorded with `decide`.
    """
    held = (settle(*chain, condition.owner or {}).holds for chain in condition.chains)
    return any(held) if condition.any_of else all(held)


@contextmanager
def checks_of(sheet: Steps, member: str) -> Iterator[None]:
    """Names the member in the block's checks and warnings, so that a summary tells them apart."""
    start = len(sheet.ledger.steps)
    yield
    _name_member(sheet, start, member, lambda check: check.text[:1].lower() + check.text[1:])


@contextmanager
def sub_calculation(sheet: Steps, scope: str, title: str, member: str) -> Iterator[None]:
    """One calculation inside another: its headings go below `title`, and its checks name it."""
    made = sheet.ledger.steps
    with sheet.scope(scope):
        made.append(steps.Heading(title))
        start = len(made)
        yield
    for index, step in enumerate(made[start:], start):
        if isinstance(step, steps.Heading):
            made[index] = replace(step, level=min(step.level + 1, 3))
    _name_member(sheet, start, member, lambda check: check.text or check.id.rpartition(".")[2])


def _name_member(
    sheet: Steps, start: int, member: str, described: Callable[[steps.AnyCheck], str]
) -> None:
    made = sheet.ledger.steps
    for index, step in enumerate(made[start:], start):
        if isinstance(step, steps.AnyCheck):
            made[index] = replace(step, text=f"{member}: {described(step)}")
        elif isinstance(step, steps.DesignWarning):
            made[index] = replace(step, parts=(f"{member}: ", *step.parts))
