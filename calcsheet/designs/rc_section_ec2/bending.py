"""Bending: the steel that is needed, the resistance of the steel that is given, and its limits."""

from calcsheet.codes.ec2 import bending, detailing
from calcsheet.codes.ec2.bending import BendingSteel
from calcsheet.designs import ec2_inputs
from calcsheet.designs.rc_section_ec2.data import Member, optional
from calcsheet.figures.sections import stress_block
from calcsheet.methods import Given, Tracer
from calcsheet.trace.expr import Expr
from calcsheet.trace.functions import maximum, minimum
from calcsheet.trace.recording.drafts import is_true


def verify(s: Tracer, given: Given, member: Member) -> BendingSteel | None:
    m, section, M_Ed = member.materials, member.section, given.quantity("M_Ed")
    s.heading("Bending")
    s.heading("Stress block", 2)
    block = ec2_inputs.record_block(s, given, m)
    s.heading("Steel needed", 2)
    if member.hogging and member.outline.flange:
        s.text("The flange is in tension, so the section acts as a rectangle as wide as the web.")
    steel = bending.required_steel(s, m, block, section, M_Ed)
    if steel and is_true(M_Ed > 0):
        _draw(s, member, block, steel)
    if member.A_s is None:
        s.not_checked("The bars themselves, which are not given. The sheet finds the area needed.")
    else:
        s.heading("Resistance of the steel provided", 2)
        M_Rd = bending.M_Rd(s, m, block, section, member.A_s, member.A_s2)
        s.check("bending", M_Ed <= M_Rd, "Bending", ref="§6.1")
    s.heading("Limits on the steel", 2)
    _limits(s, member, steel)
    if member.A_s is not None:
        _spacing(s, given, member)
    return steel


def _draw(s: Tracer, member: Member, block: bending.Block, steel: BendingSteel) -> None:
    section = member.section
    drawing = stress_block(
        h=section.h,
        d=section.d,
        x=steel.x,
        z=steel.z,
        block="parabola" if steel.parabola else "rectangular",
        f_c=member.materials.f_cd,
        eps_c=block.epsilon_cu,
        d_2=None if steel.A_s2 is None else section.d_2,
        F_s2=None if steel.A_s2 is None else s["F_s2"],
        hogging=member.hogging,
    )
    s.figure(drawing, "Strain and stress under the design moment.")


def _tension_width(s: Tracer, member: Member) -> Expr:
    b, h, flange = member.outline.b, member.outline.h, member.outline.flange
    if not (flange and member.hogging):
        return b
    centroid = (b * h**2 + (flange.b - b) * flange.h**2) / (2 * member.outline.area_to(h))
    y_t = s.calc("y_t", centroid, "mm", "Depth of the tension zone before it cracks")
    width = b + (flange.b - b) * minimum(flange.h / y_t, 1)
    return s.calc("b_t", width, "mm", "Its mean width", ref="§9.2.1.1(1)")


def _limits(s: Tracer, member: Member, steel: BendingSteel | None) -> None:
    least = detailing.A_s_min(s, member.materials, _tension_width(s, member), member.section.d)
    A_s, A_s2 = member.A_s, member.A_s2
    if A_s is not None:
        s.check("min_steel", A_s >= least, "Minimum steel", ref="§9.2.1.1(1)", utilisation=False)
    elif steel:
        text = "Tension steel to provide"
        A_s = s.calc("A_s_des", maximum(steel.A_s, least), "mm2", text, output=True)
        A_s2 = steel.A_s2
    most = detailing.A_s_max(s, member.outline.area_to(member.outline.h))
    for id, area, text in (
        ("max_steel", A_s, "Maximum tension steel"),
        ("max_compression_steel", A_s2, "Maximum compression steel"),
    ):
        if area is not None:
            s.check(id, area <= most, text, ref="§9.2.1.1(3)", utilisation=False)


def pitch(s: Tracer, given: Given, member: Member) -> Expr:
    """The formula for the distance between the centres of the outer tension bars."""
    return s["s_bars"] if member.is_strip else s["s_clear"] + given.quantity("bar")


def _spacing(s: Tracer, given: Given, member: Member) -> None:
    b, h = member.section.b, member.section.h
    if not given.has("bar") or given.has("A_s2_prov"):
        s.not_checked("The fit and spacing of steel that is given only as an area.")
    for suffix, kind in (("", "tension"), ("_2", "compression")):
        if not given.has(f"bar{suffix}"):
            continue
        bar, n = given.quantity(f"bar{suffix}"), given.quantity(f"n_bars{suffix}")
        least = detailing.s_min(s, bar, given.quantity("d_g"), "s_min_2") if suffix else s["s_min"]
        if member.slab:
            gap = s.calc(f"s_bars{suffix}", b / n, "mm", f"Spacing of the {kind} bars") - bar
        if not member.is_strip:
            cover, link = given.quantity("cover"), optional(given, "link")
            gap = detailing.clear_spacing(s, b, cover, link, bar, n, f"s_clear{suffix}")
        text = f"Room between the {kind} bars"
        s.check(f"bar_spacing{suffix}", gap >= least, text, ref="§8.2(2)", utilisation=False)
    if member.slab:
        s.not_checked("The slab's secondary reinforcement (§9.3.1.1(2)).")
    if member.slab and given.has("bar"):
        close = s["s_bars"] <= minimum(2 * h, "250 mm")
        text = "Greatest spacing, in an area of maximum moment"
        s.check("max_bar_spacing", close, text, ref="§9.3.1.1(3)", utilisation=False)
