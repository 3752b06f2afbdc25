"""What the audit needs to know about a sheet's source, beyond its trace."""

from typing import Literal, NamedTuple

from msgspec import Struct, field

from calcsheet.errors import Problem
from calcsheet.quantities import Value

ErrorKind = Literal["dimension", "input", "error"]


class Location(NamedTuple):
    """A line and column of a file, from 1."""

    file: str
    line: int
    column: int


class Failure(NamedTuple):
    """An error, with what the audit needs to list it.

    `name` is the step or input at fault, or empty where the fault belongs to none.
    """

    kind: ErrorKind
    name: str
    problem: Problem


class Stated(NamedTuple):
    """A result that the job says a step should give."""

    name: str
    typed: str
    value: Value
    place: Location


class Typed(NamedTuple):
    """A quantity or a unit as it was typed, in the step or input `name`."""

    name: str
    text: str
    place: Location


class Evidence(Struct):
    """Names are full names, as in the trace. It is filled as far as it can be, despite errors."""

    file: str = ""
    decimal: Literal["comma", "point"] | None = None
    # Inputs, steps and check ids. A method's own steps have none.
    places: dict[str, Location] = field(default_factory=dict)
    errors: list[Failure] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)
    # Inputs outside their `ranges`, as warnings for a caller that does not audit.
    doubts: list[Problem] = field(default_factory=list)
    # Steps were left out, for an error here or in a sheet that this one is linked to.
    has_gaps: bool = False
    # Warnings about links, such as one to a sheet that fails.
    links: list[Problem] = field(default_factory=list)
    # A stated name that is not among the sheet's values belongs to a step that failed.
    stated: list[Stated] = field(default_factory=list)
    typed: list[Typed] = field(default_factory=list)
    # Used by any formula or text, even in a step that failed or a branch that was not taken.
    mentioned: set[str] = field(default_factory=set)
    # Written by the user, as opposed to a method.
    own: set[str] = field(default_factory=set)
    # Inputs that are formulas of other inputs, and so are calculations in the trace.
    derived: set[str] = field(default_factory=set)
    # Inputs that a method was given and did not take.
    unused: list[str] = field(default_factory=list)
    # The plausible range that a method or an input declares, lowest first.
    ranges: dict[str, tuple[Value, Value]] = field(default_factory=dict)
    # Each quantity given as an input, even to a method that then refused to run.
    given: dict[str, Value] = field(default_factory=dict)
