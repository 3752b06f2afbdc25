"""The kit for writing a design method: declare its inputs, and write its calculation."""

from calcsheet.inputs.declarations import (
    Choice,
    Count,
    Flag,
    Group,
    Quantity,
    Rule,
    Series,
    When,
    Words,
)
from calcsheet.methods.given import Given
from calcsheet.methods.method import Method
from calcsheet.methods.rules import less_than, needed_with, one_of
from calcsheet.trace.recording.tracer import Tracer

__all__ = [
    "Choice", "Count", "Flag", "Given", "Group", "Method", "Quantity", "Rule", "Series", "Tracer",
    "When", "Words", "less_than", "needed_with", "one_of",
]  # fmt: skip
