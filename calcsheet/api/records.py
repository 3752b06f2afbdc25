"""Reads a stored result: a built PDF, or its trace."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from calcsheet.archive.contents import embedded_files, require
from calcsheet.archive.extracting import extract
from calcsheet.errors import CalcError, FileError, Problem, file_error
from calcsheet.report.manifest import MANIFEST, TRACE, Recipe, read_manifest
from calcsheet.trace.document import Trace, from_json
from calcsheet.trace.replay import replay_trace

_FAULTS_SHOWN = 5


def is_record(path: Path) -> bool:
    """Whether the path names something that `build` wrote, as opposed to a source."""
    return path.suffix.lower() in (".json", ".pdf", ".html", ".htm") and not path.is_dir()


def read_record(path: Path) -> Trace:
    """A stored trace. It is worked through again, so that an edited verdict is never believed."""
    suffix = path.suffix.lower()
    try:
        if suffix.startswith(".htm"):
            raise CalcError("an HTML report has no trace. Give the PDF or JSON built with it.")
        data = path.read_bytes()
        trace = from_json(
            require(embedded_files(data), TRACE) if suffix == ".pdf" else _as_utf8(data)
        )
    except OSError as error:
        raise file_error(f"cannot read this file: {error.strerror or error}.", path) from None
    except CalcError as error:
        raise file_error(str(error), path) from None
    if faults := replay_trace(trace):
        told = (f"this trace was altered or is damaged. {f}" for f in faults[:_FAULTS_SHOWN])
        raise FileError(Problem(reason, str(path)) for reason in told)
    return trace


@contextmanager
def reading_pdf(pdf: Path) -> Iterator[bytes]:
    """Gives the file's bytes, and puts its name on any error in the block."""
    try:
        if (pdf / "register.txt").is_file():
            raise CalcError("this is an archive. Name a PDF, or use `calcsheet archive verify`.")
        if pdf.exists() and not pdf.is_file():
            raise CalcError("this is not a file. Name a PDF.")
        yield pdf.read_bytes()
    except OSError as error:
        raise file_error(f"cannot be read: {error.strerror}.", pdf) from None
    except CalcError as error:
        raise file_error(str(error), pdf) from None


def extract_sources(pdf: Path, folder: Path) -> tuple[list[Path], Recipe]:
    """Write a built PDF's sources into a folder. Gives their paths, and how to build them again."""
    with reading_pdf(pdf) as data:
        files = embedded_files(data)
        manifest = read_manifest(require(files, MANIFEST))
        written = extract(files, manifest, folder)
    assert manifest.build
    return written, manifest.build


def _as_utf8(data: bytes) -> bytes:
    """Windows editors and shells add a byte-order mark, or save as UTF-16."""
    try:
        return data.decode(json.detect_encoding(data)).encode()
    except UnicodeError:
        raise CalcError("this is not a valid trace: it is not UTF-8. Build it again.") from None
