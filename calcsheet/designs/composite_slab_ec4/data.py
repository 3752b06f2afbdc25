"""The opening of the sheet: what it rests on, its data, and the detailing rules of 9.2."""

from calcsheet.codes.composite import CompositeSection
from calcsheet.codes.ec4 import detailing, imposed_loads, materials
from calcsheet.designs.composite_steps import (
    geometry,
    loads_and_factors,
    sheet_thickness,
    take,
    top_bars,
)
from calcsheet.methods import Given, Tracer
from calcsheet.trace.expr import Expr


def notes(s: Tracer) -> None:
    """Records the references, the assumptions and what is not checked."""
    s.reference(
        "EN 1994-1-1:2004, section 9. A reference that names no code is to this one. "
        "Partial factors default to the recommended values, with no national annex."
    )
    s.assume("The slab spans one way over equal spans, under uniformly distributed load.")
    s.assume(
        "The concrete is of normal weight. Its ribs count as rectangles. For a re-entrant sheet, "
        "the rib width given is the least."
    )
    s.assume("The self-weight covers the concrete both wet and dry.")
    s.assume(
        "The longitudinal shear values come from tests of this sheet to Annex B.3 that cover "
        "this slab."
    )
    s.not_checked("Concentrated loads, punching and openings.")
    s.not_checked("Transverse reinforcement, aggregate size and bearing lengths.")
    s.not_checked("Vibration, fire resistance and durability.")


def record(s: Tracer, given: Given) -> CompositeSection:
    """Records the geometry, materials, loads and partial factors."""
    s.heading("Data")
    s.heading("Geometry", 2)
    section = geometry(s, given, "d_p")
    s.heading("Materials", 2)
    take(given, "f_y", "E_a")
    materials.concrete(s, given.choice("concrete"))
    if given.count("spans") > 1:
        materials.f_sk(s, given.choice("reinforcement"))
    loads_and_factors(s, given, section, imposed_loads.q_k)
    return section


def check_detailing(s: Tracer, given: Given, section: CompositeSection) -> Expr | None:
    """Checks the sheet, depths and top bars. Returns the bars' spacing, if there are enough."""
    s.heading("Detailing")
    detailing.check_webs(s, section, given.quantity("b_r") if given.has("b_r") else None)
    sheet_thickness(s, given, section)
    acts_with_beams = given.flag("acts_with_beams") or given.has("studs")
    if given.has("studs"):
        s.text("The studs make the slab act with its beams, so the greater depths apply.")
    elif not acts_with_beams:
        s.assume("The slab is neither composite with its beams nor used as a diaphragm.")
    detailing.check_depths(s, section, acts_with_beams)
    return top_bars(s, given)
