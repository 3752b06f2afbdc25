"""Finds a number and its unit in a formula, and hands their text to the quantity reader."""

import re
from typing import NamedTuple

from calcsheet.jobs.formulas.cursor import Cursor
from calcsheet.jobs.formulas.names import Names
from calcsheet.jobs.formulas.units import UnitFinder
from calcsheet.quantities import Value, read_quantity
from calcsheet.quantities.numerals import DecimalMark
from calcsheet.quantities.typography import FRACTION_SIGNS

_SIGN = rf"(?:[{FRACTION_SIGNS}]|[⁰¹²³⁴-⁹]+/[₀-₉]+)"
STARTS_NUMBER = re.compile(rf"\.?[0-9]|{_SIGN}")
POWER_SIGN = re.compile(r"\^|\*\*|[⁺⁻]?[⁰¹²³⁴-⁹]+")

_MORE_DIGITS = r"[0-9.]|['_](?=[0-9])| (?=[0-9]{3}(?![0-9]))|(?<=[. ][0-9]{3}) (?=[0-9]+(?![0-9/]))"
_EXPONENT = r"(?:[eE][+-]?[0-9]+)?"
_DIGITS = re.compile(rf"\.?[0-9](?:{_MORE_DIGITS})*{_EXPONENT}")
_DIGITS_WITH_COMMAS = re.compile(rf"\.?[0-9](?:{_MORE_DIGITS}|,(?=[0-9]))*{_EXPONENT}")
_TEN_TO = (
    r"10(?: *(?:\^|\*\*) *(?:\([+-]?[0-9]+\)|[+-]?[0-9]+(?![0-9]|[.,][0-9]))|[⁺⁻]?[⁰¹²³⁴-⁹]+)"
    r"(?! *(?:\^|\*\*)|[⁰¹²³⁴-⁹])"
)
_POWER_OF_TEN = re.compile(_TEN_TO)
_TIMES_POWER_OF_TEN = re.compile(rf" *([*xX]) *{_TEN_TO}")
_MIXED = re.compile(rf"[0-9]+ +[0-9]+/[0-9]+(?![0-9]|\.[0-9])|(?:[0-9]+ *)?{_SIGN}")
_FRACTION = re.compile(r"(?:(?P<whole>[0-9]+)-)?[0-9]+/(?P<bottom>[0-9]+)(?![0-9]|[.,][0-9])")
_INCHES = rf"(?:[0-9]+(?:[.,][0-9]+|[ -][0-9]+/[0-9]+|/[0-9]+| ?{_SIGN})?|{_SIGN})"
_FEET_AND_INCHES = re.compile(
    rf"(?P<feet>[0-9]+ *(?:'|ft\.?|feet|foot))(?P<gap> *(?:- *)?)"
    rf"(?P<inches>{_INCHES} *(?:\"|''|(?:inches|inch|in)\b\.?))",
    re.IGNORECASE,
)
_IN_INCHES = re.compile(r" *(?:\"|''|\[in\]|(?:inches|inch|in)\b)")
_SIXTIETHS = re.compile(r"[0-9]+ *° *[0-9][0-9.,]* *'(?: *[0-9][0-9.,]* *(?:\"|''))?")
# The common case: nothing that follows could make it a fraction, a power or a quantity.
_PLAIN_NUMBER = re.compile(r"[0-9]+(?:\.[0-9]+)?(?= *(?:\Z|[)+]))")
_DIVIDES = ("/", "÷")


class TypedNumber(NamedTuple):
    """A quantity in a formula, and the stretch of text that gives it."""

    value: Value
    start: int
    end: int


