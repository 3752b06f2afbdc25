"""The design of one kind of member: a table of every section, and the worst of them in full."""

from collections.abc import Iterator
from functools import partial

from calcsheet.codes.ec2 import bending
from calcsheet.codes.ec2.section import ConcreteSection
from calcsheet.codes.special_cases import special_case
from calcsheet.designs.ribbed_floor_ec2 import sections
from calcsheet.designs.ribbed_floor_ec2.analysis import Line, rank
from calcsheet.designs.ribbed_floor_ec2.choosing import Cage
from calcsheet.designs.ribbed_floor_ec2.member import Face, FloorMember
from calcsheet.designs.ribbed_floor_ec2.sections import Designed, Findings
from calcsheet.designs.ribbed_floor_ec2.tabulating import NONE, Verified, badness, show, verified
from calcsheet.figures.sections import stress_block
from calcsheet.methods import Tracer
from calcsheet.trace.expr import Expr
from calcsheet.trace.functions import minimum
from calcsheet.trace.recording.prose import Cell


def flange_widths(s: Tracer) -> None:
    """Records a rib's outstand, and the width of its tension zone in hogging."""
    s.assume("The flange's effective width follows Fig. 5.2, whatever the ratio of adjacent spans.")
    spacing, b_w, h, h_f = s["spacing"], s["b_w"], s["h"], s["h_f"]
    b_i = s.calc("b_i", (spacing - b_w) / 2, "mm", "Outstand of the topping", ref="Fig. 5.3")
    centroid = (b_w * h**2 / 2 + b_i * h_f**2) / (b_w * h + 2 * b_i * h_f)
    y = s.calc("y_t", centroid, "mm", "Depth to the centroid of the uncracked section")
    width = minimum(b_w + 2 * b_i * h_f / y, spacing)
    s.calc("b_t", width, "mm", "Mean width of the tension zone in hogging", ref="§9.2.1.1(1)")


def steel_needed(s: Tracer, member: FloorMember, hog: Line, sag: Line) -> Designed | None:
    """Records the steel that the largest moments need, with the bars in one layer."""
    span = max(range(len(sag.spans)), key=lambda i: rank(s, sag.beam, "sagging", span=i + 1))
    cases: tuple[tuple[str, str, Face, Line], ...] = (
        ("sag", "sagging", "bottom", sag),
        ("hog", "hogging", "top", hog),
    )
    designed = None
    for name, sense, face, line in cases:
        M_Ed = s[f"M_{name}"]
        areas: list[Expr | str] = ["0 mm2", "0 mm2"]
        if not special_case(s, M_Ed <= 0, f"No {sense}", "It needs no steel.", "§6.1"):
            s.heading(f"Steel for the largest {sense} moment", 3)
            with s.scope(name):
                shape = sections.section(s, member, line, span, face, member.d)
                steel = bending.required_steel(s, member.floor.m, member.floor.block, shape, M_Ed)
            if steel is None:
                s.text("The section is too shallow for compression steel to help. Deepen it.")
                continue
            if face == "bottom":
                designed = Designed(line, span, shape, steel)
            if steel.A_s2 is not None or (member.is_rib and face == "bottom"):
                with s.scope(name):
                    _draw_stresses(s, member, shape, steel, face)
            areas = [steel.A_s, "0 mm2" if steel.A_s2 is None else steel.A_s2]
        s.calc(f"A_s_{name}", areas[0], "mm2", f"{face.capitalize()} steel for {sense}")
        if name == "hog":
            s.calc("A_s2_hog", areas[1], "mm2", "Compression steel for hogging")
    return designed


def _draw_stresses(
    s: Tracer, member: FloorMember, shape: ConcreteSection, steel: bending.BendingSteel, face: Face
) -> None:
    doubly = steel.A_s2 is not None
    drawing = stress_block(
        h=shape.h,
        d=shape.d,
        x=steel.x,
        z=steel.z,
        block="parabola" if steel.parabola else "rectangular",
        f_c=member.floor.m.f_cd,
        eps_c=member.floor.block.epsilon_cu,
        d_2=shape.d_2 if doubly else None,
        F_s2=s["F_s2"] if doubly else None,
        hogging=face == "top",
    )
    s.figure(drawing, "Strain and stress under this moment.")


