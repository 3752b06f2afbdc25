"""`run`, `run_method`, `load` and `diff`, and the calculation that they give and take."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import TypeVar

from calcsheet import review
from calcsheet.api.loading import (
    AnyPath,
    as_path,
    as_paths,
    calculate,
    files_of,
    source_at,
    warnings_of,
)
from calcsheet.api.overrides import calculate_method, calculate_with
from calcsheet.api.records import is_record, read_record
from calcsheet.errors import CalcError, FileError, Problem, did_you_mean, file_error
from calcsheet.files import write_files
from calcsheet.jobs import WorkedFile
from calcsheet.jobs.calling import named_inputs
from calcsheet.jobs.evidence import Evidence
from calcsheet.methods.registry import find_method
from calcsheet.quantities import Value
from calcsheet.review import Finding
from calcsheet.sheet import Sheet
from calcsheet.trace.changes import Changes
from calcsheet.trace.conversion import System
from calcsheet.trace.document import Status, Trace, Verdict
from calcsheet.trace.steps import Named, Option, result_of

Placed = TypeVar("Placed", Problem, Finding)


@dataclass(frozen=True)
class CheckResult:
    """One check of a calculation. `result` is "PASS", "FAIL", "OPEN" or "ELSEWHERE".

    `passed` is false for an open check, and `utilisation` is None where there is no ratio.
    """

    sheet: str
    id: str
    text: str
    passed: bool
    result: str
    utilisation: float | None


class Calculation:
    """The finished result of a job or a project. `run`, `run_method` and `load` make one.

    `calc["M_d"]` is a recorded value, with `quantity`, `number`, `unit` and `si`. In a project or
    a schedule the sheet's id comes first: `calc["S1.M_d"]`. Iterating gives every such name.
    """

    def __init__(self, path: Path, worked: WorkedFile, *, in_memory: bool = False) -> None:
        self._name, self._path = str(path), path.absolute()
        self._worked, self._in_memory = worked, in_memory

    def trace(self) -> Trace:
        """The immutable record of every step."""
        return self._worked.trace

    @property
    def status(self) -> Status:
        """One of "pass", "fail" and "unchecked". An open check counts as failed."""
        return self.trace().status

    @property
    def verdict(self) -> Verdict:
        """The report's word: "PASS", "FAIL", "INCOMPLETE" or "NO CHECKS"."""
        return self.trace().verdict

    @property
    def checks(self) -> tuple[CheckResult, ...]:
        """Every check of every sheet, in order."""
        return tuple(
            CheckResult(sheet.id, it.id, it.text, it.passed, result_of(it), it.utilisation)
            for sheet in self.trace().sheets
            for it in sheet.checks
        )

    @property
    def warnings(self) -> tuple[Problem, ...]:
        """The warnings that `calcsheet check` prints, each with its place."""
        return self._placed(self._worked.warnings)

    @property
    def choices(self) -> dict[str, str]:
        """The inputs that are words, such as a concrete grade, named as the values are."""
        return {name: it.choice for name, it in self._steps.items() if isinstance(it, Option)}

    def __getitem__(self, name: str) -> Value:
        step = self._steps.get(name) or self._steps.get(self._without_id(name))
        if isinstance(step, Named):
            return step.value
        if step:
            raise CalcError(f"'{name}' is a word, and not a value. It is in `choices`.")
        longer = [each for each in self if each.endswith(f".{name}")][:4]
        hint = f" Did you mean '{' or '.join(longer)}'?" if longer else ""
        raise CalcError(f"there is no value '{name}'.{hint or did_you_mean(str(name), self)}")

    def __contains__(self, name: str) -> bool:
        return isinstance(self._steps.get(name) or self._steps.get(self._without_id(name)), Named)

    def __iter__(self) -> Iterator[str]:
        return (name for name, step in self._steps.items() if isinstance(step, Named))

    def __repr__(self) -> str:
        return f"<Calculation {self._name!r}: {self.verdict}>"

    def audit(self) -> tuple[Finding, ...]:
        """The findings of `calcsheet audit`: each an "error", a "warning" or a "note"."""
        self._require_sources("audited")
        return self._placed(review.audit(self.trace(), self._worked.evidence))

    def write(
        self,
        path: AnyPath,
        *,
        layout: str | None = None,
        paper: str | None = None,
        units: System | None = None,
        templates: AnyPath | None = None,
        audit_appendix: bool = False,
        since: "Calculation | Sheet | AnyPath | None" = None,
        sources: bool = True,
    ) -> tuple[str, ...]:
        """Write the bytes that `calcsheet build` would, and return any warnings about the report.

        The suffix chooses the format: .pdf, .html, .json, .csv or .xlsx. The other arguments are
        the options of `build`. A signed report is never replaced.
        """
        from calcsheet.api.building import Builder

        self._require_sources("written")
        target, folder = as_path(path), templates and as_path(templates)
        if source := source_at(target, files_of(self._path, self._worked)):
            raise CalcError(f"the report would overwrite {source} itself. Choose another name.")
        chosen = {"layout": layout, "paper": paper, "units": units, "templates": folder}
        builder = Builder({key: it for key, it in chosen.items() if it}, audit_appendix, sources)
        earlier = None if since is None else (str(since), _trace_of(since))
        built = builder.build(self._path, self._worked, [target], earlier)
        if built.no_pdf:
            raise built.no_pdf
        write_files(built.files)
        return built.warnings

    @cached_property
    def _steps(self) -> dict[str, Named | Option]:
        trace = self.trace()
        rows = {row for schedule in trace.schedules for row in schedule.rows}
        # A job with links is followed by the sheets that it rests on.
        own = None if trace.package or trace.sheets[0].id in rows else trace.sheets[0]
        return {
            step.name if sheet is own else f"{sheet.id}.{step.name}": step
            for sheet in trace.sheets
            for step in sheet.steps
            if isinstance(step, Named | Option)
        }

    def _without_id(self, name: str) -> str:
        trace = self.trace()
        return name if trace.package else str(name).removeprefix(f"{trace.sheets[0].id}.")

    def _require_sources(self, done: str) -> None:
        if not self._worked.evidence:
            raise CalcError(
                f"{self._name} is a stored result, which cannot be {done} again. "
                "Run its job, which `calcsheet extract` gets out of a PDF."
            )

    def _placed(self, found: Iterable[Placed]) -> tuple[Placed, ...]:
        return _without_lines(found, self._name) if self._in_memory else tuple(found)


