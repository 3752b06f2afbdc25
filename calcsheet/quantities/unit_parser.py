"""Reads the text of a unit. Text with two readings is refused."""

import re
from functools import lru_cache

from calcsheet.errors import QuantityError
from calcsheet.quantities.catalogue import meaning, unit_table
from calcsheet.quantities.spelling import is_word, read_unit_word
from calcsheet.quantities.typography import plain_typography
from calcsheet.quantities.unit import NO_UNIT, Product, Unit, UnitForm, make_unit

_LETTER = r"[^\W\d_]"
_WORD = re.compile(rf"(?:{_LETTER}|[°%‰])+")
_EXPONENT = re.compile(r" *\^ *(?:\(([+-]?[0-9]+)\)|([+-]?[0-9]+))")
_BARE_EXPONENT = re.compile(r"-?[0-9]+")
_BARE_EXPONENTS = {"2", "3", "4", "6", "-1", "-2", "-3", "-4"}
_TIMES = re.compile(rf" *[*.-] *| +x +| *(?={_LETTER}|[°%‰])")
_SLASH = re.compile(r" */ *")
_ONE = re.compile(r"1? *(?=/)")
_OPEN = re.compile(r"\( *")
_CLOSE = re.compile(r" *\)")
_US_LENGTHS = {"ft", "foot", "feet", "in", "inch"}
_NEXT_WORD = re.compile(rf" *({_WORD.pattern})(\^?-[0-9])?")
_PHRASES = [
    (re.compile(pattern, re.IGNORECASE), replacement)
    for pattern, replacement in [
        (r"^\[ *(.*?) *\]$", r"\1"),
        (r"(?:^| +)per +", "/"),
        (rf"(?:°|deg(?:rees?)?)[ ._]?([CFK]|celsius|fahrenheit)(?!{_LETTER})", r"°\1"),
        (r"°(?=celsius|fahrenheit)", ""),
        (r"(?:delta[ _]?|Δ )°", "Δ°"),
        (rf"\b(in|ft|lbs?|kips?)\.(?! *{_LETTER})", r"\1"),
        (r"\b(?:square|sq)\.? ?(mm|cm|km|m|in|ft|yd|feet|foot|inch(?:es)?|met\w+)\b\.?$", r"\1^2"),
        (r"\b(?:cubic|cu)\.? ?(mm|cm|m|in|ft|yd|feet|foot|inch(?:es)?|met\w+)\b\.?$", r"\1^3"),
    ]
]

Respellings = tuple[tuple[str, str], ...]


def parse_unit(text: str) -> Unit:
    """The unit that `text` spells. Raises QuantityError if there is none, or more than one."""
    return read_unit(text)[0]


@lru_cache(maxsize=4096)
def read_unit(text: str) -> tuple[Unit, Respellings]:
    """The unit, and each (typed, read as) that was more than typography."""
    tidy = plain_typography(text)
    for pattern, replacement in _PHRASES:
        tidy = pattern.sub(replacement, tidy)
    if tidy in ("", "1", "-"):
        return NO_UNIT, ()
    whole = unit_table("spellings")["whole"].get(tidy.lower())
    if whole:
        return parse_unit(whole), ()
    parser = _UnitParser(tidy, text.strip())
    return parser.unit(), tuple(dict.fromkeys(parser.respellings))


def times(a: UnitForm, b: UnitForm) -> UnitForm:
    """The product of two units as written, with nothing cancelled."""
    return UnitForm(a.above + b.above, a.below + b.below)


def raised(form: UnitForm, exponent: int) -> UnitForm:
    """A unit as written, to a whole power that is not 0."""

    def scaled(product: Product) -> Product:
        return tuple((symbol, n * abs(exponent)) for symbol, n in product)

    above, below = scaled(form.above), tuple(map(scaled, form.below))
    if exponent > 0:
        return UnitForm(above, below)
    return UnitForm(tuple(term for group in below for term in group), (above,) if above else ())


def one_group(form: UnitForm) -> UnitForm:
    """The unit with all its divisors in one bracket: W/m²/K as W/(m²·K)."""
    below = tuple(term for group in form.below for term in group)
    return UnitForm(form.above, (below,) if below else ())


