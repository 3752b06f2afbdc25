"""The command that tries a job over a range of its inputs."""

from pathlib import Path
from typing import Literal

import click

from calcsheet.cli.commands import main
from calcsheet.cli.common import (
    FAILED,
    PATH,
    allow_option,
    plain_errors,
    require_folder,
    without_pdf,
)
from calcsheet.cli.console import say
from calcsheet.cli.problems import say_warnings
from calcsheet.files import write_files


@main.command()
@click.argument("job", type=PATH)
@click.option(
    "--vary", multiple=True, metavar='"NAME = VALUES"',
    help="An input with a range or a list. Give two for a table.",
)  # fmt: skip
@click.option(
    "--find", type=click.Choice(["smallest", "largest"], case_sensitive=False),
    help="Which passing value of the first varied input is wanted.  [default: show both]",
)  # fmt: skip
@click.option(
    "-o", "--output", type=PATH, metavar="DIR",
    help="Write the study there as PDF, HTML and CSV, and its chart as SVG.",
)  # fmt: skip
@click.option(
    "--units", type=click.Choice(["si", "us"], case_sensitive=False),
    help="Show the report's other inputs in these units. Varied values stay as they were run.",
)  # fmt: skip
@click.option("--json", "as_json", is_flag=True, help="Print every candidate as JSON.")
@allow_option
def size(
    job: Path,
    vary: tuple[str, ...],
    find: Literal["smallest", "largest"] | None,
    output: Path | None,
    units: str | None,
    as_json: bool,
    allow: tuple[Path, ...],
) -> None:
    """Find the smallest or largest input at which a job passes.

    \b
      calcsheet size slab.yaml --vary "h = 100 .. 200 mm step 5" --find smallest
      calcsheet size slab.yaml --vary "L = 2 .. 4 m" --vary "q = 2.5, 5 kPa"

    Every candidate is run, and the job is never changed. The exit status is 1 if none passes.
    """
    with plain_errors(as_json, "candidates"):
        from calcsheet.api.studies import FORMATS, study_files
        from calcsheet.cli.sizing_results import study_json, study_text, with_progress
        from calcsheet.sizing.search import search
        from calcsheet.sizing.subject import load_subject

        if output:
            require_folder(output, (*FORMATS, "json"))
        study = search(load_subject(job, allow), vary, find, with_progress)
        targets = [output / f"{job.stem}.sizing.{format}" for format in FORMATS] if output else []
        files, no_pdf = study_files(study, targets, units) if targets else ({}, None)
        write_files(files)  # without Pango, the other files are still written
        if not as_json:
            say("\n".join([study_text(study), *(f"Wrote {file}" for file in files)]))
        say_warnings(study.warnings)  # last, where a long table does not push them out of sight
        if no_pdf:
            raise without_pdf(no_pdf, targets[0], "study")
        if as_json:
            say(study_json(study, list(files)))
    raise SystemExit(0 if study.passes else FAILED)
