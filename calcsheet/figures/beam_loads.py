"""A beam with its loads, and the patterns of variable load that govern."""

from collections.abc import Iterator
from typing import NamedTuple

from calcsheet.analysis import Envelope
from calcsheet.figures.beam_rows import BeamRow, rows, split
from calcsheet.figures.canvas import LINE, Canvas
from calcsheet.figures.values import amount, stated
from calcsheet.trace.drawing import Drawing, Part, Symbol
from calcsheet.trace.nodes import Num
from calcsheet.trace.steps import BeamLoad, BeamModel

_TIER, _BLOCK, _ARROW, _ARROW_PITCH = 7.6, 2.8, 3.6, 4.0
_PLACES_LISTED = 3


class _LoadMark(NamedTuple):
    """What shares one label: a uniform load between two `xs`, or equal point loads at each."""

    load: BeamLoad
    xs: list[float]
    parts: tuple[Part, ...]

    @property
    def label_x(self) -> float:
        return (self.xs[0] + self.xs[-1]) / 2

    @property
    def reach(self) -> tuple[float, float]:
        half = sum(map(_room, self.parts)) / 2
        return min(self.xs[0], self.label_x - half), max(self.xs[-1], self.label_x + half)


def _room(part: Part) -> float:
    """About how wide a part prints. The report makes up for any shortfall."""
    if isinstance(part, Symbol):
        return 1.1 * len(part.name.rpartition(".")[2]) + 1
    if isinstance(part, Num):
        return 1.45 * len(f"{part.value.number:.4g} {part.value.unit.label}") + 1
    return 1.2 * len(part) if isinstance(part, str) else 15.0


def load_diagram(model: BeamModel) -> Drawing:
    """The beam with its spans, its supports and each load."""
    canvas, y = Canvas(), 0.0
    for row in rows(model):
        tiers = _tiers(sorted(_marks(model, row), key=lambda m: (bool(m.load.at), m.load.variable)))
        y += _TIER * len(tiers)
        for level, tier in enumerate(tiers):
            for mark in tier:
                _draw_mark(canvas, mark, y - 0.5 - _TIER * level)
        row.draw(canvas, y)
        for support in row.supports:
            canvas.label((row.support_x(support), y + 1.6), [str(support + 1)], "below")
        for span in row.spans:
            left, right = row.support_x(span), row.support_x(span + 1)
            canvas.width(left, right, y + 5.4, y + 7.6, [amount(model.spans[span])], "below")
        y += 16
    if any(load.variable and load.size.value.si for load in model.loads):
        for x, variable in ((0, False), (24, True)):
            canvas.box(x, y - 1, x + 4, y + 1, "load" if variable else "concrete")
            words = "Variable, on any combination of spans" if variable else "Permanent"
            canvas.label((x + 4.5, y), [words], "right")
    return canvas.drawing()


def _marks(model: BeamModel, row: BeamRow) -> Iterator[_LoadMark]:
    points: dict[tuple[object, ...], list[BeamLoad]] = {}
    for load in model.loads:
        if not load.size.value.si or not (spans := _spans_under(load, row)):
            continue
        if load.at:
            points.setdefault((load.size, load.variable, load.span), []).append(load)
        elif load.start or load.end:
            yield from (_partial(model, load, row, span) for span in spans)
        else:
            ends = [row.support_x(spans[0]), row.support_x(spans[-1] + 1)]
            yield _LoadMark(load, ends, stated(load.size))
    for equal in points.values():
        yield from (_points(equal, row, span) for span in _spans_under(equal[0], row))


def _spans_under(load: BeamLoad, row: BeamRow) -> list[int]:
    return [span for span in row.spans if load.span in (None, span + 1)]


def _partial(model: BeamModel, load: BeamLoad, row: BeamRow, span: int) -> _LoadMark:
    end = load.end or model.spans[span]
    offsets = (load.start.value.si if load.start else 0.0, end.value.si)
    start = amount(load.start) if load.start else "0"
    parts = (*stated(load.size), ", ", start, " to ", amount(end))
    return _LoadMark(load, [row.x(row.places[span] + offset) for offset in offsets], parts)


def _points(equal: list[BeamLoad], row: BeamRow, span: int) -> _LoadMark:
    places = sorted((load.at for load in equal if load.at), key=lambda at: at.value.si)
    parts = list(stated(equal[0].size))
    if len(places) > _PLACES_LISTED:
        parts += [f" at {len(places)} places, ", amount(places[0]), " to ", amount(places[-1])]
    else:
        for index, at in enumerate(places):
            parts += [", " if index else " at ", amount(at)]
    if equal[0].variable:
        parts.append(" (variable)")
    xs = [row.x(row.places[span] + at.value.si) for at in places]
    return _LoadMark(equal[0], xs, tuple(parts))


