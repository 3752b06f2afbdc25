"""The command that tries a job over a range of its inputs."""

from pathlib import Path
from typing import Literal

import click

from calcsheet.cli.common import FAILED, PATH, allow_option, plain_errors


@click.command()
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
        from calcsheet.cli.sizing_results import run_size

        passes = run_size(job, vary, find, output, units, as_json, allow)
    raise SystemExit(0 if passes else FAILED)


COMMANDS = (size,)
