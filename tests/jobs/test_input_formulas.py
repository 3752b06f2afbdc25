"""Inputs that are formulas of other inputs. Expected values are the arithmetic beside them."""

import json
from pathlib import Path

import pytest
from pytest import approx

from calcsheet.jobs import load_job, run_job
from calcsheet.trace.replay import replay, replay_trace
from calcsheet.trace.steps import Calc, Input, Named, Option
from tests.support.commands import calcsheet

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
WEIGHT = "(h - h_a/2) * 25 kN/m3"


def example(name, *changes):
    text = (EXAMPLES / f"{name}.yaml").read_text(encoding="utf-8")
    for old, new in changes:
        assert old in text
        text = text.replace(old, new, 1)
    return text


def slab(g_1=WEIGHT, *changes):
    return example("composite-slab", ("g_1: 2.3 kN/m2", f"g_1: {g_1}"), *changes)


def own(x, step="y = 2 * x"):
    return f"inputs:\n  x: {x}\n  h: 200 mm\n  L: 4 m\n  m: 5\nsteps:\n  - {step}\n"


def weight(h):
    return approx((h - 0.055 / 2) * 25e3)


def step_of(sheet, name):
    return next(it for it in sheet.steps if isinstance(it, Named | Option) and it.name == name)


def points_at(text, problem):
    return text.splitlines()[problem.line - 1][problem.column - 1 :]


@pytest.mark.parametrize(
    ("typed", "kN_m2"),
    [
        (WEIGHT, (0.120 - 0.0275) * 25),
        ("25 kN/m³ * h", 25 * 0.120),
        ("= h × 24 [kN/m^3]", 24 * 0.120),
        ("h*gamma_wet", 0.120 * 25),
        ("q/2", 2.5),
        ("g_2", 1.2),
        ("round(h, e) * gamma_wet", 4 * 0.0275 * 25),
        ("empirical(0.02 * h, h [mm], [kN/m2])", 2.4),
    ],
)
def test_a_method_takes_a_formula_as_it_takes_the_value(job, typed, kN_m2):
    sheet, plain = job.sheet(slab(typed)), job.sheet(slab(f"{kN_m2} kN/m2"))
    step = step_of(sheet, "g_1")
    assert isinstance(step, Calc) and step.value.unit.label == "kN/m²"
    assert step.value.number == approx(kN_m2)
    assert [it.utilisation for it in sheet.checks] == approx([c.utilisation for c in plain.checks])
    assert replay(sheet) == []


def test_what_a_formula_names_is_recorded_first_and_once(job):
    sheet = job.sheet(slab("h * gamma_wet", ("L: 2.8 m", "L: 24 * h"), ("0.014", "0.014 + 0 * n")))
    names = [step.name for step in sheet.steps if isinstance(step, Named)]
    assert names[:2] == ["h", "L"] and len(set(names)) == len(names)
    assert names.index("gamma_wet") < names.index("g_1") and step_of(sheet, "gamma_wet").default
    assert step_of(sheet, "n").ref == step_of(job.sheet(slab()), "n").ref != ""


def test_a_result_per_width_keeps_its_width_and_inches_stay_inches(job):
    assert job.sheet(slab(WEIGHT, ("188 mm2/m", "0.2 % * h"))).values["A_s"].number == approx(240)
    value = job.sheet(slab("h * 150 pcf", ("h: 120 mm", "h: 6 in"))).values["g_1"]
    assert (value.number, value.unit.label) == (approx(75), "psf")


def test_numbers_in_lists_groups_and_tables(job):
    sheet = job.sheet(
        example(
            "deck-slab",
            ("Screed, thickness: 75 mm", "Screed, thickness: h_c / 2"),
            ("{bar: 8 mm, spacing: 300 mm}", "{bar: bar - 2 mm, spacing: 25 * inputs.bar}"),
            ("load: 15 kN/m2", "load: 10 * q"),
        )
    )
    names = ("thickness_1", "bar_d", "spacing_d", "catalogue_bending_single_1_load")
    assert [sheet.values[name].si for name in names] == approx([0.05, 0.008, 0.25, 15e3])
    assert all(isinstance(step_of(sheet, name), Calc) for name in names)
    assert replay(sheet) == []


def test_a_name_that_the_group_also_has_is_refused(job):
    problem = job.problem(example("deck-slab", ("spacing: 300 mm", "spacing: 25 * bar")))
    assert "distribution.bar" in problem.message and "write inputs.bar" in problem.message


