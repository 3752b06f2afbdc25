"""Answers a query on a recorded beam, with units."""

from functools import lru_cache
from typing import Literal, NamedTuple

from calcsheet import analysis
from calcsheet.errors import CalcError, DimensionError
from calcsheet.quantities import DIMENSIONLESS, LENGTH, Unit, Value, parse_unit
from calcsheet.trace.dimensions import common_kind, evaluate
from calcsheet.trace.nodes import Node, Num, Op, number
from calcsheet.trace.steps import BeamLoad, BeamModel, BeamQuery


class Answer(NamedTuple):
    """An effect on a beam, with where it occurs and which spans are then loaded."""

    value: Value
    position: Value | None
    loaded: tuple[int, ...] | None


def _intensity(model: BeamModel, load: BeamLoad) -> Node:
    """A formula with the unit of a distributed load, whichever kind `load` is."""
    size = Num(Value(1.0, load.size.value.unit))
    return size if load.at is None else Op("div", (size, _unit_span(model)))


def _unit_span(model: BeamModel) -> Num:
    return Num(Value(1.0, model.spans[0].value.unit))


@lru_cache(maxsize=256)
def solve(model: BeamModel) -> analysis.Envelope:
    """Checks a beam's units, and analyses it for every pattern of its variable loads."""
    if not model.spans or not model.loads:
        raise CalcError("a beam needs at least one span and one load.")
    places = [term for load in model.loads for term in (load.at, load.start, load.end) if term]
    kind = common_kind([Num(term.value) for term in (*model.spans, *places)], {}, "mix")
    # Pure numbers are allowed so that coefficients can come from unit spans under unit load.
    if kind.dimension not in (LENGTH, DIMENSIONLESS):
        raise DimensionError("the spans of a beam must be lengths.")
    if len({evaluate(_intensity(model, load), {}).unit.dimension for load in model.loads}) > 1:
        units = ", ".join(load.size.value.unit.label or "no unit" for load in model.loads)
        raise DimensionError(
            f"the loads of this beam do not match ({units}). "
            "Use kN/m with kN, or kN/m² with kN/m for a strip of slab."
        )
    permanent, variable = (
        tuple(
            _solver_load(load, span)
            for load in model.loads
            if load.variable == wanted
            for span in _spans_under(load, len(model.spans))
        )
        for wanted in (False, True)
    )
    return analysis.envelope(tuple(span.value.si for span in model.spans), permanent, variable)


def _index(place: int, count: int, what: str) -> int:
    if not 1 <= place <= count:
        raise CalcError(f"there is no {what} {place}: they run from 1 to {count}.")
    return place - 1


def _spans_under(load: BeamLoad, count: int) -> list[int]:
    return list(range(count)) if load.span is None else [_index(load.span, count, "span")]


def _solver_load(load: BeamLoad, span: int) -> analysis.SILoad:
    size = load.size.value.si
    if load.at:
        return analysis.PointForce(span, size, load.at.value.si)
    start = load.start.value.si if load.start else 0.0
    return analysis.UniformLoad(span, size, start, load.end.value.si if load.end else None)


def effect_value(model: BeamModel, si: float, lengths: int, unit: Unit | None = None) -> Value:
    """A size in SI units as a value whose unit is the loads' times `lengths` spans."""
    value = _in_unit_of(_effect_formula(model, lengths), si, unit)
    on_a_strip = _unit_span(model).value.unit.dimension == LENGTH and (
        value.unit.dimension == parse_unit("kN").dimension
    )
    return _per_width(model, value) if unit is None and lengths == 2 and on_a_strip else value


def _per_width(model: BeamModel, moment: Value) -> Value:
    """An area load times a span squared is a force, but a strip's moment is written kNm/m."""
    width = "ft" if model.spans[0].value.unit.label in ("in", "ft", "yd") else "m"
    whole = evaluate(Op("mul", (Num(moment), Num(Value(1.0, parse_unit(width))))), {})
    return Value.from_si(moment.si, parse_unit(f"{whole.unit.label}/{width}"))


def _effect_formula(model: BeamModel, lengths: int) -> Node:
    spans = Op("pow", (_unit_span(model), number(lengths)))
    return Op("mul", (_intensity(model, model.loads[0]), spans))


def _in_unit_of(formula: Node, si: float, unit: Unit | None) -> Value:
    scale = number(si / evaluate(formula, {}).si)
    return Value.from_si(si, evaluate(Op("mul", (scale, formula)), {}, unit).unit)


