"""A folder of checksummed entries. Whatever goes wrong with it, an entry is only missing."""

import hashlib
import os
import re
from contextlib import suppress
from pathlib import Path

MOST_BYTES = 500_000_000
_LEAST_ON_DISK = 4096
_OURS = re.compile(r"[0-9a-f]{64}(\.[0-9a-f]{12})?\.calcsheet")  # an entry, or its draft
_CHECKSUM = hashlib.sha256().digest_size


def user_folder() -> Path:
    """Where the cache is kept: CALCSHEET_CACHE_DIR, or else the system's place for caches."""
    if named := os.environ.get("CALCSHEET_CACHE_DIR"):
        return Path(named)
    from platformdirs import user_cache_path

    return user_cache_path("calcsheet", appauthor=False)


class Store:
    """Keeps bytes on disk under SHA-256 keys, in hexadecimal, up to a total size."""

    def __init__(self, folder: Path, most_bytes: int = MOST_BYTES) -> None:
        self._folder = folder.absolute() / "printed"
        self._most_bytes = most_bytes
        self._largest = most_bytes // 4  # so that one entry cannot push out all the others
        self._has_grown = False

    def get(self, key: str) -> bytes | None:
        path = self._path(key)
        try:
            if not path.is_file() or path.stat().st_size > self._largest + _CHECKSUM:
                return None
            entry = path.read_bytes()
        except OSError:
            return None
        data = entry[_CHECKSUM:]
        if entry[:_CHECKSUM] != _checksum(key, data):
            return None
        with suppress(OSError):
            os.utime(path)
        return data

    def put(self, key: str, data: bytes) -> None:
        if len(data) > self._largest:
            return
        self._has_grown = True
        draft = self._path(f"{key}.{os.urandom(6).hex()}")
        try:
            with suppress(OSError):
                self._folder.mkdir(mode=0o700, parents=True, exist_ok=True)  # clients' reports
                with draft.open("xb") as file:
                    file.writelines((_checksum(key, data), data))
                draft.replace(self._path(key))
        finally:
            with suppress(OSError):
                draft.unlink()

    def trim(self) -> None:
        """Deletes the entries that were used longest ago, until the rest are within the limit."""
        if not self._has_grown:
            return
        total = 0
        for _, size, path in sorted(self._entries(), reverse=True):
            total += max(size, _LEAST_ON_DISK)
            if total > self._most_bytes:
                with suppress(OSError):
                    path.unlink()

    def _entries(self) -> list[tuple[int, int, Path]]:
        found = []
        with suppress(OSError), os.scandir(self._folder) as files:
            for file in files:
                with suppress(OSError):  # another build may have just deleted it
                    if _OURS.fullmatch(file.name) and file.is_file(follow_symlinks=False):
                        about = file.stat()
                        found.append((about.st_mtime_ns, about.st_size, Path(file.path)))
        return found

    def _path(self, name: str) -> Path:
        return self._folder / f"{name}.calcsheet"


def _checksum(key: str, data: bytes) -> bytes:
    """It covers the key, so that an entry under another's name is refused."""
    checksum = hashlib.sha256(key.encode())
    checksum.update(data)
    return checksum.digest()
