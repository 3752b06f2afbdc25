"""Every single value among a job's inputs, by the name that messages give it."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from calcsheet.errors import CalcError, FileError, did_you_mean
from calcsheet.inputs.declarations import (
    AnyKind,
    Declaration,
    Group,
    Leaf,
    Quantity,
    Series,
    Words,
    by_name,
)
from calcsheet.inputs.entries import InputPath, spelt
from calcsheet.jobs import Job
from calcsheet.jobs.evidence import Evidence
from calcsheet.jobs.formulas.names import canonical_name
from calcsheet.jobs.plan.model import Derived, Plan
from calcsheet.jobs.run.arguments import as_node
from calcsheet.jobs.source.tree import Field, Fields, Items, Position, Scalar, YamlNode
from calcsheet.quantities import Value


class Slot(NamedTuple):
    """A single value among a job's inputs, which a study can vary.

    `forms` are its declarations. `node` is what the job gives for it, in the file `file`.
    """

    path: InputPath
    forms: tuple[Leaf, ...]
    node: Scalar | None
    file: str

    @property
    def name(self) -> str:
        """As messages give it."""
        return spelt(self.path)

    @property
    def meaning(self) -> str:
        """Its description."""
        return self.forms[0].meaning


def slots_of(job: Job, written: Evidence) -> dict[str, Slot]:
    """A run of the job as `written` tells the kind of a formula or link that declares none."""
    found: list[Slot] = []
    for name, forms in by_name(job.plan.declared).items():
        plan, _, field = job.source_of(name) or (job.layers[-1], name, None)
        node = field.value if field else None
        if isinstance(forms[0], AnyKind):
            value, meaning = written.given.get(name), forms[0].meaning
            if value is None and written.errors and isinstance(node, Derived):
                raise FileError(failure.problem for failure in written.errors)
            unit = value.unit.label if value else ""
            forms = [Quantity(name, meaning, unit, sign="any") if value else Words(name, meaning)]
        found += _walk((name,), forms, node, plan.parsed.name)
    return {slot.name: slot for slot in found}


def find_slot(slots: Mapping[str, Slot], typed: str) -> Slot:
    """The slot that a user names, in any spelling."""
    for name, slot in slots.items():
        if canonical_name(name) == canonical_name(typed):
            return slot
    if inside := [name for name in slots if name.startswith((f"{typed}.", f"{typed}["))]:
        raise CalcError(f"{typed} holds several values. Name one of: {', '.join(inside)}.")
    hint = did_you_mean(typed, slots) or f" Its inputs are: {', '.join(slots) or 'none'}."
    raise CalcError(f"the job has no input '{typed}'.{hint}")


def with_value(job: Job, slot: Slot, value: Value | str) -> Job:
    """The job as if the value were typed in it. Its neighbours keep their own file's notation."""
    source = job.source_of(str(slot.path[0]))
    assert source
    giver, key, (place, node) = source

    def changed(plan: Plan) -> Plan:
        if plan is giver:
            field = Field(place, _put(node, slot.path[1:], value, place))
            return replace(plan, given={**plan.given, key: field})
        return replace(plan, base=changed(plan.base)) if isinstance(plan.base, Plan) else plan

    return replace(job, listing=job.listing and changed(job.listing), plan=changed(job.plan))


def _put(node: YamlNode | None, path: InputPath, value: Value | str, place: Position) -> YamlNode:
    if not path:
        return as_node(value, node.place if node else place)
    key, rest = path[0], path[1:]
    if isinstance(key, int):
        assert isinstance(node, Items)
        item = _put(node.items[key], rest, value, place)
        return Items(node.place, [*node.items[:key], item, *node.items[key + 1 :]])
    assert isinstance(node, Fields)
    place, inner = node.fields.get(key) or (node.place, None)
    return Fields(node.place, {**node.fields, key: Field(place, _put(inner, rest, value, place))})


def _walk(
    path: InputPath, forms: Sequence[Declaration], node: YamlNode | None, file: str
) -> Iterator[Slot]:
    if isinstance(node, Fields):
        inner = [each for form in forms if isinstance(form, Group) for each in form.inputs]
        for name, declared in by_name(inner).items():
            field = node.fields.get(name)
            yield from _walk((*path, name), declared, field.value if field else None, file)
    elif isinstance(node, Items):
        items = [form.item for form in forms if isinstance(form, Series)]
        for index, item in enumerate(node.items):
            yield from _walk((*path, index), items, item, file)
    elif leaves := tuple(form for form in forms if not isinstance(form, Group | Series)):
        yield Slot(path, leaves, node, file)
