"""Checks the ribs, and the size, spacing and cover of the bottom and distribution bars."""

from calcsheet.codes.is456 import detailing, flexure
from calcsheet.methods import Given, Tracer
from calcsheet.trace.expr import Condition, Expr
from calcsheet.trace.functions import ceil, maximum, minimum, nearest


def verify(s: Tracer, given: Given) -> bool:
    """Checks the ribs and bars, and returns whether the main bars lie in the ribs."""
    s.heading("Detailing", 2)
    _ribs(s)
    detailing.check_aggregate(s, s["aggregate"], s["D"])
    bar, spacing, d = s["bar"], s["spacing"], s["d"]
    detailing.check_spacing(s, bar, spacing, d, s["aggregate"], "main bars")
    detailing.check_bar_size(s, "bar_size", bar, s["D"], "Size of main bars")
    c_min = detailing.c_min(s, bar)
    detailing.check_cover(s, "cover", s["c"], c_min, "Cover in mild exposure")
    yes, no = "They lie in the ribs.", "They lie above the sheet."
    in_ribs = s.decide(d + bar / 2 > s["h_c"], "Level of the main bars", yes=yes, no=no)
    if in_ribs:
        _bars_in_ribs(s)
    else:
        _bars_above_sheet(s)
    if given.has("distribution"):
        _distribution(s, given.group("distribution"))
        if not in_ribs and not given.has("top"):  # With top bars, all three layers are checked.
            left = maximum(d, s["h_c"] - d) - bar / 2 - s["bar_d"]
            text = "Cover to distribution bars at main bars"
            detailing.check_cover(s, "distribution_cover", left, c_min, text)
    else:
        _ask_for_distribution(s)
    return in_ribs


def _ribs(s: Tracer) -> None:
    b_w = s.calc("b_w", s["s_r"] * s["b_r"] / s["b"], "mm", "Mean width of a rib")
    detailing.check_ribs(s, b_w, s["h_r"])
    # IS 456 sets no least topping.
    s.reference("BS 8110-1:1997, Structural use of concrete, for the least topping only.")
    thick = s["h_c"] >= maximum("50 mm", (s["s_r"] - b_w) / 10)
    text, ref = "Thickness of the topping", "BS 8110-1, Table 3.17"
    s.check("topping", thick, text, ref=ref, utilisation=False)


def _is_whole(ratio: Expr) -> Condition:
    return abs(ratio - nearest(ratio)) <= 0.01 * ratio


def _bars_in_ribs(s: Tracer) -> None:
    """Where the spacing does not suit the ribs, each rib takes the next whole number of bars."""
    per_rib = s.calc("n_r", s["s_r"] / s["spacing"], "", "Bars in each rib")
    text, no = "A whole number of bars in each rib", "The spacing does not suit the ribs."
    suits = s.decide(_is_whole(per_rib), text, yes="The spacing suits.", no=no)
    whole = nearest(per_rib) if suits else ceil(per_rib)
    count = s.calc("n_max", whole, "", "Bars to fit in a rib")
    if not suits:
        s.warn(
            *("Bars at ", s["spacing"], " centres do not suit ribs at ", s["s_r"]),
            *(" centres. Put ", count, " in every rib, at the same depth."),
        )
        _as_laid(s, count)
    width = s["bar"]
    yes, no = "They need room side by side.", "No gap is needed."
    if s.decide(per_rib > 1, "More than one bar in a rib", yes=yes, no=no, ref="Cl. 26.3.2 a"):
        together = detailing.bars_width(count, s["bar"], s["aggregate"])
        width = s.calc("b_bars", together, "mm", "Width of the bars and their gaps")
        detailing.check_bars_fit(s, width, s["b_w"])
    side = s.calc("c_side", (s["b_w"] - width) / 2, "mm", "Cover, from the sides of a rib")
    detailing.check_cover(s, "side_cover", side, s["c_min"], "Side cover in the ribs")


def _as_laid(s: Tracer, count: Expr) -> None:
    """Rounding up adds steel. It earns no strength, but it can over-reinforce the slab."""
    with s.scope("laid"):
        area = count * detailing.bar_area(s["bar"], s["s_r"])
        A_st = s.calc("A_st", area, "mm2/m", "Main steel, as laid in the ribs")
        s.calc("p_t", A_st / (s["b"] * s["d"]), "%", "Percentage of steel, as laid")
        x_u = flexure.x_u(s, A_st, s["b"], s["f_ck"], s["f_y"])
        valid, text = x_u <= minimum(s["xi_max"] * s["d"], s["h_c"]), "Under-reinforced, as laid"
        s.check("neutral_axis", valid, text, ref="G-1.1 d", utilisation=False)


def most_steel(s: Tracer) -> tuple[Expr, Expr]:
    """The area and percentage of the main bars, for the rules that more steel makes harder."""
    if "laid.A_st" in s.record().values:
        return s["laid.A_st"], s["laid.p_t"]
    return s["A_st_prov"], s["p_t"]


def _bars_above_sheet(s: Tracer) -> None:
    """Over a crest, the underside of the slab is nearer than the bottom of the ribs."""
    yes, no = "Each bar can lie over a rib.", "Some bars lie over the crests."
    if s.decide(_is_whole(s["spacing"] / s["s_r"]), "Bars in step with the ribs", yes=yes, no=no):
        s.assume("Each main bar lies over the middle of a rib.")
        return
    cover = s.calc("c_crest", s["h_c"] - s["d"] - s["bar"] / 2, "mm", "Cover, from the crests")
    detailing.check_cover(s, "crest_cover", cover, s["c_min"], "Cover over the crests")


def _distribution(s: Tracer, bars: Given) -> None:
    bar, spacing = bars.quantity("bar", name="bar_d"), bars.quantity("spacing", name="spacing_d")
    area = s.calc("A_sd", detailing.bar_area(bar, spacing), "mm2/m", "Distribution steel provided")
    enough, text = area >= s["A_st_min"], "Area of distribution steel"
    s.check("distribution_steel", enough, text, ref="Cl. 26.5.2.1", utilisation=False)
    detailing.check_distribution_spacing(s, spacing, s["d"])
    detailing.check_bar_size(s, "distribution_size", bar, s["D"], "Size of distribution bars")


def _ask_for_distribution(s: Tracer) -> None:
    widest, text = detailing.widest_distribution(s["d"]), "Widest spacing of distribution bars"
    spacing = s.calc("s_d_max", widest, "mm", text, ref="Cl. 26.3.3 b")
    s.warn(
        *("No distribution bars are given. Provide at least ", s["A_st_min"]),
        *(" across the ribs, at no more than ", spacing, " centres."),
        ref="Cl. 26.5.2.1",
    )
