"""Writes a commented job for a method, from its declarations."""

import json
import re
import textwrap
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from calcsheet.inputs.declarations import Declaration, Leaf, Single
from calcsheet.inputs.entries import InputPath, InputsError
from calcsheet.jobs.source.decoding import SourceText
from calcsheet.jobs.source.tree import plain
from calcsheet.jobs.source.yaml_reader import read_yaml
from calcsheet.methods import Choice, Group, Method, Series
from calcsheet.methods.method import read_inputs

_TITLE_BLOCK = """
# id: S1
# project: {name: Office block, number: 2417, client: Client, location: Town, firm: Firm}
# revisions:
#   - {id: A, date: 2026-12-01, text: First issue, prepared: AA, checked: BB}
# paper: A4
"""


class _Line(NamedTuple):
    depth: int
    text: str
    note: str
    active: bool


class _Spot(NamedTuple):
    """Where an input stands in the job, and what decides whether it is given or is a comment."""

    path: InputPath
    active: bool
    chosen: dict[str, str]
    needed: set[InputPath]


def starter_job(method: Method) -> str:
    """An input that is optional and has no example is there as a comment."""
    needed: set[InputPath] = set()
    while True:
        text = _job(method, _members(method.inputs, _Spot((), True, {}, needed)))
        try:
            read_inputs(method, plain(read_yaml(SourceText("", text)).root)["inputs"])
            return text
        except InputsError as error:
            # A rule between inputs, such as "one of these", can ask for an optional one.
            more = {fault.path for fault in error.faults} - needed
            if not more:
                return text
            needed |= more


def _job(method: Method, lines: Iterable[_Line]) -> str:
    advice = "The values are an example: replace every one. Remove a leading # to set an input."
    head = [f"# {line}" for text in (method.summary, advice) for line in textwrap.wrap(text, 96)]
    head += [f"title: {_quoted(method.title)}", f"method: {method.name}", _TITLE_BLOCK, "inputs:"]
    rows = [("  " * line.depth + ("" if line.active else "# ") + line.text, line) for line in lines]
    width = max((len(text) for text, _ in rows), default=0)
    body = [f"{text:{width}}  # {line.note}" if line.note else text for text, line in rows]
    return "\n".join([*head, *body]) + "\n"


def _members(inputs: Iterable[Declaration], at: _Spot) -> Iterator[_Line]:
    path, active, chosen, needed = at._replace(chosen=dict(at.chosen))
    for declared in inputs:
        here = (*path, declared.name)
        applies = not declared.when or chosen.get(declared.when.name) in declared.when.choices
        in_example = isinstance(declared, Single | Group) and bool(declared.example)
        wanted = active and applies and (declared.required or in_example or here in needed)
        if isinstance(declared, Choice) and applies:
            chosen[declared.name] = _value(declared) if wanted else declared.default or ""
        yield from _lines(declared, f"{declared.name}:", _Spot(here, wanted, chosen, needed))


def _lines(declared: Declaration, lead: str, at: _Spot) -> Iterator[_Line]:
    path, active, _, needed = at
    if not isinstance(declared, Group | Series):
        text = f"{lead} {_quoted(_value(declared))}".rstrip()
        yield _Line(len(path), text, _note(declared), active)
        return
    yield _Line(len(path), lead, _note(declared), active)
    if isinstance(declared, Group):
        if not any(member.required for member in declared.inputs):
            # In YAML a group with nothing in it has no value.
            needed = needed | {(*path, member.name) for member in declared.inputs[:1]}
        yield from _members(declared.inputs, at._replace(needed=needed))
    else:
        for index in range(max(declared.at_least, 1)):
            yield from _lines(declared.item, "-", at._replace(path=(*path, index)))


def _value(declared: Leaf) -> str:
    first = declared.choices[0] if isinstance(declared, Choice) else ""
    return declared.example or declared.default or first


def _note(declared: Declaration) -> str:
    parts = [declared.meaning]
    if isinstance(declared, Choice):
        parts.append(f"one of {', '.join(declared.choices)}")
    if declared.when:
        parts.append(f"when {declared.when}")
    if isinstance(declared, Single) and declared.default is not None:
        parts.append(f"default {declared.default}")
    elif not declared.required:
        parts.append("optional")
    return "; ".join(parts)


def _quoted(text: str) -> str:
    is_plain = re.fullmatch(r"(-?\w[^:#\n]*)?", text)
    return text if is_plain else json.dumps(text, ensure_ascii=False)
