"""Gives a report in the format asked for, from the cache if it is there."""

from dataclasses import fields, replace

import msgspec

from calcsheet.errors import CalcError
from calcsheet.report.cache.keys import CachedFormat
from calcsheet.report.context import ReportContext
from calcsheet.report.options import ReportOptions
from calcsheet.report.own_templates import read_overrides
from calcsheet.trace.document import Trace, to_json

FORMATS = ("pdf", "html", "json")
# Any other field of ReportContext, also one that is added later, is part of a report's cache key.
_NO_EFFECT = ("cache", "workers", "progress", "warn")


def render(
    trace: Trace, format: str, options: ReportOptions, context: ReportContext | None = None
) -> bytes:
    """The bytes of a trace's report, in one of `FORMATS`."""
    if format not in FORMATS:
        raise CalcError(f"cannot write '{format}'. The formats are {', '.join(FORMATS)}.")
    context = context or ReportContext()
    if format == "json":
        return to_json(trace)
    return _cached("html" if format == "html" else "pdf", trace, options, context)


# Jinja, WeasyPrint and pikepdf are slow to import, and a check or a cached report needs none.
def to_html(
    trace: Trace, options: ReportOptions, screen: bool, context: ReportContext | None = None
) -> str:
    """Every part in one page, for a browser (`screen`) or as it is marked up for paper."""
    from calcsheet.report.html.pages import Pages

    context = context or ReportContext()
    pages = Pages(trace, options, context)
    for part in pages.parts:
        if part.kind == "attachment":
            from calcsheet.report.assembly.attachments import as_download

            part.detail.update(as_download(part.detail["file"], context))
    return pages.html(pages.parts, options, screen)


def _make(
    kind: CachedFormat, trace: Trace, options: ReportOptions, context: ReportContext
) -> bytes:
    if kind == "html":
        return to_html(trace, options, True, context).encode("utf-8")
    from calcsheet.report.assembly.binding import bind

    return bind(trace, options, context)


def _cached(
    kind: CachedFormat, trace: Trace, options: ReportOptions, context: ReportContext
) -> bytes:
    own = _own_templates(options, context)
    given = [getattr(context, each.name) for each in fields(context) if each.name not in _NO_EFFECT]
    # One sheet at a time, because a long schedule's whole trace is large.
    rest = msgspec.structs.replace(trace, sheets=())
    key = context.cache.key(kind, "report", options, own, given, rest, *trace.sheets)
    if entry := context.cache.get(key):
        report, warnings = msgspec.msgpack.decode(entry, type=tuple[bytes, list[str]])
    else:
        warnings = []
        report = _make(kind, trace, options, replace(context, warn=warnings.append))
        if key and own == _own_templates(options, context):  # unless one was edited meanwhile
            context.cache.put(key, msgspec.msgpack.encode((report, warnings)))
    for warning in warnings:
        context.warn(warning)
    return report


def _own_templates(options: ReportOptions, context: ReportContext) -> list[object]:
    folders = [options.templates, *(o.get("templates") for o in context.sheet_options.values())]
    return [read_overrides(folder) for folder in dict.fromkeys(folders) if folder]
