"""Passes causes down from step to step."""

from collections.abc import Iterable
from itertools import chain, islice

from calcsheet.trace.changes import Cause, Reasons

# Whole lists would make a long chain of changed steps take quadratic time.
MOST = 20


def merged(parts: Iterable[Reasons]) -> Reasons:
    """Several sets of causes as one, with each cause once."""
    listed = list(parts)
    if len(listed) == 1:
        return listed[0]
    causes = dict.fromkeys(chain.from_iterable(part.causes for part in listed))
    others = dict.fromkeys(c for part in listed for c in part.candidates if c not in causes)
    more = max(len(causes), len(others)) > MOST or any(part.more for part in listed)
    return Reasons(tuple(islice(causes, MOST)), tuple(islice(others, MOST)), more)


def suspected(cause: Cause, behind: Reasons) -> Reasons:
    """A change that may steer later steps without their recording it, and what lies behind it."""
    named = (cause, *behind.causes, *behind.candidates)
    return merged([Reasons(candidates=named, more=behind.more), Reasons()])
