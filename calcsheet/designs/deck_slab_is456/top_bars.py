"""Decides whether the slab may count on continuity, and checks the bars over its inner supports."""

from typing import Literal

from calcsheet.codes.is456 import detailing, flexure, shear
from calcsheet.designs.deck_slab_is456.bars import most_steel
from calcsheet.methods import Given, Tracer
from calcsheet.trace.expr import Expr
from calcsheet.trace.functions import maximum

# A hinged slab is cast continuous, but lacks the top bars or the spans that Table 12 needs.
Continuity = Literal["simple", "hinged", "continuous"]
TWO_SPAN_SHEAR = 0.625


def support(s: Tracer, given: Given) -> Continuity:
    """Decides how the slab acts over its supports."""
    s.heading("Reinforcement", 2)
    if given.choice("supports") == "simple":
        if given.choice("arrangement") == "multi":
            s.text("The sheets are continuous, so the slab also runs over its inner supports.")
            return "hinged"
        s.assume("The slab stops at each support, or has top bars there against cracking (30.7 b).")
        return "simple"
    spans = given.quantity("spans") if given.has("spans") else None
    if spans is None or not given.has("top"):
        return "hinged"
    yes, no = "Table 12 applies.", "Table 12 does not apply."
    if not s.decide(spans >= 3, "Three spans or more", yes=yes, no=no, ref="Cl. 22.5.1"):
        return "hinged"
    s.assume("No span is longer than the one given, or more than 15 % shorter (22.5.1).")
    return "continuous"


def verify(s: Tracer, given: Given, support: Continuity) -> None:
    """Checks the top bars, and the ribs below them, at the inner supports."""
    if support == "simple":
        return
    s.heading("Over the inner supports", 2)
    if support == "hinged":
        s.assume("The slab is sheltered, and cracks over its supports do no harm (30.2).")
        text = "Top steel to control cracking"
        main, _ = most_steel(s)
        least = s.calc("A_st_crack", main / 4, "mm2/m", text, ref="Cl. 30.7 b")
        if not given.has("top"):
            s.warn(
                *("No top bars are given, so the slab will crack over its supports. Provide "),
                *("at least ", least, " there, reaching a tenth of the span each way."),
                ref="Cl. 30.7 b",
            )
            return
        s.assume("The top bars reach a tenth of the span each way from a support (30.7 b).")
    else:
        least = s["A_st_min"]
        s.assume("The top bars reach 0.3 of the span each way from a support, and are anchored.")
    main_bars = s["d"], s["bar"], s["spacing"]
    with s.scope("top"):
        A_st, d = _bars(s, given, least)
        _row_gap(s, given, *main_bars)
        if given.has("distribution"):
            _distribution_cover(s)
        if support == "continuous":
            _hogging(s, A_st, d)
        else:
            _hinge(s, A_st, d)
        _shear(s, A_st, d)


def _bars(s: Tracer, given: Given, least: Expr) -> tuple[Expr, Expr]:
    """Returns their area and effective depth."""
    top = given.group("top")
    bar, spacing, cover = (top.quantity(name) for name in ("bar", "spacing", "cover"))
    d = s.calc("d", s["D"] - cover - bar / 2, "mm", "Effective depth, from the bottom of the ribs")
    A_st = s.calc("A_st", detailing.bar_area(bar, spacing), "mm2/m", "Top steel provided")
    s.check("steel", A_st >= least, "Least area of top steel", utilisation=False)
    detailing.check_spacing(s, bar, spacing, d, s["aggregate"], "top bars")
    detailing.check_bar_size(s, "bar_size", bar, s["D"], "Size of top bars")
    c_min = detailing.c_min(s, bar)
    detailing.check_cover(s, "cover", cover, c_min, "Cover to top bars")
    below = s["h_c"] - cover - bar
    detailing.check_cover(s, "crest_cover", below, c_min, "Cover between top bars and crests")
    return A_st, d


