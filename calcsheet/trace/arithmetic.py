"""Works out a tree's magnitude in coherent SI units. Dimensions are checked elsewhere."""

import math
from collections.abc import Callable, Mapping

from calcsheet.errors import CalcError, unknown_kind
from calcsheet.quantities import Value
from calcsheet.trace.nodes import RELATIONS, Empirical, Node, Num, NumberIn, Op, OpName, Ref, plain

Values = Mapping[str, Value]

# Two values this close are equal: 36 in and 3 ft differ only by binary round-off.
TOLERANCE = 1e-9
# A sum this much smaller than its terms is nothing but round-off.
_NOISE = 1e-12

_CHECK_IT = " Check the values in it."


class UndefinedError(CalcError):
    """Arithmetic that has no finite real result."""


def equal(a: float, b: float) -> bool:
    return math.isclose(a, b, rel_tol=TOLERANCE)


def holds(relation: str, a: float, b: float) -> bool:
    if relation not in RELATIONS:
        raise CalcError(f"'{relation}' is not a relation between two values.")
    if equal(a, b):
        return relation in ("le", "ge", "eq")
    return relation in (("le", "lt", "ne") if a < b else ("ge", "gt", "ne"))


def _add(*terms: float) -> float:
    total = math.fsum(terms)
    return 0.0 if abs(total) <= _NOISE * max(map(abs, terms)) else total


def _kept(result: float, *operands: float) -> float:
    if abs(result) < 1e-300 and all(operands):
        raise UndefinedError("is too small to represent")
    return result


def _divide(a: float, b: float) -> float:
    if b == 0:
        raise UndefinedError("divides by zero")
    return _kept(a / b, a)


def _power(base: float, exponent: float) -> float:
    if base == 0 and exponent <= 0:
        raise UndefinedError("raises zero to a power that is not positive")
    if base < 0 and exponent != int(exponent):
        raise UndefinedError("takes a root of a negative value")
    return _kept(math.pow(base, exponent), base)


def _rounding(to_whole: Callable[[float], int]) -> Callable[..., float]:
    def rounded(value: float, step: float = 1.0) -> float:
        if step <= 0:
            raise UndefinedError("rounds to a step that is not positive")
        steps = value / step
        nearest_half = round(2 * steps) / 2
        if equal(steps, nearest_half) and abs(steps - nearest_half) < 1e-6:
            steps = nearest_half
        return to_whole(steps) * step

    return rounded


def _half_away_from_zero(value: float) -> int:
    return int(math.copysign(math.floor(abs(value) + 0.5), value))


def _wave(function: Callable[[float], float]) -> Callable[[float], float]:
    def snapped(angle: float) -> float:
        if abs(angle) > 1e6:
            raise UndefinedError("takes an angle too large to give a reliable result")
        result = function(angle)
        return 0.0 if abs(result) < _NOISE * abs(angle) else result

    return snapped


_sin, _cos = _wave(math.sin), _wave(math.cos)


def _tan(angle: float) -> float:
    if _cos(angle) == 0:
        raise UndefinedError("takes the tangent of a right angle")
    return _sin(angle) / _cos(angle)


def _arc(function: Callable[[float], float]) -> Callable[[float], float]:
    def checked(ratio: float) -> float:
        if equal(abs(ratio), 1):
            return function(math.copysign(1, ratio))
        if abs(ratio) > 1:
            raise UndefinedError("needs a value from −1 to 1")
        return function(ratio)

    return checked


def _logarithm(function: Callable[[float], float]) -> Callable[[float], float]:
    def checked(value: float) -> float:
        if value <= 0:
            raise UndefinedError("takes the logarithm of a value that is not positive")
        return 0.0 if abs(value - 1) < _NOISE else function(value)

    return checked


OPERATIONS: dict[OpName, Callable[..., float]] = {
    "pi": lambda: math.pi,
    "add": _add,
    "sub": lambda a, b: _add(a, -b),
    "mul": lambda a, b: _kept(a * b, a, b),
    "div": _divide,
    "pow": _power,
    "neg": lambda a: -a,
    "abs": abs,
    "sqrt": lambda a: _power(a, 0.5),
    "root": lambda a, degree: _power(a, _divide(1, degree)),
    "min": lambda *values: min(values),
    "max": lambda *values: max(values),
    "ceil": _rounding(math.ceil),
    "floor": _rounding(math.floor),
    "round": _rounding(_half_away_from_zero),
    "sin": _sin,
    "cos": _cos,
    "tan": _tan,
    "asin": _arc(math.asin),
    "acos": _arc(math.acos),
    "atan": math.atan,
    "exp": lambda a: _kept(math.exp(a)),
    "ln": _logarithm(math.log),
    "log10": _logarithm(math.log10),
}


def compute(node: Node, values: Values) -> float:
    if type(node) is Op:
        return _apply(node, [compute(arg, values) for arg in node.args])
    if type(node) is Ref:
        return values[node.name].si
    if isinstance(node, Num):
        return node.value.si
    if isinstance(node, NumberIn):
        return Value.from_si(values[node.arg.name].si, node.unit).number
    if isinstance(node, Empirical):
        return Value(compute(node.arg, values), node.unit).si
    raise unknown_kind(node)


def _apply(node: Op, args: list[float]) -> float:
    try:
        result = OPERATIONS[node.op](*args)
    except UndefinedError as error:
        raise UndefinedError(f"{plain(node)} {error}.").advising(_CHECK_IT) from None
    except (OverflowError, ValueError):
        result = math.inf
    if not abs(result) < 1e300:
        raise UndefinedError(f"{plain(node)} is too large to represent.").advising(_CHECK_IT)
    return result + 0.0  # turns −0 into 0
