"""A job file once it is read: all that a run needs, with nothing yet worked out."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from msgspec import Struct, field

from calcsheet.inputs.declarations import Declaration, Leaf
from calcsheet.jobs.formulas.names import canonical_name, recorded_name, symbol_for
from calcsheet.jobs.plan.links import Linked, links_under
from calcsheet.jobs.source.parsed_file import ParsedFile
from calcsheet.jobs.source.tree import Field, Fields, Position, Scalar
from calcsheet.methods import Method
from calcsheet.quantities.numerals import DecimalMark
from calcsheet.trace.tables import Table


class PlannedStep(Struct):
    """One step as it is typed.

    `parts` holds each key's value in the form that `keys.Holds` names.

    A step that is not `sound` has a fault already reported, and is never recorded.
    One that could not be read at all has the kind "".
    """

    kind: str
    place: Position
    parts: dict[str, Any]
    name: str = ""
    sound: bool = True
    symbol: str = ""

    def text(self, key: str) -> str:
        """What is typed under a key, or nothing."""
        return str(self.parts[key].text).strip() if key in self.parts else ""

    def labels(self, *keys: str) -> dict[str, Any]:
        """The texts of these keys; with none, the description, reference and symbol."""
        if keys:
            return {key: self.text(key) for key in keys}
        symbol = self.text("symbol") or self.symbol
        return {"text": self.text("text"), "ref": self.text("ref"), "symbol": symbol}

    def call_it(self, typed: str) -> None:
        """Give the step the name that it defines."""
        self.name, self.symbol = recorded_name(typed), symbol_for(typed)


class Derived(Scalar, frozen=True):
    """The value of a sheet's own input, where it is a formula of the other inputs."""


class OwnInput(Struct, frozen=True):
    """An input that a job's own sheet declares. `value` is None if a caller must give it.

    One that is not `sound` has a fault already reported.
    """

    declared: Leaf
    place: Position
    value: Scalar | None = None
    ref: str = ""
    symbol: str = ""
    sound: bool = True

    @property
    def name(self) -> str:
        """As it is recorded."""
        return self.declared.name


class OwnTable(NamedTuple):
    """A job's table, keyed by words and by quantities.

    `by_value` is the reason why not, where some key is not a quantity.
    """

    by_word: Table
    by_value: Table | str
    ref: str
    size: int


class Plan(Struct):
    """One file of a job. `given` holds the values under its `inputs:`.

    They go to its `base`, a method or another job, or else to its own `inputs` and `steps`.
    A table with a fault is None.
    """

    parsed: ParsedFile
    folder: Path
    title: str = ""
    decimal: DecimalMark = None
    base: Method | Plan | None = None
    given: dict[str, Field] = field(default_factory=dict)
    inputs: list[OwnInput] = field(default_factory=list)
    tables: dict[str, OwnTable | None] = field(default_factory=dict)
    steps: list[PlannedStep] = field(default_factory=list)
    stated: dict[str, Field] = field(default_factory=dict)
    elsewhere: dict[str, tuple[str, Position]] = field(default_factory=dict)
    runs: bool = True
    work: int = 0
    depth: int = 0
    stands_for: str = ""  # for a plan that is in no file: the call from Python that it makes

    @property
    def layers(self) -> list[Plan]:
        """This file, then each job that it uses in turn as its `method:`."""
        return [self, *self.base.layers] if isinstance(self.base, Plan) else [self]

    @property
    def method_name(self) -> str:
        """That of the method under all the layers, or nothing for a sheet of the user's own."""
        base = self.layers[-1].base
        return base.name if isinstance(base, Method) else ""

    @property
    def declared(self) -> tuple[Declaration, ...]:
        """The inputs that the job takes, whether a method or a sheet declares them."""
        last = self.layers[-1]
        if isinstance(last.base, Method):
            return last.base.inputs
        return tuple(each.declared for each in last.inputs)

    def given_unless(self, replaced: Iterable[str]) -> dict[str, Field]:
        """The inputs that this file gives, but for those that a file or caller above it does."""
        keys = set(map(canonical_name, replaced))
        return {name: it for name, it in self.given.items() if canonical_name(name) not in keys}

    def links(self, given: Mapping[str, Field]) -> Iterator[Linked]:
        """Those that a run needs, where `given` replaces inputs."""
        own = self.given_unless(given)
        if isinstance(self.base, Plan):
            yield from self.base.links({**own, **given})
            return
        for each in (*own.values(), *given.values()):
            yield from links_under(each.value)
        yield from _links_in_calls(self.steps)


def _links_in_calls(steps: Iterable[PlannedStep]) -> Iterator[Linked]:
    for step in steps:
        for branch in ("then", "else"):
            yield from _links_in_calls(step.parts.get(branch, ()))
        if step.kind == "call":
            target, given = step.parts["target"], step.parts.get("inputs", {})
            if isinstance(target, Plan):
                yield from target.links(given)
            else:
                yield from links_under(Fields(step.place, given))
