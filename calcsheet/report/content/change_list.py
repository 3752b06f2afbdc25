"""The list of changes as people read it, on its page and in the terminal."""

import re
from dataclasses import dataclass
from itertools import groupby

from calcsheet.trace.changes import TITLES, Cause, Change, ChangeCategory, Changes

_CAUSES_SHOWN = 4
_CONTEXT = 40  # characters kept on each side of a change in a long text
_PLAIN_KINDS = ("input", "option", "value", "check", "text", "figure")


@dataclass(frozen=True)
class ChangeLine:
    """One change, in the words that are printed."""

    sheet: str
    item: str
    text: str
    action: str
    old: str
    new: str
    fails: bool


@dataclass(frozen=True)
class CauseLines:
    """Neighbouring lines that have one cause."""

    why: str
    lines: list[ChangeLine]


@dataclass(frozen=True)
class ChangeGroup:
    """The changes of one kind, such as inputs or verdicts, under their title."""

    group: ChangeCategory
    title: str
    count: int
    runs: list[CauseLines]


@dataclass(frozen=True)
class ChangesView:
    """The whole list of changes, with its title and a summary."""

    title: str
    summary: str
    notes: tuple[str, ...]
    parts: list[ChangeGroup]


def changes_view(changes: Changes, comma: bool = False) -> ChangesView:
    """Words the changes between two revisions, grouped by kind and then by cause."""
    parts = [
        ChangeGroup(group, title, len(listed), _runs(listed, comma))
        for group, title in TITLES.items()
        if (listed := changes.of(group))
    ]
    was, now = changes.old_verdict, changes.new_verdict
    count = len(changes.items)
    total = f"{count or 'No'} change{'' if count == 1 else 's'}."
    verdict = (
        f"The verdict is still {now}." if was == now else f"The verdict was {was} and is now {now}."
    )
    since = changes.old_revision if changes.old_revision != changes.new_revision else ""
    title = f"Changes since revision {since}" if since else "Changes since the previous version"
    return ChangesView(title, f"{total} {verdict}", changes.notes, parts)


def _runs(listed: list[Change], comma: bool) -> list[CauseLines]:
    if listed[0].group != "result":
        runs = groupby(listed, _why)
        return [CauseLines(why, [_line(change, comma) for change in run]) for why, run in runs]
    by_cause: dict[str, list[ChangeLine]] = {}
    for change in listed:
        by_cause.setdefault(_why(change), []).append(_line(change, comma))
    return [CauseLines(why, lines) for why, lines in by_cause.items()]


def _line(change: Change, comma: bool) -> ChangeLine:
    old, new = _excerpts(change.old, change.new)
    if comma and change.group in ("verdict", "input", "result") and change.kind != "option":
        old, new = (re.sub(r"(?<=\d)\.(?=\d)", ",", text) for text in (old, new))
    plain = change.kind in _PLAIN_KINDS and change.action == "changed"
    item = change.name or change.kind.capitalize()
    if not plain and not item.casefold().startswith(change.kind.casefold()):
        item = f"{item} ({change.kind})"
    fails = change.group in ("verdict", "contents") and "FAIL" in new
    return ChangeLine(change.sheet, item, change.text, change.action, old, new, fails)


def _excerpts(old: str, new: str) -> tuple[str, str]:
    """Leaves out long stretches that both texts start or end with."""
    start = _shared(old, new)
    end = _shared(old[start:][::-1], new[start:][::-1])
    lead = old.rfind(" ", 0, start - _CONTEXT) + 1 if start > 2 * _CONTEXT else 0
    space = old.find(" ", len(old) - end + _CONTEXT) if end > 2 * _CONTEXT else -1
    trail = len(old) - space if space >= 0 else 0
    before, after = (
        "… " * bool(lead) + text[lead : len(text) - trail] + " …" * bool(trail)
        for text in (old, new)
    )
    return before, after


def _shared(old: str, new: str) -> int:
    differing = (i for i, (a, b) in enumerate(zip(old, new, strict=False)) if a != b)
    return next(differing, min(len(old), len(new)))


def _why(change: Change) -> str:
    reasons = change.reasons
    said = [
        f"{lead} {_names(causes, reasons.more)}"
        for lead, causes in (("because of", reasons.causes), ("possibly", reasons.candidates))
        if causes
    ]
    if not said and change.group == "result":
        return "no recorded cause"
    return "; ".join(said)


def _names(causes: tuple[Cause, ...], more: bool) -> str:
    names = [_name(cause) for cause in causes[:_CAUSES_SHOWN]]
    return ", ".join(names) + (" and others" if more or len(causes) > _CAUSES_SHOWN else "")


def _name(cause: Cause) -> str:
    if cause.kind == "branch":
        return f"the branch “{cause.name}” in {cause.sheet}"
    name = ".".join(filter(None, (cause.sheet, cause.name)))
    return name if cause.kind == "input" else f"{name} ({cause.kind})"
