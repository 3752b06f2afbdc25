"""Puts speeds and angles into a line in radians, where its result counts a radian as 1."""

import re

from calcsheet.quantities import Unit, parse_unit
from calcsheet.report.content.rounding import FilledIn
from calcsheet.trace.dimensions import kind_of, operand_units
from calcsheet.trace.nodes import Node, Op, rewrite
from calcsheet.trace.operations import takes_angle
from calcsheet.trace.recording.slips.angles import of_unit

_NOT_RADIANS = re.compile(r"\brpm\b|\brev\b|°(?![CF])")


def in_radians(filled: Node, result: Unit) -> Node:
    """The line in units that a calculator can take: 10 kW / 5.236 rad/s, not 10 kW / 50 rpm."""
    if not isinstance(filled, Op):
        return filled
    units = [unit for unit in operand_units(filled, {}) if of_unit(unit).angles]
    if not units:
        return filled
    loses_turns = of_unit(result).angles and not of_unit(result).turns
    if kind_of(filled, {}).dimension == result.dimension and not (
        loses_turns and any(of_unit(unit).turns for unit in units)
    ):
        return filled

    def convert(node: Node) -> Node | None:
        if takes_angle(node):
            return node
        if isinstance(node, FilledIn) and _NOT_RADIANS.search(node.value.unit.label):
            return FilledIn(node.value.to(_with_radians(node.value.unit)))
        return None

    return rewrite(filled, convert)


def _with_radians(unit: Unit) -> Unit:
    if unit.dimension == parse_unit("rad/s").dimension:
        return parse_unit("rad/s")
    label = _NOT_RADIANS.sub(lambda it: "(rad/s)" if it[0] == "rpm" else "rad", unit.label)
    return parse_unit(label)
