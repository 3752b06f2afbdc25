"""Gives a file new inputs, and proves by reading it again that nothing else has changed."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

import yaml

from calcsheet.errors import CalcError, FileError, file_error
from calcsheet.inputs.entries import InputPath
from calcsheet.jobs.editing.differences import differences
from calcsheet.jobs.editing.draft import Draft
from calcsheet.jobs.editing.outline import YamlOutline
from calcsheet.jobs.editing.sharing import obstacles
from calcsheet.jobs.editing.spelling import Speller
from calcsheet.jobs.editing.splices import edited
from calcsheet.jobs.formulas.names import canonical_name
from calcsheet.jobs.source.decoding import decode, encoding_of, within_limit
from calcsheet.jobs.source.tree import plain
from calcsheet.jobs.source.yaml_reader import MAX_DEPTH, UNPRINTABLE, read_yaml

TypedInput = str | list["TypedInput"] | dict[str, "TypedInput"]


def with_inputs(
    data: bytes,
    name: str,
    changes: Mapping[str, TypedInput | None],
    at: Sequence[str | int] = ("inputs",),
) -> bytes:
    """A file's bytes with some inputs changed, and all else as it was.

    `changes` holds each input's whole new value, or None to remove it. `at` leads to the inputs.

    Where a job declares an input in the long form, text is its `value` and the other keys stay.
    Raises CalcError if the file has a YAML fault, or if anything else in it would change.
    """
    if not changes:
        return data
    for key, value in changes.items():
        if value is not None and (reason := _why_unfit({key: value}, len(at))):
            raise file_error(f"{UNPRINTABLE.sub(' ', key)}: {reason}", name)
    route, old = tuple(at), _tree(data, name)
    new = _with_changes(old, route, changes, name)
    if new == old:
        return data
    encoding = encoding_of(data, name)
    draft = Draft(data.decode(encoding))
    outline = YamlOutline(draft.seen)
    steps = list(differences(outline, (), old, new))
    # A file that marks no encoding can be taken for another once it holds new characters.
    for repertoire in (encoding, "ascii"):
        try:
            changed = edited(draft, outline, steps, _speller(outline, repertoire))
            result = changed.stored.encode(encoding)
            found = _tree(result, name)
        except (CalcError, yaml.YAMLError):
            continue
        if _settled(found, route) == _settled(new, route):
            return within_limit(result, name)
    otherwise = (None, "the inputs cannot be written here without changing something else.")
    line, reason = next(obstacles(outline, old, new), otherwise)
    raise file_error(f"{reason} Make this change in a text editor.", name, line)


def _tree(data: bytes, name: str) -> Any:
    document = read_yaml(decode(data, name))
    if document.problems:
        raise FileError(document.problems)
    return plain(document.root)


def _why_unfit(value: object, depth: int) -> str:
    if isinstance(value, str):
        found = UNPRINTABLE.search(value)
        what = "a tab" if found and found[0] == "\t" else "a control character"
        return f"this text has {what}, which a job cannot hold. Type it again." if found else ""
    if depth >= MAX_DEPTH:
        return f"this is nested more than {MAX_DEPTH} levels deep."
    if isinstance(value, dict):
        if unfit := [key for key in value if key in ("", "<<") or not isinstance(key, str)]:
            return f"'{unfit[0]}' cannot be a name."
        value = [*value, *value.values()]
    if not isinstance(value, list):
        return "a value must be text, a list or a group."
    return next(filter(None, (_why_unfit(each, depth + 1) for each in value)), "")


def _with_changes(tree: Any, route: InputPath, changes: Mapping[str, Any], name: str) -> Any:
    if not isinstance(tree, dict):
        raise file_error("this file is not a job or a project.", name)
    declares = route == ("inputs",) and "steps" in tree and "method" not in tree

    def changed(node: Any, depth: int) -> Any:
        if depth == len(route) and (node is None or isinstance(node, dict)):
            return _changed_inputs(node, changes, declares)
        key = route[depth] if depth < len(route) else None
        if isinstance(node, list) and isinstance(key, int) and 0 <= key < len(node):
            return [*node[:key], changed(node[key], depth + 1), *node[key + 1 :]]
        is_entry = key == "inputs" and route[depth - 2 : depth - 1] == ("sheets",)
        if isinstance(node, str) and is_entry:
            inputs = changed(None, depth + 1)
            return {"job": node, "inputs": inputs} if inputs else node
        if isinstance(node, dict) and isinstance(key, str):
            value = changed(node.get(key), depth + 1)
            return node if value == node.get(key) else _with_key(node, key, value)
        where = ".".join(map(str, route))
        raise file_error(
            f"{where} must be lines of 'name: value', with a space after each colon.", name
        )

    return changed(tree, 0)


def _with_key(group: dict[str, Any], key: str, value: Any) -> dict[str, Any]:
    """New inputs go above the steps that use them."""
    pairs = list(group.items())
    pairs.insert(list(group).index("steps") if "steps" in group else len(pairs), (key, value))
    return {**group, key: value} if key in group else dict(pairs)


def _changed_inputs(old: dict[str, Any] | None, changes: Mapping[str, Any], declares: bool) -> Any:
    inputs = dict(old or {})
    for typed, value in changes.items():
        alike = (key for key in inputs if canonical_name(key) == canonical_name(typed))
        key = typed if typed in inputs else next(alike, typed)
        if declares and isinstance(inputs.get(key), dict):
            value = _declared(inputs[key], value)
        if value is None:
            inputs.pop(key, None)
        else:
            inputs[key] = value
    return old if inputs == (old or {}) else inputs or None


def _declared(old: dict[str, Any], value: Any) -> Any:
    """Only the value or the link changes, unless a whole new declaration is given."""
    is_link = isinstance(value, dict) and value.keys() == {"from"}
    if isinstance(value, dict) and not is_link:
        return value
    given = {} if value is None else value if is_link and "value" not in old else {"value": value}
    return {**given, **{k: v for k, v in old.items() if k not in ("value", "from")}} or None


def _settled(tree: Any, route: InputPath) -> Any:
    """With `inputs: {}` and a bare `inputs:` made the same."""
    if not route:
        return tree or None
    with suppress(LookupError, TypeError, AttributeError):
        tree = tree.copy()
        tree[route[0]] = _settled(tree[route[0]], route[1:])
    return tree


def _speller(outline: YamlOutline, encoding: str) -> Speller:
    root = outline.root
    nested = (entry.value for entry in root.entries if entry.value.is_block)
    depths = (outline.column(span.start) - outline.column(root.start) for span in nested)
    is_json = bool(root.style) and all(outline.text[each.start] == '"' for each in root.entries)
    return Speller(encoding, next(filter(None, depths), 2), is_json)
