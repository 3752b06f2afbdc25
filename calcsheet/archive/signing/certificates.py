"""Reads certificates, and judges them against given roots at a given time, fetching nothing."""

import asyncio
import unicodedata
from collections.abc import Iterable, Sequence
from datetime import UTC, datetime
from pathlib import Path

from asn1crypto import pem  # type: ignore[import-untyped]
from asn1crypto.x509 import Certificate as Certificate  # type: ignore[import-untyped]
from pyhanko_certvalidator import CertificateValidator, ValidationContext
from pyhanko_certvalidator.errors import PathError, ValidationError

from calcsheet.errors import CalcError

# After the named ones: document signing by RFC 9336, Microsoft and Adobe.
_SIGNING_PURPOSES = {
    "any_extended_key_usage", "email_protection", "client_auth",
    "microsoft_document_signing", "adobe_authentic_documents_trust",
    "1.3.6.1.5.5.7.3.36", "1.3.6.1.4.1.311.10.3.12", "1.2.840.113583.1.1.5",
}  # fmt: skip
NO_ROOTS = "no trusted certificate was given: name one with --trust"
_LEAST_BITS = {"rsa": 2048, "rsassa_pss": 2048, "ec": 256}


def read_file(path: Path) -> bytes:
    """The bytes of an ordinary file, or a CalcError that names it."""
    if path.exists() and not path.is_file():
        raise CalcError(f"cannot read {path}: it is not an ordinary file.")
    try:
        return path.read_bytes()
    except OSError as error:
        raise CalcError(f"cannot read {path}: {error.strerror}.") from None


def load_roots(paths: Iterable[Path]) -> list[Certificate]:
    """Each file holds PEM certificates, or one in DER. A folder stands for those directly in it."""
    files = (file for path in paths for file in _certificate_files(Path(path)))
    return [root for file in files for root in _certificates(file)]


def _certificate_files(path: Path) -> list[Path]:
    if not path.is_dir():
        return [path]
    found = sorted(it for it in path.glob("*") if it.suffix.lower() in (".pem", ".crt", ".cer"))
    if not found:
        raise CalcError(f"the folder {path} holds no .pem, .crt or .cer file to trust.")
    return found


def _certificates(path: Path) -> list[Certificate]:
    data = read_file(path).removeprefix(b"\xef\xbb\xbf")
    try:
        if data.startswith((b"\xff\xfe", b"\xfe\xff")):  # as PowerShell's > writes text
            data = data.decode("utf-16").encode()
        blocks = (
            pem.unarmor(data, multiple=True) if pem.detect(data) else [("CERTIFICATE", 0, data)]
        )
        found = [Certificate.load(der) for kind, _, der in blocks if kind == "CERTIFICATE"]
        if found and all(each.native for each in found):
            return found
    except (ValueError, TypeError, KeyError, AttributeError):
        pass
    raise CalcError(
        f"{path} holds no readable certificate. Give the .pem file of the signer or of the "
        "authority that issued the signer's certificate, not the .p12 key."
    )


def printable(text: str) -> str:
    """A name comes from a stranger's file, and must not rewrite the line that it is shown in."""
    return "".join(
        " " if unicodedata.category(c) in ("Cc", "Cf", "Cs") else c for c in text
    ).strip()


def subject_part(certificate: Certificate, key: str) -> str:
    """One field of a certificate's subject, safe to print."""
    value = certificate.subject.native.get(key) or ""
    return printable(", ".join(value) if isinstance(value, list) else value)


def signer_name(certificate: Certificate) -> str:
    """The name to print for a certificate's holder."""
    return subject_part(certificate, "common_name") or printable(certificate.subject.human_friendly)


def moment(time: datetime) -> str:
    """A time as messages give it, in UTC."""
    return f"{time.astimezone(UTC):%Y-%m-%d %H:%M} UTC"


def out_of_date(certificate: Certificate, time: datetime) -> list[str]:
    """The reason why the certificate is not valid at that time, if it is not."""
    if time > certificate.not_valid_after:
        return [f"the certificate expired on {moment(certificate.not_valid_after)}"]
    if time < certificate.not_valid_before:
        return [f"the certificate is not valid until {moment(certificate.not_valid_before)}"]
    return []


def unfit(certificate: Certificate) -> list[str]:
    """Why this certificate is not one for signing documents."""
    faults = []
    usage, purposes = certificate.key_usage_value, certificate.extended_key_usage_value
    if usage is None or "non_repudiation" not in usage.native:
        faults.append("the certificate is not for signing: its key usage lacks nonRepudiation")
    if purposes is not None and not _SIGNING_PURPOSES & set(purposes.native):
        faults.append(f"the certificate is only for {', '.join(purposes.native).replace('_', ' ')}")
    key = certificate.public_key
    if key.algorithm not in _LEAST_BITS:
        faults.append(f"the key is {key.algorithm}, not RSA or elliptic-curve (ECDSA)")
    elif key.bit_size < (least := _LEAST_BITS[key.algorithm]):
        faults.append(f"the key has {key.bit_size} bits, and needs at least {least}")
    return faults


def distrust(
    certificate: Certificate,
    others: Iterable[Certificate],
    roots: Sequence[Certificate],
    time: datetime,
) -> list[str]:
    """Why the roots did not vouch for this certificate at that time."""
    if not roots:
        return [NO_ROOTS]
    if faults := out_of_date(certificate, time):
        return faults
    if any(root.sha256 == certificate.sha256 for root in roots):
        return []
    # Trust in a person's own certificate does not extend to others that they make with it.
    if authorities := [root for root in roots if root.ca and not out_of_date(root, time)]:
        context = ValidationContext(trust_roots=authorities, allow_fetching=False, moment=time)
        try:
            asyncio.run(CertificateValidator(certificate, others, context).async_validate_path())
        except (PathError, ValidationError) as error:
            return [f"the trusted certificates do not vouch for it ({printable(str(error))})"]
        return []
    return ["the certificate is not among the trusted ones, nor issued by a trusted authority"]
