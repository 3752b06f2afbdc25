"""One job while it is worked out: reads its formulas, and puts each error in its place."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar

from msgspec import Struct, field

from calcsheet.errors import CalcError, Problem
from calcsheet.jobs.evidence import Evidence, Failure, Location, Stated, Typed
from calcsheet.jobs.formulas.errors import FormulaError, UnknownName
from calcsheet.jobs.formulas.names import canonical_name
from calcsheet.jobs.formulas.reading import Literals, error_offset, read_condition, read_formula
from calcsheet.jobs.plan.links import Resolved
from calcsheet.jobs.plan.model import Plan
from calcsheet.jobs.run.names import SheetNames
from calcsheet.jobs.source.files import Sources
from calcsheet.jobs.source.offsets import place_in
from calcsheet.jobs.source.parsed_file import kind_of
from calcsheet.jobs.source.tree import Position, Scalar
from calcsheet.quantities import parse_unit, read_quantity
from calcsheet.quantities.numerals import DecimalMark
from calcsheet.trace.expr import Condition, Expr
from calcsheet.trace.nodes import Ref
from calcsheet.trace.recording.tracer import Tracer

MAX_ERRORS = 200
T = TypeVar("T")


class PassedOver(Exception):
    """The step cannot be recorded, and anything wrong with it has been said."""


class TooManyErrorsError(Exception):
    """Ends a run that has too many errors to list."""


class RunState(Struct):
    """What a job shares with the jobs that it calls, while it runs."""

    tracer: Tracer
    evidence: Evidence
    sources: Sources
    steps_left_out: int = 0
    linked: Resolved = field(default_factory=dict)


class Frame:
    """One job in a run: its names, and the step in hand.

    Reading a part of a step never raises. It notes the error and leaves the step `blocked`, so that
    the other parts are still read and the step is not recorded.
    """

    def __init__(self, plan: Plan, run: RunState, prefix: str = "", called_at: str = "") -> None:
        self.plan, self.run, self.prefix, self.called_at = plan, run, prefix, called_at
        self.tracer = run.tracer
        self.names = SheetNames(prefix, run.evidence.mentioned)
        self.as_written = True
        self.blocked = False
        self.name = ""
        self._unknown: set[str] = set()

    def locate(self, place: Position) -> Location:
        """A place in this job's file."""
        return Location(self.plan.parsed.name, *place)

    def fail(self, error: CalcError, place: Position, name: str = "", given: bool = False) -> None:
        """Report an error, and block the step. `given` marks a fault in an input."""
        self.blocked = True
        self.run.steps_left_out += 1
        if place.line in self.plan.parsed.broken_lines:
            return
        errors = self.run.evidence.errors
        # A mistake in the text is the same in every call; any other depends on the call's inputs.
        note = "" if isinstance(error, FormulaError) else self.called_at
        problem = error.advising(note).problem(*self.locate(place))
        errors.append(Failure(kind_of(error, given), name or self.full_name, problem))
        if len(errors) >= MAX_ERRORS:
            raise TooManyErrorsError

    def doubt(self, name: str, reason: str, place: Position) -> None:
        """Warn that the input `name` is outside its usual range."""
        if not self.names.reading_only:
            self.run.evidence.doubts.append(Problem(reason, *self.locate(place), name))

    @property
    def full_name(self) -> str:
        """The current step's name in the trace."""
        return self.prefix + self.name if self.name else ""

    def refuse(self, error: CalcError | str, place: Position, given: bool = False) -> None:
        """An error that does not yet name its step."""
        error = CalcError(error) if isinstance(error, str) else error
        if self.name and error.subject != self.name:
            error.about(self.name)
        self.fail(error, place, given=given)

    def begin(self, name: str, sound: bool = True) -> None:
        """Start a step. One that is not `sound` has a fault already reported."""
        self.name, self.blocked = name, self.names.reading_only or not sound

    def require_sound(self) -> None:
        """Leave a blocked step before anything is recorded."""
        if self.blocked:
            raise PassedOver

    @contextmanager
    def reading_only(self) -> Iterator[None]:
        """Inside the block, steps are read for faults and none is recorded."""
        outer = self.names.reading_only
        self.names.reading_only = True
        try:
            yield
        finally:
            self.names.reading_only = outer

    def formula(self, scalar: Scalar, part: str | None = None, start: int = 0) -> Expr:
        """Read a formula. `part` is its text, where that is only the stretch from `start`."""
        found = self._parse(read_formula, scalar, part, start)
        return Expr(Ref("")) if found is None else found

    def optional(self, scalar: Scalar | None) -> Expr | None:
        """Read a formula that may be absent."""
        return None if scalar is None else self.formula(scalar)

    def condition(self, scalar: Scalar) -> Condition:
        """Read a comparison."""
        found = self._parse(read_condition, scalar, None, 0)
        return Condition((), None) if found is None else found

    def _parse(
        self,
        parse: Callable[[str, SheetNames, DecimalMark], tuple[T, Literals]],
        scalar: Scalar,
        part: str | None,
        start: int,
    ) -> T | None:
        text, names = (scalar.text or "") if part is None else part, self.names
        names.used_failed = False
        try:
            found, literals = parse(text, names, self.plan.decimal)
            for typed, offset in literals:
                self.typed(typed, place_in(scalar, start + offset))
        except CalcError as error:
            names.mention_all(text)
            place = place_in(scalar, start + getattr(error, "offset", 0))
            if isinstance(error, UnknownName):
                self.unknown(error.name, error, place)
            else:
                self.refuse(error, place)
            return None
        self.blocked |= names.used_failed
        return found

    def culprit(
        self,
        scalar: Scalar,
        part: str | None = None,
        start: int = 0,
        units: dict[Expr, str] | None = None,
    ) -> Position | None:
        """The operator at which a formula's units clash or its arithmetic fails."""
        offset = error_offset(part or scalar.text or "", self.names, self.plan.decimal, units)
        return None if offset is None else place_in(scalar, start + offset)

    def unknown(self, name: str, error: CalcError, place: Position) -> None:
        """A missing name is reported where it is first used, and not again."""
        key = canonical_name(name)
        self.blocked = True
        if key not in self._unknown:
            self._unknown.add(key)
            if key in self.names.untaken:
                error = CalcError(
                    f"'{name}' is defined only in a branch that was not taken. "
                    "Give it a value under both 'then:' and 'else:'."
                )
            self.refuse(error, place)

    def unit(self, scalar: Scalar | None, part: str | None = None, start: int = 0) -> str | None:
        """The text of a unit, once it is checked. `part` and `start` are as for `formula`."""
        if scalar is None:
            return None
        text, place = (scalar.text or "") if part is None else part, place_in(scalar, start)
        try:
            parse_unit(text)
            self.typed(text, place)
        except CalcError as error:
            self.refuse(error, place)
        return text

    def typed(self, text: str, place: Position, name: str = "") -> None:
        """Keep a quantity or a unit as it was typed, for the audit."""
        self.run.evidence.typed.append(Typed(name or self.full_name, text, self.locate(place)))

    def stated(self, name: str, scalar: Scalar) -> None:
        """A stated value is somebody's result for the job's own inputs, and for no others."""
        typed, full = (scalar.text or "").strip(), self.prefix + name
        try:
            value = read_quantity(typed, self.plan.decimal)
        except CalcError as error:
            self.fail(CalcError(str(error)).about(name, "stated"), scalar.place, full, given=True)
            return
        if self.as_written and not self.names.reading_only:
            self.typed(typed, scalar.place, full)
            self.run.evidence.stated.append(Stated(full, typed, value, self.locate(scalar.place)))

    def own(self, place: Position) -> None:
        """Note the current step as one that the user wrote."""
        if self.name and not self.names.reading_only:
            self.run.evidence.own.add(self.full_name)
            self.run.evidence.places.setdefault(self.full_name, self.locate(place))

    def mark_failed(self, name: str) -> None:
        """Count a step as left out. Any `name` that it would have defined has no value."""
        if name:
            self.names.mark_failed(name)
        self.run.steps_left_out += not self.names.reading_only
