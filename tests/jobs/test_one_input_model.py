"""A method and a job's own sheet judge an input by the same rules, in the same words."""

import pytest

from calcsheet.methods import Method, Quantity

DECLARED = {
    "dT": (Quantity("dT", "", "K", sign="any"), "unit: K"),
    "T": (Quantity("T", "", "°C", sign="any"), "unit: °C"),
    "L": (Quantity("L", "", "m", at_least="1 m", at_most="5 m"), "unit: m, min: 1 m, max: 5 m"),
    "bar": (Quantity("bar", "", "mm", choices=("8 mm", "10 mm")), "unit: mm, choices: [8, 10]"),
}


@pytest.fixture
def both(job, monkeypatch):
    """Jobs that give one value to a method, and to a sheet that declares the same input."""

    def texts(name, typed):
        declared, keys = DECLARED[name]
        method = Method("probe", "Probe", "", (declared,), (), lambda _, it: it.quantity(name))
        monkeypatch.setattr("calcsheet.jobs.plan.loader.find_method", lambda _: method)
        job.write("own.yaml", f"inputs:\n  {name}: {{{keys}}}\nsteps: [text: None]")
        return [f"method: {base}\ninputs:\n  {name}: {typed}" for base in ("probe", "own.yaml")]

    return texts


@pytest.mark.parametrize(
    ("name", "typed", "si"),
    [
        ("dT", "30 K", 30),
        ("dT", "54 Δ°F", 30),  # 54 / 1.8
        ("T", "30 °C", 303.15),
        ("L", "1000 mm", 1),
        ("L", "5 m", 5),
        ("bar", "1 cm", 0.01),
    ],
)
def test_both_take(job, both, name, typed, si):
    assert [job.si(text)[name] for text in both(name, typed)] == pytest.approx([si, si])


@pytest.mark.parametrize(
    ("name", "typed", "says"),
    [
        ("dT", "30 °C", "a temperature reading and a difference do not stand for each other"),
        ("T", "30 K", "a temperature reading and a difference do not stand for each other"),
        ("L", "999 mm", "must be at least 1 m and at most 5 m, but is 999 mm"),
        ("L", "5.01 m", "must be at least 1 m and at most 5 m, but is 5.01 m"),
        ("L", "[1 m]", "takes a single value"),
        ("L", "", "has no value"),
        ("L", "2 * L", "names L itself"),
        ("bar", "9 mm", "9 mm is not one of: 8 mm, 10 mm"),
    ],
)
def test_both_refuse_alike(job, both, name, typed, says):
    method, sheet = (job.problem(text) for text in both(name, typed))
    assert method == sheet and (method.subject, method.line) == (name, 3)
    assert says in method.reason


def test_a_limit_keeps_the_decimal_mark_of_its_own_file(job):
    text = "decimal: comma\ninputs:\n  L:\n    value: {}\n    max: 1,250 m\nsteps: [y = L]"
    assert job.si(text.format("1250 mm"))["y"] == pytest.approx(1.25)
    assert "must be at most 1.25 m" in job.problem(text.format("1251 mm")).message


def test_a_formula_of_inputs_is_judged_only_where_its_call_is_made(job):
    job.write("own.yaml", "inputs: {a: 1 m, b: {value: 2 * a, max: 1 m}}\nsteps: [y = b]")
    text = "inputs:\n  n: {}\nsteps:\n  - if: n > 1\n    then: [{{call: own.yaml, as: p}}]"
    assert job.si(text.format(1)) == {"n": 1}
    assert "must be at most 1 m, but is 2 m" in job.problem(text.format(2)).message
