"""Compares all that is not a sheet: title block, revisions, contents and attachments."""

from collections.abc import Iterator, Mapping, Sequence
from operator import attrgetter
from typing import Any

from msgspec import Struct
from msgspec.structs import replace

from calcsheet.review.diff.sameness import pair_up, same, unpaired
from calcsheet.review.diff.wording import contrast, words
from calcsheet.trace.changes import Change, ChangeCategory
from calcsheet.trace.document import Trace
from calcsheet.trace.package import Attachment, Package

_LISTED = ("basis", "references", "shown")
_NAMES = {"sha256": "SHA-256", "basis": "design basis", "shown": "rows shown in full"}


def front_matter_changes(old: Trace, new: Trace, new_ids: Mapping[str, str]) -> Iterator[Change]:
    """The changes outside the sheets. `new_ids` has each sheet's new id, by its old one."""
    yield from _fields("Project", old.project, new.project)
    yield from _records("Revision", "wording", old.revisions, new.revisions, ["id"])
    before, after = old.package or Package(()), new.package or Package(())
    yield from _fields("Package", before, after, ("sections", "attachments"))
    keys = ["id", "sha256", "file"]
    yield from _records("Attachment", "contents", before.attachments, after.attachments, keys)
    schedules = [_as_renamed(schedule, new_ids) for schedule in old.schedules]
    yield from _records("Schedule", "contents", schedules, new.schedules, ["id", "title"])
    yield from _contents(old, new, new_ids)


def _as_renamed(schedule: Any, new_ids: Mapping[str, str]) -> Any:
    shown = tuple(new_ids.get(id, id) for id in schedule.shown)
    return replace(schedule, id=new_ids.get(schedule.id, schedule.id), shown=shown)


def _fields(name: str, old: Struct, new: Struct, skipped: Sequence[str] = ()) -> Iterator[Change]:
    for field in old.__struct_fields__:
        was, now = getattr(old, field), getattr(new, field)
        if field not in skipped and not same(was, now):
            group: ChangeCategory = "contents" if field == "sha256" else "wording"
            kind = _NAMES.get(field, field.replace("_", " "))
            yield Change(
                group, "changed", "", name, kind, *contrast(was, now, listed=field in _LISTED)
            )


def _records(
    kind: str, group: ChangeCategory, old: Sequence[Any], new: Sequence[Any], keys: Sequence[str]
) -> Iterator[Change]:
    pairs = pair_up(old, new, [attrgetter(key) for key in keys])
    for place, record in enumerate(new):
        name = f"{kind} {record.id}".strip()
        if place in pairs:
            yield from _fields(name, old[pairs[place]], record, ["rows"])
        else:
            yield Change(group, "added", "", name, kind.lower(), new=_summary(record))
    for record in unpaired(old, pairs):
        name = f"{kind} {record.id}".strip()
        yield Change(group, "removed", "", name, kind.lower(), old=_summary(record))
    if kind == "Revision" and (order := [pairs[i] for i in sorted(pairs)]) != sorted(order):
        ids = (", ".join(revision.id for revision in listed) for listed in (old, new))
        yield Change("wording", "changed", "", "Revisions", "order", *contrast(*ids))


def _summary(record: Any) -> str:
    if isinstance(record, Attachment):
        return f"{record.title} ({record.file}, SHA-256 {record.sha256})"
    return getattr(record, "title", "") or words(replace(record, id=""))


def _contents(old: Trace, new: Trace, new_ids: Mapping[str, str]) -> Iterator[Change]:
    """Of what both have: the section that each stands in, and their order."""
    before = {new_ids.get(id, id): title for id, title in _placed(old).items()}
    after = _placed(new)
    for id, title in after.items():
        if before.get(id, title) != title:
            yield Change("wording", "changed", id, "", "section", before[id], title)
    orders = [("Contents", list(before), list(after))]
    rows = ([id for schedule in trace.schedules for id in schedule.rows] for trace in (old, new))
    orders.append(("Schedule rows", [new_ids.get(id, id) for id in next(rows)], next(rows)))
    for name, was, now in orders:
        shared = set(was) & set(now)
        texts = [", ".join(id for id in ids if id in shared) for ids in (was, now)]
        if texts[0] != texts[1]:
            yield Change("wording", "changed", "", name, "order", texts[0], texts[1])


def _placed(trace: Trace) -> dict[str, str]:
    if trace.package is None:
        return {} if trace.schedules else dict.fromkeys((sheet.id for sheet in trace.sheets), "")
    return {id: section.title for section in trace.package.sections for id in section.entries}
