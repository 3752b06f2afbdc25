"""A signed report and an archive that every later version must verify. Never make them anew.

They were signed with the clock set to 1 June 2020, under certificates that expired on
1 January 2021, so these tests always run after the expiry. The keys were not kept.
"""

import json
import shutil
from datetime import UTC, datetime
from pathlib import Path

from cryptography import x509
from pyhanko.pdf_utils.reader import PdfFileReader

from tests.support import identities
from tests.support.commands import calcsheet

SAMPLES = Path(__file__).parents[1] / "samples"
PDF, ARCHIVE = SAMPLES / "signed-format-1.pdf", SAMPLES / "archive-format-1"
ROOT = SAMPLES / "signed-root.pem"
HEAD = "130ac6e444cf45057f5aafc1e761fe96ff9ea6cf1bd76982485fe2f2306a76c5"


def test_every_certificate_has_expired():
    ends = [x509.load_pem_x509_certificate(ROOT.read_bytes()).not_valid_after_utc]
    with PDF.open("rb") as file:
        ends += (it.signer_cert.not_valid_after for it in PdfFileReader(file).embedded_signatures)
    assert len(ends) == 4
    assert max(ends) < datetime.now(UTC)


def test_the_signed_report_verifies():
    found = json.loads(calcsheet("verify", PDF, "--trust", ROOT, "--json").stdout)
    signers = [(each["role"], each["name"]) for each in found["signatures"]]
    assert signers == [("preparer", "AA"), ("checker", "BB"), ("approver", "CC")]
    calcsheet("verify", PDF, status=1)


def test_the_archive_verifies_and_is_left_as_it_is():
    before = sorted(ARCHIVE.rglob("*"))
    assert "entry 2" in calcsheet("archive", "verify", ARCHIVE, "--head", HEAD).output
    listed = calcsheet("archive", "list", ARCHIVE, "--json", "--until", "2020-06-01").stdout
    assert [len(each["signers"]) for each in json.loads(listed)["reports"]] == [1, 3]
    assert sorted(ARCHIVE.rglob("*")) == before


def test_reports_are_found_by_the_version_that_built_them():
    assert "2 of 2" in calcsheet("archive", "list", ARCHIVE, "--program", "0.1.0").stdout
    for other in ("0.2.0", "1.0"):
        assert "0 of 2" in calcsheet("archive", "list", ARCHIVE, "--program", other).stdout


def test_the_archive_can_be_added_to(tmp_path):
    copy = shutil.copytree(ARCHIVE, tmp_path / "archive")
    assert "already" in calcsheet("archive", "add", copy, PDF, "--trust", ROOT).output
    new, root = tmp_path / "new.pdf", tmp_path / "root.pem"
    new.write_bytes(identities.signed_report(identities.JOB.replace("id: A", "id: B")))
    root.write_bytes(identities.root_pem())
    calcsheet("archive", "add", copy, new, "--trust", root)
    assert "3 reports" in calcsheet("archive", "verify", copy, "--head", HEAD).output
