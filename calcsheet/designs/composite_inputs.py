"""Inputs that both composite slab methods take. The examples are those of Crisinel's paper."""

from msgspec.structs import replace

from calcsheet.designs.ec2_inputs import DEVIATION
from calcsheet.inputs.declarations import Declaration
from calcsheet.inputs.values import shown
from calcsheet.methods import Choice, Count, Flag, Group, Quantity, Rule, When, less_than
from calcsheet.quantities import Value
from calcsheet.trace.arithmetic import holds

CONTINUOUS = When("analysis", ("continuous",))


def factor(name: str, meaning: str, default: str, when: When | None = None) -> Quantity:
    """Declares a partial factor, which warns if it is given below its default."""
    return Quantity(
        name,
        f"Partial factor for {meaning}",
        default=default,
        at_least="1",
        at_most="3",
        warn_below=default,
        when=when,
    )


def _stud_is_on_the_sheet(a: Value, d_w: Value) -> str | None:
    if holds("ge", a.si, d_w.si / 2):
        return None
    return f"{shown(a)} puts the weld ({shown(d_w)} across) over the end of the sheet."


# fmt: off
SLAB_AND_SHEET: tuple[Declaration, ...] = (
    Quantity("L", "Span", "m", plausible=("1 m", "7 m"), example="2.8 m"),
    Count("spans", "Number of equal spans", default="1", at_most=20, example="3", symbol="n_spans"),
    Quantity("h", "Overall depth of the slab", "mm", at_most="1000 mm",
             plausible=("80 mm", "350 mm"), example="120 mm"),
    Quantity("h_a", "Depth of the sheet", "mm", plausible=("30 mm", "230 mm"), example="55 mm"),
    Quantity("e", "Height of the sheet's centroid above its underside", "mm",
             plausible=("8 mm", "150 mm"), example="27.5 mm"),
    Quantity("b_0", "Mean width of the concrete ribs per unit width", "mm/m", at_most="1000 mm/m",
             plausible=("100 mm/m", "900 mm/m"), example="500 mm/m"),
    Quantity("A_a", "Area of the sheet", "mm2/m", at_most="10000 mm2/m",
             plausible=("600 mm2/m", "3500 mm2/m"), example="1295 mm2/m"),
    Quantity("I_a", "Second moment of area of the sheet", "mm4/m",
             plausible=("0.1e6 mm4/m", "15e6 mm4/m"), example="0.66e6 mm4/m"),
    Quantity("f_y", "Yield strength of the sheet", "MPa", at_most="700 MPa",
             plausible=("220 MPa", "550 MPa"), example="320 MPa"),
    Quantity("E_a", "Modulus of elasticity of the sheet", "MPa", default="210000 MPa",
             at_least="150000 MPa", at_most="250000 MPa", warn_above="210000 MPa"),
    Quantity("m", "Slope of the sheet's m–k test line", "MPa", at_most="1000 MPa",
             plausible=("20 MPa", "300 MPa"), example="83 MPa"),
)
STEEL_AND_WEIGHTS: tuple[Declaration, ...] = (
    Quantity("A_s", "Area of the top reinforcement over the supports", "mm2/m",
             sign="non-negative", at_most="10000 mm2/m", plausible=("50 mm2/m", "2000 mm2/m"),
             example="188 mm2/m"),
    Quantity("g_1", "Self-weight of the slab and sheet", "kN/m2", optional=True,
             plausible=("1.2 kN/m2", "8 kN/m2"), example="2.3 kN/m2"),
    Quantity("g_2", "Weight of the finishes", "kN/m2", sign="non-negative",
             plausible=("0 kN/m2", "6 kN/m2"), example="1.2 kN/m2"),
)
ANALYSIS_AND_PROPS: tuple[Declaration, ...] = (
    Choice("analysis", "Analysis for the ultimate limit state", ("simple", "continuous"),
           default="simple"),
    Quantity("redistribution", "Reduction of the support moments", "%", sign="non-negative",
             at_most="30 %", default="0 %", when=CONTINUOUS, symbol="r"),
    Quantity("cover", "Cover to the top bars that run along the span", "mm", default="25 mm",
             plausible=("15 mm", "60 mm"), warn_below="15 mm", symbol="c"),
    replace(DEVIATION, warn_below="10 mm"),
    Quantity("bar", "Diameter of the top bars", "mm", default="6 mm",
             plausible=("4 mm", "20 mm"), symbol="φ"),
    Flag("propped", "Sheet propped during concreting", default="false"),
    Count("props", "Rows of props in each span of a propped sheet", default="1", at_most=4,
          symbol="n_props"),
    Count("sheet_spans", "Number of spans that each sheet covers", optional=True, at_most=20,
          symbol="n_sheet"),
)
WET_WEIGHT_AND_FINISHES: tuple[Declaration, ...] = (
    Quantity("gamma_wet", "Unit weight of the wet concrete", "kN/m3", default="25 kN/m3",
             at_least="20 kN/m3", at_most="40 kN/m3", warn_below="25 kN/m3"),
    Flag("brittle_finishes", "Brittle finishes or partitions", default="true"),
    Choice("deflection_pattern", "Spans under imposed load, for deflection", ("worst", "end-span"),
           default="worst"),
)
STUDS: tuple[Declaration, ...] = (
    Group("studs", "Studs welded through the ends of the sheet", (
        Quantity("d_w", "Diameter of the weld around a stud", "mm",
                 plausible=("12 mm", "30 mm")),
        Quantity("a", "Distance from the stud's axis to the end of the sheet", "mm",
                 plausible=("15 mm", "200 mm")),
        Quantity("t", "Thickness of the sheet", "mm", at_most="5 mm",
                 plausible=("0.7 mm", "1.5 mm")),
    ), (Rule(("a", "d_w"), _stud_is_on_the_sheet),), optional=True),
)
# fmt: on


