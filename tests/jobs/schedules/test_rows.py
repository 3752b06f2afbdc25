"""Utilisations are 10 L² / 8 / 40 by separate arithmetic: 0.5 for 4 m, 1.125 for 6 m, 2 for 8 m."""

import csv
import io
import zipfile
from pathlib import Path

import openpyxl
import pytest

from calcsheet import Sheet
from calcsheet.api.export import export_results
from calcsheet.jobs import run_job
from calcsheet.report.options import ReportOptions
from tests.support.commands import calcsheet

EXAMPLES = Path(__file__).parents[3] / "examples"
SPANS = "mark,L [m]\nA,4\nB,8\nC,6\n"


def example(name):
    return (EXAMPLES / name).read_text(encoding="utf-8")


def trace():
    return run_job(Path("job.yaml")).trace


@pytest.mark.parametrize(
    ("show", "shown"), [("governing", "B"), ("all", "ABC"), ("[C, governing]", "BC"), ("A", "A")]
)
def test_the_rows_that_are_shown(check, show, shown):
    check(SPANS, f"{{file: b.csv, show: {show}}}", status=1)
    assert trace().schedules[0].shown == tuple(f"B/{mark}" for mark in shown)


def test_unknown_marks_and_results_are_refused(faults):
    found = faults(SPANS, "{file: b.csv, show: [Z], results: [MM]}")
    assert "no row is 'Z'" in found[0] and "no row works out a value 'MM'" in found[1]


def test_check_prints_a_line_a_row_and_a_projects_summary(check):
    check(SPANS, "{file: b.csv, results: [M]}")
    lines = calcsheet("check", "job.yaml", status=1).stdout.splitlines()
    assert lines[2].split() == ["A", "PASS", "0.50", "bending", "20", "kNm"]
    assert lines[5:] == ["FAIL: 2 of 3 rows failed. Governing: B/B, bending, utilisation 2.00."]
    Path("note.yaml").write_text("steps: [x = 2 m]\n")
    Path("project.yaml").write_text("sheets: [job.yaml, note.yaml]\n")
    summary = calcsheet("check", ".", status=1).stdout.partition("Summary")[2]
    assert "FAIL: 2 of 4 sheets failed. 1 sheet had no checks. Governing: B/B" in summary


def test_an_error_of_the_job_is_reported_once(check, faults):
    (fault,) = faults(SPANS, job=check.beam.replace("w * L^2", "w + L^2"))
    assert fault.startswith("job.yaml: M:")


def test_an_error_that_a_row_causes_names_the_row(check, faults):
    (fault,) = faults(SPANS, job=check.beam.replace("/ 8", "/ (L / (1 m) - 8)"))
    assert fault.startswith("b.csv: row 3 (B): M:") and "job.yaml:7" in fault


def test_the_job_need_not_declare_a_column(check):
    job = "steps:\n  - M = w * L^2 / 8 -> kNm\n"
    (sheet,) = check("mark,l [m],w [kN/m]\nA,4,10\n", job=job)["sheets"]
    assert sheet["values"]["M"]["value"] == pytest.approx(20)


def test_a_row_is_the_job_with_the_same_inputs_typed(check):
    job = example("ribbed-floor.yaml")
    check("mark,Rib.H [mm],rib_spans[2] [m],concrete\nF1,280,3.5,c25/30\n", job=job)
    for old, new in (("260 mm", "280 mm"), ("4 m, 4 m, 4", "4 m, 3.5 m, 4"), ("C20/25", "C25/30")):
        job = job.replace(old, new)
    Path("typed.yaml").write_text(job, encoding="utf-8")
    found = trace()
    assert found.sheets[0].steps == run_job(Path("typed.yaml")).trace.sheets[0].steps
    *numbers, word = found.schedules[0].inputs
    assert [found.sheets[0].values[name].number for name in numbers] == [280, 3.5]
    assert word == "concrete"


def test_a_method_refuses_a_cell_in_its_place(faults):
    table = "mark,L [m],concrete\nA,2.8,C30/37\nB,-2,C99\n"
    found = faults(table, job=example("composite-slab.yaml").replace("  L: 2.8 m", ""))
    assert [fault[:26] for fault in found] == [f"b.csv: row 3 (B), column {c}" for c in "BC"]


def test_csv_export(check):
    check("mark,L\n=1+1,4 m\nB;=2,8000 mm\n", "{file: b.csv, results: [M]}")
    data = export_results(trace(), "csv", ReportOptions())
    assert list(csv.reader(io.StringIO(data.decode("utf-8-sig")))) == [
        ["sheet", "mark", "title", "L [m]", "M [kNm]", "governing check", "utilisation", "verdict"],
        ["B/=1+1", "'=1+1", "Beams", "4", "20", "bending", "0.5", "PASS"],
        ["B/B;'=2", "B;'=2", "Beams", "8", "80", "bending", "2", "FAIL"],
    ]
    assert b";0,5;PASS" in export_results(trace(), "csv", ReportOptions(decimal="comma"))


def test_xlsx_export_holds_no_formula_and_no_date(check):
    check("mark,L [m]\n=1+1,4\n")
    data = export_results(trace(), "xlsx", ReportOptions())
    book = openpyxl.load_workbook(io.BytesIO(data))
    row = book.active[2]
    assert [cell.value for cell in row] == ["B/=1+1", "=1+1", "Beams", 4, "bending", 0.5, "PASS"]
    assert row[1].data_type == "s"
    years = {part.date_time[0] for part in zipfile.ZipFile(io.BytesIO(data)).infolist()}
    assert years | {book.properties.created.year, book.properties.modified.year} == {1980}
    assert data == export_results(trace(), "xlsx", ReportOptions())


def test_an_export_has_the_units_of_the_report():
    s = Sheet("Kiln")
    s.input("T", "300 K")  # a reading, and not a difference of 540 °F
    s.input("L", "3.048 m")  # 10 ft exactly
    text = export_results(s.trace(), "csv", ReportOptions(units="us")).decode()
    heading, row = text.splitlines()
    assert "T [K],L [ft]" in heading
    assert ",300,10," in row
