"""The expression tree, as it is stored in a trace."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import final

from msgspec import Struct
from msgspec.structs import replace

from calcsheet.quantities import NO_UNIT, Unit, Value


class Record(Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True, gc=False):
    """Base of everything in a trace. It holds no cycles, so the garbage collector can skip it."""


class Tagged(Record, frozen=True, tag_field="kind"):
    """A record whose JSON form names its kind."""


class Num(Tagged, frozen=True, tag="literal"):
    """A constant in a formula."""

    value: Value


@final
class Ref(Tagged, frozen=True, tag="name"):
    """The value of an earlier step, by its full name."""

    name: str


@final
class Op(Tagged, frozen=True, tag="operation"):
    """An operation on other nodes. `op` names a row of `OPERATIONS`."""

    op: str
    args: tuple[Node, ...] = ()


class NumberIn(Tagged, frozen=True, tag="number_in"):
    """A named value taken as a bare number in `unit`, inside an empirical term."""

    arg: Ref
    unit: Unit


class Empirical(Tagged, frozen=True, tag="empirical"):
    """A bare number that is declared to be in `unit`."""

    arg: Node
    unit: Unit


Node = Num | Ref | Op | NumberIn | Empirical
# The busiest code asks `type(node) is Op`, since an isinstance that fails is slow on a Struct.

RELATIONS = {"le": "≤", "lt": "<", "ge": "≥", "gt": ">", "eq": "=", "ne": "≠"}


def number(value: float) -> Num:
    """A constant with no unit."""
    return Num(Value(float(value), NO_UNIT))


def children(node: Node) -> tuple[Node, ...]:
    if type(node) is Op:
        return node.args
    return () if type(node) is Ref or isinstance(node, Num) else (node.arg,)


def walk(node: Node) -> Iterator[Node]:
    """Every node, parents first and left to right."""
    pending = [node]
    while pending:
        current = pending.pop()
        yield current
        pending += children(current)[::-1]


@lru_cache(maxsize=4096)
def names_in(*nodes: Node) -> tuple[str, ...]:
    """The names that the formulas use, each once, from left to right."""
    found: dict[str, None] = {}
    _gather_names(nodes, found)
    return tuple(found)


def _gather_names(nodes: tuple[Node, ...], found: dict[str, None]) -> None:
    for node in nodes:
        if type(node) is Ref:
            found[node.name] = None
        else:
            _gather_names(children(node), found)


def rewrite(node: Node, change: Callable[[Node], Node | None]) -> Node:
    """Replace each outermost node for which `change` returns a node."""
    changed = change(node)
    if changed is not None:
        return changed
    if type(node) is Op:
        return Op(node.op, tuple([rewrite(arg, change) for arg in node.args]))
    if isinstance(node, Empirical):
        return replace(node, arg=rewrite(node.arg, change))
    return node


def is_op(node: Node, *ops: str) -> bool:
    return type(node) is Op and node.op in ops


_INFIX = {"add": " + ", "sub": " - ", "mul": " * ", "div": " / ", "pow": "^"}


def plain(node: Node, nested: bool = False) -> str:
    """The tree on one line, for messages."""
    if isinstance(node, Num):
        return f"{node.value.number:g} {node.value.unit.label}".strip()
    if isinstance(node, Ref):
        return node.name
    if not isinstance(node, Op):
        return plain(node.arg, nested)
    if node.op == "neg":
        return "-" + plain(node.args[0], True)
    if node.op not in _INFIX:
        return f"{node.op}({', '.join(map(plain, node.args))})" if node.args else node.op
    inside = _INFIX[node.op].join(
        plain(arg, not (is_op(arg, "pow") and node.op != "pow")) for arg in node.args
    )
    return f"({inside})" if nested else inside
