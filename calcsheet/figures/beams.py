"""Diagrams of a recorded beam, from the same analysis as its results."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import Literal, get_args

from calcsheet.analysis import Envelope, Extreme, SpanEffect
from calcsheet.errors import CalcError, DimensionError
from calcsheet.figures.beam_loads import load_diagram, pattern_diagram
from calcsheet.figures.beam_rows import BeamRow, rows
from calcsheet.figures.canvas import LINE, Canvas
from calcsheet.figures.values import term
from calcsheet.quantities import Unit, Value
from calcsheet.trace import beam_results
from calcsheet.trace.drawing import XY, Drawing
from calcsheet.trace.expr import Operand
from calcsheet.trace.nodes import Num
from calcsheet.trace.recording.beams import Beam
from calcsheet.trace.recording.ledger import choose, unit_asked
from calcsheet.trace.steps import BeamModel, BeamQuery

DiagramKind = Literal["loads", "patterns", "moment", "shear", "deflection", "reactions"]
_Quote = Callable[[float], Num]

_DEPTH = {"moment": 30.0, "shear": 26.0, "deflection": 14.0}
_KEYS = {
    "moment": "Sagging is positive, and is drawn below the beam.",
    "deflection": "Downward is positive. Deflections are exaggerated.",
}
_SLIGHT_RISE = 0.05  # of the largest deflection: a smaller upward one gets no label


def beam_diagram(
    beam: Beam, kind: DiagramKind, *, EI: Operand | None = None, unit: str | None = None
) -> Drawing:
    """A figure of the beam's loads, load patterns, envelopes or reactions, for `Sheet.figure`.

    A deflection needs the stiffness `EI`. `unit` is that of the labelled results.
    """
    if not isinstance(beam, Beam):
        raise CalcError("a beam diagram needs the beam that sheet.beam(...) returns.")
    choose("beam diagram", kind, get_args(DiagramKind))
    if (kind == "deflection") != (EI is not None):
        raise DimensionError("a deflection diagram, and no other, needs the stiffness EI.")
    model, envelope = beam.model, beam_results.solve(beam.model)
    if kind == "loads" or kind == "patterns":
        if unit is not None:
            raise CalcError(f"a diagram of {kind} shows no results, so it takes no unit.")
        return load_diagram(model) if kind == "loads" else pattern_diagram(model, envelope)
    quote = _quoting(model, envelope, kind, EI, unit_asked(unit))
    if kind == "reactions":
        return _reactions(model, envelope, quote)
    return _envelope(model, envelope, kind, quote)


def _quoting(
    model: BeamModel, envelope: Envelope, kind: DiagramKind, EI: Operand | None, unit: Unit | None
) -> _Quote:
    """Turns the solver's numbers into values, all in the unit that suits the largest."""
    divisor = 1.0
    if EI is None:
        effect: SpanEffect = "moment" if kind == "moment" else "shear"
        largest = max(envelope.extreme(effect, "max").value, -envelope.extreme(effect, "min").value)
        sample = beam_results.effect_value(model, largest, 2 if kind == "moment" else 1, unit)
    else:
        stiffness = term(EI)
        sample = beam_results.answer(
            model, BeamQuery("deflection", stiffness=stiffness), unit
        ).value
        divisor = stiffness.value.si
    return lambda si: Num(Value.from_si(si / divisor + 0.0, sample.unit))


def _envelope(model: BeamModel, envelope: Envelope, effect: SpanEffect, quote: _Quote) -> Drawing:
    upper, lower = envelope.curve(effect, "max"), envelope.curve(effect, "min")
    values = [0.0, *(value for _, value in upper + lower)]
    laid_out = rows(model)
    depth = _DEPTH[effect] * (1 if len(laid_out) < 3 else 0.7)
    scale = (-depth if effect == "shear" else depth) / (max(values) - min(values) or 1)
    canvas, top = Canvas(), 0.0
    for row in laid_out:
        curves = [_within(curve, row) for curve in (upper, lower)]
        offsets = [0.0, *(value * scale for curve in curves for _, value in curve)]
        if len(laid_out) > 1:
            canvas.label((-1, top), [f"Spans {row.spans[0] + 1} to {row.spans[-1] + 1}"], "right")
        axis = top + 8 - min(offsets)
        for sign, curve in zip((1, -1), curves, strict=True):
            area = [(row.x(x), axis + value * scale) for x, value in _part(curve, sign)]
            style: Literal["positive", "negative"] = "positive" if sign > 0 else "negative"
            if any(y != axis for _, y in area):
                canvas.polygon([(0, axis), *area, (row.right, axis)], style)
        if upper != lower:
            for sign, curve in zip((-1, 1), curves, strict=True):
                inner = _part(curve, sign)
                canvas.line([(row.x(x), axis + value * scale) for x, value in inner], "thin")
        row.draw(canvas, axis)
        peaks = list(_peaks(envelope, effect, row, max(map(abs, values))))
        for peak in sorted(peaks, key=lambda peak: -abs(peak.value)):
            offset = peak.value * scale
            at = (row.x(peak.x), axis + offset)
            canvas.circle(at, 0.35)
            canvas.label(at, [quote(peak.value)], "below" if offset > 0 else "above")
        if not peaks:
            canvas.label((row.right / 2, axis), [quote(0.0)])
        top = axis + max(*offsets, 2) + 8
    if effect in _KEYS:
        canvas.label((-1, top), [_KEYS[effect]], "right")
    return canvas.drawing()


