"""Verifies a PDF, and takes from it what the register records."""

from collections.abc import Iterable, Sequence
from datetime import UTC
from pathlib import Path

from calcsheet.archive.register.entries import FiledReport, Signer
from calcsheet.archive.signing.certificates import NO_ROOTS, Certificate, read_file
from calcsheet.archive.signing.signatures import Signature
from calcsheet.archive.verifying import verify
from calcsheet.errors import CalcError, file_error
from calcsheet.trace.document import Revision, Trace


class Unverified(CalcError):
    """A report that can be read, but does not verify."""

    def __init__(self, path: Path, reasons: Iterable[str]) -> None:
        self.lines = [f"{path} does not verify:", *(f"  {it}" for it in dict.fromkeys(reasons))]
        super().__init__("\n".join(self.lines))


def admit(path: Path, roots: Sequence[Certificate]) -> tuple[bytes, FiledReport]:
    """The file is read once, so the bytes that are filed are those that were verified."""
    pdf = read_file(path)
    try:
        found = verify(pdf, roots)
    except CalcError as error:
        raise file_error(str(error), path) from None
    if not found.ok or found.trace is None:
        reasons = [reason for answer in found.answers.values() for reason in answer.reasons]
        reasons += (
            f"{it.role}: {reason}."
            for it in found.signatures
            for reason in it.reasons
            if reason != NO_ROOTS
        )
        raise Unverified(path, reasons)
    return pdf, describe(found.trace, found.signatures)


def describe(trace: Trace, signatures: Sequence[Signature]) -> FiledReport:
    """What the register says of a report."""
    revision = trace.revisions[-1] if trace.revisions else Revision()
    if trace.package:
        document = title = trace.package.title
    elif trace.schedules:
        document, title = trace.schedules[0].id, trace.schedules[0].title
    else:
        document = " ".join(sheet.id or sheet.title for sheet in trace.sheets)
        title = ", ".join(sheet.title for sheet in trace.sheets)
    methods = {name for sheet in trace.sheets for name in (sheet.method, *sheet.uses) if name}
    return FiledReport(
        project_number=trace.project.number,
        project_name=trace.project.name,
        revision=revision.id,
        revision_date=revision.date,
        kind="package" if trace.package else "sheet",
        document=document,
        title=title,
        status=trace.status,
        methods=tuple(sorted(methods)),
        program=trace.program,
        signers=tuple(map(_signer, signatures)),
    )


def _signer(signature: Signature) -> Signer:
    time = signature.time.astimezone(UTC).isoformat() if signature.time else ""
    return Signer(
        signature.role, signature.name, signature.subject, signature.certificate_sha256, time
    )
