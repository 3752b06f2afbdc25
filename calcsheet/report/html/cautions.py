"""What prints beside a verdict: open checks, checks verified elsewhere, and warnings."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from markupsafe import Markup, escape

from calcsheet.report.content.design_basis import Statement, cite_sheets
from calcsheet.report.html.equations import Equations
from calcsheet.trace.document import SheetTrace, Trace
from calcsheet.trace.steps import DesignWarning, OpenCheck


class Caution(NamedTuple):
    """One of those notices, as its label and its sentence."""

    label: str
    body: Markup


def caution(step: OpenCheck | DesignWarning, equations: Equations) -> Caution:
    """The notice for an open check or a warning."""
    if isinstance(step, DesignWarning):
        return Caution("Warning", equations.sentence(step.parts))
    return Caution("Verified elsewhere" if step.passed else "Open", escape(step.statement))


def cautions_of(sheet: SheetTrace, equations: Equations) -> Iterator[Caution]:
    """Every notice of a sheet, in order."""
    for step in sheet.cautions:
        equations.enter(step.scope, step.uses)
        yield caution(step, equations)


def gather_cautions(trace: Trace, comma: bool) -> list[Statement]:
    """What goes beside the verdict of several sheets. A statement's value is its label."""
    found: dict[Caution, dict[str, None]] = defaultdict(dict)
    for sheet in trace.sheets:
        for each in cautions_of(sheet, Equations(sheet, "", links=False, comma=comma)):
            found[each][sheet.id] = None
    return [
        Statement(it.body, it.label, cite_sheets(trace, ids)) for it, ids in sorted(found.items())
    ]
