import json
import re
from pathlib import Path

import pytest

from calcsheet.api import building
from calcsheet.methods.listing import input_rows
from calcsheet.methods.registry import find_method, method_names
from calcsheet.report import PdfUnavailableError
from calcsheet.version import __version__
from tests.support.commands import calcsheet

SLAB = "composite-slab-draft-ec4"


def slab(name="slab.yaml", **inputs):
    text = calcsheet("new", SLAB, "-o", "-").stdout
    for key, value in inputs.items():
        text = re.sub(rf"(?m)^  {key}: .*", f"  {key}: {value}", text)
    Path(name).write_text(text, encoding="utf-8")
    return name


def written(folder="output"):
    return sorted(path.name for path in Path(folder).glob("*"))


def test_version():
    assert calcsheet("--version").stdout == f"calcsheet {__version__}\n"


@pytest.mark.parametrize("name", method_names())
def test_every_method_is_described_and_has_a_starter_that_passes(name):
    assert name in calcsheet("methods").stdout
    described = calcsheet("methods", name).stdout
    assert all(f"  {row.name} " in described for row in input_rows(find_method(name)))
    calcsheet("new", name)
    assert calcsheet("check", f"{name}.yaml").stderr == ""


def test_new_never_overwrites():
    Path("mine.yaml").write_bytes(b"mine")
    assert "already exists" in calcsheet("new", SLAB, "-o", "mine.yaml", status=2).stderr
    assert Path("mine.yaml").read_bytes() == b"mine"


@pytest.mark.parametrize("command", ["new", "methods"])
def test_a_misspelt_method(command):
    assert f"Did you mean '{SLAB}'?" in calcsheet(command, SLAB.replace("-", "_"), status=2).stderr


def test_the_output_is_a_folder():
    assert "takes a folder" in calcsheet("build", slab(), "-o", "slab.pdf", status=2).stderr


def test_build_writes_three_reports():
    printed = calcsheet("build", slab("slab.v2.yaml")).stdout
    assert written() == ["slab.v2.html", "slab.v2.json", "slab.v2.pdf"]
    assert Path("output/slab.v2.pdf").read_bytes().startswith(b"%PDF-")
    assert "PASS" in printed
    assert str(Path("output/slab.v2.pdf")) in printed


def test_a_failed_check_exits_1_and_is_still_written():
    result = calcsheet("build", slab(L="6 m"), "--format", "json", "-o", "a/b", status=1)
    assert ("FAIL" in result.stdout, written("a/b")) == (True, ["slab.json"])
    assert (
        json.loads(calcsheet("check", "slab.yaml", "--json", status=1).stdout)["status"] == "fail"
    )


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["bad.yaml"], "bad.yaml:"),
        (["absent.yaml"], "no such file"),
        (["slab.yaml", "--format", "pdf,htm"], "Did you mean 'html'?"),
        (["slab.yaml", "--layout", "pads"], "Did you mean 'pad'?"),
        (["slab.yaml", "--paper", "A3"], "A3"),
    ],
)
def test_unusable_input_writes_nothing(arguments, words):
    slab(), slab("bad.yaml", L="2.8 kN")
    assert words in calcsheet("build", *arguments, status=2).stderr
    assert not Path("output").exists()


def test_the_input_is_never_overwritten():
    before = Path(slab("slab.json")).read_bytes()
    result = calcsheet("build", "slab.json", "-o", ".", "--format", "json", status=2)
    assert ("would overwrite" in result.stderr, Path("slab.json").read_bytes()) == (True, before)


def test_without_pango_the_other_formats_are_written(monkeypatch):
    render = building.render

    def no_pdf(trace, format, options, extras):
        if format == "pdf":
            raise PdfUnavailableError("install Pango")
        return render(trace, format, options)

    monkeypatch.setattr(building, "render", no_pdf)
    assert "install Pango" in calcsheet("build", slab(), status=2).stderr
    assert written() == ["slab.html", "slab.json"]


def test_paper_on_the_command_line_overrides_the_job(monkeypatch):
    monkeypatch.setattr(
        building, "render", lambda trace, format, options, _: options.paper.encode()
    )
    job = Path(slab())
    job.write_bytes(job.read_bytes() + b"paper: Letter\n")
    for arguments, paper in (([], b"Letter"), (["--paper", "a4"], b"A4")):
        calcsheet("build", job, *arguments)
        assert Path("output/slab.pdf").read_bytes() == paper


def test_errors_as_json():
    result = calcsheet("check", slab(L="2.8 kN", q="5"), "--json", status=2)
    body = json.loads(result.stdout)
    lines = Path("slab.yaml").read_text(encoding="utf-8").splitlines()
    assert body["status"] == "error"
    assert [lines[item["line"] - 1] for item in body["problems"]] == ["  L: 2.8 kN", "  q: 5"]
    assert all(item["message"] in result.stderr for item in body["problems"])


def test_warnings_are_printed_and_listed():
    result = calcsheet("check", slab(q="5000 kN/m2"), "--json", status=1)
    assert "warning: q: " in result.stderr
    assert json.loads(result.stdout)["warnings"][0]["message"].startswith("q: ")


def test_ctrl_c_is_not_mistaken_for_a_failed_check():
    Path("stop.py").write_text("raise KeyboardInterrupt", encoding="utf-8")
    assert calcsheet("build", "stop.py", status=130).stderr == "Interrupted.\n"
