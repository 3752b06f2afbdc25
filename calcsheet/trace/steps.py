"""The steps of a sheet: plain immutable data, and all that later stages see."""

from __future__ import annotations

import re
from typing import Any, Literal, final

from calcsheet.errors import unknown_kind
from calcsheet.quantities import Value
from calcsheet.trace import display
from calcsheet.trace.drawing import Drawing, Part
from calcsheet.trace.nodes import Node, Num, Record, Tagged


class Term(Record, frozen=True):
    """A formula with its result."""

    expr: Node
    value: Value


class Row(Tagged, frozen=True, kw_only=True):
    """A step with a description, a clause reference and the names that it depends on."""

    text: str = ""
    ref: str = ""
    scope: str = ""
    uses: tuple[str, ...] = ()


class Named(Row, frozen=True, kw_only=True):
    """A step that gives a value to a name. The name includes the scope: `rib.M_hog`."""

    name: str
    value: Value
    symbol: str = ""


class Link(Record, frozen=True):
    """A value of another sheet in the same trace."""

    sheet: str
    name: str


class Input(Named, frozen=True, kw_only=True, tag="input"):
    """A given number with its unit."""

    default: bool = False
    tabulated: bool = False  # printed in a table, so it has no row of its own
    link: Link | None = None


class Option(Row, frozen=True, kw_only=True, tag="option"):
    """An input that is a word, such as a concrete grade."""

    name: str
    choice: str
    default: bool = False
    link: Link | None = None


TableRule = Literal["exact", "above", "below", "linear", "log"]


class TableSource(Record, frozen=True):
    """The column of a table that a value was read from."""

    title: str
    rows: tuple[tuple[str | Num, Value], ...]
    key: str | Term
    rule: TableRule


class Calc(Named, frozen=True, kw_only=True, tag="calc"):
    """A formula with its result, which may have been read from a table."""

    expr: Node
    table: TableSource | None = None
    output: bool = False
    given: bool = False  # an input that is a formula


class LoadRow(Record, frozen=True):
    """One labelled load of a build-up."""

    label: str
    term: Term


class LoadTable(Named, frozen=True, kw_only=True, tag="loads"):
    """A build-up of loads, whose value is their total."""

    rows: tuple[LoadRow, ...]


class Comparison(Record, frozen=True):
    """Two sides and a relation, or three sides and two relations. Sides share one unit."""

    sides: tuple[Term, ...]
    relations: tuple[str, ...]
    holds: bool


@final
class Check(Row, frozen=True, kw_only=True, tag="check"):
    """A comparison that must hold for the sheet to pass."""

    id: str
    comparison: Comparison
    utilisation: float | None

    @property
    def passed(self) -> bool:
        """Whether the comparison holds."""
        return self.comparison.holds

    def _repr_html_(self) -> str | None:
        return display.html_of(self)

    def _repr_pretty_(self, printer: Any, _cycle: bool) -> None:
        printer.text(f"<check {self.id}: {result_of(self)}>")


@final
class OpenCheck(Row, frozen=True, kw_only=True, tag="open_check"):
    """A check that the design needs and the sheet cannot make. It counts as failed.

    `needs` says what to give. `verified_by` says who has made it instead, which closes it.
    """

    id: str
    needs: str
    verified_by: str = ""

    @property
    def passed(self) -> bool:
        """Whether the job says who has made it."""
        return bool(self.verified_by)

    @property
    def utilisation(self) -> None:
        return None

    @property
    def statement(self) -> str:
        """The check, with what to give or who has verified it."""
        return f"{self.text.rstrip('.') or self.id}. {self.verified_by or self.needs}"

    def _repr_html_(self) -> str | None:
        return display.html_of(self)

    def _repr_pretty_(self, printer: Any, _cycle: bool) -> None:
        printer.text(f"<check {self.id}: {result_of(self)}>")


AnyCheck = Check | OpenCheck


def result_of(check: AnyCheck) -> str:
    """The word that every table of checks prints."""
    if isinstance(check, OpenCheck):
        return "ELSEWHERE" if check.passed else "OPEN"
    return "PASS" if check.passed else "FAIL"


class DesignWarning(Row, frozen=True, kw_only=True, tag="warning"):
    """Something in this job's numbers that calls for action, and prints beside the verdict."""

    parts: tuple[Part, ...]


class Decision(Row, frozen=True, kw_only=True, tag="decision"):
    """A condition that chose between two branches, with its answer."""

    comparisons: tuple[Comparison, ...]
    answer: bool
    any_of: bool = False
    outcome: str = ""


