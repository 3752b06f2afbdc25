"""Finds where the unit after a number ends and the formula goes on.

The quantity reader alone says what a unit is. This module offers it ever longer runs of words,
and refuses a run whose last words are also names on the sheet.
"""

import re
from typing import NamedTuple

from calcsheet.errors import QuantityError, did_you_mean
from calcsheet.jobs.formulas.cursor import Cursor
from calcsheet.jobs.formulas.errors import UnknownName
from calcsheet.jobs.formulas.names import LETTER, NAME, WORD, Names, canonical_name, defined_as
from calcsheet.quantities import FORCE, LENGTH, parse_unit
from calcsheet.quantities.spelling import is_word
from calcsheet.quantities.unit import MOST_TERMS

_UNIT_WORD = rf"Δ?°(?:{LETTER})*|[%‰]|{WORD}"
_WHOLE_POWER = r" *(?:\^|\*\*) *(?:\([+-]?[0-9]+\)|[+-]?[0-9]+(?![0-9]|\.[0-9]))|[⁺⁻]?[⁰¹²³⁴-⁹]+"
_TERM = re.compile(
    rf"(?P<joint> *[*/-] *|\. ?| +1 */ *| *)(?P<body>(?P<word>{_UNIT_WORD})|\([^()]*\))"
    rf"(?P<power>{_WHOLE_POWER})?"
)
_BARE_POWER = re.compile(r"-[1-4](?![0-9]|[.,][0-9]|[eE][+-]?[0-9]|/[0-9]| [0-9])")
_ANOTHER_BARE_POWER = re.compile(rf"[ .*]{LETTER}+-[1-4]")
_A_UNIT_FOLLOWS = re.compile(rf" *(?!(?:and|or)\b)(?:{LETTER}|[\[°%‰'\"])")
_BINDS_TIGHTLY = re.compile(r" *[*/÷^]")
_USUAL_POWER = re.compile("(?:[mck]?m|in|ft)[2346]|s2")
_CALL = re.compile(r" *\(")
_FULL_STOP = re.compile(r"\.(?!\w)")
_WORDS = re.compile(_UNIT_WORD)
_MARK = re.compile(r" *(?:''|['\"])")
_BRACKETED = re.compile(r" *\[[^\[\]]*\]")
_NEVER_UNITS = {"and", "or", "AND", "OR", "pi", "π", "n", "w", "j"}
# Left undefined, these are forgotten names far more often than litres, days, tonnes and grams.
_LIKELY_NAME = re.compile("[LldtgNWJ][2346]?|h[2346]")
_OTHER_PRODUCTS = {("kg", "m"), ("t", "m"), ("W", "h"), ("kW", "h"), ("MW", "h"), ("m", "K")}
_OTHER_PRODUCTS |= {(first, "s") for first in ("Pa", "mPa", "N", "kN")}


class _Term(NamedTuple):
    """One word or bracket of a unit, with the sign or space that joins it on."""

    joint: str
    words: tuple[str, ...]
    start: int
    body: int
    end: int

    @property
    def sign(self) -> str:
        return self.joint.strip()


