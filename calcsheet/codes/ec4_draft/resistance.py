"""Section 4: ultimate resistances, per unit width."""

from calcsheet.codes.composite import CompositeSection
from calcsheet.trace.expr import Expr
from calcsheet.trace.functions import empirical, maximum, minimum, sqrt
from calcsheet.trace.recording.tracer import Tracer


def M_pc(
    s: Tracer, section: CompositeSection, f_y: Expr, f_ck: Expr, gamma_a: Expr, gamma_c: Expr
) -> Expr | None:
    """Sagging resistance before its partial factor; None outside the range of Eq. 2."""
    A_a, d_s = section.A_a, section.d_s
    depth = (A_a * f_y / gamma_a) / (section.b * 0.85 * f_ck / gamma_c)
    x = s.calc("x", depth, "mm", "Depth of the plastic neutral axis", ref="Eq. 1")
    limits = [
        s.check(id, condition, text, ref="§4.1", utilisation=False)
        for id, condition, text in (
            ("neutral_axis", x <= section.h_c, "Neutral axis above the sheet"),
            ("compression_depth", x <= 0.5 * d_s, "Depth of concrete in compression"),
        )
    ]
    if not all(limit.passed for limit in limits):
        return None
    moment = A_a * f_y * (d_s - x / 2)
    return s.calc("M_pc", moment, "kNm/m", "Sagging resistance", ref="Eq. 2", output=True)


def M_pc_hog(
    s: Tracer, b_0: Expr, d: Expr, A_s: Expr, f_ys: Expr, f_ck: Expr, gamma_s: Expr, gamma_c: Expr
) -> Expr | None:
    """Hogging resistance before its partial factor; None if the section is over-reinforced."""
    depth = (A_s * f_ys / gamma_s) / (b_0 * 0.85 * f_ck / gamma_c)
    x = s.calc("x_hog", depth, "mm", "Depth of concrete in compression in the ribs", ref="Eq. 4")
    text = "Support section under-reinforced"
    if not s.check("hogging_depth", x <= 0.5 * d, text, ref="§4.2", utilisation=False).passed:
        return None
    z = s.calc("z", d - x / 2, "mm", "Lever arm", ref="Eq. 5")
    moment = A_s * f_ys * z
    return s.calc("M_pc_hog", moment, "kNm/m", "Hogging resistance", ref="Eq. 3", output=True)


def V_Rv(s: Tracer, b_0: Expr, d: Expr, A_s: Expr, tau_c: Expr) -> Expr:
    """Vertical shear resistance, with its partial factor included."""
    k_1 = s.calc("k_1", maximum(1.6 - d, 1), "", "Depth factor", ref="Eq. 7", empirical={d: "m"})
    ratio = minimum(A_s / (b_0 * d), 0.02)
    rho_0 = s.calc("rho_0", ratio, "", "Reinforcement ratio of the ribs", ref="Eq. 7")
    k_2 = s.calc("k_2", 1.2 + 40 * rho_0, "", "Reinforcement factor", ref="Eq. 7")
    stress = tau_c * k_1 * k_2
    tau = s.calc("tau_c_lim", stress, "MPa", "Limiting shear stress", ref="Eq. 7", symbol="τ′_c")
    text = "Vertical shear resistance"
    return s.calc("V_Rv", b_0 * d * tau, "kN/m", text, ref="Eq. 6", output=True)


def V_Rl(s: Tracer, section: CompositeSection, L: Expr, m: Expr, k: Expr, f_ck: Expr) -> Expr:
    """Longitudinal shear resistance under uniform load, before its partial factor."""
    b = section.b
    l_v = s.calc("l_v", L / 4, "mm", "Shear span", ref="§4.4")
    stress = m * section.A_a / (b * l_v) + k * empirical(sqrt(f_ck), {f_ck: "MPa"}, "MPa")
    text = "Longitudinal shear resistance"
    return s.calc("V_Rl", b * section.d_s * stress, "kN/m", text, ref="Eq. 8", output=True)


def N_at(s: Tracer, d_w: Expr, a: Expr, t: Expr, f_y: Expr) -> Expr:
    """The force at which the sheet tears away from one stud."""
    k_3 = s.calc("k_3", minimum(1 + a / d_w, 4), "", "End distance factor", ref="Eq. 9")
    text = "Anchorage resistance of one stud, with no partial factor"
    return s.calc("N_at", k_3 * d_w * t * f_y, "kN", text, ref="Eq. 9")
