"""A calculation's checks, as a table or as JSON."""

from collections import Counter
from collections.abc import Iterator, Sequence

from calcsheet.cli.console import check_label, columns, printable
from calcsheet.cli.problems import json_text
from calcsheet.jobs import WorkedFile
from calcsheet.quantities.format import utilisation_figures
from calcsheet.report.content.check_figures import summarise
from calcsheet.review.findings import NumberStyle
from calcsheet.trace.document import SheetTrace, Trace, governing_sheet
from calcsheet.trace.package import Schedule
from calcsheet.trace.steps import AnyCheck, Check, Named, OpenCheck, Option, result_of

_OUTCOME = ("Result", "Utilisation", "Governing check")


def checks_text(trace: Trace, decimal: str | None = None) -> str:
    """What `check` prints: each sheet's checks, and a summary if there are several."""
    figures = NumberStyle(decimal == "comma")
    sheets = {sheet.id: sheet for sheet in trace.sheets}
    schedules = {id: schedule for schedule in trace.schedules for id in schedule.rows}
    blocks, entries = [], []
    for sheet in trace.sheets:
        schedule = schedules.get(sheet.id)
        if schedule is None:
            blocks.append(_sheet_text(sheet, figures))
            entries.append((sheet.id, *_outcome(sheet, figures), sheet.title))
        elif sheet.id == schedule.rows[0]:
            rows = [sheets[id] for id in schedule.rows]
            blocks.append(_schedule_text(schedule, rows, figures))
            worst = governing_sheet(rows) or sheet
            title = f"{schedule.title} ({_count(len(rows), 'row')})"
            entries.append((worst.id, *_outcome(worst, figures), title))
    if len(entries) > 1:
        table = columns([("Sheet", *_OUTCOME, "Title"), *entries])
        blocks.append("\n".join(("Summary", table, _tally(trace.sheets, "sheet", figures))))
    return "\n\n".join(blocks)


def _schedule_text(schedule: Schedule, rows: Sequence[SheetTrace], figures: NumberStyle) -> str:
    lines = [("Mark", *_OUTCOME, *schedule.results)]
    for sheet in rows:
        results = (_result(sheet, name, figures) for name in schedule.results)
        lines.append(
            (sheet.id.removeprefix(f"{schedule.id}/"), *_outcome(sheet, figures), *results)
        )
    heading = f"{schedule.id}: {schedule.title} ({schedule.file})"
    return "\n".join((heading, columns(lines), _tally(rows, "row", figures)))


def _result(sheet: SheetTrace, name: str, figures: NumberStyle) -> str:
    for step in sheet.steps:
        if isinstance(step, Named | Option) and step.name == name:
            return step.choice if isinstance(step, Option) else figures.result(step.value)
    return "-"


def _outcome(sheet: SheetTrace, figures: NumberStyle) -> tuple[str, str, str]:
    check = sheet.governing
    used = None if check is None else check.utilisation
    ratio = "-" if used is None else figures.marked(utilisation_figures(used).text)
    return sheet.verdict, ratio, check_label(check.id, check.text) if check else "-"


def _tally(sheets: Sequence[SheetTrace], noun: str, figures: NumberStyle) -> str:
    counts = Counter(sheet.verdict for sheet in sheets)
    passed, total = counts["PASS"], _count(len(sheets), noun)
    if counts["FAIL"]:
        verdict = f"FAIL: {counts['FAIL']:,} of {total} failed."
        if counts["INCOMPLETE"]:
            verdict += f" {_count(counts['INCOMPLETE'], noun)} had open checks."
    elif counts["INCOMPLETE"]:
        verdict = f"INCOMPLETE: {counts['INCOMPLETE']:,} of {total} had open checks."
    elif passed:
        verdict = f"PASS: {passed:,} of {_count(passed, noun)} passed."
    else:
        return "\n".join([f"NO CHECKS: no {noun} gives a verdict.", *_beside(sheets)])
    if counts["NO CHECKS"]:
        verdict += f" {_count(counts['NO CHECKS'], noun)} had no checks."
    if worst := governing_sheet(sheets):
        _, ratio, check = _outcome(worst, figures)
        verdict += f" Governing: {worst.id}, {check}{f', utilisation {ratio}' * (ratio != '-')}."
    return "\n".join([verdict, *_beside(sheets)])


