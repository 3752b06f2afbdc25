"""Records the inputs of a job's own sheet: its own values, or those that replace them."""

from contextlib import suppress
from functools import partial
from typing import Any

from calcsheet.errors import CalcError, DimensionError, did_you_mean, word_meant
from calcsheet.jobs.arguments import (
    Argument,
    Arguments,
    carried,
    link_of,
    naming_link,
    read_value,
    read_word,
    require_same_kind,
)
from calcsheet.jobs.formulas import FormulaError, canonical_name
from calcsheet.jobs.frame import Frame
from calcsheet.jobs.input_formulas import InputFormula, could_be_formula, in_working_order, keys_of
from calcsheet.jobs.links import Linked
from calcsheet.jobs.names import Names, Word
from calcsheet.jobs.plan import OwnInput
from calcsheet.jobs.tree import Place, Scalar
from calcsheet.methods import (
    Choice,
    Quantity,
)
from calcsheet.methods.leaves import read_leaf, shown
from calcsheet.quantities import Value, parse_unit, read_quantity
from calcsheet.trace.arithmetic import holds
from calcsheet.trace.expr import Expr
from calcsheet.trace.floats import equal


def record_inputs(frame: Frame, arguments: Arguments, caller: tuple[Frame, Place] | None) -> None:
    """`caller` is where the job is reused. Its own values then print as defaults."""
    known = {canonical_name(declared.name): declared.name for declared in frame.plan.inputs}
    given: dict[str, Argument] = {}
    meant = set()
    for name, argument in arguments.items():
        if (key := canonical_name(name)) in known:
            given[known[key]] = argument
            continue
        hint = did_you_mean(name, known.values())
        meant.add(word_meant(name, known.values()))
        listed = f" The inputs here are: {', '.join(known.values()) or 'none'}."
        error = CalcError(f"there is no such input.{hint or listed}").about(name)
        argument.writer.fail(error, argument.place, frame.prefix + name, given=True)
    formulas = _formulas(frame, given)
    for declared in _in_order(frame.plan.inputs, formulas):
        name = declared.name
        frame.begin(name, declared.sound and name not in meant)
        own = Argument(frame, declared.place, declared.value) if declared.value else None
        supplied = given.get(name, own)
        if supplied and not frame.names.dry:
            frame.run.evidence.places[frame.full_name] = supplied.writer.locate(supplied.place)
        frame.own(declared.place)
        writer, place = supplied[:2] if supplied else caller or (frame, declared.place)
        try:
            if supplied is None and not frame.spoilt:
                raise CalcError("is missing, and its job has no value for it.")
            default = caller is not None and name not in given
            formula = formulas.get(name)
            if supplied and declared.sound and _record(frame, declared, supplied, default, formula):
                continue
        except CalcError as error:
            if error.subject != name:
                error.about(name)
            error = naming_link(error, supplied.node) if supplied else error
            writer.fail(error, place, frame.prefix + name, given=True)
        frame.lose(name)


def _formulas(frame: Frame, given: Arguments) -> dict[str, InputFormula]:
    """Those inputs that are formulas of the others in this run."""
    found = {}
    keys: tuple[str, ...] = ()
    for declared in frame.plan.inputs:
        name, argument = declared.name, given.get(declared.name)
        if argument is None and declared.is_formula and declared.value:
            argument = Argument(frame, declared.place, declared.value)
        elif not (argument and could_be_formula(argument, argument.node)):
            continue
        if declared.sound and not _is_word(declared, argument):
            assert isinstance(argument.node, Scalar)
            keys = keys or keys_of(each.name for each in frame.plan.inputs)
            formula = InputFormula(argument, argument.node, keys, name, frame.prefix + name)
            with suppress(FormulaError):  # two readings: it is refused in its turn
                if name in given and not formula.is_meant(declared.unit):
                    continue
            found[name] = formula
    return found


def _in_order(inputs: list[OwnInput], formulas: dict[str, InputFormula]) -> list[OwnInput]:
    if not formulas:
        return inputs
    # Two spellings of one name are an error that each must be reached to give.
    spellings: dict[str, list[OwnInput]] = {}
    for each in inputs:
        spellings.setdefault(canonical_name(each.name), []).append(each)
    by_key = {canonical_name(name): formula for name, formula in formulas.items()}
    uses = {key: by_key[key].uses if key in by_key else () for key in spellings}
    order = in_working_order(uses, lambda circle: by_key[circle[0]].refuse_circle(circle))
    return [each for key in order for each in spellings[key]]


