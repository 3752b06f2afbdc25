"""Works out one job: once, or once for each row of its schedule."""

from typing import NamedTuple

from calcsheet.jobs.evidence import Failure
from calcsheet.jobs.run.job import Job, JobOutcome
from calcsheet.trace.package import Schedule


class Worked(NamedTuple):
    """The sheets of one job, and its schedule if it has one."""

    outcomes: list[JobOutcome]
    schedule: Schedule | None = None

    @property
    def failures(self) -> list[Failure]:
        """The errors of all the sheets."""
        return [failure for each in self.outcomes for failure in each.evidence.errors]


def work(job: Job) -> Worked:
    """Calculate the job once, or once for each row of its schedule."""
    if not (typed := job.plan.parsed.top("schedule")):
        return Worked([job.run()])
    from calcsheet.jobs.schedules.row_runs import run_schedule  # few jobs have one

    return Worked(*run_schedule(job, typed))
