"""Lays out a schedule's table, which has one line for each of its sheets."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from markupsafe import Markup

from calcsheet.report.content.anchors import sheet_anchor
from calcsheet.report.content.verdicts import count_verdicts, verdict_line
from calcsheet.report.html.equations import Equations
from calcsheet.report.html.fonts import MM_PER_POINT, width
from calcsheet.trace.document import SheetTrace
from calcsheet.trace.package import Schedule
from calcsheet.trace.steps import Option

# Millimetres; package.css uses the same type size and padding.
_EM, _PADDING = 7.5 * MM_PER_POINT, 2.6
_WIDEST_COLUMN, _VERDICT_COLUMNS = 45.0, 76.0


class PrintedColumn(NamedTuple):
    """One input or result for every row, with the width that it needs in millimetres."""

    symbol: str
    unit: str
    meaning: str
    cells: list[str]
    width: float


def schedule_table(
    schedule: Schedule, sheets: Sequence[SheetTrace], comma: bool, room: float
) -> dict[str, Any]:
    """The table for its template. Columns that do not fit across `room` go in further bands."""
    marks = [sheet.id.removeprefix(f"{schedule.id}/") for sheet in sheets]
    mark_width = _column_width(["Mark", *marks], "sans-bold")
    printers = [Equations(sheet, "", links=False, comma=comma) for sheet in sheets]
    names = dict.fromkeys((*schedule.inputs, *schedule.results))
    columns = [_column(name, sheets, printers) for name in names]
    bands: list[list[PrintedColumn]] = [[]]
    left = room - mark_width - _VERDICT_COLUMNS
    for column in columns:
        if column.width > left:
            bands.append([])
            left = room - mark_width
        bands[-1].append(column)
        left -= column.width
    shown = set(schedule.shown)
    rows = [
        {
            "id": sheet.id,
            "mark": mark,
            "anchor": sheet_anchor(sheet.id),
            "shown": sheet.id in shown,
            "verdict": verdict_line(sheet, comma),
        }
        for sheet, mark in zip(sheets, marks, strict=True)
    ]
    return {
        "file": schedule.file,
        "rows": rows,
        "columns": columns,
        "bands": bands,
        "mark_width": mark_width,
        "tally": count_verdicts(sheets, comma),
    }


def _column(
    name: str, sheets: Sequence[SheetTrace], printers: Sequence[Equations]
) -> PrintedColumn:
    units = {each.values[name].unit.label for each in printers if name in each.values}
    unit = next(iter(units)) if len(units) == 1 else ""
    symbol: str = name
    meaning, head, cells = "", 0.0, []
    for sheet, equations in zip(sheets, printers, strict=True):
        step = next((each for each in sheet.steps if getattr(each, "name", "") == name), None)
        meaning = meaning or (step.text if step else "")
        if name in equations.values:
            value = equations.stated(name)
            cells.append(equations.decimal(value.text) if unit else equations.quantity(value))
            if not head:
                equations.enter("", [name])
                box = equations.symbol(name)
                symbol, head = Markup(box.html), box.width * 9 * MM_PER_POINT + _PADDING
        else:
            cells.append(step.choice if isinstance(step, Option) else "–")
    needed = max(head or _column_width([name], "sans-bold"), _column_width([unit, *cells], "sans"))
    return PrintedColumn(symbol, unit, meaning, cells, needed)


def _column_width(cells: Sequence[str], face: str) -> float:
    return min(max(width(cell, face) for cell in cells) * _EM + _PADDING, _WIDEST_COLUMN)
