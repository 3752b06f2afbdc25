"""A table's cells as they stand in a file, and the way that messages name them."""

from dataclasses import dataclass, field
from typing import NamedTuple

from calcsheet.errors import CalcError, Problem
from calcsheet.jobs.evidence import Failure
from calcsheet.jobs.source.parsed_file import kind_of

MAX_BYTES = 20_000_000
MAX_ROWS = 20_000
NO_HEADER = "Add a header row such as 'mark, L [m]', with 'mark' above the members' names."


class GridCell(NamedTuple):
    """One cell, as its file holds it.

    `fault` says why the cell cannot be used, and matters only where it is needed.
    """

    text: str = ""
    number: str = ""  # a spreadsheet's stored number, which has one reading
    unit: str = ""  # what its number format shows after it
    fault: str = ""
    repeated: bool = False  # merged with the cell above


BLANK = GridCell()


class GridLine(NamedTuple):
    """A row that is not blank. Columns count from 1, and a worksheet's row has no `length`."""

    number: int
    cells: dict[int, GridCell]
    length: int | None = None

    def at(self, column: int) -> GridCell:
        """The cell in a column, which may be blank."""
        return self.cells.get(column, BLANK)


@dataclass
class Grid:
    """The rows of a CSV file or a worksheet."""

    lines: list[GridLine]
    separator: str = ""
    worksheet: str = ""
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    warnings: tuple[Problem, ...] = ()


@dataclass
class Notes:
    """All that is wrong with one file."""

    file: str
    worksheet: str = ""
    faults: list[Failure] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)

    def problem(self, message: str, row: int, column: int | None = None, mark: str = "") -> Problem:
        """A message that starts with its row and column."""
        place = (
            f"worksheet '{self.worksheet}'" if self.worksheet else "",
            f"row {row} ({mark})" if mark else f"row {row}",
            f"column {letters(column)}" if column else "",
        )
        return Problem(f"{', '.join(filter(None, place))}: {message}", self.file, row, column)

    def fault(
        self, error: CalcError | str, row: int, column: int | None = None, mark: str = ""
    ) -> None:
        """Note an error in a row or a cell."""
        kind = kind_of(error if isinstance(error, CalcError) else None, True)
        self.faults.append(Failure(kind, "", self.problem(str(error), row, column, mark)))

    def warn(self, message: str, row: int, column: int | None = None, mark: str = "") -> None:
        """Note a warning about a row or a cell."""
        self.warnings.append(self.problem(message, row, column, mark))


def tidy(text: str) -> str:
    """Without stray, wide and invisible spaces."""
    return " ".join(text.translate(dict.fromkeys((0xFEFF, 0x200B, 0x2060, 0xAD))).split())


def letters(column: int) -> str:
    """A column's name in a spreadsheet: 28 is AB."""
    rest, last = divmod(column - 1, 26)
    return (letters(rest) if rest else "") + chr(ord("A") + last)


def is_mark(cell: GridCell) -> bool:
    """Whether this is the heading over the members' names."""
    return cell.text.casefold() == "mark"


def header_of(lines: list[GridLine]) -> GridLine | None:
    """The first row with `mark` and another heading, or else with `mark` alone."""
    alone = None
    for line in lines:
        if any(map(is_mark, line.cells.values())):
            if sum(bool(cell.text) for cell in line.cells.values()) > 1:
                return line
            alone = alone or line
    return alone


def some(items: list[str]) -> str:
    """The first few items, and how many more there are."""
    more = f" and {len(items) - 8:,} more" if len(items) > 8 else ""
    return ", ".join(items[:8]) + more
