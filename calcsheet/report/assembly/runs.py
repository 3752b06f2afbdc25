"""Prints a long document in runs of pages, because WeasyPrint holds a whole document in memory.

A run's last page is only part full. It is left out, and the next run starts with its first row.
"""

import io
from bisect import bisect_left
from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import dataclass
from typing import Any

from pikepdf import Array, Dictionary, Name, NameTree, OutlineItem, Page, Pdf

from calcsheet.report.assembly.cutting import ADDED_ID, CONTINUED, Cuttable
from calcsheet.report.assembly.navigation import read_bookmarks, read_places

_PAGES_TO_TRY = 3
_SAME_HEIGHT = 2.0  # points: less than any line of text


@dataclass
class _PageRun:
    """The pages that were printed from one stretch of the document."""

    pdf: Pdf
    first: int  # its cuts
    last: int
    pages: list[Page]  # those that are kept
    places: dict[str, tuple[int, list[Any]]]  # by id: the page, from 0, and the view of it

    def height(self, id: str) -> float:
        return float(self.places[id][1][2])


def print_in_runs(document: Cuttable, size: int, to_pdf: Callable[[str], bytes]) -> bytes:
    """The whole document's PDF, printed about `size` elements at a time."""
    cuts = document.cuts
    sizes = [cut.size for cut in cuts]
    with ExitStack() as stack:

        def run(first: int, page: int) -> _PageRun:
            is_last = sizes[-1] - sizes[first] < 1.2 * size
            last = len(cuts) if is_last else bisect_left(sizes, sizes[first] + size)
            printed = to_pdf(document.stretch(first, last, page))
            pdf = stack.enter_context(Pdf.open(io.BytesIO(printed)))
            return _PageRun(pdf, first, last, list(pdf.pages), read_places(pdf))

        runs, start = [run(0, 1)], 1
        while (before := runs[-1]).last < len(cuts):
            after = None
            if seam := _seam(before, document):
                id, kept = cuts[seam].id, before.places[cuts[seam].id][0]
                after = run(seam, start + kept)
                # A row that now stands higher had the end of another above it, which would be lost.
                if id in after.places and abs(after.height(id) - before.height(id)) < _SAME_HEIGHT:
                    del before.pages[kept:]
                else:
                    after = None
            start += len(before.pages)
            runs.append(after or run(before.last, start))
        return _joined(runs)


def _seam(run: _PageRun, document: Cuttable) -> int | None:
    """The cut that most probably starts one of the run's last pages."""
    firsts: dict[int, tuple[int, int]] = {}
    for index in range(run.first + 1, run.last):
        if (id := document.cuts[index].id) in run.places:
            firsts.setdefault(run.places[id][0], (round(run.height(id)), index))
    late = range(max(1, len(run.pages) - _PAGES_TO_TRY), len(run.pages))
    return max((firsts[page] for page in late if page in firsts), default=(0, None))[1]


def _joined(runs: list[_PageRun]) -> bytes:
    """The first run becomes the whole, since it has the title and the colour profile."""
    pdf, bookmarks, places = runs[0].pdf, list[OutlineItem](), dict[str, Array]()
    for run in runs:
        pages = run.pages
        if run.pdf is not pdf:
            pdf.pages.extend(pages)
            pages = list(pdf.pages[-len(pages) :])
        copies = {old.obj.objgen: new for old, new in zip(run.pages, pages, strict=True)}
        _continue(bookmarks, read_bookmarks(run.pdf, copies))
        for id, (page, view) in run.places.items():
            if page < len(pages) and not id.startswith(ADDED_ID):
                places.setdefault(id, Array([pages[page].obj, *view]))
        if run.pdf is pdf:
            del pdf.pages[len(pages) :]
    tree = NameTree.new(pdf)
    for id, place in sorted(places.items()):
        tree[id] = place
    pdf.Root.Names = Dictionary(Dests=tree.obj)
    if Name.Outlines in pdf.Root:
        del pdf.Root.Outlines
    with pdf.open_outline() as outline:
        outline.root.extend(bookmarks)
    saved = io.BytesIO()
    pdf.save(saved, deterministic_id=True, fix_metadata_version=False)
    return saved.getvalue()


def _continue(earlier: list[OutlineItem], later: list[OutlineItem]) -> None:
    for item in later:
        if item.title == CONTINUED:
            _continue(earlier[-1].children if earlier else earlier, item.children)
        else:
            earlier.append(item)
