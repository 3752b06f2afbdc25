"""The steps recorded so far, with their names and scopes: what every kind of step builds on."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any, Self

from msgspec import Struct
from msgspec.structs import replace

from calcsheet.errors import CalcError, did_you_mean
from calcsheet.quantities import Unit, Value, parse_unit
from calcsheet.trace import steps
from calcsheet.trace.document import SheetTrace
from calcsheet.trace.evaluation import work_out
from calcsheet.trace.expr import Condition, Expr, Operand, as_expr, common_owner
from calcsheet.trace.nodes import Node, Ref, names_in
from calcsheet.trace.slips import Slips


class Naming(Struct):
    """Makes a step, or a row of one, the subject of any error raised while it is worked out."""

    name: str

    def __enter__(self) -> None:
        return None

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> None:
        if isinstance(error, CalcError):
            error.about(str(self.name))


class Ledger:
    """Keeps a sheet's steps and names. A step that raises leaves them as they were."""

    def __init__(self, title: str, id: str = "", method: str = "") -> None:
        self.title = title
        self.id = id
        self._method = method
        self._uses: set[str] = set()
        self._steps: list[steps.Step] = []
        self._values: dict[str, Value] = {}
        # The one node handed out for each name. A drawing shows whose values it has by holding it.
        self._nodes: dict[str, Ref] = {}
        self._taken: set[tuple[str, str]] = set()
        self._scope = ""
        self._slips = Slips()
        self._elsewhere: dict[str, str] = {}  # who has made an open check, by its id

    def record(self) -> SheetTrace:
        """The steps so far, as immutable data."""
        uses = tuple(sorted(self._uses))
        return SheetTrace(self.id, self.title, tuple(self._steps), self._method, uses)

    @contextmanager
    def scope(self, name: str) -> Iterator[Self]:
        """Starts the names and check ids made inside the `with` block with `name.`."""
        outer, self._scope = self._scope, self._full(name, "scope")
        try:
            yield self
        finally:
            self._scope = outer

    def __contains__(self, name: str) -> bool:
        """Whether the current scope itself has recorded this value."""
        return (f"{self._scope}.{name}" if self._scope else name) in self._values

    def __getitem__(self, name: str) -> Expr:
        """An earlier value, looked for from the current scope outwards."""
        need_text("a name", name)
        scope = self._scope
        while True:
            full = f"{scope}.{name}" if scope else name
            if full in self._values:
                return Expr(self._nodes.setdefault(full, Ref(full)), self._values)
            if not scope:
                raise CalcError(f"'{name}' is not defined.{did_you_mean(name, self._values)}")
            scope = scope.rpartition(".")[0]

    def _begin(self) -> None:
        """Called before a step reads or changes the record, at least once."""

    def _claim(self, what: str, full: str) -> None:
        if (what, full) in self._taken:
            raise CalcError(
                f"the {what} '{full}' is already defined, and an earlier line never changes. "
                "Choose another name, or use a scope."
            )

    def _full(self, name: str, what: str = "name") -> str:
        self._begin()
        need_text(f"a {what}", name)
        valid = re.fullmatch(r"\w[\w.-]*", name) if what == "check" else name.isidentifier()
        if not valid:
            raise CalcError(f"'{name}' is not a valid {what}. Use letters, digits and _.")
        full = f"{self._scope}.{name}" if self._scope else name
        self._claim(what, full)
        return full

    def _row(self, text: str, ref: str, *uses: Node) -> dict[str, Any]:
        self._begin()
        need_text("a step's description and reference", text, ref)
        return {"text": text, "ref": ref, "scope": self._scope, "uses": names_in(*uses)}

    def _named(self, name: str, text: str, ref: str, symbol: str, *uses: Node) -> dict[str, Any]:
        need_text("a symbol", symbol)
        return {"name": self._full(name), "symbol": symbol, **self._row(text, ref, *uses)}

    def _define(
        self,
        step: steps.Input | steps.Calc | steps.LoadTable | steps.BeamResult | steps.Solve,
        asked: Unit | None = None,
    ) -> Expr:
        self._append(step, asked)
        self._taken.add(("name", step.name))
        self._values[step.name] = step.value
        self._nodes[step.name] = Ref(step.name)
        return Expr(self._nodes[step.name], self._values)

    def _append(self, step: steps.Step, asked: Unit | None = None) -> None:
        """For a step with formulas or a value. `asked` is the unit that the user asked for."""
        doubts = self._slips.doubts(step, self._values, asked)
        self._steps.append(step)
        for parts in doubts:
            uses = names_in(*(part for part in parts if isinstance(part, Ref)))
            self._steps.append(steps.DesignWarning(parts=parts, scope=self._scope, uses=uses))

    def _came_from(self, link: steps.Link | None) -> None:
        """Marks the input just recorded as a value of another sheet."""
        if link:
            self._steps[-1] = replace(self._steps[-1], link=link)

    def _own(self, part: Expr | Condition) -> None:
        self._begin()
        if part.owner is not self._values:
            common_owner([part, Expr(Ref(""), self._values)])

    def _term(self, formula: Operand, unit: Unit | None = None) -> steps.Term:
        expr = as_expr(formula)
        self._own(expr)
        return steps.Term(expr.node, work_out(expr.node, self._values, unit))

    def _optional(self, formula: Operand | None) -> steps.Term | None:
        return None if formula is None else self._term(formula)


def unit_asked(text: str | None) -> Unit | None:
    """The unit that a step asks for its result, if it asks for one."""
    if text is None:
        return None
    need_text("a unit", text)
    return parse_unit(text)


def choose(what: str, given: object, allowed: Sequence[object]) -> None:
    """Refuses an argument that is not one of those allowed."""
    if given not in allowed or type(given) is not type(allowed[0]):
        raise CalcError(f"the {what} must be one of: {', '.join(map(str, allowed))}.")


def need_text(what: str, *given: object) -> None:
    """Refuses an argument that is not text, since the trace could not then be read back."""
    for each in given:
        if not isinstance(each, str):
            raise CalcError(f"{what} must be text, not {each!r}.")
