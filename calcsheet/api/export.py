"""A trace's results as a table for a spreadsheet: one row a sheet."""

import csv
import datetime
import io
import re
import zipfile
from collections.abc import Iterable, Sequence
from typing import Literal

from calcsheet.quantities import Unit, Value
from calcsheet.report.options import ReportOptions
from calcsheet.trace.conversion import in_units
from calcsheet.trace.document import SheetTrace, Trace
from calcsheet.trace.steps import Calc, Input, Named, Option

SpreadsheetCell = str | float | None
ValuesByName = dict[str, Value | str]

_STARTS_A_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]")
# Excel parts cells at the separator of its own country, which may not be the file's.
_HIDES_A_FORMULA = re.compile(r'([,;])(?=[\s"]*[=+\-@])')
_UNPRINTABLE = re.compile(r"[\x00-\x1f\ud800-\udfff\ufffe\uffff]")
_NO_DATE = (1980, 1, 1, 0, 0, 0)


def export_results(trace: Trace, format: Literal["csv", "xlsx"], options: ReportOptions) -> bytes:
    """The same trace and options always give the same bytes."""
    rows = _table(in_units(trace, options.units))
    return _xlsx(_printable(rows)) if format == "xlsx" else to_csv(rows, options.decimal == "comma")


def _printable(rows: list[list[SpreadsheetCell]]) -> list[list[SpreadsheetCell]]:
    return [
        [_UNPRINTABLE.sub(" ", it) if isinstance(it, str) else it for it in row] for row in rows
    ]


def _table(trace: Trace) -> list[list[SpreadsheetCell]]:
    schedules = {id: schedule for schedule in trace.schedules for id in schedule.rows}
    names: list[list[SpreadsheetCell]] = [["sheet", "mark", "title"]]
    inputs, results = [], []
    for sheet in trace.sheets:
        schedule = schedules.get(sheet.id)
        mark = sheet.id.removeprefix(f"{schedule.id}/") if schedule else None
        names.append([sheet.id, mark, sheet.title])
        given = _values(sheet, schedule.inputs if schedule else _given(sheet))
        chosen = _values(sheet, (schedule.results if schedule else ()) or _outputs(sheet))
        inputs.append(given)
        results.append({name: value for name, value in chosen.items() if name not in given})
    if not schedules:
        names = [row[::2] for row in names]
    verdicts: list[list[SpreadsheetCell]] = [["governing check", "utilisation", "verdict"]]
    verdicts += map(_verdict, trace.sheets)
    parts = names, _columns(inputs), _columns(results), verdicts
    return [[cell for part in row for cell in part] for row in zip(*parts, strict=True)]


def _given(sheet: SheetTrace) -> list[str]:
    return [
        step.name
        for step in sheet.steps
        if (isinstance(step, Input) and not (step.default or step.tabulated))
        or (isinstance(step, Option) and not step.default)
        or (isinstance(step, Calc) and step.given)
    ]


def _outputs(sheet: SheetTrace) -> list[str]:
    return [step.name for step in sheet.steps if isinstance(step, Calc) and step.output]


def _values(sheet: SheetTrace, names: Iterable[str]) -> ValuesByName:
    found: ValuesByName = {
        step.name: step.choice for step in sheet.steps if isinstance(step, Option)
    }
    found |= {step.name: step.value for step in sheet.steps if isinstance(step, Named)}
    return {name: found[name] for name in names if name in found}


def _verdict(sheet: SheetTrace) -> list[SpreadsheetCell]:
    check = sheet.governing
    word = "UNCHECKED" if sheet.status == "unchecked" else sheet.verdict
    return [check.id if check else None, check.utilisation if check else None, word]


def _columns(sheets: Sequence[ValuesByName]) -> list[list[SpreadsheetCell]]:
    """A heading row, then a row a sheet. Values of one name and kind share a column and a unit."""
    units: dict[object, Unit] = {}
    headings: dict[object, str] = {}
    rows: list[dict[object, SpreadsheetCell]] = []
    for values in sheets:
        row: dict[object, SpreadsheetCell] = {}
        rows.append(row)
        for name, value in values.items():
            if isinstance(value, str):
                headings[name], row[name] = name, value
                continue
            # kNm/m and kN have one dimension, and are not the same thing to a reader.
            key = name, value.unit.dimension, value.unit.is_scale, "/" in value.unit.label
            if key not in units:
                unit = value.unit
                units[key], headings[key] = unit, f"{name} [{unit.label}]" if unit.label else name
            row[key] = value.to(units[key]).number
    return [list(headings.values()), *([row.get(key) for key in headings] for row in rows)]


def to_csv(rows: list[list[SpreadsheetCell]], comma: bool) -> bytes:
    """The rows as a CSV file, in which no text can act as a formula."""

    def text(cell: SpreadsheetCell) -> str:
        if cell is None:
            return ""
        if isinstance(cell, str):
            return "'" * bool(_STARTS_A_FORMULA.match(cell)) + _HIDES_A_FORMULA.sub(r"\1'", cell)
        return f"{cell + 0.0:.15g}".replace(".", "," if comma else ".")

    stream = io.StringIO()
    writer = csv.writer(stream, delimiter=";" if comma else ",")
    writer.writerows(map(text, row) for row in _printable(rows))
    return stream.getvalue().encode("utf-8-sig")  # without the mark, Excel garbles ²


def _xlsx(rows: list[list[SpreadsheetCell]]) -> bytes:
    from openpyxl import Workbook
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter
    from openpyxl.writer.excel import ExcelWriter

    book = Workbook()
    book.properties.creator = "calcsheet"
    book.properties.created = book.properties.modified = datetime.datetime(*_NO_DATE)
    sheet = book.worksheets[0]
    sheet.title, sheet.freeze_panes = "Results", "B2"
    for number, column in enumerate(zip(*rows, strict=True), 1):
        widest = max(len(each) for each in column if isinstance(each, str))
        sheet.column_dimensions[get_column_letter(number)].width = min(max(widest + 3, 11), 50)
        for row, value in enumerate(column, 1):
            cell = sheet.cell(row, number, value)
            if isinstance(value, str):
                cell.data_type = "s"
                if _STARTS_A_FORMULA.match(value):
                    cell.quotePrefix = True  # it stays text even when the cell is edited
        sheet.cell(1, number).font = Font(name="Calibri", size=11, bold=True)
    sheet.auto_filter.ref = sheet.dimensions
    stream = io.BytesIO()
    ExcelWriter(book, zipfile.ZipFile(stream, "w")).save()
    return _undated(stream)


def _undated(stream: io.BytesIO) -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(stream) as old, zipfile.ZipFile(packed, "w") as new:
        for name in old.namelist():
            part = zipfile.ZipInfo(name, _NO_DATE)
            part.create_system = 0
            new.writestr(part, old.read(name), zipfile.ZIP_DEFLATED)
    return packed.getvalue()
