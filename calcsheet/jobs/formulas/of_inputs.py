"""An input that is a formula of the other inputs: what it names, its turn, and its value."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from calcsheet.errors import CalcError, DimensionError
from calcsheet.inputs.values import shown
from calcsheet.jobs.formulas.errors import UnknownName
from calcsheet.jobs.formulas.reading import Literals, error_offset, read_formula
from calcsheet.quantities import Value, describe, parse_unit
from calcsheet.quantities.numerals import DecimalMark
from calcsheet.trace.dimensions import evaluate
from calcsheet.trace.expr import Expr
from calcsheet.trace.nodes import Ref

# None for an input that an error left with no value. Raises CalcError for one that is no number.
LookUp = Callable[[str], Expr | None]

_POWER_OF_METRES = re.compile(r"((?<![\w.])[0-9][0-9.,]*(?:e[-+]?[0-9]+)? *(?:\w+/)*m)([²³⁴])")


class _InputNames:
    """What an input's formula sees: every input of the job, whatever the order."""

    def __init__(self, keys: tuple[str, ...], look_up: LookUp) -> None:
        self._keys, self._look_up = keys, look_up
        self.any_unknown = False

    def __contains__(self, name: str) -> bool:
        return name in self._keys

    def __iter__(self) -> Iterator[str]:
        return iter(self._keys)

    def __getitem__(self, name: str) -> Expr:
        found = self._look_up(name)
        self.any_unknown |= found is None
        return Expr(Ref(name)) if found is None else found


class InputFormula(NamedTuple):
    """A formula as typed for an input. `keys` are the canonical names of the inputs."""

    text: str
    keys: tuple[str, ...]
    decimal: DecimalMark

    @property
    def uses(self) -> tuple[str, ...]:
        """The inputs that it names before the first fault in its text."""
        return _uses(self)

    def read(self, look_up: LookUp) -> tuple[Expr | None, Literals]:
        """The formula, or None if it names an input with no value; and the numbers typed in it."""
        names = _InputNames(self.keys, look_up)
        try:
            formula, literals = read_formula(_for_parser(self), names, self.decimal)
        except UnknownName as error:
            error.remedy = " An input's formula can name only the other inputs."
            raise
        return None if names.any_unknown else formula, literals

    def fault_offset(self, look_up: LookUp) -> int:
        """Where in the text its units clash or its arithmetic fails."""
        return error_offset(_for_parser(self), _InputNames(self.keys, look_up), self.decimal) or 0


def _for_parser(formula: InputFormula) -> str:
    """Without the =, and with kN/m³ kept from an input named m. No character changes its place."""
    text = formula.text
    if text.lstrip().startswith("="):
        text = text.replace("=", " ", 1)
    if "m" not in formula.keys:
        return text
    return _POWER_OF_METRES.sub(lambda it: it[1] + "234"["²³⁴".index(it[2])], text)


@lru_cache(maxsize=256)
def _uses(formula: InputFormula) -> tuple[str, ...]:
    used: dict[str, None] = {}
    with suppress(CalcError):
        formula.read(used.setdefault)
    return tuple(used)


def in_working_order(
    wanted: Iterable[str], uses: Mapping[str, Iterable[str]], on_circle: Callable[[list[str]], None]
) -> list[str]:
    """The `wanted` keys and all that they use, each after those that it uses.

    `on_circle` gets each chain that leads back to its start. There is no recursion, since a chain
    may be as long as a project.
    """
    done: dict[str, None] = {}
    for start in wanted:
        path = {} if start in done else {start: iter(uses[start])}
        while path:
            need = next(path[next(reversed(path))], None)
            if need is None:
                done[path.popitem()[0]] = None
            elif need in path:
                on_circle(list(path)[list(path).index(need) :])
            elif need in uses and need not in done:
                path[need] = iter(uses[need])
    return list(done)


def value_in(formula: Expr, unit: str | None) -> Value:
    """The value of a formula in an input's unit, if it has one."""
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
