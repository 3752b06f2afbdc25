"""Solves a beam under one set of loads, by the three-moment equation and then integration."""

from functools import cached_property
from itertools import pairwise
from typing import Literal

from calcsheet.analysis.loads import SpanLoads
from calcsheet.analysis.polynomials import Polynomial, integral, value_at

SpanEffect = Literal["moment", "shear", "deflection"]
# A polynomial for each segment between two stations, in the distance from the segment's start.
Diagrams = dict[SpanEffect, list[Polynomial]]
Stations = tuple[float, ...]

_UNLOADED = SpanLoads()


class LoadCase:
    """A beam under loads that act together. Rotations and deflections are multiplied by EI.

    A span's stations are its two ends and every place where its loading changes.
    """

    def __init__(self, stations: tuple[Stations, ...], loads: dict[int, SpanLoads]) -> None:
        self._stations = stations
        self._spans = [places[-1] for places in stations]
        self._loads = [loads.get(span, _UNLOADED) for span in range(len(stations))]
        self._diagrams: dict[int, Diagrams] = {}

    @cached_property
    def support_moments(self) -> list[float]:
        """The moment over each support. The system is diagonally dominant: it needs no pivots."""
        rows = [(0.0, 0.0)]  # a support's moment is constant - ratio × the next support's
        for span, (left, right) in enumerate(pairwise(self._spans)):
            kink = self._free_rotations[span][1] + self._free_rotations[span + 1][0]
            constant, ratio = rows[-1]
            pivot = 2 * (left + right) - left * ratio
            rows.append(((-6 * kink - left * constant) / pivot, right / pivot))
        moments = [0.0]
        for constant, ratio in reversed(rows):
            moments.append(constant - ratio * moments[-1])
        return moments[::-1]

    def reaction(self, support: int) -> float:
        total = 0.0
        if support > 0:
            loads = self._loads[support - 1]
            carried = sum(force for _, force in loads.resultants())
            total += carried - self._left_shear(support - 1) + loads.on_right_support
        if support < len(self._spans):
            total += self._left_shear(support) + self._loads[support].on_left_support
        return total

    def diagrams(self, span: int) -> Diagrams:
        if span not in self._diagrams:
            left, right = self.support_moments[span : span + 2]
            slope = self._free_rotations[span][0] + (2 * left + right) * self._spans[span] / 6
            self._diagrams[span] = _integrate(
                self._stations[span], self._loads[span], self._left_shear(span), left, slope
            )
        return self._diagrams[span]

    @cached_property
    def _free_rotations(self) -> list[tuple[float, float]]:
        return list(map(_simple_rotations, self._loads, self._spans))

    def _left_shear(self, span: int) -> float:
        length = self._spans[span]
        left, right = self.support_moments[span : span + 2]
        turning = sum(force * (length - at) for at, force in self._loads[span].resultants())
        return (turning + right - left) / length


def _simple_rotations(loads: SpanLoads, length: float) -> tuple[float, float]:
    """The end rotations of a simply supported span, both positive under downward load."""
    forces = list(loads.forces)
    for start, end, w in loads.patches:
        # A force's rotations are cubic in its position, so Simpson's rule is exact.
        sixth = w * (end - start) / 6
        forces += [(start, sixth), ((start + end) / 2, 4 * sixth), (end, sixth)]
    left = right = 0.0
    for at, force in forces:
        common = force * at * (length - at) / (6 * length)
        left += common * (2 * length - at)
        right += common * (length + at)
    return left, right


def _integrate(
    stations: Stations, loads: SpanLoads, shear: float, moment: float, slope: float
) -> Diagrams:
    """Load to shear, moment, slope and deflection, from their values at the left support."""
    diagrams: Diagrams = {"shear": [], "moment": [], "deflection": []}
    deflection = 0.0
    for start, end in pairwise(stations):
        shear -= sum(force for at, force in loads.forces if at == start)
        shears = (shear, -sum(w for a, b, w in loads.patches if a <= start < b))
        moments = integral(shears, moment)
        slopes = integral(moments, slope, factor=-1.0)
        deflections = integral(slopes, deflection)
        diagrams["shear"].append(shears)
        diagrams["moment"].append(moments)
        diagrams["deflection"].append(deflections)
        shear, moment, slope, deflection = (
            value_at(polynomial, end - start)
            for polynomial in (shears, moments, slopes, deflections)
        )
    return diagrams
