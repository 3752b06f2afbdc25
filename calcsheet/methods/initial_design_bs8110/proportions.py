"""Rules on a member's shape and cover, which hold whatever its loads."""

from calcsheet.codes.bs8110 import detailing
from calcsheet.methods.given import Given
from calcsheet.methods.initial_design_bs8110.data import Section
from calcsheet.methods.initial_design_bs8110.inputs import ON_COLUMNS
from calcsheet.trace.arithmetic import holds
from calcsheet.trace.functions import maximum, minimum
from calcsheet.trace.tracer import Tracer


def verify(s: Tracer, given: Given, section: Section) -> None:
    on_columns = given.choice("member") in ON_COLUMNS
    if on_columns or section.kind == "rib":
        s.heading("Proportions")
    if on_columns:
        _panels(s, given, section)
    if section.kind == "rib":
        _ribs(s, given, section)
    if section.kind == "beam":
        _beam(s, given, section)
    least = detailing.least_cover(s["f_cu"])
    if holds("lt", s["cover"].value.si, least.value.si):
        s.warn(
            *("The cover, ", s["cover"], ", is less than the ", least, " that this concrete "),
            "needs even in mild exposure. Give the cover that durability and fire call for.",
            ref="BS Table 3.3",
        )


def _panels(s: Tracer, given: Given, section: Section) -> None:
    x, y = (given.quantities(f"spans_{axis}") for axis in "xy")
    ratio = maximum(maximum(*x) / minimum(*y), maximum(*y) / minimum(*x))
    shape = s.calc("r_panel", ratio, None, "Greatest ratio of a panel's sides")
    s.check("panel_shape", shape <= 2, "Shape of the panels", ref="BS 3.7.1.2", utilisation=False)
    deep = section.h >= "125 mm"
    s.check("slab_depth", deep, "Depth of a slab on columns", ref="BS 3.7.1", utilisation=False)


def _ribs(s: Tracer, given: Given, section: Section) -> None:
    b, c, h_f = s["b"], s["c"], s["h_f"]
    stocky = section.h - h_f <= 4 * b
    s.check("rib_depth", stocky, "Depth of a rib", ref="BS 3.6.1.3", utilisation=False)
    blocks = given.flag("blocks")
    if blocks:
        s.assume("The blocks are structural (BS 3.6.1.2), and the dead load includes them.")
    clear = s.calc("c_clear", c - b, "mm", "Clear distance between ribs")
    least = detailing.least_topping(clear, blocks)
    least = s.calc("h_f_min", least, "mm", "Least topping", ref="BS Table 3.17")
    s.check("topping", h_f >= least, "Thickness of the topping", utilisation=False)
    s.calc("A_mesh", 0.0012 * h_f, "mm2/m", "Mesh in the topping, each way", ref="BS 3.6.6.2")


def _beam(s: Tracer, given: Given, section: Section) -> None:
    if holds("gt", section.h.value.si, 0.75):
        s.warn(
            *("A beam ", section.h, " deep needs bars in its side faces to control cracking."),
            ref="BS 3.12.11.2.6",
        )
    limit = detailing.unrestrained_length(s["b"] if section.b_f is None else section.b_f, section.d)
    if holds("gt", maximum(*given.quantities("spans")).value.si, limit.value.si):
        limit = s.calc("L_lateral", limit, "m", "Greatest unrestrained length", ref="BS 3.4.1.6")
        s.warn("The beam is slender. Restrain it sideways at least every ", limit, ".")
