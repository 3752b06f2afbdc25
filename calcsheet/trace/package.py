"""How a project's sheets are put together into one document."""

from calcsheet.trace.drawing import Part
from calcsheet.trace.nodes import Record
from calcsheet.trace.steps import Element


class Schedule(Record, frozen=True):
    """One job run on each row of a table. A row is a sheet with the id `ID/MARK`."""

    id: str
    title: str
    file: str
    rows: tuple[str, ...]  # the sheets' ids
    shown: tuple[str, ...]  # those whose working is printed
    inputs: tuple[str, ...] = ()  # the values or options that the table's columns set
    results: tuple[str, ...] = ()  # further values to tabulate


class Attachment(Record, frozen=True):
    """An outside PDF. Its pages go into the report, and only its hash into the trace."""

    id: str
    title: str
    file: str
    sha256: str


class Section(Record, frozen=True):
    """A titled group of a package's sheets, schedules and attachments."""

    title: str  # empty for entries that stand under no heading
    entries: tuple[str, ...]  # ids of sheets, schedules and attachments, in order


class Package(Record, frozen=True):
    """What a project adds to its sheets: a title, a design basis, references and an order."""

    sections: tuple[Section, ...]
    title: str = ""
    basis: tuple[Element | Part, ...] = ()
    attachments: tuple[Attachment, ...] = ()
    references: tuple[str, ...] = ()
