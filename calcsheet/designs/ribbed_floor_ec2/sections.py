"""The steps for one section or one span, with the bars that it really has."""

from dataclasses import dataclass, replace

from calcsheet.codes.bars import bar_area
from calcsheet.codes.ec2 import bending, deflection, detailing, shear
from calcsheet.codes.ec2.section import ConcreteSection, Flange, b_eff, l_0_span
from calcsheet.codes.special_cases import special_case
from calcsheet.designs.ribbed_floor_ec2 import places
from calcsheet.designs.ribbed_floor_ec2.analysis import Line
from calcsheet.designs.ribbed_floor_ec2.member import Face, FloorMember
from calcsheet.designs.ribbed_floor_ec2.places import BarSection, continuous_ends
from calcsheet.methods import Tracer
from calcsheet.trace.expr import Expr
from calcsheet.trace.functions import ceil, floor, maximum, minimum, quantity, sqrt, total
from calcsheet.trace.recording.drafts import detached, draft, is_true

_SYSTEMS = ("simply-supported", "end-span", "interior-span")


@dataclass(frozen=True, eq=False)
class Findings:
    """The results of verifying a section or span. `ratio` is None if it could not be finished.

    `compressed` tells that the tension bars yield only with the help of the opposite ones.
    """

    values: dict[str, Expr]
    ratio: float | None
    compressed: bool = False


@dataclass(frozen=True, eq=False)
class Designed:
    """The steel that the largest sagging moment needs, and its span, with one layer of bars."""

    line: Line
    span: int
    shape: ConcreteSection
    steel: bending.BendingSteel


def _outcome(ratio: float | None, **values: Expr) -> Findings:
    return Findings({name: detached(value) for name, value in values.items()}, ratio)


def depth(s: Tracer, member: FloorMember, bars: int) -> Expr:
    """The effective depth to the centroid of that many bars."""
    inner = member.layers(bars)[1:]
    if not inner:
        return member.d
    moments = total(quantity(n) * k if k > 1 else n for k, n in enumerate(inner, 1))
    lost = moments / bars * (member.bar + member.gap)
    layers = " + ".join(map(str, member.layers(bars)))
    return s.calc("d_real", member.d - lost, "mm", f"Effective depth, with layers of {layers} bars")


def section(
    s: Tracer, member: FloorMember, line: Line, span: int, face: Face, d: Expr
) -> ConcreteSection:
    """The shape that resists bending: a T for a rib that sags, and otherwise a rectangle."""
    flange = None
    if member.is_rib and face == "bottom":
        l_0 = l_0_span(s, line.spans[span], continuous_ends(line, span))
        flange = Flange(b_eff(s, member.b, s["b_i"], l_0), s["h_f"])
    return ConcreteSection(member.b, member.h, d, member.d_2, flange)


def least_steel(s: Tracer, member: FloorMember, face: Face, d: Expr) -> Expr:
    """The least tension steel allowed in a face."""
    width = s["b_t"] if member.is_rib and face == "top" else member.b
    return detailing.A_s_min(s, member.floor.m, width, d)


def verify_bending(
    s: Tracer, member: FloorMember, place: BarSection, bars: int, opposite: int
) -> Findings:
    """Checks a section's bending. Of the `opposite` face's bars, only the outer layer counts."""
    M_Ed = places.moment(s, place)
    n = s.calc("n", bars, "", "Bars in tension")
    A_s = s.calc("A_s", n * member.a_s, "mm2", "Their area")
    d = depth(s, member, bars)
    shape = section(s, member, place.line, place.span, place.face, d)
    counted = min(opposite, member.per_layer)
    A_s2 = s.calc("A_s2", counted * member.a_s, "mm2", "Outer layer of bars in the other face")
    M_Rd = bending.M_Rd(s, member.floor.m, member.floor.block, shape, A_s, A_s2, elastic=True)
    sense = "Hogging" if place.face == "top" else "Sagging"
    check = s.check("bending", M_Ed <= M_Rd, f"{sense} moment", ref="§6.1")
    least = least_steel(s, member, place.face, d)
    text = f"Minimum {place.face} steel"
    s.check("minimum_steel", least <= A_s, text, ref="§9.2.1.1(1)", utilisation=False)
    if place.at_support:
        _verify_reach(s, member, place, M_Ed / M_Rd)
    outcome = _outcome(check.utilisation, M_Ed=M_Ed, A_s=A_s, d=d, M_Rd=M_Rd)
    return replace(outcome, compressed="sigma_s2_y" in s)


