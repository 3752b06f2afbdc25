"""Textbook formulas that hold a conversion which the units already make.

Expected values are closed-form arithmetic, written out beside each.
"""

import json
from math import pi

import pytest

from calcsheet import CalcError, Sheet
from calcsheet import pi as PI
from calcsheet.report import ReportOptions, render
from calcsheet.review.findings import NumberStyle
from calcsheet.trace.document import Trace
from calcsheet.trace.replay import replay
from tests.support.reader import assert_lines_true, printed_lines

INPUTS = {
    "P": "10 kW", "n": "50 rpm", "N": "50 rev/min", "D": "200 mm", "V": "100 cm3", "t": "2 s",
    "f": "5 Hz", "omega": "10 rad/s", "tau": "40 MPa", "theta": "30 deg", "ratio": "3.14",
    "Pi_": "3.14", "c": "6.2832", "T": "25 °C", "T_F": "77 °F", "T_hot": "400 °C",
    "T_2": "298.15 K", "T_0": "273.15 K", "dT": "250 K", "rise": "100 K",
}  # fmt: skip


def text(steps):
    return json.dumps({"inputs": INPUTS, "steps": steps.split("; ")}, ensure_ascii=False)


def warned(sheet):
    return [NumberStyle().sentence(it.parts, sheet.values) for it in sheet.warnings]


TWICE, OFFSET = "counts 2π twice", "applies the offset of the scale twice"


@pytest.mark.parametrize(
    ("steps", "words"),
    [
        ("x = P / (2*pi*n) -> Nm", "omega = n -> rad/s"),
        ("x = pi*D*n -> m/s", "(n / 1 rev)"),
        ("x = 2*pi*n", TWICE),
        ("x = 2*pi*N/60 -> rad/s", TWICE),
        ("x = 60*P/2/pi/n -> Nm", TWICE),
        ("x = P / (2*3.14*n) -> Nm", TWICE),
        ("x = 6.283*n", TWICE),
        ("x = 0.1047*n", TWICE),
        ("x = 9550*P/n -> Nm", TWICE),
        ("x = 5252*P/n -> Nm", TWICE),
        ("x = n*D*22/7 -> m/s", TWICE),
        ("x = Pi_*D*n -> m/s", TWICE),
        ("x = c*n", TWICE),
        ("k = 2*pi; x = k*n", TWICE),
        ("C = pi*D; C_2 = 2*C; x = C_2*n -> m/s", TWICE),
        ("n_2 = n/3; x = 2*pi*n_2", TWICE),
        ("x = (pi*D + 10 mm)*n -> m/s", TWICE),
        ("x = sin(2*pi*n*t)", TWICE),
        ("x = 2*pi*(1450 rpm)", TWICE),
        ("x = omega/(2*pi) -> rpm", "omega -> rpm"),
        ("x = 9.55*omega -> rpm", "omega -> rpm"),
        ("x = n -> Hz", "n / 1 rev"),
        ("x = T + 273.15 K -> K", "'T -> K'"),
        ("x = 273 K + T", OFFSET),
        ("x = T + 273.1 K", OFFSET),
        ("x = T + T_0 -> K", OFFSET),
        ("x = T - 273.15 K", OFFSET),
        ("x = T_F + 459.67 Δ°F", OFFSET),
        ("z = 273.15 K; y = T + 5 K; x = y + z", OFFSET),
        ("y = T -> K; x = y + 273.15 K", OFFSET),
        ("x = T + 273.15", "'T -> K'"),
        ("x = T + 273.15 °C", "'T -> K'"),
        ("x = 2*T", "'T -> K'"),
        ("x = T_2 - T", "'T -> K'"),
        ("x = T - T_2", "looks like an absolute"),
        ("x = T_hot - T_2", "looks like an absolute"),
        ("y = T -> K; x = T_hot + y", "looks like an absolute"),
        ("x = T - 300 Δ°C", "below absolute zero"),
        ("x = -274 °C", "below absolute zero"),
        ("x = T_2 -> °C", "-273.15 °C + T_2"),
        ("y = T -> K; x = 1.2*y -> °C", "taken as a change"),
    ],
)
def test_refused_with_the_form_to_write(job, steps, words):
    assert words in job.problem(text(steps)).message


