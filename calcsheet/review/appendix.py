"""Adds the audit to the end of each sheet, as ordinary headings and tables."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from calcsheet.quantities import FORCE, Unit, describe, parse_unit
from calcsheet.review.findings import SEVERITIES, Finding, tally
from calcsheet.trace.document import SheetTrace, Trace
from calcsheet.trace.drawing import Part
from calcsheet.trace.nodes import Ref
from calcsheet.trace.steps import Check, DataTable, Heading, Input, Named, Step, Text, result_of


def with_appendix(trace: Trace, findings: Sequence[Finding]) -> Trace:
    sheets = (
        replace(sheet, steps=(*sheet.steps, *_appendix(sheet, findings))) for sheet in trace.sheets
    )
    return replace(trace, sheets=tuple(sheets))


def _appendix(sheet: SheetTrace, findings: Sequence[Finding]) -> Iterator[Step]:
    own = [finding for finding in findings if finding.sheet == sheet.id]
    yield Heading("Appendix: unit audit")
    yield Heading("Findings", 2)
    yield Text(parts=(f"The audit found {tally(own)}.",))
    for severity in SEVERITIES:
        if rows := [(f.name, f.kind, f.message) for f in own if f.severity == severity]:
            yield _table(("Name", "Kind", severity.title()), rows)
    if steps := list(_steps(sheet)):
        yield Heading("Dimensions and units", 2)
        yield _table(("Name", "Step", "Dimension", "Unit", "Value"), steps)


def _steps(sheet: SheetTrace) -> Iterator[tuple[Part, ...]]:
    for step in sheet.steps:
        if isinstance(step, Named):
            kind = "Input" if isinstance(step, Input) else "Result"
            yield step.name, kind, *_measure(step.value.unit), Ref(step.name)
        elif isinstance(step, Check):
            unit = step.comparison.sides[0].value.unit
            yield step.id, "Check", *_measure(unit), result_of(step)


def _measure(unit: Unit) -> tuple[str, str]:
    kind = describe(unit.dimension).partition(" ")[2]
    above, _, width = unit.label.rpartition("/")
    # mm²/m and kNm/m reduce to a length and a force, which is not how an engineer reads them.
    if width in ("m", "ft") and above and "[length]" in parse_unit(above).dimension:
        whole = parse_unit(above).dimension
        if whole != FORCE and "/" not in above:
            kind = f"{describe(whole).partition(' ')[2]} per width"
    return kind, unit.label or "none"


def _table(header: tuple[str, ...], rows: Sequence[tuple[Part, ...]]) -> DataTable:
    uses = tuple(cell.name for row in rows for cell in row if isinstance(cell, Ref))
    body = tuple(tuple((cell,) for cell in row) for row in rows)
    return DataTable(header=header, rows=body, uses=uses)
