"""The steel that each critical section needs, and the bars that provide it."""

from collections.abc import Sequence
from typing import NamedTuple

from calcsheet.codes.bs8110 import bending, deflection
from calcsheet.codes.bs8110.bending import per_width
from calcsheet.designs.initial_design_bs8110 import arrangement, drawings
from calcsheet.designs.initial_design_bs8110.arrangement import BarLayout
from calcsheet.designs.initial_design_bs8110.data import MemberSection
from calcsheet.methods import Given, Tracer
from calcsheet.trace.expr import Expr
from calcsheet.trace.functions import maximum, minimum


class DesignPoint(NamedTuple):
    """A place along the member whose moment sets the bars.

    One that hogs has no `l_z`, the length that sets a flange's width. Where `M` is only an average,
    the bars must also resist the `peak` moment.
    """

    tag: str
    where: str
    M: Expr
    l_z: Expr | None
    peak: Expr | None = None

    @property
    def greatest(self) -> Expr:
        return self.M if self.peak is None else self.peak


class SteelProvided(NamedTuple):
    """The steel at one critical section. If no bars fit, `area` is what they would have to give."""

    needed: Expr
    area: Expr
    compression: BarLayout | None
    for_peak: bool


def design(
    s: Tracer,
    given: Given,
    section: MemberSection,
    places: Sequence[DesignPoint],
    *,
    crossing: bool,
    title: str = "Reinforcement",
) -> dict[str, SteelProvided]:
    """Designs the bars at each place, by tag. A place whose flange fails is left out.

    With `crossing`, bars run in two directions.
    """
    s.heading(title)
    s.assume(
        "The effective depth is to the mean level of the two crossing layers of bars."
        if crossing
        else "The effective depth is to the centroid of the tension bars, top or bottom."
    )
    designer = _Designer(s, given, section, crossing)
    designer.limits(places)
    for place in places:
        if len(places) > 1:
            s.heading(place.where[0].upper() + place.where[1:], 2)
        designer.design(place)
    if len(designer.schedule) > 1:
        s.heading("Summary of the bars", 2)
        s.table(("Section", "Bars", "Needed", "Provided"), designer.schedule)
    return designer.steels


