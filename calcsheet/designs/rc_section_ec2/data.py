"""The opening of the sheet: what it rests on, the section, its bars and its materials."""

from dataclasses import dataclass

from calcsheet.codes.bars import bar_area
from calcsheet.codes.ec2 import detailing
from calcsheet.codes.ec2.materials import Materials
from calcsheet.codes.ec2.section import ConcreteSection, Flange, b_eff, l_0_span
from calcsheet.designs import ec2_inputs
from calcsheet.figures.sections import BarLayer, bar_layer, cross_section
from calcsheet.methods import Given, Tracer
from calcsheet.trace.expr import Expr
from calcsheet.trace.recording.drafts import is_true


@dataclass(frozen=True, eq=False)
class Member:
    """`outline` has the whole flange; `section` has only what is effective in compression."""

    materials: Materials
    outline: ConcreteSection
    section: ConcreteSection
    hogging: bool
    slab: bool
    A_s: Expr | None
    A_s2: Expr | None

    @property
    def is_strip(self) -> bool:
        """A solid slab has no side faces, whereas a rib needs cover to its own."""
        return self.slab and self.outline.flange is None


def notes(s: Tracer, given: Given) -> None:
    s.reference("EN 1992-1-1:2004, Eurocode 2: Design of concrete structures, Part 1-1.")
    s.assume("The concrete is of normal weight, the bars are ribbed, and any links are vertical.")
    s.assume("The section bends about one axis, with no axial force or torsion.")
    s.assume("The limit on x/d suits any redistribution of moments in the analysis (§5.5).")
    s.assume("National parameters that are not listed as data have their recommended values.")
    if given.has("bar") and not given.has("link") and given.choice("member") == "beam":
        s.assume("No link size is given, so the cover is to the main bars and must include links.")
    deep = "" if given.has("L") else ", and whether the member is a deep beam"
    s.not_checked(f"The analysis that gave the forces{deep}.")
    s.not_checked("Anchorage, laps and curtailment, with the shift of the moment curve (§9.2.1.3).")
    s.not_checked("Cover for durability and fire; punching; fatigue.")
    s.not_checked("Stresses under characteristic load (§7.2), and steel for restraint (§7.3.2).")


def optional(given: Given, name: str) -> Expr | None:
    return given.quantity(name) if given.has(name) else None


def to_bars(given: Given) -> Expr:
    """The formula for the cover to the longitudinal bars."""
    cover = given.quantity("cover")
    return cover + given.quantity("link") if given.has("link") else cover


def record(s: Tracer, given: Given) -> Member:
    s.heading("Data")
    s.heading("Section", 2)
    slab = given.choice("member") == "slab"
    b, h = given.quantity("b"), given.quantity("h")
    flange = Flange(given.quantity("b_f"), given.quantity("h_f")) if given.has("b_f") else None
    if flange:
        given.quantity("flange_sides")
    d, d_2 = optional(given, "d"), optional(given, "d_2")
    s.heading("Forces", 2)
    hogging = given.choice("moment") == "hogging"
    for name in ("M_Ed", "V_Ed", "M_qp"):
        optional(given, name)
    s.heading("Materials", 2)
    materials = ec2_inputs.record_materials(s, given)
    A_s = A_s2 = None
    if given.has("bar") or given.has("A_s_prov") or given.has("link_spacing"):
        s.heading("Reinforcement", 2)
        A_s, A_s2 = _areas(s, given)
    d, d_2 = _depths(s, given, h, d, d_2)
    if flange and not hogging and is_true(flange.h >= d):
        given.refuse("h_f", "must be less than the effective depth. Enter a rectangular section.")
    outline = ConcreteSection(b, h, d, d_2, flange)
    section = ConcreteSection(
        b, h, d, d_2, _effective(s, given, flange) if flange and not hogging else None
    )
    member = Member(materials, outline, section, hogging, slab, A_s, A_s2)
    if given.has("bar"):
        _draw(s, given, member)
    return member


def _effective(s: Tracer, given: Given, flange: Flange) -> Flange:
    """The distance to the next web is not known, so the flange is taken to end at b_f."""
    if not given.has("L"):
        s.assume("All of the flange is effective (§5.3.2.1). No span is given to limit its width.")
        return flange
    s.heading("Effective flange", 2)
    ends = {"simply-supported": 0, "end-span": 1}.get(given.choice("system"), 2)
    l_0 = l_0_span(s, given.quantity("L"), ends)
    b, sides = given.quantity("b"), given.quantity("flange_sides")
    b_i = s.calc("b_i", (flange.b - b) / sides, "mm", "Outstand of the flange")
    return Flange(b_eff(s, b, b_i, l_0, given.count("flange_sides")), flange.h)


