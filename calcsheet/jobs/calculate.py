"""Works out whatever a path names: a job, a project file or a project's folder."""

from __future__ import annotations

import os
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from msgspec.structs import replace as replace_fields

from calcsheet.errors import CalcError, FileError, Problem, file_error
from calcsheet.jobs.evidence import Failure
from calcsheet.jobs.job_sheets import Worked, work
from calcsheet.jobs.plan.links import NEEDS_PROJECT
from calcsheet.jobs.plan.loader import PROJECT_NAMES, is_project, parse_file
from calcsheet.jobs.run.job import Job, WorkedFile, load_job
from calcsheet.jobs.source.files import ALL_SAVED, Sources, real_path
from calcsheet.jobs.source.parsed_file import ParsedFile, in_line_order
from calcsheet.trace.document import Trace

if TYPE_CHECKING:  # a lone job need not import projects
    from calcsheet.jobs.projects.reading import ProjectFile


def examine_job(
    path: Path,
    layouts: Collection[str] = (),
    allow: Sequence[Path] = (),
    unsaved: Mapping[Path, bytes] = ALL_SAVED,
    name: str = "",
) -> WorkedFile:
    """Calculate a job, a project or its folder, going on past every error.

    Errors stay in the evidence. `allow` lists what may be read outside the file's folder.

    The bytes in `unsaved` stand in for those files, also in the calculation's `sources`.
    `layouts` are any besides the usual ones, and `name` is what messages call the file.
    """
    path = file_of(path)
    sources = Sources(path.parent, allow, unsaved)
    found = load_file(path, sources, layouts, name)
    if not isinstance(found, Job):
        return _whole(found)
    if found.links:
        if listing := project_listing(path, Sources(path.parent, allow, unsaved), layouts, name):
            return _within_project(*listing, path.stem)
        found = _unlinked(found)
    trace = Trace((), found.project, found.revisions)
    return _filled(WorkedFile(trace, found.options, sources=sources, name=path.stem), [work(found)])


def run_job(
    path: Path,
    layouts: Collection[str] = (),
    allow: Sequence[Path] = (),
    unsaved: Mapping[Path, bytes] = ALL_SAVED,
    name: str = "",
) -> WorkedFile:
    """Calculate a job, a project or its folder, which must have no error.

    Raises FileError with every error, and the warnings, since one of them may be the cause.
    """
    calculation = examine_job(path, layouts, allow, unsaved, name)
    errors = [each.problem for evidence in calculation.evidence for each in evidence.errors]
    if errors:
        doubts = [it.as_warning() for it in calculation.warnings]
        raise FileError(in_line_order([*errors, *doubts]))
    return calculation


def file_of(path: Path) -> Path:
    """The path itself or, for a folder, its project file. Raises FileError if it has none."""
    if not os.path.isdir(path):  # noqa: PTH112 (unlike Path.is_dir, it never raises)
        return path
    for name in PROJECT_NAMES:
        if os.path.lexists(path / name):
            return path / name
    raise file_error("this is a folder, and it has no project.yaml. Name a job file in it.", path)


def load_file(
    path: Path, sources: Sources, layouts: Collection[str] = (), name: str = ""
) -> Job | ProjectFile:
    """Read a file as the job or the project that it is, and calculate nothing."""
    parsed = parse_file(path, name or str(path), sources)
    project = _as_project(parsed, path, sources, layouts)
    return project or load_job(path, sources, layouts, parsed=parsed)


def _as_project(
    parsed: ParsedFile, path: Path, sources: Sources, layouts: Collection[str]
) -> ProjectFile | None:
    if not is_project(parsed):
        return None
    from calcsheet.jobs.projects.reading import ProjectFile

    sources.owner = "project"
    return ProjectFile(parsed, path, sources, layouts)


def _linked(project: ProjectFile, ids: Iterable[str]) -> dict[str, Worked]:
    from calcsheet.jobs.projects.linking import Linker

    return Linker(project).work_out(ids)


def _whole(project: ProjectFile) -> WorkedFile:
    worked, path = _linked(project, project.jobs), project.path
    folder = Path(os.path.abspath(path)).parent.name  # noqa: PTH100 (a link keeps its own name)
    calculation = WorkedFile(
        Trace((), project.project, project.revisions, package=project.package),
        project.options,
        sheet_options={id: job.options for id, job in project.jobs.items() if job.options},
        attached=project.attached,
        sources=project.sources,
        name=folder if folder and path.name.lower() in PROJECT_NAMES else path.stem,
    )
    return _filled(calculation, [worked[id] for id in project.jobs], project.parsed)


def project_listing(
    path: Path, sources: Sources, layouts: Collection[str] = (), name: str = ""
) -> tuple[ProjectFile, list[str]] | None:
    """The project beside a job, if it lists the job, and the ids that the job has there."""
    try:
        file = file_of(path.parent)
        sources.find(path.parent, file.name)
    except CalcError:
        return None
    parsed = parse_file(file, str(Path(name or path).with_name(file.name)), sources)
    project = _as_project(parsed, file, sources, layouts)
    real = real_path(path)
    ids = [id for id, listed in project.paths.items() if listed == real] if project else []
    return (project, ids) if project and ids else None


def _within_project(project: ProjectFile, ids: Sequence[str], name: str) -> WorkedFile:
    """The job, then the sheets that it rests on: without them, its links could not be verified."""
    worked = _linked(project, ids)
    order = dict.fromkeys([*ids, *(id for id in project.jobs if id in worked)])
    trace = Trace((), project.project, project.revisions)
    options = {**project.options, **project.jobs[ids[0]].options}
    calculation = WorkedFile(trace, options, sources=project.sources, name=name)
    return _filled(calculation, [worked[id] for id in order], project.parsed)


def _unlinked(job: Job) -> Job:
    links = job.links
    problem = Problem(f"{links[0].text}: {NEEDS_PROJECT}", *links[0].location)
    faults = (*job.faults, Failure("input", "", problem))
    return replace_fields(job, faults=faults, linked=dict.fromkeys(link.target for link in links))


def _filled(
    calculation: WorkedFile, worked: Sequence[Worked], parsed: ParsedFile | None = None
) -> WorkedFile:
    """Faults that belong to no sheet go with the first, so that the audit lists them."""
    outcomes = [outcome for each in worked for outcome in each.outcomes]
    failures = list(parsed.failures) if parsed else []
    failures += (it for each in worked for it in each.failures)
    if not outcomes:
        raise FileError(in_line_order(each.problem for each in failures))
    sheets, evidence = tuple(o.sheet for o in outcomes), tuple(o.evidence for o in outcomes)
    seen: set[str] = set()
    for sheet, each in outcomes:
        if sheet.id in seen or sheet.id in calculation.attached:
            message = f"the id '{sheet.id}' is also that of a schedule's row. Change one of them."
            failures.append(Failure("error", "", Problem(message, each.file)))
        seen.add(sheet.id)
    known = {failure for each in evidence for failure in each.errors}
    evidence[0].errors[:0] = [failure for failure in failures if failure not in known]
    evidence[0].warnings[:0] = parsed.warnings if parsed else ()
    warnings = (it for each in evidence for it in (*each.warnings, *each.doubts, *each.links))
    schedules = tuple(each.schedule for each in worked if each.schedule)
    trace = replace_fields(calculation.trace, sheets=sheets, schedules=schedules)
    return replace(
        calculation, trace=trace, warnings=tuple(in_line_order(warnings)), evidence=evidence
    )