def _within(curve: list[XY], row: BeamRow) -> list[XY]:
    """The row's part of a curve, with only the near side of a jump at either end."""
    start, end = row.places[row.spans.start], row.places[row.spans.stop]
    first = max(index for index, (x, _) in enumerate(curve) if x <= start)
    last = next((index for index, (x, _) in enumerate(curve) if x >= end), len(curve))
    return curve[first : last + 1]


def _part(curve: list[XY], sign: int) -> list[XY]:
    """The curve where it has that sign, and the axis elsewhere."""
    points = curve[:1]
    for (x_1, y_1), (x_2, y_2) in pairwise(curve):
        if y_1 * y_2 < 0:
            points.append((x_1 + (x_2 - x_1) * y_1 / (y_1 - y_2), 0.0))
        points.append((x_2, y_2))
    kept = [(x, y if sign * y > 0 else 0.0) for x, y in points]
    return [
        point
        for index, point in enumerate(kept)
        if index in (0, len(kept) - 1) or any(y for _, y in kept[index - 1 : index + 2])
    ]


def _peaks(
    envelope: Envelope, effect: SpanEffect, row: BeamRow, largest: float
) -> Iterator[Extreme]:
    """Each span's greatest positive and negative value, and the hogging over each support."""
    least = -_SLIGHT_RISE * largest if effect == "deflection" else 0.0
    highs = [envelope.extreme(effect, "max", span) for span in row.spans]
    lows = [envelope.extreme(effect, "min", span) for span in row.spans]
    if effect == "moment":
        lows = [envelope.support_moment(support, "min") for support in row.supports] + lows
    seen: list[Extreme] = []
    for peak in [p for p in highs if p.value > 0] + [p for p in lows if p.value < least]:
        if not any(
            row.scale * abs(peak.x - other.x) < 1e-6
            and abs(peak.value - other.value) < 1e-9 * largest
            for other in seen
        ):
            seen.append(peak)
            yield peak


def _reactions(model: BeamModel, envelope: Envelope, quote: _Quote) -> Drawing:
    canvas, y = Canvas(), 0.0
    room = 12.5 + 1.5 * len(quote(0.0).value.unit.label)
    for row in rows(model):
        row.draw(canvas, y)
        # Where supports are close, the labels of the second go below those of the first.
        taken: list[float] = []
        for support in row.supports:
            x = row.support_x(support)
            level = next((i for i, last in enumerate(taken) if x - last > room), len(taken))
            taken[level : level + 1] = [x]
            most, least = (envelope.reaction(support, sense).value for sense in ("max", "min"))
            foot = y + 7 + level * (2 * LINE + 4)
            ends = (x, foot), (x, y + 2.3)
            if level:
                canvas.label((x, foot + 0.8), [f"Support {support + 1}"])
            elif most or least:
                canvas.arrow(*(ends if most > 0 else ends[::-1]))
            canvas.label((x, y - 0.3), [str(support + 1)])
            canvas.label((x, foot), [quote(most)], "below")
            if least != most:
                canvas.label((x, foot + LINE - 0.4), ["(", quote(least), ")"], "below")
        y += 10 + len(taken) * (2 * LINE + 4)
    varies = any(load.variable and load.size.value.si for load in model.loads)
    key = "Greatest reaction, with the least in brackets. " if varies else ""
    canvas.label((-1, y - 4), [f"{key}Upward is positive."], "right")
    return canvas.drawing()
