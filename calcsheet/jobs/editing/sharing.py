"""Says which anchor or merge stands in the way of a change."""

from collections.abc import Iterator
from typing import Any

from calcsheet.jobs.editing.matching import matched
from calcsheet.jobs.editing.outline import YamlOutline, YamlSpan


def obstacles(outline: YamlOutline, old: Any, new: Any) -> Iterator[tuple[int, str]]:
    """The line and the reason for each anchor or merge that prevents the change."""
    uses = {span.anchor: span for span in outline.root.walk() if span.kind == "alias"}
    for span, was, now in _changed(outline.root, old, new):
        if span.kind != "alias" and span.anchor in uses:
            other = outline.line(uses[span.anchor].start)
            reason = (
                f"this value is shared by '*{span.anchor}' on line {other}, which would change."
            )
            yield outline.line(span.start), reason
        merge = next((entry for entry in span.entries if entry.key == "<<"), None)
        if merge and isinstance(now, dict) and (gone := [key for key in was if key not in now]):
            reason = f"'<<' takes names from another place, so '{gone[0]}' cannot be removed."
            yield outline.line(merge.start), reason


def _changed(span: YamlSpan, old: Any, new: Any) -> Iterator[tuple[YamlSpan, Any, Any]]:
    """The innermost first."""
    if old == new:
        return
    if span.kind == "group":
        for entry in span.entries:
            if entry.key in old:
                value = new.get(entry.key) if isinstance(new, dict) else None
                yield from _changed(entry.value, old[entry.key], value)
    elif span.kind == "list":
        for was, now in matched(old, new if isinstance(new, list) else []):
            if was is not None:
                value = None if now is None else new[now]
                yield from _changed(span.entries[was].value, old[was], value)
    yield span, old, new
