"""Reads a job's `schedule:` key, and the file that it names."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from calcsheet.errors import CalcError
from calcsheet.jobs.plan.loader import read_decimal
from calcsheet.jobs.run.job import Job
from calcsheet.jobs.schedules.csv_file import read_csv
from calcsheet.jobs.schedules.grid import MAX_BYTES, Grid, tidy
from calcsheet.jobs.source.parsed_file import ParsedFile
from calcsheet.jobs.source.tree import Field, Fields, Items, Position, Scalar
from calcsheet.quantities.numerals import DecimalMark

KEYS = ("file", "sheet", "show", "results", "ignore", "decimal", "encoding")
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"


class Name(NamedTuple):
    """A name listed under `schedule:`, and where it stands."""

    text: str
    place: Position


@dataclass(frozen=True)
class Settings:
    """What a job says under `schedule:`."""

    place: Position
    file: str
    sheet: str
    show: tuple[Name, ...]
    results: tuple[Name, ...]
    ignore: tuple[Name, ...]
    decimal: DecimalMark
    encoding: str


def read_settings(parsed: ParsedFile, field: Field) -> Settings:
    """Read `schedule:`, which is a file's name or a group of keys."""
    before = parsed.faults
    is_long = isinstance(field.value, Fields)
    fields = parsed.fields(field.value, "a schedule", KEYS) if is_long else {"file": field}
    settings = Settings(
        field.key_place,
        parsed.text(fields, "file"),
        parsed.text(fields, "sheet"),
        _names(parsed, fields, "show"),
        _names(parsed, fields, "results"),
        _names(parsed, fields, "ignore"),
        read_decimal(parsed, fields),
        parsed.text(fields, "encoding"),
    )
    if not settings.file and parsed.faults == before:
        parsed.fault("name the schedule's file, as in 'schedule: slabs.csv'.", field.key_place)
    return settings


def _names(parsed: ParsedFile, fields: Mapping[str, Field], key: str) -> tuple[Name, ...]:
    if key not in fields:
        return ()
    place, node = fields[key]
    names = []
    for item in node.items if isinstance(node, Items) else [node]:
        if isinstance(item, Scalar) and item.text:
            names.append(Name(tidy(item.text), item.place))
        else:
            parsed.fault(f"{key} takes a name, or a list of names in square brackets.", place)
    return tuple(names)


def read_grid(job: Job, settings: Settings, name: str) -> Grid:
    """The content says what kind of file it is, whatever its name ends in."""
    data = job.sources.data(job.sources.find(job.plan.folder, settings.file), MAX_BYTES)
    if data.startswith(_COMPOUND_FILE):
        if "EncryptedPackage".encode("utf-16-le") in data:
            raise CalcError(f"'{settings.file}' is encrypted. Save a copy without a password.")
        raise CalcError(f"'{settings.file}' is an old .xls workbook. Save it as .xlsx or CSV.")
    if data.startswith(b"PK\x03\x04"):
        from calcsheet.jobs.schedules.xlsx_file import read_xlsx  # openpyxl is slow to load

        return read_xlsx(data, name, settings.sheet)
    if data.startswith((b"%PDF-", b"{\\rtf", b"\x89PNG")):
        raise CalcError(f"'{settings.file}' is not a CSV file or an Excel workbook.")
    if settings.file.lower().endswith((".xlsx", ".xlsm")) and (b"\0" in data[:8] or not data):
        raise CalcError(f"'{settings.file}' is damaged. Open it, and save it again.")
    if settings.sheet:
        raise CalcError(f"'{settings.file}' is plain text, with no worksheets. Remove 'sheet:'.")
    return read_csv(data, name, settings.encoding)
