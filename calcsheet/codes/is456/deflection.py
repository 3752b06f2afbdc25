"""Clauses 6.2 and 23.2, and Annex C: deflection of a solid or ribbed section."""

from calcsheet.trace.expr import Expr
from calcsheet.trace.functions import maximum, minimum, sqrt
from calcsheet.trace.recording.tracer import Tracer


def E_c(s: Tracer, f_ck: Expr) -> Expr:
    """The short-term modulus of elasticity of concrete."""
    text, ref = "Modulus of elasticity of concrete", "Cl. 6.2.3.1"
    return s.calc("E_c", 5000 * sqrt(f_ck), "MPa", text, ref=ref, empirical={f_ck: "MPa"})


def gross_section(s: Tracer, b: Expr, D: Expr, f_ck: Expr) -> tuple[Expr, Expr]:
    """The moment of inertia and cracking moment of an uncracked rectangle."""
    I_gr = s.calc("I_gr", b * D**3 / 12, "mm4/m", "Gross moment of inertia")
    text = "Modulus of rupture"
    f_cr = s.calc("f_cr", 0.7 * sqrt(f_ck), "MPa", text, ref="Cl. 6.2.2", empirical={f_ck: "MPa"})
    y_t = s.calc("y_t", D / 2, "mm", "Centroid to the tension face")
    return I_gr, s.calc("M_r", f_cr * I_gr / y_t, "kNm/m", "Cracking moment", ref="C-2.1")


def ribbed_cracking_moment(s: Tracer, b: Expr, h_c: Expr, b_r: Expr, D: Expr, f_cr: Expr) -> Expr:
    """The moment that cracks ribs `b_r` wide, under a topping `h_c` thick, `D` deep in all."""
    moment = (b - b_r) * h_c**2 + b_r * D**2
    y = s.calc("y_c", moment / (2 * ((b - b_r) * h_c + b_r * D)), "mm", "Centroid, from the top")
    inertia = (b * y**3 + (b - b_r) * (h_c - y) ** 3 + b_r * (D - y) ** 3) / 3
    I_rib = s.calc("I_rib", inertia, "mm4/m", "Gross moment of inertia, with the ribs")
    text = "Cracking moment of the ribs"
    return s.calc("M_r_rib", f_cr * I_rib / (D - y), "kNm/m", text, ref="C-2.1")


def cracked_section(s: Tracer, b: Expr, d: Expr, A_st: Expr, m: Expr) -> tuple[Expr, Expr]:
    """The depth of the neutral axis and the moment of inertia, once the section has cracked."""
    depth = m * A_st / b * (sqrt(1 + 2 * b * d / (m * A_st)) - 1)
    x = s.calc("x", depth, "mm", "Elastic neutral axis, cracked")
    inertia = b * x**3 / 3 + m * A_st * (d - x) ** 2
    return x, s.calc("I_r", inertia, "mm4/m", "Moment of inertia, cracked")


def I_eff(
    s: Tracer, I_r: Expr, I_gr: Expr, M_r: Expr, M: Expr, x: Expr, d: Expr, b_w: Expr, b: Expr
) -> Expr:
    """The moment of inertia for the deflection of a cracked member.

    For M above M_r. `b_w` is the width of the web or ribs, and `b` of the compression face.
    """
    z = s.calc("z", d - x / 3, "mm", "Lever arm")
    inertia = I_r / (1.2 - (M_r / M) * (z / d) * (1 - x / d) * (b_w / b))
    text = "With tension stiffening"
    I_e = s.calc("I_e", inertia, "mm4/m", text, ref="C-2.1")
    held = minimum(maximum(I_e, I_r), I_gr)
    return s.calc("I_eff", held, "mm4/m", "Effective moment of inertia", ref="C-2.1")


def delta_cs(s: Tracer, p_t: Expr, epsilon_cs: Expr, D: Expr, L: Expr) -> Expr:
    """The deflection due to shrinkage.

    Simply supported, with no compression steel. The clause starts at 0.25 %.
    """
    yes, no = "Lightly reinforced.", "Heavily reinforced."
    light = s.decide(p_t < "1 %", "Steel ratio, for shrinkage", yes=yes, no=no, ref="C-3.1")
    factor = minimum(0.72 * sqrt(maximum(p_t, 0.25)) if light else 0.65 * sqrt(p_t), 1)
    k_4 = s.calc("k_4", factor, "", "Curvature factor", ref="C-3.1", empirical={p_t: "%"})
    sag = 0.125 * k_4 * epsilon_cs * L**2 / D
    return s.calc("delta_cs", sag, "mm", "Deflection due to shrinkage", ref="C-3.1")


def delta_cc(s: Tracer, permanent: Expr, theta: Expr) -> Expr:
    """The deflection due to creep.

    With one inertia throughout, the modulus E_c / (1 + θ) adds θ times the deflection.
    """
    return s.calc("delta_cc", theta * permanent, "mm", "Deflection due to creep", ref="C-4.1")


def delta_lim(s: Tracer, L: Expr) -> Expr:
    """The limit on the final deflection."""
    return s.calc("delta_lim", L / 250, "mm", "Allowable deflection", ref="Cl. 23.2 a")


def check_after_finishes(s: Tracer, delta: Expr, L: Expr) -> None:
    """Checks the deflection that occurs after the finishes are laid."""
    within = delta <= minimum(L / 350, "20 mm")
    s.check("deflection_finishes", within, "Deflection that affects finishes", ref="Cl. 23.2 b")
