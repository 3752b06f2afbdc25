"""Reads a job's schedule into rows of values, and names every cell that is at fault."""

import re
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from calcsheet.errors import CalcError, FileError
from calcsheet.jobs.evidence import Failure
from calcsheet.jobs.run.job import Job
from calcsheet.jobs.schedules.cells import CellReader
from calcsheet.jobs.schedules.columns import (
    DASHES,
    InputColumn,
    holds_units,
    is_ignored,
    read_columns,
)
from calcsheet.jobs.schedules.grid import MAX_ROWS, Grid, GridLine, Notes, header_of, is_mark, some
from calcsheet.jobs.schedules.inputs import job_value
from calcsheet.jobs.schedules.settings import Settings, read_grid, read_settings
from calcsheet.jobs.source.files import shown_path
from calcsheet.jobs.source.parsed_file import ParsedFile
from calcsheet.jobs.source.tree import Field, Scalar, node_at
from calcsheet.jobs.source.yaml_reader import Document
from calcsheet.quantities import Value

MAX_MARK = 60
_TOTAL = re.compile(r"(?:grand |sub-?)?totals?:?|sum(?:me)?:?|average:?", re.IGNORECASE)


class MemberRow(NamedTuple):
    """One member of a schedule.

    `values` go by the column's name. A row that is not `sound` has a fault already noted.
    """

    number: int
    mark: str
    values: dict[str, Value | str]
    sound: bool


@dataclass
class ScheduleTable:
    """A schedule once it is read."""

    settings: Settings
    notes: Notes
    header: int = 0
    columns: list[InputColumn] = field(default_factory=list)
    rows: list[MemberRow] = field(default_factory=list)


def read_schedule(job: Job, typed: Field) -> ScheduleTable:
    """Read the schedule that is `typed` in the job. Never raises: faults go in its notes."""
    root, name = job.plan.parsed.root, job.plan.parsed.name
    parsed = ParsedFile(Document(root, (), ()), name)
    settings = read_settings(parsed, typed)
    table = ScheduleTable(settings, Notes(shown_path(name, settings.file)))
    try:
        if not parsed.faults and job.plan.runs:
            _TableReader(job, table, read_grid(job, settings, table.notes.file)).read()
    except FileError as error:
        table.notes.faults.extend(Failure("error", "", problem) for problem in error.problems)
    except CalcError as error:
        parsed.fault(str(error), settings.place)
    table.notes.faults.extend(parsed.failures)
    return table


