"""The keys of a job's own sheet: what each holds, and which are required."""

from typing import Literal, NamedTuple, get_args

from calcsheet.trace.steps import Effect, TableRule

Holds = Literal[
    "text",
    "name",  # one that the step defines
    "assignment",  # name = formula -> unit
    "formula",
    "condition",
    "unit",
    "quantity",
    "flag",
    "count",
    "choice",  # one of `choices`
    "choices",  # a list of `choices`
    "texts",  # a list
    "formulas",  # a list
    "named formulas",  # label: formula
    "named units",  # name: unit
    "steps",
    "beam loads",  # a list of formulas, or of BEAM_LOAD_KEYS
    "beam results",  # name: an effect, or BEAM_RESULT_KEYS
    "inputs",  # of a call
    "rows",  # of a table
]


class KeySpec(NamedTuple):
    """What one key holds, and whether it must be given."""

    holds: Holds
    required: bool = False
    choices: tuple[str, ...] = ()


Keys = dict[str, KeySpec]

DIAGRAMS = {
    "loads": "Loads",
    "patterns": "Load patterns",
    "moment": "Bending moment",
    "shear": "Shear force",
    "deflection": "Deflection",
    "reactions": "Reactions",
}

_TEXT, _FORMULA, _STEPS = KeySpec("text"), KeySpec("formula"), KeySpec("steps")
# These three must be given.
_GIVEN, _NAME, _CONDITION = KeySpec("text", True), KeySpec("name", True), KeySpec("condition", True)
_ROW = {"text": _TEXT, "ref": _TEXT}
_RESULT = {"unit": KeySpec("unit"), **_ROW, "symbol": _TEXT, "stated": KeySpec("quantity")}


def _from_table(*rules: str) -> Keys:
    where = {"table": _GIVEN, "key": KeySpec("formula", True), "column": _TEXT}
    return {**where, "rule": KeySpec("choice", choices=rules), **_RESULT}


# A step's kind is the key that names it, which comes first here.
STEP_KEYS: dict[str, Keys] = {
    "calc": {
        "calc": KeySpec("assignment", True),
        **_RESULT,
        "empirical": KeySpec("named units"),
        "output": KeySpec("flag"),
    },
    "check": {"check": _CONDITION, "id": _TEXT, **_ROW, "utilisation": KeySpec("flag")},
    "open_check": {"open_check": _GIVEN, "id": _GIVEN, "needs": _GIVEN, "ref": _TEXT},
    "warn": {"warn": _GIVEN, "ref": _TEXT},
    "if": {"if": _CONDITION, "then": _STEPS, "else": _STEPS, **_ROW, "yes": _TEXT, "no": _TEXT},
    "heading": {"heading": _GIVEN, "level": KeySpec("choice", choices=("1", "2", "3"))},
    "text": {"text": _GIVEN, "ref": _TEXT},
    "assume": {"assume": _GIVEN},
    "not_checked": {"not_checked": _GIVEN},
    "reference": {"reference": _GIVEN},
    "image": {"image": _GIVEN, **_ROW},
    "loads": {"loads": _NAME, "rows": KeySpec("named formulas", True), **_RESULT},
    "lookup": {"lookup": _NAME, **_from_table(*get_args(TableRule))},
    "interpolate": {"interpolate": _NAME, **_from_table("linear", "log")},
    "solve": {
        "solve": _NAME,
        "equation": _CONDITION,
        "between": KeySpec("formulas", True),
        **_RESULT,
    },
    "beam": {
        "beam": _GIVEN,
        "spans": KeySpec("formulas", True),
        "permanent": KeySpec("beam loads"),
        "variable": KeySpec("beam loads"),
        "EI": _FORMULA,
        "results": KeySpec("beam results"),
        "diagrams": KeySpec("choices", choices=tuple(DIAGRAMS)),
        **_ROW,
    },
    "call": {"call": _GIVEN, "as": _GIVEN, "inputs": KeySpec("inputs"), "text": _TEXT},
}

BEAM_LOAD_KEYS: Keys = {
    "load": KeySpec("formula", True),
    "span": KeySpec("count"),
    "at": _FORMULA,
    "start": _FORMULA,
    "end": _FORMULA,
}

BEAM_RESULT_KEYS: Keys = {
    "effect": KeySpec("choice", True, get_args(Effect)),
    "span": KeySpec("count"),
    "support": KeySpec("count"),
    "at": _FORMULA,
    **_RESULT,
}

INPUT_KEYS: Keys = {
    "value": _TEXT,
    "from": _TEXT,
    "unit": KeySpec("unit"),
    **_ROW,
    "symbol": _TEXT,
    "choices": KeySpec("texts"),
    "plausible": KeySpec("texts"),
    "min": KeySpec("quantity"),
    "max": KeySpec("quantity"),
}

TABLE_KEYS: Keys = {"rows": KeySpec("rows", True), "columns": KeySpec("texts"), **_ROW}
