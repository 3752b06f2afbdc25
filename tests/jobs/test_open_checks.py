"""Open checks, `verified_elsewhere` and warnings, from the job file to every verdict."""

import json
import re

import pytest

from calcsheet import CalcError, Sheet
from calcsheet.review.diff import compare
from calcsheet.trace.document import Trace, from_json, to_json
from tests.support.commands import calcsheet
from tests.support.reader import assert_lines_true

BEAM = """
title: Beam
inputs: {M: 80 kNm, M_Rd: 100 kNm}
steps:
  - {check: M <= M_Rd, id: bending}
  - if: M > 50 kNm
    then:
      - {open_check: Buckling, id: buckling, needs: Give the restraints., ref: "6.3.2"}
      - warn: The moment, {M}, needs a <b>splice</b>.
  - not_checked: Fire.
"""
CLOSED = BEAM + "verified_elsewhere: {buckling: Sheet B7 <i>}\n"


def checked(job, text, status, *flags):
    return calcsheet("check", job.write("job.yaml", text), *flags, status=status)


def page(job, path, *flags):
    calcsheet("build", path, "--format", "html", "-o", job.path / "out", *flags, status=(0, 1))
    return next((job.path / "out").glob("*.html")).read_text(encoding="utf-8")


def words(html):
    return " ".join(re.sub("<[^>]*>", " ", html.partition("<body")[2]).split())


def test_an_open_check_fails_the_sheet_and_says_what_to_give(job):
    said = checked(job, BEAM, 1)
    assert "INCOMPLETE: 1 check could not be made." in said.stdout
    assert "Open, buckling: Buckling. Give the restraints." in said.stdout
    assert "Warnings: 1. Things not checked: 1." in said.stdout
    assert "job.yaml:2:10: warning: M: The moment, 80 kNm, needs a" in said.stderr
    data = json.loads(checked(job, BEAM, 1, "--json").stdout)
    (sheet,) = data["sheets"]
    assert (data["status"], sheet["governing"], sheet["not_checked"]) == (
        "fail",
        "buckling",
        ["Fire."],
    )
    assert sheet["checks"][1] == {
        "id": "buckling",
        "status": "fail",
        "utilisation": None,
        "text": "Buckling. Give the restraints.",
        "open": True,
    }


def test_a_failed_check_outranks_an_open_one(job):
    sheet = job.sheet(BEAM.replace("80 kNm", "120 kNm"))
    assert (sheet.verdict, sheet.governing.id) == ("FAIL", "bending")


def test_verified_elsewhere_closes_it_and_is_printed(job):
    said = checked(job, CLOSED, 0).stdout
    assert "PASS: 1 of 1 passed." in said
    assert "Verified elsewhere, buckling: Buckling. Sheet B7 <i>" in said
    check = json.loads(checked(job, CLOSED, 0, "--json").stdout)["sheets"][0]["checks"][1]
    assert (check["status"], check["verified_elsewhere"]) == ("pass", "Sheet B7 <i>")


def test_it_cannot_close_a_check_that_was_made_and_failed(job):
    text = CLOSED.replace("80 kNm", "120 kNm").replace("{buckling:", "{bending: A.B., buckling:")
    assert "'bending' was made here and FAILS" in checked(job, text, 1).stderr


def test_a_misspelt_id_closes_nothing(job):
    said = checked(job, CLOSED.replace("{buckling:", "{bucklng:"), 1).stderr
    assert "no open check 'bucklng'" in said
    assert "'buckling'" in said


@pytest.mark.parametrize("by", ["", "true", "no", "' '", "'-'", "1", "TBC", "N/A", "[A1]"])
def test_it_must_name_somebody(job, by):
    assert job.problem(BEAM + f"verified_elsewhere:\n  buckling: {by}\n").line == 11


def test_a_sheet_that_checks_nothing_itself_does_not_pass():
    s = Sheet("Empty", verified_elsewhere={"all": "Sheet B7"})
    assert s.open_check("all", needs="Give the loads.").passed
    assert (s.status, s.verdict) == ("unchecked", "NO CHECKS")
    with pytest.raises(CalcError, match="who has verified"):
        Sheet("Empty", verified_elsewhere={"all": True})
    with pytest.raises(CalcError, match="what it needs"):
        s.open_check("other", needs=" ")
    with pytest.raises(CalcError, match="already defined"):
        s.check("all", s.input("a", 1) <= 2)


def test_each_call_has_its_own_open_check(job):
    job.write("beam.yaml", BEAM)
    sheet = job.sheet("""
        steps: [{call: beam.yaml, as: a}, {call: beam.yaml, as: b}]
        verified_elsewhere: {a.buckling: Sheet B7}
    """)
    assert [(it.id, it.passed) for it in sheet.checks if it.utilisation is None] == [
        ("a.buckling", True),
        ("b.buckling", False),
    ]
    assert [it.parts[0] for it in sheet.warnings] == ["a: ", "b: "]


@pytest.mark.parametrize("layout", ["pad", "textbook", "office"])
def test_the_page_has_them_beside_the_verdict(job, layout):
    html = page(job, job.write("job.yaml", BEAM), "--layout", layout)
    banner = words(html).partition("INCOMPLETE")[2].partition("Utilisation")[0]
    assert "Open: Buckling. Give the restraints." in banner
    assert "Warning: The moment, 80 kNm, needs a &lt;b&gt;splice" in banner
    assert words(html).count("OPEN") == 2
    assert_lines_true(html)
    html = words(page(job, job.write("job.yaml", CLOSED), "--layout", layout))
    assert "PASS The one check made here passes." in html
    assert "Verified elsewhere: Buckling. Sheet B7 &lt;i&gt;" in html.partition("Utilisation")[0]


def test_a_schedule_and_a_package_name_the_sheets(job):
    job.write("closed.yaml", "id: C\n" + CLOSED)
    job.write("rows.csv", "mark,M [kNm]\nA,40\nB,60\n")
    rows = job.write("rows.yaml", f"id: R\nschedule: rows.csv\n{BEAM}")
    said = calcsheet("check", rows, status=1)
    assert "INCOMPLETE: 1 of 2 rows had open checks." in said.stdout
    assert "(In R/B.)" in said.stderr
    html = words(page(job, job.write("project.yaml", "sheets: [closed.yaml, rows.yaml]")))
    assert "INCOMPLETE 1 of 3 calculations has open checks." in html
    assert "Checks verified elsewhere: 1. Warnings: 2." in html
    assert "Verified elsewhere Buckling. Sheet B7 &lt;i&gt; C" in html
    assert "Open Buckling. Give the restraints. R/B" in html


def test_a_comparison_shows_who_closed_a_check(job):
    old, new = (Trace((job.sheet(text),)) for text in (BEAM, CLOSED))
    found = {(it.kind, it.old, it.new) for it in compare(old, new).items}
    assert found == {
        ("sheet", "INCOMPLETE", "PASS"),
        ("check", "OPEN", "ELSEWHERE"),
        ("verified elsewhere", "", "Sheet B7 <i>"),
    }


def test_only_a_trace_that_needs_format_2_has_it(job):
    for text, version in ((BEAM, 2), (BEAM.replace("80 kNm", "40 kNm"), 1)):
        trace = Trace((job.sheet(text),))
        assert json.loads(to_json(trace))["format"] == version
        assert from_json(to_json(trace)) == trace
