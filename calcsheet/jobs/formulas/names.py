"""What a name looks like, and which spellings are the same name."""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from typing import Protocol

from calcsheet.quantities.typography import plain_signs
from calcsheet.trace.expr import Expr

# Python counts superscripts and fraction signs as word characters.
_NOT_IN_NAMES = "⁰¹²³⁴-⁹¼-¾⅐-⅞"
LETTER = rf"[^\W\d_{_NOT_IN_NAMES}₀-₉]"
WORD = rf"(?:{LETTER}|_)(?:[^\W{_NOT_IN_NAMES}]|['\u0300-\u036f]|(?<={LETTER})\"(?=_|\W|$))*"
NAME = re.compile(rf"{WORD}(?:\.{WORD})*")

_VARIANTS = str.maketrans("µϕϵϑϱ\u2126", "μφεθρΩ")
_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
_GREEK = {
    letter: unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda")
    for letter in "αβγδεζηθικλμνξπρστυφχψω"
}
_GREEK |= {capital: _GREEK[capital.lower()].title() for capital in "ΓΔΘΛΞΠΣΦΨΩ"}


class Names(Protocol):
    """The values that a formula may use, by canonical name."""

    def __contains__(self, name: str, /) -> bool: ...

    def __getitem__(self, name: str, /) -> Expr: ...

    def __iter__(self) -> Iterator[str]: ...


@lru_cache(maxsize=4096)
def canonical_name(typed: str) -> str:
    """γ_G gives gamma_G, ψ₂ gives psi_2, and f'c, f'_c and f_c' all give f_c_prime."""
    if typed.isascii() and typed.isidentifier():
        return typed
    parts = (_without_primes(part) for part in _tidy(typed).split("."))
    return ".".join(_spelt_out(name) + "_prime" * primes for name, primes in parts)


def symbol_for(typed: str) -> str:
    """The symbol to print for a name with primes, which its canonical name cannot show; or ''."""
    if typed.isascii() and typed.isidentifier():
        return ""
    name, primes = _without_primes(_tidy(typed).rpartition(".")[2])
    base, bar, subscript = name.partition("_")
    return base + "′" * primes + bar + subscript if primes else ""


def words_in(text: str) -> set[str]:
    """Every word that could be a name, canonical, even in text that does not parse."""
    return {canonical_name(word) for word in NAME.findall(plain_signs(text))}


def defined_as(typed: str, names: Names) -> str | None:
    """The spelling under which a typed name is among `names`, if it is."""
    if (canonical := canonical_name(typed)) in names:
        return canonical
    return typed if typed in names else None


def _tidy(typed: str) -> str:
    text = unicodedata.normalize("NFC", plain_signs(typed).strip()).translate(_VARIANTS)
    return re.sub("_?([₀-₉]+)", r"_\1", text).translate(_SUBSCRIPTS).replace('"', "''")


def _without_primes(name: str) -> tuple[str, int]:
    return re.sub("'+_?", "_", name.rstrip("'")), name.count("'")


def _spelt_out(name: str) -> str:
    parts = re.sub(r"^Δ(?=[A-Za-z](?:_|$))", "Δ_", name).split("_")
    return "_".join(
        _GREEK[part[0]] + part[1:] if part.rstrip("0123456789") in _GREEK else part
        for part in parts
    )


def recorded_name(typed: str) -> str:
    """The name in the trace: as typed, unless it holds a prime or a subscript figure."""
    return typed if typed.isidentifier() else canonical_name(typed)
