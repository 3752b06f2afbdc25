"""7.3.4: the width of flexural cracks under long-term load, with ribbed bars."""

from calcsheet.codes.ec2.materials import Materials
from calcsheet.codes.ec2.section import ConcreteSection
from calcsheet.trace.expr import Expr
from calcsheet.trace.functions import maximum, minimum, quantity, sqrt
from calcsheet.trace.recording.tracer import Tracer


def service_stress(
    s: Tracer, m: Materials, section: ConcreteSection, A_s: Expr, M: Expr, E_cm: Expr, creep: Expr
) -> tuple[Expr, Expr]:
    """The neutral axis and `sigma_s` of the cracked section, without its compression steel."""
    d, flange = section.d, section.flange
    ratio = m.E_s * (1 + creep) / E_cm
    n = s.calc("alpha_e_eff", ratio, "", "Modular ratio, with creep", ref="Exp. 7.20")
    b = flange.b if flange else section.b
    depth = n * A_s / b * (sqrt(1 + 2 * b * d / (n * A_s)) - 1)
    x = s.calc("x_c", depth, "mm", "Elastic neutral axis, cracked section")
    stress = M / (A_s * (d - x / 3))
    yes, no = "It lies in the flange.", "It lies in the web, so the compression zone is a T."
    if flange and not s.decide(x <= flange.h, "Position of that axis", yes=yes, no=no):
        b_w, h_f = section.b, flange.h
        A = s.calc("A_T", (b - b_w) * h_f + n * A_s, "mm2", "Outstands and bars, in concrete units")
        moment = (b - b_w) * h_f**2 / 2 + n * A_s * d
        S = s.calc("S_T", moment, "mm3", "Their first moment about the compressed face")
        depth = (sqrt(A**2 + 2 * b_w * S) - A) / b_w
        x = s.calc("x_T", depth, "mm", "Elastic neutral axis of the cracked T-section")
        inertia = (b * x**3 - (b - b_w) * (x - h_f) ** 3) / 3 + n * A_s * (d - x) ** 2
        stress = n * M * (d - x) / s.calc("I_cr", inertia, "mm4", "Second moment of area, cracked")
    return x, s.calc("sigma_s", stress, "MPa", "Stress in the tension steel")


def w_k(
    s: Tracer,
    m: Materials,
    section: ConcreteSection,
    A_s: Expr,
    x: Expr,
    sigma_s: Expr,
    E_cm: Expr,
    c: Expr,
    bar: Expr,
    spacing: Expr,
) -> Expr:
    """The crack width. `c` is the cover to the tension bars, and `spacing` is between centres."""
    h, d = section.h, section.d
    depth = minimum(2.5 * (h - d), (h - x) / 3, h / 2)
    h_c = s.calc("h_c_ef", depth, "mm", "Depth of the effective tension area", ref="§7.3.2(3)")
    rho = s.calc("rho_p_eff", A_s / (section.b * h_c), "", "Its steel ratio", ref="Exp. 7.10")
    alpha_e = s.calc("alpha_e", m.E_s / E_cm, "", "Modular ratio", ref="§7.3.4(2)")
    stiffened = sigma_s - 0.4 * m.f_ctm / rho * (1 + alpha_e * rho)
    difference = maximum(stiffened, 0.6 * sigma_s) / m.E_s
    text = "Mean strain of the steel, less that of the concrete"
    strain = s.calc("Delta_epsilon", difference, "‰", text, ref="Exp. 7.9", symbol="Δε")
    yes, no = "They are close enough to control the cracks.", "They are far apart."
    if s.decide(spacing <= 5 * (c + bar / 2), "Tension bars", yes=yes, no=no, ref="§7.3.4(3)"):
        distance, ref = 3.4 * c + quantity(0.8) * 0.5 * 0.425 * bar / rho, "Exp. 7.11"
    else:
        distance, ref = 1.3 * (h - x), "Exp. 7.14"
    s_r = s.calc("s_r_max", distance, "mm", "Greatest crack spacing", ref=ref)
    return s.calc("w_k", s_r * strain, "mm", "Crack width", ref="Exp. 7.8", output=True)