def _verify_reach(s: Tracer, member: FloorMember, place: BarSection, used: Expr) -> None:
    """A short end span may end before the top bars over its inner support are anchored."""
    spans, full = place.line.spans, member.anchorage.top_length
    ends = [spans[0]] * (place.span == 1) + [spans[-1]] * (place.span == len(spans) - 1)
    text, outcome = "Short end span", "The top bars' anchorage is checked."
    if not ends or not special_case(s, (L := minimum(*ends)) < full, text, outcome, "§8.4.4"):
        return
    length = maximum(used * full, 0.3 * full, 10 * member.bond_size)
    needed = s.calc("l_b_top", length, "mm", "Anchorage that the top bars need", ref="§8.4.4")
    room = s.calc("l_end", L + member.bend, "mm", "Their length in the end span, with the bend")
    if not s.check("top_anchorage", needed <= room, "Anchorage of the top bars").passed:
        s.text("The end span is too short to anchor these bars. Use smaller or more bars.")


def _design_shear(s: Tracer, line: Line, span: int, d: Expr) -> Expr:
    """A rib just beyond d from a support can add more than the even load over that length."""
    spacing, outcome = s["rib.spacing"], "Their loads count as separate ones."
    if line.rib_load is None or not special_case(
        s, spacing > 2 * d, "Ribs far apart", outcome, "§6.2.1(8)"
    ):
        return line.beam.result("V_Ed", "shear", "kN", "Design shear force", span=span + 1)
    even = line.beam.result("V_even", "shear", "kN", "With even loads", span=span + 1)
    text = "Design shear force, allowing for separate ribs"
    return s.calc("V_Ed", even + line.rib_load * (0.5 - d / spacing), "kN", text)


def _with_links(s: Tracer, member: FloorMember, truss: shear.Truss, A_sw: Expr) -> Expr:
    """Spare links add resistance only until the strut crushes. It must then be steeper."""
    V_Rd_s = shear.V_Rd_s(s, member.floor.m, truss, A_sw)
    V_max, cot = s["V_Rd_max"], truss.cot_theta
    crushing, yes, no = 2 * V_max / (cot + 1 / cot), "It holds.", "It must be steeper."
    if s.decide(V_Rd_s <= crushing, "Strut at that force", yes=yes, no=no, ref="Exp. 6.9"):
        return V_Rd_s
    text = "Resistance with the steepest strut"
    steepest = s.calc("V_45", minimum(V_Rd_s / cot, V_max), "kN", text)
    force = sqrt(steepest * (2 * V_max - steepest))
    return s.calc(
        "V_Rd", force, "kN", "Resistance of links and strut together", ref="Exp. 6.8, 6.9"
    )


def link_legs(s: Tracer, member: FloorMember, link: Expr, d: Expr) -> Expr:
    """How many legs the links need across the member's width."""
    gaps = ceil((member.b - 2 * member.cover - link) / shear.s_t_max(s, d))
    return s.calc("n_legs", gaps + 1, "", "Legs of the links")


