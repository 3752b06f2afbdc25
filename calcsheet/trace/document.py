"""A whole trace, and its JSON form."""

import io
from collections.abc import Callable, Iterable, Iterator
from typing import Any, Literal

import msgspec

from calcsheet.errors import CalcError
from calcsheet.quantities import Unit, Value, exponents, parse_unit
from calcsheet.trace.floats import equal
from calcsheet.trace.nodes import Record
from calcsheet.trace.package import Package, Schedule
from calcsheet.trace.steps import (
    AnyCheck,
    Check,
    DesignWarning,
    Image,
    Named,
    Note,
    OpenCheck,
    Step,
)
from calcsheet.version import __version__

# The format that each later kind of step needs. A trace is written in the lowest that holds it.
_FORMAT_OF: dict[type, int] = {OpenCheck: 2, DesignWarning: 2}
FORMAT = max(_FORMAT_OF.values())
Status = Literal["pass", "fail", "unchecked"]
# What a reader is told. INCOMPLETE is the status "fail", where only open checks have failed.
Verdict = Literal["PASS", "FAIL", "INCOMPLETE", "NO CHECKS"]
STATUS: dict[Verdict, Status] = {
    "PASS": "pass",
    "FAIL": "fail",
    "INCOMPLETE": "fail",
    "NO CHECKS": "unchecked",
}


class Project(Record, frozen=True):
    """What the title block says of the project."""

    name: str = ""
    number: str = ""
    client: str = ""
    location: str = ""
    firm: str = ""
    logo: Image | None = None
    status: str = ""


class Revision(Record, frozen=True):
    """One issue of a report, with who prepared, checked and approved it."""

    id: str = ""
    date: str = ""
    text: str = ""
    prepared: str = ""
    checked: str = ""
    checked_date: str = ""
    approved: str = ""
    approved_date: str = ""


class SheetTrace(Record, frozen=True):
    """The record of one sheet: its steps, in the order of working."""

    id: str
    title: str
    steps: tuple[Step, ...]
    method: str = ""
    uses: tuple[str, ...] = ()  # methods that it calls, and job files that it runs, by name
    study: bool = False  # compares candidates, and is not a design

    @property
    def values(self) -> dict[str, Value]:
        """Every input and result, by its full name."""
        return {step.name: step.value for step in self.steps if isinstance(step, Named)}

    @property
    def checks(self) -> list[AnyCheck]:
        """Every check, whether made or open."""
        return [step for step in self.steps if type(step) is Check or type(step) is OpenCheck]

    @property
    def cautions(self) -> list[OpenCheck | DesignWarning]:
        """What goes beside the verdict: open checks, then those made elsewhere, then warnings."""
        found = [it for it in self.steps if type(it) is OpenCheck or type(it) is DesignWarning]
        return sorted(found, key=lambda step: step.passed if type(step) is OpenCheck else 2)

    @property
    def warnings(self) -> list[DesignWarning]:
        """What the sheet says calls for action."""
        return [step for step in self.steps if type(step) is DesignWarning]

    @property
    def not_checked(self) -> list[str]:
        """What the sheet says lies outside its scope."""
        return [it.text for it in self.steps if type(it) is Note and it.topic == "not_checked"]

    @property
    def verdict(self) -> Verdict:
        """PASS, FAIL, INCOMPLETE or NO CHECKS."""
        return _verdict(self.checks)

    @property
    def status(self) -> Status:
        """The verdict for a program: "pass", "fail" or "unchecked"."""
        return STATUS[self.verdict]

    @property
    def governing(self) -> AnyCheck | None:
        """The worst failed check, or else the first open one, or else the most utilised."""
        ranked = (each for each in self.checks if not each.passed or each.utilisation is not None)
        return max(ranked, key=_rank, default=None)


class Trace(Record, frozen=True):
    """The record of a whole report: its sheets, its title block and how they are put together."""

    sheets: tuple[SheetTrace, ...]
    project: Project = Project()
    revisions: tuple[Revision, ...] = ()
    program: str = f"calcsheet {__version__}"
    schedules: tuple[Schedule, ...] = ()
    package: Package | None = None

    @property
    def verdict(self) -> Verdict:
        """The verdict on all the sheets together."""
        return _verdict([check for sheet in self.sheets for check in sheet.checks])

    @property
    def status(self) -> Status:
        """The same for a program: "pass", "fail" or "unchecked"."""
        return STATUS[self.verdict]


