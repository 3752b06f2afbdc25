"""Reads YAML without interpreting it: `0123`, `1.10` and `NO` stay the text that was typed."""

import re
from typing import Any, NamedTuple

import yaml

from calcsheet.errors import FileError, Problem
from calcsheet.jobs.source.decoding import SourceText
from calcsheet.jobs.source.tree import Field, Fields, Items, Position, Scalar, YamlNode, children

MAX_DEPTH = 40
MAX_NODES = 500_000
MAX_CHARACTERS = 10_000_000

_WIDE_SPACE = r"[\xa0\u2000-\u200a\u202f]"
_LAYOUT_SPACE = re.compile(rf"(?:^|(?<=:))(?:[ -]|{_WIDE_SPACE})+", re.MULTILINE)
_ENDS_IN_NUMBER = re.compile(r"(?<![\w^])\d+\Z")
_COMMA_DIGITS = re.compile(r",\d+")
_NUMBER_SIGN = re.compile(r" +(#\d+)")
UNPRINTABLE = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
# Tabs, rare line breaks, directives, and a comment hard against the start of a block of text.
_READ_DIFFERENTLY = re.compile(r"[\t\r\x85\u2028\u2029\ufeff]|^%|[|>][-+0-9]*#", re.MULTILINE)
_SURROGATE_PAIR = re.compile(r"[\ud800-\udbff][\udc00-\udfff]")


class Document(NamedTuple):
    """The tree of a YAML file.

    `problems` are the faults that reading could go on from; the tree is not fit to use.
    """

    root: YamlNode
    problems: tuple[Problem, ...]
    warnings: tuple[Problem, ...]


def read_yaml(source: SourceText) -> Document:
    """Read a file's text into a tree."""
    text = plain_spaces(source.text)
    root, problems, warnings = _quickly(text, source.name) or _carefully(text, source.name)
    return Document(root, problems, (*source.warnings, *warnings))


def _quickly(text: str, name: str) -> Document | None:
    """By libyaml, if it is installed and the text is faultless and reads the same either way."""
    if not yaml.__with_libyaml__ or _READ_DIFFERENTLY.search(text):
        return None
    builder = _Builder(text, name, yaml.CBaseLoader)
    try:
        root = builder.document()
    except (yaml.YAMLError, FileError, ValueError):
        return None
    if builder.problems or builder.is_unusual:
        return None
    return Document(root, (), tuple(builder.warnings))


def _carefully(text: str, name: str) -> Document:
    """By PyYAML's own parser, whose errors `explain` knows."""
    from calcsheet.jobs.source.yaml_errors import explain

    builder = _Builder(text, name, _Loader)
    try:
        root = builder.document()
    except yaml.YAMLError as error:
        raise FileError([*builder.problems, *explain(error, text, name)]) from None
    return Document(root, tuple(builder.problems), tuple(builder.warnings))


def plain_spaces(text: str) -> str:
    """Pasted spaces and tabs become spaces, but not tabs that indent: their width is unknown."""
    if not text.isascii():
        text = _LAYOUT_SPACE.sub(lambda match: re.sub(_WIDE_SPACE, " ", match[0]), text)
    if "\t" not in text:
        return text
    lines = []
    for line in text.split("\n"):
        body = line.lstrip(" \t")
        start = len(line) - len(body) if body and not body.startswith("#") else 0
        lines.append(line[:start] + line[start:].replace("\t", " "))
    return "\n".join(lines)


class _Loader(yaml.BaseLoader):
    def fetch_double(self) -> None:
        start = self.get_mark()
        try:
            super().fetch_double()
        except (ValueError, OverflowError):
            # PyYAML lets Python's own error out for an escape beyond U+10FFFF.
            raise yaml.MarkedYAMLError("double-quoted", start, "bad escape", start) from None


