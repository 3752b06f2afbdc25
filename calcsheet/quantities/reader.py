"""Reads a typed quantity: a sign, a number and a unit. Text with two readings is refused."""

import math
import re
from contextlib import suppress
from functools import lru_cache

from calcsheet.errors import QuantityError
from calcsheet.quantities.numerals import DecimalMark, plain_digits
from calcsheet.quantities.typography import plain_typography
from calcsheet.quantities.unit import NO_UNIT
from calcsheet.quantities.unit_parser import parse_unit, read_unit
from calcsheet.quantities.value import Value

# A space continues the digits unless a fraction or a unit such as 1/K comes next.
# The group is atomic because `*+` mismatches on early releases of Python 3.11.
_DIGITS = r"\.?[0-9](?>(?:[0-9.,]|['_](?=[0-9])| (?=[0-9]+(?![0-9]| */)))*)"
_POWER = r"10 *\^ *(?:\((?P<bracketed>[+-]?[0-9]+)\)|(?P<power>[+-]?[0-9]+))"
_FRACTION = r"(?:(?P<whole>[0-9]+)(?: +|- ?))?(?P<top>[0-9]+)/(?P<bottom>[0-9]+)"
_NUMBER = re.compile(
    rf"{_FRACTION}"
    rf"|(?:(?P<multiple>{_DIGITS}) *[xX*] *)?{_POWER}"
    rf"|(?P<digits>{_DIGITS})(?:[eE](?P<exponent>[+-]?[0-9]+))?"
)
_WHOLE = re.compile("[0-9]{1,15}")
_FEET_AND_INCHES = re.compile(
    r"([0-9]+) *(?:'|ft\.?|feet|foot) *(?:- *)?([0-9][0-9.,/ -]*?) *(?:\"|in\.?|inch|inches)",
    re.IGNORECASE,
)
_SIXTIETHS = re.compile(r"([0-9]+) *° *([0-9][0-9.,]*) *'(?: *([0-9][0-9.,]*) *\")?")


def read_quantity(text: str, decimal: DecimalMark = None) -> Value:
    """The finite value that `text` spells, or QuantityError.

    `decimal` is the file's decimal mark, which settles numbers such as 1,295.
    """
    # A new object each time: a schedule finds a cell's value in the trace by its identity.
    value = _read(text, decimal)
    return Value(value.number, value.unit)


@lru_cache(maxsize=4096)
def _read(text: str, decimal: DecimalMark) -> Value:
    if _WHOLE.fullmatch(text):
        return Value(float(text), NO_UNIT)
    sign, body = _split_sign(text)
    value = _feet_and_inches(body, decimal) or _degrees(body, decimal) or _simple(body, decimal)
    if value is None:
        raise QuantityError(
            f"Cannot read '{text.strip()}' as a quantity. "
            "Write one number and then its unit, such as 2.8 m."
        )
    if not math.isfinite(value.si):
        raise QuantityError(f"'{text.strip()}' is too large to calculate with.")
    return Value(-value.number, value.unit) if sign == "-" and value.number else value


def respellings(text: str) -> list[tuple[str, str]]:
    """Each (typed, read as) of a quantity or unit that was more than typography.

    Text that cannot be read has none.
    """
    with suppress(QuantityError):
        _, body = _split_sign(text)
        number = _NUMBER.match(body)
        return list(read_unit(body[number.end() :] if number else body)[1])
    return []


def _split_sign(text: str) -> tuple[str, str]:
    tidy = plain_typography(text)
    if tidy.startswith(("+", "-")):
        return tidy[0], tidy[1:].lstrip(" ")
    return "", tidy


def _simple(body: str, decimal: DecimalMark) -> Value | None:
    match = _NUMBER.match(body)
    if not match:
        return None
    rest = body[match.end() :]
    # Only a unit may follow. That shuts out 5-10 mm, 200x300, 2^3 and a bracketed remark.
    if not re.match(r" *(?:$|/|[^\W\d_]|[°%‰'\"\[(])| +1 */", rest) or re.match(r" *[xX]", rest):
        return None
    if rest.strip() in ("(1)", "[1]") or (match["top"] and rest.lstrip().startswith("/")):
        return None
    unit = parse_unit(rest)
    if "'" in match[0] and unit.label in ("in", "ft"):
        return None
    return Value(_number(match, decimal), unit)


def _number(match: re.Match[str], decimal: DecimalMark) -> float:
    if match["top"]:
        return _fraction(match)
    digits = plain_digits(match["digits"] or match["multiple"] or "1", decimal)
    exponent = match["exponent"] or match["power"] or match["bracketed"] or "0"
    number = float(f"{digits}e{exponent}")
    if float(digits) and not 1e-150 <= number <= 1e150:
        raise QuantityError(f"'{match[0]}' is too large or too small to calculate with.")
    return number


def _fraction(match: re.Match[str]) -> float:
    whole, top, bottom = (int(match[part] or 0) for part in ("whole", "top", "bottom"))
    # 51/2 is more often 5 1/2 with its space lost than 25.5, and 1 000/2000 has two readings.
    if not 0 < top < bottom or (match["whole"] and len(match["top"]) > 2):
        raise QuantityError(
            f"'{match[0]}' is not a proper fraction. Write it like 5 1/2, or as a decimal."
        )
    return (whole * bottom + top) / bottom


def _feet_and_inches(body: str, decimal: DecimalMark) -> Value | None:
    match = _FEET_AND_INCHES.fullmatch(body)
    number = _NUMBER.fullmatch(match[2]) if match else None
    if not match or not number:
        return None
    inches = _number(number, decimal)
    if inches >= 12:
        raise QuantityError(f"In '{body}' the inches must be less than 12.")
    return Value(int(match[1]) + inches / 12, parse_unit("ft"))


def _degrees(body: str, decimal: DecimalMark) -> Value | None:
    match = _SIXTIETHS.fullmatch(body)
    if not match:
        return None
    minutes, seconds = (float(plain_digits(part or "0", decimal)) for part in match.groups()[1:])
    if max(minutes, seconds) >= 60:
        raise QuantityError(f"In '{body}' the minutes and seconds must be less than 60.")
    return Value(int(match[1]) + minutes / 60 + seconds / 3600, parse_unit("°"))
