"""The forces in each line of members."""

from collections.abc import Iterator
from dataclasses import dataclass

from calcsheet.codes.special_cases import special_case
from calcsheet.designs.ribbed_floor_ec2.floor import Floor
from calcsheet.figures.beams import beam_diagram
from calcsheet.figures.floor_plan import girder_line
from calcsheet.methods import Given, Tracer
from calcsheet.trace.expr import Expr
from calcsheet.trace.functions import ceil, maximum, quantity, total
from calcsheet.trace.recording.beams import Beam
from calcsheet.trace.recording.drafts import draft, is_true
from calcsheet.trace.steps import Effect


@dataclass(frozen=True, eq=False)
class Line:
    """An analysed line of spans, which stands for `copies` members that carry the same loads.

    `lift` is a span's least load, if upward. `rib_load` is one rib's largest reaction on a girder.
    """

    title: str
    mark: str
    beam: Beam
    spans: list[Expr]
    supports: list[str]
    copies: Expr
    lift: Expr | None = None
    rib_load: Expr | None = None

    def span_name(self, span: int) -> str:
        return f"{self.supports[span]}–{self.supports[span + 1]}"


def _letters(floor: Floor) -> list[str]:
    return [girder_line(index) for index in range(len(floor.rib_spans) + 1)]


def rank(
    s: Tracer, beam: Beam, effect: Effect, support: int | None = None, span: int | None = None
) -> float:
    """A force as a key for sorting lines and spans. Those picked are then analysed on the sheet.

    It is rounded to a thousandth of a newton, so that round-off never tells equal forces apart.
    """
    with draft(s):
        return round(beam.result("trial", effect, support=support, span=span).value.si, 3)


def _lifting(s: Tracer, beam: Beam, supports: int) -> list[int]:
    """The supports to warn of, because the beam can lift from them by more than round-off."""
    with draft(s):
        least = (beam.result(f"R_{n}", "least_reaction", support=n) for n in range(1, supports + 1))
        return [n for n, R in enumerate(least, 1) if is_true(R < "-0.0005 N")]


def ribs(s: Tracer, floor: Floor) -> Line:
    """Analyses a rib, and warns of any uplift."""
    beam = s.beam("beam", floor.rib_spans, [s["G_d"]], [s["Q_d"]], "Loads on a rib", ref="§5.1.3")
    if len(floor.rib_spans) > 1:
        s.figure(beam_diagram(beam, "patterns"), "Ribs: the load patterns that govern.")
        _uplift(s, floor, beam)
    copies = ceil(total(floor.girder_spans) / s["spacing"])
    return Line("Ribs", "Rb", beam, floor.rib_spans, _letters(floor), copies)


def _uplift(s: Tracer, floor: Floor, design: Beam) -> None:
    """Warns of each support that a rib can lift from. The working is kept only if there is one."""
    G_k, letters = s["G_k"], _letters(floor)

    def pattern() -> Beam:
        loads, text = ([0.9 * G_k], [0.2 * G_k + s["Q_d"]]), "Loads for static equilibrium"
        return s.beam("equilibrium", floor.rib_spans, *loads, text, ref="EN 1990 Table A1.2(A)")

    with draft(s):
        lifting = _lifting(s, pattern(), len(letters))
    if lifting:
        beam = pattern()
    for n in lifting:
        worse = min(beam, design, key=lambda each: rank(s, each, "least_reaction", n))
        line = letters[n - 1]
        text = f"Least reaction on line {line}"
        least = worse.result(f"R_least_{line}", "least_reaction", "kN", text, support=n)
        advice = ". Bars and links must tie the ribs down, which is not designed here."
        s.warn(f"uplift from girder {line}, with a reaction of ", least, advice)


def _own_weight(s: Tracer, member: Given) -> Expr:
    weight, text = s["b"] * s["h"] * s["gamma_conc"], "Design self-weight"
    if member.has("g_wall"):
        weight, text = weight + member.quantity("g_wall"), f"{text} and line load"
    return s.calc("g_d", s["gamma_G"] * weight, "kN/m", text)


