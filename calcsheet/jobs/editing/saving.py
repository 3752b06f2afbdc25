"""Replaces a user's file whole or not at all, and never over somebody else's edit."""

import errno
import os
import shutil
import sys
import threading
from contextlib import suppress
from pathlib import Path

from calcsheet.errors import CalcError
from calcsheet.jobs.source.files import real_path

_LOCKED = "it is read-only or open in another program, or you may not write in its folder."
_ADVICE = {
    errno.ENOSPC: "the disk is full. Free some space.",
    errno.EACCES: _LOCKED,
    errno.EPERM: _LOCKED,
}
_SAVING = threading.Lock()


class ChangedOnDiskError(CalcError):
    """The file no longer holds the bytes from which the new ones were made."""


def replace_file(path: Path, expected: bytes, new: bytes) -> None:
    """Save `new` in a file that still holds `expected`. Links and permissions are kept."""
    real = real_path(path)
    spare = real.with_name(f".calcsheet-{os.urandom(6).hex()}.tmp")
    try:
        with _SAVING:
            _require_unchanged(real, expected, path)
            if new == expected:
                return
            _require_writable(real)
            _write_like(real, spare, new)
            # Editors take no lock, so the last look comes after the slow write.
            _require_unchanged(real, expected, path)
            spare.replace(real)
    except OSError as error:
        advice = _ADVICE.get(error.errno or 0) or f"{error.strerror or error}."
        raise CalcError(f"cannot save {path}: {advice}") from None
    finally:
        with suppress(OSError):
            spare.unlink()


def _require_unchanged(real: Path, expected: bytes, shown: Path) -> None:
    if not real.is_file():
        raise ChangedOnDiskError(f"{shown} has been moved or deleted, so nothing was saved.")
    with real.open("rb") as file:
        if file.read(len(expected) + 1) != expected:
            raise ChangedOnDiskError(
                f"{shown} has been changed by another program, so nothing was saved. "
                "Look at that change, then save again."
            )


def _require_writable(real: Path) -> None:
    """Renaming would get round a read-only mark, and so would an administrator's rights."""
    if not real.stat().st_mode & 0o222:
        raise PermissionError(errno.EACCES, "read-only")
    real.open("r+b").close()


def _write_like(model: Path, path: Path, data: bytes) -> None:
    with open(path, "xb", opener=lambda name, flags: os.open(name, flags, 0o600)) as file:
        if sys.platform != "win32":
            status = model.stat()
            # Only root may give a file away, but any member may keep its group.
            for owner in ((-1, status.st_gid), (status.st_uid, -1)):
                with suppress(OSError):
                    os.fchown(file.fileno(), *owner)
        # Before the write, so that the time of the last change is not the old one.
        with suppress(PermissionError):  # some network drives have no permissions to set
            shutil.copystat(model, path)
        file.write(data)
        file.flush()
        os.fsync(file.fileno())
