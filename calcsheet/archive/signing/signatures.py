"""Is each signature intact, was anything changed after it, and is its signer trusted?"""

import hashlib
import io
import logging
import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from itertools import pairwise
from typing import Any

from asn1crypto import parser  # type: ignore[import-untyped]
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.diff_analysis import DEFAULT_DIFF_POLICY, DiffResult
from pyhanko.sign.fields import enumerate_sig_fields
from pyhanko.sign.general import extract_signer_info
from pyhanko.sign.validation import EmbeddedPdfSignature, SignatureCoverageLevel
from pyhanko.sign.validation.generic_cms import extract_certs_for_validation, validate_sig_integrity

from calcsheet.archive.signing.additions import other_changes
from calcsheet.archive.signing.certificates import (
    Certificate,
    distrust,
    printable,
    signer_name,
    unfit,
)
from calcsheet.archive.signing.roles import BOXES
from calcsheet.report.assembly.navigation import seal_boxes

# These libraries log with tracebacks what is reported here in words.
for _library in ("pyhanko", "pyhanko_certvalidator"):
    logging.getLogger(_library).addHandler(logging.NullHandler())

_BROKEN_DIGESTS = ("md2", "md5", "sha1")


@dataclass(frozen=True)
class Signature:
    """One signature in a PDF: who made it, when, and whether it is intact and trusted."""

    role: str  # "other" for a signature that another program added
    name: str = "unknown"
    subject: str = ""
    issuer: str = ""
    certificate_sha256: str = ""
    time: datetime | None = None
    timestamped: bool = False  # the time is from a trusted timestamp, not the signer's own claim
    intact: bool = False
    trusted: bool = False
    reasons: tuple[str, ...] = ()  # why it is not intact or not trusted
    notes: tuple[str, ...] = ()  # worth saying, but no failure


@dataclass(frozen=True)
class SignatureReport:
    """Every signature in a PDF, and whether anything was changed after them."""

    signatures: tuple[Signature, ...]
    reasons: tuple[str, ...]  # what was changed; none for a readable file that nobody has signed

    @property
    def intact(self) -> bool:
        """Question 1."""
        each = [signature.intact for signature in self.signatures]
        return bool(each) and all(each) and not self.reasons

    @property
    def trusted(self) -> bool:
        """Question 2."""
        return bool(self.signatures) and all(each.trusted for each in self.signatures)


def check_signatures(pdf: bytes, roots: Sequence[Certificate]) -> SignatureReport:
    """Never raises: a damaged file makes the parsers raise anything, and that is a failure."""
    try:
        reader = PdfFileReader(io.BytesIO(pdf))
        fields = list(enumerate_sig_fields(reader, filled_status=True))
    except Exception:
        reason = "the file is damaged, or was added to: its signatures cannot be read"
        return SignatureReport((), (reason,))
    signatures, readable = [], []
    for name, _, field in fields:
        role = str(name) if name in BOXES else "other"
        try:
            embedded = EmbeddedPdfSignature(reader, field, name)
            signatures.append(_judge(embedded, role, pdf, roots))
            readable.append(embedded)
        except Exception:
            reason = "the signature is damaged, or of a kind that cannot be checked"
            signatures.append(Signature(role, reasons=(reason,)))
    try:
        changes = _changes(pdf, readable) if readable else _lost_signatures(pdf)
    except Exception:
        changes = ["the file is damaged: its versions cannot be compared"]
    return SignatureReport(tuple(signatures), tuple(changes))


def _judge(
    embedded: EmbeddedPdfSignature, role: str, pdf: bytes, roots: Sequence[Certificate]
) -> Signature:
    certificate, notes = embedded.signer_cert, []
    damage = _damage(embedded, pdf)
    time, timestamped = embedded.self_reported_timestamp, False
    for token in _tokens(embedded):
        stamped, doubts = _timestamp(token, embedded.signer_info["signature"].native, roots)
        if stamped is None:
            damage.append("its timestamp is damaged, or belongs to another signature")
        elif doubts:
            notes.append(f"its timestamp is not relied on: {doubts[0]}")
        else:
            time, timestamped = stamped, True
    doubts = unfit(certificate)
    if time is None or time.tzinfo is None:
        time = None
        doubts.append("the signature does not say exactly when it was made")
    else:
        doubts += distrust(certificate, embedded.other_embedded_certs, roots, time)
    return Signature(
        role=role,
        name=signer_name(certificate),
        subject=printable(certificate.subject.human_friendly),
        issuer=printable(certificate.issuer.human_friendly),
        certificate_sha256=certificate.sha256.hex(),
        time=time,
        timestamped=timestamped,
        intact=not damage,
        trusted=not damage and not doubts,
        reasons=(*damage, *doubts),
        notes=tuple(notes),
    )


