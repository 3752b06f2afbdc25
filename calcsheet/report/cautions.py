"""What prints beside a verdict: open checks, checks verified elsewhere, and warnings."""

from collections.abc import Iterator
from typing import NamedTuple

from markupsafe import Markup, escape

from calcsheet.report.equations import Equations
from calcsheet.trace.document import SheetTrace
from calcsheet.trace.steps import DesignWarning, OpenCheck


class Caution(NamedTuple):
    label: str
    body: Markup


def caution(step: OpenCheck | DesignWarning, equations: Equations) -> Caution:
    if isinstance(step, DesignWarning):
        return Caution("Warning", equations.sentence(step.parts))
    return Caution("Verified elsewhere" if step.passed else "Open", escape(step.statement))


def cautions_of(sheet: SheetTrace, equations: Equations) -> Iterator[Caution]:
    for step in sheet.cautions:
        equations.enter(step.scope, step.uses)
        yield caution(step, equations)
