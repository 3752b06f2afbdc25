"""Reads the value in a cell, with the decimal mark that the whole file shows."""

import re
from collections.abc import Iterable

from calcsheet.errors import CalcError, DimensionError
from calcsheet.jobs.schedules.columns import InputColumn
from calcsheet.jobs.schedules.grid import GridCell
from calcsheet.quantities import Value, parse_unit, read_quantity
from calcsheet.quantities.numerals import DecimalMark

_DIGITS = re.compile(r"[.,]?\d(?:[\d.,]|[ '’](?=\d{3}))*")
_TWO_READINGS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_DATE = re.compile(
    r"\d{1,4}([-/.])\d\d?\1\d{1,4}|\d\d?[-. ]+(?:MONTH)\w*\.?|(?:MONTH)\w*[-. ]+\d+".replace(
        "MONTH", "jan|feb|m[aä]r|mrz|apr|ma[iy]|ju[nl]|aug|sep|o[ck]t|nov|de[cz]"
    ),
    re.IGNORECASE,
)


class CellReader:
    """Reads the cells of one schedule.

    `cells` are all those that should hold a number. `stated` is the job's `decimal:`.
    """

    def __init__(self, cells: Iterable[GridCell], stated: DecimalMark, separator: str) -> None:
        texts = {cell.text for cell in cells if not (cell.number or cell.fault)}
        self._marks = {stated, *(_mark_in(_digits(text)) for text in texts)} - {None}
        self._separator = separator
        self._read: dict[tuple[int, GridCell], Value] = {}

    def read(self, cell: GridCell, column: InputColumn) -> Value | str:
        """The cell's word, or its quantity in its own unit or its column's."""
        if cell.fault:
            raise CalcError(cell.fault)
        if not column.numeric:
            return cell.text
        key = column.number, cell
        if key not in self._read:
            value = _stored(cell, column) if cell.number else self._typed(cell.text)
            self._read[key] = value if value.unit.label else Value(value.number, column.unit)
        return self._read[key]

    def _typed(self, text: str) -> Value:
        if _DATE.fullmatch(text):
            raise CalcError(
                f"'{text}' looks like a date, which Excel can make of a number such as 2.8. "
                "Format the cell as Number, and type the value again."
            )
        digits = _digits(text)
        if not _TWO_READINGS.fullmatch(digits):
            return read_quantity(text, _mark_in(digits))
        if len(self._marks) == 1:
            return read_quantity(text, *self._marks)
        # Semicolons come from countries where 1.295 is how Excel shows 1295.
        if "." in digits and not self._marks and self._separator != ";":
            return read_quantity(text)
        whole, fraction = digits[:-4], digits[-3:]
        fix = (
            f"Both decimal marks are in use, so write {whole}{fraction} or {digits}0."
            if self._marks
            else "No other cell settles it: say 'decimal: comma' or 'decimal: point' in the job."
        )
        raise CalcError(f"'{text}' could be {whole}{fraction} or {whole}.{fraction}. {fix}")


def _stored(cell: GridCell, column: InputColumn) -> Value:
    if cell.unit not in ("", "%") and column.unit.label not in ("", parse_unit(cell.unit).label):
        raise DimensionError(
            f"the cell's format shows {cell.unit}, but the heading says {column.unit.label}."
        )
    return read_quantity(f"{cell.number} {cell.unit}", "point")


def _digits(text: str) -> str:
    """Those of the first number that has a point or a comma."""
    return next((each for each in _DIGITS.findall(text) if re.search("[.,]", each)), "")


def _mark_in(digits: str) -> DecimalMark:
    if not digits or _TWO_READINGS.fullmatch(digits):
        return None
    last = re.findall("[.,]", digits)[-1]
    # A sign that stands twice parts thousands, so the decimal mark is the other one.
    return "comma" if (last == ",") == (digits.count(last) == 1) else "point"
