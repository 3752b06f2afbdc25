"""What the audit can learn of a Python sheet's source without running it again."""

import ast
from collections import defaultdict
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path

from calcsheet.archive.script_files import nodes_in, text_of
from calcsheet.errors import Problem
from calcsheet.jobs.evidence import Evidence, Location, Typed
from calcsheet.trace.document import SheetTrace
from calcsheet.trace.steps import AnyCheck, BeamModel, Named


def named_calls(path: Path) -> dict[str, ast.Call]:
    """Calls such as s.calc("M", ...), by name. A name that stands twice has no sure place."""
    calls = defaultdict(list)
    with suppress(OSError):
        for call in (it for it in nodes_in(path.read_bytes()) if isinstance(it, ast.Call)):
            if isinstance(call.func, ast.Attribute) and call.args:
                calls[text_of(call.args[0])].append(call)
    return {name: found[0] for name, found in calls.items() if name and len(found) == 1}


def script_evidence(
    sheet: SheetTrace,
    path: Path,
    calls: dict[str, ast.Call],
    parts: Mapping[str, Sequence[Problem]],
) -> Evidence:
    """Where the sheet's steps were typed. `parts` has the warnings of each `Sheet.call`."""
    evidence = Evidence(str(path), warnings=[it for part in parts.values() for it in part])
    not_own = tuple(f"{scope}." for scope in parts)
    for step in sheet.steps:
        if not isinstance(step, Named | AnyCheck | BeamModel):
            continue
        name = step.id if isinstance(step, AnyCheck) else step.name
        if name.startswith(not_own):
            continue
        evidence.own.add(name)
        call = calls.get(name.rpartition(".")[2])
        if call is None:
            continue
        place = evidence.places[name] = Location(str(path), call.lineno, call.col_offset + 1)
        if isinstance(call.func, ast.Attribute) and call.func.attr in ("input", "calc", "loads"):
            at = 1 if call.func.attr == "input" else 2
            keywords = [each.value for each in call.keywords if each.arg in ("value", "unit")]
            if typed := next(filter(None, map(text_of, [*call.args[at : at + 1], *keywords])), ""):
                evidence.typed.append(Typed(name, typed, place))
    return evidence
