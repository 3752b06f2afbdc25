"""The checked inputs as a method's calculation sees them."""

from __future__ import annotations

from typing import Any, NoReturn

from calcsheet.inputs.declarations import Count, Quantity, Words
from calcsheet.inputs.entries import CheckedInput, Fault, InputPath, Inputs, InputsError
from calcsheet.inputs.recording import record_input
from calcsheet.quantities import read_quantity
from calcsheet.trace.arithmetic import holds
from calcsheet.trace.drawing import Symbol
from calcsheet.trace.expr import Expr, as_expr
from calcsheet.trace.recording.tracer import Tracer


class Given:
    """A method's checked inputs, which its calculation takes one by one.

    Taking an input records it on the sheet, once, in the scope that is current at the time. It is
    recorded under its own name, followed by its number in each list around it (`load_2`),
    unless `name` says otherwise.
    """

    def __init__(
        self,
        tracer: Tracer,
        inputs: Inputs,
        taken: dict[InputPath, Any],
        path: InputPath = (),
        top: Given | None = None,
    ) -> None:
        self._tracer = tracer
        self._inputs = inputs
        self._taken = taken
        self._path = path
        self._top = top
        self._scope = tracer.ledger.scope
        self._early: set[InputPath] = set()  # taken for a formula, before the method asked

    def has(self, key: str | int) -> bool:
        """Whether there is a value, given or by default. This does not take it."""
        return (*self._path, key) in self._inputs

    def is_default(self, key: str | int) -> bool:
        """Whether the job left the input at its default."""
        return self._inputs[*self._path, key].default

    def quantity(self, key: str | int, *, name: str = "", text: str = "", ref: str = "") -> Expr:
        """A Quantity or a Count, for use in formulas."""
        recorded: Expr = self._take(key, name, text, ref)
        return recorded

    def constant(self, key: str | int) -> Expr:
        """A Quantity that gets no row: the method prints it in a table, and formulas its number.

        It is among the values under its whole path, as in `catalogue_bending_single_1_load`.
        """
        path, entry = (*self._path, key), self._entry(key)
        name = "_".join(str(part + 1) if isinstance(part, int) else part for part in path)
        meaning, ledger = entry.declared.meaning, self._tracer.ledger
        if path not in self._taken and entry.of_inputs is not None:
            self._taken[path] = record_input(self._tracer, entry, self._take_early, name, meaning)
        elif path not in self._taken:
            self._tracer.input(name, entry.value, meaning)
            ledger.amend(ledger.in_scope(name), tabulated=True, link=entry.link)
            self._taken[path] = as_expr(entry.value)
        value: Expr = self._taken[path]
        return value

    def count(self, key: str | int, *, name: str = "", text: str = "", ref: str = "") -> int:
        """A Count, as a plain number."""
        return int(self.quantity(key, name=name, text=text, ref=ref).value.number)

    def choice(self, key: str | int, *, name: str = "", text: str = "") -> str:
        """The word of a Choice."""
        return str(self._take(key, name, text, ""))

    def flag(self, key: str | int, *, name: str = "", text: str = "") -> bool:
        """Whether a Flag is true."""
        return self.choice(key, name=name, text=text) == "yes"

    def words(self, key: str | int) -> str:
        """Free text. It is not recorded: the method prints it as a label."""
        return self.choice(key)

    def group(self, key: str | int) -> Given:
        """The inputs inside a Group."""
        return Given(self._tracer, self._inputs, self._taken, (*self._path, key), self._top or self)

    def groups(self, key: str | int) -> list[Given]:
        """The items of a series of groups; none if an optional series is absent."""
        return [self.group(key).group(index) for index in self._indices(key)]

    def quantities(self, key: str | int) -> list[Expr]:
        """The items of a series of quantities; none if an optional series is absent."""
        return [self.group(key).quantity(index) for index in self._indices(key)]

    def refuse(self, key: str | int, reason: str) -> NoReturn:
        """Stop the design, and report the reason at this input's line."""
        raise InputsError([Fault((*self._path, key), reason)])

    def _entry(self, key: str | int) -> CheckedInput:
        if not self.has(key):
            self.refuse(key, "is missing, and this design needs it.")
        return self._inputs[*self._path, key]

    def _indices(self, key: str | int) -> range:
        return range(len(self._inputs[*self._path, key].value) if self.has(key) else 0)

    def _take(self, key: str | int, name: str, text: str, ref: str) -> Any:
        path = (*self._path, key)
        if path not in self._taken:
            self._taken[path] = self._record(key, name, text, ref)
            self._warn_if_relaxed(path)
        elif ref and path in self._early:
            self._early.remove(path)
            self._tracer.ledger.amend(self._taken[path].node.name, ref=ref)
        return self._taken[path]

    def _warn_if_relaxed(self, path: InputPath) -> None:
        declared, taken = self._inputs[path].declared, self._taken[path]
        if not isinstance(declared, Quantity):
            return
        limits = (("lt", "below", declared.warn_below), ("gt", "above", declared.warn_above))
        for relation, side, limit in limits:
            if limit and holds(relation, taken.value.si, read_quantity(limit).si):
                self._tracer.warn(
                    *(f"{declared.meaning}, ", Symbol(taken.node.name), " = ", taken),
                    *(f", is {side} the usual ", as_expr(limit)),
                    ", which makes the design less safe. Confirm that it is justified.",
                )

    def _take_early(self, name: str) -> Expr:
        """An input that another's formula names. It is recorded where every step can find it."""
        if self._top:
            return self._top._take_early(name)  # noqa: SLF001 - the same class
        if (name,) not in self._taken:
            self._early.add((name,))
        ledger = self._tracer.ledger
        inner, ledger.scope = ledger.scope, self._scope
        try:
            return self.quantity(name)
        finally:
            ledger.scope = inner

    def _record(self, key: str | int, name: str, text: str, ref: str) -> Expr | str:
        path, entry = (*self._path, key), self._entry(key)
        declared = entry.declared
        if isinstance(declared, Words):
            return str(entry.value)
        numbers = [str(part + 1) for part in path if isinstance(part, int)]
        name = name or "_".join([declared.name, *numbers])
        text = text or " ".join([declared.meaning, *numbers[-1:]])
        symbol = declared.symbol if isinstance(declared, Quantity | Count) else ""
        symbol = symbol and "_".join([symbol, *numbers])
        return record_input(self._tracer, entry, self._take_early, name, text, ref, symbol)
