"""Pieces of a trace as plain text, with digits enough to show each change."""

import hashlib
from collections.abc import Sequence

from msgspec import Struct
from msgspec.structs import asdict

from calcsheet.quantities import Value
from calcsheet.quantities.format import (
    FIGURES,
    as_typed,
    rounded,
    to_places,
    utilisation_figures,
    with_unit,
)
from calcsheet.review.diff.facets import JoinedText
from calcsheet.review.diff.sameness import likeness, pair_up, unpaired
from calcsheet.trace import drawing, steps
from calcsheet.trace.nodes import RELATIONS, Empirical, Node, Num, NumberIn, Op, Ref, plain, rewrite

_MOST_FIGURES = 15
_INLINE = {"emphasis": "*", "strong": "**", "code": "`"}


def quantity(value: Value, figures: int = FIGURES, typed: bool = True) -> str:
    return with_unit((as_typed if typed else rounded)(value.number, figures).text, value.unit.label)


def quantities(old: Value, new: Value, typed: bool) -> tuple[str, str]:
    """Two values as text, each in its own unit, with digits enough to show how they differ."""
    show = as_typed if typed else rounded
    for figures in range(FIGURES, _MOST_FIGURES):
        before, after = (Value(show(v.number, figures).number, v.unit).si for v in (old, new))
        if 0.5 < (after - before) / (new.si - old.si or 1.0) < 2 or old.si == new.si:
            break
    return quantity(old, figures, typed), quantity(new, figures, typed)


def utilisations(old: float | None, new: float | None) -> tuple[str, str]:
    """Two utilisations as text, with decimals enough to tell them apart."""
    before, after = ("" if used is None else utilisation_figures(used).text for used in (old, new))
    if old is not None and new is not None and old != new:
        for places in range(3, 2 * _MOST_FIGURES):
            if before != after:
                break
            before, after = to_places(old, places).text, to_places(new, places).text
    return before, after


def contrast(old: object, new: object, *, listed: bool = False) -> tuple[str, str]:
    """Two things that differ, as text. Of `listed` rows, only those that the other side lacks."""
    if listed and isinstance(old, tuple) and isinstance(new, tuple):
        pairs = pair_up(old, new, [likeness])
        gone, come = unpaired(old, pairs), [row for i, row in enumerate(new) if i not in pairs]
        old, new = (_rows(gone), _rows(come)) if gone or come else (_rows(old), _rows(new))
    for figures in (FIGURES, 6, 9, 12):
        before, after = words(old, figures), words(new, figures)
        if before != after:
            return before, after
    before = words(old)
    return before, f"{before} (altered in layout)"


def _rows(rows: Sequence[object]) -> JoinedText:
    return JoinedText([part for row in rows for part in ("; ", row)][1:])


def words(item: object, figures: int = FIGURES) -> str:
    """Any piece of a trace as plain text."""

    def say(part: object) -> str:
        return words(part, figures)

    match item:
        case None:
            return ""
        case bool():
            return "yes" if item else "no"
        case Value():
            return quantity(item, figures)
        case Num():
            return quantity(item.value, figures)
        case Ref() | Op() | NumberIn() | Empirical():
            return _formula(item, figures)
        case steps.Term():
            return say(item.expr)
        case steps.Comparison():
            signs = ["", *(f" {RELATIONS[relation]} " for relation in item.relations)]
            return "".join(sign + say(side) for sign, side in zip(signs, item.sides, strict=False))
        case steps.LoadRow():
            return f"{item.label}: {say(item.term)}"
        case steps.Link():
            return f"{item.sheet}.{item.name}"
        case steps.Image():
            return f"image {hashlib.sha256(item.data).hexdigest()[:12]}"
        case steps.Element():
            return _element(item, figures)
        case drawing.Symbol():
            return item.name
        case JoinedText():
            return "".join(map(say, item))
        case (steps.Term() | int(), *_):
            return ", ".join(map(say, item))
        case tuple():
            return " | ".join(map(say, item))
        case Struct():
            given = ((key, part) for key, part in asdict(item).items() if part)
            return ", ".join(key if part is True else f"{key} {say(part)}" for key, part in given)
    return str(item)


def _element(element: steps.Element, figures: int) -> str:
    joints = {"row": " | ", "bullets": "; ", "numbers": "; ", "quote": " "}
    joint = "; " if element.role.startswith("table") else joints.get(element.role, "")
    inside = joint.join(words(part, figures) for part in element.content)
    if extra := element.address or words(element.image):
        return f"{inside} ({extra})"
    mark = _INLINE.get(element.role, " " if element.role == "break" else "")
    return mark + inside + mark


def _formula(expr: Node, figures: int) -> str:
    """`plain` would round constants and leave out the units of empirical terms."""

    def spelt(node: Node) -> Node | None:
        if isinstance(node, Num):
            text = quantity(node.value, figures)
            return Ref(f"({text})" if node.value.unit.label or node.value.number < 0 else text)
        if isinstance(node, NumberIn):
            return Ref(f"[{node.arg.name} in {node.unit.label}]")
        if isinstance(node, Empirical):
            return Ref(f"[{_formula(node.arg, figures)}] {node.unit.label}".rstrip())
        return None

    return plain(rewrite(expr, spelt))
