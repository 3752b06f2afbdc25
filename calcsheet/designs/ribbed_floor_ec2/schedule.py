"""The bars as they are drawn and scheduled."""

from collections.abc import Iterator
from itertools import accumulate, groupby
from typing import NamedTuple

from calcsheet.designs.ribbed_floor_ec2.choosing import Cage
from calcsheet.designs.ribbed_floor_ec2.member import Face, FloorMember, whole
from calcsheet.designs.ribbed_floor_ec2.places import THROUGH, BarSet
from calcsheet.designs.ribbed_floor_ec2.sections import Findings
from calcsheet.figures import elevations
from calcsheet.figures.canvas import equation
from calcsheet.figures.sections import bar_layer, cross_section
from calcsheet.methods import Tracer
from calcsheet.trace.drawing import Part
from calcsheet.trace.expr import Expr, Operand
from calcsheet.trace.functions import ceil, maximum, minimum, pi, quantity, total
from calcsheet.trace.nodes import Num
from calcsheet.trace.recording.drafts import detached, draft, is_true
from calcsheet.trace.recording.prose import Cell

_STOCK, _STEP, _DENSITY = "12 m", "50 mm", "7850 kg/m3"


class Item(NamedTuple):
    """A row of the schedule. `number` is for one member, and `mass` for all of them."""

    mark: str
    what: list[Cell]
    size: Expr
    number: Expr
    copies: Expr
    length: Expr
    mass: Expr


class _Run(NamedTuple):
    """Longitudinal bars, between two distances from the first support."""

    what: list[Cell]
    face: Face
    number: int
    start: Expr
    end: Expr
    label_at: float
    inset: bool


def _runs(member: FloorMember, cage: Cage) -> Iterator[_Run]:
    line, counts = cage.line, cage.counts
    spans, last = line.spans, len(line.spans) - 1
    grid = [quantity("0 m"), *map(detached, accumulate(spans))]
    half_lap = ceil(member.anchorage.bottom_lap / 2, _STEP)
    for span in range(len(spans)):
        start = maximum(grid[span] - half_lap, grid[0])
        end = minimum(grid[span + 1] + half_lap, grid[-1])
        middle = (grid[span] + grid[span + 1]).value.si / 2
        what: list[Cell] = [f"Bottom, {line.span_name(span)}"]
        yield _Run(
            what, "bottom", counts[BarSet("bottom", span)], start, end, middle, span % 2 == 1
        )
    label_at = spans[0].value.si / (2 if last == 0 else 5)
    yield _Run(["Top, through"], "top", counts[THROUGH], grid[0], grid[-1], label_at, False)
    over = {place.span: place.tension for place in cage.places if place.at_support}
    for bars, group in groupby(over, key=over.__getitem__):
        supports = list(group)
        first, final = supports[0], supports[-1]
        if extra := counts[bars] - counts[THROUGH]:
            left, right = (
                detached(minimum(ceil(L / 4 + member.anchorage.extension, _STEP), L))
                for L in (spans[first - 1], spans[final])
            )
            names = line.supports
            where = names[first] if first == final else f"{names[first]}–{names[final]}"
            what = [f"Top, {where} (", left, ")"]
            start, end = grid[first] - left, grid[final] + right
            yield _Run(what, "top", extra, start, end, grid[first].value.si, True)


def _item(
    s: Tracer, cage: Cage, mark: str, what: list[Cell], size: Expr, number: Operand, length: Expr
) -> Item:
    with draft(s), s.scope("trial"):
        cut = s.calc("l", ceil(length, "10 mm"), "m")
        n, copies = s.calc("n", number, ""), s.calc("copies", cage.line.copies, "")
        mass = s.calc("mass", ceil(copies * n * cut * pi * size**2 / 4 * _DENSITY, "1 kg"), "kg")
        return Item(mark, what, size, *map(detached, (n, copies, cut, mass)))


def _bar(s: Tracer, member: FloorMember, cage: Cage, mark: str, run: _Run) -> Item:
    bends = is_true(run.start <= 0) + is_true(run.end >= total(cage.line.spans))
    length = run.end - run.start + bends * member.bend
    lap = member.anchorage.top_lap if run.face == "top" else member.anchorage.bottom_lap
    laps = whole(maximum(ceil((length - _STOCK) / maximum(quantity(_STOCK) - lap, "1 m")), 0))
    lapped = ("", ", one lap", f", {laps} laps")[min(laps, 2)]
    what = [*run.what, lapped]
    return _item(s, cage, mark, what, member.bar, run.number, length + laps * lap)


