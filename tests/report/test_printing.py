"""The short cuts that make printing quick change nothing on the page."""

import io
import os
import subprocess
import sys

import pytest
from PIL import Image, ImageChops, ImageFilter

from calcsheet import CalcError, Sheet, sqrt
from calcsheet.report.assembly.pdf_engine import to_pdf
from calcsheet.report.html.maths import packing
from calcsheet.report.rendering import to_html
from tests.support import pdfs


def markup(title="Beam", **options):
    s = Sheet(title, **options)
    w, L = s.input("w_Ed", "12.05 kN/m"), s.input("L", "2.8 m")
    gamma, n = s.input("gamma_M0", "1.1"), s.input("n_длина", "2")
    M = s.calc("M_Ed", w * L**2 / 8, "kNm")
    s.calc("a", L / (gamma * L + 3 * L) - 1 / gamma**n)
    s.calc("b", sqrt(M / w) + (L / gamma) ** 2 / L, "m")
    s.calc("c", (M / L + w * L) / (M / L**2), "m")
    s.calc("d", sum((L * i / (gamma + i) for i in range(2, 14)), L) / n, "m")
    return to_html(s.trace(), s.options, screen=False)


def ink_that_differs(*printed):
    """Dark pixels of either first page that have no ink within 0.5 mm on the other."""
    command = ["pdftoppm", "-gray", "-r", "150", "-l", "1"]
    drawn = [subprocess.run(command, input=pdf, capture_output=True).stdout for pdf in printed]
    pages = [Image.open(io.BytesIO(page)) for page in drawn]
    spread = [page.filter(ImageFilter.BoxBlur(3)).point([0] * 253 + [255] * 3) for page in pages]
    return sum(
        sum(ImageChops.subtract(blank, page).histogram()[100:])
        for blank, page in zip(spread, reversed(pages), strict=True)
    )


def characters(pdf):
    return sorted("".join("".join(pdfs.page_texts(pdf)).split()))


@pytest.mark.parametrize("layout", ["pad", "textbook", "office"])
def test_packed_maths_looks_and_reads_as_its_markup_does(layout, monkeypatch):
    html = markup(layout=layout)
    assert packing.pack(html).count("<") < 0.7 * html.count("<")
    packed = to_pdf(html)
    monkeypatch.setattr(packing, "pack", lambda html: html)
    plain = to_pdf(html)
    assert ink_that_differs(packed, plain) == 0
    assert characters(packed) == characters(plain)


def test_the_comparison_notices_one_misplaced_script():
    html = markup()
    assert ink_that_differs(to_pdf(html), to_pdf(html.replace("<sup>2</sup>", "<sub>2</sub>", 1)))


def test_a_line_is_extracted_in_the_order_it_is_read():
    command = ["pdftotext", "-enc", "UTF-8", "-raw", "-", "-"]
    text = subprocess.run(command, input=to_pdf(markup()), capture_output=True).stdout.decode()
    assert "MEd = wEd L2 8 = 12.05 kN/m × (2.8 m)2 8 = 11.81 kNm" in " ".join(text.split())


def test_a_typed_private_character_is_refused_and_not_shown_as_a_letter():
    with pytest.raises(CalcError, match=r"no font has the character .*U\+10004D"):
        to_pdf(markup("Beam \U0010004d"))


def test_a_second_style_sheet_ranks_by_its_selectors():
    html = markup()
    weaker = html.replace("</head>", "<style>div{padding:0}</style></head>")  # than `.r`
    assert ink_that_differs(to_pdf(html), to_pdf(weaker)) == 0


@pytest.mark.weasyprint_may_warn
def test_a_faulty_style_sheet_is_refused_every_time():
    html = markup().replace("</style>", "h1{background:url(file:///missing.png)}</style>")
    for _ in range(2):
        with pytest.raises(CalcError, match="could not be drawn"):
            to_pdf(html)


ALONE = """
import gc, sys
from calcsheet.report.assembly.pdf_engine import to_pdf
gc.disable()
sys.stdout.buffer.write(to_pdf(sys.stdin.buffer.read().decode()))
gc.freeze()
"""


def test_the_bytes_do_not_depend_on_what_was_printed_before(tmp_path):
    html = markup()
    font = '@font-face{font-family:cs-math;font-weight:700;src:url("font:sans")}'
    to_pdf(markup("Балка").replace("<h1", '<p style="font:italic 10pt/1.2 cs-math">ξ</p><h1'))
    to_pdf(markup(layout="textbook"))
    to_pdf(html.replace("</style>", f"{font}</style>"))
    to_pdf(html.replace("</head>", f"<style>{font}</style></head>"))
    alone = subprocess.run(
        [sys.executable, "-c", ALONE],
        input=html.encode(),
        env={**os.environ, "TMPDIR": str(tmp_path)},
        capture_output=True,
        check=True,
    )
    assert to_pdf(html) == alone.stdout
    assert alone.stderr == b""
    if sys.platform != "win32":  # which cannot delete a font that is loaded
        assert list(tmp_path.iterdir()) == []
