"""Expected trees come from the Python API, and expected sizes from separate arithmetic."""

# ruff: noqa: SIM905

import math

import pytest

import calcsheet as c
from calcsheet.jobs.formulas.assignment import split_assignment
from calcsheet.jobs.formulas.errors import FormulaError, UnknownName
from calcsheet.jobs.formulas.names import canonical_name, symbol_for, words_in
from calcsheet.jobs.formulas.reading import error_offset
from tests.support.formula_text import literals, parse_condition, parse_formula

INCH = 0.0254


def sheet_with(**values):
    sheet = c.Sheet("Formulas")
    return sheet, {name: sheet.input(name, value) for name, value in values.items()}


SHEET, NAMES = sheet_with(a=2, b=3, x=-3, P="4 kN", span="5 m", f_c_prime="25 MPa", gamma_G=1.35)
a, b, x, P, span, f_c, gamma_G = NAMES.values()
CROWDED = sheet_with(**dict.fromkeys("m h d t s g N L M K n d2".split(), 2))[1]


def fault(text, names=NAMES, decimal=None, parse=parse_formula):
    with pytest.raises(FormulaError) as caught:
        parse(text, names, decimal)
    return caught.value


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("P × span² ÷ 8 − a·b", P * span**2 / 8 - a * b),
        ("-x^2", -(x**2)),
        ("a**b^2", a ** (b**2)),
        ("a^-b*x", a**-b * x),
        ("a^(2/3) + b⁻¹ + -3", a ** (2 / 3) + b**-1 + -3),
        ("[a + b] * |x| / π", (a + b) * abs(x) / c.pi),
        ("√a/b + ∛(b)", c.sqrt(a) / b + c.root(b, 3)),
        ("γ_G * f′c + f'_c", gamma_G * f_c + f_c),
        ("MIN(a, b) * max(a; b; 1,5)", c.minimum(a, b) * c.maximum(a, b, 1.5)),
        ("sum(a, b, x)", c.total([a, b, x])),
        ("round(a, 2) * round(span, 25 mm)", round(a, 2) * c.nearest(span, "25 mm")),
        ("ceil(span, 25 mm) / floor(a)", c.ceil(span, "25 mm") / c.floor(a)),
        ("ln(a) * log10(b) * exp(x)", c.ln(a) * c.log10(b) * c.exp(x)),
        ("sin(30°) * cos(a) * tan(b)", c.sin("30°") * c.cos(a) * c.tan(b)),
        ("arcsin(a) * acos(a) * atan(b)", c.asin(a) * c.acos(a) * c.atan(b)),
        (
            "empirical(0.17 * √f'c, f'c [MPa], [MPa]) * span",
            c.empirical(0.17 * c.sqrt(f_c), {f_c: "MPa"}, "MPa") * span,
        ),
    ],
)
def test_text_gives_the_tree_of_the_python_api(text, expected):
    assert parse_formula(text, NAMES).node == expected.node


@pytest.mark.parametrize(
    "typed",
    """11.8 KN.m|11.8 kN·m|11.8 kN-m|3 kN m|11.8 kNm/m|9.5e6 Nmm|30 N/mm2|30 N/mm²|30 N/mm**2|20Mpa
    |2,5 m|1 295 mm2|210'000 MPa|1,295.5 mm|0.66×10^6 mm4|9.5x10^6|10^6 mm|−3 kN|0.2 %|3.5 ‰|30°
    |5 ft 6 in|12'-6"|12′ 6½″|5 1/2 in|5-1/2 in|3/4"|½ m|10 kip-ft|10 k-ft|4 ft-kip|30°15'36"|-10 °C
    |20 deg C|1e-5/K|5 1/K|5 W/(m2 K)|5 W m-2 K-1|5 kN per sq m|2 sq ft|3 µm|5 in.|2 m^2|2 m^-1
    |0.123 456 m|5 Δ°F|20 [mm/h]""".split("|"),
)
def test_a_quantity_means_the_same_as_in_an_input(typed):
    quantity = c.quantity(typed.strip())
    assert parse_formula(typed, NAMES).node == quantity.node
    assert parse_formula(f"a * ({typed}) + {typed} + b", NAMES).node == (
        (a * quantity + quantity + b).node
    )


