"""Signing, as confirmed by poppler's pdfsig and a PDF/A validator, and what it refuses."""

import io
import os
import subprocess
from datetime import UTC, datetime
from pathlib import Path

import pytest
from cryptography.x509 import ExtendedKeyUsageOID
from PIL import Image

from calcsheet.archive.signing.certificates import load_roots
from calcsheet.archive.signing.signatures import check_signatures
from calcsheet.archive.signing.signer import sign
from calcsheet.archive.signing.stamps import read_seal
from calcsheet.errors import CalcError
from tests.support.commands import calcsheet
from tests.support.identities import (
    JOB,
    PASSPHRASE,
    identity,
    p12,
    report,
    root_pem,
    roots,
    signed_report,
)
from tests.support.pdfs import page_texts, pdfa_faults
from tests.support.timestamps import timestamp_server

NAMES = ["Ł. Ő. Șğ", "Δ. Ω. ά", "Ж. Ї. Ђ"]
LONG_AGO = datetime(2010, 6, 1, 9, 30, tzinfo=UTC)


def seal():
    png = io.BytesIO()
    Image.new("RGBA", (40, 40), (0, 0, 200, 128)).save(png, "PNG")
    return read_seal(png.getvalue())


@pytest.fixture(scope="module")
def versions():
    first = sign(report(), identity(NAMES[0], bits=2048), "preparer", seal=seal())
    second = sign(first, identity(NAMES[1]), "Checked")
    return first, second, sign(second, identity(NAMES[2]), "approver")


@pytest.fixture
def desk(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("CALCSHEET_KEY_PASSPHRASE", PASSPHRASE)
    Path("a.pdf").write_bytes(signed_report())
    Path("key.p12").write_bytes(p12())


def pdfsig(pdf, folder):
    (folder / "x.pdf").write_bytes(pdf)
    command = ["pdfsig", "-nocert", "-no-ocsp", folder / "x.pdf"]
    return subprocess.run(command, capture_output=True, check=False).stdout.decode()


def test_three_roles_sign_in_turn(versions, tmp_path):
    text = pdfsig(versions[2], tmp_path)
    assert text.count("Signature is Valid.") == text.count("ETSI.CAdES.detached") == 3
    assert text.count("Total document signed") == 1
    assert b"DocMDP" not in versions[2]
    found = check_signatures(versions[2], roots())
    assert found.intact and found.trusted
    assert [(s.role, s.name, s.timestamped) for s in found.signatures] == [
        (role, name, False)
        for role, name in zip(("preparer", "checker", "approver"), NAMES, strict=True)
    ]
    assert all(name in "".join(page_texts(versions[2])) for name in NAMES)


def test_pdfsig_notices_a_flipped_byte(tmp_path):
    pdf = bytearray(signed_report())
    pdf[11] ^= 1
    assert "Digest Mismatch" in pdfsig(pdf, tmp_path)


def test_a_signed_report_is_still_pdfa(versions):
    assert pdfa_faults(versions[0]) == []
    # The validator wants every byte range to reach the end, which only the last one can.
    assert [fault for fault in pdfa_faults(versions[2]) if "ByteRange" not in fault] == []


def test_only_given_roots_are_trusted():
    for given in ([], roots("Other root")):
        found = check_signatures(signed_report(), given)
        assert found.intact and not found.trusted and found.signatures[0].reasons
    unsigned = check_signatures(report(), roots())
    assert not unsigned.intact and not unsigned.trusted


def test_trust_in_a_person_does_not_pass_to_those_they_certify():
    pdf = sign(report(), identity("BB", issuer="AA"), "checker")
    assert not check_signatures(pdf, [identity().certificate]).trusted
    assert check_signatures(pdf, [identity("BB", issuer="AA").certificate]).trusted


def test_a_report_outlives_its_certificate():
    with timestamp_server(LONG_AGO) as url:
        old = identity(years=(2009, 2011))
        pdf = sign(report(), old, "preparer", time=LONG_AGO)
        pdf = sign(pdf, old, "checker", time=LONG_AGO.replace(hour=1), timestamp_url=url)
    found = check_signatures(pdf, roots())
    assert found.intact and found.trusted
    assert [(s.time, s.timestamped) for s in found.signatures] == [
        (LONG_AGO, False),
        (LONG_AGO, True),
    ]


@pytest.mark.parametrize(("issuer", "believed"), [("Test root", True), ("Other root", False)])
def test_only_a_trusted_timestamp_overrules_the_signer(issuer, believed, tmp_path):
    with timestamp_server(LONG_AGO.replace(year=2015), issuer) as url:
        old = identity(years=(2009, 2011))
        pdf = sign(report(), old, "preparer", time=LONG_AGO, timestamp_url=url)
    (found,) = check_signatures(pdf, roots()).signatures
    assert (found.timestamped, found.trusted) == (believed, not believed)
    assert bool(found.notes) != believed
    assert "Signature is Valid." in pdfsig(pdf, tmp_path)


def test_a_bad_timestamp_server_signs_nothing(desk):
    with timestamp_server(reply=b"not a timestamp") as url:
        arguments = "a.pdf", "--key", "key.p12", "--role", "checker", "--timestamp", url
        assert "timestamp server" in calcsheet("sign", *arguments, status=2).output
    assert Path("a.pdf").read_bytes() == signed_report()


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"years": (2009, 2011)}, "expired on 2011"),
        ({"years": (2190, 2199)}, "not valid until 2190"),
        ({"signs": False}, "nonRepudiation"),
        ({"bits": 1024}, "1024 bits"),
        ({"purpose": ExtendedKeyUsageOID.SERVER_AUTH}, "only for server auth"),
    ],
)
def test_unfit_certificates_are_refused(options, words):
    with pytest.raises(CalcError, match=words):
        sign(report(), identity(**options), "preparer")


