"""The archive's folder and register. Filing does not read a PDF, so a few bytes stand for one."""

import hashlib
import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

import msgspec
import pytest

from calcsheet.archive.register.checking import inspect
from calcsheet.archive.register.entries import FiledReport, Signer
from calcsheet.archive.register.filing import file_report
from calcsheet.errors import CalcError
from tests.support.commands import calcsheet

ROOT = Path(__file__).parents[2]


def signer(name="A.A.", day="2026-03-01"):
    return Signer("prepared", name, f"Common Name: {name}", "0" * 64, f"{day}T10:00:00+00:00")


def report(**changes):
    fields = {
        "project_number": "2417", "project_name": "Office block", "revision": "A",
        "revision_date": "2026-02-01", "kind": "sheet", "document": "S1", "title": "Slab",
        "status": "pass", "methods": ("deck-slab-is456",), "program": "calcsheet 1",
        "signers": (signer(),),
    }  # fmt: skip
    return FiledReport(**fields | changes)


def snapshot(root):
    return {p: p.read_bytes() for p in root.rglob("*") if p.is_file() and p.name != "lock"}


@pytest.fixture
def root(tmp_path):
    root = tmp_path / "archive"
    file_report(root, b"one", report())
    later = {"signers": (signer("Ž.Ž.", "2026-06-30"),), "revision_date": "June"}
    file_report(root, b"two", report(revision="B", methods=("rc-section-ec2", "w.yaml"), **later))
    file_report(root, b"three", report(project_number="24", project_name="Depot"))
    return root


def test_the_folder_can_be_checked_as_its_readme_says(root):
    previous = "0" * 64
    for line in (root / "register.txt").read_bytes().splitlines():
        stated, body = line.split(b"  ", 1)
        assert hashlib.sha256(body).hexdigest() == stated.decode()
        assert json.loads(body)["previous"] == previous
        previous = stated.decode()
    assert f"Head: {previous}" in calcsheet("archive", "verify", root).output
    assert (root / "SHA256SUMS").read_bytes().decode() == "".join(
        f"{hashlib.sha256(data).hexdigest()}  reports/{path}\n"
        for data, path in [
            (b"one", "2417-Office-block/rev-A/0001-S1.pdf"),
            (b"two", "2417-Office-block/rev-B/0002-S1.pdf"),
            (b"three", "24-Depot/rev-A/0003-S1.pdf"),
        ]
    )


def test_the_same_file_again_changes_nothing(root):
    before = snapshot(root)
    assert file_report(root, b"one", report()).outcome == "present"
    assert snapshot(root) == before


@pytest.mark.parametrize(
    ("pdf", "changes"),
    [
        (b"other", {}),
        (b"other", {"revision": " a", "project_name": "Renamed"}),
        (b"other, signed twice", {"signers": (signer(), signer())}),
        (b"one, with no new signature", {}),
    ],
)
def test_an_issued_revision_is_never_replaced(root, pdf, changes):
    before = snapshot(root)
    with pytest.raises(CalcError, match=r"already issued as .*0001-S1"):
        file_report(root, pdf, report(**changes))
    assert snapshot(root) == before


def test_other_sheets_and_further_signatures_go_beside_it(root):
    assert file_report(root, b"beam", report(document="B1")).entry.extends is None
    assert file_report(root, b"one+b+c", report(signers=(signer(),) * 3)).entry.extends == 1
    assert file_report(root, b"one+b", report(signers=(signer(),) * 2)).outcome == "contained"
    with pytest.raises(CalcError, match="already issued"):
        file_report(root, b"one+x", report(signers=(signer(),) * 2))
    held = {p.read_bytes() for p in (root / "reports/2417-Office-block/rev-A").iterdir()}
    assert held == {b"one", b"beam", b"one+b+c"}


