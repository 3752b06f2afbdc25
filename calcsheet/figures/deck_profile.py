"""Concrete on two ribs of profiled sheeting: the outline that deck cross-sections share."""

from calcsheet.figures.canvas import Canvas
from calcsheet.trace.drawing import XY

LEFT, RIGHT, TOP, DEPTH = 25.0, 73.0, 8.0, 22.0
RIBS = 2
PITCH = (RIGHT - LEFT) / RIBS


def slab_on_sheet(rib: float, crest: float) -> Canvas:
    """A canvas with the slab drawn. `rib` is a rib's mean width, and `crest` the sheet's top."""
    sheet = _profile(rib, crest, TOP + DEPTH)
    canvas = Canvas()
    canvas.polygon([(LEFT, TOP), *sheet, (RIGHT, TOP)], "concrete")
    canvas.line(sheet, "steel")
    return canvas


def _profile(rib: float, crest: float, bottom: float) -> list[XY]:
    splay = min(rib, PITCH - rib, bottom - crest) / 6
    points = [(LEFT, crest)]
    for index in range(RIBS):
        left = LEFT + (index + 0.5) * PITCH - rib / 2
        right = left + rib
        points += [(left - splay, crest), (left + splay, bottom)]
        points += [(right - splay, bottom), (right + splay, crest)]
    return [*points, (RIGHT, crest)]
