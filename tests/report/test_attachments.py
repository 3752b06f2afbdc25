import hashlib
import io

import pikepdf
import pytest
from pikepdf import Dictionary, Name

from calcsheet import CalcError
from calcsheet.report import ReportContext, ReportOptions, render
from calcsheet.trace.document import Trace
from calcsheet.trace.package import Attachment, Package
from tests.support import pdfs
from tests.support.packages import PROJECT, beam, outside_pdf

SIZES = [(595, 842, 0), (595, 842, 90), (2384, 1684, 180), (200, 100, 270)]


def build(data, format="pdf"):
    file = Attachment("A1", "Catalogue", "deck.pdf", hashlib.sha256(data).hexdigest())
    trace, said = Trace((), PROJECT, package=Package((), attachments=(file,))), []
    extras = ReportContext(attached={"A1": data}, warn=said.append)
    return render(trace, format, ReportOptions(), extras), " ".join(said)


def mark_up(pdf):
    page = pdf.pages[0]

    def annotation(kind, y, shows="", **more):
        if shows:
            words = f"BT /F 12 Tf 2 5 Td ({shows}) Tj ET".encode()
            look = {"Subtype": Name.Form, "BBox": [0, 0, 100, 20], "Resources": page.Resources}
            more["AP"] = Dictionary(N=pdf.make_stream(words, **look))
        return pdf.make_indirect(Dictionary(Subtype=kind, Rect=[100, y, 200, y + 20], **more))

    script = Dictionary(S=Name.JavaScript, JS="app.alert(1)")
    field = annotation(Name.Widget, 300, "Filled", FT=Name.Tx, T="a", V="Filled")
    signature = annotation(Name.Widget, 250, "Signed", FT=Name.Sig, T="b", V=Dictionary(M="x"))
    page.Annots = [
        annotation(Name.Stamp, 500, "Stamped", Contents="Comment on the stamp"),
        annotation(Name.Text, 450, Contents="A bare note"),
        annotation(Name.Stamp, 400, "Concealed", F=2),
        annotation(Name.Link, 350, A=script),
        field,
        signature,
    ]
    pdf.Root.OpenAction, page.AA = script, Dictionary(O=script)
    pdf.Root.AcroForm = Dictionary(Fields=[field, signature])
    pdf.attachments["model.bin"] = b"analysis model"


@pytest.fixture(scope="module")
def built():
    return build(outside_pdf(SIZES, mark_up))


def test_every_attached_page_is_identified(built):
    texts = pdfs.page_texts(built[0])
    for number, text in enumerate(texts[4:8], 5):
        for words in ("Catalogue", "A1", "For approval", f"Page {number} of 9", "Origin", "Far"):
            assert words in text


def test_pages_are_turned_as_a_viewer_turns_them(built):
    corners = []
    for words in pdfs.page_words(built[0])[4:8]:
        origin, far, head = (
            next(w for w in words if w.text == text) for text in ("Origin", "Far", "deck.pdf")
        )
        corners.append((origin.left < far.left, origin.top < far.top))
        assert min(origin.top, far.top) > head.bottom
    assert corners == [(True, False), (True, True), (False, True), (False, False)]


def test_what_shows_is_kept_and_nothing_else(built):
    pdf, said = built
    text = pdfs.page_texts(pdf)[4]
    assert all(word in text for word in ("Stamped", "Filled", "Signed"))
    assert "Concealed" not in text
    assert list(pdfs.attachments(pdf)) == ["manifest.json", "trace.json"]
    with pikepdf.open(io.BytesIO(pdf)) as document:
        notes = [str(each.Contents) for each in document.pages[4].Annots]
        assert notes == ["Comment on the stamp", "A bare note"]
        objects = b"".join(e.unparse(True) for e in document.objects if isinstance(e, Dictionary))
    assert not any(word in objects for word in (b"/JS", b"/AcroForm", b"/Widget", b"model.bin"))
    assert "embedded files are left out" in said
    assert "signature cannot be carried over" in said


def test_pdf_a_is_not_claimed_and_the_user_is_told(built):
    assert "deck.pdf is not PDF/A" in built[1]
    with pikepdf.open(io.BytesIO(built[0])) as document:
        assert document.open_metadata().pdfa_status == ""
        assert "Calculations" in document.open_metadata()["dc:title"]


def test_a_pdf_a_attachment_keeps_the_claim():
    pdf, said = build(render(Trace((beam("X", 4),)), "pdf", ReportOptions()))
    assert pdfs.pdfa_faults(pdf) == []
    assert "PDF/A" not in said


@pytest.mark.parametrize("format", ["pdf", "html"])
@pytest.mark.parametrize(
    ("data", "word"),
    [
        (outside_pdf(encryption=pikepdf.Encryption(user="a", owner="b")), "encrypted"),
        (outside_pdf(encryption=pikepdf.Encryption(user="", owner="b")), "encrypted"),
        (outside_pdf()[:-200], "damaged"),
        (outside_pdf(()), "damaged"),
        (outside_pdf().replace(b"stream\nx", b"stream\n?"), "damaged"),
        (b"", "damaged"),
        (b"<html>Not found</html>", "damaged"),
    ],
    ids=["password", "restricted", "cut", "no pages", "bad stream", "empty", "not a PDF"],
)
def test_an_unusable_attachment_is_named(data, word, format):
    with pytest.raises(CalcError, match=f"deck.pdf: this attachment is {word}"):
        build(data, format)


def test_the_html_holds_the_attachment():
    assert b'href="data:application/pdf;base64,JVBER' in build(outside_pdf(), "html")[0]
