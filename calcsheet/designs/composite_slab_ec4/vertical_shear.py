"""Vertical shear (9.7.5): which steel and which depth go into EN 1992-1-1, 6.2.2."""

from calcsheet.codes.composite import CompositeSection
from calcsheet.codes.ec2 import shear
from calcsheet.methods import Given, Tracer
from calcsheet.trace.expr import Expr, Operand


def verify(s: Tracer, given: Given, section: CompositeSection, A_pe: Expr) -> None:
    """Checks vertical shear at an end support and, in a continuous slab, at an inner one."""
    continuous = given.choice("analysis") == "continuous"
    s.heading("Vertical shear" + (" at an end support" if continuous else ""), 2)
    steel: Operand
    if given.flag("sheet_anchored"):
        steel, text = A_pe, "Tension steel: the sheet"
        s.assume("For vertical shear, the sheet is fully anchored beyond the critical section.")
    else:
        steel, text = "0 mm2/m", "Tension steel: none is counted"
    A_sl = s.calc("A_sl", steel, "mm2/m", text, ref="§9.7.5")
    V_Ed = s["V_end" if continuous else "V_Ed"]
    _check(s, V_Ed, section.b_0, section.d_s, A_sl, "Vertical shear")
    if continuous:
        s.heading("Vertical shear at an inner support", 2)
        s.text("The tension steel is the top bars.")
        with s.scope("inner"):
            text = "Vertical shear at an inner support"
            _check(s, s["V_Ed"], section.b_0, s["d_hog"], s["A_s"], text)


def _check(s: Tracer, V_Ed: Expr, b_0: Expr, d: Expr, A_sl: Expr, text: str) -> None:
    V_Rd_c = shear.V_Rd_c(s, s["f_ck"], s["gamma_c"], b_0, d, A_sl, "kN/m", "EN 1992-1-1")
    s.check("vertical_shear", V_Ed <= V_Rd_c, text, ref="§9.7.5")
