"""Flat and coffered slabs: the strips over and between the columns."""

from collections.abc import Mapping

from calcsheet.codes.bs8110 import bending
from calcsheet.designs.initial_design_bs8110 import deflection, forces, punching, steel, webs
from calcsheet.designs.initial_design_bs8110.data import MemberSection
from calcsheet.designs.initial_design_bs8110.steel import DesignPoint, SteelProvided
from calcsheet.methods import Given, Tracer
from calcsheet.trace.expr import Expr
from calcsheet.trace.functions import floor, maximum, minimum
from calcsheet.trace.recording.drafts import is_true


def design(s: Tracer, given: Given, section: MemberSection) -> None:
    """Designs a slab on columns: its moments, bars, deflection and punching."""
    s.heading("Moments")
    lines = {f"_{axis}": given.quantities(f"spans_{axis}") for axis in "xy"}
    if not forces.can_analyse(s, given, lines):
        punching.verify(s, given, section, [])
        return
    s.assume("The column strips are half as wide as the shorter side of the panel.")
    s.not_checked("Less steel for the middle strips: until designed, they take the same bars.")
    places, solid = list[DesignPoint](), list[DesignPoint]()
    c, sagging, widths = section.b_f, dict[str, DesignPoint](), dict[str, Expr | None]()
    for (tag, spans), across in zip(lines.items(), reversed(lines.values()), strict=True):
        s.heading(f"Along {tag[1:]}", 2)
        found = forces.continuous(s, given, spans, None, tag)
        assert found.support is not None
        k = widths[tag] = _width_ratio(s, maximum(*spans), maximum(*across), tag)
        top = _strip(s, found.support, tag, "support", "at the supports")
        top = _in_narrow_strip(s, top, 1.5, k, found.support)
        if c is None:
            places += [top, _strip(s, found.span, tag, "span", "at midspan")]
        else:
            solid.append(top)
            places += _ribs(s, found.span, c, 0.7 * minimum(*spans), tag)
        mean = found.span if c is None else places[-2].M
        sagging[tag] = places[-1] = _in_narrow_strip(s, places[-1], 1.1, k, mean)
    bottom = tops = steel.design(s, given, section, places, crossing=True)
    if solid:
        slab = MemberSection("slab", section.h, section.d)
        with s.scope("top"):
            title = "Top steel in the solid areas"
            tops = steel.design(s, given, slab, solid, crossing=True, title=title)
    longest = {
        tag: deflection.SaggingSpan(maximum(*lines[tag]), place.greatest, bottom[place.tag])
        for tag, place in sagging.items()
        if place.tag in bottom
    }
    if longest:
        deflection.verify(s, section, longest, continuous=True)
    punching.verify(s, given, section, [tops[f"{tag}_support_col"].area for tag in lines])
    if solid:
        _beside_the_solid(s, given, section, lines, widths, bottom)


def _width_ratio(s: Tracer, span: Expr, width: Expr, tag: str) -> Expr | None:
    """None unless the panel is wider than its span, which then sets the width of the strips."""
    if is_true(width <= span):
        return None
    ratio = maximum(width / span, 1)
    return s.calc(f"k_width{tag}", ratio, None, "Width of the panel over its span")


def _in_narrow_strip(
    s: Tracer, place: DesignPoint, share: float, k: Expr | None, mean: Expr
) -> DesignPoint:
    """The code gives a column strip 75 % or 55 % of the panel's moment: `share` is twice that."""
    unit, ref = "kNm" if place.l_z is not None else "kNm/m", "BS Fig. 3.12, Table 3.18"
    text, yes, no = f"Narrow strip {place.where}", "Its moment is greater.", "The moment stands."
    if k is None or not s.decide(share * k * mean > place.M, text, yes=yes, no=no, ref=ref):
        return place
    text = "Greatest moment, as the strip is narrow"
    return place._replace(peak=s.calc(f"M_peak{place.tag}", share * k * mean, unit, text, ref=ref))


def _strip(s: Tracer, M: Expr, tag: str, end: str, where: str) -> DesignPoint:
    name, text = f"{tag}_{end}_col", f"Column strip {where}"
    strip = s.calc(f"M{name}", 1.5 * M, "kNm/m", text, ref="§3.7.7", output=True)
    return DesignPoint(name, f"{where} along {tag[1:]}", strip, None)


