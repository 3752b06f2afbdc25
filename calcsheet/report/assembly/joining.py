"""Joins printed parts into one PDF. The same parts always give the same bytes."""

import hashlib
import io
import re
import zlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import PurePosixPath

from pikepdf import Array, Dictionary, Matrix, Name, ObjectStreamMode, OutlineItem, Page, Pdf

from calcsheet.report.assembly.attachments import AttachedPdf
from calcsheet.report.assembly.footers import Footer, stamp_footers
from calcsheet.report.assembly.navigation import Navigation
from calcsheet.report.html.fonts import MM_PER_POINT

_FIXED_DATE = "D:20000101000000Z"
_MEDIA_TYPES = {
    ".json": "application/json", ".yaml": "application/yaml", ".yml": "application/yaml",
    ".csv": "text/csv", ".pdf": "application/pdf", ".png": "image/png", ".jpg": "image/jpeg",
}  # fmt: skip
_DOUBTFUL_END = b"\r\nendstream\nendobj\n"
_FOOT = 13 / MM_PER_POINT
_NEARLY = 1.1  # A4 goes on Letter, and Letter on A4
_LARGEST_PAGE = 14400  # points; viewers and PDF/A allow no more
# The claim is an attribute of one description in WeasyPrint's XMP packet, or elements within it.
_CLAIM = re.compile(rb'\s(xmlns:pdfaid|pdfaid:\w+)="[^"]*"|<pdfaid:(\w+)>.*?</pdfaid:\2>')


@dataclass(frozen=True)
class PrintedPart:
    """A printed part. An attachment's is one page, with the title block for all of its pages."""

    pdf: Pdf
    anchor: str
    heading: str
    footer: Footer
    section: tuple[int, str] | None = None  # its number and title, if it has a title
    nested: bool = False  # its bookmark goes under the last one that is not
    attached: AttachedPdf | None = None

    @property
    def page_count(self) -> int:
        return len(self.attached.pages if self.attached else self.pdf.pages)


def join_parts(
    pieces: Sequence[PrintedPart], files: Mapping[str, bytes], program: str, fingerprint: str = ""
) -> bytes:
    """One PDF of all the parts, with links, bookmarks, footers and the embedded `files`."""
    pdf = Pdf.new()
    pdf.Root.Names = Dictionary()
    navigation, footers, bookmarks = Navigation(pdf), list[Footer](), []
    for piece in pieces:
        if piece.attached:
            pages = _attach(piece, piece.attached, pdf, footers)
            bookmarks.append([OutlineItem(piece.heading, navigation.mark(piece.anchor, pages[0]))])
        else:
            pages = [_copy(page, pdf) for page in piece.pdf.pages]
            footers += [piece.footer] * len(pages)
            bookmarks.append(navigation.adopt(piece.pdf, pages))
    navigation.resolve()
    _add_bookmarks(pdf, pieces, bookmarks)
    stamp_footers(pdf, footers, program, fingerprint)
    _embed(pdf, files)
    _describe(pdf, pieces[0].pdf, not any(p.attached and p.attached.not_archival for p in pieces))
    saved = io.BytesIO()
    pdf.save(
        saved,
        deterministic_id=True,
        force_version="1.7",
        fix_metadata_version=False,
        object_stream_mode=ObjectStreamMode.generate,
    )
    return _with_plain_stream_ends(saved)


def _with_plain_stream_ends(saved: io.BytesIO) -> bytes:
    """A validator takes data that ends in CR, and the LF after it, for one line end.

    A CR in place of that LF is as valid, and leaves no doubt about the data's length.
    """
    data = bytearray(saved.getvalue())
    if _DOUBTFUL_END in data:
        with Pdf.open(saved) as pdf:
            starts = [each.offset for each in pdf.get_xref_table().values() if each.type == 1]
        for start in (*starts, data.rindex(b"startxref")):
            if start and data.endswith(_DOUBTFUL_END, 0, start):
                data[start - len(_DOUBTFUL_END) + 1] = ord("\r")
    return bytes(data)


def _copy(page: Page, pdf: Pdf) -> Page:
    pdf.pages.append(page)
    return pdf.pages[-1]


