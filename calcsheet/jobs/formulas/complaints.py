"""Says what is wrong, and how to put it right, where the grammar cannot go on."""

import re
from contextlib import suppress

from calcsheet.errors import QuantityError, did_you_mean
from calcsheet.jobs.formulas.calls import FUNCTIONS
from calcsheet.jobs.formulas.cursor import Cursor
from calcsheet.jobs.formulas.errors import FormulaError, UnknownName
from calcsheet.jobs.formulas.names import NAME, Names, canonical_name, defined_as
from calcsheet.jobs.formulas.numbers import STARTS_NUMBER
from calcsheet.quantities import parse_unit
from calcsheet.quantities.spelling import is_word

_NO_UNIT_HERE = (
    "A unit goes straight after a plain number, not after a name, a bracket, a root or a power. "
    "Multiply instead, as in (a + b) * 1 [{}]."
)
_ADVICE = [
    (re.compile(pattern), advice)
    for pattern, advice in [
        (r"->|→", "The unit of a result goes once at the end of a step: M = w * L^2 / 8 -> kNm."),
        (
            r"[<>=≤≥≠⩽⩾]|!=|(?:and|or)\b",
            "A comparison cannot stand here. It belongs in a 'check' or an 'if', "
            "and a hand result belongs in 'stated'.",
        ),
        (r"[)\]]", "This bracket has no partner. Remove it, or check the brackets before it."),
        (r"[{}]", "Use round or square brackets."),
        (
            r"[,;]",
            "This separator is outside a function. A decimal comma has digits on both sides.",
        ),
        (r"[xX](?: |[0-9])", "Write * or × to multiply, not the letter x."),
        (r"[\[%‰°]", _NO_UNIT_HERE.format("mm")),
    ]
]
_SQUARE_BRACKETS = re.compile(r"\[[^\[\]0-9][^\[\]]*\]")


def after_operand(cursor: Cursor, names: Names) -> FormulaError:
    """The error where a value has been read, and what comes next is not an operator."""
    position = cursor.skip_spaces()
    for pattern, advice in _ADVICE:
        if cursor.peek(pattern):
            return cursor.error(advice, position)
    name = cursor.peek(NAME)
    if not (name or cursor.peek(STARTS_NUMBER) or cursor.text[position] in "(√∛∜"):
        return _stray(cursor, position)
    if name and is_word(name[0]) and not (defined_as(name[0], names) or name[0] in FUNCTIONS):
        return cursor.error(_NO_UNIT_HERE.format(name[0]), position)
    left = "".join(cursor.typed(0, position).split()[-1:])[-20:]
    right = cursor.typed(position, name.end()) if name else cursor.typed(position, position + 1)
    right += "" if name else "…"
    message = f"An operator is missing: multiplication is never implied. Write {left} * {right}"
    return cursor.error(message + "." * bool(name), position)


def missing_operand(cursor: Cursor) -> FormulaError:
    """The error where a number, a name or a bracket should come next."""
    position = cursor.skip_spaces()
    if not cursor.text.strip():
        return cursor.error("The formula is empty. Write one, such as w * L^2 / 8.", 0)
    if position == len(cursor.text):
        return cursor.error(
            "The formula stops short. Add a value, or remove the last sign.", position
        )
    if cursor.text[position] in "*/÷^)],;<>=≤≥-":
        sign = cursor.typed(position, position + 1)
        return cursor.error(f"A number or a name is missing before '{sign}'.", position)
    return _stray(cursor, position)


def _stray(cursor: Cursor, position: int) -> FormulaError:
    character = cursor.text[position]
    shown = f"'{character}'" if character.isprintable() else f"U+{ord(character):04X}"
    return cursor.error(
        f"{shown} has no meaning here. A formula holds numbers, units, names, functions, "
        "brackets and + - * / ^.",
        position,
    )


def unknown_name(cursor: Cursor, match: re.Match[str], names: Names) -> FormulaError:
    """The error for a name that nothing defines, with what it may have meant."""
    typed, name = cursor.typed(*match.span()), canonical_name(match[0])
    if function := FUNCTIONS.get(name):
        return cursor.error(
            f"{name} is a function, so brackets come straight after it: {name}({function.usage}).",
            match.start(),
        )
    offset, hint = cursor.offset(match.start()), did_you_mean(name, names)
    error = UnknownName(f"'{typed}' is not defined.", offset, name, hint or None)
    if name == "e":
        error.advising(" For a power of Euler's number, write exp(x).")
    elif is_word(typed):
        error.advising(f" For the unit, put it in square brackets after a number: 1 [{typed}].")
    return error


def refuse_lone_unit(cursor: Cursor, position: int) -> None:
    """Square brackets also group, but [h] is more likely the unit than the name."""
    if match := _SQUARE_BRACKETS.match(cursor.text, position):
        with suppress(QuantityError):
            parse_unit(match[0])
            raise cursor.error(
                f"{match[0]} reads as a unit, which needs its number: 1 {match[0]}. "
                "To group names, use round brackets.",
                position,
            )


def doubtful_comma(cursor: Cursor, doubt: re.Match[str], thousands: bool) -> FormulaError:
    """The error for a comma that could part two values, or belong to one number."""
    left, right = doubt[0].split(",")
    one = f"{left}{right} or {left}.{right}" if thousands else f"{left}.{right}"
    return cursor.two_readings(
        doubt.start(), doubt.end(), f"{left}, {right} for two values", f"{one} for one"
    )
