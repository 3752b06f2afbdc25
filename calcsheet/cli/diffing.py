"""What changed between two revisions, as text or as JSON."""

from collections.abc import Iterator
from dataclasses import asdict

from calcsheet.cli.problems import json_text
from calcsheet.report.content.change_list import ChangeGroup, ChangeLine, changes_view
from calcsheet.trace.changes import Change, Changes
from calcsheet.trace.document import STATUS

_LINES_SHOWN = 25  # of each group but the verdicts, which are never cut short
_RUN_SHOWN = 10  # of the results that share a cause
_LONGEST = 240


def changes_text(changes: Changes) -> str:
    """What `diff` prints. Long groups are cut short."""
    view = changes_view(changes)
    blocks = ["\n".join(_part_text(part)) for part in view.parts]
    return "\n\n".join([*blocks, "\n".join([*view.notes, view.summary])])


def _part_text(part: ChangeGroup) -> Iterator[str]:
    yield f"{part.title} ({part.count})"
    room = part.count if part.group == "verdict" else _LINES_SHOWN
    crowded = part.group == "result" and part.count > room
    shown = 0
    for run in part.runs:
        lines = run.lines[: min(room - shown, _RUN_SHOWN if crowded else room)]
        shown += len(lines)
        if len(lines) > 1 and run.why:
            yield f"  {run.why[0].upper()}{run.why[1:]}:"
            yield from (f"    {_line_text(line)}" for line in lines)
        else:
            yield from (
                f"  {_line_text(line)}" + f"  [{run.why}]" * bool(run.why) for line in lines
            )
    if shown < part.count:
        yield f"  and {part.count - shown} more, which --json lists"


def _line_text(line: ChangeLine) -> str:
    old, new = (_short(text) for text in (line.old, line.new))
    item = " ".join(filter(None, (line.sheet, line.item)))
    if line.text and (line.item.startswith("check_") or line.item.startswith("Sheet")):
        item += f" “{line.text}”"
    if line.action != "changed":
        return f"{item} {line.action}: {old or new}"
    if not old and line.new == "redrawn":
        return f"{item}: {new}"
    return f"{item}: {old or '(none)'} → {new or '(none)'}"


def _short(text: str) -> str:
    text = " ".join(text.splitlines())
    return text if len(text) <= _LONGEST else f"{text[:_LONGEST]}… (--json has the rest)"


def changes_json(changes: Changes) -> str:
    """What `diff --json` prints."""
    return json_text(
        {
            "status": STATUS[changes.new_verdict],
            "old_status": STATUS[changes.old_verdict],
            "changed": bool(changes.items),
            "changes": list(map(_change_data, changes.items)),
            "notes": changes.notes,
        }
    )


def _change_data(change: Change) -> dict[str, object]:
    data = asdict(change)
    reasons = data.pop("reasons")
    return {**data, **reasons}
