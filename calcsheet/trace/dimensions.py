"""Checks that a tree's units fit together, and gives its result a unit."""

import math
from collections.abc import Sequence
from functools import lru_cache

from msgspec import Struct

from calcsheet.errors import DimensionError, unknown_kind
from calcsheet.quantities import (
    ANGLE,
    DIMENSIONLESS,
    TEMPERATURE,
    Dimension,
    Unit,
    Value,
    describe,
    divide,
    is_whole,
    multiply,
    parse_unit,
    power,
    suggest_unit,
)
from calcsheet.trace.arithmetic import UndefinedError, Values, compute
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

_EMPIRICAL_HINT = " If the formula is empirical, declare the units that it assumes."
_VERBS = {"add": "add", "sub": "subtract", "ceil": "round", "floor": "round", "round": "round"}


class Kind(Struct, frozen=True, gc=False):
    dimension: Dimension
    reading: bool = False  # a point on the °C or °F scale, as opposed to a difference


_PURE = Kind(DIMENSIONLESS)


@lru_cache(maxsize=1024)
def kind_of_unit(unit: Unit) -> Kind:
    return Kind(unit.dimension, unit.is_scale)


def kind_of(node: Node, values: Values) -> Kind:
    if type(node) is Ref:
        return kind_of_unit(values[node.name].unit)
    if type(node) is Op:
        return _operation_kind(node, values)
    if isinstance(node, Num):
        return kind_of_unit(node.value.unit)
    if isinstance(node, NumberIn):
        if kind_of(node.arg, values) != kind_of_unit(node.unit):
            raise DimensionError(
                f"{_shown(node.arg, values)} cannot be taken in {node.unit.label or 'no unit'}."
            )
        return _PURE
    if not isinstance(node, Empirical):
        raise unknown_kind(node)
    if kind_of(node.arg, values) != _PURE:
        raise DimensionError(
            f"the empirical term {plain(node)} still has units. Declare a unit for each name "
            "in it, and write its constants as bare numbers."
        )
    return kind_of_unit(node.unit)


def _operation_kind(node: Op, values: Values) -> Kind:
    op = node.op
    if op in ("add", "sub"):
        return _sum_kind(node, values)
    if op in ("min", "max"):
        return common_kind(node.args, values, "compare")
    args = [_difference(arg, values) for arg in node.args]
    match op:
        case "mul":
            return Kind(multiply(*args))
        case "div":
            return Kind(divide(*args))
        case "neg" | "abs":
            return Kind(args[0])
        case "sqrt":
            return Kind(power(args[0], 0.5))
        case "pow" | "root":
            _need_pure(node, 1, args, values)
            if args[0] == DIMENSIONLESS:
                return _PURE
            exponent = node.args[1] if op == "pow" else Op("div", (_ONE, node.args[1]))
            return Kind(power(args[0], compute(exponent, values)))
        case "ceil" | "floor" | "round":
            if len(args) == 2:
                return common_kind(node.args, values, "round")
            _need_pure(node, 0, args, values, " Give the step to round to, such as 25 mm.")
        case "sin" | "cos" | "tan":
            if args[0] not in (ANGLE, DIMENSIONLESS):
                got = _shown(node.args[0], values)
                raise DimensionError(f"{op} needs an angle (° or rad), but got {got}.")
        case "asin" | "acos" | "atan":
            _need_pure(node, 0, args, values)
            return Kind(ANGLE)
        case "exp" | "ln" | "log10":
            _need_pure(node, 0, args, values, _EMPIRICAL_HINT)
        case "pi":
            pass
        case _:
            raise unknown_kind(op)
    return _PURE


_ONE = Num(Value(1.0, parse_unit("")))


def _need_pure(node: Op, index: int, args: list[Dimension], values: Values, fix: str = "") -> None:
    if args[index] != DIMENSIONLESS:
        got = _shown(node.args[index], values)
        raise DimensionError(f"{plain(node)} needs a pure number, but got {got}.{fix}")


def _difference(node: Node, values: Values) -> Dimension:
    kind = kind_of(node, values)
    if kind.reading:
        raise DimensionError(
            f"{_shown(node, values)} can only be subtracted, shifted or compared. "
            f"{_to_absolute(node)} Give a change of temperature in K or Δ°F."
        )
    return kind.dimension


def _sum_kind(node: Op, values: Values) -> Kind:
    kinds = [kind_of(arg, values) for arg in node.args]
    if not any(kind.reading for kind in kinds):
        return _agreed(node.args, kinds, values, _VERBS[node.op])
    _agreed(node.args, [Kind(kind.dimension) for kind in kinds], values, _VERBS[node.op])
    first, *others = (kind.reading for kind in kinds)
    readings = first + (sum(others) if node.op == "add" else -sum(others))
    if readings not in (0, 1):
        raise DimensionError(
            f"{plain(node)} has no meaning for temperature readings. "
            f"{_to_absolute(_reading_among(node.args, values))} "
            "Give a change of temperature in K or Δ°F."
        )
    return Kind(TEMPERATURE, bool(readings))


def _reading_among(nodes: Sequence[Node], values: Values) -> Node | None:
    return next((node for node in nodes if kind_of(node, values).reading), None)


