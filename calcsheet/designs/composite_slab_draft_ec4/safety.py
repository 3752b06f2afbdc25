"""The ultimate limit state (sections 3.1, 5.1 and 6.2 of the source)."""

from calcsheet.codes.composite import CompositeSection
from calcsheet.codes.ec4_draft import resistance
from calcsheet.designs.composite_deflection import sheet_bays
from calcsheet.designs.composite_steps import design_forces, outside_its_range
from calcsheet.methods import Given, Tracer
from calcsheet.trace.expr import Expr
from calcsheet.trace.functions import maximum, minimum
from calcsheet.trace.recording.drafts import is_true


def verify(s: Tracer, given: Given, section: CompositeSection, self_weight: Expr) -> None:
    """Checks the hardened slab for bending, longitudinal shear and vertical shear."""
    continuous = given.choice("analysis") == "continuous"
    s.heading("Structural safety")
    s.heading("Design load and internal forces", 2)
    design_forces(s, given, self_weight, "d", ("§5.1", "§3.1"))
    _sagging(s, section)
    if continuous:
        _hogging(s, given, section)
    _longitudinal_shear(s, given, section)
    _vertical_shear(s, section, continuous)


def bare_sheet(s: Tracer, given: Given, self_weight: Expr, span: Expr) -> None:
    """Checks the bare sheet for first yield. The source leaves its full strength to the maker."""
    s.heading("Strength of the bare sheet", 2)
    bays = sheet_bays(given)
    with s.scope("sheet"):
        q_c = s.calc("q_c", "1.5 kN/m2", "kN/m2", "Construction load", ref="§2.1")
        load = s["gamma_G"] * self_weight + s["gamma_Q"] * q_c
        w_d = s.calc("w_d", load, "kN/m2", "Design load during concreting, on any of the spans")
        strip = s.beam("strip", [span] * bays, [], [w_d], "Elastic analysis of the sheet")
        # On equal spans, a hogging moment is always the larger.
        M_d = strip.result("M_d", "hogging" if bays > 1 else "sagging", "kNm/m", "Largest moment")
        moment = s["f_y"] / s["gamma_a"] * s["I_a"] / maximum(s["e"], s["h_a"] - s["e"])
        M_el = s.calc("M_el", moment, "kNm/m", "Moment at first yield, with no local buckling")
        s.check("yield", M_d <= M_el, "Bare sheet, first yield")
    yes, no = "A usual margin is left for it.", "It may govern."
    if not s.decide(M_d <= 0.7 * M_el, "Local buckling", yes=yes, no=no):
        needs = "Prop the sheet, use a stronger one, or verify it from the maker's data."
        s.open_check("construction", "Local buckling of the bare sheet", needs=needs)


def _sagging(s: Tracer, section: CompositeSection) -> None:
    s.heading("Sagging resistance", 2)
    M_pc = resistance.M_pc(s, section, s["f_y"], s["f_ck"], s["gamma_a"], s["gamma_c"])
    if M_pc is None:
        outside_its_range(s, "sagging", "Use a deeper slab or stronger concrete.")
    else:
        s.check("bending", s["M_d"] <= M_pc / s["gamma_a"], "Sagging moment", ref="Eq. 13")


def _hogging(s: Tracer, given: Given, section: CompositeSection) -> None:
    s.heading("Hogging resistance", 2)
    # The default diameter is not on the safe side: thicker bars have a shorter lever arm.
    if given.is_default("bar"):
        needs = "Give the diameter of the top bars, as bar."
        s.open_check("bar_size", "Effective depth of the top bars", needs=needs, ref="§4.2")
    gamma_s, r = s["gamma_s"], s["redistribution"]
    if is_true(r > "20 %"):
        s.warn("A redistribution of ", r, " needs ductile top bars. Do not use cold-worked mesh.")
    M_pc = resistance.M_pc_hog(
        s, section.b_0, s["d_hog"], s["A_s"], s["f_ys"], s["f_ck"], gamma_s, s["gamma_c"]
    )
    if M_pc is None:
        outside_its_range(s, "hogging", "Use less top steel, a deeper slab or stronger concrete.")
    else:
        s.check("hogging", s["M_d_hog"] <= M_pc / gamma_s, "Hogging moment", ref="Eq. 14")


def _longitudinal_shear(s: Tracer, given: Given, section: CompositeSection) -> None:
    s.heading("Longitudinal shear", 2)
    V_Rl = resistance.V_Rl(s, section, s["L"], s["m"], s["k"], s["f_ck"])
    condition = s["V_d"] <= V_Rl / s["gamma_v"]
    s.check("longitudinal_shear", condition, "Longitudinal shear", ref="Eq. 16")
    if given.has("studs"):
        s.heading("End anchorage", 2)
        d_w, a, t = map(given.group("studs").quantity, ("d_w", "a", "t"))
        # The source prints a ≤ 2 d_w, under which its limit of 4 on k_3 could never act.
        s.decide(
            a >= 2 * d_w,
            "End distance, taking the source's 2 weld diameters as a minimum",
            yes="Eq. 9 applies.",
            no="The stud is too near the end: do not rely on the resistance below.",
            ref="§4.4",
        )
        resistance.N_at(s, d_w, a, t, s["f_y"])
        s.text(
            "This is for information. The source gives no rule for adding it to the m–k "
            "resistance, so no check takes credit for it."
        )
        s.not_checked("The studs and their welds. No credit is taken for end anchorage.")


def _vertical_shear(s: Tracer, section: CompositeSection, continuous: bool) -> None:
    s.heading("Vertical shear", 2)
    d = section.d_s
    if continuous:
        d = s.calc("d_v", minimum(d, s["d_hog"]), "mm", "Effective depth at the weaker support")
    V_Rv = resistance.V_Rv(s, section.b_0, d, s["A_s"], s["tau_c"])
    s.check("vertical_shear", s["V_d"] <= V_Rv, "Vertical shear", ref="Eq. 15")
