import random

import pytest

from calcsheet.errors import FileError
from calcsheet.jobs.plan import step_reader

HEAD = "inputs: {a: 1 m, P: 4 kN, kind: {value: A, choices: [A, B]}, word: C30}\nsteps:\n"


@pytest.mark.parametrize(
    "step",
    [
        "- x = a + oops",
        "- 'x = a + oops'",
        '- "x = a \\u00d7 2 +\\x20oops"',
        '- "x = a \\\n    + oops"',
        "- x = a +\n    2 * a +   oops * 2",
        "- calc: >-  # a comment\n    x = a\n\n      + oops\n",
        "- calc: |\n    x = a\n    + oops\n",
        "- calc: &again x = a + oops",
        "- {check: a <= oops}",
        "- x = a -> oops",
        "- text: |\n    It's {a}.\n\n    Not oops{oops}.",
        "- text: 'It''s oops{oops}'",
        "- loads: g\n  rows:\n    One: P + oops",
        "- if: a > 0\n  then: [x = 1]\n  else: [x = 2 * oops]",
        "- if: kind == oops",
    ],
)
def test_an_error_is_at_its_line_and_column(job, step):
    text = HEAD + step
    before = text[: text.index("{oops}" if "{oops}" in text else "oops")].split("\n")
    problem = job.problem(text)
    assert (problem.line, problem.column) == (len(before), len(before[-1]) + 1)


def test_a_dimension_error_names_the_step_and_both_units(job):
    problem = job.problem(HEAD + "- total = 2 * a + P")
    assert (problem.column, problem.message[:7]) == (17, "total: ")
    assert "(m, a length) and P (kN, a force)" in problem.message


def test_every_cause_and_no_consequence(job):
    problems = job.problems(
        HEAD + "- x = a + P\n- y = 2 * x\n- check: y <= a\n- z = y + (\n- u = L\n- v = L + u\n"
        "- if: y > a\n  then: [r = 1]\n  else: [r = 2]\n- s = r\n- text: 'Is {s}'\n- t = 1 / 0\n"
    )
    assert [problem.line for problem in problems] == [3, 6, 7, 14]


@pytest.mark.parametrize(
    ("step", "words"),
    [
        ("- M = a: b\n- N = M", "takes the colon"),
        ("- M = 2 * a\n  text: Moment", "Write '- calc: M = 2 * a'"),
        ("- M: 2 * a\n- N = M", "write '- M = 2 * a'"),
        ("- a <= 2 m", "Write '- check: a <= 2 m'"),
        ("- calc: x = a\n  unit: [mm]\n- y = x", "as a list"),
        ("- calc: x = a / a\n  unit: %", "in quotes"),
        ("- [mm] * 2", "in quotes"),
        ("- * 2", "in quotes"),
        ("- text: **Note** this", "in quotes"),
        ("- text: {a} governs", "in quotes"),
        ("- text: {a}", "in quotes"),
        ("- text: # Title", "begins a comment"),
        ("- if: a > 0\n- else: []", "line it up with 'if'"),
        ("- chek: a <= 2 m", "Did you mean 'check'?"),
        ("- calc: x = a\n  unt: mm\n- y = x", "Did you mean 'unit'?"),
        ("- calc: x = a -> m\n  unit: mm", "given twice"),
        ("- calc: x = sqrt(a)\n  empirical: {a: m}", "needs the unit"),
        ("- a = 2 m", "already defined"),
        ("- x = 2 * word", "is the word 'C30'"),
        ("- if: word == C30", "'choices:'"),
        ("- if: a > 2 m\n  then: [x = 1]\n- y = x", "only in a branch that was not taken"),
        ("- if: a > 2 m\n  then: [x = 1 +* 2]", "x: "),
        ("- if: a > 2 m\n  then: [{check: a < 2 m, idd: x}]", "Did you mean 'id'?"),
        ("- if: a > 2 m\n  then: [image: gone.png]", "gone.png"),
        ("- text: '![](gone.png)'", "gone.png"),
        ("- {lookup: x, table: t, key: a}\n- y = x", "no table 't'"),
        ("- {solve: x, equation: x == a}\n- y = x", "needs 'between:'"),
        ("- {solve: x, equation: x == a, between: [a]}", "two bounds"),
        ("- {beam: b, spans: [P], permanent: [P], results: {M: sagging}}\n- y = M", "lengths"),
        ("- b = __import__('os').getpid()", "b: "),
        ("- x = a\nstated: {X: 1 m}", "Did you mean 'x'?"),
        ("", "no steps"),
    ],
)
def test_one_slip_gives_one_message(job, step, words):
    assert words in job.problem(HEAD + step).message


def test_a_name_or_key_given_twice_or_misspelt(job):
    assert job.problem("inputs:\n  a: 1\n  a: 2\nsteps: [b = a]").line == 3
    assert "'span'?" in job.problem("inputs: {span: 1}\nsteps: [b = sapn]").message
    assert "'inputs'?" in job.problem("input: {a: 1}\nsteps: [b = a]").message


def test_too_many_steps_or_errors(job, monkeypatch):
    many = "steps:\n" + "".join(f"- x{i} = 1 / 0\n" for i in range(300))
    problems = job.problems(many)
    assert len(problems) == 201 and any("stopped after 200" in p.message for p in problems)
    monkeypatch.setattr(step_reader, "MAX_STEPS", 100)
    assert job.problem(many).line == 102


def test_a_damaged_job_gives_a_result_or_our_own_error(job):
    job.write("b.yaml", "inputs: {L: 1 m, k: {value: A, choices: [A]}}\nsteps: [x = 2 * L]")
    text = """inputs: {a: {value: 1 m, min: 0, plausible: [1 m, 2 m]}, g: {value: A, choices: [A]}}
stated: {x: 2 m}
tables: {t: {columns: [c], rows: {A: [1]}}}
steps:
- {calc: x = 2 * a, unit: mm, empirical: {a: mm}, stated: 1 m}
- {if: g == A, then: [y = x], else: [{call: b.yaml, as: c, inputs: {L: a}}]}
- {lookup: k, table: t, key: g, column: c}
- {loads: w, rows: {One: 1 kN/m}}
- {beam: b, spans: [a], permanent: [{load: w, span: 1}], results: {M: {effect: sagging}}}
- {call: b.yaml, as: d, inputs: {L: y, k: g}}
- {text: 'Is {k}'}
- {check: d.x < a, id: last}
"""
    words = text.split(" ")
    assert job.sheet(text).status == "fail"
    chance = random.Random(4)
    spares = ["", "''", "[]", "{}", "[[a]]", "{a: b}", "0", "-1", "a.b", "=", "g", "x", "if"]
    for _ in range(200):
        changed, at = list(words), chance.randrange(len(words))
        core = changed[at].partition("\n")[0].strip("{}[],:")
        changed[at] = changed[at].replace(core, chance.choice(spares), 1)
        try:
            assert len(job.sheet(" ".join(changed)).checks) == 1
        except FileError as error:
            assert "cause was not found" not in str(error)


@pytest.mark.parametrize("wrong", ["Finishes", "Finishes: tiles"])
def test_the_load_row_at_fault_is_blamed_though_its_label_starts_like_another(job, wrong):
    labels = ["Slab", "Finishes", "Finishes: tiles"]
    rows = "".join(f'    "{label}": {"a" if label == wrong else "P"}\n' for label in labels)
    problem = job.problem(HEAD + "- loads: g\n  rows:\n" + rows)
    assert (problem.line, problem.subject) == (5 + labels.index(wrong), "g")
    assert problem.message.startswith(f"g: {wrong}: ")
