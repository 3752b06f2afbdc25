"""Embedded sources, `extract`, and the answers of `verify`."""

import hashlib
import io
import json
import shlex
import shutil
from pathlib import Path

import pikepdf
import pytest

from calcsheet.archive import contents
from calcsheet.archive.extracting import extract
from calcsheet.errors import CalcError
from calcsheet.report.assembly.navigation import seal_boxes
from calcsheet.report.manifest import Recipe, read_manifest, write_manifest
from tests.support import identities, pdfs
from tests.support.commands import calcsheet

ROOT = Path(__file__).parents[2]
JOB = (
    "inputs:\n  w: 10 kN/m\n  L: 4 m\nsteps:\n  - M = w * L^2 / 8 -> kNm\n  - check: M <= 30 kNm\n"
)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def write(files):
    for name, text in files.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(text, encoding="utf-8")


def build(*arguments):
    said = calcsheet("build", *arguments, "--format", "pdf", "--jobs", "1").stdout
    return Path(said.rpartition("Wrote ")[2].strip()).resolve()


def rebuild(pdf, monkeypatch):
    said = calcsheet("extract", pdf, "-o", "back").stdout
    monkeypatch.chdir("back")
    return build(*shlex.split(said.partition("calcsheet build ")[2].splitlines()[0]))


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    folder = tmp_path_factory.mktemp("report")
    (folder / "beam.yaml").write_text(JOB, encoding="utf-8")
    return build(folder / "beam.yaml", "-o", folder).read_bytes()


def altered(pdf, name, old, new, relist):
    files = pdfs.attachments(pdf)
    assert old in files[name]
    files[name] = files[name].replace(old, new)
    if relist:
        del files["manifest.json"]
        files["manifest.json"] = write_manifest(files, "calcsheet", Recipe("beam.yaml"))
    with pikepdf.open(io.BytesIO(pdf)) as document:
        for each, data in files.items():
            document.attachments[each] = data
        document.save("a.pdf")
    return json.loads(calcsheet("verify", "a.pdf", "--json", status=1).stdout)


def test_a_single_sheet_has_seal_boxes_and_a_fingerprint(report):
    assert {role: box.page for role, box in seal_boxes(report).items()} == dict.fromkeys(
        ("prepared", "checked", "approved"), 0
    )
    digits = hashlib.sha256(pdfs.attachments(report)["manifest.json"]).hexdigest()
    with pikepdf.open(io.BytesIO(report)) as document:
        page = b"".join(each.read_bytes() for each in document.pages[0].Contents)
    assert f"Fingerprint {digits[:4]}-{digits[4:8]}".encode() in page


def test_the_example_project_builds_again_to_the_same_bytes(monkeypatch):
    shutil.copytree(ROOT / "examples/office-floor", "floor")
    pdf = build("floor")
    original = {p.relative_to("floor"): p.read_bytes() for p in Path("floor").rglob("*.*")}
    assert rebuild(pdf, monkeypatch).read_bytes() == pdf.read_bytes()
    assert {name: name.read_bytes() for name in original} == original
    assert (
        json.loads(calcsheet("verify", pdf, "--json", status=1).stdout)["today"]["status"] == "same"
    )


def test_outside_files_and_options_are_kept_without_their_folders(monkeypatch, tmp_path):
    write({"who/secret/a.yaml": "method: ../../lib/m.yaml\n", "lib/m.yaml": JOB})
    write({"secret-style/firm.css": "h1{color:red}", "old.yaml": JOB.replace("4 m", "3 m")})
    pdf = build(
        tmp_path / "who/secret/a.yaml", "--allow", tmp_path / "lib", "--units", "us",
        "--templates", tmp_path / "secret-style", "--since", "old.yaml", "--audit-appendix",
    )  # fmt: skip
    files = pdfs.attachments(pdf.read_bytes())
    assert {"sources/job/job/a.yaml", "sources/lib/m.yaml", "sources/templates/firm.css"} < {*files}
    assert not any(b"secret" in data or tmp_path.name.encode() in data for data in files.values())
    assert "same results? Yes" in calcsheet("verify", pdf, status=1).stdout
    assert rebuild(pdf, monkeypatch).read_bytes() == pdf.read_bytes()


def test_a_linked_job_is_the_entry_and_brings_its_project():
    linked = "inputs:\n  M: {from: a.M}\nsteps:\n  - check: M <= 25 kNm\n"
    write({"project.yaml": "sheets: [a.yaml, b.yaml]\n", "a.yaml": JOB, "b.yaml": linked})
    found = json.loads(calcsheet("verify", build("b.yaml"), "--json", status=1).stdout)
    assert found["manifest"]["build"] == {"entry": "b.yaml"}
    assert found["today"]["status"] == "same"


def test_a_script_keeps_its_modules_and_is_never_run():
    code = "import span_of_beam as b\nfrom calcsheet import Sheet\nSheet('T').input('L', b.L)\n"
    write({"s.py": code + "open('ran', 'w').close()\n", "span_of_beam.py": "L = '2 m'\n"})
    pdf = build("s.py")
    Path("ran").unlink()
    assert "sources/span_of_beam.py" in pdfs.attachments(pdf.read_bytes())
    assert "never runs" in calcsheet("verify", pdf, status=1).stdout
    assert not Path("ran").exists()


