"""What users hold in their variables: operators on these build the tree."""

from __future__ import annotations

import math
from collections.abc import Iterable
from functools import lru_cache
from numbers import Real
from typing import TYPE_CHECKING, Any, NoReturn, TypeAlias

from pint.compat import upcast_type_map

from calcsheet.errors import CalcError
from calcsheet.quantities import NO_UNIT, Value, from_pint, is_pint, read_quantity
from calcsheet.trace import display
from calcsheet.trace.arithmetic import Values
from calcsheet.trace.dimensions import evaluate
from calcsheet.trace.nodes import Node, Num, Op, Ref, plain
from calcsheet.trace.operations import MAX_NODES

if TYPE_CHECKING:
    from pint import Quantity

GivenValue: TypeAlias = "str | float | Value | Quantity[Any]"
Operand: TypeAlias = "Expr | GivenValue"

MAX_DEPTH = 100
_TOO_LARGE = 10**300


def to_value(given: GivenValue) -> Value:
    """A value from a number, typed text or a pint quantity."""
    if isinstance(given, Value):
        return given
    if isinstance(given, str):
        return read_quantity(given)
    if isinstance(given, int | float | Real) and not isinstance(given, bool):
        if abs(given) >= _TOO_LARGE or not math.isfinite(given):
            raise CalcError("a value must be a finite number.")
        return Value(float(given), NO_UNIT)
    if is_pint(given):
        return from_pint(given)
    raise CalcError(
        f"cannot use a {type(given).__name__} as a value. "
        'Give a number, text such as "2.8 m", or a pint quantity.'
    )


def common_owner(parts: Iterable[Expr | Condition]) -> Values | None:
    """The values of the one sheet that the parts' names belong to."""
    owner = None
    for part in parts:
        if part.owner is not None:
            if owner is not None and part.owner is not owner:
                raise CalcError(
                    "this formula mixes values of two sheets. "
                    "Bring the value in first with sheet.input(name, value.quantity)."
                )
            owner = part.owner
    return owner


def as_expr(operand: Operand) -> Expr:
    """A formula from anything that may stand in one."""
    if isinstance(operand, Expr):
        return operand
    # A cache would take -0.0 for 0.0.
    if type(operand) in (int, float, str) and operand != 0:
        return Expr(_constant(operand))
    return Expr(Num(to_value(operand)))


@lru_cache(maxsize=1024, typed=True)
def _constant(given: str | float) -> Num:
    """One node serves every run of a method."""
    return Num(to_value(given))


def apply(op: str, *operands: Operand) -> Expr:
    """The formula that applies a row of `OPERATIONS` to these operands."""
    parts = list(map(as_expr, operands))
    args: list[Node] = []
    depth = size = 1
    for part in parts:
        node, reach = part.node, part.depth
        if op == "add" and not args and isinstance(node, Op) and node.op == "add":
            args += node.args  # a long sum stays one flat node
        else:
            args.append(node)
            reach += 1
        if reach > depth:
            depth = reach
        size += part.size
    return Expr(Op(op, tuple(args)), common_owner(parts), depth, size)


