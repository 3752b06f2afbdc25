"""Where each value, key, dash and comma stands in a YAML text that the reader accepts."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, Literal

import yaml

_BLANK = re.compile(r"(?:[ \n\x85\u2028\u2029]|#.*)*")
_RARE = re.compile(r"[\t\x85\u2028\u2029]")
_KEEPS_BLANK_LINES = re.compile(r"[|>]\d?\+")


@dataclass(slots=True)
class YamlSpan:
    """Where a value stands. `start` is after its anchor; a value left empty has no length."""

    kind: Literal["scalar", "alias", "list", "group"]
    start: int
    end: int
    in_brackets: bool
    anchor: str = ""  # for an alias, the anchor that it names
    style: str = ""  # a scalar's quote, | or >; the bracket that opens a list or a group
    text: str = ""
    entries: list[YamlEntry] = field(default_factory=list)

    @property
    def is_block(self) -> bool:
        """Whether it is a list or a group that is set out by indenting, with no brackets."""
        return bool(self.entries) and not (self.style or self.in_brackets)

    @property
    def is_block_text(self) -> bool:
        """Whether it is text on the lines after | or >."""
        return self.style in ("|", ">")

    def index(self, key: str | int) -> int:
        """Which of its entries has this key or index."""
        return key if isinstance(key, int) else [each.key for each in self.entries].index(key)

    def walk(self) -> Iterator[YamlSpan]:
        """This value, and every value inside it."""
        yield self
        for entry in self.entries:
            yield from entry.value.walk()


@dataclass(slots=True)
class YamlEntry:
    """An item, or a key with its value. `mark` is just after its dash or colon, if it has one."""

    start: int
    key: str | None
    mark: int | None
    value: YamlSpan
    comma: int | None = None


class YamlOutline:
    """Where each value of a YAML text starts and ends."""

    def __init__(self, text: str) -> None:
        self.text = text
        self._events = iter(_events(text))
        self._words: dict[str, str] = {}
        first = next(event for event in self._events if isinstance(event, yaml.NodeEvent))
        self.root = self._span(first, 0, False)

    def find(self, route: Sequence[str | int]) -> YamlSpan:
        """The value that these keys and indexes lead to."""
        span = self.root
        for key in route:
            span = span.entries[span.index(key)].value
        return span

    def line(self, place: int) -> int:
        """The number of a place's line, from 1."""
        return self.text.count("\n", 0, place) + 1

    def line_start(self, place: int) -> int:
        """Where a place's line starts."""
        return self.text.rfind("\n", 0, place) + 1

    def line_end(self, place: int) -> int:
        """Where a place's line ends, before its line feed."""
        end = self.text.find("\n", place)
        return len(self.text) if end < 0 else end

    def column(self, place: int) -> int:
        """How far a place is from the start of its line."""
        return place - self.line_start(place)

    def starts_line(self, place: int) -> bool:
        """Whether only spaces come before it on its line."""
        return not self.text[self.line_start(place) : place].strip(" ")

    def ends_line(self, place: int) -> bool:
        """Whether at most a comment follows."""
        return self._skip(place) >= self.line_end(place)

    def _skip(self, place: int) -> int:
        blank = _BLANK.match(self.text, place)
        return blank.end() if blank else place

    def _span(self, event: Any, place: int, in_brackets: bool) -> YamlSpan:
        """`place` is where the value belongs if it is empty: the parsers differ on that."""
        start, end, anchor = event.start_mark.index, event.end_mark.index, event.anchor or ""
        if isinstance(event, yaml.AliasEvent):
            return YamlSpan(
                "alias", start, end, in_brackets, anchor, text=self._words.get(anchor, "")
            )
        if anchor:
            place = start + 1 + len(anchor)
            start = self._skip(place)
        if not isinstance(event, yaml.ScalarEvent):
            is_list = isinstance(event, yaml.SequenceStartEvent)
            span = YamlSpan("list" if is_list else "group", start, end, in_brackets, anchor)
            # The pair in `[a: 1]` is a group with no brackets of its own.
            span.style = self.text[start] if event.flow_style and self.text[start] in "[{" else ""
            self._fill(span)
            return span
        if not (event.value or event.style):
            start = end = place
        span = YamlSpan("scalar", start, end, in_brackets, anchor, event.style or "")
        span.text = event.value if event.style else event.value.strip()
        if anchor:
            self._words[anchor] = span.text
        if span.is_block_text:
            body = self.text[start:end].removesuffix("\n")
            if not _KEEPS_BLANK_LINES.match(body):
                body = body.rstrip(" \n")
            span.end = self.line_end(start + len(body))
        return span

    def _fill(self, span: YamlSpan) -> None:
        in_brackets = span.in_brackets or bool(span.style)
        place = span.start + len(span.style)
        while not isinstance(event := next(self._events), yaml.CollectionEndEvent):
            start = place = self._skip(place)
            key = mark = None
            if span.kind == "group":
                name = self._span(event, start, in_brackets)
                key, place, event = name.text, name.end, next(self._events)
                if self.text.startswith(":", colon := self._skip(place)):
                    mark = place = colon + 1
            elif not in_brackets:
                mark = place = start + 1
            entry = YamlEntry(start, key, mark, self._span(event, place, in_brackets))
            span.entries.append(entry)
            span.end = place = entry.value.end
            if span.style and self.text.startswith(",", comma := self._skip(place)):
                entry.comma, place = comma, comma + 1
        if span.style and event.end_mark:
            span.end = event.end_mark.index


def _events(text: str) -> list[Any]:
    if yaml.__with_libyaml__ and not _RARE.search(text):
        with suppress(yaml.YAMLError):
            return list(yaml.parse(text, Loader=yaml.CBaseLoader))
    return list(yaml.parse(text, Loader=yaml.BaseLoader))
