"""Loads, and the checks that they and the spans describe a real beam."""

from math import isfinite

from msgspec import Struct

from calcsheet.errors import CalcError

MOST_SPANS = 50
# Positions this close, as a share of the span, are one place: unit conversions leave such gaps.
SAME_PLACE = 1e-10
# Far beyond any structure, but their products neither overflow nor vanish.
_SHORTEST, _LONGEST, _HEAVIEST = 1e-30, 1e30, 1e100


class UniformLoad(Struct, frozen=True):
    """A uniform load from `start` to `end` (by default the whole span), measured from the left."""

    span: int
    w: float
    start: float = 0.0
    end: float | None = None


class PointForce(Struct, frozen=True):
    """A force at the distance `at` from the span's left support."""

    span: int
    P: float
    at: float


SILoad = UniformLoad | PointForce


class SpanLoads(Struct, frozen=True):
    """One span's checked loads: patches are (start, end, w) and forces are (at, P)."""

    patches: tuple[tuple[float, float, float], ...] = ()
    forces: tuple[tuple[float, float], ...] = ()
    on_left_support: float = 0.0
    on_right_support: float = 0.0

    def positions(self) -> set[float]:
        """Where the loading changes."""
        return {x for patch in self.patches for x in patch[:2]} | {at for at, _ in self.forces}

    def resultants(self) -> list[tuple[float, float]]:
        """The position and force of each load that bends the span."""
        return [*self.forces, *(((a + b) / 2, w * (b - a)) for a, b, w in self.patches)]


def checked_spans(spans: tuple[float, ...]) -> tuple[float, ...]:
    """The span lengths as floats, or an error if they describe no real beam."""
    if not 1 <= len(spans) <= MOST_SPANS:
        raise CalcError(f"A beam needs 1 to {MOST_SPANS} spans, but this one has {len(spans)}.")
    for number, length in enumerate(spans, 1):
        if not length > 0:
            raise CalcError(f"Span {number} is {length:g} m long. Give a length above zero.")
        if not _SHORTEST <= length <= _LONGEST:
            raise CalcError(f"Span {number} is {length:g} m long. Check the value and its unit.")
    return tuple(map(float, spans))


def check_index(index: int, count: int, noun: str) -> None:
    """Refuses a span or a support, counted from 0, that the beam does not have."""
    if index not in range(count):
        raise CalcError(f"There is no {noun} {index + 1}: the beam's {noun}s are 1 to {count}.")


def checked_position(x: float, length: float, span: int, what: str) -> float:
    """The position, moved onto a support if only round-off separates them."""
    for support in (0.0, length):
        if abs(x - support) <= SAME_PLACE * length:
            return support
    if not 0 < x < length:
        raise CalcError(
            f"{what} at {x:.12g} m is off span {span + 1}, which is {length:.12g} m long. "
            "Measure from the span's left support."
        )
    return float(x)


def by_span(spans: tuple[float, ...], loads: tuple[SILoad, ...]) -> dict[int, SpanLoads]:
    """The loads, checked and gathered for each span that has any, from left to right."""
    groups: dict[int, list[SILoad]] = {}
    for load in loads:
        check_index(load.span, len(spans), "span")
        size = load.P if isinstance(load, PointForce) else load.w
        if not isfinite(size) or abs(size) > _HEAVIEST:
            raise CalcError(f"A load on span {load.span + 1} is {size:g}. Check its value.")
        groups.setdefault(int(load.span), []).append(load)
    return {span: _gather(groups[span], spans[span]) for span in sorted(groups)}


def _gather(loads: list[SILoad], length: float) -> SpanLoads:
    forces = [
        (checked_position(load.at, length, load.span, "A point load"), load.P)
        for load in loads
        if isinstance(load, PointForce)
    ]
    return SpanLoads(
        patches=tuple(_patch(load, length) for load in loads if isinstance(load, UniformLoad)),
        forces=tuple((at, P) for at, P in forces if 0 < at < length),
        on_left_support=sum(P for at, P in forces if at == 0),
        on_right_support=sum(P for at, P in forces if at == length),
    )


def _patch(load: UniformLoad, length: float) -> tuple[float, float, float]:
    start = checked_position(load.start, length, load.span, "A distributed load that starts")
    end = length if load.end is None else load.end
    end = checked_position(end, length, load.span, "A distributed load that ends")
    if end <= start:
        raise CalcError(
            f"A distributed load on span {load.span + 1} runs from {start:g} m to {end:g} m. "
            "Its end must lie beyond its start."
        )
    return start, end, load.w
