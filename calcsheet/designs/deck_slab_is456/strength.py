"""The loads on the hardened slab, and its checks in sagging and shear."""

from calcsheet.codes.is456 import detailing, flexure, shear
from calcsheet.designs.deck_slab_is456.top_bars import TWO_SPAN_SHEAR, Continuity
from calcsheet.methods import Given, Tracer
from calcsheet.trace.expr import Expr
from calcsheet.trace.functions import maximum, minimum
from calcsheet.trace.recording.drafts import is_true


def loads(s: Tracer, given: Given) -> None:
    """Adds up the dead and live loads in service."""
    s.heading("After concreting (case 2)")
    s.heading("Loads", 2)
    W_c = s.calc("W_c", s["gamma_concrete"] * s["D_av"], "kN/m2", "Weight of structural concrete")
    rows = [("Structural concrete", W_c)]
    rows += [(layer.words("name"), _weight(layer)) for layer in given.groups("layers")]
    W_d = s.loads("W_d", rows, "kN/m2", "Total dead load")
    s.calc("W_t", W_d + given.quantity("q"), "kN/m2", "Total load")


def _weight(layer: Given) -> Expr:
    name = layer.words("name")
    if layer.has("load"):
        return layer.quantity("load", text=f"{name}: weight")
    thickness = layer.quantity("thickness", text=f"{name}: thickness")
    return layer.quantity("unit_weight", text=f"{name}: unit weight") * thickness


def bending(s: Tracer, given: Given, support: Continuity) -> Expr:
    """Checks sagging, and returns the service moment in the span that the bars can justify."""
    W_t, L = s["W_t"], s["L_x"]
    as_simple = given.choice("supports") == "simple"
    divisor, ref = (8, "") if as_simple else (10, "Table 12")
    M = s.calc("M", W_t * L**2 / divisor, "kNm/m", "Moment at service load", ref=ref)
    gamma_f = given.quantity("gamma_f", ref="Table 18")
    s.calc("M_u", gamma_f * M, "kNm/m", "Factored moment")
    _steel(s)
    M_u_R = _resistance(s)
    if as_simple or support != "hinged":
        return M
    s.text(
        "Table 12 needs top bars and three spans or more (the inputs top and spans). Without "
        "both, each span must also stand alone."
    )
    text = "Moment at service load, as a simple span"
    simple = s.calc("M_simple", W_t * L**2 / 8, "kNm/m", text)
    if M_u_R is not None:
        text = "Sagging moment, as a simple span"
        s.check("simple_span", gamma_f * simple <= M_u_R, text, ref="Cl. 30.2")
    return simple


def _steel(s: Tracer) -> None:
    b, d, f_ck, f_y, M_u, bar = (s[name] for name in ("b", "d", "f_ck", "f_y", "M_u", "bar"))
    limit = flexure.M_u_lim(s, flexure.xi_max(s, f_y), b, d, f_ck)
    text = "Moment within the singly reinforced limit"
    if s.check("limiting_moment", M_u <= limit, text, ref="G-1.1 c").passed:
        p_t_req = flexure.p_t_req(s, M_u, b, d, f_ck, f_y)
        least = detailing.A_st_min(s, b, s["D_av"], f_y)
        needed = s.calc("A_st_req", maximum(p_t_req * b * d, least), "mm2/m", "Steel required")
        s.calc("s_req", detailing.bar_area(bar, needed), "mm", "Spacing that would give this area")
        text = "Area of main steel"
    else:
        s.text("No amount of bottom steel is enough. Use a deeper slab or stronger concrete.")
        needed, text = detailing.A_st_min(s, b, s["D_av"], f_y), "Minimum steel"
    provided = detailing.bar_area(bar, s["spacing"])
    A_st = s.calc("A_st_prov", provided, "mm2/m", "Steel provided", output=True)
    s.calc("p_t", A_st / (b * d), "%", "Percentage of steel provided")
    s.check("steel", A_st >= needed, text, utilisation=False)


def _resistance(s: Tracer) -> Expr | None:
    b, d, f_ck, f_y, A_st = (s[name] for name in ("b", "d", "f_ck", "f_y", "A_st_prov"))
    x_u = flexure.x_u(s, A_st, b, f_ck, f_y)
    valid = x_u <= minimum(s["xi_max"] * d, s["h_c"])
    text = "Under-reinforced, with the neutral axis above the ribs"
    if not s.check("neutral_axis", valid, text, ref="G-1.1 d", utilisation=False).passed:
        s.text(
            "The formula for the moment of resistance does not hold. Use less steel, more "
            "concrete above the sheet, or stronger concrete."
        )
        return None
    M_u_R = flexure.M_u_R(s, A_st, b, d, f_ck, f_y)
    s.check("bending", s["M_u"] <= M_u_R, "Sagging moment", ref="G-1.1 b")
    return M_u_R


def verify_shear(s: Tracer, given: Given, support: Continuity, in_ribs: bool) -> None:
    """Checks shear on the full width, and on the ribs alone if the bars lie in them."""
    s.heading("Shear", 2)
    share = given.quantity("shear_coefficient")
    if support == "hinged" and is_true(share < TWO_SPAN_SHEAR):
        s.text("Table 13 does not apply, so the shear is at least that between two equal spans.")
        share = maximum(share, TWO_SPAN_SHEAR)
    V = s.calc("V", share * s["W_t"] * s["L_x"], "kN/m", "Shear force at service load")
    V_u = s.calc("V_u", s["gamma_f"] * V, "kN/m", "Factored shear force")
    tau_v = shear.tau_v(s, V_u, s["b"], s["d"])
    f_ck = shear.f_ck_v(s, s["f_ck"])
    tau_c = shear.tau_c(s, s["p_t"], f_ck)
    k = shear.k_slab(s, s["D"])
    s.check("shear", tau_v <= k * tau_c, "Shear without links", ref="Cl. 40.2.1.1")
    s.assume("All the main bars run on into the supports. No credit is taken for links.")
    if in_ribs:
        s.heading("Shear in the ribs", 2)
        _rib_shear(s, f_ck, support != "simple")


def _rib_shear(s: Tracer, f_ck: Expr, continuous: bool) -> None:
    """At the level of the bars only the ribs are concrete, so the full width is not enough."""
    s.text("The bars lie in the ribs, so these are also checked alone, with no slab factor.")
    force = (TWO_SPAN_SHEAR if continuous else 0.5) * s["gamma_f"] * s["W_t"] * s["L_x"]
    text = "Factored shear, " + ("as between two equal spans" if continuous else "simple span")
    b_r, d, A_st = s["b_r"], s["d"], s["A_st_prov"]
    with s.scope("rib"):
        if is_true(s["n_r"] < 1):
            # Table 19 gives nothing for a rib without tension steel.
            width = b_r * minimum(s["n_r"], 1)
            b_r = s.calc("b_v", width, "mm/m", "Width of the ribs that have a bar")
        tau_v = shear.tau_v(s, s.calc("V_u", force, "kN/m", text), b_r, d)
        p_t = s.calc("p_t", A_st / (b_r * d), "%", "Percentage of steel in the ribs")
        s.check("shear", tau_v <= shear.tau_c(s, p_t, f_ck), "Shear in the ribs", ref="Cl. 40.2.1")
