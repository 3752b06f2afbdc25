import inspect
import shutil
import subprocess
import sys
from pathlib import Path

import pint
import pytest

import calcsheet
from calcsheet import CalcError, FileError, methods, run, run_method
from tests.support.commands import calcsheet as command
from tests.support.previews import BEAM, EXAMPLES

SECTION = {"b": "300 mm", "h": "550 mm", "d": "500 mm", "concrete": "C30/37", "f_yk": "500 MPa"}
LINKED = "inputs:\n  M: {from: beam.M}\n  k: 1\nsteps:\n  - M_2 = k * M -> kNm\n"


def write(name, text):
    Path(name).write_text(text, encoding="utf-8")
    return name


def problems(*arguments, function=run, **keywords):
    with pytest.raises(FileError) as caught:
        function(*arguments, **keywords)
    return caught.value.problems


@pytest.mark.parametrize(
    "span",
    ["5 m", 5000 * calcsheet.ureg.mm, pint.UnitRegistry().Quantity(500, "cm"), "w * 0.5 m²/kN"],
    ids=["text", "our registry", "another registry", "formula"],
)
def test_an_input_replaces_the_jobs_own(beam, span, capsys):
    calc = run(beam, inputs={"L": span})
    assert calc["M"].quantity.m_as("kN * m") == pytest.approx(31.25)  # 10 × 5² / 8
    assert (calc.status, calc.verdict, calc.checks[0].result) == ("fail", "FAIL", "FAIL")
    assert (beam.read_text(encoding="utf-8"), capsys.readouterr()) == (BEAM, ("", ""))


@pytest.mark.parametrize("mark", ["", "decimal: comma\n"])
@pytest.mark.parametrize("number", [1.234, 1 / 3, 1e-7, 1234.0, 2.5e16])
def test_a_value_keeps_every_digit(mark, number):
    first = run(write("a.yaml", mark + BEAM), {"M_Rd": number * calcsheet.ureg("kN * m")})
    assert run("a.yaml", {"M_Rd": first["M_Rd"]})["M_Rd"].number == number


@pytest.mark.parametrize(
    "bad",
    [{"L": "5 kN"}, {"L": 5}, {"L": "five"}, {"L": None}, {"L": ""}, {"L": float("nan")},
     {"L": object()}, {"L": ["5 m"]}, {"L": {"value": "5 m"}}, {"L": True}, {"span": "5 m"},
     {"M": "1 kNm"}],
)  # fmt: skip
def test_a_bad_input_raises_and_is_named(beam, bad):
    assert [problem.subject for problem in problems(beam, bad)] == list(bad)


def test_a_bare_number_does_not_replace_an_angle():
    write("a.yaml", "inputs: {a: 30 deg}\nsteps:\n  - check: sin(a) <= 0.6\n")
    assert problems("a.yaml", {"a": 60})[0].subject == "a"  # sin(60 rad) would pass


def test_the_files_problems_come_with_those_of_the_inputs():
    found = problems(write("a.yaml", BEAM + "  - x = w + M_Rd\n"), {"span": "3 m"})
    assert [(it.subject, it.file, it.line) for it in found] == [
        ("span", "a.yaml", 2),
        ("x", "a.yaml", 9),
    ]


def test_a_project_takes_inputs_by_job_and_its_links_follow():
    write("linked.yaml", LINKED)
    listing = "sheets:\n  - section: A\n    sheets: [beam.yaml, {job: beam.yaml, id: beam.2}]\n"
    write("project.yaml", listing + "  - {job: linked.yaml, inputs: {k: 2}}\n")
    calc = run(".", {"beam.L": "2 m", "beam.2.w": "1 kN/m"})
    assert [calc[name].number for name in ("beam.M", "beam.2.M", "linked.M_2")] == [5, 2, 10]
    assert "M" not in calc
    with pytest.raises(CalcError, match=r"Did you mean 'beam\.M or"):
        calc["M"]
    assert [it.subject for it in problems(".", {"L": "2 m", "beam.x": 1})] == ["L", "x"]
    alone = run("linked.yaml", {"k": 3})
    assert (alone["M_2"].number, alone["linked.M_2"].number, alone["beam.M"].number) == (60, 60, 20)


def test_an_input_that_a_schedule_sets_is_refused():
    write("rows.csv", "mark,L [m]\nA,2\nB,4\n")
    write("a.yaml", BEAM + "schedule: rows.csv\n")
    calc = run("a.yaml", {"w": "20 kN/m"})
    assert (calc["a/A.M"].number, calc["a/B.M"].number) == (10, 40)
    assert "the rows of rows.csv set" in problems("a.yaml", {"L": "9 m"})[0].reason


def test_a_method_without_a_file():
    calc = run_method("rc-section-ec2", {**SECTION, "M_Ed": run("beam.yaml")["M"]}, title="B: 1")
    assert (calc["M_Ed"].number, calc.trace().sheets[0].title) == (20, "B: 1")
    calc.write("section.pdf")
    assert calcsheet.verify("section.pdf").today.status == "same"
    bad = {**SECTION, "b": "3 kN", "M_Ed": "20 kNm", "x": 1}
    found = problems("rc-section-ec2", bad, function=run_method)
    assert {(it.subject, it.file, it.line) for it in found} == {
        (name, "rc-section-ec2", None) for name in "bx"
    }


