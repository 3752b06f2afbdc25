"""Reads a group of keys against its table in `keys`."""

from collections.abc import Callable, Mapping
from typing import Any

from calcsheet.errors import CalcError, did_you_mean, word_meant
from calcsheet.inputs.values import read_leaf
from calcsheet.jobs.plan.keys import Keys, KeySpec
from calcsheet.jobs.source.parsed_file import ParsedFile
from calcsheet.jobs.source.tree import Field, Fields, Items, Position, Scalar, YamlNode, is_empty
from calcsheet.methods import Choice, Count, Flag

_WORDS = ("flag", "count", "choice")
_LISTS = ("texts", "formulas", "choices")
_NAMED = ("named formulas", "named units")
Readers = Mapping[str, Callable[[str, Field], Any]]


def read_parts(
    parsed: ParsedFile, node: Fields, what: str, keys: Keys, readers: Readers | None = None
) -> dict[str, Any]:
    """The keys that could be read. `readers` read what is nested, by what a key holds."""
    parts = {}
    meant = set()
    for name, field in node.fields.items():
        if name not in keys:
            hint, near = _hint(name, field, keys)
            meant.add(near)
            parsed.fault(f"'{name}' is not a key of {what}.{hint}", field.key_place)
        elif readers and keys[name].holds in readers:
            parts[name] = readers[keys[name].holds](name, field)
        elif (value := _part(parsed, name, field, keys[name])) is not None:
            parts[name] = value
    for name, key in keys.items():
        if key.required and name not in node.fields and name not in meant:
            parsed.fault(f"{what} needs '{name}:'.", node.place)
    return parts


def _hint(name: str, field: Field, keys: Keys) -> tuple[str, str | None]:
    """What to say of an unknown key, and the known one that it stands for."""
    if isinstance(field.value, Scalar) and is_empty(field.value) and not name.isidentifier():
        return " Inside { } a comma ends a value: put the whole value in quotes.", None
    near = {"reference": "ref", "description": "text", "name": "id"}.get(name, name)
    hint = did_you_mean(near, keys, loose=True) or f" Its keys are: {', '.join(keys)}."
    return hint, word_meant(near, keys, loose=True)


def _part(parsed: ParsedFile, name: str, field: Field, key: KeySpec) -> Any:
    if key.holds in _NAMED:
        listed = parsed.fields(field.value, name)
        return {k: it for k, each in listed.items() if (it := single(parsed, k, each))}
    if key.holds in _LISTS:
        items = (Field(item.place, item) for item in parsed.items(field.value, name))
        return [it for item in items if (it := _leaf(parsed, f"an item of {name}", item, key))]
    return _leaf(parsed, name, field, key)


def _leaf(parsed: ParsedFile, name: str, field: Field, key: KeySpec) -> Any:
    scalar = single(parsed, name, field, may_be_blank=not key.required)
    if scalar is None or not (key.choices or key.holds in _WORDS):
        return scalar
    declared = {"flag": Flag("", ""), "count": Count("", "", at_most=1000)}.get(key.holds)
    try:
        leaf = declared if isinstance(declared, Flag | Count) else Choice("", "", key.choices)
        return read_leaf(leaf, scalar.text or "", None)
    except CalcError as error:
        parsed.fault(f"{name}: {error}", scalar.place)
        return None


def single(
    parsed: ParsedFile, name: str, field: Field, may_be_blank: bool = False
) -> Scalar | None:
    """One value, or None and a fault that says what YAML made of it."""
    node = field.value
    if isinstance(node, Scalar) and node.text is not None and (may_be_blank or node.text.strip()):
        return node
    parsed.fault(f"{name} {_why_not(node)}", field.key_place if is_empty(node) else node.place)
    return None


def _why_not(node: YamlNode) -> str:
    if isinstance(node, Items):
        return "takes one value, and YAML reads [ ] or '- ' as a list. Remove it, or use quotes."
    if isinstance(node, Fields):
        return "takes one value. If it starts with { or holds a colon, put it in quotes."
    return "has no value. If the value starts with #, which begins a comment, put it in quotes."


def as_fields(node: YamlNode, key: str, place: Position | None = None) -> Fields:
    """A short form as the long one that it stands for."""
    if isinstance(node, Fields):
        return node
    return Fields(place or node.place, {key: Field(place or node.place, node)})
