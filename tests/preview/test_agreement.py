"""The form, the report and the files tell the same story. No browser is needed."""

import py_compile
import shutil
from pathlib import Path

import pytest

from calcsheet.errors import CalcError
from calcsheet.preview.edits import Edit
from calcsheet.preview.session import Question, Session
from tests.support.previews import BEAM, EXAMPLES, rewrite

FLOOR = EXAMPLES / "ribbed-floor.yaml"


@pytest.fixture
def write(tmp_path):
    def write(name, text):
        path = tmp_path.resolve() / name
        path.write_text(text, encoding="utf-8")
        return path

    return write


def session_of(path):
    return Session(path)


def test_a_default_follows_an_unsaved_change_in_the_sheet_that_gives_it(write):
    beam = write("beam.yaml", BEAM)
    write("used.yaml", "method: beam.yaml\n")
    sheets = "sheets: [beam.yaml, used.yaml, {job: beam.yaml, id: B2, inputs: {w: 1 kN/m}}]"
    session = session_of(write("project.yaml", sheets))
    edits = (Edit(str(beam), ("w",), "10 kN/m", "20 kN/m"),)
    used, listed = (session.view(Question(id, edits)).form for id in ("used", "B2"))
    assert used.fields[0].inherited == listed.fields[0].inherited == "20 kN/m"
    assert (used.remark, listed.remark) == ("", "A change to beam.yaml also reaches beam.")


def test_a_change_that_is_kept_has_a_field_though_the_file_has_dropped_the_input(write):
    beam = write("beam.yaml", BEAM)
    form = session_of(beam).view(Question(None, (Edit(str(beam), ("S",), None, "3 m"),))).form
    assert [field.name for field in form.fields] == ["w", "L", "M_Rd", "S"]


def test_a_rows_own_value_is_told_and_not_taken_for_that_of_the_jobs_formula(write):
    write("rows.csv", "mark,w,γ_G\nA,7 kN/m,1.4\nB,,\n")
    job = BEAM.replace("w: 10 kN/m", "γ_G: 1.2\n  w: = γ_G * 5 kN/m")
    session = session_of(write("beam.yaml", f"schedule: rows.csv\n{job}"))
    first, second = (session.view(Question(id)).form for id in ("beam/A", "beam/B"))
    assert first.scheduled == {
        "w": "This row has 7 kN/m in rows.csv",
        "γ_G": "This row has 1.4 in rows.csv",
    }
    assert (first.worked, second.scheduled["w"]) == ({}, "Each row of rows.csv can set this")


def test_an_item_of_a_list_that_a_row_sets_is_marked(write):
    write("rows.csv", "mark,rib_spans[1]\nA,3 m\n")
    job = write("floor.yaml", "schedule: rows.csv\n" + FLOOR.read_text(encoding="utf-8"))
    form = session_of(job).view(Question("F1/A")).form
    assert form.scheduled["rib_spans[1]"] == "This row has 3 m in rows.csv"


def test_a_copied_number_never_changes_its_meaning_with_the_decimal_mark(write):
    job = write("job.yaml", "decimal: comma\nmethod: base.yaml\n")
    base = Path(shutil.copy(FLOOR, job.with_name("base.yaml")))
    rewrite(base, "inputs:", "decimal: point\ninputs:")
    rewrite(base, "[4 m, 4 m, 4 m]", "['4,000 mm', 4 m, 4 m]")

    def spans(first):
        return Question(None, (Edit(str(job), ("rib_spans",), None, [first, "4 m", "3 m"]),))

    session = session_of(job)
    assert session.view(spans("4,000 mm")).report is None
    with pytest.raises(CalcError, match="would be another number here"):
        session.save(spans("4,000 mm"))
    assert session.save(spans("4000 mm")) == ["job.yaml"]


def test_a_save_that_stops_part_way_names_what_it_wrote(write):
    one, two = write("one.yaml", BEAM), write("two.yaml", BEAM)
    two.chmod(0o444)
    edits = tuple(Edit(str(it), ("L",), "4 m", "3 m") for it in (one, two))
    session = session_of(write("project.yaml", "sheets: [one.yaml, two.yaml]"))
    with pytest.raises(CalcError, match=r"Only one\.yaml could be saved: .*two\.yaml"):
        session.save(Question(None, edits))
    assert ["3 m" in it.read_text(encoding="utf-8") for it in (one, two)] == [True, False]


def test_a_python_sheet_follows_every_file_that_it_reads_and_none_that_it_writes(write):
    load, module = write("load.json", "10 kN"), write("limits.py", "R = '20 kN'\n")
    py_compile.compile(module)  # so that Python never opens the source
    script = write(
        "beam.py",
        "from pathlib import Path\nfrom calcsheet import Sheet\nhere = Path(__file__).parent\n"
        "with open(here / 'log.txt', 'a') as log: log.write('x')\n"
        "(here / 'log.txt').read_text()\n"
        "W, R = (here / 'load.json').read_text(), __import__('limits').R\n"
        "s = Sheet('Beam')\ns.check('load', s.input('W', W) <= s.input('R', R))\n",
    )
    session = session_of(script)
    first = session.view(Question())
    assert (first.status, session.view(Question()).version) == ("pass", first.version)
    rewrite(load, "10", "30")
    assert session.watcher.version() > first.version
    assert session.view(Question()).status == "fail"
    rewrite(module, "20", "400")
    assert session.view(Question()).status == "pass"
    assert script.with_name("log.txt").read_text(encoding="utf-8") == "xxx"
