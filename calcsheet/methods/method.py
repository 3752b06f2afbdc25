"""A method, its checked inputs, and what can be wrong with them."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

from msgspec import Struct

from calcsheet.errors import CalcError
from calcsheet.methods.inputs import Input, Rule

if TYPE_CHECKING:
    from calcsheet.methods.given import Given
    from calcsheet.trace.expr import Expr
    from calcsheet.trace.nodes import Node
    from calcsheet.trace.steps import Link
    from calcsheet.trace.tracer import Tracer

Path = tuple[str | int, ...]


class Method(Struct, frozen=True):
    name: str
    title: str
    summary: str
    inputs: tuple[Input, ...]
    rules: tuple[Rule, ...]
    calculate: Callable[[Tracer, Given], None]


class Entry(NamedTuple):
    """`value` is a Value, int, str or bool; a dict for a group, and a tuple for a series."""

    declared: Input
    value: Any
    default: bool = False
    formula: Expr | None = None  # where a calling sheet worked the value out
    link: Link | None = None
    of_inputs: Node | None = None  # its formula, whose names are those of top-level inputs


Inputs = Mapping[Path, Entry]


class Fault(Struct, frozen=True):
    """What is wrong with one input. `path` leads to it, with list items from 0."""

    path: Path
    reason: str

    @property
    def message(self) -> str:
        """The input's name and the reason, as they are printed."""
        return f"{spelt(self.path)}: {self.reason}"


class InputsError(CalcError):
    """Every fault in a method's inputs."""

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = tuple(faults)
        super().__init__(self.faults)

    @property
    def reason(self) -> str:
        """Each fault on a line of its own."""
        return "\n".join(fault.message for fault in self.faults)


def spelt(path: Path) -> str:
    """A path as messages give it, with list items from 1: `layers[2].thickness`."""
    parts = (f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in path)
    return "".join(parts).removeprefix(".") or "inputs"
