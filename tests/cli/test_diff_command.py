"""The diff command, and the files that it reads."""

import json
import re
from pathlib import Path

import pikepdf
import pytest

from tests.support.commands import calcsheet

ROOT = Path(__file__).parents[2]
PAGE = (ROOT / "docs" / "diff.md").read_text(encoding="utf-8")


@pytest.fixture(autouse=True)
def jobs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in re.findall(r"# file: (\S+)\n(.*?)```", PAGE, re.DOTALL):
        Path(name).write_text(text, encoding="utf-8")
    calcsheet("build", "beam-a.yaml", "--format", "json", "-o", ".")


def save_pdf(trace=None, **options):
    with pikepdf.new() as pdf:
        pdf.add_blank_page()
        if trace:
            pdf.attachments["trace.json"] = trace
        pdf.save("old.pdf", **options)


def test_the_manual_shows_what_is_printed():
    assert calcsheet("diff", "beam-a.json", "beam-b.yaml", status=1).stdout in PAGE


def test_differences_alone_are_no_failure():
    body = json.loads(calcsheet("diff", "beam-b.yaml", "beam-a.yaml", "--json").stdout)
    assert (body["old_status"], body["status"], body["changed"]) == ("fail", "pass", True)
    assert body["changes"][-1]["new_si"] == pytest.approx(12e3 * 2.8**2 / 8)


def test_a_pdf_gives_its_trace():
    save_pdf(Path("beam-a.json").read_bytes())
    assert "No changes." in calcsheet("diff", "old.pdf", "beam-a.yaml").stdout


def test_unusable_files_are_refused():
    def refusal(name):
        return calcsheet("diff", name, "beam-a.yaml", status=2).stderr

    trace = Path("beam-a.json").read_bytes()
    assert "cannot read" in refusal("old.pdf")
    save_pdf()
    assert "has no trace.json" in refusal("old.pdf")
    save_pdf(trace, encryption=pikepdf.Encryption(owner="a", user="b"))
    assert "encrypted" in refusal("old.pdf")
    Path("old.pdf").write_bytes(b"%PDF-1.7\n1 0 obj <<")
    assert "damaged" in refusal("old.pdf")
    save_pdf(trace.replace(b'"format": 1', b'"format": 99'))
    assert "newer calcsheet" in refusal("old.pdf")
    Path("old.json").write_bytes(trace.replace(b'"holds":true', b'"holds":false'))
    assert "altered" in refusal("old.json")


def test_an_option_is_named_as_the_cause_of_a_lookup_and_long_lists_are_cut():
    job = (ROOT / "examples" / "composite-slab.yaml").read_text(encoding="utf-8")
    Path("a.yaml").write_text(job, encoding="utf-8")
    changed = job.replace("C30/37", "C35/45").replace("L: 2.8 m", "L: 2.7 m")
    Path("b.yaml").write_text(changed, encoding="utf-8")
    changes = json.loads(calcsheet("diff", "a.yaml", "b.yaml", "--json").stdout)["changes"]
    results = [change for change in changes if change["group"] == "result"]
    assert all(change["causes"] for change in results)
    strength = next(change for change in results if change["name"] == "f_ck")
    assert [cause["name"] for cause in strength["causes"]] == ["concrete"]
    text = calcsheet("diff", "a.yaml", "b.yaml").stdout
    assert "more, which --json lists" in text
