"""What a method declares its inputs with."""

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
from calcsheet.inputs.declarations import Declaration as Input

__all__ = [
    "Choice", "Count", "Flag", "Group", "Input", "Quantity", "Rule", "Series", "When", "Words",
]  # fmt: skip
