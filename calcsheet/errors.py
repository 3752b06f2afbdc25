"""The errors that users see: each says where, what is wrong and the likely fix."""

import re
import traceback
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import PurePath
from typing import Never, Self


class CalcError(Exception):
    """Base of every error that bad input can cause. Its text is written for the user.

    `subjects` say what it is about, outermost first: a step and then its row, or an input.
    `reason` says what is wrong, and `advice` holds any sentences that follow it.
    """

    subjects: tuple[str, ...] = ()
    advice = ""

    @property
    def subject(self) -> str:
        """The step or input at fault, or nothing if it is not known."""
        return self.subjects[0] if self.subjects else ""

    @property
    def reason(self) -> str:
        """What is wrong, without the subjects and the advice."""
        return super().__str__()

    def about(self, *subjects: str) -> Self:
        """Names what the error happened in, outside any subjects that it has already."""
        self.subjects = (*subjects, *self.subjects)
        return self

    def advising(self, advice: str) -> Self:
        """Adds sentences to the end. They start with a space."""
        self.advice += advice
        return self

    def problem(self, file: str, line: int | None = None, column: int | None = None) -> "Problem":
        """The error at its place in a file."""
        said = ": ".join([*self.subjects[1:], self.reason]) + self.advice
        return Problem(said, file, line, column, self.subject)

    def __str__(self) -> str:
        return ": ".join([*self.subjects, self.reason]) + self.advice


class QuantityError(CalcError):
    """Text that is not a number with a known unit, or that could be read in two ways."""


class DimensionError(CalcError):
    """Units that do not fit together."""


@dataclass(frozen=True)
class Problem:
    """One fault in a user's file: what is wrong, where, and in which step or input, if any.

    Lines and columns count from 1.
    """

    reason: str
    file: str
    line: int | None = None
    column: int | None = None
    subject: str = ""

    @property
    def message(self) -> str:
        """The subject and the reason, as they are printed."""
        return f"{self.subject}: {self.reason}" if self.subject else self.reason

    def as_warning(self) -> "Problem":
        """The same, marked so that it can be listed among errors."""
        return Problem(f"warning: {self.message}", self.file, self.line, self.column)

    def as_data(self) -> dict[str, object]:
        """The form that it has in JSON."""
        place = {"file": self.file, "line": self.line, "column": self.column}
        return {"message": self.message, **place}

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.file, self.line, self.column) if part)
        return f"{place}: {self.message}"


class FileError(CalcError):
    """Every fault found in a user's files, reported together."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__(self.problems)

    @property
    def reason(self) -> str:
        """Each problem on a line of its own."""
        return "\n".join(map(str, self.problems))


def file_error(reason: str, file: str | PurePath, *place: int | None) -> FileError:
    """The error for one fault in a file. `place` is its line and column, if they are known."""
    return FileError([CalcError(reason).problem(str(file), *place)])


def problems_of(error: CalcError, file: str = "") -> tuple[Problem, ...]:
    """An error as a list of faults. One that has no place of its own is put in `file`."""
    return error.problems if isinstance(error, FileError) else (Problem(str(error), file),)


def own_fault(error: Exception, program: str) -> CalcError:
    """What to tell the user of a crash, which bad input should never cause."""
    frame = traceback.extract_tb(error.__traceback__)[-1]
    return CalcError(
        f"{program} met a fault of its own: {error!r} in "
        f"{PurePath(frame.filename).name}, line {frame.lineno}. Please report it, with your file."
    )


# Symbols that are run together, such as sigmacd and Aswmin, are not words.
_GREEK = "alpha|beta|gamma|delta|epsilon|theta|kappa|lambda|sigma|omega"
_JOINTS = rf"(?<=[a-z])(?=[A-Z])|(?=(?:min|max|req|prov|lim|eff)\b)|\b((?i:{_GREEK}))|(\d+)| "


def did_you_mean(word: str, known: Iterable[str], *, loose: bool = False) -> str:
    """A sentence to append to a message, or nothing unless `word` is a slip for one known word."""
    meant = word_meant(word, known, loose=loose)
    return "" if meant is None else f" Did you mean '{meant}'?"


def word_meant(word: str, known: Iterable[str], *, loose: bool = False) -> str | None:
    """The one known word for which `word` is a slip, if there is one.

    People act on a hint, and V_Rd is one letter from V_Ed, so a word that is merely close is not
    offered. `loose` offers it, for words that stand for no quantity: keys, formats and roles.
    """
    from difflib import get_close_matches

    words = [other for other in dict.fromkeys(known) if _digits(other) == _digits(word)]
    close = (
        [other for other in words if other == word]
        or [other for other in words if _letters(other) == _letters(word)]
        or [other for other in words if _is_mistyped(word, other)]
    )
    if loose:
        close = close[:1] or get_close_matches(word, words, n=1, cutoff=0.7)
    return close[0] if len(close) == 1 else None


def _digits(word: str) -> list[str]:
    return re.findall(r"\d+", word)


def _parts(word: str) -> list[str]:
    return [part for part in re.split(_JOINTS, re.sub(r"[\s_.,/-]", " ", word)) if part]


def _letters(word: str) -> str:
    return "".join(_parts(word.replace(".yml", ".yaml").replace(".jpg", ".jpeg"))).casefold()


def _is_mistyped(typed: str, known: str) -> bool:
    """Whether they differ in one part only, and there by a slip of the fingers."""
    ours, theirs = _parts(typed), _parts(known)
    if len(ours) != len(theirs):
        return False
    unlike = [(a, b) for a, b in zip(ours, theirs, strict=True) if a.casefold() != b.casefold()]
    return len(unlike) == 1 and _is_slip(*unlike[0])


def _is_slip(one: str, other: str) -> bool:
    short, long = sorted((one, other), key=len)
    if is_word := len(long) >= 5 and any(vowel in long for vowel in "aeiou"):
        short, long = short.lower(), long.lower()
    swapped = (long[:i] + long[i + 1] + long[i] + long[i + 2 :] for i in range(len(long) - 1))
    if len(long) >= 3 and short in swapped:  # M_xy is not M_yx.
        return True
    # The ends of a word carry meaning: height and weight, arcsin and arcsinh.
    return is_word and any(
        long[:i] + long[i + 1 :] in (short, short[:i] + short[i + 1 :])
        for i in range(1, len(long) - 1)
    )


def unknown_kind(item: Never) -> CalcError:
    """Ends a dispatch over kinds. mypy refuses the call while any kind can still reach it."""
    name: str = item if isinstance(item, str) else type(item).__name__
    return CalcError(f"this calcsheet has no rule for '{name}', so it cannot vouch for it.")
