"""The data and notes with which every sheet starts."""

from dataclasses import dataclass, replace
from typing import Literal

from calcsheet.designs.initial_design_bs8110.inputs import ON_COLUMNS, ONE_WAY, PANELS, RIBBED
from calcsheet.methods import Given, Tracer
from calcsheet.trace.expr import Expr

SectionForm = Literal["beam", "rib", "slab"]


@dataclass(frozen=True)
class MemberSection:
    """The cross-section of the beam, rib or slab.

    A solid slab has no `b`, and is worked per unit width. `b_f` of a rib is its spacing.
    """

    kind: SectionForm
    h: Expr
    d: Expr
    b: Expr | None = None
    b_f: Expr | None = None
    h_f: Expr | None = None
    has_links: bool = False


def notes(s: Tracer, member: str) -> None:
    """Records the references, the assumptions and what is not checked."""
    s.reference("Rules for initial design to BS 8110: punching, §3.7.7 and Table 6.")
    s.reference("BS 8110-1:1997, Structural use of concrete, where a reference starts with BS.")
    s.assume("This is a scheme design of the critical sections. A full design must follow.")
    s.not_checked("Fire resistance, and durability in more than mild exposure.")
    s.not_checked("Anchorage, laps and curtailment, and congestion where members meet.")
    if member == "beam":
        s.not_checked("Torsion, axial force and openings.")
    elif member in ON_COLUMNS:
        s.not_checked("The moment that the slab transfers to the columns, and openings.")
    else:
        s.not_checked("The beams or walls that support the slab, and openings.")


def record(s: Tracer, given: Given, member: str) -> MemberSection:
    """Records the spans, the section and the materials."""
    if member in ONE_WAY:
        given.quantities("spans")
    elif member in PANELS:
        given.quantity("l_x")
        given.quantity("l_y")
    else:
        given.quantities("spans_x")
        given.quantities("spans_y")
    section = _section(given, member)
    given.quantity("f_cu")
    given.quantity("f_y")
    links = section.kind == "beam"
    if section.kind == "rib":
        yes, no = "The ribs have links.", "The ribs have no links."
        links = s.decide(s["link"] > "0 mm", "Links", yes=yes, no=no, ref="BS 3.6.4")
    return replace(section, has_links=links)


def _section(given: Given, member: str) -> MemberSection:
    h, d = given.quantity("h"), given.quantity("d")
    kind: SectionForm = "rib" if member in RIBBED else "beam" if member == "beam" else "slab"
    b = b_f = h_f = None
    if kind != "slab":
        b = given.quantity("b")
    if kind == "rib" or (kind == "beam" and given.has("b_f")):
        b_f, h_f = given.quantity("c" if kind == "rib" else "b_f"), given.quantity("h_f")
    if kind == "beam" or given.has("cover"):
        given.quantity("cover")
    if kind != "slab":
        given.quantity("link")
        given.quantity("aggregate")
    if given.has("bar"):
        given.quantity("bar")
    return MemberSection(kind, h, d, b, b_f, h_f)
