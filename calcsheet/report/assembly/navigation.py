"""Carries links, bookmarks and the places of seal boxes from the parts into the joined PDF."""

import io
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from pikepdf import Array, Dictionary, Name, NameTree, OutlineItem, Page, Pdf

from calcsheet.report.content.anchors import OTHER_PART, SEAL

_SEAL_PLACE = "seal-"


class SealBox(NamedTuple):
    """The place on a page that is kept for a signature."""

    page: int  # from 0
    rectangle: tuple[float, ...]  # left, bottom, right, top, in points


class Navigation:
    """Gathers the places in each part, and then points the links between parts at them."""

    def __init__(self, pdf: Pdf) -> None:
        self._pdf = pdf
        self._places: dict[str, tuple[Page, list[Any]]] = {}

    def adopt(self, part: Pdf, pages: Sequence[Page]) -> list[OutlineItem]:
        """Notes the places in a part, which became `pages`, and gives its bookmarks."""
        copies = {old.obj.objgen: new for old, new in zip(part.pages, pages, strict=True)}
        for name, (number, view) in read_places(part).items():
            self._places.setdefault(name, (pages[number], view))
        return read_bookmarks(part, copies)

    def mark(self, anchor: str, page: Page) -> Array:
        self._places[anchor] = page, [Name.Fit]
        return Array([page.obj, Name.Fit])

    def resolve(self) -> None:
        seals = {}
        for page in self._pdf.pages:
            kept = []
            for link in page.obj.get(Name.Annots, Array()).as_list():
                address = str(link.A.get(Name.URI, "")) if Name.A in link else ""
                if address.startswith(SEAL):
                    x1, y1, x2, y2 = link.Rect.as_list()
                    (left, right), (bottom, top) = sorted([x1, x2]), sorted([y1, y2])
                    name = _SEAL_PLACE + address.removeprefix(SEAL)
                    seals[name] = Array([page.obj, Name.FitR, left, bottom, right, top])
                elif address.startswith(OTHER_PART) or Name.Dest in link:
                    anchor = address.removeprefix(OTHER_PART) or str(link.Dest)
                    # A value that has no row of its own is found at its sheet.
                    found = self._places.get(anchor) or self._places.get(anchor.partition("-")[0])
                    if found:
                        link.Dest = Array([found[0].obj, *found[1]])
                        if address:
                            del link.A
                        kept.append(link)
                else:
                    kept.append(link)
            if Name.Annots in page.obj:
                page.obj.Annots = Array(kept)
        if seals:
            names = [each for pair in sorted(seals.items()) for each in pair]
            self._pdf.Root.Names.Dests = self._pdf.make_indirect(Dictionary(Names=names))


def read_places(pdf: Pdf) -> dict[str, tuple[int, list[Any]]]:
    """A PDF's named places: the page of each, from 0, and the view of that page."""
    numbers = {page.obj.objgen: number for number, page in enumerate(pdf.pages)}
    tree = pdf.Root.get(Name.Names, Dictionary()).get(Name.Dests)
    places = () if tree is None else NameTree(tree).items()
    return {name: (numbers[place[0].objgen], [*place.as_list()][1:]) for name, place in places}


def read_bookmarks(source: Pdf, copies: Mapping[tuple[int, int], Page]) -> list[OutlineItem]:
    """They lead to the copies of the source's pages. One whose page has no copy is left out."""

    def bookmarks(parent: Any) -> Iterator[OutlineItem]:
        node = parent.get(Name.First)
        while node is not None:
            page, *view = node.Dest
            if page.objgen in copies:
                item = OutlineItem(str(node.Title), Array([copies[page.objgen].obj, *view]))
                item.children.extend(bookmarks(node))
                yield item
            node = node.get(Name.Next)

    return list(bookmarks(source.Root.get(Name.Outlines, Dictionary())))


def seal_boxes(pdf: bytes) -> dict[str, SealBox]:
    """A report's places for signatures, by role. A template makes one by linking to `seal:ROLE`."""
    with Pdf.open(io.BytesIO(pdf)) as document:
        places = document.Root.get(Name.Names, Dictionary()).get(Name.Dests)
        return {
            name.removeprefix(_SEAL_PLACE): SealBox(
                Page(place[0]).index, tuple(map(float, place.as_list()[2:]))
            )
            for name, place in (NameTree(places).items() if places is not None else ())
            if name.startswith(_SEAL_PLACE)
        }
