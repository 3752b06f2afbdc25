"""Loads the one job that is to be sized, with the values that its links carry."""

import os
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from msgspec.structs import replace

from calcsheet.errors import CalcError, FileError, Problem, file_error
from calcsheet.jobs import Job, Sources, load_job
from calcsheet.jobs.calculate import project_listing
from calcsheet.jobs.evidence import Failure
from calcsheet.jobs.plan.links import NEEDS_PROJECT
from calcsheet.jobs.projects.linking import Linker
from calcsheet.jobs.source.parsed_file import in_line_order


class Subject(NamedTuple):
    """The job to size, with its report's options and the `warnings` about its links."""

    job: Job
    options: Mapping[str, Any]
    warnings: tuple[Problem, ...] = ()


def load_subject(path: Path, allow: Sequence[Path] = ()) -> Subject:
    """Loads the job to size. As for `check`, its project is loaded only if it has links."""
    if path.suffix.lower() == ".py":
        raise CalcError(f"{path} is a Python file, whose inputs cannot be set. Size a YAML job.")
    if os.path.isdir(path):  # noqa: PTH112 (unlike Path.is_dir, it never raises)
        raise CalcError(f"{path} is a folder, and one job is sized at a time. Name a job in it.")
    job = load_job(path, Sources(path.parent, allow))
    if schedule := job.plan.parsed.top("schedule"):
        message = (
            "this job has a schedule, and each row would need its own answer. "
            "Size a copy that has no 'schedule:', with one row's values as its inputs."
        )
        raise file_error(message, path, *schedule.key_place)
    _refuse(job.faults)
    return _in_project(job, path, allow) if job.links else Subject(job, job.options)


def _in_project(alone: Job, path: Path, allow: Sequence[Path]) -> Subject:
    listing = project_listing(path, Sources(path.parent, allow))
    if listing is None:
        link = alone.links[0]
        raise file_error(f"{link.text}: {NEEDS_PROJECT}", *link.location)
    project, ids = listing
    _refuse(project.parsed.failures)
    if ids[1:]:
        raise CalcError(
            f"{project.parsed.name} lists this job as {' and '.join(ids)}, and each would need "
            "its own answer. Size a copy, with the linked values of one of them typed in."
        )
    # No link can depend on the job itself, so no candidate changes what the links carry.
    linker = Linker(project)
    worked = linker.work_out(ids)
    _refuse(it for id, each in worked.items() if id not in ids for it in each.failures)
    job = linker.with_links(project.jobs[ids[0]])
    _refuse(job.faults)
    warnings = [it for outcome in worked[job.id].outcomes for it in outcome.evidence.links]
    job = replace(job, project=project.project, revisions=project.revisions)
    return Subject(job, {**project.options, **job.options}, tuple(warnings))


def _refuse(failures: Iterable[Failure]) -> None:
    if problems := [failure.problem for failure in failures]:
        raise FileError(in_line_order(problems))
