"""Tells a formula from a quantity, where an input may be either."""

import re
from collections.abc import Container, Iterator
from functools import lru_cache
from typing import NamedTuple

from calcsheet.errors import QuantityError
from calcsheet.jobs.formulas.errors import FormulaError
from calcsheet.jobs.formulas.names import LETTER, NAME, canonical_name
from calcsheet.quantities import parse_unit, read_quantity
from calcsheet.quantities.numerals import DecimalMark
from calcsheet.quantities.spelling import is_word
from calcsheet.quantities.typography import plain_signs

_LOOKED_AT = 2000
_BRACKETED = re.compile(r"\[[^\[\]]*\]")
_OPENING = re.compile(r"[-+(|√∛∜ ]*")
_SIGN_BEFORE = re.compile(
    rf"(?:(?P<unit>(?:{LETTER}|[°%‰])+)(?:\^?[2346]|[²³⁴])?)?"
    r"(?P<joint> *(?P<sign>[-+*/÷^√]) *)(?P<bracket>[(| ]*)\Z"
)
_MAY_FOLLOW_A_NAME = re.compile(r" *(?:[-+*/÷^()|⁻⁰¹²³⁴-⁹]|\Z)")
_FOLLOWS_ONLY_A_NAME = re.compile(r" *[+*÷^²³]|\(| +[-/] |(?<!\d)/[\d(]")
_FLOWS = re.compile(r"[mck]?m|in|ft|mi|m?[Ll]|gal|[mk]?g|t|rad|rev|k?J")
_IMPLIED_PRODUCT = re.compile(rf"([0-9][0-9.,]*) *((?![ms]){LETTER})")


class _Operand(NamedTuple):
    """A word where a name could stand. If `sure`, no mistyped quantity would have it there."""

    word: str
    sign: str
    sure: bool
    start: int = 0


def may_be_formula(text: str) -> bool:
    """Whether text could be a formula: a quick test, which is false for nearly every quantity."""
    return bool(_operands(text))


def is_formula(text: str, names: Container[str], decimal: DecimalMark, unit: str | None) -> bool:
    """Whether an input's text is a formula, and not a quantity.

    `names` are canonical, and `unit` is the input's, where that is known.

    Raises FormulaError for text that is as likely to be the one as the other.
    """
    operands = _operands(text)
    named = [each for each in operands if each.word in names]
    try:
        value = read_quantity(text, decimal)
    except QuantityError:
        return bool(named) or any(each.sure for each in operands)
    if not named:
        return False
    if unit is not None:
        return value.unit.dimension != parse_unit(unit).dimension
    if divisor := next((each for each in named if each.sign == "/"), None):
        raise _two_readings(text.strip(), divisor, value.unit.label)
    return True


def implied_product(text: str, names: Container[str]) -> str:
    """Advice for a quantity such as 2h, whose unit is also an input's name; or nothing."""
    match = _IMPLIED_PRODUCT.fullmatch(text.strip())
    if not (match and match[2] in names):
        return ""
    return f" To multiply the input {match[2]}, write {match[1]} * {match[2]}."


def _two_readings(text: str, divisor: _Operand, label: str) -> FormulaError:
    number = re.match(r"[-+]?[0-9.,]*(?:[eE][-+]?[0-9]+)?", text)
    assert number
    unit = text[number.end() : divisor.start].rstrip("/( ").strip()
    left = f"{number[0]} [{unit}]" if unit else number[0]
    return FormulaError(
        f"'{text}' is ambiguous. Write {number[0]} [{label}] for the unit, "
        f"or = {left} / {text[divisor.start :]} to divide by the input {divisor.word}."
    )


@lru_cache(maxsize=4096)
def _operands(text: str) -> tuple[_Operand, ...]:
    text = plain_signs(text[:_LOOKED_AT]).strip()
    if text.startswith("="):
        return (_Operand("", "=", True),)
    return tuple(_find(_BRACKETED.sub(lambda unit: "]" * len(unit[0]), text)))


def _find(text: str) -> Iterator[_Operand]:
    for match in NAME.finditer(text):
        word, start = canonical_name(match[0]), match.start()
        if _OPENING.fullmatch(text, 0, start):
            if _MAY_FOLLOW_A_NAME.match(text, match.end()):
                sure = "_" in word or bool(_FOLLOWS_ONLY_A_NAME.match(text, match.end()))
                yield _Operand(word, "", sure)
        elif before := _SIGN_BEFORE.search(text, max(0, start - 40), start):
            sign, spaced = before["sign"], " " in before["joint"]
            if not _goes_on_a_unit(before, match[0], text[match.end() :]):
                arithmetic = sign != "/" and (spaced or sign == "+" or not before["unit"])
                yield _Operand(word, sign, arithmetic or "_" in word, start)


def _goes_on_a_unit(before: re.Match[str], word: str, rest: str) -> bool:
    """True for kN/m and mm/h, which people write as units, but not for kN/L or mm * h."""
    first, sign, stem = before["unit"], before["sign"], word.rstrip("2346")
    if not is_word(stem):
        return False
    if not first:
        return sign == "/" and stem == "K"
    if sign == "/":
        if stem in ("m", "K") or len(stem) > 1:
            return True
        unspaced = " " not in before["joint"]
        if stem in "Ll":
            return unspaced and first in ("mg", "g", "kg")
        return stem in "shd" and (unspaced or stem == "s") and bool(_FLOWS.fullmatch(first))
    if sign not in "*-":
        return False
    from calcsheet.jobs.formulas.units import is_usual_product  # slow to import

    return is_usual_product(first, word) or rest.startswith(("^-", "⁻"))
