"""Expected values are separate arithmetic, shown beside each."""

import json
from pathlib import Path

import pytest

from calcsheet.errors import FileError
from calcsheet.jobs import Sources, load_job, run_job
from calcsheet.trace.conversion import in_units
from calcsheet.trace.document import from_json, to_json
from calcsheet.trace.replay import replay_trace
from calcsheet.trace.steps import Link
from tests.support.commands import calcsheet
from tests.support.methods import ROOT

SAMPLES = ROOT / "tests/samples"
SOURCE = """\
inputs: {L: 4 m, grade: C20/25, nil: 0}
steps:
  - t = L / 200 + nil * L -> mm
  - {check: L <= 5 m, id: span}
"""


def taker(link, more=""):
    return f"inputs:\n  x: {{from: {link}{more}}}\nsteps:\n  - y = 2 * x\n  - check: y >= x\n"


@pytest.fixture
def project(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def write(listing=None, **jobs):
        for name, text in jobs.items():
            Path(f"{name}.yaml").write_text(text, encoding="utf-8")
        listed = "sheets:\n" + "".join(f"  - {name}.yaml\n" for name in jobs)
        Path("project.yaml").write_text(listing or listed, encoding="utf-8")
        return Path()

    return write


def errors(path):
    with pytest.raises(FileError) as caught:
        run_job(path)
    return list(map(str, caught.value.problems))


def links(sheet):
    return {step.name: step.link for step in sheet.steps if getattr(step, "link", None)}


def test_the_frozen_project_and_its_trace():
    calculation = run_job(SAMPLES / "project-format-1")
    assert calculation.name == "project-format-1"
    frozen = from_json((SAMPLES / "trace-format-1-project.json").read_bytes())
    for trace in (calculation.trace, frozen, in_units(frozen, "us")):
        long, short, _ = trace.sheets
        assert long.values["M_Ed"].si == pytest.approx(81e3)  # 12 × 3 / 2 × 6² / 8
        assert short.values["M_Ed"].si == pytest.approx(45562.5)  # 18 × 4.5² / 8
        assert links(long) == {"w": Link("S1", "V_d")}
        assert [each.entries for each in trace.package.sections] == [("B1", "B2"), ("S1",)]
        assert replay_trace(trace) == []


def test_replay_finds_a_link_that_is_not_its_source():
    text = (SAMPLES / "trace-format-1-project.json").read_bytes()
    for name, fault in (("n", "is 12"), ("gone", "is not in the trace")):
        data = json.loads(text)
        next(s for s in data["sheets"][0]["steps"] if "link" in s)["link"]["name"] = name
        [found] = replay_trace(from_json(json.dumps(data).encode()))
        assert found.startswith(f"B1: w: its source, S1.{name}, {fault}")


def test_links_reach_into_a_methods_groups_and_lists(project):
    floor = (ROOT / "examples/ribbed-floor.yaml").read_text(encoding="utf-8")
    alone = run_job(ROOT / "examples/ribbed-floor.yaml").trace.sheets[0]
    for typed, link in (
        ("concrete: C20/25", "concrete: {from: A.grade}"),
        ("rib_spans: [4 m,", "rib_spans: [{from: A.L},"),
        ("Screed, thickness: 20 mm", "Screed, thickness: {from: A.t}"),
    ):
        assert typed in floor
        floor = floor.replace(typed, link)
    scoped = next(name for name in alone.values if "." in name)
    trace = run_job(project(C=taker(f"F1.{scoped}"), F=floor, A=SOURCE)).trace
    assert {link.name for link in links(trace.sheets[1]).values()} == {"grade", "L", "t"}
    assert trace.sheets[0].values["x"].si == pytest.approx(alone.values[scoped].si)
    assert replay_trace(from_json(to_json(trace))) == []


def test_links_in_calls_entries_and_dotted_ids(project):
    caller = "steps:\n  - {call: T.yaml, as: t, inputs: {x: {from: 2.1.t}}}\n"
    listing = "sheets: [C.yaml, {job: T.yaml, inputs: {x: {from: 2.1.L}}}, {job: A.yaml, id: 2.1}]"
    called, listed, _ = run_job(project(listing, C=caller, T=taker("No.x"), A=SOURCE)).trace.sheets
    assert called.values["t.y"].si == pytest.approx(0.04)  # 2 × 4 m / 200
    assert listed.values["y"].si == 8


def test_every_error_comes_once_and_without_its_consequences(project):
    found = errors(
        project(
            slab=SOURCE,
            B=taker("salb.L"),
            C=taker("slab.l"),
            D=taker("slab.L", ", unit: kN"),
            E=taker("slab.nil", ", unit: kN"),
            F=taker("B.y"),
            G=taker("F.y"),
            H=taker("slab"),
        )
    )
    by_file = {each.partition(":2:")[0]: each for each in found}
    assert len(found) == 5
    assert "Did you mean 'slab'?" in by_file["B.yaml"]
    assert "Did you mean 'L'?" in by_file["C.yaml"]
    assert "such as kN" in by_file["D.yaml"] and "comes from slab.L" in by_file["D.yaml"]
    assert "plain number" in by_file["E.yaml"]
    assert "names a sheet and a value" in by_file["H.yaml"]


def test_a_circle_is_shown_whole(project):
    [found] = errors(project(D=taker("A.y"), A=taker("B.y"), B=taker("C.y"), C=taker("A.y")))
    assert found.startswith("C.yaml:2:") and "A → B → C → A" in found
    [found] = errors(project(A=taker("A.y")))
    assert "A → A" in found


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ("A.yaml", "already used by the entry on line 2"),
        ("A.yml", "Did you mean 'A.yaml'?"),
        ("run.py", "never runs code"),
        ("../A.yaml", "inside the project's folder"),
        ("attach: gone.pdf", "there is no file 'gone.pdf'"),
        ("attach: A.yaml", "is not a PDF"),
        ("atach: a.pdf", "Did you mean 'attach'?"),
        ("section: Empty", "is empty"),
        ("{job: A.yaml, id: Z, inputs: {L: 2 kN}}", "L: needs a unit such as m"),
    ],
)
def test_a_bad_entry_is_named_by_its_line(project, entry, message):
    [found] = errors(project(f"sheets:\n  - A.yaml\n  - {entry}\n", A=SOURCE))
    assert found.startswith("project.yaml:3:") and message in found


