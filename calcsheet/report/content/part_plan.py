"""Divides a trace into the parts of its report, in order."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any

from calcsheet.errors import CalcError
from calcsheet.report.content.anchors import sheet_anchor
from calcsheet.report.content.change_list import changes_view
from calcsheet.report.context import ReportContext
from calcsheet.report.options import ReportOptions
from calcsheet.trace.document import SheetTrace, Trace
from calcsheet.trace.package import Schedule, Section


@dataclass(frozen=True)
class ReportPart:
    """A sheet, a schedule, the cover or the like: a piece of a report that is printed alone.

    Any kind but a sheet has a template in templates/package/.
    """

    kind: str
    record: SheetTrace  # for any kind but a sheet, only the title block's id and title
    options: ReportOptions
    section: int | None = None  # its place in `sections(trace)`
    parent: str = ""  # the id of the schedule that a row belongs to
    detail: dict[str, Any] = field(default_factory=dict)

    @property
    def anchor(self) -> str:
        own = self.kind in ("sheet", "schedule", "attachment")
        return sheet_anchor(self.record.id) if own else self.kind

    @property
    def heading(self) -> str:
        id, title = self.record.id, self.record.title
        if self.anchor == self.kind or not id or id == title:
            return title
        return f"{id}: {title}" if title else id


def sections(trace: Trace) -> tuple[Section, ...]:
    """The package's sections, then whatever they leave out: no sheet may go unprinted."""
    given = trace.package.sections if trace.package else ()
    owner = {row: schedule.id for schedule in trace.schedules for row in schedule.rows}
    ids = [owner.get(sheet.id, sheet.id) for sheet in trace.sheets]
    ids += [each.id for each in trace.package.attachments] if trace.package else []
    listed = {id for section in given for id in section.entries}
    rest = tuple(id for id in dict.fromkeys(ids) if id not in listed)
    return (*given, Section("", rest)) if rest else given


def plan_parts(trace: Trace, options: ReportOptions, context: ReportContext) -> list[ReportPart]:
    """Every part of the report, in the order of its pages."""

    def matter(kind: str, id: str, title: str) -> ReportPart:
        return ReportPart(kind, SheetTrace(id, title, ()), options)

    body = list(_body(trace, options, context))
    changes = []
    if context.changes:
        changes.append(matter("revised", "Changes", changes_view(context.changes).title))
    if trace.package is None:
        return [*body, *changes]
    title = trace.package.title or "Calculations"
    return [
        matter("front", "Front", title),
        *changes,
        matter("basis", "Basis", "Design basis"),
        matter("overview", "Results", "Summary of results"),
        *body,
        matter("closing", "Refs", "References"),
    ]


def _body(trace: Trace, options: ReportOptions, context: ReportContext) -> Iterator[ReportPart]:
    sheets = {sheet.id: sheet for sheet in trace.sheets}
    if len(sheets) < len(trace.sheets):
        raise CalcError("two sheets have the same id. Give each its own.")
    schedules = {schedule.id: schedule for schedule in trace.schedules}
    attachments = {each.id: each for each in trace.package.attachments} if trace.package else {}
    for number, section in enumerate(sections(trace)):
        for id in section.entries:
            own = context.sheet_options.get(id)
            chosen = replace(options, **own) if own else options
            if id in schedules:
                yield from _schedule(schedules[id], sheets, chosen, number)
            elif file := attachments.get(id):
                record = SheetTrace(id, file.title or file.file, ())
                yield ReportPart("attachment", record, options, number, "", {"file": file})
            elif id in sheets:
                yield ReportPart("sheet", sheets[id], chosen, number)
            else:
                raise CalcError(f"the package lists '{id}', but has no such sheet.")


def _schedule(
    schedule: Schedule, sheets: dict[str, SheetTrace], options: ReportOptions, section: int
) -> Iterator[ReportPart]:
    detail = {"schedule": schedule, "rows": tuple(sheets[id] for id in schedule.rows)}
    record = SheetTrace(schedule.id, schedule.title, ())
    yield ReportPart("schedule", record, options, section, "", detail)
    for id in schedule.shown:
        yield ReportPart("sheet", sheets[id], options, section, schedule.id)