def test_names_are_safe_and_apart_on_every_system(tmp_path):
    names = ["..", "../../x", "CON", "nul.txt", "a/b", "A:B", "a b.", "Мост", "Γέφυρα", "", "x\ny"]
    names += ["é" * 300, "é" * 301, "a\u2028b"[::-1]]
    folders = set()
    for name in names:
        awkward = report(project_number="", project_name=name, revision=name, document=name)
        parts = file_report(tmp_path, name.encode(), awkward).entry.path.split("/")
        assert len(parts) == 4
        assert all(re.fullmatch(r"\w([\w.-]{0,50}\w)?", part, re.A) for part in parts)
        assert parts[1].split(".")[0].lower() not in ("con", "nul")
        folders.add(parts[1].lower())
    assert len(folders) == len(names)
    assert not inspect(tmp_path).faults


FIRST = "reports/2417-Office-block/rev-A/0001-S1.pdf"


@pytest.mark.parametrize(
    ("name", "data", "kind"),
    [
        (FIRST, b"One", "changed"),
        ("SHA256SUMS", b"", "changed"),
        ("README.txt", b"", "changed"),
        *((name, None, "missing") for name in (FIRST, "SHA256SUMS", "README.txt", "register.txt")),
        ("reports/24-Depot/.extra.pdf", b"", "unregistered"),
        ("notes.txt", b"", "unregistered"),
    ],
)
def test_verify_finds_faults_in_files(root, name, data, kind):
    (root / name).unlink() if data is None else (root / name).write_bytes(data)
    faults = json.loads(calcsheet("archive", "verify", root, "--json", status=1).stdout)["faults"]
    assert (kind, name) in [(fault["kind"], fault["file"]) for fault in faults]


def rehashed(line):
    body = line[66:-1].replace(b"A.A.", b"B.B.")
    return hashlib.sha256(body).hexdigest().encode() + b"  " + body + b"\n"


@pytest.mark.parametrize(
    ("edit", "said"),
    [
        (lambda a, b, c: a + b + c.replace(b"A.A.", b"B.B."), "register.txt:3: this entry was ed"),
        (lambda a, b, c: rehashed(a) + b + c, "register.txt:2: entry 2 does not follow"),
        (lambda a, b, c: b + c, "register.txt:1: entry 2 does not follow"),
        (lambda a, b, c: a + c, "register.txt:2: entry 3 does not follow"),
        (lambda a, b, c: a + c + b, "register.txt:3: entry 2 does not follow"),
        (lambda a, b, c: a + b, "0003-S1.pdf: this file is not in the register"),
        (lambda a, b, c: a + b + c[:99], "register.txt:3: the last line is cut short"),
        (lambda a, b, c: a.replace(b"reports/", b"../") + b + c, "cannot be read"),
        (lambda a, b, c: (a + b + c).replace(b"\n", b"\r\n"), "line ends"),
    ],
)
def test_an_edited_register_is_found_and_not_added_to(root, edit, said):
    register = root / "register.txt"
    register.write_bytes(edit(*register.read_bytes().splitlines(keepends=True)))
    assert said in calcsheet("archive", "verify", root, status=1).output
    before = snapshot(root)
    with pytest.raises(CalcError, match="damaged"):
        file_report(root, b"four", report(revision="C"))
    assert snapshot(root) == before


def test_only_a_kept_head_shows_that_an_older_archive_was_put_back(root, tmp_path):
    older = shutil.copytree(root, tmp_path / "older")
    old_head, head = inspect(root).register.head, file_report(root, b"4", report(revision="C")).head
    calcsheet("archive", "verify", older)
    assert "cut short" in calcsheet("archive", "verify", older, "--head", head, status=1).output
    assert "entry 3" in calcsheet("archive", "verify", root, "--head", old_head.upper()).output
    calcsheet("archive", "verify", root, "--head", "", status=2)


def test_a_missing_report_is_restored_but_a_changed_one_is_left(root):
    (root / FIRST).write_bytes(b"evidence")
    with pytest.raises(CalcError, match="has changed"):
        file_report(root, b"one", report())
    (root / FIRST).unlink()
    assert file_report(root, b"one", report()).outcome == "restored"
    assert not inspect(root).faults


