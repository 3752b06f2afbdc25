"""Reads Markdown into plain data. It needs no sheet, reads no file and fetches nothing."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from typing import get_args
from urllib.parse import unquote

from markdown_it import MarkdownIt
from markdown_it.rules_block.table import escapedSplit
from markdown_it.rules_inline import StateInline, emphasis
from markdown_it.token import Token
from markdown_it.tree import SyntaxTreeNode

from calcsheet.errors import CalcError
from calcsheet.trace.drawing import Part
from calcsheet.trace.recording.images import Images, image_from
from calcsheet.trace.steps import HARMLESS_LINK, Element, Image, Role

MAX_CHARACTERS = 200_000
MAX_NESTING = 20
_QUOTED = re.compile(r"\{([^\W\d]\w*(?:\.\w+)*)\}")
_ADDRESS = re.compile(r"\s*(?:[a-z][a-z\d+.-]+:|[/\\]{2})", re.IGNORECASE)
_MARKS = re.compile(r"[*_]+")
_ROLES: dict[str, Role] = {role: role for role in get_args(Role)} | {
    "em": "emphasis", "bullet_list": "bullets", "list_item": "item", "blockquote": "quote",
    "thead": "table_head", "tbody": "table_body", "tr": "row", "th": "header_cell", "td": "cell",
    "hr": "rule", "hardbreak": "break",
}  # fmt: skip


def read_markdown(
    source: str,
    value: Callable[[str], Part] | None = None,
    images: Images | None = None,
) -> tuple[Element | Part, ...]:
    """Formatted text as elements. `value` resolves {name}, and `images` resolves ![](path)."""
    if len(source) > MAX_CHARACTERS:
        raise CalcError(f"a text may hold {MAX_CHARACTERS} characters. Split it.")
    tokens = _parser().parse(source)
    _need_every_cell(tokens, re.split(r"\r\n?|\n", source))
    for run in (tokens, *(token.children or () for token in tokens)):
        depth = 0
        for token in run:
            if (depth := depth + token.nesting) > MAX_NESTING:
                raise CalcError(f"a text may nest {MAX_NESTING} lists, quotations or styles.")
    return _Reader(value, images).inside(SyntaxTreeNode(tokens))


def leaves(content: Sequence[Element | Part]) -> Iterator[Part]:
    """The pieces of text and the values inside formatted text."""
    for piece in content:
        if isinstance(piece, Element):
            yield from leaves(piece.content)
        else:
            yield piece


class _Parser(MarkdownIt):
    def validateLink(self, url: str) -> bool:
        return True  # links and images have different rules, which _Reader applies


@cache
def _parser() -> MarkdownIt:
    parser = _Parser("commonmark", {"html": False, "maxNesting": 2 * MAX_NESTING})
    # As a link definition, a line such as "[1]: EN1992" would vanish from the report.
    parser.enable("table").disable("reference")
    parser.inline.ruler.at("emphasis", _emphasis)
    parser.inline.ruler.push("value", _value)
    return parser


def _emphasis(state: StateInline, silent: bool) -> bool:
    """Emphasis starts before a word and ends after one, so 2*3*4 and (M*) stay as typed."""
    start, count = state.pos, len(state.delimiters)
    if not emphasis.tokenize(state, silent):
        return False
    before = start
    while before and start - before < 6 and state.src[before - 1] in "*_":
        before -= 1
    marks = _MARKS.match(state.src, start, start + 12)
    after = state.src[marks.end() :][:1] if marks else ""
    opens = not before or state.src[before - 1].isspace() or state.src[before - 1] in '(["“‘«—–/'
    closes = not (after.isalnum() or after in ("(", "{", "√"))
    for delimiter in state.delimiters[count:]:
        delimiter.open &= opens
        delimiter.close &= closes
    return True


def _value(state: StateInline, silent: bool) -> bool:
    if not (match := _QUOTED.match(state.src, state.pos, state.posMax)):
        return False
    if not silent:
        state.push("value", "", 0).content = match[1]
    state.pos = match.end()
    return True


def _need_every_cell(tokens: Sequence[Token], lines: Sequence[str]) -> None:
    """Markdown drops the cells for which a table has no column."""
    columns = 0
    for token in tokens:
        columns = 0 if token.type == "table_open" else columns + (token.type == "th_open")
        if token.type == "tr_open" and token.map and columns:
            line = lines[token.map[0]].lstrip("> \t").removeprefix("|")
            if any(cell.strip() for cell in escapedSplit(line)[columns:]):
                raise CalcError(
                    f"the table row '{line.strip()}' has more cells than its header. "
                    "Add a column, or write a | inside a cell as \\|."
                )


class _Reader:
    def __init__(self, value: Callable[[str], Part] | None, images: Images | None) -> None:
        self._value = value
        self._images = images

    def inside(self, node: SyntaxTreeNode) -> tuple[Element | Part, ...]:
        return tuple(piece for child in node.children for piece in self._read(child) if piece != "")

    def _read(self, node: SyntaxTreeNode) -> Sequence[Element | Part]:
        match node.type:
            case "text" | "text_special":
                return [node.content]
            case "softbreak":
                return [" "]
            case "value":
                return [self._value(node.content) if self._value else f"{{{node.content}}}"]
            case "code_inline":
                return [Element("code", (node.content,))]
            case "fence" | "code_block":
                return [Element("code_block", (node.content.rstrip("\n"),))]
            case "image":
                return [Element("image", self.inside(node), image=self._image(node))]
            case "link":
                return self._link(node)
            case "heading":
                return [Element("heading", self.inside(node), number=int(node.tag[1]))]
            case "ordered_list":
                first = int(node.attrs.get("start", 1))
                return [Element("numbers", self.inside(node), number=first)]
        if node.type == "inline" or node.hidden:
            return self.inside(node)
        align = str(node.attrs.get("style", "")).removeprefix("text-align:")
        return [Element(_ROLES[node.type], self.inside(node), align=align)]

    def _link(self, node: SyntaxTreeNode) -> Sequence[Element | Part]:
        address = str(node.attrs["href"])
        if HARMLESS_LINK.match(address):
            return [Element("link", self.inside(node) or (address,), address=address)]
        # As typed, since [a + b](c) is as likely to be a product.
        if node.markup == "autolink":
            return ["<", *self.inside(node), ">"]
        return ["[", *self.inside(node), f"]({unquote(address)})"]

    def _image(self, node: SyntaxTreeNode) -> Image:
        path = unquote(str(node.attrs["src"]))
        if _ADDRESS.match(path):
            raise CalcError(
                f"the image {path[:80]} is an address, and nothing is fetched. "
                "Save it in the project's folder, and give its path."
            )
        if self._images is None:
            raise CalcError(f"the image {path} cannot be read here. Pass images=, or use a figure.")
        image = self._images(path)
        if isinstance(image, bytes):
            return image_from(image, path)
        if not isinstance(image, Image):
            raise CalcError(f"images= must return the bytes of the file {path}.")
        return image
