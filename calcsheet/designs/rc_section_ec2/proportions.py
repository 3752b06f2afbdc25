"""The cover, and the proportions at which a member needs more than this sheet designs."""

from calcsheet.codes.ec2 import detailing
from calcsheet.codes.ec2.section import Flange
from calcsheet.codes.special_cases import special_case
from calcsheet.designs import ec2_inputs
from calcsheet.designs.rc_section_ec2.data import Member, optional
from calcsheet.methods import Given, Tracer
from calcsheet.trace.expr import Expr
from calcsheet.trace.functions import maximum, minimum
from calcsheet.trace.recording.drafts import is_true

_NEAR = "Steel close to the face"


def verify(s: Tracer, given: Given, member: Member) -> None:
    """Checks the cover, and leaves open what a deep or slender member needs besides."""
    _cover(s, given)
    _room_for_cover(s, given, member)
    b, h, flange = member.outline.b, member.outline.h, member.outline.flange
    if not member.slab:
        _side_bars(s, given, member)
        _lateral_stability(s, given, member, flange.b if flange and not member.hogging else b)
    elif flange:
        _rib(s, b, h, flange)
    elif is_true(b < minimum(h, "1 m")):
        advice = " is narrower than it is deep. If it is a beam, say so: a beam needs links."
        s.warn("This slab's strip of ", b, advice, ref="§6.2.1(4)")
    if given.has("system") and given.choice("system") == "flat-slab":
        s.warn("A flat slab must also be checked for punching at its columns.", ref="§6.4")
        if not member.slab:
            needs = "This flat slab is entered as a beam. Give member: slab."
            s.open_check("slab_rules", "A slab's depth and bar spacing", needs=needs, ref="§9.3")


def _cover(s: Tracer, given: Given) -> None:
    if not (given.has("cover") and any(map(given.has, ("bar", "bar_2", "link")))):
        s.not_checked("Cover for bond: no size of bar is given with a cover.")
        return
    s.heading("Cover", 2)
    bar, bar_2, link = (optional(given, name) for name in ("bar", "bar_2", "link"))
    if bar_2 is not None:
        bar = bar_2 if bar is None else maximum(bar, bar_2)
    d_g, allowance = given.quantity("d_g"), ec2_inputs.record_deviation(s, given)
    detailing.bond_cover(s, given.quantity("cover"), bar, link, d_g, allowance)


def _room_for_cover(s: Tracer, given: Given, member: Member) -> None:
    """25 mm holds half of a 10 mm bar, with the least cover and the usual allowance."""
    h, d, d_2 = member.section.h, member.section.d, member.section.d_2
    advice = " leaves under 25 mm for the cover, the links and half a bar. Check it."
    outcome = "The cover is checked."
    if not given.has("bar") and special_case(s, h - d < "25 mm", _NEAR, outcome, "§4.4.1"):
        s.warn("An effective depth of ", d, advice)
        _least_cover(s, given, "tension_cover", h - d, "tension")
    if d_2 is None or given.has("bar_2"):
        return
    if special_case(s, d_2 < "25 mm", _NEAR, outcome, "§4.4.1"):
        s.warn("Compression steel at a depth of ", d_2, advice)
        _least_cover(s, given, "compression_cover", d_2, "compression")


def _least_cover(s: Tracer, given: Given, id: str, depth: Expr, kind: str) -> None:
    """No bar, however thin, can have less cover than this."""
    covered = depth > ec2_inputs.record_deviation(s, given) + "10 mm"
    s.check(id, covered, f"Room for cover to the {kind} steel", ref="§4.4.1", utilisation=False)


def _rib(s: Tracer, b: Expr, h: Expr, flange: Flange) -> None:
    """Only the rib of a slab may go without links. Past these limits it is a beam."""
    s.heading("Proportions of a slab's rib", 2)
    blocks = special_case(s, flange.h < "50 mm", "Thin flange", "It needs blocks.", "§5.3.1(6)")
    if blocks:
        s.assume("Permanent blocks lie between the ribs, as a flange under 50 mm deep needs.")
    detailing.ribbed_slab_limits(s, flange.b, b, h, flange.h, blocks, None)


def _side_bars(s: Tracer, given: Given, member: Member) -> None:
    """The crack width at the main bars says nothing of the web above them."""
    h = member.outline.h
    if given.has("M_qp") and special_case(
        s, h >= "1000 mm", "Deep web", "It needs side bars.", "§7.3.3(3)"
    ):
        needs = "A beam 1000 mm deep or more needs bars in its side faces. Design them separately."
        s.open_check("side_bars", "Cracks in the side faces", needs=needs, ref="§7.3.3(3)")
    else:
        detailing.side_bars(s, h)


def _lateral_stability(s: Tracer, given: Given, member: Member, b: Expr) -> None:
    """Exp. 5.40a, with the span as the distance between restraints. `b` is the compressed width."""
    ratio = member.section.h / b
    too_long = given.quantity("L") / b > 50 / ratio ** (1 / 3) if given.has("L") else None
    is_long = too_long is not None and is_true(too_long)
    limit = too_long if too_long is not None and is_long else ratio > 2.5
    if not special_case(s, limit, "Slender beam", "It must be held sideways.", "§5.9(3)"):
        return
    if given.flag("held_sideways"):
        return
    slender = f"slender for its {'span' if is_long else 'depth'}"
    advice = "Give held_sideways: true if a floor holds it along its length."
    if member.A_s is None:
        s.warn("A beam with a width of ", b, f" is {slender}. {advice}", ref="§5.9(3)")
    else:
        needs = f"The beam is {slender}. {advice}"
        s.open_check("lateral_stability", "Lateral stability", needs=needs, ref="§5.9(3)")
