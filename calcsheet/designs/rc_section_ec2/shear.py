"""Shear, and the rules for links."""

from calcsheet.codes.bars import bar_area
from calcsheet.codes.ec2 import shear
from calcsheet.codes.ec2.bending import BendingSteel
from calcsheet.codes.special_cases import special_case
from calcsheet.designs.rc_section_ec2.data import Member
from calcsheet.methods import Given, Tracer
from calcsheet.trace.expr import Condition, Expr
from calcsheet.trace.functions import maximum, minimum
from calcsheet.trace.recording.drafts import is_true


def verify(s: Tracer, given: Given, member: Member, steel: BendingSteel | None) -> None:
    """Checks shear in the web and the flange, and the rules for the links."""
    has_links = given.has("link_spacing")
    is_designed_span = given.has("L") and member.A_s is not None
    if given.has("V_Ed") or has_links or is_designed_span:
        s.heading("Shear")
    A_sw = _links_provided(s, given) if has_links else None
    if given.has("V_Ed"):
        _strength(s, given, member, A_sw)
        if is_designed_span:
            _span_shear(s, given, member)
    elif is_designed_span:
        s.open_check("shear", "Shear", needs="Give V_Ed, the span's design shear.", ref="§6.2")
    else:
        s.not_checked("Shear: no shear force is given.")
    if A_sw is not None:
        _link_rules(s, given, member, A_sw)
    if (steel and steel.A_s2 is not None) or "F_s2_R" in s:
        _restraint(s, given, member)
    if given.has("b_f"):
        _flange(s, given, member)


def _span_shear(s: Tracer, given: Given, member: Member) -> None:
    """The moment builds up within half a span, or a cantilever, so some shear is M_Ed over that.

    Load within h of the support is let off, since the shear may be taken at d from its face.
    """
    L = given.quantity("L")
    run = L if member.hogging else L / 2
    least = given.quantity("M_Ed") / run * (1 - member.section.h / run)
    is_small = given.quantity("V_Ed") < least
    if special_case(s, is_small, "Small shear", "It is not the span's largest.", "§6.2.1"):
        needs = "V_Ed is too small to cause M_Ed in this span. Give the span's largest shear."
        s.open_check("span_shear", "Shear at the supports", needs=needs, ref="§6.2.1")


def _links_provided(s: Tracer, given: Given) -> Expr:
    leg = bar_area(s, given.quantity("link"), "a_sw", "Area of one leg")
    area = given.quantity("legs") * leg / given.quantity("link_spacing")
    return s.calc("A_sw_prov", area, "mm2/m", "Links provided")


def _anchored(s: Tracer, given: Given, member: Member) -> Expr:
    A_sl = given.quantity("A_sl")
    if member.A_s is None or is_true(A_sl <= member.A_s):
        return A_sl
    text = "Anchored steel, held to the steel provided"
    return s.calc("A_sl_eff", minimum(A_sl, member.A_s), "mm2", text)


def _strength(s: Tracer, given: Given, member: Member, A_sw: Expr | None) -> None:
    m, b, d, V_Ed = member.materials, member.section.b, member.section.d, given.quantity("V_Ed")
    V_Rd_c = shear.V_Rd_c(s, m.f_ck, m.gamma_c, b, d, _anchored(s, given, member))
    bare_slab = member.slab and A_sw is None
    needed = None
    if bare_slab or not shear.needs_links(s, V_Ed, V_Rd_c):
        s.check("shear", V_Ed <= V_Rd_c, "Shear on the concrete alone", ref="§6.2.2")
    else:
        truss = shear.truss(s, m, b, d, V_Ed, given.quantity("cot_theta_max"))
        if truss is None:
            return
        needed = shear.A_sw_req(s, m, truss, V_Ed)
        if A_sw is not None:
            s.check("shear", V_Ed <= shear.V_Rd_s(s, m, truss, A_sw), "Shear", ref="§6.2.3")
            _tension_from_shear(s, given, member, truss, needed / A_sw)
    if A_sw is None and not bare_slab:
        least = shear.A_sw_min(s, m, b)
        area = least if needed is None else maximum(needed, least)
        area = s.calc("A_sw_des", area, "mm2/m", "Links to provide", output=True)
        shear.s_l_max(s, d)
        shear.s_t_max(s, d)
        if member.A_s is None:
            s.not_checked("The links themselves, whose spacing is not given.")
        elif needed is None:
            needs = (
                f"A beam needs links even where its concrete is enough. Give {_for_links(given)}."
            )
            s.open_check("min_links", "Minimum links", needs=needs, ref="§6.2.1(4)")
        else:
            needs = f"The concrete alone cannot carry the shear. Give {_for_links(given)}."
            s.open_check("shear", "Shear", needs=needs, ref="§6.2.3")