class UnitFinder:
    """Tells the unit after a number from the sheet's names, which may be spelt like units."""

    def __init__(self, cursor: Cursor, names: Names) -> None:
        self.cursor = cursor
        self.text = cursor.text
        self.names = names

    def end_of_unit(self, number: int, start: int) -> int:
        """Where the unit ends of the number from `number` to `start`; `start` if it has none."""
        if closed := _BRACKETED.match(self.text, start) or _MARK.match(self.text, start):
            return closed.end()
        terms = self._terms(number, start)
        count = len(terms)
        while count and _fault(self.text[start : terms[count - 1].end]):
            count -= 1
        if count < len(terms):
            self._explain_leftover(start, terms[count], terms[-1].end)
        if not count:
            return start
        self._refuse_names(number, terms[:count])
        end = terms[count - 1].end
        abbreviated = terms[count - 1].words[-1] in ("in", "ft", "lb", "lbs", "kip", "kips")
        return end + 1 if abbreviated and _FULL_STOP.match(self.text, end) else end

    def _is_name(self, word: str) -> bool:
        return defined_as(word, self.names) is not None

    def _terms(self, number: int, position: int) -> list[_Term]:
        terms: list[_Term] = []
        while len(terms) <= MOST_TERMS and (match := _TERM.match(self.text, position)):
            words = tuple(_WORDS.findall(match["body"]))
            term = _Term(match["joint"], words, position, match.start("body"), match.end())
            if not self._could_be_unit(match, term) or not self._joins(number, terms, term):
                break
            if match["word"] and not match["power"]:
                term = term._replace(end=self._after_bare_power(number, term, first=not terms))
            terms.append(term)
            position = term.end
        return terms

    def _could_be_unit(self, match: re.Match[str], term: _Term) -> bool:
        if not term.words or _NEVER_UNITS.intersection(term.words):
            return False
        if not match["word"]:
            spaced_product = " * " in match["body"] and all(map(self._is_name, term.words))
            return not spaced_product and not _fault(match["body"])
        dotted = NAME.match(self.text, term.body)
        if dotted and "." in dotted[0] and self._is_name(dotted[0]):
            return False
        word = match["word"]
        if _CALL.match(self.text, match.end("word")) and word != "per":
            return False
        return not self._is_name(word) or is_word(word) or bool(_USUAL_POWER.fullmatch(word))

    def _joins(self, number: int, before: list[_Term], term: _Term) -> bool:
        """Whether anybody would write a unit that goes on in this way."""
        word, spaced = term.words[0], " " in term.joint
        if not before:
            return self._starts(number, term)
        last = before[-1].words[-1]
        forgotten = bool(_LIKELY_NAME.fullmatch(word)) and not self._is_name(word)
        if term.sign == "-":
            return not spaced and is_usual_product(last, word)
        if term.sign == "*" and (spaced or forgotten or last in "%‰°"):
            return is_usual_product(last, word)
        if term.sign == "/" and spaced:
            return word != "M" and not forgotten
        return True

    def _starts(self, number: int, term: _Term) -> bool:
        if term.sign != "/":
            return term.sign not in ("*", "-", ".")
        if self.cursor.sign_before(number) in ("/", "÷"):
            return False
        word = term.words[0]
        if not any(map(self._is_name, term.words)):
            return not _LIKELY_NAME.fullmatch(word) and word != "M"
        # 200/d is a division. Only 5 /m and 12e-6/K look like a number with its unit.
        is_small = re.search(r"[eE^]-|⁻", self.text[number : term.start])
        return term.joint == " /" or (term.joint + word == "/K" and bool(is_small))

    def _after_bare_power(self, number: int, term: _Term, first: bool) -> int:
        """The -2 of kN m-2 is a power, that of 5 m-2 m a subtraction."""
        power = _BARE_POWER.match(self.text, term.end)
        if not power or term.sign == "/" or _fault(term.words[0] + power[0]):
            return term.end
        end = power.end()
        if _ANOTHER_BARE_POWER.match(self.text, end) and not first:
            return end
        if _A_UNIT_FOLLOWS.match(self.text, end):
            return term.end
        in_product = self.cursor.sign_before(number) in ("*", "/", "÷")
        if first or in_product or _BINDS_TIGHTLY.match(self.text, end):
            stem, digit = self.cursor.typed(number, term.end), power[0][1]
            raise self.cursor.two_readings(
                number, end, f"{stem}^-{digit} for a power", f"{stem} - {digit} to subtract"
            )
        return end

    def _explain_leftover(self, start: int, term: _Term, end: int) -> None:
        """Raises for a word that is neither part of the unit nor a name."""
        word = term.words[0]
        if self._is_name(word) or word in ("x", "X"):
            return
        fault = _fault(self.text[start:end] if not term.sign else self.text[start : term.end])
        if term.sign in ("", "."):
            if term.start == start and not is_word(word):
                fault += " To multiply, define the name and write * before it."
            raise self.cursor.error(fault, term.body)
        dotted = NAME.match(self.text, term.body)
        if " " not in term.joint and dotted and dotted[0] == word and "_" not in word:
            raise UnknownName(
                f"'{word}' is not defined.{did_you_mean(word, self.names)} "
                f"Nor does it work as part of a unit: {fault}",
                self.cursor.offset(term.body),
                canonical_name(word),
            )

    def _refuse_names(self, number: int, terms: list[_Term]) -> None:
        typed = self.cursor.typed
        start, end = terms[0].start, terms[-1].end
        digits, fixes = typed(number, start), []
        for term in reversed(terms):
            if term.sign == "." or not all(map(self._is_name, term.words)):
                break
            unit = typed(start, term.start)
            if _fault(unit):
                continue
            left = f"{digits} [{unit}]" if unit else digits
            fixes.append(
                f"{left} {term.sign[-1:] or '*'} {typed(term.body, end)} "
                f"for the sheet's {term.words[0]}"
            )
        if fixes:
            as_unit = f"{digits} [{typed(start, end)}] for the unit"
            raise self.cursor.two_readings(number, end, as_unit, *fixes)


def _fault(unit: str) -> str:
    """Why the text is not a unit, or nothing if it is one."""
    try:
        parse_unit(unit)
    except QuantityError as error:
        return str(error)
    return ""


def is_usual_product(first: str, second: str) -> bool:
    """Whether two words could be one unit: kN * m could, but nobody measures in mm * h."""
    first, second = first.rstrip("2346"), second.rstrip("2346")
    if (first, second) in _OTHER_PRODUCTS:
        return True
    first = "kip" if first == "k" else first
    if second == "M" or not (is_word(first) and is_word(second)) or _fault(first) or _fault(second):
        return second == "M" and first.isupper() and len(first) > 1
    kinds = (parse_unit(first).dimension, parse_unit(second).dimension)
    return kinds == (FORCE, LENGTH) or (kinds == (LENGTH, FORCE) and second != "N")
