"""Gives inputs to a method or to a job's own sheet: as typed, or as a caller's formulas."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from calcsheet.errors import CalcError
from calcsheet.inputs.values import shown
from calcsheet.jobs.formulas.names import canonical_name
from calcsheet.jobs.plan.links import NEEDS_PROJECT, Carried, Linked
from calcsheet.jobs.run.frame import Frame
from calcsheet.jobs.source.tree import Field, Fields, Items, Position, Scalar, YamlNode
from calcsheet.quantities import NO_UNIT, Value, read_quantity
from calcsheet.quantities.numerals import DecimalMark
from calcsheet.trace.expr import Expr
from calcsheet.trace.nodes import Num


class NoProjectError(CalcError):
    """A link in a job that is run outside any project."""


class KnownValue(Scalar, frozen=True):
    """A value that a program gives, which needs no reading."""

    value: Value | None = None
    formula: Expr | None = None  # where a sheet in Python worked it out


class MovedText(KnownValue, frozen=True):
    """Text from another file, with that file's decimal mark and any value that it reads as."""

    decimal: DecimalMark = None


def as_node(given: object, place: Position) -> YamlNode:
    """What a program gives for an input, as if it had been typed at `place`."""
    if isinstance(given, Scalar | Items | Fields):
        return given
    if isinstance(given, Value):
        return KnownValue(place, shown(given), value=given)
    if isinstance(given, Mapping):
        return Fields(place, {str(k): Field(place, as_node(v, place)) for k, v in given.items()})
    if isinstance(given, list | tuple):
        return Items(place, [as_node(item, place) for item in given])
    if isinstance(given, float) and math.isfinite(given):
        return as_node(Value(given, NO_UNIT), place)
    return Scalar(place, None if given is None else str(given))


class Argument(NamedTuple):
    """An input as `writer`, a job, gives it. One `in_call` is a formula of that job's names."""

    writer: Frame
    place: Position
    node: YamlNode
    in_call: bool = False


Arguments = Mapping[str, Argument]


def carried(argument: Argument, node: Linked) -> Carried | None:
    """What a link brings, or None if an error that has been reported stands in the way."""
    linked = argument.writer.run.linked
    if node.target and node.target not in linked:
        raise NoProjectError(NEEDS_PROJECT)
    return linked.get(node.target)


def read_value(argument: Argument, scalar: Scalar, name: str) -> tuple[Value, Expr | None] | None:
    """The quantity that is given for the input `name`.

    With the formula, if there is one to print. None if an earlier error stands in the way.
    """
    writer = argument.writer
    if isinstance(scalar, Linked):
        if (found := carried(argument, scalar)) is None:
            return None
        if isinstance(found.value, str):
            raise CalcError(f"needs a number, but is the word '{found.value}'.")
        return found.value, None
    if isinstance(scalar, KnownValue) and scalar.value:
        return scalar.value, scalar.formula
    if not argument.in_call:
        value = read_quantity(scalar.text or "", writer.plan.decimal)
        writer.typed(scalar.text or "", scalar.place, name)
        return value, None
    writer.begin(name.removeprefix(writer.prefix))
    text = scalar.text or ""
    formula = writer.formula(scalar, text[1:], 1) if text[:1] == "=" else writer.formula(scalar)
    if writer.blocked:
        return None
    return (formula.node.value, None) if isinstance(formula.node, Num) else (formula.value, formula)


def read_word(argument: Argument, scalar: Scalar) -> str | None:
    """In a call, the name of a word input stands for its word."""
    if isinstance(scalar, Linked):
        if (found := carried(argument, scalar)) is None:
            return None
        if isinstance(found.value, Value):
            raise CalcError(f"takes a word, not the value {shown(found.value)}.")
        return found.value
    text, names = (scalar.text or "").strip(), argument.writer.names
    key = canonical_name(text)
    if argument.in_call and key in names.words:
        return names.words[names.mention(text)].choice
    return None if argument.in_call and names.has_failed(key) else text