def run(
    path: AnyPath,
    inputs: Mapping[str, object] | None = None,
    *,
    allow: AnyPath | Iterable[AnyPath] = (),
) -> Calculation:
    """Work out a job, a project or its folder, or a Python file. No file is changed.

    `inputs` replace the job's own; in a project, each name starts with a job's id, as in "S1.L".
    A value is text as typed in the file, a number, a pint quantity, a value of another
    calculation, or a list or dictionary of these. `allow` lists what the job may read outside its
    folder. Any error raises FileError, whose `problems` hold them all. A failed check is no error.
    """
    file, allowed = as_path(path), as_paths(allow)
    if given := named_inputs({} if inputs is None else inputs):
        return Calculation(file, calculate_with(file, given, allowed))
    return Calculation(file, calculate(file, allowed))


def run_method(method: str, inputs: Mapping[str, object], **keys: object) -> Calculation:
    """Work out a design method with no job file. `inputs` and errors are as for `run`.

    `keys` are any other keys of a job, such as `title`, `project` or `verified_elsewhere`.
    """
    path = Path(f"{find_method(str(method)).name}.yaml")
    try:
        worked = calculate_method(path, named_inputs(inputs), {"method": method, **keys})
    except FileError as error:
        raise FileError(_without_lines(error.problems, str(path))) from None
    return Calculation(path, worked, in_memory=True)


def load(path: AnyPath) -> Calculation:
    """Read the result in a built PDF or a JSON trace, as it was issued.

    Its arithmetic is worked through again, and an altered trace raises FileError. Signatures are
    not looked at: `verify` does that. The result cannot be audited or written again.
    """
    if not is_record(file := as_path(path)):
        raise CalcError(f"{file} is not a built PDF or its JSON trace. To work it out, use `run`.")
    trace = read_record(file)
    if not trace.sheets:
        raise file_error("this trace has no sheets.", file)
    blank = tuple(Evidence(str(file)) for _ in trace.sheets)
    warnings = warnings_of(WorkedFile(trace, {}, evidence=blank))
    return Calculation(file, WorkedFile(trace, {}, warnings))


def diff(old: Calculation | Sheet | AnyPath, new: Calculation | Sheet | AnyPath) -> Changes:
    """What changed between two revisions, as `calcsheet diff` lists it.

    Each is a calculation, a sheet, or a path that `run` or `load` takes. The result has the
    changes as `items`, with `old_verdict` and `new_verdict`.
    """
    from calcsheet.review.diff import compare

    return compare(_trace_of(old), _trace_of(new))


def _trace_of(revision: Calculation | Sheet | AnyPath) -> Trace:
    if isinstance(revision, Calculation | Sheet):
        return revision.trace()
    path = as_path(revision)
    return read_record(path) if is_record(path) else calculate(path).trace


def _without_lines(found: Iterable[Placed], file: str) -> tuple[Placed, ...]:
    """The job of `run_method` is in no file, so its method's name stands for each place in it."""
    stem = Path(file).stem
    return tuple(
        replace(it, file=stem, line=None, column=None) if it.file == file else it for it in found
    )
