"""Checks that a tree's units fit together, and gives its result a unit."""

import math
from collections.abc import Sequence
from functools import lru_cache

from msgspec import Struct
from pint import DimensionalityError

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
    in_base_units,
    is_whole,
    make_dimension,
    parse_unit,
    suggest_unit,
)
from calcsheet.trace.arithmetic import Values, compute
from calcsheet.trace.floats import UndefinedError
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

_EMPIRICAL_HINT = " If the formula is empirical, declare the units that it assumes."


class Kind(Struct, frozen=True, gc=False):
    """What a value measures: its dimension, and whether it is a temperature reading."""

    dimension: Dimension
    reading: bool = False  # a point on the °C or °F scale, as opposed to a difference


_PURE = Kind(DIMENSIONLESS)


@lru_cache(maxsize=1024)
def kind_of_unit(unit: Unit) -> Kind:
    return Kind(unit.dimension, unit.is_scale)


def kind_of(node: Node, values: Values) -> Kind:
    """What a formula measures. Raises DimensionError if its units do not fit together."""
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
    row = operation(node.op)
    if node.op in ("add", "sub"):
        return _sum_kind(node, values)
    if row.takes == "alike" and node.args[1:]:
        if row.verb == "round":
            _difference(node.args[0], values)
        return common_kind(node.args, values, row.verb)
    args = tuple([_difference(arg, values) for arg in node.args])
    if row.takes == "alike" and args[0] != DIMENSIONLESS:
        raise _not_pure(node, node.args[0], values, " Give the step to round to, such as 25 mm.")
    # The dimension of a power depends on the size of its exponent.
    is_power = node.op in ("pow", "root") and args[0] != DIMENSIONLESS == args[1]
    try:
        return _kind_from_pint(node.op, args, compute(node.args[1], values) if is_power else 1.0)
    except DimensionalityError:
        last = next(it for it, d in zip(node.args[::-1], args[::-1], strict=True) if d)
        if row.takes == "angle":
            got = _shown(last, values)
            raise DimensionError(f"{node.op} needs an angle (° or rad), but got {got}.") from None
        may_be_empirical = row.takes == "pure" and not row.gives_angle
        raise _not_pure(node, last, values, _EMPIRICAL_HINT * may_be_empirical) from None
    except ZeroDivisionError:
        raise UndefinedError(f"{plain(node)} divides by zero.") from None


@lru_cache(maxsize=4096)
def _kind_from_pint(op: str, args: tuple[Dimension, ...], last: float) -> Kind:
    """What pint makes of these dimensions. The sizes are 1, but for the last."""
    sizes = [*(1.0 for _ in args[1:]), last]
    result = operation(op).on_quantities(lambda *_: 1.0, *map(in_base_units, sizes, args))
    return Kind(make_dimension(result.dimensionality))


def _not_pure(node: Op, arg: Node, values: Values, fix: str) -> DimensionError:
    return DimensionError(f"{plain(node)} needs a pure number, but got {_shown(arg, values)}.{fix}")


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
        return _agreed(node.args, kinds, values, operation(node.op).verb)
    _agreed(node.args, [Kind(kind.dimension) for kind in kinds], values, operation(node.op).verb)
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
    """What several values all measure. `verb` words the error if they differ."""
    return _agreed(nodes, [kind_of(node, values) for node in nodes], values, verb)


def is_bare_zero(node: Node) -> bool:
    """Whether it is a typed 0, which fits any unit."""
    return isinstance(node, Num) and node.value.number == 0 and not node.value.unit.label


def _agreed(nodes: Sequence[Node], kinds: list[Kind], values: Values, verb: str) -> Kind:
    if kinds.count(kinds[0]) == len(kinds):
        return kinds[0]
    # Zero is zero in every unit, except on a temperature scale.
    any_reading = any(kind.reading for kind in kinds)
    pairs = [
        (node, kind)
        for node, kind in zip(nodes, kinds, strict=True)
        if any_reading or not is_bare_zero(node)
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
    """The units of the values in a formula, from left to right."""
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
    """The value on floats, once its units are found to fit. A step's own comes from `work_out`."""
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
