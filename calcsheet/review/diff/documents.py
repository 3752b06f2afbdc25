"""Compares two whole traces: pairs their sheets, and follows the links between them."""

from collections.abc import Iterator, Mapping
from graphlib import TopologicalSorter

from calcsheet.review.diff.facets import step_kind
from calcsheet.review.diff.front_matter import front_matter_changes
from calcsheet.review.diff.sameness import pair_up, unpaired
from calcsheet.review.diff.sheets import MovedValues, SheetComparison
from calcsheet.review.diff.summaries import summary
from calcsheet.trace.changes import TITLES, Action, Cause, Change, Changes, Reasons
from calcsheet.trace.document import SheetTrace, Trace
from calcsheet.trace.steps import Input, Named, Option


def compare(old: Trace, new: Trace) -> Changes:
    """Every change from one revision to the next, with its causes."""
    jobs = _same_job(old, new)
    pairs = _pair_sheets(old, new, jobs)
    partners = {new.sheets[i].id: old.sheets[j] for i, j in pairs.items()}
    new_ids = {**{sheet.id: id for id, sheet in partners.items()}, **jobs}
    rows = {row for trace in (old, new) for schedule in trace.schedules for row in schedule.rows}
    moved: MovedValues = {}
    found: dict[str, list[Change]] = {}
    marked = {}
    for sheet in _sources_first(new):
        if before := partners.get(sheet.id):
            steps = SheetComparison(before, sheet, moved, new_ids)
            found[sheet.id] = [*_head_changes(before, sheet, jobs), *steps.changes]
            marked[sheet.id] = frozenset(steps.marked)
        else:
            found[sheet.id] = list(_alone(sheet, "added", sheet.id in rows))
            marked[sheet.id] = frozenset(range(len(sheet.steps)))
            cause = Reasons((Cause(sheet.id, "", "new sheet"),))
            named = (step for step in sheet.steps if isinstance(step, Named | Option))
            moved.update({(sheet.id, step.name): cause for step in named})
    items = list(front_matter_changes(old, new, new_ids))
    items += (change for sheet in new.sheets for change in found[sheet.id])
    for sheet in unpaired(old.sheets, pairs):
        items += _alone(sheet, "removed", sheet.id in rows)
    notes = [f"{was} is compared with {now}." for was, now in jobs.items() if was != now]
    if old.program != new.program:
        notes.append(f"The old trace is from {old.program}, and the new from {new.program}.")
    ranks = {group: rank for rank, group in enumerate(TITLES)}
    return Changes(
        tuple(sorted(items, key=lambda change: (ranks[change.group], _rank(change)))),
        {id: places for id, places in marked.items() if places},
        old.verdict,
        new.verdict,
        old.revisions[-1].id if old.revisions else "",
        new.revisions[-1].id if new.revisions else "",
        tuple(notes),
    )


def _rank(change: Change) -> int:
    if change.group == "verdict":
        return change.action != "changed"
    return change.group == "result" and change.kind != "utilisation"


def _same_job(old: Trace, new: Trace) -> dict[str, str]:
    """A single job's id may be only its file's name."""
    ids = []
    for trace in (old, new):
        entries = trace.schedules or trace.sheets
        if trace.package or len(entries) != 1:
            return {}
        ids.append(entries[0].id)
    return {ids[0]: ids[1]}


def _renamed(id: str, jobs: Mapping[str, str]) -> str:
    job, slash, mark = id.partition("/")
    return jobs.get(id, jobs.get(job, job) + slash + mark)


def _pair_sheets(old: Trace, new: Trace, jobs: Mapping[str, str]) -> dict[int, int]:
    """By id; then by title, which finds a sheet that was given another number."""

    def keys(trace: Trace, ids: Mapping[str, str]) -> list[tuple[str, object]]:
        return [
            (_renamed(sheet.id, ids), (sheet.title, sheet.method, sheet.id.partition("/")[2]))
            for sheet in trace.sheets
        ]

    return pair_up(keys(old, jobs), keys(new, {}), [lambda key: key[0], lambda key: key[1]])


def _sources_first(trace: Trace) -> list[SheetTrace]:
    sheets = {sheet.id: sheet for sheet in trace.sheets}
    sources = {
        id: {s.link.sheet for s in sheet.steps if isinstance(s, Input | Option) and s.link}
        for id, sheet in sheets.items()
    }
    return [sheets[id] for id in TopologicalSorter(sources).static_order() if id in sheets]


def _head_changes(old: SheetTrace, new: SheetTrace, jobs: Mapping[str, str]) -> Iterator[Change]:
    if old.verdict != new.verdict:
        yield Change("verdict", "changed", new.id, "", "sheet", old.verdict, new.verdict, new.title)
    if old.method != new.method:
        yield Change("formula", "changed", new.id, "", "method", old.method, new.method)
    if old.title != new.title:
        yield Change("wording", "changed", new.id, "", "title", old.title, new.title)
    if _renamed(old.id, jobs) != new.id:
        yield Change("wording", "changed", new.id, "", "id", old.id, new.id)


def _alone(sheet: SheetTrace, action: Action, is_row: bool) -> Iterator[Change]:
    """A failure that comes or goes with its sheet is a verdict too."""

    def texts(said: str) -> tuple[str, str]:
        return ("", said) if action == "added" else (said, "")

    kind = "schedule row" if is_row else "sheet"
    yield Change("contents", action, sheet.id, "", kind, *texts(sheet.verdict), sheet.title)
    for check in sheet.checks:
        if not check.passed:
            said = texts(summary(check))
            yield Change("verdict", action, sheet.id, check.id, step_kind(check), *said, check.text)
