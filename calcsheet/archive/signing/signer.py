"""Adds one PAdES approval signature to a report, leaving its earlier bytes as they are."""

import io
import tempfile
from collections.abc import Callable
from datetime import UTC, datetime
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.layout import AxisAlignment, SimpleBoxLayoutRule
from pyhanko.sign.fields import SigFieldSpec, SigSeedSubFilter
from pyhanko.sign.signers import PdfSignatureMetadata, PdfSigner
from pyhanko.sign.timestamps import HTTPTimeStamper, TimestampRequestError
from pyhanko.stamp import StaticStampStyle

from calcsheet.archive.signing.certificates import out_of_date, unfit
from calcsheet.archive.signing.keys import Identity
from calcsheet.archive.signing.readiness import require_ready
from calcsheet.archive.signing.roles import BOXES, read_role
from calcsheet.archive.signing.signatures import check_signatures
from calcsheet.archive.signing.stamps import draw_stamp
from calcsheet.errors import CalcError
from calcsheet.trace.steps import Image

_TIMESTAMP_SECONDS = 20


class _Writer(IncrementalPdfFileWriter):
    def _update_meta(self) -> None:
        """The report's PDF/A metadata stays exactly as it was built."""


class _DatedSigner(PdfSigner):
    """Gives the signature the same time as its stamp."""

    time: datetime

    def init_signing_session(self, *arguments: Any, **options: Any) -> Any:
        session = super().init_signing_session(*arguments, **options)
        session.system_time = self.time
        return session


def sign(
    pdf: bytes,
    identity: Identity,
    role: str,
    *,
    seal: Image | None = None,
    timestamp_url: str | None = None,
    allow_failed: bool = False,
    warn: Callable[[str], object] = lambda message: None,
    time: datetime | None = None,
) -> bytes:
    """The PDF with one more signature and its stamp, checked before it is returned."""
    role, time = read_role(role), time or datetime.now(UTC)
    if faults := out_of_date(identity.certificate, time) + unfit(identity.certificate):
        raise CalcError(
            f"{identity.name} cannot sign: {'; '.join(faults)}. "
            "Use a current certificate that was issued for signing documents."
        )
    timestamper = None if timestamp_url is None else _timestamper(timestamp_url)
    ready = require_ready(pdf, role, allow_failed)
    left, bottom, right, top = ready.box.rectangle
    size = right - left, top - bottom
    stamp = draw_stamp(identity.certificate, role, time, size, seal, ready.failing)
    details = PdfSignatureMetadata(
        field_name=role,
        reason=BOXES[role].title() + (", with failed checks" if ready.failing else ""),
        subfilter=SigSeedSubFilter.PADES,
    )
    rectangle: Any = ready.box.rectangle  # pyHanko's annotation says whole numbers; it takes any
    field = SigFieldSpec(role, on_page=ready.box.page, box=rectangle)
    signer = _DatedSigner(details, identity.signer, timestamper=timestamper, new_field_spec=field)
    signer.time = time
    try:
        signed = _append(pdf, signer, stamp)
    except (TimestampRequestError, TimeoutError, ValueError, TypeError, KeyError):
        if timestamper is None:
            raise
        raise CalcError(
            "the timestamp server could not be reached, or gave no timestamp, so nothing was "
            "signed. Check its address, or sign without --timestamp."
        ) from None
    if not (result := check_signatures(signed, [identity.certificate])).intact:
        broken = (reason for it in result.signatures if not it.intact for reason in it.reasons)
        reasons = "; ".join([*result.reasons, *broken])
        raise CalcError(f"the new signature would not verify: {reasons}.")
    for earlier in ready.signatures:
        if earlier.certificate_sha256 == identity.certificate.sha256.hex():
            warn(f"{identity.name} has also signed as {earlier.role}, with the same certificate.")
    return signed


def _timestamper(url: str) -> HTTPTimeStamper:
    try:
        parts = urlsplit(url)
        if parts.scheme in ("http", "https") and parts.hostname:
            return HTTPTimeStamper(url, timeout=_TIMESTAMP_SECONDS)
    except ValueError:
        pass
    raise CalcError("a timestamp server's address starts with http:// or https://, then its name.")


def _append(pdf: bytes, signer: PdfSigner, stamp: bytes) -> bytes:
    centred = SimpleBoxLayoutRule(AxisAlignment.ALIGN_MID, AxisAlignment.ALIGN_MID)
    with tempfile.TemporaryDirectory() as folder:
        drawing, signed = Path(folder, "stamp.pdf"), io.BytesIO()
        drawing.write_bytes(stamp)
        signer.stamp_style = StaticStampStyle.from_pdf_file(
            drawing, border_width=0, background_layout=centred
        )
        signer.sign_pdf(_Writer(io.BytesIO(pdf)), output=signed)
    return signed.getvalue()
