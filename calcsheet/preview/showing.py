"""The list of a calculation's sheets, and the report and verdict of the one that is chosen."""

from collections.abc import Collection, Iterator
from dataclasses import replace

from msgspec import Struct

from calcsheet.archive.bundling import without_absolute_paths
from calcsheet.jobs import WorkedFile
from calcsheet.preview.symbols import InspectedSymbol, symbols_of
from calcsheet.quantities.format import utilisation_figures
from calcsheet.report import ReportContext, ReportOptions
from calcsheet.report.content.anchors import place_anchor, sheet_anchor
from calcsheet.report.content.part_plan import ReportPart
from calcsheet.report.content.verdicts import verdict_line, worst
from calcsheet.report.html.pages import Pages
from calcsheet.trace.conversion import in_units
from calcsheet.trace.document import SheetTrace, Trace
from calcsheet.trace.steps import result_of

FONTS = "/fonts/"
MATTER = ""  # the id of a package's cover, basis, summary and references, which no sheet can have
_MATTER_KINDS = ("front", "basis", "overview", "closing")


class ContentsEntry(Struct, frozen=True):
    """`job` differs from `id` for a schedule's row. No status is given after any error."""

    id: str
    title: str
    job: str
    anchor: str
    status: str = ""
    utilisation: str = ""
    verdict: str = ""


class UtilisationBar(Struct, frozen=True):
    """A check of a sheet, or the governing check of each of several sheets."""

    text: str
    anchor: str
    status: str
    utilisation: str
    share: float | None
    result: str


class ShownReport(Struct, frozen=True):
    """The report of one entry, with what the page shows around it."""

    html: str
    status: str
    verdict: str
    warnings: int
    counted: str  # what the bars stand for
    bars: list[UtilisationBar]
    symbols: dict[str, InspectedSymbol]


def entries_of(calculation: WorkedFile, sound: bool) -> list[ContentsEntry]:
    """The list from which a tab chooses what to show."""
    trace, comma = calculation.trace, calculation.options.get("decimal") == "comma"

    def entry(id: str, title: str, job: str) -> ContentsEntry:
        anchor = sheet_anchor(id) if id else "front"
        if not sound:
            return ContentsEntry(id, title, job, anchor)
        sheets = _covered(trace, id) if id not in by_id else [by_id[id]]
        used = verdict_line(worst(sheets) or sheets[0], comma).utilisation
        whole = Trace(tuple(sheets))
        return ContentsEntry(id, title, job, anchor, whole.status, used, whole.verdict)

    by_id = {sheet.id: sheet for sheet in trace.sheets}
    owners = {row: each for each in trace.schedules for row in each.rows}
    entries = {}
    for sheet in trace.sheets:
        job = owners.get(sheet.id, sheet)
        if job.id not in entries:
            entries[job.id] = entry(job.id, job.title, job.id)
        entries[sheet.id] = entry(sheet.id, sheet.title, job.id)
    if trace.package:
        entries[MATTER] = entry(MATTER, "Cover, basis and summary", MATTER)
    return list(entries.values())


def report_of(calculation: WorkedFile, entry: ContentsEntry) -> ShownReport:
    """The report of one entry in that list."""
    trace = without_absolute_paths(calculation.trace)
    options = ReportOptions(**calculation.options)
    extras = ReportContext(calculation.sheet_options, calculation.attached, live_fonts=FONTS)
    pages = Pages(trace, options, extras)
    parts = list(_parts(pages, entry))
    options = parts[0].options
    html, comma = pages.html(parts, options, screen=True), options.decimal == "comma"
    sheets = _covered(trace, entry.id)
    whole = Trace(tuple(sheets))
    found = whole.status, whole.verdict, sum(len(sheet.warnings) for sheet in sheets)
    if parts[0].kind != "sheet":
        bars = [_sheet_bar(sheet, comma) for sheet in sheets]
        return ShownReport(html, *found, "row" if entry.id else "sheet", bars, {})
    (sheet,) = in_units(whole, options.units).sheets
    bars = list(_check_bars(sheet, comma))
    return ShownReport(html, *found, "check", bars, symbols_of(sheet, trace.sheets, comma))


def _covered(trace: Trace, id: str) -> list[SheetTrace]:
    rows: Collection[str] = next((set(it.rows) for it in trace.schedules if it.id == id), {id})
    return [sheet for sheet in trace.sheets if id == MATTER or sheet.id in rows]


def _parts(pages: Pages, entry: ContentsEntry) -> Iterator[ReportPart]:
    for part in pages.parts:
        if part.kind in _MATTER_KINDS:
            if entry.id == MATTER:
                yield part
        elif part.record.id == entry.job == entry.id:
            yield part
        elif part.record.id == entry.job:  # any row can be seen, whether or not it is printed
            (row,) = _covered(pages.trace, entry.id)
            yield replace(part, kind="sheet", record=row, parent=entry.job, detail={})


def _sheet_bar(sheet: SheetTrace, comma: bool) -> UtilisationBar:
    status, word, check, used, share = verdict_line(sheet, comma)
    text = f"{sheet.id}: {check}" if check else sheet.id
    return UtilisationBar(text, sheet_anchor(sheet.id), status, used, share, word)


def _check_bars(sheet: SheetTrace, comma: bool) -> Iterator[UtilisationBar]:
    for check in sheet.checks:
        share = check.utilisation
        used = "" if share is None else utilisation_figures(share).text
        anchor = place_anchor(sheet_anchor(sheet.id), f"check-{check.id}")
        status = "pass" if check.passed else "fail"
        used = used.replace(".", ".,"[comma])
        yield UtilisationBar(check.text or check.id, anchor, status, used, share, result_of(check))
