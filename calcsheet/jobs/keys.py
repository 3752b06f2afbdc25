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


class Key(NamedTuple):
    holds: Holds
    required: bool = False
    choices: tuple[str, ...] = ()


Keys = dict[str, Key]

DIAGRAMS = {
    "loads": "Loads",
    "patterns": "Load patterns",
    "moment": "Bending moment",
    "shear": "Shear force",
    "deflection": "Deflection",
    "reactions": "Reactions",
}

_TEXT, _FORMULA = Key("text"), Key("formula")
_ROW = {"text": _TEXT, "ref": _TEXT}
_RESULT = {"unit": Key("unit"), **_ROW, "symbol": _TEXT, "stated": Key("quantity")}
_FROM_TABLE = {"table": Key("text", True), "key": Key("formula", True), "column": _TEXT}


def _step(kind: str, holds: Holds, others: Keys) -> tuple[str, Keys]:
    return kind, {kind: Key(holds, True), **others}


# A step's kind is the key that names it, which comes first here.
STEP_KEYS: dict[str, Keys] = dict(
    [
        _step(
            "calc",
            "assignment",
            {**_RESULT, "empirical": Key("named units"), "output": Key("flag")},
        ),
        _step("check", "condition", {"id": _TEXT, **_ROW, "utilisation": Key("flag")}),
        _step(
            "open_check",
            "text",
            {"id": Key("text", True), "needs": Key("text", True), "ref": _TEXT},
        ),
        _step("warn", "text", {"ref": _TEXT}),
        _step(
            "if",
            "condition",
            {"then": Key("steps"), "else": Key("steps"), **_ROW, "yes": _TEXT, "no": _TEXT},
        ),
        _step("heading", "text", {"level": Key("choice", choices=("1", "2", "3"))}),
        _step("text", "text", {"ref": _TEXT}),
        _step("assume", "text", {}),
        _step("not_checked", "text", {}),
        _step("reference", "text", {}),
        _step("image", "text", _ROW),
        _step("loads", "name", {"rows": Key("named formulas", True), **_RESULT}),
        _step(
            "lookup",
            "name",
            {**_FROM_TABLE, "rule": Key("choice", choices=get_args(TableRule)), **_RESULT},
        ),
        _step(
            "interpolate",
            "name",
            {**_FROM_TABLE, "rule": Key("choice", choices=("linear", "log")), **_RESULT},
        ),
        _step(
            "solve",
            "name",
            {"equation": Key("condition", True), "between": Key("formulas", True), **_RESULT},
        ),
        _step(
            "beam",
            "text",
            {
                "spans": Key("formulas", True),
                "permanent": Key("beam loads"),
                "variable": Key("beam loads"),
                "EI": _FORMULA,
                "results": Key("beam results"),
                "diagrams": Key("choices", choices=tuple(DIAGRAMS)),
                **_ROW,
            },
        ),
        _step("call", "text", {"as": Key("text", True), "inputs": Key("inputs"), "text": _TEXT}),
    ]
)

BEAM_LOAD_KEYS: Keys = {
    "load": Key("formula", True),
    "span": Key("count"),
    "at": _FORMULA,
    "start": _FORMULA,
    "end": _FORMULA,
}

BEAM_RESULT_KEYS: Keys = {
    "effect": Key("choice", True, get_args(Effect)),
    "span": Key("count"),
    "support": Key("count"),
    "at": _FORMULA,
    **_RESULT,
}

INPUT_KEYS: Keys = {
    "value": _TEXT,
    "from": _TEXT,
    "unit": Key("unit"),
    **_ROW,
    "symbol": _TEXT,
    "choices": Key("texts"),
    "plausible": Key("texts"),
    "min": Key("quantity"),
    "max": Key("quantity"),
}

TABLE_KEYS: Keys = {"rows": Key("rows", True), "columns": Key("texts"), **_ROW}
