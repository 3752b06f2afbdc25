"""Answers the four questions about a report, each on its own."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Any

import msgspec

from calcsheet.archive.contents import embedded_files, manifest_faults, require
from calcsheet.archive.rerunning import Rerun, rerun
from calcsheet.archive.signing.certificates import NO_ROOTS, Certificate
from calcsheet.archive.signing.signatures import Signature, SignatureReport, check_signatures
from calcsheet.errors import CalcError
from calcsheet.report.manifest import MANIFEST, TRACE, Manifest, fingerprint, read_manifest
from calcsheet.trace.document import Trace, from_json
from calcsheet.trace.replay import replay_trace

_UNSIGNED = "nobody has signed this PDF."


@dataclass(frozen=True)
class VerificationAnswer:
    """The answer to one of the four questions, with the reasons if it is no."""

    ok: bool
    reasons: tuple[str, ...] = ()


@dataclass(frozen=True)
class Verification:
    """What `verify` found. Each of the four answers has `ok`, and the `reasons` why not.

    `today` compares the report with what this version makes of its sources. `trace` and `manifest`
    are None only where they cannot be read, and then it is not `ok`.
    """

    signatures: tuple[Signature, ...]
    intact: VerificationAnswer
    trusted: VerificationAnswer
    files: VerificationAnswer
    arithmetic: VerificationAnswer
    today: Rerun
    trace: Trace | None
    manifest: Manifest | None
    fingerprint: str

    @property
    def answers(self) -> dict[str, VerificationAnswer]:
        """The four answers, by name."""
        return {key: getattr(self, key) for key in ("intact", "trusted", "files", "arithmetic")}

    @property
    def ok(self) -> bool:
        """Whether the report is intact, trusted and true to its files and its arithmetic.

        `today` has no say: a method corrected later does not make the record false.
        """
        return all(answer.ok for answer in self.answers.values())

    def as_json(self) -> dict[str, Any]:
        """The data that `calcsheet verify --json` prints."""
        today = asdict(self.today)
        del today["reasons"]
        return {
            "status": "pass" if self.ok else "fail",
            **{key: asdict(answer) for key, answer in self.answers.items()},
            "today": {"status": self.today.status, "reason": self.today.reason, **today},
            "signatures": msgspec.to_builtins(self.signatures),
            "fingerprint": self.fingerprint,
            "checks": self.trace.status if self.trace and self.arithmetic.ok else None,
            "manifest": msgspec.to_builtins(self.manifest),
        }


def verify(pdf: bytes, roots: Sequence[Certificate]) -> Verification:
    """`roots` come from `load_roots`. Raises CalcError for a damaged or foreign PDF."""
    files = embedded_files(pdf)
    if TRACE not in files:
        require(files, MANIFEST)
    manifest, trace = None, None
    try:
        manifest = read_manifest(require(files, MANIFEST))
        matching = _unless(manifest_faults(files, manifest))
    except CalcError as error:
        matching = _unless([str(error)])
    try:
        trace = from_json(require(files, TRACE))
        arithmetic = _unless(replay_trace(trace))
    except CalcError as error:
        arithmetic = _unless([str(error)])
    today = Rerun("not_run", ("the embedded files or their arithmetic are at fault.",))
    if manifest and trace and matching.ok and arithmetic.ok:
        today = rerun(files, manifest, trace)
    report = check_signatures(pdf, roots)
    mark = fingerprint(files[MANIFEST]) if MANIFEST in files else ""
    answers = _intact(report), _trusted(report, bool(roots)), matching, arithmetic
    return Verification(tuple(report.signatures), *answers, today, trace, manifest, mark)


def _unless(faults: Sequence[str]) -> VerificationAnswer:
    return VerificationAnswer(not faults, tuple(faults))


def _intact(report: SignatureReport) -> VerificationAnswer:
    if not report.signatures:
        return VerificationAnswer(False, tuple(report.reasons) or (_UNSIGNED,))
    broken = [f"the signature '{it.role}' is broken." for it in report.signatures if not it.intact]
    return VerificationAnswer(report.intact, (*broken, *report.reasons))


def _trusted(report: SignatureReport, has_roots: bool) -> VerificationAnswer:
    if not report.signatures:
        return _unless([_UNSIGNED])
    faults = [
        f"the signer of '{it.role}' is not trusted." for it in report.signatures if not it.trusted
    ]
    return _unless([f"{NO_ROOTS}."] if faults and not has_roots else faults)
