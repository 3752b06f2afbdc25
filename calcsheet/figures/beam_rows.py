"""Lays a beam out on the page. A long one continues on further rows, at the same scale."""

import math
from dataclasses import dataclass
from itertools import accumulate, pairwise

from calcsheet.figures.canvas import Canvas
from calcsheet.trace.steps import BeamModel

WIDTH = 94.0
_CRAMPED = 15.0  # a span drawn shorter than this has little room for its labels


@dataclass(frozen=True)
class BeamRow:
    """The spans that are drawn on one row, from 0. `places` are all the beam's supports, in m."""

    spans: range
    places: tuple[float, ...]
    scale: float

    @property
    def supports(self) -> range:
        return range(self.spans.start, self.spans.stop + 1)

    @property
    def right(self) -> float:
        return self.support_x(self.spans.stop)

    def x(self, place: float) -> float:
        return (place - self.places[self.spans.start]) * self.scale

    def support_x(self, support: int) -> float:
        return self.x(self.places[support])

    def draw(self, canvas: Canvas, y: float, support_size: float = 1.8) -> None:
        canvas.line([(0, y), (self.right, y)], "steel")
        for support in self.supports:
            canvas.support(self.support_x(support), y, support_size)


def rows(model: BeamModel) -> list[BeamRow]:
    """The beam's rows: up to five spans each, or four if short spans would be cramped."""
    found = split(model, WIDTH, 5)
    shortest = min(span.value.si for span in model.spans) * found[0].scale
    return split(model, WIDTH, 4) if 1 < len(found) < 5 and shortest < _CRAMPED else found


def split(model: BeamModel, width: float, most: int) -> list[BeamRow]:
    """The beam in rows of at most `most` spans, the longest of them `width` on the page."""
    places = (0.0, *accumulate(span.value.si for span in model.spans))
    count = math.ceil(len(model.spans) / most)
    ends = list(pairwise(math.ceil(len(model.spans) * i / count) for i in range(count + 1)))
    scale = width / max(places[last] - places[first] for first, last in ends)
    return [BeamRow(range(first, last), places, scale) for first, last in ends]
