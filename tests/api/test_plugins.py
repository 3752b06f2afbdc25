import json
import re
from pathlib import Path

import pytest

import calcsheet
from calcsheet.archive.contents import read_contents
from calcsheet.preview.session import Question, Session
from tests.support.commands import calcsheet as command
from tests.support.pdfs import page_texts
from tests.support.plugins import site

DOCS = (Path(__file__).parents[2] / "docs/plugins.md").read_text(encoding="utf-8")
CODE, PYPROJECT = re.findall(r"```\w+\n(# file: .*?)```", DOCS, re.S)
# (80 − 22) × 10 × 275 = 159 500 N
TIE = {"N_Ed": "150 kN", "b": "80 mm", "t": "10 mm", "d_0": "22 mm"}
PROGRAM = f"calcsheet {calcsheet.__version__} with acme-ties 1.2"


@pytest.fixture
def install(tmp_path):
    def install(code=CODE, pyproject=PYPROJECT):
        Path("acme_ties.py").write_text(code, encoding="utf-8")
        Path("tie.yaml").write_text(json.dumps({"method": "acme-tie", "inputs": TIE}))
        return put(pyproject)

    with site(tmp_path) as put:
        yield install


def test_a_plugin_serves_every_command(install):
    install()
    assert "Flat steel tie" in command("methods").stdout
    assert "Diameter of the hole" in command("schema", "-o", "-").stdout
    command("new", "acme-tie")
    assert "150 ≤ 159.5 kN" in command("check", "acme-tie.yaml").stdout
    assert calcsheet.run("tie.yaml", {"N_Ed": "160 kN"}).status == "fail"
    assert Session(Path("tie.yaml")).view(Question()).status == "pass"
    with pytest.raises(calcsheet.FileError, match="The hole must fit"):
        calcsheet.run("tie.yaml", {"d_0": "80 mm"})


def test_a_report_names_the_plugin_and_keeps_its_formats(install):
    install()
    command("build", "tie.yaml")
    pdf = Path("output/tie.pdf").read_bytes()
    contents = read_contents(pdf)
    assert (contents.manifest.program, contents.manifest.format) == (PROGRAM, 1)
    assert {PROGRAM in page for page in page_texts(pdf)} == {True}
    assert f"<footer>{PROGRAM}</footer>" in Path("output/tie.html").read_text(encoding="utf-8")
    assert json.loads(Path("output/tie.json").read_bytes())["format"] == 1
    assert "with" not in calcsheet.run("beam.yaml").trace().program


def test_a_called_or_sized_plugin_is_named_too(install):
    install()
    Path("outer.yaml").write_text("steps:\n  - {call: tie.yaml, as: T}\n")
    assert calcsheet.run("outer.yaml").trace().program == PROGRAM
    sheet = calcsheet.Sheet("Bracing")
    sheet.call("acme-tie", name="T", inputs=TIE)
    assert sheet.trace().program == PROGRAM
    calcsheet.size("tie.yaml", {"t": ["8 mm", "10 mm"]}).write("study.html")
    assert PROGRAM in Path("study.html").read_text(encoding="utf-8")


def assert_nothing_else_is_harmed():
    assert (
        "rc-section-ec2"
        in json.loads(command("schema", "-o", "-").stdout)["properties"]["method"]["examples"]
    )
    command("new", "rc-section-ec2")
    command("check", "rc-section-ec2.yaml")
    assert Session(Path("beam.yaml")).view(Question()).status == "pass"


@pytest.mark.parametrize(
    ("code", "reason"),
    [
        ("import absent_library", "No module named 'absent_library', in acme_ties.py, line 1"),
        ("def f(:", "SyntaxError"),
        ("print('Hello')\nraise SystemExit(0)", "SystemExit: 0, in acme_ties.py, line 2"),
        ("METHOD = 3", "points to acme_ties:METHOD, which is not a Method"),
        (CODE.replace('"acme-tie"', '"rc-section-ec2"'), "calls itself 'rc-section-ec2'"),
        (CODE.replace("inputs=(", "inputs=('b',"), "could not be loaded"),
    ],
    ids=["import", "syntax", "exit", "object", "name", "declaration"],
)
def test_a_plugin_that_cannot_be_loaded(install, code, reason):
    install(code)
    for said in (command("methods").stdout, command("check", "tie.yaml", status=2).stderr):
        assert "the method 'acme-tie' of acme-ties 1.2" in said
        assert reason in said
    assert reason in Session(Path("tie.yaml")).view(Question()).notices[0].message
    assert_nothing_else_is_harmed()


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("    s.not_checked(", "    1 / 0\n    s.not_checked("),
        ("rules=(", 'rules=(calcsheet.methods.Rule(("b",), lambda b: 1 / 0), '),
    ],
    ids=["calculation", "rule"],
)
def test_a_plugin_that_crashes_gives_no_verdict(install, old, new):
    install("import calcsheet\n" + CODE.replace(old, new))
    said = r"acme-ties 1\.2 met a fault .*ZeroDivisionError.* in acme_ties\.py, line \d+"
    with pytest.raises(calcsheet.FileError, match=said):
        calcsheet.run("tie.yaml")
    view = Session(Path("tie.yaml")).view(Question())
    assert (view.status, bool(re.search(said, view.notices[0].message))) == ("", True)
    assert_nothing_else_is_harmed()


def test_a_plugin_cannot_replace_a_built_in_method(install):
    install("raise RuntimeError", PYPROJECT.replace("acme-tie =", "rc-section-ec2 ="))
    assert "'rc-section-ec2' of acme-ties 1.2 is ignored" in command("methods").stdout
    assert_nothing_else_is_harmed()
    assert "acme" not in calcsheet.run("rc-section-ec2.yaml").trace().program


def test_two_plugins_with_one_name_are_both_refused(install):
    install()
    install(CODE, PYPROJECT.replace("acme-ties", "acme-rods").replace("acme_ties", "acme_rods"))
    assert "in acme-rods 1.2 and acme-ties 1.2" in command("check", "tie.yaml", status=2).stderr
    assert_nothing_else_is_harmed()


def test_a_damaged_list_of_entry_points_hides_only_itself(install):
    (install() / "entry_points.txt").write_text("[calcsheet.methods]\nacme-tie\n")
    assert "there is no method 'acme-tie'" in command("check", "tie.yaml", status=2).stderr
    assert_nothing_else_is_harmed()
