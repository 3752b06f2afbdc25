"""A sheet or one step as a piece of HTML for a notebook, with its own styles and fonts."""

import hashlib
import io
from dataclasses import replace
from functools import lru_cache
from html import unescape

import msgspec
from markupsafe import Markup

from calcsheet.report.content.part_plan import ReportPart
from calcsheet.report.html.equations import Equations
from calcsheet.report.html.pages import sheet_view
from calcsheet.report.html.rows import RowMaker
from calcsheet.report.html.templating import Templates, data_url
from calcsheet.report.options import ReportOptions
from calcsheet.resources import data_folder
from calcsheet.trace.conversion import in_units
from calcsheet.trace.document import SheetTrace, Trace
from calcsheet.trace.steps import AnyCheck, Image, Named, result_of


def whole_sheet(sheet: SheetTrace, options: ReportOptions) -> str:
    """A sheet's HTML, to be shown as the output of a cell."""
    templates = _templates(options)
    view = sheet_view(ReportPart("sheet", sheet, options), templates.layout, screen=True, marked=())
    plain = f"{view.heading}: {sheet.verdict}"
    return _framed(templates, templates.fill("notebook/sheet.html", sheet=view), plain)


def one_step(sheet: SheetTrace, index: int, options: ReportOptions) -> str:
    """The HTML of the value or the check at `index` among a sheet's steps."""
    templates = _templates(options)
    (sheet,) = in_units(Trace((sheet,)), options.units).sheets
    step = sheet.steps[index]
    equations = Equations(sheet, "step", links=False, comma=options.decimal == "comma")
    alone = msgspec.structs.replace(sheet, steps=(step,))
    rows = RowMaker(alone, equations, templates.layout).rows()
    if isinstance(step, AnyCheck):
        plain = f"{step.text or step.id}: {result_of(step)}"
    else:
        assert isinstance(step, Named)
        plain = f"{step.name} = {equations.quantity(equations.stated(step.name))}"
    return _framed(templates, templates.fill("notebook/rows.html", rows=rows), plain)


def notice(reason: str) -> str:
    """The HTML that says why a sheet cannot be shown."""
    return _templates(ReportOptions()).fill("notebook/notice.html", reason=reason)


def _templates(options: ReportOptions) -> Templates:
    return Templates(replace(options, layout="pad", templates=None))


def _framed(templates: Templates, body: str, plain: str) -> str:
    """Each output has its own fonts, cut to its characters, since any other may be cleared."""
    characters = "".join(sorted(set(unescape(body))))
    return templates.fill(
        "notebook/frame.html",
        body=Markup(body),
        plain=plain,
        own=f"cs{hashlib.sha256(characters.encode()).hexdigest()[:10]}-",
        font_url=lambda face, _screen: _cut_font(face, characters),
        paper="A4",
        screen=True,
    )


@lru_cache(maxsize=256)
def _cut_font(face: str, characters: str) -> str:
    from fontTools import subset
    from fontTools.ttLib import TTFont

    source = (data_folder("templates") / "fonts" / f"{face}.otf").read_bytes()
    font, saved = TTFont(io.BytesIO(source), recalcTimestamp=False), io.BytesIO()
    cutter = subset.Subsetter(subset.Options(notdef_outline=True))
    cutter.populate(text=characters)
    cutter.subset(font)
    font.flavor = "woff"
    font.save(saved)
    return data_url(Image("font/woff", saved.getvalue()))
