"""The data and notes with which every sheet starts."""

from dataclasses import dataclass
from typing import Literal

from calcsheet.methods.given import Given
from calcsheet.methods.initial_design_bs8110.inputs import ON_COLUMNS, ONE_WAY, PANELS, RIBBED
from calcsheet.trace.expr import Expr
from calcsheet.trace.tracer import Tracer

Kind = Literal["beam", "rib", "slab"]


@dataclass(frozen=True)
class Section:
    """A solid slab has no `b`, and is worked per unit width. `b_f` of a rib is its spacing."""

    kind: Kind
    h: Expr
    d: Expr
    b: Expr | None
    b_f: Expr | None
    h_f: Expr | None
    link: Expr | None

    @property
    def has_links(self) -> bool:
        return self.link is not None and self.link.value.si > 0


def notes(s: Tracer, member: str) -> None:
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


def record(given: Given, member: str) -> Section:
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
    return section


def _section(given: Given, member: str) -> Section:
    h, d = given.quantity("h"), given.quantity("d")
    kind: Kind = "rib" if member in RIBBED else "beam" if member == "beam" else "slab"
    b = b_f = h_f = link = None
    if kind != "slab":
        b = given.quantity("b")
    if kind == "rib" or (kind == "beam" and given.has("b_f")):
        b_f, h_f = given.quantity("c" if kind == "rib" else "b_f"), given.quantity("h_f")
    if kind == "beam" or given.has("cover"):
        given.quantity("cover")
    if kind != "slab":
        link = given.quantity("link")
        given.quantity("aggregate")
    if given.has("bar"):
        given.quantity("bar")
    return Section(kind, h, d, b, b_f, h_f, link)
