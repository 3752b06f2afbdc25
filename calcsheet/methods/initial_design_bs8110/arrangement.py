"""Bar arrangements (section 3.7.7). A search picks the size; the sheet then proves the choice."""

import math
from functools import cache
from typing import NamedTuple

from calcsheet.codes.bars import bar_area, bars_needed
from calcsheet.codes.bs8110 import detailing
from calcsheet.methods.initial_design_bs8110.data import Section
from calcsheet.trace.arithmetic import holds
from calcsheet.trace.expr import Condition, Expr
from calcsheet.trace.functions import between, ceil, floor, maximum, minimum
from calcsheet.trace.tracer import Tracer

_SIZES = {
    "beam": (12, 16, 20, 25, 32, 40),
    "rib": (10, 12, 16, 20, 25, 32),
    "slab": (10, 12, 16, 20),
}
_COUNTS = {"beam": (2, 8), "rib": (1, 4)}
_REF = "§3.7.7"


class Need(NamedTuple):
    """`depth` is how far from its face the design takes the steel's centroid to be."""

    area: Expr
    depth: Expr
    tag: str
    where: str
    crossing: bool
    tension: bool


class Bars(NamedTuple):
    """In a web, `layers` has the number of bars in each, from the face, and `gap` parts them."""

    size: Expr
    area: Expr
    words: tuple[str | Expr, ...]
    layers: tuple[int, ...] = ()
    gap: Expr | None = None


class _Trial(NamedTuple):
    """Ordered from best to worst."""

    misfit: bool
    excess: float
    layers: int
    area: float
    bars: int
    size: float
    outer: int


def arrange(s: Tracer, section: Section, need: Need, size: Expr | None) -> Bars | None:
    """None if the bars do not fit, and then a check has failed."""
    sizes = [mm / 1000 for mm in _SIZES[section.kind]] if size is None else [size.value.si]
    if section.b is None:
        best = min(_slab_trial(s, need, phi) for phi in sizes)
    else:
        best = min(trial for phi in sizes for trial in _web_trials(s, section, need, phi))
    chosen = size is None
    if size is None:
        text = "Nearest bar size: none fits" if best.misfit else "Bar size chosen"
        size = s.calc(f"phi{need.tag}", f"{round(best.size * 1000)} mm", "mm", text)
    cover = s["cover"] if section.b is None else s["cover"] + s["link"]
    if not chosen or holds("gt", size.value.si, cover.value.si):
        text = "Bar no larger than its cover"
        if not _rule(s, need, "bar_size", size <= cover, text, "BS 3.3.1.2"):
            s.text("Bars of this size need more cover.")
            return None
    if section.b is None:
        return _in_slab(s, need, size)
    return _in_web(s, section, need, size, best)


@cache
def _area(phi: float) -> float:
    """The very area that the sheet will print, so that the search and the proof agree."""
    scratch = Tracer("Bar")
    return bar_area(scratch, scratch.input("bar", f"{phi * 1000:.9f} mm")).value.si


def _trial(
    ratios: list[float], layers: int, area: float, count: int, size: float, outer: int
) -> _Trial:
    misfit = not holds("le", max(ratios), 1.0)
    excess = round(max(ratios), 9) if misfit else 0.0
    return _Trial(misfit, excess, layers, round(area, 12), count, size, outer)


def _slab_gap(s: Tracer, need: Need) -> Expr | None:
    if not need.tension:
        return None
    return detailing.greatest_slab_gap(s["f_y"], need.area, s["h"], s["d"])


def _slab_trial(s: Tracer, need: Need, phi: float) -> _Trial:
    one = _area(phi)
    exact, gap = one / need.area.value.si, _slab_gap(s, need)
    if gap is not None:
        exact = min(exact, gap.value.si + phi)
    widest = min(exact, 3 * s["d"].value.si)
    spacing = min(0.3, max(1, math.floor(widest / 0.025 + 1e-9)) * 0.025)
    depth = s["cover"].value.si + (phi if need.crossing else phi / 2)
    ratios = [0.15 / exact, depth / need.depth.value.si, phi / s["cover"].value.si]
    return _trial(ratios, 1, one / spacing, 0, phi, 0)


