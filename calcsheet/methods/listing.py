"""A method's inputs in words, for `calcsheet methods` and the docs."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from calcsheet.inputs.declarations import Declaration, Group, Quantity, Series, Single
from calcsheet.inputs.values import takes
from calcsheet.methods.method import Method


class InputRow(NamedTuple):
    """One line of the table of a method's inputs."""

    name: str
    meaning: str
    takes: str
    default: str
    usual: str


def input_rows(method: Method) -> list[InputRow]:
    """A row for each input. Nested names read `rib.h` and `layers[].load`."""
    return list(_rows(method.inputs, ""))


def _rows(inputs: Iterable[Declaration], prefix: str) -> Iterator[InputRow]:
    for declared in inputs:
        name = prefix + declared.name
        default = "required" if declared.required else "optional"
        if isinstance(declared, Single) and declared.default is not None:
            default = declared.default
        meaning = declared.meaning + (f" (when {declared.when})" if declared.when else "")
        inner = declared
        suffix = ""
        while isinstance(inner, Series):
            inner, suffix = inner.item, suffix + "[]"
        usual = " to ".join(inner.plausible or ()) if isinstance(inner, Quantity) else ""
        yield InputRow(name, meaning, takes(declared, before_unit=""), default, usual)
        if isinstance(inner, Group):
            yield from _rows(inner.inputs, f"{name}{suffix}.")
