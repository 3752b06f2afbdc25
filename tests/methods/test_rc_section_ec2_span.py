"""The span/depth check of rc-section-ec2 needs the span's own moment."""

import pytest

from tests.support.methods import example_inputs, run, verdicts


# By separate arithmetic: 150 kN times 0.55 m is 82.5 kNm, and times 6 m / 20 is 45 kNm.
@pytest.mark.parametrize(
    ("L", "enough", "too_small"), [("12 m", "82.5 kNm", "82.4 kNm"), ("6 m", "45 kNm", "44.9 kNm")]
)
def test_a_moment_too_small_for_the_span_leaves_deflection_open(L, enough, too_small):
    span = {"h": "550 mm", "V_Ed": "150 kN", "M_qp": None, "L": L, "system": "simply-supported"}

    def checks(M_Ed):
        return verdicts(run("rc-section-ec2", example_inputs("rc-section", **span, M_Ed=M_Ed)))

    assert "span_moment" not in checks(enough)
    assert checks(too_small)["span_moment"] == "open"