def _look_up(names: Names, key: str) -> Expr | None:
    if key in names.values or key in names.words:
        return names[key]
    names.mention(key)
    return None


def _record(
    frame: Frame,
    declared: OwnInput,
    argument: Argument,
    default: bool,
    derived: InputFormula | None,
) -> bool:
    name, node, names = declared.name, argument.node, frame.names
    if not isinstance(node, Scalar) or not (node.text or "").strip():
        raise CalcError("takes a single value.")
    names.require_new(name)
    link = link_of(argument, node)
    default = default and not link
    if _is_word(declared, argument):
        word = read_word(argument, node)
        if word is not None and declared.choices:
            word = str(read_leaf(Choice(name, "", declared.choices), word, None))
        if word is None or (frame.spoilt and not names.dry):
            return False
        if not names.dry:
            frame.tracer.option(name, word, declared.text or name, default=default)
            frame.tracer._came_from(link)
        names.words[names.declare(name)] = Word(word, declared.choices)
        return True
    if derived is None:
        found = read_value(argument, node, frame.full_name)
    else:
        if node is not declared.value:
            derived.is_meant(declared.unit)
        found = derived.work_out(partial(_look_up, names), declared.unit)
        if found is None:
            names.mention_all(derived.text)
    if found is None:
        return False
    typed, formula = found
    frame.run.evidence.given[frame.full_name] = typed
    if declared.plausible:
        frame.run.evidence.ranges[frame.full_name] = declared.plausible
    value = _checked(frame, declared, typed, argument)
    if frame.spoilt:
        return False
    labels: dict[str, Any] = {"ref": declared.ref, "symbol": declared.symbol}
    if formula is not None and derived:
        recorded = frame.tracer._given(name, formula, value.unit.label, declared.text, **labels)
        frame.run.evidence.derived.add(frame.full_name)
    elif formula is not None and value.unit == typed.unit:
        recorded = frame.tracer._given(name, formula, None, declared.text, **labels)
    else:
        recorded = frame.tracer.input(name, value, declared.text, default=default, **labels)
        frame.tracer._came_from(link)
    names.values[names.declare(name)] = recorded
    return True


def _is_word(declared: OwnInput, argument: Argument) -> bool:
    if not declared.any_kind:
        return declared.unit is None
    found = carried(argument, argument.node) if isinstance(argument.node, Linked) else None
    return found is not None and isinstance(found.value, str)


def _checked(frame: Frame, declared: OwnInput, value: Value, argument: Argument) -> Value:
    if declared.any_kind:
        return value
    unit = declared.unit or ""
    read = read_leaf(Quantity(declared.name, "", unit, sign="any"), value, None)
    assert isinstance(read, Value)
    require_same_kind(argument.node, value, read)
    if read.unit.is_scale != parse_unit(unit).is_scale:
        raise DimensionError(
            f"needs a unit such as {unit}, but is {shown(read)}: "
            "a temperature reading and a difference do not stand for each other."
        )
    if declared.choices:
        allowed = (read_quantity(choice, frame.plan.decimal) for choice in declared.choices)
        if not any(equal(read.si, choice.si) for choice in allowed):
            raise CalcError(f"{shown(read)} is not one of: {', '.join(declared.choices)}.")
    limits = (("ge", "at least", declared.lowest), ("le", "at most", declared.highest))
    for relation, words, limit in limits:
        if limit and not holds(relation, read.si, limit.si):
            raise CalcError(f"must be {words} {shown(limit)}, but is {shown(read)}.")
    if declared.plausible:
        lowest, highest = declared.plausible
        if not (holds("ge", read.si, lowest.si) and holds("le", read.si, highest.si)):
            argument.writer.doubt(
                frame.full_name,
                f"{shown(read)} is outside the range that is usual for it, "
                f"{shown(lowest)} to {shown(highest)}. Check the value and its unit.",
                argument.place,
            )
    return read
