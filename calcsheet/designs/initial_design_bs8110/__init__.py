"""Designs a concrete beam or slab at scheme stage to BS 8110, from its spans and loads."""

from calcsheet.designs.initial_design_bs8110 import data, loads, members, proportions
from calcsheet.designs.initial_design_bs8110.inputs import INPUTS, RULES
from calcsheet.methods import Given, Method, Tracer


def _calculate(s: Tracer, given: Given) -> None:
    s.heading("Data")
    member = given.choice("member")
    data.notes(s, member)
    section = data.record(s, given, member)
    loads.record(s, given, section)
    proportions.verify(s, given, section)
    members.DESIGNS[member](s, given, section)


METHOD = Method(
    name="initial-design-bs8110",
    title="Initial design of a concrete member to BS 8110",
    summary=(
        "Scheme design of a reinforced concrete beam or of a solid, flat, ribbed or coffered slab: "
        "moments, main steel, whether the bars fit, deflection, shear and punching."
    ),
    inputs=INPUTS,
    rules=RULES,
    calculate=_calculate,
)
