"""One run of a job, a project or a Python file, with a tab's edits, and the files to watch."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from calcsheet.api.loading import examine
from calcsheet.api.script_process import run_apart
from calcsheet.archive.script_files import script_files
from calcsheet.errors import CalcError
from calcsheet.jobs import WorkedFile
from calcsheet.preview.borrowing import misreadings
from calcsheet.preview.edits import Applied, Edit, apply_edits
from calcsheet.preview.notices import Notice, notices_of, notices_of_error
from calcsheet.preview.outline import Home, Listed, Outline
from calcsheet.preview.watching import Watcher, digests, folders_under, named_in, templates_in


@dataclass
class Run:
    """`calculation` is None if nothing could be worked out, and has gaps if there are errors."""

    calculation: WorkedFile | None = None
    notices: list[Notice] = field(default_factory=list)
    jobs: dict[str, Listed] = field(default_factory=dict)
    homes: dict[str, Home] = field(default_factory=dict)
    applied: Applied = field(default_factory=lambda: Applied({}, {}))

    @property
    def errors(self) -> list[Notice]:
        """The notices that keep the report from being shown."""
        return [notice for notice in self.notices if notice.severity == "error"]

    @property
    def sound(self) -> WorkedFile | None:
        """The calculation, if it has no errors and holds every edit."""
        return None if self.errors or self.applied.refusals else self.calculation


class JobRunner:
    """Runs a job or a project for each request, and has the files that it read watched."""

    def __init__(self, path: Path, allow: Sequence[Path], watcher: Watcher) -> None:
        self._path, self._allow, self._watcher = path, allow, watcher

    def run(self, edits: Sequence[Edit]) -> Run:
        """Work it out with these edits."""
        outline = Outline(self._path, self._allow)
        run = Run(jobs=outline.jobs, homes=outline.homes)
        # While a file cannot be read, its edits wait: the file's own error is the one to show.
        run.applied = apply_edits(run.homes, edits if run.homes else ())
        run.applied.refusals += misreadings(run.jobs.values(), edits, run.applied.values)
        sources = outline.sources
        read, others = dict(sources.files), [*outline.projects, *named_in(sources)]
        others += [] if self._path.is_dir() else [self._path]
        try:
            run.calculation = examine(self._path, self._allow, run.applied.files)
            run.notices = notices_of(run.calculation, run.jobs)
            if used := run.calculation.sources:
                read = used.files | read
                others += named_in(used)
        except CalcError as error:
            run.notices = notices_of_error(error)
        finally:
            if not run.sound:
                others += folders_under([sources.root, *self._allow])
            self._watcher.watch(digests(read), others, keep=not run.sound)
        return run


class ScriptRunner:
    """A script may write files or take long, so it runs again only when its files change."""

    def __init__(self, path: Path, watcher: Watcher) -> None:
        self._path, self._watcher = path, watcher
        self._last: tuple[dict[Path, bytes], Run | None] = {}, None

    def run(self, edits: Sequence[Edit]) -> Run:
        """The script's latest result. It has no form, so there are no edits."""
        before, (files, run) = self._files(), self._last
        if not (run and before.keys() <= files.keys() and self._watcher.is_unchanged(files)):
            read: dict[Path, bytes] = {}
            try:
                calculation = run_apart(self._path, read)
                warnings = ((it.message, it.file, it.line) for it in calculation.warnings)
                run = Run(calculation, [Notice("warning", *each) for each in warnings])
            except CalcError as error:
                run = Run(notices=notices_of_error(error))
            # What the script itself wrote is no reason to run it again.
            code = {path: it for path, it in before.items() if path.suffix.lower() == ".py"}
            files = self._files() | read | code
            self._last = files, run
        others = [self._path, *(() if run.sound else folders_under([self._path.parent]))]
        if run.calculation and (folder := run.calculation.options.get("templates")):
            others += templates_in(folder)
        self._watcher.watch(files, others, keep=not run.sound)
        return Run(run.calculation, list(run.notices))

    def _files(self) -> dict[Path, bytes]:
        """The digests of those that its text names, which are known even if a run is stopped."""
        with suppress(OSError):
            script = self._path.resolve()
            return digests({script.parent / name: it for name, it in script_files(script).items()})
        return {}
