"""Refuses a report that nobody should put a signature on."""

from typing import NamedTuple

from calcsheet.archive.contents import manifest_faults, read_contents
from calcsheet.archive.signing.roles import BOXES
from calcsheet.archive.signing.signatures import Signature, check_signatures
from calcsheet.errors import CalcError
from calcsheet.report.assembly.navigation import SealBox, seal_boxes
from calcsheet.trace.replay import replay_trace


class Ready(NamedTuple):
    """A report that may be signed: where the stamp goes, whether it fails, and who has signed."""

    box: SealBox
    failing: bool
    signatures: tuple[Signature, ...]


def require_ready(pdf: bytes, role: str, allow_failed: bool) -> Ready:
    """Raises unless the report is sound and this role may sign it."""
    contents = read_contents(pdf)
    earlier = check_signatures(pdf, [])
    broken = [each.reasons[0] for each in earlier.signatures if not each.intact]
    clauses = "; ".join(dict.fromkeys([*broken, *earlier.reasons]))
    faults = [f"{clauses}."] if clauses else []
    faults += manifest_faults(contents.files, contents.manifest) or replay_trace(contents.trace)
    if faults:
        raise CalcError(
            f"this report cannot be signed: {' '.join(dict.fromkeys(faults))} "
            "Get a sound copy, or build it again."
        )
    for each in earlier.signatures:
        if each.role == role:
            raise CalcError(
                f"{each.name} has already signed as {role}. Choose another role, or build the "
                "report again to start afresh."
            )
    failed = [sheet.id for sheet in contents.trace.sheets if sheet.status == "fail"]
    if failed and not allow_failed:
        raise CalcError(
            f"this report has failed or open checks, in {', '.join(failed)}. Correct the design, "
            "or add --allow-failed to sign it as it is; the stamp will say so."
        )
    box = seal_boxes(pdf).get(BOXES[role])
    if box is None:
        raise CalcError(
            f"this report has no seal box for the {role}. If it uses your own templates, give "
            f"them a link to seal:{BOXES[role]} and build it again."
        )
    return Ready(box, bool(failed), earlier.signatures)
