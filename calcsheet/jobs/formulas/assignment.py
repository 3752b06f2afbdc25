"""Splits the short form of a step: name = formula -> unit."""

import re
from typing import NamedTuple

from calcsheet.jobs.formulas.cursor import Cursor
from calcsheet.jobs.formulas.names import WORD

_NAME = re.compile(WORD)
_EQUALS = re.compile(r":?=(?!=)")
_ARROW = re.compile("->|→")


class Assignment(NamedTuple):
    """A step's name as typed, its formula and its unit. The offsets index the whole text."""

    name: str
    formula: str
    formula_offset: int
    unit: str | None
    unit_offset: int


def split_assignment(text: str) -> Assignment:
    """The parts of `name = formula -> unit`. The formula itself is not read yet."""
    cursor = Cursor(text)
    name = cursor.take(_NAME)
    if not name or not cursor.take(_EQUALS):
        raise cursor.error(
            "A calculation is one name, = and a formula, such as M_Ed = w * L^2 / 8 -> kNm. "
            "A name starts with a letter and holds letters, digits and _.",
            cursor.skip_spaces(),
        )
    start, end = cursor.skip_spaces(), len(cursor.text)
    arrow = _ARROW.search(cursor.text, start)
    formula = cursor.typed(start, arrow.start() if arrow else end)
    cursor.position = arrow.end() if arrow else end
    unit = cursor.typed(cursor.skip_spaces(), end)
    if arrow and not unit:
        raise cursor.error("Give the unit after the arrow, or remove the arrow.", arrow.start())
    return Assignment(
        cursor.typed(*name.span()),
        formula,
        cursor.offset(start),
        unit or None,
        cursor.offset(cursor.position),
    )