class _UnitParser:
    """Reads one unit's text, by this grammar.

    quotient = (product | "1") {"/" factor};  factor = (word | "(" quotient ")") [exponent]
    """

    def __init__(self, text: str, typed: str) -> None:
        self.text = text
        self.typed = typed
        self.position = 0
        self.respellings: list[tuple[str, str]] = []

    def unit(self) -> Unit:
        form = self._quotient()
        if self.position < len(self.text):
            raise self._unreadable()
        unit = make_unit(form)
        if unit.is_scale and "/" in self.text:
            raise self._ambiguous(f"{unit} for a reading, or Δ{unit} for a difference")
        if {"MPa", "s"} <= {symbol for symbol, _ in form.above} and "MPa" not in self.text:
            raise self._ambiguous("mPa·s or MPa·s")
        return unit

    def _take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        match = pattern.match(self.text, self.position)
        if match:
            self.position = match.end()
        return match

    def _quotient(self) -> UnitForm:
        form = UnitForm() if self._take(_ONE) else self._product()
        while self._take(_SLASH):
            divisor = self._factor(below=True)
            if self._take(_TIMES):
                raise self._product_after_slash(form, divisor)
            form = times(form, raised(divisor, -1))
        return form

    def _product(self) -> UnitForm:
        form = self._factor()
        while self._take(_TIMES):
            form = one_group(times(form, self._factor()))
        return form

    def _factor(self, *, below: bool = False) -> UnitForm:
        if not self._take(_OPEN):
            return self._word(below)
        form = self._quotient()
        if not self._take(_CLOSE):
            raise self._unreadable()
        return raised(form, self._exponent(below) or 1)

    def _word(self, below: bool) -> UnitForm:
        match = self._take(_WORD)
        if not match:
            raise self._unreadable()
        word = match[0]
        self._refuse_stray_space(word)
        others = set(_WORD.findall(self.text.lower())) - {word}
        symbols, read_as = read_unit_word(
            word, beside_us_length=bool(others) and others <= _US_LENGTHS
        )
        if read_as:
            self.respellings.append((word, read_as))
        exponent = self._exponent(below) or self._bare_exponent(symbols[-1], below) or 1
        if symbols == ("N", "m") and exponent == 3:
            raise self._ambiguous("m³ for normal cubic metres, or N·m³")
        # In kNm² the power belongs to the metre alone.
        leading = UnitForm(tuple((symbol, 1) for symbol in symbols[:-1]))
        return times(leading, raised(UnitForm(((symbols[-1], 1),)), exponent))

    def _exponent(self, below: bool) -> int | None:
        match = self._take(_EXPONENT)
        if not match:
            return None
        exponent = int(match[1] or match[2])
        if exponent == 0 or (below and exponent < 0):
            raise self._unreadable()
        return exponent

    def _bare_exponent(self, symbol: str, below: bool) -> int | None:
        """The 2 of mm2, but not the digits of 1m80, 5ft6, 30°2 or 1h2min."""
        match = self._take(_BARE_EXPONENT)
        if not match:
            return None
        following = self._next_word()
        kinds = read_unit_word(following, beside_us_length=True)[0] if following else ()
        if (
            match[0] not in _BARE_EXPONENTS
            or (below and match[0].startswith("-"))
            or symbol in ("°", "%", "‰")
            or (symbol == "ft" and match.start() <= len("feet") and match[0][0] in "-6")
            or any(meaning(other).dimension == meaning(symbol).dimension for other in kinds)
        ):
            raise self._unreadable()
        return int(match[0])

    def _refuse_stray_space(self, word: str) -> None:
        """'M Pa' is not metres times pascals, and 'mm min' is not millimetre-minutes."""
        following = self._next_word()
        joined = word + following
        is_prefix = word in ("m", "M", "k", "K") and joined not in ("kft", "mN")
        if following and is_prefix and is_word(joined):
            raise self._ambiguous(f"{joined} as one word, or {word}·{following}")
        if following == "min":
            raise self._ambiguous(f"{word} alone, or {word}·min for a product with minutes")

    def _next_word(self) -> str:
        """A word that follows with no sign between, unless it is plainly a divisor: m s-1."""
        match = _NEXT_WORD.match(self.text, self.position)
        return match[1] if match and not match[2] else ""

    def _product_after_slash(self, form: UnitForm, divisor: UnitForm) -> QuantityError:
        rest = self._product()
        all_below = make_unit(times(form, raised(times(divisor, rest), -1)))
        one_below = make_unit(times(times(form, rest), raised(divisor, -1)))
        return self._ambiguous(f"{all_below} or {one_below}")

    def _ambiguous(self, advice: str) -> QuantityError:
        return QuantityError(f"The unit '{self.typed}' is ambiguous. Write {advice}.")

    def _unreadable(self) -> QuantityError:
        return QuantityError(
            f"Cannot read '{self.typed}' as a unit. "
            "Units look like kNm, N/mm2, N/mm^2 or W/(m²·K), with whole powers."
        )