def _ribs(s: Tracer, M: Expr, c: Expr, l_z: Expr, tag: str) -> list[DesignPoint]:
    rib = s.calc(f"M{tag}_rib", M * c, "kNm", "Average midspan moment on a rib", ref="§3.7.7")
    text = "Rib in a column strip"
    strip = s.calc(f"M{tag}_col", 1.15 * rib, "kNm", text, ref="§3.7.7", output=True)
    return [
        DesignPoint(f"{tag}_rib", f"in an average {tag[1:]} rib", rib, l_z),
        DesignPoint(f"{tag}_col", f"in a column-strip {tag[1:]} rib", strip, l_z),
    ]


def _beside_the_solid(
    s: Tracer,
    given: Given,
    section: MemberSection,
    lines: Mapping[str, list[Expr]],
    widths: Mapping[str, Expr | None],
    steels: Mapping[str, SteelProvided],
) -> None:
    s.heading("Ribs beside the solid area")
    if not given.has("solid"):
        needs = "Give solid, the side of the solid square around each column."
        s.open_check("rib_shear", "Shear and hogging in the ribs", needs=needs, ref="BS 3.6.4")
        return
    solid, c, d = given.quantity("solid"), s["c"], section.d
    edge = [s["edge_column"]] if given.has("edge_column") else []
    holds_it = solid >= maximum(s["b_col"], s["h_col"], *edge) + 3 * d
    s.check("solid_area", holds_it, "Solid out to the punching perimeter", utilisation=False)
    M_u = bending.M_u(s, s["f_cu"], section.b, d)
    # The moment falls away most slowly in the shortest span, under its least load.
    w = s["w_min" if given.choice("analysis") == "elastic" else "w"]
    strip = minimum(*(maximum(*spans) for spans in lines.values())) / 2
    yes = "Some lie in the outer half of the column strip, which takes a third of its moment."
    no = "They lie in the middle strip, which takes a quarter of the panel's moment."
    text, ref = "Ribs that pass the solid area", "BS Table 3.18, 3.7.3.1"
    in_strip = s.decide(solid + c < strip, text, yes=yes, no=no, ref=ref)
    for tag, spans in lines.items():
        fall, text = w * solid * (2 * minimum(*spans) - solid) / 8, "Fall in moment from the column"
        moment = s[f"M{tag}_support"] - s.calc(f"Delta_M{tag}", fall, "kNm/m", text)
        moment = 1.5 * moment * c if (k := widths[tag]) is None else 1.5 * k * moment * c
        moment = s.calc(f"M{tag}_edge", moment, "kNm", "Hogging in a rib at the solid area")
        # Ribs that miss the solid area cross the line of columns, where the moment has not fallen.
        line = s[f"M{tag}_support"] * c
        line = (line if k is None else k * line) if in_strip else 0.5 * line
        line = s.calc(f"M{tag}_line", line, "kNm", "Hogging in a rib on the line of columns")
        text = f"Hogging in a rib along {tag[1:]}"
        s.check(f"rib_hogging{tag}", maximum(moment, line) <= M_u, text)
    V = s.calc("V", _rib_shear(s, given, solid, c), "kN", "Shear force on one rib")
    webs.verify(s, given, section, V, s["v_max"], steels.values(), id="rib_shear")


def _rib_shear(s: Tracer, given: Given, solid: Expr, c: Expr) -> Expr:
    """The greatest at any column. The slab's edge cuts a solid area short, so it has fewer ribs."""
    ribs = s.calc("n_ribs", 4 * maximum(floor(solid / c), 1), None, "Ribs that meet the solid area")
    w = s["w"]
    internal = 1.25 * w * (s["A_col"] - solid**2) / ribs
    if not given.has("edge_column"):
        return internal
    text = "Reach of a solid area from the slab's edge"
    reach = s.calc("l_reach", (solid + s["edge_column"]) / 2, "m", text)
    shears = [s.calc("V_rib_internal", internal, "kN", "On a rib at an internal column")]
    for place, where, own, sides in (
        ("edge", "an edge", 1.4 * w * solid * reach, solid + 2 * reach),
        ("corner", "a corner", 1.25 * w * reach**2, 2 * reach),
    ):
        force = (s[f"V_{place}"] - own) / (ribs * sides / (4 * solid))
        shears.append(s.calc(f"V_rib_{place}", force, "kN", f"On a rib at {where} column"))
    return maximum(*shears)
