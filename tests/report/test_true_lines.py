"""Every printed line is true: an independent reader redoes each one from the markup."""

import os
import re
from pathlib import Path

import pytest

from calcsheet import Sheet, between, ceil, maximum, sqrt
from calcsheet.api.loading import calculate
from calcsheet.report import ReportOptions, render
from calcsheet.report.content.anchors import sheet_anchor
from calcsheet.report.html.equations import Equations
from calcsheet.report.rendering import to_html
from calcsheet.resources import layout_names
from calcsheet.trace import steps
from calcsheet.trace.conversion import in_units
from calcsheet.trace.document import Trace
from calcsheet.trace.nodes import Num, Op
from tests.support.awkward import awkward_sheet
from tests.support.reader import UntrueError, assert_lines_true
from tests.support.reader_formulas import RandomSheet
from tests.support.reader_markup import parse_html

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = sorted(path for kind in ("yaml", "py") for path in ROOT.glob(f"examples/*.{kind}"))
EXAMPLES.append(ROOT / "examples" / "office-floor")
# Set CALCSHEET_RANDOM_SHEETS to some thousands after changing the rounding or the typesetter.
SEEDS = range(int(os.environ.get("CALCSHEET_RANDOM_SHEETS", "60")))


def page(trace, layout="pad", decimal=None):
    return render(trace, "html", ReportOptions(layout, decimal=decimal)).decode()


def exact_values(trace):
    return {
        Equations(sheet, sheet_anchor(sheet.id), True, False).anchor(name): (
            value.number,
            value.unit.label,
        )
        for sheet in trace.sheets
        for name, value in sheet.values.items()
    }


def lines_due(trace):
    """At least this many lines hold arithmetic, counted from the trace and not from the page."""
    due = 0
    for step in (step for sheet in trace.sheets for step in sheet.steps):
        if isinstance(step, steps.Calc) and isinstance(step.expr, Op):
            due += not (step.expr.op == "neg" and isinstance(step.expr.args[0], Num))
        elif isinstance(step, steps.Check):
            due += 2  # its own line, and its row of the summary
        elif isinstance(step, steps.Decision):
            due += len(step.comparisons)
        elif isinstance(step, steps.LoadTable):
            due += 1
        elif isinstance(step, steps.Solve):
            due += 2  # its bounds, and the agreement of its sides
    return due


def assert_true(trace, layout="pad", decimal=None):
    html = page(trace, layout, decimal)
    verified = assert_lines_true(html, exact_values(trace))
    if decimal:
        root = parse_html(html)
        figures = [cell for table in root.find("checks") for cell in table.find("figures")]
        figures += [e for e in root.descendants() if e.tag == "text"]
        figures += root.find("data") if trace.sheets[0].method else []
        for element in (*root.find("m"), *figures, *root.find("ending"), *root.find("out")):
            assert not re.search(r"\d\.\d", element.text), element.text
    assert verified >= lines_due(trace)
    return verified


@pytest.mark.parametrize(
    ("layout", "units", "decimal"),
    [("pad", None, None), ("textbook", "si", "comma"), ("office", "us", None)],
)
@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.name)
def test_every_line_of_every_example(path, layout, units, decimal, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)  # a script may write its own report
    assert assert_true(in_units(Trace(calculate(path).trace.sheets), units), layout, decimal) > 0


@pytest.mark.parametrize(
    ("layout", "units", "decimal"),
    [("pad", None, None), ("textbook", "si", "comma"), ("office", "us", None)],
)
def test_inputs_that_are_formulas(layout, units, decimal, tmp_path):
    (tmp_path / "slab.yaml").write_bytes((ROOT / "examples" / "composite-slab.yaml").read_bytes())
    inputs = [
        "h: L / 23",
        "g_1: (h - h_a/2) * gamma_wet",
        "A_s: 0.2 % * h",
        "spans: ceil(8 [m] / L)",
    ]
    job = tmp_path / "job.yaml"
    job.write_text("\n  ".join(["method: slab.yaml\ninputs:", *inputs]), encoding="utf-8")
    (sheet,) = calculate(job).trace.sheets
    worked = {step.name for step in sheet.steps if isinstance(step, steps.Calc)}
    assert {"h", "g_1", "A_s", "spans"} <= worked
    assert assert_true(in_units(Trace((sheet,)), units), layout, decimal) > 0


def test_there_are_examples():
    assert ROOT / "examples" / "composite-slab.yaml" in EXAMPLES


@pytest.mark.parametrize("layout", layout_names())
def test_every_kind_of_step_on_screen_and_on_paper(layout, tmp_path):
    trace = awkward_sheet(tmp_path).trace()
    assert_true(trace, layout)
    on_paper = to_html(trace, ReportOptions(layout), screen=False)
    assert assert_lines_true(on_paper) >= lines_due(trace)


def test_random_formulas():
    verified = 0
    for seed in SEEDS:
        try:
            units = "us" if seed % 3 == 0 else None
            trace = in_units(RandomSheet(seed).sheet.trace(), units)
            verified += assert_true(trace, decimal="comma" if seed % 4 == 1 else None)
        except AssertionError as error:
            pytest.fail(f"seed {seed}: {error}")
    assert verified > 10 * len(SEEDS)


