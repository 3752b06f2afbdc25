"""A job file once it is read: all that a run needs, with nothing yet worked out."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from msgspec import Struct, field

from calcsheet.jobs.form import Form
from calcsheet.jobs.formulas import canonical_name, symbol_for
from calcsheet.jobs.links import Linked, links_under
from calcsheet.jobs.names import recorded_name
from calcsheet.jobs.tree import Field, Fields, Place, Scalar
from calcsheet.methods import Method
from calcsheet.methods.leaves import Decimal
from calcsheet.quantities import Value
from calcsheet.trace.tables import Table


class Step(Struct):
    """`parts` holds each key's value in the form that `keys.Holds` names.

    A step that is not `sound` has a fault already reported, and is never recorded.
    One that could not be read at all has the kind "".
    """

    kind: str
    place: Place
    parts: dict[str, Any]
    name: str = ""
    sound: bool = True
    symbol: str = ""

    def text(self, key: str) -> str:
        return str(self.parts[key].text).strip() if key in self.parts else ""

    def labels(self, *keys: str) -> dict[str, Any]:
        if keys:
            return {key: self.text(key) for key in keys}
        symbol = self.text("symbol") or self.symbol
        return {"text": self.text("text"), "ref": self.text("ref"), "symbol": symbol}

    def call_it(self, typed: str) -> None:
        self.name, self.symbol = recorded_name(typed), symbol_for(typed)


class OwnInput(Struct, frozen=True):
    """`value` is None for an input that a caller must give. `unit` is None for a word."""

    name: str
    place: Place
    value: Scalar | None = None
    unit: str | None = None
    text: str = ""
    ref: str = ""
    symbol: str = ""
    choices: tuple[str, ...] = ()
    plausible: tuple[Value, Value] | None = None
    lowest: Value | None = None
    highest: Value | None = None
    sound: bool = True
    any_kind: bool = False  # a link that declares no unit takes that of its source
    is_formula: bool = False  # of the other inputs


class OwnTable(NamedTuple):
    """`by_value` is the reason why not, where some key is not a quantity."""

    by_word: Table
    by_value: Table | str
    ref: str
    size: int


class Plan(Struct):
    """With a `base`, the job is that method or job with `given` inputs. None marks a bad table."""

    form: Form
    folder: Path
    title: str = ""
    decimal: Decimal = None
    base: Method | Plan | None = None
    given: dict[str, Field] = field(default_factory=dict)
    inputs: list[OwnInput] = field(default_factory=list)
    tables: dict[str, OwnTable | None] = field(default_factory=dict)
    steps: list[Step] = field(default_factory=list)
    stated: dict[str, Field] = field(default_factory=dict)
    elsewhere: dict[str, tuple[str, Place]] = field(default_factory=dict)
    runs: bool = True
    work: int = 0
    depth: int = 0

    @property
    def method_name(self) -> str:
        if isinstance(self.base, Plan):
            return self.base.method_name
        return self.base.name if self.base else ""

    def links(self, given: Mapping[str, Field]) -> Iterator[Linked]:
        """Those that a run needs, where `given` replaces inputs."""
        replaced = set(map(canonical_name, given))
        if isinstance(self.base, Plan):
            kept = {k: it for k, it in self.given.items() if canonical_name(k) not in replaced}
            yield from self.base.links({**kept, **given})
            return
        own = [
            *((k, it.value) for k, it in self.given.items()),
            *((it.name, it.value) for it in self.inputs),
        ]
        for node in (node for name, node in own if canonical_name(name) not in replaced):
            yield from links_under(node)
        for each in given.values():
            yield from links_under(each.value)
        yield from _links_in_calls(self.steps)


def _links_in_calls(steps: Iterable[Step]) -> Iterator[Linked]:
    for step in steps:
        for branch in ("then", "else"):
            yield from _links_in_calls(step.parts.get(branch, ()))
        if step.kind == "call":
            target, given = step.parts["target"], step.parts.get("inputs", {})
            if isinstance(target, Plan):
                yield from target.links(given)
            else:
                yield from links_under(Fields(step.place, given))
