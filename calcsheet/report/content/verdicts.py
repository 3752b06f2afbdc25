"""The verdict of a sheet in one line, and the count of verdicts over several sheets."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from calcsheet.quantities.format import utilisation_figures
from calcsheet.trace.document import SheetTrace, Trace
from calcsheet.trace.steps import DesignWarning, OpenCheck


class VerdictLine(NamedTuple):
    """A sheet's verdict and its governing check. `share` is how much of its bar is filled."""

    status: str
    word: str
    check: str = ""
    utilisation: str = ""
    share: float | None = None


def verdict_line(sheet: SheetTrace, comma: bool) -> VerdictLine:
    """What a table that has one line for each sheet prints for this one."""
    check, found = sheet.governing, (sheet.status, sheet.verdict)
    if check is None:
        return VerdictLine(*found)
    if check.utilisation is None:
        return VerdictLine(*found, check.text or check.id)
    used = utilisation_figures(check.utilisation).text.replace(".", "," if comma else ".")
    return VerdictLine(*found, check.text or check.id, used, min(check.utilisation, 1.0))


def worst(sheets: Sequence[SheetTrace]) -> SheetTrace | None:
    """The sheet with the worst verdict, and among those the highest utilisation."""
    order = ("NO CHECKS", "PASS", "INCOMPLETE", "FAIL")

    def rank(sheet: SheetTrace) -> tuple[int, float]:
        check = sheet.governing
        return order.index(sheet.verdict), (check.utilisation if check else None) or 0.0

    return max(sheets, key=rank, default=None)


def count_verdicts(sheets: Sequence[SheetTrace], comma: bool) -> dict[str, Any]:
    """The overall verdict of several sheets and the count of each outcome, for the templates."""
    words = [sheet.verdict for sheet in sheets]
    sheet, whole = worst(sheets), Trace(tuple(sheets))
    cautions = [step for each in sheets for step in each.cautions]
    return {
        "status": whole.status,
        "word": whole.verdict,
        "count": len(sheets),
        "failed": words.count("FAIL") + words.count("INCOMPLETE"),
        "incomplete": words.count("INCOMPLETE"),
        "unchecked": words.count("NO CHECKS"),
        "elsewhere": sum(isinstance(step, OpenCheck) and step.passed for step in cautions),
        "warnings": sum(isinstance(step, DesignWarning) for step in cautions),
        "worst": sheet.id if sheet else "",
        "verdict": verdict_line(sheet, comma) if sheet else VerdictLine("unchecked", "NO CHECKS"),
    }
