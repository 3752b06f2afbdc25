"""Runs a Python sheet in a process of its own, so that no run inherits another's modules."""

import os
import subprocess
import sys
import sysconfig
from contextlib import suppress
from hashlib import file_digest
from importlib.util import source_from_cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import msgspec

from calcsheet.api.loading import calculate
from calcsheet.errors import CalcError, FileError, Problem, file_error, problems_of
from calcsheet.jobs import WorkedFile
from calcsheet.trace.document import from_json, to_json

_LONGEST_RUN = 60


class _Result(msgspec.Struct):
    """`problems` are warnings if there is a trace, and errors if there is none."""

    problems: tuple[Problem, ...]
    trace: bytes = b""
    options: dict[str, str] = {}
    read: dict[bytes, bytes] = {}


class _Reading:
    """An audit hook that notes what each file held when it was first opened, unless it is ours."""

    def __init__(self) -> None:
        self._digests: dict[Path, bytes] = {}
        self._written: set[Path] = set()
        libraries = [sysconfig.get_path(name) for name in ("stdlib", "purelib", "platlib")]
        self._ignored = [str(Path(__file__).parents[1]), *libraries, "/dev", "/proc", "/sys"]

    def __call__(self, event: str, arguments: tuple[Any, ...]) -> None:
        if event == "open" and not isinstance(arguments[0], int):
            with suppress(OSError, ValueError):
                self._note(Path(os.fsdecode(arguments[0])).absolute(), arguments[2])

    def _note(self, path: Path, flags: int) -> None:
        if path in self._digests and not flags & (os.O_WRONLY | os.O_RDWR):
            return
        if any(map(path.is_relative_to, self._ignored)) or path.is_dir():
            return
        if flags & (os.O_WRONLY | os.O_RDWR):
            self._written.add(path)
        elif path.suffix == ".pyc":
            self._note(Path(source_from_cache(path)), flags)
        else:
            self._digests[path] = b""  # first, since the next lines call this hook again
            if path.is_file():
                with path.open("rb") as file:
                    self._digests[path] = file_digest(file, "sha256").digest()

    @property
    def read(self) -> dict[bytes, bytes]:
        """What the script itself writes is no reason to run it again."""
        found = self._digests.items()
        return {os.fsencode(path): it for path, it in found if path not in self._written}


def run_apart(path: Path, read: dict[Path, bytes]) -> WorkedFile:
    """Even if it fails, `read` gains the SHA-256 of each file read: empty for one not found."""
    with TemporaryDirectory() as folder:
        file = Path(folder) / "result"
        # Cached bytecode would hide a second edit to a module within the same second.
        command = [sys.executable, "-B", "-P", "-m", __name__, str(path), str(file)]
        nothing = subprocess.DEVNULL
        try:
            done = subprocess.run(command, stdin=nothing, stderr=nothing, timeout=_LONGEST_RUN)
        except subprocess.TimeoutExpired:
            message = f"the file was stopped after {_LONGEST_RUN} seconds. Does a loop never end?"
            raise file_error(message, path) from None
        if not file.exists():
            message = f"Python stopped with status {done.returncode} before the file had run."
            raise file_error(message, path)
        result = msgspec.msgpack.decode(file.read_bytes(), type=_Result)
    read.update({Path(os.fsdecode(name)): digest for name, digest in result.read.items()})
    if not result.trace:
        raise FileError(result.problems)
    options = {key: Path(it) if key == "templates" else it for key, it in result.options.items()}
    return WorkedFile(from_json(result.trace), options, result.problems, name=path.stem)


def _run(path: Path) -> _Result:
    try:
        calculation = calculate(path)
    except CalcError as error:
        return _Result(problems_of(error, str(path)))
    options = {key: str(value) for key, value in calculation.options.items() if value}
    return _Result(calculation.warnings, to_json(calculation.trace), options)


if __name__ == "__main__":
    _script, _target = map(Path, sys.argv[1:])
    _reading = _Reading()
    sys.addaudithook(_reading)
    _result = _run(_script)
    _result.read = _reading.read
    _target.write_bytes(msgspec.msgpack.encode(_result))
