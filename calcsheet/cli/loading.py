"""Works out a command's PATH, and prints its warnings."""

import sys
from collections.abc import Sequence
from contextlib import AbstractContextManager, redirect_stdout
from pathlib import Path

from calcsheet.api.loading import calculate
from calcsheet.cli.problems import say_warnings
from calcsheet.jobs import WorkedFile
from calcsheet.trace.document import Trace


def script_output(quiet: bool) -> AbstractContextManager[object]:
    """Keeps what a Python file prints out of the command's own output, if `quiet`."""
    return redirect_stdout(sys.stderr if quiet else sys.stdout)


def calculate_aloud(
    path: Path, allow: Sequence[Path], *, quiet: bool = False, templates: Path | None = None
) -> WorkedFile:
    """The calculation, once its warnings are printed."""
    with script_output(quiet):
        calculation = calculate(path, allow, templates=templates)
    say_warnings(calculation.warnings)
    return calculation


def trace_aloud(path: Path, allow: Sequence[Path]) -> Trace:
    """The trace of a revision to compare: a stored one, or else that of a calculation."""
    from calcsheet.api.records import is_record, read_record

    return read_record(path) if is_record(path) else calculate_aloud(path, allow, quiet=True).trace
