"""Puts a checked input on a sheet: as a value, a word, or the formula that gives it."""

from collections.abc import Callable

from msgspec.structs import replace

from calcsheet.inputs.entries import CheckedInput
from calcsheet.trace.expr import Expr, to_value
from calcsheet.trace.nodes import Node, NumberIn, Ref, names_in, rewrite
from calcsheet.trace.recording.tracer import Tracer


def record_input(
    tracer: Tracer,
    entry: CheckedInput,
    other: Callable[[str], Expr],
    name: str,
    text: str,
    ref: str = "",
    symbol: str = "",
) -> Expr | str:
    """Record the input as `name`. `other` gives each input that its formula names, as recorded."""
    _, value, default, formula, link, of_inputs = entry
    ledger, unit = tracer.ledger, None
    if of_inputs is not None:
        named = {each: other(each).node for each in names_in(of_inputs)}

        def in_full(node: Node) -> Node | None:
            if isinstance(node, NumberIn):
                return replace(node, arg=named[node.arg.name])
            return named[node.name] if isinstance(node, Ref) else None

        formula, unit = Expr(rewrite(of_inputs, in_full), ledger.values), to_value(value).unit.label
    recorded: Expr | str
    if formula is not None:
        recorded = tracer.calc(name, formula, unit, text, ref=ref, symbol=symbol)
        ledger.amend(ledger.in_scope(name), given=True)
        return recorded
    if isinstance(value, bool | str):
        word = value if isinstance(value, str) else "yes" if value else "no"
        recorded = tracer.option(name, word, text, default=default)
    else:
        recorded = tracer.input(name, value, text, ref=ref, symbol=symbol, default=default)
    if link:
        ledger.amend(ledger.in_scope(name), link=link)
    return recorded
