"""What the rest of the package asks of a formula's text."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from typing import TYPE_CHECKING

from calcsheet.errors import CalcError
from calcsheet.jobs.formulas.names import Names
from calcsheet.quantities.numerals import DecimalMark
from calcsheet.trace.arithmetic import compute
from calcsheet.trace.dimensions import kind_of
from calcsheet.trace.expr import Condition, Expr
from calcsheet.trace.functions import empirical
from calcsheet.trace.nodes import Empirical, names_in

if TYPE_CHECKING:
    from calcsheet.jobs.formulas.parser import Parser

Literals = list[tuple[str, int]]  # each quantity or unit as typed, with its offset


def read_formula(text: str, names: Names, decimal: DecimalMark) -> tuple[Expr, Literals]:
    """A formula's tree, and the quantities typed in it. Units are checked when it is recorded."""
    parser = _parser(text, names, decimal)
    formula = parser.sum()
    parser.finish()
    return formula, _literals(parser)


def read_condition(text: str, names: Names, decimal: DecimalMark) -> tuple[Condition, Literals]:
    """A comparison or several, and the quantities typed in them."""
    parser = _parser(text, names, decimal)
    parsed = _condition(parser)
    parser.finish()
    return parsed, _literals(parser)


def _literals(parser: Parser) -> Literals:
    cursor = parser.cursor
    return [(cursor.typed(start, end), cursor.offset(start)) for _, start, end in parser.literals]


def error_offset(
    text: str, names: Names, decimal: DecimalMark = None, units: Mapping[Expr, str] | None = None
) -> int | None:
    """The first operator whose units clash or whose arithmetic fails, in a formula or condition.

    `units` are those of an empirical step. None means that no operator is at fault.
    """
    parser = None
    with suppress(CalcError):
        parser = _parser(text, names, decimal)
        _condition(parser)  # a formula is a condition that stops after its first side
    if parser is None:
        return None
    for check in (kind_of, compute):
        for expr, position in parser.operations:
            try:
                node = expr.node
                if units:
                    used = names_in(node)
                    own = {v: unit for v, unit in units.items() if names_in(v.node)[0] in used}
                    term = empirical(expr, own).node
                    node = term.arg if isinstance(term, Empirical) else term
                check(node, expr.owner or {})
            except CalcError:
                return parser.cursor.offset(position)
    return None


# The grammar is slow to import, and a job that only fills in a method has no formulas.
def _parser(text: str, names: Names, decimal: DecimalMark) -> Parser:
    from calcsheet.jobs.formulas.parser import Parser

    return Parser(text, names, decimal)


def _condition(parser: Parser) -> Condition:
    from calcsheet.jobs.formulas.conditions import condition

    return condition(parser)
