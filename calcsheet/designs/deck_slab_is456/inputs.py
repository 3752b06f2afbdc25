"""The method's inputs. The examples are those of the source's calculation."""

from itertools import pairwise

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
    Words,
    less_than,
    needed_with,
    one_of,
)
from calcsheet.quantities import Value
from calcsheet.trace.arithmetic import holds
from calcsheet.trace.floats import equal


def _loads_fall(entries: tuple[dict[str, Value], ...] | None) -> str | None:
    for short, long in pairwise(sorted(entries or (), key=lambda entry: entry["span"].si)):
        if equal(short["span"].si, long["span"].si):
            return f"lists the span {shown(long['span'])} twice. Remove one entry."
        if not holds("le", long["load"].si, short["load"].si):
            return (
                f"allows {shown(long['load'])} at {shown(long['span'])}, but only "
                f"{shown(short['load'])} at {shown(short['span'])}. A longer span cannot carry "
                "more: check both entries."
            )
    return None


def _criterion(name: str) -> Group:
    def entries(key: str, load: str) -> Series:
        usual = ("0.2 kN/m2", "80 kN/m2")
        members = (
            Quantity("span", "Span", "m", plausible=("0.5 m", "7 m"), example="1.5 m"),
            Quantity("load", "Allowable load, unfactored", "kN/m2", plausible=usual, example=load),
        )
        item = Group("entry", "An entry", members)
        return Series(key, f"Entries for {key}-span sheets", item, when=_laid(key))

    tables = entries("single", "5.25 kN/m2"), entries("multi", "8.4 kN/m2")
    rules = tuple(Rule((table.name,), _loads_fall) for table in tables)
    return Group(name, f"Allowable loads for {name}", tables, rules)


def _laid(arrangement: str) -> When:
    return When("arrangement", (arrangement, "both"))


_CONTINUOUS = When("supports", ("continuous",))

# fmt: off
_LAYER = Group("layer", "A layer", (
    Words("name", "Name of the layer", example="Screed"),
    Quantity("thickness", "Thickness of the layer", "mm", optional=True,
             plausible=("1 mm", "500 mm"), symbol="t"),
    Quantity("unit_weight", "Unit weight of the layer", "kN/m3", optional=True,
             plausible=("0.1 kN/m3", "30 kN/m3"), symbol="γ"),
    Quantity("load", "Weight of the layer, in place of those two", "kN/m2", sign="non-negative",
             optional=True, plausible=("0 kN/m2", "10 kN/m2"), example="1.8 kN/m2", symbol="g"),
), (
    one_of("load", "thickness"),
    needed_with("unit_weight", "thickness"),
    needed_with("thickness", "unit_weight"),
))

