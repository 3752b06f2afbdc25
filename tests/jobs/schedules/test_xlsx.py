"""Moments are w L² / 8 by separate arithmetic, with the job's 10 kN/m: 5 for 2 m, 20 for 4 m."""

import datetime
import io
import zipfile

import openpyxl
import pytest

HEADER = ["mark", "L [m]"]
XLSX = {"schedule": "b.xlsx", "file": "b.xlsx"}


def workbook(*rows, formats=(), change=lambda sheet: None, swaps=()):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for cell, form in dict(formats).items():
        book.active[cell].number_format = form
    change(book.active)
    saved, edited = io.BytesIO(), io.BytesIO()
    book.save(saved)
    with zipfile.ZipFile(saved) as old, zipfile.ZipFile(edited, "w") as new:
        for name in old.namelist():
            part = old.read(name)
            for before, after in swaps:
                part = part.replace(b"<v/>", b"<v></v>").replace(b"<v />", b"<v></v>")
                part = part.replace(before, after)
            new.writestr(name, part)
    return edited.getvalue()


def test_marks_stay_as_excel_shows_them(moments):
    formats = {"A2": "0000", "A3": "0.00", "A5": '"B"00'}
    book = workbook(HEADER, [12, 2], [1.1, 2], [1.1, "4"], [7, 4], formats=formats)
    assert moments(book, **XLSX) == {"B/0012": 5, "B/1.10": 5, "B/1.1": 20, "B/B07": 20}


def test_merged_and_hidden_cells_count(check):
    def change(sheet):
        sheet.merge_cells("A1:B1")
        sheet.merge_cells("B3:B4")
        sheet.row_dimensions[4].hidden = True

    result = check(workbook(["Beams"], HEADER, ["B1", 4], ["B2"], change=change), **XLSX)
    assert [sheet["values"]["M"]["value"] for sheet in result["sheets"]] == [20, 20]
    assert "hidden rows are calculated like the rest: B2" in result["warnings"][0]["message"]


@pytest.mark.parametrize("heading", ["r", "r [%]"])
def test_a_percent_format_is_not_applied_twice(check, heading):
    book = workbook(["mark", heading], ["A", 0.07], formats={"B2": "0%"})
    result = check(book, job="steps:\n  - x = r * 200 mm -> mm\n", **XLSX)
    assert result["sheets"][0]["values"]["x"]["value"] == pytest.approx(14)


def test_a_formula_gives_its_saved_result(moments, faults):
    rows = HEADER, ["B1", "=2*2"]
    assert moments(workbook(*rows, swaps=[(b"<v></v>", b"<v>4</v>")]), **XLSX) == {"B/B1": 20}
    assert (
        "no saved result" in faults(workbook(*rows, swaps=[(b"<v></v>", b"<v>0</v>")]), **XLSX)[0]
    )


@pytest.mark.parametrize(
    ("value", "form", "expected"),
    [
        ("=2*2", "General", "no saved result"),
        ("#DIV/0!", "General", "shows the error #DIV/0!"),
        (datetime.date(2026, 8, 2), "d-mmm", "as a date or time, 2026-08-02"),
        (2800, '0 "mm"', "format shows mm, but the heading says m"),
    ],
)
def test_a_bad_cell_is_named(faults, value, form, expected):
    (fault,) = faults(workbook(HEADER, ["B1", value], formats={"B2": form}), **XLSX)
    assert fault.startswith("b.xlsx: worksheet 'Sheet', row 2 (B1), column B") and expected in fault


def test_one_of_several_worksheets_is_chosen(moments, faults):
    def change(sheet):
        sheet.parent.create_sheet("Notes", 0).append(["Read me"])
        roof = sheet.parent.create_sheet("Roof")
        roof.append(HEADER)
        roof.append(["R1", 2])

    book = workbook(HEADER, ["B1", 4], change=change)
    assert "several worksheets have a column 'mark': 'Sheet', 'Roof'" in faults(book, **XLSX)[0]
    assert moments(book, "{file: b.xlsx, sheet: roof}", file="b.xlsx") == {"B/R1": 5}
    assert "Did you mean 'Roof'" in faults(book, "{file: b.xlsx, sheet: Rofo}", file="b.xlsx")[0]


def test_unusable_workbooks_are_refused(faults, monkeypatch):
    book, compound = workbook(HEADER, ["B1", 4]), b"\xd0\xcf\x11\xe0" + bytes(60)
    assert "damaged" in faults(book[:-200], **XLSX)[0]
    assert "old .xls" in faults(compound, **XLSX)[0]
    assert "encrypted" in faults(compound + "EncryptedPackage".encode("utf-16-le"), **XLSX)[0]
    merged = b'</sheetData><mergeCells><mergeCell ref="A9:XFD99999"/></mergeCells>'
    assert "merged" in faults(workbook(HEADER, swaps=[(b"</sheetData>", merged)]), **XLSX)[0]
    monkeypatch.setattr("calcsheet.jobs.schedules.xlsx_file.MAX_UNPACKED", 100)
    assert "unpacks to over" in faults(book, **XLSX)[0]
