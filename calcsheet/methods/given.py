"""The checked inputs as a method's calculation sees them."""

from __future__ import annotations

from typing import Any, NoReturn

from msgspec.structs import replace

from calcsheet.methods.inputs import Count, Flag, Quantity, Words
from calcsheet.methods.method import Fault, Inputs, InputsError, Path
from calcsheet.quantities import read_quantity
from calcsheet.trace.arithmetic import holds
from calcsheet.trace.drawing import Symbol
from calcsheet.trace.expr import Expr, as_expr, to_value
from calcsheet.trace.nodes import Node, NumberIn, Ref, names_in, rewrite
from calcsheet.trace.steps import Named
from calcsheet.trace.tracer import Tracer

Key = str | int


class Given:
    """Taking an input records it on the sheet, once, in the scope that is current at the time.

    It is recorded under its own name, followed by its number in each list around it (`load_2`),
    unless `name` says otherwise.
    """

    def __init__(
        self,
        tracer: Tracer,
        inputs: Inputs,
        taken: dict[Path, Any],
        path: Path = (),
        top: Given | None = None,
    ) -> None:
        self._tracer = tracer
        self._inputs = inputs
        self._taken = taken
        self._path = path
        self._top = top
        self._scope = tracer._scope
        self._early: set[Path] = set()  # taken for a formula, before the method asked

    def has(self, key: Key) -> bool:
        """Whether there is a value, given or by default. This does not take it."""
        return (*self._path, key) in self._inputs

    def is_default(self, key: Key) -> bool:
        return self._inputs[*self._path, key].default

    def quantity(self, key: Key, *, name: str = "", text: str = "", ref: str = "") -> Expr:
        """A Quantity or a Count, for use in formulas."""
        recorded: Expr = self._take(key, name, text, ref)
        return recorded

    def constant(self, key: Key) -> Expr:
        """A Quantity that gets no row: the method prints it in a table, and formulas its number.

        It is among the values under its whole path, as in `catalogue_bending_single_1_load`.
        """
        path = (*self._path, key)
        if not self.has(key):
            self.refuse(key, "is missing, and this design needs it.")
        if path not in self._taken:
            declared, given, *_ = self._inputs[path]
            name = "_".join(str(part + 1) if isinstance(part, int) else part for part in path)
            if self._inputs[path].of_inputs is not None:
                self._taken[path] = self._derive(path, name, declared.meaning, "", "")
                return self.constant(key)
            self._tracer._tabulated(name, given, declared.meaning)
            self._tracer._came_from(self._inputs[path].link)
            self._taken[path] = as_expr(given)
        value: Expr = self._taken[path]
        return value

    def count(self, key: Key, *, name: str = "", text: str = "", ref: str = "") -> int:
        return int(self.quantity(key, name=name, text=text, ref=ref).value.number)

    def choice(self, key: Key, *, name: str = "", text: str = "") -> str:
        return str(self._take(key, name, text, ""))

    def flag(self, key: Key, *, name: str = "", text: str = "") -> bool:
        return self.choice(key, name=name, text=text) == "yes"

    def words(self, key: Key) -> str:
        """Free text. It is not recorded: the method prints it as a label."""
        return self.choice(key)

    def group(self, key: Key) -> Given:
        return Given(self._tracer, self._inputs, self._taken, (*self._path, key), self._top or self)

    def groups(self, key: Key) -> list[Given]:
        """The items of a series of groups; none if an optional series is absent."""
        return [self.group(key).group(index) for index in self._indices(key)]

    def quantities(self, key: Key) -> list[Expr]:
        return [self.group(key).quantity(index) for index in self._indices(key)]

    def refuse(self, key: Key, reason: str) -> NoReturn:
        raise InputsError([Fault((*self._path, key), reason)])

    def _indices(self, key: Key) -> range:
        return range(len(self._inputs[*self._path, key].value) if self.has(key) else 0)

    def _take(self, key: Key, name: str, text: str, ref: str) -> Any:
        path = (*self._path, key)
        if path not in self._taken:
            if not self.has(key):
                self.refuse(key, "is missing, and this design needs it.")
            self._taken[path] = self._record(path, name, text, ref)
            if not isinstance(self._inputs[path].declared, Words):
                self._tracer._came_from(self._inputs[path].link)
            self._warn_if_relaxed(path)
        elif ref and path in self._early:
            self._cite(self._taken[path].node.name, ref)
        return self._taken[path]

    def _warn_if_relaxed(self, path: Path) -> None:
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

    def _cite(self, name: str, ref: str) -> None:
        made = self._tracer._steps
        for index, step in enumerate(made):
            if isinstance(step, Named) and step.name == name and not step.ref:
                made[index] = replace(step, ref=ref)

    def _derive(self, path: Path, name: str, text: str, ref: str, symbol: str) -> Expr:
        """An input that is a formula of others, which are recorded first."""
        entry, top = self._inputs[path], self._top or self
        assert entry.of_inputs is not None
        recorded = {each: top._take_early(each) for each in names_in(entry.of_inputs)}

        def in_full(node: Node) -> Node | None:
            if isinstance(node, NumberIn):
                return replace(node, arg=recorded[node.arg.name])
            return recorded[node.name] if isinstance(node, Ref) else None

        formula = Expr(rewrite(entry.of_inputs, in_full), self._tracer._values)
        unit = to_value(entry.value).unit.label
        return self._tracer._given(name, formula, unit, text, ref=ref, symbol=symbol)

    def _take_early(self, name: str) -> Ref:
        """In the method's outermost scope, where every later step can find it."""
        if (name,) not in self._taken:
            self._early.add((name,))
        inner, self._tracer._scope = self._tracer._scope, self._scope
        try:
            node = self.quantity(name).node
        finally:
            self._tracer._scope = inner
        assert isinstance(node, Ref)
        return node

    def _record(self, path: Path, name: str, text: str, ref: str) -> Expr | str:
        declared, value, default, formula, _, of_inputs = self._inputs[path]
        if isinstance(declared, Words):
            return str(value)
        numbers = [str(part + 1) for part in path if isinstance(part, int)]
        name = name or "_".join([declared.name, *numbers])
        text = text or " ".join([declared.meaning, *numbers[-1:]])
        if isinstance(declared, Quantity | Count):
            symbol = "_".join([declared.symbol, *numbers]) if declared.symbol else ""
            if of_inputs is not None:
                return self._derive(path, name, text, ref, symbol)
            if formula is not None:
                return self._tracer._given(name, formula, None, text, ref=ref, symbol=symbol)
            return self._tracer.input(name, value, text, ref=ref, symbol=symbol, default=default)
        word = ("yes" if value else "no") if isinstance(declared, Flag) else value
        return self._tracer.option(name, word, text, default=default)
