"""Places a drawing's labels so that none overlaps another, and measures the whole."""

from collections.abc import Iterator
from itertools import pairwise
from math import dist
from typing import NamedTuple

from calcsheet.errors import CalcError
from calcsheet.report.content.rounding import shown
from calcsheet.report.html.equations import Equations
from calcsheet.report.html.fonts import MM_PER_POINT, width
from calcsheet.report.html.maths.boxes import SCRIPT
from calcsheet.trace.drawing import XY, Circle, Drawing, Label, Polyline, Symbol
from calcsheet.trace.nodes import Num, Ref

SIZE = 7.5 * MM_PER_POINT
_HEIGHT = 1.15 * SIZE
_GAP = 0.7
_STEP = 1.1
_REACH = 14  # steps that a label may take to get off a line
_ADRIFT = 2.2
_OUTWARD = {"above": (0, -1), "below": (0, 1), "left": (-1, 0), "right": (1, 0), "centre": (0, 0)}

Segment = tuple[XY, XY]


class Rect(NamedTuple):
    """A rectangle on the page, in millimetres."""

    left: float
    top: float
    right: float
    bottom: float

    def meets(self, other: "Rect", margin: float = 0.0) -> bool:
        return (
            self.left - margin < other.right
            and other.left < self.right + margin
            and self.top < other.bottom
            and other.top < self.bottom
        )


class LabelText(NamedTuple):
    """Text in one font. `x` and `y` place its baseline."""

    text: str
    face: str
    size: float
    x: float
    y: float


class Picture(NamedTuple):
    """A drawing as the template takes it: shapes, placed text, and the frame around both."""

    shapes: list[Polyline | Circle]
    runs: list[LabelText]
    labels: list[Rect]
    frame: Rect


def place_labels(drawing: Drawing, equations: Equations) -> Picture:
    """The drawing with its labels put into words, each moved clear of the others."""
    shapes = [shape for shape in drawing.shapes if not isinstance(shape, Label)]
    strokes = [segment for shape in shapes for segment in _segments(shape)]
    runs: list[LabelText] = []
    placed: list[Rect] = []
    labels = [(s, *_runs(s, equations)) for s in drawing.shapes if isinstance(s, Label)]
    wanted = [next(_candidates(label, across))[1] for label, _, across in labels]
    for index, (label, own, across) in enumerate(labels):
        rect = _place(label, across, placed, strokes, wanted[index + 1 :])
        placed.append(rect)
        baseline = rect.top + 0.88 * SIZE
        runs += [run._replace(x=rect.left + run.x, y=baseline + run.y) for run in own]
        if leader := _leader(label.at, rect):
            shapes.append(Polyline(leader, "thin"))
            strokes.append(leader)
    points = [point for segment in strokes for point in segment]
    points += [corner for rect in placed for corner in (rect[:2], rect[2:])]
    xs, ys = zip(*points or [(0.0, 0.0)], strict=True)
    return Picture(shapes, runs, placed, Rect(min(xs) - 1, min(ys) - 1, max(xs) + 1, max(ys) + 1))


def _runs(label: Label, equations: Equations) -> tuple[list[LabelText], float]:
    pieces: list[tuple[str, str, float, float]] = []
    for given in label.parts:
        if isinstance(given, Symbol | Ref) and given.name not in equations.values:
            raise CalcError(
                f"a figure shows {given.name}, which is a value of another sheet. "
                "Draw it from this sheet's values."
            )
        # A figure's unnamed values are mostly worked out, so none keeps all its digits.
        part = shown(given.value) if isinstance(given, Num) else given
        if isinstance(part, Symbol):
            base, subscript = equations.spelling(part.name)
            pieces.append((base, "math-italic", 1.15 * SIZE, 0.0))
            pieces.append((subscript, "math", 1.15 * SIZE * SCRIPT, 0.2 * SIZE))
        elif pieces and pieces[-1][1] == "sans":
            pieces[-1] = (pieces[-1][0] + equations.part_text(part), "sans", SIZE, 0.0)
        else:
            pieces.append((equations.part_text(part), "sans", SIZE, 0.0))
    runs, x = [], 0.0
    for words, face, size, drop in pieces:
        lead = width(words[: len(words) - len(words.lstrip())], face) * size
        if words.strip():
            runs.append(LabelText(words.strip(), face, size, x + lead, drop))
        x += width(words, face) * size
    return runs, x


def _segments(shape: Polyline | Circle) -> list[Segment]:
    if isinstance(shape, Circle):
        (x, y), r = shape.centre, shape.radius
        return [((x - r, y), (x + r, y)), ((x, y - r), (x, y + r))]
    return list(pairwise(shape.points + shape.points[: shape.closed]))


def _leader(at: XY, rect: Rect) -> Segment | None:
    """The line that ties a label to its point, once it has moved away."""
    nearest = (min(max(at[0], rect.left), rect.right), min(max(at[1], rect.top), rect.bottom))
    return (at, nearest) if dist(at, nearest) > _ADRIFT else None


def _place(
    label: Label, across: float, placed: list[Rect], strokes: list[Segment], waiting: list[Rect]
) -> Rect:
    """The nearest place clear of other labels, and of lines too if there is one within reach.

    A label that has to move also keeps out of the places that the `waiting` ones will want.
    """
    (x, y), wide, high = label.at, across + 2 * _STEP * _REACH + 2, _STEP * _REACH + 5
    around = Rect(x - wide, y - high, x + wide, y + high)
    near = [] if label.side == "centre" else [s for s in strokes if _crosses(around, *s)]
    best: tuple[int, Rect] | None = None
    for distance, rect in _candidates(label, across):
        if best and distance > _REACH:
            break
        if any(rect.meets(other, 0.8) for other in placed):
            continue
        leader = _leader(label.at, rect)
        faults = 2 * any(_crosses(rect, *stroke) for stroke in near)
        faults += 2 * bool(leader and any(_crosses(other, *leader) for other in placed))
        faults += bool(distance and any(rect.meets(other, 0.8) for other in waiting))
        if not faults:
            return rect
        if best is None or faults < best[0]:
            best = faults, rect
    assert best is not None
    return best[1]


def _candidates(label: Label, across: float) -> Iterator[tuple[int, Rect]]:
    out_x, out_y = _OUTWARD[label.side]
    left = label.at[0] - across / 2 + out_x * (across / 2 + _GAP)
    top = label.at[1] - _HEIGHT / 2 + out_y * (_HEIGHT / 2 + _GAP)
    if label.side == "centre":
        out_y = -1
    distance = 0
    while True:
        for aside in sorted(range(-distance, distance + 1), key=abs):
            away = distance - abs(aside)
            x = left + _STEP * (away * out_x + 2 * aside * abs(out_y))
            y = top + _STEP * (away * out_y + aside * abs(out_x))
            yield distance, Rect(x, y, x + across, y + _HEIGHT)
        distance += 1


def _crosses(rect: Rect, start: XY, end: XY) -> bool:
    (x_1, y_1), (x_2, y_2) = start, end
    if not rect.meets(Rect(min(x_1, x_2), min(y_1, y_2), max(x_1, x_2), max(y_1, y_2))):
        return False
    sides = [
        (x_2 - x_1) * (y - y_1) - (y_2 - y_1) * (x - x_1)
        for x in (rect.left, rect.right)
        for y in (rect.top, rect.bottom)
    ]
    return min(sides) < 0 < max(sides)
