"""Works out a plan step by step, into its branches and calls, going on past every error."""

from collections.abc import Callable
from functools import partial

from calcsheet.errors import CalcError, did_you_mean
from calcsheet.jobs.formulas.names import canonical_name
from calcsheet.jobs.plan.keys import DIAGRAMS
from calcsheet.jobs.plan.model import Plan, PlannedStep
from calcsheet.jobs.plan.verified_elsewhere import idle_claims
from calcsheet.jobs.run import plain_steps, value_steps
from calcsheet.jobs.run.arguments import Argument, Arguments
from calcsheet.jobs.run.frame import Frame, PassedOver
from calcsheet.jobs.run.input_use import record_inputs, use_method
from calcsheet.jobs.run.names import Word
from calcsheet.jobs.source.tree import Position, Scalar, locate
from calcsheet.trace import steps
from calcsheet.trace.expr import Expr
from calcsheet.trace.recording.beams import Beam, Load
from calcsheet.trace.recording.drafts import sub_calculation

Caller = tuple[Frame, Position]


def work_out(frame: Frame, arguments: Arguments, caller: Caller | None = None) -> None:
    """Record a job's inputs and steps on its frame.

    `arguments` replace the job's own inputs. `caller` is where another job uses this one.
    """
    plan, ledger = frame.plan, frame.tracer.ledger
    start, steps_left_out = len(ledger.steps), frame.run.steps_left_out
    frame.as_written = not arguments
    for id, (by, _) in plan.elsewhere.items():
        if not frame.names.reading_only:
            ledger.elsewhere.setdefault(frame.prefix + id, by)  # the outermost job decides
    own = {name: Argument(frame, *it) for name, it in plan.given_unless(arguments).items()}
    arguments = {**own, **arguments}
    if plan.base is None:
        # Without headings, the inputs would seem to belong to the report's last list.
        headed = plan.inputs and not frame.prefix
        if headed:
            frame.tracer.heading("Inputs")
        record_inputs(frame, arguments, caller)
        printed = (step.kind for step in plan.steps if step.kind not in plain_steps.NOTES)
        if headed and next(printed, "heading") not in ("heading", "call"):
            frame.tracer.heading("Calculation")
        _perform(frame, plan.steps)
    else:
        named = locate(plan.parsed.root, ["method"])
        if isinstance(plan.base, Plan):
            inner = _inner_frame(frame, plan.base, frame.prefix, named)
            work_out(inner, arguments, caller or (frame, named))
        else:
            inputs = locate(plan.parsed.root, ["inputs"])
            use_method(plan.base, arguments, frame, frame.prefix, named, inputs)
    complete = frame.run.steps_left_out == steps_left_out
    if plan.stated:
        _stated(frame, start, complete)
    if plan.elsewhere and complete and not frame.names.reading_only:
        made, warnings = ledger.steps[start:], frame.run.evidence.warnings
        warnings += idle_claims(plan.parsed, plan.elsewhere, made, frame.prefix, frame.as_written)


def _inner_frame(outer: Frame, plan: Plan, prefix: str, place: Position) -> Frame:
    where = outer.plan.stands_for or f"{outer.plan.parsed.name}:{place.line}"
    inner = Frame(plan, outer.run, prefix, f" (In the use of this job at {where}.)")
    inner.names.reading_only = outer.names.reading_only
    if not inner.names.reading_only:
        # The name alone, since its folder may tell of the machine or its user.
        inner.tracer.ledger.uses.add(plan.parsed.name.replace("\\", "/").rpartition("/")[2])
    return inner


def _stated(frame: Frame, start: int, complete: bool) -> None:
    made = (step for step in frame.tracer.ledger.steps[start:] if isinstance(step, steps.Named))
    local = (step.name.removeprefix(frame.prefix) for step in made)
    known = {canonical_name(name): name for name in local}
    for name, field in frame.plan.stated.items():
        key = canonical_name(name)
        if not (isinstance(field.value, Scalar) and field.value.text):
            error = CalcError("a stated value is one number with its unit.").about(name)
            frame.fail(error, field.key_place, frame.prefix + name)
        elif key in known:
            frame.stated(known[key], field.value)
        elif frame.as_written and complete and not frame.names.reading_only:
            hint = did_you_mean(name, known.values())
            error = CalcError(f"is stated, but the sheet has no such value.{hint}").about(name)
            frame.fail(error, field.key_place, frame.prefix + name)


def _perform(frame: Frame, listed: list[PlannedStep]) -> None:
    for step in listed:
        if step.kind in _COMPOUND:
            _COMPOUND[step.kind](frame, step)
        elif step.kind in value_steps.RECORDERS:
            _define(frame, step, value_steps.RECORDERS[step.kind])
        elif step.kind:
            _attempt(frame, step, partial(plain_steps.RECORDERS[step.kind], frame, step))
        else:
            _give_up(frame, step)


def _attempt(frame: Frame, step: PlannedStep, action: Callable[[], object]) -> bool:
    frame.begin(step.name, step.sound)
    frame.own(step.place)
    if not step.sound:
        frame.names.mention_all(step.parts["typed"])
    try:
        action()
    except PassedOver:
        frame.mark_failed("")
        return False
    except CalcError as error:
        frame.fail(error, step.place)
        return False
    return True


