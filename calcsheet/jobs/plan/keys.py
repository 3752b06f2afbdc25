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

_TEXT, _FORMULA = KeySpec("text"), KeySpec("formula")
_ROW = {"text": _TEXT, "ref": _TEXT}
_RESULT = {"unit": KeySpec("unit"), **_ROW, "symbol": _TEXT, "stated": KeySpec("quantity")}
_FROM_TABLE = {"table": KeySpec("text", True), "key": KeySpec("formula", True), "column": _TEXT}


def _step(kind: str, holds: Holds, others: Keys) -> tuple[str, Keys]:
    return kind, {kind: KeySpec(holds, True), **others}


# A step's kind is the key that names it, which comes first here.
STEP_KEYS: dict[str, Keys] = dict(
    [
        _step(
            "calc",
            "assignment",
            {**_RESULT, "empirical": KeySpec("named units"), "output": KeySpec("flag")},
        ),
        _step("check", "condition", {"id": _TEXT, **_ROW, "utilisation": KeySpec("flag")}),
        _step(
            "open_check",
            "text",
            {"id": KeySpec("text", True), "needs": KeySpec("text", True), "ref": _TEXT},
        ),
        _step("warn", "text", {"ref": _TEXT}),
        _step(
            "if",
            "condition",
            {"then": KeySpec("steps"), "else": KeySpec("steps"), **_ROW, "yes": _TEXT, "no": _TEXT},
        ),
        _step("heading", "text", {"level": KeySpec("choice", choices=("1", "2", "3"))}),
        _step("text", "text", {"ref": _TEXT}),
        _step("assume", "text", {}),
        _step("not_checked", "text", {}),
        _step("reference", "text", {}),
        _step("image", "text", _ROW),
        _step("loads", "name", {"rows": KeySpec("named formulas", True), **_RESULT}),
        _step(
            "lookup",
            "name",
            {**_FROM_TABLE, "rule": KeySpec("choice", choices=get_args(TableRule)), **_RESULT},
        ),
        _step(
            "interpolate",
            "name",
            {**_FROM_TABLE, "rule": KeySpec("choice", choices=("linear", "log")), **_RESULT},
        ),
        _step(
            "solve",
            "name",
            {
                "equation": KeySpec("condition", True),
                "between": KeySpec("formulas", True),
                **_RESULT,
            },
        ),
        _step(
            "beam",
            "text",
            {
                "spans": KeySpec("formulas", True),
                "permanent": KeySpec("beam loads"),
                "variable": KeySpec("beam loads"),
                "EI": _FORMULA,
                "results": KeySpec("beam results"),
                "diagrams": KeySpec("choices", choices=tuple(DIAGRAMS)),
                **_ROW,
            },
        ),
        _step(
            "call",
            "text",
            {"as": KeySpec("text", True), "inputs": KeySpec("inputs"), "text": _TEXT},
        ),
    ]
)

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