def _beside(sheets: Sequence[SheetTrace]) -> Iterator[str]:
    """What the verdict of these sheets does not cover, each thing once."""
    cautions = [step for sheet in sheets for step in sheet.cautions]
    unmade = {(it.id, it.statement): it for it in cautions if isinstance(it, OpenCheck)}
    for check in unmade.values():
        label = "Verified elsewhere" if check.passed else "Open"
        yield printable(f"{label}, {check.id}: {check.statement}")
    if not all(check.passed for check in unmade.values()):
        yield "Give the data, or say under 'verified_elsewhere:' who has made the check."
    counts = {
        "Warnings": sum(len(sheet.warnings) for sheet in sheets),
        "Things not checked": len({text for sheet in sheets for text in sheet.not_checked}),
    }
    if said := [f"{what}: {count:,}." for what, count in counts.items() if count]:
        yield f"{' '.join(said)} The report lists them."


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def _sheet_text(sheet: SheetTrace, figures: NumberStyle) -> str:
    lines = [f"{sheet.id}: {sheet.title}"]
    if rows := [_row(check, figures) for check in sheet.checks]:
        lines.append(columns([("Check", "Result", "Utilisation", "Comparison"), *rows]))
    return "\n".join((*lines, _verdict(sheet, figures), *_beside([sheet])))


def _row(check: AnyCheck, figures: NumberStyle) -> tuple[str, ...]:
    summary = summarise(check)
    comparison = f"{summary.demand} {summary.relation} {summary.limit} {summary.unit}".strip()
    numbers = map(figures.marked, (summary.utilisation or "-", comparison or "-"))
    return check_label(check.id, check.text), result_of(check), *numbers


def _verdict(sheet: SheetTrace, figures: NumberStyle) -> str:
    counts = Counter(map(result_of, sheet.checks))
    made, still_open = counts["PASS"] + counts["FAIL"], _count(counts["OPEN"], "check")
    verdict = {
        "PASS": f"PASS: {made} of {made} passed.",
        "FAIL": f"FAIL: {counts['FAIL']} of {made} failed.",
        "INCOMPLETE": f"INCOMPLETE: {still_open} could not be made.",
        "NO CHECKS": "NO CHECKS: this sheet gives no verdict.",
    }[sheet.verdict]
    check = sheet.governing
    if not isinstance(check, Check):
        return verdict
    ratio = "" if check.utilisation is None else f", utilisation {summarise(check).utilisation}"
    return f"{verdict} Governing: {check_label(check.id, check.text)}{figures.marked(ratio)}."


def checks_json(calculation: WorkedFile) -> str:
    """What `check --json` prints."""
    return json_text(
        {
            "status": calculation.trace.status,
            "sheets": calculation.trace.sheets,
            "warnings": [it.as_data() for it in calculation.warnings],
        },
        expand=_sheet_data,
    )


def _sheet_data(sheet: SheetTrace) -> dict[str, object]:
    governing = sheet.governing
    return {
        "id": sheet.id,
        "title": sheet.title,
        "method": sheet.method or None,
        "status": sheet.status,
        "governing": governing.id if governing else None,
        "values": {
            name: {"value": value.number, "unit": value.unit.label, "si": value.si}
            for name, value in sheet.values.items()
        },
        "choices": {step.name: step.choice for step in sheet.steps if isinstance(step, Option)},
        "checks": list(map(_check_data, sheet.checks)),
        "not_checked": sheet.not_checked,
    }


def _check_data(check: AnyCheck) -> dict[str, object]:
    data: dict[str, object] = {
        "id": check.id,
        "status": "pass" if check.passed else "fail",
        "utilisation": check.utilisation,
        "text": check.text,
    }
    if isinstance(check, Check):
        return data
    if check.passed:
        return {**data, "verified_elsewhere": check.verified_by}
    return {**data, "text": check.statement, "open": True}
