"""What every command shares: exit statuses, arguments and the handling of errors."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import click

from calcsheet.cli.console import say
from calcsheet.cli.problems import say_error
from calcsheet.errors import CalcError, own_fault
from calcsheet.version import __version__

FAILED, UNUSABLE, INTERRUPTED = 1, 2, 130
_PROGRAM = f"calcsheet {__version__}"
PATH = click.Path(path_type=Path, readable=False)
trust_option = click.option(
    "--trust", type=PATH, multiple=True, metavar="PEM",
    help="The certificate of a signer or an authority that you trust, or a folder of them. "
    "May be repeated.",
)  # fmt: skip
allow_option = click.option(
    "--allow", type=click.Path(path_type=Path, exists=True), multiple=True, metavar="PATH",
    help="Let the job read this file or folder outside its own. May be repeated.",
)  # fmt: skip


@contextmanager
def plain_errors(as_json: bool = False, results: str = "sheets") -> Iterator[None]:
    """Left alone, Ctrl-C and a crash would both exit with 1, which means that a check fails."""
    try:
        yield
    except KeyboardInterrupt:
        say("Interrupted.", error=True)
        raise SystemExit(INTERRUPTED) from None
    except Exception as error:
        said = error if isinstance(error, CalcError) else own_fault(error, _PROGRAM)
        say_error(said, as_json, results)
        raise SystemExit(UNUSABLE) from None


def require_folder(folder: Path, formats: tuple[str, ...]) -> None:
    """Refuses what was meant as the name of a file in one of these formats."""
    if folder.suffix.lower()[1:] in formats and not folder.is_dir():
        raise CalcError(f"-o takes a folder, not a file such as {folder.name}.")


def without_pdf(error: CalcError, pdf: Path, work: str) -> CalcError:
    """The error for a PDF that could not be printed, which names any old one in its place."""
    return CalcError(f"{error}\n{pdf} is from an earlier {work}.") if pdf.exists() else error