def _tiers(marks: list[_LoadMark]) -> list[list[_LoadMark]]:
    """Each mark goes in the lowest tier that has room for it and its label."""
    tiers: list[list[_LoadMark]] = [[]]
    for mark in marks:
        left, right = mark.reach
        for tier in tiers:
            if all(right <= other.reach[0] or other.reach[1] <= left for other in tier):
                tier.append(mark)
                break
        else:
            tiers.append([mark])
    return tiers


def _draw_mark(canvas: Canvas, mark: _LoadMark, base: float) -> None:
    xs, top = mark.xs, base - (_ARROW if mark.load.at else _BLOCK)
    if not mark.load.at:
        left, right = xs
        canvas.box(left, top, right, base, "load" if mark.load.variable else "concrete")
        count = max(1, round((right - left) / _ARROW_PITCH))
        xs = [left + (right - left) * (index + 0.5) / count for index in range(count)]
    elif len(xs) > 1:
        canvas.line([(xs[0], top), (xs[-1], top)], "thin")
    tail, tip = (top, base) if mark.load.size.value.si > 0 else (base, top)
    for x in xs:
        canvas.arrow((x, tail), (x, tip))
    canvas.label((mark.label_x, top + 0.3), mark.parts)


def pattern_diagram(model: BeamModel, envelope: Envelope) -> Drawing:
    """A small beam for each pattern of variable load, beside what that pattern governs."""
    (row,) = split(model, 62.0, len(model.spans))
    canvas, y = Canvas(), 0.0
    varies = any(load.variable and load.size.value.si for load in model.loads)
    found = _governing(envelope, len(model.spans)) if varies else {}
    for loaded, purposes in (found or {(): {}}).items():
        for span in loaded:
            canvas.box(row.support_x(span), y - 1.7, row.support_x(span + 1), y, "load")
        row.draw(canvas, y, 1.1)
        lines = [
            f"{purpose}{'s' * (len(places) > 1)} {', '.join(map(str, places))}"
            for purpose, places in purposes.items()
        ]
        for line in lines or ["No variable load"]:
            canvas.label((row.right + 2, y - 0.4), [line], "right")
            y += LINE - 0.5
        y += 2.4 if len(found) < 20 else 0.8
    numbered = -9.0
    for support in row.supports:
        if (x := row.support_x(support)) - numbered > 4:
            canvas.label((x, -2), [str(support + 1)])
            numbered = x
    if found:
        canvas.box(0, y - 1, 4, y + 0.7, "load")
        canvas.label((4.5, y), ["Variable load. Permanent load acts throughout."], "right")
    return canvas.drawing()


def _governing(envelope: Envelope, count: int) -> dict[tuple[int, ...], dict[str, list[int]]]:
    """The loaded spans (from 0) of each pattern, with what it governs and where (from 1).

    A pattern for shear or a reaction is listed only if none for a moment is the same.
    """
    found: dict[tuple[int, ...], dict[str, list[int]]] = {}

    def add(loaded: tuple[int, ...], purpose: str, index: int) -> None:
        found.setdefault(loaded, {}).setdefault(purpose, []).append(index + 1)

    for span in range(count):
        if (peak := envelope.extreme("moment", "max", span)).value > 0:
            add(peak.loaded, "Sagging in span", span)
        peak = envelope.extreme("moment", "min", span)
        at_ends = min(envelope.support_moment(end, "min").value for end in (span, span + 1))
        if peak.value < min(at_ends, 0.0) * (1 + 1e-9):
            add(peak.loaded, "Hogging in span", span)
    for support in range(1, count):
        if (peak := envelope.support_moment(support, "min")).value < 0:
            add(peak.loaded, "Hogging at support", support)
    listed = set(found)
    for support in range(count + 1):
        if (peak := envelope.reaction(support, "max")).loaded not in listed:
            add(peak.loaded, "Greatest reaction at support", support)
        if (peak := envelope.reaction(support, "min")).loaded not in listed:
            add(peak.loaded, "Least reaction at support", support)
    listed = set(found)
    for span in range(count):
        ends = (envelope.extreme("shear", "max", span), envelope.extreme("shear", "min", span))
        if (peak := max(ends, key=lambda end: abs(end.value))).loaded not in listed:
            add(peak.loaded, "Shear in span", span)
    return found