def test_other_folders_and_later_formats_are_refused(root, tmp_path):
    with pytest.raises(CalcError, match="not a calcsheet archive"):
        file_report(tmp_path, b"one", report())
    assert list(tmp_path.iterdir()) == [root]
    calcsheet("archive", "verify", tmp_path / "absent", status=2)
    (root / "README.txt").write_bytes(b"calcsheet archive, format 2\n")
    assert "newer calcsheet" in calcsheet("archive", "list", root, status=2).output


@pytest.mark.parametrize(
    ("filters", "numbers"),
    [
        ("", [1, 2, 3]),
        ("--project 24", [3]),
        ("--project office", [1, 2]),
        ("--signer z.z.", [2]),
        ("--method rc-section-ec2", [2]),
        ("--method lib/w.yaml", [2]),
        ("--method rc-section", []),
        ("--since 2026-06-30", [2]),
        ("--until 2026-03-01 --project 2417", [1]),
        ("--dated revision --since 2026-02-02", [2]),  # "June" cannot be ruled out
    ],
)
def test_list_filters(root, filters, numbers):
    listed = json.loads(calcsheet("archive", "list", root, "--json", *filters.split()).stdout)
    assert [each["number"] for each in listed["reports"]] == numbers
    assert f"{len(numbers)} of 3" in calcsheet("archive", "list", root, *filters.split()).stdout


# Stops before the Nth operation on a file, or for ever if N is 0, and waits there to be killed.
ADDER = """
import sys, msgspec
from pathlib import Path
from calcsheet.archive.register.entries import FiledReport
from calcsheet.archive.register.filing import file_report
root, left, report = Path(sys.argv[1]), int(sys.argv[2]), sys.argv[3]
report = msgspec.json.decode(report, type=FiledReport)
def wait():
    print("waiting", flush=True)
    sys.stdin.readline()
def count(event, arguments):
    global left
    if event == "os.rename" or (event == "open" and "w" in (arguments[1] or "")):
        left -= 1
        if left == 0:
            wait()
sys.addaudithook(count)
if left == 0:
    wait()
for revision in sys.argv[4:]:
    file_report(root, revision.encode(), msgspec.structs.replace(report, revision=revision))
"""


def adder(root, stop, *revisions):
    given = [str(root), str(stop), msgspec.json.encode(report()).decode(), *revisions]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    return subprocess.Popen([sys.executable, "-c", ADDER, *given], cwd=ROOT, **pipes)


def test_adds_at_once_lose_nothing(tmp_path):
    own = [[f"{who}{n}" for n in range(8)] for who in "abc"]
    adders = [adder(tmp_path / "new", 0, "shared", *revisions) for revisions in own]
    for process in adders:
        process.stdout.readline()
    for process in adders:
        process.stdin.close()
    for process in adders:
        with process:
            assert process.wait() == 0
    found = inspect(tmp_path / "new")
    assert not found.faults
    filed = sorted(entry.report.revision for entry in found.register.entries)
    assert filed == sorted(["shared", *own[0], *own[1], *own[2]])


@pytest.mark.parametrize("existing", [False, True])
def test_a_kill_at_any_point_loses_nothing(tmp_path, existing):
    states = set()
    for stop in range(1, 50):
        root = tmp_path / str(stop)
        if existing:
            file_report(root, b"old", report())
        with adder(root, stop, "K") as process:
            if not process.stdout.readline():
                assert process.wait() == 0
                break
            process.kill()
        registered = False
        if (root / "README.txt").exists():
            found = inspect(root)
            assert not found.faults
            registered = len(found.register.entries) > existing
            assert found.unfinished == registered
        states.add(registered)
        file_report(root, b"next", report(revision="N"))
        held = {path.read_bytes() for path in root.rglob("*.pdf")}
        assert held == {b"next", *[b"old"] * existing, *[b"K"] * registered}
        again = file_report(root, b"K", report(revision="K"))
        assert again.outcome == ("present" if registered else "added")
        assert not inspect(root).faults
        assert not list(root.rglob("*.part"))
    assert states == {False, True}
