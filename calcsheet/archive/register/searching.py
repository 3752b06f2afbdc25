"""Picks entries of the register by project, signer, date, method and version."""

from dataclasses import dataclass
from datetime import date

from calcsheet.archive.register.entries import RegisterEntry
from calcsheet.archive.register.names import folded, unaccented


@dataclass(frozen=True)
class Search:
    """The filters of `archive list`. An empty one lets every report through."""

    project: str = ""
    signer: str = ""
    method: str = ""
    program: str = ""
    since: date | None = None
    until: date | None = None
    dated: str = "signed"

    def finds(self, entry: RegisterEntry) -> bool:
        """An entry whose date cannot be read is kept: a search must not miss a report."""
        report, day = entry.report, self.day(entry)
        names = (text for s in report.signers for text in (s.name, s.subject))
        return (
            (
                _loose(self.project) == _loose(report.project_number)
                or _loose(self.project) in _loose(report.project_name)
            )
            and (not self.signer or any(_loose(self.signer) in _loose(name) for name in names))
            and (not self.method or self.used_by(entry))
            and f" {self.program.strip()}" in f" {report.program}"
            and (day is None or (self.since or date.min) <= day <= (self.until or date.max))
        )

    def used_by(self, entry: RegisterEntry) -> bool:
        """Whether the report used the method or the job file that is looked for."""
        name = self.method.replace("\\", "/").rpartition("/")[2]
        return folded(name) in map(folded, entry.report.methods)

    def day(self, entry: RegisterEntry) -> date | None:
        """The report's date that `since` and `until` go by, or None if it cannot be read."""
        report = entry.report
        days = {"signed": report.signed, "revision": report.revision_date, "added": entry.added}
        try:
            return date.fromisoformat(days[self.dated][:10])
        except ValueError:
            return None


def _loose(text: str) -> str:
    return folded(unaccented(text))
