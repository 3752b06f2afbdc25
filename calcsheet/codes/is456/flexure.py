"""Clause 38 and Annex G: a singly reinforced rectangular section in bending."""

from calcsheet.codes.data import load_table
from calcsheet.trace.expr import Expr
from calcsheet.trace.functions import sqrt
from calcsheet.trace.recording.tracer import Tracer


def xi_max(s: Tracer, f_y: Expr) -> Expr:
    """The greatest depth of the neutral axis, as a share of the effective depth."""
    table = load_table("calcsheet.codes.is456", "neutral_axis")
    text = "Greatest ratio of neutral axis depth to effective depth"
    return s.lookup("xi_max", table, f_y, text, rule="above", ref="Cl. 38.1")


def M_u_lim(s: Tracer, xi: Expr, b: Expr, d: Expr, f_ck: Expr) -> Expr:
    """The greatest moment that a section resists without compression steel."""
    moment = 0.36 * xi * (1 - 0.42 * xi) * b * d**2 * f_ck
    return s.calc("M_u_lim", moment, "kNm/m", "Limiting moment", ref="G-1.1 c")


def p_t_req(s: Tracer, M_u: Expr, b: Expr, d: Expr, f_ck: Expr, f_y: Expr) -> Expr:
    """The steel ratio that a moment needs, up to the limiting moment: G-1.1 b solved for it."""
    R = s.calc("R", M_u / (b * d**2), "MPa", "Moment factor")
    ratio = f_ck / (2 * f_y) * (1 - sqrt(1 - 4.6 * R / f_ck))
    return s.calc("p_t_req", ratio, "%", "Tension steel required", ref="G-1.1 b")


def x_u(s: Tracer, A_st: Expr, b: Expr, f_ck: Expr, f_y: Expr) -> Expr:
    """The depth of the neutral axis at failure."""
    depth = 0.87 * f_y * A_st / (0.36 * f_ck * b)
    return s.calc("x_u", depth, "mm", "Depth of the neutral axis", ref="G-1.1 a")


def M_u_R(s: Tracer, A_st: Expr, b: Expr, d: Expr, f_ck: Expr, f_y: Expr) -> Expr:
    """The moment of resistance of a section whose steel yields."""
    moment = 0.87 * f_y * A_st * d * (1 - A_st * f_y / (b * d * f_ck))
    return s.calc("M_u_R", moment, "kNm/m", "Moment of resistance", ref="G-1.1 b")
