"""Where a report is filed, under names that every file system takes and keeps apart."""

import re
import unicodedata
from collections.abc import Mapping, Sequence

from calcsheet.archive.register.entries import FiledReport, RegisterEntry, sha256

_LONGEST = 40  # three such names leave room within the 260 characters of a Windows path
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.I)


def folded(text: str) -> str:
    """Case and spacing do not make another project, revision or document."""
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())


def unaccented(text: str) -> str:
    """The text without its accents."""
    return "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))


def safe_name(text: str) -> str:
    """A name for a file or a folder that every file system accepts."""
    name = re.sub(r"[^A-Za-z0-9_.]+", "-", unaccented(text))
    name = re.sub(r"\.+", ".", name).strip("-.")[:_LONGEST].rstrip("-.")
    if not name:
        return sha256(text.encode())[:8]
    return f"_{name}" if _DEVICE.match(name) else name


def path_for(report: FiledReport, entries: Sequence[RegisterEntry]) -> str:
    """Where in the archive a new report goes."""
    projects = {folded(e.report.project): e.path.split("/")[1] for e in entries}
    wish = safe_name(f"{report.project_number} {report.project_name}".strip() or "no-project")
    project = _folder(report.project, wish, projects)
    siblings = (e for e in entries if e.path.split("/")[1] == project)
    revisions = {folded(e.report.revision): e.path.split("/")[2] for e in siblings}
    wish = f"rev-{safe_name(report.revision)}" if report.revision else "no-revision"
    revision = _folder(report.revision, wish, revisions)
    name = safe_name(report.document or report.kind)
    return f"reports/{project}/{revision}/{len(entries) + 1:04}-{name}.pdf"


def _folder(owner: str, wish: str, folders: Mapping[str, str]) -> str:
    if folded(owner) in folders:
        return folders[folded(owner)]
    taken = {name.lower() for name in folders.values()}
    name, count = wish, 1
    while name.lower() in taken:
        count += 1
        name = f"{wish}_{count}"
    return name
