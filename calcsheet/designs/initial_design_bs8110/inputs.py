"""The method's inputs."""

from calcsheet.inputs.declarations import Declaration
from calcsheet.inputs.values import shown
from calcsheet.methods import (
    Choice,
    Count,
    Flag,
    Group,
    Quantity,
    Rule,
    Series,
    When,
    less_than,
    needed_with,
)
from calcsheet.quantities import Value
from calcsheet.trace.arithmetic import holds
from calcsheet.trace.floats import equal

SOLID = ("one-way-slab", "two-way-slab", "flat-slab")
RIBBED = ("ribbed-slab", "two-way-ribbed-slab", "coffered-slab")
PANELS = ("two-way-slab", "two-way-ribbed-slab")
ON_COLUMNS = ("flat-slab", "coffered-slab")
ONE_WAY = ("beam", "one-way-slab", "ribbed-slab")


def _for(*members: str) -> When:
    return When("member", members)


_BEAM, _SLABS, _RIBS = _for("beam"), _for(*SOLID, *RIBBED), _for(*RIBBED)
_COLUMNS, _PANELS = _for(*ON_COLUMNS), _for(*PANELS)
_WEBS = _for("beam", *RIBBED)


def _span(name: str, meaning: str, when: When | None = None) -> Quantity:
    return Quantity(
        name, meaning, "m", at_most="50 m", plausible=("1 m", "15 m"), example="6 m", when=when
    )


def _point_loads(unit: str, member: str) -> tuple[Quantity, ...]:
    return tuple(
        Quantity(name, meaning, unit, sign="non-negative", optional=True, when=_for(member))
        for name, meaning in (
            ("G_k", "Dead load at the centre of each span"),
            ("Q_k", "Imposed load at the centre of each span"),
        )
    )


