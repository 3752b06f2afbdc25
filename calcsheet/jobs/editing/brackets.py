"""Adds and removes entries inside [ ] or { }."""

from calcsheet.jobs.editing.blocks import below, without_lines
from calcsheet.jobs.editing.differences import Insert
from calcsheet.jobs.editing.draft import Splice
from calcsheet.jobs.editing.outline import YamlEntry, YamlOutline, YamlSpan
from calcsheet.jobs.editing.spelling import Speller


def inserted(outline: YamlOutline, span: YamlSpan, step: Insert, speller: Speller) -> list[Splice]:
    """The changes to the text that add an entry, with its comma."""
    key, value = step.key, step.value
    text = speller.inline(value, True) if key is None else speller.pair(key, value)
    if not span.entries:
        return [Splice(span.start + 1, span.start + 1, text)]
    model = span.entries[max(step.index - 1, 0)]
    start, end = model.start, model.value.end
    new_line = "\n" + " " * outline.column(start)
    is_alone = _is_alone(outline, model)
    if not step.index:
        gap = step.comment + new_line if is_alone or step.comment else " "
        return [Splice(start, start, f"{text},{gap}")]
    if not (is_alone or (step.comment and outline.ends_line(_after(outline, model)))):
        if step.comment:
            return [Splice(end, end, f",{new_line}{text}{step.comment}{new_line}")]
        return [Splice(end, end, f",{new_line if outline.starts_line(start) else ' '}{text}")]
    place = below(outline, end, outline.column(start))
    if model.comma is not None and model.comma < place:
        return [Splice(place, place, f"{new_line}{text},{step.comment}")]
    return [Splice(end, end, ","), Splice(place, place, f"{new_line}{text}{step.comment}")]


def removed(outline: YamlOutline, span: YamlSpan, index: int) -> list[Splice]:
    """The changes to the text that remove an entry, with its comma."""
    text, entry = outline.text, span.entries[index]
    before = span.entries[index - 1] if index else None
    following = span.entries[index + 1] if index + 1 < len(span.entries) else None
    start, end, after = entry.start, entry.value.end, _after(outline, entry)
    if _is_alone(outline, entry):
        cut = without_lines(outline, start, end)
    elif following and "\n" not in text[end : following.start]:
        # `1,2` would be refused as a decimal comma.
        would_join = text[start - 1] == "," and text[following.start].isdigit()
        return [Splice(start, following.start, " " * would_join)]
    elif before and "\n" not in text[before.value.end : start]:
        return [Splice(before.value.end, end)]
    elif following and after > end and text[outline.line_end(end) : following.start].isspace():
        return [Splice(start, following.start)]
    else:
        cut = Splice(start, after)
    comma = before.comma if before and entry.comma is None else entry.comma
    if comma is None or cut.start <= comma < cut.end:
        return [cut]
    return [cut, Splice(comma, comma + 1)]


def _after(outline: YamlOutline, entry: YamlEntry) -> int:
    """The end of the entry, with its comma if that is on the same line."""
    end, comma = entry.value.end, entry.comma
    return comma + 1 if comma is not None and comma < outline.line_end(end) else end


def _is_alone(outline: YamlOutline, entry: YamlEntry) -> bool:
    return outline.starts_line(entry.start) and outline.ends_line(_after(outline, entry))
