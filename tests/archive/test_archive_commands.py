"""`archive add` on real signed reports, and the record of the methods that a sheet calls."""

import json
from pathlib import Path

import pytest
import yaml

from calcsheet.archive.signing.signer import sign
from calcsheet.jobs.authoring.starter import starter_job
from calcsheet.methods.registry import find_method
from calcsheet.trace.document import from_json
from tests.support import identities
from tests.support.commands import calcsheet


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("root.pem").write_bytes(identities.root_pem())


def add(pdf, status=0):
    Path("report.pdf").write_bytes(pdf)
    given = ("archive", "add", "kept", "report.pdf", "--trust", "root.pem")
    return calcsheet(*given, status=status).output


def listed(*filters):
    return json.loads(calcsheet("archive", "list", "kept", "--json", *filters).stdout)["reports"]


def test_a_report_is_filed_once_and_again_with_a_further_signature():
    first = identities.signed_report()
    assert "filed as reports/2417-Example-office-block/rev-A/0001-beam.pdf" in add(first)
    assert "already in the archive" in add(first)
    add(sign(first, identities.identity("BB"), "checker"))
    other = sign(identities.report(), identities.identity("CC"), "preparer")
    assert "already issued" in add(other, status=2)
    assert [(each["number"], each["extends"]) for each in listed()] == [(1, None), (2, 1)]
    (checked,) = listed("--signer", "BB")
    assert [signer["role"] for signer in checked["signers"]] == ["preparer", "checker"]
    calcsheet("archive", "verify", "kept")


def test_what_does_not_verify_is_refused():
    signed = identities.signed_report()
    stranger = identities.identity("DD", issuer="Other root")
    add(identities.report(), status=1)
    add(sign(identities.report(), stranger, "preparer"), status=1)
    add(signed.replace(b"%PDF-1.7", b"%PDF-1.6", 1), status=1)
    add(b"not a PDF", status=2)
    Path("good.pdf").write_bytes(signed)
    assert "--trust" in calcsheet("archive", "add", "kept", "good.pdf", status=1).output
    calcsheet("archive", "add", "kept", "good.pdf", "absent.pdf", "--trust", "root.pem", status=2)
    assert not Path("kept").exists()


def test_a_method_is_found_through_calls_at_any_depth():
    starter = yaml.safe_load(starter_job(find_method("rc-section-ec2")))
    call = {"call": "rc-section-ec2", "as": "section", "inputs": starter["inputs"]}
    Path("lib").mkdir()
    Path("lib/inner.yaml").write_text(yaml.safe_dump({"steps": [call]}), encoding="utf-8")
    Path("job.yaml").write_text("steps:\n  - {call: lib/inner.yaml, as: a}\n", encoding="utf-8")
    calcsheet("build", "job.yaml", "--format", "pdf,json", "-o", "out", status=(0, 1))
    (sheet,) = from_json(next(Path("out").glob("*.json")).read_bytes()).sheets
    assert (sheet.method, sheet.uses) == ("", ("inner.yaml", "rc-section-ec2"))
    pdf = Path("out/job.pdf").read_bytes()
    add(identities.signed_report())
    add(sign(pdf, identities.identity(), "preparer", allow_failed=True))
    for method in sheet.uses:
        paths = [each["path"] for each in listed("--method", method)]
        assert paths == ["reports/no-project/no-revision/0002-job.pdf"]
