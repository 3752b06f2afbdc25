"""The commands that calculate and report, and their options."""

from pathlib import Path

import click

from calcsheet.cli.collector import collect_seldom
from calcsheet.cli.common import FAILED, PATH, allow_option, plain_errors
from calcsheet.cli.console import say
from calcsheet.cli.usage import Commands
from calcsheet.errors import did_you_mean
from calcsheet.version import __version__

FORMATS = ("pdf", "html", "json", "csv", "xlsx")
_PATH_IS = "PATH is a job, a project or its folder, or a Python file."


def _formats(context: object, option: object, typed: str) -> list[str]:
    names = [name.strip().lower() for name in typed.split(",")]
    for name in names:
        if name not in FORMATS:
            hint = did_you_mean(name, FORMATS, loose=True)
            raise click.BadParameter(f"'{name}' is not one of {', '.join(FORMATS)}.{hint}")
    return list(dict.fromkeys(names))


@click.group(cls=Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="calcsheet", message="%(prog)s %(version)s")
def main() -> None:
    """Engineering calculation sheets with checked units.

    A job is a YAML file with the inputs of one calculation. A project is a YAML file that lists
    jobs. To start:

    \b
      calcsheet methods
      calcsheet new composite-slab-ec4 -o slab.yaml
      calcsheet build slab.yaml

    The exit status is 0 if all is well, 1 if a check, the audit or a verification fails, and 2 if
    the input is unusable.
    """
    collect_seldom()


@main.command(epilog=_PATH_IS)
@click.argument("path", type=PATH)
@click.option(
    "-o", "--output", type=PATH, default="output", metavar="DIR", show_default=True,
    help="The folder to write to.",
)  # fmt: skip
@click.option(
    "--format", "formats", default="pdf,html,json", callback=_formats, metavar="LIST",
    show_default=True, help=f"The files to write: any of {', '.join(FORMATS)}.",
)  # fmt: skip
@click.option("--layout", metavar="NAME", help="pad, textbook or office.  [default: the job's]")
@click.option(
    "--paper", type=click.Choice(["A4", "Letter"], case_sensitive=False), metavar="A4|Letter",
    help="The paper size.  [default: the job's]",
)  # fmt: skip
@click.option(
    "--units", type=click.Choice(["si", "us"], case_sensitive=False),
    help="Show every value in SI or in US customary units.  [default: the job's]",
)  # fmt: skip
@click.option("--templates", type=PATH, metavar="DIR", help="A folder of your own templates.")
@click.option(
    "--audit-appendix", is_flag=True,
    help="End with the audit's findings, and every step's dimension and unit.",
)  # fmt: skip
@click.option(
    "--since", type=PATH, metavar="OLD",
    help="Mark and list what changed since an earlier revision, such as the issued PDF.",
)  # fmt: skip
@click.option(
    "--jobs", type=click.IntRange(min=1), metavar="N",
    help="How many processes print the sheets.  [default: one a core, if the work is large]",
)  # fmt: skip
@click.option("--no-cache", is_flag=True, help="Print every page afresh, and keep none.")
@click.option("--no-sources", is_flag=True, help="Leave the source files out of the PDF.")
@allow_option
def build(
    path: Path,
    output: Path,
    formats: list[str],
    audit_appendix: bool,
    since: Path | None,
    jobs: int | None,
    no_cache: bool,
    no_sources: bool,
    allow: tuple[Path, ...],
    **options: object,
) -> None:
    """Calculate, and write the report or the project's package.

    It replaces an earlier report, unless that one is signed.
    """
    with plain_errors():
        from calcsheet.report.assembly.workers import Workers

        asked = {name: value for name, value in options.items() if value is not None}
        # A script may change what a new process would inherit, such as its folder or its path.
        is_script = any(each and each.suffix.lower() == ".py" for each in (path, since))
        with Workers(1 if is_script or "pdf" not in formats else jobs) as workers:
            workers.start_one()
            from calcsheet.api.building import Builder
            from calcsheet.cli.building import build_reports
            from calcsheet.report.cache.store import Store, user_folder

            store = None if no_cache else Store(user_folder())  # before a script can change folder
            builder = Builder(asked, audit_appendix, not no_sources, store, workers)
            status = build_reports(builder, path, output, formats, since, allow)
    raise SystemExit(FAILED if status == "fail" else 0)


