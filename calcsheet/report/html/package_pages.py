"""What the templates in templates/package/ print: every part that is not a sheet."""

from collections.abc import Mapping, Sequence
from itertools import groupby
from typing import Any

from msgspec.structs import replace

from calcsheet.report.content.anchors import sheet_anchor
from calcsheet.report.content.change_list import changes_view
from calcsheet.report.content.design_basis import Statement, gather_basis
from calcsheet.report.content.part_plan import ReportPart, sections
from calcsheet.report.content.quoted_values import with_values
from calcsheet.report.content.verdicts import count_verdicts, verdict_line
from calcsheet.report.context import ReportContext
from calcsheet.report.html.cautions import gather_cautions
from calcsheet.report.html.equations import Equations
from calcsheet.report.html.layout import Layout
from calcsheet.report.html.schedule_table import schedule_table
from calcsheet.trace.conversion import in_units
from calcsheet.trace.document import SheetTrace, Trace


def package_view(
    part: ReportPart,
    trace: Trace,
    parts: Sequence[ReportPart],
    context: ReportContext,
    layout: Layout,
    pages: Mapping[str, int],
) -> dict[str, Any]:
    """The variables for a part's template. `pages` has each part's first page, by anchor."""
    comma = part.options.decimal == "comma"
    match part.kind:
        case "front":
            entries = _grouped(trace, parts[1:])
            return {"tally": count_verdicts(trace.sheets, comma), "groups": entries, "pages": pages}
        case "basis":
            return _basis(in_units(trace, part.options.units), parts, comma)
        case "overview":
            return {**_overview(trace, parts, comma), "cautions": _cautions(part, trace)}
        case "schedule":
            rows = in_units(Trace(part.detail["rows"]), part.options.units).sheets
            table = schedule_table(part.detail["schedule"], rows, comma, layout.page_width)
            marked = context.changes.marked if context.changes else {}
            changed = {row.id for row in rows if marked.get(row.id)}
            cautions = _cautions(part, Trace(rows, schedules=(part.detail["schedule"],)))
            return {**table, "changed": changed, "cautions": cautions}
        case "revised":
            assert context.changes
            return {"view": changes_view(context.changes, comma)}
        case "closing":
            assert trace.package
            cited = gather_basis(trace, _sheet_ids(parts), comma)["reference"]
            given = (*trace.package.references, *(each.text for each in cited))
            return {"references": list(dict.fromkeys(given))}
    return part.detail


def _cautions(part: ReportPart, trace: Trace) -> list[Statement]:
    trace = replace(trace, sheets=tuple(sheet for sheet in trace.sheets if sheet.cautions))
    return gather_cautions(in_units(trace, part.options.units), part.options.decimal == "comma")


def _grouped(trace: Trace, parts: Sequence[ReportPart]) -> list[tuple[str, list[ReportPart]]]:
    """Runs of parts, each with its section's title."""
    titles = [section.title for section in sections(trace)]
    runs = groupby(parts, lambda part: part.section)
    return [("" if section is None else titles[section], list(run)) for section, run in runs]


def _sheet_ids(parts: Sequence[ReportPart]) -> list[str]:
    ids: list[str] = []
    for part in parts:
        if part.kind == "schedule":
            ids += part.detail["schedule"].rows
        elif part.kind == "sheet" and not part.parent:
            ids.append(part.record.id)
    return ids


def _basis(trace: Trace, parts: Sequence[ReportPart], comma: bool) -> dict[str, Any]:
    assert trace.package
    say = Equations(SheetTrace("", "", ()), "", links=False, comma=comma).sentence
    return {
        "text": with_values(trace.package.basis, say),
        **gather_basis(trace, _sheet_ids(parts), comma),
    }


def _overview(trace: Trace, parts: Sequence[ReportPart], comma: bool) -> dict[str, Any]:
    def line(sheet: SheetTrace, **more: Any) -> dict[str, Any]:
        found = {"id": sheet.id, "title": sheet.title, "anchor": sheet_anchor(sheet.id)}
        return found | {"verdict": verdict_line(sheet, comma), "tally": None, "inner": False} | more

    def lines(part: ReportPart) -> list[dict[str, Any]]:
        if part.kind == "sheet":
            return [line(part.record)]
        rows = part.detail["rows"]
        whole = count_verdicts(rows, comma)
        failed = [line(row, inner=True) for row in rows if row.status == "fail"]
        return [line(part.record, verdict=whole["verdict"], tally=whole), *failed]

    listed = [part for part in parts if part.kind in ("sheet", "schedule") and not part.parent]
    groups = [
        (title, [each for part in run for each in lines(part)])
        for title, run in _grouped(trace, listed)
    ]
    return {"tally": count_verdicts(trace.sheets, comma), "groups": groups}
