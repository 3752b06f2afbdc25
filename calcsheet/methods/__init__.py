"""The kit for writing a design method: declare its inputs, and write its calculation.

`__all__` is what a plug-in may use. The other names here serve calcsheet's own packages.
"""

from calcsheet.inputs.entries import Fault as Fault
from calcsheet.inputs.entries import Inputs as Inputs
from calcsheet.inputs.entries import InputsError as InputsError
from calcsheet.methods.given import Given
from calcsheet.methods.inputs import Choice, Count, Flag, Group, Quantity, Rule, Series, When, Words
from calcsheet.methods.inputs import Input as Input
from calcsheet.methods.listing import InputRow as InputRow
from calcsheet.methods.listing import input_rows as input_rows
from calcsheet.methods.method import Method
from calcsheet.methods.method import implausible as implausible
from calcsheet.methods.method import read_inputs as read_inputs
from calcsheet.methods.method import run_method as run_method
from calcsheet.methods.registry import find_method as find_method
from calcsheet.methods.registry import method_names as method_names
from calcsheet.methods.rules import less_than, needed_with, one_of
from calcsheet.trace.tracer import Tracer

__all__ = [
    "Choice", "Count", "Flag", "Given", "Group", "Method", "Quantity", "Rule", "Series", "Tracer",
    "When", "Words", "less_than", "needed_with", "one_of",
]  # fmt: skip
