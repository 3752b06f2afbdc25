"""The steps recorded so far, with their names and scopes: what every kind of step builds on."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple, Self

from msgspec import Struct
from msgspec.structs import replace

from calcsheet.errors import CalcError, did_you_mean
from calcsheet.quantities import Unit, Value, parse_unit
from calcsheet.trace import steps
from calcsheet.trace.document import SheetTrace
from calcsheet.trace.evaluation import work_out
from calcsheet.trace.expr import Condition, Expr, Operand, as_expr, common_owner
from calcsheet.trace.nodes import Node, Ref, names_in
from calcsheet.trace.recording.slips import Slips


class Naming(Struct):
    """Makes a step, or a row of one, the subject of any error raised while it is worked out."""

    name: str

    def __enter__(self) -> None:
        return None

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> None:
        if isinstance(error, CalcError):
            error.about(str(self.name))


class LedgerMark(NamedTuple):
    """A point in a ledger to come back to."""

    place: int
    taken: set[tuple[str, str]]
    uses: set[str]
    elsewhere: dict[str, str]


class Ledger:
    """Keeps a sheet's steps and names. A step that raises leaves them as they were.

    It is for calcsheet's own code: users and methods write on the `Tracer` that holds it.
    """

    def __init__(self) -> None:
        self.steps: list[steps.Step] = []
        self.values: dict[str, Value] = {}
        # The one node handed out for each name. A drawing shows whose values it has by holding it.
        self.nodes: dict[str, Ref] = {}
        self.taken: set[tuple[str, str]] = set()  # each name, check id and note, with its kind
        self.scope = ""
        self.uses: set[str] = set()  # the methods and jobs that the sheet calls
        self.elsewhere: dict[str, str] = {}  # who has made an open check, by its id
        self._slips = Slips()

    def in_scope(self, name: str) -> str:
        """The name with the current scope in front."""
        return f"{self.scope}.{name}" if self.scope else name

    def recorded(self, full_name: str) -> Expr:
        """An earlier value for use in formulas, whatever the current scope."""
        return Expr(self.nodes.setdefault(full_name, Ref(full_name)), self.values)

    def is_new_note(self, topic: str, text: str) -> bool:
        """Whether the note has still to be recorded."""
        return (topic, text) not in self.taken

    def begin(self) -> None:
        """Called before a step reads or changes the record, at least once."""

    def claim(self, what: str, full: str) -> None:
        """Refuses a name, a check id or a scope that is taken."""
        if (what, full) in self.taken:
            raise CalcError(
                f"the {what} '{full}' is already defined, and an earlier line never changes. "
                "Choose another name, or use a scope."
            )

    def full_name(self, name: str, what: str = "name") -> str:
        """A new name, check id or scope, with its scope in front. It must be valid and free."""
        self.begin()
        need_text(f"a {what}", name)
        valid = name.isidentifier() or (what == "check" and re.fullmatch(r"\w[\w.-]*", name))
        if not valid:
            raise CalcError(f"'{name}' is not a valid {what}. Use letters, digits and _.")
        full = self.in_scope(name)
        self.claim(what, full)
        return full

    def row_fields(self, text: str, ref: str, *uses: Node) -> dict[str, Any]:
        """The fields that every printed step has. `uses` are its formulas."""
        self.begin()
        need_text("a step's description and reference", text, ref)
        return {"text": text, "ref": ref, "scope": self.scope, "uses": names_in(*uses)}

    def named_fields(
        self, name: str, text: str, ref: str, symbol: str, *uses: Node
    ) -> dict[str, Any]:
        """The same for a step that names a value."""
        need_text("a symbol", symbol)
        return {"name": self.full_name(name), "symbol": symbol, **self.row_fields(text, ref, *uses)}

    def define(
        self,
        step: steps.Input | steps.Calc | steps.LoadTable | steps.BeamResult | steps.Solve,
        asked: Unit | None = None,
    ) -> Expr:
        """Records a step that names a value, and returns the value for later formulas."""
        self.append(step, asked)
        self.taken.add(("name", step.name))
        self.values[step.name] = step.value
        self.nodes[step.name] = Ref(step.name)
        return Expr(self.nodes[step.name], self.values)

    def append(self, step: steps.Step, asked: Unit | None = None) -> None:
        """Records a step that has formulas or a value. `asked` is the unit asked for its result."""
        doubts = self._slips.doubts(step, self.values, asked)
        self.steps.append(step)
        for parts in doubts:
            uses = names_in(*(part for part in parts if isinstance(part, Ref)))
            self.steps.append(steps.DesignWarning(parts=parts, scope=self.scope, uses=uses))

    def amend(self, name: str, **fields: Any) -> None:
        """Changes how the value or word `name` is labelled, such as where it came from."""
        place = len(self.steps) - 1
        while getattr(self.steps[place], "name", None) != name:
            place -= 1
        self.steps[place] = replace(self.steps[place], **fields)

    def mark(self) -> LedgerMark:
        """The state now, which `take_back` can return to."""
        self.begin()
        return LedgerMark(len(self.steps), set(self.taken), set(self.uses), dict(self.elsewhere))

    def take_back(self, mark: LedgerMark) -> None:
        """Forgets everything since the mark. In place, since formulas and cells hold the parts."""
        for step in self.steps[mark.place :]:
            if isinstance(step, steps.Named):
                del self.values[step.name]
        del self.steps[mark.place :]
        self.taken.intersection_update(mark.taken)
        self.uses, self.elsewhere = mark.uses, mark.elsewhere

    def require_own(self, part: Expr | Condition) -> None:
        """Refuses a formula that uses the values of another sheet."""
        self.begin()
        if part.owner is not self.values:
            common_owner([part, Expr(Ref(""), self.values)])

    def term(self, formula: Operand, unit: Unit | None = None) -> steps.Term:
        """A formula with its value, worked out on pint."""
        expr = as_expr(formula)
        self.require_own(expr)
        return steps.Term(expr.node, work_out(expr.node, self.values, unit))

    def optional_term(self, formula: Operand | None) -> steps.Term | None:
        return None if formula is None else self.term(formula)


class Steps:
    """What every family of steps builds on: the ledger, scopes, and finding earlier values."""

    def __init__(self, title: str, id: str = "", method: str = "") -> None:
        self.title = title
        self.id = id
        self.ledger = Ledger()
        self._method = method

    def record(self) -> SheetTrace:
        """The steps so far, as immutable data."""
        uses = tuple(sorted(self.ledger.uses))
        return SheetTrace(self.id, self.title, tuple(self.ledger.steps), self._method, uses)

    @contextmanager
    def scope(self, name: str) -> Iterator[Self]:
        """Starts the names and check ids made inside the `with` block with `name.`."""
        ledger = self.ledger
        outer, ledger.scope = ledger.scope, ledger.full_name(name, "scope")
        try:
            yield self
        finally:
            ledger.scope = outer

    def __contains__(self, name: str) -> bool:
        """Whether the current scope itself has recorded this value."""
        return self.ledger.in_scope(name) in self.ledger.values

    def __getitem__(self, name: str) -> Expr:
        """An earlier value, looked for from the current scope outwards."""
        need_text("a name", name)
        scope, values = self.ledger.scope, self.ledger.values
        while True:
            full = f"{scope}.{name}" if scope else name
            if full in values:
                return self.ledger.recorded(full)
            if not scope:
                raise CalcError(f"'{name}' is not defined.{did_you_mean(name, values)}")
            scope = scope.rpartition(".")[0]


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
