"""The report, the chart and the CSV of a study."""

import csv
import io
import re
from pathlib import Path

import pytest

from calcsheet.report.html.drawings import place_labels
from calcsheet.report.html.equations import Equations
from calcsheet.sizing.plotting import chart
from calcsheet.sizing.search import search
from calcsheet.sizing.subject import load_subject
from calcsheet.trace import drawing
from calcsheet.trace.document import SheetTrace
from tests.support import pdfs
from tests.support.commands import calcsheet
from tests.support.figures import assert_labels_apart


def drawn(size, *vary):
    Path("job.yaml").write_text(size.joist, encoding="utf-8")
    return chart(search(load_subject(Path("job.yaml")), vary))[0]


def test_a_study_gives_no_verdict_and_goes_into_a_project(size):
    Path("out").mkdir()
    Path("out/job.pdf").write_bytes(b"the job's own report")
    size("L = 3 .. 5 m step 0.5", "h = 40, 200, 250 mm", flags=("-o", "out", "--units", "us"))
    assert Path("out/job.pdf").read_bytes() == b"the job's own report"
    study = Path("out/job.sizing.pdf").read_bytes()
    text = " ".join(" ".join(pdfs.page_texts(study)).split())
    assert "PASS" not in text + re.sub(
        r"base64,[^\"')]*", "", Path("out/job.sizing.html").read_text("utf-8")
    )
    # (2 + 0.075) * 4² / 8 / (75 * 200² / 6) = 8.3 MPa, against 7.5 MPa; and 75 mm is 2.953 in.
    for words in ("Example house", "1.11 a FAIL", "(a) Bending stress", "b 2.953 in", "5 refused"):
        assert words in text
    assert "= b * h * 5 kN/m3" in text
    assert "STUDY This sheet compares candidates and gives no verdict." in text
    assert "NO CHECKS" not in text
    Path("shows.yaml").write_text("steps:\n  - image: out/job.sizing.svg\n", encoding="utf-8")
    Path("project.yaml").write_text(
        "sheets: [shows.yaml, attach: out/job.sizing.pdf]\n", encoding="utf-8"
    )
    built = calcsheet("build", "project.yaml", "-o", "pack", "--format", "pdf")
    assert built.stderr == ""
    (package,) = Path("pack").iterdir()
    assert pdfs.pdfa_faults(package.read_bytes()) == []
    assert " ".join(pdfs.page_texts(package.read_bytes())).count("Limit, 1.0") == 2


def test_users_text_stays_text(size):
    job = "inputs: {mark: A, x: 1 m}\nsteps:\n  - {check: x <= 2 m, id: reach}\n"
    size("x = 1, 3 m", "mark = =1+1, <b>", job=job, flags=("-o", "."))
    rows = list(csv.reader(io.StringIO(Path("job.sizing.csv").read_text("utf-8-sig"))))
    assert rows[0][:4] == ["x [m]", "mark", "verdict", "utilisation"]
    assert rows[2] == ["3", "'=1+1", "FAIL", "1.5", "reach", "reach", "", "1.5"]
    assert "mark = &lt;b&gt;" in Path("job.sizing.svg").read_text("utf-8")


def test_bad_input_writes_nothing(size):
    size("h = 1 kN", flags=("-o", "out"), status=2)
    size("h = 200 mm", flags=("-o", "study.pdf"), status=2)
    assert [path.name for path in Path().iterdir()] == ["job.yaml"]


def test_passes_lie_below_the_limit_and_to_scale(size):
    shapes = drawn(size, "L = 2, 4, 5 m").shapes
    paths = [shape for shape in shapes if isinstance(shape, drawing.Polyline)]
    zero = paths[0].points[-1][1]
    limit = next(path for path in paths if path.style == "dashed").points[0][1]
    dots = [it.centre[1] for it in shapes if isinstance(it, drawing.Circle) and it.centre[1] < zero]
    at_four_metres = (2000 + 375 * 0.225) * 2 / (0.075 * 0.225**2 / 6) / 7.5e6
    expected = [at_four_metres / 4, at_four_metres]  # and 5 m fails, so it is a cross
    assert [(zero - y) / (zero - limit) for y in dots] == pytest.approx(expected, abs=1e-3)


@pytest.mark.parametrize(
    "vary",
    [
        ["h = 200 mm"],
        ["h = 10, 20 mm"],
        ["L = 50, 500 m"],
        ["L = 1 .. 9 m step 2", "w = 2 .. 2.02 kN/m step 0.001"],
        ["h = 200.0001 .. 200.001 mm step 0.0003", "L = 1, 2, 30 m"],
    ],
)
def test_labels_never_overlap(size, vary):
    picture = place_labels(drawn(size, *vary), Equations(SheetTrace("", "", ()), "", False, False))
    assert_labels_apart(picture)
    assert picture.frame.right - picture.frame.left < 130
