"""The steps that give a value to a name. Each reads all its parts before it records anything."""

from collections.abc import Callable
from typing import Any

from calcsheet.errors import CalcError, DimensionError, did_you_mean
from calcsheet.jobs.formulas.assignment import split_assignment
from calcsheet.jobs.formulas.errors import FormulaError
from calcsheet.jobs.formulas.names import canonical_name, words_in
from calcsheet.jobs.formulas.reading import read_condition
from calcsheet.jobs.plan.model import OwnTable, PlannedStep
from calcsheet.jobs.run.frame import Frame, PassedOver
from calcsheet.jobs.source.offsets import place_in
from calcsheet.jobs.source.tree import Scalar
from calcsheet.trace.expr import Condition, Expr
from calcsheet.trace.nodes import Ref
from calcsheet.trace.recording.beams import Beam


def define(frame: Frame, step: PlannedStep, record: Callable[[Frame, PlannedStep], Expr]) -> None:
    """Record a step by `record`, and let later formulas use its name."""
    if "stated" in step.parts:
        frame.stated(step.name, step.parts["stated"])
    frame.names.require_new(step.name)
    value = record(frame, step)
    frame.names.values[frame.names.declare(step.name)] = value


def calc(frame: Frame, step: PlannedStep) -> Expr:
    """Record `name = formula`."""
    scalar, parts = step.parts["calc"], step.parts
    try:
        _, text, start, arrow, arrow_start = split_assignment(step.text("calc"))
    except FormulaError as error:
        frame.names.mention_all(step.text("calc"))
        frame.refuse(error, place_in(scalar, error.offset))
        raise PassedOver from None
    formula = frame.formula(scalar, text, start)
    unit = frame.unit(scalar, arrow, arrow_start) if arrow else frame.unit(parts.get("unit"))
    if arrow and "unit" in parts:
        frame.refuse("the unit is given twice. Remove 'unit:' or the arrow.", parts["unit"].place)
    empirical = _empirical(frame, parts["empirical"]) if "empirical" in parts else None
    if empirical is not None and unit is None and step.sound:
        message = "an empirical formula needs the unit of its result. For none, write unit: ''."
        frame.refuse(message, step.place)
    frame.require_sound()
    options: dict[str, Any] = {"empirical": empirical, "output": parts.get("output", False)}
    try:
        return frame.tracer.calc(step.name, formula, unit, **step.labels(), **options)
    except CalcError as error:
        # With every operator in order, a dimension error is in the unit that was asked for.
        asked = parts.get("unit", scalar).place if not arrow else place_in(scalar, arrow_start)
        otherwise = asked if isinstance(error, DimensionError) else scalar.place
        frame.fail(error, frame.culprit(scalar, text, start, empirical) or otherwise)
        raise PassedOver from None


def _empirical(frame: Frame, units: dict[str, Scalar]) -> dict[Expr, str]:
    return {
        frame.formula(Scalar(unit.place, name, name)): frame.unit(unit) or ""
        for name, unit in units.items()
    }


def loads(frame: Frame, step: PlannedStep) -> Expr:
    """Record a build-up of loads."""
    rows = {label: frame.formula(scalar) for label, scalar in step.parts["rows"].items()}
    unit = frame.unit(step.parts.get("unit"))
    frame.require_sound()
    try:
        return frame.tracer.loads(step.name, rows, unit, **step.labels())
    except CalcError as error:
        for label, scalar in step.parts["rows"].items():
            if error.subjects[:2] == (step.name, label):
                frame.fail(error, frame.culprit(scalar) or scalar.place)
                raise PassedOver from None
        raise


def lookup(frame: Frame, step: PlannedStep) -> Expr:
    """Record a value that is read or interpolated from a table."""
    table = frame.plan.tables[step.text("table")]
    assert table
    key = _key(frame, table, step.parts["key"])
    unit = frame.unit(step.parts.get("unit"))
    rule = step.parts.get("rule", "exact" if step.kind == "lookup" else "linear")
    if isinstance(key, str) and rule != "exact":
        frame.refuse(f"'{key}' is a word, so it can only match a row exactly.", step.place)
    frame.require_sound()
    rows = table.by_word if isinstance(key, str) else table.by_value
    if isinstance(rows, str):
        reason = f"'{table.by_word.title}' cannot be read by a number. {rows}"
        raise CalcError(reason).about(step.name)
    labels = step.labels() | {"ref": step.text("ref") or table.ref, "column": step.text("column")}
    return frame.tracer.lookup(step.name, rows, key, rule=rule, unit=unit, **labels)


def _key(frame: Frame, table: OwnTable, scalar: Scalar) -> str | Expr:
    text, names = (scalar.text or "").strip(), frame.names
    if canonical_name(text) in names.words:
        return names.words[names.mention(text)].choice
    if text not in names and isinstance(table.by_value, str):
        rows = table.by_word.keys()
        if text in rows:
            return text
        named = any(word in names or names.has_failed(word) for word in words_in(text))
        if (hint := did_you_mean(text, rows)) or (text[:1].isalpha() and not named):
            hint = hint or f" Its rows: {', '.join(rows)}."
            error = CalcError(f"'{text}' is not a name, or a row of the table.{hint}")
            frame.unknown(text, error, scalar.place)
            return text
    return frame.formula(scalar)


def solve(frame: Frame, step: PlannedStep) -> Expr:
    """Record the root of an equation."""
    names, scalar = frame.names, step.parts["equation"]
    bounds = [frame.formula(bound) for bound in step.parts["between"]]
    unit = frame.unit(step.parts.get("unit"))

    def equation(unknown: Expr) -> Condition:
        with names.assuming(step.name, unknown):
            return read_condition(scalar.text, names, frame.plan.decimal)[0]

    with names.assuming(step.name, Expr(Ref(step.name))):
        frame.condition(scalar)
    frame.require_sound()
    return frame.tracer.solve(step.name, equation, bounds[0], bounds[1], unit, **step.labels())


def beam_result(frame: Frame, step: PlannedStep, beam: Beam | None, stiffness: Expr | None) -> Expr:
    """Record one effect of a beam, which is None if it could not be analysed."""
    parts = step.parts
    at, unit = frame.optional(parts.get("at")), frame.unit(parts.get("unit"))
    frame.require_sound()
    if beam is None:
        raise PassedOver
    place: dict[str, Any] = {"span": parts.get("span"), "support": parts.get("support"), "at": at}
    EI = stiffness if parts["effect"] == "deflection" else None
    return beam.result(step.name, parts["effect"], unit, EI=EI, **place, **step.labels())


RECORDERS = {"calc": calc, "loads": loads, "lookup": lookup, "interpolate": lookup, "solve": solve}
