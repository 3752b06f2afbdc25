"""Guards a list or a group that the form copies from a file with the other decimal mark."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from calcsheet.jobs.formulas.names import canonical_name
from calcsheet.jobs.plan.model import Plan
from calcsheet.preview.edits import Edit, Refusal
from calcsheet.preview.outline import Listed, inputs_of

# Any other number that does not fit a file's decimal mark is an error there.
_TWO_READINGS = re.compile(r"\d,\d{3}(?!\d)")


def misreadings(
    jobs: Iterable[Listed], edits: Sequence[Edit], edited: Mapping[str, dict[str, Any]]
) -> Iterator[Refusal]:
    """Refuses edits whose text would be misread in the file that Save puts it in."""
    for listed in jobs:
        for home, plan, lower in (
            (listed.listing, listed.job.listing, listed.job.plan),
            (listed.home, listed.job.plan, listed.job.plan.base),
        ):
            if home and plan:
                for edit in (each for each in edits if each.home == home.key):
                    yield from _misread(edit, plan, lower, edited)


def _misread(
    edit: Edit, plan: Plan, lower: object, edited: Mapping[str, dict[str, Any]]
) -> Iterator[Refusal]:
    if len(edit.path) > 1 or not isinstance(edit.value, list | dict):
        return
    name = canonical_name(edit.path[0])
    while isinstance(lower, Plan):
        given = {canonical_name(key): it for key, it in inputs_of(lower, edited).items()}
        if name in given and {plan.decimal, lower.decimal} == {"comma", "point"}:
            copied = (_texts(given[name]) & _texts(edit.value)) - _texts(edit.base)
            for text in sorted(filter(_TWO_READINGS.search, copied)):
                message = (
                    f"'{text}' comes from {lower.parsed.name}, and would be another number here, "
                    f"where the decimal mark is a {plan.decimal}. Type it again, in another way."
                )
                yield Refusal(edit.home, edit.path, message)
        lower = None if name in given else lower.base


def _texts(value: Any) -> set[str]:
    if isinstance(value, list | dict):
        items = value.values() if isinstance(value, dict) else value
        return {text for item in items for text in _texts(item)}
    return set() if value is None else {value}
