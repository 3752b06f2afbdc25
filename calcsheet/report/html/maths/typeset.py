"""Lays out a tree as a row of boxes, with exactly the brackets that its meaning needs."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

from calcsheet.quantities.format import with_unit
from calcsheet.report.content.rounding import quantity_text
from calcsheet.report.html.maths import boxes
from calcsheet.report.html.maths.boxes import Box, bracketed, deeper, join, text
from calcsheet.trace.arithmetic import Values
from calcsheet.trace.nodes import Empirical, Node, Num, NumberIn, Op, Ref, is_op, number, walk


class Binds(IntEnum):
    """How tightly a piece holds together. It gets brackets where more is needed."""

    SUM = 1
    SIGNED = 2
    SLASH = 3
    PRODUCT = 4
    QUANTITY = 5  # a number with its unit, or a stacked fraction
    POWER = 6
    ATOM = 7


# What each operator needs of its first operand, and of the others.
_NEEDS = {
    "add": (Binds.SUM, Binds.SLASH),
    "sub": (Binds.SUM, Binds.SLASH),
    "neg": (Binds.SLASH, Binds.SLASH),
    "mul": (Binds.PRODUCT, Binds.PRODUCT),
    "div": (Binds.PRODUCT, Binds.POWER),
    "pow": (Binds.ATOM, Binds.SUM),
}
_SUM_LEVEL, _PRODUCT_LEVEL = 1, 2
_TALLEST = 9.0


class Nesting(IntEnum):
    """Where a piece stands, which decides how much room it may take."""

    MAIN = 0
    IN_FRACTION = 1
    IN_SCRIPT = 2


class Subterm(NamedTuple):
    """A typeset part of a formula, with what its neighbours need to know about it."""

    boxes: list[Box]
    binds: Binds
    # Whether it can follow, or be followed by, another factor with no × between them.
    joins_left: bool = False
    joins_right: bool = False


def _needing(piece: Subterm, binds: Binds) -> Subterm:
    return (
        piece if piece.binds >= binds else Subterm(bracketed(piece.boxes), Binds.ATOM, True, True)
    )


@dataclass(frozen=True)
class Typesetter:
    """Typesets a formula in symbols if `symbolic`, and otherwise one with its numbers in."""

    room: float  # the widest piece that cannot be broken
    values: Values
    symbol: Callable[[str], tuple[Box, bool]]  # a name's box, and whether it is a whole word
    symbolic: bool = False
    comma: bool = False

    def row(self, node: Node) -> list[Box]:
        return self._piece(node, Nesting.MAIN).boxes

    def _piece(self, node: Node, place: Nesting) -> Subterm:
        if isinstance(node, Num):
            return self._number(node)
        if isinstance(node, Ref | NumberIn):
            box, is_word = self.symbol(node.name if isinstance(node, Ref) else node.arg.name)
            return Subterm([box], Binds.ATOM, not is_word, not is_word)
        if isinstance(node, Empirical):
            inner = self._piece(node.arg, place)
            if self.symbolic or not node.unit.label:
                return inner
            unit = text(with_unit("", node.unit.label))
            return Subterm([*bracketed(inner.boxes), unit], Binds.QUANTITY)
        match node.op:
            case "pi":
                return Subterm([text("π")], Binds.ATOM, True, True)
            case "add" | "sub":
                return self._sum(node, place)
            case "neg":
                return Subterm([text("−"), *self._operands(node, place)[0].boxes], Binds.SIGNED)
            case "mul":
                return self._product(node, place)
            case "div":
                return self._quotient(node, place)
            case "pow":
                return self._power(self._piece(node.args[0], place), node.args[1])
            case "sqrt" | "root":
                return self._root(node, place)
        return self._call(node, place)

    def _operands(self, node: Op, place: Nesting) -> list[Subterm]:
        needs = _NEEDS[node.op]
        return [_needing(self._piece(a, place), needs[i > 0]) for i, a in enumerate(node.args)]

    def _number(self, node: Num) -> Subterm:
        printed = quantity_text(node, self.comma)
        if printed.startswith("−"):
            return Subterm([text(printed)], Binds.SIGNED)
        if "×" in printed or node.value.unit.label:
            return Subterm([text(printed)], Binds.QUANTITY)
        return Subterm([text(printed)], Binds.ATOM, joins_right=True)

    def _sum(self, node: Op, place: Nesting) -> Subterm:
        first, *others = self._operands(node, place)
        sign = _operator("+" if node.op == "add" else "−", _SUM_LEVEL, place)
        row = list(first.boxes)
        for term in others:
            row += [sign, *term.boxes]
        return Subterm(row, Binds.SUM)

    def _product(self, node: Op, place: Nesting) -> Subterm:
        left, right = self._operands(node, place)
        if self.symbolic and left.joins_right and right.joins_left:
            sign = text(" ", _PRODUCT_LEVEL)
        else:
            sign = _operator("×", _PRODUCT_LEVEL, place)
        row = [*left.boxes, sign, *right.boxes]
        return Subterm(row, Binds.PRODUCT, left.joins_left, right.joins_right)

    def _is_bare(self, node: Node) -> bool:
        if isinstance(node, Ref):
            return not self.values[node.name].unit.label
        return isinstance(node, NumberIn) or (isinstance(node, Num) and not node.value.unit.label)

    def _quotient(self, node: Op, place: Nesting) -> Subterm:
        top, bottom = (self._piece(arg, max(place, Nesting.IN_FRACTION)) for arg in node.args)
        # Inside a fraction, dividing by a plain factor reads better on one line.
        slashed = place == Nesting.IN_SCRIPT or (
            place == Nesting.IN_FRACTION and self._is_bare(node.args[1])
        )
        if not slashed:
            stacked = boxes.fraction(join(top.boxes), join(bottom.boxes))
            if stacked.width <= self.room and stacked.height + stacked.depth <= _TALLEST:
                return Subterm([stacked], Binds.QUANTITY, joins_right=True)
        top, bottom = map(_needing, (top, bottom), _NEEDS["div"])
        return Subterm([*top.boxes, _operator("/", _SUM_LEVEL, place), *bottom.boxes], Binds.SLASH)

    def _power(self, base: Subterm, exponent: Node) -> Subterm:
        base = _needing(base, _NEEDS["pow"][0])
        script = self._piece(exponent, Nesting.IN_SCRIPT).boxes
        raised = boxes.superscript(join(script), base.boxes[-1].height)
        too_deep = sum(is_op(part, "pow") for part in walk(exponent)) > 1
        if raised.width > self.room / 2 or too_deep:
            row = [*base.boxes, text("^"), *bracketed(script)]
            return Subterm(row, Binds.POWER, base.joins_left)
        return Subterm([*base.boxes, raised], Binds.POWER, base.joins_left, True)

    def _root(self, node: Op, place: Nesting) -> Subterm:
        body = self._piece(node.args[0], place)
        degree = node.args[1] if node.op == "root" else number(2)
        if place != Nesting.IN_SCRIPT and isinstance(degree, Num | Ref) and self._is_bare(degree):
            index = (
                join(self._piece(degree, Nesting.IN_SCRIPT).boxes) if node.op == "root" else None
            )
            drawn = boxes.radical(join(body.boxes), index)
            if drawn.width <= self.room:
                return Subterm([drawn], Binds.POWER, index is None, True)
        return self._power(body, Op("div", (number(1), degree)))

    def _call(self, node: Op, place: Nesting) -> Subterm:
        args = [self._piece(arg, place).boxes for arg in node.args]
        if node.op == "abs" and len(args[0]) == 1 and isinstance(node.args[0], Num | Ref):
            return Subterm([text("|"), *args[0], text("|")], Binds.ATOM)
        row = deeper(args[0], 1)
        for arg in args[1:]:
            row += [text(";" if self.comma else ","), text(" ", 0), *deeper(arg, 1)]
        return Subterm([text(node.op), *bracketed(row)], Binds.POWER, True, False)


def _operator(sign: str, level: int, place: Nesting) -> Box:
    return text(sign if place == Nesting.IN_SCRIPT else f" {sign} ", level)