@pytest.mark.parametrize(
    ("typed", "at", "says"),
    [
        ("25 kN/m3 * h_", "h_", "'h_' is not defined. Did you mean 'h'?"),
        ("2 * M_d", "M_d", "is not defined"),
        ("2 * concrete", "concrete", "'concrete' is the word"),
        ("g_2 * gamma_s", "gamma_s", "'gamma_s' is not given"),
        ("2 * g_1", "2 * g_1", "names g_1 itself"),
        ("2*h", "2*h", "its formula gives 240 mm (a length)"),
        ("0 * k", "0 * k", "needs a unit such as kN/m²"),
        ("q + h", "+ h", "cannot add"),
        ("q / 0", "/ 0", "divides by zero"),
        ("g_2 - q", "g_2 - q", "must be more than 0, but is -3.8 kN/m²"),
        ("h * 25 kN/m^3", "25 kN", "Write 25 [kN/m^3] for the unit"),
        ("2 h", "g_1", "To multiply the input h, write 2 * h."),
        ("2.3 kN/mx", "g_1", "'mx' is not a known unit"),
        ("2,300 kN/m2", "g_1", "could be 2300 or 2.300"),
        ("2-3 kN/m²", "g_1", "Cannot read"),
        ("(2.3 kN/m2)", "g_1", "Cannot read"),
        ("heavy", "g_1", "Cannot read"),
    ],
)
def test_one_fault_is_one_error_at_its_place(job, typed, at, says):
    text = slab(typed, ("q: 5.0 kN/m2", "q: 5.0 kN/m2\n  gamma_G: 1.35 * g_1 / g_1"))
    problem = job.problem(text)
    assert problem.message.startswith("g_1: ") and says in problem.message
    assert points_at(text, problem).startswith(at)


@pytest.mark.parametrize(
    ("text", "says"),
    [
        (slab(WEIGHT, ("h: 120 mm", "h: 120 kN")), "h: needs a unit such as mm"),
        (slab(WEIGHT, ("h: 120 mm", "")), "h: is missing"),
        (slab(WEIGHT, ("h: 120 mm", "h: 20 mm")), "h_a: must be less than h"),
        (slab(WEIGHT, ("h: 120 mm", "h: g_1 / gamma_wet")), "h → g_1 → h"),
        (slab(WEIGHT, ("spans: 3", "spans: L / h")), "round(), ceil() or floor()"),
        (example("deck-slab", ("q: 1.5 kN/m2", "q: 2 * layers")), "'layers' is a list"),
        (own("2 * h").replace("200 mm", "L / 20").replace("4 m", "3 * x"), "x → h → L → x"),
        (own("round(L, h)").replace("200 mm", "200 mx"), "'mx' is not a known unit"),
        (own("2 * h").replace("200 mm", "deep"), "'h' is the word 'deep'"),
        (own("2 * y"), "can name only the other inputs"),
        (own("{value: 2 * L, max: 5 m}"), "must be at most 5 m, but is 8 m"),
        (own("{value: 2 * L, unit: kN}"), "needs a unit such as kN"),
        (own("{value: 2 * L, min: 0}"), "needs the 'unit:'"),
        (own("2/h"), "Write 2 [1/h] for the unit, or = 2 / h"),
        (own("100 kN/L"), "Write 100 [kN/L] for the unit, or = 100 [kN] / L"),
        (own("300 mm*h"), "300 [mm*h] for the unit, or 300 [mm] * h"),
    ],
    ids=lambda each: each[-30:],
)
def test_a_fault_has_no_consequences(job, text, says):
    assert says in job.problem(text).message


@pytest.mark.parametrize(
    ("typed", "number", "unit", "kind"),
    [
        ("2*h", 400, "mm", Calc),
        ("3 * m", 15, "", Calc),
        ("0.5*L", 2, "m", Calc),
        ("L/2", 2, "m", Calc),
        ("L", 4, "m", Calc),
        ("= 2/L", 0.5, "1/m", Calc),
        ("300 mm * h", 60000, "mm²", Calc),
        ("{value: 2 * h, unit: m}", 0.4, "m", Calc),
        ("{value: L, plausible: [1 m, 9 m]}", 4, "m", Calc),
        ("2.8 m", 2.8, "m", Input),
        ("5 kN/m", 5, "kN/m", Input),
        ("3 kN * m", 3, "kNm", Input),
        ("2 h", 2, "h", Input),
        ("20 mm/h", 20, "mm/h", Input),
        ("2 [1/h]", 2, "1/h", Input),
        ("{value: 2/h, unit: 1/h}", 2, "1/h", Input),
    ],
)
def test_own_inputs_in_any_order(job, typed, number, unit, kind):
    sheet = job.sheet(own(typed))
    step = step_of(sheet, "x")
    assert (type(step), step.value.number, step.value.unit.label) == (kind, approx(number), unit)
    assert replay(sheet) == []


def test_a_unit_run_on_to_its_number_is_doubted(job):
    (warning,) = job.run(own("2h")).warnings
    assert "write 2 * h" in warning.message


@pytest.mark.parametrize("word", ["L", "h-L", "C30/37"])
def test_a_word_stays_a_word_where_no_number_is_needed(job, word):
    assert step_of(job.sheet(own(word, "text: Class {x}")), "x").choice == word


def test_a_long_chain_declared_backwards(job):
    lines = "".join(f"  a_{n}: a_{n + 1} + 1 mm\n" for n in range(1100))
    assert job.si(f"inputs:\n{lines}  a_1100: 0 mm\nsteps: [y = a_0]\n")["y"] == approx(1.1)


