"""Measures text in the bundled fonts. Sizes are in ems."""

import json
from functools import cache, lru_cache
from typing import Any

from calcsheet.resources import data_folder

ASCENT, DESCENT = 0.9, 0.3
MM_PER_POINT = 25.4 / 72


@cache
def metrics() -> dict[str, dict[str, Any]]:
    """The widths and heights of each bundled font's characters, in thousandths of an em."""
    found: dict[str, dict[str, Any]] = json.loads(
        (data_folder("templates") / "fonts" / "metrics.json").read_bytes()
    )
    return found


@lru_cache(maxsize=8192)
def width(text: str, face: str = "math") -> float:
    widths: dict[str, int] = metrics()[face]["widths"]
    return sum([widths.get(character, 1000) for character in text]) / 1000


def line_count(text: str, room: float, face: str = "sans") -> int:
    """How many lines the text takes when it wraps in `room`."""
    lines, used = 1, 0.0
    for word in text.split():
        size = width(word, face)
        if used and used + size > room:
            lines, used = lines + 1, 0.0
        extra, used = divmod(used + size, room)
        lines += int(extra)
        used += width(" ", face)
    return lines
