"""Prints to any console: one that lacks a character, or a pipe whose reader has gone."""

import errno
import os
import re
import sys
import textwrap
import unicodedata
from collections.abc import Sequence

from calcsheet.errors import CalcError

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
_LOWERED = str.maketrans(_RAISED, "0123456789-")
_SPELLINGS = {
    "≤": "<=", "≥": ">=", "≠": "!=", "≈": "~", "−": "-", "–": "-", "—": "-", "×": "x", "·": "*",
    "°": "deg", "µ": "u", "‰": "permille", "′": "'", "‘": "'", "’": "'", "“": '"', "”": '"',
    "√": "sqrt", "→": "->", "±": "+/-", "½": " 1/2", "¼": " 1/4", "¾": " 3/4",
}  # fmt: skip


def say(text: str = "", *, error: bool = False) -> None:
    """Print a line on stdout, or on stderr if it is an `error`."""
    stream = sys.stderr if error else sys.stdout
    if stream is None:
        return
    try:
        stream.write(spell(text, stream.encoding or "utf-8") + "\n")
        stream.flush()
    except OSError as fault:
        # Python flushes again as it exits, and a second failure would change the exit status.
        with open(os.devnull, "wb") as nowhere:  # noqa: PTH123
            os.dup2(nowhere.fileno(), stream.fileno())
        if fault.errno not in (errno.EPIPE, errno.EINVAL) and not error:
            raise CalcError(f"cannot print the result: {fault.strerror}.") from None


def spell(text: str, encoding: str) -> str:
    """The text in characters that the encoding has. 10⁶ becomes 10^6, never 106."""

    def fits(part: str) -> bool:
        return part.encode(encoding, "ignore").decode(encoding) == part

    def power(match: re.Match[str]) -> str:
        return match[0] if fits(match[0]) else "^" + match[0].translate(_LOWERED)

    if text.isascii() or fits(text):
        return text
    text = re.sub(f"[{_RAISED}]+", power, text)
    return "".join(character if fits(character) else _in_ascii(character) for character in text)


def columns(rows: Sequence[Sequence[str]]) -> str:
    """The rows as an indented table of text."""
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    cells = [[spell(cell, encoding) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return "\n".join("  " + "  ".join(map(str.ljust, row, widths)).rstrip() for row in cells)


def check_label(id: str, text: str) -> str:
    """A check that was only numbered is known by its description."""
    if not (text and re.fullmatch(r"(.*\.)?check_\d+", id)):
        return id
    return f"{id} “{textwrap.shorten(printable(text), 40, placeholder='...')}”"


def _in_ascii(character: str) -> str:
    if character in _SPELLINGS:
        return _SPELLINGS[character]
    name = unicodedata.name(character, "")
    if greek := re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", name):
        return greek[2].lower() if greek[1] == "SMALL" else greek[2].title()
    bare = unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode()
    return bare if len(bare) == 1 else character.encode("ascii", "backslashreplace").decode()


def printable(line: str) -> str:
    """Text from somebody else's file must not start a line of its own, or move the cursor."""
    return "".join(each if each.isprintable() else " " for each in line)