def _tension_from_shear(
    s: Tracer, given: Given, member: Member, truss: shear.Truss, used: Expr
) -> None:
    """Near a simple support the struts pull on the bars, however small the moment is there.

    Spare links allow a steeper strut, which pulls less.
    """
    pull = given.quantity("V_Ed") * maximum(used * truss.cot_theta, 1) / 2
    if member.A_s is None or member.hogging:
        return
    governs = pull > given.quantity("M_Ed") / truss.z
    if not special_case(s, governs, "Pull of the struts", "It exceeds M/z.", "§6.2.3(7)"):
        return
    text = "Tension from shear, with the steepest strut that the links allow"
    force = s.calc("Delta_F_td", pull, "kN", text, ref="Exp. 6.18", symbol="ΔF_td")
    carried = force <= member.A_s * member.materials.f_yd
    s.check("shear_tension", carried, "Tension in the bars from shear", ref="§6.2.3(7)")


def _for_links(given: Given) -> str:
    """The inputs that links need and that are missing."""
    return " and ".join(name for name in ("cover", "link", "link_spacing") if not given.has(name))


def _link_rules(s: Tracer, given: Given, member: Member, A_sw: Expr) -> None:
    def rule(id: str, condition: Condition, text: str, ref: str) -> None:
        s.check(id, condition, text, ref=ref, utilisation=False)

    b, d, legs = member.section.b, member.section.d, given.quantity("legs")
    s.heading("Rules for the links", 2)
    rule("min_links", A_sw >= shear.A_sw_min(s, member.materials, b), "Minimum links", "§9.2.2(5)")
    along = given.quantity("link_spacing")
    rule("link_spacing", along <= shear.s_l_max(s, d), "Spacing of the links", "§9.2.2(6)")
    if member.is_strip or given.count("legs") == 1:
        across = b / legs
    else:
        across = (b - 2 * given.quantity("cover") - given.quantity("link")) / (legs - 1)
    s_t = s.calc("s_t", across, "mm", "Spacing of the legs")
    rule("leg_spacing", s_t <= shear.s_t_max(s, d), "Spacing of the legs", "§9.2.2(8)")
    if member.slab:
        rule("slab_depth", member.section.h >= "200 mm", "Depth of a slab with links", "§9.3.2(1)")


def _restraint(s: Tracer, given: Given, member: Member) -> None:
    text, ref = "Links hold the compression bars", "§9.2.1.2(3)"
    if given.has("link_spacing") and given.has("bar_2"):
        held = given.quantity("link_spacing") <= 15 * given.quantity("bar_2")
        s.check("compression_bar_links", held, text, ref=ref, utilisation=False)
    elif member.A_s2 is not None:
        bars = "" if given.has("bar_2") else "bar_2 and n_bars_2 in place of A_s2_prov"
        needs = f"Give {', and '.join(filter(None, (bars, _for_links(given))))}."
        s.open_check("compression_bar_links", text, needs=needs, ref=ref)
    else:
        s.not_checked("The links that must hold the compression bars (§9.2.1.2(3)).")


def _flange(s: Tracer, given: Given, member: Member) -> None:
    section, flange = member.section, member.section.flange
    if flange is None or not given.has("V_Ed"):
        why = "no shear force is given" if flange else "the tension bars are taken to be in the web"
        s.not_checked(f"Shear between web and flange (§6.2.4): {why}.")
        return
    s.heading("Shear between web and flange", 2)
    outstand = (flange.b - section.b) / given.quantity("flange_sides")
    V_Ed, text = given.quantity("V_Ed"), "Steel across the flange"
    needed = shear.flange_steel(s, member.materials, V_Ed, section.d, outstand, flange)
    if needed is None:
        return
    if given.has("A_sf"):
        s.check("flange_shear", needed <= given.quantity("A_sf"), text, ref="§6.2.4(4)")
    elif member.A_s is not None:
        needs = "Give A_sf, the area per metre of the bars that cross the flange."
        s.open_check("flange_shear", text, needs=needs, ref="§6.2.4(4)")