def verify_shear(
    s: Tracer, member: FloorMember, line: Line, span: int, most: int, fewest: int, compressed: bool
) -> Findings:
    """Checks a span's shear, with the depth of its `most` bars and the area of its `fewest`."""
    m, b = member.floor.m, member.b
    d = depth(s, member, most)
    V_Ed = _design_shear(s, line, span, d)
    found = {"V_Ed": V_Ed}

    def without_links() -> Expr:
        A_sl = s.calc("A_sl", fewest * member.a_s, "mm2", "Least tension steel in the span")
        return shear.V_Rd_c(s, m.f_ck, m.gamma_c, b, d, A_sl)

    with draft(s):
        V_Rd = detached(without_links())
    # Where a beam's links carry the shear, the concrete's resistance plays no part.
    needs_links = is_true(V_Ed > V_Rd)
    if member.is_rib or member.floor.all_working or not needs_links:
        V_Rd = without_links()
        needs_links = member.link is not None and shear.needs_links(s, V_Ed, V_Rd)
    if member.link is None:
        if compressed:
            text = "Links to hold the compression steel"
            s.check("held_bars", s["link"] > 0, text, ref="§9.2.1.2(3)", utilisation=False)
        check = s.check("shear", V_Ed <= V_Rd, "Shear, without links", ref="§6.2.2")
        return _outcome(check.utilisation, V_Rd=V_Rd, **found)
    truss, needs = None, []
    if needs_links:
        truss = shear.truss(s, m, b, d, V_Ed, s["cot_theta_max"])
        if truss is None:
            return _outcome(None, V_Rd=s["V_Rd_max"], **found)
        needs.append(shear.A_sw_req(s, m, truss, V_Ed))
    least = shear.A_sw_min(s, m, b)
    legs = link_legs(s, member, member.link, d)
    area = legs * bar_area(s, member.link, "a_sw", "Area of one leg")
    limits = [shear.s_l_max(s, d), area / least, *([15 * member.bar] * compressed)]
    text = "Greatest spacing for detailing" + ", with bars in compression" * compressed
    widest = s.calc("s_lim", minimum(*limits), "mm", text, ref="§9.2.1.2(3)" * compressed)
    chosen = maximum(floor(minimum(widest, *(area / need for need in needs)), "25 mm"), "50 mm")
    spacing = s.calc("s_w", chosen, "mm", "Spacing of the links", output=True)
    s.check("link_spacing", spacing <= widest, "Spacing of the links", utilisation=False)
    if truss:
        V_Rd = _with_links(
            s, member, truss, s.calc("A_sw", area / spacing, "mm2/m", "Links provided")
        )
    check = s.check("shear", V_Ed <= V_Rd, "Shear", ref="§6.2.3" if truss else "§6.2.2")
    return _outcome(check.utilisation, V_Rd=V_Rd, legs=legs, spacing=spacing, **found)


def verify_deflection(
    s: Tracer, member: FloorMember, place: BarSection, bars: int, designed: Designed | None
) -> Findings:
    """Checks a span's span/depth ratio. `place` is its bottom."""
    m, line = member.floor.m, place.line
    steel: bending.BendingSteel | None
    with draft(s):
        as_designed = bars <= member.per_layer and not places.has_few_ribs(s, place)
    if designed and as_designed and (designed.line, designed.span) == (line, place.span):
        shape, steel = designed.shape, replace(designed.steel, A_s=s["A_s_sag"])
    else:
        M_Ed = places.moment(s, place)
        shape = section(s, member, line, place.span, "bottom", depth(s, member, bars))
        steel = bending.required_steel(s, m, member.floor.block, shape, M_Ed)
    if steel is None:
        return _outcome(None)
    A_s = s.calc("A_s", bars * member.a_s, "mm2", "Steel provided")
    L, system = line.spans[place.span], _SYSTEMS[continuous_ends(line, place.span)]
    brittle = member.floor.brittle_partitions
    check = deflection.span_depth(s, m, shape, L, system, steel.A_s, A_s, steel.A_s2, brittle)
    return _outcome(check.utilisation, l_d=s["l_d"], l_d_lim=s["l_d_lim"])


def verify_room(s: Tracer, member: FloorMember, bars: int) -> None:
    """Checks the greatest steel area and the bar spacing, in the face with the most bars."""
    n = s.calc("n_max", bars, "", "Most bars in any face")
    area = member.b * member.h
    if member.is_rib:
        area = area + 2 * s["b_i"] * s["h_f"]
    most = detailing.A_s_max(s, area)
    s.check("maximum_steel", n * member.a_s <= most, "Maximum steel", utilisation=False)
    in_layer = member.layers(bars)[0]
    n = s.calc("n_1", in_layer, "", "Most bars in any layer")
    groups = -(-in_layer // member.bundle)
    if groups == 1:
        condition, text = n * member.bar <= s["b_in"], "Room for the bars"
    else:
        if member.bundle == 1:
            clear = detailing.clear_spacing(s, member.b, member.cover, member.link, member.bar, n)
        else:
            between = (s["b_in"] - n * member.bar) / (ceil(n / 2) - 1)
            clear = s.calc("s_clear", between, "mm", "Clear distance between bundles")
        condition, text = clear >= member.gap, "Clear spacing of the bars"
    if not s.check("bar_spacing", condition, text, ref="§8.2", utilisation=False).passed:
        single = ", let one bar make a layer (least_bars: 1)" * member.is_rib
        bundle = ", bundle them (bundled: true)" * (member.bundle == 1)
        s.text(f"Two bars do not fit side by side. Use smaller bars{bundle}{single} or widen it.")
