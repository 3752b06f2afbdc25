"""Limits on sizes, cover and the gaps between bars."""

from calcsheet.trace.expr import Condition, Expr
from calcsheet.trace.functions import maximum, minimum, quantity
from calcsheet.trace.recording.drafts import is_true
from calcsheet.trace.recording.tracer import Tracer


def least_topping(s: Tracer, clear: Expr, blocks: bool) -> Expr:
    """The least topping over ribs a `clear` distance apart. Blocks are taken as not jointed."""
    if not blocks:
        return maximum(clear / 10, "50 mm")
    # Past 500 mm, a tenth is more than the table's other limit of 40 mm.
    yes, no = "A thin topping is allowed.", "The topping depends on the distance."
    close = s.decide(clear <= "500 mm", "Close ribs", yes=yes, no=no, ref="BS Table 3.17")
    return quantity("30 mm") if close else clear / 10


def least_cover(s: Tracer, f_cu: Expr) -> Expr:
    """The least cover in mild exposure."""
    yes, no = "The cover may be reduced.", "The cover may not be reduced."
    strong = s.decide(f_cu >= "35 MPa", "Grade, for cover", yes=yes, no=no, ref="BS Table 3.3")
    return quantity("20 mm" if strong else "25 mm")


def greatest_gap(f_y: Expr) -> Expr:
    """The widest gap between tension bars (3.12.11.2.4), at a service stress of 2/3 `f_y`."""
    return "47000 N/mm" / (2 * f_y / 3)


def slab_gap_is_limited(f_y: Expr, A_req: Expr, h: Expr, d: Expr) -> Condition:
    """Whether a slab is thick enough, with enough steel, for `greatest_slab_gap` to apply."""
    mild = f_y <= "250 MPa"
    thick = mild & (h > "250 mm") if is_true(mild) else (f_y > "250 MPa") & (h > "200 mm")
    return thick & (A_req / d >= "0.3 %")


def greatest_slab_gap(f_y: Expr, A_req: Expr, d: Expr) -> Expr:
    """The widest gap between a slab's bars that controls cracking (3.12.11.2.7)."""
    return greatest_gap(f_y) / minimum(100 * A_req / d, 1)


def unrestrained_length(b: Expr, d: Expr) -> Expr:
    """The greatest length between lateral restraints (3.4.1.6), for a compression face `b` wide."""
    return minimum(60 * b, 250 * b**2 / d)
