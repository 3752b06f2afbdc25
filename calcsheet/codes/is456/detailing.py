"""Clauses 5, 26 and 30: the amount, size, spacing and cover of a slab's bars, and its ribs."""

from calcsheet.trace.expr import Condition, Expr
from calcsheet.trace.functions import maximum, minimum, pi, quantity
from calcsheet.trace.recording.tracer import Tracer


def bar_area(bar: Expr, spacing: Expr) -> Expr:
    """The area of bars at this spacing, per unit width."""
    return pi * bar**2 / (4 * spacing)


def A_st_min(s: Tracer, b: Expr, D: Expr, f_y: Expr) -> Expr:
    """The least area of steel in a slab."""
    ref = "Cl. 26.5.2.1"
    yes, no = "High-strength deformed bars.", "Taken as mild steel."
    strong = s.decide(f_y >= "415 MPa", "Kind of bar", yes=yes, no=no, ref=ref)
    area = quantity("0.12 %" if strong else "0.15 %") * b * D
    return s.calc("A_st_min", area, "mm2/m", "Minimum steel, on the gross section", ref=ref)


def _rule(s: Tracer, id: str, condition: Condition, text: str, clause: str) -> None:
    s.check(id, condition, text, ref=f"Cl. {clause}", utilisation=False)


def _least_gap(bar: Expr, aggregate: Expr) -> Expr:
    return maximum(bar, aggregate + "5 mm")


def bars_width(count: Expr, bar: Expr, aggregate: Expr) -> Expr:
    """The width of bars side by side, as close as 26.3.2 allows."""
    return count * bar + (count - 1) * _least_gap(bar, aggregate)


def check_bars_fit(s: Tracer, needed: Expr, width: Expr) -> None:
    """Checks that the bars and their gaps fit in a rib of this `width`."""
    _rule(s, "bars_fit", needed <= width, "Bars and their gaps fit in a rib", "26.3.2 a")


def check_ribs(s: Tracer, width: Expr, depth: Expr) -> None:
    """Checks the width of a rib, and its `depth` below the topping."""
    _rule(s, "rib_width", width >= "65 mm", "Width of the ribs", "30.5")
    _rule(s, "rib_depth", depth <= 4 * width, "Depth of the ribs", "30.5")


def check_aggregate(s: Tracer, aggregate: Expr, D: Expr) -> None:
    """Checks that the aggregate is small enough for the slab's depth."""
    _rule(s, "aggregate_size", aggregate <= D / 4, "Size of aggregate", "5.3.3")


def check_spacing(s: Tracer, bar: Expr, spacing: Expr, d: Expr, aggregate: Expr, bars: str) -> None:
    """Checks that bars are neither too far apart nor too close. `bars` names them."""
    _rule(s, "spacing", spacing <= minimum(3 * d, "300 mm"), f"Spacing of {bars}", "26.3.3 b")
    least = _least_gap(bar, aggregate)
    _rule(s, "clear_spacing", spacing - bar >= least, f"Gap between {bars}", "26.3.2 a")


def check_row_gap(s: Tracer, gap: Expr, bars: list[Expr], aggregate: Expr) -> None:
    """Checks the vertical gap between two rows of bars, whose sizes are `bars`."""
    least = maximum("15 mm", 2 * aggregate / 3, *bars)
    _rule(s, "row_gap", gap >= least, "Gap between top bars and main bars", "26.3.2 c")


def check_bar_size(s: Tracer, id: str, bar: Expr, D: Expr, text: str) -> None:
    """Checks that a bar is small enough for the slab's depth."""
    _rule(s, id, bar <= D / 8, text, "26.5.2.2")


def c_min(s: Tracer, bar: Expr) -> Expr:
    """The least cover in mild exposure, where Table 16 takes 5 mm off for small bars only."""
    yes, no = "The cover may be reduced.", "The cover may not be reduced."
    small = s.decide(bar <= "12 mm", "Small bars", yes=yes, no=no, ref="Table 16")
    least = maximum(bar, "15 mm" if small else "20 mm")
    return s.calc("c_min", least, "mm", "Least cover, in mild exposure", ref="Cl. 26.4")


def check_cover(s: Tracer, id: str, cover: Expr, least: Expr, text: str) -> None:
    """Checks a cover against the least allowed."""
    _rule(s, id, cover >= least, text, "26.4")


def widest_distribution(d: Expr) -> Expr:
    """The widest spacing of distribution bars, which run across the main bars."""
    return minimum(5 * d, "300 mm")


def check_distribution_spacing(s: Tracer, spacing: Expr, d: Expr) -> None:
    """Checks that the distribution bars are close enough together."""
    within = spacing <= widest_distribution(d)
    _rule(s, "distribution_spacing", within, "Spacing of distribution bars", "26.3.3 b")
