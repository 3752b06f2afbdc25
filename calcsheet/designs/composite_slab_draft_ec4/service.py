"""Deflection and cracking (sections 2.3, 3.2, 4.5, 5.2 and 6.3 of the source)."""

from calcsheet.codes import composite
from calcsheet.codes.composite import CompositeSection
from calcsheet.codes.ec4.detailing import check_crack_steel
from calcsheet.codes.ec4_draft import service as limits
from calcsheet.designs.composite_deflection import is_continuous, slab_deflections, span_deflection
from calcsheet.methods import Given, Tracer
from calcsheet.trace.expr import Expr


def ponding(s: Tracer, given: Given, k: Expr, span: Expr) -> Expr | None:
    """The self-weight with the concrete that fills the sheet's sag; None if it never settles."""
    s.assume(
        "Ponding adds a uniform layer of 0.7 times the sheet's final deflection. The source gives "
        "no figure. The layer counts as load, but not towards any resistance."
    )
    layer = 0.7 * given.quantity("gamma_wet")
    growth = layer * k * span**4 / (384 * s["E_a"] * s["I_a"])
    eta = s.calc("eta", growth, "", "Weight that ponds for each unit of weight on the sheet")
    if not s.check("ponding", eta < 1, "Ponding settles", ref="§2.3", utilisation=False).passed:
        s.text("The sheet would sag without limit. Prop it, or use a stiffer one.")
        s.not_checked("Everything after concreting, because the sheet is unstable under ponding.")
        return None
    text = "Self-weight with the ponded concrete"
    return s.calc("g_1p", s["g_1"] / (1 - eta), "kN/m2", text, ref="§2.3")


def verify(s: Tracer, given: Given, section: CompositeSection, self_weight: Expr) -> None:
    """Checks the hardened slab for deflection and cracking."""
    s.heading("Serviceability")
    s.heading("Stiffness of the composite slab", 2)
    n = given.quantity("n", ref="§3.2")
    I_vc = composite.cracked_inertia(s, section, n, ("Eq. 11", "Eq. 10"))
    I_vu = composite.uncracked_inertia(s, section, n)
    s.calc("I_vm", (I_vc + I_vu) / 2, "mm4/m", "Mean second moment of area", ref="§3.2")
    s.heading("Deflection in service", 2)
    q = s["q_ser" if given.has("use") else "q"]
    several, brittle = given.count("spans") > 1, given.flag("brittle_finishes")
    continuous = several and is_continuous(s, given, section, self_weight, q, s["f_ys"])
    for delta_2, suffix, words in slab_deflections(
        s, given, self_weight, q, continuous, ("§3.2", "§2.3")
    ):
        whole, text = s["delta_a"] + delta_2, f"Total deflection{words}"
        delta_max = s.calc(f"delta_max{suffix}", whole, "mm", text, ref="§2.3", output=True)
        limits.check_deflections(s, delta_max, delta_2, s["L"], brittle, suffix, words)
    if several:
        limits.slenderness(s, s["L"], section.d_s)
    s.heading("Cracking", 2)
    check_crack_steel(s, section, s["A_s"], given.flag("propped"), "§5.2 a")


def sheet_deflection(s: Tracer, given: Given, self_weight: Expr, k: Expr, span: Expr) -> None:
    """Checks the bare sheet's deflection under wet concrete."""
    sag = span_deflection(s, k, self_weight, span, s["I_a"])
    delta_a = s.calc("delta_a", sag, "mm", "Deflection under wet concrete", ref="§3.2")
    within = delta_a <= limits.delta_a_lim(s, span)
    text = "Deflection during construction"
    if given.flag("ponding"):
        beyond = "The limit is exceeded, which is accepted because ponding is allowed for."
        if not s.decide(within, text, yes="The limit is met.", no=beyond, ref="§2.3"):
            s.warn("The wet sheet sags ", delta_a, ", beyond its limit. Confirm that is accepted.")
    else:
        s.check("deflection_construction", within, text, ref="§2.3")