def _to_absolute(reading: Node | None) -> str:
    name = plain(reading) if isinstance(reading, Ref) else "T"
    return (
        f"For an absolute temperature, write '{name} -> K' in a step of its own, and add nothing."
    )


def common_kind(nodes: Sequence[Node], values: Values, verb: str) -> Kind:
    return _agreed(nodes, [kind_of(node, values) for node in nodes], values, verb)


def _is_bare_zero(node: Node) -> bool:
    return isinstance(node, Num) and node.value.number == 0 and not node.value.unit.label


def _agreed(nodes: Sequence[Node], kinds: list[Kind], values: Values, verb: str) -> Kind:
    if kinds.count(kinds[0]) == len(kinds):
        return kinds[0]
    # Zero is zero in every unit, except on a temperature scale.
    any_reading = any(kind.reading for kind in kinds)
    pairs = [
        (node, kind)
        for node, kind in zip(nodes, kinds, strict=True)
        if any_reading or not _is_bare_zero(node)
    ]
    first, expected = pairs[0]
    for node, kind in pairs[1:]:
        if kind != expected:
            whole = is_whole(kind.dimension) and is_whole(expected.dimension)
            fix = " Check the units on both sides." if whole else _EMPIRICAL_HINT
            if reading := _reading_among((first, node), values):
                fix += f" {_to_absolute(reading)}"
            raise DimensionError(
                f"cannot {verb} {_shown(first, values)} and {_shown(node, values)}.{fix}"
            )
    return expected


def operand_units(node: Node, values: Values) -> list[Unit]:
    if isinstance(node, Ref):
        return [values[node.name].unit]
    if isinstance(node, Num):
        return [node.value.unit]
    if isinstance(node, Empirical):
        return [node.unit]
    return [unit for child in children(node) for unit in operand_units(child, values)]


def natural_unit(node: Node, kind: Kind, si: float, values: Values) -> Unit:
    """The unit for a result when none is asked for."""
    units = operand_units(node, values)
    if isinstance(node, Ref | Num | Empirical):
        return units[0]
    if kind.reading:
        return next(unit for unit in units if unit.is_scale)
    return suggest_unit(kind.dimension, si, units)


def _shown(node: Node, values: Values) -> str:
    """A term with its unit and what it measures, for messages."""
    kind = kind_of(node, values)
    meaning = "a temperature reading" if kind.reading else describe(kind.dimension)
    label = natural_unit(node, kind, 1.0, values).label if is_whole(kind.dimension) else ""
    return f"{plain(node)} ({label}, {meaning})" if label else f"{plain(node)} ({meaning})"


def _without_units(node: Node, values: Values) -> str:
    """An input whose unit was forgotten shows only in a later formula."""
    bare = [name for name in names_in(node) if not values[name].unit.label]
    return f" {', '.join(bare)} {'have' if bare[1:] else 'has'} no unit." if bare else ""


def evaluate(node: Node, values: Values, unit: Unit | None = None) -> Value:
    kind = kind_of(node, values)
    if not is_whole(kind.dimension):
        raise DimensionError(f"{plain(node)} leaves a fractional power of a unit.{_EMPIRICAL_HINT}")
    si = compute(node, values)
    if unit is None:
        unit = natural_unit(node, kind, si, values)
    elif unit.is_scale and kind == Kind(TEMPERATURE):
        unit = parse_unit("Δ" + unit.label)
    elif kind != kind_of_unit(unit) and (
        not _fits(kind, unit) or _miscounts_turns(node, kind, unit, values)
    ):
        raise DimensionError(
            f"{_shown(node, values)} cannot be given in {unit.label or 'no unit'} "
            f"({describe(unit.dimension)}). Check the formula and the unit asked for."
            f"{_without_units(node, values)}{_counting_turns(kind, unit)}"
        )
    value = Value.from_si(si, unit)
    if not math.isfinite(value.number):
        raise UndefinedError(f"{plain(node)} is too large to represent in {unit.label}.")
    return value


def _counting_turns(kind: Kind, unit: Unit) -> str:
    if {kind.dimension, unit.dimension} != {
        parse_unit("Hz").dimension,
        parse_unit("rpm").dimension,
    }:
        return ""
    return " A speed n is the frequency n / 1 rev, and a frequency f is the speed f * 1 rev."


def _fits(kind: Kind, unit: Unit) -> bool:
    if kind.reading:
        return unit.is_scale or unit.label == "K"
    if kind.dimension == unit.dimension:
        return True
    # On request a radian counts as 1 (arc lengths, rotations), but a hertz is not a rad/s.
    radian_apart = ANGLE in (
        divide(kind.dimension, unit.dimension),
        divide(unit.dimension, kind.dimension),
    )
    return radian_apart and "Hz" not in unit.label and "rpm" not in unit.label


def _miscounts_turns(node: Node, kind: Kind, unit: Unit, values: Values) -> bool:
    """5 Hz is not 5 rad/s, nor 60 rpm 6.28 per second: the formula must show its 2π."""
    if kind.dimension == unit.dimension:
        return False
    labels = [own.label for own in operand_units(node, values)]
    shows_pi = any(is_op(part, "pi") for part in walk(node))
    return (any("Hz" in label for label in labels) and not shows_pi) or (
        isinstance(node, Ref | Num) and "rpm" in labels[0]
    )
