"""Reads the inputs that a job gives, to a method or to its own sheet, and places each fault."""

from collections.abc import Callable, Iterable
from functools import cached_property, partial

from calcsheet.errors import CalcError
from calcsheet.inputs.declarations import (
    AnyKind,
    Count,
    Declaration,
    Group,
    Leaf,
    Quantity,
    Rule,
    Series,
)
from calcsheet.inputs.entries import CheckedInput, InputPath, Inputs, spelt
from calcsheet.inputs.reading import InputReader, unusual_values
from calcsheet.inputs.values import limit_of, read_leaf
from calcsheet.jobs.formulas.errors import FormulaError
from calcsheet.jobs.formulas.names import canonical_name, words_in
from calcsheet.jobs.formulas.of_inputs import InputFormula, in_working_order, value_in
from calcsheet.jobs.formulas.recognising import implied_product, is_formula, may_be_formula
from calcsheet.jobs.plan.links import Linked
from calcsheet.jobs.plan.model import Derived
from calcsheet.jobs.run.arguments import (
    Arguments,
    KnownValue,
    MovedText,
    NoProjectError,
    carried,
    read_value,
    read_word,
)
from calcsheet.jobs.run.frame import Frame
from calcsheet.jobs.source.offsets import place_in
from calcsheet.jobs.source.tree import Fields, Items, Position, Scalar, YamlNode, locate
from calcsheet.quantities import Value, in_system, parse_unit
from calcsheet.trace.expr import Expr, to_value
from calcsheet.trace.nodes import Num, Ref

# Inside a group, this tells the top-level h from the group's own.
_TOP = "inputs."


