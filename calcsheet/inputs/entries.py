"""Inputs once they are read, and what can be wrong with them."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from msgspec import Struct

from calcsheet.errors import CalcError
from calcsheet.inputs.declarations import Declaration
from calcsheet.trace.expr import Expr
from calcsheet.trace.nodes import Node
from calcsheet.trace.steps import Link

# Leads to an input through groups, by name, and through lists, by position from 0.
InputPath = tuple[str | int, ...]


class CheckedInput(NamedTuple):
    """An input that suits its declaration, and where its value came from.

    `value` is a Value, int, str or bool; a dict for a group, and a tuple for a series.
    """

    declared: Declaration
    value: Any
    default: bool = False
    formula: Expr | None = None  # where a calling sheet worked the value out
    link: Link | None = None
    of_inputs: Node | None = None  # its formula, whose names are those of top-level inputs


Inputs = Mapping[InputPath, CheckedInput]


class Fault(Struct, frozen=True):
    """What is wrong with one input."""

    path: InputPath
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


def spelt(path: InputPath) -> str:
    """A path as messages give it, with list items from 1: `layers[2].thickness`."""
    parts = (f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in path)
    return "".join(parts).removeprefix(".") or "inputs"
