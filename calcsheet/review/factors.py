"""Finds bare conversion factors in formulas whose values already carry their units."""

import re
from collections.abc import Iterator, Mapping

from msgspec import Struct

from calcsheet.quantities import ANGLE, LENGTH, Unit, Value, parse_unit
from calcsheet.quantities.dimensions import STRESS
from calcsheet.review.conversions import conversions_near, power_of_ten
from calcsheet.review.experience import last_part, says, unit_symbols
from calcsheet.review.findings import NumberStyle, UnplacedFinding
from calcsheet.review.formulas import Formula
from calcsheet.trace.arithmetic import compute
from calcsheet.trace.dimensions import kind_of, operand_units
from calcsheet.trace.nodes import Empirical, Node, Num, Op, is_op, names_in, plain, walk

_LIMIT_WORDS = (
    "lim|limit|limiting|allow|allowable|allowed|all|adm|perm|permissible|max|maximum|min|minimum|"
    "deflection|defl|delta|δ|camber|imperfection|bow|tolerance|tol|drift|sway|e|e0|eccentricity|"
    "straightness|plumb|fall|settlement"
)
# 0.1 % tells 9.81 and 9.807 from coefficients such as 9.87 (π²), and 6.89 from 6.9.
_EXACT, _NEAR = 1e-9, 1.1e-3


class _Factor(Struct, frozen=True):
    """One factor of a product, which multiplies or divides."""

    node: Node
    divides: bool


class _Product(Struct, frozen=True):
    """The part of a product that is not bare numbers."""

    terms: list[_Factor]
    units: list[Unit]
    has_pi: bool

    @property
    def symbols(self) -> set[str]:
        return {symbol for unit in self.units for symbol in unit_symbols(unit)}


def bare_factors(
    formula: Formula, values: Mapping[str, Value], style: NumberStyle
) -> Iterator[UnplacedFinding]:
    """A warning for each number in the formula that looks like a change of unit."""
    for factors in _products(formula.expr):
        numbers = [factor for factor in factors if _is_bare(factor.node)]
        if not any(_could_convert(abs(compute(number.node, values))) for number in numbers):
            continue
        terms = [f for f in factors if not (_is_bare(f.node) or is_op(f.node, "pi"))]
        units = [unit for term in terms for unit in _units(term.node, values)]
        product = _Product(terms, units, any(is_op(factor.node, "pi") for factor in factors))
        for number in numbers if units else ():
            size = abs(compute(number.node, values))
            if size and (meaning := _meaning(size, number.divides, product, formula, values)):
                # A condition has no name or line to find it by.
                where = "" if formula.name else f" in {plain(formula.expr)}"
                written = f"{size:.12g}" if isinstance(number.node, Num) else plain(number.node)
                message = (
                    f"the bare {style.formula(written + where)} looks like "
                    f"{meaning}, but these values carry their units and convert by themselves. "
                    "Remove it; if it is meant, give it its unit or make it a named input."
                )
                yield UnplacedFinding("warning", "conversion-factor", formula.name, message)


def _could_convert(size: float) -> bool:
    """Whether `_meaning` could find anything in a number of this size. Most have nothing."""
    return bool(
        size and (size == 180 or power_of_ten(size, _EXACT) or conversions_near(size, _NEAR))
    )


def _units(node: Node, values: Mapping[str, Value]) -> list[Unit]:
    units = [unit for unit in operand_units(node, values) if unit.label]
    # The result of atan has a unit though its operands may have none.
    return [*units, parse_unit("°")] if is_op(node, "asin", "acos", "atan") else units


def _products(node: Node) -> Iterator[list[_Factor]]:
    """Each run of × and ÷. The constants of an empirical term are its author's business."""
    if isinstance(node, Empirical) or not isinstance(node, Op):
        return
    inner = node.args
    if node.op in ("mul", "div"):
        factors = list(_flattened(node, False))
        inner = tuple(factor.node for factor in factors)
        yield factors
    for part in inner:
        yield from _products(part)


