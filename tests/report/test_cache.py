"""A cached report is compared with one made with no cache."""

import os
import shutil
from dataclasses import replace

import msgspec
import pytest

from calcsheet.report import ReportContext, ReportOptions, render
from calcsheet.report.assembly import printing
from calcsheet.report.assembly.workers import Workers
from calcsheet.report.cache import surroundings
from calcsheet.report.cache.keys import Cache
from calcsheet.report.cache.store import Store
from calcsheet.report.manifest import Recipe
from calcsheet.resources import data_folder
from calcsheet.trace.changes import Changes
from calcsheet.trace.document import Project, Revision, Trace
from calcsheet.trace.package import Package
from calcsheet.trace.recording.images import read_image
from calcsheet.trace.steps import Link
from tests.support import pdfs
from tests.support.packages import beam, linked, outside_pdf, package

OPTIONS, ONE = ReportOptions(), Trace((beam("B1", 4),))
FONT = data_folder("templates") / "fonts" / "sans.otf"
changed = msgspec.structs.replace


@pytest.fixture
def cached(tmp_path):
    def build(trace=ONE, options=OPTIONS, extras=None, format="pdf"):
        cache = Cache(Store(tmp_path / "cache"))
        return render(trace, format, options, replace(extras or ReportContext(), cache=cache))

    return build


@pytest.fixture
def printed(monkeypatch):
    documents, to_pdf = [], printing.to_pdf
    monkeypatch.setattr(printing, "to_pdf", lambda html: documents.append(html) or to_pdf(html))
    return documents


def test_only_what_changed_is_printed_and_warnings_are_repeated(cached, printed):
    (trace, extras), said = package(outside_pdf()), []
    extras = replace(extras, warn=said.append)
    first = cached(trace, extras=extras)
    printed.clear()
    assert (cached(trace, extras=extras), printed) == (first, [])
    assert ["deck.pdf is not PDF/A" in warning for warning in said] == [True, True]
    edited = changed(trace, sheets=(beam("S1", 2.5, 45, "Slab"), *trace.sheets[1:]))
    second = cached(edited, extras=extras)
    assert len(printed) == 2  # the sheet and the summary
    assert first != second == render(edited, "pdf", OPTIONS, extras)


def test_each_change_to_a_sheet_is_seen(cached, tmp_path):
    from PIL import Image

    def with_logo(colour):
        Image.new("RGB", (4, 4), colour).save(tmp_path / "logo.png")
        return changed(ONE, project=Project(logo=read_image(tmp_path / "logo.png")))

    traces = [
        ONE,
        Trace((beam("B1", 6),)),
        changed(ONE, project=Project(status="Draft")),
        changed(ONE, revisions=(Revision("A"),)),
        changed(ONE, program="calcsheet 99"),
        changed(ONE, package=Package(())),  # its seal boxes go
        with_logo("red"),
        with_logo("blue"),
    ]
    options = [{"layout": "office"}, {"paper": "Letter"}, {"units": "us"}, {"decimal": "comma"}]
    extras = [
        ReportContext(sheet_options={"B1": {"layout": "textbook"}}),
        ReportContext(changes=Changes()),
        ReportContext(changes=Changes(marked={"B1": frozenset({4})})),
        ReportContext(embedded={"sources/a.yaml": b"1"}),
        ReportContext(embedded={"sources/a.yaml": b"2"}),
        ReportContext(recipe=Recipe("a.yaml")),
    ]
    cases = [(trace, OPTIONS, None) for trace in traces]
    cases += [(ONE, ReportOptions(**each), None) for each in options]
    cases += [(ONE, OPTIONS, each) for each in extras]
    found = [cached(*case) for case in cases]
    assert len(set(found)) == len(cases)
    for pdf, (trace, *rest) in zip(found, cases, strict=True):
        assert pdf == render(trace, "pdf", *rest)


@pytest.mark.parametrize("format", ["pdf", "html"])
def test_an_edited_template_is_seen(cached, tmp_path, format):
    (own := tmp_path / "own").mkdir()
    for colour in ("red", "tan"):
        (own / "firm.css").write_text(f"h1{{color:{colour}}}", encoding="utf-8")
        options = ReportOptions(templates=own)
        assert cached(options=options, format=format) == render(ONE, format, options)


