"""Reinforcing bars, whatever the code."""

from calcsheet.codes.data import load_table
from calcsheet.trace.expr import Expr
from calcsheet.trace.functions import ceil, maximum, pi
from calcsheet.trace.recording.drafts import is_true
from calcsheet.trace.recording.tracer import Tracer


def bar_area(s: Tracer, bar: Expr, name: str = "a_s", text: str = "Area of one bar") -> Expr:
    """The area of one bar: from the table for a stock size, and as a circle for any other."""
    table = load_table("calcsheet.codes", "bars")
    if any(is_true(bar == size) for size in table.keys()):  # noqa: SIM118
        return s.lookup(name, table, bar, text)
    return s.calc(name, pi * bar**2 / 4, "mm2", text)


def bars_needed(s: Tracer, A_s: Expr, a_s: Expr, name: str = "n", least: int = 2) -> Expr:
    """How many bars of area `a_s` give `A_s`."""
    return s.calc(name, maximum(ceil(A_s / a_s), least), "", "Number of bars")
