"""Turns the many characters that look alike into one of each, without changing any meaning."""

import re

from calcsheet.errors import QuantityError

LONGEST_TEXT = 200

_ALIKE = {
    " ": "\u00a0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a"
    "\u202f\u205f\u3000",
    # Two spaces part a number from its unit, but never join groups of digits.
    "  ": "\t\n\r\v\f\x85\u2028\u2029",
    "": "\u200b\u200c\u200d\u200e\u200f\u2060\ufeff",
    "-": "\u2010\u2011\u2012\u2013\u2014\u2015\u2212\u02d7\ufe58\ufe63\uff0d",
    "+": "\uff0b",
    "*": "·⋅∙•×✕∗",
    "/": "⁄∕",
    "'": "′’‘´ʹʼ",
    '"': "″”“ʺ",
    "°": "º˚",
    "°C": "℃",
    "°F": "℉",
    "K": "\u212a",
    "µ": "\u03bc",
    "Δ": "\u2206",
    "%": "\uff05",
}
_FRACTIONS = "½1/2 ⅓1/3 ⅔2/3 ¼1/4 ¾3/4 ⅕1/5 ⅖2/5 ⅗3/5 ⅘4/5 ⅙1/6 ⅚5/6 ⅛1/8 ⅜3/8 ⅝5/8 ⅞7/8"
_FRACTION_OF = {entry[0]: entry[1:] for entry in _FRACTIONS.split()}
FRACTION_SIGNS = "".join(_FRACTION_OF)
_PLAIN = str.maketrans({other: plain for plain, others in _ALIKE.items() for other in others})
_LOWERED = str.maketrans("⁺⁻⁰¹²³⁴⁵⁶⁷⁸⁹₀₁₂₃₄₅₆₇₈₉", "+-01234567890123456789")
_FRACTION = re.compile(f"([{FRACTION_SIGNS}]|[⁰¹²³⁴-⁹]+/[₀-₉]+)([0-9]?)")
_SUPERSCRIPT = re.compile("([⁺⁻]?[⁰¹²³⁴-⁹]+)([0-9]?)")


def plain_signs(text: str) -> str:
    """One character for each set of look-alikes. Superscripts and fractions stay."""
    return text if text.isascii() and text.isprintable() else text.translate(_PLAIN)


def plain_typography(text: str) -> str:
    """The same text with plain signs and spaces, ½ as 1/2 and ² as ^2."""
    if len(text) > LONGEST_TEXT:
        raise QuantityError(f"'{text[:20]}…' is too long to be a quantity or a unit.")
    text = _FRACTION.sub(_plain_fraction, plain_signs(text))
    text = _SUPERSCRIPT.sub(lambda m: "^" + m[1].translate(_LOWERED) + _apart(m[2]), text)
    return text.replace("**", "^").replace("''", '"').strip(" ")


def _plain_fraction(match: re.Match[str]) -> str:
    fraction = _FRACTION_OF.get(match[1]) or match[1].translate(_LOWERED)
    return f" {fraction}{_apart(match[2])}"


def _apart(digit: str) -> str:
    """Keeps a following digit from running into a fraction or an exponent."""
    return digit and f"  {digit}"
