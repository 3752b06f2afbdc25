"""Tries a method's defaults, ranges and warning levels, which a test writes out for itself."""

from typing import NamedTuple

import pytest

from calcsheet.inputs.entries import InputsError
from calcsheet.methods.method import read_inputs
from calcsheet.methods.registry import find_method
from tests.support.methods import number, run, warnings


class Declared(NamedTuple):
    """`path` is dotted within groups. A count has `whole`, so that it is stepped by one."""

    path: str
    unit: str = ""
    default: float | None = None
    at_least: float | None = None
    at_most: float | None = None
    warn_below: float | None = None
    warn_above: float | None = None
    whole: bool = False


def hold(method, inputs, row):
    """`inputs` is a job that uses the input, and that no rule refuses at its limits."""

    def job(value):
        text = None if value is None else f"{value:.12g} {row.unit}".strip()
        return _with(inputs, row.path.split("."), text)

    def sides(limit, way):
        return job(limit), job(limit + way * (1 if row.whole else abs(limit) / 1000 or 0.001))

    if row.default is not None:
        assert number(run(method, job(None)), row.path, row.unit) == pytest.approx(row.default)
    for limit, way in ((row.at_least, -1), (row.at_most, 1)):
        if limit is not None:
            assert [_is_refused(method, one, row.path) for one in sides(limit, way)] == [0, 1]
    for limit, way in ((row.warn_below, -1), (row.warn_above, 1)):
        if limit is not None:
            at, past = (len(warnings(run(method, one))) for one in sides(limit, way))
            assert past == at + 1


def _with(inputs, path, text):
    key, *rest = path
    value = _with(inputs.get(key, {}), rest, text) if rest else text
    return {name: one for name, one in (inputs | {key: value}).items() if one is not None}


def _is_refused(method, inputs, path):
    try:
        read_inputs(find_method(method), inputs)
    except InputsError as error:
        return any(".".join(map(str, fault.path)) == path for fault in error.faults)
    return False
