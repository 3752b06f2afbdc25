"""Blocks of steps in a long method: trials and table rows that are taken back, and members."""

from collections.abc import Iterator
from contextlib import contextmanager

from msgspec.structs import replace

from calcsheet.trace import steps
from calcsheet.trace.expr import Expr, as_expr
from calcsheet.trace.ledger import Ledger


@contextmanager
def draft(sheet: Ledger, keep: bool = False) -> Iterator[list[steps.Check]]:
    """Takes back the block's steps, unless `keep`. The list is then filled with their checks.

    Names that are taken back no longer exist: carry a result out of the block with `detached`.
    """
    start, taken = len(sheet._steps), set(sheet._taken)
    checks: list[steps.Check] = []
    try:
        yield checks
    finally:
        made = sheet._steps[start:]
        checks += [step for step in made if isinstance(step, steps.Check)]
        if not keep:
            for step in made:
                if isinstance(step, steps.Named):
                    del sheet._values[step.name]
            del sheet._steps[start:]
            sheet._taken = taken


@contextmanager
def checks_of(sheet: Ledger, member: str) -> Iterator[None]:
    """Names the member in the block's checks and warnings, so that a summary tells them apart."""
    start = len(sheet._steps)
    yield
    for index, step in enumerate(sheet._steps[start:], start):
        if isinstance(step, steps.AnyCheck):
            text = f"{member}: {step.text[:1].lower()}{step.text[1:]}"
            sheet._steps[index] = replace(step, text=text)
        elif isinstance(step, steps.DesignWarning):
            sheet._steps[index] = replace(step, parts=(f"{member}: ", *step.parts))


def detached(result: Expr) -> Expr:
    """The value alone, as a constant."""
    return as_expr(result.value)