def governing_sheet(sheets: Iterable[SheetTrace]) -> SheetTrace | None:
    """The one whose governing check is the worst; the first of equals."""
    ranked = [(sheet, check) for sheet in sheets if (check := sheet.governing)]
    return max(ranked, key=lambda it: _rank(it[1]))[0] if ranked else None


def _rank(check: AnyCheck) -> tuple[bool, bool, float]:
    return not check.passed, type(check) is Check, check.utilisation or 0.0


def _verdict(checks: list[AnyCheck]) -> Verdict:
    failed = {type(check) for check in checks if not check.passed}
    if failed:
        return "FAIL" if Check in failed else "INCOMPLETE"
    # What was verified elsewhere proves nothing here.
    return "PASS" if any(type(check) is Check for check in checks) else "NO CHECKS"


def _definition(unit: Unit) -> dict[str, Any]:
    return {"factor": unit.factor, "offset": unit.offset, **exponents(unit.dimension)}


def to_json(trace: Trace) -> bytes:
    """The trace, with a table of its units so that any program can redo the arithmetic."""
    units: dict[str, dict[str, Any]] = {}

    def label(unit: Unit) -> str:
        if unit.label not in units:
            units[unit.label] = _definition(unit)
        return unit.label

    # One sheet at a time, because a long schedule's trace is large. The units come first.
    for sheet in trace.sheets:
        msgspec.json.encode(sheet, enc_hook=label)
    body = msgspec.to_builtins(msgspec.structs.replace(trace, sheets=()), enc_hook=label)
    kinds = {type(step) for sheet in trace.sheets for step in sheet.steps}
    version = max((_FORMAT_OF.get(kind, 1) for kind in kinds), default=1)
    head = {"format": version, "program": trace.program, "units": dict(sorted(units.items()))}
    stream = io.BytesIO()
    stream.writelines(_pieces({**head, **body, "sheets": trace.sheets}, 0, label))
    stream.write(b"\n")
    return stream.getvalue()


def _pieces(item: Any, depth: int, label: Callable[[Unit], str]) -> Iterator[bytes]:
    """JSON with one step a line, so that two traces compare well as text."""
    if isinstance(item, SheetTrace):
        item = msgspec.to_builtins(item, enc_hook=label)
    if depth > 3 or not (isinstance(item, dict | list | tuple) and item):
        yield msgspec.json.encode(item)
        return
    if isinstance(item, dict):
        brackets = b"{}"
        entries = [(msgspec.json.encode(key) + b": ", value) for key, value in item.items()]
    else:
        brackets, entries = b"[]", [(b"", value) for value in item]
    line = b"\n" + b" " * depth
    for index, (key, value) in enumerate(entries):
        yield (b"," if index else brackets[:1]) + line + b" " + key
        yield from _pieces(value, depth + 1, label)
    yield line + brackets[1:]


def from_json(data: bytes) -> Trace:
    """Reads a stored trace of any released format. It does not redo the arithmetic."""
    try:
        body = msgspec.json.decode(data, type=dict[str, Any])
        version = body.pop("format", None)
        if not isinstance(version, int) or "units" not in body:
            raise CalcError("this is not a calcsheet trace.")
        if not 1 <= version <= FORMAT:
            raise CalcError(f"this trace has format {version}. Install a newer calcsheet.")
        units = _read_units(body.pop("units"))

        def unit(_: type, label: object) -> Unit:
            if not isinstance(label, str) or label not in units:
                raise ValueError(f"the unit {label!r} is not in its table of units")
            return units[label]

        return msgspec.convert(body, Trace, dec_hook=unit)
    except (msgspec.DecodeError, UnicodeError, RecursionError) as error:
        raise CalcError(f"this is not a valid trace: {error}.") from None


def _read_units(table: object) -> dict[str, Unit]:
    """Other programs go by the table, so it must mean what we mean by each label."""
    units = {}
    for label, theirs in msgspec.convert(table, dict[str, dict[str, float]]).items():
        units[label] = parse_unit(label)
        ours = _definition(units[label])
        if ours.keys() != theirs.keys() or not all(equal(ours[k], theirs[k]) for k in ours):
            raise CalcError(f"this is not a valid trace: it defines the unit '{label}' wrongly.")
    return units
