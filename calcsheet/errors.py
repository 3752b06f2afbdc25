"""The errors that users see: each says where, what is wrong and the likely fix."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Never


class CalcError(Exception):
    """Base of every error that bad input can cause. Its text is written for the user."""


class QuantityError(CalcError):
    """Text that is not a number with a known unit, or that could be read in two ways."""


class DimensionError(CalcError):
    """Units that do not fit together."""


@dataclass(frozen=True)
class Problem:
    """One fault in a user's file. Lines and columns count from 1."""

    message: str
    file: str
    line: int | None = None
    column: int | None = None

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.file, self.line, self.column) if part)
        return f"{place}: {self.message}"


class FileError(CalcError):
    """Every fault found in a user's files, reported together."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """A sentence to append to a message, or nothing when no known word is close."""
    from difflib import get_close_matches

    words = list(known)
    same_letters = [other for other in words if other.casefold() == word.casefold()]
    close = same_letters or get_close_matches(word, words, n=1)
    return f" Did you mean '{close[0]}'?" if close else ""


def unknown_kind(item: Never) -> CalcError:
    """Ends a dispatch over kinds. mypy refuses the call while any kind can still reach it."""
    name: str = item if isinstance(item, str) else type(item).__name__
    return CalcError(f"this calcsheet has no rule for '{name}', so it cannot vouch for it.")
