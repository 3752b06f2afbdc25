"""Turns a tab's unsaved edits into the bytes that Save would write."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from msgspec import Struct, field

from calcsheet.errors import CalcError
from calcsheet.jobs.editing.inputs import with_inputs
from calcsheet.preview.outline import Home


class Edit(Struct, frozen=True, forbid_unknown_fields=True):
    """`base` is what the file held when the edit began. None is an input that is not given.

    `path` leads through groups but never into a list, whose rows an editor may have moved.
    """

    home: str
    path: tuple[str, ...]
    base: Any
    value: Any

    def __post_init__(self) -> None:
        if not (self.path and all(it is None or _is_typed(it) for it in (self.base, self.value))):
            raise ValueError("an edit needs a path, and values made of text")


class Refusal(Struct, frozen=True):
    """In a clash, `theirs` is what the file holds now."""

    home: str
    path: tuple[str, ...]
    message: str
    clash: bool = False
    theirs: Any = None


class Applied(Struct):
    """`files` has every file that the form shows, edited or not."""

    files: dict[Path, bytes]
    values: dict[str, Any]  # by home, as edited
    refusals: list[Refusal] = field(default_factory=list)


def apply_edits(homes: Mapping[str, Home], edits: Iterable[Edit]) -> Applied:
    """The files with the edits typed in, and the edits that had to be refused."""
    values: dict[str, Any] = {key: home.values for key, home in homes.items()}
    applied = Applied({home.path: home.data for home in homes.values()}, values)
    touched: dict[tuple[str, str], Edit] = {}
    for edit in (edit for edit in edits if edit.value != edit.base):
        if refusal := _refusal(homes.get(edit.home), edit):
            applied.refusals.append(refusal)
        else:
            values[edit.home] = _with(values[edit.home], edit.path, edit.value)
            touched[edit.home, edit.path[0]] = edit
    for (key, name), edit in touched.items():
        home, value = homes[key], values[key].get(name)
        if value == home.values.get(name):
            continue
        try:
            if value is None and home.declares and not isinstance(home.written.get(name), dict):
                raise CalcError("has no value. The sheet needs one.")
            data = applied.files[home.path]
            applied.files[home.path] = with_inputs(data, home.file, {name: value}, home.at)
        except CalcError as error:
            applied.refusals.append(Refusal(key, edit.path, str(error)))
    return applied


def _refusal(home: Home | None, edit: Edit) -> Refusal | None:
    if home is None:
        message = "its file cannot be read, or is no longer part of this calculation."
        return Refusal(edit.home, edit.path, message)
    theirs: Any = home.values
    for part in edit.path:
        theirs = theirs.get(part) if isinstance(theirs, dict) else None
    if theirs in (edit.base, edit.value):
        return None
    now = "no longer gives it" if theirs is None else f"now has {_spelt(theirs)}"
    message = f"changed in an editor too: {home.file} {now}."
    return Refusal(edit.home, edit.path, message, clash=True, theirs=theirs)


def _with(group: Any, path: Sequence[str], value: Any) -> Any:
    if not path:
        return value
    members = dict(group) if isinstance(group, dict) else {}
    members[path[0]] = _with(members.get(path[0]), path[1:], value)
    return {name: member for name, member in members.items() if member is not None}


def _spelt(value: Any) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key}: {_spelt(item)}" for key, item in value.items()) + "}"
    return f"[{', '.join(map(_spelt, value))}]" if isinstance(value, list) else str(value)


def _is_typed(value: object, depth: int = 0) -> bool:
    if isinstance(value, list | dict) and depth < 40:
        items = value.values() if isinstance(value, dict) else value
        return all(_is_typed(item, depth + 1) for item in items)
    return isinstance(value, str)
