"""Signs a built PDF, verifies one, and makes a key to try that out with."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from calcsheet.api.loading import AnyPath, as_path, as_paths
from calcsheet.api.records import reading_pdf
from calcsheet.archive import verifying
from calcsheet.archive.signing.certificates import load_roots, read_file
from calcsheet.errors import CalcError
from calcsheet.files import write_files


@dataclass(frozen=True)
class Signed:
    """What `sign` did: the file that it wrote, the signer's name and role, and any warnings."""

    path: Path
    name: str
    role: str
    warnings: tuple[str, ...]


def sign(
    pdf: AnyPath,
    *,
    key: AnyPath,
    role: str,
    passphrase: str | Callable[[], str] = "",
    output: AnyPath | None = None,
    seal: AnyPath | None = None,
    timestamp: str | None = None,
    allow_failed: bool = False,
) -> Signed:
    """Sign a built PDF as its "preparer", "checker" or "approver", as `calcsheet sign` does.

    `key` is a .p12 or .pfx file. `passphrase` opens it, and may be a function that asks for it.
    The PDF itself is signed unless `output` names a copy. `seal` is a picture for the stamp, and
    `timestamp` the address of an RFC 3161 server. A report with a failed or open check is refused
    unless `allow_failed` is true.
    """
    from calcsheet.archive.signing import signer
    from calcsheet.archive.signing.keys import open_identity
    from calcsheet.archive.signing.roles import read_role
    from calcsheet.archive.signing.stamps import read_seal

    pdf, key, output = as_path(pdf), as_path(key), as_path(output or pdf)
    role, report, locked = read_role(str(role)), read_file(pdf), read_file(key)
    picture = read_seal(read_file(as_path(seal)), str(seal)) if seal else None
    if output.is_file() and not read_file(output).startswith(b"%PDF") and output != pdf:
        raise CalcError(f"{output} exists and is not a PDF. Choose another name.")
    secret = passphrase() if callable(passphrase) else passphrase
    if not isinstance(secret, str):
        raise CalcError("give the passphrase as text.")
    who, warnings = open_identity(locked, secret, str(key)), list[str]()
    try:
        signed = signer.sign(
            report, who, role, seal=picture, timestamp_url=timestamp, allow_failed=allow_failed,
            warn=warnings.append,
        )  # fmt: skip
    except CalcError as error:
        raise CalcError(f"{pdf}: {error}") from None
    if read_file(pdf) != report:
        raise CalcError(f"{pdf} changed while it was being signed. Look at it, and sign again.")
    write_files({output.resolve() if output.is_symlink() else output: signed})
    return Signed(output, who.name, role, tuple(warnings))


def verify(pdf: AnyPath, *, trust: AnyPath | Iterable[AnyPath] = ()) -> verifying.Verification:
    """Verify a PDF's signatures, embedded files and arithmetic, as `calcsheet verify` does.

    `trust` names the certificates that you trust, or folders of them. The result's `ok` says that
    the record is genuine, and not that the design passes: `load(pdf).status` says that.
    """
    roots = load_roots(as_paths(trust))
    with reading_pdf(as_path(pdf)) as data:
        return verifying.verify(data, roots)


def make_identity(
    name: str, key: Path, passphrase: Callable[[], str], organisation: str, key_type: str, days: int
) -> tuple[Path, str]:
    """Write a self-signed key, and its certificate beside it. Gives that one's path and hash."""
    from calcsheet.archive.signing.identity import trial_identity

    if key.suffix.lower() not in (".p12", ".pfx"):
        raise CalcError(f"{key}: the key file's name must end in .p12 or .pfx.")
    certificate = key.with_suffix(".pem")
    for path in (key, certificate):
        if path.exists():
            raise CalcError(f"{path} exists, and is never overwritten. Choose another with -o.")
    p12, pem, digest = trial_identity(name, passphrase(), organisation, key_type, days)
    write_files({key: p12, certificate: pem})
    with suppress(OSError):  # some drives have no permissions
        key.chmod(0o600)
    return certificate, digest
