"""Answers a tab: what to show for its edits, and what Save and the PDF button do with them.

Nothing about a tab is kept here, so that two tabs cannot disturb each other.
"""

from collections.abc import Sequence
from pathlib import Path
from threading import Lock
from typing import Any

from msgspec import Struct

from calcsheet.api.building import Builder
from calcsheet.api.loading import is_script
from calcsheet.errors import CalcError
from calcsheet.jobs import WorkedFile
from calcsheet.jobs.editing.saving import replace_file
from calcsheet.preview.edits import Edit, Refusal
from calcsheet.preview.fields import FormField, fields_of
from calcsheet.preview.notices import Notice, as_typed, notices_of_error
from calcsheet.preview.runs import JobRunner, Run, ScriptRunner
from calcsheet.preview.showing import ContentsEntry, ShownReport, entries_of, report_of
from calcsheet.preview.watching import Watcher
from calcsheet.preview.worked import scheduled_notes, worked_values


class Question(Struct, frozen=True, forbid_unknown_fields=True):
    """What a tab sends: the sheet that it shows, and its unsaved edits."""

    sheet: str | None = None
    edits: tuple[Edit, ...] = ()


class Form(Struct, frozen=True):
    """The input form of one job. `worked` has what its links and formulas came to."""

    fields: list[FormField]
    worked: dict[str, str]
    scheduled: dict[str, str]  # a note on each input that a schedule sets, by the input's name
    remark: str


class View(Struct):
    """There is a `report` only if nothing is wrong. `values` are those on disk, by home."""

    version: int
    notices: list[Notice]
    refusals: list[Refusal]
    values: dict[str, dict[str, Any]]
    entries: tuple[ContentsEntry, ...] = ()
    entry: ContentsEntry | None = None
    form: Form | None = None
    report: ShownReport | None = None
    status: str = ""  # of the whole calculation


class Session:
    """The preview of one path."""

    def __init__(self, path: Path, allow: Sequence[Path] = ()) -> None:
        self.path, self.watcher, self.is_script = path, Watcher(), is_script(path)
        self._runner = (
            ScriptRunner(path, self.watcher)
            if self.is_script
            else JobRunner(path, allow, self.watcher)
        )
        self._turn = Lock()

    def view(self, question: Question) -> View:
        """All that the tab needs to show its sheet with its edits."""
        with self._turn:
            version = self.watcher.version()
            run = self._runner.run(question.edits)
            values = {key: home.values for key, home in run.homes.items()}
            view = View(version, run.notices, run.applied.refusals, values)
            if run.calculation:
                _show(view, run, run.calculation, question.sheet)
            return view

    def save(self, question: Question) -> list[str]:
        """The names of the files written. A job may keep its errors, but gains none."""
        with self._turn:
            run = self._runner.run(question.edits)
            if run.applied.refusals or not run.homes:
                raise CalcError(f"Nothing was saved: {_first_fault(run)}")
            if run.errors:
                old = {(it.job, it.message) for it in self._runner.run(()).errors}
                if new := [it for it in run.errors if (it.job, it.message) not in old]:
                    raise CalcError(f"Nothing was saved: {new[0].message}")
            saved: list[str] = []
            for path, home in {home.path: home for home in run.homes.values()}.items():
                if run.applied.files[path] != home.data:
                    _replace(path, home.data, run.applied.files[path], saved)
                    saved.append(path.name)
            return saved

    def pdf(self, question: Question) -> tuple[str, bytes, list[str]]:
        """Its name, its bytes and its warnings."""
        with self._turn:
            run = self._runner.run(question.edits)
            if not (calculation := run.sound):
                raise CalcError(f"There is no PDF while there are errors: {_first_fault(run)}")
            name = f"{calculation.name or self.path.stem}.pdf"
            built = Builder().build(self.path, calculation, [Path(name)])
            if built.no_pdf:
                raise built.no_pdf
            return name, built.files[Path(name)], list(built.warnings)


def _replace(path: Path, old: bytes, new: bytes, saved: list[str]) -> None:
    try:
        replace_file(path, old, new)
    except CalcError as error:
        if not saved:
            raise
        raise CalcError(f"Only {' and '.join(saved)} could be saved: {error}") from None


def _first_fault(run: Run) -> str:
    refused = (f"{'.'.join(it.path)}: {it.message}" for it in run.applied.refusals)
    return next(iter([*refused, *(it.message for it in run.errors)]), "there are no inputs.")


def _show(view: View, run: Run, calculation: WorkedFile, sheet: str | None) -> None:
    entries = entries_of(calculation, sound=bool(run.sound))
    entry = next((each for each in entries if each.id == sheet), entries[0])
    if run.sound:
        try:
            view.report, view.status = report_of(calculation, entry), calculation.trace.status
        except CalcError as error:
            view.notices += notices_of_error(error)
            entries = entries_of(calculation, sound=False)
    view.entries, view.entry = tuple(entries), entry
    if listed := run.jobs.get(entry.job):
        homes = reversed(listed.homes)
        typed = {name: it for home in homes for name, it in run.applied.values[home.key].items()}
        fields = fields_of(listed, run.applied.values)
        names = [field.name for field in fields]
        scheduled = {
            as_typed(name, names): it for name, it in scheduled_notes(calculation, entry).items()
        }
        # A refused edit is not in the run, so a formula's value would not be that of the form.
        worked = worked_values(calculation, entry, {} if run.applied.refusals else typed, scheduled)
        view.form = Form(fields, worked, scheduled, _sharing(run, entry.job))


def _sharing(run: Run, job: str) -> str:
    home = run.jobs[job].home
    others = [id for id, each in run.jobs.items() if each.home.key == home.key and id != job]
    return f"A change to {home.path.name} also reaches {', '.join(others)}." if others else ""
