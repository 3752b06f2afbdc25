"""Reads one typed value against its declaration."""

from functools import cache

from calcsheet.errors import CalcError, DimensionError, did_you_mean
from calcsheet.inputs.declarations import (
    AnyKind,
    Choice,
    Count,
    Declaration,
    Flag,
    Group,
    Leaf,
    Quantity,
    Series,
)
from calcsheet.quantities import DIMENSIONLESS, Unit, Value, describe, parse_unit, read_quantity
from calcsheet.quantities.numerals import DecimalMark
from calcsheet.trace.arithmetic import holds
from calcsheet.trace.floats import equal

_FLAGS = {"true": True, "yes": True, "false": False, "no": False}


class ReadLimit(str):
    """A limit or a choice from a job: its text, with the value that it has in that file."""

    value: Value

    @classmethod
    def of(cls, value: Value, text: str = "") -> "ReadLimit":
        """Messages quote `text`, or else the value."""
        limit = cls(text or shown(value))
        limit.value = value
        return limit


def read_leaf(
    declared: Leaf, typed: str | Value, decimal: DecimalMark, *, bare_zero: bool = True
) -> Value | int | str | bool:
    """The value of a single input. Raises CalcError if it does not suit the declaration.

    A `bare_zero` may be typed for a length, but a ratio that works out at 0 is still no length.
    """
    if isinstance(declared, AnyKind):
        return typed
    if isinstance(declared, Quantity | Count):
        value = typed if isinstance(typed, Value) else read_quantity(typed, decimal=decimal)
        if isinstance(declared, Count):
            return _count(declared, value)
        read = _quantity(declared, value)
        if not bare_zero and read.unit.dimension != value.unit.dimension:
            raise DimensionError(f"needs a unit such as {read.unit.label}, but is a plain number.")
        return read
    if isinstance(typed, Value):
        raise CalcError(f"this takes a word, not the value {shown(typed)}.")
    if isinstance(declared, Choice):
        return _choice(declared, typed)
    if isinstance(declared, Flag):
        if _folded(typed) not in _FLAGS:
            raise CalcError(f"write true or false, not '{typed}'.")
        return _FLAGS[_folded(typed)]
    return typed


def as_quantity(text: str, decimal: DecimalMark) -> Value | None:
    """The quantity that the text gives, or None for a word, a formula or a slip."""
    try:
        return read_quantity(text, decimal)
    except CalcError:
        return None


def shown(value: Value) -> str:
    """A value as messages quote it."""
    return f"{value.number:.10g} {value.unit.label}".strip()


def within(value: Value, lowest: str | None, highest: str | None) -> bool:
    """Whether the value lies between two limits, either of which may be absent."""
    return (lowest is None or holds("ge", value.si, limit_of(lowest).si)) and (
        highest is None or holds("le", value.si, limit_of(highest).si)
    )


def limit_of(text: str) -> Value:
    """The value of a limit in a declaration."""
    return text.value if isinstance(text, ReadLimit) else _read_once(text)


_read_once = cache(read_quantity)


def takes(declared: Declaration, before_unit: str = "a value in a unit such as ") -> str:
    """What to type, as the object of "give". `before_unit` leads up to any unit."""
    match declared:
        case Quantity():
            if declared.choices:
                return f"one of {', '.join(declared.choices)}"
            kind = before_unit + declared.unit if declared.unit else "a number"
            return ", ".join(filter(None, (kind, _limits(declared))))
        case Count():
            return f"a whole number from {declared.at_least} to {declared.at_most}"
        case Choice():
            return f"one of {', '.join(declared.choices)}"
        case Flag():
            return "true or false"
        case Group():
            return f"the inputs {', '.join(dict.fromkeys(d.name for d in declared.inputs))}"
        case Series():
            return f"a list, each item being {takes(declared.item, before_unit)}"
        case AnyKind():
            return "a value"
    return "text"


def _limits(declared: Quantity) -> str:
    """The hard limits in words."""
    lowest = {"positive": "more than 0", "non-negative": "0 or more", "any": ""}[declared.sign]
    if declared.at_least:
        lowest = f"at least {declared.at_least}"
    highest = f"at most {declared.at_most}" if declared.at_most else ""
    return " and ".join(filter(None, (lowest, highest)))


def _quantity(declared: Quantity, value: Value) -> Value:
    unit = parse_unit(declared.unit)
    bare = not value.unit.label
    if bare and value.number == 0 and not unit.is_scale:
        return _quantity(declared, Value(0.0, unit)) if unit.label else _limited(declared, value)
    _need_kind(value, unit)
    if bare and unit.label:
        fix = f" If you mean {shown(value)} {unit.label}, write the unit."
        return Value.from_si(_limited(declared, value, fix).si, unit)
    return _limited(declared, value)


def _limited(declared: Quantity, value: Value, fix: str = "") -> Value:
    if declared.choices and not any(equal(value.si, limit_of(it).si) for it in declared.choices):
        raise CalcError(f"{shown(value)} is not one of: {', '.join(declared.choices)}.{fix}")
    signed = {"positive": value.si > 0, "non-negative": value.si >= 0, "any": True}[declared.sign]
    if not (signed and within(value, declared.at_least, declared.at_most)):
        raise CalcError(f"must be {_limits(declared)}, but is {shown(value)}.{fix}")
    return value


def _need_kind(value: Value, unit: Unit) -> None:
    given = value.unit
    if given.dimension == unit.dimension and not _lost_its_width(given, unit):
        if given.is_scale == unit.is_scale:
            return
        raise DimensionError(
            f"needs a unit such as {unit.label}, but is {shown(value)}: "
            "a temperature reading and a difference do not stand for each other."
        )
    if not unit.label:
        raise DimensionError(f"needs a plain number with no unit, but is {shown(value)}.")
    if not given.label:
        raise DimensionError(f"{shown(value)} needs a unit, such as {unit.label}.")
    kind = "a value per unit width" if _is_per_width(unit) else describe(unit.dimension)
    raise DimensionError(
        f"needs a unit such as {unit.label} ({kind}), "
        f"but is given in {given.label} ({describe(given.dimension)})."
    )


def _is_per_width(unit: Unit) -> bool:
    """True where the width cancels against another length, as in mm²/m and kNm/m."""
    return unit.label.endswith("/m") and unit.dimension != parse_unit("kN/m").dimension


def _lost_its_width(given: Unit, wanted: Unit) -> bool:
    """188 mm has the dimension of 188 mm²/m, and is a thousand times as much."""
    return _is_per_width(wanted) and wanted.dimension != DIMENSIONLESS and "/" not in given.label


def _count(declared: Count, value: Value) -> int:
    whole = not value.unit.label and value.number == int(value.number)
    if not (whole and declared.at_least <= value.number <= declared.at_most):
        raise CalcError(
            f"must be a whole number from {declared.at_least} to {declared.at_most}, "
            f"but is {shown(value)}."
        )
    return int(value.number)


def _folded(word: str) -> str:
    return "".join(word.casefold().replace("-", " ").replace("_", " ").split())


def _choice(declared: Choice, typed: str) -> str:
    if typed in declared.choices:
        return typed
    for choice in declared.choices:
        if _folded(choice) == _folded(typed):
            return choice
    raise CalcError(
        f"'{typed}' is not one of: {', '.join(declared.choices)}."
        + did_you_mean(typed, declared.choices)
    )
