"""Reads a CSV file as spreadsheets save it."""

import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress

from calcsheet.errors import FileError, file_error
from calcsheet.jobs.schedules.grid import NO_HEADER, Grid, GridCell, GridLine, header_of, tidy
from calcsheet.jobs.source.decoding import SourceText, decode

_SEPARATORS = ",;\t|"
_DECLARED = re.compile(r'\s*"?sep=(.)"?[,;\t ]*$', re.IGNORECASE | re.MULTILINE)
_UNREADABLE = (
    "this cell is not in UTF-8 or Windows-1252. Save the file as 'CSV UTF-8', "
    "or name its encoding under 'schedule:', as in 'encoding: cp1251'."
)
_TOP_ROWS = 200


def read_csv(data: bytes, name: str, encoding: str = "") -> Grid:
    """The cells of a CSV file."""
    source = _decoded(data, name, encoding)
    text = source.text
    if declared := _DECLARED.match(text):
        separator = declared[1]
        text = "\n" * declared[0].count("\n") + text[declared.end() :]
    else:
        separator = max(_SEPARATORS, key=lambda each: _headings(text, each, name))
    lines = list(_lines(text, separator, name))
    if not header_of(lines):
        found = "has no column 'mark'" if lines else "is empty"
        told = f" Its first line says that '{separator}' parts the cells." if declared else ""
        raise file_error(f"this schedule {found}. {NO_HEADER}{told}", name)
    return Grid(lines, separator, warnings=source.warnings)


def _decoded(data: bytes, name: str, encoding: str) -> SourceText:
    if encoding:
        try:
            return decode(data.decode(encoding).encode(), name)
        except (LookupError, ValueError):
            message = f"this file cannot be read with 'encoding: {encoding}'. Check that name."
            raise file_error(message, name) from None
    try:
        return decode(data, name)
    except FileError:
        if b"\0" in data:
            raise
    # A title in another code page does no harm. Any cell that matters is refused by itself.
    return decode(data.decode("utf-8", "replace").encode(), name)


def _headings(text: str, separator: str, name: str) -> int:
    top: list[GridLine] = []
    with suppress(FileError):
        for line in _lines(text, separator, name, strict=False):
            top.append(line)
            if len(top) == _TOP_ROWS:
                break
    header = header_of(top)
    return len(header.cells) if header else 0


def _lines(text: str, separator: str, name: str, strict: bool = True) -> Iterator[GridLine]:
    text = re.sub(rf'"[ \xa0]+(?={re.escape(separator)}|$)', '"', text, flags=re.MULTILINE)
    number = 1
    try:
        stream = io.StringIO(text)
        reader = csv.reader(stream, delimiter=separator, skipinitialspace=True, strict=strict)
        for row in reader:
            cells = {
                column: GridCell(typed, fault=_UNREADABLE if "\ufffd" in typed else "")
                for column, typed in enumerate(map(tidy, row), 1)
                if typed
            }
            if cells:
                yield GridLine(number, cells, len(row))
            number = reader.line_num + 1
    except (csv.Error, ValueError):
        message = (
            f"row {number}: a quotation mark is not closed where its cell ends, or the cell is "
            'far too long. Inside a quoted cell, write "" for a quotation mark.'
        )
        raise file_error(message, name, number) from None
