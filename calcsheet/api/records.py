"""Reads a stored result: a built PDF, or its trace."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from calcsheet.archive.contents import embedded_files, require
from calcsheet.errors import CalcError, FileError, Problem
from calcsheet.report.manifest import TRACE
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
        trace = from_json(_attached_trace(data) if suffix == ".pdf" else _as_utf8(data))
    except OSError as error:
        raise _fault(path, f"cannot read this file: {error.strerror or error}.") from None
    except CalcError as error:
        raise _fault(path, str(error)) from None
    if faults := replay_trace(trace):
        told = (f"this trace was altered or is damaged. {f}" for f in faults[:_FAULTS_SHOWN])
        raise _fault(path, *told)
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
        raise _fault(pdf, f"cannot be read: {error.strerror}.") from None
    except CalcError as error:
        raise _fault(pdf, str(error)) from None


def _fault(path: Path, *messages: str) -> FileError:
    return FileError(Problem(message, str(path)) for message in messages)


def _as_utf8(data: bytes) -> bytes:
    """Windows editors and shells add a byte-order mark, or save as UTF-16."""
    try:
        return data.decode(json.detect_encoding(data)).encode()
    except UnicodeError:
        raise CalcError("this is not a valid trace: it is not UTF-8. Build it again.") from None


def _attached_trace(data: bytes) -> bytes:
    return require(embedded_files(data), TRACE)