INPUTS: tuple[Declaration, ...] = (
    Quantity("f_ck", "Cube strength of the concrete", "MPa", at_least="20 MPa", at_most="60 MPa",
             example="25 MPa"),
    Quantity("f_y", "Yield strength of the bars", "MPa", at_least="240 MPa", at_most="550 MPa",
             example="500 MPa"),
    Quantity("gamma_wet", "Unit weight of wet concrete", "kN/m3", default="27 kN/m3",
             at_least="20 kN/m3", at_most="40 kN/m3", warn_below="25 kN/m3"),
    Quantity("gamma_concrete", "Unit weight of concrete", "kN/m3", default="25 kN/m3",
             at_least="20 kN/m3", at_most="40 kN/m3", warn_below="24 kN/m3"),
    Quantity("aggregate", "Largest size of aggregate", "mm", default="20 mm",
             plausible=("10 mm", "40 mm"), symbol="d_g"),
    Quantity("t", "Thickness of the sheet", "mm", at_most="5 mm",
             plausible=("0.5 mm", "1.6 mm"), example="0.8 mm"),
    Quantity("h_r", "Height of the ribs", "mm", at_most="300 mm",
             plausible=("25 mm", "100 mm"), example="44 mm"),
    Quantity("s_r", "Spacing of the ribs", "mm", at_most="1500 mm",
             plausible=("100 mm", "400 mm"), example="130 mm"),
    Quantity("b_r", "Mean width of the concrete ribs per unit width", "mm/m", default="500 mm/m",
             at_most="1000 mm/m", plausible=("250 mm/m", "900 mm/m"), example="500 mm/m"),
    Quantity("w_sheet", "Self-weight of the sheet", "kN/m2",
             plausible=("0.04 kN/m2", "0.3 kN/m2"), example="0.0778 kN/m2"),
    Quantity("L_x", "Shorter span, between the secondary beams", "m",
             plausible=("0.5 m", "5 m"), example="1.0 m"),
    Quantity("L_y", "Longer span", "m", plausible=("2 m", "30 m"), example="5.4 m"),
    Quantity("h_c", "Thickness of concrete above the sheet", "mm", at_most="1000 mm",
             plausible=("50 mm", "250 mm"), example="100 mm"),
    Quantity("d", "Effective depth", "mm", plausible=("50 mm", "320 mm"), example="114 mm"),
    Quantity("bar", "Diameter of the main bars", "mm", plausible=("6 mm", "20 mm"),
             example="10 mm", symbol="φ"),
    Quantity("spacing", "Spacing of the main bars", "mm", plausible=("75 mm", "400 mm"),
             example="130 mm", symbol="s"),
    Group("distribution", "Distribution bars, across the ribs", (
        Quantity("bar", "Diameter of the distribution bars", "mm", plausible=("5 mm", "16 mm"),
                 example="8 mm", symbol="φ_d"),
        Quantity("spacing", "Spacing of the distribution bars", "mm",
                 plausible=("75 mm", "450 mm"), example="300 mm", symbol="s_d"),
    ), (less_than("bar", "spacing", "The bars would touch."),), optional=True, example=True),
    Quantity("q_construction", "Live load during concreting", "kN/m2", sign="non-negative",
             default="1 kN/m2", plausible=("0 kN/m2", "5 kN/m2"), warn_below="0.75 kN/m2",
             symbol="q_c"),
    Quantity("q", "Live load", "kN/m2", sign="non-negative",
             plausible=("0 kN/m2", "20 kN/m2"), warn_below="0.75 kN/m2", example="1.5 kN/m2"),
    Series("layers", "Finishes and other dead loads", _LAYER, optional=True, at_least=0),
    Choice("arrangement", "Sheets laid over one span, several, or either",
           ("both", "single", "multi"), default="both"),
    Group("catalogue", "The maker's tables for this sheet",
          (_criterion("bending"), _criterion("deflection"))),
    Choice("interpolation", "Interpolation between catalogue spans", ("log", "source"),
           default="log"),
    Choice("supports", "Support of the hardened slab", ("continuous", "simple"),
           default="continuous"),
    Count("spans", "Number of spans of the slab", at_least=2, optional=True, when=_CONTINUOUS,
          example="4", symbol="n"),
    Group("top", "Top bars over the inner supports", (
        Quantity("bar", "Diameter of the top bars", "mm", plausible=("6 mm", "20 mm"),
                 example="8 mm", symbol="φ"),
        Quantity("spacing", "Spacing of the top bars", "mm", plausible=("75 mm", "400 mm"),
                 example="260 mm", symbol="s"),
        Quantity("cover", "Cover to the top bars", "mm", plausible=("15 mm", "75 mm"),
                 example="20 mm", symbol="c"),
    ), (less_than("bar", "spacing", "The bars would touch."),), optional=True, when=_CONTINUOUS,
        example=True),
    Quantity("shear_coefficient", "Shear force as a share of the load on a span", default="1",
             at_least="0.5", at_most="2", symbol="k_V"),
    Quantity("gamma_f", "Partial factor for dead and live loads", default="1.5",
             at_least="1", at_most="3", plausible=("1", "2"), warn_below="1.5"),
    Quantity("E_s", "Modulus of elasticity of the bars", "MPa", default="200000 MPa",
             at_least="190000 MPa", at_most="215000 MPa", warn_above="200000 MPa"),
    Flag("long_term", "Creep and shrinkage checked", default="true"),
    Quantity("theta", "Creep coefficient", default="1.6", at_most="6", plausible=("1.1", "2.2"),
             warn_below="1.6"),
    Quantity("epsilon_cs", "Shrinkage strain", default="0.0003", sign="non-negative",
             at_most="0.002", warn_below="0.0003"),
    Quantity("sustained", "Share of the live load that is permanent", "%", default="100 %",
             sign="non-negative", at_most="100 %", warn_below="25 %", symbol="ψ"),
)
# fmt: on


def _bars_are_inside(d: Value, bar: Value, h_c: Value, h_r: Value) -> str | None:
    depth = h_c.si + h_r.si
    if holds("lt", bar.si / 2, d.si) and holds("lt", d.si + bar.si / 2, depth):
        return None
    return (
        f"{shown(d)} puts a {shown(bar)} bar outside a slab that is "
        f"{shown(Value.from_si(depth, d.unit))} deep. Measure from the top to the bar's centre."
    )


def _top_is_inside(cover: Value | None, bar: Value | None, h_c: Value) -> str | None:
    if cover is None or bar is None or holds("le", cover.si + bar.si, h_c.si):
        return None
    return f"{shown(cover)} puts a {shown(bar)} bar below the {shown(h_c)} of topping."


def _is_not_deep(L_x: Value, h_c: Value, h_r: Value) -> str | None:
    if holds("ge", L_x.si, 2.5 * (h_c.si + h_r.si)):
        return None
    return (
        f"{shown(L_x)} is less than 2.5 times the slab's depth, so the rules for deep beams "
        "apply (IS 456, 29.1) and this method does not. Check the units."
    )


def _covers_continuity(coefficient: Value, supports: str) -> str | None:
    if supports == "simple" or holds("ge", coefficient.si, 0.6):
        return None
    return "must be at least 0.6 for a continuous slab (IS 456, Table 13)."


RULES = (
    less_than("L_x", "L_y", "L_x is the shorter span, along the ribs.", or_equal=True),
    less_than("bar", "spacing", "The bars would touch."),
    Rule(("d", "bar", "h_c", "h_r"), _bars_are_inside),
    Rule(("top.cover", "top.bar", "h_c"), _top_is_inside),
    Rule(("L_x", "h_c", "h_r"), _is_not_deep),
    Rule(("shear_coefficient", "supports"), _covers_continuity),
)
