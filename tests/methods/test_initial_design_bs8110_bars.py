"""The search for bars, against a separate one that tries every arrangement, in millimetres."""

import math
import random
from typing import NamedTuple

import pytest

from calcsheet.designs.initial_design_bs8110.arrangement import SteelNeeded, arrange
from calcsheet.designs.initial_design_bs8110.data import MemberSection
from calcsheet.trace.recording.tracer import Tracer
from tests.support.methods import number, verdicts

AREAS = {10: 78.54, 12: 113.1, 16: 201.1, 20: 314.2, 25: 490.9, 32: 804.2, 40: 1256.6}
# MemberSection 3.7.7 for beams and slabs; our own limits for ribs.
SIZES = {"beam": (12, 16, 20, 25, 32, 40), "rib": (10, 12, 16, 20, 25, 32)}
SIZES |= {"slab": (10, 12, 16, 20)}
COUNTS = {"beam": (2, 8), "rib": (1, 4)}


class Case(NamedTuple):
    """`room` is from the face to the centroid of the bars. A slab has no `b`."""

    kind: str
    area: float
    b: float = 0
    h: float = 500
    room: float = 50
    cover: float = 25
    link: float = 0
    aggregate: float = 20
    f_y: float = 460
    crossing: bool = False
    tension: bool = True
    bar: float = 0


def arranged(case):
    s, slab = Tracer("Bars"), case.kind == "slab"
    lengths = {name: getattr(case, name) for name in ("b", "h", "room", "cover", "link", "bar")}
    for name, mm in (lengths | {"aggregate": case.aggregate, "d": case.h - case.room}).items():
        s.input(name, f"{mm} mm")
    s.input("f_y", f"{case.f_y} MPa")
    s.input("A_max", f"{0.04 * case.b * case.h} mm2")
    area = s.input("A_req", f"{case.area} mm2" + "/m" * slab)
    section = MemberSection(case.kind, s["h"], s["d"], None if slab else s["b"])
    need = SteelNeeded(area, s["room"], "", "here", case.crossing, case.tension)
    return arrange(s, section, need, s["bar"] if case.bar else None), s.record()


def chosen(case):
    """The size, with the spacing or the bars in each layer; None if nothing fits."""
    bars, sheet = arranged(case)
    assert (bars is None) == ("fail" in verdicts(sheet).values())
    if bars is None:
        return None
    return round(bars.size.value.si * 1000), bars.layers or round(number(sheet, "s", "mm"))


def best_in_a_slab(case):
    d, options = case.h - case.room, []
    percent, gap = case.area / (10 * d), math.inf
    if case.tension and case.h > (250 if case.f_y == 250 else 200) and percent >= 0.3:
        gap = 70500 / case.f_y / min(percent, 1)
    for phi in SIZES["slab"]:
        if phi <= case.cover and case.cover + (phi if case.crossing else phi / 2) <= case.room:
            options += [
                (round(AREAS[phi] / spacing, 9), phi, spacing)
                for spacing in range(150, 301, 25)
                if 1000 * AREAS[phi] / spacing >= case.area and spacing <= min(3 * d, gap + phi)
            ]
    return min(options)[1:] if options else None


def best_in_a_web(case):
    (fewest, most), edge, options = COUNTS[case.kind], case.cover + case.link, []
    for phi in SIZES[case.kind]:
        gap, inside = max(phi, case.aggregate + 5), case.b - 2 * edge

        def cracks(count, phi=phi, inside=inside):
            return case.tension and (inside - count * phi) / max(count - 1, 1) > 70500 / case.f_y

        n = max(fewest, math.ceil(case.area / AREAS[phi]))
        if n > most or phi > edge:
            continue
        while cracks(n):
            n += 1
        for outer in range(n if case.crossing else max(fewest, math.ceil(n / 2)), n + 1):
            centroid = edge + (phi if case.crossing else phi / 2) + (n - outer) * (phi + gap) / n
            fits = outer * phi + (outer - 1) * gap <= inside and centroid <= case.room
            if fits and not cracks(outer) and n * AREAS[phi] <= 0.04 * case.b * case.h:
                layers = (n,) if outer == n else (outer, n - outer)
                options.append((len(layers), round(n * AREAS[phi], 6), n, phi, -outer, layers))
    return min(options)[3::2] if options else None


