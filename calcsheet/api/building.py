"""Makes the bytes of a calculation's reports, for `build`, `Calculation.write` and the preview."""

from collections.abc import Callable, Mapping
from contextlib import ExitStack
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from calcsheet.archive.bundling import (
    Bundle,
    UnportableError,
    bundle_sources,
    without_absolute_paths,
)
from calcsheet.errors import CalcError
from calcsheet.jobs import WorkedFile
from calcsheet.report import PdfUnavailableError, ReportContext, ReportOptions, render
from calcsheet.report.assembly.workers import Workers
from calcsheet.report.cache.keys import Cache
from calcsheet.report.cache.store import Store, user_folder
from calcsheet.review import audit, with_appendix
from calcsheet.trace.conversion import in_units
from calcsheet.trace.document import Trace

FORMATS = ("pdf", "html", "json", "csv", "xlsx")


class Built(NamedTuple):
    """Reports that are ready to write. `no_pdf` says why the PDF is not among the `files`."""

    files: dict[Path, bytes]
    warnings: tuple[str, ...] = ()
    no_pdf: CalcError | None = None


@dataclass(frozen=True)
class Builder:
    """The choices of one build. `asked` holds the report options that replace the job's own."""

    asked: Mapping[str, Any] = field(default_factory=dict)
    audit_appendix: bool = False
    sources: bool = True
    store: Store | None = field(default_factory=lambda: Store(user_folder()))
    workers: Workers | None = None

    def options(self, calculation: WorkedFile) -> ReportOptions:
        """How this calculation's report will look."""
        return ReportOptions(**{**calculation.options, **self.asked})

    def build(
        self,
        path: Path,
        calculation: WorkedFile,
        targets: list[Path],
        since: tuple[str, Trace] | None = None,
        progress: Callable[[int, int], None] = lambda done, total: None,
    ) -> Built:
        """The report of the file `path` for each target, in the format that its suffix names.

        `since` is the name and the trace of an earlier revision, whose changes are to be marked.
        """
        options, warnings = self.options(calculation), list[str]()
        formats = {target: _format(target) for target in targets}
        trace, old, changes = without_absolute_paths(calculation.trace), None, None
        if since:
            from calcsheet.review.diff import compare

            old = without_absolute_paths(since[1])
            changes = compare(in_units(old, options.units), in_units(trace, options.units))
            if changes.items and changes.old_revision == changes.new_revision != "":
                warnings.append(
                    f"this differs from {since[0]}, but both are revision {changes.new_revision}. "
                    "Add the next one under 'revisions:' before you issue it."
                )
        if self.audit_appendix:
            # Converted first, so that the appendix lists the units that the report shows.
            findings = audit(trace, calculation.evidence)
            trace = with_appendix(in_units(trace, options.units), findings)
        bundle = Bundle({}, None)
        if self.sources and "pdf" in formats.values():
            try:
                bundle = bundle_sources(path, calculation, self.asked, old, self.audit_appendix)
            except UnportableError as error:
                warnings.append(f"the PDF leaves its sources out, because {error}.")
        own = calculation.sheet_options
        extras = ReportContext(
            sheet_options={id: {**each, **self.asked} for id, each in own.items()},
            attached=calculation.attached,
            changes=changes,
            embedded=bundle.files,
            recipe=bundle.recipe,
            cache=Cache(self.store),
            workers=self.workers,
            progress=progress,
            warn=warnings.append,
        )
        files, no_pdf = {}, None
        with ExitStack() as stack:
            if self.store:
                stack.callback(self.store.trim)
            # The PDF is last, which gives a worker time to load.
            for target in sorted(targets, key=lambda target: formats[target] == "pdf"):
                try:
                    files[target] = _contents(trace, formats[target], options, extras)
                except PdfUnavailableError as error:
                    no_pdf = error
        in_order = {target: files[target] for target in targets if target in files}
        return Built(in_order, tuple(dict.fromkeys(warnings)), no_pdf)


def _format(target: Path) -> str:
    if (format := target.suffix[1:].lower()) not in FORMATS:
        raise CalcError(f"cannot write '{target.name}'. End it in one of: .{', .'.join(FORMATS)}.")
    return format


def _contents(trace: Trace, format: Any, options: ReportOptions, extras: ReportContext) -> bytes:
    if format in ("csv", "xlsx"):
        from calcsheet.api.export import export_results

        return export_results(trace, format, options)
    return render(trace, format, options, extras)
