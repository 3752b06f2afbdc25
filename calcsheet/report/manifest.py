"""The list of a PDF's embedded files, with their hashes and the versions that made them."""

import hashlib
from collections.abc import Mapping
from contextlib import suppress
from functools import cache

import msgspec

from calcsheet.errors import CalcError

FORMAT = 1
MANIFEST, TRACE, SOURCES = "manifest.json", "trace.json", "sources/"
_LIBRARIES = ("jinja2", "pikepdf", "pint", "weasyprint")


class FileDigest(msgspec.Struct, frozen=True):
    """The hash and the size of one embedded file."""

    sha256: str
    size: int

    @classmethod
    def of(cls, data: bytes) -> "FileDigest":
        """Those of these bytes."""
        return cls(hashlib.sha256(data).hexdigest(), len(data))


class Recipe(msgspec.Struct, frozen=True, omit_defaults=True):
    """The arguments of `build`. Paths start from the folder of sources."""

    entry: str
    layout: str = ""
    paper: str = ""
    units: str = ""
    templates: str = ""
    since: str = ""
    allow: str = ""
    audit_appendix: bool = False

    def arguments(self) -> list[str]:
        """The words that follow `calcsheet build`."""
        words = [f"./{self.entry}" if self.entry.startswith("-") else self.entry]
        for name, value in msgspec.structs.asdict(self).items():
            if value and name != "entry":
                words += [f"--{name.replace('_', '-')}", *([] if value is True else [value])]
        return words


class Manifest(msgspec.Struct, frozen=True):
    """What a PDF carries and what made it. `program` also names any plug-ins."""

    format: int
    program: str
    libraries: dict[str, str]
    files: dict[str, FileDigest]
    build: Recipe | None = None  # None where the sources are left out


def write_manifest(files: Mapping[str, bytes], program: str, recipe: Recipe | None) -> bytes:
    """The bytes of manifest.json for these embedded files."""
    entries = {name: FileDigest.of(data) for name, data in sorted(files.items())}
    manifest = Manifest(FORMAT, program, _versions(), entries, recipe)
    return msgspec.json.format(msgspec.json.encode(manifest), indent=1) + b"\n"


def read_manifest(data: bytes) -> Manifest:
    """The manifest in these bytes, or a CalcError."""
    try:
        body = msgspec.json.decode(data, type=dict[str, object])
        if isinstance(version := body.get("format"), int) and version != FORMAT:
            raise CalcError(f"{MANIFEST} has format {version}. Install a newer calcsheet.")
        return msgspec.convert(body, Manifest)
    except (msgspec.DecodeError, UnicodeError, RecursionError) as error:
        raise CalcError(f"{MANIFEST} is not a valid manifest: {error}.") from None


def fingerprint(manifest: bytes) -> str:
    """The start of the manifest's SHA-256, which depends on every embedded file."""
    digits = hashlib.sha256(manifest).hexdigest()
    return "-".join(digits[start : start + 4] for start in range(0, 16, 4))


@cache
def _versions() -> dict[str, str]:
    from importlib import metadata

    found = {}
    for name in _LIBRARIES:
        with suppress(metadata.PackageNotFoundError):
            found[name] = metadata.version(name)
    return found
