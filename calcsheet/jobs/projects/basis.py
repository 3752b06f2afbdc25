"""Reads a project's design basis: Markdown, in the project file or in a file of its own."""

from collections.abc import Mapping
from pathlib import Path

from calcsheet.errors import CalcError, FileError
from calcsheet.jobs.evidence import Failure
from calcsheet.jobs.source.files import Sources, shown_path
from calcsheet.jobs.source.parsed_file import ParsedFile
from calcsheet.jobs.source.tree import Field
from calcsheet.trace.drawing import Part
from calcsheet.trace.steps import Element


def read_basis(
    parsed: ParsedFile, fields: Mapping[str, Field], sources: Sources, folder: Path
) -> tuple[Element | Part, ...]:
    """The design basis as the trace stores it; nothing if there is none."""
    text = parsed.text(fields, "basis")
    if not text:
        return ()
    from calcsheet.trace.recording.markdown import read_markdown  # slow to import

    try:
        if "\n" not in text and text.lower().endswith((".md", ".markdown", ".txt")):
            path = sources.find(folder, text)
            source = sources.text(path, shown_path(parsed.name, text))
            parsed.warnings += source.warnings
            text, folder = source.text, path.parent
        return read_markdown(text, images=lambda typed: sources.image(folder, typed))
    except FileError as error:
        parsed.failures += [Failure("error", "", problem) for problem in error.problems]
    except CalcError as error:
        parsed.fault(f"basis: {error}", fields["basis"].key_place)
    return ()