@pytest.mark.parametrize(
    ("steps", "si"),
    [
        ("w = n -> rad/s; x = P/w -> Nm", 10e3 / (50 * 2 * pi / 60)),
        ("x = pi*D*(n / 1 rev) -> m/s", pi * 0.2 * 50 / 60),
        ("x = P/(2*pi*(n / 1 rev)) -> Nm", 10e3 / (2 * pi * 50 / 60)),
        ("x = V*(n / 1 rev) -> L/min", 1e-4 * 50 / 60),
        ("x = V*n/(2*pi) -> L/min", 1e-4 * 50 / 60),
        ("x = (n / 1 rev)/f", 50 / 60 / 5),
        ("x = f * 1 rev -> rpm", 10 * pi),
        ("x = 2*pi*f -> rad/s", 10 * pi),
        ("x = omega -> rpm", 10),
        ("x = n*ratio", 3.14 * 50 * pi / 30),
        ("x = n/3.15", 50 * pi / 30 / 3.15),
        ("x = n*t -> rev", 2 * 50 * pi / 30),
        ("p = 2*pi/omega -> s; x = n*p -> rev", 2 * pi / 10 * 50 * pi / 30),
        ("w = 2*pi*f -> rad/s; x = n/w", 50 / 60 / 5),
        ("x = pi*D*theta/(360 deg) -> m", pi * 0.2 / 12),
        ("x = sin(30*pi/180)", 0.5),
        ("x = T -> K", 298.15),
        ("y = T -> K; x = y - T_2", 0),
        ("x = T_hot - dT", 423.15),
        ("x = T_hot - 250 Δ°C", 423.15),
        ("x = T + rise", 398.15),
        ("x = -273.15 °C + T_2", 298.15),
        ("y = T_hot - T; x = T_hot - y", 298.15),
        ("y = T_hot - T; x = y -> °C", 375),
        ("y = 0 °C -> K; z = T -> K; x = (y + z)/2", 285.65),
    ],
)
def test_a_sound_form_is_right_and_quiet(job, steps, si):
    sheet = job.sheet(text(steps))
    assert sheet.values["x"].si == pytest.approx(si, abs=1e-9)
    assert warned(sheet) == []


@pytest.mark.parametrize(
    ("steps", "words"),
    [
        ("x = V*n -> L/min", "n = 50 rpm is taken in radians"),
        ("x = V*n", "is taken in radians"),
        ("x = n/f", "(n / 1 rev)"),
        ("x = P/n -> Nm", "omega = n -> rad/s"),
        ("M = tau*pi*D^3/16; x = M*n -> kW", "is taken in radians"),
        ("x = sin(theta*pi/180)", "converts an angle twice"),
        ("x = pi*D*theta/360 -> m", "converts an angle twice"),
        ("x = atan(1)*57.3", "converts an angle twice"),
        ("x = T_hot - rise", "takes rise as a change"),
        ("x = T + 273 Δ°C", "as a change"),
        ("x = 3*rise -> °C", "as a change"),
    ],
)
def test_a_doubtful_form_is_warned_of_once(job, steps, words):
    sheet = job.sheet(text(steps))
    (said,) = warned(sheet)
    assert words in said
    assert replay(sheet) == []


def test_an_empirical_formula_keeps_its_constants(job):
    steps = [
        {"calc": "x = 9550*P/n -> Nm", "empirical": {"P": "kW", "n": "rpm"}},
        {"calc": "y = T + 273.15 -> K", "empirical": {"T": "°C"}},
    ]
    sheet = job.sheet(json.dumps({"inputs": INPUTS, "steps": steps}))
    assert [sheet.values[name].si for name in "xy"] == pytest.approx([1910, 298.15])
    assert warned(sheet) == []


def test_checks_and_equations_are_guarded_and_a_refusal_records_nothing():
    s = Sheet("Shaft")
    n = s.input("n", "50 rpm")
    with pytest.raises(CalcError, match=TWICE):
        s.check("speed", 2 * PI * n <= "100 rad/s")
    with pytest.raises(CalcError, match=TWICE):
        s.solve("m", lambda m: 2 * PI * m == "10 rad/s", "1 rpm", "100 rpm")
    with pytest.raises(CalcError, match=TWICE):
        s.calc("w", 2 * PI * n)
    with pytest.raises(CalcError, match="below absolute zero"):
        s.input("T", "-500 °F")
    s.calc("w", n, "rad/s")
    assert [step.name for step in s.record().steps] == ["n", "w"]


@pytest.mark.parametrize(
    ("steps", "line"),
    [
        ("x = P/n -> Nm", "5.236 rad/s"),  # 50 × 2π / 60
        ("x = V*N -> L/min", "5.236 rad/s"),
        ("x = D*theta*cos(theta) -> mm", "0.5236 rad × cos(30°)"),  # π / 6
        ("x = n -> rad/s", "50 rpm = 5.236 rad/s"),
    ],
)
def test_the_line_gives_its_result_on_a_calculator(job, steps, line):
    page = render(Trace((job.sheet(text(steps)),)), "html", ReportOptions()).decode()
    assert any(line in each.replace("\u00a0", " ") for each in printed_lines(page))
    assert_lines_true(page)