def drawn(kind, count):
    rng = random.Random(8110)
    for _ in range(count):
        cover, link = rng.choice((15, 20, 25, 35)), rng.choice((0, 6) if kind == "rib" else (8, 10))
        low, high = {"slab": (150, 2200), "rib": (50, 2500), "beam": (200, 12000)}[kind]
        yield Case(
            kind,
            area=round(low * (high / low) ** rng.random()),
            b=rng.randrange(*{"slab": (1,), "rib": (70, 260), "beam": (150, 520)}[kind]),
            h=rng.randrange(*((110, 330) if kind == "slab" else (200, 900))),
            room=cover + (rng.randrange(5, 24) if kind == "slab" else link + rng.randrange(6, 50)),
            cover=cover,
            link=0 if kind == "slab" else link,
            aggregate=rng.choice((10, 20)),
            f_y=rng.choice((250, 460, 500)),
            crossing=kind != "beam" and rng.random() < 0.3,
            tension=rng.random() < 0.8,
        )


@pytest.mark.parametrize("kind", SIZES)
def test_the_search_finds_the_least_steel_that_fits(kind):
    best, sizes = best_in_a_slab if kind == "slab" else best_in_a_web, set()
    for case in drawn(kind, 150):
        expected = best(case)
        assert chosen(case) == expected, case
        sizes.add(expected and expected[0])
    assert sizes == {None, *SIZES[kind]}


@pytest.mark.parametrize(
    ("case", "name", "within", "beyond"),
    [
        (Case("slab", 0), "area", 2094, 2095),  # 20 mm bars at 150 mm
        (Case("slab", 400, bar=10), "room", 30, 29.9),
        (Case("slab", 400, bar=10, crossing=True), "room", 35, 34.9),
        (Case("slab", 1500), "cover", 20, 19.9),
        (Case("beam", 0, b=700, h=900, room=70, link=15), "area", 10052, 10054),  # eight of 40 mm
        (Case("rib", 0, b=400, room=70, link=10), "area", 3216, 3217),  # four of 32 mm
        (Case("rib", 800, b=150, link=10, bar=32, room=60), "h", 134.1, 134),  # 4 % of b h
        (Case("rib", 300, bar=20), "b", 70, 69.9),
        (Case("rib", 600, bar=20, room=40), "b", 115, 114.9),
        (Case("rib", 300, b=100, bar=20), "room", 35, 34.9),
        (Case("rib", 300, b=100, bar=20, crossing=True), "room", 45, 44.9),
        (Case("rib", 900, b=120, bar=20), "room", 50, 49.9),  # 35 mm, and a third of 45 mm
    ],
)
def test_bars_fit_up_to_each_limit(case, name, within, beyond):
    assert chosen(case._replace(**{name: within})) is not None
    assert chosen(case._replace(**{name: beyond})) is None


@pytest.mark.parametrize(
    ("case", "name", "spacings"),
    [
        (Case("slab", 200, room=35), "h", {135: 300, 134: 275, 110: 225, 109: 200}),  # 3 d
        # Gaps of 153.3 mm over the percentage, from 0.3 % and up to 1 %.
        (Case("slab", 0, h=250, bar=25), "area", {1000: 300, 1300: 250, 2300: 175}),
    ],
)
def test_spacing_in_a_slab(case, name, spacings):
    assert {one: chosen(case._replace(**{name: one}))[1] for one in spacings} == spacings


@pytest.mark.parametrize(
    ("case", "bars"),
    [
        # The least steel gives way to smaller bars where it lies too deep.
        (Case("slab", 1030, room=35), (20, 300)),
        (Case("slab", 1030, room=34.9), (16, 175)),
        (Case("beam", 960, b=240, link=8, room=45.5), (25, (2,))),
        (Case("beam", 960, b=240, link=8, room=45.4), (20, (4,))),
        # Four bars need 280 mm between the links, and three leave gaps of only 78 mm.
        (Case("beam", 5000, b=356, link=15, room=100, bar=40), (40, (3, 1))),
        # At 0.58 %, gaps of 264 mm govern; at 0.53 %, those of 289 mm do not.
        (Case("slab", 1160, h=250, bar=25), (25, 275)),
        (Case("slab", 1060, h=250, bar=25), (25, 300)),
    ],
)
def test_close_choices(case, bars):
    assert chosen(case) == bars


@pytest.mark.parametrize(
    ("case", "names"),
    [
        (Case("rib", 300, b=120, bar=20), set()),
        (Case("rib", 600, b=120, bar=20), {"gap"}),
        (Case("rib", 900, b=120, bar=20), {"gap", "n_outer"}),
        (Case("slab", 1160, h=250, bar=25), {"a_max"}),
        (Case("slab", 1060, h=250, bar=25), set()),
    ],
)
def test_only_what_shapes_the_arrangement_is_shown(case, names):
    bars, sheet = arranged(case)
    assert {"gap", "n_outer", "a_max"} & sheet.values.keys() == names
    assert (bars.gap is not None) == ("n_outer" in names)


@pytest.mark.parametrize(("bar", "warned"), [(20, 0), (20.1, 1)])
def test_large_bars_in_a_slab_are_a_warning(bar, warned):
    assert len(arranged(Case("slab", 1000, bar=bar))[1].warnings) == warned