@main.command(epilog=_PATH_IS)
@click.argument("path", type=PATH)
@click.option("--json", "as_json", is_flag=True, help="Print the values and checks as JSON.")
@allow_option
def check(path: Path, as_json: bool, allow: tuple[Path, ...]) -> None:
    """Calculate, and print the checks. Nothing is written."""
    with plain_errors(as_json):
        from calcsheet.cli.loading import calculate_aloud
        from calcsheet.cli.results import checks_json, checks_text

        calculation = calculate_aloud(path, allow, quiet=as_json)
        decimal = calculation.options.get("decimal")
        say(checks_json(calculation) if as_json else checks_text(calculation.trace, decimal))
    raise SystemExit(FAILED if calculation.trace.status == "fail" else 0)


@main.command(epilog=_PATH_IS)
@click.argument("path", type=PATH)
@click.option("--json", "as_json", is_flag=True, help="Print the findings as JSON.")
@allow_option
def audit(path: Path, as_json: bool, allow: tuple[Path, ...]) -> None:
    """Find unit and arithmetic mistakes."""
    with plain_errors(as_json, "findings"):
        from calcsheet import review
        from calcsheet.api.loading import examine
        from calcsheet.cli.findings import audit_status, findings_json, findings_text
        from calcsheet.cli.loading import script_output

        with script_output(as_json):
            calculation = examine(path, allow)
        findings = review.audit(calculation.trace, calculation.evidence)
        say(findings_json(findings) if as_json else findings_text(calculation, findings))
    raise SystemExit(FAILED if audit_status(findings) == "fail" else 0)


@main.command()
@click.argument("old", type=PATH)
@click.argument("new", type=PATH)
@click.option("--json", "as_json", is_flag=True, help="Print the changes as JSON.")
@allow_option
def diff(old: Path, new: Path, as_json: bool, allow: tuple[Path, ...]) -> None:
    """List what changed between two revisions.

    OLD and NEW are each a job, a project or its folder, a Python file, a built PDF or its JSON
    trace.
    """
    with plain_errors(as_json, "changes"):
        from calcsheet.cli.diffing import changes_json, changes_text
        from calcsheet.cli.loading import trace_aloud
        from calcsheet.review.diff import compare
        from calcsheet.trace.document import STATUS

        changes = compare(trace_aloud(old, allow), trace_aloud(new, allow))
        say(changes_json(changes) if as_json else changes_text(changes))
    # Differences alone are no failure.
    raise SystemExit(FAILED if STATUS[changes.new_verdict] == "fail" else 0)


@main.command()
@click.argument("name", required=False)
def methods(name: str | None) -> None:
    """List the built-in design methods, or describe one."""
    with plain_errors():
        from calcsheet.cli.catalogue import describe_method, list_methods

        say(list_methods() if name is None else describe_method(name))


@main.command()
@click.argument("method")
@click.option(
    "-o", "--output", type=PATH, metavar="FILE",
    help="The file to write, or - to print the job.  [default: METHOD.yaml]",
)  # fmt: skip
def new(method: str, output: Path | None) -> None:
    """Write a job for a method, with example values to replace.

    `calcsheet methods` lists the names for METHOD. No file is ever overwritten.
    """
    with plain_errors():
        from calcsheet.cli.catalogue import start_job

        say(start_job(method, output or Path(f"{method}.yaml")))


@main.command()
@click.option(
    "-o", "--output", type=PATH, default="calcsheet.schema.json", metavar="FILE",
    show_default=True, help="The file to write, or - to print the schema.",
)  # fmt: skip
def schema(output: Path) -> None:
    """Write the JSON Schema of job files, for editors."""
    with plain_errors():
        from calcsheet.cli.catalogue import write_schema

        say(write_schema(output))


# Its own first line is too long for the list of commands.
@main.command(short_help="Edit the inputs in a browser, beside the live report.")
@click.argument("path", type=PATH)
@click.option(
    "--port", type=click.IntRange(0, 65535), metavar="N",
    help="The port to listen on; 0 picks a free one.  [default: 8642, or else a free one]",
)  # fmt: skip
@click.option("--no-browser", is_flag=True, help="Print the address, and open no browser.")
@allow_option
def serve(path: Path, port: int | None, no_browser: bool, allow: tuple[Path, ...]) -> None:
    """Edit the inputs of a job or a project in a browser, beside its live report."""
    with plain_errors():
        import webbrowser
        from threading import Thread

        from calcsheet.jobs.calculate import file_of
        from calcsheet.jobs.source.decoding import require_file
        from calcsheet.preview import server
        from calcsheet.preview.session import Session

        require_file(file_of(path))
        with server.listen(port) as listener:
            address = f"http://{server.HOST}:{listener.getsockname()[1]}/"

            def ready() -> None:
                say(f"Previewing {path} at {address}\nPress Ctrl-C to stop.")
                if not no_browser:
                    Thread(target=webbrowser.open, args=[address], daemon=True).start()

            server.serve(Session(path, allow), listener, ready)
