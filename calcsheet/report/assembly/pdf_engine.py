"""Turns one part's HTML into PDF/A-3b, with the same bytes for the same input."""

import atexit
import contextlib
import gc
import hashlib
import io
import logging
import re
import sys
import threading
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import Any
from weakref import WeakSet

from calcsheet.errors import CalcError
from calcsheet.report.html.maths import packing
from calcsheet.resources import data_folder

_INSTALL = {
    "darwin": "brew install pango",
    "win32": "install MSYS2 (winget install MSYS2.MSYS2), then in its UCRT64 shell run: "
    "pacman -S mingw-w64-ucrt-x86_64-pango, and set WEASYPRINT_DLL_DIRECTORIES to "
    "C:\\msys64\\ucrt64\\bin",
    "fedora": "sudo dnf install pango",
    "rhel": "sudo dnf install pango",
    "arch": "sudo pacman -S pango",
    "alpine": "apk add pango",
    "suse": "sudo zypper install pango",
    "debian": "sudo apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0",
}
_STYLE = re.compile(r"<style>(.*?)</style>", re.DOTALL)
# A style sheet stays in its document if another could outrank it or add to its fonts,
# or if it has rules that WeasyPrint keeps with the document.
_MORE_STYLE = re.compile(r"<style|<link|image/svg", re.IGNORECASE)
_OWN_RULES = re.compile(r"@(?!page|font-face|media|top-|bottom-)")
_PACKED_FONT = 'url("font:math")'
_SURROGATE_PAIR = re.compile(rb"(?<=> <)d[89ab][0-9a-f]{6}(?=>)")
# A row that stays on one page, up to the end of its start tag.
_ROW = re.compile(r'(<div(?: [\w-]+)* class="r(?: changed| datum)*")( id="[^"]*")([^>]*>)')
_ONE_AT_A_TIME = threading.Lock()  # documents share fonts, and Pango is not thread-safe


class PdfUnavailableError(CalcError):
    """The machine lacks the library that lays out text."""


def install_command() -> str:
    """The command that installs Pango on this system."""
    import platform

    systems = [sys.platform]
    with contextlib.suppress(OSError):
        release = platform.freedesktop_os_release()
        systems += f"{release.get('ID', '')} {release.get('ID_LIKE', '')}".split()
    return next((_INSTALL[name] for name in systems if name in _INSTALL), _INSTALL["debian"])


@contextlib.contextmanager
def _libraries_by_file_name() -> Iterator[None]:
    """WeasyPrint tries Windows' names first, and for each one Linux would start a compiler."""
    import ctypes.util

    search = ctypes.util.find_library
    if sys.platform == "linux" and "weasyprint" not in sys.modules:
        ctypes.util.find_library = lambda name: None
    try:
        yield
    finally:
        ctypes.util.find_library = search


def _weasyprint() -> Any:
    try:
        # WeasyPrint prints its own advice when Pango is missing; ours names the command.
        with contextlib.redirect_stdout(io.StringIO()), _libraries_by_file_name():
            import weasyprint
    except OSError:
        raise PdfUnavailableError(
            f"a PDF needs the Pango library, which is not installed. To get it: {install_command()}"
            "\nHTML, JSON and `calcsheet check` work without it."
        ) from None
    return weasyprint


@cache
def _fetcher() -> Any:
    """Serves the bundled fonts and embedded data, and never a file or a network address."""
    urls = _weasyprint().urls

    class Bundled(urls.URLFetcher):  # type: ignore[name-defined,misc]
        def fetch(self, url: str, headers: Any = None) -> Any:
            if face := re.fullmatch(r"font:([\w-]+)", url):
                name = "math-packed" if face[1] == "math" else face[1]
                data = (data_folder("templates") / "fonts" / f"{name}.otf").read_bytes()
                return urls.URLFetcherResponse(url, data, {"Content-Type": "font/otf"})
            return super().fetch(url, headers)

    return Bundled(allowed_protocols=("data",))


def _no_font_has(character: str) -> str:
    return f"no font has the character {character}. Remove it, or install a font that has it."


