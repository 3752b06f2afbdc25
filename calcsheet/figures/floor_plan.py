"""The plan of a ribbed floor, with its grid."""

from collections.abc import Sequence
from itertools import accumulate

from calcsheet.figures.canvas import Canvas, equation
from calcsheet.trace.drawing import Drawing, Symbol
from calcsheet.trace.expr import Expr

_LEFT, _TOP, _WIDTH, _HEIGHT = 10.0, 10.0, 80.0, 62.0
_BUBBLE, _STALK = 2.1, 4.0
_LEAST_PITCH = 1.2  # closer ribs would print as a grey patch
_ROOM_FOR_SYMBOL = 20.0


def girder_line(index: int) -> str:
    """The name of a girder's grid line, from 0. Drawings leave out I and O."""
    return "ABCDEFGHJKLMNPQRSTUVWXYZ"[index]


def floor_plan(
    rib_spans: Sequence[Expr],
    girder_spans: Sequence[Expr],
    *,
    spacing: Expr,
    girder_widths: Sequence[Expr],
    tie_width: Expr | None,
) -> Drawing:
    """Draws the floor: ribs run across between lettered girders, ties along numbered lines."""
    across, down = ([span.value.si for span in spans] for spans in (rib_spans, girder_spans))
    scale = min(_WIDTH / sum(across), _HEIGHT / sum(down))
    xs = [_LEFT + scale * x for x in (0.0, *accumulate(across))]
    ys = [_TOP + scale * y for y in (0.0, *accumulate(down))]
    canvas = Canvas()
    pitch = max(scale * spacing.value.si, _LEAST_PITCH)
    for rib in range(1, round((ys[-1] - _TOP) / pitch)):
        canvas.line([(xs[0], _TOP + rib * pitch), (xs[-1], _TOP + rib * pitch)], "thin")
    tie = scale * tie_width.value.si / 2 if tie_width is not None else 0.0
    halves = [scale * width.value.si / 2 for width in girder_widths]
    left, right, top, bottom = xs[0] - halves[0], xs[-1] + halves[-1], ys[0] - tie, ys[-1] + tie
    for number, y in enumerate(ys, 1):
        if tie:
            canvas.box(xs[0], y - tie, xs[-1], y + tie, "concrete")
        canvas.line([(left, y), (left - _STALK, y)], "thin")
        canvas.circle((left - _STALK - _BUBBLE, y), _BUBBLE, "void")
        canvas.label((left - _STALK - _BUBBLE, y), [str(number)], "centre")
    for index, (x, half) in enumerate(zip(xs, halves, strict=True)):
        canvas.box(x - half, top, x + half, bottom, "concrete")
        for y in ys:
            canvas.box(x - 0.8, y - 0.8, x + 0.8, y + 0.8, "solid")
        canvas.line([(x, top), (x, top - _STALK)], "thin")
        canvas.circle((x, top - _STALK - _BUBBLE), _BUBBLE, "void")
        canvas.label((x, top - _STALK - _BUBBLE), [girder_line(index)], "centre")
    for span, start, end in zip(rib_spans, xs, xs[1:], strict=False):
        parts = equation(span)
        if scale * min(across) < _ROOM_FOR_SYMBOL:
            parts = tuple(p for p in parts if not isinstance(p, str | Symbol))
        canvas.width(start, end, bottom + 0.5, bottom + 4, parts, "below")
    for span, start, end in zip(girder_spans, ys, ys[1:], strict=False):
        canvas.height(start, end, right + 0.5, right + 4, equation(span), "right")
    return canvas.drawing()
