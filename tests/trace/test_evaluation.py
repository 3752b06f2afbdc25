"""pint works out each step, and the float evaluator must agree with it."""

import operator
import random

import pytest

from calcsheet import CalcError, DimensionError, Sheet
from calcsheet.quantities import parse_unit, read_quantity, ureg
from calcsheet.trace import evaluation
from calcsheet.trace.arithmetic import compute
from calcsheet.trace.dimensions import kind_of
from calcsheet.trace.evaluation import confirm, many_alike, on_pint
from calcsheet.trace.nodes import Num, Op
from calcsheet.trace.operations import OPERATIONS

UNITS = ["", "", "", "", "%", "mm", "m", "ft", "in", "kN", "kip", "MPa", "psf", "deg", "kNm/m"]
ARGUMENTS = {"add": 3, "sub": 2, "mul": 2, "div": 2, "pow": 2}


def formula(chance, depth):
    if depth == 0 or chance.random() < 0.2:
        number = chance.choice([0, 1, 2, 0.5, 3, round(chance.uniform(-2, 30), 3)])
        return Num(read_quantity(f"{number} {chance.choice(UNITS)}"))
    op = chance.choice([*OPERATIONS, "mul", "div", "mul"])
    fewest, most = OPERATIONS[op].arguments
    count = ARGUMENTS.get(op) or chance.randint(fewest, min(most, 3))
    return Op(op, tuple(formula(chance, depth - 1) for _ in range(count)))


def test_pint_and_floats_agree_on_random_formulas():
    chance, tried = random.Random(1), []
    while len(tried) < 1500:
        node = formula(chance, 3)
        try:
            kind, size = kind_of(node, {}), compute(node, {})
        except CalcError:
            continue
        quantity = on_pint(node, {})
        assert quantity.magnitude == pytest.approx(size, rel=1e-12, abs=0), node
        assert dict(quantity.dimensionality) == pytest.approx(dict(kind.dimension)), node
        tried.append(getattr(node, "op", ""))
    assert set(tried) >= OPERATIONS.keys()


def test_a_result_is_what_another_registry_gives(u):
    s = Sheet("Beam")
    w, L, E, I = 1.2 * u.kip / u.ft, 7 * u.m, 210 * u.GPa, 8356 * u.cm**4
    delta = s.calc("delta", 5 * s.input("w", w) * s.input("L", L) ** 4 / (384 * E * I), "in")
    expected = (5 * w * L**4 / (384 * E * I)).m_as("inch")
    assert delta.quantity.magnitude == pytest.approx(expected, rel=1e-12)
    assert s.record().values["delta"].quantity + 1 * ureg.mm > delta.quantity


def test_pint_raises_the_dimension_error():
    s = Sheet("Slip")
    with pytest.raises(DimensionError, match="needs a pure number"):
        s.calc("x", 2 ** s.input("L", "2 m"))


def test_powers_that_add_up_to_one_leave_a_whole_unit():
    s = Sheet("Powers")
    L = s.input("L", "2 m")
    assert s.calc("x", L**0.1 * L**0.2 * L**0.7, "mm").value.number == pytest.approx(2000)


@pytest.fixture
def faulty_pint(monkeypatch):
    """pint's products come out 1 % too large. The list grows with each."""
    calls = []

    def multiply(_, a, b):
        calls.append(1)
        return operator.mul(a, b) * 1.01

    return calls, lambda: monkeypatch.setitem(
        OPERATIONS, "mul", OPERATIONS["mul"]._replace(on_quantities=multiply)
    )


def area(length):
    s = Sheet("Area")
    s.calc("A", s.input("L", length) * "2 m", "m2")
    return s.record()


def test_a_step_is_refused_if_the_two_disagree(faulty_pint):
    faulty_pint[1]()
    with pytest.raises(CalcError, match=r"A: pint gives 6.06 m² .* arithmetic gives 6 m²"):
        area("3 m")


def test_a_wrong_conversion_factor_is_noticed(monkeypatch):
    wrong = read_quantity("1 ft").quantity.units
    monkeypatch.setattr(type(parse_unit("yd")), "in_pint", property(lambda _: wrong))
    evaluation._in_si.cache_clear()
    s = Sheet("Length")
    with pytest.raises(CalcError, match="pint gives"):
        s.calc("x", s.input("a", "3 yd") + "1 in", "yd")
    evaluation._in_si.cache_clear()


def test_repeats_in_the_same_units_use_floats_until_they_are_confirmed(faulty_pint):
    calls, spoil = faulty_pint
    with many_alike():
        area("3 m")
        spoil()
        repeat = area("4 m")
        assert (repeat.values["A"].number, calls) == (8, [])
        with pytest.raises(CalcError, match="pint gives"):
            area("4 ft")
    with pytest.raises(CalcError, match="pint gives"):
        confirm(repeat)


def test_a_repeat_whose_exponent_differs_is_checked_again():
    def raised(exponent):
        s = Sheet("Power")
        return s.calc("A", s.input("L", "2 m") ** s.input("n", exponent), "m2")

    with many_alike():
        assert raised(2).value.number == 4
        with pytest.raises(DimensionError, match="cannot be given in m²"):
            raised(3)
