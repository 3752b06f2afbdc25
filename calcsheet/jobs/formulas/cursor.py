"""A place in a formula's text, whose look-alike characters have been made plain."""

import re
from collections.abc import Sequence

from msgspec import Struct

from calcsheet.errors import CalcError
from calcsheet.jobs.formulas.errors import FormulaError
from calcsheet.quantities.typography import plain_signs

LONGEST_FORMULA = 2000

_SPACES = re.compile(" *")


class Cursor:
    """Walks through a formula. Positions index the plain `text`; offsets index what was typed."""

    def __init__(self, typed: str) -> None:
        if len(typed) > LONGEST_FORMULA:
            raise FormulaError(
                f"A formula may have {LONGEST_FORMULA} characters. Split it into steps.",
                LONGEST_FORMULA,
            )
        self._typed = typed
        self.text = plain_signs(typed)
        self._offsets: Sequence[int] = range(len(typed) + 1)
        if self.text != typed:
            pieces = enumerate(map(plain_signs, typed))
            self._offsets = [i for i, piece in pieces for _ in piece] + [len(typed)]
        self.position = 0

    def skip_spaces(self) -> int:
        """Move past any spaces, and give the new position."""
        if spaces := _SPACES.match(self.text, self.position):
            self.position = spaces.end()
        return self.position

    def peek(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        """Match what comes next, after any spaces, without moving."""
        text, position = self.text, self.position
        while text[position : position + 1] == " ":
            position += 1
        return pattern.match(text, position)

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        """Match what comes next, and move past it."""
        if match := self.peek(pattern):
            self.position = match.end()
        return match

    def sign_before(self, position: int) -> str:
        """The last character before `position` that is not a space or the number's own sign."""
        before = self.text[:position].rstrip(" ")
        unsigned = before.rstrip("+- ")
        return unsigned[-1] if unsigned.endswith(("*", "/", "÷", "^")) else before[-1:]

    def offset(self, position: int) -> int:
        """Where a position lies in the text as it was typed."""
        return self._offsets[position]

    def typed(self, start: int, end: int) -> str:
        """The stretch between two positions, as it was typed."""
        return self._typed[self._offsets[start] : self._offsets[end]].strip()

    def error(self, message: str, position: int) -> FormulaError:
        """An error that points to a position."""
        return FormulaError(message, self.offset(position))

    def two_readings(self, start: int, end: int, *fixes: str) -> FormulaError:
        """The error for an ambiguous stretch, with a way to write each reading."""
        listed = ", or ".join(fixes)
        return self.error(f"'{self.typed(start, end)}' is ambiguous. Write {listed}.", start)

    def blaming(self, position: int) -> "_Blaming":
        """A `with` block in which any error without a place is given this one."""
        return _Blaming(self, position)


class _Blaming(Struct):
    """Gives a place to an error that has none."""

    cursor: Cursor
    position: int

    def __enter__(self) -> None:
        return None

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> None:
        if isinstance(error, CalcError) and not isinstance(error, FormulaError):
            message = str(error)
            raise self.cursor.error(message[:1].upper() + message[1:], self.position) from None
