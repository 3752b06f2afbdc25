"""Errors and warnings, for people on stderr and for programs as JSON."""

import json
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from typing import Any

from calcsheet.cli.console import say
from calcsheet.errors import CalcError, FileError, Problem, problems_of

JSON_FORMAT = 1


def say_error(error: CalcError, as_json: bool, results: str = "sheets") -> None:
    """`results` is the key under which the command would have listed its results."""
    say(str(error) if isinstance(error, FileError) else f"Error: {error}", error=True)
    if as_json:
        problems = [it.as_data() for it in problems_of(error)]
        with suppress(CalcError):
            say(json_text({"status": "error", results: [], "problems": problems}))


def say_warnings(warnings: Iterable[Problem]) -> None:
    """Print each warning on stderr, after its place."""
    for warning in warnings:
        say(str(warning.as_warning()), error=True)


def json_text(body: Mapping[str, object], expand: Callable[[Any], object] | None = None) -> str:
    """ASCII only, so that no console's encoding can change it.

    `expand` gives the data for any other kind of object, so that only one is held at a time.
    """
    from msgspec.json import format

    whole = {"format": JSON_FORMAT, **body}
    try:
        # json's own indenting is several times slower, and holds every piece in memory.
        return format(json.dumps(whole, allow_nan=False, default=expand), indent=1)
    except ValueError:  # half a surrogate pair, as in a file name that is not UTF-8
        return json.dumps(whole, indent=1, allow_nan=False, default=expand)
