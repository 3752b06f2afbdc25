"""Catches formulas whose units fit, and which still convert something twice.

Textbook formulas hold conversions (2π for rpm, 273.15 for °C) that the units already make. These
rules apply as a step is recorded. Replay does not apply them, so older traces still verify.
"""

from functools import cache, lru_cache

from calcsheet.quantities import TEMPERATURE, Unit, Value
from calcsheet.trace import steps
from calcsheet.trace.arithmetic import Values
from calcsheet.trace.drawing import Part
from calcsheet.trace.nodes import Empirical, Node, Num, Op, names_in
from calcsheet.trace.operations import OPERATIONS
from calcsheet.trace.recording.slips.angles import Angles, of_unit, stands_for_pi
from calcsheet.trace.recording.slips.temperatures import Temperatures


class Slips:
    """Watches one sheet's steps for a conversion that is made twice.

    It remembers what each value is made of, since a slip may be spread over several steps.
    """

    def __init__(self) -> None:
        self._angles, self._temperatures = Angles(), Temperatures()
        self._watched: set[str] = set()

    def doubts(
        self, step: steps.Step, values: Values, asked: Unit | None
    ) -> list[tuple[Part, ...]]:
        """Raises for a sure slip, and returns a sentence for each likely one."""
        if self._is_ordinary(step):
            self._forget(getattr(step, "name", ""))
            return []
        terms, compared = steps.formulas_in(step)
        doubts: list[list[Part]] = []
        if isinstance(step, steps.Solve):
            values = {**values, step.name: step.value}
        found = [(term, asked) for term in terms]
        found += ((side, side.value.unit) for comparison in compared for side in comparison.sides)
        watched = [it for it in found if self._concerns(it[0].expr) or _is_watched(it[0].value)]
        for term, unit in watched:
            doubts += self._angles.doubts(term, values, unit)
            doubts += self._temperatures.doubts(term, values, unit)
        if isinstance(step, steps.Named):
            self._forget(step.name)
            if watched or _is_watched(step.value):
                self._temperatures.remember(step, values)
                if self._angles.remember(step, values) or _is_watched(step.value):
                    self._watched.add(step.name)
        return list(dict.fromkeys(map(tuple, doubts)))

    def _is_ordinary(self, step: steps.Step) -> bool:
        """Tells quickly that one of the commonest steps has nothing that these rules look at."""
        if type(step) is steps.Input:
            return not _is_watched(step.value)
        if type(step) is steps.Calc:
            return not (step.table or self._concerns(step.expr) or _is_watched(step.value))
        if type(step) is steps.Check:
            sides = step.comparison.sides
            return not any(self._concerns(it.expr) or _is_watched(it.value) for it in sides)
        return False

    def _forget(self, name: str) -> None:
        """A name is used again after a trial or a notebook's cell is taken back."""
        self._watched.discard(name)
        self._angles.forget(name)

    def _concerns(self, node: Node) -> bool:
        """Few formulas do, and the rest must not pay for these rules."""
        return _has_watched_constant(node) or not self._watched.isdisjoint(names_in(node))


_ANGULAR = {"pi", *(op for op, row in OPERATIONS.items() if row.gives_angle)}


@lru_cache(maxsize=4096)
def _has_watched_constant(node: Node) -> bool:
    if type(node) is Op:
        return node.op in _ANGULAR or any(map(_has_watched_constant, node.args))
    if type(node) is Num:
        return _is_watched(node.value)
    return type(node) is Empirical and _is_watched_unit(node.unit)


def _is_watched(value: Value) -> bool:
    return _is_watched_unit(value.unit) if value.unit.label else stands_for_pi(value.number)


@cache
def _is_watched_unit(unit: Unit) -> bool:
    return unit.dimension == TEMPERATURE or bool(of_unit(unit).turns or of_unit(unit).angles)
