"""Dimensioned cross-sections of reinforced concrete: rectangular, T and L."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from calcsheet.errors import CalcError
from calcsheet.figures.canvas import LINE, Canvas, spaced
from calcsheet.figures.stress_blocks import stress_block
from calcsheet.figures.values import amount, length, stated, whole_number
from calcsheet.trace.drawing import XY, Drawing, Part
from calcsheet.trace.expr import Operand
from calcsheet.trace.recording.ledger import choose

__all__ = ["BarLayer", "bar_layer", "cross_section", "stress_block"]

_WIDTH, _HEIGHT = 52.0, 44.0
_SMALLEST_BAR = 0.3  # radius on the page
_MOST_DRAWN = 200  # more bars than this in a layer merge into a line
_LAYER_GAP = 0.025
# Bar centres in diameters: across from the bundle's middle, and inwards from the layer.
_BUNDLES = {
    1: [(0.0, 0.0)],
    2: [(-0.5, 0.0), (0.5, 0.0)],
    3: [(-0.5, 0.0), (0.5, 0.0), (0.0, math.sqrt(0.75))],
    4: [(-0.5, 0.0), (0.5, 0.0), (-0.5, 1.0), (0.5, 1.0)],
}


@dataclass(frozen=True)
class BarLayer:
    """A layer of bars for `cross_section`, made by `bar_layer`. Lengths are in metres."""

    diameter: float
    count: int | None
    spacing: float | None
    bundle: int
    label: tuple[Part, ...]


def bar_layer(
    diameter: Operand,
    *,
    count: Operand | None = None,
    spacing: Operand | None = None,
    bundle: Operand = 1,
) -> BarLayer:
    """One layer of equal bars: `count` bars in all, or a bar or bundle every `spacing`."""
    if (count is None) == (spacing is None):
        raise CalcError("give a layer of bars either a count or a spacing.")
    size, together = length("diameter", diameter), whole_number("bundle", bundle, 1, len(_BUNDLES))
    number = None if count is None else whole_number("count", count, 0)
    label: list[Part] = ["Ø" if number is None else f"{number} Ø", amount(diameter)]
    if together > 1:
        label.append(", bundled" if together == number else f", bundles of {together}")
    if spacing is not None:
        label += [" at ", amount(spacing)]
    pitch = None if spacing is None else length("spacing", spacing)
    return BarLayer(size, number, pitch, together, tuple(label))


class _Note(NamedTuple):
    """A label in the column on the right, and what it points at."""

    level: float
    parts: tuple[Part, ...]
    target: XY | None


class _Web(NamedTuple):
    """The web on the page, from (0, 0). `inset` reaches the inside of the links."""

    width: float
    depth: float
    inset: float
    scale: float


def cross_section(
    *,
    b: Operand,
    h: Operand,
    cover: Operand,
    b_f: Operand | None = None,
    h_f: Operand | None = None,
    shape: Literal["T", "L"] = "T",
    top: BarLayer | Sequence[BarLayer] = (),
    bottom: BarLayer | Sequence[BarLayer] = (),
    layer_gap: Operand | None = None,
    link: Operand | None = None,
    link_spacing: Operand | None = None,
    legs: Operand = 2,
    d: Operand | None = None,
    hogging: bool = False,
) -> Drawing:
    """A section to scale, for `Sheet.figure`. `b` is the web; `b_f` and `h_f` add a flange.

    Layers run from the face inwards. `d` is measured from the top, or the soffit if `hogging`.
    Bars that do not fit are drawn as they fall: the figure checks nothing.
    """
    choose("shape", shape, ("T", "L"))
    width, depth = length("b", b), length("h", h)
    if (b_f is None) != (h_f is None):
        raise CalcError("a flange needs both its width b_f and its depth h_f.")
    flange = width if b_f is None else length("b_f", b_f)
    thickness = 0.0 if h_f is None else length("h_f", h_f)
    effective = 0.0 if d is None else length("d", d)
    _within(
        ("b", width, "b_f", flange), ("h_f", thickness, "h", depth), ("d", effective, "h", depth)
    )
    if link is None and link_spacing is not None:
        raise CalcError("a link spacing needs the diameter of the link too.")
    outside = length("cover", cover, zero=True)
    link_size = 0.0 if link is None else length("link", link, zero=True)
    gap = _LAYER_GAP if layer_gap is None else length("layer_gap", layer_gap, zero=True)

    # A very wide flange is broken off, so that the web stays large enough to read.
    sides = 2 if shape == "T" else 1
    true_reach = max(flange - width, 0.0) / sides
    reach = true_reach if true_reach <= 1.2 * depth else 0.6 * depth
    scale = min(_WIDTH / (width + sides * reach), _HEIGHT / depth)
    web = _Web(width * scale, depth * scale, (outside + link_size) * scale, scale)
    left, right = -reach * scale, web.width + (sides - 1) * reach * scale
    under = thickness * scale

    canvas = Canvas()
    canvas.polygon(_outline(web, left, right, under, reach < true_reach), "concrete")
    notes = []
    if link is not None and link_size:
        spacing = () if link_spacing is None else (" at ", amount(link_spacing))
        count = whole_number("legs", legs, 1, _MOST_DRAWN)
        target = _link(canvas, web, link_size * scale, count)
        name = "Links Ø" if count == 2 else f"{count}-leg links Ø"
        notes.append(_Note(target[1], (name, amount(link), *spacing), target))
    upper = _layers(canvas, web, top, gap, from_top=True)
    notes += _layers(canvas, web, bottom, gap, from_top=False)
    if h_f is not None:
        # The top bars' labels go above the flange, to leave its edge for its depth.
        upper = [n._replace(level=-2.5 - LINE * (len(upper) - 1 - i)) for i, n in enumerate(upper)]
        canvas.height(0, under, right, right + 3.5, (), "right")
        notes = [note._replace(level=max(note.level, under + 2.2)) for note in notes]
        notes.append(_Note(max(under / 2, 1.3), stated(h_f), None))
    notes = sorted(upper + notes, key=lambda note: note.level)
    notes.append(_Note(web.depth + 1, ("Cover ", amount(cover)), None))
    for note, level in zip(notes, spaced(note.level for note in notes), strict=True):
        if note.target:
            canvas.arrow((right + 5, level), note.target)
        canvas.label((right + 5, level), note.parts, "right")

    canvas.width(0, web.width, web.depth, web.depth + 4, stated(b), "below")
    if b_f is not None:
        canvas.width(left, right, 0, -4, stated(b_f), "above")
    if d is None:
        canvas.height(0, web.depth, left, left - 4, stated(h), "left")
    else:
        start = web.depth - effective * scale if hogging else 0.0
        canvas.height(start, start + effective * scale, left, left - 4, stated(d), "left")
        canvas.height(0, web.depth, left, left - 26, stated(h), "above")
    if left < 0:
        for y in {web.depth} | (set() if d is None or hogging else {effective * scale}):
            canvas.line([(left - 0.8, y), (-0.8, y)], "thin")
    return canvas.drawing()


def _within(*pairs: tuple[str, float, str, float]) -> None:
    for name, size, limit_name, limit in pairs:
        if size > limit * (1 + 1e-9):
            raise CalcError(f"{name} of a cross-section cannot be more than {limit_name}.")


def _outline(web: _Web, left: float, right: float, under: float, broken: bool) -> list[XY]:
    def edge(x: float) -> list[XY]:
        if not broken or 0 <= x <= web.width:
            return [(x, 0), (x, under)]
        zigzag = ((0, 0), (0, 0.3), (0.9, 0.42), (-0.9, 0.58), (0, 0.7), (0, 1))
        return [(x + across, under * down) for across, down in zigzag]

    stem = [(web.width, under), (web.width, web.depth), (0.0, web.depth), (0.0, under)]
    return [*edge(right), *stem, *reversed(edge(left))]


def _link(canvas: Canvas, web: _Web, size: float, legs: int) -> XY:
    """Draws the links on their centre lines, and gives a point on the last leg."""
    edge = min(web.inset - size / 2, web.width / 2, web.depth / 2)
    left, top, right, bottom = edge, edge, web.width - edge, web.depth - edge
    if legs == 1:
        right = web.width / 2
        canvas.line([(right - 1, top), (right, top), (right, bottom), (right + 1, bottom)], "steel")
        return right, web.depth / 2
    radius = min(1.5 * size, (right - left) / 2, (bottom - top) / 2)
    centres = [
        (right - radius, bottom - radius),
        (left + radius, bottom - radius),
        (left + radius, top + radius),
        (right - radius, top + radius),
    ]
    loop = [
        (x + radius * math.cos(angle), y + radius * math.sin(angle))
        for corner, (x, y) in enumerate(centres)
        for angle in (math.pi / 2 * (corner + step / 4) for step in range(5))
    ]
    canvas.polygon(loop, "steel")
    for leg in range(1, legs - 1):
        x = left + (right - left) * leg / (legs - 1)
        canvas.line([(x, top), (x, bottom)], "steel")
    return right, web.depth / 2


def _layers(
    canvas: Canvas, web: _Web, given: BarLayer | Sequence[BarLayer], gap: float, from_top: bool
) -> list[_Note]:
    layers = list(given) if isinstance(given, list | tuple) else [given]
    notes, inset = [], web.inset
    for layer in layers:
        if not isinstance(layer, BarLayer):
            raise CalcError('give the bars as layers, such as bar_layer("16 mm", count=3).')
        if layer.count == 0:
            continue
        size = layer.diameter * web.scale
        radius = max(size / 2, _SMALLEST_BAR)
        bars = [(x, inset + size / 2 + inward) for x, inward in _centres(layer, web)]
        inset = max(y for _, y in bars) + size / 2 + gap * web.scale
        if not from_top:
            bars = [(x, web.depth - y) for x, y in bars]
        for centre in bars:
            canvas.circle(centre, radius, "bar")
        x, y = max(bars, key=lambda centre: centre[0])
        notes.append(_Note(y, layer.label, (x + radius, y)))
    return notes


def _centres(layer: BarLayer, web: _Web) -> list[XY]:
    """Each bar's place across the web, and its distance inwards from the layer's line."""
    size = layer.diameter * web.scale
    room = max(web.width - 2 * web.inset - size * min(layer.bundle, 2), 0.0)
    if layer.spacing:
        pitch = layer.spacing * web.scale
        groups = [layer.bundle] * min(math.floor(room / pitch + 1e-9) + 1, _MOST_DRAWN)
    else:
        full, rest = divmod(min(layer.count or 0, _MOST_DRAWN), layer.bundle)
        groups = [layer.bundle] * full
        if rest:
            groups.insert((full + 1) // 2, rest)
        pitch = room / max(len(groups) - 1, 1)
    return [
        (web.width / 2 + (index - (len(groups) - 1) / 2) * pitch + across * size, inward * size)
        for index, group in enumerate(groups)
        for across, inward in _BUNDLES[group]
    ]
