"""Notices when a file that a run read, or looked for, changes.

Files are polled and compared by content. That works on network drives, and for editors that save
by renaming another file into place.
"""

import os
import time
from collections.abc import Iterable, Iterator, Mapping
from hashlib import sha256
from itertools import islice
from pathlib import Path
from threading import Event, Lock

from calcsheet.jobs import Sources
from calcsheet.report.own_templates import template_files

_PAUSE = 0.015
_CLOCK_GRAIN = 3.0  # two saves this many seconds apart may have the same time on some disks
_MOST_FOLDERS = 300


class Watcher:
    """`version` rises whenever a watched path is found to have changed."""

    def __init__(self) -> None:
        self.closing = Event()
        self._version = 0
        self._seen: dict[Path, bytes] = {}
        self._settled: dict[Path, tuple[object, bytes]] = {}
        self._lock = Lock()

    def version(self) -> int:
        """A number that changes whenever a watched file does."""
        with self._lock:
            self._see({path: self._digest(path) for path in self._seen})
            return self._version

    def watch(self, read: Mapping[Path, bytes], others: Iterable[Path], *, keep: bool) -> None:
        """`read` has the digest of what the run got, so that a save during the run is noticed."""
        with self._lock:
            now = {path: self._seen.get(path) or self._digest(path) for path in others}
            now.update(read)
            self._see(now)
            if not keep:
                self._seen = now

    def is_unchanged(self, read: Mapping[Path, bytes]) -> bool:
        """Whether each of these files still has this digest."""
        with self._lock:
            return all(self._digest(path) == digest for path, digest in read.items())

    def wait(self, since: int, seconds: float) -> int:
        """The version, as soon as it is not `since` or the time is up."""
        deadline = time.monotonic() + seconds
        while True:
            start = time.monotonic()
            if (version := self.version()) != since or start > deadline:
                return version
            # However many the files, most of the time goes in sleep.
            if self.closing.wait(max(_PAUSE, 10 * (time.monotonic() - start))):
                return version

    def _see(self, now: Mapping[Path, bytes]) -> None:
        self._version += any(self._seen.get(path, new) != new for path, new in now.items())
        self._seen.update(now)

    def _digest(self, path: Path) -> bytes:
        try:
            status = path.stat()
            marks = status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino
            if path in self._settled and self._settled[path][0] == marks:
                return self._settled[path][1]
            is_old = abs(time.time() - status.st_mtime) > _CLOCK_GRAIN
            digest = _digest_of(path)
        except (OSError, ValueError):
            return b""
        if is_old:
            self._settled[path] = marks, digest
        return digest


def digests(files: Mapping[Path, bytes]) -> dict[Path, bytes]:
    """The SHA-256 of each file's bytes."""
    return {path: sha256(data).digest() for path, data in files.items()}


def _digest_of(path: Path) -> bytes:
    if path.is_dir():
        names = sorted(filter(_is_plain, (each.name for each in path.iterdir())))
        return sha256(ascii(names).encode()).digest()
    return sha256(path.read_bytes()).digest() if path.is_file() else b""


def _is_plain(name: str) -> bool:
    return not name.startswith((".", "__pycache__"))


def named_in(sources: Sources) -> Iterator[Path]:
    """By their spelling too, since a link may be pointed elsewhere; and a firm's templates."""
    for spelling, path in sources.spelt.items():
        yield from (path, sources.root / spelling)
        if path.is_dir():
            yield from templates_in(path)


def templates_in(folder: Path) -> list[Path]:
    """What to watch in a folder of templates."""
    return [*folders_under([folder]), *template_files(folder).values()]


def folders_under(roots: Iterable[Path]) -> Iterator[Path]:
    """Where a missing file could appear."""
    for root in roots:
        yield root
        for folder, inner, _ in islice(os.walk(root), _MOST_FOLDERS):
            inner[:] = filter(_is_plain, inner)
            yield Path(folder)
