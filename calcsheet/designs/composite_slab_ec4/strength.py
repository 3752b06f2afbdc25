"""The composite slab at the ultimate limit state (9.4.2 and 9.7)."""

from calcsheet.codes.composite import CompositeSection
from calcsheet.codes.ec4 import bending, detailing, longitudinal_shear, materials
from calcsheet.codes.ec4.bending import PlasticSheet
from calcsheet.designs.composite_slab_ec4.vertical_shear import verify as verify_vertical_shear
from calcsheet.designs.composite_steps import design_forces, outside_its_range
from calcsheet.methods import Given, Tracer
from calcsheet.trace.expr import Expr


def verify(s: Tracer, given: Given, section: CompositeSection, self_weight: Expr) -> None:
    """Checks the hardened slab for bending, longitudinal shear and vertical shear."""
    s.heading("Strength of the composite slab")
    s.heading("Design load and internal forces", 2)
    design_forces(s, given, self_weight, "Ed", ("§9.3.3", "§9.4.2"))
    s.heading("Sagging resistance", 2)
    f_cd = materials.f_cd(s, s["f_ck"], s["gamma_c"])
    f_yp_d = s.calc("f_yp_d", s["f_y"] / s["gamma_a"], "MPa", "Design strength of the sheet")
    A_pe = _effective_area(s, given, section)
    N_p = s.calc("N_p", A_pe * f_yp_d, "kN/m", "Yield force of the sheet", ref="§9.7.2")
    sheet = None
    if given.has("M_pa"):
        sheet = PlasticSheet(N_p, given.quantity("M_pa"), s["e"], given.quantity("e_p"))
    M_pl_Rd = bending.M_pl_Rd(s, section, N_p, f_cd, sheet)
    s.check("bending", s["M_Ed"] <= M_pl_Rd, "Sagging moment", ref="§9.7.2")
    if given.choice("analysis") == "continuous":
        _hogging(s, given, section)
    if given.has("m"):
        _m_k(s, given, section)
    if sheet and given.has("tau_u_Rk"):
        _partial_connection(s, given, section, sheet)
    if given.has("studs"):
        _end_anchorage(s, given.group("studs"))
    verify_vertical_shear(s, given, section, A_pe)


def _effective_area(s: Tracer, given: Given, section: CompositeSection) -> Expr:
    if given.has("A_pe"):
        return given.quantity("A_pe", ref="§9.7.2(3)")
    s.assume("The sheet's area is all effective: it leaves out embossments and indentations.")
    return section.A_a


def _hogging(s: Tracer, given: Given, section: CompositeSection) -> None:
    s.heading("Hogging resistance", 2)
    detailing.check_redistribution(s, s["redistribution"], given.choice("reinforcement"))
    f_sd = s.calc("f_sd", s["f_sk"] / s["gamma_s"], "MPa", "Design strength of the reinforcement")
    M_Rd = bending.M_Rd_hog(s, section.b_0, s["d_hog"], s["A_s"], f_sd, s["f_cd"])
    if M_Rd is None:
        outside_its_range(s, "hogging", "Use less top steel, a deeper slab or stronger concrete.")
    else:
        s.check("hogging", s["M_Ed_hog"] <= M_Rd, "Hogging moment", ref="§9.7.2")


def _m_k(s: Tracer, given: Given, section: CompositeSection) -> None:
    s.heading("Longitudinal shear: m–k method", 2)
    m, k = given.quantity("m"), given.quantity("k")
    V_l_Rd = longitudinal_shear.V_l_Rd(s, section, s["L"], m, k, s["gamma_v"])
    s.check("longitudinal_shear", s["V_Ed"] <= V_l_Rd, "Longitudinal shear", ref="§9.7.3(4)")


def _partial_connection(
    s: Tracer, given: Given, section: CompositeSection, sheet: PlasticSheet
) -> None:
    s.heading("Longitudinal shear: partial connection method", 2)
    s.assume(
        "The sheet is ductile in longitudinal shear, as the partial connection method needs. "
        "No credit is taken for friction at the supports."
    )
    strength = given.quantity("tau_u_Rk") / s["gamma_v"]
    tau = s.calc("tau_u_Rd", strength, "MPa", "Design shear strength", ref="§9.7.3(8)")
    length = s["L"]
    if given.choice("analysis") == "continuous":
        text = "Sagging length of an end span, taken as simply supported"
        length = s.calc("L_0", 2 * s["V_end"] / s["p_d"], "m", text)
    longitudinal_shear.PartialConnection(
        section, sheet, s["N_cf"], s["f_cd"], tau, s["p_d"], length
    ).check(s)


def _end_anchorage(s: Tracer, studs: Given) -> None:
    s.heading("End anchorage", 2)
    d_w, a, t = map(studs.quantity, ("d_w", "a", "t"))
    yes, no = "Eq. 9.10 applies.", "The stud is too near the end to anchor the sheet."
    if s.decide(a >= 1.5 * d_w, "End distance", yes=yes, no=no, ref="§9.7.4(3)"):
        longitudinal_shear.P_pb_Rd(s, d_w, a, t, s["f_yp_d"])
        s.text("This is for information: no check takes credit for it.")
    s.not_checked("The studs and their welds. No credit is taken for end anchorage.")
