"""Each kind of member: where its moments come from, and which sections are designed."""

from collections.abc import Callable

from calcsheet.codes.bs8110 import moments, shear
from calcsheet.codes.bs8110.bending import per_width
from calcsheet.designs.initial_design_bs8110 import columns, deflection, forces, steel, webs
from calcsheet.designs.initial_design_bs8110.data import MemberSection
from calcsheet.designs.initial_design_bs8110.steel import DesignPoint
from calcsheet.methods import Given, Tracer
from calcsheet.trace.expr import Expr
from calcsheet.trace.functions import maximum, minimum


def _continuous(s: Tracer, given: Given, section: MemberSection) -> None:
    s.heading("Moments and shear")
    spans = given.quantities("spans")
    if not forces.can_analyse(s, given, {"": spans}):
        return
    found = forces.continuous(s, given, spans, section.b)
    shortest = minimum(*spans)
    l_z = shortest if found.support is None else 0.7 * shortest
    places = [DesignPoint("_span", "at midspan", found.span, l_z)]
    if found.support is not None:
        places.insert(0, DesignPoint("_support", "at the supports", found.support, None))
    L = maximum(*spans) if given.choice("analysis") == "elastic" else s["L"]
    _design(s, given, section, places, found, L)


def _simple(s: Tracer, given: Given, section: MemberSection, L: Expr) -> None:
    found = forces.simply_supported(s, L, section.b_f)
    _design(s, given, section, [DesignPoint("", "at midspan", found.span, L)], found, L)


def _design(
    s: Tracer,
    given: Given,
    section: MemberSection,
    places: list[DesignPoint],
    found: forces.DesignForces,
    L: Expr,
    *,
    crossing: bool = False,
) -> None:
    """The last of the `places` is the one that sags."""
    steels = steel.design(s, given, section, places, crossing=crossing)
    if section.kind == "slab" and not crossing:
        s.text("Across the span, provide distribution steel of ", s["A_min"], ".")
    simple = found.support is None
    if places[-1].tag in steels:
        span = deflection.SaggingSpan(L, found.span, steels[places[-1].tag])
        deflection.verify(s, section, {"": span}, continuous=not simple)
    assert found.shear is not None
    s.heading("Shear")
    v_max = shear.v_max(s, s["f_cu"])
    webs.verify(s, given, section, found.shear, v_max, steels.values(), simple=simple)


def _ribbed(s: Tracer, given: Given, section: MemberSection) -> None:
    s.heading("Moment and shear")
    _simple(s, given, section, forces.longest(s, given.quantities("spans")))


def _panel(s: Tracer, given: Given, section: MemberSection) -> None:
    s.heading("Action of the panel")
    if moments.spans_two_ways(s, s["l_x"], s["l_y"]):
        _two_way(s, given, section)
    elif section.kind == "slab" and given.has("spans"):
        _continuous(s, given, section)
    else:
        _simple(s, given, section, s["l_x"])


def _two_way(s: Tracer, given: Given, section: MemberSection) -> None:
    s.assume("The panel has stiff supports on all four sides, and its corners are held down.")
    s.not_checked("Torsion steel at the corners, and top steel at edges taken as simply supported.")
    l_x, l_y, c = s["l_x"], s["l_y"], section.b_f
    continuous, unit = given.flag("continuous"), per_width("kNm", c)
    w, each = (s["w"], "") if c is None else (s["w"] * c, " on one rib")
    mean, text = moments.two_way_moment(w, l_x, l_y), f"Average moment{each}, each way"
    M = s.calc("M", mean, unit, text, ref="§3.7.7", output=True)
    places, support = list[DesignPoint](), None
    if continuous:
        moment = moments.peak_moment(s, "support", w, l_x, l_y)
        support = s.calc("M_support", moment, unit, "Moment at a continuous edge", output=True)
        places.append(DesignPoint("_support", "at continuous edges", support, None))
    moment = moments.peak_moment(s, "span" if continuous else "simple", w, l_x, l_y)
    peak = s.calc("M_peak", moment, unit, "Greatest midspan moment")
    places.append(DesignPoint("", "each way", M, 0.7 * l_x, peak))
    force, text = moments.panel_shear(w, l_x, continuous), f"Shear force{each}, at most"
    V = s.calc("V", force, per_width("kN", c), text, ref="BS Table 3.15")
    _design(s, given, section, places, forces.DesignForces(support, peak, V), l_x, crossing=True)


DESIGNS: dict[str, Callable[[Tracer, Given, MemberSection], None]] = {
    "beam": _continuous,
    "one-way-slab": _continuous,
    "two-way-slab": _panel,
    "flat-slab": columns.design,
    "ribbed-slab": _ribbed,
    "two-way-ribbed-slab": _panel,
    "coffered-slab": columns.design,
}
