"""Adds the audit to the end of each sheet, as ordinary headings and tables."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from calcsheet.errors import DimensionError
from calcsheet.quantities import FORCE, Unit, describe, parse_unit
from calcsheet.review.findings import SEVERITIES, Finding, count_findings
from calcsheet.review.formulas import formulas_of
from calcsheet.trace.dimensions import kind_of
from calcsheet.trace.document import SheetTrace, Trace
from calcsheet.trace.drawing import Part
from calcsheet.trace.evaluation import work_out
from calcsheet.trace.nodes import Op, Ref, plain, walk
from calcsheet.trace.steps import Check, DataTable, Heading, Input, Named, Step, Text, result_of


def with_appendix(trace: Trace, findings: Sequence[Finding]) -> Trace:
    """The trace, with each sheet's findings and the units of its steps added at its end."""
    sheets = (
        replace(sheet, steps=(*sheet.steps, *_appendix(sheet, findings))) for sheet in trace.sheets
    )
    return replace(trace, sheets=tuple(sheets))


def _appendix(sheet: SheetTrace, findings: Sequence[Finding]) -> Iterator[Step]:
    own = [finding for finding in findings if finding.sheet == sheet.id]
    yield Heading("Appendix: unit audit")
    yield Heading("Findings", 2)
    yield Text(parts=(f"The audit found {count_findings(own)}.",))
    for severity in SEVERITIES:
        if rows := [(f.name, f.kind, f.message) for f in own if f.severity == severity]:
            yield _table(("Name", "Kind", severity.title()), rows)
    if steps := list(_steps(sheet)):
        yield Heading("Dimensions and units", 2)
        yield _table(("Name", "Step", "Dimension", "Unit", "Value"), steps)
    if terms := list(_terms(sheet)):
        yield Heading("Units of the terms", 2)
        yield _table(("Name", "Term", "Dimension", "Unit"), terms)


def _steps(sheet: SheetTrace) -> Iterator[tuple[Part, ...]]:
    for step in sheet.steps:
        if isinstance(step, Named):
            kind = "Input" if isinstance(step, Input) else "Result"
            yield step.name, kind, *_measure(step.value.unit), Ref(step.name)
        elif isinstance(step, Check):
            unit = step.comparison.sides[0].value.unit
            yield step.id, "Check", *_measure(unit), result_of(step)


def _terms(sheet: SheetTrace) -> Iterator[tuple[Part, ...]]:
    """Each part of a formula that has a unit, innermost first, so that a wrong one shows."""
    values = sheet.values
    for formula in formulas_of(sheet):
        inner = [node for node in walk(formula.expr) if isinstance(node, Op)][::-1]
        for node in dict.fromkeys(inner):
            kind, name = kind_of(node, values), formula.name or formula.text
            if not kind.dimension or (node is formula.expr and not formula.is_compared):
                continue
            try:
                yield name, plain(node), *_measure(work_out(node, values).unit)
            except DimensionError:  # no unit fits, as for the root of a length
                yield name, plain(node), describe(kind.dimension).partition(" ")[2], "none"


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