class NumberReader:
    """Reads the numbers in a formula, with their units."""

    def __init__(self, cursor: Cursor, names: Names, decimal: DecimalMark) -> None:
        self.cursor = cursor
        self.text = cursor.text
        self.decimal = decimal
        self.units = UnitFinder(cursor, names)

    def bare(self, commas: bool) -> TypedNumber:
        """Digits alone, as in an exponent: the 2 of L^2/8 starts no fraction and takes no unit."""
        start = self.cursor.skip_spaces()
        return self._read(start, self._end_of_digits(start, commas))

    def quantity(self, commas: bool) -> TypedNumber:
        """Read a number and its unit. With `commas`, a comma between digits belongs to it."""
        start = self.cursor.skip_spaces()
        if plain := _PLAIN_NUMBER.match(self.text, start):
            return self._read(start, plain.end())
        end = self._two_part(start) or self._fraction(start) or self._scientific(start, commas)
        if not end:
            digits = self._end_of_digits(start, commas)
            end = self.units.end_of_unit(start, digits)
            self._refuse_over_quantity(start, digits, end)
        literal = self._read(start, end)
        self._refuse_power(literal)
        return literal

    def _read(self, start: int, end: int) -> TypedNumber:
        with self.cursor.blaming(start):
            value = read_quantity(self.text[start:end], self.decimal)
        self.cursor.position = end
        return TypedNumber(value, start, end)

    def _end_of_digits(self, start: int, commas: bool) -> int:
        digits = _DIGITS_WITH_COMMAS if commas else _DIGITS
        match = _MIXED.match(self.text, start) or digits.match(self.text, start)
        return match.end() if match else start

    def _two_part(self, start: int) -> int | None:
        if match := _SIXTIETHS.match(self.text, start):
            return match.end()
        match = _FEET_AND_INCHES.match(self.text, start)
        if match and "-" in match["gap"] and not (match["gap"] == "-" and "'" in match["feet"]):
            feet, inches = match["feet"], match["inches"]
            raise self.cursor.two_readings(
                start,
                match.end(),
                f"{feet} {inches} for one length",
                f"{feet} - ({inches}) to subtract",
            )
        return match.end() if match else None

    def _fraction(self, start: int) -> int | None:
        """3/4 in and 5-1/2 in, as inches are written. Any other slash divides."""
        match = _FRACTION.match(self.text, start)
        if not match or match["bottom"] not in ("2", "4", "8", "16", "32", "64"):
            return None
        inches = _IN_INCHES.match(self.text, match.end())
        before = self.cursor.sign_before(start)
        if not inches or before in _DIVIDES or (match["whole"] and before in ("*", "-")):
            if inches and match["whole"]:
                whole, _, part = self.cursor.typed(start, inches.end()).partition("-")
                raise self.cursor.two_readings(
                    start, inches.end(), f"{whole} {part}", f"{whole} - {part} to subtract"
                )
            return None
        return self.units.end_of_unit(start, match.end())

    def _scientific(self, start: int, commas: bool) -> int | None:
        """10^6 mm and 2×10^6 mm are one quantity. With no unit, 2*10^6 is plain arithmetic."""
        if power := _POWER_OF_TEN.match(self.text, start):
            end = self.units.end_of_unit(start, power.end())
            return end if end > power.end() else None
        digits = self._end_of_digits(start, commas)
        power = _TIMES_POWER_OF_TEN.match(self.text, digits)
        if not power or not re.fullmatch("[0-9.,' _]+", self.text[start:digits]):
            return None
        end = self.units.end_of_unit(start, power.end())
        sign = self.cursor.typed(*power.span(1))
        if end == power.end() and sign == "*":
            return None
        if self.cursor.sign_before(start) in _DIVIDES:
            typed = self.cursor.typed
            raise self.cursor.two_readings(
                start,
                end,
                f"/ ({typed(start, end)}) to divide by all of it",
                f"/ {typed(start, digits)} * ({typed(power.end(1), end)})",
            )
        return end

    def _refuse_over_quantity(self, start: int, digits: int, end: int) -> None:
        """1/2 m is half a metre to some, and one over two metres to others."""
        if end == digits or self.text[start - 1 : start] != "/":
            return
        top = re.search(
            r"(?<![\w.^'])(?<!\*\*)(?<!\^-)[0-9](?:[0-9.]|,(?=[0-9]))*/$", self.text[:start]
        )
        if top:
            over, under = top[0][:-1], self.text[start:digits]
            unit = self.cursor.typed(digits, end)
            raise self.cursor.two_readings(
                top.start(),
                end,
                f"{over} {unit} / {under} for a part of the unit",
                f"{over} / ({under} {unit}) to divide by it",
            )

    def _refuse_power(self, literal: TypedNumber) -> None:
        typed = self.cursor.typed(literal.start, literal.end)
        text = self.text[literal.start : literal.end]
        if re.search(r"10 *(?:\^|\*\*) *[+-]?[0-9]+ *[%‰]", text):
            raise self.cursor.error(
                f"In '{typed}' the unit could belong to the exponent. "
                "Write the number like 1e-3 %, or the power like 10^(5 %).",
                literal.start,
            )
        if re.search(r"[%‰°] *(?:\^|\*\*|[²³])", text):
            raise self.cursor.error(
                f"In '{typed}' the power is on the unit alone. Use brackets, as in (5 %)^2.",
                literal.start,
            )
        power = self.cursor.peek(POWER_SIGN)
        if power and (literal.value.unit.label or re.search(rf"[/xX*]|{_SIGN}", text)):
            raise self.cursor.error(
                f"The power after '{typed}' could apply to all of it or to its last part. "
                f"Put the whole in brackets: ({typed})^…. A unit takes only a whole power, "
                "as in 2 m^2 or 2 [m^2].",
                power.start(),
            )
