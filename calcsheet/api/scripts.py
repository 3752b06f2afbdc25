"""Runs a user's Python file and gathers the sheets that it makes."""

import io
import runpy
import sys
import traceback
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import asdict
from pathlib import Path

from msgspec.structs import replace

from calcsheet.api.script_evidence import named_calls, script_evidence
from calcsheet.errors import (
    CalcError,
    DimensionError,
    FileError,
    Problem,
    QuantityError,
    file_error,
)
from calcsheet.jobs import WorkedFile
from calcsheet.jobs.evidence import Failure
from calcsheet.jobs.plan.title_block import self_checked
from calcsheet.jobs.source.decoding import require_file
from calcsheet.sheet import Sheet, collect_sheets
from calcsheet.trace.document import Trace

_PACKAGE = Path(__file__).resolve().parents[1]


def run_script(path: Path, *, keep_errors: bool = False) -> WorkedFile:
    """With `keep_errors`, a step that fails ends the file but goes into the evidence."""
    require_file(path)
    script = path.resolve()
    failure = None
    with collect_sheets() as sheets, _as_main(script):
        try:
            runpy.run_path(str(script), run_name="__main__")
        except (Exception, SystemExit) as error:
            if keep_errors and sheets and isinstance(error, CalcError):
                failure = _failure(error, _problem(error, path, script))
            elif not (isinstance(error, SystemExit) and error.code in (None, 0)):
                raise FileError([_problem(error, path, script)]) from None
    if not sheets:
        raise file_error("this file makes no Sheet. Start one with s = Sheet('Title').", path)
    trace, calls = _joined(sheets, path), named_calls(path)
    pairs = zip(trace.sheets, sheets, strict=True)
    evidence = tuple(script_evidence(record, path, calls, it.calls) for record, it in pairs)
    if failure:
        evidence[-1].errors.append(failure)
        for each in evidence:
            # The lines that never ran may use any input.
            each.mentioned |= each.own
    doubts = filter(None, map(self_checked, trace.revisions))
    evidence[0].warnings.extend(Problem(doubt, str(path)) for doubt in doubts)
    return WorkedFile(trace, asdict(sheets[0].options), evidence=evidence, name=path.stem)


def _failure(error: CalcError, problem: Problem) -> Failure:
    named = "" if " " in error.subject else error.subject  # a decision goes by its description
    if isinstance(error, DimensionError):
        return Failure("dimension", named, problem)
    return Failure("input" if isinstance(error, QuantityError) else "error", named, problem)


@contextmanager
def _as_main(script: Path) -> Iterator[None]:
    """The surroundings that `python script.py` would give it."""
    saved = sys.argv, sys.path[:]
    sys.argv = [str(script)]
    sys.path.insert(0, str(script.parent))
    if isinstance(sys.stdout, io.TextIOWrapper) and sys.stdout.errors == "strict":
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        yield
    finally:
        sys.argv, sys.path[:] = saved


def _joined(sheets: Sequence[Sheet], path: Path) -> Trace:
    traces = [sheet.trace() for sheet in sheets]
    records = [record for trace in traces for record in trace.sheets]
    named = {}
    for number, record in enumerate(records, 1):
        id = record.id or (path.stem if len(records) == 1 else f"{path.stem}-{number}")
        if id in named:
            raise file_error(f"two sheets have the id '{id}'. Change one.", path)
        named[id] = replace(record, id=id)
    return replace(traces[0], sheets=tuple(named.values()))


def _problem(error: BaseException, path: Path, script: Path) -> Problem:
    """The error at the deepest line of the user's own files."""
    places = [(frame.filename, frame.lineno) for frame in traceback.extract_tb(error.__traceback__)]
    if isinstance(error, SyntaxError):
        places.append((error.filename or "", error.lineno))
    fault = error if isinstance(error, CalcError) else CalcError(_message(error))
    for filename, line in reversed(places):
        file = Path(filename)
        if file == script:
            return fault.problem(str(path), line)
        if _is_users(file, script.parent):
            return fault.problem(str(path.parent / file.relative_to(script.parent)), line)
    return fault.problem(str(path))


def _is_users(file: Path, folder: Path) -> bool:
    installed = "site-packages" in file.parts or file.is_relative_to(_PACKAGE)
    return file.is_relative_to(folder) and not installed


def _message(error: BaseException) -> str:
    if isinstance(error, SystemExit):
        return f"the file stopped with sys.exit({error.code!r}), so its sheets may be unfinished."
    return f"{type(error).__name__}: {error.msg if isinstance(error, SyntaxError) else error}"
