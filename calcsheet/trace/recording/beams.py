"""Continuous beams as a sheet's author sees them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import get_args

from msgspec import Struct

from calcsheet.errors import CalcError, DimensionError
from calcsheet.trace import beam_results, steps
from calcsheet.trace.expr import Expr, Operand
from calcsheet.trace.nodes import Ref
from calcsheet.trace.recording.ledger import Naming, Steps, choose, unit_asked
from calcsheet.trace.steps import BeamModel, Effect


class Load(Struct, frozen=True, eq=False):
    """A load with its place on a beam, as `distributed_load` and `point_load` make it."""

    size: Operand
    span: int | None = None
    at: Operand | None = None
    start: Operand | None = None
    end: Operand | None = None


def distributed_load(
    w: Operand, span: int | None = None, start: Operand | None = None, end: Operand | None = None
) -> Load:
    """A uniform load on one span (from 1) or on all; `start` and `end` make it partial."""
    return Load(w, span, start=start, end=end)


def point_load(P: Operand, at: Operand, span: int | None = None) -> Load:
    """A point load at a distance from the left support of one span (from 1), or of each."""
    return Load(P, span, at=at)


class Beam:
    """A recorded analysis. Each `result` is a further step of the sheet."""

    def __init__(self, model: BeamModel, record: Callable[..., Expr]) -> None:
        self.model = model
        self._record = record

    def result(
        self,
        name: str,
        effect: Effect,
        unit: str | None = None,
        text: str = "",
        *,
        span: int | None = None,
        support: int | None = None,
        at: Operand | None = None,
        EI: Operand | None = None,
        ref: str = "",
        symbol: str = "",
    ) -> Expr:
        """Name the largest `effect` over all load patterns: anywhere, or at the place given."""
        return self._record(
            self.model, name, effect, unit, span, support, at, EI, text=text, ref=ref, symbol=symbol
        )


class BeamSteps(Steps):
    """The step that analyses a continuous beam."""

    def beam(
        self,
        name: str,
        spans: Sequence[Operand],
        permanent: Sequence[Load | Operand] = (),
        variable: Sequence[Load | Operand] = (),
        text: str = "",
        *,
        ref: str = "",
    ) -> Beam:
        """A continuous beam. Variable loads act on every combination of spans."""
        with Naming(name):
            if not all(isinstance(part, list | tuple) for part in (spans, permanent, variable)):
                raise CalcError("give the spans and the loads as lists.")
            lengths = tuple(map(self.ledger.term, spans))
            loads = (
                *(self._beam_load(load, False) for load in permanent),
                *(self._beam_load(load, True) for load in variable),
            )
            terms = [t for load in loads for t in (load.size, load.at, load.start, load.end) if t]
            row = self.ledger.row_fields(text, ref, *(term.expr for term in (*lengths, *terms)))
            model = steps.BeamModel(
                name=self.ledger.full_name(name), spans=lengths, loads=loads, **row
            )
            beam_results.solve(model)
            self.ledger.append(model)
        self.ledger.taken.add(("name", model.name))
        return Beam(model, self._beam_result)

    def _beam_load(self, given: Load | Operand, variable: bool) -> steps.BeamLoad:
        load = given if isinstance(given, Load) else distributed_load(given)
        places = map(self.ledger.optional_term, (load.at, load.start, load.end))
        return steps.BeamLoad(
            self.ledger.term(load.size), variable, _numbered(load.span, "span"), *places
        )

    def _beam_result(
        self,
        model: steps.BeamModel,
        name: str,
        effect: steps.Effect,
        unit: str | None,
        span: int | None,
        support: int | None,
        at: Operand | None,
        EI: Operand | None,
        **labels: str,
    ) -> Expr:
        with Naming(name):
            choose("effect", effect, get_args(steps.Effect))
            if (effect == "deflection") != (EI is not None):
                raise DimensionError("a deflection, and nothing else, needs the stiffness EI.")
            span, support = _numbered(span, "span"), _numbered(support, "support")
            query = steps.BeamQuery(
                effect, span, support, self.ledger.optional_term(at), self.ledger.optional_term(EI)
            )
            found = beam_results.answer(model, query, unit_asked(unit))
            uses = [Ref(model.name), *(t.expr for t in (query.at, query.stiffness) if t)]
            fields = self.ledger.named_fields(
                name, labels["text"], labels["ref"], labels["symbol"], *uses
            )
            return self.ledger.define(
                steps.BeamResult(beam=model.name, query=query, **found._asdict(), **fields)
            )


def _numbered(place: int | None, what: str) -> int | None:
    if place is not None and type(place) is not int:
        raise CalcError(f"there is no {what} {place!r}: give a whole number, counted from 1.")
    return place
