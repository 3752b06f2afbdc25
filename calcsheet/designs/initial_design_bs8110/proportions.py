"""Rules on a member's shape and cover, which hold whatever its loads."""

from calcsheet.codes.bs8110 import detailing
from calcsheet.designs.initial_design_bs8110.data import MemberSection
from calcsheet.designs.initial_design_bs8110.inputs import ON_COLUMNS
from calcsheet.methods import Given, Tracer
from calcsheet.trace.functions import maximum, minimum
from calcsheet.trace.recording.drafts import is_true


def verify(s: Tracer, given: Given, section: MemberSection) -> None:
    """Checks the concrete's grade, the cover and the member's proportions."""
    on_columns = given.choice("member") in ON_COLUMNS
    s.heading("Cover and proportions")
    _concrete(s, given, section)
    if on_columns:
        _panels(s, given, section)
    if section.kind == "rib":
        _ribs(s, given, section)
    if section.kind == "beam":
        _beam(s, given, section)


def _concrete(s: Tracer, given: Given, section: MemberSection) -> None:
    strong, text = s["f_cu"] >= "25 MPa", "Grade for reinforced concrete"
    s.check("concrete_grade", strong, text, ref="BS 3.1.7.2", utilisation=False)
    least, ref = detailing.least_cover(s, s["f_cu"]), "BS Table 3.3"
    if section.kind != "slab":
        least, ref = maximum(least, s["aggregate"]), "BS Table 3.3, 3.3.1.3"
    if given.has("cover") or section.kind == "beam":
        enough = s["cover"] >= least
        s.check("least_cover", enough, "Cover in mild exposure", ref=ref, utilisation=False)
    else:
        s.calc("cover", least, "mm", "Least cover in mild exposure", ref=ref, symbol="c_nom")


def _panels(s: Tracer, given: Given, section: MemberSection) -> None:
    x, y = (given.quantities(f"spans_{axis}") for axis in "xy")
    ratio = maximum(maximum(*x) / minimum(*y), maximum(*y) / minimum(*x))
    shape = s.calc("r_panel", ratio, None, "Greatest ratio of a panel's sides")
    s.check("panel_shape", shape <= 2, "Shape of the panels", ref="BS 3.7.1.2", utilisation=False)
    deep = section.h >= "125 mm"
    s.check("slab_depth", deep, "Depth of a slab on columns", ref="BS 3.7.1", utilisation=False)


def _ribs(s: Tracer, given: Given, section: MemberSection) -> None:
    b, c, h_f = s["b"], s["c"], s["h_f"]
    stocky = section.h - h_f <= 4 * b
    s.check("rib_depth", stocky, "Depth of a rib", ref="BS 3.6.1.3", utilisation=False)
    blocks = given.flag("blocks")
    if blocks:
        s.assume("The blocks are structural (BS 3.6.1.2).")
        if given.has("g_k"):
            s.assume("The dead load includes the blocks.")
        else:  # the sheet's own self-weight takes them as voids
            needs = "Give g_k, the whole dead load with the blocks, in place of finishes."
            s.open_check("block_weight", "Weight of the blocks", needs=needs)
    clear = s.calc("c_clear", c - b, "mm", "Clear distance between ribs")
    least = detailing.least_topping(s, clear, blocks)
    least = s.calc("h_f_min", least, "mm", "Least topping", ref="BS Table 3.17")
    s.check("topping", h_f >= least, "Thickness of the topping", utilisation=False)
    s.calc("A_mesh", 0.0012 * h_f, "mm2/m", "Mesh in the topping, each way", ref="BS 3.6.6.2")


def _beam(s: Tracer, given: Given, section: MemberSection) -> None:
    if is_true(section.h > "750 mm"):
        s.warn(
            *("A beam ", section.h, " deep needs bars in its side faces to control cracking."),
            ref="BS 3.12.11.2.6",
        )
    limit = detailing.unrestrained_length(s["b"] if section.b_f is None else section.b_f, section.d)
    short = maximum(*given.quantities("spans")) <= limit
    text, ref = "Distance between lateral restraints", "BS 3.4.1.6"
    yes, no = "The supports are restraint enough.", "The span needs lateral restraints."
    if not given.has("restraint") and s.decide(short, "Slenderness", yes=yes, no=no, ref=ref):
        return
    limit = s.calc("L_lateral", limit, "m", "Greatest unrestrained length", ref=ref)
    if given.has("restraint"):
        close = given.quantity("restraint") <= limit
        s.check("lateral_restraint", close, text, ref=ref, utilisation=False)
    else:
        needs = "Give restraint, the clear distance between lateral restraints, or widen the beam."
        s.open_check("lateral_restraint", text, needs=needs, ref=ref)
