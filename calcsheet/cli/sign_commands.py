"""The commands that sign a report, verify one and get its sources back."""

import os
import shlex
import sys
from functools import partial
from pathlib import Path
from typing import Any

import click

from calcsheet.cli.commands import main
from calcsheet.cli.common import FAILED, PATH, plain_errors, trust_option
from calcsheet.cli.console import printable, say
from calcsheet.cli.problems import json_text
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


@main.command()
@click.argument("pdf", type=PATH)
@click.option(
    "--key", type=PATH, required=True, metavar="P12", help="Your key: a .p12 or .pfx file."
)
@click.option("--role", required=True, metavar="ROLE", help="preparer, checker or approver.")
@click.option("-o", "--output", type=PATH, metavar="PDF", help="Sign a copy, not the file itself.")
@click.option("--seal", type=PATH, metavar="IMAGE", help="A PNG or JPEG to show in the stamp.")
@click.option("--timestamp", metavar="URL", help="An RFC 3161 server to vouch for the time.")
@click.option("--allow-failed", is_flag=True, help="Sign although a check fails.")
def sign(pdf: Path, key: Path, **options: Any) -> None:
    """Sign a built PDF as its preparer, checker or approver.

    Each signs the same file in turn. The passphrase is asked for, or taken from
    CALCSHEET_KEY_PASSPHRASE.
    """
    with plain_errors():
        from calcsheet.api import signatures

        ask = partial(_passphrase, f"Passphrase for {key.name}")
        signed = signatures.sign(pdf, key=key, passphrase=ask, **options)
        for warning in signed.warnings:
            say(f"Warning: {warning}", error=True)
        say(f"Signed by {signed.name} as {signed.role}: {signed.path}")


@main.command()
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
        from calcsheet.api.signatures import make_identity

        ask = partial(_passphrase, "New passphrase", new=True)
        certificate, digest = make_identity(name, output, ask, organisation, key_type, days)
        say(
            f"Key, to keep to yourself and give to `sign --key`: {output}\n"
            f"Certificate, to hand out for `verify --trust`: {certificate}\n"
            f"SHA-256 of the certificate: {digest}\n\n"
            "This identity is self-signed. It does not prove who you are or that you are\n"
            "qualified: anybody can make one in any name, and it cannot be revoked. It shows only\n"
            "that a report is unchanged since this key signed it. For issued work, get a\n"
            "certificate from an authority that your client accepts."
        )


@main.command()
@click.argument("pdf", type=PATH)
@trust_option
@click.option("--json", "as_json", is_flag=True, help="Print the answers as JSON.")
def verify(pdf: Path, trust: tuple[Path, ...], as_json: bool) -> None:
    """Verify a PDF's signatures, embedded files and arithmetic."""
    with plain_errors(as_json, "signatures"):
        from calcsheet.api import signatures
        from calcsheet.cli.answers import answers_text

        found = signatures.verify(pdf, trust=trust)
        say(json_text(found.as_json()) if as_json else answers_text(found))
    raise SystemExit(0 if found.ok else FAILED)


@main.command()
@click.argument("pdf", type=PATH)
@click.option(
    "-o", "--output", type=PATH, required=True, metavar="DIR", help="The folder to write to."
)
def extract(pdf: Path, output: Path) -> None:
    """Get the source files back out of a built PDF."""
    with plain_errors():
        from calcsheet.api.records import extract_sources

        written, recipe = extract_sources(pdf, output)
        lines, command = [f"Extracted {it}" for it in written], shlex.join(recipe.arguments())
        lines.append(f"To build it again, in {output}: calcsheet build {command}")
        if recipe.entry.lower().endswith(".py"):
            lines.append("That runs the Python file. Read it first.")
        say("\n".join(map(printable, lines)))
