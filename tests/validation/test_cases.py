"""Runs every method's validation cases, and keeps its page true to them."""

import msgspec
import pytest

from calcsheet.inputs.entries import spelt
from calcsheet.methods.registry import method_names
from tests.support.methods import example_inputs, faults, run, verdicts
from tests.support.validation import FOLDER, Case, Expectation, compare, read_cases
from tools.validation_tables import page_path, refreshed

VALIDATED = sorted(path.stem for path in FOLDER.glob("*.yaml"))
SLAB = "composite-slab-draft-ec4"


@pytest.mark.parametrize(
    ("method", "case"),
    [pytest.param(m, c, id=f"{m}: {c.title}") for m in VALIDATED for c in read_cases(m)],
)
def test_case(method, case):
    if case.refused:
        found = {spelt(path): text for path, text in faults(method, case.all_inputs).items()}
        assert found.keys() == case.refused.keys()
        assert [name for name, part in case.refused.items() if part not in found[name]] == []
        return
    sheet = run(method, case.all_inputs)
    assert [one for group in case.expect for one in compare(sheet, group) if not one.agrees] == []
    assert {id: verdicts(sheet).get(id) for id in case.verdicts} == case.verdicts
    assert sheet.status == case.status


@pytest.mark.parametrize("method", method_names())
def test_method_has_cases_and_a_current_page(method):
    assert any(group.values for case in read_cases(method) for group in case.expect)
    page = page_path(method).read_text(encoding="utf-8")
    assert page == refreshed(page, method), f"run: python tools/validation_tables.py {method}"


@pytest.mark.parametrize(
    ("written", "tolerance", "agrees"),
    [
        ("11.8 kNm/m", "rounding", True),  # 12.05 × 2.8² / 8 = 11.809
        ("11.80 kNm/m", "rounding", False),
        ("11.8e3 Nm/m", "rounding", True),
        ("11.7 kNm/m", "1 %", True),
        ("11.7 kNm/m", "0.9 %", False),
    ],
)
def test_tolerances(written, tolerance, agrees):
    sheet = run(SLAB, example_inputs("composite-slab"))
    [one] = compare(sheet, Expectation("", tolerance, "", {"M_d": written}))
    assert one.agrees is agrees


@pytest.mark.parametrize("case", [{}, {"status": "pass", "verdict": {"bending": "pass"}}])
def test_a_case_that_would_assert_too_little_is_refused(case):
    with pytest.raises(msgspec.ValidationError):
        msgspec.convert({"title": "A slip", **case}, Case)


def test_a_stale_table_or_a_lost_marker_is_noticed():
    page = page_path(SLAB).read_text(encoding="utf-8")
    assert refreshed(page.replace("| 11.809 kNm/m", "| 11.9 kNm/m"), SLAB) == page
    with pytest.raises(ValueError, match="<!-- inputs -->"):
        refreshed(page.replace("<!-- end -->", "", 1), SLAB)
