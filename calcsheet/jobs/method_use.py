"""Runs a built-in method on a job's inputs, and ties each of its faults to a line."""

from collections.abc import Sequence
from typing import Any

from calcsheet.errors import CalcError
from calcsheet.jobs.arguments import (
    Arguments,
    link_of,
    naming_link,
    read_value,
    read_word,
    require_same_kind,
)
from calcsheet.jobs.formulas.recognising import implied_product
from calcsheet.jobs.frame import Frame
from calcsheet.jobs.input_formulas import InputFormula, could_be_formula
from calcsheet.jobs.method_formulas import MethodFormulas, formula_keys
from calcsheet.jobs.tree import Fields, Items, Node, Place, Scalar, locate
from calcsheet.methods import (
    Count,
    Group,
    Input,
    InputsError,
    Method,
    Quantity,
    Series,
    implausible,
    read_inputs,
)
from calcsheet.methods.leaves import read_leaf
from calcsheet.methods.method import Inputs, Path, spelt
from calcsheet.methods.running import run_on
from calcsheet.quantities import Value, read_quantity
from calcsheet.trace.expr import Expr
from calcsheet.trace.nodes import Node as Tree
from calcsheet.trace.steps import Link


class MethodUse:
    """`place` is where a missing input is reported, in the job of `frame`."""

    def __init__(
        self, method: Method, arguments: Arguments, frame: Frame, prefix: str, place: Place
    ) -> None:
        self._method, self._arguments = method, arguments
        self._frame, self._prefix, self._place = frame, prefix, place
        self._evidence = frame.run.evidence
        self._formulas: dict[Path, tuple[Value, Expr]] = {}
        self._waiting: dict[Path, InputFormula] = {}
        self._derived: dict[Path, Tree] = {}
        self._links: dict[Path, Link] = {}
        self._unread: set[Path] = set()

    def run(self, method_place: Place) -> None:
        data = {
            name: self._resolve(_forms(self._method.inputs, name), argument.node, (name,))
            for name, argument in self._arguments.items()
        }
        if self._waiting:
            MethodFormulas(self._method, data, self._waiting).work_out(self._note_derived)
        try:
            inputs = self._with_formulas(read_inputs(self._method, data))
            for doubt in implausible(self._method, inputs):
                writer, place = self._where(doubt.path)
                writer.doubt(self._name(doubt.path), doubt.reason, place)
            if not self._frame.names.dry:
                if self._prefix:
                    self._frame.tracer.note_use(self._method.name)
                unused = run_on(self._method, inputs, self._frame.tracer)
                self._evidence.unused += map(self._name, unused)
        except InputsError as error:
            self._frame.lose("")
            for fault in error.faults:
                if fault.path not in self._unread:
                    self._fail(CalcError(fault.reason).about(spelt(fault.path)), fault.path)
        except CalcError as error:
            name = error.subject  # a step, which may be an input
            if name in self._arguments:
                self._fail(error, (name,))
            else:
                self._frame.fail(error, method_place, self._prefix + name * name.isidentifier())

    def _resolve(self, forms: Sequence[Input], node: Node, path: Path) -> Any:
        """Plain data in which each quantity is read, with its own file's decimal mark."""
        writer, place = self._where(path)
        if not writer.names.dry:
            self._evidence.places[self._name(path)] = writer.locate(place)
        if isinstance(node, Fields):
            inner = [each for form in forms if isinstance(form, Group) for each in form.inputs]
            return {
                key: self._resolve(_forms(inner, key), field.value, (*path, key))
                for key, field in node.fields.items()
            }
        if isinstance(node, Items):
            inner = [form.item for form in forms if isinstance(form, Series)]
            return [self._resolve(inner, item, (*path, i)) for i, item in enumerate(node.items)]
        if not (forms and node.text and node.text.strip()):
            return node.text
        found: Value | str | None = None
        try:
            numeric = [form for form in forms if isinstance(form, Quantity | Count)]
            argument = self._arguments[str(path[0])]
            found = self._number(numeric, node, path) if numeric else read_word(argument, node)
            if link := link_of(argument, node):
                self._links[path] = link
        except CalcError as error:
            advice = implied_product(node.text, formula_keys(self._method, path))
            error.about(spelt(path)).advising(advice)
            self._fail(naming_link(error, node), path)
        if found is None:
            self._unread.add(path)
        return found

    def _number(self, forms: list[Quantity | Count], node: Scalar, path: Path) -> Value | None:
        name = self._name(path)
        argument = self._arguments[str(path[0])]
        if could_be_formula(argument, node):
            keys = formula_keys(self._method, path)
            formula = InputFormula(argument, node, keys, spelt(path), name)
            if formula.is_meant(forms[0].unit if isinstance(forms[0], Quantity) else ""):
                self._waiting[path] = formula
                return None
        found = read_value(argument, node, name)
        if found is None:
            return None
        value, callers = found
        self._evidence.given[name] = value
        if callers is not None:
            self._formulas[path] = (value, callers)
        if len(forms) == 1:
            self._note_range(name, forms[0])
            require_same_kind(node, value, read_leaf(forms[0], value, None))
        return value

    def _note_derived(self, path: Path, value: Value | None, tree: Tree | None) -> None:
        self._unread.discard(path)
        if value is not None:
            self._evidence.given[self._name(path)] = value
        if tree is not None:
            self._derived[path] = tree
            self._evidence.derived.add(self._name(path))

    def _note_range(self, name: str, declared: Input) -> None:
        if isinstance(declared, Quantity) and declared.plausible:
            lowest, highest = map(read_quantity, declared.plausible)
            self._evidence.ranges[name] = (lowest, highest)

    def _with_formulas(self, inputs: Inputs) -> Inputs:
        entries = dict(inputs)
        for path, entry in inputs.items():
            if not entry.default:
                self._note_range(self._name(path), entry.declared)
            if path in self._links:
                entries[path] = entry._replace(link=self._links[path])
            if path in self._derived:
                entries[path] = entry._replace(of_inputs=self._derived[path])
            if path in self._formulas:
                value, formula = self._formulas[path]
                # A bare number that the method gave a unit has to be printed with that unit.
                if not isinstance(entry.value, Value) or entry.value.unit == value.unit:
                    entries[path] = entry._replace(formula=formula)
        return entries

    def _name(self, path: Path) -> str:
        return self._prefix + spelt(path)

    def _where(self, path: Path) -> tuple[Frame, Place]:
        argument = self._arguments.get(str(path[0])) if path else None
        if argument is None:
            return self._frame, self._place
        place = locate(argument.node, path[1:])
        at_key = len(path) == 1 or (
            place == argument.node.place and not _has(argument.node, path[1])
        )
        return argument.writer, argument.place if at_key else place

    def _fail(self, error: CalcError, path: Path) -> None:
        writer, place = self._where(path)
        writer.fail(error, place, self._name(path), given=True)


def _forms(inputs: Sequence[Input], name: str) -> list[Input]:
    return [declared for declared in inputs if declared.name == name]


def _has(node: Node, key: str | int) -> bool:
    return key in node.fields if isinstance(node, Fields) else isinstance(node, Items)
