"""The archive's files, and how they change so that a kill at any point loses nothing.

An add writes the report, the checksums and the longer register into `.work`, then renames each
into place. The register goes first and decides: before it nothing has happened, and after it
the next add can finish the rest. `files.write_files` will not do, as it undoes a failure from
memory and takes the old file away for a moment.
"""

import os
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from filelock import FileLock, Timeout

from calcsheet.archive.register.entries import (
    FORMAT,
    ArchiveFault,
    Register,
    RegisterEntry,
    checksums_of,
    line_of,
    read_register,
    sha256,
)
from calcsheet.errors import CalcError

README, REGISTER, CHECKSUMS, WORK = "README.txt", "register.txt", "SHA256SUMS", ".work"
# File managers leave these in any folder that somebody looks at.
LITTER = {".DS_Store", "Thumbs.db", "desktop.ini"}
WAIT_SECONDS = 120
_TITLE = b"calcsheet archive, format "

# Part of the format: `verify` compares it, so it changes only with FORMAT.
README_TEXT = b"""calcsheet archive, format 1

Signed calculation reports. No special program is needed to read them.
Do not edit, rename or add files here: use `calcsheet archive add`.

reports/      The PDFs, by project and revision. Each name starts with the
              number of its entry in the register. Each PDF holds its own
              signatures and the record of its arithmetic.
SHA256SUMS    In this folder, `sha256sum -c SHA256SUMS` checks every PDF.
register.txt  UTF-8, one line for each PDF, oldest first: a SHA-256, two
              spaces and a JSON object. The hash is that of the object's
              bytes, without the line feed. The object's "previous" is the
              hash of the line before it, or 64 zeros on the first line.
.work/        A lock, and the files of an add that has not finished.

The hash on the last line is the head. Keep a copy of it somewhere else:
only that can show that the register was not cut short or written anew.
`calcsheet archive verify FOLDER --head HASH` checks all of this.
"""


class Folder:
    """An archive's folder, with the locks and the safe writes that keep it whole."""

    def __init__(self, root: Path) -> None:
        self.root = root
        self._work = root / WORK

    @contextmanager
    def reading(self) -> Iterator[None]:
        """Holds off adds where it can: an archive on a read-only disk cannot be locked."""
        with self._plain_errors(), ExitStack() as stack:
            self._require_archive()
            if self._work.is_dir():
                try:
                    stack.enter_context(self._lock())
                except Timeout:
                    raise
                except OSError:
                    pass
            yield

    @contextmanager
    def writing(self) -> Iterator[Register]:
        """Makes the archive if it is new, and finishes or drops an interrupted add."""
        with self._plain_errors():
            if not self._is_new():
                self._require_archive()
            self._work.mkdir(parents=True, exist_ok=True)
            with self._lock():
                if self._is_new():
                    for name, data in ((REGISTER, b""), (CHECKSUMS, b""), (README, README_TEXT)):
                        self.put(name, data)
                register = self.register()
                if not register.faults:
                    self._finish(register)
                yield register

    def read(self, name: str) -> bytes | None:
        """The bytes of a file in the archive, or None if it is missing."""
        path = self.root / name
        return path.read_bytes() if path.is_file() else None

    def register(self) -> Register:
        """The register. If it is missing, that is one of its faults."""
        text = self.read(REGISTER)
        if text is None:
            return Register(
                b"", (), (), (ArchiveFault("missing", REGISTER, "this file is missing."),)
            )
        return read_register(text, REGISTER)

    def put(self, name: str, data: bytes) -> None:
        """Write a file of the archive, whole or not at all."""
        self._stage(name, data)
        self._place(name)

    def append(self, register: Register, entry: RegisterEntry, pdf: bytes) -> None:
        """File a PDF, and add its entry to the register."""
        self._stage(entry.path, pdf)
        self._stage(CHECKSUMS, checksums_of((*register.entries, entry)))
        # Find a folder that cannot be made before the register promises a file in it.
        (self.root / entry.path).parent.mkdir(parents=True, exist_ok=True)
        self.put(REGISTER, register.text + line_of(entry))
        self._place(entry.path)
        self._place(CHECKSUMS)

    def unfinished(self, register: Register) -> list[str]:
        """The files that an interrupted add has registered, but left whole in `.work`."""
        if not register.entries:
            return []
        last, names = register.entries[-1], []
        pdf = self._staged(last.path)
        if pdf and sha256(pdf) == last.sha256 and not (self.root / last.path).exists():
            names.append(last.path)
        staged, placed = self._staged(CHECKSUMS), self.read(CHECKSUMS)
        if (staged, placed) == tuple(map(checksums_of, (register.entries, register.entries[:-1]))):
            names.append(CHECKSUMS)
        return names

    def _finish(self, register: Register) -> None:
        for name in self.unfinished(register):
            self._place(name)
        # Drafts that the register does not account for stay if the checksums disagree with it.
        if self.read(CHECKSUMS) == checksums_of(register.entries):
            for draft in self._work.glob("*.part"):
                draft.unlink()

    def _draft(self, name: str) -> Path:
        return self._work / f"{name.rpartition('/')[2]}.part"

    def _staged(self, name: str) -> bytes | None:
        return self.read(f"{WORK}/{self._draft(name).name}")

    def _stage(self, name: str, data: bytes) -> None:
        with self._draft(name).open("wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        _sync_folder(self._work)

    def _place(self, name: str) -> None:
        (self.root / name).parent.mkdir(parents=True, exist_ok=True)
        self._draft(name).replace(self.root / name)
        for folder in Path(name).parents:
            _sync_folder(self.root / folder)

    def _lock(self) -> FileLock:
        return FileLock(self._work / "lock", timeout=WAIT_SECONDS)

    def _is_new(self) -> bool:
        """Absent, empty, or left by an add that was killed while it made the archive."""
        if not self.root.is_dir():
            return not self.root.exists()
        return all(
            path.name in (WORK, *LITTER)
            or (path.name in (REGISTER, CHECKSUMS) and self.read(path.name) == b"")
            for path in self.root.iterdir()
        )

    def _require_archive(self) -> None:
        title = (self.read(README) or b"").partition(b"\n")[0].strip()
        version = title.removeprefix(_TITLE)
        if title.startswith(_TITLE) and version.isdigit() and int(version) > FORMAT:
            raise CalcError(f"{self.root} has format {int(version)}. Install a newer calcsheet.")
        ours = all((self.root / name).is_file() for name in (REGISTER, CHECKSUMS))
        if not (ours or title.startswith(_TITLE) or self._work.joinpath("lock").is_file()):
            raise CalcError(
                f"{self.root} is not a calcsheet archive. Name the archive's folder first. "
                "`calcsheet archive add` starts an archive in a new or empty folder."
            )

    @contextmanager
    def _plain_errors(self) -> Iterator[None]:
        try:
            yield
        except Timeout:
            raise CalcError(
                f"another calcsheet has held {self.root} for {WAIT_SECONDS} s. Try again later."
            ) from None
        except OSError as error:
            raise CalcError(
                f"cannot use {error.filename or self.root}: {error.strerror or error}. Check the "
                "disk's space and your rights, close the archive's files, and try again."
            ) from None


def _sync_folder(folder: Path) -> None:
    """Makes a rename outlast a power cut. Windows cannot open a folder, and is passed over."""
    with suppress(OSError):
        handle = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(handle)
        finally:
            os.close(handle)
