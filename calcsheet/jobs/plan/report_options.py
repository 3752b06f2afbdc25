"""Reads the keys of a file that choose how its report looks."""

from collections.abc import Collection
from pathlib import Path
from typing import Any

from calcsheet.jobs.source.files import Sources
from calcsheet.jobs.source.parsed_file import ParsedFile
from calcsheet.jobs.source.tree import Fields
from calcsheet.resources import layout_names

PAPERS = ("A4", "Letter")


def read_options(
    parsed: ParsedFile, sources: Sources, folder: Path, layouts: Collection[str]
) -> dict[str, Any]:
    """Those that the file sets, by name. `layouts` are any that it may use besides the usual."""
    fields = parsed.root.fields if isinstance(parsed.root, Fields) else {}
    templates = parsed.file_at(fields, "templates", lambda it: sources.find(folder, it, "folder"))
    allowed = {
        "paper": PAPERS,
        "layout": sorted({*layouts, *layout_names(templates)}),
        "units": ("si", "us"),
    }
    chosen = {key: parsed.choice(fields, key, choices) for key, choices in allowed.items()}
    return {key: value for key, value in {**chosen, "templates": templates}.items() if value}
