"""The grammar of a formula.

sum     = product {("+" | "-") product}
product = signed {("*" | "/") signed}
signed  = ("+" | "-") signed | operand ["^" signed | superscript]
operand = quantity | name | call | "(" sum ")" | "[" sum "]" | "|" sum "|" | "√" operand
"""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from calcsheet.jobs.formulas import calls, complaints
from calcsheet.jobs.formulas.cursor import Cursor
from calcsheet.jobs.formulas.names import NAME, Names, defined_as
from calcsheet.jobs.formulas.numbers import POWER_SIGN, STARTS_NUMBER, NumberReader, TypedNumber
from calcsheet.quantities import Unit, Value, parse_unit
from calcsheet.quantities.numerals import DecimalMark
from calcsheet.quantities.typography import plain_typography
from calcsheet.trace import functions
from calcsheet.trace.expr import Expr, apply, as_expr
from calcsheet.trace.nodes import Num

DEEPEST_NESTING = 40

_ADD = re.compile(r"\+|-(?!>)")
_MULTIPLY = re.compile(r"[*/÷]")
_OPEN = re.compile(r"[(\[|]")
_CLOSERS = {"(": re.compile(r"\)"), "[": re.compile(r"\]"), "|": re.compile(r"\|")}
_CALL = re.compile(r"\(")
_ROOT = re.compile("[√∛∜]")
_SEPARATOR = re.compile("[,;]")
_UNIT = re.compile(r"\[([^\[\]]*)\]")
_END = re.compile(r"\Z")
_OPERATIONS: dict[str, str] = {"+": "add", "-": "sub", "*": "mul", "/": "div", "÷": "div"}
_COULD_BE_THOUSANDS = re.compile(r"[1-9][0-9]{0,2},[0-9]{3}(?![0-9])")
_COULD_BE_DECIMAL = re.compile(r"[0-9][0-9 '_]*,[0-9]+(?![0-9.])")


