"""What a report may need besides its trace and its options."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Protocol

from calcsheet.report.cache.keys import Cache
from calcsheet.report.manifest import Recipe
from calcsheet.trace.changes import Changes


class PdfPrinter(Protocol):
    """Turns HTML documents into PDFs, as `assembly.workers.Workers` does."""

    started: int  # how many other processes are printing

    def print_all(self, documents: Iterable[str], keep: Callable[[str, bytes], None]) -> None: ...


def _ignore(*_: object) -> None:
    pass


@dataclass(frozen=True)
class ReportContext:
    """The attachments, changes and files that go into a report, and the means to print it."""

    # Options that take the place of the report's, by the id of a sheet or a schedule.
    sheet_options: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    attached: Mapping[str, bytes] = field(default_factory=dict)  # by the attachment's id
    changes: Changes | None = None
    embedded: Mapping[str, bytes] = field(default_factory=dict)  # by name, beside trace.json
    recipe: Recipe | None = None  # how to build the embedded sources again
    # For the preview: every symbol is a link, and fonts are found at this address, not embedded.
    live_fonts: str = ""
    cache: Cache = field(default_factory=Cache)
    workers: PdfPrinter | None = None  # without them, this process prints everything
    progress: Callable[[int, int], None] = _ignore  # parts done, and parts in all
    warn: Callable[[str], None] = _ignore
