"""Runs every candidate. Nothing is inferred from a neighbour, since a verdict can turn twice."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from itertools import product

from calcsheet.errors import CalcError, FileError, Problem, file_error
from calcsheet.jobs import Job, JobOutcome
from calcsheet.jobs.source.parsed_file import in_line_order
from calcsheet.review import audit
from calcsheet.sizing.cautions import cautions
from calcsheet.sizing.ranges import Axis, TrialValue, read_axes
from calcsheet.sizing.slots import slots_of, with_value
from calcsheet.sizing.study import Candidate, CandidateCheck, End, Study, Sweep
from calcsheet.sizing.subject import Subject
from calcsheet.trace.document import Trace
from calcsheet.trace.evaluation import many_alike
from calcsheet.trace.steps import AnyCheck

TrialValues = tuple[TrialValue, ...]
_NO_CHECKS = "the sheet has no checks at this value."


def search(
    subject: Subject,
    vary: Sequence[str],
    find: End | None = None,
    watched: Callable[[list[TrialValues]], Iterable[TrialValues]] = iter,
) -> Study:
    """Runs the job at every combination of the values. `watched` may show the progress."""
    job = subject.job
    written = job.run().evidence
    slots = slots_of(job, written)
    axes = read_axes(vary, slots, job.plan.decimal)
    # An error of the job as it stands, which no candidate mends, is not a refusal.
    lasting = {failure.problem for failure in written.errors}
    candidates = []
    with many_alike():
        for points in watched([each[::-1] for each in product(*(it.points for it in axes[::-1]))]):
            outcome = run_at(job, axes, points)
            candidates.append(_judged(points, outcome))
            lasting &= {failure.problem for failure in outcome.evidence.errors}
    if lasting:
        raise FileError(in_line_order(lasting))
    if not any(it.checks for it in candidates) and _NO_CHECKS in {it.reason for it in candidates}:
        message = "this sheet has no checks, so nothing can pass or fail. Add a 'check:' step."
        raise file_error(message, job.plan.parsed.name)
    count = len(axes[0].points)
    groups = (candidates[start : start + count] for start in range(0, len(candidates), count))
    lines = [Sweep(group[0].points[1] if axes[1:] else None, tuple(group)) for group in groups]
    study = Study(subject, slots, axes, find, lines, {})
    study.follows.update({axis.name: _followers(study, n) for n, axis in enumerate(axes)})
    warnings = (*subject.warnings, *cautions(study), *_audited(study))
    return study._replace(warnings=tuple(dict.fromkeys(warnings)))


def run_at(job: Job, axes: Sequence[Axis], points: TrialValues) -> JobOutcome:
    """Runs the job with one value for each varied input."""
    overrides = {}
    for axis, point in zip(axes, points, strict=True):
        if axis.slot.path[1:]:
            job = with_value(job, axis.slot, point.value)
        else:
            overrides[axis.name] = point.value
    return job.run(overrides)


def _judged(points: TrialValues, outcome: JobOutcome) -> Candidate:
    sheet, evidence = outcome
    derived = tuple(each for each in evidence.given.items() if each[0] in evidence.derived)
    if evidence.errors:
        reason = " ".join(failure.problem.message for failure in evidence.errors)
        return Candidate(points, "refused", reason=reason, derived=derived)
    if evidence.has_gaps:
        raise CalcError("some steps could not be worked out. Run `calcsheet check` on the job.")
    status, governing = sheet.status, sheet.governing
    if status == "unchecked":
        return Candidate(points, "refused", reason=_NO_CHECKS)
    checks = tuple(map(_result, sheet.checks))
    return Candidate(points, status, checks, _result(governing) if governing else None, "", derived)


def _result(check: AnyCheck) -> CandidateCheck:
    return CandidateCheck(check.id, check.text, check.passed, check.utilisation)


def _followers(study: Study, index: int) -> list[str]:
    changed = set()
    for run in study.along(index):
        values = Counter(name for name, _ in {it for each in run for it in each.derived})
        changed |= {name for name, count in values.items() if count > 1}
    return [name for name in study.slots if name in changed]


def _audited(study: Study) -> Iterable[Problem]:
    """The audit's warnings at each value that is put forward."""
    for candidate in study.bests or [each for each in study.candidates if each.checks][:1]:
        sheet, evidence = run_at(study.subject.job, study.axes, candidate.points)
        evidence.stated.clear()  # they are results for the job's own inputs
        for found in audit(Trace((sheet,)), [evidence], notes=False):
            yield Problem(found.message, found.file, found.line, found.column, found.name)
