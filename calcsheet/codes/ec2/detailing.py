"""4.4.1, 5.3.1(6) and sections 8 and 9: cover, amounts, spacing and anchorage, and ribbed slabs."""

from calcsheet.codes.ec2.materials import Materials
from calcsheet.codes.special_cases import special_case
from calcsheet.trace.expr import Expr, Operand
from calcsheet.trace.functions import maximum, quantity, sqrt
from calcsheet.trace.recording.drafts import is_true
from calcsheet.trace.recording.tracer import Tracer


def A_s_min(s: Tracer, m: Materials, b_t: Expr, d: Expr, unit: str = "mm2") -> Expr:
    """The least tension steel allowed. `b_t` is the mean width of the tension zone."""
    area = maximum(0.26 * m.f_ctm / m.f_yk, 0.0013) * b_t * d
    return s.calc("A_s_min", area, unit, "Minimum tension steel", ref="Exp. 9.1N")


def A_s_max(s: Tracer, A_c: Expr, unit: str = "mm2") -> Expr:
    """The limit on tension steel and, separately, on compression steel, away from laps."""
    return s.calc("A_s_max", 0.04 * A_c, unit, "Maximum steel in either face", ref="§9.2.1.1(3)")


def s_min(s: Tracer, bar: Expr, d_g: Expr, name: str = "s_min") -> Expr:
    """The least gap between bars or layers, for aggregate of size `d_g`. For a bundle, give φ_n."""
    gap = maximum(bar, d_g + "5 mm", "20 mm")
    return s.calc(name, gap, "mm", "Least clear distance between bars", ref="§8.2(2)")


def least_cover(
    s: Tracer, bar: Expr | None, link: Expr | None, d_g: Expr, delta_c_dev: Expr
) -> Expr:
    """The formula for the nominal cover that bond needs, to the link if there is one.

    For a bundle, `bar` is φ_n.
    """
    sizes = [link, bar] if bar is None or link is None else [bar - link, link]
    least = maximum(*(size for size in sizes if size is not None), "10 mm")
    if special_case(s, d_g > "32 mm", "Large aggregate", "Bond needs more cover.", "Table 4.2"):
        least = least + "5 mm"
    return least + delta_c_dev


def bond_cover(
    s: Tracer, cover: Expr, bar: Expr | None, link: Expr | None, d_g: Expr, delta_c_dev: Expr
) -> None:
    """Checks that the bars and their links have enough cover for bond, as `bond_cover`."""
    enough = least_cover(s, bar, link, d_g, delta_c_dev) <= cover
    s.check("bond_cover", enough, "Cover for bond", ref="§4.4.1", utilisation=False)


def side_bars(s: Tracer, h: Expr) -> None:
    """Warns of a beam that is deep enough to need bars in its side faces."""
    if is_true(h >= "1000 mm"):
        need = " needs bars in its side faces to control cracks. They are not designed here."
        s.warn("A beam with a depth of ", h, need, ref="§7.3.3(3)")


def clear_spacing(
    s: Tracer, b: Expr, cover: Expr, link: Expr | None, bar: Expr, n: Expr, name: str = "s_clear"
) -> Expr:
    """The gap between n bars, at least two, in one layer. `cover` is to any link."""
    edge = cover if link is None else cover + link
    gap = (b - 2 * edge - n * bar) / (n - 1)
    return s.calc(name, gap, "mm", "Clear distance between bars")


def phi_n(s: Tracer, bar: Expr, n_b: Operand) -> Expr:
    """A bundle's equivalent diameter, with the checks `bundle_bars` and `bundle_size`."""
    phi = s.calc("phi_n", bar * sqrt(n_b), "mm", "Equivalent diameter of a bundle", ref="Exp. 8.14")
    for id, condition, text in (
        ("bundle_bars", quantity(n_b) <= 3, "Number of bars in a bundle"),
        ("bundle_size", phi <= "55 mm", "Size of a bundle"),
    ):
        s.check(id, condition, text, ref="§8.9.1(2)", utilisation=False)
    return phi


def l_bd(s: Tracer, m: Materials, bar: Expr, good_bond: bool = True) -> Expr:
    """Anchorage of a straight, fully stressed bar in tension, with α_1 to α_5 taken as 1.

    Records f_ctd, f_bd, l_b_rqd and l_bd. Bond is poor for top bars in a member deeper than 250 mm.
    """
    text = "Design tensile strength"
    f_ctd = s.calc("f_ctd", 0.7 * m.f_ctm / m.gamma_c, "MPa", text, ref="Exp. 3.16")
    stress = quantity(2.25) * (1.0 if good_bond else 0.7)
    if special_case(s, bar > "32 mm", "Large bar", "Its bond is weaker.", "§8.4.2(2)"):
        stress = stress * ((quantity("132 mm") - bar) / "100 mm")
    text = f"Bond strength, in {'good' if good_bond else 'poor'} conditions"
    f_bd = s.calc("f_bd", stress * f_ctd, "MPa", text, ref="Exp. 8.2")
    length = bar / 4 * (m.f_yd / f_bd)
    basic = s.calc("l_b_rqd", length, "mm", "Basic anchorage length", ref="Exp. 8.3")
    length = maximum(basic, 10 * bar, "100 mm")
    return s.calc("l_bd", length, "mm", "Design anchorage length", ref="Exp. 8.4, 8.6")


def l_lap(s: Tracer, bar: Expr) -> Expr:
    """The length of a lap, with all bars lapped at one place (α_6 = 1.5). Call `l_bd` first."""
    length = maximum(1.5 * s["l_b_rqd"], 15 * bar, "200 mm")
    return s.calc("l_lap", length, "mm", "Lap length", ref="Exp. 8.10, 8.11", symbol="l_0")


def a_l(s: Tracer, d: Expr, cot_theta: "Operand | None" = None) -> Expr:
    """The shift of the moment curve. Without `cot_theta`, for a member with no designed links."""
    shift = d if cot_theta is None else 0.9 * d * cot_theta / 2
    return s.calc("a_l", shift, "mm", "Shift of the moment curve", ref="§9.2.1.3(2)")


def ribbed_slab_limits(
    s: Tracer,
    spacing: Expr,
    b_w: Expr,
    h: Expr,
    h_f: Expr,
    permanent_blocks: bool,
    transverse_spacing: Expr | None = None,
) -> None:
    """Checks the proportions that let a ribbed slab be analysed as a solid one."""
    least = maximum((spacing - b_w) / 10, "40 mm" if permanent_blocks else "50 mm")
    rules = [
        ("rib_spacing", spacing <= "1500 mm", "Spacing of the ribs"),
        ("rib_depth", h - h_f <= 4 * b_w, "Depth of the rib below the topping"),
        ("topping_depth", h_f >= least, "Depth of the topping"),
    ]
    if transverse_spacing is not None:
        rules.append(("transverse_ribs", transverse_spacing <= 10 * h, "Transverse ribs"))
    for id, condition, text in rules:
        s.check(id, condition, text, ref="§5.3.1(6)", utilisation=False)