@pytest.mark.parametrize("how", ["flag", "key", "absolute"])
def test_sources_are_left_out(how, tmp_path):
    called = (tmp_path / "m.yaml").as_posix() if how == "absolute" else "m.yaml"
    write({"a.yaml": f"method: {called}\n", "m.yaml": JOB + "sources: false\n" * (how == "key")})
    pdf = build("a.yaml", *["--no-sources"] * (how == "flag"))
    files = pdfs.attachments(pdf.read_bytes())
    assert {*files} == {"trace.json", "manifest.json"}
    assert not any(tmp_path.name.encode() in data for data in files.values())
    assert "without its sources" in calcsheet("extract", pdf, "-o", "x", status=2).stderr


def test_each_alteration_gets_its_own_answer(report):
    def answers(found):
        return found["files"]["ok"], found["arithmetic"]["ok"], found["today"]["status"]

    source, verdict = ("sources/beam.yaml", b"4 m", b"5 m"), ("trace.json", b":true", b":false")
    assert answers(altered(report, *source, relist=False)) == (False, True, "not_run")
    assert "altered" in calcsheet("extract", "a.pdf", "-o", "x", status=2).stderr
    assert answers(altered(report, *verdict, relist=True)) == (True, False, "not_run")
    assert answers(altered(report, "trace.json", b"{", b"", False)) == (False, False, "not_run")
    assert answers(altered(report, source[0], b"4 m", b"4 s", True)) == (True, True, "refused")
    assert answers(altered(report, *source, relist=True)) == (True, True, "differs")
    said = calcsheet("verify", "a.pdf", status=1).stdout
    assert "31.25" in said  # 10 × 5² / 8
    assert "WARNING" in said
    assert "Today's verdict on the same sources: FAIL." in said


def test_only_a_signed_unchanged_and_trusted_report_is_verified(report):
    signed = identities.signed_report()
    Path("root.pem").write_bytes(identities.root_pem())

    def answers(pdf, *options, status=1):
        Path("a.pdf").write_bytes(pdf)
        said = calcsheet("verify", "a.pdf", *options, status=status).stdout
        assert ("NOT VERIFIED" in said) == bool(status)
        found = json.loads(calcsheet("verify", "a.pdf", "--json", *options, status=status).stdout)
        return [found[key]["ok"] for key in ("intact", "trusted", "files", "arithmetic")]

    assert answers(signed, "--trust", "root.pem", status=0) == [True] * 4
    assert answers(signed) == [True, False, True, True]
    assert answers(report, "--trust", "root.pem") == [False, False, True, True]
    assert not answers(signed.replace(b"%PDF-1.7", b"%PDF-1.6", 1), "--trust", "root.pem")[0]


def unpack(*names):
    files = {f"sources/{name}": b"x" for name in ("a.yaml", *names)}
    return extract(files, read_manifest(write_manifest(files, "", Recipe("a.yaml"))), Path("x"))


@pytest.mark.parametrize(
    "name",
    ["../b", "/b", "C:b", "c\\..\\b", "NUL", "d/com1.txt", "b.", "A.yaml", "a.yaml/b", ".git/b"],
)
def test_an_unsafe_name_stops_everything(name):
    with pytest.raises(CalcError, match="nothing was written"):
        unpack(name)
    assert list(Path().iterdir()) == []


def test_extracting_overwrites_nothing_and_follows_no_link():
    assert unpack() == unpack()
    write({"x/mine": "y", "elsewhere/keep": ""})
    with pytest.raises(CalcError, match="other content"):
        unpack("b", "mine")
    Path("x/link").symlink_to(Path("elsewhere").resolve(), target_is_directory=True)
    with pytest.raises(CalcError, match="is a link"):
        unpack("b", "link/c")
    assert [*Path().rglob("[bc]")] == []


def test_damaged_foreign_and_oversized_files_are_refused(report, monkeypatch):
    with pikepdf.new() as foreign:
        foreign.save("foreign.pdf")
    Path("cut.pdf").write_bytes(report[: len(report) // 2])
    write({"text.pdf": "words"})
    for name in ("foreign.pdf", "cut.pdf", "text.pdf", "absent.pdf", "."):
        calcsheet("verify", name, status=2)
        calcsheet("extract", name, "-o", "x", status=2)
    monkeypatch.setattr(contents, "MAX_BYTES", 500)
    with pytest.raises(CalcError, match="unpack to over"):
        contents.read_contents(report)


def test_the_frozen_manifest_is_read():
    manifest = read_manifest((ROOT / "tests/samples/manifest-1.json").read_bytes())
    assert manifest.build.arguments() == ["steel-beam.yaml", "--paper", "Letter"]


def test_sources_that_are_refused_today_are_named_as_in_the_pdf(report):
    found = altered(report, "sources/beam.yaml", b"L^2", b"span^2", relist=True)["today"]
    assert found["status"] == "refused"
    assert found["reason"].startswith("beam.yaml:5:13: M: 'span' is not defined.")
