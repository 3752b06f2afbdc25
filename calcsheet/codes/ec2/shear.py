"""6.2 and 9.2.2: shear in webs and flanges, with vertical links of the same steel as the bars."""

from dataclasses import dataclass

from calcsheet.codes.ec2.materials import Materials
from calcsheet.codes.ec2.section import Flange
from calcsheet.trace.expr import Expr, Operand
from calcsheet.trace.functions import empirical, maximum, minimum, quantity, sqrt
from calcsheet.trace.recording.drafts import is_true
from calcsheet.trace.recording.tracer import Tracer


@dataclass(frozen=True, eq=False)
class Truss:
    """The truss that models a web with links: its lever arm and the slope of its struts."""

    z: Expr
    cot_theta: Expr


def V_Rd_c(
    s: Tracer,
    f_ck: Expr,
    gamma_c: Expr,
    b_w: Expr,
    d: Expr,
    A_sl: Expr,
    unit: str = "kN",
    code: str = "",
) -> Expr:
    """The shear resistance without links. Records k_v, rho_l, v_Rd_c, v_min and V_Rd_c.

    For a strip of slab give b_w in mm/m, A_sl in mm²/m and the unit kN/m. `code` goes in front of
    the references, for a sheet that follows another standard.
    """

    def ref(clause: str) -> str:
        return f"{code} {clause}".strip()

    size = minimum(1 + sqrt(quantity("200 mm") / d), 2)
    k = s.calc("k_v", size, "", "Size factor", ref=ref("§6.2.2(1)"))
    ratio = minimum(A_sl / (b_w * d), 0.02)
    rho_l = s.calc("rho_l", ratio, "", "Ratio of anchored tension steel", ref=ref("§6.2.2(1)"))
    stress = empirical(0.18 / gamma_c * k * (100 * rho_l * f_ck) ** (1 / 3), {f_ck: "MPa"}, "MPa")
    v = s.calc("v_Rd_c", stress, "MPa", "Shear strength without links", ref=ref("Exp. 6.2a"))
    stress = empirical(0.035 * k**1.5 * sqrt(f_ck), {f_ck: "MPa"}, "MPa")
    v_min = s.calc("v_min", stress, "MPa", "Least shear strength", ref=ref("Exp. 6.3N"))
    force, text = maximum(v, v_min) * b_w * d, "Shear resistance without links"
    return s.calc("V_Rd_c", force, unit, text, ref=ref("Exp. 6.2"), output=True)


def needs_links(s: Tracer, V_Ed: Expr, V_Rd_c: Expr) -> bool:
    """Decides whether the shear is more than the concrete alone can carry."""
    yes, no = "The concrete alone carries the shear.", "Links must carry the shear."
    return not s.decide(
        V_Ed <= V_Rd_c, "Shear against the resistance without links", yes=yes, no=no, ref="§6.2.1"
    )


def _nu(m: Materials) -> Expr:
    return 0.6 * (1 - m.f_ck / "250 MPa")


def truss(
    s: Tracer, m: Materials, b_w: Expr, d: Expr, V_Ed: Expr, cot_theta_max: Operand = 2.5
) -> Truss | None:
    """The flattest strut that carries V_Ed, which must not be zero.

    Records z_v, nu_1, V_Rd_max (at 45°), the check `strut` and cot_theta. None if the web crushes.
    """
    z = s.calc("z_v", 0.9 * d, "mm", "Lever arm for shear", ref="§6.2.3(1)")
    text = "Strength factor for concrete cracked in shear"
    nu = s.calc("nu_1", _nu(m), "", text, ref="Exp. 6.6N")
    text = "Crushing resistance of the web, with the steepest strut"
    V_max = s.calc("V_Rd_max", b_w * z * nu * m.f_cd / 2, "kN", text, ref="Exp. 6.9")
    if not s.check("strut", V_Ed <= V_max, "Crushing of the web", ref="§6.2.3(3)").passed:
        return None
    # Exp. 6.9 solved for cot θ. A shear that passes within round-off must not give a negative root.
    square = (V_max / V_Ed) ** 2 - 1
    slope = V_max / V_Ed + sqrt(square if is_true(square >= 0) else maximum(square, 0))
    text = "Slope of the flattest strut that does not crush"
    cot = s.calc(
        "cot_theta", minimum(slope, cot_theta_max), "", text, ref="Exp. 6.7N, 6.9", symbol="cot θ"
    )
    return Truss(z, cot)


def A_sw_req(s: Tracer, m: Materials, truss: Truss, V_Ed: Expr) -> Expr:
    """The area of links per unit length that the shear needs."""
    area, text = V_Ed / (truss.z * m.f_yd * truss.cot_theta), "Links needed for the shear"
    return s.calc("A_sw_req", area, "mm2/m", text, ref="Exp. 6.8", output=True)


def V_Rd_s(s: Tracer, m: Materials, truss: Truss, A_sw: Expr) -> Expr:
    """The shear that links resist. `A_sw` is their area per unit length."""
    force, text = A_sw * truss.z * m.f_yd * truss.cot_theta, "Shear resistance of the links"
    return s.calc("V_Rd_s", force, "kN", text, ref="Exp. 6.8", output=True)


def A_sw_min(s: Tracer, m: Materials, b_w: Expr) -> Expr:
    """The least area of links per unit length. Slabs, ribbed ones too, may have none: 6.2.1(4)."""
    ratio = empirical(0.08 * sqrt(m.f_ck) / m.f_yk, {m.f_ck: "MPa", m.f_yk: "MPa"})
    return s.calc("A_sw_min", ratio * b_w, "mm2/m", "Minimum links", ref="Exp. 9.4, 9.5N")


def s_l_max(s: Tracer, d: Expr) -> Expr:
    """The greatest spacing of links along a member."""
    text = "Greatest spacing of links along the member"
    return s.calc("s_l_max", 0.75 * d, "mm", text, ref="Exp. 9.6N")


def s_t_max(s: Tracer, d: Expr) -> Expr:
    """The greatest spacing of a link's legs across a member."""
    text = "Greatest spacing of legs across the member"
    return s.calc("s_t_max", minimum(0.75 * d, "600 mm"), "mm", text, ref="Exp. 9.8N")


def flange_steel(
    s: Tracer, m: Materials, V_Ed: Expr, d: Expr, outstand: Expr, flange: Flange
) -> Expr | None:
    """The steel that must cross a flange in compression. None if the concrete alone is enough.

    The force in the flange is taken to change at the rate that V_Ed gives, and its struts to lie
    at cot θ = 2. Where steel is needed they have the check `flange_strut`.
    """
    stress = V_Ed / (0.9 * d * flange.h) * (outstand / flange.b)
    v = s.calc("v_f", stress, "MPa", "Shear stress between web and flange", ref="Exp. 6.20")
    yes, no = "The concrete alone carries it.", "Steel must cross the flange."
    plain = v <= quantity(0.4) * 0.7 * m.f_ctm / m.gamma_c
    if s.decide(
        plain, "Against 0.4 of the design tensile strength", yes=yes, no=no, ref="§6.2.4(6)"
    ):
        return None
    text = "Crushing of the flange, with cot θ = 2"
    s.check("flange_strut", v <= 0.4 * _nu(m) * m.f_cd, text, ref="Exp. 6.22")
    area, text = v * flange.h / (2 * m.f_yd), "Steel needed across the flange"
    return s.calc("A_sf_req", area, "mm2/m", text, ref="Exp. 6.21", output=True)
