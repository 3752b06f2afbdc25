"""What the working looks like. Expected lines are written from the rules of notation.

Stacked, raised and overlined parts are in braces: {top¦bottom}, x↑{2}, √{x}.
"""

import pytest

import calcsheet as cs
from calcsheet import CalcError, Sheet
from calcsheet.report import ReportOptions, render
from tests.support.reader import assert_lines_true, printed_lines
from tests.support.reader_markup import parse_html, seen


def page(sheet):
    html = render(sheet.trace(), "html", ReportOptions()).decode()
    assert assert_lines_true(html) > 0
    return html


def lines(sheet):
    return [line.replace("\n", " ") for line in printed_lines(page(sheet))]


def words(sheet):
    return " ".join(parse_html(page(sheet)).text.split())


def working(formula, unit=None, **inputs):
    s = Sheet("Working")
    s.calc("y", formula(*(s.input(name, value) for name, value in inputs.items())), unit)
    return lines(s)[-1].removeprefix("y = ")


@pytest.mark.parametrize(
    ("formula", "line"),
    [
        (lambda a, b, c: a * (b + c), "a (b + c) = 4 × (3 + 2) = 20"),
        (lambda a, b, c: a * b + c, "a b + c = 4 × 3 + 2 = 14"),
        (lambda a, b, c: a - (b - c), "a − (b − c) = 4 − (3 − 2) = 3"),
        (lambda a, b, c: a - (b + c), "a − (b + c) = 4 − (3 + 2) = −1"),
        (lambda a, b, c: a - b - c, "a − b − c = 4 − 3 − 2 = −1"),
        (lambda a, b, c: -(a + b), "−(a + b) = −(4 + 3) = −7"),
        (lambda a, b, c: a * -b, "a (−b) = 4 × (−3) = −12"),
        (lambda a, b, c: a + -b, "a + (−b) = 4 + (−3) = 1"),
        (lambda a, b, c: -(a**c), "−a↑{c} = −4↑{2} = −16"),
        (lambda a, b, c: (-a) ** c, "(−a)↑{c} = (−4)↑{2} = 16"),
        (lambda a, b, c: (a**b) ** c, "(a↑{b})↑{c} = (4↑{3})↑{2} = 4096"),
        (lambda a, b, c: a ** (b**c), "a↑{b↑{c}} = 4↑{3↑{2}} = 262144"),
        (lambda a, b, c: (a * b) ** c, "(a b)↑{c} = (4 × 3)↑{2} = 144"),
        (lambda a, b, c: (a / c) ** b, "({a¦c})↑{b} = ({4¦2})↑{3} = 8"),
        (lambda a, b, c: a ** (b / (c * b)), "a↑{b/(c b)} = 4↑{3/(2×3)} = 2"),
        (lambda a, b, c: a ** (b / c * c), "a↑{(b/c) c} = 4↑{(3/2)×2} = 64"),
        (lambda a, b, c: (a + c) / (b - c), "{a + c¦b − c} = {4 + 2¦3 − 2} = 6"),
        (lambda a, b, c: a / c / c, "{a / c¦c} = {4 / 2¦2} = 1"),
        (lambda a, b, c: a / (c / c), "{a¦c / c} = {4¦2 / 2} = 4"),
        (lambda a, b, c: 2 * (a / c), "2 × {a¦c} = 2 × {4¦2} = 4"),
        (lambda a, b, c: a * 2, "a × 2 = 4 × 2 = 8"),
        (lambda a, b, c: cs.sqrt(a) * b, "√{a} b = √{4} × 3 = 6"),
        (lambda a, b, c: cs.sqrt(a) ** b, "(√{a})↑{b} = (√{4})↑{3} = 8"),
        (lambda a, b, c: b * cs.root(a * c, 3), "b × ∛{3}√{a c} = 3 × ∛{3}√{4 × 2} = 6"),
        (lambda a, b, c: abs(c - a), "abs(c − a) = abs(2 − 4) = 2"),
        (lambda a, b, c: cs.ln(a) ** c, "(ln(a))↑{c} = (ln(4))↑{2} = 1.922"),
        (lambda a, b, c: 2.3 * (cs.quantity(5.2) + 3.1), "2.3 × (5.2 + 3.1) = 19.09"),
        (lambda a, b, c: cs.quantity(1) / 2 * (cs.quantity(5) + 5), "{1¦2} × (5 + 5) = 5"),
    ],
)
def test_precedence_and_brackets(formula, line):
    assert working(formula, a=4, b=3, c=2) == line


