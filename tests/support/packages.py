"""A package built from records, and outside PDFs to attach to it."""

import hashlib
import io

import pikepdf
from msgspec.structs import replace
from pikepdf import Dictionary, Name

from calcsheet import Sheet
from calcsheet.report import ReportContext
from calcsheet.trace.document import Project, Revision, Trace
from calcsheet.trace.package import Attachment, Package, Schedule, Section
from calcsheet.trace.steps import Element, Link

PROJECT = Project("Example <b> block", "2417", "Client", "Leeds", "Firm", status="For approval")
REVISIONS = (
    Revision("A", "2026-11-02", "First issue", "AA", "BB"),
    Revision("B", "2026-12-01", "Spans revised", "AA", "BB", "2026-12-02"),
)


def beam(id, span, more_inputs=0, title="Beam"):
    """Its utilisation is 10 × span² / 8 / 40."""
    s = Sheet(title, id=id)
    s.assume("Simply supported.")
    s.not_checked(f"Fire at {id.partition('/')[0]}.")
    s.reference("EN 1990.")
    s.input("f_y", "355 MPa", "Yield strength")
    for i in range(more_inputs):
        s.input(f"x_{i}", f"{1000 + i}.125 kN/m", f"Load {i}")
    w, L = s.input("w", "10 kN/m", "Load"), s.input("L", f"{span} m", "Span")
    M = s.calc("M", w * L**2 / 8, "kNm", "Moment")
    s.check("bending", M <= "40 kNm", "Bending")
    return s.record()


def linked(sheet, name, source):
    steps = (replace(s, link=source) if getattr(s, "name", "") == name else s for s in sheet.steps)
    return replace(sheet, steps=tuple(steps))


def package(outside=None):
    """The trace and its extras. S1 runs to two pages, and row R3 fails."""
    rows = [beam(f"SL/R{i}", 3 + i, 14, f"Joists, R{i}") for i in (1, 2, 3)]
    names = ("L", *(f"x_{i}" for i in range(14)))
    schedule = Schedule(
        "SL", "Joists", "j.csv", tuple(r.id for r in rows), ("SL/R3",), names, ("M",)
    )
    second = linked(linked(beam("B1", 4), "w", Link("S1", "w")), "L", Link("SL/R1", "L"))
    sections = [Section("Slabs", ("S1", "SL")), Section("Beams", ("B1",))]
    files = ()
    if outside is not None:
        files = (Attachment("A1", "Catalogue", "deck.pdf", hashlib.sha256(outside).hexdigest()),)
        sections.append(Section("", ("A1",)))
    basis = (Element("paragraph", ("The floor is an office.",)),)
    record = Package(tuple(sections), "Floor calculations", basis, files, ("Drawing 101.",))
    sheets = (beam("S1", 2, 45, "Slab"), *rows, second)
    trace = Trace(sheets, PROJECT, REVISIONS, schedules=(schedule,), package=record)
    return trace, ReportContext(attached={"A1": outside})


def outside_pdf(pages=((595, 842, 0),), change=None, **saving):
    """Pages are (width, height, rotation). Each has a word at its bottom left and its top right."""
    pdf, saved = pikepdf.new(), io.BytesIO()
    font = Dictionary(Type=Name.Font, Subtype=Name.Type1, BaseFont=Name.Helvetica)
    for width, height, rotation in pages:
        page = pdf.add_blank_page(page_size=(width, height))
        page.Resources, page.Rotate = Dictionary(Font=Dictionary(F=font)), rotation
        words = f"BT /F 20 Tf 5 5 Td (Origin) Tj {width - 55} {height - 30} Td (Far) Tj ET"
        page.contents_add(words.encode())
    if change:
        change(pdf)
    pdf.save(saved, **saving)
    return saved.getvalue()
