"""Works out whatever a path names: a job, a project or its folder, or a Python file."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from os import PathLike
from pathlib import Path

from calcsheet.errors import CalcError, Problem
from calcsheet.jobs import WorkedFile, examine_job, run_job
from calcsheet.jobs.source.files import ALL_SAVED
from calcsheet.methods.registry import with_plugins
from calcsheet.resources import layout_names
from calcsheet.review import Finding, audit

AnyPath = str | PathLike[str]
_MOST_ROWS_NAMED = 5


def calculate(
    path: Path,
    allow: Sequence[Path] = (),
    unsaved: Mapping[Path, bytes] = ALL_SAVED,
    templates: Path | None = None,
) -> WorkedFile:
    """The finished calculation, with the audit's warnings. Any error in the files raises.

    `allow` lists what may be read outside the file's folder, and the bytes in `unsaved` stand in
    for those files.
    """
    if is_script(path):
        from calcsheet.api.scripts import run_script

        found = run_script(path)
    else:
        found = run_job(path, layout_names(templates), allow, unsaved)
    return replace(found, trace=with_plugins(found.trace), warnings=warnings_of(found))


def examine(
    path: Path, allow: Sequence[Path] = (), unsaved: Mapping[Path, bytes] = ALL_SAVED
) -> WorkedFile:
    """As much as can be worked out, for the audit and the preview. Errors stay in the evidence."""
    if is_script(path):
        from calcsheet.api.scripts import run_script

        found = run_script(path, keep_errors=True)
    else:
        found = examine_job(path, allow=allow, unsaved=unsaved)
    return replace(found, trace=with_plugins(found.trace))


def is_script(path: Path) -> bool:
    """Whether the path names a Python file."""
    return path.suffix.lower() == ".py"


def source_at(target: Path, sources: Iterable[Path]) -> Path | None:
    """The one of these files that writing to `target` would overwrite, if there is one."""
    for source in sources:
        with suppress(OSError):
            if target.samefile(source):
                return source
    return None


def files_of(path: Path, calculation: WorkedFile) -> list[Path]:
    """The file at `path`, and every other that its calculation read."""
    return [path, *(calculation.sources.files if calculation.sources else ())]


def as_path(given: AnyPath) -> Path:
    """A path that a caller in Python gave, as text or as a path."""
    if not isinstance(given, str | PathLike):
        raise CalcError(f"give a file's path here, not this {type(given).__name__}.")
    return Path(given)


def as_paths(given: AnyPath | Iterable[AnyPath]) -> list[Path]:
    """One such path, or several."""
    if isinstance(given, str) or not isinstance(given, Iterable):
        return [as_path(given)]
    return list(map(as_path, given))


def as_problem(finding: Finding) -> Problem:
    """A finding of the audit, as a message at its place in a file."""
    return Problem(finding.message, finding.file, finding.line, finding.column, finding.name)


def warnings_of(calculation: WorkedFile) -> tuple[Problem, ...]:
    """The audit's findings but for its notes. A wrong stated value only warns here."""
    rows = {row for schedule in calculation.trace.schedules for row in schedule.rows}
    found: dict[Problem, list[str]] = {}
    for finding in audit(calculation.trace, calculation.evidence, notes=False):
        where = found.setdefault(as_problem(finding), [])
        if finding.kind == "design" and finding.sheet in rows:
            where.append(finding.sheet)
    return tuple(replace(it, reason=it.reason + _in_rows(ids)) for it, ids in found.items())


def _in_rows(ids: Sequence[str]) -> str:
    more = len(ids) - _MOST_ROWS_NAMED
    rest = f" and {more:,} more" if more > 0 else ""
    return f" (In {', '.join(ids[:_MOST_ROWS_NAMED])}{rest}.)" if ids else ""
