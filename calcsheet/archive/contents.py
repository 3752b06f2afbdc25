"""Reads the files that a report carries, and compares them with its manifest."""

import io
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from calcsheet.errors import CalcError
from calcsheet.report.manifest import MANIFEST, TRACE, FileDigest, Manifest, read_manifest
from calcsheet.trace.document import Trace, from_json

MAX_FILES, MAX_BYTES = 10_000, 1_000_000_000
_MAX_STRUCTURE = 100_000_000
_PACKINGS = ("flate", "png", "run_length", "tiff")
_DAMAGED = "this PDF is damaged. Get another copy."


@dataclass(frozen=True)
class Contents:
    """What a built PDF carries: its embedded files, with the manifest and the trace read."""

    files: Mapping[str, bytes]
    manifest: Manifest
    trace: Trace


def read_contents(pdf: bytes) -> Contents:
    """Nothing is checked against the manifest: `manifest_faults` does that."""
    files = embedded_files(pdf)
    return Contents(
        files, read_manifest(require(files, MANIFEST)), from_json(require(files, TRACE))
    )


def require(files: Mapping[str, bytes], name: str) -> bytes:
    """The embedded file of that name, or an error that says why it may be missing."""
    if name not in files:
        raise CalcError(
            f"this PDF has no {name} attached: calcsheet did not build it, or it was printed to a "
            "new PDF. Give the PDF as it was built."
        )
    return files[name]


def manifest_faults(files: Mapping[str, bytes], manifest: Manifest) -> list[str]:
    """Each way in which the embedded files differ from the manifest's list."""
    faults = []
    for name in sorted({*files, *manifest.files} - {MANIFEST}):
        if name not in files:
            faults.append(f"{name!r} is in the manifest, but not in the PDF.")
        elif name not in manifest.files:
            faults.append(f"{name!r} is in the PDF, but not in the manifest.")
        elif FileDigest.of(files[name]) != manifest.files[name]:
            faults.append(f"{name!r} is not the file that the manifest lists.")
    return faults


def embedded_files(pdf: bytes) -> dict[str, bytes]:
    """The files attached to a PDF, by name. A damaged or oversized PDF raises CalcError."""
    import pikepdf

    if b"%PDF-" not in pdf[:1024]:
        raise CalcError("this is not a PDF.")
    try:
        with _bounded(), pikepdf.open(io.BytesIO(pdf)) as document:
            if document.is_encrypted:
                raise pikepdf.PasswordError
            files: dict[str, bytes] = {}
            room = MAX_BYTES
            for name, specification in document.attachments.items():
                if len(files) >= MAX_FILES:
                    raise CalcError(f"this PDF has over {MAX_FILES:,} files attached.")
                files[name] = _inflated(_stream(specification.obj, name), name, room)
                room -= len(files[name])
            if TRACE not in files and document.get_warnings():
                raise CalcError(_DAMAGED)
            return files
    except pikepdf.PasswordError:
        raise CalcError("this PDF is encrypted. Give the PDF as it was built.") from None
    except (
        pikepdf.PdfError, zlib.error, RuntimeError, ValueError, LookupError, TypeError,
        AttributeError,
    ):  # fmt: skip
        raise CalcError(_DAMAGED) from None


@contextmanager
def _bounded() -> Iterator[None]:
    """Limits the streams that hold the PDF's own structure, where pikepdf is new enough."""
    from pikepdf import settings

    limit: Any = getattr(settings, "set_qpdf_limits", lambda **_: {})
    before = limit(**{f"{kind}_max_memory": _MAX_STRUCTURE for kind in _PACKINGS})
    try:
        yield
    finally:
        limit(**before)


def _stream(specification: Any, name: str) -> Any:
    """Viewers differ in which of a file's streams they open, so there must be only one."""
    streams = {stream.objgen: stream for _, stream in specification.EF.items()}
    if len(streams) != 1:
        raise CalcError(f"this PDF was altered: {name!r} does not have exactly one content.")
    return streams.popitem()[1]


def _inflated(stream: Any, name: str, room: int) -> bytes:
    """Unpacked here, because pikepdf would unpack a stream of any size."""
    from pikepdf import Array

    given = stream.get("/Filter", Array())
    filters = [str(each) for each in (given.as_list() if isinstance(given, Array) else [given])]
    if filters not in ([], ["/FlateDecode"]) or stream.get("/DecodeParms"):
        raise CalcError(f"this PDF was altered: calcsheet never packs a file as {name!r} is.")
    data: bytes = stream.read_raw_bytes()
    whole = True
    if filters and data:
        inflater = zlib.decompressobj()
        data = inflater.decompress(data, room + 1)
        whole = inflater.eof
    if len(data) > room:
        raise CalcError(f"the files in this PDF unpack to over {MAX_BYTES // 10**6:,} MB.")
    if not whole:
        raise CalcError(_DAMAGED)
    return data
