"""Turns each step into the row that a template prints. Every layout gets the same rows."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from typing import Any

from markupsafe import Markup

from calcsheet.errors import CalcError, unknown_kind
from calcsheet.report.content import remarks, rounding
from calcsheet.report.content.anchors import place_anchor, sheet_anchor
from calcsheet.report.content.check_figures import comparison_figures
from calcsheet.report.content.quoted_values import with_values
from calcsheet.report.content.radians import in_radians
from calcsheet.report.content.rounding import Shown, Working
from calcsheet.report.html.cautions import caution
from calcsheet.report.html.drawings import place_labels
from calcsheet.report.html.equations import Equations, equate
from calcsheet.report.html.fonts import width
from calcsheet.report.html.layout import Layout
from calcsheet.report.html.maths.boxes import Box, bold, text
from calcsheet.report.html.maths.lines import EQUALS_LEVEL, MathsLine, break_lines
from calcsheet.report.html.solutions import solution
from calcsheet.trace import steps
from calcsheet.trace.document import SheetTrace
from calcsheet.trace.drawing import Label, Symbol
from calcsheet.trace.nodes import Node, Num, Op, Ref

# Shares of the line's length; the style sheets use the same ones.
_SYMBOL_SHARE, _VALUE_SHARE, _CELL_SHARE = 0.17, 0.26, 0.55
_OUTPUT_ROOM = 8.4
_CELL_PADDING = 0.7


@dataclass
class PageRow:
    """What a template receives as `row`: one step, typeset. `detail` depends on its `kind`."""

    kind: str
    text: str = ""
    ref: str = ""
    anchor: str = ""
    number: str = ""
    lines: list[MathsLine] = field(default_factory=list)
    remarks: list[Markup] = field(default_factory=list)
    output: list[MathsLine] = field(default_factory=list)
    detail: dict[str, Any] = field(default_factory=dict)
    changed: bool = False


class RowMaker:
    """Makes a sheet's rows, and numbers its headings, formulas and figures on the way."""

    def __init__(self, sheet: SheetTrace, equations: Equations, layout: Layout) -> None:
        self._sheet = sheet
        self._equations = equations
        self._room = layout.room
        made = (check for check in sheet.checks if isinstance(check, steps.Check))
        sides = (side.expr for check in made for side in check.comparison.sides)
        self._checked = {side.name for side in sides if isinstance(side, Ref)}
        self._headings = [0, 0, 0]
        self._figures = 0
        self._formulas = 0

    def rows(self, marked: Collection[int] = (), elsewhere: str = "#") -> list[PageRow]:
        """The row of each step that has one. The steps at the places `marked` get a change bar.

        `elsewhere` starts the address of a place in another sheet.
        """
        rows = []
        changed_in_tables = set()
        for index, step in enumerate(self._sheet.steps):
            if isinstance(step, steps.Heading):
                rows.append(self._heading(step))
                rows[-1].changed = index in marked
            elif isinstance(step, steps.Input) and step.tabulated and not step.link:
                if index in marked:
                    changed_in_tables.add(step.name)
            elif not isinstance(step, steps.Note):
                name = getattr(step, "name", "")
                self._equations.enter(step.scope, (name, *step.uses, *_drawn_names(step)))
                try:
                    row = self._row(step)
                except CalcError as error:
                    raise CalcError(f"{name or getattr(step, 'id', step.text)}: {error}") from None
                row.text, row.ref = row.text or step.text, step.ref
                row.anchor = row.anchor or (name and self._equations.anchor(name))
                row.changed = index in marked or (
                    row.kind in ("table", "loads") and not changed_in_tables.isdisjoint(step.uses)
                )
                if isinstance(step, steps.Input) and step.link:
                    anchor = place_anchor(sheet_anchor(step.link.sheet), step.link.name)
                    row.detail.update(link=step.link, link_address=elsewhere + anchor)
                rows.append(row)
        return rows

    def _row(self, step: steps.AnyRow) -> PageRow:
        match step:
            case steps.Input():
                return self._datum(step, self._equations.stated(step.name), default=step.default)
            case steps.Option():
                detail = {"choice": step.choice, "default": step.default}
                return PageRow("option", step.text or step.name, detail=detail)
            case steps.Calc():
                return self._calc(step)
            case steps.LoadTable():
                return self._loads(step)
            case steps.Check():
                return self._check(step)
            case steps.Decision():
                return self._decision(step)
            case steps.BeamModel():
                return self._beam(step)
            case steps.BeamResult():
                return self._beam_result(step)
            case steps.Solve():
                return self._solve(step)
            case steps.Markdown():
                content = with_values(step.content, self._equations.sentence)
                return PageRow("markdown", detail={"content": content})
            case steps.Text():
                return PageRow("text", detail={"body": self._equations.sentence(step.parts)})
            case steps.DataTable():
                return self._table(step)
            case steps.OpenCheck() | steps.DesignWarning():
                return self._caution(step)
            case steps.Figure():
                return self._figure(step)
        raise unknown_kind(step)

    def _caution(self, step: steps.OpenCheck | steps.DesignWarning) -> PageRow:
        """In the kinds of row that a firm's templates already print."""
        body = Markup("<b>{}:</b> {}").format(*caution(step, self._equations))
        if isinstance(step, steps.DesignWarning):
            return PageRow("text", detail={"body": body})
        anchor = self._equations.anchor(f"check-{step.id}")
        if step.passed:
            return PageRow("text", anchor=anchor, detail={"body": body})
        row = PageRow(
            "check", step.text or step.id, anchor=anchor, remarks=[Markup.escape(step.needs)]
        )
        row.detail = {"passed": False, "open": True, "utilisation": ""}
        return row

    def _figure(self, step: steps.Figure) -> PageRow:
        self._figures += 1
        picture = step.drawing and place_labels(step.drawing, self._equations)
        detail = {"picture": picture, "image": step.image}
        return PageRow("figure", number=str(self._figures), detail=detail)

    def _table(self, step: steps.DataTable) -> PageRow:
        cells = [[self._equations.sentence(cell) for cell in row] for row in step.rows]
        words = self._equations.plain_words
        texts = [["".join(map(words, cell)) for cell in row] for row in step.rows]
        # Words are broken only if the longest of each column cannot stand side by side.
        needed = sum(
            max(width(word, "sans") for cell in column for word in cell.split(" ")) + _CELL_PADDING
            for column in zip(step.header, *texts, strict=True)
        )
        detail = {"header": step.header, "cells": cells, "crowded": needed > 1.15 * self._room}
        return PageRow("table", detail=detail)

    def _heading(self, step: steps.Heading) -> PageRow:
        # A level that was skipped would print as 0.1, and would break the bookmarks.
        level = min(step.level, sum(map(bool, self._headings)) + 1)
        self._headings[level - 1 :] = [self._headings[level - 1] + 1] + [0] * (3 - level)
        number = ".".join(map(str, self._headings[:level]))
        anchor = self._equations.anchor(f"section-{number}")
        return PageRow("heading", step.text, anchor=anchor, number=number, detail={"level": level})

    def _definition(self, name: str, rest: list[Box]) -> list[MathsLine]:
        symbol = self._equations.symbol(name)
        glued = text(" = ") if symbol.width < self._room / 4 else text(" = ", EQUALS_LEVEL)
        return break_lines([symbol, glued, *rest], self._room, symbol.width + 0.25)

    def _datum(self, step: steps.Named, value: Shown, default: bool = False) -> PageRow:
        if columns := self._columns(step.name, value):
            return PageRow("datum", detail={**columns, "default": default})
        lines = self._definition(step.name, [text(self._equations.quantity(value))])
        return PageRow("calc", lines=lines, detail={"default": default})

    def _columns(self, name: str, value: Shown) -> dict[str, Any]:
        """A result in parts, for layouts that align them."""
        symbol, printed = self._equations.symbol(name), self._equations.quantity(value)
        if symbol.width > _SYMBOL_SHARE * self._room or (
            text(printed).width > _VALUE_SHARE * self._room
        ):
            return {}
        digits = self._equations.decimal(value.text)
        unit = printed.removeprefix(digits)
        return {"symbol": Markup(symbol.html), "value": printed, "digits": digits, "unit": unit}

    def _remarks(self, pairs: Iterable[tuple[Node, Working]]) -> list[Markup]:
        found = (s for expr, working in pairs for s in remarks.formula_remarks(expr, working))
        return list(dict.fromkeys(map(self._equations.sentence, found)))

    def _output(self, name: str, result: Shown) -> list[MathsLine]:
        sides = [[self._equations.symbol(name)], [text(self._equations.quantity(result))]]
        return break_lines(equate(sides), _OUTPUT_ROOM)

    def _calc(self, step: steps.Calc) -> PageRow:
        working = self._equations.working(steps.Term(step.expr, step.value))
        if isinstance(step.expr, Num) and not working.stages:
            row = self._datum(step, working.result)
        else:
            self._formulas += 1
            chain = self._equations.chain(step.expr, working, self._room, strong=True)
            row = PageRow(
                "calc", number=str(self._formulas), lines=self._definition(step.name, chain)
            )
            row.remarks = self._remarks([(step.expr, working)])
            row.detail = self._columns(step.name, working.result)
        if step.table:
            key = [] if isinstance(step.table.key, str) else _quoted(step.table.key)
            row.remarks.insert(0, self._equations.sentence(remarks.table_remark(step.table, key)))
        if step.output or (step.name in self._checked and row.number):
            row.output = self._output(step.name, working.result)
        return row

    def _cell(self, label: Markup, expr: Node, working: Working) -> dict[str, Any]:
        """A labelled value in a table, with its working."""
        room = _CELL_SHARE * self._room
        sides = self._equations.sides(expr, working, room)
        lines = break_lines(equate(sides), room) if sides else []
        return {"label": label, "lines": lines, "value": self._equations.quantity(working.result)}

    def _loads(self, step: steps.LoadTable) -> PageRow:
        known = tuple(
            rounding.FilledIn(
                row.term.value, isinstance(self._equations.filled(row.term.expr), Num)
            )
            for row in step.rows
        )
        total = rounding.round_together(Op("add", known), step.value)
        printed = total.stages[0]
        assert isinstance(printed, Op)
        entries, pairs = [], []
        for row, value in zip(step.rows, printed.args, strict=True):
            assert isinstance(value, Shown)
            filled = in_radians(self._equations.filled(row.term.expr), value.value.unit)
            working = rounding.round_towards(filled, value)
            entries.append(self._cell(Markup.escape(row.label), row.term.expr, working))
            pairs.append((row.term.expr, working))
        detail = {
            "entries": entries,
            "symbol": Markup(self._equations.symbol(step.name).html),
            "total": self._equations.quantity(total.result),
        }
        output = self._output(step.name, total.result)
        return PageRow("loads", remarks=self._remarks(pairs), output=output, detail=detail)

    def _compared(
        self, comparison: steps.Comparison, utilisation: float | None, row: PageRow
    ) -> list[Box]:
        """Adds the working to the row, and returns the comparison as it was asked."""
        figures = comparison_figures(comparison, utilisation, self._equations.typed)
        boxes, workings = self._equations.comparison(comparison, figures, self._room)
        row.lines += break_lines(boxes, self._room, 1.5)
        exprs = (side.expr for side in comparison.sides)
        row.remarks += self._remarks(zip(exprs, workings, strict=True))
        row.detail["utilisation"] = self._equations.decimal(figures.utilisation)
        return self._equations.requirement(comparison, workings, self._room)

    def _check(self, step: steps.Check) -> PageRow:
        anchor = self._equations.anchor(f"check-{step.id}")
        row = PageRow("check", step.text or step.id, anchor=anchor, detail={"passed": step.passed})
        asked = self._compared(step.comparison, step.utilisation, row)
        if not step.passed:
            row.detail["asked"] = break_lines([text("Required: "), *asked], self._room, 1.5)
        return row

    def _decision(self, step: steps.Decision) -> PageRow:
        row = PageRow("decision", detail={"answer": step.answer, "outcome": step.outcome})
        asked = [text("Is "), *self._compared(step.comparisons[0], None, row)]
        for comparison in step.comparisons[1:]:
            asked += [text(", or " if step.any_of else ", and ")]
            asked += self._compared(comparison, None, row)
        row.detail["asked"] = break_lines([*asked, text(" ?")], self._room, 1.5)
        return row

    def _solve(self, step: steps.Solve) -> PageRow:
        self._formulas += 1
        root = self._equations.stated(step.name)
        lines = self._definition(step.name, [bold(self._equations.quantity(root))])
        asked, proof, pairs = solution(step, self._equations, self._room)
        row = PageRow("calc", number=str(self._formulas), lines=lines, remarks=self._remarks(pairs))
        row.detail = {"asked": asked, "proof": proof}
        row.output = self._output(step.name, root)
        return row

    def _beam(self, step: steps.BeamModel) -> PageRow:
        count = len(step.spans)
        labelled: list[tuple[remarks.SmallPrint, steps.Term]] = (
            [([f"Each of {count} spans" if count > 1 else "Span"], step.spans[0])]
            if len(set(step.spans)) == 1
            else [([f"Span {index}"], span) for index, span in enumerate(step.spans, 1)]
        )
        labelled += [(remarks.load_label(load, count), load.size) for load in step.loads]
        entries = [
            self._cell(self._equations.sentence(label), term.expr, self._equations.working(term))
            for label, term in labelled
        ]
        said = [self._equations.sentence(remarks.beam_remark(step))]
        return PageRow("loads", remarks=said, detail={"entries": entries})

    def _beam_result(self, step: steps.BeamResult) -> PageRow:
        row = self._datum(step, self._equations.stated(step.name))
        row.remarks = [self._equations.sentence(remarks.result_remark(step))]
        if stiffness := step.query.stiffness:
            chain = self._equations.chain(
                stiffness.expr, self._equations.working(stiffness), self._room
            )
            row.detail["asked"] = break_lines([text("Stiffness: "), *chain], self._room, 1.5)
        return row


def _quoted(term: steps.Term) -> remarks.SmallPrint:
    if isinstance(term.expr, Ref):
        return [Symbol(term.expr.name), " = ", term.expr]
    return [Num(term.value)]


def _drawn_names(step: steps.Row) -> list[str]:
    if not (isinstance(step, steps.Figure) and step.drawing):
        return []
    labels = (shape for shape in step.drawing.shapes if isinstance(shape, Label))
    return [part.name for label in labels for part in label.parts if isinstance(part, Symbol)]
