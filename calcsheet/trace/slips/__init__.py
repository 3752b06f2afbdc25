"""Catches formulas whose units fit, and which still convert something twice.

Textbook formulas hold conversions (2π for rpm, 273.15 for °C) that the units already make. These
rules apply as a step is recorded. Replay does not apply them, so older traces still verify.
"""

from functools import lru_cache

from calcsheet.quantities import TEMPERATURE, Unit, Value
from calcsheet.trace import steps
from calcsheet.trace.arithmetic import Values
from calcsheet.trace.drawing import Part
from calcsheet.trace.nodes import Empirical, Node, Num, Op, Ref
from calcsheet.trace.operations import OPERATIONS
from calcsheet.trace.slips.angles import Angles, concerns_angles
from calcsheet.trace.slips.temperatures import Temperatures


class Slips:
    """It remembers what each value is made of, since a slip may be spread over several steps."""

    def __init__(self) -> None:
        self._angles, self._temperatures = Angles(), Temperatures()
        self._watched: set[str] = set()

    def doubts(
        self, step: steps.Step, values: Values, asked: Unit | None
    ) -> list[tuple[Part, ...]]:
        """Raises for a sure slip, and returns a sentence for each likely one."""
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
            self._watched.discard(step.name)
            if watched or _is_watched(step.value):
                self._temperatures.remember(step, values)
                if self._angles.remember(step, values) or _is_watched(step.value):
                    self._watched.add(step.name)
            else:
                self._angles.forget(step.name)
        return list(dict.fromkeys(map(tuple, doubts)))

    def _concerns(self, node: Node) -> bool:
        """Few formulas do, and the rest must not pay for these rules."""
        if type(node) is Op:
            return node.op in _ANGULAR or any(map(self._concerns, node.args))
        if type(node) is Ref:
            return node.name in self._watched
        if type(node) is Num:
            return _is_watched(node.value)
        return type(node) is Empirical and _is_watched(Value(1.0, node.unit))


_ANGULAR = {"pi", *(op for op, row in OPERATIONS.items() if row.gives_angle)}


@lru_cache(maxsize=4096)
def _is_watched(value: Value) -> bool:
    return value.unit.dimension == TEMPERATURE or concerns_angles(value)