def _title(cage: Cage, place: str, cages: list[Cage]) -> str:
    place = place[0].lower() + place[1:]
    return place if len(cages) == 1 else f"line {cage.line.mark}, {place}"


def verify_bending(s: Tracer, member: FloorMember, cages: list[Cage]) -> None:
    """Tabulates the bending of every section, and shows the worst of each face."""
    if member.is_rib:
        s.text(
            "In every member, each section is verified at the real depth of its bars. Top bars in "
            "a span are for the hogging in its middle half, and for fixity at an end support. "
            "Every row of a table comes from the same steps as the sections shown in full."
        )
    faces: dict[Face, list[Verified]] = {"bottom": [], "top": []}
    is_full = False
    for cage in cages:
        rows = []
        for place in cage.places:
            bars = cage.counts[place.tension]
            steps = partial(sections.verify_bending, s, member, place, bars, cage.opposite(place))
            one = verified(s, place.key, _title(cage, place.name, cages), steps)
            faces[place.face].append(one)
            is_full |= any(not c.passed and "neutral_axis" not in c.id for c in one.checks)
            if one.outcome.compressed:
                cage.compressed.update(place.compression)
            layers = " + ".join(map(str, member.layers(bars)))
            cells = map(one.cell, ("A_s", "d", "M_Ed", "M_Rd"))
            rows.append([place.name, layers, *cells, one.verdict])
        header = ("Section", "Bars", "Area", "Depth", "Moment", "Resists", "Used")
        s.table(header, rows, f"{cage.line.title}: bending, with the bars in each layer")
    if is_full:
        s.text("The bars needed do not fit. Use a larger section, larger bars or more layers.")
    worst = max((one for face in faces.values() for one in face), key=badness)
    for scope, found in (("sagging", faces["bottom"]), ("hogging", faces["top"])):
        in_full = any(one is worst for one in found) or any(cage.compressed for cage in cages)
        show(s, member, scope, f"{scope.capitalize()} resistance", found, 0 if in_full else 1)
    s.heading("Room for the bars", 3)
    sections.verify_room(s, member, max(n for cage in cages for n in cage.counts.values()))


def verify_spans(
    s: Tracer, member: FloorMember, cages: list[Cage], designed: Designed | None
) -> list[list[Findings]]:
    """Checks each span's shear and deflection. Returns the shear designs, line by line."""
    shears, deflections = [], []
    for cage in cages:
        found = list(_spans(s, member, cage, cages, designed))
        rows = [
            [
                cage.line.span_name(span),
                shear.cell("V_Ed"),
                _links(shear.outcome),
                shear.cell("V_Rd"),
                shear.verdict,
                *map(slender.cell, ("l_d", "l_d_lim")),
                slender.verdict,
            ]
            for span, (shear, slender) in enumerate(found)
        ]
        header = ("Span", "Shear", "Links", "Resists", "Used", "L/d", "Limit", "Used")
        s.table(header, rows, f"{cage.line.title}: shear and span/depth")
        shears.append([shear for shear, _ in found])
        deflections += [slender for _, slender in found]
    show(s, member, "web", "Shear", [one for line in shears for one in line], 0.5)
    show(s, member, "deflection", "Deflection", deflections, 0.75)
    return [[one.outcome for one in line] for line in shears]


def _spans(
    s: Tracer, member: FloorMember, cage: Cage, cages: list[Cage], designed: Designed | None
) -> Iterator[tuple[Verified, Verified]]:
    line = cage.line
    for bottom in (place for place in cage.places if place.face == "bottom"):
        span, around = bottom.span, cage.around(bottom.span)
        counts = [cage.counts[place.tension] for place in around]
        bars = cage.counts[bottom.tension]
        fewest = min(counts) if len(line.spans) > 1 or line.lift is not None else bars
        compressed = any(cage.compressed.intersection(place.compression) for place in around)
        shear = partial(
            sections.verify_shear, s, member, line, span, max(counts), fewest, compressed
        )
        slender = partial(sections.verify_deflection, s, member, bottom, bars, designed)
        key, title = f"{line.mark}_{span + 1}", _title(cage, f"span {line.span_name(span)}", cages)
        yield verified(s, key, title, shear), verified(s, key, title, slender)


def _links(shear: Findings) -> list[Cell]:
    if "spacing" not in shear.values:
        return [NONE]
    return [shear.values["legs"], " legs at ", shear.values["spacing"]]
