"""Rewrites lines of maths as fewer elements, which look the same and print in half the time.

WeasyPrint spends its time by the box, and each italic letter, script and fraction makes several.
The printing font (tools/pack_font.py) has italics, scripts and exact spaces as private-use
characters, so most of a line can be one run of text. Whatever it cannot show stays as markup.
"""

import re
from functools import cache, lru_cache
from math import ceil

from calcsheet.report.html.fonts import metrics
from calcsheet.report.html.maths.boxes import (
    FRACTION_MARGIN,
    FRACTION_PADDING,
    MARKUP,
    SCRIPT,
    fraction,
    text,
)

# A styled character is at its block's start plus its own code; a space, plus its size in steps.
ITALIC, SUBSCRIPT, SUPERSCRIPT, SPACE = range(0x100000, 0x10C000, 0x3000)
STEPS_IN_EM, MOST_STEPS = 20, 100
RESERVED = re.compile(f"[{chr(ITALIC)}-{chr(SPACE + MOST_STEPS)}]")
_WIDEST = 50  # ems
_STYLED = [*range(0x20, 0x7F), *range(0x391, 0x3D7), *map(ord, "\u00a0Ø×′−")]
_BLOCKS = {"var": ITALIC, "sub": SUBSCRIPT, "sup": SUPERSCRIPT}

# Users' text is escaped, so only the templates and maths.toml can write what these match.
_LINE = re.compile(r'<(div|span|td)(?: colspan="\d")? class="(?:\w+ )?m"[^>]*>.*?</\1>')
_STYLE = re.compile(r"<(var|sub|sup)>([^<&]+)</\1>")
_FRACTION = re.compile(re.escape(fraction(text("@"), text("@")).html).replace("@", "([^<&]+)"))


def source(block: int) -> str:
    """The font that a block of private-use characters is drawn from."""
    return "math-italic" if block == ITALIC else "math"


@cache
def characters(block: int) -> dict[int, int]:
    """The code of each character that the block has, and its code there."""
    known = metrics()[source(block)]["widths"]
    return {code: block + code for code in _STYLED if chr(code) in known}


@cache
def widths() -> dict[str, int]:
    """The width of every character but the exact spaces, in thousandths of an em."""
    found: dict[str, int] = dict(metrics()["math"]["widths"])
    for block in _BLOCKS.values():
        plain, scale = metrics()[source(block)]["widths"], 1 if block == ITALIC else SCRIPT
        for code, packed in characters(block).items():
            found[chr(packed)] = round(plain[chr(code)] * scale)
    return found


def style_sheet() -> str:
    """What packed lines need, whatever a firm's templates have or leave out."""
    steps_back = (MARKUP["packed_step_back"].format(back=ems) for ems in range(1, _WIDEST + 1))
    return MARKUP["packed_style"] + "".join(steps_back)


def pack(html: str) -> str:
    """The document with its lines of maths rewritten."""
    return _LINE.sub(lambda line: _FRACTION.sub(_flat, _STYLE.sub(_styled, line[0])), html)


def unpack(character: str) -> str:
    """What a character reads as."""
    code = ord(character)
    if not RESERVED.match(character):
        return character
    return " " if code >= SPACE else chr((code - ITALIC) % (SUBSCRIPT - ITALIC))


def _styled(element: re.Match[str]) -> str:
    return _in_block(element[2], _BLOCKS[element[1]]) or element[0]


@lru_cache(maxsize=4096)
def _in_block(plain: str, block: int) -> str | None:
    table = characters(block)
    return plain.translate(table) if all(ord(each) in table for each in plain) else None


def _measure(run: str) -> float | None:
    """None if another font would be needed, or if HTML would drop a space."""
    known = widths()
    if "  " in f" {run} " or not all(each in known for each in run):
        return None
    return sum([known[each] for each in run]) / 1000


def _flat(stacked: re.Match[str]) -> str:
    """The top is raised; the bottom steps back under it, is lowered, and carries the bar.

    The top is padded to whole ems, so that fractions share a few classes and their styles.
    """
    top, bottom = stacked.groups()
    above, below = _measure(top), _measure(bottom)
    if above is None or below is None or max(above, below) > _WIDEST - 1:
        return stacked[0]
    bar = max(above, below) + 2 * FRACTION_PADDING
    over, under = (_in_steps((bar - across) / 2) for across in (above, below))
    back = ceil(over + above)
    rest = _in_steps(back - over - above)
    slip = over + above + rest - back  # made up afterwards, so that a long line does not drift
    html = MARKUP["packed_fraction"].format(
        top=_space(FRACTION_MARGIN + over) + top + _space(rest),
        back=back,
        bottom=_space(under) + bottom + _space(bar - under - below - slip),
    )
    return html + _space(FRACTION_MARGIN)


def _in_steps(ems: float) -> float:
    return round(ems * STEPS_IN_EM) / STEPS_IN_EM


def _space(ems: float) -> str:
    whole, rest = divmod(round(ems * STEPS_IN_EM), MOST_STEPS)
    return chr(SPACE + MOST_STEPS) * whole + (chr(SPACE + rest) if rest else "")
