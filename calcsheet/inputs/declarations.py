"""What an input takes. Defaults, limits and examples are text, as a user types it."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Literal

from msgspec import Struct


class When(Struct, frozen=True):
    """Holds when an earlier Choice, in the same group or one around it, is one of `choices`."""

    name: str
    choices: tuple[str, ...]

    def __str__(self) -> str:
        return f"{self.name} is {' or '.join(self.choices)}"


class Rule(Struct, frozen=True):
    """A condition between inputs, tried whenever all that it `uses` were read correctly.

    `test` gets their values in order (None for one that is absent) and returns what is wrong, or
    nothing. The fault is tied to the first of them. A dot reaches into a group: `rib.h`.
    """

    uses: tuple[str, ...]
    test: Callable[..., str | None]


# A Struct's own fields are all positional or all keywords, so some classes come in two parts.
class _Presence(Struct, frozen=True, kw_only=True):
    optional: bool = False
    when: When | None = None


class Declared(_Presence, frozen=True):
    """What every input has. A name may be declared twice, if no two `when`s hold together."""

    name: str
    meaning: str

    @property
    def required(self) -> bool:
        """Whether a job must give it."""
        return not self.optional


class Single(Declared, frozen=True, kw_only=True):
    """An input with one value. `example` is what a starter job gives for it."""

    default: str | None = None
    example: str = ""

    @property
    def required(self) -> bool:
        """Whether a job must give it."""
        return not self.optional and self.default is None


class _Limited(Single, frozen=True, kw_only=True):
    sign: Literal["positive", "non-negative", "any"] = "positive"
    at_least: str | None = None
    at_most: str | None = None
    plausible: tuple[str, str] | None = None
    warn_below: str | None = None
    warn_above: str | None = None
    choices: tuple[str, ...] = ()
    symbol: str = ""


class Quantity(_Limited, frozen=True):
    """A number with a unit. `unit` fixes the dimension and is the one to suggest.

    A value outside `sign`, `at_least`, `at_most` or any `choices` is refused. `plausible` warns.
    Past `warn_below` or `warn_above` the design is less safe than the code or usual practice
    makes it, and the report says so beside its verdict.
    """

    unit: str = ""


class Count(Single, frozen=True, kw_only=True):
    """A whole number."""

    at_least: int = 1
    at_most: int = 100
    symbol: str = ""


class Choice(Single, frozen=True):
    """One word from a list, in any letter case."""

    choices: tuple[str, ...]


class Flag(Single, frozen=True):
    """True, false, yes or no."""


class Words(Single, frozen=True):
    """Free text, such as the name of a layer."""


class AnyKind(Single, frozen=True):
    """An input of a job's own sheet that takes the unit of its value, or a link's word."""


class Group(Declared, frozen=True):
    """Inputs under one name. With `example`, a starter job gives it though it is optional."""

    inputs: tuple[Declaration, ...]
    rules: tuple[Rule, ...] = ()
    example: bool = False


class _Counted(Declared, frozen=True, kw_only=True):
    at_least: int = 1
    at_most: int = 100


class Series(_Counted, frozen=True):
    """A list. Its items are recorded under the item's name and number: `L_1`, `L_2`."""

    item: Declaration


Leaf = Quantity | Count | Choice | Flag | Words | AnyKind
Declaration = Leaf | Group | Series


def by_name(inputs: Iterable[Declaration]) -> dict[str, list[Declaration]]:
    """The declarations of each name, of which `when` picks one."""
    forms: dict[str, list[Declaration]] = {}
    for declared in inputs:
        forms.setdefault(declared.name, []).append(declared)
    return forms