def _inertia_is_possible(I_a: Value, A_a: Value, h_a: Value) -> str | None:
    # Two flat flanges give A h²/4. Twice that leaves room for stiffeners and for a net area.
    if I_a.si <= A_a.si * h_a.si**2 / 2:
        return None
    return (
        f"{shown(I_a)} is more than a sheet of {shown(A_a)} and {shown(h_a)} deep can have. "
        "Check the power of ten, and give the value for the bare sheet."
    )


def _has_inner_support(analysis: str, spans: int) -> str | None:
    if analysis == "continuous" and spans == 1:
        return "one span cannot be continuous. Give `spans`, or write `analysis: simple`."
    return None


def _bars_fit(cover: Value, bar: Value, h: Value, h_a: Value, analysis: str) -> str | None:
    # With simple analysis this is a check, since the two may be defaults that a job never chose.
    if analysis == "simple" or h_a.si >= h.si or holds("le", cover.si + bar.si, h.si - h_a.si):
        return None
    topping = Value.from_si(h.si - h_a.si, h.unit)
    return (
        f"{shown(cover)} of cover and a {shown(bar)} bar do not fit in the {shown(topping)} "
        "of concrete above the sheet."
    )


def _sheet_fits(sheet_spans: int | None, spans: int) -> str | None:
    if sheet_spans is not None and sheet_spans > spans:
        return f"a sheet cannot cover {sheet_spans} spans of a slab that has {spans}."
    if sheet_spans is not None and spans % sheet_spans:
        return (
            f"sheets of {sheet_spans} spans cannot cover {spans} spans: a sheet of another length "
            "would go unchecked. Check each length in its own job, with `spans` a multiple of it."
        )
    return None


RULES = (
    less_than("h_a", "h", "The slab needs concrete above the sheet."),
    less_than("e", "h_a", "The centroid lies within the sheet's depth."),
    less_than("h", "L", "Check the units of both."),
    Rule(("I_a", "A_a", "h_a"), _inertia_is_possible),
    Rule(("analysis", "spans"), _has_inner_support),
    Rule(("cover", "bar", "h", "h_a", "analysis"), _bars_fit),
    Rule(("sheet_spans", "spans"), _sheet_fits),
)