class _Complaints(logging.Handler):
    """Collects what WeasyPrint logs that it could not draw, so that no report has a gap."""

    def __init__(self) -> None:
        super().__init__(logging.WARNING)
        self.faults: list[str] = []

    def emit(self, record: logging.LogRecord) -> None:
        message = record.getMessage()
        if ".notdef" in message:
            self.faults.append(_no_font_has(message.partition("fonts: ")[2]))
        elif record.levelno >= logging.ERROR:
            short = re.sub(r"data:\S{40,}", "an embedded image", message)
            self.faults.append(f"part of the page could not be drawn: {short}")


@contextlib.contextmanager
def _strictly() -> Iterator[None]:
    complaints, logger = _Complaints(), logging.getLogger("weasyprint")
    collecting = gc.isenabled()
    logger.addHandler(complaints)
    gc.disable()  # layout makes many objects and frees few
    try:
        yield
    finally:
        logger.removeHandler(complaints)
        if collecting:
            gc.enable()
    if complaints.faults:
        raise CalcError("\n".join(dict.fromkeys(complaints.faults)))


@cache
def _font_set_type() -> Any:
    """WeasyPrint leaves its font files to the garbage collector, which may not run before exit."""
    in_use: WeakSet[Any] = WeakSet()

    class FontSet(_weasyprint().text.fonts.FontConfiguration):  # type: ignore[misc]
        is_open = True

        def __init__(self) -> None:
            super().__init__()
            in_use.add(self)

        def close(self) -> None:
            if self.is_open:
                self.is_open = False
                super().__del__()

        __del__ = close

    atexit.register(lambda: [fonts.close() for fonts in in_use])
    return FontSet


@lru_cache(maxsize=8)
def _loaded(css: str) -> tuple[Any, Any]:
    """A style sheet and its fonts, loaded once for all the documents that have it."""
    fonts = _font_set_type()()
    with _strictly():  # a style sheet with a fault is not kept
        return _weasyprint().CSS(string=css, url_fetcher=_fetcher(), font_config=fonts), fonts


@cache
def _packing_style() -> Any:
    return _weasyprint().CSS(string=packing.style_sheet())


def quick_to_lay_out(html: str) -> str:
    """Markup that looks the same, and that WeasyPrint lays out sooner."""
    # Like elements share one computed style, but not inside an element that has an id.
    html = _ROW.sub(r"\1\3<div\2></div>", html)
    return packing.pack(html) if _PACKED_FONT in html else html


def _prepared(html: str) -> tuple[str, list[Any], Any]:
    """The markup to lay out, with the style sheets and the fonts that are loaded for it."""
    html = quick_to_lay_out(html)
    sheets = [_packing_style()] if _PACKED_FONT in html else []
    if (style := _STYLE.search(html)) and not _OWN_RULES.search(style[1]):
        rest = html[: style.start()] + html[style.end() :]
        if not _MORE_STYLE.search(rest):
            sheet, fonts = _loaded(style[1])
            return rest, [sheet, *sheets], fonts
    return html, sheets, _font_set_type()()


def _restore_text(_document: Any, pdf: Any) -> None:
    """Makes the packed characters read, in a search or a copy, as the ones that they show."""

    def restore(units: re.Match[bytes]) -> bytes:
        packed = bytes.fromhex(units[0].decode()).decode("utf-16-be")
        return packing.unpack(packed).encode("utf-16-be").hex().encode()

    for font in pdf.objects:
        if isinstance(font, dict) and "ToUnicode" in font:
            table = pdf.objects[int(font["ToUnicode"].split()[0])]
            table.stream = [_SURROGATE_PAIR.sub(restore, line) for line in table.stream]


def to_pdf(html: str) -> bytes:
    """The PDF of one HTML document, or an error if any of it could not be drawn."""
    if reserved := packing.RESERVED.search(html):
        raise CalcError(_no_font_has(f'"{reserved[0]}" (U+{ord(reserved[0]):04X})'))
    with _ONE_AT_A_TIME, _strictly():
        markup, sheets, fonts = _prepared(html)
        pdf: bytes = (
            _weasyprint()
            .HTML(string=markup, url_fetcher=_fetcher())
            .write_pdf(
                pdf_variant="pdf/a-3b",
                pdf_identifier=hashlib.sha256(html.encode()).hexdigest()[:32].encode(),
                finisher=_restore_text,
                stylesheets=sheets,
                font_config=fonts,
            )
        )
    return pdf
