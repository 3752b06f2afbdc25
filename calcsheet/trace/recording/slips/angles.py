"""Finds a 2π beside a speed in rpm, or a π/180 beside an angle: the unit already holds it."""

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import Any, NamedTuple

from calcsheet.errors import DimensionError
from calcsheet.quantities import NO_UNIT, Unit, Value
from calcsheet.trace import steps
from calcsheet.trace.arithmetic import Values, compute
from calcsheet.trace.dimensions import kind_of
from calcsheet.trace.drawing import Part, Symbol
from calcsheet.trace.nodes import Empirical, Node, Num, NumberIn, Ref, children, plain, walk
from calcsheet.trace.operations import operation, takes_angle

_PI = math.pi
# Constants that stand for a π, with its power: 9550 is 60 000/2π, and 5252 is 33 000/2π.
_HOLD_PI = {
    **dict.fromkeys((_PI, 2 * _PI, _PI / 30, 0.105, _PI / 60, _PI / 180), 1),
    **dict.fromkeys((1 / _PI, 0.5 / _PI, 30 / _PI, 30_000 / _PI, 1000 / _PI, 12 / _PI), -1),
    **dict.fromkeys((5252, 63_025, 7121, 974, 716.2, 180 / _PI), -1),
    **dict.fromkeys((4 * _PI**2, (_PI / 30) ** 2), 2),
}
_FOR_DEGREES = (180, 360, _PI / 180, 180 / _PI)
_TYPED_TO = 3e-3  # 0.0175 for π/180
_TYPED_PI_TO = 1.5e-3  # 0.159 for 1/2π, but not a gear ratio of 3.15


class Makeup(NamedTuple):
    """The power to which a product holds each of these."""

    turns: float = 0  # values in rpm or rev
    pis: float = 0
    lengths: float = 0
    angles: float = 0
    for_degrees: bool = False  # it holds a bare 180 or 360
    doubled: bool = False  # a π and a turn stand on the same side of the line

    def to_the(self, power: float) -> "Makeup":
        turns, pis, lengths, angles = (power * each for each in self[:4])
        return Makeup(turns, pis, lengths, angles, self.for_degrees, self.doubled)

    def times(self, other: "Makeup") -> "Makeup":
        turns, pis, lengths, angles = (a + b for a, b in zip(self[:4], other[:4], strict=True))
        for_degrees = self.for_degrees or other.for_degrees
        if abs(lengths) >= 2 and not for_degrees and turns * pis >= 0:
            pis = 0  # that of an area or a section, as in πd³/16
        doubled = self.doubled or other.doubled or turns * pis > 0
        return Makeup(turns, pis, lengths, angles, for_degrees, doubled)


@lru_cache(maxsize=1024)
def of_unit(unit: Unit) -> Makeup:
    """What a value in this unit brings to a product."""
    turns = sum(power for symbol, power in unit.form.terms() if symbol in ("rpm", "rev"))
    powers: dict[str, Any] = dict(unit.dimension)
    lengths = powers.get("[length]", 0) if len(powers) == 1 else 0
    return Makeup(turns, 0, lengths, powers.get("[angle]", 0))


def _of_constant(value: Value) -> Makeup:
    if value.unit.label:
        # `1 rad` and `1 deg` are how a bare number is made an angle on purpose.
        return of_unit(value.unit)._replace(angles=0) if value.number == 1 else of_unit(value.unit)
    size = abs(value.number)
    degrees = [c for c in _FOR_DEGREES if math.isclose(size, c, rel_tol=_TYPED_TO)]
    size = degrees[0] if degrees else size
    pis = (power for c, power in _HOLD_PI.items() if math.isclose(size, c, rel_tol=_TYPED_PI_TO))
    return Makeup(pis=next(pis, 0), for_degrees=bool(degrees))


@lru_cache(maxsize=4096)
def stands_for_pi(number: float) -> bool:
    """Whether a bare number could be a π, a part of 22/7, or the 180 that goes with a π."""
    found = _of_constant(Value(number, NO_UNIT))
    return bool(found.pis or found.for_degrees) or number in (22, 44)


