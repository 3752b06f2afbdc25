"""The section's own weight, and the ultimate loads."""

from calcsheet.designs.initial_design_bs8110.data import MemberSection
from calcsheet.methods import Given, Tracer
from calcsheet.trace.expr import Expr
from calcsheet.trace.functions import minimum, total
from calcsheet.trace.recording.drafts import is_true


def record(s: Tracer, given: Given, section: MemberSection) -> None:
    """Records the dead and imposed loads, and factors them."""
    s.heading("Loads")
    spread, point = ("kN/m", "kN") if section.kind == "beam" else ("kN/m2", "kN/m")
    g_k, q_k = _dead_load(s, given, _bulk(s, given, section), spread), given.quantity("q_k")
    points = {kind: given.quantity(f"{kind}_k") for kind in "GQ" if given.has(f"{kind}_k")}
    gamma_G, gamma_Q = (given.quantity(f"gamma_{kind}", ref="BS Table 2.1") for kind in "GQ")
    s.calc("w", gamma_G * g_k + gamma_Q * q_k, spread, "Ultimate load")
    if points:
        W = total(s[f"gamma_{kind}"] * load for kind, load in points.items())
        s.calc("W", W, point, "Ultimate central point load")
    s.assume("The concrete is of normal weight, and every span carries the same loads.")


def _dead_load(s: Tracer, given: Given, bulk: Expr, unit: str) -> Expr:
    g_self = s.calc("g_self", bulk * "24 kN/m3", unit, "Self-weight")
    if given.has("finishes"):
        return s.calc("g_k", g_self + given.quantity("finishes"), unit, "Dead load")
    if not given.has("g_k"):
        s.warn(
            *("The dead load is the self-weight alone, ", g_self, ". "),
            "Give finishes for whatever else the member carries.",
        )
        return s.calc("g_k", g_self, unit, "Dead load")
    g_k, text = given.quantity("g_k"), "Dead load covers the self-weight"
    possible = s.check("self_weight", g_k >= bulk * "20 kN/m3", text, utilisation=False).passed
    if possible and is_true(g_k < g_self):
        s.warn(
            *("The dead load, ", g_k, ", is less than the section weighs in normal concrete, "),
            *(g_self, ". It must include the self-weight."),
        )
    return g_k


def _bulk(s: Tracer, given: Given, section: MemberSection) -> Expr:
    """The volume of concrete in a unit length of beam or a unit area of slab."""
    b, b_f, h, h_f = section.b, section.b_f, section.h, section.h_f
    if b is None:
        return h
    if b_f is None or h_f is None:
        return b * h
    if section.kind == "beam":
        return s.calc("A_c", b * h + (b_f - b) * h_f, "m2", "Area of the web and flange")
    member, voids = given.choice("member"), 1 - b / b_f
    if member != "ribbed-slab":
        voids = voids**2
    if member == "coffered-slab" and given.has("solid"):
        l_x, l_y = (minimum(*given.quantities(f"spans_{axis}")) for axis in "xy")
        voids = voids * (1 - given.quantity("solid") ** 2 / (l_x * l_y))
    return s.calc("h_mean", h - (h - h_f) * voids, "mm", "Mean thickness of concrete")