def _links(
    s: Tracer, member: FloorMember, cage: Cage, shears: list[Findings], first: int
) -> list[Item]:
    """A closed link round the outside, and a single leg for each further one."""
    spans = zip(cage.line.spans, shears, strict=True)
    sets = [
        (ceil(L / shear.values["spacing"]) + 1, whole(shear.values["legs"]) - 2)
        for L, shear in spans
        if "spacing" in shear.values
    ]
    if member.link is None or not sets:
        return []
    link, mark = member.link, cage.line.mark
    wide, deep = member.b - 2 * member.cover, member.h - 2 * member.cover
    hooks = 2 * maximum(10 * link, "70 mm")
    number, length = total(n for n, _ in sets), 2 * (wide + deep) + hooks
    items = [_item(s, cage, f"{mark}{first}", ["Closed links"], link, number, length)]
    if any(inner for _, inner in sets):
        number = total(n * inner for n, inner in sets)
        items += [_item(s, cage, f"{mark}{first + 1}", ["Inner legs"], link, number, deep + hooks)]
    return items


def draw(s: Tracer, member: FloorMember, cage: Cage, shears: list[Findings]) -> list[Item]:
    """Records a line's elevation, and returns its rows of the schedule."""
    line, items, drawn = cage.line, [], []
    for index, run in enumerate(_runs(member, cage), 1):
        mark = f"{line.mark}{index}"
        items.append(_bar(s, member, cage, mark, run))
        ends = round(run.start.value.si, 9), run.end.value.si
        label = [f"{run.number} × {mark}"]
        drawn.append(elevations.Bar(run.face, *ends, label, run.label_at, run.inset))
    links = [
        elevations.Links(spacing.value.si, ["at ", Num(spacing.value)])
        if (spacing := shear.values.get("spacing")) is not None
        else None
        for shear in shears
    ]
    key: list[Part] = ["Bars ", *equation(member.bar)]
    if member.link is not None:
        key += ["; links ", *equation(member.link), ", at the spacing under each span"]
    spans = [L.value.si for L in line.spans]
    figure = elevations.elevation(spans, line.supports, drawn, links, key)
    s.figure(figure, f"{line.title}: elevation, with number × mark. Only lengths are to scale.")
    return items + _links(s, member, cage, shears, len(items) + 1)


def draw_section(
    s: Tracer, member: FloorMember, cages: list[Cage], shears: list[list[Findings]]
) -> None:
    """Draws the cross-section that has the most bars."""

    def faces(cage: Cage, index: int) -> tuple[int, int]:
        place = cage.places[index]
        below = place.compression if place.face == "top" else (place.tension,)
        above = place.tension if place.face == "top" else THROUGH
        return cage.counts[above], max(cage.counts[bars] for bars in below)

    choices = [(i, j) for i, cage in enumerate(cages) for j in range(len(cage.places))]
    i, j = max(choices, key=lambda at: (sum(faces(cages[at[0]], at[1])), -at[0]))
    cage, place = cages[i], cages[i].places[j]
    top, bottom = (
        [bar_layer(member.bar, count=n, bundle=min(member.bundle, n)) for n in member.layers(bars)]
        for bars in faces(cage, j)
    )
    links = shears[i][place.span].values
    figure = cross_section(
        b=member.b,
        h=member.h,
        cover=member.cover,
        b_f=s["spacing"] if member.is_rib else None,
        h_f=s["h_f"] if member.is_rib else None,
        top=top,
        bottom=bottom,
        layer_gap=member.gap,
        link=member.link,
        link_spacing=links.get("spacing"),
        legs=links.get("legs", 2),
    )
    where = place.name.partition(",")[0]
    s.figure(figure, f"{cage.line.title}: section at {where[0].lower()}{where[1:]}.")


def bar_schedule(s: Tracer, items: list[Item]) -> None:
    """Records the table of all bars, and their total mass."""
    s.text(
        "Lengths run to the centres of end supports, where bars are bent through the depth of the "
        "cage. They include laps in bars longer than ",
        quantity(_STOCK),
        ", and take nothing off for bends. The mesh and any transverse ribs are not listed.",
    )
    rows: list[list[Cell | list[Cell]]] = [
        [item.mark, item.what, item.size, [item.copies, "×", item.number], item.length, item.mass]
        for item in items
    ]
    header = ("Mark", "Bars", "Size", "Number", "Length", "Mass")
    key = (
        "The number is that of the members, times the bars in each. "
        "In brackets: how far a bar starts before its first support."
    )
    s.table(header, rows, key)
    masses = [total(item.mass for item in group) for _, group in groupby(items, _line_of)]
    s.calc("m_steel", total(map(detached, masses)), "kg", "Mass of the bars, line by line")


def _line_of(item: Item) -> str:
    return item.mark.rstrip("0123456789")
