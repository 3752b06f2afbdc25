"""Clause 40: shear in a member without links."""

from calcsheet.codes.data import load_table
from calcsheet.trace.expr import Expr
from calcsheet.trace.functions import maximum, minimum, sqrt
from calcsheet.trace.recording.tracer import Tracer


def tau_v(s: Tracer, V_u: Expr, b: Expr, d: Expr) -> Expr:
    """The nominal shear stress."""
    return s.calc("tau_v", V_u / (b * d), "MPa", "Nominal shear stress", ref="Cl. 40.1")


def f_ck_v(s: Tracer, f_ck: Expr) -> Expr:
    """The concrete strength that counts in shear."""
    text = "Concrete strength that counts in shear"
    return s.calc("f_ck_v", minimum(f_ck, "40 MPa"), "MPa", text, ref="Table 19")


def tau_c(s: Tracer, p_t: Expr, f: Expr) -> Expr:
    """The shear strength of concrete, by the formula behind Table 19. `f` comes from `f_ck_v`."""
    ref = "Table 19"
    held = minimum(maximum(p_t, "0.15 %"), "3 %")
    p = s.calc("p_t_v", held, "%", "Steel ratio that counts in shear", ref=ref)
    ratio = maximum(0.8 * f / (6.89 * p), 1)
    beta = s.calc("beta", ratio, "", "Strength parameter", ref=ref, empirical={f: "MPa", p: "%"})
    strength = 0.85 * sqrt(0.8 * f) * (sqrt(1 + 5 * beta) - 1) / (6 * beta)
    return s.calc("tau_c", strength, "MPa", "Design shear strength", ref=ref, empirical={f: "MPa"})


def k_slab(s: Tracer, D: Expr) -> Expr:
    """The factor that raises the shear strength of a thin solid slab."""
    table = load_table("calcsheet.codes.is456", "slab_factor")
    depth = minimum(maximum(D, "150 mm"), "300 mm")
    key = s.calc("D_k", depth, "mm", "Depth, held to the range of the table")
    return s.interpolate("k", table, key, "Slab factor", ref="Cl. 40.2.1.1")