def _web_trials(s: Tracer, section: Section, need: Need, phi: float) -> list[_Trial]:
    assert section.b is not None
    fewest, most = _COUNTS[section.kind]
    one = _area(phi)
    least = max(fewest, math.ceil(need.area.value.si / one - 1e-9))
    edge = s["cover"].value.si + s["link"].value.si
    gap = max(phi, s["aggregate"].value.si + 0.005)
    inside, widest = section.b.value.si - 2 * edge, detailing.greatest_gap(s["f_y"]).value.si

    def cracks(count: int) -> bool:
        return need.tension and holds("gt", (inside - count * phi) / max(count - 1, 1), widest)

    n = math.ceil((inside + widest) / (phi + widest) - 1e-9) if cracks(least) else least
    outers = [n]
    if not need.crossing and n <= most:
        outers += [k for k in range(max(fewest, math.ceil(n / 2)), n) if not cracks(k)]
    trials = []
    for outer in outers:
        width = 2 * edge + outer * phi + (outer - 1) * gap
        depth = edge + (phi if need.crossing else phi / 2) + (n - outer) / n * (phi + gap)
        ratios = [least / most, width / section.b.value.si, depth / need.depth.value.si]
        ratios += [n * one / s["A_max"].value.si, phi / edge]
        # The more bars in the outer layer, the better.
        trials.append(_trial(ratios, 1 + (outer < n), n * one, n, phi, -outer))
    return trials


def _rule(s: Tracer, need: Need, id: str, condition: Condition, text: str, ref: str = _REF) -> bool:
    text = f"{text} {need.where}"
    return s.check(f"{id}{need.tag}", condition, text, ref=ref, utilisation=False).passed


def _enough(s: Tracer, need: Need, area: Expr) -> None:
    s.check(f"steel{need.tag}", need.area <= area, f"Steel {need.where}", ref=_REF)


def _in_slab(s: Tracer, need: Need, phi: Expr) -> Bars | None:
    tag, one = need.tag, bar_area(s, phi, f"A_bar{need.tag}")
    if holds("gt", phi.value.si, 0.02):
        s.warn("Bars of ", phi, f" {need.where} are larger than is usual in a slab.", ref=_REF)
    limit, ref = one / need.area, ""
    if holds("lt", 3 * s["d"].value.si, 0.3):
        limit, ref = minimum(limit, 3 * s["d"]), "BS 3.12.11.2.7"
    gap = _slab_gap(s, need)
    if gap is not None and holds("lt", (gap + phi).value.si, min(limit.value.si, 0.3)):
        ref = "BS 3.12.11.2.7"
        limit = s.calc(f"a_max{tag}", gap, "mm", "Greatest gap, for cracking", ref=ref) + phi
    widest = minimum(floor(limit, "25 mm"), "300 mm")
    spacing = s.calc(f"s{tag}", widest, "mm", "Spacing of the bars", ref=ref)
    if not _rule(s, need, "bar_spacing", between("150 mm", spacing, "300 mm"), "Bar spacing"):
        _enough(s, need, one / "150 mm")
        s.text("The bars would be too close together. Use a deeper slab.")
        return None
    area = s.calc(f"A_prov{tag}", one / spacing, "mm2/m", "Steel provided", output=True)
    _enough(s, need, area)
    depth = s["cover"] + (phi if need.crossing else phi / 2)
    if not _rule(s, need, "bar_cover", depth <= need.depth, "Depth to the bars"):
        s.text("With their cover, the bars lie further from the face than the design assumes.")
        return None
    return Bars(phi, area, (phi, " bars at ", spacing))


def _in_web(s: Tracer, section: Section, need: Need, phi: Expr, best: _Trial) -> Bars | None:
    assert section.b is not None
    tag, edge = need.tag, s["cover"] + s["link"]
    one = bar_area(s, phi, f"A_bar{tag}")
    fewest, most = _COUNTS[section.kind]
    cracking = best.bars > max(fewest, math.ceil((need.area / one).value.si - 1e-9))
    n = least = bars_needed(s, need.area, one, f"n_{'least' if cracking else 'bars'}{tag}", fewest)
    if cracking:
        widest, text = detailing.greatest_gap(s["f_y"]), "Greatest gap, for cracking"
        widest = s.calc(f"a_max{tag}", widest, "mm", text, ref="BS 3.12.11.2.4")
        enough = ceil((section.b - 2 * edge + widest) / (phi + widest))
        n = s.calc(f"n_bars{tag}", enough, "", "Number of bars within that gap")
    area = s.calc(f"A_prov{tag}", n * one, "mm2", "Steel provided", output=True)
    _enough(s, need, area if holds("le", least.value.si, most) else most * one)
    gap = maximum(phi, s["aggregate"] + "5 mm")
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
        s.text(
            "The bars do not fit. Enlarge the section, or allow more room between bars and face."
        )
        return None
    count, in_outer = round(n.value.si), round(outer.value.si)
    layers = (count,) if in_outer == count else (in_outer, count - in_outer)
    return Bars(phi, area, (n, " × ", phi), layers, gap if len(layers) > 1 else None)
