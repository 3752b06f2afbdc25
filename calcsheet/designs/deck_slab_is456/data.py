"""The notes and data that open the sheet, and the open checks and conclusion that end it."""

from calcsheet.designs.deck_slab_is456.top_bars import Continuity
from calcsheet.figures.deck_slab import cross_section
from calcsheet.methods import Given, Tracer
from calcsheet.trace.expr import Expr
from calcsheet.trace.functions import maximum, minimum
from calcsheet.trace.steps import Check


def notes(s: Tracer) -> None:
    """Records the references, the assumptions and what is not checked."""
    s.reference("IS 456:2000, Plain and Reinforced Concrete. Clauses and tables are its own.")
    s.reference("The sheet maker's catalogue, as entered in this calculation.")
    s.assume("The slab spans along the ribs, under uniform load, and is of normal-weight concrete.")
    s.assume(
        "The sheet is unpropped permanent formwork. In service it carries its own weight, and "
        "adds nothing to the slab's strength or stiffness."
    )
    s.assume("The catalogue is for this sheet and thickness, and its loads are working loads.")
    s.assume("The ribs act as rectangles of their mean width.")
    s.not_checked("Ponding, heaped concrete, and the sheet's bearing and fixings.")
    s.not_checked("Concentrated loads, openings, anchorage, laps and the supporting beams.")
    s.not_checked("Cover for fire and for harsher exposure than mild, crack widths and vibration.")


def record(s: Tracer, given: Given) -> None:
    """Records the materials and geometry, and checks that the slab spans one way."""
    for heading, names in (
        ("Material data", ("f_ck", "f_y", "gamma_wet", "gamma_concrete", "aggregate")),
        ("Profiled sheet specification", ("t", "h_r", "s_r", "b_r", "w_sheet")),
        ("Geometry data", ("L_x", "L_y", "h_c", "d", "bar", "spacing")),
    ):
        s.heading(heading)
        for name in names:
            given.quantity(name)
    h_c, h_r, d, bar = s["h_c"], s["h_r"], s["d"], s["bar"]
    b = s.calc("b", "1000 mm/m", "mm/m", "Width of slab: results are per unit width")
    D = s.calc("D", h_c + h_r, "mm", "Total thickness")
    s.calc("D_av", h_c + h_r * s["b_r"] / b, "mm", "Average thickness")
    s.calc("c", D - d - bar / 2, "mm", "Cover, from the bottom of the ribs")
    drawing = cross_section(
        D=D, h_c=h_c, h_r=h_r, s_r=s["s_r"], b_r=s["b_r"], d=d, bar=bar, spacing=s["spacing"]
    )
    s.figure(drawing, "Section across the ribs. Depths and widths each have their own scale.")
    one_way, text = s["L_y"] / s["L_x"] > 2, "Slab spans one way"
    if not s.check("one_way", one_way, text, ref="D-1.11", utilisation=False).passed:
        s.text("This panel spans two ways, which this method does not cover.")


def missing_bars(s: Tracer, given: Given, support: Continuity) -> None:
    """Leaves a check open for each set of crack-control bars that a cracked slab was not given."""
    if not given.has("distribution"):
        needs = "Give distribution, the bars across the ribs: the slab cracks at service load."
        s.open_check("distribution_steel", "Distribution bars", needs=needs, ref="Cl. 26.5.2.1")
    if support != "simple" and not given.has("top"):
        needs = "Give top, the bars over the inner supports: the slab cracks at service load."
        if given.choice("supports") == "simple":
            needs = f"Set supports to continuous, as the sheets are. {needs}"
        s.open_check("top_bars", "Top bars to control cracking", needs=needs, ref="Cl. 30.7 b")


def unknown_ribs(s: Tracer, M_span: Expr) -> None:
    """Asks for the width of the ribs, unless the assumed width cannot change the verdict.

    No default is safe: wide ribs weigh more, and narrow ones are weaker and crack sooner.
    Across the usual profiles an effect can double, so the default serves only below half.
    """
    used = [check.utilisation or 0 for check in s.record().checks if isinstance(check, Check)]
    most, text = maximum(max(used), M_span / s["M_cr"]), "Greatest utilisation, and cracking"
    yes, no = "The width of the ribs matters.", "An assumed width of rib may serve."
    if s.decide(most > 0.5, text, yes=yes, no=no):
        needs = (
            "Give b_r from the sheet's profile. The slab uses more than half of a resistance, a "
            "limit or its cracking moment, so an assumed width is not enough."
        )
    elif not _steel_suits_wide_ribs(s):
        needs = "Give b_r from the sheet's profile: with wider ribs the minimum steel is not met."
    else:
        s.warn("The ribs are taken to fill ", s["b_r"], ". Give b_r from the sheet's profile.")
        return
    s.open_check("profile", "Actual width of the ribs", needs=needs)


def _steel_suits_wide_ribs(s: Tracer) -> bool:
    """The minimum grows with the gross section, and re-entrant ribs fill up to nine tenths."""
    least = s["A_st_min"] * (s["h_c"] + 0.9 * s["h_r"]) / s["D_av"]
    values = s.record().values
    # Top bars are held to the minimum only where they resist hogging.
    names = ["A_st_prov", "A_sd", *(["top.A_st"] if "top.M_u" in values else [])]
    enough = minimum(*(s[name] for name in names if name in values)) >= least
    text, yes, no = "Minimum steel, with the widest ribs", "It is met.", "It is not met."
    return s.decide(enough, text, yes=yes, no=no, ref="Cl. 26.5.2.1")


def conclude(s: Tracer) -> None:
    """States the bars to provide, if every check has passed."""
    sheet = s.record()
    if sheet.status != "pass":
        return
    if "n_max" in sheet.values:
        laid = " bars, ", s["n_max"], " in each rib, giving at least "
    else:
        laid = " bars at ", s["spacing"], " centres, giving "
    s.text("Hence provide ", s["bar"], *laid, s["A_st_prov"], " of main steel.")
    if "top.bar" in sheet.values:
        top = s["top.bar"], " top bars at ", s["top.spacing"], " centres."
        s.text("Over the inner supports, provide ", *top)
