"""Works out the value of a step on pint quantities, and holds it against the same on floats."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import lru_cache
from typing import Any

from calcsheet.errors import CalcError, unknown_kind
from calcsheet.quantities import ANGLE, Unit, Value, in_base_units, make_dimension, ureg
from calcsheet.trace import steps
from calcsheet.trace.arithmetic import Values, compute
from calcsheet.trace.dimensions import evaluate, is_bare_zero
from calcsheet.trace.document import SheetTrace
from calcsheet.trace.floats import equal
from calcsheet.trace.nodes import (
    Empirical,
    Node,
    Num,
    NumberIn,
    Op,
    Ref,
    children,
    is_op,
    names_in,
    plain,
    walk,
)
from calcsheet.trace.operations import operation

# Each formula that pint has worked, with its result's unit unless that can vary with the sizes.
_worked: ContextVar[dict[object, Unit | None] | None] = ContextVar("worked", default=None)


@contextmanager
def many_alike() -> Iterator[None]:
    """For a schedule's rows or a study's candidates: pint works each formula once in its units.

    Its repeats use floats alone. Pass any sheet that is to be printed to `confirm`.
    """
    token = _worked.set({})
    try:
        yield
    finally:
        _worked.reset(token)


def confirm(sheet: SheetTrace) -> None:
    """Works every formula of a recorded sheet on pint, and raises if one disagrees."""
    values = sheet.values
    for step in sheet.steps:
        terms, compared = steps.formulas_in(step)
        for term in (*terms, *(side for each in compared for side in each.sides)):
            work_out(term.expr, values)


def work_out(node: Node, values: Values, unit: Unit | None = None) -> Value:
    """The formula's value in `unit`, or else in a usual one."""
    if unit is None and type(node) is Ref:
        return values[node.name]
    worked = _worked.get()
    if worked is None:
        return _on_both(node, values, unit)
    key = node, unit, *[values[name].unit for name in names_in(node)]
    if known := worked.get(key):
        value = Value.from_si(compute(node, values), known)
        if math.isfinite(value.number):
            return value
    if key in worked:
        return evaluate(node, values, unit)
    value = _on_both(node, values, unit)
    exponents = (children(it)[1] for it in walk(node) if is_op(it, "pow", "root"))
    worked[key] = value.unit if unit and not names_in(*exponents) else None
    return value


def _on_both(node: Node, values: Values, unit: Unit | None) -> Value:
    on_floats = evaluate(node, values, unit)
    result = on_pint(node, values)
    value = _in_unit(result, on_floats.unit)
    if not equal(value.si, on_floats.si):
        raise CalcError(
            f"pint gives {plain(Num(value))} for {plain(node)}, but plain arithmetic gives "
            f"{plain(Num(on_floats))}, so neither can be trusted. Rearrange the formula."
        )
    return value


def on_pint(node: Node, values: Values) -> Any:
    """The formula as a pint quantity in SI units. Check it with `evaluate` first."""
    if isinstance(node, Op):
        row, args = operation(node.op), [on_pint(arg, values) for arg in node.args]
        if row.takes == "alike" and any(map(is_bare_zero, node.args)):
            unit = next((arg.units for arg in args if not arg.unitless), "")
            args = [ureg.Quantity(arg.magnitude, unit) if arg.unitless else arg for arg in args]
        return _with_tidy_powers(row.on_quantities(row.on_floats, *args))
    if isinstance(node, Ref):
        return _in_si(values[node.name])
    if isinstance(node, Num):
        return _in_si(node.value)
    if isinstance(node, NumberIn):
        return ureg.Quantity(_in_unit(on_pint(node.arg, values), node.unit).number)
    if isinstance(node, Empirical):
        return _in_si(Value(on_pint(node.arg, values).m_as(""), node.unit))
    raise unknown_kind(node)


@lru_cache(maxsize=4096)
def _in_si(value: Value) -> Any:
    converted = value.quantity.to_root_units()
    is_same = _same_but_for_last_bits(converted.magnitude, value.si, value.unit)
    return ureg.Quantity(value.si, converted.units) if is_same else converted


def _in_unit(result: Any, unit: Unit) -> Value:
    # On request a radian counts as 1, which `evaluate` has already allowed.
    (angle,) = ANGLE
    if radians := unit.dimension[angle] - result.dimensionality[angle]:
        result = result * ureg.rad**radians
    converted, exact = Value(result.m_as(unit.in_pint), unit), Value.from_si(result.magnitude, unit)
    return exact if _same_but_for_last_bits(converted.si, exact.si, unit) else converted


def _same_but_for_last_bits(a: float, b: float, unit: Unit) -> bool:
    """pint multiplies factors in binary. With the exact decimal ones, 150 mm stays 0.15 m."""
    return math.isclose(a, b, rel_tol=1e-13, abs_tol=1e-13 * unit.offset)


def _with_tidy_powers(quantity: Any) -> Any:
    """Powers such as 0.1, 0.2 and 0.7 must add up to exactly 1."""
    if all(power == round(power) for _, power in quantity.unit_items()):
        return quantity
    return in_base_units(quantity.magnitude, make_dimension(quantity.dimensionality))