class Angles:
    """Follows π and revolutions through a sheet's formulas."""

    def __init__(self) -> None:
        self._carried: dict[str, Makeup] = {}

    def forget(self, name: str) -> None:
        self._carried.pop(name, None)

    def remember(self, step: steps.Named, values: Values) -> bool:
        """Whether the value carries a π or a turn that its unit does not show."""
        own = found = of_unit(step.value.unit)
        if isinstance(step, steps.Calc) and not step.table:
            made = self._product(step.expr, values, _is_22_over_7(step.expr))
            # In an angle, a period or a frequency, the π has done its work.
            is_spent = own.angles or dict(step.value.unit.dimension).keys() == {"[time]"}
            if not (is_spent or made.turns or made.angles):
                lengths = made.lengths if made.pis else own.lengths
                found = own._replace(pis=made.pis, lengths=lengths, for_degrees=made.for_degrees)
        elif not step.value.unit.label:
            # An input of 3.14 may be a ratio, unless it is named for π or has more of its digits.
            is_named = any(pi in step.name.rpartition(".")[2].lower() for pi in ("pi", "π"))
            near = _TYPED_PI_TO if is_named else 2e-4
            if any(math.isclose(step.value.number, c, rel_tol=near) for c in (_PI, 2 * _PI)):
                found = own._replace(pis=1)
        self._carried[step.name] = found
        return found != own

    def doubts(self, term: steps.Term, values: Values, asked: Unit | None) -> Iterator[list[Part]]:
        """Raises for a doubled 2π, and gives a warning for each likely slip."""
        sevenths, result = _is_22_over_7(term.expr), of_unit(term.value.unit)
        made = self._whole(term.expr, values, sevenths)
        waves = (it for it in walk(term.expr) if takes_angle(it))
        inner = (self._product(children(wave)[0], values, sevenths) for wave in waves)
        if any(it.for_degrees and it.pis and it.angles for it in (made, *inner)):
            yield [
                f"{plain(term.expr)} converts an angle twice: its unit already says whether it is "
                "in degrees. Leave out the π and the 180. For part of a circle, divide by 360 deg."
            ]
        if (made.turns - result.turns) * made.pis > 0:
            raise DimensionError(
                f"{plain(term.expr)} holds a π, but asking for {term.value.unit} already turns "
                "radians into revolutions. Leave out the 2π and any 60, as in 'omega -> rpm'."
            )
        if made.turns in (0, result.turns) or not made.angles:
            return
        drops_radians = kind_of(term.expr, values).dimension != term.value.unit.dimension
        # The sheet has converted them itself with `n -> rad/s`, or by dividing by 2π.
        if asked is None or (drops_radians and made.turns * made.pis >= 0):
            speed = _first_in_turns(term.expr, values)
            shown: list[Part] = (
                [Symbol(speed.name), " = ", speed] if type(speed) is Ref else [speed]
            )
            name = plain(speed)
            yield [
                *shown,
                f" is taken in radians, 2π to a revolution, in {plain(term.expr)}. If that is "
                f"meant, convert it first, as in omega = {name} -> rad/s. If the formula counts "
                f"revolutions, write ({name} / 1 rev).",
            ]

    def _whole(self, node: Node, values: Values, sevenths: bool) -> Makeup:
        """Only a whole product is refused: a later `/ 1 rev` puts right a π that looked doubled."""
        made = self._product(node, values, sevenths)
        if made.doubled and made.turns:
            speed = plain(_first_in_turns(node, values))
            raise DimensionError(
                f"{plain(node)} counts 2π twice: the unit of {speed} already holds it. For a "
                f"formula in radians, write 'omega = {speed} -> rad/s' and leave out the 2π, as in "
                f"'P / omega'. To count revolutions, write '({speed} / 1 rev)' and keep the π, as "
                f"in 'pi * D * ({speed} / 1 rev)'. Leave out any 60 as well."
            )
        return made

    def _product(self, node: Node, values: Values, sevenths: bool) -> Makeup:
        if isinstance(node, Ref):
            return self._carried.get(node.name) or of_unit(values[node.name].unit)
        if isinstance(node, Num):
            return (
                Makeup(pis=1) if sevenths and _is_bare(node, 22, 44) else _of_constant(node.value)
            )
        if isinstance(node, Empirical | NumberIn):
            return of_unit(node.unit)  # bare numbers inside need their constants
        if node.op == "pi":
            return Makeup(pis=1)
        if node.op in ("mul", "div", "pow", "root", "sqrt", "neg", "abs"):
            first, *others = (self._product(arg, values, sevenths) for arg in node.args)
            if node.op in ("mul", "div"):
                return first.times(others[0].to_the(1 if node.op == "mul" else -1))
            if node.op in ("pow", "root"):
                power = compute(node.args[1], values)
                return first.to_the(power if node.op == "pow" else 1 / power)
            return first.to_the(0.5 if node.op == "sqrt" else 1)
        terms = [self._whole(arg, values, sevenths) for arg in node.args]
        if operation(node.op).takes == "alike":
            return max(terms, key=lambda it: (abs(it.turns), abs(it.pis), abs(it.angles)))
        return Makeup(angles=int(operation(node.op).gives_angle))


def _is_bare(node: Node, *numbers: float) -> bool:
    return isinstance(node, Num) and not node.value.unit.label and node.value.number in numbers


def _is_22_over_7(node: Node) -> bool:
    return any(_is_bare(part, 7, 420, 7000) for part in walk(node))


def _first_in_turns(node: Node, values: Values) -> Ref | Num:
    for part in walk(node):
        if isinstance(part, Ref | Num):
            value = values[part.name] if isinstance(part, Ref) else part.value
            if of_unit(value.unit).turns:
                return part
    term = next(it for it in walk(node) if isinstance(it, Empirical) and of_unit(it.unit).turns)
    return Num(Value.from_si(compute(term, values), term.unit))
