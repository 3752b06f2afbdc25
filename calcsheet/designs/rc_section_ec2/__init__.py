"""A concrete section and its forces go in; its design to EN 1992-1-1 comes out."""

from calcsheet.designs.rc_section_ec2 import bending, data, proportions, service, shear
from calcsheet.designs.rc_section_ec2.inputs import INPUTS, RULES
from calcsheet.methods import Given, Method, Tracer


def _calculate(s: Tracer, given: Given) -> None:
    data.notes(s, given)
    member = data.record(s, given)
    proportions.verify(s, given, member)
    steel = bending.verify(s, given, member)
    shear.verify(s, given, member, steel)
    service.span_depth(s, given, member, steel)
    service.crack_width(s, given, member)


METHOD = Method(
    name="rc-section-ec2",
    title="Reinforced concrete section to EN 1992-1-1",
    summary=(
        "One rectangular or flanged section under given forces: the steel that it needs and, "
        "where their inputs are given, its bars, shear, span/depth ratio and crack width."
    ),
    inputs=INPUTS,
    rules=RULES,
    calculate=_calculate,
)
