"""The opening of the sheet: what it rests on, and its data (section 6.1 of the source)."""

from calcsheet.codes.composite import CompositeSection
from calcsheet.codes.ec4.detailing import check_depths
from calcsheet.codes.ec4_draft import materials
from calcsheet.designs.composite_steps import (
    geometry,
    loads_and_factors,
    sheet_thickness,
    take,
    top_bars,
)
from calcsheet.methods import Given, Tracer


def notes(s: Tracer) -> None:
    """Records the references, the assumptions and what is not checked."""
    s.reference(
        "M. Crisinel, Composite Slabs, which follows the 1990 draft of Eurocode 4. Section, "
        "equation and table numbers are that paper's. The draft is superseded by EN 1994-1-1."
    )
    s.assume("The slab spans one way over equal spans, under uniformly distributed load.")
    s.assume("The concrete is of normal weight, and its ribs count as rectangles of mean width.")
    s.assume(
        "The values m and k come from tests of this sheet that cover this span and depth, "
        "evaluated in the draft's form. Values evaluated to EN 1994-1-1 do not apply."
    )
    s.assume("Cracks over the supports do no harm, so the least top steel is enough (§5.2 a).")
    s.not_checked(
        "Local buckling and web crippling of the bare sheet, and any props, during concreting: "
        "the source has no rules for them. Verify them from the maker's data."
    )
    s.not_checked("Concentrated loads, openings and bearing lengths.")
    s.not_checked("Crack widths, vibration, fire resistance and durability.")


def record(s: Tracer, given: Given) -> CompositeSection:
    """Records the geometry, materials, loads and partial factors, and checks the detailing."""
    s.heading("Data")
    s.heading("Geometry", 2)
    section = geometry(s, given, "d_s")
    sheet_thickness(s, given, section, "EN 1994-1-1 ")
    check_depths(s, section, given.has("studs"), "EN 1994-1-1 ")
    if not given.is_default("bar"):
        top_bars(s, given, "EN 1994-1-1 ")
    s.heading("Materials", 2)
    take(given, "f_y", "E_a", "m", "k")
    materials.concrete(s, given.choice("concrete"))
    if given.has("reinforcement"):
        materials.f_ys(s, given.choice("reinforcement"))
    elif given.count("spans") > 1:
        s.text("The grade of the top reinforcement is not given, so the weakest is taken.")
        materials.f_ys(s, "S235")
    loads_and_factors(s, given, section, materials.imposed_loads)
    return section
