"""Utilisation against one input. Shapes tell pass from fail, so the chart needs no colour."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

from calcsheet.figures.canvas import LINE, Canvas, spaced
from calcsheet.trace.drawing import XY, Drawing, Side

_WIDTH, _HEIGHT = 104.0, 62.0
_INSET = 7.0  # room for the numbers at the ends of the curves
_TICK = 1.0
_FAN = 3.2  # from the end of a curve to its number
_LETTER = 1.7  # a generous width for one character of a label
_USUAL_TOP = 2.0  # anything higher is cut off, so that the limit stays easy to read


class Mark(NamedTuple):
    """One point of a curve: the utilisation at a value of the input."""

    at: float
    utilisation: float
    passed: bool


class Curve(NamedTuple):
    """A named line through marks. None among the marks breaks it."""

    name: str
    marks: Sequence[Mark | None]


class Tick(NamedTuple):
    """A labelled place on an axis."""

    at: float
    text: str


def round_ticks(low: float, high: float, most: int = 10) -> list[Tick]:
    """Ticks at round numbers from `low` to `high`, with at most `most` steps."""
    if low == high:
        return [Tick(low, f"{low:.12g}")]
    step = _round_step((high - low) / most)
    first, last = math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9)
    return [Tick(n * step, f"{n * step:.12g}") for n in range(first, last + 1)]


def _round_step(least: float) -> float:
    decade = 10.0 ** math.floor(math.log10(least))
    return next(size * decade for size in (1, 2, 5, 10) if size * decade >= least * (1 - 1e-9))


def utilisation_chart(
    curves: Sequence[Curve],
    ends: tuple[float, float],
    ticks: Sequence[Tick],
    title: str,
    marked: Callable[[str], str] = str,
) -> Drawing:
    """Draws the curves between the axis's `ends`. `marked` gives a number its decimal mark."""
    canvas, (low, high), top = Canvas(), ends, _top(curves)

    def place(at: float, utilisation: float) -> XY:
        share = (at - low) / (high - low) if high > low else 0.5
        return _INSET + share * (_WIDTH - 2 * _INSET), _HEIGHT * (1 - utilisation / top)

    canvas.line([(0, 0), (0, _HEIGHT), (_WIDTH, _HEIGHT)])
    for level, text in round_ticks(0, top):
        y = place(low, level)[1]
        canvas.line([(-_TICK, y), (0, y)], "thin")
        canvas.label((-_TICK, y), [marked(text)], "left")
    canvas.label((0, -2.5), ["Utilisation"], "above")
    clear = -math.inf
    for at, text in ticks:
        x, half = place(at, 0)[0], _LETTER * len(text) / 2
        canvas.line([(x, _HEIGHT), (x, _HEIGHT + _TICK)], "thin")
        if x - half >= clear:
            canvas.label((x, _HEIGHT + _TICK), [text], "below")
            clear = x + half + 1
    canvas.label((_WIDTH / 2, _HEIGHT + 5.5), [title], "below")
    limit = place(low, 1)[1]
    canvas.line([(0, limit), (_WIDTH, limit)], "dashed")
    _legend(canvas, _HEIGHT + 13, marked("Limit, 1.0"))
    named = []
    for name, marks in curves:
        drawn = _curve(canvas, [mark and (place(*mark[:2]), mark.passed) for mark in marks])
        if name and drawn:
            named.append((name, min(drawn), max(drawn)))
    _key(canvas, named, _HEIGHT + 18)
    return canvas.drawing()


def _top(curves: Sequence[Curve]) -> float:
    """Every curve has at least its lowest point on the chart."""
    ratios = [[mark.utilisation for mark in curve.marks if mark] for curve in curves]
    highest = max((max(each) for each in ratios if each), default=0.0)
    lowest = max((min(each) for each in ratios if each), default=0.0)
    top = max(1.2, min(highest, max(_USUAL_TOP, 1.25 * lowest)))
    step = _round_step(top / 10)
    return math.ceil(top / step - 1e-9) * step


def _curve(canvas: Canvas, marks: Sequence[tuple[XY, bool] | None]) -> list[XY]:
    drawn = [mark[0] for mark in marks if mark and mark[0][1] >= -1e-6]
    for before, after in pairwise(marks):
        if before and after and (piece := _below_top(before[0], after[0])):
            canvas.line(piece, "thin")
            drawn += piece
    size = 0.6 if len(marks) <= 50 else 0.35
    for mark in marks:
        if mark and mark[0][1] >= -1e-6:
            _symbol(canvas, *mark, size)
    return drawn


def _key(canvas: Canvas, curves: Sequence[tuple[str, XY, XY]], y: float) -> None:
    """Numbers each curve at both ends, since curves often bunch at one of them."""
    widest = max((_LETTER * (len(name) + 3) for name, _, _ in curves), default=_WIDTH)
    across = max(1, int(_WIDTH / widest))
    groups: dict[tuple[Side, float], list[tuple[XY, str]]] = {}
    for index, (name, start, end) in enumerate(curves):
        number, (row, column) = str(index + 1), divmod(index, across)
        canvas.label((column * _WIDTH / across, y + row * LINE), [f"{number}: {name}"], "right")
        sides: dict[XY, Side] = {start: "left", end: "right"}
        for at, side in sides.items():
            group: tuple[Side, float] = ("above", 0.0) if at[1] < 1e-6 else (side, at[0])
            groups.setdefault(group, []).append((at, number))
    for (side, edge), ends in groups.items():
        _fan_out(canvas, sorted(ends), side, edge)


def _fan_out(canvas: Canvas, ends: Sequence[tuple[XY, str]], side: Side, edge: float) -> None:
    """Numbers that would crowd each other keep the order of their curves."""
    wanted = [at[0 if side == "above" else 1] for at, _ in ends]
    levels = spaced(wanted)
    overshoot = (
        (levels[-1] - wanted[-1]) / 2 if side == "above" else max(levels[-1] - _HEIGHT + 2, 0)
    )
    for (at, number), level in zip(ends, levels, strict=True):
        level -= overshoot
        to = (
            (level, -_FAN)
            if side == "above"
            else (edge + _FAN * (-1 if side == "left" else 1), level)
        )
        canvas.line([at, to], "dashed")
        canvas.label(to, [number], side)


def _below_top(start: XY, end: XY) -> list[XY]:
    upper, lower = sorted((start, end), key=lambda point: point[1])
    if lower[1] <= 0:
        return []
    if upper[1] < 0:
        upper = lower[0] + (upper[0] - lower[0]) * lower[1] / (lower[1] - upper[1]), 0.0
    return [upper, lower]


def _symbol(canvas: Canvas, at: XY, passed: bool, size: float) -> None:
    x, y = at
    if passed:
        canvas.circle(at, size)
    else:
        canvas.line([(x - size, y - size), (x + size, y + size)])
        canvas.line([(x - size, y + size), (x + size, y - size)])


def _legend(canvas: Canvas, y: float, limit: str) -> None:
    for x, passed, text in ((20, True, "Passes"), (40, False, "Fails")):
        _symbol(canvas, (x, y), passed, 0.6)
        canvas.label((x + 1.2, y), [text], "right")
    canvas.line([(57, y), (64, y)], "dashed")
    canvas.label((64.6, y), [limit], "right")
