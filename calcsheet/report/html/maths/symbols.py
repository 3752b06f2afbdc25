"""Turns a name such as `gamma_Rd_c` into the symbol that is printed."""

import re
import unicodedata
from functools import lru_cache
from html import escape
from typing import NamedTuple

from calcsheet.report.html.fonts import width
from calcsheet.report.html.maths.boxes import MARKUP, SCRIPT, Box

_LETTERS = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon phi chi psi omega"
)


def _letter(name: str) -> str:
    return unicodedata.lookup(f"GREEK SMALL LETTER {name.replace('lambda', 'lamda').upper()}")


_GREEK = {name: _letter(name) for name in _LETTERS.split()} | {"eps": "ε"}
_GREEK |= {
    name: _GREEK[name.lower()].upper()
    for name in ("Gamma", "Delta", "Theta", "Lambda", "Xi", "Pi", "Sigma", "Phi", "Psi", "Omega")
}
_WORD = re.compile(r"([A-Za-z]+)(\d*['′]*)")


class Spelling(NamedTuple):
    """The characters of a symbol: γ and Rd,c."""

    base: str
    subscript: str

    @property
    def is_word(self) -> bool:
        return len(self.base.rstrip("′")) > 1


def _greek(part: str) -> str:
    match = _WORD.fullmatch(part)
    return _GREEK[match[1]] + match[2] if match and match[1] in _GREEK else part


@lru_cache(maxsize=4096)
def spell(name: str) -> Spelling:
    """The characters that a name prints as. Underscores start subscripts."""
    base, *subscripts = [_greek(part) for part in name.split("_") if part] or [name]
    if base == "Δ" and subscripts and len(subscripts[0]) == 1 and subscripts[0].isalpha():
        base += subscripts.pop(0)  # a change in something: ΔT
    return Spelling(base.replace("'", "′"), ",".join(subscripts))


@lru_cache(maxsize=4096)
def symbol_box(spelling: Spelling) -> Box:
    upright = len(spelling.base) == 1 and spelling.base in "ΓΔΘΛΞΠΣΦΨΩ"
    html = MARKUP["upright" if upright else "italic"].format(text=escape(spelling.base))
    across = width(spelling.base, "math" if upright else "math-italic")
    if spelling.subscript:
        html += MARKUP["subscript"].format(text=escape(spelling.subscript))
        across += width(spelling.subscript) * SCRIPT
    return Box(html, across)
