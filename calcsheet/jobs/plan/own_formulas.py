"""Settles, as a job is read, which of its own inputs are formulas and what they measure."""

import re
from collections.abc import Iterator
from contextlib import suppress

from msgspec.structs import replace

from calcsheet.errors import CalcError
from calcsheet.inputs.declarations import AnyKind, Quantity
from calcsheet.jobs.formulas.names import canonical_name, words_in
from calcsheet.jobs.formulas.of_inputs import InputFormula, in_working_order, value_in
from calcsheet.jobs.formulas.recognising import is_formula, may_be_formula
from calcsheet.jobs.plan.model import Derived, OwnInput, Plan
from calcsheet.jobs.source.tree import Fields, Items, YamlNode, children, node_at
from calcsheet.quantities import Value, read_quantity
from calcsheet.trace.expr import Expr
from calcsheet.trace.nodes import Ref

_TAKE_NUMBERS = {
    "steps", "then", "else", "calc", "check", "equation", "between", "spans", "permanent",
    "variable", "load", "at", "start", "end", "EI",
}  # fmt: skip
_MORE_THAN_A_LABEL = re.compile(r"[+_]|\w\(|[-/][0-9]")


def declared_keys(plan: Plan) -> tuple[str, ...]:
    """The canonical names of the job's own inputs."""
    inputs = plan.parsed.value("inputs")
    names = inputs.fields if isinstance(inputs, Fields) else ()
    return tuple(dict.fromkeys(map(canonical_name, names)))


def declares_formula(plan: Plan, name: str, text: str, unit: str | None, wordlike: bool) -> bool:
    """Text such as B or A-A is a word, even beside inputs A and B, unless a number is needed."""
    if not may_be_formula(text):
        return False
    keys = declared_keys(plan)
    if not is_formula(text, keys, plan.decimal, unit):
        return False
    formula = InputFormula(text, keys, plan.decimal)
    if not wordlike or (_MORE_THAN_A_LABEL.search(text) and formula.uses):
        return True
    texts = [*_arithmetic(plan.parsed.value("steps")), *_other_inputs(plan, text)]
    return any(canonical_name(name) in words_in(each) for each in texts)


def _other_inputs(plan: Plan, own: str) -> Iterator[str]:
    for node in children(plan.parsed.value("inputs")):
        value = node_at(node, ["value"]) or node
        yield from (text for text in _arithmetic(value) if text != own and may_be_formula(text))


def _arithmetic(node: YamlNode | None) -> Iterator[str]:
    """The texts in which a word could not stand."""
    if isinstance(node, Items):
        for item in node.items:
            yield from _arithmetic(item)
    elif isinstance(node, Fields):
        for key, (_, value) in node.fields.items():
            if key == "rows" and isinstance(value, Fields):
                yield from _arithmetic(Items(value.place, children(value)))
            elif key == "if":
                yield from (text for text in _arithmetic(value) if re.search("[<>≤≥]", text))
            elif key in _TAKE_NUMBERS:
                yield from _arithmetic(value)
    elif node is not None and node.text:
        yield node.text


def with_units_of_formulas(plan: Plan) -> list[OwnInput]:
    """A formula's unit follows from the job's own values, and binds whatever replaces it."""
    keys = declared_keys(plan)
    inputs = {canonical_name(each.name): each for each in plan.inputs if each.sound}
    typed = {key: each.value for key, each in inputs.items() if each.value}
    formulas = {
        key: InputFormula(node.text or "", keys, plan.decimal)
        for key, node in typed.items()
        if isinstance(node, Derived)
    }
    if not formulas:
        return plan.inputs
    uses = {key: formulas[key].uses if key in formulas else () for key in typed}
    values: dict[str, Value] = {}
    measured: dict[str, OwnInput] = {}
    for key in in_working_order(uses, uses, lambda _: None):
        own, declared = inputs[key], inputs[key].declared
        with suppress(CalcError):  # a run reports it
            if key not in formulas:
                values[key] = read_quantity(typed[key].text or "", plan.decimal)
                continue
            formula, _ = formulas[key].read(
                lambda it: Expr(Ref(it), values) if it in values else None
            )
            if formula is not None:
                values[key] = value_in(formula, getattr(declared, "unit", None))
                if isinstance(declared, AnyKind):
                    unit = values[key].unit.label
                    declared = Quantity(own.name, declared.meaning, unit, sign="any")
                    measured[own.name] = replace(own, declared=declared)
    return [measured.get(each.name, each) if each.sound else each for each in plan.inputs]
