import pytest

from calcsheet import Sheet
from calcsheet.report import render
from calcsheet.trace.conversion import in_units
from calcsheet.trace.replay import replay
from tests.support import pdfs
from tests.support.awkward import TITLE, awkward_sheet
from tests.support.commands import calcsheet
from tests.support.methods import ROOT
from tests.support.reader import printed_lines

EXAMPLE = ROOT / "examples" / "composite-slab.yaml"


def html(sheet):
    return render(sheet.trace(), "html", sheet.options).decode()


@pytest.mark.parametrize(
    ("layout", "margins", "marks"),
    [
        ("textbook", (22, 18), ["(1)", "⇒ OK 0.87", "⇒ NOT OK 1.0004"]),
        ("office", (18, 12), ["1.1 LONG LINES", "HENCE SAFE 0.87", "HENCE NOT SAFE 1.0004"]),
    ],
)
def test_a_layout_on_paper(layout, margins, marks, tmp_path):
    sheet = awkward_sheet(tmp_path, layout=layout)
    pdf = render(sheet.trace(), "pdf", sheet.options)
    assert pdfs.pdfa_faults(pdf) == []
    assert all(TITLE in page for page in pdfs.page_texts(pdf))
    assert (1, f"1 {TITLE}") in pdfs.bookmarks(pdf)
    text = " ".join("".join(pdfs.page_texts(pdf)).split())
    assert [mark for mark in marks if mark not in text] == []
    left, right = margins[0] * pdfs.MM - 1, (210 - margins[1]) * pdfs.MM + 1
    assert all(left < w.left < w.right < right for page in pdfs.page_words(pdf) for w in page)


def test_capitals_leave_symbols_and_units_alone():
    sheet = Sheet("Beam", layout="office")
    sheet.heading("Design of a 250 mm slab for M_Ed in kNm, axis x")
    assert ">1 DESIGN OF A 250 mm SLAB FOR M_Ed IN kNm, AXIS x<" in html(sheet)


def test_us_units():
    s = Sheet("Beam", units="us")
    # 1 in = 25.4 mm, 1 ft = 304.8 mm, and 1 kip = 4.4482216152605 kN by definition.
    P, L = s.input("P", "44.482216152605 kN"), s.input("L", "3.048 m")
    s.calc("M", P * L / 4, "kNm")
    assert printed_lines(html(s)) == ["M = {P L¦4} = {10 kip × 10 ft¦4} = 25 kip·ft"]


def test_small_stresses_are_in_psi_and_a_check_keeps_one_unit():
    s = Sheet("Stresses")
    s.check("stress", s.input("f_c", "30 MPa") <= s.input("f_y", "500 MPa"))
    (sheet,) = in_units(s.trace(), "us").sheets
    assert [value.unit.label for value in sheet.values.values()] == ["psi", "ksi"]
    assert [side.value.unit.label for side in sheet.checks[0].comparison.sides] == ["ksi", "ksi"]


@pytest.mark.parametrize("system", ["si", "us"])
def test_other_units_change_no_size_and_no_verdict(system, tmp_path):
    trace = awkward_sheet(tmp_path).trace()
    (before,), (after,) = trace.sheets, in_units(trace, system).sheets
    assert replay(after) == []
    assert after.values != before.values
    for name, value in before.values.items():
        assert after.values[name].si == pytest.approx(value.si, rel=1e-12)
    verdicts = [[(c.passed, c.utilisation) for c in sheet.checks] for sheet in (before, after)]
    assert verdicts[0] == verdicts[1]


@pytest.fixture
def build(tmp_path):
    def with_templates(files, *arguments, status=0):
        for name, content in files.items():
            path = tmp_path / "ours" / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        job = tmp_path / "job.yaml"
        job.write_bytes(EXAMPLE.read_bytes() + b"templates: ours\n")
        result = calcsheet(
            "build", job, "-o", tmp_path / "out", "--format", "html", *arguments, status=status
        )
        assert (tmp_path / "out").exists() == (status == 0)
        return result.stderr if status else (tmp_path / "out/job.html").read_text(encoding="utf-8")

    return with_templates


def test_a_firm_adds_css_and_replaces_a_template(build):
    page = build({"firm.css": "\ufeffh1{color:darkred}\r\n", "summary.html": "<p>Ours</p>"})
    assert page.index("h1{color:darkred}") > page.index("h1{font-size")
    assert "<p>Ours</p>" in page
    assert "All 16 checks pass" not in page


def test_a_firm_adds_a_layout(build):
    files = {
        "layouts/ours/layout.toml": (ROOT / "templates/layouts/pad/layout.toml").read_bytes(),
        "layouts/ours/page.html": '{% extends "layouts/pad/page.html" %}'
        "{% block summary %}For {{ project.client }}{% endblock %}",
    }
    assert "For Example client" in build(files, "--layout", "ours")


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({"summary.html": "\n{% if %}"}, "summary.html:2: this template cannot be used"),
        ({"summary.html": "\n\n{{ shet.checks }}"}, "summary.html:3: this template cannot be used"),
        ({"summary.html": "{{ sheet.__class__.__mro__ }}"}, "is unsafe"),
        ({"summary.html": "{% include '../job.yaml' %}"}, "there is no template '../job.yaml'"),
        ({"title_block.html": ""}, "Did you mean 'title-block.html'?"),
        ({"maths.toml": ""}, "cannot be replaced"),
        ({"firm.css": "h1{}".encode("utf-16")}, "is not UTF-8"),
        ({"layouts/pad/layout.toml": "margin_left = 'wide'"}, "margin_left"),
        ({}, "there is no folder 'ours'"),
    ],
)
def test_a_bad_template_is_named(build, files, message):
    assert message in build(files, status=2)