class _TableReader:
    def __init__(self, job: Job, table: ScheduleTable, grid: Grid) -> None:
        header = header_of(grid.lines)
        assert header
        self.job, self.table, self.grid, self.notes = job, table, grid, table.notes
        self.header = header
        self.mark = next(number for number, cell in header.cells.items() if is_mark(cell))
        self.headed = {number for number, cell in header.cells.items() if cell.text}
        self.lines = [line for line in grid.lines if line.number > header.number]
        self.lengths = {line.length for line in self.lines}
        self.marks: dict[str, int] = {}
        self.emptied: dict[InputColumn, list[MemberRow]] = {}

    def read(self) -> None:
        table, notes, header = self.table, self.notes, self.header
        notes.worksheet, table.header = self.grid.worksheet, header.number
        notes.warnings += self.grid.warnings
        units = self.lines.pop(0) if self.lines and holds_units(self.lines[0], self.mark) else None
        if not self.lines:
            notes.fault("there are no members under the header.", header.number)
        if len(self.lines) > MAX_ROWS:
            raise CalcError(f"a schedule has at most {MAX_ROWS:,} rows. Split it.")
        ignored = [name.text for name in table.settings.ignore]
        kept = {
            number: cell
            for number, cell in header.cells.items()
            if cell.text and (is_mark(cell) or not is_ignored(cell.text, ignored))
        }
        headings = header._replace(cells=kept)
        table.columns = read_columns(self.job.plan, headings, units, self.lines, notes)
        whole = not notes.faults
        numbers = (line.at(c.number) for c in table.columns if c.numeric for line in self.lines)
        stated = table.settings.decimal or self.job.plan.decimal
        reader = CellReader(numbers, stated, self.grid.separator)
        for line in self.lines:
            row = self._row(line, reader)
            if row.mark:
                table.rows.append(row._replace(sound=row.sound and whole))
        self._warn()

    def _row(self, line: GridLine, reader: CellReader) -> MemberRow:
        before = len(self.notes.faults)
        row = MemberRow(line.number, self._mark(line), {}, True)
        for column in self.table.columns if self._fits(line, row.mark) else ():
            cell = line.at(column.number)
            try:
                if cell.fault or (cell.text and cell.text not in DASHES):
                    row.values[column.name] = reader.read(cell, column)
                else:
                    self._left_out(row, column, cell.text)
            except CalcError as error:
                self.notes.fault(error.about(column.name), line.number, column.number, row.mark)
        return row._replace(sound=len(self.notes.faults) == before)

    def _mark(self, line: GridLine) -> str:
        cell = line.at(self.mark)
        if cell.fault:
            fault = cell.fault
        elif not cell.text:
            fault = "this row has no mark. Give it one, or remove the row."
        elif len(cell.text) > MAX_MARK or not cell.text.isprintable():
            fault = f"a mark is at most {MAX_MARK} printable characters. Is this row a member?"
        elif (first := self.marks.setdefault(cell.text, line.number)) != line.number:
            fault = f"the mark '{cell.text}' is already that of row {first}. Change one of them."
        else:
            return cell.text
        self.notes.fault(fault, line.number, self.mark)
        return ""

    def _fits(self, line: GridLine, mark: str) -> bool:
        """In a row that does not, the values may be under the wrong headings."""
        commas = " A number with a decimal comma needs quotes." * (self.grid.separator == ",")
        counts = f"this row has {line.length} cells, and the header has {self.header.length}."
        stray = [n for n, cell in line.cells.items() if cell.text and n not in self.headed]
        if stray:
            message = f"'{line.at(stray[0]).text}' has no heading. Add one, or clear the cell."
            self.notes.fault(message + commas, line.number, stray[0], mark)
        elif line.length is not None and line.length < max(self.headed):
            message = f"{counts} Add what is missing, or the separators of its empty cells."
            self.notes.fault(message, line.number, line.length + 1, mark)
        elif commas and self._may_be_split(line):
            self.notes.fault(counts + commas, line.number, line.length, mark)
        else:
            return True
        return False

    def _may_be_split(self, line: GridLine) -> bool:
        """2,8 without quotes pushes an empty last cell past the header, and leaves no stray."""
        if (line.length or 0) <= (self.header.length or 0) or len(self.lengths) == 1:
            return False
        texts = (line.at(number).text for number in range(1, max(self.headed) + 1))
        return any(re.match(r"-?\d+,\d", f"{one},{other}") for one, other in pairwise(texts))

    def _left_out(self, row: MemberRow, column: InputColumn, dash: str) -> None:
        given = self._job_value(column)
        if dash and given:
            raise CalcError(
                f"'{dash}' could be 0, or the job's {given}. Type the value, or empty the cell."
            )
        if given:
            self.emptied.setdefault(column, []).append(row)
        elif not dash:
            raise CalcError(
                "the cell is empty, and the job has no value for it. "
                "Fill it in, or type - to leave out an input that is optional."
            )

    def _job_value(self, column: InputColumn) -> str:
        whole = job_value(self.job, str(column.path[0]), self.table.settings.place)
        node = node_at(whole, column.path[1:])
        return (node.text or "").strip() if isinstance(node, Scalar) else ""

    def _warn(self) -> None:
        notes, header = self.notes, self.header
        for column, rows in self.emptied.items():
            others = some([str(row.number) for row in rows[1:]])
            message = (
                f"{column.name}: the cell is empty, so the job's {self._job_value(column)} is used."
            )
            also = f" The same goes for row{'s' * (len(rows) > 2)} {others}." if others else ""
            notes.warn(message + also, rows[0].number, column.number, rows[0].mark)
        for row in (row for row in self.table.rows if _TOTAL.fullmatch(row.mark)):
            message = "this row is calculated as a member. If it sums up the others, remove it."
            notes.warn(message, row.number, self.mark, row.mark)
        if hidden := [row for row in self.table.rows if row.number in self.grid.hidden_rows]:
            marks = some([row.mark for row in hidden])
            notes.warn(f"hidden rows are calculated like the rest: {marks}.", hidden[0].number)
        for column in self.table.columns:
            if column.number in self.grid.hidden_columns:
                message = f"{column.name}: this column is hidden, and is used like the rest."
                notes.warn(message, header.number, column.number)
        numeric = [column.number for column in self.table.columns if column.numeric]
        for line in (line for line in self.grid.lines if line.number < header.number):
            if numeric and all(line.at(number).text[:1].isdigit() for number in numeric):
                message = "this row looks like a member, but is above the header and is not read."
                notes.warn(message, line.number)
