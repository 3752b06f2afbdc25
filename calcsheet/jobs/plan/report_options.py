"""Reads the keys of a file that choose how its report looks."""

from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Any

from calcsheet.errors import CalcError
from calcsheet.jobs.source.files import Sources
from calcsheet.jobs.source.parsed_file import ParsedFile
from calcsheet.jobs.source.tree import Field
from calcsheet.resources import layout_names

PAPERS = ("A4", "Letter")


def read_options(
    parsed: ParsedFile,
    fields: Mapping[str, Field],
    sources: Sources,
    folder: Path,
    layouts: Collection[str],
) -> dict[str, Any]:
    """Those that the file sets, by name."""
    templates = _templates(parsed, fields, sources, folder)
    allowed = {
        "paper": PAPERS,
        "layout": sorted({*layouts, *layout_names(templates)}),
        "units": ("si", "us"),
    }
    chosen = {key: parsed.choice(fields, key, choices) for key, choices in allowed.items()}
    return {key: value for key, value in {**chosen, "templates": templates}.items() if value}


def _templates(
    parsed: ParsedFile, fields: Mapping[str, Field], sources: Sources, folder: Path
) -> Path | None:
    typed = parsed.text(fields, "templates")
    try:
        return sources.find(folder, typed, "folder") if typed else None
    except CalcError as error:
        parsed.fault(f"templates: {error}", fields["templates"].key_place)
        return None