@lru_cache(maxsize=256)  # a schedule's rows ask the same of beams of unit span
def answer(model: BeamModel, query: BeamQuery, unit: Unit | None) -> Answer:
    """The worst effect that the query asks for, in `unit` or else in a usual one."""
    envelope = solve(model)
    count = len(model.spans)
    span = None if query.span is None else _index(query.span, count, "span")
    support = None if query.support is None else _index(query.support, count + 1, "support")
    if span is not None and support is not None and support - span not in (0, 1):
        raise CalcError(f"support {query.support} is not an end of span {query.span}.")
    if query.at and (query.effect not in _CURVES or span is None or support is not None):
        raise CalcError(
            "a position needs a span number and no support number, "
            "and suits only a moment, a shear or a deflection."
        )
    if query.effect == "hogging_length":
        if span is None or support is None:
            raise CalcError("a hogging length needs a span and one of its supports.")
        length = envelope.hogging_lengths(span)[support - span]
        return Answer(_in_unit_of(_unit_span(model), length, unit), None, None)

    size, extreme = _size(model, envelope, query, span, support)
    lengths = _LENGTHS[query.effect]
    if query.stiffness:
        stiffness = query.stiffness.value
        formula = Op("div", (_effect_formula(model, lengths), Num(Value(1.0, stiffness.unit))))
        if evaluate(formula, {}).unit.dimension != model.spans[0].value.unit.dimension:
            raise DimensionError(
                f"the stiffness EI ({stiffness.unit.label}) does not match the loads. "
                "Use kNm² with kN/m, or kNm²/m with kN/m²."
            )
        if stiffness.si <= 0:
            raise CalcError("the stiffness EI must be positive.")
        value = _in_unit_of(formula, size / stiffness.si + 0.0, unit)
    else:
        value = effect_value(model, size + 0.0, lengths, unit)
    if extreme is None or size == 0:
        return Answer(value, None, None)
    patterned = any(load.variable for load in model.loads)
    return Answer(
        value,
        Value.from_si(extreme.x, model.spans[0].value.unit) if support is None else None,
        tuple(index + 1 for index in extreme.loaded) if patterned else None,
    )


_LENGTHS = {
    "sagging": 2, "hogging": 2, "shear": 1, "reaction": 1, "least_reaction": 1, "deflection": 4,
}  # fmt: skip
_Sense = Literal["max", "min"]
_Curve = Literal["moment", "shear", "deflection"]
_CURVES: dict[str, tuple[_Curve, tuple[_Sense, ...]]] = {
    "sagging": ("moment", ("max",)),
    "hogging": ("moment", ("min",)),
    "shear": ("shear", ("max", "min")),
    "deflection": ("deflection", ("max",)),
}


def _size(
    model: BeamModel,
    envelope: analysis.Envelope,
    query: BeamQuery,
    span: int | None,
    support: int | None,
) -> tuple[float, analysis.Extreme | None]:
    """The effect's size (never negative, except for a reaction) and where it occurs."""
    if query.effect in ("reaction", "least_reaction"):
        if support is None:
            raise CalcError("a reaction needs a support number.")
        extreme = envelope.reaction(support, "max" if query.effect == "reaction" else "min")
        return extreme.value, extreme
    curve, senses = _CURVES[query.effect]
    found: list[tuple[float, analysis.Extreme | None]] = []
    for sense in senses:
        sign = 1 if sense == "max" else -1
        if curve == "moment" and support is not None:
            extreme = envelope.support_moment(support, sense)
            found.append((sign * extreme.value, extreme))
        elif places := _places(model, query, span, support):
            found += [(sign * envelope.at(curve, sense, *place), None) for place in places]
        else:
            extreme = envelope.extreme(curve, sense, span)
            found.append((sign * extreme.value, extreme))
    size, where = max(found, key=lambda item: item[0])
    return max(size, 0.0), where


def _places(
    model: BeamModel, query: BeamQuery, span: int | None, support: int | None
) -> list[tuple[int, float]]:
    """The sections that a query names, as (span, distance into it); none means anywhere."""
    if query.at and span is not None:
        common_kind([Num(model.spans[0].value), Num(query.at.value)], {}, "mix")
        return [(span, query.at.value.si)]
    if support is None:
        return []
    beside = [support - 1, support] if span is None else [span]
    return [
        (index, 0.0 if index == support else model.spans[index].value.si)
        for index in beside
        if 0 <= index < len(model.spans)
    ]
