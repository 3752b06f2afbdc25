"""Chooses the size, number and spacing of the main bars (section 3.7.7).

The search works on floats in SI units for speed, with limits taken from the sheet's values and from
quantities. The sheet then checks the winner's area and fit. It prints the limit on the gap between
bars only where that sets their number or spacing.
"""

import math
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from calcsheet.codes.bars import bar_area, bars_needed
from calcsheet.codes.bs8110 import detailing
from calcsheet.designs.initial_design_bs8110.data import MemberSection
from calcsheet.methods import Tracer
from calcsheet.quantities import Value
from calcsheet.trace.arithmetic import holds
from calcsheet.trace.expr import Condition, Expr
from calcsheet.trace.functions import between, ceil, floor, maximum, minimum, quantity
from calcsheet.trace.recording.drafts import is_true

_SIZES = {
    "beam": (12, 16, 20, 25, 32, 40),
    "rib": (10, 12, 16, 20, 25, 32),
    "slab": (10, 12, 16, 20),
}
_COUNTS = {"beam": (2, 8), "rib": (1, 4)}
_CLOSEST, _WIDEST, _STEP = map(quantity, ("150 mm", "300 mm", "25 mm"))
_REF = "§3.7.7"


class SteelNeeded(NamedTuple):
    """An area of steel to find bars for, with its centroid at most `depth` from the face."""

    area: Expr
    depth: Expr
    tag: str
    where: str
    crossing: bool
    tension: bool


class BarLayout(NamedTuple):
    """The bars chosen. In a web, `layers` counts them from the face, and `gap` parts the layers."""

    size: Expr
    area: Expr
    words: tuple[str | Expr, ...]
    layers: tuple[int, ...] = ()
    gap: Expr | None = None


class _Trial(NamedTuple):
    """One arrangement that the search tries. Trials sort from best to worst."""

    misfit: float  # the worst ratio to a limit, or 0 if the bars fit
    layers: int
    area: float
    bars: int
    size: float
    outer: int


def arrange(
    s: Tracer, section: MemberSection, need: SteelNeeded, size: Expr | None
) -> BarLayout | None:
    """Chooses and checks the bars. If none fit, a check fails and the result is None."""
    stock = [quantity(f"{mm} mm") for mm in _SIZES[section.kind]] if size is None else [size]
    sizes = {one.value.si: one for one in stock}
    if section.b is None:
        best = min(_slab_trials(s, need, stock))
    else:
        best = min(trial for one in stock for trial in _web_trials(s, section, need, one))
    chosen = size is None
    if size is None:
        text = "Nearest bar size: none fits" if best.misfit else "Bar size chosen"
        size = s.calc(f"phi{need.tag}", sizes[best.size], "mm", text)
    cover = s["cover"] if section.b is None else s["cover"] + s["link"]
    if not chosen or is_true(size > cover):
        text = "Bar no larger than its cover"
        if not _rule(s, need, "bar_size", size <= cover, text, "BS 3.3.1.2"):
            s.text("Bars of this size need more cover.")
            return None
    if section.b is None:
        return _in_slab(s, need, size)
    return _in_web(s, section, need, size, best)


@cache
def _area(size: Value) -> float:
    """The very area that the sheet will print, so that the search and the proof agree."""
    scratch = Tracer("Bar")
    return bar_area(scratch, scratch.input("bar", size)).value.si


def _trial(
    ratios: list[float], layers: int, area: float, count: int, size: float, outer: int
) -> _Trial:
    misfit = 0.0 if holds("le", max(ratios), 1.0) else round(max(ratios), 9)
    return _Trial(misfit, layers, round(area, 12), count, size, outer)


def _least_gap(s: Tracer, phi: Expr) -> Expr:
    return maximum(phi, s["aggregate"] + "5 mm")


def _slab_trials(s: Tracer, need: SteelNeeded, sizes: list[Expr]) -> Iterator[_Trial]:
    f_y, d, cover, step = s["f_y"], s["d"], s["cover"].value.si, _STEP.value.si
    limited = need.tension and is_true(detailing.slab_gap_is_limited(f_y, need.area, s["h"], d))
    gap = detailing.greatest_slab_gap(f_y, need.area, d).value.si if limited else math.inf
    widest = minimum(3 * d, _WIDEST).value.si
    for size in sizes:
        phi, one = size.value.si, _area(size.value)
        exact = min(one / need.area.value.si, gap + phi)
        spacing = max(1, math.floor(min(exact, widest) / step + 1e-9)) * step
        depth = cover + (phi if need.crossing else phi / 2)
        ratios = [_CLOSEST.value.si / exact, depth / need.depth.value.si, phi / cover]
        yield _trial(ratios, 1, one / spacing, 0, phi, 0)


def _web_trials(
    s: Tracer, section: MemberSection, need: SteelNeeded, size: Expr
) -> Iterator[_Trial]:
    assert section.b is not None
    fewest, most = _COUNTS[section.kind]
    phi, one, gap = size.value.si, _area(size.value), _least_gap(s, size).value.si
    least = max(fewest, math.ceil(need.area.value.si / one - 1e-9))
    edge = s["cover"].value.si + s["link"].value.si
    inside, widest = section.b.value.si - 2 * edge, detailing.greatest_gap(s["f_y"]).value.si

    def cracks(count: int) -> bool:
        return need.tension and holds("gt", (inside - count * phi) / max(count - 1, 1), widest)

    n = math.ceil((inside + widest) / (phi + widest) - 1e-9) if cracks(least) else least
    outers = [n]
    if not need.crossing and n <= most:
        outers += [k for k in range(max(fewest, math.ceil(n / 2)), n) if not cracks(k)]
    for outer in outers:
        width = 2 * edge + outer * phi + (outer - 1) * gap
        depth = edge + (phi if need.crossing else phi / 2) + (n - outer) / n * (phi + gap)
        ratios = [least / most, width / section.b.value.si, depth / need.depth.value.si]
        ratios += [n * one / s["A_max"].value.si, phi / edge]
        # The more bars in the outer layer, the better.
        yield _trial(ratios, 1 + (outer < n), n * one, n, phi, -outer)