def tie_beams(s: Tracer, floor: Floor, member: Given) -> Line:
    """Analyses a tie beam under its own weight and any wall."""
    s.assume("Tie beams span between columns, and carry no load from the floor.")
    beam = s.beam("beam", floor.rib_spans, [_own_weight(s, member)], [], "Load on a tie beam")
    copies = quantity(len(floor.girder_spans) + 1)
    return Line("Tie beams", "Tb", beam, floor.rib_spans, _letters(floor), copies)


def girders(s: Tracer, floor: Floor, member: Given, rib: Beam, edge: bool) -> Iterator[Line]:
    """Analyses the edge or inner girders: one line for each set that the ribs load alike."""
    g_d, last = _own_weight(s, member), len(floor.rib_spans) + 1
    s.assume("Each girder span carries either the greatest or the least reaction of the ribs.")
    s.assume(
        "The ribs' reactions are spread evenly along a girder. Its bars allow for separate ribs in "
        "spans of under ten rib spacings, and its links where its depth d is under half a spacing."
    )
    alike: dict[tuple[float, float], list[int]] = {}
    for support in (1, last) if edge else range(2, last):
        reactions = rank(s, rib, "reaction", support), rank(s, rib, "least_reaction", support)
        alike.setdefault(reactions, []).append(support)
    numbers = [str(number + 1) for number in range(len(floor.girder_spans) + 1)]
    for supports in alike.values():
        *first, final = letters = [girder_line(support - 1) for support in supports]
        title = f"Girders {', '.join(first)} and {final}" if first else f"Girder {final}"
        with s.scope(f"line_{letters[0]}"):
            beam, lift, rib_load = _girder(s, floor, rib, supports[0], g_d, title)
        copies = quantity(len(letters))
        yield Line(title, letters[0], beam, floor.girder_spans, numbers, copies, lift, rib_load)


def _girder(
    s: Tracer, floor: Floor, rib: Beam, support: int, g_d: Expr, title: str
) -> tuple[Beam, Expr | None, Expr]:
    text = f"{title}: reaction of a rib"
    most = rib.result("R_max", "reaction", "kN", f"{text}, greatest", support=support)
    least = rib.result("R_min", "least_reaction", "kN", f"{text}, least", support=support)
    spacing = s["rib.spacing"]
    w_min = s.calc("w_min", g_d + least / spacing, "kN/m", "Least load on a span")
    extra = s.calc("Delta_w", (most - least) / spacing, "kN/m", "Further load on any set of spans")
    beam = s.beam("beam", floor.girder_spans, [w_min], [extra], f"{title}: loads")
    rib_load = most if is_true(most >= -least) else maximum(most, abs(least))
    outcome = "It can add hogging within a span."
    upward = special_case(s, w_min < 0, "Upward load", outcome, "§5.1.3")
    return beam, w_min if upward else None, rib_load


def envelopes(s: Tracer, lines: list[Line], with_shear: bool) -> tuple[Line, Line]:
    """Records M_hog, M_sag and V_max over all lines. Returns the lines that hog and sag most."""
    effects: tuple[Effect, ...] = ("hogging", "sagging", "shear")
    hog, sag, shear = (max(lines, key=lambda line: rank(s, line.beam, e)) for e in effects)
    for line in lines:
        if line in (hog, sag):
            moments = beam_diagram(line.beam, "moment", unit="kNm")
            s.figure(moments, f"{line.title}: envelope of the bending moment.")
        if with_shear and line is shear:
            forces = beam_diagram(line.beam, "shear", unit="kN")
            s.figure(forces, f"{line.title}: envelope of the shear force.")
        _reactions(s, line)
    hog.beam.result("M_hog", "hogging", "kNm", "Largest hogging moment")
    sag.beam.result("M_sag", "sagging", "kNm", "Largest sagging moment")
    shear.beam.result("V_max", "shear", "kN", "Largest shear force")
    return hog, sag


def _reactions(s: Tracer, line: Line) -> None:
    reactions = beam_diagram(line.beam, "reactions", unit="kN")
    s.figure(reactions, f"{line.title}: design reactions, on lines {', '.join(line.supports)}.")
    lifting = [line.supports[n - 1] for n in _lifting(s, line.beam, len(line.supports))]
    if lifting and line.title != "Ribs":
        on = "" if line.rib_load is None else f" of {line.title[0].lower()}{line.title[1:]}"
        where = ", ".join(lifting)
        s.warn(f"uplift{on} at {where}. The holding down is not designed here.")
