"""The method's inputs, and the rules between them."""

from calcsheet.codes.ec2.materials import table
from calcsheet.designs import ec2_inputs
from calcsheet.inputs.declarations import Declaration
from calcsheet.methods import Choice, Count, Flag, Quantity, Rule, less_than, needed_with

# fmt: off
INPUTS: tuple[Declaration, ...] = (
    Choice("member", "Kind of member", ("beam", "slab"), default="beam"),
    Quantity("b", "Width of the web, or of the strip of slab", "mm", at_least="20 mm",
             plausible=("70 mm", "3000 mm"), example="300 mm"),
    Quantity("h", "Overall depth", "mm", at_least="20 mm", plausible=("80 mm", "2500 mm"),
             example="550 mm"),
    Quantity("d", "Effective depth", "mm", optional=True, plausible=("50 mm", "2500 mm")),
    Quantity("d_2", "Depth to the compression steel", "mm", optional=True,
             plausible=("20 mm", "150 mm")),
    Quantity("b_f", "Width of the flange, at the top", "mm", optional=True,
             plausible=("200 mm", "6000 mm")),
    Quantity("h_f", "Depth of the flange", "mm", optional=True, plausible=("40 mm", "400 mm")),
    Count("flange_sides", "Sides of the web with a flange", default="1", at_most=2, symbol="n_f"),
    *ec2_inputs.MATERIALS,
    Choice("moment", "Sense of the moments", ("sagging", "hogging"), default="sagging"),
    Quantity("M_Ed", "Size of the design moment", "kNm", sign="non-negative",
             plausible=("0 kNm", "20000 kNm"), example="220 kNm"),
    Quantity("V_Ed", "Size of the design shear", "kN", sign="non-negative", optional=True,
             plausible=("0 kN", "10000 kN"), example="150 kN"),
    Quantity("M_qp", "Size of the quasi-permanent moment", "kNm", sign="non-negative",
             optional=True),
    *ec2_inputs.BENDING,
    Quantity("cover", "Cover to the outermost steel", "mm", optional=True,
             plausible=("15 mm", "90 mm"), example="30 mm", symbol="c_nom"),
    Quantity("bar", "Diameter of the tension bars", "mm", optional=True, at_most="60 mm",
             plausible=("6 mm", "40 mm"), example="20 mm", symbol="φ"),
    Count("n_bars", "Tension bars in the outer layer", optional=True, at_least=2, example="4",
          symbol="n"),
    Count("n_bars_inner", "Tension bars in a second layer", optional=True, symbol="n_inner"),
    Quantity("A_s_prov", "Tension steel provided", "mm2", optional=True),
    Quantity("bar_2", "Diameter of the compression bars", "mm", optional=True, at_most="60 mm",
             plausible=("6 mm", "40 mm"), symbol="φ_2"),
    Count("n_bars_2", "Compression bars", optional=True, at_least=2, symbol="n_2"),
    Quantity("A_s2_prov", "Compression steel provided", "mm2", optional=True),
    Quantity("link", "Diameter of the links", "mm", optional=True, at_most="32 mm",
             plausible=("6 mm", "16 mm"), example="8 mm", symbol="φ_w"),
    Quantity("link_spacing", "Spacing of the links", "mm", optional=True,
             plausible=("50 mm", "600 mm"), example="200 mm", symbol="s_l"),
    Count("legs", "Legs in each set of links", default="2", at_most=30, symbol="n_w"),
    Quantity("A_sf", "Steel across the flange, beyond that for its bending", "mm2/m",
             sign="non-negative", optional=True),
    ec2_inputs.AGGREGATE,
    ec2_inputs.DEVIATION,
    Quantity("A_sl", "Anchored tension steel, for shear", "mm2",
             sign="non-negative", default="0 mm2"),
    ec2_inputs.COT_THETA_MAX,
    Quantity("L", "Effective span", "m", optional=True, plausible=("0.5 m", "25 m")),
    Choice("system", "Structural system", tuple(table("systems").keys()), optional=True),
    Flag("held_sideways", "A floor holds the beam sideways along its length", default="false"),
    Flag("brittle_partitions", "Partitions that deflection could damage", default="true"),
    Quantity("w_max", "Limit on the crack width", "mm", default="0.3 mm", at_most="1 mm",
             plausible=("0.05 mm", "0.4 mm"), warn_above="0.3 mm"),
    Quantity("creep", "Creep coefficient", default="2", sign="non-negative", at_most="7",
             symbol="φ_creep"),
)
# fmt: on


def _not_both(name: str, other: str) -> Rule:
    def test(first: object, second: object) -> str | None:
        both = first is not None and second is not None
        return f"give either this area or {other}, not both." if both else None

    return Rule((name, other), test)


def _has_a_depth(d: object, bar: object) -> str | None:
    if d is None and bar is None:
        return "is missing. Give it, or give cover, bar and n_bars so that it can be worked out."
    return None


def _has_tension_steel(bar: object, A_s: object, bar_2: object, A_s2: object) -> str | None:
    if bar is None and A_s is None and not (bar_2 is None and A_s2 is None):
        return "is missing. With compression steel, give the tension bars too, or A_s_prov."
    return None


def _is_the_section_for_deflection(moment: str, system: str | None) -> str | None:
    if system is None or (moment == "hogging") == (system == "cantilever"):
        return None
    return (
        f"is {moment}, but system is {system}. The span/depth check takes the hogging section of "
        "a cantilever, and the sagging section of any other span."
    )


_TOGETHER = (("b_f", "h_f"), ("bar", "n_bars"), ("bar_2", "n_bars_2"), ("L", "system"))

RULES = (
    *ec2_inputs.RULES,
    Rule(("d", "bar"), _has_a_depth),
    less_than("d", "h", "The bars lie within the section."),
    less_than("d_2", "h", "The bars lie within the section."),
    less_than("h_f", "h", "A flange needs a web below it."),
    less_than("b", "b_f", "The flange's width includes the web.", or_equal=True),
    less_than("h", "L", "Check the units of both."),
    less_than("M_qp", "M_Ed", "The service moment is the smaller of the two.", or_equal=True),
    *(needed_with(*names) for pair in _TOGETHER for names in (pair, pair[::-1])),
    *(needed_with("cover", name) for name in ("bar", "bar_2", "link_spacing")),
    needed_with("link", "link_spacing"),
    needed_with("bar", "M_qp"),
    needed_with("b_f", "A_sf"),
    needed_with("n_bars", "n_bars_inner"),
    less_than("link", "link_spacing", "Check the units of both."),
    _not_both("A_s_prov", "bar"),
    _not_both("A_s2_prov", "bar_2"),
    Rule(("bar", "A_s_prov", "bar_2", "A_s2_prov"), _has_tension_steel),
    Rule(("moment", "system"), _is_the_section_for_deflection),
)
