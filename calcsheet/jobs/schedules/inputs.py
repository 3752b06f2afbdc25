"""The inputs that a column may set, and how a row's values join those of the job."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from calcsheet.errors import CalcError, did_you_mean
from calcsheet.inputs.declarations import (
    AnyKind,
    Count,
    Declaration,
    Group,
    Quantity,
    Series,
    Words,
)
from calcsheet.inputs.entries import InputPath, spelt
from calcsheet.inputs.values import as_quantity
from calcsheet.jobs.formulas.calls import FUNCTIONS
from calcsheet.jobs.formulas.names import canonical_name, recorded_name, symbol_for, words_in
from calcsheet.jobs.plan.links import Linked
from calcsheet.jobs.plan.model import Derived, OwnInput, Plan, PlannedStep
from calcsheet.jobs.run.arguments import MovedText, as_node
from calcsheet.jobs.run.job import Job
from calcsheet.jobs.source.tree import (
    Field,
    Fields,
    Items,
    Position,
    Scalar,
    YamlNode,
    children,
    node_at,
)

_PROSE = ("text", "ref", "symbol", "heading", "note", "unit", "id", "typed")
_UNITS = re.compile(r"(?<![\w.])\d+(?:[.,]\d+)? *(?!and\b|or\b)[^\W\d]\w*|->.*")


class Target(NamedTuple):
    """The input that a heading names.

    `numeric` is None for a name that the job's formulas use and nothing declares.
    """

    path: InputPath
    numeric: bool | None


def find_input(plan: Plan, typed: str) -> Target:
    """The input that a column's heading names."""
    declared, used = [each.name for each in plan.declared], _undeclared(plan.layers[-1])
    # A name that a formula uses comes before one that differs from it in letter case.
    if canonical_name(typed) in used:
        return Target((recorded_name(typed),), None)
    if plan.method_name or match(typed, declared):
        return _among(plan.declared, typed)
    if name := match(typed, used):
        return Target((name,), None)
    names = sorted(map(recorded_name, used - {*FUNCTIONS, "π", "and", "or"}))
    raise unknown(typed, [*names, *declared])


def match(typed: str, names: Iterable[str]) -> str | None:
    """The name itself, or else the only one that differs from it in letter case."""
    key = canonical_name(typed.strip().replace(" ", "_"))
    known = {canonical_name(name): name for name in names}
    if key in known:
        return known[key]
    alike = [name for each, name in known.items() if each.casefold() == key.casefold()]
    if len(alike) > 1:
        raise CalcError(f"'{typed}' could be {' or '.join(sorted(alike))}. Match its letter case.")
    return alike[0] if alike else None


def unknown(typed: str, names: Iterable[str]) -> CalcError:
    """The error for a heading that names no input."""
    known = list(dict.fromkeys(names))
    hint = did_you_mean(typed, known) or f" The inputs here are: {', '.join(known) or 'none'}."
    return CalcError(
        f"there is no input '{typed}'.{hint} "
        "To leave a column out, list it under 'ignore:' in the job's 'schedule:'."
    )


def _among(inputs: Sequence[Declaration], typed: str) -> Target:
    forms: list[Declaration] = [Group("inputs", "", tuple(inputs))]
    path: InputPath = ()
    for part in re.sub(r"\[(\d+)\]", r".\1", typed).split("."):
        lists = [form for form in forms if isinstance(form, Series)]
        if lists and part.isdecimal():
            most = max(each.at_most for each in lists)
            if len(part) > 6 or not 1 <= int(part) <= most:
                raise CalcError(f"the items of {spelt(path)} are numbered from 1 to {most}.")
            forms, path = [each.item for each in lists], (*path, int(part) - 1)
            continue
        if lists:
            break
        members = [each for form in forms if isinstance(form, Group) for each in form.inputs]
        name = match(part, (each.name for each in members))
        if name is None:
            raise unknown(typed, (spelt((*path, each.name)) for each in members))
        forms, path = [each for each in members if each.name == name], (*path, name)
    if isinstance(forms[0], Group | Series):
        first = forms[0].inputs[0].name if isinstance(forms[0], Group) else 0
        raise CalcError(
            f"{spelt(path)} has several parts. Give each a column, such as {spelt((*path, first))}."
        )
    return Target(path, any(isinstance(form, Quantity | Count | AnyKind) for form in forms))


def _undeclared(plan: Plan) -> set[str]:
    formulas = (it.value for it in plan.inputs if isinstance(it.value, Derived))
    parts = [*_within(plan.steps), *formulas]
    texts = (_UNITS.sub(" ", it.text or "") for it in parts if isinstance(it, Scalar))
    words = {word for text in texts for word in words_in(text)}
    named = [it.name for it in (*plan.inputs, *parts) if isinstance(it, OwnInput | PlannedStep)]
    return {word for word in words if "." not in word} - set(map(canonical_name, named))


def _within(part: object) -> Iterator[object]:
    yield part
    inner: Iterable[object] = ()
    if isinstance(part, PlannedStep):
        inner = [each for key, each in part.parts.items() if key not in _PROSE]
    elif isinstance(part, Fields | Items):
        inner = children(part)
    elif isinstance(part, dict | list | tuple):
        inner = part.values() if isinstance(part, dict) else part
    for each in inner:
        yield from _within(each)


def declaring(plan: Plan, numeric: Mapping[str, bool], place: Position) -> Plan:
    """The plan with an input for each of these names."""
    if isinstance(plan.base, Plan):
        return replace(plan, base=declaring(plan.base, numeric, place))
    added = [
        OwnInput((AnyKind if is_number else Words)(name, ""), place, symbol=symbol_for(name))
        for name, is_number in numeric.items()
    ]
    return replace(plan, inputs=[*added, *plan.inputs])


def job_value(job: Job, name: str, place: Position) -> YamlNode | None:
    """What the job gives for an input. Anything from another file is moved to `place`."""
    if not (source := job.source_of(name)):
        return None
    plan, _, (_, node) = source
    return node if plan is job.plan else _moved(node, plan, place)


def _moved(node: YamlNode, plan: Plan, place: Position) -> YamlNode:
    if isinstance(node, Fields):
        inner = {k: Field(place, _moved(it.value, plan, place)) for k, it in node.fields.items()}
        return Fields(place, inner)
    if isinstance(node, Items):
        return Items(place, [_moved(item, plan, place) for item in node.items])
    if isinstance(node, Linked):
        return replace(node, place=place)
    value = as_quantity(node.text or "", plan.decimal)
    return MovedText(place, node.text, value=value, decimal=plan.decimal)


def joined(node: YamlNode | None, path: InputPath, value: object, place: Position) -> YamlNode:
    """A copy of the node with `value` at `path`. A gap in a list is left for the method to name."""
    if not path:
        return as_node(value, place)
    key, inner = path[0], joined(node_at(node, path[:1]), path[1:], value, place)
    if isinstance(key, str):
        fields = node.fields if isinstance(node, Fields) else {}
        return Fields(place, {**fields, key: Field(place, inner)})
    items = list(node.items) if isinstance(node, Items) else []
    items += [Scalar(place, None)] * (key + 1 - len(items))
    items[key] = inner
    return Items(place, items)
