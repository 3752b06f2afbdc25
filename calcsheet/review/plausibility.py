"""Doubts inputs whose size suggests a wrong unit, and finds the unit that was probably meant."""

import math
import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import cache
from typing import Any

from calcsheet.quantities import Unit, Value, divide, multiply, parse_unit, read_quantity
from calcsheet.review.experience import everyday_units, experience, is_us, last_part, says
from calcsheet.review.findings import NumberStyle, UnplacedFinding
from calcsheet.trace.arithmetic import holds
from calcsheet.trace.document import SheetTrace
from calcsheet.trace.steps import Input, Named

_GRAVITY = 9.81
_CHECK_FORMULA = "Check its formula, and the units in it."
_limit = cache(read_quantity)

Range = Sequence[Value]


def outside_declared(
    name: str, value: Value, ends: Range, style: NumberStyle, is_derived: bool = False
) -> Iterator[UnplacedFinding]:
    """A warning if the value is outside the range that a method or a sheet declares."""
    if value.unit.dimension == ends[0].unit.dimension and not _within(value, ends):
        advice = _CHECK_FORMULA if is_derived else _advice(value, ends, ends, style)
        message = (
            f"{style.given(value)} is outside its usual range, "
            f"{' to '.join(map(style.given, ends))}. {advice}"
        )
        yield UnplacedFinding("warning", "implausible", name, message)


def _within(value: Value, ends: Range) -> bool:
    return holds("ge", value.si, ends[0].si) and holds("le", value.si, ends[1].si)


def implausible_inputs(
    sheet: SheetTrace, names: Collection[str], style: NumberStyle, derived: Collection[str] = ()
) -> Iterator[UnplacedFinding]:
    """A warning for each input with no declared range whose size is unusual for its kind."""
    own = (step for step in sheet.steps if isinstance(step, Named) and step.name in names)
    inputs = [step for step in own if isinstance(step, Input) or step.name in derived]
    is_member = bool(inputs) and _is_about_a_member(sheet.title, inputs)
    for step in inputs:
        size = Value(abs(step.value.number), step.value.unit)
        entry = next((e for e in experience()["input"] if _fits(e, step, is_member)), None)
        if entry is None or not size.number:
            continue
        ends, usual = (list(map(_limit, entry[key])) for key in ("range", "usual"))
        if not _within(size, ends):
            way = "small" if size.si < ends[0].si else "large"
            typed = isinstance(step, Input)
            advice = _advice(step.value, ends, usual, style) if typed else _CHECK_FORMULA
            message = f"{style.given(step.value)} is very {way} for {entry['what']}. {advice}"
            yield UnplacedFinding("warning", "implausible", step.name, message)


def _is_about_a_member(title: str, inputs: Sequence[Named]) -> bool:
    if says("beam|slab|column|joist|girder|lintel|purlin|rafter", title):
        return True
    foreign = {parse_unit(label).dimension for label in experience()["not_a_member_units"]}
    return not says(experience()["not_a_member"], title) and not any(
        step.value.unit.dimension in foreign for step in inputs
    )


def _fits(entry: Mapping[str, Any], step: Named, is_member: bool) -> bool:
    unit, name = step.value.unit, last_part(step.name)
    if _limit(entry["range"][0]).unit.dimension != unit.dimension:
        return False
    # mm²/m has the dimension of a length, and nobody types kilometres or microns by mistake.
    if unit.label in ("km", "mi", "µm") or ("/" in unit.label and _is_geometric(unit)):
        return False

    def mentions(key: str) -> bool:
        return says(entry.get(key, ""), name, step.text)

    def is_named(key: str) -> bool:
        return key in entry and bool(re.fullmatch(entry[key], name))

    if mentions("unless"):
        return False
    if (mentions("words") and ("also" not in entry or mentions("also"))) or is_named("names"):
        return True
    return is_member and is_named("symbols") and not says(experience()["not_a_member"], step.text)


def _is_geometric(unit: Unit) -> bool:
    return set(unit.dimension) <= {"[length]"}


def _advice(value: Value, ends: Range, usual: Range, style: NumberStyle) -> str:
    meant = _unit_meant(value, ends, usual)
    if meant is None:
        return "Check the value and its unit."
    guess = style.given(Value(value.number, meant))
    if meant.dimension != value.unit.dimension:
        return f"Did you mean {guess}? A mass and a weight differ by g."
    return f"Did you mean {guess}?"


def _unit_meant(value: Value, ends: Range, usual: Range) -> Unit | None:
    """The unit in which the same number is ordinary, if possible from the same system."""
    low, high = (end.si for end in ends)
    least, most = (end.si for end in usual)
    given = value.unit
    ranked = []
    for order, unit in enumerate(everyday_units()):
        size = abs(value.number) * unit.factor * _scale(unit, given)
        if not (size and low <= size <= high and most > 0):
            continue
        unusual = max(math.log(size / most), math.log(least / size) if least > 0 else 0, 0)
        is_foreign = bool(given.label) and is_us(unit) != is_us(given)
        # A slip of prefix is the common one; any other must give a wholly ordinary value.
        is_far = is_foreign or unit.dimension != given.dimension
        # Nor is 25 m a slip for 25 ft, merely because a range ends at 20 m.
        is_slight = is_foreign and ends is usual and 0.2 < size / abs(value.si) < 5
        if not (is_far and unusual) and not is_slight:
            ranked.append((2 * unusual + is_far + is_foreign + 0.7 * ("cm" in unit.label), order))
    return everyday_units()[min(ranked)[1]] if ranked else None


def _scale(unit: Unit, given: Unit) -> float:
    """What turns a size in `unit` into the given dimension; 0 if nobody would mix them up."""
    if unit.dimension == given.dimension:
        lost_width = _is_geometric(unit) and ("/" in unit.label) != ("/" in given.label)
        return 0.0 if lost_width or given.is_scale else 1.0
    acceleration = parse_unit("m/s²").dimension
    if "[mass]" not in given.dimension:
        return 0.0
    if multiply(unit.dimension, acceleration) == given.dimension:
        return _GRAVITY
    return 1 / _GRAVITY if divide(unit.dimension, acceleration) == given.dimension else 0.0