def test_a_damaged_cache_gives_the_same_report(cached, printed, tmp_path):
    first = cached()
    for path in (tmp_path / "cache").rglob("*.calcsheet"):
        path.write_bytes(path.read_bytes()[:-9])
    assert (cached(), cached(), len(printed)) == (first, first, 2)


def test_each_change_to_the_program_or_the_system_is_seen(tmp_path, monkeypatch):
    def key():
        return Cache(Store(tmp_path)).key("pdf", "the same page")

    for name in ("code", "templates", "units", "fonts", "site"):
        (tmp_path / name).mkdir()
    rules, font = tmp_path / "fonts.conf", tmp_path / "fonts" / "a.otf"
    folders = f"<dir>{font.parent}</dir><cachedir>{tmp_path / 'font-cache'}</cachedir>"
    rules.write_text(f"<fontconfig>{folders}</fontconfig>", encoding="utf-8")
    monkeypatch.setenv("FONTCONFIG_FILE", str(rules))
    monkeypatch.setattr(surroundings, "_CODE", tmp_path / "code")
    monkeypatch.setattr(surroundings, "data_folder", lambda name: tmp_path / name)
    monkeypatch.syspath_prepend(tmp_path / "site")
    changes = [
        lambda: (tmp_path / "code" / "rows.py").write_bytes(b"a = 1"),
        lambda: (tmp_path / "code" / "rows.py").write_bytes(b"a = 2"),
        lambda: (tmp_path / "templates" / "sans.otf").write_bytes(b"a"),
        lambda: (tmp_path / "units" / "si.toml").write_bytes(b"a"),
        lambda: (tmp_path / "site" / "weasyprint-99.dist-info").mkdir(),
        lambda: (shutil.copy(FONT, font), os.utime(font.parent, (9, 9))),
        lambda: shutil.copy(FONT.with_name("math.otf"), font),
        lambda: rules.write_text(f"<fontconfig> {folders}</fontconfig>", encoding="utf-8"),
        lambda: monkeypatch.setenv("FC_LANG", "ja"),
        lambda: monkeypatch.setattr(surroundings, "_freetype_version", lambda: [99, 0, 0]),
    ]
    keys = [key()]
    for change in changes:
        assert key() == keys[-1]
        change()
        keys.append(key())
    assert len(set(keys) - {None}) == len(changes) + 1


def test_the_key_has_the_versions_that_weasyprint_loads():
    from weasyprint.text.ffi import pango

    assert pango.pango_version() in surroundings.text_engine()[0]


def test_nothing_is_kept_if_the_libraries_are_not_found(cached, printed, monkeypatch):
    def missing(name, version):
        raise OSError(name)

    monkeypatch.setattr(surroundings, "_library", missing)
    assert (cached() == cached(), len(printed)) == (True, 2)


def test_a_new_link_reaches_its_row_in_a_sheet_that_was_cached(cached):
    trace, extras = package()
    cached(trace, extras=extras)
    last = linked(beam("B1", 4), "w", Link("S1", "M"))
    pdf = cached(changed(trace, sheets=(*trace.sheets[:-1], last)), extras=extras)
    texts = pdfs.page_texts(pdf)
    row = next(page for page, text in enumerate(texts, 1) if "Moment" in text)
    assert "S1: Slab" not in texts[row - 1]  # so a link to the top of the sheet would not do
    assert [target for words, _, target in pdfs.links(pdf) if "S1, M" in words] == [row]


@pytest.mark.parametrize("more_inputs", [45, 120], ids=["right", "wrong"])
def test_a_guess_at_the_page_numbers_changes_nothing(cached, printed, more_inputs):
    trace, extras = package()
    cached(trace, extras=extras)
    edited = changed(trace, sheets=(*trace.sheets[:-1], beam("B1", 9)))
    edited = changed(edited, sheets=(beam("S1", 2, more_inputs, "Slab"), *edited.sheets[1:]))
    workers = Workers()
    workers.started = 1  # it guesses only if it has help; all is still printed here
    printed.clear()
    pdf = cached(edited, extras=replace(extras, workers=workers))
    assert sum("Revision history" in html for html in printed) == (1 if more_inputs == 45 else 2)
    assert pdf == render(edited, "pdf", OPTIONS, extras)
