"""The steps that define no name: checks, conditions, warnings, text, images and notes."""

import re
from collections.abc import Callable
from functools import partial

from calcsheet.errors import CalcError, did_you_mean
from calcsheet.inputs.values import read_leaf
from calcsheet.jobs.formulas.names import canonical_name
from calcsheet.jobs.plan.model import PlannedStep
from calcsheet.jobs.run.frame import Frame, PassedOver
from calcsheet.jobs.source.offsets import place_in
from calcsheet.jobs.source.tree import Scalar
from calcsheet.methods import Choice
from calcsheet.trace.drawing import Part
from calcsheet.trace.nodes import Ref
from calcsheet.trace.recording.prose import record_markdown
from calcsheet.trace.steps import Image

_WORD_TEST = re.compile(r"\s*([^\s=!≠]+)\s*(==?|!=|≠)\s*(.+?)\s*", re.DOTALL)
_QUOTE = re.compile(r"(?<!\\)\{([^\s{}]+)\}")
NOTES = ("assume", "not_checked", "reference")
_SIGN = re.compile(r"[*^+()<>=]")


def check(frame: Frame, step: PlannedStep) -> None:
    """Record a `check:` step."""
    scalar = step.parts["check"]
    condition = frame.condition(scalar)
    frame.require_sound()
    # A made-up id would tell the reader of the summary nothing.
    text = step.text("text") or ("" if "id" in step.parts else " ".join(scalar.text.split()))
    rated = step.parts.get("utilisation", True)
    try:
        frame.tracer.check(step.name, condition, text, ref=step.text("ref"), utilisation=rated)
    except CalcError as error:
        frame.fail(error, frame.culprit(scalar) or scalar.place)


def decide(frame: Frame, step: PlannedStep) -> bool:
    """Record the condition of an `if:` step, and give its answer."""
    scalar = step.parts["if"]
    if (test := _WORD_TEST.fullmatch(scalar.text)) and test[1] in frame.names:
        key = canonical_name(test[1])
        if key in frame.names.words:
            return _decide_on_word(frame, step, test)
        failed = frame.names.has_failed(key) and key not in frame.names.values
        if failed and not _SIGN.search(test[3]):
            frame.names.mention_all(scalar.text)
            raise PassedOver
    condition = frame.condition(scalar)
    frame.require_sound()
    try:
        return frame.tracer.decide(condition, **step.labels("text", "ref", "yes", "no"))
    except CalcError as error:
        frame.fail(error, frame.culprit(scalar) or scalar.place)
        raise PassedOver from None


def _decide_on_word(frame: Frame, step: PlannedStep, test: re.Match[str]) -> bool:
    name, relation, typed = test.groups()
    word = frame.names.words[frame.names.mention(name)]
    if not word.choices:
        reason = "give this input 'choices:', so that a misspelt word is noticed."
        raise CalcError(reason).about(name)
    try:
        asked = read_leaf(Choice(name, "", word.choices), typed.strip("'\""), None)
    except CalcError as error:
        frame.fail(error.about(name), place_in(step.parts["if"], test.start(3)))
    frame.require_sound()
    same = asked == word.choice
    answer = same == (relation in ("=", "=="))
    lead, outcome = step.text("text"), step.text("yes" if answer else "no")
    found = f"{name} is {word.choice}" + ("" if same else f", not {asked}")
    sentence = f"{lead}{': ' * bool(lead)}{found}. {outcome}".strip()
    frame.tracer.text(sentence, ref=step.text("ref"))
    return answer


def _quoted(frame: Frame, scalar: Scalar, name: str) -> Part:
    names = frame.names
    if (key := names.mention(name)) in names.words:
        return names.words[key].choice
    if key in names.values and isinstance(node := names.values[key].node, Ref):
        return node
    if not names.has_failed(key):
        hint = did_you_mean(name, names) or " To print the braces, write \\{ for the first."
        error = CalcError(f"the text quotes {{{name}}}, which is not defined above it.{hint}")
        frame.unknown(
            name, error, place_in(scalar, max((scalar.text or "").find(f"{{{name}}}"), 0))
        )
    frame.blocked = True
    return name


def warn(frame: Frame, step: PlannedStep) -> None:
    """Record a `warn:` step, with the values that it quotes."""
    words = _QUOTE.split(" ".join(step.text("warn").split()))
    parts = [
        _quoted(frame, step.parts["warn"], word) if index % 2 else word.replace("\\{", "{")
        for index, word in enumerate(words)
    ]
    frame.require_sound()
    cells = (
        frame.tracer.ledger.recorded(it.name) if isinstance(it, Ref) else str(it)
        for it in parts
        if it
    )
    frame.tracer.warn(*cells, ref=step.text("ref"))


def text(frame: Frame, step: PlannedStep) -> None:
    """Record a `text:` step, which is Markdown."""
    scalar = step.parts["text"]
    quoted = partial(_quoted, frame, scalar)

    def image(typed: str) -> Image:
        try:
            return frame.run.sources.image(frame.plan.folder, typed)
        except CalcError as error:
            frame.fail(error, place_in(scalar, max(scalar.text.find(typed), 0)))
            raise PassedOver from None

    from calcsheet.trace.recording.markdown import read_markdown  # slow to import

    content = read_markdown(scalar.text, quoted, image)
    frame.require_sound()
    record_markdown(frame.tracer.ledger, content, step.text("ref"))


def _simple(frame: Frame, step: PlannedStep) -> None:
    frame.require_sound()
    typed, tracer = " ".join(step.text(step.kind).split()), frame.tracer
    if step.kind == "heading":
        tracer.heading(typed, int(step.parts.get("level", 1)))
    elif step.kind == "open_check":
        needs = " ".join(step.text("needs").split())
        tracer.open_check(step.name, typed, needs=needs, ref=step.text("ref"))
    elif step.kind == "image":
        tracer.figure(step.parts["picture"], step.text("text"), ref=step.text("ref"))
    else:
        getattr(tracer, step.kind)(typed)


RECORDERS: dict[str, Callable[[Frame, PlannedStep], None]] = {
    "check": check,
    "warn": warn,
    "text": text,
    **dict.fromkeys(("open_check", "heading", "image", *NOTES), _simple),
}
