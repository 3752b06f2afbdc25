"""Redoes every step of a recorded sheet from the record alone."""

import math
import re
from collections import Counter
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter

from calcsheet.errors import CalcError, unknown_kind
from calcsheet.quantities import Value
from calcsheet.trace import beam_results, comparisons, steps
from calcsheet.trace.arithmetic import Values, compute
from calcsheet.trace.dimensions import evaluate
from calcsheet.trace.document import SheetTrace, Trace
from calcsheet.trace.drawing import Symbol
from calcsheet.trace.floats import TOLERANCE
from calcsheet.trace.nodes import Num, Op, Ref, plain
from calcsheet.trace.roots import find_root
from calcsheet.trace.tables import table_formula


def replay_trace(trace: Trace) -> list[str]:
    """The faults of every sheet, and of every link that does not equal its source."""
    given = {
        sheet.id: {s.name: s for s in sheet.steps if isinstance(s, steps.Named | steps.Option)}
        for sheet in trace.sheets
    }
    counts = Counter(sheet.id for sheet in trace.sheets)
    faults = [f"{id}: two sheets have this id." for id, count in counts.items() if count > 1]
    order: TopologicalSorter[str] = TopologicalSorter()
    for sheet in trace.sheets:
        faults += [f"{sheet.id}: {fault}" for fault in replay(sheet)]
        for step in sheet.steps:
            if isinstance(step, steps.Input | steps.Option) and (link := step.link):
                order.add(sheet.id, link.sheet)
                if fault := _link_fault(step, given.get(link.sheet, {}).get(link.name)):
                    source = f"{link.sheet}.{link.name}"
                    faults.append(f"{sheet.id}: {step.name}: its source, {source}, {fault}")
    try:
        order.prepare()
    except CycleError as error:
        faults.append(f"the links run in a circle: {' → '.join(error.args[1])}.")
    return faults


def _link_fault(step: steps.Input | steps.Option, source: steps.Named | steps.Option | None) -> str:
    if isinstance(step, steps.Input) and isinstance(source, steps.Named):
        if not any(_differs(source.value, step.value)):
            return ""
        return f"is {plain(Num(source.value))}, not {plain(Num(step.value))}."
    if isinstance(step, steps.Option) and isinstance(source, steps.Option):
        same = _word(source.choice) == _word(step.choice)
        return "" if same else f"is '{source.choice}', not '{step.choice}'."
    return "is not in the trace." if source is None else "is another kind of value."


def _word(choice: str) -> str:
    """A method records a word in its own spelling."""
    word = re.sub(r"[\s_-]", "", choice.casefold())
    return {"true": "yes", "false": "no"}.get(word, word)


def replay(sheet: SheetTrace) -> list[str]:
    """A sentence for each step that does not give its recorded result."""
    values: dict[str, Value] = {}
    beams: dict[str, steps.BeamModel] = {}
    faults = []
    for number, step in enumerate(sheet.steps, 1):
        name = getattr(step, "name", "") or getattr(step, "id", "") or f"step {number}"
        try:
            faults += [f"{name}: {fault}" for fault in _faults(step, values, beams)]
        except CalcError as error:
            faults.append(f"{name}: {error}")
        except (LookupError, TypeError, ValueError, AssertionError):
            faults.append(f"{name}: the step is malformed, or uses a name that is not defined.")
        if isinstance(step, steps.Named):
            if step.name in values:
                faults.append(f"{name}: the name is defined twice.")
            values[step.name] = step.value
        elif isinstance(step, steps.BeamModel):
            beams[step.name] = step
    return faults


def _faults(step: steps.Step, values: Values, beams: dict[str, steps.BeamModel]) -> Iterator[str]:
    terms, compared = steps.formulas_in(step)
    for term in terms:
        yield from _differs(evaluate(term.expr, values, term.value.unit), term.value)
    for comparison in () if isinstance(step, steps.Solve) else compared:
        yield from _comparison_faults(comparison, values)
    match step:
        case steps.Calc():
            if step.table and table_formula(step.table) != step.expr:
                yield "the value is not the one that its table gives."
        case steps.LoadTable():
            total = Op("add", tuple(Num(row.term.value) for row in step.rows))
            yield from _differs(evaluate(total, values, step.value.unit), step.value)
        case steps.Check():
            ratio = comparisons.utilisation(step.comparison)
            if step.utilisation is not None and (
                ratio is None or not math.isclose(ratio, step.utilisation, rel_tol=TOLERANCE)
            ):
                yield f"the utilisation is {ratio}, not the recorded {step.utilisation}."
        case steps.Decision():
            if (any if step.any_of else all)(c.holds for c in step.comparisons) != step.answer:
                yield "the branch taken does not follow from the condition."
        case steps.Solve():
            yield from _root_faults(step, values)
        case steps.BeamResult():
            found = beam_results.answer(beams[step.beam], step.query, step.value.unit)
            yield from _differs(found.value, step.value)
            if found.loaded != step.loaded or not _same_place(found.position, step.position):
                yield "the position or the load pattern is not the one that the analysis gives."
        case steps.DesignWarning():
            if any(isinstance(it, Ref | Symbol) and it.name not in values for it in step.parts):
                raise LookupError
        case steps.Input() | steps.Option() | steps.BeamModel() | steps.OpenCheck():
            pass  # given, and so nothing to redo
        case steps.Heading() | steps.Note() | steps.Text() | steps.Markdown():
            pass
        case steps.DataTable() | steps.Figure():
            pass
        case _:
            raise unknown_kind(step)


def _root_faults(step: steps.Solve, earlier: Values) -> Iterator[str]:
    values = {**earlier, step.name: step.value}
    low, unknown, high = (side.expr for side in step.bounds.sides)
    shape = (step.equation.relations, step.bounds.relations, unknown)
    if shape != (("eq",), ("le", "le"), Ref(step.name)):
        raise ValueError
    for comparison, fault in (
        (step.equation, "the root does not satisfy the equation."),
        (step.bounds, "the root is outside its bounds."),
    ):
        exprs = [side.expr for side in comparison.sides]
        if not comparisons.settle(comparison.relations, exprs, values).holds:
            yield fault
            return
        yield from _comparison_faults(comparison, values)
    # The search raises unless the root is the only one.
    start, end = (Value.from_si(compute(x, earlier), step.value.unit) for x in (low, high))
    find_root(step.name, tuple(side.expr for side in step.equation.sides), start, end, earlier)


def _same_place(redone: Value | None, recorded: Value | None) -> bool:
    if redone is None or recorded is None:
        return redone is recorded
    return math.isclose(redone.si, recorded.si, rel_tol=1e-6, abs_tol=1e-9)


def _comparison_faults(recorded: steps.Comparison, values: Values) -> Iterator[str]:
    if len(recorded.sides) != len(recorded.relations) + 1 or not recorded.relations:
        raise ValueError
    redone = comparisons.settle(recorded.relations, [s.expr for s in recorded.sides], values)
    for ours, theirs in zip(redone.sides, recorded.sides, strict=True):
        yield from _differs(ours.value, theirs.value)
    if redone.holds != recorded.holds:
        yield "the recorded verdict does not follow from the values."


def _differs(redone: Value, recorded: Value) -> Iterator[str]:
    same_kind = redone.unit.dimension == recorded.unit.dimension
    if not (same_kind and math.isclose(redone.si, recorded.si, rel_tol=TOLERANCE)):
        yield f"the arithmetic gives {plain(Num(redone))}, not {plain(Num(recorded))}."
