"""Designs a floor's ribs, girders and tie beams from its grid, sections and loads."""

from calcsheet.designs.ribbed_floor_ec2 import analysis, design, floor, member, schedule, topping
from calcsheet.designs.ribbed_floor_ec2.choosing import choose
from calcsheet.designs.ribbed_floor_ec2.inputs import INPUTS, RULES
from calcsheet.designs.ribbed_floor_ec2.places import covered_spans
from calcsheet.methods import Given, Method, Tracer
from calcsheet.trace.recording.drafts import checks_of


def _calculate(s: Tracer, given: Given) -> None:
    floor.notes(s)
    whole = floor.record(s, given)
    items = []
    for kind in whole.kinds:
        title = f"{kind.replace('_', ' ').capitalize()}s"
        s.heading(title)
        s.heading("Analysis", 2)
        inputs = given.group(kind)
        with s.scope(kind), checks_of(s, title):
            if kind == "rib":
                lines = [ribs := analysis.ribs(s, whole)]
            elif kind == "tie_beam":
                lines = [analysis.tie_beams(s, whole, inputs)]
            else:
                lines = list(analysis.girders(s, whole, inputs, ribs.beam, kind == "edge_girder"))
            items += _design(s, whole, kind, inputs, lines)
    s.heading("Bar schedule")
    schedule.bar_schedule(s, items)


def _design(
    s: Tracer, whole: floor.Floor, kind: str, given: Given, lines: list[analysis.Line]
) -> list[schedule.Item]:
    hog, sag = analysis.envelopes(s, lines, with_shear=kind != "tie_beam")
    s.heading("Section", 2)
    one = member.record(s, whole, kind, given)
    if one.is_rib:
        design.flange_widths(s)
    s.heading("Bending", 2)
    designed = design.steel_needed(s, one, hog, sag)
    s.heading("Bars provided", 3)
    covered = covered_spans(s, one, lines[0])  # all lines have the same spans
    cages = [choose(s, one, line, covered) for line in lines]
    design.verify_bending(s, one, cages)
    s.heading("Shear and deflection", 2)
    shears = design.verify_spans(s, one, cages, designed)
    if one.is_rib:
        s.heading("Topping", 2)
        topping.design(s, given, one, cages[0])
    s.heading("Detailing", 2)
    top_lap, bottom_lap, extension, _ = one.anchorage
    s.text(
        *("Laps are at least ", bottom_lap, " at the bottom and ", top_lap, " at the top. "),
        *("Extra top bars run at least ", extension, " past the quarter points of the spans."),
        ref="§8.7.3, §9.2.1.3",
    )
    schedule.draw_section(s, one, cages, shears)
    pairs = zip(cages, shears, strict=True)
    return [item for cage, links in pairs for item in schedule.draw(s, one, cage, links)]


METHOD = Method(
    name="ribbed-floor-ec2",
    title="Ribbed floor to EN 1992-1-1",
    summary=(
        "A one-way ribbed slab on girders, over any unequal spans: loads, pattern analysis, "
        "bending, shear, span/depth, bars, elevations and a bar schedule for the ribs, every "
        "girder line and the tie beams."
    ),
    inputs=INPUTS,
    rules=RULES,
    calculate=_calculate,
)
