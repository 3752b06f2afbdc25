"""The `build` command's files and what it says of them."""

from collections.abc import Sequence
from pathlib import Path

from calcsheet.api.building import FORMATS, Builder
from calcsheet.api.loading import files_of, source_at
from calcsheet.cli.common import require_folder, without_pdf
from calcsheet.cli.console import say
from calcsheet.cli.loading import calculate_aloud, trace_aloud
from calcsheet.cli.progress import progress_line
from calcsheet.cli.results import checks_text
from calcsheet.errors import CalcError
from calcsheet.files import write_files
from calcsheet.trace.conversion import in_units
from calcsheet.trace.document import Status


def build_reports(
    builder: Builder,
    path: Path,
    folder: Path,
    formats: Sequence[str],
    since: Path | None,
    allow: Sequence[Path],
) -> Status:
    """Write the reports into `folder`. Without Pango the other formats are still written."""
    require_folder(folder, FORMATS)
    calculation = calculate_aloud(path, allow, templates=builder.asked.get("templates"))
    options = builder.options(calculation)
    targets = [folder / f"{calculation.name or path.stem}.{format}" for format in formats]
    for target in targets:
        if source := source_at(target, files_of(path, calculation)):
            raise CalcError(
                f"the report would overwrite {source} itself. Choose another folder with -o."
            )
    earlier = (str(since), trace_aloud(since, allow)) if since else None
    with progress_line() as progress:
        files, warnings, no_pdf = builder.build(path, calculation, targets, earlier, progress)
    for warning in warnings:
        say(f"Warning: {warning}", error=True)
    write_files(files)
    checks = checks_text(in_units(calculation.trace, options.units), options.decimal)
    say("\n".join([checks, *(f"Wrote {file}" for file in files)]))
    if no_pdf:
        raise without_pdf(no_pdf, targets[formats.index("pdf")], "build")
    return calculation.trace.status