def test_a_negative_value_is_bracketed():
    assert working(lambda x: x**2, x=-3) == "x↑{2} = (−3)↑{2} = 9"
    assert working(lambda x: 2 - x, x=-3) == "2 − x = 2 − (−3) = 5"


def test_a_power_covers_the_unit():
    assert working(lambda d: d**2, d="200 mm") == "d↑{2} = (200 mm)↑{2} = 40000 mm²"


def test_a_small_difference_gets_the_digits_that_it_needs():
    line = working(lambda a, b: a - b, a="1000.4 mm", b="1000.1 mm")
    assert line == "a − b = 1000.4 mm − 1000.1 mm = 0.3 mm"
    s = Sheet("Results, unlike inputs, are rounded")
    a, b = (s.calc(n, cs.quantity(v) / 2) for n, v in (("a", "2000.8 mm"), ("b", "2000.2 mm")))
    s.calc("y", a - b, "mm")
    assert lines(s)[-1] == f"y = {line}"


def test_a_value_just_over_a_whole_number_shows_why_it_rounds_up():
    line = working(lambda a, b: cs.ceil(a / b), a="2100.003 mm", b="300 mm")
    assert line.endswith("= ceil(7.00001) = 8")


def test_a_long_constant_has_the_same_digits_in_the_formula_as_in_the_numbers():
    line = working(lambda a: a - 1000 / 3, a=333.4)
    assert line == "a − 333.33333 = 333.4 − 333.33333 = 0.06667"


def test_a_name_is_defined_once():
    s = Sheet("Twice")
    s.calc("y", s.input("a", 2) * 3)
    with pytest.raises(CalcError, match="already defined"):
        s.input("a", 5)
    assert lines(s) == ["y = a × 3 = 2 × 3 = 6"]


def test_a_minimum_shows_both_values_and_which_governs():
    s = Sheet("Least")
    s.calc("F", cs.minimum(s.input("a", "5 kN"), s.input("b", "4000 N")), "kN")
    assert lines(s) == ["F = min(a, b) = min(5 kN, 4000 N) = 4 kN"]
    assert "The smaller, 4000 N, governs." in words(s)


def test_a_decision_shows_the_condition_and_the_branch():
    s = Sheet("Branch")
    s.decide(s.input("L", "4 m") <= "3 m", yes="Short.", no="Long.")
    assert lines(s) == ["Is L ≤ 3 m ?", "L = 4 m > 3 m"]
    assert "No. Long." in words(s)
    assert "Short." not in words(s)


@pytest.mark.parametrize(
    ("value", "result"),
    [("0.0002", "0.0001"), ("0.007", "0.0035"), ("302641333.34 mm4", "151.3×10⁶ mm⁴")],
)
def test_significant_figures(value, result):
    assert working(lambda a: a / 2, a=value).endswith(f" = {result}")