# fmt: off
INPUTS: tuple[Declaration, ...] = (
    Choice("member", "Kind of member", ("beam", *SOLID, *RIBBED), example="beam"),
    Choice("analysis", "Source of the moments", ("table-6", "elastic"), default="table-6",
           example="elastic", when=_for("beam", *SOLID, "coffered-slab")),
    Series("spans", "Spans, in order", _span("L", "Span"), at_most=20, when=_for(*ONE_WAY)),
    Series("spans", "Spans across which a long panel is continuous, in order", _span("L", "Span"),
           at_most=20, optional=True, when=_for("two-way-slab")),
    _span("l_x", "Shorter span", _PANELS),
    _span("l_y", "Longer span", _PANELS),
    Flag("continuous", "The panel is continuous over a long edge", default="no", when=_PANELS),
    Series("spans_x", "Spans between columns along x", _span("L_x", "Span along x,"),
           at_least=2, at_most=20, when=_COLUMNS),
    Series("spans_y", "Spans between columns along y", _span("L_y", "Span along y,"),
           at_least=2, at_most=20, when=_COLUMNS),
    Group("column", "Internal column", (
        Quantity("b", "Side of the column along x", "mm", plausible=("200 mm", "1500 mm")),
        Quantity("h", "Side of the column along y", "mm", plausible=("200 mm", "1500 mm")),
    ), when=_COLUMNS),
    Quantity("edge_column", "Least side of the edge and corner columns", "mm", optional=True,
             plausible=("200 mm", "1500 mm"), symbol="b_edge", when=_COLUMNS),
    Quantity("solid", "Side of the solid square around a column", "m", optional=True,
             plausible=("1 m", "6 m"), symbol="l_solid", when=_for("coffered-slab")),
    Quantity("g_k", "Dead load, with self-weight", "kN/m", optional=True,
             plausible=("2 kN/m", "200 kN/m"), example="25 kN/m", when=_BEAM),
    Quantity("g_k", "Dead load, with self-weight", "kN/m2", optional=True,
             plausible=("2 kN/m2", "25 kN/m2"), when=_SLABS),
    *(Quantity("finishes", "Dead load other than self-weight", unit, sign="non-negative",
               optional=True, plausible=(f"0 {unit}", f"{most} {unit}"), symbol="g_fin", when=when)
      for unit, most, when in (("kN/m", 200, _BEAM), ("kN/m2", 15, _SLABS))),
    Quantity("q_k", "Imposed load", "kN/m", sign="non-negative", plausible=("0 kN/m", "200 kN/m"),
             example="15 kN/m", when=_BEAM),
    Quantity("q_k", "Imposed load", "kN/m2", sign="non-negative",
             plausible=("0 kN/m2", "20 kN/m2"), when=_SLABS),
    *_point_loads("kN", "beam"),
    *_point_loads("kN/m", "one-way-slab"),
    Quantity("f_cu", "Cube strength of the concrete", "MPa", at_least="20 MPa", at_most="80 MPa",
             plausible=("25 MPa", "60 MPa"), example="30 MPa"),
    Quantity("f_y", "Yield strength of the bars", "MPa", at_least="250 MPa", at_most="550 MPa",
             warn_above="500 MPa", example="460 MPa"),
    Quantity("f_yv", "Yield strength of the links, if not f_y", "MPa", optional=True,
             at_least="250 MPa", at_most="550 MPa", when=_WEBS),
    Quantity("b", "Width of the web", "mm", plausible=("150 mm", "2000 mm"), example="300 mm",
             when=_BEAM),
    Quantity("b", "Width of a rib", "mm", plausible=("100 mm", "400 mm"), when=_RIBS),
    Quantity("h", "Overall depth", "mm", at_most="3000 mm", plausible=("100 mm", "1500 mm"),
             example="500 mm"),
    Quantity("d", "Effective depth", "mm", plausible=("70 mm", "1450 mm"), example="450 mm"),
    Quantity("d_2", "Depth to the compression steel", "mm", optional=True,
             plausible=("20 mm", "150 mm"), when=_for("beam", *SOLID)),
    Quantity("c", "Spacing of the ribs", "mm", at_most="1500 mm", plausible=("400 mm", "1500 mm"),
             when=_RIBS),
    Quantity("b_f", "Width of the top flange", "mm", optional=True, when=_BEAM),
    Quantity("h_f", "Thickness of the flange", "mm", optional=True,
             plausible=("50 mm", "400 mm"), when=_BEAM),
    Quantity("h_f", "Thickness of the topping", "mm", plausible=("50 mm", "200 mm"), when=_RIBS),
    Quantity("restraint", "Clear distance between lateral restraints", "m", sign="non-negative",
             optional=True, symbol="L_r", when=_BEAM),
    Flag("blocks", "Permanent structural blocks between the ribs", default="no", when=_RIBS),
    Quantity("cover", "Cover to the links", "mm", default="25 mm", at_least="15 mm",
             plausible=("20 mm", "75 mm"), symbol="c_nom", when=_BEAM),
    Quantity("cover", "Cover to the outermost steel", "mm", optional=True, at_least="15 mm",
             plausible=("15 mm", "75 mm"), symbol="c_nom", when=_SLABS),
    Quantity("link", "Size of the links", "mm", default="8 mm", at_least="6 mm", at_most="20 mm",
             symbol="phi_link", when=_BEAM),
    Quantity("link", "Size of the links, if any", "mm", sign="non-negative", default="0 mm",
             at_most="20 mm", symbol="phi_link", when=_RIBS),
    Count("legs", "Legs of a link", optional=True, at_least=2, at_most=20, symbol="n_legs",
          when=_WEBS),
    Quantity("aggregate", "Size of the coarse aggregate", "mm", default="20 mm", at_most="40 mm",
             symbol="h_agg", when=_WEBS),
    Quantity("bar", "Size of the main bars", "mm", optional=True, at_least="10 mm",
             at_most="50 mm", symbol="phi"),
    Quantity("gamma_G", "Partial factor for dead load", default="1.4", at_least="1", at_most="3",
             warn_below="1.4"),
    Quantity("gamma_Q", "Partial factor for imposed load", default="1.6", at_least="1",
             at_most="3", warn_below="1.6"),
    Quantity("gamma_G_min", "Factor for dead load on unloaded spans", default="1.0",
             at_least="0.8", at_most="3", warn_above="1.0", when=When("analysis", ("elastic",))),
    Quantity("gamma_m", "Partial factor for shear without links", default="1.25", at_least="1",
             at_most="3", warn_below="1.25"),
    Quantity("k_u", "Slab depths added to the perimeter (unverified)", default="9", at_most="12",
             warn_above="9", when=_COLUMNS),
    Quantity("v_limit", "Limit on punching stress (unverified)", "MPa", default="0.6 MPa",
             at_most="2 MPa", plausible=("0.4 MPa", "1 MPa"), warn_above="0.6 MPa", when=_COLUMNS),
)
# fmt: on


