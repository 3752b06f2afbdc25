"""The grammar of a condition: comparisons and ranges, joined all by `and` or all by `or`."""

import re

from calcsheet.jobs.formulas.parser import Parser
from calcsheet.trace.expr import Condition, Expr, apply, compare

_RELATIONS = {
    sign: relation
    for relation, signs in {
        "ne": "!= <> ≠",
        "le": "<= =< ≤ ⩽ ≦",
        "ge": ">= => ≥ ⩾ ≧",
        "eq": "== =",
        "lt": "<",
        "gt": ">",
    }.items()
    for sign in signs.split()
}
_RELATION = re.compile("|".join(_RELATIONS))
_JOINER = re.compile(r"(?:and|or|AND|OR)\b|&&?")
_BETWEEN = re.compile(r"between(?= *\()")
_OPEN = re.compile(r"\(")
_END = re.compile(r"\)|\Z")


def condition(parser: Parser) -> Condition:
    """Read a condition, from where the parser's cursor stands."""
    left = _comparison(parser)
    while joiner := parser.cursor.take(_JOINER):
        right = _comparison(parser)
        with parser.cursor.blaming(joiner.start()):
            left = left | right if joiner[0].lower() == "or" else left & right
    return left


def _comparison(parser: Parser) -> Condition:
    cursor = parser.cursor
    if name := cursor.take(_BETWEEN):
        sides = parser.arguments(name, "lowest, x, highest", 3, 3)
        return _compared(parser, [("le", name.start())] * 2, sides)
    if _holds_a_condition(cursor.text[cursor.skip_spaces() :]) and (opening := cursor.take(_OPEN)):
        with parser.nested(commas_separate=False):
            inside = condition(parser)
        parser.close(opening)
        return inside
    sides, signs = [parser.sum()], []
    while sign := cursor.take(_RELATION):
        signs.append((_RELATIONS[sign[0]], sign.start()))
        sides.append(parser.sum())
    if not signs:
        if not (cursor.peek(_END) or cursor.peek(_JOINER)):
            parser.finish()
        raise cursor.error(
            "A condition needs a comparison, such as M_Ed <= M_Rd.", cursor.skip_spaces()
        )
    relations = {relation for relation, _ in signs}
    one_way = relations <= {"le", "lt"} or relations <= {"ge", "gt"}
    if len(signs) > 2 or (len(signs) == 2 and not one_way):
        raise cursor.error(
            "A range has three parts and runs one way, as in a <= x <= b. "
            "Write anything else as separate comparisons.",
            signs[-1][1],
        )
    return _compared(parser, signs, sides)


def _compared(parser: Parser, signs: list[tuple[str, int]], sides: list[Expr]) -> Condition:
    with parser.cursor.blaming(signs[0][1]):
        for count, (_, position) in enumerate(signs, 2):
            # The sides' units must fit just as those of min's arguments must.
            parser.operations.append((apply("min", *sides[:count]), position))
        return compare([relation for relation, _ in signs], sides)


def _holds_a_condition(text: str) -> bool:
    """Whether the text opens with a bracket around a comparison, and not around a sum."""
    depth = 0
    for index, character in enumerate(text):
        depth += (character == "(") - (character == ")")
        if depth <= 0:
            return False
        if _RELATION.match(text, index) or _BETWEEN.match(text, index):
            return True
    return False
