"""A job file goes in; its trace, or every fault in it with file and line, comes out.

A file passes through three stages: `source` (bytes to a located tree), `plan` (tree to plan) and
`run` (plan to trace). `calculate` takes a job or a project through all of them. Beside the trace,
a run leaves the `evidence` that the audit needs.
"""

from calcsheet.jobs.calculate import examine_job, run_job
from calcsheet.jobs.run.job import Job, JobOutcome, WorkedFile, load_job
from calcsheet.jobs.source.files import Sources

__all__ = ["Job", "JobOutcome", "Sources", "WorkedFile", "examine_job", "load_job", "run_job"]
