import io
import os
import platform
import subprocess
import sys
from pathlib import Path

import pikepdf
import pytest

from calcsheet import CalcError, Sheet
from calcsheet.report import render
from calcsheet.report.assembly.pdf_engine import install_command
from calcsheet.trace.document import from_json
from tests.support import pdfs
from tests.support.awkward import TITLE, awkward_sheet

EXAMPLE = Path(__file__).parents[2] / "examples" / "composite-slab.yaml"


@pytest.fixture(scope="module")
def sheet(tmp_path_factory):
    return awkward_sheet(tmp_path_factory.mktemp("awkward"), paper="Letter")


@pytest.fixture(scope="module")
def pdf(sheet):
    return render(sheet.trace(), "pdf", sheet.options)


def test_it_is_pdf_a(pdf):
    assert pdfs.pdfa_faults(pdf) == []


def test_the_validator_notices_a_file_that_is_not_pdf_a(pdf):
    spoilt = io.BytesIO()
    with pikepdf.open(io.BytesIO(pdf)) as document:
        del document.Root.OutputIntents
        document.save(spoilt)
    assert pdfs.pdfa_faults(spoilt.getvalue())


def test_the_paper_is_the_one_asked_for(pdf):
    with pikepdf.open(io.BytesIO(pdf)) as document:
        assert [round(float(edge)) for edge in document.pages[0].mediabox] == [0, 0, 612, 792]


def test_every_page_has_the_title_as_typed_and_its_number(pdf):
    pages = pdfs.page_texts(pdf)
    assert len(pages) > 2
    for number, text in enumerate(pages, 1):
        assert TITLE in text
        assert "Łódź & Sons" in text
        assert f"Page {number} of {len(pages)}" in text


def test_the_first_page_opens_with_the_verdict(pdf):
    first = pdfs.page_texts(pdf)[0]
    assert first.index("FAIL") < first.index("Governing: Only just over, utilisation 1.0004")


def test_bookmarks_follow_the_headings(pdf):
    assert pdfs.bookmarks(pdf) == [
        (0, f"X1: {TITLE}"),
        (1, "Assumptions"),
        (1, f"1 {TITLE}"),
        (2, "1.1 Long lines"),
        (2, "1.2 Other steps"),
    ]


def test_maths_is_text_and_no_term_is_lost(pdf):
    text = " ".join("".join(pdfs.page_texts(pdf)).split())
    assert " + ".join(f"{i * 1.37:g} kN/m" for i in range(1, 26)) + " = 445.3 kN/m" in text
    assert "√" in text


def test_no_word_leaves_its_column(pdf):
    # The pad's margins are 18 and 12 mm, and its side columns 22 and 30 mm wide.
    edges = [edge * pdfs.MM for edge in (18, 40, 215.9 - 42, 215.9 - 12)]
    for words in pdfs.page_words(pdf):
        below_title = next(word.bottom for word in words if word.text == "2026-12-01")
        footer = next(word.top for word in words if word.text == "Fingerprint")
        for word in words:
            assert edges[0] - 1 < word.left < word.right < edges[3] + 1, word
            if below_title < word.top < footer:
                assert not any(word.left < rule < word.right for rule in edges[1:3]), word


def test_it_carries_its_trace(sheet, pdf):
    assert from_json(pdfs.attachments(pdf)["trace.json"]) == sheet.trace()


def command(*arguments, **environment):
    program = "from calcsheet.cli import main\nmain()"
    return subprocess.run(
        [sys.executable, "-c", program, *map(str, arguments)],
        env={**os.environ, "PYTHONUTF8": "1", **environment},
        capture_output=True,
        encoding="utf-8",
    )


def test_the_same_inputs_give_the_same_bytes(tmp_path):
    for seed, zone in (("1", "UTC"), ("2", "Asia/Tokyo")):
        done = command("build", EXAMPLE, "-o", tmp_path / seed, PYTHONHASHSEED=seed, TZ=zone)
        assert done.returncode == 0, done.stderr
    for suffix in ("pdf", "html", "json"):
        name = f"composite-slab.{suffix}"
        assert (tmp_path / "1" / name).read_bytes() == (tmp_path / "2" / name).read_bytes()


@pytest.mark.weasyprint_may_warn
def test_a_character_that_no_font_has_is_refused(tmp_path):
    with pytest.raises(CalcError, match="no font has the character"):
        Sheet("Slab \U000f1234").write(tmp_path / "slab.pdf")
    assert list(tmp_path.iterdir()) == []


WITHOUT_PANGO = """
import cffi
def dlopen(self, name, flags=0):
    raise OSError(f"cannot load library {name}")
cffi.FFI.dlopen = dlopen
"""


def test_without_pango_the_other_formats_are_written(tmp_path, tmp_path_factory):
    site = tmp_path_factory.mktemp("site")  # so that workers lack it too
    (site / "sitecustomize.py").write_text(WITHOUT_PANGO, encoding="utf-8")
    done = command("build", EXAMPLE, "-o", tmp_path, PYTHONPATH=str(site))
    assert done.returncode == 2
    assert install_command() in done.stderr
    assert "Traceback" not in done.stderr
    assert sorted(path.suffix for path in tmp_path.iterdir()) == [".html", ".json"]


@pytest.mark.parametrize(
    ("system", "release", "word"),
    [
        ("darwin", {}, "brew"),
        ("win32", {}, "MSYS2"),
        ("linux", {"ID": "rocky", "ID_LIKE": "rhel centos"}, "dnf"),
        ("linux", {"ID": "ubuntu", "ID_LIKE": "debian"}, "apt"),
    ],
)
def test_the_install_command_suits_the_system(system, release, word, monkeypatch):
    monkeypatch.setattr(sys, "platform", system)
    monkeypatch.setattr(platform, "freedesktop_os_release", lambda: release)
    assert word in install_command()
