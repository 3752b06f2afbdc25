"""Nothing is accepted for want of a rule."""

import pytest

from calcsheet import CalcError
from calcsheet.jobs.evidence import Evidence
from calcsheet.report import ReportOptions, render
from calcsheet.review import audit
from calcsheet.trace import steps
from calcsheet.trace.dimensions import kind_of
from calcsheet.trace.document import SheetTrace, Trace
from calcsheet.trace.nodes import Op, number
from calcsheet.trace.replay import replay


class Novel(steps.Row, frozen=True, tag="novel"):
    pass


SHEET = SheetTrace("A", "A", (Novel(),))


def test_a_function_with_no_unit_rule_is_not_a_pure_number():
    with pytest.raises(CalcError, match="no rule for 'novel'"):
        kind_of(Op("novel", (number(1),)), {})


def test_replay_the_audit_and_the_report_refuse_an_unknown_step():
    assert "no rule for 'Novel'" in replay(SHEET)[0]
    with pytest.raises(CalcError, match="no rule for 'Novel'"):
        audit(Trace((SHEET,)), [Evidence()])
    with pytest.raises(CalcError, match="no rule for 'Novel'"):
        render(Trace((SHEET,)), "html", ReportOptions())
