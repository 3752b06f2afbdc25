"""The values that the links and formulas in a form came to."""

from collections.abc import Iterable, Iterator
from typing import Any

from calcsheet.inputs.entries import InputPath, spelt
from calcsheet.inputs.values import as_quantity
from calcsheet.jobs import WorkedFile
from calcsheet.jobs.evidence import Evidence
from calcsheet.jobs.formulas.names import canonical_name
from calcsheet.preview.showing import ContentsEntry
from calcsheet.review.findings import NumberStyle
from calcsheet.trace.document import SheetTrace
from calcsheet.trace.steps import Input, Option


def scheduled_notes(calculation: WorkedFile, entry: ContentsEntry) -> dict[str, str]:
    """What to say beside each input that a schedule sets, by the input's name in messages."""
    trace, notes, chosen = calculation.trace, {}, {}
    for schedule in (each for each in trace.schedules if each.id == entry.job):
        file, rows = schedule.file.rpartition("/")[2], set(schedule.rows)
        names = set(schedule.inputs)
        for sheet, evidence in zip(trace.sheets, calculation.evidence, strict=True):
            if sheet.id in rows:
                # The schedule itself knows a list's items only by their symbols.
                cells = {name for name, place in evidence.places.items() if file in place.file}
                names |= cells
                if sheet.id == entry.id:
                    used = _used(sheet, evidence)
                    chosen = {
                        it: f"This row has {used.get(it, 'its own')} in {file}" for it in cells
                    }
        notes = dict.fromkeys(names, f"Each row of {file} can set this")
    return notes | chosen


def _used(sheet: SheetTrace, evidence: Evidence) -> dict[str, str]:
    figures = NumberStyle(evidence.decimal == "comma")
    words = {step.name: step.choice for step in sheet.steps if isinstance(step, Option)}
    return words | {name: figures.result(value) for name, value in evidence.given.items()}


def worked_values(
    calculation: WorkedFile, entry: ContentsEntry, typed: dict[str, Any], scheduled: Iterable[str]
) -> dict[str, str]:
    """By the input's name in messages, and for a link by its target."""
    trace, found = calculation.trace, {}
    by_row = set(map(canonical_name, scheduled))
    rows = next((each.rows for each in trace.schedules if each.id == entry.id), ())
    for sheet, evidence in zip(trace.sheets, calculation.evidence, strict=True):
        if sheet.id != (rows[0] if rows else entry.id):
            continue
        decimal = evidence.decimal
        figures = NumberStyle(decimal == "comma")
        for step in sheet.steps:
            if isinstance(step, Input | Option) and step.link:
                text = step.choice if isinstance(step, Option) else figures.result(step.value)
                found[f"{step.link.sheet}.{step.link.name}"] = text
        given = {canonical_name(name): value for name, value in evidence.given.items()}
        for path, text in _leaves(typed, ()):
            name = canonical_name(spelt(path))
            # A row's own value is not what the job's link or formula comes to.
            value = None if name in by_row else given.get(name)
            # A formula's value differs from row to row, and a link's does not.
            if value and (isinstance(text, dict) or not (rows or as_quantity(text, decimal))):
                found[spelt(path)] = figures.result(value)
    return found


def _leaves(value: Any, path: InputPath) -> Iterator[tuple[InputPath, Any]]:
    if isinstance(value, list) or (isinstance(value, dict) and not (path and "from" in value)):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _leaves(item, (*path, key))
    else:
        yield path, value
