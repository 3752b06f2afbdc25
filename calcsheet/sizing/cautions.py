"""Warns where a study is right for the job as written, and may still mislead."""

import re
from collections.abc import Iterator

from calcsheet.errors import Problem
from calcsheet.methods import Quantity
from calcsheet.quantities import LENGTH, Value, parse_unit
from calcsheet.sizing.ranges import Axis
from calcsheet.sizing.slots import Slot
from calcsheet.sizing.study import Study

_WEIGHT = re.compile(r"(self|own|['’]s)[ _-]?weight(?! of the sheet)|(\b|_)(self|sw)(\b|_)", re.I)
_SIZE = re.compile(r"depth|thick|height|width|breadth|diameter|section|profile", re.I)
_SIZE_NAME = re.compile(r"[hdtb](_|$)", re.I)


def cautions(study: Study) -> Iterator[Problem]:
    """Warns of a self-weight that stays fixed as a size varies, and of an input with no effect."""
    yield from _fixed_weights(study)
    for index, axis in enumerate(study.axes):
        if _has_no_effect(study, index):
            message = f"{axis.name}: no verdict or utilisation changes with it."
            yield _at(axis.slot, message)


def _fixed_weights(study: Study) -> Iterator[Problem]:
    for size in (axis.name for axis in study.axes if axis.points[1:] and _is_size(axis)):
        changing = {*study.follows[size], *(axis.name for axis in study.axes)}
        for name, slot in study.slots.items():
            if slot.node and name not in changing and _is_weight(slot):
                message = (
                    f"{name}: this looks like a self-weight, and it stays the same as {size} "
                    f"changes. If it depends on {size}, write it as a formula of {size}."
                )
                yield _at(slot, message)


def _is_size(axis: Axis) -> bool:
    value, slot = axis.points[0].value, axis.slot
    if isinstance(value, Value) and value.unit.dimension != LENGTH:
        return False
    return bool(_SIZE.search(f"{slot.name} {slot.meaning}") or _SIZE_NAME.match(slot.forms[0].name))


def _is_weight(slot: Slot) -> bool:
    form = slot.forms[0]
    return (
        isinstance(form, Quantity)
        and parse_unit(form.unit).dimension != parse_unit("kN/m3").dimension
        and bool(_WEIGHT.search(f"{slot.name} {slot.meaning}"))
    )


def _has_no_effect(study: Study, index: int) -> bool:
    return (
        len(study.axes[index].points) > 1
        and any(candidate.checks for candidate in study.candidates)
        and all(each.checks == run[0].checks for run in study.along(index) for each in run)
    )


def _at(slot: Slot, message: str) -> Problem:
    return Problem(message, slot.file, *(slot.node.place if slot.node else ()))
