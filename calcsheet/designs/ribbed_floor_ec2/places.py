"""The arrangement of bars along a line, and the sections at which it must be verified.

Bottom bars run the length of their span. Through bars run along the whole top, and are all that
the middle half of a span has. Extra top bars lie over the inner supports; where those of two
supports would meet, they become one run.
"""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from calcsheet.codes.special_cases import special_case
from calcsheet.designs.ribbed_floor_ec2.analysis import Line
from calcsheet.designs.ribbed_floor_ec2.member import Face, FloorMember
from calcsheet.methods import Tracer
from calcsheet.trace.expr import Expr
from calcsheet.trace.functions import maximum, minimum


class BarSet(NamedTuple):
    """A set of bars: those of a span, or all the top bars at a run's first support."""

    kind: Literal["bottom", "through", "run"]
    number: int = 0


THROUGH = BarSet("through")


@dataclass(frozen=True, eq=False)
class BarSection:
    """A place where bending is verified: in a span or, if `at_support`, over its left support."""

    line: Line
    face: Face
    span: int
    tension: BarSet
    compression: tuple[BarSet, ...]
    at_support: bool = False

    @property
    def name(self) -> str:
        if self.at_support:
            return f"Support {self.line.supports[self.span]}, top"
        return f"Span {self.line.span_name(self.span)}, {self.face}"

    @property
    def key(self) -> str:
        where = "support" if self.at_support else f"{self.face}_span"
        return f"{where}_{self.line.mark}_{self.span + 1}"


def covered_spans(s: Tracer, member: FloorMember, line: Line) -> list[bool]:
    """For each span, whether the extra top bars from its inner supports reach all along it."""
    covered, outcome = [], "They run all along the span."
    for span, L in enumerate(line.spans):
        reach = continuous_ends(line, span) * (L / 4 + member.anchorage.extension)
        text = f"Extra top bars in span {line.span_name(span)}"
        covered.append(special_case(s, reach >= L, text, outcome, "§9.2.1.3"))
    return covered


def continuous_ends(line: Line, span: int) -> int:
    """How many of a span's ends are at inner supports."""
    return (span > 0) + (span < len(line.spans) - 1)


def places(line: Line, covered: list[bool]) -> list[BarSection]:
    """The sections to verify along a line, given its `covered_spans`."""
    over: dict[int, BarSet] = {}
    for support in range(1, len(line.spans)):
        joined = support > 1 and covered[support - 1]
        over[support] = over[support - 1] if joined else BarSet("run", support)
    found = []
    for span in range(len(line.spans)):
        bottom = BarSet("bottom", span)
        if span:
            both = (BarSet("bottom", span - 1), bottom)
            found.append(BarSection(line, "top", span, over[span], both, at_support=True))
        found.append(BarSection(line, "bottom", span, bottom, (THROUGH,)))
        top = over[max(span, 1)] if covered[span] else THROUGH
        found.append(BarSection(line, "top", span, top, (bottom,)))
    return found


def has_few_ribs(s: Tracer, place: BarSection) -> bool:
    """Whether a girder has too few ribs beside this section for their loads to count as even.

    With ten ribs or more, spreading their loads evenly loses at most 1 % of the free moment.
    """
    if place.line.rib_load is None:
        return False
    spans = place.line.spans[place.span - place.at_support : place.span + 1]
    few, outcome = maximum(*spans) < 10 * s["rib.spacing"], "Their loads count as separate ones."
    return special_case(s, few, "Under ten ribs in a span", outcome, "§5.4")


def _peak(s: Tracer, place: BarSection) -> Expr:
    line, number = place.line, place.span + 1
    rib_load = line.rib_load if has_few_ribs(s, place) else None
    name, text = ("M_Ed", "Design moment") if rib_load is None else ("M_even", "With even loads")
    if place.at_support:
        even = line.beam.result(name, "hogging", "kNm", text, support=number)
    else:
        even = line.beam.result(name, "sagging", "kNm", text, span=number)
    if rib_load is None:
        return even
    text = "Design moment, allowing for separate ribs"
    return s.calc("M_Ed", even + rib_load * s["rib.spacing"] / 8, "kNm", text)


def moment(s: Tracer, place: BarSection) -> Expr:
    """Records the design moment at a section, as `M_Ed`."""
    line, number, text = place.line, place.span + 1, "Design moment"
    result = line.beam.result
    if place.at_support or place.face == "bottom":
        return _peak(s, place)
    L, moments = line.spans[place.span], []
    for name, at, end in (("M_left", L / 4, 0), ("M_right", 3 * L / 4, len(line.spans) - 1)):
        if place.span != end:
            quarter = "Hogging at the quarter point"
            moments.append(result(name, "hogging", "kNm", quarter, span=number, at=at))
    if line.lift is not None:
        # Upward load can put the peak between those points, by no more than its free moment.
        peak = result("M_up", "hogging", "kNm", "Largest hogging in the span", span=number)
        if moments:
            between = L / 2 if len(moments) == 2 else 3 * L / 4
            peak = minimum(peak, maximum(*moments) + abs(line.lift) * between**2 / 8)
        moments = [peak]
    ref = ""
    if continuous_ends(line, place.span) < 2:
        sagging = result("M_span", "sagging", "kNm", "Sagging, for fixity at the end", span=number)
        moments.append(0.15 * sagging)
        ref = "§9.2.1.2(1)"
    return s.calc("M_Ed", maximum(*moments), "kNm", text, ref=ref)
