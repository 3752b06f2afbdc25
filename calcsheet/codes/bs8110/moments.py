"""Moments and shear forces for initial design (section 3.7.7)."""

from collections.abc import Sequence

from calcsheet.codes.data import load_table
from calcsheet.trace.expr import Expr, as_expr
from calcsheet.trace.functions import minimum, total
from calcsheet.trace.recording.tracer import Tracer


def load_suits_table_6(s: Tracer, imposed: Expr, dead: Expr) -> bool:
    """Checks that the imposed load is light enough for the coefficients of Table 6."""
    text = "Imposed load no more than dead load"
    return s.check("table_6_load", imposed <= dead, text, ref="§3.7.7 a", utilisation=False).passed


def spans_suit_table_6(s: Tracer, spans: Sequence[Expr], L: Expr, tag: str) -> bool:
    """Checks that the spans are enough, and alike enough, for Table 6. `L` is the longest."""
    along = tag.replace("_", " along ")
    n = s.calc(f"n{tag}", len(spans), None, f"Number of spans{along}")
    text = f"At least three spans{along}"
    count = s.check(f"table_6_spans{tag}", n >= 3, text, ref="§3.7.7 b", utilisation=False)
    spread = s.calc(f"Delta_L{tag}", L - minimum(*spans), "m", "Longest span less shortest")
    alike, text = spread <= 0.15 * L, f"Spans of similar length{along}"
    lengths = s.check(f"table_6_lengths{tag}", alike, text, ref="§3.7.7 c", utilisation=False)
    return count.passed and lengths.passed


def table_6(column: str, F: Expr, W: Expr | None, L: Expr | None = None) -> Expr:
    """The moment at the `support` or in the `span`; or, without `L`, the `shear`."""
    table = load_table(__package__, "table_6")
    terms = []
    for row, load in (("distributed loads", F), ("central point loads", W)):
        if load is not None:
            term = as_expr(dict(table.source(row, column, "exact").rows)[row]) * load
            terms.append(term if L is None else term * L)
    return total(terms)


def spans_two_ways(s: Tracer, l_x: Expr, l_y: Expr) -> bool:
    """Decides whether a panel is square enough to span both ways."""
    yes, no = "The slab spans two ways.", "The slab spans one way, across its shorter span."
    return s.decide(l_y <= 1.5 * l_x, "Shape of the panel", yes=yes, no=no, ref="§3.7.7")


def two_way_moment(w: Expr, l_x: Expr, l_y: Expr) -> Expr:
    """The average moment each way in a two-way panel."""
    return w * (l_x * l_y / 24)


def peak_moment(s: Tracer, column: str, w: Expr, l_x: Expr, l_y: Expr) -> Expr:
    """The greatest moment across a two-way panel's shorter span, from a `column` of Table 3.14."""
    table, text = load_table(__package__, "panel_moments"), "Moment coefficient"
    name = "beta_support" if column == "support" else "beta_span"
    beta = s.interpolate(name, table, l_y / l_x, text, column=column, ref="BS Table 3.14")
    return beta * w * l_x**2


def panel_shear(w: Expr, l_x: Expr, continuous: bool) -> Expr:
    """The shear in a two-way panel: no value of Table 3.15 is larger while l_y <= 1.5 l_x."""
    return (0.6 if continuous else 0.5) * w * l_x
