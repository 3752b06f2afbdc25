"""Makes a self-signed identity, for trying out signing."""

from datetime import UTC, datetime, timedelta

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from cryptography.x509.oid import NameOID

from calcsheet.archive.signing.certificates import printable
from calcsheet.errors import CalcError

_LONGEST_NAME = 64  # bytes, as the certificate library counts them


def trial_identity(
    name: str, passphrase: str, organisation: str, key_type: str, days: int
) -> tuple[bytes, bytes, str]:
    """A self-signed key to try out signing: its .p12 file, its certificate and that one's hash."""
    parts = [_part(NameOID.COMMON_NAME, name, "name")]
    if organisation:
        parts.append(_part(NameOID.ORGANIZATION_NAME, organisation, "organisation"))
    if not passphrase:
        raise CalcError("the passphrase is empty. Choose one: it is all that protects the key.")
    key: rsa.RSAPrivateKey | ec.EllipticCurvePrivateKey = (
        rsa.generate_private_key(65537, 3072)
        if key_type == "rsa"
        else ec.generate_private_key(ec.SECP256R1())
    )
    subject, now = x509.Name(parts), datetime.now(UTC)
    usage = x509.KeyUsage(
        digital_signature=True, content_commitment=True, key_encipherment=False,
        data_encipherment=False, key_agreement=False, key_cert_sign=False, crl_sign=False,
        encipher_only=False, decipher_only=False,
    )  # fmt: skip
    certificate = (
        x509.CertificateBuilder(subject, subject, key.public_key(), x509.random_serial_number())
        .not_valid_before(now - timedelta(minutes=5))  # clocks differ
        .not_valid_after(now + timedelta(days=days))
        .add_extension(x509.BasicConstraints(ca=False, path_length=None), critical=True)
        .add_extension(usage, critical=True)
        .add_extension(x509.SubjectKeyIdentifier.from_public_key(key.public_key()), critical=False)
        .sign(key, hashes.SHA256())
    )
    lock = serialization.BestAvailableEncryption(passphrase.encode("utf-8", "replace"))
    return (
        pkcs12.serialize_key_and_certificates(None, key, certificate, None, lock),
        certificate.public_bytes(serialization.Encoding.PEM),
        certificate.fingerprint(hashes.SHA256()).hex(),
    )


def _part(kind: x509.ObjectIdentifier, typed: str, what: str) -> "x509.NameAttribute[str]":
    text = printable(typed)
    if not text:
        raise CalcError(f"the {what} is empty.")
    if len(text.encode()) > _LONGEST_NAME:
        raise CalcError(
            f"the {what} is too long for a certificate, which has room for {_LONGEST_NAME} plain "
            "letters or half as many Greek or Cyrillic ones. Shorten it."
        )
    return x509.NameAttribute(kind, text)
