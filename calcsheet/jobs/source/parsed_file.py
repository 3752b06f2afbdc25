"""Takes typed parts out of a file's tree, noting every fault instead of stopping at the first."""

from collections.abc import Callable, Collection, Iterable, Mapping
from typing import TypeVar

from calcsheet.errors import CalcError, DimensionError, Problem, did_you_mean, word_meant
from calcsheet.jobs.evidence import ErrorKind, Failure
from calcsheet.jobs.source.tree import (
    Field,
    Fields,
    Items,
    Position,
    Scalar,
    YamlNode,
    child,
    is_empty,
    node_at,
)
from calcsheet.jobs.source.yaml_reader import Document

T = TypeVar("T")


class ParsedFile:
    """A file's tree, with the faults found in it so far. `faults` counts them."""

    def __init__(self, document: Document, name: str) -> None:
        self.name = name
        self.root = document.root
        self.warnings = list(document.warnings)
        self.failures = [Failure("error", "", problem) for problem in document.problems]
        self.faults = 0
        self.broken_lines = {problem.line for problem in document.problems}
        self._meant: set[str | None] = set()  # the keys that unknown ones stand for

    def fault(self, error: CalcError | str, place: Position, input: str = "") -> None:
        """Note what is wrong at a place. `input` names the input at fault, if it is one."""
        error = CalcError(error) if isinstance(error, str) else error
        self.faults += 1
        # What is read from a line with a YAML fault would only repeat that fault in other words.
        if place.line not in self.broken_lines:
            problem = error.problem(self.name, *place)
            self.failures.append(Failure(kind_of(error, bool(input)), input, problem))

    def warn(self, message: str, place: Position) -> None:
        """Note a warning at a place."""
        self.warnings.append(Problem(message, self.name, *place))

    def top(self, key: str) -> Field | None:
        """What the file gives under a top-level key."""
        return child(self.root, key)

    def value(self, key: str) -> YamlNode | None:
        """The value under a top-level key."""
        return node_at(self.root, [key])

    def is_misspelt(self, key: str) -> bool:
        """Whether a top-level key is absent because an unknown one stands for it."""
        return not self.top(key) and key in self._meant

    def fields(
        self, node: YamlNode | None, what: str, known: Collection[str] | None = None
    ) -> dict[str, Field]:
        """The keys of a group, which messages call `what`. One that is not `known` is a fault."""
        if node is None or is_empty(node):
            return {}
        if not isinstance(node, Fields):
            message = f"{what} must be lines of 'name: value', with a space after each colon."
            keys = f" Its keys are: {', '.join(known)}." if known else ""
            self.fault(message + keys, node.place)
            return {}
        for key, field in node.fields.items():
            if known is not None and key not in known:
                hint = did_you_mean(key, known, loose=True) or f" Its keys are: {', '.join(known)}."
                self._meant.add(word_meant(key, known, loose=True))
                self.fault(f"'{key}' is not a key of {what}.{hint}", field.key_place)
        return node.fields

    def items(self, node: YamlNode | None, what: str) -> list[YamlNode]:
        """The items of a list, which messages call `what`."""
        if isinstance(node, Items):
            return node.items
        if node is not None and not is_empty(node):
            self.fault(f"{what} must be a list. Start each item with '- '.", node.place)
        return []

    def text(self, fields: Mapping[str, Field], key: str) -> str:
        """The text under a key, or nothing."""
        if key not in fields:
            return ""
        place, node = fields[key]
        if isinstance(node, Scalar):
            return (node.text or "").strip()
        self.fault(f"{key} must be text. If it has brackets or a colon, put it in quotes.", place)
        return ""

    def file_at(self, fields: Mapping[str, Field], key: str, read: Callable[[str], T]) -> T | None:
        """What `read` makes of the path under a key. None if there is none, or it has a fault."""
        typed = self.text(fields, key)
        try:
            return read(typed) if typed else None
        except CalcError as error:
            self.fault(f"{key}: {error}", fields[key].key_place)
            return None

    def choice(self, fields: Mapping[str, Field], key: str, allowed: Collection[str]) -> str | None:
        """The word under a key, as `allowed` spells it."""
        typed = self.text(fields, key)
        for word in allowed:
            if word.casefold() == typed.casefold():
                return word
        if typed:
            hint = did_you_mean(typed, allowed)
            message = f"{key} is '{typed}', but must be {' or '.join(allowed)}.{hint}"
            self.fault(message, fields[key].key_place)
        return None


def in_line_order(problems: Iterable[Problem]) -> list[Problem]:
    """Each once, file by file in the order in which the files first appear."""
    listed = list(dict.fromkeys(problems))
    files = list(dict.fromkeys(item.file for item in listed))
    return sorted(listed, key=lambda it: (files.index(it.file), it.line or 0, it.column or 0))


def kind_of(error: CalcError | None, in_input: bool) -> ErrorKind:
    """How the audit classes an error."""
    if isinstance(error, DimensionError):
        return "dimension"
    return "input" if in_input else "error"
