"""How a root, a question and a requirement are printed, read back by the independent reader."""

import random
import re

import pytest

from calcsheet import CalcError, Sheet, log10, minimum, sqrt
from calcsheet.report import ReportOptions
from calcsheet.report.rendering import to_html
from calcsheet.resources import layout_names
from calcsheet.trace.conversion import in_units
from tests.report.test_true_lines import assert_true, page
from tests.support.reader import UntrueError, assert_lines_true, printed_lines
from tests.support.reader_formulas import RandomSheet


@pytest.fixture(scope="module")
def solved():
    s = Sheet("Roots")
    b, d, A = s.input("b", "300 mm"), s.input("d", "450 mm"), s.input("A", "9000 mm2")
    s.solve("x", lambda x: b * x**2 / 2 == A * (d - x), 0, d, "mm", "Neutral axis")
    s.solve("y", lambda y: y**2 + b * y - A == 0, 0, d / 2)
    s.solve("z", lambda z: z**3 + 2 * z + 5 == 0, -4, 0)
    Re = s.input("Re", 1e5)
    s.solve("f", lambda f: 1 / sqrt(f) == -2 * log10(1e-4 / 3.7 + 2.51 / (Re * sqrt(f))), 0, 0.1)
    s.solve("w", lambda w: minimum(w, d) * b == "0.0123456 m2", "1 mm", "1 m")
    return s.trace()


@pytest.mark.parametrize("layout", layout_names())
@pytest.mark.parametrize(("units", "decimal"), [(None, None), ("us", "comma")])
def test_every_line_of_a_solution_is_true(solved, layout, units, decimal):
    assert_true(in_units(solved, units), layout, decimal)
    assert assert_lines_true(to_html(solved, ReportOptions(layout), screen=False)) >= 10


def test_a_solution_shows_its_equation_root_bounds_and_sides(solved):
    lines = [" ".join(line.split()) for line in printed_lines(page(solved))]
    assert lines[0].startswith("Solve: ")
    assert lines[1] == "x = 137.0 mm"  # −30 + √27900 = 137.03
    assert lines[2] == "Bounds: 0 mm ≤ x = 137.0 mm ≤ d = 450 mm"
    assert [line.partition(":")[0] for line in lines[3:5]] == ["Left side", "Right side"]
    assert lines[6] == "That is: y↑{2} + b y = A"


@pytest.mark.parametrize(
    ("printed", "tampered", "complaint"),
    [
        ("<b>137.0 mm", "<b>138.0 mm", "another value"),
        ("Bounds: 0 mm", "Bounds: 140 mm", "is false"),
        ("Bounds: 0 mm ≤", "Bounds: 140 mm ≥", "not within its bounds"),
        ("Solve: ", "Solve: 1 m³ + ", "not the equation's"),
        ("That is: ", "That is: −", "not the equation's"),
        ("Right side: ", "Left side: ", "lacks"),
        ("Right side: 0.0123456", "Right side: 0.0123457", "not equal|gives"),
    ],
)
def test_the_reader_catches_a_false_solution(solved, printed, tampered, complaint):
    html = page(solved)
    assert printed in html
    with pytest.raises(UntrueError, match=complaint):
        assert_lines_true(html.replace(printed, tampered, 1))


def test_random_equations():
    count = 0
    for seed in range(40):
        maker, pick = RandomSheet(seed, steps=0), random.Random(seed)
        try:
            a, b = abs(maker.formula((1, 1), 1)), abs(maker.formula((1, 1), 1))
            zero = pick.random() < 0.5
            maker.sheet.solve(
                "x",
                lambda x, a=a, b=b, zero=zero: a * x**3 - b == 0 if zero else a * x**3 == b,
                0,
                1e6,
            )
        except CalcError:
            continue
        count += 1
        assert_true(in_units(maker.sheet.trace(), pick.choice([None, "us"])))
    assert count > 20


def test_a_question_and_a_requirement_keep_the_digits_that_decide_them():
    s = Sheet("Limits")
    k = s.input("k", 0.33332)
    s.decide(k >= 1 / 3)
    s.check("k", k >= 1 / 3 * s.input("n", 1))
    lines = printed_lines(page(s.trace()))
    # At four figures both would read as 0.33332 ≥ 0.3333, which is true.
    assert lines[0] == "Is k ≥ 0.33333 ?"
    assert re.fullmatch(r"Required: k ≥ 0\.33333+ n", lines[2])
    assert_true(s.trace())
