"""A run's errors and warnings, each tied to the input that it is about, if there is one."""

import re
from collections.abc import Iterator, Mapping
from typing import Literal, get_args

from msgspec import Struct

from calcsheet.errors import CalcError, Problem, problems_of
from calcsheet.jobs import WorkedFile
from calcsheet.jobs.evidence import ErrorKind
from calcsheet.jobs.formulas.names import canonical_name
from calcsheet.preview.outline import Listed
from calcsheet.review import audit

NoticeLevel = Literal["error", "warning"]


class Notice(Struct, frozen=True):
    """An error or a warning for the page to show.

    `input` is the name in messages, such as `layers[2].load`, of an input of the job `job`.
    """

    severity: NoticeLevel
    message: str
    file: str = ""
    line: int | None = None
    job: str = ""
    input: str = ""


def notices_of_error(error: CalcError) -> list[Notice]:
    """Those of an error that stopped the run."""
    return [Notice("error", each.message, each.file, each.line) for each in problems_of(error)]


def notices_of(calculation: WorkedFile, jobs: Mapping[str, Listed]) -> list[Notice]:
    """The errors of a run, and the audit's warnings."""
    owners = {row: each.id for each in calculation.trace.schedules for row in each.rows}
    notices = []
    for severity, sheet, name, problem in _found(calculation):
        job, input = owners.get(sheet, sheet), ""
        if listed := jobs.get(job):
            if problem.file in (home.file for home in listed.homes):
                input = as_typed(name, [key for home in listed.homes for key in home.written])
            elif problem.file in (each.home.file for each in jobs.values()):
                job = ""
        message = problem.message
        if input and problem.subject == name:
            message = f"{input}: {problem.reason}"
        notices.append(Notice(severity, message, problem.file, problem.line, job, input))
    return list(dict.fromkeys(notices))


def _found(calculation: WorkedFile) -> Iterator[tuple[NoticeLevel, str, str, Problem]]:
    for sheet, evidence in zip(calculation.trace.sheets, calculation.evidence, strict=True):
        for failure in evidence.errors:
            yield "error", sheet.id, failure.name, failure.problem
    for it in audit(calculation.trace, calculation.evidence, notes=False):
        if it.kind not in get_args(ErrorKind):
            yield "warning", it.sheet, it.name, Problem(it.message, it.file, it.line, None, it.name)


def as_typed(name: str, typed: list[str]) -> str:
    """The trace knows γ_G′ as gamma_G_prime."""
    first = re.split(r"[.\[]", name)[0]
    same = (each for each in typed if canonical_name(each) == canonical_name(first))
    return next(same, first) + name.removeprefix(first) if name else ""
