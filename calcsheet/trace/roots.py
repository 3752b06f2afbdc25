"""Finds the one root of a function between two bounds, or says why there is not just one."""

import math
from collections.abc import Callable
from itertools import groupby, pairwise

from calcsheet.errors import CalcError
from calcsheet.quantities import Value
from calcsheet.trace.arithmetic import Values, compute
from calcsheet.trace.dimensions import common_kind
from calcsheet.trace.floats import UndefinedError, equal
from calcsheet.trace.nodes import Node, Num, names_in, plain

_EVEN_STEPS, _SHRINKING_STEPS = 400, 120
_MOST_DIPS = 20
Point = tuple[float, float]  # the unknown, and the left side less the right


class RootSearch:
    """Looks for the value at which the two sides of an equation meet.

    `sides` gives both sides for a value, and `quote` words a value for a message.
    """

    def __init__(
        self, sides: Callable[[float], tuple[float, float]], quote: Callable[[float], str]
    ) -> None:
        self._sides = sides
        self._quote = quote

    def only_root(self, lowest: float, highest: float) -> float:
        points = self._scan(lowest, highest)
        runs = [list(run) for _, run in groupby(points, lambda point: _sign(point[1]))]
        roots = [min((x for x, _ in run), key=abs) for run in runs if not run[0][1]]
        breaks: list[float] = []
        for before, after in pairwise(runs):
            if before[-1][1] and after[0][1] and len(roots) < 4:
                place, is_root = self._bisect(before[-1], after[0])
                (roots if is_root else breaks).append(place)
        if len(roots) > 1:
            listed = ", ".join(map(self._quote, sorted(roots)[:4]))
            raise CalcError(
                f"the equation has several roots between the bounds, including {listed}. "
                "Narrow the bounds to the one that you want."
            )
        if breaks:
            fix = f"Narrow the bounds around {self._quote(roots[0])}." if roots else ""
            raise CalcError(
                f"the sides change places near {self._quote(breaks[0])} without being equal: "
                f"that is a pole or a jump, not a root. {fix or 'Check the equation.'}"
            )
        if not roots:
            size = "less" if points[0][1] < 0 else "more"
            raise CalcError(
                f"there is no sign change: the left side is {size} than the right "
                f"from {self._quote(lowest)} to {self._quote(highest)}. "
                "Widen the bounds, or check the equation."
            )
        root = self._shortest(roots[0], lowest, highest)
        self._need_isolated(root, lowest, highest)
        if points[0][1] and _sign(points[0][1]) == _sign(points[-1][1]):
            raise CalcError(
                f"there is no sign change: the sides touch near {self._quote(root)} but do not "
                "cross, so the least change in a value gives two roots or none. Check the equation."
            )
        return root

    def _gap(self, x: float) -> float:
        try:
            left, right = self._sides(x)
        except UndefinedError as error:
            raise UndefinedError(
                f"the equation has no value at {self._quote(x)}, which may be a pole and is not a "
                f"root: {error.reason} Narrow the bounds."
            ) from None
        return 0.0 if math.isclose(left, right, rel_tol=1e-13) else left - right

    def _scan(self, lowest: float, highest: float) -> list[Point]:
        span = highest - lowest
        places = {lowest + span * step / _EVEN_STEPS for step in range(1, _EVEN_STEPS)}
        # Wide bounds must not hide what happens at small values.
        largest = max(-lowest, highest)
        small = [largest * 10 ** (-step / 15) for step in range(1, _SHRINKING_STEPS)]
        places.update(x for x in (0.0, *small, *(-x for x in small)) if lowest < x < highest)
        points = [(x, self._gap(x)) for x in sorted(places)]
        points = [self._end(lowest, points[0][0]), *points, self._end(highest, points[-1][0])]
        padded = [points[0], *points, points[-1]]
        dips = [
            (abs(b[1]), a[0], c[0], _sign(b[1]))
            for a, b, c in zip(padded, padded[1:], padded[2:], strict=False)
            if _sign(a[1]) == _sign(b[1]) == _sign(c[1]) != 0
            and abs(b[1]) <= min(abs(a[1]), abs(c[1]))
            and not equal(abs(b[1]), max(abs(a[1]), abs(c[1])))
        ]
        return sorted(points + [self._deepest(*dip[1:]) for dip in sorted(dips)[:_MOST_DIPS]])

    def _end(self, bound: float, inside: float) -> Point:
        """A bound of 0 is natural even where the equation divides by the unknown."""
        try:
            return bound, self._gap(bound)
        except UndefinedError:
            near = bound + (inside - bound) * 1e-4
            return near, self._gap(near)

    def _deepest(self, start: float, end: float, sign: int) -> Point:
        """Where the sides come closest: two roots may lie between neighbouring points."""
        for _ in range(80):
            a, b = start + (end - start) / 3, end - (end - start) / 3
            at_a, at_b = self._gap(a), self._gap(b)
            if sign * at_a <= 0:
                break
            start, end = (start, b) if sign * at_a < sign * at_b else (a, end)
        return a, at_a

    def _bisect(self, start: Point, end: Point) -> tuple[float, bool]:
        """Where the sign changes, and whether the sides are equal there."""
        (a, at_a), (b, _) = start, end
        while a < (middle := (a + b) / 2) < b:
            try:
                gap = self._gap(middle)
            except UndefinedError:
                return middle, False
            if not gap:
                return middle, True
            a, b = (middle, b) if _sign(gap) == _sign(at_a) else (a, middle)
        return a, equal(*self._sides(a)) and equal(*self._sides(b))

    def _shortest(self, root: float, lowest: float, highest: float) -> float:
        """2 rather than 2.0000000000003, where both are roots."""
        for figures in (6, 11):
            short = float(f"{root:.{figures}g}")
            if lowest <= short <= highest and not self._gap(short):
                return short
        return root

    def _need_isolated(self, root: float, lowest: float, highest: float) -> None:
        step = abs(root) / 1000 or (highest - lowest) / 100
        for x in (max(root - step, lowest), min(root + step, highest)):
            if not equal(x, root) and not self._end(x, root)[1]:
                raise CalcError(
                    f"the equation has several roots: it holds over a range around "
                    f"{self._quote(root)}, so it does not fix the unknown. Check the equation."
                )


def _sign(number: float) -> int:
    return (number > 0) - (number < 0)


def find_root(name: str, sides: tuple[Node, ...], start: Value, end: Value, known: Values) -> Value:
    """The root in the unit of `start` and `end`."""
    values = {used: known[used] for used in names_in(*sides) if used != name}

    def at(number: float) -> Values:
        values[name] = Value(number, start.unit)
        return values

    def both(number: float) -> tuple[float, float]:
        return compute(sides[0], at(number)), compute(sides[1], values)

    def quote(number: float) -> str:
        return f"{name} = {plain(Num(Value(number, start.unit)))}"

    common_kind(sides, at(end.number), "equate")
    return Value(RootSearch(both, quote).only_root(start.number, end.number), start.unit)