@pytest.mark.parametrize("format", ["pdf", "html", "json", "csv", "xlsx"])
def test_write_gives_the_bytes_of_build(beam, format):
    calc = run(beam, {"L": "3 m"})
    calc.write(f"ours.{format}", units="us", audit_appendix=True)
    write(beam, BEAM.replace("4 m", "3 m"))
    command("build", beam, "--format", format, "--units", "us", "--audit-appendix")
    assert Path(f"ours.{format}").read_bytes() == Path(f"output/beam.{format}").read_bytes()


def test_write_refuses_a_source_and_an_unknown_format(beam):
    calc = run(shutil.copy(beam, "beam.json"))
    for name, said in (("beam.json", "would overwrite"), ("beam.doc", "cannot write 'beam.doc'")):
        with pytest.raises(CalcError, match=said):
            calc.write(name)


def test_warnings_and_findings_have_their_places():
    calc = run(write("a.yaml", BEAM + "stated: {M: 30 kNm}\n"))
    assert [(it.subject, it.line) for it in calc.warnings] == [("M", 9)]
    assert [(it.severity, it.name) for it in calc.audit()] == [("error", "M")]


def test_a_stored_result_is_read_and_never_believed(beam):
    run(beam).write("a.json")
    old = calcsheet.load("a.json")
    assert (old["M"].number, old.verdict, calcsheet.diff(old, beam).items) == (20, "PASS", ())
    assert calcsheet.diff("a.json", run(beam, {"L": "5 m"})).new_verdict == "FAIL"
    with pytest.raises(CalcError, match="stored result"):
        old.audit()
    with pytest.raises(CalcError, match="use `run`"):
        calcsheet.load(beam)
    Path("a.json").write_bytes(Path("a.json").read_bytes().replace(b":20.0", b":19.0"))
    assert "altered" in problems("a.json", function=calcsheet.load)[0].reason


def test_sizing_two_inputs(beam):
    # L = √(8 × 25 / w): 4.47 m at 10 kN/m, 3.16 m at 20 kN/m and 1.41 m at 100 kN/m.
    loads = [w * calcsheet.ureg("kN/m") for w in (10, 20, 100)]
    study = calcsheet.size(beam, {"L": "2 .. 6 m step 1", "w": loads}, find="largest")
    assert [it and it.inputs["L"].number for it in study.bests] == [4, 3, None]
    assert len(study.candidates) == 15
    with pytest.raises(CalcError, match="several answers"):
        _ = study.best


def test_a_failing_report_is_signed_only_on_request(beam, monkeypatch, capsys):
    monkeypatch.setenv("CALCSHEET_KEY_PASSPHRASE", "a passphrase")
    command("identity", "A. Author", "-o", "aa.p12", "--key-type", "ec")
    run(beam, {"L": "5 m"}).write("a.pdf")
    who = {"key": Path("aa.p12"), "role": "prepared", "passphrase": "a passphrase"}
    with pytest.raises(CalcError, match="failed or open checks"):
        calcsheet.sign("a.pdf", **who)
    signed = calcsheet.sign("a.pdf", **who, output="b.pdf", allow_failed=True)
    assert (signed.path, signed.name, signed.role) == (Path("b.pdf"), "A. Author", "preparer")
    trials = (("a.pdf", "aa.pem"), ("b.pdf", ()), ("b.pdf", "aa.pem"))
    assert [calcsheet.verify(pdf, trust=trust).ok for pdf, trust in trials] == [False, False, True]
    assert capsys.readouterr() == ("", "")


def test_a_python_file_runs_but_takes_no_inputs():
    assert run(EXAMPLES / "continuous-beam.py").status == "pass"
    with pytest.raises(CalcError, match="cannot be set"):
        run(EXAMPLES / "continuous-beam.py", {"L": "3 m"})


def test_importing_the_package_is_light_and_no_module_hides_a_function():
    program = (
        "import sys, calcsheet\n"
        "assert not {'pint', 'msgspec', 'yaml', 'calcsheet.api'} & set(sys.modules)\n"
        "import pkgutil\n"
        "modules = {it.name for it in pkgutil.iter_modules(calcsheet.__path__)}\n"
        "assert not modules & set(calcsheet.__all__)"
    )
    assert subprocess.run([sys.executable, "-c", program], check=False).returncode == 0


def test_every_public_name_has_a_docstring_of_its_own(beam):
    named = [getattr(home, name) for home in (calcsheet, methods) for name in home.__all__]
    results = type(calcsheet.size(beam, {"L": ["4 m"]})), type(run(beam).checks[0])
    found = [it for it in (*named, *results) if inspect.isclass(it) or inspect.isfunction(it)]
    for owner in filter(inspect.isclass, list(found)):
        members = (it for name, it in vars(owner).items() if not name.startswith("_"))
        found += (
            it.fget if isinstance(it, property) else it
            for it in members
            if inspect.isfunction(it) or isinstance(it, property)
        )
    assert len(found) > 70
    assert [it.__qualname__ for it in found if not it.__doc__] == []
