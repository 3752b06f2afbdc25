"""Finds where a character of a value stood in its file, through quotes, escapes and folds."""

import re
from collections.abc import Iterator

from calcsheet.jobs.source.tree import Position, Scalar

_OPENING = re.compile(r"""(?:&\S+\s+)?(?:(["'])|[|>].*\n)?""")
_PIECES = {
    '"': re.compile(r"\\(?:x\w{2}|u[dD][89abAB]\w\w\\u\w{4}|u\w{4}|U\w{8}|.)|\S", re.DOTALL),
    "'": re.compile(r"''|\S"),
    None: re.compile(r"\S"),
}
_ESCAPED_SPACE = re.compile(r"\\(?:[\sntrNLP_]|(?:x|u00)(?:20|[aA]0)|u200[0-9aA]|u202[fF])")


def place_in(scalar: Scalar, offset: int) -> Position:
    """Folding changes only white space, so the other characters are counted off one by one."""
    text, raw, (line, column) = scalar.text or "", scalar.raw, scalar.place
    if raw == text and "\n" not in raw:
        return Position(line, column + offset)
    wanted = len("".join(text[:offset].split()))
    past_the_end = not text[offset:].strip()
    index = 0
    for count, piece in enumerate(_pieces(raw)):
        if count == wanted and past_the_end:
            break
        index = piece.start() if count == wanted else piece.end()
        if count == wanted:
            break
    breaks = raw.count("\n", 0, index)
    return Position(line + breaks, index - raw.rindex("\n", 0, index) if breaks else column + index)


def _pieces(raw: str) -> Iterator[re.Match[str]]:
    opening = _OPENING.match(raw)
    assert opening
    for piece in _PIECES[opening[1]].finditer(raw, opening.end()):
        if not _ESCAPED_SPACE.fullmatch(piece[0]):
            yield piece
