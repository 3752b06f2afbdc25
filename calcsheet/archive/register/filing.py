"""Files a verified report, and decides whether it is new, known, further signed or a clash."""

from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path
from typing import Literal

from calcsheet.archive.register.entries import (
    FORMAT,
    FiledReport,
    RegisterEntry,
    checksums_of,
    sha256,
)
from calcsheet.archive.register.folder import CHECKSUMS, Folder
from calcsheet.archive.register.names import folded, path_for
from calcsheet.errors import CalcError

FilingOutcome = Literal["added", "present", "contained", "restored"]


@dataclass(frozen=True)
class Filed:
    """What became of a report that was offered to the archive, and the register's head after it."""

    outcome: FilingOutcome
    entry: RegisterEntry
    head: str


def file_report(root: Path, pdf: bytes, report: FiledReport) -> Filed:
    """Put a verified PDF in the archive at `root`, unless it is there already."""
    folder, digest = Folder(root), sha256(pdf)
    with folder.writing() as register:
        entries = register.entries
        # To add would write the checksums anew, and with them the evidence.
        if register.faults or folder.read(CHECKSUMS) != checksums_of(entries):
            raise CalcError(
                f"the register or the checksums of {root} are damaged, so nothing was added. "
                "`calcsheet archive verify` says where. Restore them from a backup."
            )
        if known := next((entry for entry in entries if entry.sha256 == digest), None):
            return Filed(_again(folder, known, pdf), known, register.head)
        issued = next((e for e in reversed(entries) if _issue(e.report) == _issue(report)), None)
        if issued and not _signs_further(pdf, report, issued):
            held = folder.read(issued.path) or b""
            if sha256(held) == issued.sha256 and held.startswith(pdf):
                return Filed("contained", issued, register.head)
            raise _clash(issued)
        entry = RegisterEntry(
            format=FORMAT,
            number=len(entries) + 1,
            added=datetime.now(UTC).isoformat(timespec="seconds"),
            path=path_for(report, entries),
            report=report,
            extends=issued.number if issued else None,
            size=len(pdf),
            sha256=digest,
            previous=register.head,
        )
        if (root / entry.path).exists() and folder.read(entry.path) != pdf:
            raise CalcError(
                f"{root / entry.path} is in the way, and is not in the register. "
                "Move it out of the archive, and add again."
            )
        folder.append(register, entry, pdf)
        return Filed("added", entry, folder.register().head)


def _issue(report: FiledReport) -> tuple[str, ...]:
    return tuple(map(folded, (report.project, report.revision, report.kind, report.document)))


def _signs_further(pdf: bytes, report: FiledReport, issued: RegisterEntry) -> bool:
    """A signature is appended, so the earlier copy is the start of the later one."""
    more = len(report.signers) > len(issued.report.signers)
    return more and sha256(pdf[: issued.size]) == issued.sha256


def _again(folder: Folder, entry: RegisterEntry, pdf: bytes) -> FilingOutcome:
    held = folder.read(entry.path)
    if held is None:
        folder.put(entry.path, pdf)
        return "restored"
    if held != pdf:
        raise CalcError(
            f"this report is entry {entry.number}, but {folder.root / entry.path} has changed "
            "since. Move that file out of the archive, and add again to restore it."
        )
    return "present"


def _clash(issued: RegisterEntry) -> CalcError:
    report = issued.report
    what = f"revision {report.revision}" if report.revision else "a report with no revision"
    own = "'id:'" if report.kind == "sheet" else "'title:'"
    return CalcError(
        f"{what} of this {report.kind} is already issued as {issued.path}, and this file is not "
        "that one with a further signature. An issued revision is never replaced. Add a new "
        f"revision under 'revisions:', or give it its own {own} if it is another {report.kind}."
    )
