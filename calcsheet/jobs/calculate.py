"""Works out whatever a path names: a job, a project file or a project's folder."""

from __future__ import annotations

import os
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from msgspec.structs import replace as replace_fields

from calcsheet.errors import CalcError, FileError, Problem
from calcsheet.jobs.evidence import Failure
from calcsheet.jobs.job_sheets import Worked, work
from calcsheet.jobs.plan.links import NEEDS_PROJECT
from calcsheet.jobs.plan.loader import PROJECT_NAMES, is_project, parse_file
from calcsheet.jobs.run.job import Job, WorkedFile, load_job
from calcsheet.jobs.source.files import ALL_SAVED, Sources
from calcsheet.jobs.source.parsed_file import ParsedFile, in_line_order
from calcsheet.resources import layout_names
from calcsheet.trace.document import Trace

if TYPE_CHECKING:  # a lone job need not import projects
    from calcsheet.jobs.projects.reading import ProjectFile

Allowed = Iterable[Path | str]


def examine_job(
    path: Path,
    layouts: Collection[str] | None = None,
    allow: Allowed = (),
    unsaved: Mapping[Path, bytes] = ALL_SAVED,
) -> WorkedFile:
    """Calculate a job, a project or its folder, going on past every error.

    Errors stay in the evidence. `allow` lists what may be read outside the file's folder.

    The bytes in `unsaved` stand in for those files, also in the calculation's `sources`.
    """
    layouts, allow = layouts or layout_names(None), tuple(allow)
    if os.path.isdir(path):  # noqa: PTH112 (unlike Path.is_dir, it never raises)
        path = project_in(path)
    sources = Sources(path.parent, allow, unsaved=unsaved)
    parsed = parse_file(path, str(path), sources)
    if project := as_project(parsed, path, sources, layouts):
        return _whole(project, path)
    job = load_job(path, sources, layouts, parsed=parsed)
    if job.links:
        if calculation := _within_project(path, layouts, allow, unsaved):
            return calculation
        job = _unlinked(job)
    trace = Trace((), job.project, job.revisions)
    return _filled(WorkedFile(trace, job.options, sources=sources, name=path.stem), [work(job)])


def run_job(
    path: Path,
    layouts: Collection[str] | None = None,
    allow: Allowed = (),
    unsaved: Mapping[Path, bytes] = ALL_SAVED,
) -> WorkedFile:
    """Calculate a job, a project or its folder, which must have no error.

    Raises FileError with every error, and the warnings, since one of them may be the cause.
    """
    calculation = examine_job(path, layouts, allow, unsaved)
    errors = [each.problem for evidence in calculation.evidence for each in evidence.errors]
    if errors:
        doubts = [it.as_warning() for it in calculation.warnings]
        raise FileError(in_line_order([*errors, *doubts]))
    return calculation


def project_in(folder: Path) -> Path:
    """The project file of a folder. Raises FileError if it has none."""
    for name in PROJECT_NAMES:
        if os.path.lexists(folder / name):
            return folder / name
    message = "this is a folder, and it has no project.yaml. Name a job file in it."
    raise FileError([Problem(message, str(folder))])


def as_project(
    parsed: ParsedFile, path: Path, sources: Sources, layouts: Collection[str]
) -> ProjectFile | None:
    if not is_project(parsed):
        return None
    from calcsheet.jobs.projects.reading import ProjectFile

    sources.owner = "project"
    return ProjectFile(parsed, path.parent, sources, layouts)


def _linked(project: ProjectFile, ids: Iterable[str]) -> dict[str, Worked]:
    from calcsheet.jobs.projects.linking import Linker

    return Linker(project).work_out(ids)


def _whole(project: ProjectFile, path: Path) -> WorkedFile:
    worked = _linked(project, project.jobs)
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
    path: Path, sources: Sources, layouts: Collection[str]
) -> tuple[ProjectFile, list[str]] | None:
    """The project beside a job, if it lists the job, and the ids that the job has there."""
    try:
        file = project_in(path.parent)
        sources.find(path.parent, file.name)
    except CalcError:
        return None
    project = as_project(parse_file(file, str(file), sources), file, sources, layouts)
    real = Path(os.path.realpath(path))
    ids = [id for id, listed in project.paths.items() if listed == real] if project else []
    return (project, ids) if project and ids else None


def _within_project(
    path: Path, layouts: Collection[str], allow: Allowed, unsaved: Mapping[Path, bytes]
) -> WorkedFile | None:
    """The job, then the sheets that it rests on: without them, its links could not be verified."""
    sources = Sources(path.parent, allow, unsaved=unsaved)
    if not (listing := project_listing(path, sources, layouts)):
        return None
    project, ids = listing
    worked = _linked(project, ids)
    order = dict.fromkeys([*ids, *(id for id in project.jobs if id in worked)])
    trace = Trace((), project.project, project.revisions)
    options = {**project.options, **project.jobs[ids[0]].options}
    calculation = WorkedFile(trace, options, sources=sources, name=path.stem)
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
    failures = [
        *(parsed.failures if parsed else ()),
        *(it for each in worked for it in each.failures),
    ]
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
