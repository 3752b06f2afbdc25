"""Lets a notebook show a value or a check, though only its sheet can typeset it."""

from collections.abc import Callable
from typing import Any
from weakref import WeakKeyDictionary

# Each live sheet, with the function that typesets an item on it.
SHEETS: WeakKeyDictionary[Any, Callable[[Any, object], str | None]] = WeakKeyDictionary()


def html_of(item: object) -> str | None:
    """A value or a check as its sheet typesets it, or None if no sheet has recorded it."""
    return next(filter(None, (show(sheet, item) for sheet, show in list(SHEETS.items()))), None)
