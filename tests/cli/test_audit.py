import json
import re
from pathlib import Path

import pytest

from tests.support.commands import calcsheet

EXAMPLES = Path(__file__).parents[2] / "examples"
HAND = EXAMPLES / "audit-hand-calculation.yaml"
SLAB = (EXAMPLES / "composite-slab.yaml").read_text(encoding="utf-8")
CLEAN = sorted(p for p in EXAMPLES.glob("*.*") if p.suffix in (".yaml", ".py") and p != HAND)


def audit(path, status=0):
    """The findings other than notes, by kind and name."""
    body = json.loads(calcsheet("audit", path, "--json", status=status).stdout)
    assert body["format"] == 1
    return {(f["kind"], f["name"]): f for f in body["findings"] if f["severity"] != "note"}


def saved(text, name="job.yaml"):
    Path(name).write_text(text, encoding="utf-8")
    return name


@pytest.mark.parametrize("path", CLEAN, ids=lambda path: path.name)
def test_the_examples_raise_no_alarm(path):
    # The ribbed floor keeps its source's 300 MPa steel, which is outside the code's range.
    expected = [("design", "f_yk")] if path.stem == "ribbed-floor" else []
    assert list(audit(path)) == expected


def test_the_slips_of_the_hand_calculation():
    # By separate arithmetic: 260.87/200000; 60 + 200; 25 + 8 + 10; 0.26 × 2.2/300 × 600 × 257.
    right = {
        ("stated", "epsilon_yd"): "1.304 ‰",
        ("dimension", "g_k"): "4.5 kN/m",
        ("dimension", "g_d"): "6.075 kN/m",
        ("stated", "h_rib"): "260 mm",
        ("stated", "b_eff"): "400 mm",
        ("stated", "d_2"): "43 mm",
        ("stated", "A_s_min"): "294.0 mm²",
        ("stated", "A_s2"): "follows from the stated d_2",
    }
    found = audit(HAND, status=1)
    assert found.keys() == right.keys()
    lines = HAND.read_text(encoding="utf-8").splitlines()
    for key, words in right.items():
        assert words in found[key]["message"]
        assert "stated:" in lines[found[key]["line"] - 1]


def test_the_hand_calculation_builds_with_warnings_and_an_appendix():
    result = calcsheet("build", HAND, "--format", "html,json", "--audit-appendix")
    assert "warning: d_2: stated as 35 mm" in result.stderr
    page = Path("output", f"{HAND.stem}.html").read_text(encoding="utf-8")
    assert all(words in page for words in ("Appendix: unit audit", "force per length", "8 errors"))
    calcsheet("build", HAND, "--format", "html")
    assert "Appendix" not in Path("output", f"{HAND.stem}.html").read_text(encoding="utf-8")


def test_every_kind_in_one_run():
    job = """
inputs: {f_ctm: 2.2 mpa, b: 600 mm, d: 257 mm, spare: 3 m}
steps:
  - slip = b + f_ctm
  - lever = d * 10^6
"""
    name = saved("title: Slips" + job)
    expected = {("dimension", "slip"), ("conversion-factor", "lever"), ("unused", "spare")}
    assert audit(name, status=1).keys() == expected
    text = calcsheet("audit", name, status=1).stdout
    assert re.match(r"job.yaml:4:\d+: error \[dimension\]: slip: ", text)
    assert "Audit: 1 error, 2 warnings, 1 note." in text


def test_a_span_in_the_wrong_unit_is_found_even_if_the_method_refuses():
    job = re.sub(r"(?m)^  L: .*", "  L: 2800 m", SLAB)
    assert "2800 mm?" in audit(saved(job), status=(0, 1))["implausible", "L"]["message"]
    found = audit(saved(re.sub(r"(?m)^  q: .*", "  q: 5 kN", job)), status=1)
    assert {name for _, name in found} == {"L", "q"}


def test_a_method_takes_stated_values():
    found = audit(saved(SLAB + "stated: {L: 2.8 mm}\n"), status=1)
    assert "1000 times too small" in found["stated", "L"]["message"]


def test_an_input_that_the_method_does_not_take():
    section = (EXAMPLES / "rc-section.yaml").read_text(encoding="utf-8")
    found = audit(saved(re.sub(r"(?m)^  V_Ed: .*", "", section)))
    assert ("unused", "A_sl") in found


@pytest.mark.parametrize("text", [None, "", "a: [1"])
def test_an_unreadable_file(text):
    name = "absent.yaml" if text is None else saved(text)
    body = json.loads(calcsheet("audit", name, "--json", status=2).stdout)
    assert (body["status"], body["findings"]) == ("error", [])
    assert body["problems"][0]["file"] == name


SCRIPT = """from calcsheet import Sheet
s = Sheet("Beam")
L = s.input("L", "2800 m", "Span")
w = s.input("w", "5 KN/m")
spare = s.input("spare", "1 m")
M = s.calc("M", w * L**2 / 8 * 10**6)
"""


def test_a_python_sheet():
    name = saved(SCRIPT, "beam.py")
    lines = {key: finding["line"] for key, finding in audit(name).items()}
    assert lines == {("implausible", "L"): 3, ("unused", "spare"): 5, ("conversion-factor", "M"): 6}
    assert "'KN' was read as kN" in calcsheet("audit", name).stdout
    assert "beam.py:3:5: warning: L: " in calcsheet("check", name).stderr


def test_a_python_sheet_is_audited_up_to_its_error():
    found = audit(saved(SCRIPT + 's.calc("x", M + L)\n', "beam.py"), status=1)
    assert found.keys() == {("implausible", "L"), ("conversion-factor", "M"), ("dimension", "x")}
    audit(saved(SCRIPT + "oops\n", "beam.py"), status=2)


def test_check_prints_decimal_commas():
    job = "title: T\ndecimal: comma\ninputs:\n  a: 1,5 m\nsteps:\n- check: a <= 2,5 m\n  id: c1.2\n"
    text = calcsheet("check", saved(job)).stdout
    assert "1,5 ≤ 2,5 m" in text
    assert "Governing: c1.2, utilisation 0,60." in text


@pytest.mark.parametrize("command", ["check", "audit"])
def test_allow_opens_a_folder(command):
    Path("jobs").mkdir()
    saved("title: T\ninputs: {a: 1 m}\nsteps: [b = 2 * a]\n", "firm.yaml")
    name = saved("method: ../firm.yaml\n", "jobs/job.yaml")
    assert "--allow" in calcsheet(command, name, status=(1, 2)).output
    calcsheet(command, name, "--allow", ".")
