"""Writes values as YAML that the reader gives back as exactly the same text."""

import re
from dataclasses import dataclass
from typing import Any

# What the reader would drop, take for a line end or turn into an ordinary space.
_FRAGILE = re.compile(
    r"[\n\u2028\u2029\ufeff\u200b\u2060]|:[ -]*[\xa0\u2000-\u200a\u202f]",
)
_NOT_PLAIN = re.compile(r"""\A(?:[\s?:,\[\]{}#&*!|>'"%@`]|-(?![\w.])|\.\.\.)|: | #|[:\s]\Z""")
_NOT_PLAIN_IN_BRACKETS = re.compile(r"[,\[\]{}?:]")
# Our reader takes these as text, but an editor that checks the file would not.
_NOTHING = ("", "~", "null", "Null", "NULL")
_JSON_PLAIN = re.compile(r"true|false|-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?")
_ESCAPES = {"\n": "\\n", '"': '\\"', "\\": "\\\\"}
_SHORT = 60


@dataclass(frozen=True)
class Verbatim:
    """YAML that is written as it stands, such as an alias."""

    source: str


@dataclass(frozen=True)
class Speller:
    """Writes values in a file's own style. Characters that `encoding` lacks are escaped."""

    encoding: str
    indent: int = 2
    is_json: bool = False

    def scalar(self, text: str, in_brackets: bool, quote: str = "") -> str:
        """One piece of text, in quotes if it needs them or if `quote` asks for them."""
        if self.is_json:
            quote = quote if _JSON_PLAIN.fullmatch(text) else '"'
        if quote == '"' or not self.can_show(text):
            return '"' + "".join(map(self._escaped, text)) + '"'
        is_plain = text not in _NOTHING and not _NOT_PLAIN.search(text)
        if is_plain and not quote and not (in_brackets and _NOT_PLAIN_IN_BRACKETS.search(text)):
            return text
        return "'" + text.replace("'", "''") + "'"

    def inline(self, value: Any, in_brackets: bool) -> str:
        """A value on one line, with brackets around a list or a group."""
        if isinstance(value, dict):
            return "{" + ", ".join(self.pair(*each) for each in value.items()) + "}"
        if isinstance(value, list):
            return "[" + ", ".join(self.inline(item, True) for item in value) + "]"
        if isinstance(value, Verbatim):
            return value.source
        return "" if value is None else self.scalar(value, in_brackets)

    def pair(self, key: str, value: Any) -> str:
        """A key and its value, for use inside brackets."""
        return f"{self.scalar(key, True)}: {self.inline(value, True)}"

    def fits_a_line(self, value: Any) -> bool:
        """Whether a value is short and flat enough to stand beside its key."""
        if not (value and isinstance(value, dict | list)):
            return True
        inner = value.values() if isinstance(value, dict) else value
        is_flat = not any(isinstance(each, dict | list) for each in inner)
        return is_flat and len(self.inline(value, False)) <= _SHORT

    def keyed(self, key: str, value: Any, column: int, spread: bool = False) -> str:
        """A key at `column`, with its value beside it or, if long or `spread`, below it."""
        name = self.scalar(key, False)
        if self.fits_a_line(value) and not (spread and value and isinstance(value, dict)):
            return f"{name}: {self.inline(value, False)}".rstrip(" ")
        column += self.indent
        return f"{name}:\n{' ' * column}{self.block(value, column)}"

    def block(self, value: dict[str, Any] | list[Any], column: int) -> str:
        """One entry to a line. The caller indents the first."""
        if isinstance(value, dict):
            lines = [self.keyed(key, each, column) for key, each in value.items()]
        else:
            lines = [f"- {self.inline(item, False)}" for item in value]
        return f"\n{' ' * column}".join(lines)

    def can_show(self, text: str) -> bool:
        """Whether the text needs no escape."""
        try:
            text.encode(self.encoding)
        except UnicodeEncodeError:
            return False
        return not _FRAGILE.search(text)

    def _escaped(self, character: str) -> str:
        if character in _ESCAPES:
            return _ESCAPES[character]
        if self.can_show(f":{character}"):
            return character
        code = ord(character)
        return f"\\u{code:04x}" if code <= 0xFFFF else f"\\U{code:08x}"
