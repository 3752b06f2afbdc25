"""The cross-section of a composite slab."""

from calcsheet.figures.canvas import Canvas, equation
from calcsheet.figures.deck_profile import DEPTH, LEFT, PITCH, RIBS, RIGHT, TOP, slab_on_sheet
from calcsheet.trace.drawing import Drawing
from calcsheet.trace.expr import Expr


def cross_section(
    *, h: Expr, h_a: Expr, h_c: Expr, d_s: Expr, e: Expr, b_0: Expr, A_s: Expr, d_top: Expr | None
) -> Drawing:
    """Draws the slab, with depths to scale and ribs at their true share of the width.

    `d_top` is the height of the top bars; without it they are drawn midway up the topping.
    """

    def level(height: float) -> float:
        return TOP + DEPTH * (1 - height / h.value.si)

    bottom, crest, centroid = level(0), level(h_a.value.si), level(e.value.si)
    rib = PITCH * b_0.value.si
    canvas = slab_on_sheet(rib, crest)
    canvas.line([(LEFT, centroid), (RIGHT, centroid)], "dashed")
    if A_s.value.si > 0:
        _bars(canvas, (TOP + crest) / 2 if d_top is None else level(d_top.value.si), A_s)
    canvas.height(TOP, centroid, LEFT, LEFT - 3.5, equation(d_s), "left")
    canvas.height(centroid, bottom, LEFT, LEFT - 3.5, equation(e), "left")
    canvas.height(TOP, crest, RIGHT, RIGHT + 3.5, equation(h_c), "right")
    canvas.height(crest, bottom, RIGHT, RIGHT + 3.5, equation(h_a), "right")
    canvas.height(TOP, bottom, RIGHT + 3.5, RIGHT + 26, equation(h), "above")
    middle = LEFT + PITCH / 2
    waist = (crest + bottom) / 2
    canvas.width(middle - rib / 2, middle + rib / 2, waist, bottom + 3.5, equation(b_0), "below")
    canvas.leader((middle + PITCH, bottom), (middle + PITCH + 3, bottom + 4), ["Sheet"], "below")
    return canvas.drawing()


def _bars(canvas: Canvas, y: float, A_s: Expr) -> None:
    centres = [LEFT + (index + 0.5) * PITCH / 2 for index in range(2 * RIBS)]
    for x in centres:
        canvas.circle((x, y), 0.6, "bar")
    canvas.leader((centres[1] + 0.3, y - 0.6), (centres[1] + 4, TOP - 2.5), equation(A_s))