def _define(frame: Frame, step: PlannedStep, record: Callable[[Frame, PlannedStep], Expr]) -> None:
    if not _attempt(frame, step, lambda: value_steps.define(frame, step, record)):
        frame.mark_failed(step.name)


def _give_up(frame: Frame, step: PlannedStep) -> None:
    """A step that could not be read: whatever it might have defined has no value."""
    frame.names.mention_all(step.parts["typed"])
    frame.names.failed_scopes.add(canonical_name(step.name))
    frame.mark_failed(step.name)
    for result in step.parts.get("results", ()):
        frame.mark_failed(result.name)
    _undecided(frame, step)


def _undecided(frame: Frame, step: PlannedStep) -> None:
    names = frame.names
    start = len(names.passed_over)
    with frame.reading_only():
        for key in ("then", "else"):
            _perform(frame, step.parts.get(key, []))
    if not names.reading_only:
        names.failed.update(names.passed_over[start:])
        names.failed_scopes.update(names.passed_over[start:])


def _branch(frame: Frame, step: PlannedStep) -> None:
    answers: list[bool] = []
    _attempt(frame, step, lambda: answers.append(plain_steps.decide(frame, step)))
    if not answers:
        _undecided(frame, step)
        return
    taken, other = ("then", "else") if answers[0] else ("else", "then")
    with frame.reading_only():
        _perform(frame, step.parts.get(other, []))
    _perform(frame, step.parts.get(taken, []))


def _beam(frame: Frame, step: PlannedStep) -> None:
    parts = step.parts
    beam: Beam | None = None
    stiffness: Expr | None = None

    def analyse() -> None:
        nonlocal beam, stiffness
        spans = [frame.formula(span) for span in parts["spans"]]
        permanent, variable = (
            [_load(frame, load) for load in parts.get(key, ()) if load.kind]
            for key in ("permanent", "variable")
        )
        stiffness = frame.optional(parts.get("EI"))
        frame.require_sound()
        beam = frame.tracer.beam(
            step.name, spans, permanent, variable, **step.labels("text", "ref")
        )

    def draw() -> None:
        from calcsheet.figures.beams import beam_diagram  # only a few jobs need the figures

        assert beam
        for kind in parts.get("diagrams", ()):
            drawing = beam_diagram(beam, kind, EI=stiffness if kind == "deflection" else None)
            frame.tracer.figure(drawing, DIAGRAMS[kind])

    if _attempt(frame, step, analyse) and parts.get("diagrams"):
        _attempt(frame, step, draw)
    for result in parts.get("results", ()):
        if result.kind:
            _define(frame, result, partial(value_steps.beam_result, beam=beam, stiffness=stiffness))
        else:
            _give_up(frame, result)


def _load(frame: Frame, load: PlannedStep) -> Load:
    at, start, end = (frame.optional(load.parts.get(key)) for key in ("at", "start", "end"))
    if at is not None and (start is not None or end is not None):
        frame.refuse("a load has 'at:' for a point, or 'start:' and 'end:', not both.", load.place)
    return Load(frame.formula(load.parts["load"]), load.parts.get("span"), at, start, end)


def _call(frame: Frame, step: PlannedStep) -> None:
    target, names, key = step.parts["target"], frame.names, canonical_name(step.name)
    prefix = f"{frame.prefix}{step.name}."
    given = step.parts.get("inputs", {})
    arguments = {name: Argument(frame, place, node, True) for name, (place, node) in given.items()}
    start, steps_left_out = len(frame.tracer.ledger.steps), frame.run.steps_left_out

    def use() -> None:
        if isinstance(target, Plan):
            inner = _inner_frame(frame, target, prefix, step.place)
            work_out(inner, arguments, (frame, step.place))
        else:
            use_method(target, arguments, frame, prefix, step.place, step.place)

    def record() -> None:
        if frame.blocked:
            with frame.reading_only():
                use()
            raise PassedOver
        if key in names.called:
            raise CalcError(f"'{step.name}' already names a call. Give this one another 'as:'.")
        names.called.add(key)
        member = step.text("text") or step.name
        title = step.text("text") or f"{target.title or step.text('call')}: {step.name}"
        with sub_calculation(frame.tracer, step.name, title, member):
            use()

    whole = _attempt(frame, step, record) and frame.run.steps_left_out == steps_left_out
    names.scopes.add(key)
    if names.reading_only:
        names.passed_over.append(key)
    elif not whole:
        names.failed_scopes.add(key)
    for made in frame.tracer.ledger.steps[start:]:
        if isinstance(made, steps.Named):
            local = names.declare(made.name.removeprefix(frame.prefix))
            names.values[local] = frame.tracer.ledger.recorded(made.name)
        elif isinstance(made, steps.Option):
            names.words[names.declare(made.name.removeprefix(frame.prefix))] = Word(made.choice, ())


_COMPOUND = {"if": _branch, "beam": _beam, "call": _call}