@pytest.mark.parametrize(
    ("demand", "line", "verdict"),
    [
        ("200.08 kN", "= 100.04 kN > 100 kN", "FAIL 1.0004"),
        ("199.992 kN", "= 99.996 kN ≤ 100 kN", "PASS 0.99996"),
        ("200 kN", "= 100 kN ≤ 100 kN", "PASS 1.00"),
        ("0.0000628 kN", "= 31.4×10⁻⁶ kN ≤ 100 kN", "PASS 314×10⁻⁹"),
    ],
)
def test_a_utilisation_has_digits_enough_to_show_the_verdict(demand, line, verdict):
    s = Sheet("Close")
    s.check("force", s.input("F", demand) / 2 <= "100 kN")
    assert lines(s)[-1].endswith(line)
    assert verdict in [
        mark.parent.text.strip() for mark in parse_html(page(s)).find(verdict[:4].lower())
    ]


def test_limits_that_have_crossed_over_do_not_seem_to_hold_the_value():
    s = Sheet("No room between the limits")
    s.check("spacing", cs.between("300 mm", s.input("s", "250 mm"), "200 mm"))
    assert "300 to 200" in words(s)


@pytest.mark.parametrize(
    ("name", "symbol", "printed"),
    [
        ("V_Rd_c", "", "V_Rd,c"),
        ("psi_2", "", "ψ_2"),
        ("Delta_T", "", "ΔT"),
        ("metal", "", "metal"),
        ("f_c", "f'_c", "f′_c"),
    ],
)
def test_symbols(name, symbol, printed):
    s = Sheet("Symbols")
    s.calc("y", s.input(name, "4000 psi", symbol=symbol) / 2)
    assert lines(s) == [f"y = {{{printed}¦2}} = {{4000 psi¦2}} = 2000 psi"]


def test_words_are_not_run_together():
    assert working(lambda a, b: a * b, span=2, load=3) == "span × load = 2 × 3 = 6"


def test_an_empirical_formula_says_what_units_it_takes():
    s = Sheet("Empirical")
    f = s.input("f", "30000 kPa")
    s.calc("y", 0.3 * f ** (2 / 3), "MPa", empirical={f: "MPa"})
    assert lines(s) == ["y = 0.3 f↑{2/3} = (0.3 × 30↑{2/3}) MPa = 2.896 MPa"]
    assert "f taken in MPa, result in MPa." in words(s)


def test_temperatures():
    line = working(lambda k, a, b: k * (a - b) * "10 m", "mm", k="1e-5 1/K", a="30 °C", b="-10 °C")
    assert line.endswith("= 10×10⁻⁶ /K × (30 °C − (−10 °C)) × 10 m = 4 mm")


@pytest.mark.parametrize(
    "formula", [cs.total, lambda w: cs.total(w[:12]) / cs.total(w[12:])], ids=["sum", "fraction"]
)
def test_a_long_line_breaks_at_signs_inside_the_margins(formula):
    s = Sheet("Long")
    expr = formula([s.input(f"w_{i}", f"{i}.25 kN/m") for i in range(1, 26)])
    s.calc("y", expr)
    (line,) = printed_lines(page(s))
    rows = line.split("\n")[1:]
    assert len(rows) > 3
    assert all(row[:2] in ("= ", "+ ", "/ ") for row in rows)
    assert all(f"w_{i}" in line and f"{i}.25 kN/m" in line for i in range(1, 26))
    assert all(
        seen(row) and "font-size" not in (row.attributes.get("style") or "")
        for row in parse_html(page(s)).find("m")
    ), "a row had to shrink to fit"


def test_nested_limits_say_what_each_chooses_between():
    s = Sheet("Held")
    s.calc("k", cs.minimum(cs.maximum(s.input("a", 0.5), 1), 2))
    assert "Of 0.5 and 1, the larger governs. Of 1 and 2, the smaller governs." in words(s)


def test_a_stage_that_reads_like_the_next_is_printed_once():
    assert working(lambda a: -a, a="3 mm") == "−a = −3 mm"
    assert working(lambda a: -a, a="-3 mm") == "−a = −(−3 mm) = 3 mm"
    assert working(lambda a, b: cs.minimum(-a, b), a=3, b=4) == "min(−a, b) = min(−3, 4) = −3"