class ArgumentReader(InputReader):
    """Adds what files have to the reading of inputs: links, formulas and line numbers.

    The inputs are recorded under `prefix`. `missing_at` says where, if anywhere, to report one that
    is not given. With `in_si`, their units were declared by a method, and not chosen by the user.
    """

    def __init__(
        self,
        frame: Frame,
        prefix: str,
        arguments: Arguments,
        missing_at: Callable[[InputPath], tuple[Frame, Position] | None],
        in_si: bool = False,
    ) -> None:
        super().__init__()
        self.refused: set[InputPath] = set()
        self.order: list[str] = []  # if any is a formula: each input after those that it names
        self._frame, self._prefix, self._arguments = frame, prefix, arguments
        self._missing_at, self._in_si = missing_at, in_si
        self._evidence = frame.run.evidence
        self._waiting: dict[InputPath, tuple[Leaf, Scalar, InputFormula]] = {}
        self._inputs: tuple[Declaration, ...] = ()
        self._values: dict[str, Value] = {}  # those that the formulas name

    def read_all(self, inputs: Iterable[Declaration], rules: Iterable[Rule] = ()) -> Inputs:
        """Those that could be read. Every fault goes in the evidence."""
        self._inputs = tuple(inputs)
        data = {name: self._plain(it.node, (name,)) for name, it in self._arguments.items()}
        return self.read(self._inputs, rules, data)

    def warn_of_unusual(self, inputs: Inputs, usual_for: str) -> None:
        """Note each value outside its plausible range, at its line."""
        for doubt in unusual_values(inputs, usual_for):
            if found := self._where(doubt.path):
                found[0].doubt(self.full_name(doubt.path), doubt.reason, found[1])

    def full_name(self, path: InputPath) -> str:
        """The input's name in the evidence."""
        return self._prefix + spelt(path)

    def refuse(self, path: InputPath, error: CalcError, place: Position | None = None) -> None:
        """Report a fault in the file that gives the input: at `place`, or else at its key."""
        self.refused.add(path)
        if error.subject != spelt(path):
            error.about(spelt(path))
        if found := self._where(path):
            found[0].fail(error, place or found[1], self.full_name(path), given=True)

    def read_single(self, declared: Leaf, data: object, path: InputPath) -> CheckedInput | None:
        """A value, a word or a link. A formula of the other inputs waits for its turn."""
        if not isinstance(data, Scalar):
            return super().read_single(declared, data, path)
        try:
            return self._scalar(declared, data, path)
        except NoProjectError:
            raise
        except CalcError as error:
            if isinstance(data, Linked):
                error.advising(f" The value comes from {data.target}.")
            raise error.advising(implied_product(data.text or "", self._keys(path))) from None

    def _scalar(self, declared: Leaf, node: Scalar, path: InputPath) -> CheckedInput | None:
        argument = self._arguments[str(path[0])]
        source = carried(argument, node) if isinstance(node, Linked) else None
        link = source.link if source else None
        is_word = isinstance(declared, AnyKind) and source and isinstance(source.value, str)
        if is_word or not isinstance(declared, Quantity | Count | AnyKind):
            if (word := read_word(argument, node)) is None:
                return None
            return CheckedInput(declared, read_leaf(declared, word, None), link=link)
        if formula := self._formula(declared, node, path):
            self._waiting[path] = declared, node, formula
            return None
        if (found := read_value(argument, node, self.full_name(path))) is None:
            return None
        value, callers = found
        read = self._checked(declared, value, path, may_be_bare=not link)
        # A bare number that was given a unit has to be printed with that unit.
        as_given = not isinstance(read, Value) or read.unit == value.unit
        return CheckedInput(declared, read, formula=callers if as_given else None, link=link)

    def _checked(
        self, declared: Leaf, value: Value, path: InputPath, may_be_bare: bool = True
    ) -> object:
        name = self.full_name(path)
        self._evidence.given[name] = value
        if isinstance(declared, Quantity) and declared.plausible:
            lowest, highest = map(limit_of, declared.plausible)
            self._evidence.ranges[name] = lowest, highest
        return read_leaf(declared, value, None, bare_zero=may_be_bare)

    def _formula(self, declared: Leaf, node: Scalar, path: InputPath) -> InputFormula | None:
        argument, text = self._arguments[str(path[0])], node.text or ""
        decimal = node.decimal if isinstance(node, MovedText) else argument.writer.plan.decimal
        if not isinstance(node, Derived):
            # A call's arguments are formulas of the caller's names, which is another matter.
            if argument.in_call or type(node) in (KnownValue, Linked) or not may_be_formula(text):
                return None
            if not is_formula(text, self._keys(path), decimal, _unit(declared)):
                return None
        return InputFormula(text, self._keys(path), decimal)

    def finish_singles(self) -> None:
        """Work out the formulas, each after the inputs that it names."""
        if not self._waiting:
            return
        self.try_rules()  # a formula of a value that breaks a rule would only repeat the fault
        paths = {spelt(path): path for path in self._waiting}
        uses: dict[str, Iterable[str]] = dict.fromkeys(self._names.values(), ())
        uses |= {it: map(self._named, self._waiting[path][2].uses) for it, path in paths.items()}

        circling: set[str] = set()

        def on_circle(circle: list[str]) -> None:
            fault = (
                f"these inputs are formulas of each other: {' → '.join([*circle, circle[0]])}. "
                "Give one of them a value."
                if circle[1:]
                else f"this formula names {circle[0]} itself. It can name only the other inputs."
            )
            path = paths[circle[0]]
            if circling.isdisjoint(circle):
                self.refuse(path, FormulaError(fault), place_in(self._waiting[path][1], 0))
            circling.update(circle)

        self.order = in_working_order(uses, uses, on_circle)
        for path in (paths[name] for name in self.order if name in paths):
            if entry := self._work_out(path, *self._waiting[path]):
                self.entries[path] = entry
                self.unread.discard(path)
            else:  # whatever looks like a name may have been one, so it is not called unused
                named = (key for key in words_in(self._waiting[path][2].text) if key in self._names)
                self._evidence.mentioned.update(self._prefix + self._names[key] for key in named)

    def _work_out(
        self, path: InputPath, declared: Leaf, node: Scalar, typed: InputFormula
    ) -> CheckedInput | None:
        name, unit, offset = self.full_name(path), _unit(declared), 0
        writer = self._arguments[str(path[0])].writer
        look_up = partial(self._look_up, path)
        try:
            formula, literals = typed.read(look_up)
            for text, start in literals:
                writer.typed(text, place_in(node, start), name)
            if formula is None:
                return None
            if isinstance(formula.node, Num):
                return CheckedInput(declared, self._checked(declared, formula.node.value, path))
            try:
                value = value_in(formula, unit)
            except CalcError:
                offset = typed.fault_offset(look_up)
                raise
            # SI units would be out of place among inches and pounds.
            if self._in_si and in_system(formula.value.unit, "si") != formula.value.unit:
                value = value_in(formula, in_system(parse_unit(unit or ""), "us").label)
            try:
                read = self._checked(declared, value, path)
            except CalcError as error:
                if isinstance(declared, Count) and value.number % 1:
                    error.advising(" Put the formula in round(), ceil() or floor().")
                raise
        except CalcError as error:
            self.refuse(path, error, place_in(node, getattr(error, "offset", offset)))
            return None
        self._evidence.derived.add(name)
        return CheckedInput(declared, read, of_inputs=formula.node)

    def _look_up(self, path: InputPath, key: str) -> Expr | None:
        name, around = self._named(key), self.declared[path[:-1]]
        beside = [each.name for each in around.inputs] if isinstance(around, Group) else []
        if path[1:] and key in beside and key != path[-1]:
            raise CalcError(
                f"'{name}' could be {spelt((*path[:-1], name))}, which a formula cannot name. "
                f"For the top-level input, write {_TOP}{name}."
            )
        self._evidence.mentioned.add(self._prefix + name)
        if (name,) in self.unread or (name,) in self.refused:
            return None
        if (declared := self.declared.get((name,))) is None:
            raise CalcError(f"'{name}' is not given, and has no default here. Give it a value.")
        fix = ""
        if isinstance(declared, Series | Group):
            kind = "a list" if isinstance(declared, Series) else "a group"
        elif isinstance(value := self.entries[name,].value, str | bool):
            kind = f"the word '{value}'" if isinstance(value, str) else "a word"
            fix = f" For the value of {value}, give it as = {value}." * (value in self._names)
        elif self._frame.names.reading_only:  # nothing is calculated in a branch not taken
            return None
        else:
            self._values[name] = to_value(value)
            return Expr(Ref(name), self._values)
        raise CalcError(f"'{name}' is {kind}, and a formula can name only single numbers.{fix}")

    @cached_property
    def _names(self) -> dict[str, str]:
        """The top-level inputs, by their canonical spelling."""
        return {canonical_name(each.name): each.name for each in self._inputs}

    def _named(self, key: str) -> str:
        return self._names[key.removeprefix(_TOP)]

    def _keys(self, path: InputPath) -> tuple[str, ...]:
        """The names that a formula at `path` can see."""
        return (*self._names, *(_TOP + key for key in self._names if path[1:]))

    def _plain(self, node: YamlNode, path: InputPath) -> object:
        """Dicts and lists around the values as typed, each of whose places is noted."""
        if not self._frame.names.reading_only and (found := self._where(path)):
            self._evidence.places[self.full_name(path)] = found[0].locate(found[1])
        if isinstance(node, Fields):
            return {key: self._plain(it.value, (*path, key)) for key, it in node.fields.items()}
        if isinstance(node, Items):
            return [self._plain(item, (*path, index)) for index, item in enumerate(node.items)]
        return node if node.text and node.text.strip() else None

    def _where(self, path: InputPath) -> tuple[Frame, Position] | None:
        argument = self._arguments.get(str(path[0])) if path else None
        if argument is None:
            return self._missing_at(path)
        writer, key_place, node, _ = argument
        has_part = path[1:] and (
            path[1] in node.fields if isinstance(node, Fields) else isinstance(node, Items)
        )
        return writer, locate(node, path[1:]) if has_part else key_place


def _unit(declared: Leaf) -> str | None:
    """None for an input that takes any."""
    if isinstance(declared, Quantity):
        return declared.unit
    return None if isinstance(declared, AnyKind) else ""