@pytest.mark.parametrize(
    ("text", "si"),
    [
        ("2^3^2", 512),
        ("-2^2", -4),
        ("4/2/2", 1),
        ("2*10^3^2", 2e9),
        ("5 m-2 m", 3),
        ("5 kN m-2 kN m", 3000),
        ("5-1/2", 4.5),
        ("3 m^2/4 m", 0.75),
        ("a*3/4 in", 1.5 * INCH),
        ("1 / 200 m", 0.005),
        ("min(1,2)", 1),
        ("max(1.5,2.5,3)", 3),
        ("5 mm/min(a, b)", 0.0025),
        ("0.5 %*200 mm", 0.001),
        ("2 * pi()", math.tau),
    ],
)
def test_sizes(text, si):
    assert parse_formula(text, NAMES).value.si == pytest.approx(si)


@pytest.mark.parametrize(
    ("text", "si"),
    [
        ("25 kN/m3*h", 50e3),
        ("9.81 m/s2", 9.81),
        ("3 kN.m", 3000),
        ("20 [mm] / h", 0.01),
        ("300 mm * h", 0.6),
        ("200/d", 100),
        ("100 mm / d2", 0.05),
        ("10 kN/n", 5000),
        ("3 kNm / M", 1500),
        ("8 kN / (h * d)", 2000),
        ("5 [kN/m]*L", 10e3),
    ],
)
def test_one_reading_is_accepted_beside_names_that_are_also_units(text, si):
    assert parse_formula(text, CROWDED).value.si == pytest.approx(si)


@pytest.mark.parametrize(
    ("text", "fixes"),
    [
        ("2 m", ["2 [m]", "2 * m"]),
        ("20 mm/h", ["20 [mm/h]", "20 [mm] / h"]),
        ("200 mm / d", ["200 [mm / d]", "200 [mm] / d"]),
        ("12 kN/m", ["12 [kN/m]", "12 [kN] / m"]),
        ("25 kN/m³", ["25 [kN/m³]", "25 [kN] / m³"]),
        ("3 kN * m", ["3 [kN * m]", "3 [kN] * m"]),
        ("9.81 m/s^2", ["9.81 [m/s^2]", "9.81 [m] / s^2", "9.81 * m/s^2"]),
        ("12e-6/K", ["12e-6 [/K]", "12e-6 / K"]),
        ("1/2 mm", ["1 mm / 2", "1 / (2 mm)"]),
        ("5 ft - 6 in", ["5 ft 6 in", "5 ft - (6 in)"]),
    ],
)
def test_two_readings_are_refused_with_fixes_that_work(text, fixes):
    message = str(fault(text, CROWDED))
    assert all(fix in message for fix in fixes)
    assert len({parse_formula(fix, CROWDED).node for fix in fixes}) == len(fixes)


