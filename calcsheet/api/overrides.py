"""Types inputs from Python into a copy of a job's or a project's bytes.

The copy then takes the ordinary path, as the preview's edits do. So a PDF carries the sources that
gave its numbers, and `verify` can work them out again.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from os import PathLike, fspath
from pathlib import Path

import yaml

from calcsheet.api.loading import calculate, is_script
from calcsheet.errors import CalcError, FileError, Problem, did_you_mean
from calcsheet.jobs import Job, Sources, WorkedFile
from calcsheet.jobs.calculate import file_of, load_file, project_listing
from calcsheet.jobs.calling import given_value
from calcsheet.jobs.editing.inputs import TypedInput, with_inputs
from calcsheet.jobs.formulas.names import canonical_name
from calcsheet.jobs.plan.loader import DECIMALS
from calcsheet.jobs.projects.reading import ProjectFile
from calcsheet.jobs.source.parsed_file import in_line_order
from calcsheet.quantities import read_quantity
from calcsheet.quantities.numerals import DecimalMark


def as_text(given: object, decimal: DecimalMark) -> TypedInput:
    """What one would type in a job for this value, list or group. No digit is lost."""
    if isinstance(given, Mapping):
        return {str(key): as_text(each, decimal) for key, each in given.items()}
    if isinstance(given, list | tuple):
        return [as_text(each, decimal) for each in given]
    if isinstance(given, PathLike):
        return str(fspath(given))
    if isinstance(value := given_value(given), str):
        return value
    digits = repr(value.number).removesuffix(".0").replace(".", "," if decimal == "comma" else ".")
    text = f"{digits} {value.unit.label}".strip()
    if read_quantity(text, decimal) != value:
        raise CalcError(f"'{text}' would be read as something else. Convert it to another unit.")
    return text


@dataclass
class _Edit:
    """The files as edited so far, and what is wrong with the inputs that were left out."""

    files: dict[Path, bytes] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    names: list[tuple[str, str]] = field(default_factory=list)  # each input, after its job's id

    def typed(
        self, inputs: Mapping[str, object], file: str, decimal: DecimalMark
    ) -> dict[str, TypedInput]:
        found: dict[str, TypedInput] = {}
        for name, given in inputs.items():
            try:
                if canonical_name(name) in map(canonical_name, found):
                    raise CalcError("is given twice, under two spellings.")
                found[name] = as_text(given, decimal)
            except CalcError as error:
                self.problems.append(error.about(name).problem(file))
        return found

    def in_job(self, job: Job, path: Path, inputs: Mapping[str, object]) -> None:
        file = job.plan.parsed.name
        typed = self.typed(inputs, file, job.plan.decimal)
        if job.plan.base is None:
            # An own sheet would take a misspelt name, or another kind of unit, as a declaration.
            errors = job.run(typed).evidence.errors
            for name in list(typed):
                key = canonical_name(name)
                if faults := [it.problem for it in errors if canonical_name(it.name) == key]:
                    self.problems += faults
                    del typed[name]
        self.files[path] = with_inputs(job.sources.files[path.resolve()], file, typed)
        self.names += [(job.id, name) for name in typed]

    def in_project(self, project: ProjectFile, inputs: Mapping[str, object]) -> None:
        """Each goes on its job's entry, since the project may list one file twice."""
        file, by_job = project.parsed.name, dict[str, dict[str, object]]()
        if project.parsed.failures:  # the run reports them
            return
        for key, given in inputs.items():
            if id := max((it for it in project.jobs if key.startswith(f"{it}.")), default=""):
                by_job.setdefault(id, {})[key.removeprefix(f"{id}.")] = given
            else:
                hint = did_you_mean(key.rpartition(".")[0], project.jobs)
                jobs = f" The jobs are: {', '.join(project.jobs)}."
                reason = f"in a project, put the job's id and a dot before the name.{hint or jobs}"
                self.problems.append(Problem(reason, file, subject=key))
        data = project.sources.files[project.path.resolve()]
        for id, each in by_job.items():
            typed = self.typed(each, file, project.options.get("decimal"))
            data = with_inputs(data, file, typed, project.routes[id])
            self.names += [(id, name) for name in typed]
        self.files[project.path] = data

    def calculate(self, path: Path, allow: Sequence[Path]) -> WorkedFile:
        try:
            calculation = calculate(path, allow, self.files)
        except FileError as error:
            raise FileError(in_line_order([*self.problems, *error.problems])) from None
        if problems := [*self.problems, *_set_by_rows(calculation, self.names)]:
            raise FileError(in_line_order(problems))
        return calculation


def calculate_with(path: Path, inputs: Mapping[str, object], allow: Sequence[Path]) -> WorkedFile:
    """The calculation of a job or a project, with `inputs` in place of its own."""
    if is_script(path):
        raise CalcError(f"{path} is a Python file, whose inputs cannot be set.")
    file, edit = file_of(path), _Edit()
    found = load_file(file, Sources(file.parent, allow))
    if isinstance(found, ProjectFile):
        edit.in_project(found, inputs)
    elif found.links and (listing := project_listing(file, found.sources)):
        # It is run as an entry of its project, whose inputs would hide those of its own file.
        project, ids = listing
        edit.in_project(project, {f"{id}.{name}": it for id in ids for name, it in inputs.items()})
    else:
        edit.in_job(found, file, inputs)
    return edit.calculate(path, allow)


def calculate_method(
    path: Path, inputs: Mapping[str, object], keys: Mapping[str, object]
) -> WorkedFile:
    """The calculation of a job with these keys and inputs, as if it were the file `path`."""
    edit, decimal = _Edit(), DECIMALS.get(str(keys.get("decimal")).lower())
    job = edit.typed(keys, str(path), decimal) | {"inputs": edit.typed(inputs, str(path), decimal)}
    text = yaml.safe_dump(job, allow_unicode=True, sort_keys=False, width=10**6)
    edit.files[path] = text.encode(errors="replace")
    return edit.calculate(path, ())


def _set_by_rows(calculation: WorkedFile, names: Sequence[tuple[str, str]]) -> Iterator[Problem]:
    """An input that a schedule's rows replace would be ignored without a word."""
    trace = calculation.trace
    evidence = dict(zip((sheet.id for sheet in trace.sheets), calculation.evidence, strict=True))
    for schedule in trace.schedules:
        file = schedule.file.rpartition("/")[2]
        places = (each for row in schedule.rows for each in evidence[row].places.items())
        cells = {canonical_name(name) for name, place in places if file in place.file}
        for id, name in names:
            if id == schedule.id and canonical_name(name) in cells:
                reason = f"the rows of {file} set this input. Change it there."
                yield Problem(reason, evidence[schedule.rows[0]].file, subject=name)
