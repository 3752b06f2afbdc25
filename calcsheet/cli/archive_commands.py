"""The commands that keep the register of issued reports."""

import re
from dataclasses import asdict
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from calcsheet.cli.commands import main
from calcsheet.cli.common import FAILED, PATH, plain_errors, trust_option
from calcsheet.cli.console import columns, printable, say
from calcsheet.cli.problems import json_text
from calcsheet.errors import CalcError

if TYPE_CHECKING:
    from calcsheet.archive.register.entries import RegisterEntry

_DAY = click.DateTime(["%Y-%m-%d"])
_OUTCOMES = {
    "added": "filed as",
    "present": "already in the archive as",
    "contained": "already in the archive, with further signatures, as",
    "restored": "was missing from the archive, and is restored as",
}
_folder_argument = click.argument("folder", type=PATH)
_json_option = click.option("--json", "as_json", is_flag=True, help="Print the result as JSON.")


@main.group()
def archive() -> None:
    """Keep issued reports in a plain folder, with a register."""


@archive.command("add")
@_folder_argument
@click.argument("pdfs", type=PATH, nargs=-1, required=True, metavar="PDF...")
@trust_option
def add(folder: Path, pdfs: tuple[Path, ...], trust: tuple[Path, ...]) -> None:
    """Verify each PDF, and file it in FOLDER. A new or empty folder becomes an archive."""
    from calcsheet.api.archives import add_reports
    from calcsheet.archive.register.admitting import Unverified

    with plain_errors():
        try:
            for path, filed in zip(pdfs, add_reports(folder, pdfs, trust), strict=True):
                say(f"{path}: {_OUTCOMES[filed.outcome]} {filed.entry.path}")
                if filed.entry.report.status == "fail":
                    say(f"{path}: warning: a check in this report fails or is open.", error=True)
        except Unverified as refusal:
            say("\n".join(map(printable, [*refusal.lines, "Nothing was added."])), error=True)
            raise SystemExit(FAILED) from None
        _say_head(filed.head)


@archive.command("list")
@_folder_argument
@click.option("--project", default="", help="The project's number, or a part of its name.")
@click.option("--signer", default="", help="A part of a signer's name or certificate subject.")
@click.option("--method", default="", help="A method or a job file, also where it is only called.")
@click.option("--program", default="", help="The version that built the report, such as 0.1.0.")
@click.option("--since", type=_DAY, metavar="YYYY-MM-DD", help="On this day or later.")
@click.option("--until", type=_DAY, metavar="YYYY-MM-DD", help="On this day or earlier.")
@click.option(
    "--dated", type=click.Choice(["signed", "revision", "added"]), default="signed",
    show_default=True, help="The date that --since and --until go by.",
)  # fmt: skip
@_json_option
def list_reports(
    folder: Path, since: datetime | None, until: datetime | None, as_json: bool, **words: str
) -> None:
    """List the reports in FOLDER that meet every filter."""
    from calcsheet.api.archives import find_reports
    from calcsheet.archive.register.searching import Search

    with plain_errors(as_json, "reports"):
        if since and until and since > until:
            raise CalcError("--since is later than --until. Swap them.")
        first, last = (day.date() if day else None for day in (since, until))
        register, found, warnings = find_reports(folder, Search(since=first, until=last, **words))
        for warning in warnings:
            say(f"Warning: {warning}", error=True)
        if as_json:
            status = "fail" if register.faults else "pass"
            reports = list(map(_record, found))
            say(json_text({"status": status, "reports": reports, "warnings": warnings}))
        else:
            if found:
                say(columns([_HEADINGS, *map(_row, found)]))
            say(f"{len(found)} of {_reports(len(register.entries))}.")
    raise SystemExit(FAILED if register.faults else 0)


@archive.command("verify")
@_folder_argument
@click.option(
    "--head", metavar="HASH", help="A head that `archive add` printed. The register must hold it."
)
@_json_option
def verify(folder: Path, head: str | None, as_json: bool) -> None:
    """Verify that no file in FOLDER was changed, lost or slipped in."""
    from calcsheet.archive.register.checking import inspect

    with plain_errors(as_json, "faults"):
        head = None if head is None else head.strip().lower()
        if head is not None and not re.fullmatch(r"[0-9a-f]{64}", head):
            raise CalcError("--head takes the 64 digits and letters that were printed as the head.")
        found = inspect(folder, head)
        register, count = found.register, len(found.register.entries)
        if as_json:
            body = {
                "status": "fail" if found.faults else "pass",
                "entries": count,
                "head": register.head,
                "unfinished": found.unfinished,
                "faults": list(map(asdict, found.faults)),
            }
            say(json_text(body))
        elif found.faults:
            say("\n".join(printable(str(fault)) for fault in found.faults))
            say("FAIL: the archive is not as it was filed. Restore it from a backup.")
        else:
            say(f"The archive is intact: {_reports(count)}.")
            if found.unfinished:
                say("The last add was interrupted. Nothing is lost, and the next add finishes it.")
            if head in register.hashes:
                say(f"The head that you kept is that of entry {register.hashes.index(head) + 1}.")
            _say_head(register.head)
    raise SystemExit(FAILED if found.faults else 0)


_HEADINGS = ("No.", "Project", "Rev.", "Document", "Checks", "Signed", "By", "File")


def _row(entry: "RegisterEntry") -> list[str]:
    report = entry.report
    cells = (
        str(entry.number), report.project, report.revision, report.document or report.title,
        report.status.upper(), report.signed, ", ".join(s.name for s in report.signers), entry.path,
    )  # fmt: skip
    return [printable(cell) or "-" for cell in cells]


def _record(entry: "RegisterEntry") -> dict[str, Any]:
    import msgspec

    fields: dict[str, Any] = msgspec.to_builtins(entry)
    del fields["format"], fields["previous"]
    return {**fields.pop("report"), "signed": entry.report.signed, **fields}


def _reports(count: int) -> str:
    return f"{count} report{'s' * (count != 1)}"


def _say_head(head: str) -> None:
    say(f"Head: {head}\nKeep the head somewhere else, for `calcsheet archive verify --head`.")
