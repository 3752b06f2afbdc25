"""Loads and fills the templates, with a firm's own in front of the bundled ones."""

import base64
import re
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from jinja2 import (
    ChoiceLoader,
    Environment,
    FileSystemLoader,
    FunctionLoader,
    PrefixLoader,
    StrictUndefined,
    TemplateNotFound,
    TemplateSyntaxError,
    select_autoescape,
)
from jinja2.sandbox import ImmutableSandboxedEnvironment
from markupsafe import Markup, escape

from calcsheet.errors import CalcError, FileError, Problem
from calcsheet.report.html import fonts
from calcsheet.report.html.layout import Layout
from calcsheet.report.options import PAPERS, ReportOptions
from calcsheet.report.own_templates import Overrides, read_overrides
from calcsheet.resources import data_folder
from calcsheet.trace.steps import Image

# No font draws these, and the direction overrides could make a line read as another.
_INVISIBLE = re.compile("[\0-\b\v-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
# A word, but not a symbol (M_Ed, x), nor a unit (kN, or anything straight after a number).
_PLAIN_WORD = re.compile(
    r"(?<![\w/'’])(?<!\d )(?!(?:mm|cm|kg|ft|psi|ksi|psf)\b)"
    r"(?:[A-ZÀ-Þa-zà-ÿ][a-zà-ÿ]+(?:['’]s)?|a(?= [a-z\d]))(?![\w/])"
)
# A tag or an entity, to pass over, or a unit with a slash, after which a line could break.
_SLASHED_UNIT = re.compile(
    r"<[^>]*>|&#?\w+;|(?<![^\W\d]|/)([A-Za-zµ]{1,4}[²³⁴]?/[A-Za-z]{1,3}[²³⁴2-4]?)(?![\w/])"
)


class Templates:
    """The templates that a report's options choose, with their layout's measurements."""

    def __init__(self, options: ReportOptions) -> None:
        self._folder = options.templates
        overrides = read_overrides(self._folder) if self._folder else ()
        self._environment = _environment(self._folder, overrides)
        assert self._environment.loader is not None
        name = f"layouts/{options.layout}/layout.toml"
        source, file, _ = self._environment.loader.get_source(self._environment, name)
        self.layout = Layout.parse(source, file or name, PAPERS[options.paper][0])

    def fill(self, name: str, **context: Any) -> str:
        with self._blaming_own_templates():
            html = self._environment.get_template(name).render(layout=self.layout, **context)
        return _INVISIBLE.sub(" ", html)

    @contextmanager
    def _blaming_own_templates(self) -> Iterator[None]:
        try:
            yield
        except Exception as error:
            if self._folder is None or isinstance(error, CalcError):
                raise
            raise FileError([_problem(error, self._folder)]) from None


def _problem(error: Exception, folder: Path) -> Problem:
    places = [(frame.filename, frame.lineno) for frame in traceback.extract_tb(error.__traceback__)]
    if isinstance(error, TemplateSyntaxError):
        places.append((error.filename or "", error.lineno))
    own = [place for place in places if Path(place[0]).is_relative_to(folder)]
    own = [place for place in own if not place[0].endswith(".py")]
    cause = getattr(error, "message", None) or str(error)
    if isinstance(error, TemplateNotFound):
        cause = f"there is no template '{error.name}'"
    message = f"this template cannot be used: {cause.rstrip('.')}."
    return Problem(message, *(own[-1] if own else (str(folder), None)))


def data_url(image: Image) -> str:
    """An address that holds the image itself, so that a page needs no other file."""
    return f"data:{image.media_type};base64,{base64.b64encode(image.data).decode()}"


@cache
def _font_url(face: str, screen: bool) -> str:
    if face not in fonts.metrics():
        raise CalcError(f"there is no bundled font '{face}'.")
    if not screen:
        return f"font:{face}"
    data = (data_folder("templates") / "fonts" / f"{face}.woff2").read_bytes()
    return data_url(Image("font/woff2", data))


def _wrapped_lines(text: str, millimetres: float, points: float, face: str = "sans") -> int:
    return fonts.line_count(text, millimetres / (points * fonts.MM_PER_POINT), face)


def _capitals(text: str) -> str:
    return _PLAIN_WORD.sub(lambda word: word[0].upper(), text)


def _whole_units(text: str) -> Markup:
    def whole(found: re.Match[str]) -> str:
        return f'<span class="whole">{found[1]}</span>' if found[1] else found[0]

    return Markup(_SLASHED_UNIT.sub(whole, str(escape(text))))


@lru_cache(maxsize=4)
def _environment(folder: Path | None, overrides: Overrides) -> Environment:
    sources = dict(overrides)

    def own(name: str) -> tuple[str, str, None] | None:
        return (sources[name], str(folder / name), None) if folder and name in sources else None

    bundled = FileSystemLoader(data_folder("templates"))
    # A job may name templates, and a job never runs code.
    environment = (ImmutableSandboxedEnvironment if overrides else Environment)(
        loader=ChoiceLoader([FunctionLoader(own), bundled, PrefixLoader({"calcsheet": bundled})]),
        autoescape=select_autoescape(("html", "svg")),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.globals.update(font_url=_font_url, wrapped_lines=_wrapped_lines)
    environment.filters.update(data_url=data_url, capitals=_capitals, whole_units=_whole_units)
    return environment
