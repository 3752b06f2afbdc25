"""Compares an archive's files with its register, and changes nothing."""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from calcsheet.archive.register.entries import NO_HASH, ArchiveFault, Register, checksums_of, sha256
from calcsheet.archive.register.folder import (
    CHECKSUMS,
    LITTER,
    README,
    README_TEXT,
    REGISTER,
    WORK,
    Folder,
)


@dataclass(frozen=True)
class Inspection:
    """What a check of an archive found. `unfinished` means that the last add was interrupted."""

    register: Register
    faults: tuple[ArchiveFault, ...]
    unfinished: bool


def inspect(root: Path, head: str | None = None) -> Inspection:
    """`head` is one that was kept earlier. Entries may have been added since."""
    folder = Folder(root)
    with folder.reading():
        register = folder.register()
        waiting = folder.unfinished(register)
        faults = [*register.faults, *_compare(root, README, sha256(README_TEXT))]
        if CHECKSUMS not in waiting:
            faults += _compare(root, CHECKSUMS, sha256(checksums_of(register.entries)))
        known = {README, REGISTER, CHECKSUMS, *(entry.path for entry in register.entries)}
        faults += (
            ArchiveFault("unregistered", name, "this file is not in the register.")
            for name in _files(root, "")
            if name not in known
        )
    # Filed reports never change, so adds need not wait while they are read.
    for entry in register.entries:
        if entry.path not in waiting:
            faults += _compare(root, entry.path, entry.sha256)
    if head is not None and head not in (NO_HASH, *register.hashes):
        message = (
            f"no entry has the hash {head}: the register was cut short or written anew, "
            "or that is the head of another archive."
        )
        faults.append(ArchiveFault("head", REGISTER, message))
    return Inspection(register, tuple(faults), bool(waiting))


def _compare(root: Path, name: str, digest: str) -> Iterator[ArchiveFault]:
    path = root / name
    try:
        if path.is_symlink():
            yield ArchiveFault("changed", name, "this file has been replaced by a link.")
        elif not path.is_file():
            yield ArchiveFault("missing", name, "this file is missing.")
        else:
            with path.open("rb") as file:
                found = hashlib.file_digest(file, "sha256").hexdigest()
            if found != digest:
                cause = "does not agree with the register" if name == CHECKSUMS else "has changed"
                yield ArchiveFault("changed", name, f"this file {cause}.")
    except OSError as error:
        yield ArchiveFault("unreadable", name, f"this file cannot be read: {error.strerror}.")


def _files(folder: Path, lead: str) -> Iterator[str]:
    for path in sorted(folder.iterdir()):
        name = lead + path.name
        if path.is_dir() and not path.is_symlink():
            if name != WORK:
                yield from _files(path, name + "/")
        elif path.name not in LITTER:
            yield name