def _takes_point_loads(load: Value | None, member: str) -> str | None:
    if load is None or member in ("beam", "one-way-slab"):
        return None
    return f"a {member} takes only uniform load. Design the strip under this load as a beam."


def _one_dead_load(finishes: Value | None, g_k: Value | None) -> str | None:
    if finishes is None or g_k is None:
        return None
    return "cannot be given with g_k, which is the whole dead load. Remove one of them."


def _has_the_panel(spans: tuple[Value, ...] | None, l_x: Value | None, member: str) -> str | None:
    if member != "two-way-slab" or not spans or not l_x or any(equal(L.si, l_x.si) for L in spans):
        return None
    return f"must include the panel's own shorter span, l_x ({shown(l_x)})."


def _flange_is_whole(b_f: Value | None, h_f: Value | None, member: str) -> str | None:
    return "is missing, and is needed with h_f." if member == "beam" and h_f and not b_f else None


def _not_deep(spans: tuple[Value, ...] | Value | None, d: Value) -> str | None:
    for L in (spans,) if isinstance(spans, Value) else spans or ():
        if holds("lt", L.si, 2 * d.si):
            return (
                f"{shown(L)} is less than twice the effective depth, which makes a deep beam. "
                "This method does not cover those. Check the units of both."
            )
    return None


def _within_half_a_span(side: str, *lines: str, advice: str = "Check the units of both.") -> Rule:
    def test(length: Value | None, *spans: tuple[Value, ...] | None) -> str | None:
        if length and any(holds("gt", length.si, L.si / 2) for line in spans for L in line or ()):
            return f"{shown(length)} is more than half of a span. {advice}"
        return None

    return Rule((side, *lines), test)


RULES = (
    less_than("d", "h", "The bars lie inside the section."),
    less_than("d_2", "d", "It is measured from the compression face."),
    less_than("h_f", "h", "A section that is all flange is a solid one."),
    less_than("b", "b_f", "The flange's width includes the web.", or_equal=True),
    less_than("b", "c", "The spacing is from centre to centre."),
    less_than("l_x", "l_y", "Swap the two.", or_equal=True),
    less_than("gamma_G_min", "gamma_G", "It is the lower of the two factors.", or_equal=True),
    needed_with("h_f", "b_f"),
    Rule(("b_f", "h_f", "member"), _flange_is_whole),
    Rule(("finishes", "g_k"), _one_dead_load),
    Rule(("G_k", "member"), _takes_point_loads),
    Rule(("Q_k", "member"), _takes_point_loads),
    Rule(("spans", "l_x", "member"), _has_the_panel),
    *(Rule((name, "d"), _not_deep) for name in ("spans", "spans_x", "spans_y", "l_x")),
    _within_half_a_span("column.b", "spans_x"),
    _within_half_a_span("column.h", "spans_y"),
    _within_half_a_span("edge_column", "spans_x", "spans_y"),
    _within_half_a_span("solid", "spans_x", "spans_y", advice="Make it smaller, or use flat-slab."),
)
