"""Ties each heading to an input, with its unit."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from calcsheet.errors import CalcError
from calcsheet.inputs.entries import InputPath, spelt
from calcsheet.jobs.plan.model import Plan
from calcsheet.jobs.schedules.grid import GridLine, Notes, is_mark, letters
from calcsheet.jobs.schedules.inputs import find_input
from calcsheet.quantities import NO_UNIT, Unit, parse_unit

DASHES = ("-", "–", "—", "−")
_BRACKETED = r"(?:\[(?P<square>.*)\]|\((?P<round>.*)\))"
_HEADING = re.compile(rf"(?P<name>[^\[(]+(?:\[\d+\][^\[(]*)*){_BRACKETED}?")
_UNIT = re.compile(rf"{_BRACKETED}|(?P<bare>\D.*)")


@dataclass(frozen=True)
class InputColumn:
    """A column of a schedule, and the input that it sets."""

    number: int
    name: str
    path: InputPath
    unit: Unit
    typed_unit: str
    numeric: bool
    declared: bool


def holds_units(line: GridLine, mark: int) -> bool:
    """Whether the row under the header gives the columns' units."""
    texts = {n: cell.text for n, cell in line.cells.items() if cell.text and not cell.repeated}
    if texts.pop(mark, "-").strip("[]()") not in DASHES:
        return False
    try:
        return any([_unit(_unit_text(text)).label for text in texts.values()])  # noqa: C419
    except CalcError:
        return False


def is_ignored(heading: str, ignored: Iterable[str]) -> bool:
    """Whether `ignore:` lists the heading, with or without its unit."""
    spellings = {heading.casefold(), re.split(r" ?[\[(]", heading)[0].casefold()}
    return any(name.casefold() in spellings for name in ignored)


def read_columns(
    plan: Plan, header: GridLine, units: GridLine | None, rows: list[GridLine], notes: Notes
) -> list[InputColumn]:
    """The input and unit of each heading. `header` holds only those that are not ignored."""
    columns: list[InputColumn] = []
    seen: dict[str, int] = {}
    for number, cell in header.cells.items():
        try:
            if cell.fault:
                raise CalcError(cell.fault)
            below = units.at(number) if units else None
            unit = _unit_text(below.text) if below and not below.repeated else ""
            column = None if is_mark(cell) else _column(plan, number, cell.text, unit, rows)
            name = column.name if column else "mark"
            if seen.setdefault(name, number) != number:
                raise CalcError(f"column {letters(seen[name])} already gives {name}. Remove one.")
            columns += [column] if column else []
        except CalcError as error:
            notes.fault(error, header.number, number)
    return columns


def _column(
    plan: Plan, number: int, heading: str, unit_below: str, rows: list[GridLine]
) -> InputColumn:
    parts = _HEADING.fullmatch(heading)
    typed = (parts["square"] or parts["round"] or "").strip() if parts else ""
    path, numeric = find_input(plan, parts["name"].strip() if parts else heading)
    name, unit = spelt(path), _unit(typed or unit_below)
    if _unit(unit_below) not in (unit, NO_UNIT):
        raise CalcError(f"{name} has two units, {typed} and {unit_below}. Remove one.")
    if numeric is False and unit.label:
        raise CalcError(f"{name} takes a word, so its heading has no unit. Remove '{unit.label}'.")
    declared = numeric is not None
    if numeric is None:
        numeric = bool(unit.label) or any(re.match(r"\W?\d", it.at(number).text) for it in rows)
    return InputColumn(number, name, path, unit, typed or unit_below, numeric, declared)


def _unit_text(text: str) -> str:
    parts = _UNIT.fullmatch(text)
    return (parts["square"] or parts["round"] or parts["bare"] or "").strip() if parts else text


def _unit(text: str) -> Unit:
    return NO_UNIT if not text or text in DASHES else parse_unit(text)
