"""Reads the worksheet of an Excel workbook that holds a schedule."""

import datetime
import io
import re
import warnings
import zipfile
from typing import Any

import openpyxl
from openpyxl.utils import range_boundaries

from calcsheet.errors import CalcError, Problem, did_you_mean, file_error
from calcsheet.jobs.schedules.grid import NO_HEADER, Grid, GridCell, GridLine, header_of, tidy
from calcsheet.quantities import parse_unit

MAX_UNPACKED = 50_000_000
MAX_SPANNED = 500_000

_SPAN = re.compile(rb"""<(?:\w+:)?(?:mergeCell|hyperlink)\s[^>]*?\bref=["']([^"']+)""")
_NEVER_CALCULATED = re.compile(rb"""fullCalcOnLoad=["'](?:1|true)""")
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|[_*].|\[[^\]]*\]')
_NO_RESULT = "its formula has no saved result. Open the workbook in Excel, and save it again."
_DATE = (
    "Excel holds this cell as a date or time, {}, as it does when 2.8 or 1/2 is typed in some "
    "countries. Format the cell as Number or Text, and type the value again."
)
_ACROSS = "this cell is merged with the one on its left. Unmerge them, and fill in each."


def read_xlsx(data: bytes, name: str, wanted: str = "") -> Grid:
    """The cells of one worksheet."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not read
            return _read(data, name, wanted)
    except CalcError as error:
        raise file_error(str(error), name) from None
    except Exception:  # openpyxl lets through whatever zipfile, zlib and the XML parser raise
        message = (
            "this file is damaged, or is not an Excel workbook. "
            "Open it, and save it again as .xlsx or CSV."
        )
        raise file_error(message, name) from None


def _read(data: bytes, name: str, wanted: str) -> Grid:
    uncalculated = _inspect(data)
    book = openpyxl.load_workbook(io.BytesIO(data), keep_links=False)
    results = book
    if any(cell.data_type == "f" for sheet in book.worksheets for cell in _used(sheet).values()):
        results = openpyxl.load_workbook(io.BytesIO(data), data_only=True, keep_links=False)
    grids = [
        _grid(sheet, results[sheet.title], uncalculated) for sheet in _candidates(book, wanted)
    ]
    found = [grid for grid in grids if header_of(grid.lines)]
    titles = ", ".join(f"'{grid.worksheet}'" for grid in found or grids)
    if not found:
        raise CalcError(f"there is no column 'mark' in the worksheets read: {titles}. {NO_HEADER}")
    if len(found) > 1:
        raise CalcError(
            f"several worksheets have a column 'mark': {titles}. "
            f"Choose one under 'schedule:', as in 'sheet: {found[0].worksheet}'."
        )
    if results is not book and book.calculation and book.calculation.calcMode == "manual":
        message = "calculation is set to manual, so the results of formulas may be out of date."
        found[0].warnings = (Problem(message, name),)
    return found[0]


def _inspect(data: bytes) -> bool:
    """Refuses what would exhaust the memory. True if no spreadsheet has worked out the formulas."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED:
            raise CalcError(
                f"this workbook unpacks to over {MAX_UNPACKED // 10**6} MB. "
                "Copy the schedule into a workbook of its own."
            )
        parts = [archive.read(part) for part in archive.namelist() if part.endswith(".xml")]
    spanned = 0
    for span in (span for part in parts for span in _SPAN.findall(part)):
        left, top, right, bottom = range_boundaries(span.decode())
        spanned += ((right or 2**14) - (left or 1) + 1) * ((bottom or 2**20) - (top or 1) + 1)
    if spanned > MAX_SPANNED:
        raise CalcError(f"over {MAX_SPANNED:,} cells are merged or linked. Unmerge them.")
    return any(map(_NEVER_CALCULATED.search, parts))


