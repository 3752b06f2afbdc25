"""The stored format. The sample is frozen: never regenerate it; add a new one beside it."""

import json
import math
from pathlib import Path

import pytest

from calcsheet import CalcError
from calcsheet.trace.document import from_json, to_json
from calcsheet.trace.replay import replay

SAMPLE = (Path(__file__).parents[1] / "samples" / "trace-format-1.json").read_bytes()
KINDS = "input option calc loads check decision beam beam_result heading text note table figure"


def test_the_frozen_sample_loads_whole_and_replays_clean():
    trace, raw = from_json(SAMPLE), json.loads(SAMPLE)
    assert {step["kind"] for step in raw["sheets"][0]["steps"]} == set(KINDS.split())
    assert {**json.loads(to_json(trace)), "format": 1} == raw
    assert replay(trace.sheets[0]) == []
    assert (trace.status, trace.sheets[0].governing.id) == ("fail", "rib.cover")


def test_the_frozen_sample_of_format_2_loads_whole():
    stored = (Path(__file__).parents[1] / "samples" / "trace-format-2.json").read_bytes()
    trace = from_json(stored)
    assert to_json(trace) == stored
    (sheet,) = trace.sheets
    assert replay(sheet) == []
    assert (trace.verdict, sheet.governing.id, len(sheet.warnings)) == (
        "INCOMPLETE",
        "rib.shear",
        1,
    )


@pytest.mark.parametrize(
    ("name", "path", "new", "blamed"),
    [
        ("L", "value.number", 4.001, "M"),
        ("M", "value.number", 1.0, "M"),
        ("M", "value.unit", "kN/m", "M"),
        ("M", "expr.op", "mul", "M"),
        ("bending", "comparison.relations", ["unknown"], "bending"),
        ("M", "expr.op", "unknown", "M"),
        ("M", "expr.args", [], "M"),
        ("M", "expr.args.1", {"kind": "name", "name": "absent"}, "M"),
        ("M", "name", "L", "L"),
        ("g", "value.number", 1.0, "g"),
        ("g", "rows.0.term.value.number", 1.0, "g"),
        ("k", "table.rows.0.1.number", 9.0, "k"),
        ("rib.cover", "comparison.holds", True, "rib.cover"),
        ("bending", "comparison.relations", ["ge"], "bending"),
        ("bending", "comparison.relations", [], "bending"),
        ("bending", "comparison.sides.0.value.number", 1.0, "bending"),
        ("bending", "utilisation", 0.1, "bending"),
        ("decision", "answer", False, "step"),
        ("b", "spans.0.value.number", 5.0, "b"),
        ("M_sag", "value.number", 1.0, "M_sag"),
        ("M_sag", "query.effect", "hogging", "M_sag"),
        ("M_sag", "position.number", 0.5, "M_sag"),
        ("M_sag", "loaded", [2], "M_sag"),
    ],
)
def test_replay_finds_tampering(name, path, new, blamed):
    raw = json.loads(SAMPLE)
    steps = raw["sheets"][0]["steps"]
    item = next(step for step in steps if name in (step.get("name"), step.get("id"), step["kind"]))
    *parents, last = (int(key) if key.isdigit() else key for key in path.split("."))
    for key in parents:
        item = item[key]
    item[last] = new
    faults = replay(from_json(json.dumps(raw).encode()).sheets[0])
    assert blamed in [fault.split()[0].rstrip(":") for fault in faults]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        (b'"format": 1', b'"format": 99', "newer"),
        (b'"format": 1', b'"other": 1', "not a calcsheet trace"),
        (b'"factor": 1000.0', b'"factor": 100.0', "wrongly"),
        (b'"unit":"m"', b'"unit":5', "table of units"),
        (b'"unit":"m"', b'"unit":"yd"', "table of units"),
        (b'"kind":"calc"', b'"kind":"calc","extra":1', "extra"),
        (b'"kind":"note"', b'"kind":"unknown"', "unknown"),
        (b"Sample", b"\xff", "not a valid"),
        (b"]", b"", "not a valid"),
    ],
)
def test_damaged_traces_are_refused(old, new, words):
    with pytest.raises(CalcError, match=words):
        from_json(SAMPLE.replace(old, new))


def stepped(whole):
    return lambda x, step=1: whole(round(x / step, 9)) * step


# Written from docs/trace-format.md, with nothing of calcsheet's.
OPERATIONS = {
    "pi": lambda: math.pi, "add": lambda *x: sum(x), "sub": lambda a, b: a - b,
    "mul": lambda a, b: a * b, "div": lambda a, b: a / b, "pow": math.pow, "neg": lambda a: -a,
    "abs": abs, "root": lambda a, n: a ** (1 / n), "min": min, "max": max, "ln": math.log,
    "ceil": stepped(math.ceil), "floor": stepped(math.floor),
    "round": stepped(lambda x: math.copysign(math.floor(abs(x) + 0.5), x)),
    **{op: getattr(math, op) for op in
       ("sqrt", "sin", "cos", "tan", "asin", "acos", "atan", "exp", "log10")},
}  # fmt: skip


def test_the_standard_library_can_redo_the_arithmetic():
    raw, values, used = json.loads(SAMPLE), {}, set()

    def si(number, unit):
        return number * raw["units"][unit]["factor"] + raw["units"][unit]["offset"]

    def redo(node):
        used.add(node.get("op", node["kind"]))
        match node["kind"]:
            case "literal":
                return si(**node["value"])
            case "name":
                return values[node["name"]]
            case "operation":
                return OPERATIONS[node["op"]](*map(redo, node.get("args", [])))
            case "number_in":
                unit = raw["units"][node["unit"]]
                return (redo(node["arg"]) - unit["offset"]) / unit["factor"]
        return si(redo(node["arg"]), node["unit"])

    for step in raw["sheets"][0]["steps"]:
        if "value" in step:
            values[step["name"]] = si(**step["value"])
        if step["kind"] == "calc":
            assert math.isclose(redo(step["expr"]), values[step["name"]]), step["name"]
        elif step["kind"] == "loads":
            total = sum(redo(row["term"]["expr"]) for row in step["rows"])
            assert math.isclose(total, values[step["name"]])
    assert used == {*OPERATIONS, "literal", "name", "number_in", "empirical"}
