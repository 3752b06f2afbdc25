"""What a method declares its inputs with."""

from calcsheet.inputs.declarations import (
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

__all__ = [
    "Choice", "Count", "Flag", "Group", "Input", "Quantity", "Rule", "Series", "When", "Words",
]  # fmt: skip
