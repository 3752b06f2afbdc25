"""The JSON Schema that gives editors completion and early warnings in job and project files."""

from collections.abc import Iterable
from typing import Any

from calcsheet.inputs.declarations import Declaration, by_name
from calcsheet.inputs.values import takes
from calcsheet.jobs.plan import keys
from calcsheet.jobs.plan.loader import KEYS
from calcsheet.jobs.plan.report_options import PAPERS
from calcsheet.jobs.projects.reading import ENTRY_KEYS, PROJECT_KEYS
from calcsheet.jobs.schedules.settings import KEYS as SCHEDULE_KEYS
from calcsheet.methods import Choice, Group, Series
from calcsheet.methods.registry import find_method, usable_methods
from calcsheet.trace.document import Project, Revision

Schema = dict[str, Any]

# An editor types `12` as a number and `no` as a flag; calcsheet reads all three as text.
_SCALAR: Schema = {"type": ["string", "number", "boolean"]}
_GROUPS = {
    "input": keys.INPUT_KEYS,
    "table": keys.TABLE_KEYS,
    "beam_load": keys.BEAM_LOAD_KEYS,
    "beam_result": keys.BEAM_RESULT_KEYS,
}


def job_schema() -> Schema:
    """The schema, with the inputs of every installed method."""
    own_sheet = {
        "if": {"required": ["steps"]},
        "then": {"properties": {"inputs": _named(_scalar_or("input"))}},
    }
    project = {
        "if": {"required": ["sheets"]},
        "then": {"propertyNames": {"enum": list(PROJECT_KEYS)}},
        "else": {"propertyNames": {"enum": list(KEYS)}},
    }
    groups = {name: _keys(group) for name, group in _GROUPS.items()}
    groups["input"]["properties"]["value"] = _scalar_or("link")
    link = _object({"from": {**_SCALAR, "description": "SHEET.NAME, such as S1.V_d"}}, ["from"])
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "calcsheet job or project",
        **_object(_top_level()),
        "allOf": [project, own_sheet, *map(_method, usable_methods())],
        "definitions": {"step": _step(), "link": link, **groups},
    }


def _top_level() -> Schema:
    def text(description: str, examples: Iterable[str] = ()) -> Schema:
        listed = list(examples)
        return {**_SCALAR, "description": description, **({"examples": listed} if listed else {})}

    return {
        "id": text("The sheet's number or mark"),
        "title": text("The sheet's title"),
        "method": text("A built-in method, or another job file", usable_methods()),
        "inputs": {"type": "object", "description": "Each input with its unit, or a formula"},
        "steps": {**_list(_defined("step")), "description": "Your own calculation, in order"},
        "tables": {**_named(_defined("table")), "description": "Tables for look-ups"},
        "stated": {**_named(_SCALAR), "description": "Somebody's own results, for the audit"},
        "verified_elsewhere": {**_named(_SCALAR), "description": "Who has made an open check"},
        "project": _object(dict.fromkeys(Project.__struct_fields__, _SCALAR)),
        "revisions": _list(_object(dict.fromkeys(Revision.__struct_fields__, _SCALAR))),
        "paper": {"enum": list(PAPERS)},
        "layout": text("The page layout", ("pad", "textbook", "office")),
        "units": {"enum": ["si", "us"]},
        "templates": text("A folder of your own templates"),
        "sources": {"enum": [True, False, "true", "false"]},
        "decimal": {"enum": ["comma", "point"]},
        "format": {"enum": [1, "1"]},
        "schedule": {"anyOf": [text("A CSV or XLSX file of members"), _schedule()]},
        "sheets": {**_sheets(), "description": "A project's jobs, attachments and sections"},
        "basis": text("A project's design basis: Markdown, or a .md file"),
        "references": _list(_SCALAR),
    }


def _schedule() -> Schema:
    show = {"anyOf": [{**_SCALAR, "examples": ["governing", "all"]}, _list(_SCALAR)]}
    names = {"anyOf": [_SCALAR, _list(_SCALAR)]}
    shapes = {"show": show, "results": names, "ignore": names}
    return _object({key: shapes.get(key, _SCALAR) for key in SCHEDULE_KEYS}, ["file"])


def _sheets() -> Schema:
    def entry(kind: str, **shapes: Schema) -> Schema:
        return _object({key: shapes.get(key, _SCALAR) for key in ENTRY_KEYS[kind]}, [kind])

    entries = [_SCALAR, entry("job", inputs={"type": "object"}), entry("attach")]
    return _list({"anyOf": [*entries, entry("section", sheets=_list({"anyOf": entries}))]})


def _object(properties: Schema, required: Iterable[str] = ()) -> Schema:
    schema = {"type": "object", "properties": properties, "additionalProperties": False}
    return {**schema, "required": needed} if (needed := list(required)) else schema


def _list(item: Schema) -> Schema:
    return {"type": "array", "items": item}


def _named(item: Schema) -> Schema:
    return {"type": "object", "additionalProperties": item}


def _defined(name: str) -> Schema:
    return {"$ref": f"#/definitions/{name}"}


def _scalar_or(name: str) -> Schema:
    return {"anyOf": [_SCALAR, _defined(name)]}


def _one_of(choices: Iterable[str]) -> Schema:
    words = list(choices)
    return {"enum": [*words, *(int(word) for word in words if word.isdecimal())]}


def _step() -> Schema:
    short = {"type": "string", "pattern": "=", "description": "name = formula -> unit"}
    return {"anyOf": [short, *map(_keys, keys.STEP_KEYS.values())]}


def _keys(group: keys.Keys) -> Schema:
    required = (name for name, key in group.items() if key.required)
    return _object({name: _held(key) for name, key in group.items()}, required)


def _held(key: keys.KeySpec) -> Schema:
    shapes: dict[keys.Holds, Schema] = {
        "choice": _one_of(key.choices),
        "choices": _list(_one_of(key.choices)),
        "texts": _list(_SCALAR),
        "formulas": _list(_SCALAR),
        "named formulas": _named(_SCALAR),
        "named units": _named(_SCALAR),
        "steps": _list(_defined("step")),
        "beam loads": _list(_scalar_or("beam_load")),
        "beam results": _named(_scalar_or("beam_result")),
        "inputs": {"type": "object"},
        "rows": {"type": "object"},
    }
    return shapes.get(key.holds, {**_SCALAR, "description": key.holds.capitalize()})


def _method(name: str) -> Schema:
    return {
        "if": {"required": ["method"], "properties": {"method": {"const": name}}},
        "then": {"properties": {"inputs": _inputs(find_method(name).inputs)}},
    }


def _inputs(declared: Iterable[Declaration]) -> Schema:
    """None is required here, since that depends on other inputs. `check` says what is missing."""
    forms = {name: list(map(_input, each)) for name, each in by_name(declared).items()}
    return _object({name: {"anyOf": f} if f[1:] else f[0] for name, f in forms.items()})


def _input(declared: Declaration) -> Schema:
    if isinstance(declared, Group):
        return {**_inputs(declared.inputs), "description": declared.meaning}
    if isinstance(declared, Series):
        return {**_list(_input(declared.item)), "description": declared.meaning}
    choices = {"examples": list(declared.choices)} if isinstance(declared, Choice) else {}
    shapes = [{**_SCALAR, **choices}, _defined("link")]
    return {"anyOf": shapes, "description": f"{declared.meaning}: {takes(declared)}"}