@pytest.mark.parametrize(
    ("text", "offset", "cause"),
    [
        ("a/b x", 4, "never implied"),
        ("2π", 1, "2 * π"),
        ("2(a + b)", 1, "never implied"),
        ("a (b)", 2, "never implied"),
        ("2e", 1, "not a known unit"),
        ("2 ton", 2, "ambiguous"),
        ("2^3 mm", 4, "* 1 [mm]"),
        ("√2 m", 3, "* 1 [m]"),
        ("2 m^a", 3, "(2 m)^"),
        ("2 m^0.5", 3, "(2 m)^"),
        ("5 %^2", 0, "(5 %)^2"),
        ("10^5 %", 0, "10^(5 %)"),
        ("10^−5 %", 0, "exponent"),
        ("5 m-2*a", 0, "to subtract"),
        ("a*5-1/2 in", 2, "to subtract"),
        ("P / 2×10^6 mm", 4, "divide by all of it"),
        ("min(1,200)", 4, "1, 200 for two values"),
        ("min(1,5, 2)", 4, "1.5 for one"),
        ("min(1 200,5, 2)", 4, "for one"),
        ("min(a)", 0, "min(a, b)"),
        ("round(a, 0.5)", 0, "nearest"),
        ("log(a)", 0, "log10"),
        ("sin(30)", 0, "30 deg"),
        ("5 kN * L", 7, "not defined"),
        ("5 kN*L", 5, "not defined"),
        ("a\u200b\t+ sapn", 5, "'span'"),
        ("a * (b + 1", 4, "never closed"),
        ("a +", 3, "stops short"),
        ("", 0, "empty"),
        ("a <= b", 2, "'check'"),
        ("__import__('os').getpid()", 0, "not a function"),
        ("9^9999", 1, "at most 1000"),
        ("(" * 41 + "a" + ")" * 41, 41, "40 deep"),
        ("a+" * 1001, 2000, "2000 characters"),
        ("a*" * 100 + "a", 199, "100 operations"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_faults(text, offset, cause):
    error = fault(text)
    assert (error.offset, cause in str(error)) == (offset, True), str(error)


def test_decimal_comma():
    assert parse_formula("min(1,200; a^0,5) * 2,5 m", NAMES, "comma").value.si == pytest.approx(3)
    assert "put ;" in str(fault("min(a, b)", decimal="comma"))
    assert "ambiguous" in str(fault("1.200 * a", decimal="comma"))
    assert parse_formula("1,200 * max(1,5,2)", NAMES, "point").value.si == 6000


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("(a + b) * 2 ≥ x", (a + b) * 2 >= x),
        ("1 <= a ≤ b", c.between(1, a, b)),
        ("between(1, a, b)", c.between(1, a, b)),
        ("span < 6 m and (a = b) and a != x", (span < "6 m") & (a == b) & (a != x)),
        ("a<-3 or a <> b", (a < -3) | (a != b)),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_conditions(text, expected):
    parsed = parse_condition(text, NAMES)
    assert (parsed.chains, parsed.any_of) == (expected.chains, expected.any_of)


@pytest.mark.parametrize(
    ("text", "cause"),
    [("a + b", "needs a comparison"), ("a < b > x", "one way"), ("a<b and a<x or b<x", "mix")],
)
def test_bad_conditions(text, cause):
    assert cause in str(fault(text, parse=parse_condition))


def test_errors_of_units_and_arithmetic_point_at_their_operator():
    assert error_offset("2 * span + 1 m - P", NAMES) == 15
    assert error_offset("1 m <= span <= P", NAMES) == 12
    assert error_offset("a + b / (a - 2)", NAMES) == 6
    assert error_offset("f'c + 8 + span", NAMES, units={f_c: "MPa"}) == 8
    assert error_offset("empirical(f'c + 8, f'c [MPa], [m]) + span", NAMES) is None


def test_names():
    typed = ["γ_G", "ψ₂", "ΔT", "µ", "f_c'", "d″", "slab.σ_c", "metal"]
    assert " ".join(map(canonical_name, typed)) == (
        "gamma_G psi_2 Delta_T mu f_c_prime d_prime_prime slab.sigma_c metal"
    )
    assert (symbol_for("f'c"), symbol_for("γ_G")) == ("f′_c", "")
    assert parse_formula("2 m/s.V", {"s.V": a}).node == ("2 m" / a).node
    error = fault("a * γ_Q")
    assert isinstance(error, UnknownName) and error.name == "gamma_Q"
    assert words_in("γ_Q * (a²") == {"gamma_Q", "a"}


def test_assignments_and_literals():
    assert split_assignment("M = w*L^2/8 -> kNm") == ("M", "w*L^2/8", 4, "kNm", 15)
    assert split_assignment("f′c=25 MPa")[:4] == ("f′c", "25 MPa", 4, None)
    for text in ("a == b", "2a = b", "a = b ->"):
        with pytest.raises(FormulaError):
            split_assignment(text)
    assert literals("P <= 2 KN·m / span + ?", NAMES) == [("2 KN·m", 5)]
