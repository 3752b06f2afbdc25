"""The shape of a cross-section, and the effective width of its flange (5.3.2.1)."""

from dataclasses import dataclass

from calcsheet.trace.expr import Expr
from calcsheet.trace.functions import minimum
from calcsheet.trace.recording.tracer import Tracer


@dataclass(frozen=True, eq=False)
class Flange:
    """A flange in compression: its effective width, web included, and its depth."""

    b: Expr
    h: Expr


@dataclass(frozen=True, eq=False)
class ConcreteSection:
    """A rectangle or T: `b` is the web's width, and `d_2` the depth to any compression steel.

    Leave the flange out where it is in tension.
    """

    b: Expr
    h: Expr
    d: Expr
    d_2: Expr | None = None
    flange: Flange | None = None

    def area_to(self, depth: Expr) -> Expr:
        """The formula for the concrete above a depth that lies below any flange."""
        web = self.b * depth
        return web + (self.flange.b - self.b) * self.flange.h if self.flange else web


def l_0_span(s: Tracer, L: Expr, continuous_ends: int) -> Expr:
    """The distance between points of zero moment, in a span with 0, 1 or 2 continuous ends."""
    length = (L, 0.85 * L, 0.7 * L)[continuous_ends]
    return s.calc("l_0", length, "mm", "Distance between points of zero moment", ref="Fig. 5.2")


def b_eff(s: Tracer, b_w: Expr, b_i: Expr, l_0: Expr, sides: int = 2) -> Expr:
    """The flange width that acts with a web. `b_i` is half the clear distance to the next web."""
    outstand = minimum(0.2 * b_i + 0.1 * l_0, 0.2 * l_0, b_i)
    b_eff_i = s.calc("b_eff_i", outstand, "mm", "Effective outstand", ref="Exp. 5.7a, b")
    width = (b_eff_i if sides == 1 else sides * b_eff_i) + b_w
    return s.calc("b_eff", width, "mm", "Effective flange width", ref="Exp. 5.7")
