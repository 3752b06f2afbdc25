"""Writes each page's footer straight into the PDF, since no part knows its page numbers."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from pikepdf import Dictionary, Name, Page, Pdf, String

from calcsheet.report.html.fonts import MM_PER_POINT, metrics, width
from calcsheet.resources import data_folder

_SIZE, _BASELINE = 6.5, 7.2 / MM_PER_POINT
_CODES = range(32, 127)
_FONT = Name("/CalcsheetFooter")
_AS_ASCII = b"""/CIDInit /ProcSet findresource begin 12 dict begin begincmap
/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def
/CMapName /Adobe-Identity-UCS def /CMapType 2 def
1 begincodespacerange <00> <FF> endcodespacerange
1 beginbfrange <20> <7E> <0020> endbfrange
endcmap CMapName currentdict /CMap defineresource pop end end"""


class Footer(NamedTuple):
    """Where a page's footer goes, as margins in points, and any note that it adds."""

    left: float
    right: float
    note: str = ""


def stamp_footers(pdf: Pdf, footers: Sequence[Footer], program: str, fingerprint: str) -> None:
    """Writes the program, the fingerprint and "Page n of m" at the foot of every page."""
    font, opening = _font(pdf), pdf.make_stream(b"q\n")
    pages: list[Page] = list(pdf.pages)
    for number, (page, footer) in enumerate(zip(pages, footers, strict=True), 1):
        count = f"Page {number} of {len(pages)}"
        end = float(page.mediabox[2]) - footer.right
        left = "   |   ".join(filter(None, (program, fingerprint, footer.note)))
        words = _text(left, footer.left) + _text(count, end - width(count, "sans") * _SIZE)
        resources = page.obj.Resources
        if Name.Font not in resources:
            resources.Font = Dictionary()
        resources.Font[_FONT] = font
        page.contents_add(opening, prepend=True)
        page.contents_add(b"\nQ q .333 .333 .4 rg\n" + words + b"Q\n")


def _text(words: str, x: float) -> bytes:
    shown = String(words.encode("ascii", "replace")).unparse()
    return f"BT {_FONT} {_SIZE} Tf {x:.2f} {_BASELINE:.2f} Td ".encode() + shown + b" Tj ET\n"


@cache
def _outlines() -> bytes:
    from fontTools.ttLib.sfnt import SFNTReader

    with (data_folder("templates") / "fonts" / "sans.otf").open("rb") as file:
        return bytes(SFNTReader(file)["CFF "])


def _font(pdf: Pdf) -> Dictionary:
    name, widths = Name("/CalcsheetSans"), metrics()["sans"]["widths"]
    descriptor = Dictionary(
        Type=Name.FontDescriptor, FontName=name, Flags=32, FontBBox=[-500, -300, 1500, 1100],
        ItalicAngle=0, Ascent=900, Descent=-300, CapHeight=727, StemV=80,
        FontFile3=pdf.make_stream(_outlines(), Subtype=Name("/Type1C")),
    )  # fmt: skip
    glyphs = [Name(f"/uni{code:04X}") for code in _CODES]  # as the bundled font names them
    encoding = Dictionary(BaseEncoding=Name.WinAnsiEncoding, Differences=[_CODES[0], *glyphs])
    font = Dictionary(
        Type=Name.Font, Subtype=Name.Type1, BaseFont=name, Encoding=encoding,
        FirstChar=_CODES[0], LastChar=_CODES[-1], Widths=[widths[chr(code)] for code in _CODES],
        FontDescriptor=pdf.make_indirect(descriptor), ToUnicode=pdf.make_stream(_AS_ASCII),
    )  # fmt: skip
    return pdf.make_indirect(font)
