"""A trace and the evidence of its source go in; findings come out."""

from calcsheet.review.appendix import with_appendix
from calcsheet.review.auditing import audit
from calcsheet.review.findings import Finding, count_findings

__all__ = ["Finding", "audit", "count_findings", "with_appendix"]
