"""The commands that verify a report and get its sources back."""

import shlex
from pathlib import Path

import click

from calcsheet.cli.common import FAILED, PATH, plain_errors, trust_option
from calcsheet.cli.console import printable, say
from calcsheet.cli.problems import json_text


@click.command()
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


@click.command()
@click.argument("pdf", type=PATH)
@click.option(
    "-o", "--output", type=PATH, required=True, metavar="DIR", help="The folder to write to."
)
def extract(pdf: Path, output: Path) -> None:
    """Get the source files back out of a built PDF."""
    with plain_errors():
        from calcsheet.api.records import reading_pdf
        from calcsheet.archive import extracting
        from calcsheet.archive.contents import embedded_files, require
        from calcsheet.report.manifest import MANIFEST, read_manifest

        with reading_pdf(pdf) as data:
            files = embedded_files(data)
            manifest = read_manifest(require(files, MANIFEST))
            lines = [f"Extracted {it}" for it in extracting.extract(files, manifest, output)]
        assert manifest.build
        command = shlex.join(manifest.build.arguments())
        lines.append(f"To build it again, in {output}: calcsheet build {command}")
        if manifest.build.entry.lower().endswith(".py"):
            lines.append("That runs the Python file. Read it first.")
        say("\n".join(map(printable, lines)))


COMMANDS: list[click.Command] = [verify, extract]
