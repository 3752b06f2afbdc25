"""Runs a method on plain inputs."""

from pathlib import Path

import pytest
import yaml

from calcsheet.inputs.entries import InputsError
from calcsheet.methods.method import read_inputs
from calcsheet.methods.registry import find_method
from calcsheet.quantities import parse_unit
from calcsheet.review.findings import NumberStyle
from calcsheet.trace.recording.tracer import Tracer
from calcsheet.trace.replay import replay
from calcsheet.trace.steps import result_of
from tests.support.direct import run_method

ROOT = Path(__file__).resolve().parents[2]


def read_yaml(path):
    """Every leaf stays text, as in a job."""
    return yaml.load(path.read_text(encoding="utf-8"), yaml.BaseLoader)


def example_inputs(name, /, **changes):
    """The inputs of an example job. A change to None removes that input."""
    inputs = read_yaml(ROOT / "examples" / f"{name}.yaml")["inputs"] | changes
    return {key: value for key, value in inputs.items() if value is not None}


def run(method, inputs, verified_elsewhere=()):
    """The recorded sheet, which must replay without a fault."""
    method = find_method(method) if isinstance(method, str) else method
    tracer = Tracer(method.title, method=method.name)
    tracer.ledger.elsewhere.update(verified_elsewhere)
    run_method(method, inputs, tracer)
    sheet = tracer.record()
    assert replay(sheet) == []
    return sheet


def faults(method, inputs):
    """The messages of inputs that must be refused, by path."""
    with pytest.raises(InputsError) as caught:
        read_inputs(find_method(method) if isinstance(method, str) else method, inputs)
    return {fault.path: fault.message for fault in caught.value.faults}


def number(sheet, name, unit=""):
    value, wanted = sheet.values[name], parse_unit(unit)
    assert value.unit.dimension == wanted.dimension
    return value.si / wanted.factor


def verdicts(sheet):
    """Each check's result: pass, fail, open or elsewhere."""
    return {check.id: result_of(check).lower() for check in sheet.checks}


def warnings(sheet):
    return [NumberStyle().sentence(warning.parts, sheet.values) for warning in sheet.warnings]