def _flattened(node: Node, divides: bool) -> Iterator[_Factor]:
    if isinstance(node, Op) and node.op in ("mul", "div", "neg"):
        for index, part in enumerate(node.args):
            yield from _flattened(part, divides != (node.op == "div" and index > 0))
    else:
        yield _Factor(node, divides)


def _is_bare(node: Node) -> bool:
    if isinstance(node, Op):
        return node.op in ("pow", "neg") and all(map(_is_bare, node.args))
    return isinstance(node, Num) and not node.value.unit.label


def _meaning(
    size: float, divides: bool, product: _Product, formula: Formula, values: Mapping[str, Value]
) -> str:
    exponent = power_of_ten(size, _EXACT) * (-1 if divides else 1)
    symbols, wanted = product.symbols, unit_symbols(formula.unit)
    if abs(exponent) >= 3:
        return "" if _is_a_ratio(exponent, product, formula, values) else "a change of unit"
    if exponent:
        if "%" in (wanted if exponent == 2 else symbols if exponent == -2 else ()):
            return "a change to or from per cent"
        pair = {"cm", "m"} if abs(exponent) == 2 else {"cm", "mm"}
        is_lone = len(product.terms) == 1 and not formula.is_compared
        return "a change of unit" if is_lone and symbols != wanted == pair - symbols else ""
    if size == 180:
        has_angle = any(unit.dimension == ANGLE for unit in product.units)
        return "a change between degrees and radians" if has_angle and product.has_pi else ""
    if size == 12 and not _changes_feet(divides, product, wanted):
        return ""
    known = (each for each in conversions_near(size, _NEAR) if each.symbols & symbols)
    # A reciprocal such as 0.225 or 0.145 is far more often a coefficient than a conversion.
    direct = (each for each in known if (each.size > 1) == (size > 1) or 3 < size < 40)
    return next((f"a conversion ({each.means})" for each in direct), "")


def _changes_feet(divides: bool, product: _Product, wanted: set[str]) -> bool:
    """12 is also in b·h³/12, w·L²/12, 12·E·I/L³ and twelve bar diameters."""
    if divides:
        has_power = any(is_op(term.node, "pow") for term in product.terms)
        has_inches = any(unit.label == "in" or "·in" in unit.label for unit in product.units)
        is_to_feet = bool(wanted & {"ft", "plf", "klf", "psf"})
        return has_inches and is_to_feet and not has_power
    over_power = any(term.divides and is_op(term.node, "pow") for term in product.terms)
    return "ft" in product.symbols and bool(wanted & {"in", "ksi", "psi"}) and not over_power


def _is_a_ratio(
    exponent: int, product: _Product, formula: Formula, values: Mapping[str, Value]
) -> bool:
    """L/1000 as a limit, 0.001·b·h as least steel, and E = 1000·f_k convert nothing."""
    name = last_part(formula.name)
    kinds = [kind_of(term.node, values).dimension for term in product.terms]
    if exponent == 3 and kinds == [STRESS]:
        is_modulus = bool(re.match(r"[EG](_|$|[a-z]{1,2}$)", name))
        operands = names_in(product.terms[0].node)
        return is_modulus and not any(last_part(each)[0] in "EG" for each in operands)
    if exponent != -3 or any(term.divides for term in product.terms):
        return False
    is_limit = says(_LIMIT_WORDS, name, formula.text)
    if kinds == [LENGTH]:
        # Over 1000 turns mm into m, or m into km, and no other length into another.
        if product.symbols == {"mm"}:
            is_bounded = any(is_op(node, "min", "max") for node in walk(formula.expr))
            return formula.is_compared or is_limit or is_bounded
        return formula.unit.label != "km"
    is_least = formula.is_compared or says("min|minimum|least", name, formula.text)
    return is_least and all(set(kind) == {"[length]"} for kind in kinds)
