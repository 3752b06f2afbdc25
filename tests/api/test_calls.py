from pathlib import Path

import pytest

import calcsheet
from calcsheet import CalcError, FileError, Sheet
from calcsheet.archive.contents import read_contents
from calcsheet.trace.replay import replay_trace
from tests.support.commands import calcsheet as command

SECTION = {"b": "300 mm", "h": "550 mm", "d": "500 mm", "concrete": "C30/37", "f_yk": "500 MPa"}


@pytest.mark.parametrize(
    ("target", "name", "unit", "others"),
    [("beam.yaml", "M_Rd", "kNm", {}), ("rc-section-ec2", "M_Ed", "kNm", SECTION)],
)
def test_a_call_records_what_a_jobs_call_does(target, name, unit, others):
    typed = ", ".join(f"{key}: {value}" for key, value in {**others, name: "2 * x"}.items())
    job = f"steps:\n  - x = 9 {unit}\n  - {{call: {target}, as: B1, inputs: {{{typed}}}}}\n"
    Path("job.yaml").write_text(job)
    s = Sheet("Floor")
    x = s.calc("x", calcsheet.quantity(f"9 {unit}"))
    s.call(target, name="B1", inputs={**others, name: 2 * x})
    (theirs,) = calcsheet.run("job.yaml").trace().sheets
    assert (s.record().steps[1:], s.record().uses) == (theirs.steps[1:], (target,))
    assert (s[f"B1.{name}"].quantity.magnitude, replay_trace(s.trace())) == (18, [])


def test_a_call_in_a_scope_takes_any_kind_of_value(beam):
    s = Sheet("Floor")
    with s.scope("roof"):
        s.call(
            beam.absolute(),
            name="B1",
            inputs={"L": 5 * calcsheet.ureg.m, "M_Rd": calcsheet.run(beam)["M"]},
        )
    assert s["roof.B1.M"].quantity.magnitude == 31.25  # 10 × 5² / 8, against 20
    assert [(it.id, it.passed) for it in s.record().checks] == [("roof.B1.bending", False)]


def test_a_call_that_raises_leaves_the_sheet_as_it_was(beam):
    s = Sheet("Floor")
    s.input("a", "1 m")
    before = s.record()
    with pytest.raises(FileError) as caught:
        s.call(beam, name="B1", inputs={"M_Rd": "1 m", "span": "1 m", "w": None})
    assert {it.subject for it in caught.value.problems} == {"M_Rd", "span", "w"}
    for target in ("absent.yaml", "no-such-method", ""):
        with pytest.raises(FileError):
            s.call(target, name="B1")
    with pytest.raises(CalcError, match="two sheets"):
        s.call(beam, name="B1", inputs={"L": Sheet("Other").input("a", "9 m")})
    assert s.record() == before
    s.call(beam, name="B1")
    with pytest.raises(CalcError, match="already defined"):
        s.call(beam, name="B1")
    assert s.status == "pass"


def test_a_script_that_calls_is_warned_and_carries_the_jobs():
    Path("outer.yaml").write_text("method: beam.yaml\n")
    inputs = {**SECTION, "b": "30 m", "M_Ed": "20 kNm"}
    Path("floor.py").write_text(
        "from calcsheet import Sheet\ns = Sheet('Floor')\ns.call('outer.yaml', name='B1')\n"
        f"assert s.call('rc-section-ec2', name='B2', inputs={inputs})\n"
    )
    warned = command("build", "floor.py", "--format", "pdf", status=(0, 1)).stderr.splitlines()
    assert [line for line in warned if "B2.b: 30 m is outside" in line] == warned[:1] != []
    files = read_contents(Path("output/floor.pdf").read_bytes()).files
    assert {"sources/outer.yaml", "sources/beam.yaml"} <= files.keys()


def test_an_error_in_a_called_job_names_the_call_and_no_file_for_it():
    Path("root.yaml").write_text("inputs: {x: 4}\nsteps:\n  - y = sqrt(x)\n")
    with pytest.raises(FileError) as caught:
        Sheet("Floor").call(Path("root.yaml").absolute(), name="B1", inputs={"x": -1})
    assert str(caught.value).endswith("(In the use of this job at call B1.)")
