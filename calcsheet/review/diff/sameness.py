"""Whether two pieces of a trace say the same, whatever units they say it in."""

import math
from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Any, TypeVar

from msgspec import Struct
from msgspec.structs import astuple

from calcsheet.quantities import Unit, Value
from calcsheet.trace.floats import equal
from calcsheet.trace.steps import Comparison, Term

T = TypeVar("T")
PairingKey = Callable[[T], Hashable | None]


def atoms(item: object) -> list[Any]:
    """The item as a flat list. A formula counts as it is written, without its result."""
    found: list[Any] = []
    pending = [item]
    while pending:
        match current := pending.pop():
            case Value():
                found += (current.unit.dimension, current.si)
            case Unit():
                found += (current.dimension, current.factor, current.offset)
            case Term():
                pending.append(current.expr)
            case Comparison():
                pending += (current.sides, current.relations)
            case Struct():
                found.append(type(current))
                pending += astuple(current)
            case tuple():
                found.append(len(current))
                pending += current
            case _:
                found.append(current)
    return found


def same(old: object, new: object) -> bool:
    """Whether the two say the same, but for their units and round-off."""
    return old == new or _alike(old, new, equal)


def nearly_same(old: object, new: object) -> bool:
    """As `same`, for numbers from an analysis or a drawing, where zero has round-off too."""
    return _alike(old, new, lambda a, b: math.isclose(a, b, rel_tol=1e-9, abs_tol=1e-9))


def _alike(old: object, new: object, close: Callable[[float, float], bool]) -> bool:
    before, after = atoms(old), atoms(new)
    return len(before) == len(after) and all(
        close(a, b) if isinstance(a, float) and isinstance(b, float) else a == b
        for a, b in zip(before, after, strict=True)
    )


def likeness(item: object) -> Hashable:
    """A key that finds likely partners quickly. Only `same` decides that nothing changed."""
    return tuple(f"{atom + 0.0:.9e}" if isinstance(atom, float) else atom for atom in atoms(item))


def pair_up(old: Sequence[T], new: Sequence[T], keys: Iterable[PairingKey[T]]) -> dict[int, int]:
    """Pairs items that have equal keys: the old index of each, by its new index.

    Each key pairs what the keys before it left; None pairs nothing.
    """
    pairs: dict[int, int] = {}
    for key in keys:
        taken = set(pairs.values())
        waiting: dict[Hashable, deque[int]] = defaultdict(deque)
        for place, item in enumerate(old):
            if place not in taken and (found := key(item)) is not None:
                waiting[found].append(place)
        for place, item in enumerate(new):
            if waiting and place not in pairs and (partners := waiting.get(key(item))):
                pairs[place] = partners.popleft()
    return pairs


def unpaired(old: Sequence[T], pairs: dict[int, int]) -> list[T]:
    """The old items that `pair_up` found no partner for."""
    taken = set(pairs.values())
    return [item for place, item in enumerate(old) if place not in taken]
