"""Prints the formulas of one sheet: symbols, then numbers, then the result."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from html import escape

from markupsafe import Markup

from calcsheet.report.content import rounding
from calcsheet.report.content.anchors import place_anchor
from calcsheet.report.content.check_figures import ComparisonFigures
from calcsheet.report.content.radians import in_radians
from calcsheet.report.content.rounding import Shown, Working
from calcsheet.report.html.maths import boxes
from calcsheet.report.html.maths.boxes import MARKUP, Box, text
from calcsheet.report.html.maths.lines import EQUALS_LEVEL, RELATION_LEVEL, widest_piece
from calcsheet.report.html.maths.symbols import Spelling, spell, symbol_box
from calcsheet.report.html.maths.typeset import Typesetter
from calcsheet.trace.document import SheetTrace
from calcsheet.trace.drawing import Part, Symbol
from calcsheet.trace.nodes import RELATIONS, Node, Num, Ref, names_in
from calcsheet.trace.steps import Comparison, Named, Term

EQUALS = text(" = ", EQUALS_LEVEL)


class Equations:
    """Typesets the symbols, formulas and sentences of one sheet."""

    def __init__(
        self, sheet: SheetTrace, prefix: str, links: bool, comma: bool, live: bool = False
    ) -> None:
        """`prefix` starts each anchor. With `live`, a symbol is a link even where it is defined."""
        self.values = sheet.values
        self._steps = {step.name: step for step in sheet.steps if isinstance(step, Named)}
        self.typed = {name for name, step in self._steps.items() if rounding.is_typed(step)}
        self._prefix = prefix
        self._links, self._live = links, live
        self._qualified: set[str] = set()
        self._symbols: dict[tuple[str, bool], tuple[Box, bool]] = {}
        self._numbers = Typesetter(0, self.values, self._linked, comma=comma)

    def enter(self, scope: str, names: Iterable[str]) -> None:
        """Start a step. A name from another scope, or a look-alike, will show its scope."""
        known = {name: self._steps[name] for name in names if name in self._steps}
        if not any(step.scope for step in known.values()):
            self._qualified = set()
            return
        alike = Counter(map(self._own_spelling, known.values()))
        self._qualified = {
            name
            for name, step in known.items()
            if step.scope
            and (
                not f"{scope}.".startswith(f"{step.scope}.") or alike[self._own_spelling(step)] > 1
            )
        }

    def anchor(self, name: str) -> str:
        return place_anchor(self._prefix, name)

    @staticmethod
    def _own_spelling(step: Named) -> Spelling:
        return spell(step.symbol or step.name.rpartition(".")[2])

    def spelling(self, name: str) -> Spelling:
        step = self._steps[name]
        own = self._own_spelling(step)
        if name not in self._qualified:
            return own
        scope = step.scope.replace("_", " ").replace(".", ",")
        return own._replace(subscript=f"{own.subscript},{scope}".lstrip(","))

    def symbol(self, name: str) -> Box:
        return self._linked(name)[0] if self._live else symbol_box(self.spelling(name))

    def _linked(self, name: str) -> tuple[Box, bool]:
        key = name, name in self._qualified
        if key not in self._symbols:
            self._symbols[key] = self._link(name)
        return self._symbols[key]

    def _link(self, name: str) -> tuple[Box, bool]:
        box = symbol_box(self.spelling(name))
        if self._links:
            step = self._steps[name]
            title = escape(f"{step.text or name}: {self.quantity(self.stated(name))}")
            html = MARKUP["link"].format(anchor=self.anchor(name), title=title, body=box.html)
            box = box._replace(html=html)
        return box, self.spelling(name).is_word

    def stated(self, name: str) -> Shown:
        """A named value with the digits that it has when it is printed alone."""
        return rounding.shown(self.values[name], typed=name in self.typed)

    def quantity(self, value: Num) -> str:
        return rounding.quantity_text(value, self._numbers.comma)

    def decimal(self, digits: str) -> str:
        return digits.replace(".", ",") if self._numbers.comma else digits

    def filled(self, expr: Node) -> Node:
        """The formula with this sheet's values in place of its names."""
        return rounding.substitute(expr, self.values, self.typed)

    def working(self, term: Term) -> Working:
        filled = in_radians(self.filled(term.expr), term.value.unit)
        return rounding.round_together(filled, term.value)

    def formula(self, expr: Node, room: float) -> list[Box]:
        return replace(self._numbers, room=widest_piece(room), symbolic=True).row(expr)

    def sides(self, expr: Node, working: Working, room: float) -> list[list[Box]]:
        """What comes before the result: the formula and each stage, none of them twice."""
        numbers = replace(self._numbers, room=widest_piece(room))
        formula = rounding.with_constants(expr, self.values, working)
        found = [self.formula(formula, room)] if names_in(expr) else []
        return found + [numbers.row(stage) for stage in rounding.distinct_stages(working)]

    def chain(self, expr: Node, working: Working, room: float, strong: bool = False) -> list[Box]:
        """The whole line: the formula, its numbers and its result, with equals signs between."""
        result = (boxes.bold if strong else text)(self.quantity(working.result))
        return equate([*self.sides(expr, working, room), [result]])

    def workings(self, comparison: Comparison, figures: ComparisonFigures) -> list[Working]:
        """How each side comes to the figure that is printed for it."""
        found = []
        for side, result in zip(comparison.sides, figures.sides, strict=True):
            filled = self.filled(side.expr)
            unchanged = isinstance(filled, Num) and filled.value.unit == result.value.unit
            found.append(
                Working((), result) if unchanged else rounding.round_towards(filled, result)
            )
        return found

    def comparison(
        self, comparison: Comparison, figures: ComparisonFigures, room: float
    ) -> tuple[list[Box], list[Working]]:
        workings = self.workings(comparison, figures)
        pairs = zip(comparison.sides, workings, strict=True)
        sides = [self.chain(side.expr, working, room) for side, working in pairs]
        return _related(sides, figures.relations), workings

    def requirement(
        self, comparison: Comparison, workings: Sequence[Working], room: float
    ) -> list[Box]:
        """The comparison as it was asked, in symbols, with its constants as in its working."""
        sides = []
        for side, working in zip(comparison.sides, workings, strict=True):
            if names_in(side.expr):
                asked = rounding.with_constants(side.expr, self.values, working)
            else:
                asked = working.stages[0] if working.stages else working.result
            sides.append(self.formula(asked, room))
        return _related(sides, comparison.relations)

    def part_text(self, part: str | Num | Ref) -> str:
        if isinstance(part, str):
            return part
        return self.quantity(self.stated(part.name) if isinstance(part, Ref) else part)

    def plain_words(self, part: Part) -> str:
        """The characters that a part of a sentence prints. A value stays on one line."""
        if isinstance(part, Symbol):
            return "".join(self.spelling(part.name))
        return part if isinstance(part, str) else self.part_text(part).replace(" ", "\u00a0")

    def sentence(self, parts: Iterable[Part]) -> Markup:
        def piece(part: Part) -> str:
            if isinstance(part, Symbol):
                return self._linked(part.name)[0].html
            return escape(self.plain_words(part))

        return Markup("".join(map(piece, parts)))


def equate(sides: Sequence[list[Box]]) -> list[Box]:
    """The sides in one row, with equals signs between them."""
    row = list(sides[0])
    for side in sides[1:]:
        row += [EQUALS, *side]
    return row


def _related(sides: Sequence[list[Box]], relations: Sequence[str]) -> list[Box]:
    row = list(sides[0])
    for relation, side in zip(relations, sides[1:], strict=True):
        row += [text(f" {RELATIONS[relation]} ", RELATION_LEVEL), *side]
    return row