class _Designer:
    """Designs one critical section after another, and keeps what they share."""

    def __init__(self, s: Tracer, given: Given, section: MemberSection, crossing: bool) -> None:
        self.s, self.given, self.section, self.crossing = s, given, section, crossing
        self.unit = per_width("mm2", section.b)
        self.schedule: list[list[str | Expr | list[str | Expr]]] = []
        self.steels: dict[str, SteelProvided] = {}
        self._least: dict[str, Expr] = {}
        self._compression_is_set = self._no_room = self._short_arm = False

    def _case(self, place: DesignPoint) -> str:
        if self.section.b_f is None:
            return "rectangle"
        return "flange in tension" if place.l_z is None else "web in tension"

    def limits(self, places: Sequence[DesignPoint]) -> None:
        """What every place shares."""
        s, section = self.s, self.section
        b, h, d = section.b, section.h, section.d
        cases = dict.fromkeys(map(self._case, places))
        if list(cases) != ["web in tension"]:
            bending.M_u(s, s["f_cu"], b, d)
        for case in cases:
            tag = f"_{case.split()[0]}" if len(cases) > 1 else ""
            self._least[case] = bending.A_min(s, case, s["f_y"], b, h, tag)
        if b is None:
            return
        s.calc("A_max", bending.greatest_steel(b, h), "mm2", "Most steel", ref="BS 3.12.6.1")
        if section.b_f is None or section.h_f is None:
            return
        if section.kind == "beam":
            s.assume("The flange is on top. For an L-beam, the width given is its effective width.")
        lengths = {place.l_z.node: place.l_z for place in places if place.l_z is not None}.values()
        l_z = s.calc("l_z", minimum(*lengths), "m", "Least length between zero moments")
        bending.M_uf(s, s["f_cu"], b, section.b_f, section.h_f, d, l_z)

    def design(self, place: DesignPoint) -> None:
        s, section, tag, case = self.s, self.section, place.tag, self._case(place)
        if case == "web in tension":
            text = f"Flange {place.where}"
            if not s.check(f"flange{tag}", place.greatest <= s["M_uf"], text, ref="§3.7.7").passed:
                s.text("The flange cannot take the compression: redesign the section.")
                s.not_checked(f"The bars {place.where}: the section must be redesigned.")
                return
        A_s = bending.A_s(s, place.M, s["f_y"], section.d, section.b, tag)
        A_sc = None if case == "web in tension" else self._compression(place)
        if A_sc is not None and self._short_arm:
            A_s = bending.A_s_balancing(s, s["M_u"], A_sc, s["f_y"], section.d, section.b, tag)
        areas = [A_s]
        if place.peak is not None:
            s.text("The bars must also resist the greatest moment, on the code's lever arm.")
            b = None if section.b is None else s["b_eff"]
            f_cu, f_y = s["f_cu"], s["f_y"]
            areas.append(deflection.steel_on_arm(s, place.peak, b, section.d, f_cu, f_y, tag))
        area = maximum(*areas, self._least[case])
        needed = s.calc(f"A_req{tag}", area, self.unit, "Tension steel to provide")
        tension = self._bars(needed, section.h - section.d, tag, place.where, tension=True)
        compression = None
        if A_sc is not None:
            area = maximum(A_sc, bending.least_compression_steel(section.b, section.h))
            text = "Compression steel to provide"
            area = s.calc(f"A_req_c{tag}", area, self.unit, text, ref="BS Table 3.25")
            compression = self._bars(area, s["d_2"], f"_c{tag}", f"{place.where}, compression")
        area = needed if tension is None else tension.area
        self.steels[tag] = SteelProvided(needed, area, compression, place.peak is not None)
        if A_sc is None or compression is not None:
            drawings.section(s, section, place.where, place.l_z is None, [tension, compression])

    def _compression(self, place: DesignPoint) -> Expr | None:
        s, section = self.s, self.section
        moment, M_u = place.M, s["M_u"]
        yes, no = "Compression steel is needed.", "Tension steel alone is enough."
        if not s.decide(moment > M_u, "Compression", yes=yes, no=no, ref="§3.7.7"):
            return None
        if not self._compression_is_set:
            self._compression_is_set = True
            self._compression_depth()
        if self._no_room:
            s.text("There is no room for compression steel. Use a deeper section.")
            return None
        return bending.A_sc(s, moment, M_u, s["f_y"], section.d, s["d_2"], section.b, place.tag)

    def _compression_depth(self) -> None:
        s, section = self.s, self.section
        if self.given.has("d_2"):
            d_2 = self.given.quantity("d_2")
        else:
            d_2 = s.calc("d_2", section.h - section.d, "mm", "Depth to the compression steel")
        limit = bending.d_2_max(s, s["f_y"], section.d)
        text, ref = "Compression steel yields", "BS 3.4.4.4"
        if not s.check("compression_yields", d_2 <= limit, text, utilisation=False).passed:
            text = "Compression bars at or past the tension bars"
            self._no_room = s.decide(d_2 >= section.d, text, ref=ref)
        yes = "The compression bars have a shorter lever arm than the first formula assumes."
        text, no = "Lever arm of the compression steel", "The formula for tension steel holds."
        self._short_arm = s.decide(d_2 > 0.2 * section.d, text, yes=yes, no=no, ref=ref)
        if not section.has_links:
            fix = "Give link, or use" if section.kind == "rib" else "Use"
            needs = f"{fix} a depth that needs no compression steel."
            text = "Links that restrain the compression bars"
            s.open_check("compression_links", text, needs=needs, ref="BS 3.12.7.1")

    def _bars(
        self, needed: Expr, depth: Expr, tag: str, where: str, *, tension: bool = False
    ) -> BarLayout | None:
        job = arrangement.SteelNeeded(needed, depth, tag, where, self.crossing, tension)
        size = self.s["bar"] if self.given.has("bar") else None
        bars = arrangement.arrange(self.s, self.section, job, size)
        words: list[str | Expr] = ["None fit"] if bars is None else list(bars.words)
        label = where[0].upper() + where[1:]
        self.schedule.append([label, words, needed, "–" if bars is None else bars.area])
        return bars
