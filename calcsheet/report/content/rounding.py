"""Chooses how many digits to print, so that each printed line gives its printed result."""

from collections.abc import Callable, Container, Sequence
from operator import is_not
from typing import NamedTuple

from calcsheet.errors import CalcError
from calcsheet.quantities import NO_UNIT, Unit, Value
from calcsheet.quantities.format import FIGURES, Printed, as_typed, rounded, with_unit
from calcsheet.trace.arithmetic import Values, compute
from calcsheet.trace.dimensions import evaluate, kind_of, kind_of_unit
from calcsheet.trace.floats import UndefinedError
from calcsheet.trace.nodes import (
    Empirical,
    Node,
    Num,
    NumberIn,
    Op,
    Ref,
    children,
    plain,
    rewrite,
    walk,
)
from calcsheet.trace.steps import Calc, Input, Named

MOST_FIGURES = 17
# The reader should see what these choose between, or round.
_STAGED = ("min", "max", "ceil", "floor", "round")


class FilledIn(Num, frozen=True, tag="known"):
    """A value that has been put in place of a name or of part of a formula."""

    typed: bool = False


class Shown(Num, frozen=True, tag="shown"):
    """A value with the digits that are printed; `value` is what those digits say."""

    text: str = ""
    slack: float = 0.0


class Working(NamedTuple):
    """The formula with its numbers in, any further stages, and the result."""

    stages: tuple[Node, ...]
    result: Shown


def shown(value: Value, figures: int = FIGURES, typed: bool = False) -> Shown:
    """A value rounded for printing. One that was `typed` keeps all its digits."""
    return _shown((as_typed if typed else rounded)(value.number, figures), value.unit)


def _shown(printed: Printed, unit: Unit) -> Shown:
    return Shown(Value(printed.number, unit), printed.text, printed.slack)


def is_typed(step: Named) -> bool:
    """Whether someone typed the step's value, which then keeps all its digits."""
    return isinstance(step, Input) or (isinstance(step, Calc) and isinstance(step.expr, Num))


def quantity_text(node: Num, comma: bool) -> str:
    """A number with its unit as it is printed, with a decimal comma if `comma`."""
    digits = node.text if isinstance(node, Shown) else as_typed(node.value.number).text
    return with_unit(digits.replace(".", ",") if comma else digits, node.value.unit.label)


def substitute(expr: Node, values: Values, typed: Container[str]) -> Node:
    """The formula with each name replaced by its value, not yet rounded."""

    def fill(node: Node) -> Node | None:
        if type(node) is Op:
            return None
        if type(node) is Ref:
            return FilledIn(values[node.name], node.name in typed)
        if isinstance(node, NumberIn):
            return FilledIn(Value(compute(node, values), NO_UNIT), node.arg.name in typed)
        return FilledIn(node.value, True) if isinstance(node, Num) else None

    return rewrite(expr, fill)


def round_together(filled: Node, value: Value) -> Working:
    """Round a substituted formula and its result together."""
    if isinstance(filled, FilledIn) and filled.value == value:
        return Working((), shown(value, typed=filled.typed))
    exact = _stages(filled, value.unit)
    # A result on the edge of rounding up is better given one more figure than its terms ten.
    for figures, most in ((4, 6), (5, 7), (4, MOST_FIGURES), (3, MOST_FIGURES), (2, MOST_FIGURES)):
        result = shown(value, figures)
        if (stages := _fit_stages(exact, result, most)) is not None:
            return Working(stages, result)
    raise _unprintable(filled)


def round_towards(filled: Node, result: Shown) -> Working:
    """Round a substituted formula so that it gives a result that is already fixed."""
    stages = _fit_stages(_stages(filled, result.value.unit), result, MOST_FIGURES)
    if stages is None:
        raise _unprintable(filled)
    return Working(stages, result)


def with_constants(expr: Node, values: Values, working: Working) -> Node:
    """The formula, with digits enough in any long constant (such as 1/3) to give the result."""
    constants = (node.value for node in walk(expr) if isinstance(node, Num))
    if not working.stages or all(shown(value, typed=True).value == value for value in constants):
        return expr
    put_in = (node for node in walk(working.stages[0]) if isinstance(node, Num))

    def as_put_in(node: Node) -> Node | None:
        if isinstance(node, Op | Empirical):
            return None
        printed = next(put_in)
        return printed if isinstance(node, Num) else node

    formula = rewrite(expr, as_put_in)
    typed = rewrite(
        expr, lambda node: FilledIn(node.value, True) if isinstance(node, Num) else None
    )
    for figures in range(FIGURES, MOST_FIGURES + 1):
        if _gives(formula, working.result, values):
            break
        formula = _round(typed, figures, ())
    return formula


