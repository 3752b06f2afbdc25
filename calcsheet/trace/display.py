"""Lets a notebook show a value or a check, though only its sheet can typeset it."""

from typing import Protocol
from weakref import WeakSet


class Showing(Protocol):
    def _html_of(self, item: object) -> str | None: ...


SHEETS: WeakSet[Showing] = WeakSet()


def html_of(item: object) -> str | None:
    """A value or a check as its sheet typesets it, or None if no sheet has recorded it."""
    return next(filter(None, (sheet._html_of(item) for sheet in list(SHEETS))), None)
