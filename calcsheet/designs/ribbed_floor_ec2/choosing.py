"""Chooses the number of bars. Nothing here is relied on: each choice is verified afterwards."""

from dataclasses import dataclass, field
from typing import NamedTuple

from calcsheet.codes.bars import bars_needed
from calcsheet.codes.ec2 import bending
from calcsheet.designs.ribbed_floor_ec2 import sections
from calcsheet.designs.ribbed_floor_ec2.analysis import Line
from calcsheet.designs.ribbed_floor_ec2.member import FloorMember, whole
from calcsheet.designs.ribbed_floor_ec2.places import THROUGH, BarSection, BarSet, moment, places
from calcsheet.methods import Tracer
from calcsheet.trace.functions import maximum
from calcsheet.trace.recording.drafts import draft


@dataclass(eq=False)
class Cage:
    """The bars of a line. `compressed` holds the sets that bending needs in compression."""

    line: Line
    places: list[BarSection]
    counts: dict[BarSet, int]
    compressed: set[BarSet] = field(default_factory=set)

    def opposite(self, place: BarSection) -> int:
        """How many bars lie in a section's compressed face."""
        return min(self.counts[bars] for bars in place.compression)

    def around(self, span: int) -> list[BarSection]:
        """The sections in a span and over its supports."""
        return [p for p in self.places if p.span == span or (p.at_support and p.span == span + 1)]


class _Need(NamedTuple):
    tension: int
    compression: int
    legs: int


def choose(s: Tracer, member: FloorMember, line: Line, covered: list[bool]) -> Cage:
    """Finds the bars for a line, adding more until the depth lost to extra layers needs no more."""
    found = places(line, covered)
    cage = Cage(line, found, dict.fromkeys([THROUGH, *(p.tension for p in found)], member.least))
    counts = cage.counts
    known: dict[tuple[BarSection, int], _Need] = {}

    def provide(bars: BarSet, number: int) -> None:
        counts[bars] = max(counts[bars], min(number, member.capacity))

    while True:
        before = dict(counts)
        for place in found:
            provide(place.tension, counts[THROUGH] if place.face == "top" else 0)
            # Every count that makes one layer has the same depth.
            trial = place, max(counts[place.tension], member.per_layer)
            if trial not in known:
                known[trial] = _need(s, member, *trial)
            need = known[trial]
            provide(place.tension, need.tension)
            for bars in place.compression:
                provide(bars, min(need.compression, member.per_layer))
                if need.compression:
                    cage.compressed.add(bars)
            # Each leg of a link passes round a bar at the top and at the bottom.
            for bars in (place.tension, *place.compression, THROUGH):
                provide(bars, min(need.legs, member.per_layer) if need.legs > 2 else 0)
        if counts == before:
            return cage


def _need(s: Tracer, member: FloorMember, place: BarSection, bars: int) -> _Need:
    m = member.floor.m
    with draft(s), s.scope("trial"):
        M_Ed, d = moment(s, place), sections.depth(s, member, bars)
        shape = sections.section(s, member, place.line, place.span, place.face, d)
        steel = bending.required_steel(s, m, member.floor.block, shape, M_Ed)
        area = steel.A_s if steel else M_Ed / (0.8 * d * m.f_yd)
        area = maximum(area, sections.least_steel(s, member, place.face, d))
        compression = 0
        if steel and steel.A_s2 is not None:
            compression = whole(bars_needed(s, steel.A_s2, member.a_s, "n_2", 1))
        legs = 0 if member.link is None else whole(sections.link_legs(s, member, member.link, d))
        return _Need(whole(bars_needed(s, area, member.a_s, least=1)), compression, legs)
