"""Cuts a long document's markup between its rows. Any stretch of them makes a document."""

import re
from dataclasses import dataclass
from html.parser import HTMLParser
from itertools import accumulate

from calcsheet.report.content.anchors import OTHER_PART

# A bookmark that stands for one in an earlier stretch, and the start of the ids that we add.
CONTINUED, ADDED_ID = "calcsheet:continued", "calcsheet:cut-"
_VOID = {"area", "br", "col", "embed", "hr", "img", "input", "link", "meta", "source", "wbr"}
_HEADINGS = ("h1", "h2", "h3", "h4")
_TABLES = (["table"], ["table", "tbody"], ["div", "table"], ["div", "table", "tbody"])
_LINK = re.compile(r'(<a\s[^>]*?href=")#')
# A firm's style sheet may count pages or rows, which only works in one whole document.
_COUNTS = re.compile(r"counters?\((?!page\))|@page\s*:|string-set")
# A stretch starts as any later page of the whole document would.
_AT_THE_TOP = """<style>@page:first{{counter-reset:page {page}}}
main>:nth-child({child}),[data-reopened]{{margin-top:0!important}}
[data-reopened]{{padding-top:0!important;min-height:0!important}}</style>"""


@dataclass(frozen=True)
class Cut:
    """A place before a child of <main>, or before a row of one of its tables."""

    start: int
    tag: str
    id: str
    size: int  # how many elements come before it
    reopen: str  # the start tags of the elements around it, with the table's head
    close: str
    headings: tuple[int, ...]  # the levels of those that it comes under


@dataclass(frozen=True)
class Cuttable:
    """A document's markup, with the places where it can be cut."""

    html: str
    cuts: list[Cut]
    end: int  # of <main>'s content

    def stretch(self, first: int, last: int, page: int) -> str:
        """From one cut up to another, or to the end. Its pages are numbered from `page`."""
        html, cuts = self.html, self.cuts
        head, start = html[: cuts[0].start], cuts[first]
        stop, close = (cuts[last].start, cuts[last].close) if last < len(cuts) else (self.end, "")
        pieces = []
        if first:
            style = _AT_THE_TOP.format(page=page, child=len(start.headings) + 1)
            head = head.replace("</head>", f"{style}</head>", 1)
            pieces = [*map(_bookmark, start.headings), start.reopen]
        ends = [*(cut.start for cut in cuts[first + 1 : last]), stop]
        for cut, end in zip(cuts[first:last], ends, strict=True):
            added = f' id="{cut.id}"' if cut.id.startswith(ADDED_ID) else ""
            name_end = cut.start + 1 + len(cut.tag)
            pieces += [html[cut.start : name_end], added, html[name_end:end]]
        whole = "".join([head, *pieces, close, html[self.end :]])
        return _LINK.sub(rf"\1{OTHER_PART}", whole)  # the place may be in another stretch


def _bookmark(level: int) -> str:
    style = f"position:absolute;bookmark-level:{level};bookmark-label:'{CONTINUED}'"
    return f'<div style="{style}"></div>'


def cuttable(html: str) -> Cuttable | None:
    """Finds where a document can be cut. None unless it has one <main>, with every tag closed."""
    head, found, _ = html.partition("</head>")
    if not found or _COUNTS.search(head) or html.count("</main>") != 1:
        return None
    finder = _Finder(html)
    finder.feed(html)
    if not (finder.is_sound and finder.cuts and finder.end):
        return None
    # What stands outside the cuts is printed with every stretch.
    before, after = html[finder.start : finder.cuts[0].start], html[finder.end :]
    if before.strip() or not re.match(r"</main>\s*</article>", after):
        return None
    return Cuttable(html, finder.cuts, finder.end)


@dataclass
class _Open:
    """An element whose end tag has not been reached."""

    tag: str
    reopen: str
    content: int  # where it starts
    has_rows: bool = False


class _Finder(HTMLParser):
    """Reads the markup once, and notes each place where it can be cut."""

    def __init__(self, html: str) -> None:
        super().__init__()
        self.cuts: list[Cut] = []
        self.start = self.end = 0
        self.is_sound = True
        self._html = html
        self._lines = [0, *accumulate(len(line) + 1 for line in html.split("\n"))]
        self._open: list[_Open] = []
        self._ids: set[str] = set()
        self._size = 0
        self._headings: tuple[int, ...] = ()
        self._keeps_with_next = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        line, column = self.getpos()
        at, text = self._lines[line - 1] + column, self.get_starttag_text() or ""
        if tag == "main" and not self.start:
            self.start = at + len(text)
        elif self.start and not self.end:
            id = dict(attrs).get("id") or ""
            self._note(tag, at, id, "lead" in (dict(attrs).get("class") or "").split())
            self._ids.add(id)
            self._size += 1
            if tag not in _VOID:
                rest = re.sub(r'\sid="[^"]*"', "", text[1 + len(tag) :])
                self._open.append(_Open(tag, f"<{tag} data-reopened{rest}", at + len(text)))

    def _note(self, tag: str, at: int, id: str, is_lead: bool) -> None:
        if not self._open:
            if not self._keeps_with_next:
                self._cut(tag, at, id)
            self._keeps_with_next = is_lead or tag in _HEADINGS
            if tag in _HEADINGS:
                level = int(tag[1])
                self._headings = (*(each for each in self._headings if each < level), level)
        elif tag in ("tr", "tbody") and [each.tag for each in self._open] in _TABLES:
            parent = self._open[-1]
            if not parent.has_rows:
                parent.has_rows = True
                parent.reopen += self._html[parent.content : at]
            elif tag == "tr":
                self._cut(tag, at, id)

    def _cut(self, tag: str, at: int, id: str) -> None:
        if id and id in self._ids:
            return
        reopen = "".join(each.reopen for each in self._open)
        close = "".join(f"</{each.tag}>" for each in reversed(self._open))
        id = id or f"{ADDED_ID}{len(self.cuts)}"
        self.cuts.append(Cut(at, tag, id, self._size, reopen, close, self._headings))

    def handle_endtag(self, tag: str) -> None:
        if not self.start or self.end or tag in _VOID:
            return
        if tag == "main" and not self._open:
            line, column = self.getpos()
            self.end = self._lines[line - 1] + column
        elif not self._open or self._open.pop().tag != tag:
            self.is_sound = False
