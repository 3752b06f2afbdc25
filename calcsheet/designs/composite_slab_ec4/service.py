"""Cracking and deflection of the composite slab (9.8)."""

from calcsheet.codes import composite
from calcsheet.codes.composite import CompositeSection
from calcsheet.codes.ec4 import detailing, materials
from calcsheet.designs.composite_deflection import is_continuous, slab_deflections
from calcsheet.designs.composite_slab_ec4 import crack_width
from calcsheet.methods import Given, Tracer
from calcsheet.trace.expr import Expr
from calcsheet.trace.functions import quantity
from calcsheet.trace.recording.drafts import is_true


def verify(
    s: Tracer, given: Given, section: CompositeSection, self_weight: Expr, pitch: Expr | None
) -> None:
    """Checks the hardened slab for cracking and deflection."""
    s.heading("Serviceability")
    s.heading("Cracking", 2)
    detailing.check_crack_steel(s, section, s["A_s"], given.flag("propped"), "§9.8.1(2)")
    if given.choice("analysis") == "continuous":
        crack_width.verify(s, given, section, self_weight, pitch)
    else:
        s.not_checked("Crack widths, which 9.8.1 does not limit in a simply supported design.")
    s.heading("Stiffness of the composite slab", 2)
    n = _modular_ratio(s, given)
    I_vc = composite.cracked_inertia(s, section, n, ("", ""))
    I_vu = composite.uncracked_inertia(s, section, n)
    s.calc("I_vm", (I_vc + I_vu) / 2, "mm4/m", "Mean second moment of area", ref="§9.8.2(5)")
    s.heading("Deflection in service", 2)
    _deflection(s, given, section, self_weight)


def _modular_ratio(s: Tracer, given: Given) -> Expr:
    if not given.has("n"):
        return materials.modular_ratio(s, s["E_a"], s["E_cm"])
    n, usual = given.quantity("n"), materials.modular_ratio(s, s["E_a"], s["E_cm"], "n_code")
    if is_true(n < usual):
        words = ", so it allows for less creep. Confirm that it is justified."
        s.warn("The modular ratio, ", n, ", is below the code's ", usual, words)
    return n


def _deflection(s: Tracer, given: Given, section: CompositeSection, self_weight: Expr) -> None:
    L, q, ref = s["L"], s["q"], "§9.8.2"
    several = given.count("spans") > 1
    continuous = several and is_continuous(s, given, section, self_weight, q, s["f_sk"])
    found = slab_deflections(s, given, self_weight, q, continuous, (ref, ref))
    with_sheet = given.flag("total_includes_sheet")
    total_limit, later_limit = L / given.quantity("limit_total"), L / _ratio_after(s, given)
    for delta_2, suffix, words in found:
        whole = s["delta_a"] + delta_2 if with_sheet else delta_2
        text = f"Total deflection{words}"
        delta_max = s.calc(f"delta_max{suffix}", whole, "mm", text, ref=ref, output=True)
        s.check(f"deflection_total{suffix}", delta_max <= total_limit, text, ref=ref)
        text = f"Deflection after construction{words}"
        s.check(f"deflection_variable{suffix}", delta_2 <= later_limit, text, ref=ref)
    hidden = not with_sheet and is_true(found[-1].delta_2 <= total_limit)
    if hidden and is_true(s["delta_a"] + found[-1].delta_2 > total_limit):
        words = " is counted, the soffit sags beyond the total limit. Confirm that is accepted."
        s.warn("If the sheet's own deflection of ", s["delta_a"], words)
    s.assume("The limits on deflection in service suit this project: EN 1994-1-1 sets none.")


def _ratio_after(s: Tracer, given: Given) -> Expr:
    """The least ratio of span to the deflection after construction."""
    usual = quantity(350 if given.flag("brittle_finishes") else 300)
    if not given.has("limit_variable"):
        return usual
    ratio = given.quantity("limit_variable")
    if is_true(ratio < usual):
        s.warn(
            *("The least ratio of span to deflection after construction, ", ratio),
            *(", is below the usual ", usual, " for these finishes. Confirm that it is justified."),
        )
    return ratio
