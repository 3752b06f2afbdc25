"""The lines around a root: the equation, its bounds, and both sides worked out with the root."""

from collections.abc import Iterator

from calcsheet.errors import CalcError
from calcsheet.report.content.check_figures import comparison_figures
from calcsheet.report.content.rounding import Working
from calcsheet.report.html.equations import Equations
from calcsheet.report.html.maths.boxes import Box, text
from calcsheet.report.html.maths.lines import MathsLine, break_lines
from calcsheet.trace.arithmetic import Values
from calcsheet.trace.comparisons import settle
from calcsheet.trace.nodes import Node, Num, Op
from calcsheet.trace.steps import Comparison, Solve


def solution(
    step: Solve, equations: Equations, room: float
) -> tuple[list[MathsLine], list[MathsLine], list[tuple[Node, Working]]]:
    """Typesets a solved equation: the lines before the root, those after, and the workings."""

    def labelled(label: str, boxes: list[Box]) -> list[MathsLine]:
        return break_lines([text(f"{label}: "), *boxes], room, 1.5)

    def worked(comparison: Comparison) -> list[Working]:
        figures = comparison_figures(comparison, None, equations.typed)
        return equations.workings(comparison, figures)

    workings = worked(step.equation)
    asked = labelled("Solve", equations.requirement(step.equation, workings, room))
    balanced = _balanced(step.equation, equations.values)
    if balanced is not step.equation:
        workings = worked(balanced)
        asked += labelled("That is", equations.requirement(balanced, workings, room))
    figures = comparison_figures(step.bounds, None, equations.typed)
    proof = labelled("Bounds", equations.comparison(step.bounds, figures, room)[0])
    pairs = [(side.expr, working) for side, working in zip(balanced.sides, workings, strict=True)]
    for label, (expr, working) in zip(("Left side", "Right side"), pairs, strict=True):
        proof += labelled(label, equations.chain(expr, working, room))
    return asked, proof, pairs


def _balanced(equation: Comparison, values: Values) -> Comparison:
    """a − b = 0 as a = b, since only a root of a dozen figures would give a printed 0."""
    if equation.sides[0].value.si:
        return equation
    terms = [*_terms(equation.sides[0].expr, True), *_terms(equation.sides[1].expr, False)]
    left, right = ([term for term, added in terms if added == side] for side in (True, False))
    if not (left and right):
        *left, last = left or right or [equation.sides[0].expr]
        right = [Op("neg", (last,))]
    if not left:
        return equation
    sides = [side[0] if len(side) == 1 else Op("add", tuple(side)) for side in (left, right)]
    try:
        balanced = settle(["eq"], sides, values)
    except CalcError:  # temperature readings cannot be added
        return equation
    return balanced if balanced.holds and balanced.sides[0].value.si else equation


def _terms(node: Node, added: bool) -> Iterator[tuple[Node, bool]]:
    if isinstance(node, Op) and node.op in ("add", "sub", "neg"):
        for index, arg in enumerate(node.args):
            keeps_sign = node.op == "add" or (node.op == "sub" and index == 0)
            yield from _terms(arg, added == keeps_sign)
    elif not (isinstance(node, Num) and node.value.si == 0):
        yield node, added
