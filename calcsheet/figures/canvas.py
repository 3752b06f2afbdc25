"""Drafting marks that figures share. Coordinates are page millimetres, with y running down."""

import math
from collections.abc import Iterable
from functools import lru_cache
from itertools import accumulate

from calcsheet.errors import CalcError
from calcsheet.trace.drawing import (
    XY,
    Circle,
    Drawing,
    Label,
    Part,
    Polyline,
    Shape,
    Side,
    Style,
    Symbol,
)
from calcsheet.trace.expr import Expr
from calcsheet.trace.nodes import Ref

LINE = 3.8  # from one label to the next below it
_HEAD_LENGTH, _HEAD_HALF_WIDTH = 1.6, 0.45
_TICK = 0.7
_GAP = 0.8  # between an object and its extension lines, which overshoot by as much


def equation(value: Expr) -> tuple[Part, ...]:
    """The label `symbol = value`."""
    if not isinstance(value.node, Ref):
        raise CalcError("a figure can label only named values. Record the formula first.")
    return Symbol(value.node.name), " = ", value.node


@lru_cache(maxsize=4096)  # the rows of a schedule mostly draw the same points
def _rounded(point: XY) -> XY:
    """Keeps the trace short, and the same on every platform."""
    return round(point[0], 2) + 0.0, round(point[1], 2) + 0.0


class Canvas:
    """Collects lines, labels and dimensions into a `Drawing`."""

    def __init__(self) -> None:
        self._shapes: list[Shape] = []

    def drawing(self) -> Drawing:
        return Drawing(tuple(self._shapes))

    def line(self, points: Iterable[XY], style: Style = "outline") -> None:
        self._shapes.append(Polyline(tuple(map(_rounded, points)), style))

    def polygon(self, points: Iterable[XY], style: Style = "outline") -> None:
        self._shapes.append(Polyline(tuple(map(_rounded, points)), style, closed=True))

    def circle(self, centre: XY, radius: float, style: Style = "solid") -> None:
        self._shapes.append(Circle(_rounded(centre), round(radius, 2), style))

    def label(self, at: XY, parts: Iterable[Part], side: Side = "above") -> None:
        if listed := tuple(parts):
            self._shapes.append(Label(_rounded(at), listed, side))

    def arrow(self, tail: XY, tip: XY) -> None:
        angle = math.atan2(tip[1] - tail[1], tip[0] - tail[0])
        cos, sin = math.cos(angle), math.sin(angle)
        x, y = tip[0] - _HEAD_LENGTH * cos, tip[1] - _HEAD_LENGTH * sin
        dx, dy = _HEAD_HALF_WIDTH * sin, -_HEAD_HALF_WIDTH * cos
        self.line([tail, (x, y)], "thin")
        self.polygon([tip, (x + dx, y + dy), (x - dx, y - dy)], "solid")

    def leader(self, target: XY, at: XY, parts: Iterable[Part], side: Side = "above") -> None:
        self.arrow(at, target)
        self.label(at, parts, side)

    def height(
        self, top: float, bottom: float, edge: float, x: float, parts: Iterable[Part], side: Side
    ) -> None:
        """A vertical dimension on the line `x`, for an object whose near side is at `edge`."""
        gap = math.copysign(_GAP, x - edge)
        for y in (top, bottom):
            self.line([(edge + gap, y), (x + gap, y)], "thin")
        self._dimension((x, top), (x, bottom))
        y = {"above": top - _GAP, "below": bottom + _GAP}.get(side, (top + bottom) / 2)
        self.label((x, y), parts, side)

    def width(
        self, left: float, right: float, edge: float, y: float, parts: Iterable[Part], side: Side
    ) -> None:
        """A horizontal dimension on the line `y`, for an object whose near side is at `edge`."""
        gap = math.copysign(_GAP, y - edge)
        for x in (left, right):
            self.line([(x, edge + gap), (x, y + gap)], "thin")
        self._dimension((left, y), (right, y))
        x = {"left": left - _GAP, "right": right + _GAP}.get(side, (left + right) / 2)
        self.label((x, y), parts, side)

    def _dimension(self, start: XY, end: XY) -> None:
        self.line([start, end], "thin")
        for x, y in (start, end):
            self.line([(x - _TICK, y + _TICK), (x + _TICK, y - _TICK)])

    def box(self, left: float, top: float, right: float, bottom: float, style: Style) -> None:
        self.polygon([(left, top), (right, top), (right, bottom), (left, bottom)], style)

    def support(self, x: float, y: float, size: float = 1.8) -> None:
        """A pinned support under the point."""
        self.polygon([(x, y), (x - 0.6 * size, y + size), (x + 0.6 * size, y + size)], "solid")


def spaced(levels: Iterable[float]) -> list[float]:
    """Levels for a column of labels, from the top: each is pushed down to clear the one before."""
    return list(accumulate(levels, lambda above, level: max(level, above + LINE)))
