"""A design method, and how it is run on its inputs."""

from collections.abc import Callable
from typing import Any

from msgspec import Struct

from calcsheet.inputs.declarations import Declaration, Group, Rule, Series
from calcsheet.inputs.entries import InputPath, Inputs, InputsError, spelt
from calcsheet.inputs.reading import InputReader
from calcsheet.methods.given import Given
from calcsheet.quantities import Value
from calcsheet.quantities.numerals import DecimalMark
from calcsheet.trace.expr import Expr, as_expr
from calcsheet.trace.recording.tracer import Tracer


class Method(Struct, frozen=True):
    """A whole design sheet: the inputs that it takes, and the function that records its steps."""

    name: str
    title: str
    summary: str
    inputs: tuple[Declaration, ...]
    rules: tuple[Rule, ...]
    calculate: Callable[[Tracer, Given], None]


def read_inputs(method: Method, data: object, decimal: DecimalMark = None) -> Inputs:
    """Check a method's inputs, or raise InputsError with every fault in them.

    `data` is nested dicts and lists whose leaves are text as typed, None or a Value.
    """
    reader = InputReader(decimal)
    inputs = reader.read(method.inputs, method.rules, {} if data is None else data)
    if reader.faults:
        raise InputsError(reader.faults)
    return inputs


def run_on(method: Method, inputs: Inputs, tracer: Tracer) -> list[InputPath]:
    """Record a method's calculation on `tracer`. Returns the inputs that it did not take."""
    taken: dict[InputPath, Any] = {}
    method.calculate(tracer, Given(tracer, inputs, taken))
    unused = {
        path: entry
        for path, entry in inputs.items()
        if not (entry.default or path in taken or isinstance(entry.declared, Group | Series))
    }
    _list_unused(tracer, unused)
    return list(unused)


def _list_unused(tracer: Tracer, unused: Inputs) -> None:
    rows = [(spelt(path), _cell(it.value), it.declared.meaning) for path, it in unused.items()]
    if rows:
        tracer.heading("Inputs not used")
        tracer.table(
            ("Input", "Value", "Meaning"),
            rows,
            "These inputs were given but not used: they have no effect on this calculation.",
        )


def _cell(value: Value | int | str | bool) -> Expr | str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return value if isinstance(value, str) else as_expr(value)
