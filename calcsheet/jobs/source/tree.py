"""A file's content as a tree of typed text that remembers where each part stood."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, NamedTuple

from msgspec import Struct


class Position(NamedTuple):
    """A line and a column, from 1."""

    line: int
    column: int


class Scalar(Struct, frozen=True):
    """A single value, as text.

    `raw` is the value as it stands in the file, with any quotes and line breaks.
    """

    place: Position
    text: str | None
    raw: str = ""


class Items(Struct, frozen=True):
    """A list."""

    place: Position
    items: list[YamlNode]


class Field(NamedTuple):
    """The value under one key, and where that key stands."""

    key_place: Position
    value: YamlNode


class Fields(Struct, frozen=True):
    """A group of keys."""

    place: Position
    fields: dict[str, Field]


YamlNode = Scalar | Items | Fields


def is_empty(node: YamlNode) -> bool:
    """Whether nothing was typed."""
    return isinstance(node, Scalar) and node.text is None


def plain(node: YamlNode | None, blank: str | None = None) -> Any:
    """Nested dicts and lists of text, with `blank` for an empty value."""
    if isinstance(node, Fields):
        return {key: plain(field.value, blank) for key, field in node.fields.items()}
    if isinstance(node, Items):
        return [plain(item, blank) for item in node.items]
    return blank if node is None or node.text is None else node.text


def children(node: YamlNode | None) -> list[YamlNode]:
    """The values directly inside a group or a list."""
    if isinstance(node, Fields):
        return [field.value for field in node.fields.values()]
    return node.items if isinstance(node, Items) else []


def child(node: YamlNode | None, key: str | int) -> Field | None:
    """What a group holds under a key, or a list at an index, and where that stands."""
    if isinstance(node, Items) and isinstance(key, int) and key < len(node.items):
        return Field(node.items[key].place, node.items[key])
    return node.fields.get(key) if isinstance(node, Fields) and isinstance(key, str) else None


def node_at(node: YamlNode | None, path: Iterable[str | int]) -> YamlNode | None:
    """The value that keys and indexes lead to, if there is one."""
    for key in path:
        node = found.value if (found := child(node, key)) else None
    return node


def locate(node: YamlNode, path: Iterable[str | int]) -> Position:
    """Where the path's last key or item stands or, if it is absent, the nearest one above it."""
    place = node.place
    for part in path:
        if not (found := child(node, part)):
            break
        place, node = found
    return place
