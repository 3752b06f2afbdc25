"""Shear across a beam, a rib or a strip of slab, and the links that it needs."""

from collections.abc import Collection

from calcsheet.codes.bars import bar_area
from calcsheet.codes.bs8110 import shear
from calcsheet.designs.initial_design_bs8110.data import MemberSection
from calcsheet.designs.initial_design_bs8110.steel import SteelProvided
from calcsheet.methods import Given, Tracer
from calcsheet.trace.expr import Expr
from calcsheet.trace.functions import ceil, floor, maximum, minimum


def verify(
    s: Tracer,
    given: Given,
    section: MemberSection,
    V: Expr,
    v_max: Expr,
    steels: Collection[SteelProvided],
    *,
    simple: bool = False,
    id: str = "",
) -> None:
    """Checks shear and designs any links. On `simple` supports, load within `d` is left out."""
    area = section.d if section.b is None else section.b * section.d
    v = s.calc("v", V / area, "MPa", "Shear stress", ref="BS 3.4.5.2")
    s.check("shear_stress", v <= v_max, "Upper limit on shear stress")
    if not steels:  # the flange has failed
        return
    s.assume("For shear, all the tension steel runs on to the supports and is anchored there.")
    if simple and not section.has_links:
        w = s["w"] if section.b_f is None else s["w"] * section.b_f
        stress = (V - w * section.d) / area
        v = s.calc("v_d", stress, "MPa", "One effective depth from the support", ref="BS 3.4.5.10")
    A_s = minimum(*(steel.needed for steel in steels))
    v_c = shear.v_c(s, A_s, area, section.d, s["f_cu"], given.quantity("gamma_m"))
    if not section.has_links:
        s.check(id or "shear", v <= v_c, "Shear without links", ref="BS 3.5.5")
        return
    f_yv = given.quantity("f_yv") if given.has("f_yv") else s["f_y"]
    needed = shear.links_needed(s, v, v_c, s["b"], f_yv)
    restrained = [steel.compression.size for steel in steels if steel.compression is not None]
    _links(s, given, needed, restrained, id or "links")


def _links(s: Tracer, given: Given, needed: Expr, restrained: list[Expr], id: str) -> None:
    """`restrained` has the sizes of the compression bars."""
    link, d, ref = s["link"], s["d"], "BS 3.4.5.5"
    across = s["b"] - 2 * s["cover"] - link
    apart = minimum(d, "300 mm")  # so that no bar is more than 150 mm from a leg
    if given.has("legs"):
        legs = given.quantity("legs")
        close = across / (legs - 1) <= apart
        s.check("link_legs", close, "Gap between legs", ref=ref, utilisation=False)
    else:
        fewest = maximum(ceil(across / apart) + 1, 2)
        legs = s.calc("legs", fewest, None, "Legs of a link", ref=ref, symbol="n_legs")
    one = bar_area(s, link, "A_leg", "Area of one leg")
    widest = 0.75 * d
    if restrained:
        widest, ref = minimum(widest, 12 * minimum(*restrained)), "BS 3.4.5.5, 3.12.7.1"
        stout, text = link >= maximum(*restrained) / 4, "Links restrain the compression bars"
        s.check("link_size", stout, text, ref="BS 3.12.7.1", utilisation=False)
    widest = s.calc("s_v_max", widest, "mm", "Greatest spacing of links", ref=ref)
    spacing = maximum(floor(minimum(legs * one / needed, widest), "25 mm"), "75 mm")
    s_v = s.calc("s_v", spacing, "mm", "Spacing of the links", output=True)
    s.check("link_spacing", s_v <= widest, "Limit on link spacing", utilisation=False)
    provided = s.calc("A_sv_prov", legs * one / s_v, "mm2/m", "Links provided")
    if not s.check(id, needed <= provided, "Shear links").passed:
        s.text("The links would be too close together. Give a larger link, or more legs.")
