"""Verifies a composite slab to section 9 of EN 1994-1-1:2004."""

from calcsheet.designs.composite_slab_ec4 import construction, data, service, strength
from calcsheet.designs.composite_slab_ec4.inputs import INPUTS, RULES
from calcsheet.methods import Given, Method, Tracer


def _calculate(s: Tracer, given: Given) -> None:
    data.notes(s)
    section = data.record(s, given)
    pitch = data.check_detailing(s, given, section)
    self_weight = construction.verify(s, given)
    strength.verify(s, given, section, self_weight)
    service.verify(s, given, section, self_weight, pitch)


METHOD = Method(
    name="composite-slab-ec4",
    title="Composite slab to EN 1994-1-1",
    summary=(
        "A concrete slab on profiled steel sheeting, over equal spans under uniform load: the bare "
        "sheet, bending, longitudinal and vertical shear, anti-crack steel and deflection."
    ),
    inputs=INPUTS,
    rules=RULES,
    calculate=_calculate,
)