def test_a_failing_source_is_a_warning_all_the_way_down(project):
    folder = project(C=taker("B.y"), B=taker("A.L"), A=SOURCE.replace("4 m", "6 m"))
    said = calcsheet("check", folder, status=1).stderr
    assert "B takes A.L from A, which FAILS" in said and "rests on a sheet that FAILS, A" in said
    findings = json.loads(calcsheet("audit", folder, "--json").stdout)["findings"]
    assert [each["sheet"] for each in findings if each["kind"] == "link"] == ["C", "B"]


def test_a_job_alone_brings_its_sources_or_says_how_to_run_it(project):
    project(A=SOURCE, B=taker("A.L"), broken="steps: [x = y]")
    sheets = json.loads(calcsheet("check", "B.yaml", "--json").stdout)["sheets"]
    assert [sheet["id"] for sheet in sheets] == ["B", "A"]
    Path("project.yaml").unlink()
    [found] = errors(Path("B.yaml"))
    assert found.startswith("B.yaml:2:") and "project.yaml" in found
    assert load_job(Path("B.yaml"), Sources(Path())).run().evidence.errors


def test_the_checker_should_not_be_the_preparer(project):
    revisions = "revisions: [{id: A, prepared: A.B., checked: ab}]\n"
    project(revisions + "sheets: [A.yaml]", A=SOURCE, B=revisions + SOURCE)
    for path in ("project.yaml", "B.yaml"):
        assert "checked by the same person" in calcsheet("check", path).stderr
    assert "same person" not in calcsheet("check", "A.yaml").stderr


def test_the_basis_and_attachments_are_read(project):
    Path("basis.md").write_text("Office **loads**", encoding="utf-8")
    Path("deck.pdf").write_bytes(b"%PDF-1.7")
    found = run_job(project("basis: basis.md\nsheets: [A.yaml, {attach: deck.pdf}]", A=SOURCE))
    assert found.attached == {"Att1": b"%PDF-1.7"}
    assert found.trace.package.basis[0].content[1].role == "strong"
