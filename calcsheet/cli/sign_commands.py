"""The commands that sign a report."""

import os
import sys
from contextlib import suppress
from pathlib import Path

import click

from calcsheet.cli.common import PATH, plain_errors
from calcsheet.cli.console import say
from calcsheet.errors import CalcError

PASSPHRASE = "CALCSHEET_KEY_PASSPHRASE"


def _passphrase(prompt: str, *, new: bool = False) -> str:
    if PASSPHRASE in os.environ:
        return os.environ[PASSPHRASE]
    try:
        typed = click.prompt(
            prompt, "", hide_input=True, confirmation_prompt=new, show_default=False, err=True
        )
    except click.Abort:
        if sys.stdin.isatty():
            raise KeyboardInterrupt from None
        raise CalcError(f"no passphrase was given. Type it, or set {PASSPHRASE}.") from None
    return str(typed)


@click.command()
@click.argument("pdf", type=PATH)
@click.option(
    "--key", type=PATH, required=True, metavar="P12", help="Your key: a .p12 or .pfx file."
)
@click.option("--role", required=True, metavar="ROLE", help="preparer, checker or approver.")
@click.option("-o", "--output", type=PATH, metavar="PDF", help="Sign a copy, not the file itself.")
@click.option("--seal", type=PATH, metavar="IMAGE", help="A PNG or JPEG to show in the stamp.")
@click.option("--timestamp", metavar="URL", help="An RFC 3161 server to vouch for the time.")
@click.option("--allow-failed", is_flag=True, help="Sign although a check fails.")
def sign(
    pdf: Path,
    key: Path,
    role: str,
    output: Path | None,
    seal: Path | None,
    timestamp: str | None,
    allow_failed: bool,
) -> None:
    """Sign a built PDF as its preparer, checker or approver.

    Each signs the same file in turn. The passphrase is asked for, or taken from
    CALCSHEET_KEY_PASSPHRASE.
    """
    with plain_errors():
        from calcsheet.api import signatures

        signed = signatures.sign(
            pdf, key=key, role=role, passphrase=lambda: _passphrase(f"Passphrase for {key.name}"),
            output=output, seal=seal, timestamp=timestamp, allow_failed=allow_failed,
        )  # fmt: skip
        for warning in signed.warnings:
            say(f"Warning: {warning}", error=True)
        say(f"Signed by {signed.name} as {signed.role}: {signed.path}")


@click.command()
@click.argument("name")
@click.option("-o", "--output", type=PATH, default="identity.p12", metavar="P12", show_default=True,
              help="The key file. The certificate goes beside it, as .pem.")  # fmt: skip
@click.option("--organisation", default="", help="A firm to name in the certificate and stamp.")
@click.option("--key-type", type=click.Choice(["rsa", "ec"]), default="rsa", show_default=True,
              help="RSA or elliptic curve.")  # fmt: skip
@click.option("--days", type=click.IntRange(1, 36500), default=365, metavar="N", show_default=True,
              help="How long the certificate is valid.")  # fmt: skip
def identity(name: str, output: Path, organisation: str, key_type: str, days: int) -> None:
    """Make a self-signed key, to try out signing.

    NAME is the signer's name, in quotes. The key does not prove who anybody is. The passphrase is
    asked for, or taken from CALCSHEET_KEY_PASSPHRASE.
    """
    with plain_errors():
        from calcsheet.archive.signing.identity import trial_identity
        from calcsheet.files import write_files

        if output.suffix.lower() not in (".p12", ".pfx"):
            raise CalcError(f"{output}: the key file's name must end in .p12 or .pfx.")
        certificate = output.with_suffix(".pem")
        for path in (output, certificate):
            if path.exists():
                raise CalcError(f"{path} exists, and is never overwritten. Choose another with -o.")
        passphrase = _passphrase("New passphrase", new=True)
        made = trial_identity(
            name, passphrase, organisation=organisation, key_type=key_type, days=days
        )
        write_files({output: made.p12, certificate: made.pem})
        with suppress(OSError):  # some drives have no permissions
            output.chmod(0o600)
        say(
            f"Key, to keep to yourself and give to `sign --key`: {output}\n"
            f"Certificate, to hand out for `verify --trust`: {certificate}\n"
            f"SHA-256 of the certificate: {made.sha256}\n\n"
            "This identity is self-signed. It does not prove who you are or that you are\n"
            "qualified: anybody can make one in any name, and it cannot be revoked. It shows only\n"
            "that a report is unchanged since this key signed it. For issued work, get a\n"
            "certificate from an authority that your client accepts."
        )


COMMANDS: list[click.Command] = [sign, identity]
