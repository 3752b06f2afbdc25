"""Reads a firm's own templates, which take the place of bundled ones of the same name."""

import os
from pathlib import Path

from calcsheet.errors import CalcError, did_you_mean
from calcsheet.resources import data_folder

# Each file's name, with forward slashes, and its text.
Overrides = tuple[tuple[str, str], ...]

_SUFFIXES = (".html", ".css", ".svg", ".toml")
_MEASURED = ("maths.toml", "fonts.css")
_MAX_FILES, _MAX_BYTES = 200, 5_000_000


def read_overrides(folder: Path) -> Overrides:
    """The name and text of each template in the folder. One that nothing uses is refused."""
    if not folder.is_dir():
        raise CalcError(f"there is no folder of templates '{folder}'.")
    paths = template_files(folder)
    if not 0 < len(paths) <= _MAX_FILES:
        raise CalcError(
            f"'{folder}' should hold 1 to {_MAX_FILES} templates, such as firm.css, "
            f"but has {len(paths)}."
        )
    found = {name: _text(path, folder) for name, path in paths.items()}
    for name in found:
        _need_a_use(name, found, folder)
    return tuple(found.items())


def template_files(folder: Path) -> dict[str, Path]:
    """The folder's files that could be templates, by their names within it."""
    named = {path.relative_to(folder).as_posix(): path for path in folder.rglob("*")}
    return {
        name: path
        for name, path in sorted(named.items())
        if path.suffix.lower() in _SUFFIXES and "/." not in f"/{name}" and path.is_file()
    }


def _text(path: Path, folder: Path) -> str:
    if not Path(os.path.realpath(path)).is_relative_to(os.path.realpath(folder)):
        raise CalcError(f"{path} is a link to a file outside its folder. Copy that file in.")
    try:
        if path.stat().st_size > _MAX_BYTES:
            raise CalcError(f"{path} is over 5 MB, which is too large for a template.")
        text = path.read_text(encoding="utf-8-sig")
    except OSError as error:
        raise CalcError(f"cannot read {path}: {error.strerror}.") from None
    except UnicodeDecodeError:
        text = "\0"
    if "\0" in text:
        raise CalcError(f"{path} is not UTF-8 text. Save it again with that encoding.")
    return text


def _need_a_use(name: str, found: dict[str, str], folder: Path) -> None:
    """A misspelt file would otherwise be passed over without a word."""
    if name in _MEASURED:
        raise CalcError(f"{folder / name} cannot be replaced: lines are measured from it.")
    known = ["firm.css", *template_files(data_folder("templates"))]
    is_layout = name.startswith("layouts/") and name.endswith(("/layout.toml", "/page.html"))
    is_included = any(name in text for other, text in found.items() if other != name)
    if not (name in known or is_layout or is_included):
        hint = did_you_mean(name, known, loose=True) or " Put your own CSS in firm.css."
        raise CalcError(f"{folder / name} replaces no template, and none includes it.{hint}")
