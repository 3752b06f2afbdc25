"""Reads tests/validation/METHOD.yaml, a list of cases, and sets our values beside theirs.

    - title: The worked example
      example: composite-slab        # optional: start from this example job's inputs
      inputs: {L: 3 m}               # all the inputs, or the changes to the example's
      without: [deflection_pattern]  # optional: the example's inputs to leave out
      status: pass
      verdicts: {bending: pass}       # pass, fail or open
      expect:                        # a group for each origin and tolerance
        - origin: Crisinel, §6.2 a   # publication and place, or the separate arithmetic
          tolerance: rounding        # half a unit of the last digit written, or such as 0.2 %
          why: Printed to three figures.
          values: {M_d: 11.8 kNm/m}
          utilisations: {bending: 0.355}

A case that must be refused has `refused: {INPUT: part of the message}` in place of its results.
After a change, run `python tools/validation_tables.py METHOD`.
"""

import decimal
from typing import Any, Literal, NamedTuple

import msgspec

from calcsheet.quantities import read_quantity
from tests.support.methods import ROOT, example_inputs, number, read_yaml

FOLDER = ROOT / "tests" / "validation"


class Expectation(msgspec.Struct, forbid_unknown_fields=True):
    origin: str
    tolerance: str
    why: str
    values: dict[str, str] = {}
    utilisations: dict[str, str] = {}


class Case(msgspec.Struct, forbid_unknown_fields=True):
    title: str
    example: str = ""
    inputs: dict[str, Any] = {}
    without: list[str] = []
    status: Literal["pass", "fail", "unchecked", ""] = ""
    verdicts: dict[str, Literal["pass", "fail", "open"]] = {}
    expect: list[Expectation] = []
    refused: dict[str, str] = {}

    def __post_init__(self):
        if bool(self.refused) == bool(self.status) or (self.refused and self.expect):
            raise ValueError("a case has either a `status` with its results, or `refused`")

    @property
    def all_inputs(self):
        changes = self.inputs | dict.fromkeys(self.without)
        return example_inputs(self.example, **changes) if self.example else self.inputs


class Compared(NamedTuple):
    """The numbers are in the unit that the expected value was written in."""

    name: str
    written: str
    unit: str
    expected: float
    ours: float
    allowed: float

    @property
    def agrees(self):
        return abs(self.ours - self.expected) <= self.allowed * (1 + 1e-9)


def read_cases(method):
    return msgspec.convert(read_yaml(FOLDER / f"{method}.yaml"), list[Case])


def compare(sheet, expectation):
    def row(name, written, ours):
        digits, _, unit = written.partition(" ")
        allowed = _allowed(digits, expectation.tolerance)
        return Compared(name, written, unit, float(digits), ours(unit), allowed)

    ratios = {check.id: check.utilisation for check in sheet.checks}
    return [
        row(name, written, lambda unit, name=name: number(sheet, name, unit))
        for name, written in expectation.values.items()
    ] + [
        row(f"utilisation of {id}", written, lambda _, id=id: ratios[id])
        for id, written in expectation.utilisations.items()
    ]


def _allowed(digits, tolerance):
    if tolerance == "rounding":
        return 0.5 * 10.0 ** decimal.Decimal(digits).as_tuple().exponent
    if not tolerance.endswith("%"):
        raise ValueError(f"a tolerance is `rounding` or a percentage, not '{tolerance}'")
    return abs(float(digits)) * read_quantity(tolerance).si
