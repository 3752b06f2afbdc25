"""Finds 273.15 added to a reading, and an absolute temperature taken for a change.

A value in K can be either, so each is followed from the step that made it.
"""

import re
from collections.abc import Iterator
from typing import Literal

from calcsheet.errors import DimensionError
from calcsheet.quantities import TEMPERATURE, Unit, Value
from calcsheet.trace import steps
from calcsheet.trace.arithmetic import Values, compute
from calcsheet.trace.dimensions import kind_of
from calcsheet.trace.drawing import Part
from calcsheet.trace.floats import equal
from calcsheet.trace.nodes import Node, Num, Op, Ref, is_op, plain, walk

Sense = Literal["reading", "absolute", "change", "either"]

# In K. The round ones could be a true change, if they are typed as one.
_OFFSETS = (273.15, 273.16, 459.67 / 1.8)
_ROUND_OFFSETS = (273, 273.1, 273.2, 459 / 1.8, 459.6 / 1.8, 459.7 / 1.8, 460 / 1.8)
_LIKELY_ABSOLUTE, _MAYBE_ABSOLUTE = 200, 70
_NAMES_A_CHANGE = re.compile(r"(.*\.)?(d_?[Tt]|[Dd]elta|Δ).*")
_AS_A_CHANGE = "If it is a change of temperature, give it in Δ°C or Δ°F."


class Temperatures:
    """Follows which of a sheet's values in K are absolute, and which are changes."""

    def __init__(self) -> None:
        self._senses: dict[str, Sense] = {}

    def remember(self, step: steps.Named, values: Values) -> None:
        if step.value.unit.dimension != TEMPERATURE:
            return
        _refuse_below_zero(step.value, "this is")
        sense = self._sense(step.expr, values) if isinstance(step, steps.Calc) else "either"
        if sense == "either" and _NAMES_A_CHANGE.fullmatch(step.name):
            sense = "change"
        self._senses[step.name] = "absolute" if sense == "reading" else sense

    def doubts(self, term: steps.Term, values: Values, asked: Unit | None) -> Iterator[list[Part]]:
        """Raises for a sure slip, and gives a warning for each likely one."""
        for node in walk(term.expr):
            if isinstance(node, Op) and is_op(node, "add", "sub") and _is_one(node, values):
                yield from self._in_sum(node, values)
        _refuse_below_zero(term.value, f"{plain(term.expr)} is")
        if asked and asked.is_scale and not term.value.unit.is_scale:
            sense, shown = self._sense(term.expr, values), plain(term.expr)
            is_large = sense == "either" and term.value.si >= _LIKELY_ABSOLUTE
            advice = (
                f"If it is an absolute temperature, write -273.15 °C + {plain(term.expr, True)} "
                f"for the reading. If it is a change, ask for Δ{asked}."
            )
            if sense == "absolute" or (is_large and not isinstance(term.expr, Op)):
                raise DimensionError(f"{shown} in {asked} would be taken as a change. {advice}")
            if is_large:
                yield [f"{shown} is taken as a change of temperature. {advice}"]

    def _in_sum(self, node: Op, values: Values) -> Iterator[list[Part]]:
        terms = [(sign, it, self._sense(it, values)) for sign, it in _signed(node)]
        # Absolute zero as a reading is how an absolute temperature becomes one.
        bases = [it for _, it, sense in terms if sense == "reading" and compute(it, values) > 1e-9]
        absolutes = [it for sign, it, sense in terms if sense == "absolute" and sign > 0]
        for sign, term, sense in terms:
            size, shown = compute(term, values), plain(term)
            shifted = next((it for it in bases + absolutes * (sign > 0) if it is not term), None)
            if sense == "reading" or shifted is None:
                continue
            base = plain(shifted)
            convert = f"For the absolute temperature, write '{base} -> K' in a step of its own"
            is_round = any(equal(size, offset) for offset in _ROUND_OFFSETS)
            if any(equal(size, it) for it in _OFFSETS) or (is_round and sense == "either"):
                if sense != "absolute" or bases:
                    raise DimensionError(
                        f"{plain(node)} applies the offset of the scale twice, since {base} "
                        f"carries its unit. {convert}, and add nothing."
                    )
            elif bases and (
                sense == "absolute" or (sense == "either" and sign * size <= -_LIKELY_ABSOLUTE)
            ):
                raise DimensionError(
                    f"{plain(node)} would take {shown} as a change, but it looks like an absolute "
                    f"temperature. {convert}, and use that. {_AS_A_CHANGE}"
                )
            elif is_round or (bases and sense == "either" and sign * size <= -_MAYBE_ABSOLUTE):
                yield [f"{plain(node)} takes {shown} as a change of temperature. {convert}."]

    def _sense(self, node: Node, values: Values) -> Sense:
        if kind_of(node, values).reading:
            return "reading"
        if not isinstance(node, Op):
            named = node.name if isinstance(node, Ref) else ""
            unit = values[named].unit if named else node.value.unit if type(node) is Num else None
            return "change" if unit and unit.label != "K" else self._senses.get(named, "either")
        if not is_op(node, "add", "sub"):
            inner = {self._sense(arg, values) for arg in node.args[:2] if _is_one(arg, values)}
            return inner.pop() if len(inner) == 1 else "either"
        points = [
            (sign, sense)
            for sign, term in _signed(node)
            if (sense := self._sense(term, values)) != "change"
        ]
        if sum(sign for sign, _ in points) == 0:
            return "change"
        return "absolute" if (1, "absolute") in points else "either"


def _is_one(node: Node, values: Values) -> bool:
    """Whether it is a temperature of any sense."""
    return kind_of(node, values).dimension == TEMPERATURE


def _signed(node: Node, sign: int = 1) -> Iterator[tuple[int, Node]]:
    """The terms of a sum. A bracketed difference that comes later stays one term."""
    if isinstance(node, Op) and is_op(node, "add", "sub"):
        yield from _signed(node.args[0], sign)
        yield from ((-sign if node.op == "sub" else sign, arg) for arg in node.args[1:])
    else:
        yield sign, node


def _refuse_below_zero(value: Value, subject: str) -> None:
    if value.unit.is_scale and value.si < -1e-9:
        raise DimensionError(
            f"{subject} {plain(Num(value))}, which is below absolute zero. {_AS_A_CHANGE}"
        )