def distinct_stages(working: Working) -> list[Node]:
    """The stages that are worth printing: each that reads differently from what follows it."""
    readings = [_reading(stage) for stage in (*working.stages, working.result)]
    return [stage for i, stage in enumerate(working.stages) if readings[i] != readings[i + 1]]


def _reading(node: Node) -> object:
    """Equal for trees that read alike, such as the negative of 3 and the number −3."""
    if isinstance(node, Num):
        return quantity_text(node, comma=False)
    parts = [_reading(child) for child in children(node)]
    if isinstance(node, Empirical):
        return (node.unit, parts) if node.unit.label else parts[0]
    assert isinstance(node, Op)
    if node.op == "neg" and isinstance(parts[0], str):
        return f"−{parts[0]}"
    return parts[0] if node.op == "add" and len(parts) == 1 else (node.op, parts)


def _unprintable(filled: Node) -> CalcError:
    return CalcError(
        f"{plain(filled)} is so sensitive to rounding that no printed digits give its result. "
        "Rearrange the formula."
    )


def _stages(filled: Node, unit: Unit) -> list[Node]:
    stages = [filled]
    while (simpler := _simplify(stages[-1], unit)) is not stages[-1]:
        stages.append(simpler)
    return stages


def _simplify(node: Node, unit: Unit) -> Node:
    """Work out the arguments of the innermost min, max and rounding calls."""
    before = children(node)
    if not before:
        return node
    after = tuple([_simplify(child, unit) for child in before])
    if any(map(is_not, after, before)):
        if isinstance(node, Empirical):
            return Empirical(after[0], node.unit)
        assert isinstance(node, Op)
        return Op(node.op, after)
    if not (isinstance(node, Op) and node.op in _STAGED):
        return node
    if all(isinstance(arg, Num) for arg in node.args):
        return node
    try:
        shared = _shared_unit(node, unit)
        args = [a if isinstance(a, Num) else FilledIn(evaluate(a, {}, shared)) for a in node.args]
    except CalcError:  # an argument with a fractional unit has no printable value
        return node
    return Op(node.op, tuple(args))


def _shared_unit(node: Op, result_unit: Unit) -> Unit:
    kind = kind_of(node, {})
    if node.op in ("min", "max") or len(node.args) > 1:
        stated = [arg.value.unit for arg in node.args if isinstance(arg, Num)]
        fitting = [unit for unit in (*stated, result_unit) if kind_of_unit(unit) == kind]
        return fitting[0] if fitting else evaluate(node, {}).unit
    return NO_UNIT


def _fit_stages(exact: Sequence[Node], result: Shown, most: int) -> tuple[Node, ...] | None:
    fitted: list[Node] = [result]
    for stage in reversed(exact):
        found = _fit(stage, lambda tree: _gives(tree, result) and _leads_to(tree, fitted[0]), most)
        if found is None:
            return None
        fitted.insert(0, found)
    return tuple(fitted[:-1])


def _fit(stage: Node, is_true: Callable[[Node], bool], most: int) -> Node | None:
    for figures in range(FIGURES, most + 1):
        tree = _round(stage, figures, ())
        if is_true(tree):
            return tree if figures == FIGURES else _trim(stage, tree, figures, is_true)
    return None


def _trim(stage: Node, tree: Node, figures: int, is_true: Callable[[Node], bool]) -> Node:
    """Give back the extra figures wherever the line does not need them."""
    short: list[Value] = []
    put_in = (node for node in walk(stage) if isinstance(node, FilledIn))
    inexact = (it.value for it in put_in if shown(it.value, typed=it.typed).value != it.value)
    for value in list(dict.fromkeys(inexact))[:8]:
        trial = _round(stage, figures, [*short, value])
        if is_true(trial):
            tree = trial
            short.append(value)
    return tree


def _round(stage: Node, figures: int, short: Sequence[Value]) -> Node:
    def leaf(node: Node) -> Node | None:
        if type(node) is not FilledIn:
            return None
        return shown(node.value, FIGURES if node.value in short else figures, node.typed)

    return rewrite(stage, leaf)


def _gives(tree: Node, result: Shown, values: Values | None = None) -> bool:
    try:
        number = Value.from_si(compute(tree, values or {}), result.value.unit).number
    except UndefinedError:
        return False
    noise = 1e-14 * (abs(number) + abs(result.value.unit.offset))
    return abs(number - result.value.number) <= result.slack * (1 + 1e-7) + noise


def _leads_to(earlier: Node, later: Node) -> bool:
    if isinstance(later, Shown):
        return isinstance(earlier, Num) or _gives(earlier, later)
    return all(map(_leads_to, children(earlier), children(later)))
