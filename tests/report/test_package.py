import io
import re
from dataclasses import replace

import msgspec
import pikepdf
import pytest

from calcsheet.report import ReportContext, ReportOptions, render
from calcsheet.report.assembly import binding
from calcsheet.report.assembly.navigation import seal_boxes
from calcsheet.report.assembly.workers import Workers
from calcsheet.report.html.pages import Pages
from calcsheet.trace.changes import Changes
from calcsheet.trace.document import Trace, from_json
from tests.support import pdfs
from tests.support.packages import beam, package

OPTIONS = ReportOptions()
TRACE, _ = package()
EXTRAS = ReportContext(embedded={"sources/Łódź.yaml": b"a: 1\n"})


@pytest.fixture(scope="module")
def pdf():
    return render(TRACE, "pdf", OPTIONS, EXTRAS)


@pytest.fixture(scope="module")
def texts(pdf):
    return [" ".join(text.split()) for text in pdfs.page_texts(pdf)]


def page_of(texts, words):
    (number,) = (n for n, text in enumerate(texts, 1) if words in text)
    return number


def test_it_is_pdf_a_with_its_files(pdf):
    assert pdfs.pdfa_faults(pdf) == []
    files = pdfs.attachments(pdf)
    assert from_json(files.pop("trace.json")) == TRACE
    assert b"sources/" in files.pop("manifest.json")
    assert files == EXTRAS.embedded


def test_every_page_is_identified(texts):
    for number, text in enumerate(texts, 1):
        for words in (f"Page {number} of {len(texts)}", "For approval", "<b> block", "Revision"):
            assert words in text


def test_the_page_number_is_drawn_as_well_as_stored(pdf):
    assert pdfs.has_ink(pdf, 2, 520, 812, 45, 14)
    assert not pdfs.has_ink(pdf, 2, 400, 812, 45, 14)


def test_the_contents_give_true_pages_and_lead_to_them(pdf, texts):
    entries = [link for link in pdfs.links(pdf) if link[1] == page_of(texts, "Contents")]
    numbers = [(int(words), target) for words, _, target in entries if words.isdigit()]
    assert len(numbers) == 7
    assert all(printed == target for printed, target in numbers)
    targets = {words: target for words, _, target in entries}
    for id, title in [("S1", "Slab"), ("SL", "Joists"), ("SL/R3", "Joists, R3"), ("B1", "Beam")]:
        assert targets[id] == page_of(texts, f"{id}: {title}")


def test_contents_that_run_longer_than_expected(pdf, monkeypatch):
    monkeypatch.setattr(binding, "_USUAL_FRONT_PAGES", 9)
    with Workers(2) as workers:  # and in two processes
        assert render(TRACE, "pdf", OPTIONS, replace(EXTRAS, workers=workers)) == pdf
        assert workers.started == 1


def test_a_linked_input_leads_to_its_source(pdf, texts):
    here = page_of(texts, "from S1, w")
    targets = {words: target for words, page, target in pdfs.links(pdf) if page == here}
    assert targets["S1, w"] == page_of(texts, "S1: Slab") + 1
    assert targets["SL/R1, L"] == page_of(texts, "SL: Joists")


def test_bookmarks_follow_the_sections(pdf):
    found = [each for each in pdfs.bookmarks(pdf) if each[0] == 0 or ":" in each[1]]
    assert found == [
        (0, "Floor calculations"), (0, "Revision history"), (0, "Contents"), (0, "Design basis"),
        (0, "Summary of results"), (0, "Slabs"), (1, "S1: Slab"), (1, "SL: Joists"),
        (2, "SL/R3: Joists, R3"), (0, "Beams"), (1, "B1: Beam"), (0, "References"),
    ]  # fmt: skip


def test_the_basis_says_which_sheets(texts):
    basis = texts[page_of(texts, "The floor is an office.") - 1]
    for line in ("EN 1990.", "Yield strength 355 MPa", "Simply supported."):
        assert f"{line} S1, SL, B1" in basis
    assert "Fire at B1. B1" in basis


def test_a_failing_row_shows_on_the_cover_and_in_the_summary(texts):
    assert "FAIL 1 of 5 calculations fails" in texts[0]
    assert re.search(r"SL/R3 Joists, R3 Bending 1.1\d+ FAIL", texts[3])  # 10 × 6² / 8 / 40 = 1.125


def test_a_wide_schedule_loses_no_cell(pdf, texts):
    number = page_of(texts, "SL: Joists")
    assert all(texts[number - 1].count(f"{1000 + i}.125") == 3 for i in range(14))
    assert "Bending 0.50 PASS" in texts[number - 1]
    assert all(word.right < 198 * pdfs.MM + 1 for word in pdfs.page_words(pdf)[number - 1])


def test_the_seal_boxes_can_be_found(pdf):
    boxes = seal_boxes(pdf)
    assert sorted(boxes, key=lambda role: boxes[role].rectangle) == [
        "prepared", "checked", "approved",
    ]  # fmt: skip
    for page, (left, bottom, right, top) in boxes.values():
        assert page == 0
        assert min(right - left, top - bottom) > 40 * pdfs.MM
    with pikepdf.open(io.BytesIO(pdf)) as document:
        assert not [a for page in document.pages for a in page.get("/Annots", []) if "/A" in a]


def test_a_sheets_markup_depends_on_no_other_sheet():
    def markup(trace):
        pages = Pages(trace, OPTIONS, ReportContext())
        (part,) = (part for part in pages.parts if part.record.id == "B1")
        return pages.html([part], OPTIONS, screen=False)

    package = msgspec.structs.replace(TRACE.package, sections=())
    alone = msgspec.structs.replace(TRACE, sheets=TRACE.sheets[-1:], schedules=(), package=package)
    assert markup(TRACE) == markup(alone)


def test_every_link_in_the_html_leads_to_one_place():
    html = render(TRACE, "html", OPTIONS).decode()
    ids = re.findall(r' id="([^"]*)"', html)
    assert len(ids) == len(set(ids))
    assert {link.removeprefix("#") for link in re.findall(r'href="([^"]*)"', html)} <= set(ids)


def test_only_a_changed_step_gets_a_bar():
    sheet = beam("B1", 4)
    index = next(i for i, step in enumerate(sheet.steps) if getattr(step, "name", "") == "M")
    extras = ReportContext(changes=Changes(marked={"B1": frozenset({index})}))
    html = render(Trace((sheet,)), "html", OPTIONS, extras).decode()
    assert re.findall(r'class="r changed" id="([^"]*)"', html) == ["s.B1-M"]


def test_a_heading_does_not_repeat_itself():
    assert b">Beam</h1>" in render(Trace((beam("Beam", 4),)), "html", OPTIONS)


def test_a_stream_that_ends_in_a_carriage_return_is_still_valid():
    # Compressed data ends with its Adler-32, whose last byte is 1 more than the data's sum.
    files = {"sources/a": bytes([12]), "sources/b": b"\r\nendstream\nendobj\n"}
    pdf = render(Trace((beam("B1", 4),)), "pdf", OPTIONS, ReportContext(embedded=files))
    assert b"\r\rendstream" in pdf
    assert pdfs.pdfa_faults(pdf) == []
    assert files.items() <= pdfs.attachments(pdf).items()