def _row_gap(s: Tracer, given: Given, d_main: Expr, bar_main: Expr, spacing_main: Expr) -> None:
    """Main bars that reach into the topping run beside the top bars, as a second row."""
    cover, bar, over_main = s["cover"], s["bar"], d_main - bar_main / 2
    text, ref = "Main bars below the topping", "Cl. 26.3.2 c"
    yes, no = "They are clear of the top bars.", "They share the topping with the top bars."
    if s.decide(over_main >= s["h_c"], text, yes=yes, no=no, ref=ref):
        return
    same = (cover == over_main) & (bar == bar_main) & (s["spacing"] == spacing_main)
    yes, no = "They form one row.", "They form two rows."
    if s.decide(same, "Top bars the same as the main bars", yes=yes, no=no, ref=ref):
        s.assume("The main bars run on over the supports, where they are also the top bars.")
        return
    bars = [bar, bar_main, *([s["bar_d"]] if given.has("distribution") else [])]
    detailing.check_row_gap(s, over_main - cover - bar, bars, s["aggregate"])


def _distribution_cover(s: Tracer) -> None:
    """They cross the top bars within the topping, on whichever side has more room."""
    left = maximum(s["cover"], s["h_c"] - s["cover"] - s["bar"]) - s["bar_d"]
    text = "Cover to distribution bars at top bars"
    detailing.check_cover(s, "distribution_cover", left, s["c_min"], text)


def _hogging(s: Tracer, A_st: Expr, d: Expr) -> None:
    """The compression is in the ribs, so only their width counts."""
    b_r, f_ck, f_y = s["b_r"], s["f_ck"], s["f_y"]
    moment = s["gamma_f"] * (s["W_d"] / 10 + s["q"] / 9) * s["L_x"] ** 2
    M_u = s.calc("M_u", moment, "kNm/m", "Factored moment, first inner support", ref="Table 12")
    valid = flexure.x_u(s, A_st, b_r, f_ck, f_y) <= s["xi_max"] * d
    text = "Under-reinforced over the supports"
    if s.check("neutral_axis", valid, text, ref="G-1.1 d", utilisation=False).passed:
        M_u_R = flexure.M_u_R(s, A_st, b_r, d, f_ck, f_y)
        s.check("bending", M_u <= M_u_R, "Hogging moment", ref="G-1.1 b")
    else:
        s.text("The ribs would crush first. Use less top steel, or a deeper or stronger slab.")


def _hinge(s: Tracer, A_st: Expr, d: Expr) -> None:
    """Top bars too strong to yield shed no moment to the spans, so the ribs must carry it."""
    b_r, f_ck, xi = s["b_r"], s["f_ck"], s["xi_max"]
    yields = flexure.x_u(s, A_st, b_r, f_ck, s["f_y"]) <= xi * d
    yes, no = "The top bars can yield.", "The ribs would crush before the top bars yield."
    if s.decide(yields, "Under-reinforced over the supports", yes=yes, no=no, ref="G-1.1 d"):
        return
    moment = s["gamma_f"] * s["W_t"] * s["L_x"] ** 2 / 8
    M_u = s.calc("M_u_el", moment, "kNm/m", "Factored moment, as between two equal spans")
    within = M_u <= flexure.M_u_lim(s, xi, b_r, d, f_ck)
    s.check("limiting_moment", within, "Crushing of the ribs at inner supports", ref="G-1.1 c")


def _shear(s: Tracer, A_st: Expr, d: Expr) -> None:
    force = TWO_SPAN_SHEAR * s["gamma_f"] * s["W_t"] * s["L_x"]
    V_u = s.calc("V_u", force, "kN/m", "Factored shear, as between two equal spans")
    tau_v = shear.tau_v(s, V_u, s["b_r"], d)
    p_t = s.calc("p_t", A_st / (s["b_r"] * d), "%", "Percentage of top steel, on the ribs")
    within = tau_v <= shear.tau_c(s, p_t, s["f_ck_v"])
    s.check("shear", within, "Shear at inner supports", ref="Cl. 40.2.1")