def _attach(
    piece: PrintedPart, attached: AttachedPdf, pdf: Pdf, footers: list[Footer]
) -> list[Page]:
    """A page keeps its size, or takes the paper's if that is larger; its content is fitted in."""
    frame = piece.pdf.pages[0]
    paper_width, paper_height = (float(edge) for edge in frame.mediabox.as_list()[2:])
    head = paper_height - float(piece.pdf.Root.Names.Dests.Names[-1][3])
    block = pdf.copy_foreign(frame.as_form_xobject())
    left, right, _ = piece.footer
    pages = []
    for number, page in enumerate(attached.pages, 1):
        wide = page.width > page.height and page.width > paper_width
        least = (paper_height, paper_width) if wide else (paper_width, paper_height)
        limit = min(1.0, _LARGEST_PAGE / max(page.width, page.height))
        width, height = max(page.width * limit, least[0]), max(page.height * limit, least[1])
        if width < _NEARLY * least[0] and height < _NEARLY * least[1]:
            width, height = least
        across, down = width - left - right, height - head - _FOOT
        scale = min(1.0, across / page.width, down / page.height)
        w, h = page.width * scale, page.height * scale
        x, y = left + (across - w) / 2, height - head - h
        target = pdf.add_blank_page(page_size=(width, height))
        attached.draw(page, pdf, target, Matrix(scale, 0, 0, scale, x, y))
        target.add_resource(block, Name.XObject, Name("/TitleBlock"))
        target.contents_add(
            f"q .6 .65 .72 RG .4 w {x:.2f} {y:.2f} {w:.2f} {h:.2f} re S Q q 1 0 0 1 "
            f"{width - paper_width:.2f} {height - paper_height:.2f} cm /TitleBlock Do Q\n".encode()
        )
        size = "at full size" if scale == 1 else f"reduced to {100 * scale:.1f}%: do not scale"
        footers.append(Footer(left, right, f"Attached page {number}/{len(attached.pages)}, {size}"))
        pages.append(target)
    attached.keep_layers(pdf)
    return pages


def _add_bookmarks(pdf: Pdf, pieces: Sequence[PrintedPart], found: list[list[OutlineItem]]) -> None:
    with pdf.open_outline() as outline:
        section, level = None, outline.root
        for piece, items in zip(pieces, found, strict=True):
            if not items:
                continue
            if piece.section != section:
                section, level = piece.section, outline.root
                if section:
                    level.append(OutlineItem(section[1], items[0].destination))
                    level = level[-1].children
            for item in items:
                item.is_closed = len(pieces) > 1
            (level[-1].children if piece.nested and level else level).extend(items)
    if len(pieces) > 1:
        pdf.Root.PageMode = Name.UseOutlines


def _embed(pdf: Pdf, files: Mapping[str, bytes]) -> None:
    specifications = Array()
    for name, data in sorted(files.items()):
        media_type = _MEDIA_TYPES.get(PurePosixPath(name).suffix, "application/octet-stream")
        checksum = hashlib.md5(data, usedforsecurity=False).digest()
        about = Dictionary(Size=len(data), ModDate=_FIXED_DATE, CheckSum=checksum)
        # Compressed here, or pikepdf would hold a second copy of a large trace.
        stream = pdf.make_stream(
            zlib.compress(data), Filter=Name.FlateDecode,
            Type=Name.EmbeddedFile, Subtype=Name(f"/{media_type}"), Params=about,
        )  # fmt: skip
        entry = Dictionary(
            Type=Name.Filespec, F=name, UF=name, EF=Dictionary(F=stream, UF=stream),
            AFRelationship=Name.Data if name.endswith(".json") else Name.Source,
        )  # fmt: skip
        specifications.append(pdf.make_indirect(entry))
    pairs = sorted(((e.UF, e) for e in specifications.as_list()), key=lambda pair: bytes(pair[0]))
    names = [each for pair in pairs for each in pair]
    pdf.Root.Names.EmbeddedFiles = pdf.make_indirect(Dictionary(Names=names))
    pdf.Root.AF = specifications


def _describe(pdf: Pdf, first: Pdf, archival: bool) -> None:
    """The first part has the report's title, its language and its colour profile."""
    packet = first.Root.Metadata.read_bytes()
    packet = packet if archival else _CLAIM.sub(b"", packet)
    pdf.Root.Metadata = pdf.make_stream(packet, Type=Name.Metadata, Subtype=Name.XML)
    pdf.trailer.Info = pdf.copy_foreign(first.make_indirect(first.docinfo))
    pdf.Root.OutputIntents = pdf.copy_foreign(first.make_indirect(first.Root.OutputIntents))
    pdf.Root.Lang = str(first.Root.get(Name.Lang, "en"))
