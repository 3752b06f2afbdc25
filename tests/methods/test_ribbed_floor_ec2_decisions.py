"""A rule for an unusual case is on the sheet where it applies, and only there."""

import pytest

from calcsheet.trace.steps import Decision
from tests.support.ribbed_floor import small_floor


def outcomes(text, changes):
    steps = small_floor(**changes).steps
    return {step.outcome for step in steps if isinstance(step, Decision) and step.text == text}


@pytest.mark.parametrize(
    ("text", "usual", "unusual"),
    [
        ("Large aggregate", {"d_g": "32 mm"}, {"d_g": "33 mm"}),
        ("Large bar", {"rib": {"bar": "32 mm"}}, {"rib": {"bar": "33 mm"}}),
        ("Links", {}, {"rib": {"link": "0 mm"}}),
        # Ten ribs at 600 mm take 6 m.
        (
            "Under ten ribs in a span",
            {"working": "all"},
            {"working": "all", "girder_spans": ["5.9 m"]},
        ),
        (
            "Extra top bars in span 2–3",
            {"girder_spans": ["6 m"] * 2},
            {"girder_spans": ["6 m", "1.7 m"]},
        ),
    ],
)
def test_a_special_case_is_recorded_where_it_applies(text, usual, unusual):
    assert not outcomes(text, usual)
    assert outcomes(text, unusual)


@pytest.mark.parametrize(("h", "outcome"), [("250 mm", "It is good."), ("251 mm", "It is poor.")])
def test_the_bond_of_top_bars_is_decided_on_the_sheet(h, outcome):
    assert outcomes("Bond of the top bars", {"rib": {"h": h}}) == {outcome}
