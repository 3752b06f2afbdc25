"""Records a rule for an unusual case on the sheets where it applies, and keeps it off the rest."""

from calcsheet.trace.expr import Condition
from calcsheet.trace.recording.drafts import is_true
from calcsheet.trace.recording.tracer import Tracer


def special_case(s: Tracer, condition: Condition, text: str, outcome: str, ref: str) -> bool:
    """Whether a condition that departs from the usual working holds. If so, it is a decision."""
    return is_true(condition) and s.decide(condition, text, yes=outcome, ref=ref)
