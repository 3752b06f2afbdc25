"""Main reinforcement for initial design (section 3.7.7). A slab has no width `b`."""

from calcsheet.codes.data import load_table
from calcsheet.trace.expr import Expr
from calcsheet.trace.functions import minimum
from calcsheet.trace.recording.tracer import Tracer

_REF = "§3.7.7"


def per_width(unit: str, b: Expr | None) -> str:
    """The unit of a result: per metre for a slab, which has no width `b`."""
    return f"{unit}/m" if b is None else unit


def _times_width(factor: Expr, b: Expr | None) -> Expr:
    return factor if b is None else factor * b


def A_s(s: Tracer, M: Expr, f_y: Expr, d: Expr, b: Expr | None, tag: str) -> Expr:
    """The tension steel that a moment needs, on a lever arm of 0.8 d."""
    area = M / (0.87 * f_y * 0.8 * d)
    return s.calc(f"A_s{tag}", area, per_width("mm2", b), "Tension steel", ref=_REF, output=True)


def M_u(s: Tracer, f_cu: Expr, b: Expr | None, d: Expr) -> Expr:
    """The greatest moment that a rectangle resists without compression steel."""
    moment = _times_width(0.15 * f_cu, b) * d**2
    return s.calc("M_u", moment, per_width("kNm", b), "Limit without compression steel", ref=_REF)


def A_sc(
    s: Tracer, M: Expr, M_u: Expr, f_y: Expr, d: Expr, d_2: Expr, b: Expr | None, tag: str
) -> Expr:
    """The compression steel for the part of a moment above `M_u`."""
    area = (M - M_u) / (0.87 * f_y * (d - d_2))
    unit = per_width("mm2", b)
    return s.calc(f"A_sc{tag}", area, unit, "Compression steel", ref=_REF, output=True)


def A_s_balancing(
    s: Tracer, M_u: Expr, A_sc: Expr, f_y: Expr, d: Expr, b: Expr | None, tag: str
) -> Expr:
    """The tension steel where the compression steel's lever arm, d - d_2, is under 0.8 d."""
    area = M_u / (0.87 * f_y * 0.8 * d) + A_sc
    text = "Tension steel to balance the compression"
    return s.calc(f"A_bal{tag}", area, per_width("mm2", b), text, ref="BS 3.4.4.4")


def d_2_max(s: Tracer, f_y: Expr, d: Expr) -> Expr:
    """The greatest depth at which compression steel yields, with the neutral axis at 0.5 d."""
    strain = s.calc("epsilon_y", 0.87 * f_y / "200 GPa", None, "Yield strain", ref="BS Fig. 2.2")
    depth = 0.5 * d * (1 - strain / 0.0035)
    return s.calc("d_2_max", depth, "mm", "Greatest depth at which bars yield", ref="BS 3.4.4.4")


def M_uf(s: Tracer, f_cu: Expr, b: Expr, b_f: Expr, h_f: Expr, d: Expr, l_z: Expr) -> Expr:
    """The greatest moment that a flange resists. `l_z` is the length between zero moments."""
    width = minimum(b_f, b + l_z / 5)
    b_e = s.calc("b_eff", width, "mm", "Effective width of the flange", ref="BS 3.4.1.5")
    h_e = s.calc("h_eff", minimum(h_f, 0.5 * d), "mm", "Effective flange thickness", ref=_REF)
    moment = 0.4 * f_cu * b_e * h_e * (d - 0.5 * h_e)
    return s.calc("M_uf", moment, "kNm", "Limit for the flanged section", ref=_REF)


def A_min(s: Tracer, case: str, f_y: Expr, b: Expr | None, h: Expr, tag: str) -> Expr:
    """The least tension steel. `case` is a column of the table of minimum steel."""
    table, text = load_table(__package__, "minimum_steel"), f"Least steel ratio, {case}"
    ref, unit = "BS Table 3.25", per_width("mm2", b)
    rho = s.lookup(f"rho_min{tag}", table, f_y, text, column=case, rule="below", ref=ref)
    return s.calc(f"A_min{tag}", _times_width(rho, b) * h, unit, "Least tension steel")


def least_compression_steel(b: Expr | None, h: Expr) -> Expr:
    """The least area of compression steel, where any is needed (Table 3.25)."""
    return 0.002 * h if b is None else 0.002 * b * h


def greatest_steel(b: Expr, h: Expr) -> Expr:
    """The greatest area of steel, taken on the web alone (3.12.6.1)."""
    return 0.04 * b * h
