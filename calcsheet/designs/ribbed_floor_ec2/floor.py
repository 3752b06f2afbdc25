"""The opening of the sheet: what it rests on, its materials, its layout and its loads."""

from dataclasses import dataclass

from calcsheet.codes.ec2 import detailing
from calcsheet.codes.ec2.bending import Block
from calcsheet.codes.ec2.materials import Materials
from calcsheet.designs import ec2_inputs
from calcsheet.figures.floor_plan import floor_plan
from calcsheet.methods import Given, Tracer
from calcsheet.trace.expr import Expr
from calcsheet.trace.functions import ceil, maximum


@dataclass(frozen=True, eq=False)
class Floor:
    """What all members share. `kinds` are the names of the members that this floor has."""

    m: Materials
    block: Block
    rib_spans: list[Expr]
    girder_spans: list[Expr]
    kinds: list[str]
    brittle_partitions: bool
    may_bundle: bool
    all_working: bool


def notes(s: Tracer) -> None:
    """Records the references, the assumptions and what is not checked."""
    s.reference("EN 1992-1-1:2004, with its recommended values except where an input is shown.")
    s.reference("EN 1990, Exp. 6.10, for the combination of loads.")
    s.assume(
        "Members are continuous over knife-edge supports at their centre lines. Moments are not "
        "redistributed, and neither they nor shears are reduced for the width of a support."
    )
    s.assume("Permanent load has one factor on all spans. Imposed load is on any set of spans.")
    s.assume("Girders and tie beams are rectangular, and the floor's load reaches their centres.")
    s.not_checked("Floor load outside the edge girders' centre lines, unless it is in g_wall.")
    s.not_checked("Columns, frame action, lateral loads, ties and the beams' static equilibrium.")
    s.not_checked("Torsion in the girders, and the hanger steel where ribs meet them.")
    s.not_checked("Concentrated loads and openings.")
    s.not_checked("Crack widths, vibration, fire resistance and cover for durability.")
    s.not_checked(
        "Anchorage in end supports, bend radii, the staggering of laps and bundles, links at laps, "
        "and clashes between bars at laps and crossings."
    )


def record(s: Tracer, given: Given) -> Floor:
    """Records the materials, the layout and the loads, and checks the slab's proportions."""
    s.heading("Materials")
    m = ec2_inputs.record_materials(s, given)
    block = ec2_inputs.record_block(s, given, m)
    given.quantity("cot_theta_max")
    given.quantity("d_g")
    ec2_inputs.record_deviation(s, given)
    s.heading("Layout")
    rib_spans, girder_spans = given.quantities("rib_spans"), given.quantities("girder_spans")
    kinds = ["rib", "edge_girder"]
    kinds += ["inner_girder"] * (len(rib_spans) > 1) + ["tie_beam"] * given.has("tie_beam")
    for kind in kinds[1:]:
        with s.scope(kind):
            for name, text in (("b", "Width"), ("h", "Depth")):
                given.group(kind).quantity(name, text=f"{text} of the {kind.replace('_', ' ')}s")
    with s.scope("rib"):
        for name in ("spacing", "b_w", "h", "h_f"):
            given.group("rib").quantity(name)
    edge = s["edge_girder.b"]
    plan = floor_plan(
        rib_spans,
        girder_spans,
        spacing=s["rib.spacing"],
        girder_widths=[edge, *(s["inner_girder.b"] for _ in rib_spans[1:]), edge],
        tie_width=s["tie_beam.b"] if "tie_beam" in kinds else None,
    )
    ties = ", and tie beams on the numbered ones" * ("tie_beam" in kinds)
    s.figure(plan, f"Plan. Girders are on the lettered lines{ties}.")
    options = given.flag("brittle_partitions"), given.flag("bundled")
    everything = given.choice("working") == "all"
    with s.scope("rib"):
        _proportions(s, given.group("rib"), maximum(*rib_spans))
    s.heading("Loads")
    _loads(s, given)
    return Floor(m, block, rib_spans, girder_spans, kinds, *options, everything)


def _proportions(s: Tracer, rib: Given, L: Expr) -> None:
    blocks = rib.flag("permanent_blocks")
    apart = rib.quantity("transverse_spacing") if rib.has("transverse_spacing") else None
    detailing.ribbed_slab_limits(s, s["spacing"], s["b_w"], s["h"], s["h_f"], blocks, apart)
    text = "Fewest transverse ribs in the longest span"
    needed = s.calc("n_tr", ceil(L / (10 * s["h"])) - 1, "", text, ref="§5.3.1(6)", output=True)
    if apart is None:
        yes, no = "None is needed.", "They are needed."
        if s.decide(needed <= 0, "Transverse ribs", yes=yes, no=no, ref="§5.3.1(6)"):
            return
        needs = "Give rib.transverse_spacing, which may be up to ten times the slab's depth."
        s.open_check("transverse_ribs", "Transverse ribs", needs=needs, ref="§5.3.1(6)")
    s.not_checked("The transverse ribs' bars. Their weight counts only if it is among the layers.")


def _loads(s: Tracer, given: Given) -> None:
    weight = given.quantity("gamma_conc")
    spacing, b_w, h, h_f = (s[f"rib.{name}"] for name in ("spacing", "b_w", "h", "h_f"))
    rows = [("Topping", h_f * weight), ("Ribs", b_w * (h - h_f) * weight / spacing)]
    for layer in given.groups("layers"):
        name = layer.words("name")
        if layer.has("load"):
            rows.append((name, layer.quantity("load", text=name)))
        else:
            thickness = layer.quantity("thickness", text=f"{name}: thickness")
            unit_weight = layer.quantity("unit_weight", text=f"{name}: unit weight")
            rows.append((name, thickness * unit_weight))
    g_k = s.loads("g_k", rows, "kN/m2", "Permanent load")
    q_k, gamma_G, gamma_Q = map(given.quantity, ("q_k", "gamma_G", "gamma_Q"))
    G_k = s.calc("G_k", g_k * spacing, "kN/m", "Permanent load on a rib")
    Q_k = s.calc("Q_k", q_k * spacing, "kN/m", "Imposed load on a rib")
    s.calc("G_d", gamma_G * G_k, "kN/m", "Design permanent load on a rib", ref="EN 1990")
    s.calc("Q_d", gamma_Q * Q_k, "kN/m", "Design imposed load on a rib", ref="EN 1990")
