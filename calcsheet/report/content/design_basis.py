"""Gathers the design basis from the sheets: each statement once, with the sheets that make it."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from calcsheet.quantities import parse_unit
from calcsheet.report.content.anchors import sheet_anchor
from calcsheet.report.content.rounding import is_typed, quantity_text, shown
from calcsheet.trace.document import SheetTrace, Trace
from calcsheet.trace.steps import Calc, Input, Note, Option

_GRADE = re.compile(r"(.*_)?(concrete|steel|reinforcement|timber|masonry|material|grade)", re.I)
_STRENGTH_OR_MODULUS = re.compile(r"[fFEG](_.*|[a-z]{1,3})?")
_LEAST_STRENGTH = 1e5  # Pa; a smaller pressure of such a name is a load
_MOST_ROWS_NAMED = 4


class SheetCitation(NamedTuple):
    """The name of a sheet or a schedule, and the anchor that leads to it."""

    label: str
    anchor: str


class Statement(NamedTuple):
    """A reference, material, assumption or caution, with the sheets that state it."""

    text: str
    value: str
    sheets: list[SheetCitation]


def gather_basis(trace: Trace, order: Iterable[str], comma: bool) -> dict[str, list[Statement]]:
    """The statements by topic: a note's, or `material`. `order` has the sheets' ids as listed."""
    sheets = {sheet.id: sheet for sheet in trace.sheets}
    found: dict[str, dict[tuple[str, str], dict[str, None]]] = {
        topic: defaultdict(dict) for topic in ("reference", "material", "assumption", "not_checked")
    }
    for id in order:
        for topic, text, value in _statements(sheets[id], comma):
            found[topic][text, value][id] = None
    found["material"] = dict(sorted(found["material"].items(), key=lambda item: item[0][0]))
    return {
        topic: [Statement(*said, cite_sheets(trace, ids)) for said, ids in statements.items()]
        for topic, statements in found.items()
    }


def _statements(sheet: SheetTrace, comma: bool) -> Iterator[tuple[str, str, str]]:
    for step in sheet.steps:
        if isinstance(step, Note):
            yield step.topic, step.text, ""
        elif isinstance(step, Option) and _GRADE.fullmatch(step.name.rpartition(".")[2]):
            yield "material", step.text or step.name, step.choice
        elif isinstance(step, Input | Calc) and _is_material(step):
            value = quantity_text(shown(step.value, typed=is_typed(step)), comma)
            yield "material", step.text or step.name, value


def _is_material(step: Input | Calc) -> bool:
    if isinstance(step, Calc) and not step.given:
        return False
    dimension, name = step.value.unit.dimension, step.name.rpartition(".")[2]
    if dimension == parse_unit("MPa").dimension:
        return bool(_STRENGTH_OR_MODULUS.fullmatch(name)) and step.value.si >= _LEAST_STRENGTH
    return dimension in (parse_unit("kN/m³").dimension, parse_unit("kg/m³").dimension)


def cite_sheets(trace: Trace, ids: dict[str, None]) -> list[SheetCitation]:
    """Names the sheets with these ids. All or many rows of a schedule go by its name."""
    names = {id: SheetCitation(id, sheet_anchor(id)) for id in ids}
    for schedule in trace.schedules:
        rows = [row for row in schedule.rows if row in ids]
        if len(rows) == len(schedule.rows):
            label = schedule.id
        elif len(rows) > _MOST_ROWS_NAMED:
            label = f"{schedule.id} ({len(rows)} of {len(schedule.rows)} rows)"
        else:
            continue
        names.update(dict.fromkeys(rows, SheetCitation(label, sheet_anchor(schedule.id))))
    return list(dict.fromkeys(names.values()))
