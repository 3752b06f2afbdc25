"""Seeded: any text gives a result or our own error, and random formulas give the right value."""

# ruff: noqa: SIM905

import math
import random
from contextlib import suppress

import pytest

from calcsheet import CalcError, Sheet
from calcsheet.jobs.formulas.assignment import split_assignment
from calcsheet.jobs.formulas.errors import FormulaError
from calcsheet.jobs.formulas.names import canonical_name
from calcsheet.jobs.formulas.reading import error_offset
from calcsheet.quantities import read_quantity, respellings
from tests.support.formula_text import literals, parse_condition, parse_formula

SHEET = Sheet("Fuzz")
GIVEN = {"a": "2", "b": "-3", "c": "0.7", "h": "150 mm", "T": "20 °C", "slab": "0"}
NAMES = {name: SHEET.input(name, value) for name, value in GIVEN.items()}
NUMBERS = "0 1 2 3 10 12 000 200 999 1e3 1e150 1e-150 0.5 .5 1,5 1/2 ½ ¹/₂ 10^6 -1 -2 ٣".split()
UNITS = "m mm kN kNm s h K °C ° % ‰ in ft ' \" m2 m² k per sq deg [m] [-] [kN/m] (m·K) Δ°F".split()
SIGNS = "+ - * / ^ ** × · ÷ − ² ⁻¹ √ ( ) [ ] | , ; . <= = > -> and or x e _ ′ ₂ π".split()
CALLS = "min( round( root( sqrt( sin( exp( ceil( empirical( between( pow( pi(".split()
ODD = [" ", " ", " ", "  ", "\t", "\u200b", "\x00", "\x1c", "\ud800", "\u0301", "İ", "ſ", "{"]
PIECES = NUMBERS + UNITS + SIGNS + CALLS + ODD + list(GIVEN)


def nearly_a_formula(rng, depth):
    if rng.random() < 0.04:
        return rng.choice(PIECES)
    if depth == 0 or rng.random() < 0.2:
        number = rng.choice(NUMBERS)
        return rng.choice([rng.choice(list(GIVEN)), number, f"{number} {rng.choice(UNITS)}"])
    left, right = nearly_a_formula(rng, depth - 1), nearly_a_formula(rng, depth - 1)
    sign, call = rng.choice(SIGNS[:9]), rng.choice(CALLS)
    return rng.choice(
        [f"{left}{sign}{right}", f"({left}) {sign} {right}", f"{call}{left}; {right})"]
    )


def any_text(rng):
    if rng.random() < 0.4:
        return nearly_a_formula(rng, 3)
    start = rng.choice(NUMBERS) if rng.random() < 0.6 else ""
    return start + "".join(rng.choices(PIECES, k=rng.randint(0, 7)))


def try_everything(text, decimal):
    """Returns whether the text was a formula."""
    with suppress(CalcError):
        assert math.isfinite(read_quantity(text, decimal).si)
    respellings(text)
    for typed, offset in literals(text, NAMES, decimal):
        assert typed in text[offset:]
    error_offset(text, NAMES, decimal)
    with suppress(FormulaError):
        canonical_name(split_assignment(text).name)
    with suppress(FormulaError):
        parse_condition(text, NAMES, decimal)
    try:
        formula = parse_formula(text, NAMES, decimal)
    except FormulaError as error:
        assert 0 <= error.offset <= len(text)
        return False
    with suppress(CalcError):
        assert math.isfinite(formula.value.si)
    return True


def test_any_text_gives_a_result_or_our_own_error():
    rng = random.Random(1)
    parsed = [
        try_everything(any_text(rng), rng.choice([None, "comma", "point"])) for _ in range(2500)
    ]
    assert 200 < sum(parsed) < 2300


SPELLINGS = {"*": ["*", " × ", "·"], "/": ["/", " ÷ "], "-": ["-", " − "], "+": ["+", " + "]}
LEAVES = {"a": "2.0", "b": "(-3.0)", "c": "0.7", "π": "math.pi", "4": "4.0", "1.25": "1.25"}
LEAVES |= {"50 %": "0.5", "2e-1": "0.2", "(h / 50 mm)": "3.0", "(1 in/1 mm)": "25.4", "10": "10.0"}


def twin_formulas(rng, depth):
    """The same run of signs as formula text and as Python, with no care for precedence."""
    if depth == 0:
        return rng.choice(list(LEAVES.items()))
    (ours, python), (ours2, python2) = (twin_formulas(rng, rng.randrange(depth)) for _ in "12")
    sign = rng.choice("*/-+")
    joined = (ours + rng.choice(SPELLINGS[sign]) + ours2, python + sign + python2)
    return rng.choice(
        [joined] * 5
        + [
            (f"({joined[0]})", f"({joined[1]})"),
            (f"−{ours}", f"-{python}"),
            (f"{ours}^{ours2}", f"{python}**{python2}"),
            (f"({ours})²", f"({python})**2"),
            (f"√(abs({ours}))", f"math.sqrt(abs({python}))"),
            (f"max({ours}, {ours2})", f"max({python}, {python2})"),
        ]
    )


def test_random_formulas_agree_with_python():
    rng, compared = random.Random(2), 0
    for _ in range(1500):
        ours, python = twin_formulas(rng, 5)
        try:
            size = parse_formula(ours, NAMES).value.si
        except CalcError:
            continue
        assert size == pytest.approx(eval(python), rel=1e-7, abs=1e-9), ours
        compared += 1
    assert compared > 1300
