"""Reinforcing bars, whatever the code."""

from calcsheet.codes.data import load_table
from calcsheet.trace.expr import Expr, to_value
from calcsheet.trace.floats import equal
from calcsheet.trace.functions import ceil, maximum, pi
from calcsheet.trace.tracer import Tracer


def bar_area(s: Tracer, bar: Expr, name: str = "a_s", text: str = "Area of one bar") -> Expr:
    """From the table for a stock size, and as a circle for any other diameter."""
    table = load_table("calcsheet.codes", "bars")
    sizes = table.keys()
    if any(equal(to_value(size).si, bar.value.si) for size in sizes):
        return s.lookup(name, table, bar, text)
    return s.calc(name, pi * bar**2 / 4, "mm2", text)


def bars_needed(s: Tracer, A_s: Expr, a_s: Expr, name: str = "n", least: int = 2) -> Expr:
    """How many bars of area `a_s` give `A_s`."""
    return s.calc(name, maximum(ceil(A_s / a_s), least), "", "Number of bars")
