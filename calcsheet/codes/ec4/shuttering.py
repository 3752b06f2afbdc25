"""9.3.2 and 9.5: the bare sheet, with the rules that they take from EN 1991-1-6 and EN 1993-1-3."""

from calcsheet.trace.expr import Expr
from calcsheet.trace.functions import maximum, minimum
from calcsheet.trace.recording.tracer import Tracer


def ponding_counts(s: Tracer, delta: Expr, h: Expr) -> bool:
    """Decides whether the sheet sags enough for the extra concrete in the sag to count."""
    yes, no = "Ponding must be allowed for.", "Ponding may be ignored."
    return s.decide(delta >= h / 10, "Ponding", yes=yes, no=no, ref="§9.3.2(2)")


def ponded_weight(s: Tracer, g_1: Expr, delta: Expr, gamma_wet: Expr) -> Expr:
    """The self-weight with the extra concrete that fills the sheet's sag."""
    text = "Self-weight with the ponded concrete"
    return s.calc("g_1p", g_1 + 0.7 * delta * gamma_wet, "kN/m2", text, ref="§9.3.2(2)")


def construction_load(self_weight: Expr) -> Expr:
    """The formula for the load of workers and plant, from 4.11.2 of EN 1991-1-6."""
    return minimum(maximum(0.1 * self_weight, "0.75 kN/m2"), "1.5 kN/m2")


def check_moment_with_shear(s: Tracer, M_Ed: Expr, M_Rd: Expr, V_Ed: Expr, V_Rd: Expr) -> None:
    """Checks the bare sheet for both together, safely ignoring its flanges' own resistance."""
    ref = "EN 1993-1-3 §6.1.10"
    yes, no = "It does not reduce the moment resistance.", "It acts together with the moment."
    if not s.decide(V_Ed <= 0.5 * V_Rd, "Shear at an inner support", yes=yes, no=no, ref=ref):
        both = M_Ed / M_Rd + (2 * V_Ed / V_Rd - 1) ** 2
        s.check("moment_and_shear", both <= 1, "Bare sheet, moment with shear", ref=ref)


def check_moment_with_reaction(s: Tracer, M_Ed: Expr, M_Rd: Expr, R_Ed: Expr, R_Rd: Expr) -> None:
    """Checks the bare sheet over an inner support, for its moment and reaction together."""
    both = M_Ed / M_Rd + R_Ed / R_Rd
    text = "Bare sheet, moment with reaction"
    s.check("moment_and_reaction", both <= 1.25, text, ref="EN 1993-1-3 §6.1.11")
