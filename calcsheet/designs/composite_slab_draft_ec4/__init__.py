"""Verifies a composite slab to the 1990 draft of Eurocode 4."""

from calcsheet.designs.composite_deflection import sheet_system
from calcsheet.designs.composite_slab_draft_ec4 import data, safety, service
from calcsheet.designs.composite_slab_draft_ec4.inputs import INPUTS, RULES
from calcsheet.methods import Given, Method, Tracer


def _calculate(s: Tracer, given: Given) -> None:
    data.notes(s)
    section = data.record(s, given)
    s.heading("The sheet as shuttering")
    s.heading("Props and deflection", 2)
    k, span = sheet_system(s, given, "§2.3")
    self_weight = service.ponding(s, given, k, span) if given.flag("ponding") else s["g_1"]
    if self_weight is None:
        return
    service.sheet_deflection(s, given, self_weight, k, span)
    safety.bare_sheet(s, given, self_weight, span)
    safety.verify(s, given, section, self_weight)
    service.verify(s, given, section, self_weight)


METHOD = Method(
    name="composite-slab-draft-ec4",
    title="Composite slab to the 1990 draft of Eurocode 4",
    summary=(
        "A concrete slab on profiled steel sheeting, over equal spans under uniform load: bending, "
        "longitudinal and vertical shear, deflection and anti-crack steel, after M. Crisinel."
    ),
    inputs=INPUTS,
    rules=RULES,
    calculate=_calculate,
)