def _areas(s: Tracer, given: Given) -> tuple[Expr | None, Expr | None]:
    for name in ("cover", "link", "link_spacing"):
        optional(given, name)
    if given.has("link_spacing"):
        given.quantity("legs")
    A_s, A_s2 = optional(given, "A_s_prov"), optional(given, "A_s2_prov")
    if given.has("bar"):
        bar, n = given.quantity("bar"), given.quantity("n_bars")
        if given.has("n_bars_inner"):
            if given.count("n_bars_inner") > given.count("n_bars"):
                given.refuse("n_bars_inner", "must be at most n_bars: each bar sits over another.")
            n = n + given.quantity("n_bars_inner")
        A_s = s.calc("A_s_prov", n * bar_area(s, bar), "mm2", "Tension steel provided")
        detailing.s_min(s, bar, given.quantity("d_g"))
    if given.has("bar_2"):
        bar, n = given.quantity("bar_2"), given.quantity("n_bars_2")
        area = n * bar_area(s, bar, "a_s2")
        A_s2 = s.calc("A_s2_prov", area, "mm2", "Compression steel provided")
    return A_s, A_s2


def _depths(
    s: Tracer, given: Given, h: Expr, d: Expr | None, d_2: Expr | None
) -> tuple[Expr, Expr | None]:
    """A depth that is given must not flatter the bars that are given with it."""
    if given.has("bar"):
        bar = given.quantity("bar")
        depth = h - given.quantity("cover")
        depth = (depth - given.quantity("link") if given.has("link") else depth) - bar / 2
        if (inner := optional(given, "n_bars_inner")) is not None:
            depth = depth - inner / (given.quantity("n_bars") + inner) * (bar + s["s_min"])
        if is_true(depth <= bar):
            given.refuse("cover", "leaves no effective depth with these bars. Check it against h.")
        if d is None:
            d = s.calc("d", depth, "mm", "Effective depth")
        else:
            s.check("effective_depth", d <= depth, "The bars reach this depth", utilisation=False)
    elif d is not None and given.has("cover"):
        text = "The effective depth lies inside the cover"
        s.check("effective_depth", d < h - to_bars(given), text, utilisation=False)
    assert d is not None
    if given.has("bar_2"):
        depth = to_bars(given) + given.quantity("bar_2") / 2
        if d_2 is None:
            d_2 = s.calc("d_2", depth, "mm", "Depth to the compression steel")
        else:
            text = "The compression bars are this near the face"
            s.check("compression_bar_depth", d_2 >= depth, text, utilisation=False)
    elif d_2 is not None and given.has("cover"):
        text = "The compression steel lies inside the cover"
        s.check("compression_bar_depth", d_2 > to_bars(given), text, utilisation=False)
    if d_2 is None and given.has("A_s2_prov"):
        given.refuse("d_2", "is missing, and is needed with A_s2_prov.")
    if d_2 is not None and is_true(d_2 >= d):
        reason = "puts the compression steel no nearer the compressed face than the tension steel."
        given.refuse("d_2" if given.has("d_2") else "bar_2", reason)
    return d, d_2


def _draw(s: Tracer, given: Given, member: Member) -> None:
    def layers(bar: str, *counts: str) -> list[BarLayer]:
        present = filter(given.has, counts)
        return [bar_layer(given.quantity(bar), count=given.quantity(n)) for n in present]

    tension, compression = layers("bar", "n_bars", "n_bars_inner"), layers("bar_2", "n_bars_2")
    outline, flange = member.outline, member.outline.flange
    drawing = cross_section(
        b=outline.b,
        h=outline.h,
        d=outline.d,
        b_f=flange.b if flange else None,
        h_f=flange.h if flange else None,
        cover=given.quantity("cover"),
        top=tension if member.hogging else compression,
        bottom=compression if member.hogging else tension,
        layer_gap=s["s_min"],
        link=optional(given, "link"),
        link_spacing=optional(given, "link_spacing"),
        legs=given.quantity("legs") if given.has("link_spacing") else 2,
        hogging=member.hogging,
    )
    one_sided = flange and given.count("flange_sides") == 1
    s.figure(drawing, f"Cross-section{', with its flange drawn centred' if one_sided else ''}.")
