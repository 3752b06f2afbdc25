"""Works out those inputs of a method that are formulas of its top-level inputs."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from calcsheet.errors import CalcError
from calcsheet.jobs.formulas import canonical_name
from calcsheet.jobs.input_formulas import InputFormula, in_working_order, keys_of, value_in
from calcsheet.methods import Count, Group, Method, Quantity, Series
from calcsheet.methods.leaves import read_leaf
from calcsheet.methods.method import Path, spelt
from calcsheet.methods.reading import read_so_far
from calcsheet.quantities import Value, parse_unit
from calcsheet.quantities.systems import in_system
from calcsheet.trace.expr import Expr, to_value
from calcsheet.trace.nodes import Node, Ref

# Inside a group, this tells the top-level h from the group's own.
_TOP = "inputs."


def formula_keys(method: Method, path: Path) -> tuple[str, ...]:
    """The names that a formula at `path` can see."""
    keys = keys_of(declared.name for declared in method.inputs)
    return (*keys, *(_TOP + key for key in keys)) if path[1:] else keys


class MethodFormulas:
    """`data` has None in place of each formula, and gains the values that can be worked out."""

    def __init__(
        self, method: Method, data: dict[str, Any], formulas: Mapping[Path, InputFormula]
    ) -> None:
        self._data, self._formulas = data, formulas
        self._names = {canonical_name(each.name): each.name for each in method.inputs}
        self._entries, self._blank, self._faulty = read_so_far(method, data)
        self._values = {
            str(path[0]): to_value(entry.value)
            for path, entry in self._entries.items()
            if len(path) == 1 and isinstance(entry.declared, Quantity | Count)
            if path not in self._faulty
        }

    def work_out(self, note: Callable[[Path, Value | None, Node | None], None]) -> None:
        """`note` is told each value, with a tree whose names are those of top-level inputs."""
        paths = {spelt(path): path for path in self._formulas}
        uses = {name: map(self._name, self._formulas[path].uses) for name, path in paths.items()}
        order = in_working_order(uses, lambda it: self._formulas[paths[it[0]]].refuse_circle(it))
        for path in (paths[name] for name in order):
            declared = self._blank.get(path)
            if not isinstance(declared, Quantity | Count):
                self._put(path, self._formulas[path].text)  # for the method to read or refuse
                note(path, None, None)
            elif found := self._value(path, declared):
                self._put(path, found[0])
                note(path, *found)

    def _value(self, path: Path, declared: Quantity | Count) -> tuple[Value, Node | None] | None:
        formula = self._formulas[path]
        unit = declared.unit if isinstance(declared, Quantity) else ""
        found = formula.work_out(partial(self._look_up, path), unit)
        if found is None:
            return None
        value, expr = found
        # Methods declare SI units, which would be out of place among inches and pounds.
        if expr is not None and in_system(own := expr.value.unit, "si") != own:
            value = value_in(expr, in_system(parse_unit(unit), "us").label)
        try:
            read = read_leaf(declared, value, None)
        except CalcError as error:
            if isinstance(declared, Count) and value.number % 1:
                error.advising(" Put the formula in round(), ceil() or floor().")
            formula.refuse(error)
            return None
        if len(path) == 1:
            self._values[declared.name] = to_value(read)
        return value, None if expr is None else expr.node

    def _name(self, key: str) -> str:
        return self._names[key.removeprefix(_TOP)]

    def _look_up(self, path: Path, key: str) -> Expr | None:
        name = self._name(key)
        around = self._entries[path[:-1]].declared
        beside = [each.name for each in around.inputs] if isinstance(around, Group) else []
        if path[1:] and key in beside and key != path[-1]:
            raise CalcError(
                f"'{name}' could be {spelt((*path[:-1], name))}, which a formula cannot name. "
                f"For the top-level input, write {_TOP}{name}."
            )
        if name in self._values:
            return Expr(Ref(name), self._values)
        if (name,) in self._faulty:
            return None
        entry = self._entries.get((name,))
        if entry is None:
            raise CalcError(f"'{name}' is not given, and has no default here. Give it a value.")
        kind = {Series: "a list", Group: "a group"}.get(type(entry.declared), "a word")
        raise CalcError(f"'{name}' is {kind}, and a formula can name only single numbers.")

    def _put(self, path: Path, value: Value | str) -> None:
        holder: Any = self._data
        for key in path[:-1]:
            holder = holder[key]
        holder[path[-1]] = value
