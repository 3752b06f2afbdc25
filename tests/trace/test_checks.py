import itertools
import operator

import pytest
from pytest import approx

from calcsheet import CalcError, DimensionError, between
from calcsheet import quantity as q
from calcsheet.trace.recording.drafts import is_true


@pytest.mark.parametrize(
    ("condition", "passed", "utilisation"),
    [
        (q("5 kN") <= "10000 N", True, 0.5),
        (q("10 kN") >= "5 kN", True, 0.5),
        (q("5 kN") >= "10 kN", False, 2),
        (q("36 in") <= "3 ft", True, 1),
        (q("3 ft") <= "36 in", True, 1),
        (q("0.35 m") >= "350 mm", True, 1),
        (q("36 in") < "3 ft", False, 1),
        (q("36 in") == "3 ft", True, None),
        (q("36 in") != "3 ft", False, None),
        (q(1.0004) <= 1, False, 1.0004),
        (q(1.00000001) <= 1, False, 1.00000001),
        (q("1e-12 m") <= 0, False, None),
        (q("0 kN") * 2 <= "5 kN", True, 0),
        (q("5 kN") <= q("0 kN") * 2, False, None),
        (q("-5 kN") <= "2 kN", True, None),
        (q("-5 kN") <= "-10 kN", False, None),
        (q("-10 kN") <= "-5 kN", True, None),
        (q("5 kN") <= "-10 kN", False, None),
        (q("20 °C") <= "70 °F", True, None),
        (q("22 °C") <= "70 °F", False, None),
        (between("1 m", "3 m", "4 m"), True, 0.75),
        (between("2 m", "1 m", "4 m"), False, 2),
        (between("1 m", "5 m", "4 m"), False, 1.25),
        (between(0, "1 m", "4 m"), True, 0.25),
        (between("4 m", "3 m", "1 m"), False, 3),
        (between(-2, -3, 4), False, None),
    ],
)
def test_verdict_and_utilisation(s, condition, passed, utilisation):
    check = s.check("c", condition)
    assert (check.passed, s.status) == (passed, "pass" if passed else "fail")
    assert check.utilisation == (utilisation and approx(utilisation, rel=1e-12))


@pytest.mark.parametrize("name", ["le", "lt", "ge", "gt", "eq", "ne"])
def test_every_mix_of_signs_agrees_with_whole_number_comparison(s, name):
    op = getattr(operator, name)
    for i, (a, b) in enumerate(itertools.product([-7, -3, 0, 3, 7], repeat=2)):
        check = s.check(f"c{i}", op(s.input(f"a{i}", f"{a} ft"), s.input(f"b{i}", f"{12 * b} in")))
        assert check.passed is op(a, b)
        if check.utilisation is not None:
            assert 0 <= check.utilisation <= 1 if check.passed else check.utilisation >= 1


@pytest.mark.parametrize(
    ("condition", "words"),
    [(q("5 kN") == "5 m", "kN.*5 m"), (q("5 °C") >= 0, "reading"), (q("5 °C") <= "9 K", "K")],
)
def test_unlike_sides(s, condition, words):
    with pytest.raises(DimensionError, match=words):
        s.check("c", condition)


def test_a_failure_governs_even_without_a_utilisation(s):
    s.check("low", q(1) <= 4)
    s.check("high", q(3) <= 4)
    assert s.record().governing.id == "high"
    assert s.check("cover", q(1) >= 2, utilisation=False).utilisation is None
    assert (s.status, s.record().governing.id) == ("fail", "cover")


def test_decisions_record_the_branch_and_leave_the_verdict_alone(s):
    a = s.input("a", "2 m")
    assert s.decide(a > "1 m", yes="Long", no="Short") is True
    assert s.decide((a > "1 m") & (a > "3 m"), yes="Long", no="Short") is False
    assert s.decide((a > "3 m") | (a > "1 m"), yes="Either") is True
    assert [step.outcome for step in s.record().steps[1:]] == ["Long", "Short", "Either"]
    assert s.status == "unchecked"
    with pytest.raises(CalcError, match="cannot mix"):
        s.decide((a > 0) & (a > 0) | (a > 0))


def test_is_true_checks_the_units_and_records_nothing(s):
    L = s.input("L", "3 ft")
    assert (is_true(L <= "36 in"), is_true(L < "36 in")) == (True, False)
    assert is_true((L > "1 m") | (L > "0.9 m"))
    assert not is_true((L > "1 m") & (L > "0.9 m"))
    with pytest.raises(DimensionError):
        is_true(L > 0.3)
    assert len(s.record().steps) == 1
