"""A study as a sheet for the report. It records no check, so it can show no verdict."""

from collections import Counter
from collections.abc import Iterable

from msgspec.structs import replace

from calcsheet.jobs.plan.links import Linked
from calcsheet.quantities import Value
from calcsheet.report import ReportOptions
from calcsheet.report.html.drawings import place_labels
from calcsheet.report.html.equations import Equations
from calcsheet.report.html.templating import Templates
from calcsheet.sizing import tables, wording
from calcsheet.sizing.plotting import chart
from calcsheet.sizing.ranges import TrialValue
from calcsheet.sizing.search import run_at
from calcsheet.sizing.study import Candidate, Study
from calcsheet.trace import steps
from calcsheet.trace.document import SheetTrace, Trace
from calcsheet.trace.expr import as_expr
from calcsheet.trace.recording.prose import Cell
from calcsheet.trace.recording.tracer import Tracer

_COLUMNS = 6
_PURPOSE = (
    "This is not the verification of a design. Put the chosen value in the job and issue its "
    "report, which lists what is assumed and what is not checked."
)


def study_trace(study: Study) -> Trace:
    """The study as a trace of one sheet: its findings, chart and tables."""
    job, study = study.subject.job, _for_readers(study)
    sheet = Tracer(f"{job.plan.title or job.id}, sizing study", f"{job.id}-sizing")
    sheet.heading("What was found")
    sheet.text(_PURPOSE)
    for sentence in (wording.scope(study), *wording.findings(study)):
        sheet.text(sentence)
    for end in study.ends if study.axes[1:] and study.passes else ():
        _table(sheet, tables.best_table(study, end))
    sheet.text(" ".join(wording.dependence(study)))
    for warning in study.warnings:
        sheet.text(f"Warning: {warning.message}")
    sheet.heading("Utilisation")
    sheet.figure(*chart(study))
    _candidates(sheet, study)
    if rows := _other_inputs(study):
        sheet.heading("Other inputs")
        method = f"For the method {job.plan.method_name}." if job.plan.method_name else ""
        sheet.table(("Input", "Meaning", "Value"), rows, method)
    return Trace((replace(sheet.record(), study=True),), job.project, job.revisions)


def chart_svg(study: Study, options: ReportOptions) -> bytes:
    """The study's chart as an SVG file."""
    equations = Equations(SheetTrace("", "", ()), "", links=False, comma=False)
    picture = place_labels(chart(study)[0], equations)
    return Templates(options).fill("chart.svg", picture=picture).encode("utf-8")


def _table(sheet: Tracer, table: tables.TextTable, text: str = "") -> None:
    sheet.table(table[0], table[1:], text)


def _candidates(sheet: Tracer, study: Study) -> None:
    if not study.axes[1:]:
        _table(sheet, tables.candidates_table(study))
        return
    keys = "".join(
        f" ({key})\u00a0{check.id}." for key, check in tables.keyed_checks(study).values()
    )
    for table in tables.span_tables(study, _COLUMNS):
        _table(sheet, table, f"Utilisation, and the check that governs.{keys}")
    for sentence in tables.refusals(study):
        sheet.text(sentence)


def _for_readers(study: Study) -> Study:
    """A check goes by its description if that is its own, and a value stays on one line."""
    described = {(check.id, check.text) for each in study.candidates for check in each.checks}
    uses = Counter(text for _, text in described)
    study = study.relabelled(lambda it: it.text if it.text and uses[it.text] == 1 else it.id)

    def points(given: Iterable[TrialValue]) -> tuple[TrialValue, ...]:
        return tuple(it._replace(text=it.text.replace(" ", "\u00a0")) for it in given)

    def candidate(each: Candidate) -> Candidate:
        return each._replace(points=points(each.points))

    return study._replace(
        axes=[axis._replace(points=points(axis.points)) for axis in study.axes],
        lines=[it._replace(candidates=tuple(map(candidate, it.candidates))) for it in study.lines],
    )


def _other_inputs(study: Study) -> list[list[Cell | list[Cell]]]:
    """What the job gives, then the defaults that any of the best candidates took."""
    job, varied = study.subject.job, {axis.name for axis in study.axes}
    worked = study.bests or [each for each in study.candidates if each.checks][:1]
    outcomes = [run_at(job, study.axes, each.points) for each in worked or study.candidates[:1]]
    given = outcomes[0].evidence.given
    rows: dict[str, list[Cell | list[Cell]]] = {}
    for name, slot in study.slots.items():
        if slot.node is None or name in varied:
            continue
        typed = (slot.node.text or "").strip()
        value: list[Cell] = [as_expr(given[name]) if name in given else typed]
        if any(name in others for others in study.follows.values()):
            value = [typed if typed.startswith("=") else f"= {typed}"]
        elif isinstance(slot.node, Linked) and (carried := job.linked[slot.node.target]):
            value = [_cell(carried.value), f", from {slot.node.target}"]
        rows[name] = [name, slot.meaning, value]
    for step in (step for outcome in outcomes for step in outcome.sheet.steps):
        if isinstance(step, steps.Input | steps.Option) and step.default:
            taken = _cell(step.value if isinstance(step, steps.Input) else step.choice)
            rows.setdefault(step.name, [step.name, step.text, [taken, " (default)"]])
    return list(rows.values())


def _cell(value: Value | str) -> Cell:
    return value if isinstance(value, str) else as_expr(value)
