"""Moments and shear in a line of spans, from Table 6 or from elastic analysis."""

from collections.abc import Sequence
from typing import NamedTuple

from calcsheet.codes.bs8110 import moments
from calcsheet.codes.bs8110.bending import per_width
from calcsheet.figures.beams import beam_diagram
from calcsheet.methods import Given, Tracer
from calcsheet.trace.beam_results import solve
from calcsheet.trace.expr import Expr
from calcsheet.trace.functions import maximum
from calcsheet.trace.recording.beams import Beam, Load, point_load


class DesignForces(NamedTuple):
    """The greatest moments and shear. None stands where nothing hogs, or shear is not wanted."""

    support: Expr | None
    span: Expr
    shear: Expr | None


def _has_point_load(given: Given) -> bool:
    return given.has("G_k") or given.has("Q_k")


def longest(s: Tracer, spans: Sequence[Expr], tag: str = "") -> Expr:
    """Records the longest span."""
    return s.calc(f"L{tag}", maximum(*spans), "m", "Longest span" + tag.replace("_", " along "))


def can_analyse(s: Tracer, given: Given, lines: dict[str, list[Expr]]) -> bool:
    """Whether the chosen analysis applies. `lines` has the spans of each direction, by tag."""
    if given.choice("analysis") == "elastic":
        _pattern_loads(s, given)
        return True
    suits = [
        moments.spans_suit_table_6(s, spans, longest(s, spans, tag), tag)
        for tag, spans in lines.items()
    ]
    imposed, dead = s["q_k"], s["g_k"]
    if _has_point_load(given):
        imposed, dead = imposed * s["L"], dead * s["L"]
        imposed = imposed + s["Q_k"] if given.has("Q_k") else imposed
        dead = dead + s["G_k"] if given.has("G_k") else dead
    if moments.load_suits_table_6(s, imposed, dead) and all(suits):
        return True
    s.text("Table 6 does not apply, so the design stops here. Write analysis: elastic in the job.")
    s.not_checked("Bending, shear, deflection and the bars: Table 6 does not apply to this member.")
    return False


def continuous(
    s: Tracer, given: Given, spans: Sequence[Expr], b: Expr | None, tag: str = ""
) -> DesignForces:
    """The forces in a line of spans. With a `tag` it is in a slab on columns, and has no shear."""
    moment, force = per_width("kNm", b), per_width("kN", b)
    if given.choice("analysis") == "elastic":
        return _elastic(s, given, spans, moment, force, tag)
    L, W = s[f"L{tag}"], s["W"] if _has_point_load(given) else None
    F = s.calc(f"F{tag}", s["w"] * L, force, "Distributed load on the span")

    def at(place: str, text: str) -> Expr:
        M = moments.table_6(place, F, W, L)
        return s.calc(f"M{tag}_{place}", M, moment, text, ref="Table 6", output=not tag)

    support, span = at("support", "Moment at a support"), at("span", "Moment at midspan")
    V = moments.table_6("shear", F, W)
    shear = None if tag else s.calc("V", V, force, "Shear force", ref="Table 6", output=True)
    return DesignForces(support, span, shear)


def _pattern_loads(s: Tracer, given: Given) -> None:
    s.assume("The supports are pinned, the stiffness is constant, and no moment is redistributed.")
    least = given.quantity("gamma_G_min", ref="BS 3.2.1.2.2")
    spread, point = ("kN/m", "kN") if given.choice("member") == "beam" else ("kN/m2", "kN/m")
    w_min = s.calc("w_min", least * s["g_k"], spread, "Load on every span")
    s.calc("w_add", s["w"] - w_min, spread, "Further load on any spans")
    if given.has("G_k"):
        W_min = s.calc("W_min", least * s["G_k"], point, "Point load on every span")
        s.calc("W_add", s["W"] - W_min, point, "Further point load on any spans")


def _elastic(
    s: Tracer, given: Given, spans: Sequence[Expr], moment: str, force: str, tag: str
) -> DesignForces:
    def central(name: str) -> list[Load]:
        return [point_load(s[name], L / 2, number) for number, L in enumerate(spans, 1)]

    permanent: list[Load | Expr] = [s["w_min"]]
    variable: list[Load | Expr] = [s["w_add"]]
    if given.has("G_k"):
        permanent += central("W_min")
        variable += central("W_add")
    elif given.has("Q_k"):
        variable += central("W")
    beam = s.beam(f"line{tag}", list(spans), permanent, variable, "Elastic analysis")
    s.figure(beam_diagram(beam, "moment", unit=moment), "Envelope of bending moments")
    if not tag:
        s.figure(beam_diagram(beam, "shear", unit=force), "Envelope of shear forces")
    support = None
    if len(spans) > 1:
        support = beam.result(f"M{tag}_support", "hogging", moment, "Largest hogging moment")
        s.assume("The top bars run as far into each span as the envelope hogs.")
        _warn_of_uplift(s, beam, force, tag)
    span = beam.result(f"M{tag}_span", "sagging", moment, "Largest sagging moment")
    shear = None if tag else beam.result("V", "shear", force, "Largest shear force")
    return DesignForces(support, span, shear)


def _warn_of_uplift(s: Tracer, beam: Beam, unit: str, tag: str) -> None:
    envelope = solve(beam.model)
    for n in range(1, len(beam.model.spans) + 2):
        # A millinewton is rounding in the solver.
        if envelope.reaction(n - 1, "min").value < -1e-3:
            where = f"support {n}" + tag.replace("_", " along ")
            text = f"Least reaction at {where}"
            least = beam.result(f"R_min{tag}_{n}", "least_reaction", unit, text, support=n)
            s.warn(f"The member lifts off {where}, where the reaction is ", least, ". Tie it down.")


def simply_supported(s: Tracer, L: Expr, c: Expr | None) -> DesignForces:
    """The forces in a simply supported slab, or in one rib if the ribs are `c` apart."""
    s.assume(
        "The slab is simply supported. Where it runs over a support, top bars with a quarter of "
        "the midspan area control the cracks."
    )
    w, each = (s["w"], "") if c is None else (s["w"] * c, " on one rib")
    text = f"Midspan moment{each}"
    M = s.calc("M", w * L**2 / 8, per_width("kNm", c), text, ref="§3.7.7", output=True)
    return DesignForces(None, M, s.calc("V", w * L / 2, per_width("kN", c), f"Shear force{each}"))
