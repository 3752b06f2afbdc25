"""Adds and removes entries where each has its own lines."""

import re

from calcsheet.jobs.editing.differences import Insert
from calcsheet.jobs.editing.draft import Splice
from calcsheet.jobs.editing.outline import YamlOutline, YamlSpan
from calcsheet.jobs.editing.spelling import Speller, Verbatim

_CHOMPING = re.compile(r"[|>]\d?([-+]?)")


def inserted(outline: YamlOutline, span: YamlSpan, step: Insert, speller: Speller) -> list[Splice]:
    """The changes to the text that add an entry on its own line, indented as the others are."""
    first = span.entries[0].start
    column = outline.column(first)
    indent, text = " " * column, _entry(outline, span, step, speller) + step.comment
    if step.index:
        before = span.entries[step.index - 1].value
        place = below(outline, before.end, column)
        return [*_without_gaining_a_line(outline, place), Splice(place, place, f"\n{indent}{text}")]
    if not outline.starts_line(first):
        return [Splice(first, first, f"{text}\n{indent}")]
    place = outline.line_start(first)
    while place and outline.text.startswith(f"{indent}#", outline.line_start(place - 1)):
        place = outline.line_start(place - 1)
    return [Splice(place, place, f"{indent}{text}\n")]


def removed(outline: YamlOutline, span: YamlSpan, index: int) -> list[Splice]:
    """The changes to the text that remove an entry and its lines."""
    entry = span.entries[index]
    end = outline.line_end(entry.value.end)
    if outline.starts_line(entry.start):
        return [without_lines(outline, entry.start, end)]
    # It shares its line with a dash, to which the next entry moves up.
    for following in span.entries[index + 1 : index + 2]:
        if outline.text[end : following.start].isspace():
            return [Splice(entry.start, following.start)]
    return [Splice(len(outline.text[: entry.start].rstrip(" ")), end)]


def below(outline: YamlOutline, place: int, column: int) -> int:
    """The end of the line, or of a comment that runs on below it, deeper than `column`."""
    run_on = re.compile(rf".*(?:\n {{{column + 1},}}#.*)*").match(outline.text, place)
    return run_on.end() if run_on else place


def without_lines(outline: YamlOutline, start: int, end: int) -> Splice:
    """The change that removes the whole of the lines from `start` to `end`."""
    start, end = outline.line_start(start), outline.line_end(end)
    if end < len(outline.text):
        return Splice(start, end + 1)
    # The file stays without a last line end, unless that belongs to a block of text.
    return Splice(start if _text_ending_at(outline, start - 1) else max(start - 1, 0), end)


def _entry(outline: YamlOutline, span: YamlSpan, step: Insert, speller: Speller) -> str:
    """Laid out as the entry beside it is."""
    model, value = span.entries[max(step.index - 1, 0)], step.value
    column = outline.column(model.start)
    if step.key is not None:
        return speller.keyed(step.key, value, column, spread=not step.route)
    if isinstance(value, Verbatim):
        return value.source
    dash = outline.text[model.start : model.value.start]
    dash = dash if dash[1:].isspace() and "\n" not in dash else "- "
    if model.value.is_block and value and isinstance(value, dict | list):
        return dash + speller.block(value, column + len(dash))
    return dash + speller.inline(value, False)


def _without_gaining_a_line(outline: YamlOutline, place: int) -> list[Splice]:
    """A block of text that ends the file would take in the line end that is put after it."""
    span = _text_ending_at(outline, place) if place == len(outline.text) else None
    header = _CHOMPING.match(outline.text, span.start) if span else None
    return [Splice(*header.span(1), "-")] if header and header[1] != "-" else []


def _text_ending_at(outline: YamlOutline, place: int) -> YamlSpan | None:
    return next((it for it in outline.root.walk() if it.is_block_text and it.end == place), None)
