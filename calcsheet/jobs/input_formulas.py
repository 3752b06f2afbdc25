"""An input that is a formula of the other inputs: what it names, its turn, and its value."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from functools import lru_cache

from calcsheet.errors import CalcError, DimensionError
from calcsheet.jobs.arguments import Argument, Known, Moved
from calcsheet.jobs.columns import place_in
from calcsheet.jobs.formulas import (
    FormulaError,
    UnknownName,
    canonical_name,
    error_offset,
    read_formula,
)
from calcsheet.jobs.formulas.recognising import is_formula, may_be_formula
from calcsheet.jobs.links import Linked
from calcsheet.jobs.tree import Node, Scalar
from calcsheet.methods.leaves import Decimal, shown
from calcsheet.quantities import Value, describe, parse_unit
from calcsheet.trace.dimensions import evaluate
from calcsheet.trace.expr import Expr
from calcsheet.trace.nodes import Num, Ref

# None for an input that is lost to an error. Raises CalcError for one that is not a number.
LookUp = Callable[[str], Expr | None]

_POWER_OF_METRES = re.compile(r"((?<![\w.])[0-9][0-9.,]*(?:e[-+]?[0-9]+)? *(?:\w+/)*m)([²³⁴])")


class InputNames:
    """What an input's formula sees: every input of the job, whatever the order."""

    def __init__(self, keys: tuple[str, ...], look_up: LookUp) -> None:
        self._keys, self._look_up = keys, look_up
        self.used: list[str] = []
        self.lost = False

    def __contains__(self, name: str) -> bool:
        return name in self._keys

    def __iter__(self) -> Iterator[str]:
        return iter(self._keys)

    def __getitem__(self, name: str) -> Expr:
        self.used.append(name)
        found = self._look_up(name)
        self.lost |= found is None
        return Expr(Ref(name)) if found is None else found


def could_be_formula(argument: Argument, node: Node) -> bool:
    """A call's arguments are formulas of the caller's names, which is another matter."""
    if argument.is_formula or not isinstance(node, Scalar) or not may_be_formula(node.text or ""):
        return False
    return not (type(node) is Known or isinstance(node, Linked))


def for_parser(text: str, keys: tuple[str, ...]) -> str:
    """Without the =, and with kN/m³ kept from an input named m. No character changes its place."""
    if text.lstrip().startswith("="):
        text = text.replace("=", " ", 1)
    if "m" not in keys:
        return text
    return _POWER_OF_METRES.sub(lambda it: it[1] + "234"["²³⁴".index(it[2])], text)


@lru_cache(maxsize=256)
def inputs_named(text: str, keys: tuple[str, ...], decimal: Decimal) -> tuple[str, ...]:
    """Those before the first fault in the text."""
    names = InputNames(keys, lambda _: None)
    with suppress(CalcError):
        read_formula(for_parser(text, keys), names, decimal)
    return tuple(dict.fromkeys(names.used))


def in_working_order(
    uses: Mapping[str, Iterable[str]], on_circle: Callable[[list[str]], None]
) -> list[str]:
    """The keys in their own order, except that each comes after those that it uses."""
    done: dict[str, None] = {}
    circling: set[str] = set()
    for start in uses:
        path = {} if start in done else {start: iter(uses[start])}
        while path:
            need = next(path[next(reversed(path))], None)
            if need is None:
                done[path.popitem()[0]] = None
            elif need in path:
                circle = list(path)[list(path).index(need) :]
                if circling.isdisjoint(circle):
                    on_circle(circle)
                circling.update(circle)
            elif need in uses and need not in done:
                path[need] = iter(uses[need])
    return list(done)


class InputFormula:
    """`label` names the input in messages, and `name` in the evidence."""

    def __init__(
        self, argument: Argument, scalar: Scalar, keys: tuple[str, ...], label: str, name: str
    ) -> None:
        self.text, self.label, self.name = scalar.text or "", label, name
        self._writer, self._scalar, self._keys = argument.writer, scalar, keys
        self._decimal = scalar.decimal if isinstance(scalar, Moved) else self._writer.plan.decimal

    def is_meant(self, unit: str | None) -> bool:
        return is_formula(self.text, self._keys, self._decimal, unit)

    @property
    def uses(self) -> tuple[str, ...]:
        return inputs_named(self.text, self._keys, self._decimal)

    def refuse(self, error: CalcError, offset: int = 0) -> None:
        error.about(self.label)
        self._writer.fail(error, place_in(self._scalar, offset), self.name, given=True)

    def refuse_circle(self, circle: list[str]) -> None:
        fault = (
            f"these inputs are formulas of each other: {' → '.join([*circle, circle[0]])}. "
            "Give one of them a value."
            if circle[1:]
            else f"this formula names {circle[0]} itself. It can name only the other inputs."
        )
        self.refuse(FormulaError(fault))

    def work_out(self, look_up: LookUp, unit: str | None) -> tuple[Value, Expr | None] | None:
        """In `unit`, with the formula if it is more than a value. None after any error."""
        names, text = InputNames(self._keys, look_up), for_parser(self.text, self._keys)
        try:
            formula, literals = read_formula(text, names, self._decimal)
        except CalcError as error:
            if isinstance(error, UnknownName):
                error.remedy = " An input's formula can name only the other inputs."
            self.refuse(error, getattr(error, "offset", 0))
            return None
        for typed, offset in literals:
            self._writer.typed(typed, place_in(self._scalar, offset), self.name)
        if names.lost:
            return None
        if isinstance(formula.node, Num):
            return formula.node.value, None
        try:
            return value_in(formula, unit), formula
        except CalcError as error:
            self.refuse(error, error_offset(text, names, self._decimal) or 0)
            return None


def value_in(formula: Expr, unit: str | None) -> Value:
    value = formula.value
    if unit is None:
        return value
    wanted, given = parse_unit(unit), value.unit
    if given.dimension != wanted.dimension:
        needed = f"a unit such as {wanted.label} ({describe(wanted.dimension)})"
        raise DimensionError(
            f"needs {needed if wanted.label else 'a plain number'}, "
            f"but its formula gives {shown(value)} ({describe(given.dimension)})."
        )
    if given.is_scale != wanted.is_scale:
        return value  # for the input's own check to refuse
    return evaluate(formula.node, formula.owner or {}, wanted)


def keys_of(names: Iterable[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(map(canonical_name, names)))
