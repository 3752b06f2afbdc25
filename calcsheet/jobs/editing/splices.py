"""Turns steps into changes to a file's text."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby

from calcsheet.jobs.editing import blocks, brackets
from calcsheet.jobs.editing.differences import EditStep, Insert, Remove, Replace
from calcsheet.jobs.editing.draft import Draft, Splice
from calcsheet.jobs.editing.outline import YamlEntry, YamlOutline, YamlSpan
from calcsheet.jobs.editing.spelling import Speller

_COMMENT = re.compile(r"(?<=[^ \n]) +#")
_HEADER = re.compile(r"([|>])([-+0-9]*)(.*)\n?(?: *\n)*( *)")
_COMMA_DIGIT = re.compile(r",\d")


def edited(
    draft: Draft, outline: YamlOutline, steps: Sequence[EditStep], speller: Speller
) -> Draft:
    """The draft once the steps are taken. `outline` is that of the draft as it is given."""
    for number, batch in enumerate(_batches(steps)):
        outline = YamlOutline(draft.seen) if number else outline
        splices = [splice for step in batch for splice in _splices(outline, step, speller)]
        draft = draft.spliced([*splices, *_realigned(draft, outline, splices)])
    return draft


def _batches(steps: Sequence[EditStep]) -> Iterator[list[EditStep]]:
    for together, run in groupby(steps, lambda step: isinstance(step, Replace)):
        batch = list(run)
        yield from [batch] if together else ([step] for step in batch)


def _splices(outline: YamlOutline, step: EditStep, speller: Speller) -> list[Splice]:
    span = outline.find(step.route)
    style = blocks if span.is_block else brackets
    if isinstance(step, Insert):
        return list(style.inserted(outline, span, step, speller))
    if isinstance(step, Remove):
        return list(style.removed(outline, span, step.index))
    parent = outline.find(step.route[:-1])
    return _replaced(outline, parent.entries[parent.index(step.route[-1])], step, speller)


def _replaced(
    outline: YamlOutline, entry: YamlEntry, step: Replace, speller: Speller
) -> list[Splice]:
    span, value = entry.value, step.value
    is_empty = span.start == span.end
    if span.is_block_text:
        return [Splice(span.start, span.end, _for_block_text(outline, span, value, speller))]
    is_long = not speller.fits_a_line(value) or (len(step.route) == 1 and bool(value))
    if is_empty and is_long and entry.key and entry.mark and not span.in_brackets:
        column = outline.column(entry.start) + speller.indent
        place = blocks.below(outline, span.end, column - speller.indent)
        return [Splice(place, place, f"\n{' ' * column}{speller.block(value, column)}")]
    if isinstance(value, str):
        quote = span.style if span.kind == "scalar" else ""
        # In brackets, the reader refuses `1,2` as a decimal comma.
        if span.in_brackets and value[-1:].isdigit() and _COMMA_DIGIT.match(outline.text, span.end):
            quote = quote or "'"
        text = speller.scalar(value, span.in_brackets, quote)
    else:
        text = speller.inline(value, span.in_brackets)
    if is_empty:
        text = f" {text}" if entry.mark else f": {text}"
    elif text[:1].isdigit() and outline.text[span.start - 1] == ",":
        text = f" {text}"
    return [Splice(span.start, span.end, text)]


def _for_block_text(outline: YamlOutline, span: YamlSpan, value: object, speller: Speller) -> str:
    """Text after | or > stays there if it can. The comment beside that sign stays in any case."""
    header = _HEADER.match(outline.text, span.start, span.end)
    assert header
    sign, flags, comment, indent = header.groups()
    if isinstance(value, str) and indent and flags in ("", "-"):
        chomping = "" if value.endswith("\n") else "-"
        lines = value.removesuffix("\n").split("\n")
        is_tidy = all(
            line and line == line.strip() and speller.can_show(f":{line}") for line in lines
        )
        if is_tidy and (chomping or span.end < len(outline.text)):
            body = ("\n" if sign == "|" else "\n\n").join(indent + line for line in lines)
            return f"{sign}{chomping}{comment}\n{body}"
    return speller.inline(value, False) + comment


def _realigned(draft: Draft, outline: YamlOutline, splices: list[Splice]) -> Iterator[Splice]:
    """A comment that was set out to a column stays in it, as far as the value leaves room."""
    text = outline.text
    growth: Counter[int] = Counter()
    for start, end, new in splices:
        if "\n" not in new and "\n" not in text[start:end]:
            growth[outline.line_end(end)] += len(new) - (end - start)
    if not any(
        change and "#" in text[outline.line_start(at) : at] for at, change in growth.items()
    ):
        return
    gaps = _gaps_before_comments(outline)
    columns = Counter(outline.column(end) for _, end in gaps.values())
    for line, change in growth.items():
        start, end = gaps.get(line, (0, 0))
        width = end - start
        is_set_out = width > 2 or (width == 2 and columns[outline.column(end)] > 1)
        is_free = not any(each.start < end and each.end > start for each in splices)
        if is_set_out and is_free and draft.stored_at(start, end) == " " * width:
            yield Splice(start, end, " " * max(width - change, 2))


def _gaps_before_comments(outline: YamlOutline) -> dict[int, tuple[int, int]]:
    """By the end of their line."""
    quoted = [span for span in outline.root.walk() if span.kind == "scalar" and span.style]
    gaps: dict[int, tuple[int, int]] = {}
    for match in _COMMENT.finditer(outline.text):
        sign = match.end() - 1
        if not any(span.start < sign < span.end for span in quoted):
            gaps.setdefault(outline.line_end(sign), (match.start(), sign))
    return gaps