class _Builder:
    def __init__(self, text: str, name: str, loader: Any) -> None:
        self.is_unusual = False  # it holds something that the two parsers treat differently
        self.problems: list[Problem] = []
        self.warnings: list[Problem] = []
        self._text = text
        self._name = name
        self._events = yaml.parse(text, Loader=loader)
        self._anchors: dict[str, YamlNode] = {}
        self._nodes = self._characters = 0

    def document(self) -> YamlNode:
        root: YamlNode = Scalar(Position(1, 1), None)
        seen = False
        for event in self._events:
            empty = isinstance(event, yaml.ScalarEvent) and not event.value
            self.is_unusual |= empty
            if isinstance(event, yaml.NodeEvent) and not empty:
                if seen:
                    message = "a second document starts here, after '---'. Keep one job to a file."
                    raise self._fatal(message, _place(event))
                root, seen = self._node(event, 0, False), True
        return root

    def _node(self, event: Any, depth: int, in_brackets: bool) -> YamlNode:
        place = _place(event)
        if isinstance(event, yaml.AliasEvent):
            return self._alias(str(event.anchor), place, depth)
        self._count(place, depth, getattr(event, "value", ""))
        if event.tag is not None:
            self._fault("'!' starts a YAML tag, which a job cannot have. Quote the text.", place)
        node: YamlNode
        if isinstance(event, yaml.ScalarEvent):
            node = self._scalar(event, place, in_brackets)
        elif isinstance(event, yaml.SequenceStartEvent):
            node = Items(place, self._children(event, depth))
        else:
            node = Fields(place, self._fields(self._children(event, depth)))
        if event.anchor:
            self._anchors[event.anchor] = node
        return node

    def _children(self, start: Any, depth: int) -> list[YamlNode]:
        found = []
        while not isinstance(event := next(self._events), yaml.CollectionEndEvent):
            found.append(self._node(event, depth + 1, bool(start.flow_style)))
        return found

    def _fields(self, nodes: list[YamlNode]) -> dict[str, Field]:
        fields: dict[str, Field] = {}
        for key, value in zip(nodes[::2], nodes[1::2], strict=True):
            if not isinstance(key, Scalar) or not key.text:
                message = "a name is expected here. Put text that starts with { or [ in quotes."
                self._fault(message, key.place)
            elif key.text in fields:
                first = fields[key.text].key_place.line
                message = f"'{key.text}' is given twice, here and on line {first}. Remove one."
                self._fault(message, key.place)
            else:
                fields[key.text] = Field(key.place, value)
        return self._merged(fields)

    def _merged(self, fields: dict[str, Field]) -> dict[str, Field]:
        if "<<" in fields:
            place, shared = fields.pop("<<")
            for base in shared.items if isinstance(shared, Items) else [shared]:
                if isinstance(base, Fields):
                    fields = {**base.fields, **fields}
                else:
                    self._fault("'<<' takes a group of names, as in '<<: *slab'.", place)
        return fields

    def _scalar(self, event: Any, place: Position, in_brackets: bool) -> Scalar:
        text, end = event.value, event.end_mark.index
        raw = self._text[event.start_mark.index : end]
        if event.style:
            # JSON writers spell a character beyond U+FFFF as two escapes.
            text = _SURROGATE_PAIR.sub(_join_pair, text)
            if UNPRINTABLE.search(text):
                message = (
                    "a backslash in double quotes made a control character. Use 'single' ones."
                )
                self._fault(message, place)
            return Scalar(place, UNPRINTABLE.sub("", text), raw)
        if not text or (in_brackets and "?" in text):
            self.is_unusual = True
        after = _COMMA_DIGITS.match(self._text, end) if in_brackets else None
        if after and (before := _ENDS_IN_NUMBER.search(text)):
            self._fault(
                f"inside [ ] or {{ }} a comma separates items, so '{before[0]}{after[0]}' would be "
                "two. Put the value in quotes, or a space after the comma if two are meant.",
                place,
            )
        if comment := _NUMBER_SIGN.match(self._text, end):
            message = f"'{comment[1]}' starts a comment. If it is part of the value, use quotes."
            self.warnings.append(Problem(message, self._name, *place))
        return Scalar(place, text.strip() or None, raw)

    def _alias(self, anchor: str, place: Position, depth: int) -> YamlNode:
        if anchor not in self._anchors:
            message = f"'*{anchor}' needs a finished '&{anchor}' above it. Quote it if it is text."
            raise self._fatal(message, place)
        self._count_copy(self._anchors[anchor], place, depth)
        return self._anchors[anchor]

    def _count_copy(self, node: YamlNode, place: Position, depth: int) -> None:
        if isinstance(node, Scalar):
            self._count(place, depth, node.text or "")
            return
        self._count(place, depth, "".join(node.fields) if isinstance(node, Fields) else "")
        for child in children(node):
            self._count_copy(child, place, depth + 1)

    def _count(self, place: Position, depth: int, text: str) -> None:
        self._nodes += 1
        self._characters += len(text)
        if depth > MAX_DEPTH:
            raise self._fatal(f"this is nested more than {MAX_DEPTH} levels deep.", place)
        if self._nodes > MAX_NODES or self._characters > MAX_CHARACTERS:
            limits = f"{MAX_NODES:,} values or {MAX_CHARACTERS:,} characters"
            raise self._fatal(f"with its aliases written out, the file is over {limits}.", place)

    def _fault(self, message: str, place: Position) -> None:
        self.problems.append(Problem(message, self._name, *place))

    def _fatal(self, message: str, place: Position) -> FileError:
        return FileError([*self.problems, Problem(message, self._name, *place)])


def _place(event: Any) -> Position:
    mark = event.start_mark
    return Position(mark.line + 1, mark.column + 1)


def _join_pair(match: re.Match[str]) -> str:
    return match[0].encode("utf-16", "surrogatepass").decode("utf-16")
