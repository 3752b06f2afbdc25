"""Keeps what an attached PDF's mark-ups and form fields show, and nothing that they do."""

from typing import Any

from pikepdf import Array, Dictionary, Matrix, Name, Object, Page, Pdf, Rectangle, Stream

from calcsheet.trace.steps import HARMLESS_LINK

_UNSEEN, _PRINTED = 2 | 32, 4  # flags: hidden or not for viewing; to be printed
_MARK_UPS = {
    "/Text", "/FreeText", "/Line", "/Square", "/Circle", "/Polygon", "/PolyLine", "/Highlight",
    "/Underline", "/Squiggly", "/StrikeOut", "/Stamp", "/Caret", "/Ink",
}  # fmt: skip
_POINTS = ("/QuadPoints", "/L", "/Vertices", "/CL")
_LOOKS = ("/Subtype", "/Contents", "/T", "/C", "/IC", "/CA", "/DA", "/Q", "/Name", "/LE", "/Border")


def flatten(source: Pdf) -> tuple[list[list[dict[str, Any]]], list[str]]:
    """Draws annotations into their pages. Gives each page's undrawn ones, and warnings."""
    losses: list[str] = []
    pages = [_visible(page) for page in source.pages]
    fields = [each for page in pages for each in page if each.get(Name.Subtype) == Name.Widget]
    form = source.Root.get(Name.AcroForm)
    if isinstance(form, Dictionary):
        undrawn = any(_value(each) and not _is_drawn(each) for each in fields)
        if undrawn or form.get(Name.NeedAppearances):
            form.NeedAppearances = True
            source.generate_appearance_streams()
            losses.append("its form fields had to be redrawn. Check how they look in the package")
    kept = []
    for number, annotations in enumerate(pages, 1):
        found = [_kept(each, number, losses) for each in annotations]
        kept.append([each for each in found if each])
    source.flatten_annotations("screen")
    return kept, losses


def _visible(page: Page) -> list[Any]:
    found: Any = page.obj.get(Name.Annots, [])
    return [e for e in found if isinstance(e, Dictionary) and not int(e.get(Name.F, 0)) & _UNSEEN]


def _value(field: Any) -> bool:
    value = field.get(Name.V, field.get(Name.Parent, Dictionary()).get(Name.V))
    return value is not None and value != "" and value != Name.Off


def _is_drawn(annotation: Any) -> bool:
    look = annotation.get(Name.AP, Dictionary()).get(Name.N)
    if isinstance(look, Dictionary) and Name.AS in annotation:
        look = look.get(annotation.AS)
    return isinstance(look, Stream)


def _kept(annotation: Any, page: int, losses: list[str]) -> dict[str, Any] | None:
    kind, drawn = str(annotation.get(Name.Subtype)), _is_drawn(annotation)
    if kind == "/Popup" or Name.Rect not in annotation:
        return None
    place = {"/Rect": Rectangle(annotation.Rect)}
    if kind == "/Link":
        address = str(annotation.get(Name.A, Dictionary()).get(Name.URI, ""))
        link = {"/Subtype": Name.Link, "/Border": [0, 0, 0]}
        action = {"/A": {"/S": Name.URI, "/URI": address}}
        return {**place, **link, **action} if HARMLESS_LINK.match(address) else None
    if kind == "/Widget":
        value = annotation.get(Name.V, annotation.get(Name.Parent, Dictionary()).get(Name.V))
        if isinstance(value, Dictionary):
            losses.append("its digital signature cannot be carried over. Keep the original")
        elif _value(annotation) and not drawn:
            losses.append(f"a filled form field on its page {page} cannot be shown")
    elif kind not in _MARK_UPS:
        losses.append(f"the {kind[1:]} annotation on its page {page} is left out, but for its look")
    elif not drawn:
        keys = (*_LOOKS, *_POINTS, "/InkList")
        return {**place, **{key: _plain(annotation[key]) for key in keys if key in annotation}}
    elif kind != "/FreeText" and str(annotation.get(Name.Contents, "")):
        # Its look goes into the page; its comment stays, to be read as before.
        said = {key: str(annotation[key]) for key in ("/Contents", "/T") if key in annotation}
        return {**place, **said, "/Subtype": Name.Square, "/AP": None}
    return None


def _plain(item: Any) -> Any:
    """A copy that refers to nothing in the source."""
    if isinstance(item, Array):
        return [_plain(each) for each in item.as_list()]
    if isinstance(item, Name):
        return Name(str(item))
    if isinstance(item, Dictionary | Stream):
        return None
    return str(item) if isinstance(item, Object) else item


def place_annotations(kept: list[dict[str, Any]], pdf: Pdf, page: Page, matrix: Matrix) -> None:
    """Puts the annotations that `flatten` kept on a page of the report, moved by `matrix`."""

    def moved(numbers: Any) -> list[float]:
        pairs = zip(numbers[::2], numbers[1::2], strict=False)
        return [each for x, y in pairs for each in matrix.transform((float(x), float(y)))]

    placed = []
    for annotation in kept:
        entries = {**annotation, "/Type": Name.Annot, "/F": _PRINTED}
        entries["/Rect"] = matrix.transform(annotation["/Rect"]).as_array()
        entries.update({key: moved(annotation[key]) for key in _POINTS if annotation.get(key)})
        if annotation.get("/InkList"):
            entries["/InkList"] = [moved(stroke) for stroke in annotation["/InkList"]]
        if "/AP" in annotation:
            blank = pdf.make_stream(b"", Type=Name.XObject, Subtype=Name.Form, BBox=[0, 0, 1, 1])
            entries["/AP"] = Dictionary(N=blank)
        present = {key: value for key, value in entries.items() if value is not None}
        placed.append(pdf.make_indirect(Dictionary(present)))
    if placed:
        page.obj.Annots = Array(placed)
