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


def plain(node: YamlNode) -> Any:
    """Nested dicts and lists of text, with None for an empty value."""
    if isinstance(node, Fields):
        return {key: plain(field.value) for key, field in node.fields.items()}
    if isinstance(node, Items):
        return [plain(item) for item in node.items]
    return node.text


def locate(node: YamlNode, path: Iterable[str | int]) -> Position:
    """Where the path's last key or item stands or, if it is absent, the nearest one above it."""
    place = node.place
    for part in path:
        if isinstance(node, Fields) and part in node.fields:
            place, node = node.fields[str(part)]
        elif isinstance(node, Items) and isinstance(part, int) and part < len(node.items):
            node = node.items[part]
            place = node.place
        else:
            break
    return place