@pytest.fixture(scope="module")
def beam():
    s = Sheet("Beam")
    L = s.input("L", "2.8 m")
    f = s.input("f", "25 MPa")
    g = s.loads("g", {"Slab": "25 kN/m3" * s.input("h", "120 mm"), "Floor": "1.2 kN/m2"}, "kN/m2")
    q = s.input("q", "5 kN/m2")
    M = s.calc("M", 1.5 * (g + q) * L**2 / 8, "kNm/m")
    s.calc("d", ceil(maximum(L / 26, "100 mm"), "25 mm"), "mm")
    s.calc("E", 5000 * sqrt(f), "MPa", empirical={f: "MPa"})
    s.decide(L <= "3 m")
    s.check("bending", M <= "20 kNm/m")
    s.check("span", between("1 m", L, "2 m"))
    return s.trace()


def test_the_reader_counts_what_it_verifies(beam):
    # A load and the total, three formulas, a decision, two checks and their two summary rows.
    assert assert_true(beam) == 10


@pytest.mark.parametrize(
    ("printed", "tampered", "complaint"),
    [
        ("<b>13.52 kNm/m", "<b>13.53 kNm/m", "gives 13.524"),
        ("<b>13.52 kNm/m", "<b>13.52 kNm", "dimensions"),
        ("<b>13.52 kNm/m", "<b>13.52 Nm/m", "gives 13524"),
        ("(4.2 kN/m² + 5 kN/m²)", "4.2 kN/m² + 5 kN/m²", "dimensions"),
        ("4.2 kN/m² + 5 kN/m²", "4.3 kN/m² + 4.9 kN/m²", "not the value of g"),
        ("(2.8 m)<sup>", "2.8 m<sup>", "needs brackets"),
        ("(2.8 m)<sup>2", "(2.8 m)<sup>3", "2 becomes 3"),
        ("</a> + <a", "</a> − <a", "in symbols"),
        ("max(107.7 mm", "max(109.7 mm", "gives 107.69"),
        ("ceil(107.7 mm", "floor(107.7 mm", "does not follow"),
        ('"rt">25</span>) MPa', '"rt">25</span>) kPa', "gives 25"),
        ("taken in MPa", "taken in psi", "not the value of f"),
        (">1.2 kN/m²</td>", ">1.3 kN/m²</td>", "gives 4.3"),
        ("kNm/m ≤ 20", "kNm/m &gt; 20", "is false"),
        ("PASS</b> 0.68", "PASS</b> 0.67", "utilisation is 0.676"),
        ('"fail">FAIL</b> 1.40', '"pass">PASS</b> 1.40', "verdict does not follow"),
        ("<b>Yes.", "<b>No.", "answer does not follow"),
        (">outside<", ">within<", "summary's relation"),
        # What the reader cannot read is a failure too, never a line passed over.
        ("<b>13.52 kNm/m</b>", "<i>13.52 kNm/m</i>", "unknown markup"),
        ("<b>13.52 kNm/m", "<b>13.52 kNm/m @", "cannot read"),
        ("<b>13.52 kNm/m", "<b>13.52 xyz", "unknown unit"),
        ("= <b>13.52 kNm/m</b>", "", "no result"),
        ("max", "most", "unknown function"),
        ('class="m"', 'class="x"', "maths outside a line"),
        ("<b>Yes.</b>", "", "no answer"),
    ],
)
def test_the_reader_catches_tampering(beam, printed, tampered, complaint):
    html = page(beam)
    assert printed in html
    with pytest.raises(UntrueError, match=complaint):
        assert_lines_true(html.replace(printed, tampered), exact_values(beam))


@pytest.mark.parametrize(
    "line",
    [
        "8 / 2 × 2 = 8",
        "8 / 2 / 2 = 2",
        "2 − −3 = 5",
        "6 m / 2 m = 3",
        "−3<sup>2</sup> = 9",
        '2 <span class="f"><span>1</span><span>2</span></span> = 1',
        "1000 mm − 1000 mm = 0.3 mm",
        "0.3 × 2 = 1",
        '1 m + 2</div><div class="m" style="padding-left:1em">m = 3 m',
    ],
)
def test_the_reader_refuses_a_false_or_ambiguous_line(line):
    with pytest.raises(UntrueError):
        assert_lines_true(f'<div class="eq"><div class="m">{line}</div></div>')


@pytest.mark.parametrize(
    "line",
    [
        "max(1,5 kN; 2,25 kN) × 2 = 4,5 kN",
        "100 psf × (3 ft)<sup>2</sup> = 0.9 kip",
        "10×10⁻⁶ /K × (30 °C − (−10 °C)) × 10 m = 4 mm",
        "212 °F = 100 °C",
        "36 in ≤ 3 ft",
    ],
)
def test_the_reader_knows_commas_and_other_units(line):
    assert assert_lines_true(f'<div class="eq"><div class="m">{line}</div></div>') == 1


def test_the_reader_shares_no_code_with_calcsheet():
    for part in ("", "_markup", "_syntax", "_units", "_arithmetic", "_verdicts", "_solutions"):
        source = (ROOT / "tests" / "support" / f"reader{part}.py").read_text(encoding="utf-8")
        assert not re.search(r"^\s*(from|import) calcsheet", source, re.MULTILINE)
