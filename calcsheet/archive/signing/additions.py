"""Decides whether one version of a PDF is an earlier one plus a signature, and nothing else.

PDF validators let a later signature's stamp lie anywhere, also over a result. So the new
signature is taken out again, and all that remains must equal the earlier version.
"""

import io
from collections.abc import Mapping
from typing import Any

from pikepdf import Array, Dictionary, Name, Pdf, Rectangle, Stream

from calcsheet.archive.signing.roles import BOXES
from calcsheet.report.assembly.navigation import SealBox

_FIELD_KEYS = {
    "/AP", "/DA", "/F", "/FT", "/Lock", "/MK", "/P", "/Rect", "/Subtype", "/T", "/TU", "/Type",
    "/V",
}  # fmt: skip
_LEAVES_ITS_PLACE = 8 | 16  # the annotation flags NoZoom and NoRotate
_SLACK = 0.5  # points
_KEPT_BY_SIGNERS = ("ModDate", "ModifyDate", "MetadataDate", "Producer", "InstanceID")
_PARTS = {
    "/Annots": "an annotation or a stamp", "/AcroForm": "a signature field or its stamp",
    "/EmbeddedFiles": "an attached file", "/AF": "an attached file", "/Pages": "a page",
    "/Outlines": "a bookmark",
}  # fmt: skip


def other_changes(earlier: bytes, later: bytes, boxes: Mapping[str, SealBox]) -> list[str]:
    """What differs between two versions of a PDF, other than the adding of signatures."""
    with (
        Pdf.open(io.BytesIO(earlier), attempt_recovery=False) as old,
        Pdf.open(io.BytesIO(later), attempt_recovery=False) as new,
    ):
        known = {field.objgen for field in _fields(old)}
        added = [field for field in _fields(new) if field.objgen not in known]
        faults = []
        if len(added) > 1:
            faults.append("a form field was added")
        for field in added:
            faults += _take_out(field, new, boxes)
            if any(field.get(Name.T) == other.get(Name.T) for other in _fields(old)):
                faults.append("a role was signed for a second time")
        if _description(old) != _description(new):
            faults.append("the document's properties were changed")
        for document in (old, new):
            _drop_bookkeeping(document)
        if part := _difference(old.Root, new.Root):
            faults.append(f"{part} was changed, added or removed")
        return faults


def _fields(pdf: Pdf) -> list[Any]:
    return list(pdf.Root.get(Name.AcroForm, Dictionary()).get(Name.Fields, Array()).as_list())


def _take_out(field: Any, pdf: Pdf, boxes: Mapping[str, SealBox]) -> list[str]:
    pdf.Root.AcroForm.Fields = Array([f for f in _fields(pdf) if f.objgen != field.objgen])
    pages = []
    for number, page in enumerate(pdf.pages):
        marks = list(page.obj.get(Name.Annots, Array()).as_list())
        if len(kept := [mark for mark in marks if mark.objgen != field.objgen]) < len(marks):
            page.obj.Annots = Array(kept)
            pages.append(number)
    if (
        field.get(Name.FT) != Name.Sig
        or field.get(Name.Subtype) != Name.Widget
        or Name.V not in field
        or not set(field.keys()) <= _FIELD_KEYS
    ):
        return ["a form field was added that is not a plain signature"]
    place = Rectangle(field.Rect)
    if place.width == place.height == 0:
        return []
    box = boxes.get(BOXES.get(str(field.get(Name.T)), ""))
    if box and pages == [box.page] and not int(field.get(Name.F, 0)) & _LEAVES_ITS_PLACE:
        left, bottom, right, top = box.rectangle
        if max(left - place.llx, bottom - place.lly, place.urx - right, place.ury - top) <= _SLACK:
            return []
    return ["a stamp was added outside its own seal box, where it may hide the calculation"]


def _description(pdf: Pdf) -> dict[str, Any]:
    entries = {**pdf.trailer.get(Name.Info, Dictionary()).as_dict(), **pdf.open_metadata()}
    return {key: value for key, value in entries.items() if not key.endswith(_KEPT_BY_SIGNERS)}


def _drop_bookkeeping(pdf: Pdf) -> None:
    """What signing programs write as they go. None of it is drawn."""
    for key in (Name.Metadata, Name.Extensions, Name.Version, Name.DSS):
        if key in pdf.Root:
            del pdf.Root[key]
    for page in pdf.pages:
        if Name.Annots in page.obj and not len(page.obj.Annots):
            del page.obj.Annots


def _difference(old_root: Any, new_root: Any) -> str | None:
    """Names the first part found to differ. Nearer parts come first, which names them best."""
    seen = set()
    pairs = [(old_root, new_root, "the document's structure")]
    for old, new, part in pairs:  # the list grows as it is read
        if not isinstance(old, Array | Dictionary | Stream):
            if type(old) is not type(new) or old != new:
                return part
            continue
        if any(isinstance(old, it) != isinstance(new, it) for it in (Array, Dictionary, Stream)):
            return part
        if old.is_indirect and new.is_indirect:
            if (old.objgen, new.objgen) in seen:
                continue
            seen.add((old.objgen, new.objgen))
        if isinstance(old, Array):
            if len(old) != len(new):
                return part
            pairs += [(a, b, part) for a, b in zip(old.as_list(), new.as_list(), strict=True)]
            continue
        if isinstance(old, Stream) and old.read_raw_bytes() != new.read_raw_bytes():
            return part
        if old.get(Name.Type) == Name.Page:
            part = _PARTS["/Pages"]
        for key in sorted({*old.keys(), *new.keys()}):
            pairs.append((old.get(key), new.get(key), _PARTS.get(key, part)))
    return None