class Solve(Named, frozen=True, kw_only=True, tag="solve"):
    """An unknown found from an equation. Its value is the root, which both comparisons name."""

    equation: Comparison
    bounds: Comparison  # lowest ≤ root ≤ highest


class BeamLoad(Record, frozen=True):
    """A load on one span (from 1) or on all. Positions run from the span's left support."""

    size: Term
    variable: bool = False
    span: int | None = None
    at: Term | None = None  # a point load
    start: Term | None = None
    end: Term | None = None


class BeamModel(Row, frozen=True, kw_only=True, tag="beam"):
    """The spans and loads of a continuous beam."""

    name: str
    spans: tuple[Term, ...]
    loads: tuple[BeamLoad, ...]


Effect = Literal[
    "sagging", "hogging", "shear", "reaction", "least_reaction", "deflection", "hogging_length"
]


class BeamQuery(Record, frozen=True):
    """What is asked of a beam. Spans and supports count from 1."""

    effect: Effect
    span: int | None = None
    support: int | None = None
    at: Term | None = None
    stiffness: Term | None = None


class BeamResult(Named, frozen=True, kw_only=True, tag="beam_result"):
    """The worst value of one effect on a beam."""

    beam: str
    query: BeamQuery
    position: Value | None = None  # from the left end of the beam
    loaded: tuple[int, ...] | None = None  # spans under variable load, where there is any


class Heading(Tagged, frozen=True, tag="heading"):
    """The start of a numbered section."""

    text: str
    level: int = 1


class Text(Row, frozen=True, kw_only=True, tag="text"):
    """A paragraph, which may quote values."""

    parts: tuple[Part, ...]


class Note(Tagged, frozen=True, tag="note"):
    """A statement that the report gathers into a list."""

    topic: Literal["assumption", "not_checked", "reference"]
    text: str


class DataTable(Row, frozen=True, kw_only=True, tag="table"):
    """A table of text and values, such as a bar schedule."""

    header: tuple[str, ...]
    rows: tuple[tuple[tuple[Part, ...], ...], ...]


class Image(Record, frozen=True):
    """The bytes of a PNG, JPEG or SVG picture."""

    media_type: str
    data: bytes


class Figure(Row, frozen=True, kw_only=True, tag="figure"):
    """A drawing or an image, whose text is its caption."""

    drawing: Drawing | None = None
    image: Image | None = None


Role = Literal[
    "paragraph", "heading", "quote", "bullets", "numbers", "item", "code_block", "rule", "table",
    "table_head", "table_body", "row", "header_cell", "cell", "emphasis", "strong", "code", "link",
    "image", "break",
]  # fmt: skip
HARMLESS_LINK = re.compile(r"https?://[\w-]|mailto:\S", re.IGNORECASE)


class Element(Tagged, frozen=True, tag="element"):
    """A piece of formatted text."""

    role: Role
    content: tuple[Element | Part, ...] = ()
    number: int = 1  # a heading's level, or a list's first number
    align: str = ""
    address: str = ""
    image: Image | None = None

    def __post_init__(self) -> None:
        # A trace that is read back gets the same guard as the text that made it.
        if self.address and not HARMLESS_LINK.match(self.address):
            raise ValueError("a link must start with http://, https:// or mailto:")


class Markdown(Row, frozen=True, kw_only=True, tag="markdown"):
    """Formatted text, which may quote values."""

    content: tuple[Element | Part, ...]


AnyRow = (
    Input | Option | Calc | LoadTable | Check | OpenCheck | DesignWarning | Decision | Solve
    | BeamModel | BeamResult | Text | Markdown | DataTable | Figure
)  # fmt: skip
Step = AnyRow | Heading | Note


def formulas_in(step: Step) -> tuple[list[Term], list[Comparison]]:
    """Every formula that a step holds: those that stand alone, and those that are compared."""
    terms: list[Term | str | None] = []
    compared: list[Comparison] = []
    match step:
        case Calc():
            terms = [Term(step.expr, step.value), step.table.key if step.table else None]
        case Check():
            compared = [step.comparison]
        case LoadTable():
            terms = [row.term for row in step.rows]
        case BeamModel():
            loads = (term for it in step.loads for term in (it.size, it.at, it.start, it.end))
            terms = [*step.spans, *loads]
        case BeamResult():
            terms = [step.query.at, step.query.stiffness]
        case Decision():
            compared = list(step.comparisons)
        case Solve():
            compared = [step.equation, step.bounds]
        case Input() | Option() | OpenCheck() | DesignWarning() | Heading() | Note():
            pass
        case Text() | Markdown() | DataTable() | Figure():
            pass
        case _:
            raise unknown_kind(step)
    return [term for term in terms if isinstance(term, Term)], compared