def _rule(
    s: Tracer, need: SteelNeeded, id: str, condition: Condition, text: str, ref: str = _REF
) -> bool:
    text = f"{text} {need.where}"
    return s.check(f"{id}{need.tag}", condition, text, ref=ref, utilisation=False).passed


def _enough(s: Tracer, need: SteelNeeded, area: Expr) -> None:
    s.check(f"steel{need.tag}", need.area <= area, f"Steel {need.where}", ref=_REF)


def _gap_is_limited(s: Tracer, need: SteelNeeded) -> bool:
    limited = detailing.slab_gap_is_limited(s["f_y"], need.area, s["h"], s["d"])
    yes, no = "Cracking limits the gap between bars.", "Cracking does not limit the gap."
    return s.decide(limited, "Thick slab", yes=yes, no=no, ref="BS 3.12.11.2.7")


def _in_slab(s: Tracer, need: SteelNeeded, phi: Expr) -> BarLayout | None:
    tag, one = need.tag, bar_area(s, phi, f"A_bar{need.tag}")
    if is_true(phi > "20 mm"):
        s.warn("Bars of ", phi, f" {need.where} are larger than is usual in a slab.", ref=_REF)
    limit, ref = one / need.area, ""
    if is_true(3 * s["d"] < _WIDEST):
        limit, ref = minimum(limit, 3 * s["d"]), "BS 3.12.11.2.7"
    gap = detailing.greatest_slab_gap(s["f_y"], need.area, s["d"])
    # Whether the limit applies is asked only where the answer can change the spacing.
    if need.tension and is_true(gap + phi < minimum(limit, _WIDEST)) and _gap_is_limited(s, need):
        ref = "BS 3.12.11.2.7"
        limit = s.calc(f"a_max{tag}", gap, "mm", "Greatest gap, for cracking", ref=ref) + phi
    widest = minimum(floor(limit, _STEP), _WIDEST)
    spacing = s.calc(f"s{tag}", widest, "mm", "Spacing of the bars", ref=ref)
    if not _rule(s, need, "bar_spacing", between(_CLOSEST, spacing, _WIDEST), "Bar spacing"):
        _enough(s, need, one / _CLOSEST)
        s.text("The bars would be too close together. Use a deeper slab.")
        return None
    area = s.calc(f"A_prov{tag}", one / spacing, "mm2/m", "Steel provided", output=True)
    _enough(s, need, area)
    depth = s["cover"] + (phi if need.crossing else phi / 2)
    if not _rule(s, need, "bar_cover", depth <= need.depth, "Depth to the bars"):
        s.text("With their cover, the bars lie further from the face than the design assumes.")
        return None
    return BarLayout(phi, area, (phi, " bars at ", spacing))


def _in_web(
    s: Tracer, section: MemberSection, need: SteelNeeded, phi: Expr, best: _Trial
) -> BarLayout | None:
    assert section.b is not None
    tag, edge = need.tag, s["cover"] + s["link"]
    one = bar_area(s, phi, f"A_bar{tag}")
    fewest, most = _COUNTS[section.kind]
    cracking = is_true(maximum(ceil(need.area / one), fewest) < best.bars)
    n = least = bars_needed(s, need.area, one, f"n_{'least' if cracking else 'bars'}{tag}", fewest)
    if cracking:
        widest, text = detailing.greatest_gap(s["f_y"]), "Greatest gap, for cracking"
        widest = s.calc(f"a_max{tag}", widest, "mm", text, ref="BS 3.12.11.2.4")
        enough = ceil((section.b - 2 * edge + widest) / (phi + widest))
        n = s.calc(f"n_bars{tag}", maximum(least, enough), "", "Number of bars within that gap")
    area = s.calc(f"A_prov{tag}", n * one, "mm2", "Steel provided", output=True)
    _enough(s, need, area if is_true(least <= most) else minimum(least, most) * one)
    gap = _least_gap(s, phi)
    outer, width, depth = n, 2 * edge + phi, edge + (phi if need.crossing else phi / 2)
    if best.bars > 1:
        gap = s.calc(f"gap{tag}", gap, "mm", "Least gap between bars", ref="BS 3.12.11.1")
        if best.layers > 1:
            outer = s.calc(f"n_outer{tag}", -best.outer, None, "Bars in the outer of two layers")
            depth = depth + (n - outer) / n * (phi + gap)
        width = 2 * edge + outer * phi + (outer - 1) * gap
    fits = [
        _rule(s, need, "bar_count", least <= most, "Number of bars", _REF if most == 8 else ""),
        _rule(s, need, "bar_width", width <= section.b, "Width for the bars"),
        _rule(s, need, "bar_cover", depth <= need.depth, "Depth to the bars"),
        _rule(s, need, "most_steel", area <= s["A_max"], "Limit on steel", "BS 3.12.6.1"),
    ]
    if not all(fits):
        advice = "Enlarge the section, or allow more room between bars and face."
        s.text(f"The bars do not fit. {advice}")
        return None
    count, in_outer = round(n.value.si), round(outer.value.si)
    layers = (count,) if in_outer == count else (in_outer, count - in_outer)
    return BarLayout(phi, area, (n, " × ", phi), layers, gap if len(layers) > 1 else None)