class Expr:
    """A formula. It is worked out when a sheet records it, so that errors can name the step."""

    __slots__ = ("depth", "node", "owner", "size")
    __array_ufunc__ = None  # numpy scalars defer to our operators

    def __init__(self, node: Node, owner: Values | None = None, depth: int = 1, size: int = 1):
        if depth > MAX_DEPTH or size > MAX_NODES:
            raise CalcError(
                f"a formula may nest {MAX_DEPTH} operations and hold {MAX_NODES} terms. "
                "Split it into steps."
            )
        self.node = node
        self.owner = owner
        self.depth = depth
        self.size = size

    @property
    def value(self) -> Value:
        """The number with its unit."""
        if isinstance(self.node, Ref) and self.owner is not None:
            return self.owner[self.node.name]
        return evaluate(self.node, self.owner or {})

    @property
    def quantity(self) -> Quantity[Any]:
        """The value as a pint quantity of `calcsheet.ureg`."""
        return self.value.quantity

    def __repr__(self) -> str:
        if isinstance(self.node, Ref) and self.node.name in (self.owner or ()):
            return f"<{self.node.name} = {plain(Num(self.value))}>"
        return f"<{plain(self.node)}>"

    def _repr_html_(self) -> str | None:
        return display.html_of(self)

    def __add__(self, other: Operand) -> Expr:
        return apply("add", self, other)

    def __radd__(self, other: Operand) -> Expr:
        starts_builtin_sum = type(other) is int and other == 0
        return self if starts_builtin_sum else apply("add", other, self)

    def __sub__(self, other: Operand) -> Expr:
        return apply("sub", self, other)

    def __rsub__(self, other: Operand) -> Expr:
        return apply("sub", other, self)

    def __mul__(self, other: Operand) -> Expr:
        return apply("mul", self, other)

    def __rmul__(self, other: Operand) -> Expr:
        return apply("mul", other, self)

    def __truediv__(self, other: Operand) -> Expr:
        return apply("div", self, other)

    def __rtruediv__(self, other: Operand) -> Expr:
        return apply("div", other, self)

    def __pow__(self, other: Operand) -> Expr:
        return apply("pow", self, _as_fraction(other))

    def __rpow__(self, other: Operand) -> Expr:
        return apply("pow", other, self)

    def __neg__(self) -> Expr:
        return apply("neg", self)

    def __pos__(self) -> Expr:
        return self

    def __abs__(self) -> Expr:
        return apply("abs", self)

    def __round__(self, decimals: int | None = None) -> Expr:
        return apply("round", self) if decimals is None else apply("round", self, 10.0**-decimals)

    def __le__(self, other: Operand) -> Condition:
        return compare(["le"], [self, other])

    def __lt__(self, other: Operand) -> Condition:
        return compare(["lt"], [self, other])

    def __ge__(self, other: Operand) -> Condition:
        return compare(["ge"], [self, other])

    def __gt__(self, other: Operand) -> Condition:
        return compare(["gt"], [self, other])

    def __eq__(self, other: Operand) -> Condition:  # type: ignore[override]
        return compare(["eq"], [self, other])

    def __ne__(self, other: Operand) -> Condition:  # type: ignore[override]
        return compare(["ne"], [self, other])

    __hash__ = object.__hash__

    def __bool__(self) -> NoReturn:
        raise CalcError(_HIDDEN_DECISION)

    def __float__(self) -> NoReturn:
        raise CalcError(
            "a traced value cannot become a float, because the report would lose the step. "
            "Use calcsheet's own functions (sqrt, sin, ceil...), or take value.quantity."
        )


# Without this, `pint_quantity * expr` would bury the formula inside a pint quantity.
upcast_type_map[f"{Expr.__module__}.{Expr.__qualname__}"] = Expr  # type: ignore[index]

_HIDDEN_DECISION = (
    "a traced value cannot decide a bare `if`, `and`, `or`, `min` or `max`, because the report "
    "would hide the decision. Use sheet.decide(condition), minimum(), maximum() or between()."
)


def _as_fraction(exponent: Operand) -> Operand:
    """Python turns 2/3 into a float before we see it; print it as it was written."""
    if isinstance(exponent, float) and abs(exponent) < 100:
        for denominator in (3, 6, 7, 9):
            numerator = round(exponent * denominator)
            if numerator / denominator == exponent and round(exponent, 6) != exponent:
                return apply("div", numerator, denominator)
    return exponent


Chain = tuple[tuple[str, ...], tuple[Node, ...]]


class Condition:
    """Comparisons joined all by `&` or all by `|`. A chain is (relations, sides)."""

    __slots__ = ("any_of", "chains", "owner")

    def __init__(self, chains: tuple[Chain, ...], owner: Values | None, any_of: bool = False):
        self.chains = chains
        self.owner = owner
        self.any_of = any_of

    def __and__(self, other: Condition) -> Condition:
        return self._join(other, any_of=False)

    def __or__(self, other: Condition) -> Condition:
        return self._join(other, any_of=True)

    def _join(self, other: Condition, any_of: bool) -> Condition:
        if not isinstance(other, Condition):
            raise CalcError("put each comparison in brackets: (a <= b) & (c <= d).")
        if any(len(part.chains) > 1 and part.any_of != any_of for part in (self, other)):
            raise CalcError("a condition cannot mix 'and' with 'or'. Record two decisions.")
        return Condition(self.chains + other.chains, common_owner([self, other]), any_of)

    def __bool__(self) -> NoReturn:
        raise CalcError(_HIDDEN_DECISION)


def compare(relations: Iterable[str], sides: Iterable[Operand]) -> Condition:
    """The condition that each side stands in its relation to the next."""
    parts = [as_expr(side) for side in sides]
    chain = (tuple(relations), tuple(part.node for part in parts))
    return Condition((chain,), common_owner(parts))
