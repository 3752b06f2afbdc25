"""The method's inputs."""

from calcsheet.designs import ec2_inputs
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
    Words,
    less_than,
    needed_with,
    one_of,
)
from calcsheet.quantities import Value
from calcsheet.trace.arithmetic import holds


def _holds_a_bar(width: Value, cover: Value, link: Value, bar: Value) -> str | None:
    if holds("ge", width.si, 2 * (cover.si + link.si) + bar.si):
        return None
    return (
        f"{shown(width)} leaves no room for a {shown(bar)} bar inside {shown(cover)} of cover "
        f"and {shown(link)} links."
    )


def _is_a_rib(h_f: Value, h: Value) -> str | None:
    if holds("le", h_f.si, 0.6 * h.si):
        return None
    return f"{shown(h_f)} is more than 0.6 h, with h = {shown(h)}. h is the overall depth."


def _has_inner_lines(girder: object, spans: tuple[Value, ...]) -> str | None:
    if girder is None and len(spans) > 1:
        return "is missing, and is needed when there is more than one rib span."
    return None


# fmt: off
def _bars(cover: str, link: str, bar: str, *, rib: bool = False) -> tuple[Declaration, ...]:
    return (
        Quantity("cover", "Nominal cover to the links", "mm", at_least="10 mm",
                 plausible=("15 mm", "60 mm"), example=cover, symbol="c"),
        Quantity("link", "Diameter of the links" + ", or 0 for none" * rib, "mm",
                 sign="non-negative", at_least=None if rib else "4 mm", at_most="20 mm",
                 example=link, symbol="φ_w"),
        Quantity("bar", "Diameter of the bars", "mm", at_least="6 mm", at_most="40 mm",
                 example=bar, symbol="φ"),
        Count("least_bars", "Fewest bars in a face", default="2", at_least=1 if rib else 2,
              at_most=20, symbol="n_least"),
        Count("bar_layers", "Most layers of bars in a face", default="2", at_most=4,
              symbol="k_most"),
        Flag("bundled", "Bars bundled in pairs", optional=True),
    )


def _beam(name: str, meaning: str, b: str, h: str, bar: str, optional: bool = True) -> Group:
    return Group(name, meaning, (
        Quantity("b", "Width", "mm", at_most="3000 mm", plausible=("150 mm", "1500 mm"), example=b),
        Quantity("h", "Overall depth", "mm", at_most="3000 mm", plausible=("200 mm", "1200 mm"),
                 example=h),
        *_bars("25 mm", "8 mm", bar),
        Quantity("g_wall", "Permanent line load, such as a wall", "kN/m", sign="non-negative",
                 optional=True, plausible=("0 kN/m", "40 kN/m")),
    ), (Rule(("b", "cover", "link", "bar"), _holds_a_bar),), optional=optional)


def _spans(name: str, meaning: str, item: str, each: str) -> Series:
    span = Quantity(item, each, "m", at_least="0.5 m", at_most="30 m", plausible=("1.5 m", "12 m"),
                    example="5 m")
    return Series(name, meaning, span, at_most=20)


INPUTS: tuple[Declaration, ...] = (
    *ec2_inputs.MATERIALS,
    _spans("rib_spans", "Spans of the ribs, between the girders' centres", "L_r", "Rib span"),
    _spans("girder_spans", "Spans of the girders, between columns' centres", "L_g", "Girder span"),
    Group("rib", "The ribs and their topping", (
        Quantity("spacing", "Spacing of the ribs", "mm", plausible=("300 mm", "1500 mm"),
                 example="500 mm", symbol="s"),
        Quantity("b_w", "Width of a rib", "mm", plausible=("70 mm", "300 mm"), example="125 mm"),
        Quantity("h", "Overall depth, with the topping", "mm", at_most="1500 mm",
                 plausible=("150 mm", "600 mm"), example="300 mm"),
        Quantity("h_f", "Depth of the topping", "mm", at_least="20 mm",
                 plausible=("40 mm", "150 mm"), example="60 mm"),
        *_bars("20 mm", "6 mm", "12 mm", rib=True),
        Quantity("mesh_bar", "Diameter of the topping's bars", "mm", default="8 mm",
                 at_least="4 mm", at_most="16 mm", symbol="φ_t"),
        Flag("permanent_blocks", "Permanent blocks between the ribs", default="false"),
        Quantity("transverse_spacing", "Clear spacing of transverse ribs", "m", optional=True,
                 example="2.5 m", symbol="s_tr"),
    ), (
        less_than("b_w", "spacing", "The spacing is from centre to centre."),
        Rule(("h_f", "h"), _is_a_rib),
        Rule(("b_w", "cover", "link", "bar"), _holds_a_bar),
    )),
    Series("layers", "Permanent loads other than the ribs and topping", Group("layer", "Layer", (
        Words("name", "Name of the layer", example="Finishes and blocks"),
        Quantity("load", "Weight", "kN/m2", sign="non-negative", optional=True,
                 plausible=("0 kN/m2", "10 kN/m2"), example="2.5 kN/m2", symbol="g"),
        Quantity("thickness", "Thickness", "mm", optional=True, plausible=("1 mm", "500 mm"),
                 symbol="t"),
        Quantity("unit_weight", "Unit weight", "kN/m3", optional=True,
                 plausible=("0.1 kN/m3", "80 kN/m3"), symbol="γ"),
    ), (
        one_of("load", "thickness"),
        needed_with("unit_weight", "thickness"),
    )), at_least=0, at_most=30),
    Quantity("q_k", "Imposed load", "kN/m2", sign="non-negative",
             plausible=("0 kN/m2", "20 kN/m2"), example="3 kN/m2"),
    _beam("edge_girder", "The girders at the ends of the ribs", "300 mm", "500 mm", "20 mm", False),
    _beam("inner_girder", "The girders between rib spans", "400 mm", "500 mm", "20 mm"),
    _beam("tie_beam", "The beams between columns, along the ribs", "200 mm", "300 mm", "12 mm"),
    Flag("bundled", "Bars bundled in pairs in any member too narrow for two apart",
         default="false"),
    Flag("brittle_partitions", "Partitions that deflection could damage", default="true"),
    Quantity("gamma_conc", "Unit weight of reinforced concrete", "kN/m3", default="25 kN/m3",
             at_least="22 kN/m3", at_most="30 kN/m3", warn_below="24 kN/m3"),
    Quantity("gamma_G", "Partial factor for permanent loads", default="1.35", at_least="1",
             at_most="3", warn_below="1.35"),
    Quantity("gamma_Q", "Partial factor for imposed loads", default="1.5", at_least="1",
             at_most="3", warn_below="1.5"),
    *ec2_inputs.BENDING,
    ec2_inputs.COT_THETA_MAX,
    ec2_inputs.AGGREGATE,
    ec2_inputs.DEVIATION,
    Choice("working", "Sections whose working is printed", ("governing", "all"),
           default="governing"),
)
# fmt: on

RULES = (
    *ec2_inputs.RULES,
    Rule(("inner_girder", "rib_spans"), _has_inner_lines),
    *(
        less_than("rib.h", f"{kind}.h", "The ribs must end within the girder.", or_equal=True)
        for kind in ("edge_girder", "inner_girder")
    ),
)