class Parser:
    """Reads the text of one formula into a tree, and notes where its parts were typed."""

    def __init__(self, text: str, names: Names, decimal: DecimalMark) -> None:
        self.cursor = Cursor(text)
        self.names = names
        self.decimal = decimal
        self.literals: list[TypedNumber] = []
        # Each operation with the position of its sign, operands first.
        self.operations: list[tuple[Expr, int]] = []
        self._numbers = NumberReader(self.cursor, names, decimal)
        self._depth = 0
        self._commas_separate = False

    def finish(self) -> None:
        """Refuse any text that is left over."""
        if not self.cursor.peek(_END):
            raise complaints.after_operand(self.cursor, self.names)

    def sum(self) -> Expr:
        """Read a whole formula, up to the first thing that cannot continue it."""
        left = self._product()
        while sign := self.cursor.take(_ADD):
            left = self._apply(_OPERATIONS[sign[0]], sign.start(), left, self._product())
        return left

    def _product(self) -> Expr:
        left = self._signed()
        while sign := self.cursor.take(_MULTIPLY):
            left = self._apply(_OPERATIONS[sign[0]], sign.start(), left, self._signed())
        return left

    def _signed(self, bare: bool = False) -> Expr:
        sign = self.cursor.take(_ADD)
        if not sign:
            return self._power(bare)
        is_number = self.cursor.peek(STARTS_NUMBER)
        with self.nested(self._commas_separate):
            operand = self._signed(bare)
        if sign[0] == "+":
            return operand
        if is_number and isinstance(operand.node, Num):
            # The sign is part of the number, or -10 °C would negate a temperature reading.
            value = operand.node.value
            return as_expr(Value(0.0 - value.number, value.unit))
        return self._apply("neg", sign.start(), operand)

    def _power(self, bare: bool) -> Expr:
        base = self._operand(bare)
        sign = self.cursor.take(POWER_SIGN)
        if not sign:
            return base
        if sign[0] in ("^", "**"):
            with self.nested(self._commas_separate):
                exponent = self._signed(bare=True)
        else:
            with self.cursor.blaming(sign.start()):
                exponent = as_expr(plain_typography(sign[0])[1:])
            if again := self.cursor.peek(POWER_SIGN):
                raise self.cursor.error("Two powers need brackets, as in (x²)^3.", again.start())
        with self.cursor.blaming(sign.start()):
            return self._noted(calls.power(base, exponent), sign.start())

    def _operand(self, bare: bool) -> Expr:
        if self.cursor.peek(STARTS_NUMBER):
            read = self._numbers.bare if bare else self._numbers.quantity
            self.literals.append(read(commas=not self._commas_separate))
            return as_expr(self.literals[-1].value)
        if name := self.cursor.take(NAME):
            return self._call(name) if self.cursor.peek(_CALL) else self._name(name)
        if opening := self.cursor.take(_OPEN):
            return self._bracket(opening)
        if sign := self.cursor.take(_ROOT):
            with self.nested(self._commas_separate):
                operand = self._operand(bare=True)
            if sign[0] == "√":
                return self._apply("sqrt", sign.start(), operand)
            return self._apply("root", sign.start(), operand, as_expr(3 if sign[0] == "∛" else 4))
        raise complaints.missing_operand(self.cursor)

    def _bracket(self, opening: re.Match[str]) -> Expr:
        complaints.refuse_lone_unit(self.cursor, opening.start())
        with self.nested(commas_separate=False):
            inside = self.sum()
        self.close(opening)
        return self._apply("abs", opening.start(), inside) if opening[0] == "|" else inside

    def close(self, opening: re.Match[str]) -> None:
        """Take the bracket that closes `opening`, or say why it is not there."""
        if self.cursor.take(_CLOSERS[opening[0]]):
            return
        if self.cursor.peek(_END):
            closer = _CLOSERS[opening[0]].pattern[-1]
            raise self.cursor.error(
                f"This '{opening[0]}' is never closed. Add a '{closer}'.", opening.start()
            )
        raise complaints.after_operand(self.cursor, self.names)

    def _name(self, name: re.Match[str]) -> Expr:
        if known := defined_as(name[0], self.names):
            with self.cursor.blaming(name.start()):
                return self.names[known]
        if name[0] in ("pi", "π", "PI", "Pi"):
            return functions.pi
        raise complaints.unknown_name(self.cursor, name, self.names)

    def _call(self, name: re.Match[str]) -> Expr:
        if name[0] == "empirical":
            return self._empirical(name.start())
        function = calls.FUNCTIONS.get(name[0].lower())
        if function is None or (name[0] == "pi" and not self.cursor.peek(re.compile(r"\( *\)"))):
            if defined_as(name[0], self.names) or name[0] in ("pi", "π"):
                raise complaints.after_operand(self.cursor, self.names)
            raise self.cursor.error(calls.why_no_function(name[0]), name.start())
        arguments = self.arguments(name, function.usage, function.fewest, function.most)
        with self.cursor.blaming(name.start()):
            return self._noted(function.build(*arguments), name.start())

    def arguments(self, name: re.Match[str], usage: str, fewest: int, most: int) -> list[Expr]:
        """Read the values in the brackets of a call. `usage` is the example for messages."""
        arguments: list[Expr] = []
        doubts: list[re.Match[str]] = []
        with self._argument_list(several=most > 1):
            while not self.cursor.peek(_CLOSERS["("]) or arguments:
                arguments.append(self.sum())
                doubts += self._doubtful_comma()
                if not self._separator():
                    break
        # min(1,2) needs its comma to part two arguments; min(1,5, 2) does not.
        for doubt in doubts:
            if len(arguments) > fewest or doubt.re is _COULD_BE_THOUSANDS:
                raise complaints.doubtful_comma(self.cursor, doubt, doubt.re is _COULD_BE_THOUSANDS)
        if not fewest <= len(arguments) <= most:
            example = usage.replace(",", ";") if self.decimal == "comma" else usage
            raise self.cursor.error(
                f"{name[0]} cannot take {len(arguments)} value{'s' * (len(arguments) != 1)}. "
                f"Write it like {name[0]}({example}).",
                name.start(),
            )
        return arguments

    @contextmanager
    def _argument_list(self, several: bool) -> Iterator[None]:
        opening = self.cursor.take(_CALL)
        assert opening
        by_semicolons = self.decimal == "comma" or self._has_semicolon()
        with self.nested(commas_separate=several and not by_semicolons):
            yield
        self.close(opening)

    def _has_semicolon(self) -> bool:
        depth = 0
        for character in self.cursor.text[self.cursor.position :]:
            depth += (character == "(") - (character == ")")
            if depth < 0 or (depth == 0 and character == ";"):
                return depth == 0
        return False

    def _separator(self) -> bool:
        separator = self.cursor.take(_SEPARATOR)
        if separator and separator[0] == "," and not self._commas_separate:
            if self.decimal == "comma":
                advice = "With 'decimal: comma', put ; between a function's values."
            elif self._has_semicolon() or ";" in self.cursor.text[: separator.start()]:
                advice = "Put either , or ; between a function's values, but not both."
            else:
                return True
            raise self.cursor.error(advice, separator.start())
        return bool(separator)

    def _doubtful_comma(self) -> list[re.Match[str]]:
        """The comma at the cursor, if it could be part of the number before it."""
        if not self.literals or self.literals[-1].end != self.cursor.position:
            return []
        text, start = self.cursor.text, self.literals[-1].start
        doubt = _COULD_BE_THOUSANDS.match(text, start)
        if not doubt and self.decimal is None:
            doubt = _COULD_BE_DECIMAL.match(text, start)
        return [doubt] if doubt and doubt.end() > self.cursor.position else []

    def _empirical(self, position: int) -> Expr:
        """empirical(term, name [unit], ..., [unit of the result])"""
        units: dict[Expr, str] = {}
        outside = len(self.operations)
        with self._argument_list(several=True):
            term = self.sum()
            while self._separator() and (name := self.cursor.take(NAME)):
                unit = self._declared_unit()
                value = self._name(name)
                if any(other.node == value.node for other in units):
                    raise self.cursor.error(f"Give '{name[0]}' one unit only.", name.start())
                units[value] = unit
            result = self._declared_unit()
        del self.operations[outside:]  # their units do not have to fit
        with self.cursor.blaming(position):
            return self._noted(functions.empirical(term, units, result), position)

    def _declared_unit(self) -> str:
        unit = self.cursor.take(_UNIT)
        if not unit:
            example = "empirical(0.17 * sqrt(f_ck), f_ck [MPa], [MPa])"
            if self.decimal == "comma":
                example = example.replace(",", ";").replace(".", ",")
            raise self.cursor.error(
                f"Write it like {example}: the term, each name with its unit, and last the unit "
                "of the result, which is [-] for a pure number.",
                self.cursor.skip_spaces(),
            )
        self.literals.append(TypedNumber(Value(1.0, self._unit_at(unit)), *unit.span(1)))
        return unit[1]

    def _unit_at(self, match: re.Match[str]) -> Unit:
        with self.cursor.blaming(match.start(1)):
            return parse_unit(match[1])

    @contextmanager
    def nested(self, commas_separate: bool) -> Iterator[None]:
        """Go one level deeper for the block, and say whether commas part values there."""
        if self._depth >= DEEPEST_NESTING:
            raise self.cursor.error(
                f"A formula may nest {DEEPEST_NESTING} deep. Split it into steps.",
                self.cursor.position,
            )
        outer, self._commas_separate = self._commas_separate, commas_separate
        self._depth += 1
        yield
        self._depth -= 1
        self._commas_separate = outer

    def _apply(self, operation: str, position: int, *operands: Expr) -> Expr:
        with self.cursor.blaming(position):
            return self._noted(apply(operation, *operands), position)

    def _noted(self, expr: Expr, position: int) -> Expr:
        self.operations.append((expr, position))
        return expr
