"""The audit's findings, as text or as JSON."""

from collections.abc import Sequence
from dataclasses import asdict, replace

from calcsheet.cli.problems import json_text
from calcsheet.errors import Problem
from calcsheet.jobs import Calculation
from calcsheet.review import Finding, audit, tally
from calcsheet.review.findings import SEVERITIES
from calcsheet.trace.steps import result_of

_MOST_ROWS_NAMED = 5


def audit_status(findings: Sequence[Finding]) -> str:
    return "fail" if any(finding.severity == "error" for finding in findings) else "pass"


def findings_json(findings: Sequence[Finding]) -> str:
    return json_text({"status": audit_status(findings), "findings": list(map(asdict, findings))})


def findings_text(calculation: Calculation, findings: Sequence[Finding]) -> str:
    """Errors come first. Each line starts with its place, so that an editor can jump to it."""
    groups = [
        "\n".join(_line(finding) for finding in findings if finding.severity == severity)
        for severity in SEVERITIES
    ]
    summary = [f"Audit: {tally(findings)}."]
    sheets = list(zip(calculation.trace.sheets, calculation.evidence, strict=True))
    if stated := sum(len(evidence.stated) for _, evidence in sheets):
        compared = sum(
            len(sheet.values.keys() & {each.name for each in evidence.stated})
            for sheet, evidence in sheets
        )
        summary.append(f"Stated values compared: {compared} of {stated}.")
    if any(evidence.errors for _, evidence in sheets):
        summary.append("Steps that depend on an error were left out: audit again once it is fixed.")
    for result, said in (("FAIL", "FAIL"), ("OPEN", "are OPEN")):
        failed = [
            f"{check.id} in {sheet.id}" if sheets[1:] else check.id
            for sheet, _ in sheets
            for check in sheet.checks
            if result_of(check) == result
        ]
        if failed:
            summary.append(f"Apart from the audit, these checks {said}: {', '.join(failed)}.")
    return "\n\n".join(filter(None, (*groups, "\n".join(summary))))


def _line(finding: Finding) -> str:
    return str(_problem(finding, f"{finding.severity} [{finding.kind}]: "))


def _problem(finding: Finding, lead: str = "") -> Problem:
    name = f"{finding.name}: " if finding.name else ""
    return Problem(lead + name + finding.message, finding.file, finding.line, finding.column)


def warnings_of(calculation: Calculation) -> tuple[Problem, ...]:
    """All but the notes. A wrong stated value changes no result, so here it only warns."""
    rows = {row for schedule in calculation.trace.schedules for row in schedule.rows}
    found: dict[Problem, list[str]] = {}
    for finding in audit(calculation.trace, calculation.evidence, notes=False):
        where = found.setdefault(_problem(finding), [])
        if finding.kind == "design" and finding.sheet in rows:
            where.append(finding.sheet)
    return tuple(replace(it, reason=it.reason + _in_rows(ids)) for it, ids in found.items())


def _in_rows(ids: Sequence[str]) -> str:
    more = len(ids) - _MOST_ROWS_NAMED
    rest = f" and {more:,} more" if more > 0 else ""
    return f" (In {', '.join(ids[:_MOST_ROWS_NAMED])}{rest}.)" if ids else ""
