"""The one gate for the files of a run."""

import os
import posixpath
import re
from collections.abc import Iterable, Mapping
from pathlib import Path, PureWindowsPath
from types import MappingProxyType
from typing import Literal

from calcsheet.errors import CalcError, did_you_mean
from calcsheet.jobs.source.decoding import SourceText, decode, read_bytes, within_limit
from calcsheet.trace.recording import images
from calcsheet.trace.steps import Image

MAX_FILES = 1000
MAX_TOTAL_BYTES = 500_000_000
ALL_SAVED: Mapping[Path, bytes] = MappingProxyType({})

_ADDRESS = re.compile(r"//|[A-Za-z][\w+.-]+:")


class Sources:
    """Admits files in `root` and in `allowed`. `files` keeps each one read, by its real path.

    The bytes in `unsaved` stand in for those of text and data files. They admit no file.
    """

    def __init__(
        self, root: Path, allowed: Iterable[Path] = (), unsaved: Mapping[Path, bytes] = ALL_SAVED
    ) -> None:
        self.owner = "job"  # or "project": whose folder messages call the root
        self.root = real_path(root)
        self.files: dict[Path, bytes] = {}
        # Each path as the jobs spell it from the root, with the real one that it leads to.
        self.spelt: dict[str, Path] = {}
        self.entry = ""  # the name of the first file read
        self.untold = ""  # why those spellings cannot stand for the files, if they cannot
        self.private = False  # a file says `sources: false`
        self._folders: dict[Path, dict[str, None]] = {self.root: {".": None}}
        self._open = (self.root, *map(real_path, allowed))
        self._images: dict[Path, Image] = {}
        self._unsaved = {real_path(path): data for path, data in unsaved.items()}
        self._bytes = 0

    def find(self, folder: Path, typed: str, what: Literal["file", "folder"] = "file") -> Path:
        """What `typed` names from `folder`, if it exists and, links followed, is admitted."""
        name = typed.replace("\\", "/")
        # Resolving a network path would already contact its server.
        if _ADDRESS.match(name):
            raise CalcError(
                f"'{typed}' is a network address, which a {self.owner} never reads. "
                f"Copy the {what} into the {self.owner}'s folder."
            )
        outside = CalcError(
            f"'{typed}' is not a {what} inside the {self.owner}'s folder. "
            "Copy it there and give a relative path, or allow its folder with --allow."
        )
        if PureWindowsPath(name).drive and not Path(name).is_absolute():
            raise outside
        try:
            path = real_path(folder / name)
            if not self._admits(path):
                raise outside
            if not (path.is_file() if what == "file" else path.is_dir()):
                beside = path.parent.glob("*") if self._admits(path.parent) else ()
                hint = did_you_mean(path.name, (item.name for item in beside))
                raise CalcError(f"there is no {what} '{typed}' in the {self.owner}'s folder.{hint}")
        except (OSError, ValueError):
            raise CalcError(f"'{typed}' is not a usable file name.") from None
        self._note(real_path(folder), name, path)
        return path

    def _note(self, folder: Path, name: str, path: Path) -> None:
        if PureWindowsPath(name).anchor:
            self.untold = f"'{name}' is an absolute path. Give a relative one"
            return
        for start in list(self._folders.get(folder, ())):
            spelling = posixpath.normpath(f"{start}/{name}")
            if self.spelt.setdefault(spelling, path) != path:
                self.untold = f"through links, '{spelling}' names two files. Copy them in"
            self._folders.setdefault(path.parent, {})[posixpath.dirname(spelling) or "."] = None

    def text(self, path: Path, name: str) -> SourceText:
        """The text of a file.

        `path` comes from `find`, or from the user's own command. Raises FileError.
        """
        real = real_path(path)
        if not self.files:
            self.entry = path.name
            self.spelt[path.name] = real
        if real not in self.files:
            data = self._unsaved.get(real)
            self._keep(real, read_bytes(path, name) if data is None else within_limit(data, name))
        return decode(self.files[real], name)

    def data(self, path: Path, limit: int) -> bytes:
        """The bytes of a file that comes from `find`."""
        if path not in self.files:
            try:
                if (data := self._unsaved.get(path)) is None:
                    with path.open("rb") as file:
                        data = file.read(limit + 1)
            except OSError as error:
                raise CalcError(f"cannot read '{path.name}': {error.strerror}.") from None
            if len(data) > limit:
                raise CalcError(f"'{path.name}' is over the limit of {limit // 10**6} MB.")
            self._keep(path, data)
        return self.files[path]

    def image(self, folder: Path, typed: str) -> Image:
        """An image that a file in `folder` names."""
        path = self.find(folder, typed)
        if path not in self._images:
            self._images[path] = images.read_image(path)
            self._keep(path, self._images[path].data)
        return self._images[path]

    def _admits(self, path: Path) -> bool:
        return any(path.is_relative_to(place) for place in self._open)

    def _keep(self, path: Path, data: bytes) -> None:
        self._bytes += len(data)
        if len(self.files) >= MAX_FILES or self._bytes > MAX_TOTAL_BYTES:
            self._images.pop(path, None)
            raise CalcError(
                f"one run reads at most {MAX_FILES:,} files, "
                f"of {MAX_TOTAL_BYTES // 10**6} MB together."
            )
        self.files[path] = data


def shown_path(beside: str, typed: str) -> str:
    """How messages name the file that is typed in the file `beside`."""
    return os.path.normpath(Path(beside).parent / typed.replace("\\", "/"))


def real_path(path: Path) -> Path:
    """The path with every link followed. Unlike Path.resolve, this never raises for a circle."""
    return Path(os.path.realpath(path))
