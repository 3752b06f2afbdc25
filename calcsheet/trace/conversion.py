"""Restates a trace in another system of units. No size and no verdict changes."""

from typing import Any, Literal

from msgspec import Struct
from msgspec.structs import replace

from calcsheet.quantities import Unit, Value, in_system, parse_unit
from calcsheet.trace.document import Trace
from calcsheet.trace.drawing import Circle, Polyline
from calcsheet.trace.steps import Comparison, Term

System = Literal["si", "us"]


def in_units(trace: Trace, system: System | None) -> Trace:
    """The same trace with every value in SI or US units.

    Empirical formulas keep the units that they declare, since their constants assume them.
    """
    return trace if system is None else replace(trace, sheets=_restated(trace.sheets, system))


def _unit_for(value: Value, system: System) -> Unit:
    # K may be an absolute temperature or a change, and no one US unit is both.
    unit = value.unit if value.unit.label == "K" else in_system(value.unit, system)
    concrete_stress = unit != value.unit and unit.label == "ksi" and abs(value.to(unit).number) < 10
    return parse_unit("psi") if concrete_stress else unit


def _restated(item: Any, system: System) -> Any:
    if isinstance(item, Value):
        return item.to(_unit_for(item, system))
    if isinstance(item, Comparison):
        unit = _unit_for(max((side.value for side in item.sides), key=lambda v: abs(v.si)), system)
        sides = (Term(_restated(side.expr, system), side.value.to(unit)) for side in item.sides)
        return replace(item, sides=tuple(sides))
    if isinstance(item, tuple):
        return tuple([_restated(part, system) for part in item])
    if isinstance(item, Struct) and not isinstance(item, Polyline | Circle):
        fields = item.__struct_fields__
        return replace(item, **{name: _restated(getattr(item, name), system) for name in fields})
    return item