def test_overrides_are_followed_and_replace_formulas(job):
    def loaded(text):
        return load_job(job.path / "job.yaml", job.run(text).sources)

    method = loaded(slab())
    assert method.run({"h": "150 mm"}).sheet.values["g_1"].si == weight(0.150)
    assert method.run({"h": "L / 20"}).sheet.values["g_1"].si == weight(0.140)
    assert isinstance(step_of(method.run({"g_1": "3 kN/m2"}).sheet, "g_1"), Input)
    sheet = loaded(own("2*h"))
    assert sheet.run({"h": "L / 10"}).sheet.values["y"].si == approx(1.6)
    assert sheet.run({"x": "1 m", "h": "x / 4"}).sheet.values["h"].si == approx(0.25)
    (error,) = sheet.run({"x": "5 kN"}).evidence.errors
    assert error.name == "x" and "needs a unit such as mm" in error.problem.message


def test_reused_and_called_jobs(job):
    job.write("slab.yaml", slab())
    job.write("part.yaml", own("2*h"))
    assert job.si("method: slab.yaml\ninputs: {h: L / 20}")["g_1"] == weight(0.140)
    assert job.si("method: part.yaml\ninputs: {h: L / 10}")["x"] == approx(0.8)
    sheet = job.sheet("""
        inputs: {h: 300 mm}
        steps:
          - {call: slab.yaml, as: s, inputs: {h: h / 2}}
          - {call: part.yaml, as: p, inputs: {h: = 3 * h}}
    """)
    assert sheet.values["s.g_1"].si == weight(0.150) and sheet.values["p.x"].si == approx(1.8)
    assert step_of(sheet, "s.g_1").uses == ("s.h", "s.h_a") and replay(sheet) == []
    problem = job.problem("method: part.yaml\ninputs:\n  h: L / n_bays")
    assert (Path(problem.file).name, problem.line, problem.column) == ("job.yaml", 3, 10)


def test_links_and_inputs_given_in_a_project(job):
    job.write("part.yaml", own("0.75 * h"))
    job.write("slab.yaml", slab("2.3 kN/m2", ("h: 120 mm", "h: {from: part.x}")))
    job.write("twice.yaml", own("2 * h").replace("200 mm", "{from: part.x}"))
    listed = f"sheets:\n- part.yaml\n- {{job: slab.yaml, inputs: {{g_1: {WEIGHT}}}}}\n- twice.yaml"
    trace = run_job(job.write("project.yaml", listed)).trace
    assert trace.sheets[1].values["g_1"].si == weight(0.150)
    assert trace.sheets[2].values["x"].si == approx(0.3) and replay_trace(trace) == []


def test_a_formula_follows_each_row_of_a_schedule(job):
    def column(text, rows, name):
        job.write("rows.csv", rows)
        return [it.values[name].si for it in job.run(f"{text}\nschedule: rows.csv").trace.sheets]

    assert column(slab(), "mark,h [mm]\nA,130\nB,150", "g_1") == [weight(0.13), weight(0.15)]
    assert column(slab(), "mark,g_1 [kN/m2]\nA,3\nB,", "g_1") == [3e3, weight(0.12)]
    assert column(own("25 kN/m3 * t"), "mark,t [mm]\nA,100\nB,200", "x") == approx([2.5e3, 5e3])


def test_a_formula_beside_a_scheduled_item_keeps_its_own_decimal_mark(job):
    floor = example("deck-slab", ("Screed, thickness: 75 mm", "Screed, thickness: '1,250 * h_c'"))
    job.write("floor.yaml", f"{floor}\ndecimal: comma")
    job.write("rows.csv", "mark,layers[2].thickness [mm]\nA,60")
    values = job.si("method: floor.yaml\ndecimal: point\nschedule: rows.csv")
    assert (values["thickness_1"], values["thickness_2"]) == approx((0.125, 0.06))


def test_check_lists_it_and_diff_blames_the_root(job):
    old = job.write("old.yaml", slab())
    new = job.write("new.yaml", slab(WEIGHT, ("h: 120 mm", "h: 150 mm")))
    (sheet,) = json.loads(calcsheet("check", old, "--json").stdout)["sheets"]
    assert sheet["values"]["g_1"]["si"] == weight(0.120)
    changes = json.loads(calcsheet("diff", old, new, "--json", status=(0, 1)).stdout)["changes"]
    assert [it["name"] for it in changes if it["group"] == "input"] == ["h"]
    (moved,) = (it for it in changes if it["name"] == "g_1")
    assert [cause["name"] for cause in moved["causes"]] == ["h"]


def test_the_audit_sees_an_input(job):
    def findings(text):
        output = calcsheet("audit", job.write("job.yaml", text), "--json").stdout
        return [(it["kind"], it["name"]) for it in json.loads(output)["findings"]]

    assert ("implausible", "g_1") in findings(slab("h * 250 kN/m3"))
    assert not [kind for kind, _ in findings(slab("h * gamma_wet")) if kind == "unused"]
    beam = "inputs:\n  h: 2 m\n  span: 700 * h\n  spare: 2 * h\nsteps: [y = span]"
    assert findings(beam) == [("implausible", "span"), ("unused", "spare")]
