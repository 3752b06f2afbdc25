"""The elevation of a continuous member's reinforcement."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import Literal, NamedTuple

from calcsheet.figures.canvas import Canvas
from calcsheet.trace.drawing import Drawing, Part

_WIDTH, _DEPTH = 104.0, 11.0
_OVERHANG = 1.8  # of the concrete, past an end support
_COVER, _STAGGER, _LEG, _TICK = 1.3, 1.2, 3.2, 0.6
_LEAST_PITCH = 2.4  # closer links would print as a grey patch
_SPANS_A_ROW = 5
_ROW = 33.0


class Bar(NamedTuple):
    """A bar to draw, placed in metres from the first support. It is bent at an end support.

    An `inset` bar is drawn a little further from the face, so that laps can be told apart.
    """

    face: Literal["top", "bottom"]
    start: float
    end: float
    label: Sequence[Part]
    label_at: float
    inset: bool = False


class Links(NamedTuple):
    """The shear links to draw along one span, `spacing` metres apart."""

    spacing: float
    label: Sequence[Part]


def elevation(
    spans: Sequence[float],
    supports: Sequence[str],
    bars: Sequence[Bar],
    links: Sequence[Links | None],
    key: Sequence[Part],
) -> Drawing:
    """Draws a member's bars and links, on several rows if it is long. Only lengths are to scale."""
    places = [0.0, *accumulate(spans)]
    rows = -(-len(spans) // _SPANS_A_ROW)
    cuts = [round(row * len(spans) / rows) for row in range(rows + 1)]
    scale = _WIDTH / max(places[last] - places[first] for first, last in pairwise(cuts))
    canvas = Canvas()
    for number, (first, last) in enumerate(pairwise(cuts)):
        row = _ElevationRow(canvas, number * _ROW, scale, places[first], places[last], places[-1])
        row.concrete()
        for index in range(first, last + 1):
            row.support(places[index], supports[index])
        for span in range(first, last):
            if given := links[span]:
                row.links(places[span], places[span + 1], given)
        for bar in bars:
            row.bar(bar)
    canvas.label((-_OVERHANG, (rows - 1) * _ROW + _DEPTH + 15.5), key, "right")
    return canvas.drawing()


class _ElevationRow(NamedTuple):
    """The stretch from `start` to `end` of a member `length` long."""

    canvas: Canvas
    top: float
    scale: float
    start: float
    end: float
    length: float

    def x(self, place: float) -> float:
        return (place - self.start) * self.scale

    def concrete(self) -> None:
        left, right, bottom = -_OVERHANG, self.x(self.end) + _OVERHANG, self.top + _DEPTH
        self.canvas.box(left, self.top, right, bottom, "concrete")
        for x, is_cut in ((left, self.start > 0), (right, self.end < self.length)):
            if is_cut:
                self.canvas.line([(x, self.top - 1.5), (x, bottom + 1.5)], "dashed")

    def support(self, place: float, name: str) -> None:
        x, y = self.x(place), self.top + _DEPTH
        self.canvas.polygon([(x, y), (x - 1.3, y + 2.2), (x + 1.3, y + 2.2)])
        self.canvas.label((x, y + 2.2), [name], "below")

    def links(self, start: float, end: float, links: Links) -> None:
        left, right = self.x(start), self.x(end)
        count = max(1, round((right - left) / max(links.spacing * self.scale, _LEAST_PITCH)))
        for index in range(count):
            x = left + (index + 0.5) * (right - left) / count
            self.canvas.line([(x, self.top + 0.8), (x, self.top + _DEPTH - 0.8)], "thin")
        self.canvas.label(((left + right) / 2, self.top + _DEPTH + 9), links.label, "below")

    def bar(self, bar: Bar) -> None:
        if bar.end <= self.start or bar.start >= self.end:
            return
        face, inward = (self.top, 1) if bar.face == "top" else (self.top + _DEPTH, -1)
        y = face + inward * (_COVER + _STAGGER * bar.inset)
        ends = []
        for place, outward, is_bent in (
            (bar.start, -1, bar.start <= 0),
            (bar.end, 1, bar.end >= self.length * (1 - 1e-9)),
        ):
            within = min(max(place, self.start), self.end)
            if is_bent and within in (0, self.length):
                x = self.x(within) + outward * (0.9 - 0.8 * bar.inset)
                ends.append([(x, y), (x, y + inward * _LEG)])
            elif within != place:
                ends.append([(self.x(within) + outward * _OVERHANG, y)])
            else:
                x = self.x(place)
                ends.append([(x, y), (x + outward * _TICK, y + inward * _TICK)])
        self.canvas.line([*reversed(ends[0]), *ends[1]], "bar")
        if self.start <= bar.label_at <= self.end:
            x, away = self.x(bar.label_at), face + (-1.2 if bar.face == "top" else 5.6)
            self.canvas.line([(x, y), (x, away)], "thin")
            self.canvas.circle((x, y), 0.4)
            self.canvas.label((x, away), bar.label, "above" if bar.face == "top" else "below")
