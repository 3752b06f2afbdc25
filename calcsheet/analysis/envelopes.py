"""Envelopes over every pattern of variable load, from one load case a span.

The largest effect at a point is the permanent one plus each span's variable one where that is
positive. So the envelope is one polynomial between the places where a case changes sign.
"""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import accumulate, pairwise
from typing import Literal, get_args

from msgspec import Struct

from calcsheet.analysis.beam import LoadCase, SpanEffect
from calcsheet.analysis.loads import (
    SAME_PLACE,
    PointForce,
    SILoad,
    by_span,
    check_index,
    checked_position,
    checked_spans,
)
from calcsheet.analysis.polynomials import Polynomial, derivative, roots, summed, value_at
from calcsheet.errors import CalcError

MaxMin = Literal["max", "min"]
_Peak = tuple[float, int, int, float]  # size, span, segment, x

_NOISE = 1e-13  # round-off, as a share of the effect that all the loads together could cause
_POWER_OF_LENGTH = {"shear": -1, "moment": 0, "deflection": 2}  # that turns a moment into each
_STEPS_A_SPAN = 24


class Extreme(Struct, frozen=True):
    """The largest or smallest value of an effect, at `x` from the left end of the beam.

    `loaded` has the spans whose variable load adds to it.
    """

    value: float
    x: float
    span: int
    loaded: tuple[int, ...]


class _Piece(Struct, frozen=True):
    """A stretch of a span under one pattern. The polynomial's variable is x - origin."""

    start: float
    end: float
    segment: int
    origin: float
    polynomial: Polynomial

    def value(self, x: float) -> float:
        return value_at(self.polynomial, x - self.origin)

    def split(self, polynomials: Iterable[Polynomial], noise: float = 0.0) -> list[float]:
        """The two ends and, between them, the distinct zeros of the polynomials."""
        low, high = self.start - self.origin, self.end - self.origin
        gap = SAME_PLACE * self.end
        places = [self.start]
        for x in sorted(self.origin + t for p in polynomials for t in roots(p, low, high, noise)):
            if places[-1] + gap < x < self.end - gap:
                places.append(x)
        return [*places, self.end]

    def possible_peaks(self) -> list[float]:
        return self.split([derivative(self.polynomial)])


