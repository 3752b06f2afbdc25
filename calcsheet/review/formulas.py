"""Finds the formulas of a sheet, and remarks on those that are empirical or take a bare angle."""

import math
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from calcsheet.quantities import Unit, Value
from calcsheet.review.findings import NumberStyle, UnplacedFinding
from calcsheet.trace.document import SheetTrace
from calcsheet.trace.drawing import Label
from calcsheet.trace.nodes import Empirical, Node, Num, NumberIn, Op, Ref, plain, walk
from calcsheet.trace.operations import takes_angle
from calcsheet.trace.steps import Calc, Figure, Step, formulas_in


class Formula(NamedTuple):
    """A formula to audit, with the name and the description of its step."""

    name: str
    text: str
    expr: Node
    unit: Unit
    is_compared: bool


def formulas_of(sheet: SheetTrace) -> list[Formula]:
    return [formula for step in sheet.steps for formula in _formulas(step)]


def _formulas(step: Step) -> Iterator[Formula]:
    terms, compared = formulas_in(step)
    if isinstance(step, Calc) and step.table:
        del terms[0]  # the table wrote this formula, not the user
    name = getattr(step, "name", "") or getattr(step, "id", "") or getattr(step, "scope", "")
    for term in (*terms, *(side for comparison in compared for side in comparison.sides)):
        yield Formula(name, step.text, term.expr, term.value.unit, bool(compared))


def uses_of(step: Step) -> Iterator[str]:
    """The names of the values that a step uses, or that its drawing quotes."""
    yield from getattr(step, "uses", ())
    if isinstance(step, Figure) and step.drawing:
        for shape in step.drawing.shapes:
            if isinstance(shape, Label):
                yield from (part.name for part in shape.parts if isinstance(part, Ref))


def empirical_terms(formula: Formula, style: NumberStyle) -> Iterator[UnplacedFinding]:
    """A note for each empirical term, which says the units that it takes and gives."""
    for term in (node for node in walk(formula.expr) if isinstance(node, Empirical)):
        taken = {
            f"{part.arg.name} {_in(part.unit)}": None
            for part in walk(term)
            if isinstance(part, NumberIn)
        }
        takes = f"takes {', '.join(taken)} and " if taken else ""
        message = (
            f"{style.formula(plain(term))} is empirical: "
            f"it {takes}gives its result {_in(term.unit)}."
        )
        yield UnplacedFinding("note", "empirical", formula.name, message)


def _in(unit: Unit) -> str:
    return f"in {unit.label}" if unit.label else "as a pure number"


def bare_angles(
    formula: Formula, values: Mapping[str, Value], style: NumberStyle
) -> Iterator[UnplacedFinding]:
    """A warning for each angle that may lack its °: sin(30) is the sine of 30 radians."""
    for call in walk(formula.expr):
        if not (isinstance(call, Op) and takes_angle(call)):
            continue
        angle = call.args[0]
        if isinstance(angle, Ref | Num):
            value = values[angle.name] if isinstance(angle, Ref) else angle.value
            if not value.unit.label and 2 * math.pi < abs(value.number) <= 360:
                number = style.given(value)
                message = (
                    f"{style.formula(plain(call))} takes {number} as radians, "
                    f"since it has no unit. Did you mean {number}°?"
                )
                yield UnplacedFinding("warning", "implausible", formula.name, message)