def test_failed_checks_are_signed_only_when_asked():
    failing = report(JOB.replace("33.3", "3.3"))
    with pytest.raises(CalcError, match="--allow-failed"):
        sign(failing, identity(), "preparer")
    pdf = sign(failing, identity(), "preparer", allow_failed=True)
    assert "Signed with failed checks" in "".join(page_texts(pdf))


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("a.pdf --key key.p12 --role prepared", "already signed as preparer"),
        ("a.pdf --key key.p12 --role cheker", "Did you mean 'checker'"),
        ("a.pdf --key a.pdf --role checker", "not a PKCS#12"),
        ("a.pdf --key absent.p12 --role checker", "cannot read absent.p12"),
        ("key.p12 --key key.p12 --role checker", "not a PDF"),
        ("a.pdf --key key.p12 --role checker --seal a.pdf", "PNG or JPEG"),
        ("a.pdf --key key.p12 --role checker --timestamp soon", "http://"),
        ("a.pdf --key key.p12 --role checker -o key.p12", "is not a PDF"),
    ],
)
def test_a_refusal_changes_nothing(desk, arguments, words):
    before = {path: path.read_bytes() for path in Path().iterdir()}
    assert words in calcsheet("sign", *arguments.split(), status=2).output
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


def test_a_wrong_passphrase_is_not_shown(desk, monkeypatch):
    monkeypatch.setenv("CALCSHEET_KEY_PASSPHRASE", "sesame")
    output = calcsheet("sign", "a.pdf", "--key", "key.p12", "--role", "checker", status=2).output
    assert "passphrase is wrong" in output and "sesame" not in output


def test_the_prompt_a_copy_and_one_person_in_two_roles(desk, monkeypatch):
    monkeypatch.delenv("CALCSHEET_KEY_PASSPHRASE")
    monkeypatch.setattr("click.prompt", lambda *_, hide_input, **__: hide_input and PASSPHRASE)
    result = calcsheet("sign", "a.pdf", "--key", "key.p12", "--role", "checker", "-o", "b.pdf")
    assert "also signed as preparer" in result.stderr
    assert Path("a.pdf").read_bytes() == signed_report()
    assert len(check_signatures(Path("b.pdf").read_bytes(), roots()).signatures) == 2


@pytest.mark.parametrize("kind", ["rsa", "ec"])
def test_a_trial_identity_signs_and_is_never_overwritten(desk, kind):
    assert "does not prove" in calcsheet("identity", "C. C.", "--key-type", kind).output
    calcsheet("identity", "D. D.", status=2)
    assert os.name == "nt" or Path("identity.p12").stat().st_mode & 0o077 == 0
    calcsheet("sign", "a.pdf", "--key", "identity.p12", "--role", "checker")
    found = check_signatures(Path("a.pdf").read_bytes(), load_roots([Path("identity.pem")]))
    assert [(s.name, s.trusted) for s in found.signatures] == [("AA", False), ("C. C.", True)]
    with pytest.raises(CalcError, match="no readable certificate"):
        load_roots([Path("identity.p12")])


@pytest.mark.parametrize("encoding", ["ascii", "utf-8-sig", "utf-16"])
def test_roots_as_windows_saves_them(encoding, tmp_path):
    (tmp_path / "root.pem").write_text(root_pem().decode(), encoding, newline="\r\n")
    assert [root.dump() for root in load_roots([tmp_path / "root.pem"])] == [roots()[0].dump()]