class Envelope:
    """The bounds on a beam's effects. Each is worked out when it is first asked for."""

    def __init__(
        self, spans: tuple[float, ...], permanent: tuple[SILoad, ...], variable: tuple[SILoad, ...]
    ) -> None:
        self._spans = spans = checked_spans(spans)
        self._supports = (0.0, *accumulate(spans))
        always, sometimes = by_span(spans, permanent), by_span(spans, variable)
        sizes = (it.P if isinstance(it, PointForce) else it.w for it in (*permanent, *variable))
        self._all_downward = all(size >= 0 for size in sizes)
        places = [{0.0, length} for length in spans]
        self._moment_noise = 0.0
        for span, loads in (*always.items(), *sometimes.items()):
            places[span] |= loads.positions()
            gross_force = sum(abs(force) for _, force in loads.resultants())
            self._moment_noise += _NOISE * gross_force * spans[span]
        self._stations = stations = tuple(tuple(sorted(xs)) for xs in places)
        self._permanent = LoadCase(stations, always)
        self._variable = {
            span: LoadCase(stations, {span: loads}) for span, loads in sometimes.items()
        }
        self._known_pieces: dict[tuple[SpanEffect, MaxMin, int], list[_Piece]] = {}
        self._known_peaks: dict[tuple[SpanEffect, MaxMin, int], list[_Peak]] = {}

    def extreme(self, effect: SpanEffect, sense: MaxMin, span: int | None = None) -> Extreme:
        """The largest or smallest value on one span or the whole beam; the leftmost of equals."""
        spans = range(len(self._spans)) if span is None else [span]
        candidates = [peak for index in spans for peak in self._peaks(effect, sense, index)]
        best, best_span, _, _ = max(candidates)
        as_good = best - self._noise(effect, best_span)
        _, index, segment, x = next(found for found in candidates if found[0] >= as_good)
        return self._at_section(effect, sense, index, segment, x)

    def _peaks(self, effect: SpanEffect, sense: MaxMin, span: int) -> list[_Peak]:
        """Wherever the effect may peak."""
        if (effect, sense) == ("moment", "min") and self._all_downward:
            # Every moment diagram then sags between supports, so the least is over one of them.
            check_index(span, len(self._spans), "span")
            left, right = (-self.support_moment(at, sense).value for at in (span, span + 1))
            last = len(self._stations[span]) - 2
            return [(left, span, 0, 0.0), (right, span, last, self._spans[span])]
        sign, pieces = _sign(sense), self._pieces(effect, sense, span)
        if (effect, sense, span) not in self._known_peaks:
            self._known_peaks[effect, sense, span] = [
                (sign * piece.value(x), span, piece.segment, x)
                for piece in pieces
                for x in piece.possible_peaks()
            ]
        return self._known_peaks[effect, sense, span]

    def support_moment(self, support: int, sense: MaxMin) -> Extreme:
        """The moment over a support. Its `span` is the one to the left, where there is one."""
        check_index(support, len(self._supports), "support")
        moments = [case.support_moments[support] for case in self._cases()]
        value, loaded = self._combine(moments, sense, self._moment_noise)
        return Extreme(value, self._supports[support], max(support - 1, 0), loaded)

    def reaction(self, support: int, sense: MaxMin) -> Extreme:
        """The upward force at a support, including point loads that stand on it."""
        check_index(support, len(self._supports), "support")
        left = max(support - 1, 0)
        forces = [case.reaction(support) for case in self._cases()]
        noise = self._moment_noise / min(self._spans[left : support + 1])
        value, loaded = self._combine(forces, sense, noise + _NOISE * sum(map(abs, forces)))
        return Extreme(value, self._supports[support], left, loaded)

    def at(self, effect: SpanEffect, sense: MaxMin, span: int, x_in_span: float) -> float:
        """The envelope at one section. Shear is taken just inside the span at a support, and on
        the side that governs for `sense` under a point load."""
        check_index(span, len(self._spans), "span")
        x = checked_position(x_in_span, self._spans[span], span, "A section")
        gap = SAME_PLACE * self._spans[span]
        sides = [
            self._at_section(effect, sense, span, segment, min(max(x, start), end)).value
            for segment, (start, end) in enumerate(pairwise(self._stations[span]))
            if start - gap <= x <= end + gap
        ]
        return max(sides) if sense == "max" else min(sides)

    def curve(self, effect: SpanEffect, sense: MaxMin) -> list[tuple[float, float]]:
        """Points (x, value) along the beam, with every peak, kink and both sides of each jump.

        It starts and ends just inside the beam, so shear is not closed to the axis.
        """
        points: list[tuple[float, float]] = []
        for span in range(len(self._spans)):
            noise = self._noise(effect, span)
            for x, value in self._outline(effect, sense, span):
                if not points or x != points[-1][0] or abs(value - points[-1][1]) > noise:
                    points.append((x, _snap(value, noise)))
        return points

    def hogging_lengths(self, span: int) -> tuple[float, float]:
        """How far the smallest moment stays negative from the left and from the right support."""
        noise = self._moment_noise
        not_hogging = [
            (start, end)
            for piece in self._pieces("moment", "min", span)
            for start, end in pairwise(piece.split([piece.polynomial], noise))
            if piece.value((start + end) / 2) >= -noise
        ]
        length = self._spans[span]
        if not not_hogging:
            return length, length
        return not_hogging[0][0], length - not_hogging[-1][1]

    def _cases(self) -> list[LoadCase]:
        return [self._permanent, *self._variable.values()]

    def _noise(self, effect: SpanEffect, span: int) -> float:
        if effect not in _POWER_OF_LENGTH:
            raise CalcError(f"Unknown effect '{effect}'. Use {', '.join(get_args(SpanEffect))}.")
        return self._moment_noise * self._spans[span] ** _POWER_OF_LENGTH[effect]

    def _combine(
        self, values: list[float], sense: MaxMin, noise: float
    ) -> tuple[float, tuple[int, ...]]:
        """The worst sum of the cases' values, and the spans that it loads."""
        sign = _sign(sense)
        adverse = {
            span: value
            for span, value in zip(self._variable, values[1:], strict=True)
            if sign * value > noise
        }
        return _snap(values[0] + sum(adverse.values()), noise), tuple(adverse)

    def _at_section(
        self, effect: SpanEffect, sense: MaxMin, span: int, segment: int, x: float
    ) -> Extreme:
        noise = self._noise(effect, span)
        offset = x - self._stations[span][segment]
        values = [value_at(case.diagrams(span)[effect][segment], offset) for case in self._cases()]
        value, loaded = self._combine(values, sense, noise)
        return Extreme(value, self._supports[span] + x, span, loaded)

    def _pieces(self, effect: SpanEffect, sense: MaxMin, span: int) -> list[_Piece]:
        key = effect, sense, span
        if key not in self._known_pieces:
            check_index(span, len(self._spans), "span")
            self._known_pieces[key] = list(self._split_by_pattern(*key))
        return self._known_pieces[key]

    def _split_by_pattern(self, effect: SpanEffect, sense: MaxMin, span: int) -> Iterator[_Piece]:
        sign, noise = _sign(sense), self._noise(effect, span)
        for segment, (origin, limit) in enumerate(pairwise(self._stations[span])):
            permanent, *variable = (case.diagrams(span)[effect][segment] for case in self._cases())
            whole = _Piece(origin, limit, segment, origin, permanent)
            for start, end in pairwise(whole.split(variable, noise)):
                middle = (start + end) / 2 - origin
                adverse = [p for p in variable if sign * value_at(p, middle) > 0]
                yield _Piece(start, end, segment, origin, summed([permanent, *adverse]))

    def _outline(
        self, effect: SpanEffect, sense: MaxMin, span: int
    ) -> Iterator[tuple[float, float]]:
        length = self._spans[span]
        grid = [length * step / _STEPS_A_SPAN for step in range(1, _STEPS_A_SPAN)]
        gap = SAME_PLACE * length
        for piece in self._pieces(effect, sense, span):
            exact = piece.possible_peaks()
            between = [x for a, b in pairwise(exact) for x in grid if a + gap < x < b - gap]
            for x in sorted(exact + between):
                yield self._supports[span] + x, piece.value(x)


def envelope(
    spans: tuple[float, ...], permanent: tuple[SILoad, ...], variable: tuple[SILoad, ...] = ()
) -> Envelope:
    """Analyse a beam. Permanent loads always act; each span's variable loads act together or not
    at all, on every combination of spans. Equal arguments share one cached result."""
    return _cached_envelope(tuple(spans), tuple(permanent), tuple(variable))


_cached_envelope = lru_cache(maxsize=256)(Envelope)


def _sign(sense: MaxMin) -> float:
    if sense not in ("max", "min"):
        raise CalcError(f"Unknown sense '{sense}'. Use max or min.")
    return 1.0 if sense == "max" else -1.0


def _snap(value: float, noise: float) -> float:
    return 0.0 if abs(value) <= noise else value
