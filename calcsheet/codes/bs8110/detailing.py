"""Limits on sizes, cover and the gaps between bars."""

from calcsheet.trace.arithmetic import holds
from calcsheet.trace.expr import Expr
from calcsheet.trace.functions import maximum, minimum, quantity


def least_topping(clear: Expr, blocks: bool) -> Expr:
    """Table 3.17, for the `clear` distance between ribs. Blocks are taken as not jointed."""
    if not blocks:
        return maximum(clear / 10, "50 mm")
    # Past 500 mm, a tenth is more than the table's other limit of 40 mm.
    return quantity("30 mm") if holds("le", clear.value.si, 0.5) else clear / 10


def least_cover(f_cu: Expr) -> Expr:
    """Table 3.3, in mild exposure."""
    return quantity("25 mm" if holds("lt", f_cu.value.si, 35e6) else "20 mm")


def greatest_gap(f_y: Expr) -> Expr:
    """Clause 3.12.11.2.4, with a service stress of two thirds of `f_y`, so under 300 mm."""
    return "47000 N/mm" / (2 * f_y / 3)


def greatest_slab_gap(f_y: Expr, A_req: Expr, h: Expr, d: Expr) -> Expr | None:
    """Clause 3.12.11.2.7. None for a slab that is too thin or lightly reinforced to need it."""
    share, thin = 100 * A_req / d, 0.25 if holds("le", f_y.value.si, 250e6) else 0.2
    if holds("le", h.value.si, thin) or holds("lt", share.value.si, 0.3):
        return None
    return greatest_gap(f_y) / minimum(share, 1)


def unrestrained_length(b: Expr, d: Expr) -> Expr:
    """Clause 3.4.1.6. `b` is the width of the compression face."""
    return minimum(60 * b, 250 * b**2 / d)
