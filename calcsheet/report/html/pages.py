"""Fills the templates with a trace's parts."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import takewhile
from typing import Any

from calcsheet.report.content.anchors import OTHER_PART, place_anchor, sheet_anchor
from calcsheet.report.content.check_figures import summarise
from calcsheet.report.content.part_plan import ReportPart, plan_parts
from calcsheet.report.context import ReportContext
from calcsheet.report.html.cautions import Caution, cautions_of
from calcsheet.report.html.equations import Equations
from calcsheet.report.html.layout import Layout
from calcsheet.report.html.package_pages import package_view
from calcsheet.report.html.rows import PageRow, RowMaker
from calcsheet.report.html.templating import Templates
from calcsheet.report.options import ReportOptions
from calcsheet.trace.conversion import in_units
from calcsheet.trace.document import Revision, SheetTrace, Trace
from calcsheet.trace.steps import Input, Note, OpenCheck, result_of


@dataclass(frozen=True)
class SheetView:
    """What a template receives as `sheet`, for any part of the report."""

    kind: str
    record: SheetTrace
    heading: str
    anchor: str
    rows: list[PageRow] = field(default_factory=list)
    checks: list[dict[str, Any]] = field(default_factory=list)
    notes: dict[str, list[str]] = field(default_factory=dict)
    changed_notes: Collection[str] = ()
    cautions: list[Caution] = field(default_factory=list)
    detail: dict[str, Any] = field(default_factory=dict)  # for any kind but a sheet

    @property
    def opening(self) -> str:
        """A heading for rows that have none, which would otherwise read as part of the notes."""
        kinds = {row.kind for row in takewhile(lambda row: row.kind != "heading", self.rows)}
        if not kinds:
            return ""
        return "Inputs" if kinds <= {"datum", "option"} else "Calculation"


def sheet_view(
    part: ReportPart, layout: Layout, screen: bool, marked: Collection[int], live: bool = False
) -> SheetView:
    """A sheet's rows, checks and notes. The steps at the places `marked` get a change bar."""
    (sheet,) = in_units(Trace((part.record,)), part.options.units).sheets
    equations = Equations(sheet, part.anchor, screen, part.options.decimal == "comma", live)
    governing = sheet.governing
    checks = [
        {
            **{key: equations.decimal(words) for key, words in summarise(check)._asdict().items()},
            "text": check.text or check.id,
            "anchor": equations.anchor(f"check-{check.id}"),
            "passed": check.passed,
            "open": isinstance(check, OpenCheck),
            "share": None if check.utilisation is None else min(check.utilisation, 1.0),
            "governs": check is governing and not isinstance(check, OpenCheck),
        }
        for check in sheet.checks
        if result_of(check) != "ELSEWHERE"
    ]
    notes: dict[str, list[str]] = {"assumption": [], "not_checked": [], "reference": []}
    changed = set()
    for index, step in enumerate(sheet.steps):
        if isinstance(step, Note):
            notes[step.topic].append(step.text)
            if index in marked:
                changed.add(step.text)
    rows = RowMaker(sheet, equations, layout).rows(marked, "#" if screen else OTHER_PART)
    cautions = list(cautions_of(sheet, equations))
    return SheetView(
        "sheet", sheet, part.heading, part.anchor, rows, checks, notes, changed, cautions
    )


class Pages:
    """The markup of a report's parts, together or one at a time."""

    def __init__(self, trace: Trace, options: ReportOptions, context: ReportContext) -> None:
        self.trace, self._context = trace, context
        self.parts = plan_parts(trace, options, context)

    def html(
        self,
        parts: Sequence[ReportPart],
        options: ReportOptions,
        screen: bool,
        pages: Mapping[str, int] | None = None,
    ) -> str:
        templates, trace = Templates(options), self.trace
        views = [self._view(part, templates.layout, screen, pages or {}) for part in parts]
        fonts = self._context.live_fonts
        linked = {"font_url": lambda face, screen: f"{fonts}{face}.woff2"} if fonts else {}
        return templates.fill(
            f"layouts/{options.layout}/page.html",
            trace=trace,
            project=trace.project,
            revision=trace.revisions[-1] if trace.revisions else Revision(),
            sheets=views,
            paper=options.paper,
            screen=screen,
            elsewhere="#" if screen else OTHER_PART,
            sealed=self._sealed(screen),
            landings=_landings(self._linked, views) if screen else {},
            **linked,
        )

    def on_paper(self, part: ReportPart) -> str:
        """One part's markup, which for a sheet comes from the cache if it can."""
        # A firm's own template can read any other sheet.
        if part.kind != "sheet" or part.options.templates:
            return self.html([part], part.options, screen=False)
        trace, cache = self.trace, self._context.cache
        title_block = trace.project, trace.revisions, trace.program
        marked, is_sealed = sorted(self._marked(part)), part.anchor == self._sealed(screen=False)
        from_outside = marked, is_sealed, sorted(self._linked.get(part.anchor, ()))
        key = cache.key("html", "sheet", part.record, part.options, title_block, from_outside)
        if found := cache.get(key):
            return found.decode()
        html = self.html([part], part.options, screen=False)
        cache.put(key, html.encode())
        return html

    @cached_property
    def _linked(self) -> dict[str, set[str]]:
        """The anchors of the values that links carry, by the anchor of their sheet."""
        found: dict[str, set[str]] = {}
        for step in (step for sheet in self.trace.sheets for step in sheet.steps):
            if isinstance(step, Input) and step.link:
                sheet = sheet_anchor(step.link.sheet)
                found.setdefault(sheet, set()).add(place_anchor(sheet, step.link.name))
        return found

    def _sealed(self, screen: bool) -> str | None:
        """A package has its seal boxes on the cover, and a web page cannot be signed."""
        return None if screen or self.trace.package else self.parts[0].anchor

    def _marked(self, part: ReportPart) -> Collection[int]:
        return self._context.changes.marked.get(part.record.id, ()) if self._context.changes else ()

    def _view(
        self, part: ReportPart, layout: Layout, screen: bool, pages: Mapping[str, int]
    ) -> SheetView:
        if part.kind == "sheet":
            is_live = bool(self._context.live_fonts)
            view = sheet_view(part, layout, screen, self._marked(part), is_live)
            # On paper an anchor costs a box, and a firm's own template could link to any.
            for row in () if screen or part.options.templates else view.rows:
                if row.kind == "calc" and row.anchor not in self._linked.get(part.anchor, ()):
                    row.anchor = ""
            return view
        detail = package_view(part, self.trace, self.parts, self._context, layout, pages)
        return SheetView(part.kind, part.record, part.heading, part.anchor, detail=detail)


def _landings(linked: Mapping[str, set[str]], views: Sequence[SheetView]) -> dict[str, list[str]]:
    """Linked values that have no row of their own, by the sheet that a link then leads to."""
    printed = {row.anchor for view in views for row in view.rows}
    return {sheet: sorted(anchors - printed) for sheet, anchors in linked.items()}
