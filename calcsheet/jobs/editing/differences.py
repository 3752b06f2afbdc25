"""The smallest steps that take a file from its old tree to a new one."""

from collections.abc import Iterator
from typing import Any

from msgspec import Struct

from calcsheet.inputs.entries import InputPath
from calcsheet.jobs.editing.matching import matched
from calcsheet.jobs.editing.outline import YamlOutline, YamlSpan
from calcsheet.jobs.editing.spelling import Verbatim


class Replace(Struct, frozen=True):
    """Gives the entry at `route` a new value."""

    route: InputPath
    value: Any


class Insert(Struct, frozen=True):
    """Adds to the list or group at `route`. An item that only moves brings its `comment`."""

    route: InputPath
    index: int
    key: str | None
    value: Any
    comment: str = ""


class Remove(Struct, frozen=True):
    """Takes an entry out of the list or group at `route`."""

    route: InputPath
    index: int


EditStep = Replace | Insert | Remove


def differences(outline: YamlOutline, route: InputPath, old: Any, new: Any) -> Iterator[EditStep]:
    """The steps from `old` to `new`. Each route holds once the steps before it are taken."""
    if old == new:
        return
    span = outline.find(route)
    if span.kind == "alias":
        yield Replace(route, _overriding(span, old, new))
    elif span.kind == "group" and isinstance(new, dict) and _can_hold(span, old, new):
        yield from _of_group(outline, route, old, new)
    elif span.kind == "list" and isinstance(new, list) and _can_hold(span, old, new):
        yield from _of_list(outline, route, old, new)
    else:
        # Entry by entry, so that the comments between them stay.
        if span.is_block or (span.entries and span.style and new is None):
            yield from (Remove(route, index) for index in reversed(range(len(span.entries))))
        if new is not None or not (span.is_block or span.kind == "group"):
            yield Replace(route, new)


def _can_hold(span: YamlSpan, old: Any, new: Any) -> bool:
    if span.is_block:
        return bool(new)
    return bool(span.style) or old.keys() == new.keys()


def _overriding(alias: YamlSpan, old: Any, new: Any) -> Any:
    """A shared group stays shared but for the keys that differ."""
    if not (isinstance(old, dict) and isinstance(new, dict) and old.keys() <= new.keys()):
        return new
    own = {key: value for key, value in new.items() if key not in old or old[key] != value}
    return {"<<": Verbatim(f"*{alias.anchor}"), **own}


def _of_group(
    outline: YamlOutline, route: InputPath, old: dict[str, Any], new: dict[str, Any]
) -> Iterator[EditStep]:
    keys = [entry.key for entry in outline.find(route).entries]
    for key in keys:
        if key in old and key in new:
            yield from differences(outline, (*route, key), old[key], new[key])
    index = keys.index("<<") + 1 if "<<" in keys else 0
    for key, value in new.items():
        if key in keys:
            index = keys.index(key) + 1
        elif key not in old or old[key] != value:
            yield Insert(route, index, key, value)
            keys.insert(index, key)
            index += 1
    for index in reversed(range(len(keys))):
        if keys[index] in old and keys[index] not in new:
            yield Remove(route, index)


def _of_list(
    outline: YamlOutline, route: InputPath, old: list[Any], new: list[Any]
) -> Iterator[EditStep]:
    span, pairs = outline.find(route), matched(old, new)
    for was, now in pairs:
        if was is not None and now is not None:
            yield from differences(outline, (*route, was), old[was], new[now])
    leaving = [was for was, now in pairs if was is not None and now is None]
    for index, (was, now) in enumerate(pairs):
        if was is None and now is not None:
            moved = next((each for each in leaving if old[each] == new[now]), None)
            if moved is None:
                yield Insert(route, index, None, new[now])
            else:
                leaving.remove(moved)
                yield Insert(route, index, None, *_as_typed(outline, span, moved))
    yield from (Remove(route, i) for i in reversed(range(len(pairs))) if pairs[i][1] is None)


def _as_typed(outline: YamlOutline, span: YamlSpan, index: int) -> tuple[Verbatim, str]:
    """An item with its dash, and the comment after it if that is about this item alone."""
    entry = span.entries[index]
    end = entry.value.end
    after = entry.comma + 1 if entry.comma == end else end
    is_alone = span.is_block or (outline.starts_line(entry.start) and outline.ends_line(after))
    comment = outline.text[after : outline.line_end(after)] if is_alone else ""
    return Verbatim(outline.text[entry.start : end]), comment
