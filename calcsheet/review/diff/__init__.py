"""Finds what changed between two traces, and why."""

from calcsheet.review.diff.documents import compare

__all__ = ["compare"]
