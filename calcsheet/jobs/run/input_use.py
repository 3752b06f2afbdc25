"""Uses the inputs that a job gives: runs its method on them, or records them on its own sheet."""

from calcsheet.errors import CalcError, word_meant
from calcsheet.inputs.declarations import Choice
from calcsheet.inputs.entries import CheckedInput, InputPath, InputsError
from calcsheet.inputs.recording import record_input
from calcsheet.jobs.formulas.names import canonical_name
from calcsheet.jobs.plan.model import OwnInput
from calcsheet.jobs.run.arguments import Arguments
from calcsheet.jobs.run.frame import Frame
from calcsheet.jobs.run.input_reader import ArgumentReader
from calcsheet.jobs.run.names import Word
from calcsheet.jobs.source.tree import Position
from calcsheet.methods.method import Method, run_on
from calcsheet.trace.expr import Expr
from calcsheet.trace.nodes import names_in


def use_method(
    method: Method,
    arguments: Arguments,
    frame: Frame,
    prefix: str,
    named: Position,
    listed: Position,
) -> None:
    """Run a method. In the job of `frame`, it is `named` at one place and its inputs `listed`."""
    reader = ArgumentReader(frame, prefix, arguments, lambda _: (frame, listed), in_si=True)
    try:
        inputs = reader.read_all(method.inputs, method.rules)
        if reader.unread or reader.refused:
            frame.mark_failed("")
            return
        reader.warn_of_unusual(inputs, method.name)
        if not frame.names.reading_only:
            if prefix:
                frame.tracer.ledger.uses.add(method.name)
            frame.run.evidence.unused += map(reader.full_name, run_on(method, inputs, frame.tracer))
    except InputsError as error:
        for fault in error.faults:
            reader.refuse(fault.path, CalcError(fault.reason))
    except CalcError as error:
        name = error.subject  # a step, which may be an input
        if name in arguments:
            reader.refuse((name,), error)
        else:
            frame.fail(error, named, prefix + name * name.isidentifier())


def record_inputs(
    frame: Frame, arguments: Arguments, caller: tuple[Frame, Position] | None
) -> None:
    """Record the inputs of a job's own sheet. Where it has a `caller`, its own are defaults."""
    plan = frame.plan
    declared = {each.name: each.declared for each in plan.inputs}
    known = {canonical_name(name): name for name in declared}
    given = {
        name if name in declared else known.get(canonical_name(name), name): argument
        for name, argument in arguments.items()
    }

    def missing_at(path: InputPath) -> tuple[Frame, Position] | None:
        if frame.names.reading_only:  # a call in a branch that is not taken may leave inputs out
            return None
        return caller or (frame, next(it.place for it in plan.inputs if (it.name,) == path))

    reader = ArgumentReader(frame, frame.prefix, given, missing_at)
    reader.unread.update((each.name,) for each in plan.inputs if not each.sound)
    # A misspelt input leaves the one that was meant unknown, and not at the sheet's own value.
    meant = (word_meant(name, declared) for name in given if name not in declared)
    reader.unread.update((name,) for name in meant if name)
    inputs = reader.read_all(declared.values())
    reader.warn_of_unusual(inputs, "it")
    turn = {name: index for index, name in enumerate(reader.order)}
    for own in sorted(plan.inputs, key=lambda each: turn.get(each.name, 0)):
        frame.begin(own.name)
        frame.own(own.place)
        try:
            if entry := inputs.get((own.name,)):
                default = bool(caller) and given[own.name].writer is frame and not entry.link
                if _record(frame, own, entry._replace(default=default)):
                    continue
        except CalcError as error:
            reader.refuse((own.name,), error)
        frame.mark_failed(own.name)


def _record(frame: Frame, own: OwnInput, entry: CheckedInput) -> bool:
    """Whether later formulas can use the input."""
    names, name, text = frame.names, own.name, own.declared.meaning
    names.require_new(name)
    if isinstance(entry.value, str):
        if not names.reading_only:
            record_input(frame.tracer, entry, names.__getitem__, name, text or name)
        choices = own.declared.choices if isinstance(own.declared, Choice) else ()
        names.words[names.declare(name)] = Word(entry.value, choices)
        return True
    uses = names_in(entry.of_inputs) if entry.of_inputs else ()
    if names.reading_only or any(canonical_name(each) not in names.values for each in uses):
        return False
    recorded = record_input(frame.tracer, entry, names.__getitem__, name, text, own.ref, own.symbol)
    assert isinstance(recorded, Expr)
    names.values[names.declare(name)] = recorded
    return True
