"""Checks the deflection of the hardened slab."""

from calcsheet.codes.is456 import deflection as annex_c
from calcsheet.designs.deck_slab_is456.bars import most_steel
from calcsheet.methods import Given, Tracer
from calcsheet.trace.expr import Expr
from calcsheet.trace.functions import minimum


def verify(s: Tracer, given: Given, M: Expr) -> bool:
    """Checks deflection under the service moment `M`, and returns whether the slab cracks."""
    s.heading("Deflection", 2)
    s.text("The slab is taken as simply supported and, until it cracks, of the average thickness.")
    annex_c.E_c(s, s["f_ck"])
    inertia, cracked = _inertia(s, given, M)
    sag = _sag(s, s["W_t"], inertia)
    delta = s.calc("delta", sag, "mm", "Short-term deflection", ref="C-2.1")
    limit = annex_c.delta_lim(s, s["L_x"])
    text = "Short-term deflection: no creep or shrinkage"
    s.check("deflection", delta <= limit, text, ref="Cl. 23.2 a")
    if given.flag("long_term"):
        s.heading("Long-term deflection", 2)
        _long_term(s, given)
    else:
        needs = "Set long_term to true: the limits of 23.2 include creep and shrinkage."
        s.open_check("long_term", "Long-term deflection", needs=needs, ref="Cl. 23.2")
    return cracked


def _sag(s: Tracer, load: Expr, inertia: Expr) -> Expr:
    return 5 * load * s["L_x"] ** 4 / (384 * s["E_c"] * inertia)


def _inertia(s: Tracer, given: Given, M: Expr) -> tuple[Expr, bool]:
    b, b_r, d = s["b"], s["b_r"], s["d"]
    I_gr, M_r = annex_c.gross_section(s, b, s["D_av"], s["f_ck"])
    # The ribs reach below the average thickness, so they can crack first.
    M_r_rib = annex_c.ribbed_cracking_moment(s, b, s["h_c"], b_r, s["D"], s["f_cr"])
    M_cr = s.calc("M_cr", minimum(M_r, M_r_rib), "kNm/m", "Cracking moment that governs")
    yes, no = "The slab is uncracked.", "The slab is cracked."
    if s.decide(M_cr >= M, "Cracking at service load", yes=yes, no=no):
        return s.calc("I_eff", I_gr, "mm4/m", "Effective moment of inertia", ref="C-2.1"), False
    m = s.calc("m", given.quantity("E_s", ref="Cl. 5.6.3") / s["E_c"], "", "Modular ratio")
    x, I_r = annex_c.cracked_section(s, b, d, s["A_st_prov"], m)
    s.check("elastic_axis", x <= s["h_c"], "Elastic neutral axis above the ribs", utilisation=False)
    return annex_c.I_eff(s, I_r, I_gr, M_cr, M, x, d, b_r, b), True


def _long_term(s: Tracer, given: Given) -> None:
    L, delta, W_t = s["L_x"], s["delta"], s["W_t"]
    strain = given.quantity("epsilon_cs", ref="6.2.4.1")
    _, p_t = most_steel(s)
    shrinkage = annex_c.delta_cs(s, p_t, strain, s["D_av"], L)
    theta = given.quantity("theta", ref="6.2.5.1")
    if given.is_default("theta"):
        s.assume("For creep, the slab is at least 28 days old when it takes its finishes.")
    share = delta * (s["W_d"] + given.quantity("sustained") * s["q"]) / W_t
    permanent = s.calc("delta_perm", share, "mm", "Short-term deflection under permanent load")
    final = delta + shrinkage + annex_c.delta_cc(s, permanent, theta)
    total = s.calc("delta_total", final, "mm", "Final deflection", ref="C-1.1")
    s.check("deflection_total", total <= s["delta_lim"], "Final deflection", ref="Cl. 23.2 a")
    # Cracks may open only after the finishes are laid, so the part before them is uncracked.
    early = _sag(s, s["W_c"], s["I_gr"])
    own = s.calc("delta_own", early, "mm", "Deflection under the slab's own weight, uncracked")
    after = s.calc("delta_after", total - own, "mm", "Part that follows the slab's own weight")
    annex_c.check_after_finishes(s, after, L)