def _candidates(book: Any, wanted: str) -> list[Any]:
    if not wanted:
        return [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
    named = [it for it in book.worksheets if tidy(it.title).casefold() == tidy(wanted).casefold()]
    if not named:
        hint = did_you_mean(wanted, book.sheetnames) or f" It has: {', '.join(book.sheetnames)}."
        raise CalcError(f"this workbook has no worksheet '{wanted}'.{hint}")
    return named


def _used(sheet: Any) -> dict[tuple[int, int], Any]:
    """iter_rows would make every cell up to the farthest one that was ever formatted."""
    return sheet._cells  # type: ignore[no-any-return]  # noqa: SLF001


def _grid(sheet: Any, results: Any, uncalculated: bool) -> Grid:
    rows: dict[int, dict[int, GridCell]] = {}
    for (row, column), stored in sorted(_used(sheet).items()):
        if stored.value is None:
            continue
        if stored.data_type == "f":
            cell = _result(results.cell(row, column), uncalculated)
        else:
            cell = _cell(stored)
        if cell.text:
            rows.setdefault(row, {})[column] = cell
    for span in sheet.merged_cells.ranges:
        first = rows.get(span.min_row, {}).get(span.min_col)
        for row, column in span.cells:
            if first and row in rows and (row, column) != (span.min_row, span.min_col):
                below = column == span.min_col
                rows[row][column] = (
                    first._replace(repeated=True) if below else GridCell(fault=_ACROSS)
                )
    hidden = (each for each in sheet.column_dimensions.values() if each.hidden)
    return Grid(
        [GridLine(number, dict(sorted(cells.items()))) for number, cells in rows.items()],
        worksheet=sheet.title,
        hidden_rows={number for number, each in sheet.row_dimensions.items() if each.hidden},
        hidden_columns={n for each in hidden for n in range(each.min or 0, (each.max or 0) + 1)},
    )


def _result(stored: Any, uncalculated: bool) -> GridCell:
    # Some programs save 0 for every formula, and leave the real result to Excel.
    if (stored.value is None and stored.data_type == "n") or (uncalculated and not stored.value):
        return GridCell("=", fault=_NO_RESULT)
    return GridCell() if stored.value is None else _cell(stored)


def _cell(stored: Any) -> GridCell:
    value = stored.value
    if stored.data_type == "e":
        return GridCell(
            str(value), fault=f"this cell shows the error {value}. Put its formula right."
        )
    if isinstance(value, bool):
        return GridCell(str(value).lower())
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        text = str(value).removesuffix(" 00:00:00")
        return GridCell(text, fault=_DATE.format(text))
    if isinstance(value, int | float):
        return _number(value, stored.number_format.split(";")[0])
    return GridCell(tidy(str(value)))


def _number(value: float, form: str) -> GridCell:
    """The text is what Excel shows, as far as a mark needs it. The number is never rounded."""
    bare = _LITERAL.sub("", form).strip()
    if "%" in bare:
        number = f"{value * 100:.15g}"
        return GridCell(f"{number} %", number, "%")
    text = number = f"{value:.15g}"
    if zeros := re.fullmatch(r"0+(?:\.(0+))?", bare):
        padded = f"{value:0{len(bare)}.{len(zeros[1] or '')}f}"
        text = padded if float(padded) == float(number) else number
    before, after = map(_literals, _around_digits(form))
    return GridCell(tidy(before + text + after), number, after.strip() if _is_unit(after) else "")


def _around_digits(form: str) -> tuple[str, str]:
    masked = _LITERAL.sub(lambda literal: " " * len(literal[0]), form)
    digits = re.search(r"[0#?](?:.*[0#?])?|General", masked)
    return (form[: digits.start()], form[digits.end() :]) if digits else ("", "")


def _literals(part: str) -> str:
    return "".join(quoted + escaped for quoted, escaped in _LITERAL.findall(part))


def _is_unit(text: str) -> bool:
    try:
        return bool(parse_unit(text.strip()).label)
    except CalcError:
        return False
