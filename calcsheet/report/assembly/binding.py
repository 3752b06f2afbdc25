"""Takes a trace through every step to its PDF: markup, printing, contents, joining."""

import io
import json
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack
from itertools import accumulate, chain

from pikepdf import Pdf

from calcsheet.errors import CalcError
from calcsheet.report.assembly.attachments import AttachedPdf, read_attachment
from calcsheet.report.assembly.footers import Footer
from calcsheet.report.assembly.joining import PrintedPart, join_parts
from calcsheet.report.assembly.workers import Workers
from calcsheet.report.content.part_plan import ReportPart, sections
from calcsheet.report.context import ReportContext
from calcsheet.report.html.fonts import MM_PER_POINT
from calcsheet.report.html.pages import Pages
from calcsheet.report.html.templating import Templates
from calcsheet.report.manifest import MANIFEST, TRACE, fingerprint, write_manifest
from calcsheet.report.options import ReportOptions
from calcsheet.trace.document import Trace, to_json

_USUAL_FRONT_PAGES, _MOST_TRIES = 2, 5
_GUESSED = -1


def bind(trace: Trace, options: ReportOptions, context: ReportContext) -> bytes:
    """The finished PDF of a trace, with the trace and its manifest embedded."""
    pages = Pages(trace, options, context)
    titles = [section.title for section in sections(trace)]
    front = pages.parts[0] if trace.package else None
    body = [part for part in pages.parts if part is not front]
    with ExitStack() as stack:
        attachments = _read_attachments(body, context, stack)

        def piece(part: ReportPart, printed: bytes) -> PrintedPart:
            layout = Templates(part.options).layout
            footer = Footer(layout.margin_left / MM_PER_POINT, layout.margin_right / MM_PER_POINT)
            number = part.section
            section = (number, titles[number]) if number is not None and titles[number] else None
            pdf = stack.enter_context(Pdf.open(io.BytesIO(printed)))
            attached = attachments.get(part.anchor)
            return PrintedPart(
                pdf, part.anchor, part.heading, footer, section, bool(part.parent), attached
            )

        total, printed = len(pages.parts), dict[int, bytes]()

        def keep(index: int, pdf: bytes) -> None:
            if index != _GUESSED:
                printed[index] = pdf
                context.progress(len(printed), total)

        context.progress(0, total)
        # Sheets go first: they take longest, and the short parts then fill the gaps.
        order = sorted(range(len(body)), key=lambda index: body[index].kind != "sheet")
        documents = ((index, pages.on_paper(body[index])) for index in order)
        _print(chain(documents, _guessed_front(pages, context) if front else ()), context, keep)
        pieces = [piece(part, printed[index]) for index, part in enumerate(body)]
        if front:
            pieces.insert(0, piece(front, _print_front(pages, front, pieces, context)))
            context.progress(total, total)
        files = {**context.embedded, TRACE: to_json(trace)}
        files[MANIFEST] = write_manifest(files, trace.program, context.recipe)
        stamp = f"Fingerprint {fingerprint(files[MANIFEST])}"
        return join_parts(pieces, files, trace.program, stamp)


def _print(
    documents: Iterable[tuple[int, str]], context: ReportContext, keep: Callable[[int, bytes], None]
) -> None:
    """Gives `keep` each numbered document's PDF, from the cache or newly printed."""
    cache, wanted = context.cache, dict[str, list[int]]()

    def missing() -> Iterator[str]:
        for index, html in documents:
            if found := cache.get(cache.key("pdf", "part", html)):
                keep(index, found)
            else:
                wanted.setdefault(html, []).append(index)
                yield html

    def store(html: str, pdf: bytes) -> None:
        cache.put(cache.key("pdf", "part", html), pdf)
        keep(wanted[html].pop(), pdf)

    (context.workers or Workers()).print_all(missing(), store)


def _read_attachments(
    parts: list[ReportPart], context: ReportContext, stack: ExitStack
) -> dict[str, AttachedPdf]:
    found = {}
    for part in (part for part in parts if part.kind == "attachment"):
        attached = found[part.anchor] = read_attachment(part.detail["file"], context)
        stack.enter_context(attached.source)
        if attached.not_archival:
            file = part.detail["file"].file
            context.warn(f"{file} {attached.not_archival}, so the package does not claim PDF/A.")
    return found


def _page_numbers_key(pages: Pages, context: ReportContext) -> str | None:
    anchors = [part.anchor for part in pages.parts]
    return context.cache.key("pdf", "page numbers", pages.trace.project, anchors)


def _guessed_front(pages: Pages, context: ReportContext) -> Iterator[tuple[int, str]]:
    """An edit seldom moves a page, so a spare process can put the contents in the cache early."""
    last = context.cache.get(_page_numbers_key(pages, context))
    if last and context.workers and context.workers.started:
        front = pages.parts[0]
        yield _GUESSED, pages.html([front], front.options, False, json.loads(last))


def _print_front(
    pages: Pages, front: ReportPart, body: list[PrintedPart], context: ReportContext
) -> bytes:
    """The contents' own length moves every page that they list."""
    length, printed = _USUAL_FRONT_PAGES, dict[int, bytes]()
    for _ in range(_MOST_TRIES):
        starts = accumulate((piece.page_count for piece in body), initial=length + 1)
        numbers = {piece.anchor: start for piece, start in zip(body, starts, strict=False)}
        html = pages.html([front], front.options, screen=False, pages=numbers)
        _print([(0, html)], context, printed.__setitem__)
        with Pdf.open(io.BytesIO(printed[0])) as pdf:
            if len(pdf.pages) == length:
                context.cache.put(_page_numbers_key(pages, context), json.dumps(numbers).encode())
                return printed[0]
            length = len(pdf.pages)
    raise CalcError("the contents' length keeps changing with their page numbers.")
