"""Finds each step's partner in the other revision."""

import re
from bisect import bisect_left
from collections.abc import Hashable, Sequence
from functools import partial

from calcsheet.review.diff.facets import facets
from calcsheet.review.diff.sameness import likeness, pair_up
from calcsheet.trace import steps
from calcsheet.trace.steps import Check, Decision, Step

_AUTOMATIC = re.compile(r"(.*\.)?check_\d+")


def is_numbered(step: Step) -> bool:
    """Whether the step is a check whose id only counts its place."""
    return isinstance(step, Check) and bool(_AUTOMATIC.fullmatch(step.id))


def match_steps(old: Sequence[Step], new: Sequence[Step]) -> dict[int, int]:
    """Pairs the steps of two revisions: the old index of each, by its new index."""
    first_side, last_side = partial(_side, which=0), partial(_side, which=-1)
    pairs = pair_up(old, new, (_name, _content, _condition, _description, first_side, last_side))
    taken = set(pairs.values())
    for place, step in enumerate(new):
        # Reworded prose is known only by standing where the old prose stood.
        guess = pairs.get(place - 1, -2) + 1 if place else 0
        free = place not in pairs and 0 <= guess < len(old) and guess not in taken
        if free and _kind(old[guess]) == _kind(step) and not _name(step) and not _sides(step):
            pairs[place] = guess
            taken.add(guess)
    return pairs


def out_of_order(pairs: dict[int, int]) -> list[int]:
    """The fewest new places whose moving explains the new order."""
    places = sorted(pairs)
    ends: list[int] = []  # of the best rising run of each length
    before: dict[int, int | None] = {}
    for place in places:
        length = bisect_left(ends, pairs[place], key=pairs.__getitem__)
        before[place] = ends[length - 1] if length else None
        ends[length : length + 1] = [place]
    stayed = set()
    last = ends[-1] if ends else None
    while last is not None:
        stayed.add(last)
        last = before[last]
    return [place for place in places if place not in stayed]


def _kind(step: Step) -> Hashable:
    return type(step), getattr(step, "topic", ""), getattr(step, "scope", "")


def _sides(step: Step) -> tuple[steps.Term, ...]:
    if isinstance(step, Decision):
        return tuple(side for comparison in step.comparisons for side in comparison.sides)
    return step.comparison.sides if isinstance(step, Check) else ()


def _name(step: Step) -> Hashable | None:
    if isinstance(step, steps.AnyCheck):
        return None if is_numbered(step) else ("check", step.id)
    return getattr(step, "name", None)


def _content(step: Step) -> Hashable | None:
    if hasattr(step, "name"):
        return None
    said = (facet.data for kind, facet in facets(step).items() if kind not in ("id", "branch"))
    return _kind(step), likeness(tuple(said))


def _condition(step: Step) -> Hashable | None:
    return (_kind(step), likeness(sides)) if (sides := _sides(step)) else None


def _description(step: Step) -> Hashable | None:
    return (_kind(step), step.text) if step.text and not hasattr(step, "name") else None


def _side(step: Step, which: int) -> Hashable | None:
    """Two checks with ids of their own are not one check, however alike they are."""
    sides = _sides(step)
    return (_kind(step), likeness(sides[which])) if sides and not _name(step) else None
