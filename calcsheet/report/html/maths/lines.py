"""Breaks a row of boxes into lines that stay inside the margins."""

from collections.abc import Sequence
from typing import NamedTuple

from markupsafe import Markup

from calcsheet.report.html.maths.boxes import Box

RELATION_LEVEL, EQUALS_LEVEL = -1, 0
MAX_INDENT = 3.5
_RUN_ON = 1.2  # further indent of a line that continues a side


class MathsLine(NamedTuple):
    """One printed line of a formula."""

    html: Markup
    indent: float  # ems
    scale: float  # below 1 only when a single name or number is wider than the line


def widest_piece(room: float) -> float:
    """Leaves space for the indent, an operator and a pair of brackets."""
    return room - MAX_INDENT - _RUN_ON - 2.5


def break_lines(boxes: Sequence[Box], room: float, align: float = 0.0) -> list[MathsLine]:
    """The boxes in lines at most `room` ems long. Later equals signs line up at `align`."""
    align = min(align, MAX_INDENT)
    lines: list[MathsLine] = []
    start, indent = 0, 0.0
    while start < len(boxes):
        end = _line_end(boxes, start, room - indent)
        across = indent + sum([box.width for box in boxes[start:end]])
        html = "".join([box.html for box in boxes[start:end]]).strip()
        lines.append(MathsLine(Markup(html), indent, min(1.0, room / across)))
        level = boxes[end].level if end < len(boxes) else None
        indent = align if level in (RELATION_LEVEL, EQUALS_LEVEL) else align + _RUN_ON
        start = end
    return lines


def _line_end(boxes: Sequence[Box], start: int, room: float) -> int:
    used = 0.0
    best: tuple[tuple[bool, int], int] | None = None
    for index in range(start, len(boxes)):
        level = boxes[index].level
        if level is not None and index > start:
            # An early break is a last resort, unless it is at an equals sign or a relation.
            rank = (level > EQUALS_LEVEL and used < 0.35 * room, level)
            if best is None or rank <= best[0]:
                best = (rank, index)
        used += boxes[index].width
        if used > room and best is not None:
            return best[1]
    return len(boxes)
