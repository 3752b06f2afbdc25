"""Reads a PDF that is attached to a package, and keeps only what can be seen on its pages."""

import base64
import hashlib
import io
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import pikepdf
from pikepdf import Array, Dictionary, Matrix, Name, Page, Pdf, Rectangle, Stream

from calcsheet.errors import CalcError
from calcsheet.report.assembly.annotations import flatten, place_annotations
from calcsheet.report.context import ReportContext
from calcsheet.report.manifest import MANIFEST, TRACE
from calcsheet.trace.package import Attachment

_REPRINT = "Print it to a new PDF from a viewer, and attach that."
# Slips that common programs make, and that lose nothing.
_HARMLESS = ("object has offset 0", "reported number of objects", "xref entry for the xref stream")
_STATES = (Name.ON, Name.OFF)


@dataclass
class AttachedPage:
    """One page of an attachment, ready to be drawn on a page of the report."""

    form: Any  # its content, as a form XObject of the source
    upright: Matrix  # into points from the bottom left corner of the page as it is viewed
    width: float
    height: float
    annotations: list[dict[str, Any]]


@dataclass
class AttachedPdf:
    """An attachment's pages. They are kept as they look, with nothing hidden."""

    source: Pdf
    pages: list[AttachedPage]
    not_archival: str  # why it cannot be part of a PDF/A file, if it cannot

    def draw(self, page: AttachedPage, pdf: Pdf, target: Page, matrix: Matrix) -> None:
        whole = page.upright @ matrix
        name = target.add_resource(pdf.copy_foreign(page.form), Name.XObject, Name("/Attached"))
        numbers = " ".join(f"{each:.6f}" for each in whole.shorthand)
        target.contents_add(f"q {numbers} cm {name} Do Q\n".encode())
        place_annotations(page.annotations, pdf, target, whole)

    def keep_layers(self, pdf: Pdf) -> None:
        """Copies the settings of its layers, without which hidden ones would show."""
        theirs: Any = self.source.Root.get(Name.OCProperties, Dictionary())
        layers = [each for each in theirs.get(Name.OCGs, []) if isinstance(each, Dictionary)]
        if not layers:
            return
        if Name.OCProperties not in pdf.Root:
            settings = Dictionary(Name="Layers", OFF=[], Order=[])
            pdf.Root.OCProperties = Dictionary(OCGs=[], D=settings)
        ours, default = pdf.Root.OCProperties, theirs.get(Name.D, Dictionary())
        on, off = ({e.objgen for e in default.get(key, []) if e is not None} for key in _STATES)
        for layer in layers:
            copy = pdf.copy_foreign(self.source.make_indirect(layer))
            ours.OCGs.append(copy)
            ours.D.Order.append(copy)
            hidden = default.get(Name.BaseState) == Name.OFF and layer.objgen not in on
            if hidden or layer.objgen in off:
                ours.D.OFF.append(copy)


@contextmanager
def _blaming(file: str) -> Iterator[None]:
    try:
        yield
    except pikepdf.PasswordError:
        raise _encrypted(file) from None
    except (RuntimeError, pikepdf.PdfError, ValueError, TypeError, LookupError, AttributeError):
        raise CalcError(f"{file}: this attachment is damaged, or is no PDF. {_REPRINT}") from None


def _encrypted(file: str) -> CalcError:
    return CalcError(f"{file}: this attachment is encrypted. Attach a copy with no protection.")


def read_attachment(attachment: Attachment, context: ReportContext) -> AttachedPdf:
    """Opens an attachment and warns of what is left out. A damaged or changed one is refused."""
    file, data = attachment.file, context.attached.get(attachment.id)
    if data is None or hashlib.sha256(data).hexdigest() != attachment.sha256:
        raise CalcError(f"{file}: this attachment is missing, or is not the one in the trace.")
    with _blaming(file):
        # A repaired file may have lost pages, and nobody would know.
        source = Pdf.open(io.BytesIO(data), attempt_recovery=False)
        if source.is_encrypted:
            raise _encrypted(file)
        if Name.Collection in source.Root or source.Root.get(Name.NeedsRendering):
            kind = "a portfolio or a dynamic form, whose content is not on its pages"
            raise CalcError(f"{file}: this attachment is {kind}. {_REPRINT}")
        faults = [f for f in source.check_pdf_syntax() if not any(h in f for h in _HARMLESS)]
        if faults or not source.pages:
            raise ValueError(faults)
        # A sizing study carries only its own record, which no reader of the package would miss.
        embedded = set(source.attachments) - {TRACE, MANIFEST}
        losses = ["its embedded files are left out"] if embedded else []
        kept, lost = flatten(source)
        _drop_hidden_data(source)
        pages = [_page(*pair) for pair in zip(source.pages, kept, strict=True)]
        attached = AttachedPdf(source, pages, _why_not_archival(source, pages))
    for loss in dict.fromkeys([*losses, *lost]):
        context.warn(f"{file}: {loss}.")
    return attached