def _damage(embedded: EmbeddedPdfSignature, pdf: bytes) -> list[str]:
    matches, genuine = validate_sig_integrity(
        embedded.signer_info, embedded.signer_cert, "data", embedded.compute_digest()
    )
    if not matches:
        return ["the signed bytes were changed"]
    if not genuine:
        return ["the signature was not made with the key of its certificate"]
    if embedded.md_algorithm in _BROKEN_DIGESTS:
        return [f"it uses {embedded.md_algorithm}, which can be forged"]
    if embedded.evaluate_signature_coverage() < SignatureCoverageLevel.ENTIRE_REVISION:
        return ["it does not cover the whole of the version that was signed"]
    # A signature cannot cover the space that it is stored in, so nothing else may be there.
    _, start, end, _ = embedded.byte_range
    space = bytes.fromhex(pdf[start + 1 : end - 1].decode("ascii"))
    *_, header, body, trailer = parser.parse(space)
    if space != embedded.pkcs7_content or any(space[len(header + body + trailer) :]):
        return ["something was written into the space kept for the signature"]
    return []


def _tokens(embedded: EmbeddedPdfSignature) -> list[Any]:
    return [
        token["content"]
        for attribute in embedded.signer_info["unsigned_attrs"] or ()
        if attribute["type"].native == "signature_time_stamp_token"
        for token in attribute["values"]
    ]


def _timestamp(
    token: Any, signature: bytes, roots: Sequence[Certificate]
) -> tuple[datetime | None, list[str]]:
    """The time in a sound RFC 3161 token, and any reasons not to trust who gave it."""
    content, signer = token["encap_content_info"]["content"], extract_signer_info(token)
    imprint, time = content.parsed["message_imprint"], content.parsed["gen_time"].native
    found = extract_certs_for_validation(token)
    digest = hashlib.new(signer["digest_algorithm"]["algorithm"].native, bytes(content)).digest()
    stamped = hashlib.new(imprint["hash_algorithm"]["algorithm"].native, signature).digest()
    if stamped != imprint["hashed_message"].native or not all(
        validate_sig_integrity(signer, found.signer_cert, "tst_info", digest)
    ):
        return None, []
    purposes = found.signer_cert.extended_key_usage_value
    if purposes is None or "time_stamping" not in purposes.native:
        return time, ["the server's certificate is not for timestamps"]
    return time, distrust(found.signer_cert, found.other_certs, roots, time)


def _lost_signatures(pdf: bytes) -> list[str]:
    """An update can hide a signature, but its bytes stay in the file."""
    for found in re.finditer(rb"/ByteRange\s*\[\s*0\s+(\d{1,12})\s+(\d{1,12})\s", pdf):
        # The range of a signed PDF that is only attached points to no signature in this one.
        if re.fullmatch(rb"<[0-9A-Fa-f]+>", pdf[int(found[1]) : int(found[2])]):
            return ["the file was signed, but its signatures were removed or damaged"]
    return []


def _end(signature: EmbeddedPdfSignature) -> int:
    return int(signature.byte_range[2] + signature.byte_range[3])


def _changes(pdf: bytes, signatures: list[EmbeddedPdfSignature]) -> list[str]:
    signatures = sorted(signatures, key=_end)
    versions = [pdf[: _end(signature)] for signature in signatures]
    if _end(signatures[-1]) > len(pdf):
        return ["the file is shorter than when it was signed: it was cut, or saved anew"]
    changes = []
    if extra := len(pdf) - len(versions[-1]):
        changes.append(
            f"the file was changed after the last signature: {extra} "
            f"{'byte was' if extra == 1 else 'bytes were'} added that no signature covers"
        )
    if len(versions) > 1:
        boxes = seal_boxes(versions[0])
        for number, (earlier, later) in enumerate(pairwise(versions), 1):
            faults = other_changes(earlier, later, boxes)
            changes += [f"after signature {number}, {fault}" for fault in faults]
        # A second parser's opinion, which also sees changes that a later update took back.
        first = signatures[0]
        if not changes and not isinstance(
            DEFAULT_DIFF_POLICY.review_file(first.reader, first.signed_revision), DiffResult
        ):
            changes.append("after signature 1, something other than a signature was added")
    return changes
