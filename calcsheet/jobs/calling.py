"""Runs a method or a job file inside a sheet that is written in Python, as `call:` does."""

import json
from collections.abc import Mapping
from dataclasses import replace
from datetime import date
from pathlib import Path

from calcsheet.errors import CalcError, FileError, Problem
from calcsheet.jobs.run.arguments import KnownValue
from calcsheet.jobs.run.job import load_job
from calcsheet.jobs.source.files import Sources
from calcsheet.jobs.source.tree import Position
from calcsheet.quantities import Value
from calcsheet.trace.expr import Expr, to_value
from calcsheet.trace.nodes import Num
from calcsheet.trace.recording.drafts import sub_calculation
from calcsheet.trace.recording.tracer import Tracer


def given_value(given: object) -> Value | str:
    """One input as Python gives it: text, a flag, a number, a pint quantity or a recorded value."""
    if isinstance(given, bool | date):
        return str(given).lower()
    if given is None or (isinstance(given, str) and not given.strip()):
        raise CalcError("has no value. Give one, or leave it out.")
    if isinstance(given, Expr):
        return given.value
    return given if isinstance(given, str) else to_value(given)  # type: ignore[arg-type]


def named_inputs(inputs: object) -> Mapping[str, object]:
    """The `inputs` of a call from Python, once they are known to be a dictionary by name."""
    if not (isinstance(inputs, Mapping) and all(isinstance(name, str) for name in inputs)):
        raise CalcError('give the inputs as a dictionary, such as {"L": "3 m"}.')
    return inputs


def call_into(
    sheet: Tracer, target: str, name: str, prefix: str, text: str, inputs: Mapping[str, object]
) -> tuple[Problem, ...]:
    """Records `target` under the scope `name`, and returns its warnings. Any error raises."""
    # A job of one line that uses the target, so that it is found and checked as in any other.
    is_file = target.lower().endswith((".yaml", ".yml"))
    folder, used = (Path(target).parent, Path(target).name) if is_file else (Path(), target)
    path = folder / f"call {name}"
    line = f"method: {json.dumps(used, ensure_ascii=False)}".encode(errors="replace")
    job = load_job(path, Sources(path.parent, unsaved={path: line}))
    job.plan.stands_for = path.name
    given, problems = {}, []
    for key, each in inputs.items():
        try:
            given[key] = _argument(each)
        except CalcError as error:
            problems.append(error.about(key).problem(str(path)))
    with sub_calculation(sheet, name, text or f"{job.plan.title or target}: {name}", text or name):
        evidence = job.run(given, sheet, prefix).evidence

    def placed(problem: Problem) -> Problem:
        is_ours = problem.file == str(path)
        return replace(problem, file=path.name, line=None, column=None) if is_ours else problem

    if problems := problems + [failure.problem for failure in evidence.errors]:
        raise FileError(map(placed, problems))
    return tuple(map(placed, [*evidence.warnings, *evidence.doubts]))


def _argument(given: object) -> object:
    if isinstance(given, Mapping):
        return {key: _argument(each) for key, each in given.items()}
    if isinstance(given, list | tuple):
        return list(map(_argument, given))
    if isinstance(given, Expr) and not isinstance(given.node, Num):
        return KnownValue(Position(1, 1), "a formula", value=given.value, formula=given)
    return given_value(given)