def _drop_hidden_data(source: Pdf) -> None:
    for item in source.objects:
        if isinstance(item, Stream):
            if item.get(Name.Type) == Name.EmbeddedFile:
                item.write(b"")
            for key in ("/AF", "/PieceInfo", "/Metadata", "/StructParent", "/StructParents"):
                if key in item:
                    del item[key]


def _page(page: Page, annotations: list[dict[str, Any]]) -> AttachedPage:
    box = Rectangle(page.cropbox) & Rectangle(page.mediabox)
    if min(box.width, box.height) <= 0:
        raise ValueError("a page has no size")
    if Name.Contents not in page.obj:
        page.contents_add(b"")
    page.contents_coalesce()
    form = page.as_form_xobject(handle_transformations=False)
    form.write(form.read_bytes())
    form.BBox = box.as_array()
    if Name.Resources not in form:
        form.Resources = Dictionary()
    unit = float(page.obj.get(Name.UserUnit, 1))
    cos, sin = ((1, 0), (0, 1), (-1, 0), (0, -1))[int(page.obj.get(Name.Rotate, 0)) // 90 % 4]
    turned = Matrix(unit * cos, -unit * sin, unit * sin, unit * cos, 0, 0)
    seen = turned.transform(box)
    upright = turned @ Matrix(1, 0, 0, 1, -seen.llx, -seen.lly)
    return AttachedPage(form, upright, seen.width, seen.height, annotations)


def _why_not_archival(source: Pdf, pages: list[AttachedPage]) -> str:
    """Its own claim is taken, unless one of the commonest faults disproves it."""
    if source.open_metadata().pdfa_status[:1] not in ("1", "2", "3"):
        return "is not PDF/A-1, -2 or -3"
    for intent in source.Root.get(Name.OutputIntents, Array()).as_list():
        if intent.get(Name.DestOutputProfile, Dictionary()).get(Name.N) == 4:
            return "is PDF/A for CMYK printing, and the package is in RGB"
    if any(not _is_embedded(font) for font in _fonts([page.form for page in pages])):
        return "says that it is PDF/A, but lacks a font"
    if any("/AP" not in each and "/A" not in each for page in pages for each in page.annotations):
        return "has mark-ups that PDF/A does not allow"
    return ""


def _fonts(forms: list[Any]) -> Iterator[Any]:
    seen = set()
    while forms:
        form = forms.pop()
        if isinstance(form, Stream) and form.objgen not in seen:
            seen.add(form.objgen)
            resources: Any = form.get(Name.Resources, Dictionary())
            yield from resources.get(Name.Font, {}).values()
            forms.extend(resources.get(Name.XObject, {}).values())


def _is_embedded(font: Any) -> bool:
    descriptor = font.get(Name.DescendantFonts, [font])[0].get(Name.FontDescriptor, {})
    files = ("/FontFile", "/FontFile2", "/FontFile3")
    return font.get(Name.Subtype) == Name.Type3 or any(key in descriptor for key in files)


def as_download(attachment: Attachment, context: ReportContext) -> dict[str, Any]:
    """For the HTML report: the attachment's pages, with nothing else, as a data URL."""
    attached, pdf, saved = read_attachment(attachment, context), Pdf.new(), io.BytesIO()
    for page in attached.pages:
        target = pdf.add_blank_page()
        target.obj.MediaBox = [0, 0, page.width, page.height]
        attached.draw(page, pdf, target, Matrix())
    attached.keep_layers(pdf)
    pdf.save(saved, deterministic_id=True, min_version="1.7")
    address = f"data:application/pdf;base64,{base64.b64encode(saved.getvalue()).decode()}"
    return {"address": address, "count": len(attached.pages)}
