"""Opens a signer's PKCS#12 file."""

from dataclasses import dataclass, field

from cryptography.hazmat.primitives.serialization import pkcs12
from pyhanko.sign.signers import SimpleSigner

from calcsheet.archive.signing.certificates import Certificate, signer_name
from calcsheet.errors import CalcError


@dataclass(frozen=True)
class Identity:
    """A signer's private key and certificate, opened."""

    signer: SimpleSigner = field(repr=False)
    certificate: Certificate
    name: str


def open_identity(data: bytes, passphrase: str, file: str = "the key file") -> Identity:
    """The key in a .p12 or .pfx file. `file` is its name in messages."""
    secret = passphrase.encode("utf-8", "replace") or None
    try:
        key, certificate, _ = pkcs12.load_key_and_certificates(data, secret)
    except ValueError:
        raise CalcError(
            f"cannot open {file}: the passphrase is wrong, or the file is damaged."
            if data.startswith(b"\x30")
            else f"{file} is not a PKCS#12 file. Give the .p12 or .pfx file that holds your key."
        ) from None
    if key is None or certificate is None:
        raise CalcError(
            f"{file} does not hold both a private key and its certificate. Export it again, "
            "with both."
        )
    signer = SimpleSigner.load_pkcs12_data(data, other_certs=(), passphrase=secret)
    return Identity(signer, signer.signing_cert, signer_name(signer.signing_cert))
