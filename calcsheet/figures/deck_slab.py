"""The cross-section of a reinforced slab on profiled sheeting."""

from calcsheet.figures.canvas import equation
from calcsheet.figures.deck_profile import DEPTH, LEFT, PITCH, RIGHT, TOP, slab_on_sheet
from calcsheet.trace.drawing import Drawing
from calcsheet.trace.expr import Expr

_MOST_BARS = 4  # in a rib; more would run together


def cross_section(
    *, D: Expr, h_c: Expr, h_r: Expr, s_r: Expr, b_r: Expr, d: Expr, bar: Expr, spacing: Expr
) -> Drawing:
    """Draws the slab, with depths to scale and ribs at their true share of the width."""
    bottom = TOP + DEPTH
    crest, level = (TOP + DEPTH * depth.value.si / D.value.si for depth in (h_c, d))
    rib = PITCH * b_r.value.si
    canvas = slab_on_sheet(rib, crest)
    first, second = LEFT + PITCH / 2, LEFT + 3 * PITCH / 2
    count = min(max(round(s_r.value.si / spacing.value.si), 1), _MOST_BARS)
    step = (rib if level > crest else PITCH) / count
    centres = [x + (i - (count - 1) / 2) * step for x in (first, second) for i in range(count)]
    for x in centres:
        canvas.circle((x, level), 0.7, "bar")
    label = (*equation(bar), " at ", *equation(spacing))
    canvas.leader((centres[0] + 0.2, level - 0.7), (centres[0] + 5, TOP - 2.5), label)
    canvas.height(TOP, level, LEFT, LEFT - 3.5, equation(d), "left")
    canvas.height(TOP, crest, RIGHT, RIGHT + 3.5, equation(h_c), "right")
    canvas.height(crest, bottom, RIGHT, RIGHT + 3.5, equation(h_r), "right")
    canvas.height(TOP, bottom, RIGHT + 3.5, RIGHT + 28, equation(D), "above")
    canvas.width(first, second, bottom, bottom + 3.5, equation(s_r), "below")
    return canvas.drawing()
