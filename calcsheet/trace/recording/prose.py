"""Steps that calculate nothing: headings, text, tables, figures and notes."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from os import PathLike
from pathlib import Path
from typing import Any, Literal

from calcsheet.errors import CalcError, did_you_mean
from calcsheet.trace import steps
from calcsheet.trace.drawing import Drawing, Label, Part, Symbol
from calcsheet.trace.expr import Expr
from calcsheet.trace.nodes import Num, Ref
from calcsheet.trace.recording.images import Images, read_image
from calcsheet.trace.recording.ledger import Ledger, Steps, choose, need_text

Cell = str | Expr | Symbol


class ProseSteps(Steps):
    """The steps that calculate nothing."""

    def heading(self, text: str, level: int = 1) -> None:
        """Starts a numbered section, of level 1, 2 or 3."""
        choose("heading level", level, (1, 2, 3))
        need_text("a heading", text)
        self.ledger.begin()
        self.ledger.steps.append(steps.Heading(text, level))

    def text(self, *parts: Cell, ref: str = "") -> None:
        """A paragraph. A named value among the parts prints with its unit."""
        listed = self._parts(parts)
        self.ledger.steps.append(
            steps.Text(parts=listed, **self.ledger.row_fields("", ref, *_refs(listed)))
        )

    def warn(self, *parts: Cell, ref: str = "") -> None:
        """A sentence, as for `text`, that prints beside the verdict. It does not fail the sheet."""
        listed = self._parts(parts)
        if not any(part.strip() for part in listed if isinstance(part, str)):
            raise CalcError("a warning must say in words what is wrong.")
        self.ledger.steps.append(
            steps.DesignWarning(parts=listed, **self.ledger.row_fields("", ref, *_refs(listed)))
        )

    def markdown(self, source: str, *, images: Images | None = None, ref: str = "") -> None:
        """Formatted text. {name} quotes a value or an option, and `images` resolves ![](path)."""
        from calcsheet.trace.recording.markdown import read_markdown  # slow to import

        need_text("Markdown", source)
        self.ledger.begin()
        record_markdown(self.ledger, read_markdown(source, self._quoted, images), ref)

    def _quoted(self, name: str) -> Part:
        scopes = self.ledger.scope.split(".") if self.ledger.scope else []
        for depth in range(len(scopes), -1, -1):
            full = ".".join([*scopes[:depth], name])
            if full in self.ledger.values:
                return Ref(full)
            for step in self.ledger.steps:
                if isinstance(step, steps.Option) and step.name == full:
                    return step.choice
        hint = (
            did_you_mean(name, self.ledger.values)
            or " To print the braces, write \\{ for the first."
        )
        raise CalcError(f"the text quotes {{{name}}}, which is not defined above it.{hint}")

    def table(
        self,
        header: Sequence[str],
        rows: Iterable[Sequence[Cell | Sequence[Cell]]],
        text: str = "",
        *,
        ref: str = "",
    ) -> None:
        """A table of text and named values, such as a bar schedule."""
        need_text("a column heading", *header)
        body = tuple(
            tuple(self._parts(cell if isinstance(cell, list | tuple) else [cell]) for cell in row)
            for row in rows
        )
        if any(len(row) != len(header) for row in body):
            raise CalcError(f"each row of this table needs {len(header)} cells, like its header.")
        used = _refs(part for row in body for cell in row for part in cell)
        self.ledger.steps.append(
            steps.DataTable(
                header=tuple(header), rows=body, **self.ledger.row_fields(text, ref, *used)
            )
        )

    def figure(
        self, picture: Drawing | steps.Image | str | PathLike[str], text: str = "", *, ref: str = ""
    ) -> None:
        """A drawing, or a PNG, JPEG or SVG file, with its caption."""
        row = self.ledger.row_fields(text, ref)
        if isinstance(picture, Drawing):
            self._need_own_values(picture)
            self.ledger.steps.append(steps.Figure(drawing=picture, **row))
        elif isinstance(picture, steps.Image):
            self.ledger.steps.append(steps.Figure(image=picture, **row))
        else:
            self.ledger.steps.append(steps.Figure(image=read_image(Path(picture)), **row))

    def _need_own_values(self, drawing: Drawing) -> None:
        labels = (shape for shape in drawing.shapes if isinstance(shape, Label))
        for part in (part for label in labels for part in label.parts):
            if isinstance(part, Symbol | Ref) and (
                part.name not in self.ledger.values
                or (isinstance(part, Ref) and part is not self.ledger.nodes.get(part.name))
            ):
                raise CalcError(
                    f"a figure shows {part.name}, which is a value of another sheet. "
                    "Draw it from this sheet's values."
                )

    def assume(self, text: str) -> None:
        """Adds to the report's list of assumptions."""
        self._note("assumption", text)

    def not_checked(self, text: str) -> None:
        """Adds to the list of what lies outside the sheet's scope.

        For a check that the design needs, use `open_check`.
        """
        self._note("not_checked", text)

    def reference(self, text: str) -> None:
        """Adds a code or another document to the report's list of references."""
        self._note("reference", text)

    def _note(self, topic: Literal["assumption", "not_checked", "reference"], text: str) -> None:
        need_text("a note", text)
        self.ledger.begin()
        if self.ledger.is_new_note(topic, text):
            self.ledger.taken.add((topic, text))
            self.ledger.steps.append(steps.Note(topic, text))

    def _parts(self, cells: Iterable[Any]) -> tuple[Part, ...]:
        parts: list[Part] = []
        for cell in cells:
            if isinstance(cell, str | Symbol):
                parts.append(cell)
            elif isinstance(node := self.ledger.term(cell).expr, Ref | Num):
                parts.append(node)
            else:
                raise CalcError("text can quote only named values. Record the formula first.")
        return tuple(parts)


def record_markdown(ledger: Ledger, content: tuple[steps.Element | Part, ...], ref: str) -> None:
    """Records formatted text that has been read already."""
    from calcsheet.trace.recording.markdown import leaves  # slow to import

    row = ledger.row_fields("", ref, *_refs(leaves(content)))
    ledger.steps.append(steps.Markdown(content=content, **row))


def _refs(parts: Iterable[Part]) -> list[Ref]:
    return [part for part in parts if isinstance(part, Ref)]
