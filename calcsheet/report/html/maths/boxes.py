"""Pieces of maths with their measurements, in ems. They mirror what CSS will do."""

import tomllib
from collections.abc import Sequence
from functools import lru_cache
from html import escape
from math import log
from typing import NamedTuple

from calcsheet.report.html.fonts import ASCENT, DESCENT, metrics, width
from calcsheet.resources import data_folder

MARKUP: dict[str, str] = tomllib.loads(
    (data_folder("templates") / "maths.toml").read_text(encoding="utf-8")
)
SCRIPT = 0.7
_AXIS = 0.253  # the height of a minus sign, where fraction bars lie
_RULE = 0.05
FRACTION_PADDING, FRACTION_MARGIN = 0.15, 0.1
_ROOT_SIDES = 0.2
_TALL_FROM = 1.55


class Box(NamedTuple):
    """A piece of markup, with its width and its reach above and below the baseline."""

    html: str
    width: float
    height: float = ASCENT
    depth: float = DESCENT
    # A line may break before this box. It breaks at the lowest level that it can.
    level: int | None = None


@lru_cache(maxsize=4096)
def text(characters: str, level: int | None = None) -> Box:
    """A box of upright text. With a `level`, a line may break before it."""
    return Box(escape(characters), width(characters), level=level)


def bold(characters: str) -> Box:
    return Box(MARKUP["result"].format(text=escape(characters)), width(characters, "math-bold"))


def join(boxes: Sequence[Box]) -> Box:
    """The boxes side by side, as one that cannot be broken."""
    if len(boxes) == 1:
        return boxes[0]
    html, widths, heights, depths, _ = zip(*boxes, strict=True)
    return Box("".join(html), sum(widths), max(heights), max(depths))


def deeper(boxes: Sequence[Box], by: int = 2) -> list[Box]:
    """The same boxes, as worse places to break a line."""
    return [box if box.level is None else box._replace(level=box.level + by) for box in boxes]


def fraction(top: Box, bottom: Box) -> Box:
    shift = _AXIS - _RULE / 2 - bottom.height
    return Box(
        MARKUP["fraction"].format(shift=shift, top=top.html, bottom=bottom.html),
        max(top.width, bottom.width) + 2 * (FRACTION_PADDING + FRACTION_MARGIN),
        _AXIS + _RULE / 2 + top.depth + top.height,
        bottom.depth - shift,
    )


@lru_cache(maxsize=1024)
def _stretched(glyph: str, top: float, bottom: float) -> Box:
    """The nearest size of a bracket or radical, scaled to run from `bottom` up to `top`."""
    measured = "√" if glyph == "√" else "("
    extents = {
        face: (font["boxes"][measured][1] / 1000, font["boxes"][measured][3] / 1000)
        for face, font in metrics().items()
        if (face == "math" or face.startswith("tall")) and measured in font["boxes"]
    }
    sizes = {face: (top - bottom) / (high - low) for face, (low, high) in extents.items()}
    face = min(sizes, key=lambda name: abs(log(sizes[name])))
    size = sizes[face]
    shift = bottom / size - extents[face][0]
    html = MARKUP["tall"].format(face=face, size=size, shift=shift, glyph=glyph)
    return Box(html, width(glyph, face) * size)


def bracketed(boxes: Sequence[Box]) -> list[Box]:
    """The boxes between brackets that are tall enough for them."""
    height, depth = max(box.height for box in boxes), max(box.depth for box in boxes)
    if height + depth < _TALL_FROM:
        return [text("("), *deeper(boxes), text(")")]
    left, right = (_stretched(glyph, height - 0.08, 0.04 - depth) for glyph in "()")
    return [left, *deeper(boxes), right._replace(height=height, depth=depth)]


def radical(body: Box, degree: Box | None = None) -> Box:
    """A root sign over `body`."""
    height = body.height + _RULE
    sign = _stretched("√", height, 0.06 - body.depth)
    html = sign.html + MARKUP["radicand"].format(body=body.html)
    across = sign.width + body.width + _ROOT_SIDES
    if degree:
        shift = (0.62 * height - 0.38 * body.depth) / SCRIPT
        html = MARKUP["degree"].format(shift=shift, body=degree.html) + html
        across += degree.width * SCRIPT
    return Box(html, across, height, body.depth)


def superscript(body: Box, base_height: float) -> Box:
    if base_height < ASCENT + 0.2:
        return Box(MARKUP["superscript"].format(body=body.html), body.width * SCRIPT)
    html = MARKUP["raised"].format(shift=(base_height - 0.55) / SCRIPT, body=body.html)
    return Box(html, body.width * SCRIPT)
