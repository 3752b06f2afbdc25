"""Puts into words the values that formatted text quotes, for templates/markdown.html."""

from collections.abc import Callable, Sequence

from msgspec.structs import replace

from calcsheet.trace.drawing import Part
from calcsheet.trace.steps import Element


def with_values(
    content: Sequence[Element | Part], say: Callable[[Sequence[Part]], str]
) -> tuple[Element | str, ...]:
    """The text with each quoted value put into words."""
    return tuple(
        replace(piece, content=with_values(piece.content, say))
        if isinstance(piece, Element)
        else say([piece])
        for piece in content
    )
