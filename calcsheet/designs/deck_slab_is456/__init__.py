"""Designs a slab on profiled sheeting, during concreting and in service, to IS 456:2000."""

from calcsheet.designs.deck_slab_is456 import bars, concreting, data, deflection, strength, top_bars
from calcsheet.designs.deck_slab_is456.inputs import INPUTS, RULES
from calcsheet.methods import Given, Method, Tracer


def _calculate(s: Tracer, given: Given) -> None:
    data.notes(s)
    data.record(s, given)
    concreting.verify(s, given)
    strength.loads(s, given)
    support = top_bars.support(s, given)
    M_span = strength.bending(s, given, support)
    in_ribs = bars.verify(s, given)
    strength.verify_shear(s, given, support, in_ribs)
    top_bars.verify(s, given, support)
    cracked = deflection.verify(s, given, M_span)
    if cracked:
        data.missing_bars(s, given, support)
    if given.is_default("b_r"):
        data.unknown_ribs(s, M_span)
    data.conclude(s)


METHOD = Method(
    name="deck-slab-is456",
    title="Deck slab to IS 456:2000",
    summary=(
        "A one-way reinforced slab cast on profiled sheeting: the sheet during concreting, from "
        "the maker's catalogue, then bending, bars, shear and deflection in service."
    ),
    inputs=INPUTS,
    rules=RULES,
    calculate=_calculate,
)
