"""Reads a job once, and works it out as often as it is asked."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from msgspec import Struct

from calcsheet.errors import Problem
from calcsheet.jobs.evidence import Evidence, Failure
from calcsheet.jobs.formulas.names import canonical_name
from calcsheet.jobs.plan.links import Linked, Resolved
from calcsheet.jobs.plan.loader import Loader
from calcsheet.jobs.plan.model import Plan
from calcsheet.jobs.plan.report_options import read_options
from calcsheet.jobs.plan.title_block import read_project, read_revisions
from calcsheet.jobs.run.arguments import Argument, as_node
from calcsheet.jobs.run.control_flow import work_out
from calcsheet.jobs.run.frame import MAX_ERRORS, Frame, RunState, TooManyErrorsError
from calcsheet.jobs.source.files import Sources
from calcsheet.jobs.source.parsed_file import ParsedFile, in_line_order
from calcsheet.jobs.source.tree import Field, Fields, locate
from calcsheet.trace.document import Project, Revision, SheetTrace, Trace
from calcsheet.trace.recording.tracer import Tracer


@dataclass(frozen=True)
class WorkedFile:
    """A calculated job or project: its trace, and what a report and an audit need beside it.

    `options` holds the report options that the file sets; `evidence` has one item a sheet.
    """

    trace: Trace
    options: Mapping[str, Any]
    warnings: tuple[Problem, ...] = ()
    evidence: tuple[Evidence, ...] = ()
    # In a project: the options that a job sets for itself, by the id of its sheet or schedule.
    sheet_options: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    attached: Mapping[str, bytes] = field(default_factory=dict)  # by the attachment's id
    sources: Sources | None = None
    name: str = ""  # the stem for output files


class JobOutcome(NamedTuple):
    """While the evidence holds an error, the sheet has gaps and its verdict means nothing."""

    sheet: SheetTrace
    evidence: Evidence


class Job(Struct, frozen=True):
    """A job that has been read, and can be run with any inputs.

    `faults` and `warnings` come from reading, and hold for every run.
    """

    id: str
    plan: Plan
    project: Project
    revisions: tuple[Revision, ...]
    options: Mapping[str, Any]
    sources: Sources
    faults: tuple[Failure, ...]
    warnings: tuple[Problem, ...]
    # Set by a project: the inputs that it gives in its own file, and what each link carries.
    listing: Plan | None = None
    linked: Resolved = {}

    @property
    def layers(self) -> list[Plan]:
        """The files that may give an input, the one that prevails first."""
        return [self.listing, *self.plan.layers] if self.listing else self.plan.layers

    def source_of(self, name: str) -> tuple[Plan, str, Field] | None:
        """The file that gives an input, how it spells the name, and what it gives."""
        key = canonical_name(name)
        given = ((plan, *each) for plan in self.layers for each in plan.given.items())
        return next((it for it in given if canonical_name(it[1]) == key), None)

    @property
    def links(self) -> list[Linked]:
        """The links to other sheets that a run needs."""
        given = self.listing.given if self.listing else {}
        found = self.plan.links(given) if self.plan.runs else ()
        return list(dict.fromkeys(link for link in found if link.target))

    def run(
        self,
        overrides: Mapping[str, object] | None = None,
        into: Tracer | None = None,
        prefix: str = "",
    ) -> JobOutcome:
        """An override is text as typed, a Value, or lists and mappings of these. Never raises.

        `into` is a sheet to record on in place of a new one, and `prefix` its current scope.
        """
        plan = self.plan
        evidence = Evidence(plan.parsed.name, plan.decimal)
        tracer = into or Tracer(plan.title or self.id, self.id, plan.method_name)
        frame = Frame(plan, RunState(tracer, evidence, self.sources, linked=self.linked), prefix)
        arguments = {}
        if self.listing:
            lister = Frame(self.listing, frame.run)
            arguments = {name: Argument(lister, *it) for name, it in self.listing.given.items()}
        for name, value in (overrides or {}).items():
            place = locate(plan.parsed.root, ["inputs", name])
            arguments[name] = Argument(frame, place, as_node(value, place))
        last = []
        try:
            if plan.runs:
                work_out(frame, arguments)
        except TooManyErrorsError:
            message = f"the calculation stopped after {MAX_ERRORS} errors. Put these right first."
            last = [Failure("error", "", Problem(message, plan.parsed.name))]
        failed = None in self.linked.values()
        evidence.has_gaps = failed or bool(frame.run.steps_left_out) or not plan.runs
        if frame.run.steps_left_out and not (self.faults or evidence.errors or failed):
            # No step may go missing without a word: it could be the check that fails.
            message = "a step could not be worked out, and the cause was not found."
            last = [Failure("error", "", Problem(message, plan.parsed.name))]
        found = {each.problem: each for each in (*self.faults, *evidence.errors)}
        evidence.errors = [*(found[problem] for problem in in_line_order(found)), *last]
        evidence.warnings[:0] = self.warnings
        return JobOutcome(tracer.record(), evidence)


def load_job(
    path: Path,
    sources: Sources,
    layouts: Collection[str] = (),
    name: str = "",
    parsed: ParsedFile | None = None,
) -> Job:
    """Read a job, and the jobs that it calls.

    Raises FileError only for a file that cannot be read as a job at all.
    """
    loader = Loader(sources)
    plan = loader.load(path, name or str(path), parsed)
    parsed = plan.parsed
    project, revisions = read_project(parsed, sources, plan.folder), read_revisions(parsed)
    options = read_options(parsed, sources, plan.folder, layouts)
    if plan.decimal == "comma":
        options["decimal"] = "comma"
    assert isinstance(parsed.root, Fields)
    id = parsed.text(parsed.root.fields, "id") or Path(parsed.name).stem
    faults = (*(each for read in loader.parsed_files for each in read.failures), *loader.unread)
    warnings = tuple(each for read in loader.parsed_files for each in read.warnings)
    return Job(id, plan, project, revisions, options, sources, faults, warnings)
