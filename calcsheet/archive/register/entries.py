"""The register: one line for each report, chained to the line before it by a hash."""

import hashlib
import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Annotated, Literal

import msgspec

from calcsheet.errors import CalcError

FORMAT = 1
NO_HASH = "0" * 64
# No name starts with a dot, so an edited register cannot point outside the archive.
_PATH = r"\Areports(/[A-Za-z0-9_][A-Za-z0-9_.-]*){3}\Z"
_LINE = re.compile(rb"([0-9a-f]{64})  (\{.*\})")


class Signer(msgspec.Struct, frozen=True):
    """One signature, as the register keeps it."""

    role: str
    name: str
    subject: str
    certificate_sha256: str
    time: str  # ISO 8601, in UTC; empty if the signature gives none


class FiledReport(msgspec.Struct, frozen=True):
    """What a verified PDF says of itself."""

    project_number: str
    project_name: str
    revision: str
    revision_date: str
    kind: Literal["sheet", "package"]
    document: str  # a job's id, or a package's title
    title: str
    status: str
    methods: tuple[str, ...]
    program: str
    signers: tuple[Signer, ...]

    @property
    def project(self) -> str:
        """The project's number, or else its name."""
        return self.project_number or self.project_name

    @property
    def signed(self) -> str:
        """The day of the last signature."""
        return max((signer.time for signer in self.signers), default="")[:10]


class RegisterEntry(msgspec.Struct, frozen=True):
    """One line of the register: a filed PDF, and the hash of the line before."""

    format: int
    number: int
    added: str
    path: Annotated[str, msgspec.Meta(pattern=_PATH)]
    report: FiledReport
    extends: int | None  # the entry of the same report with fewer signatures
    size: int
    sha256: str
    previous: str


class _Version(msgspec.Struct):
    format: int


@dataclass(frozen=True)
class ArchiveFault:
    """One way in which an archive is not as it was filed."""

    kind: Literal["changed", "missing", "unregistered", "unreadable", "register", "head"]
    file: str
    message: str
    line: int | None = None

    def __str__(self) -> str:
        return f"{self.file}{f':{self.line}' if self.line else ''}: {self.message}"


@dataclass(frozen=True)
class Register:
    """The register as read: its entries, the hash of each, and any faults."""

    text: bytes
    entries: tuple[RegisterEntry, ...]
    hashes: tuple[str, ...]
    faults: tuple[ArchiveFault, ...]

    @property
    def head(self) -> str:
        """The hash of the last entry, which depends on all the others."""
        return self.hashes[-1] if self.hashes else NO_HASH


def sha256(data: bytes) -> str:
    """The SHA-256 of the bytes, in hexadecimal."""
    return hashlib.sha256(data).hexdigest()


def line_of(entry: RegisterEntry) -> bytes:
    """An entry as a line of the register: its hash, then its JSON."""
    body = msgspec.json.format(msgspec.json.encode(entry), indent=0)
    return sha256(body).encode() + b"  " + body + b"\n"


def checksums_of(entries: Iterable[RegisterEntry]) -> bytes:
    """The list of the filed PDFs' hashes, in the form that `sha256sum` checks."""
    return "".join(f"{entry.sha256}  {entry.path}\n" for entry in entries).encode()


def read_register(text: bytes, name: str) -> Register:
    """Reads on past a fault, so that one bad line does not hide the others."""
    entries: list[RegisterEntry] = []
    hashes: list[str] = []
    faults: list[ArchiveFault] = []

    def fault(message: str, line: int | None) -> None:
        faults.append(ArchiveFault("register", name, message, line))

    plain = text.removeprefix(b"\xef\xbb\xbf").replace(b"\r\n", b"\n")
    if plain != text:
        fault("an editor or a copy has changed its line ends or its encoding.", None)
    if plain and not plain.endswith(b"\n"):
        fault("the last line is cut short.", plain.count(b"\n") + 1)
    for at, line in enumerate(plain.removesuffix(b"\n").split(b"\n") if plain else (), 1):
        parts = _LINE.fullmatch(line)
        if parts is None:
            fault("this line is not an entry.", at)
            continue
        stated, body = parts[1].decode(), parts[2]
        intact = sha256(body) == stated
        if not intact:
            fault("this entry was edited: it does not give its hash.", at)
        try:
            version = msgspec.json.decode(body, type=_Version).format
            if intact and version > FORMAT:
                raise CalcError(f"this archive has format {version}. Install a newer calcsheet.")
            entry = msgspec.json.decode(body, type=RegisterEntry)
        except (msgspec.DecodeError, UnicodeError, RecursionError) as error:
            fault(f"this entry cannot be read: {error}.", at)
        else:
            expected = (entries[-1].number + 1, hashes[-1]) if entries else (1, NO_HASH)
            if intact and (entry.number, entry.previous) != expected:
                fault(
                    f"entry {entry.number} does not follow from the line before it: "
                    "an entry was removed, moved or rewritten.",
                    at,
                )
            entries.append(entry)
        hashes.append(stated)
    return Register(text, tuple(entries), tuple(hashes), tuple(faults))
