"""A method's name and its inputs as typed go in; the steps of a whole design sheet come out."""

from calcsheet.inputs.entries import Fault, Inputs, InputsError
from calcsheet.methods.given import Given
from calcsheet.methods.inputs import (
    Choice,
    Count,
    Flag,
    Group,
    Input,
    Quantity,
    Rule,
    Series,
    When,
    Words,
)
from calcsheet.methods.listing import InputRow, input_rows
from calcsheet.methods.method import Method, implausible, read_inputs, run_method
from calcsheet.methods.registry import find_method, method_names

__all__ = [
    "Choice", "Count", "Fault", "Flag", "Given", "Group", "Input", "InputRow", "Inputs",
    "InputsError", "Method", "Quantity", "Rule", "Series", "When", "Words", "find_method",
    "implausible", "input_rows", "method_names", "read_inputs", "run_method",
]  # fmt: skip
