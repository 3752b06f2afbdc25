"""Files verified reports in an archive, and looks them up in its register."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from calcsheet.archive.register.entries import Register, RegisterEntry
from calcsheet.archive.register.filing import Filed, file_report
from calcsheet.archive.register.folder import Folder
from calcsheet.archive.register.searching import Search
from calcsheet.errors import CalcError, did_you_mean


def add_reports(folder: Path, pdfs: Sequence[Path], trust: Sequence[Path]) -> Iterator[Filed]:
    """Verify every PDF, then file each in turn. None is filed if any raises Unverified."""
    from calcsheet.archive.register.admitting import admit
    from calcsheet.archive.signing.certificates import load_roots

    if folder.is_file():
        raise CalcError(f"{folder} is a file. Name the archive's folder first, then the PDFs.")
    roots = load_roots(trust)
    for pdf, report in [admit(path, roots) for path in pdfs]:
        yield file_report(folder, pdf, report)


def find_reports(folder: Path, search: Search) -> tuple[Register, list[RegisterEntry], list[str]]:
    """The register, those of its entries that meet the search, and any warnings about them."""
    with Folder(folder).reading():
        register = Folder(folder).register()
    found = list(filter(search.finds, register.entries))
    warnings = [f"the list cannot be relied on: {fault}" for fault in register.faults]
    warnings += (
        f"{entry.path} is listed because its date is not written as YYYY-MM-DD."
        for entry in found
        if (search.since or search.until) and search.day(entry) is None
    )
    if search.method and not any(map(search.used_by, register.entries)):
        used = {name for entry in register.entries for name in entry.report.methods}
        hint = did_you_mean(search.method, sorted(used))
        warnings.append(f"no report here used '{search.method}'.{hint}")
    return register, found, warnings
