"""The audit's findings, as text or as JSON."""

from collections.abc import Sequence
from dataclasses import asdict, replace

from calcsheet.api.loading import as_problem
from calcsheet.cli.problems import json_text
from calcsheet.jobs import WorkedFile
from calcsheet.review import Finding, count_findings
from calcsheet.review.findings import SEVERITIES
from calcsheet.trace.steps import result_of


def audit_status(findings: Sequence[Finding]) -> str:
    """The audit fails on an error, and not on a warning or a note."""
    return "fail" if any(finding.severity == "error" for finding in findings) else "pass"


def findings_json(findings: Sequence[Finding]) -> str:
    """What `audit --json` prints."""
    return json_text({"status": audit_status(findings), "findings": list(map(asdict, findings))})


def findings_text(calculation: WorkedFile, findings: Sequence[Finding]) -> str:
    """Errors come first. Each line starts with its place, so that an editor can jump to it."""
    groups = [
        "\n".join(_line(finding) for finding in findings if finding.severity == severity)
        for severity in SEVERITIES
    ]
    summary = [f"Audit: {count_findings(findings)}."]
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
    lead = f"{finding.severity} [{finding.kind}]"
    return str(replace(it := as_problem(finding), subject=lead, reason=it.message))
