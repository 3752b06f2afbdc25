"""Helps a checker: audits a trace for likely slips, and (in `diff`) compares two revisions."""

from calcsheet.review.appendix import with_appendix
from calcsheet.review.auditing import audit
from calcsheet.review.findings import Finding, count_findings

__all__ = ["Finding", "audit", "count_findings", "with_appendix"]
