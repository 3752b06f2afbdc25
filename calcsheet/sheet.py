"""The sheet that Python users write on: a tracer that can also write its report."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from os import PathLike, fspath
from pathlib import Path
from typing import Any, Literal

from calcsheet.errors import CalcError, Problem, did_you_mean
from calcsheet.files import write_files
from calcsheet.jobs.calling import call_into, named_inputs
from calcsheet.methods.registry import with_plugins
from calcsheet.notebook.cells import NotebookCells, with_each_note_once
from calcsheet.notebook.ledger import NotebookLedger
from calcsheet.notebook.runs import watch_runs
from calcsheet.report import ReportOptions, render
from calcsheet.trace import display
from calcsheet.trace.conversion import System
from calcsheet.trace.document import Project, Revision, SheetTrace, Status, Trace, Verdict
from calcsheet.trace.expr import Expr
from calcsheet.trace.nodes import Ref
from calcsheet.trace.recording.images import read_image
from calcsheet.trace.recording.tracer import Tracer, verifier
from calcsheet.trace.steps import Named

_collected: ContextVar[list["Sheet"] | None] = ContextVar("collected", default=None)


class Sheet(Tracer):
    """A calculation that you write in Python, one step at a time, and that can write its report.

    Each argument is the job key of that name: `project` is a dictionary, and `revisions` a list
    of them.
    """

    def __init__(
        self,
        title: str,
        *,
        id: str = "",
        project: Mapping[str, str | PathLike[str]] | None = None,
        revisions: Sequence[Mapping[str, str]] = (),
        layout: str = "pad",
        paper: str = "A4",
        units: System | None = None,
        templates: str | PathLike[str] | None = None,
        decimal: Literal["comma", "point"] | None = None,
        verified_elsewhere: Mapping[str, str] | None = None,
    ) -> None:
        super().__init__(str(title), str(id))
        self._cells: NotebookCells | None = None
        if runs := watch_runs():
            self.ledger = NotebookLedger(runs)
            self._cells = self.ledger.cells
        if not isinstance(claims := verified_elsewhere or {}, Mapping):
            raise CalcError("give verified_elsewhere as a dictionary, by the id of each check.")
        self.ledger.elsewhere = {check: verifier(check, by) for check, by in claims.items()}
        self.calls: dict[str, tuple[Problem, ...]] = {}  # the warnings of each, by its scope
        folder = Path(templates) if templates else None
        self.options = ReportOptions(layout, paper, units, folder, decimal)
        fields = _text_fields(Project, project or {})
        if "logo" in fields:
            fields["logo"] = read_image(Path(fields["logo"]))
        self._project = Project(**fields)
        self._revisions = tuple(Revision(**_text_fields(Revision, each)) for each in revisions)
        if (sheets := _collected.get()) is not None:
            sheets.append(self)
        display.SHEETS[self] = Sheet._html_of

    def call(
        self,
        method: str | PathLike[str],
        *,
        name: str,
        inputs: Mapping[str, object] | None = None,
        text: str = "",
    ) -> tuple[Problem, ...]:
        """Record a design method or a job file as a part of this sheet, as `call:` does in a job.

        Its values and checks are named `name.M_Rd` and so on, and `text` replaces its heading. An
        input may also be a formula of this sheet's values. Returns any warnings about the inputs.
        Errors raise FileError, and leave the sheet as it was.
        """
        if not isinstance(method, str | PathLike):
            raise CalcError("give the name of a method, or the path of a job file.")
        scope, given = (
            self.ledger.full_name(name, "scope"),
            named_inputs({} if inputs is None else inputs),
        )
        self.ledger.claim("call", scope)
        mark = self.ledger.mark()
        try:
            self.calls[scope] = call_into(self, fspath(method), name, f"{scope}.", text, given)
        except BaseException:
            self.ledger.take_back(mark)
            raise
        self.ledger.taken.add(("call", scope))
        return self.calls[scope]

    def record(self) -> SheetTrace:
        """This sheet's part of the trace: its title and its steps so far."""
        if reason := self._out_of_date():
            raise CalcError(reason)
        record = super().record()
        return with_each_note_once(record) if self._cells else record

    @property
    def status(self) -> Status:
        """One of "pass", "fail" and "unchecked". An open check counts as failed."""
        return self.record().status

    @property
    def verdict(self) -> Verdict:
        """The report's word: "PASS", "FAIL", "INCOMPLETE" or "NO CHECKS"."""
        return self.record().verdict

    def trace(self) -> Trace:
        """The immutable record of every step so far, with the title block."""
        return with_plugins(Trace((self.record(),), self._project, self._revisions))

    def write(self, path: str | PathLike[str]) -> None:
        """Write the report. The suffix chooses the format: .pdf, .html or .json."""
        target = Path(path)
        write_files({target: render(self.trace(), target.suffix[1:].lower(), self.options)})

    def __repr__(self) -> str:
        return f"<Sheet {self.title!r}: {'out of date' if self._out_of_date() else self.status}>"

    def _repr_html_(self) -> str:
        from calcsheet.report.html import fragments

        if reason := self._out_of_date():
            return fragments.notice(reason)
        return fragments.whole_sheet(self.record(), self.options)

    def _html_of(self, item: object) -> str | None:
        name = None
        if (
            isinstance(item, Expr)
            and item.owner is self.ledger.values
            and isinstance(item.node, Ref)
        ):
            name = item.node.name
        for index, step in enumerate(self.ledger.steps):
            if step is item or (isinstance(step, Named) and step.name == name):
                from calcsheet.report.html import fragments

                return fragments.one_step(super().record(), index, self.options)
        return None

    def _out_of_date(self) -> str:
        return self._cells.out_of_date() if self._cells else ""


def _text_fields(record: type[Project | Revision], given: Mapping[str, object]) -> dict[str, Any]:
    known = record.__struct_fields__
    if not isinstance(given, Mapping):
        raise CalcError("give the project as a dictionary, and the revisions as a list of them.")
    for key in given:
        if key not in known:
            hint = did_you_mean(key, known, loose=True) or f" Its keys: {', '.join(known)}."
            raise CalcError(f"a {record.__name__.lower()} has no '{key}'.{hint}")
    return {
        key: fspath(v) if isinstance(v, PathLike) else str(v)
        for key, v in given.items()
        if v is not None
    }


@contextmanager
def collect_sheets() -> Iterator[list[Sheet]]:
    """The sheets that are made inside the block."""
    sheets: list[Sheet] = []
    token = _collected.set(sheets)
    try:
        yield sheets
    finally:
        _collected.reset(token)
