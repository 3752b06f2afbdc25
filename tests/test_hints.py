"""A hint mends a slip of the fingers, and never offers a word that means something else."""

import math

import pytest

from calcsheet.errors import QuantityError, did_you_mean
from calcsheet.jobs.formulas.calls import FUNCTIONS, why_no_function
from calcsheet.methods import Choice, Group, Series
from calcsheet.methods.registry import find_method, method_names
from calcsheet.quantities import read_quantity
from calcsheet.quantities.spelling import _words
from tests.jobs.conftest import Folder
from tests.support.methods import example_inputs, faults

UNLIKE = """
    V_Rd:V_Ed VRd:V_Ed f_ck:f_yk gamma_G:gamma_Q gammaG:gamma_Q gamma:gamma_s M_xy:M_yx I_yy:I_y
    alpha_cc:alpha_c A_s_min:A_s_max Aswmin:Asmin vrdmax:vedmax sigmacd:sigmasd L_1:L_2 L_12:L_1_2
    L_12:L_21 f_c':f_c height:weight hogging:sagging propped:unpropped top.M:tip.M C30/37:C35/45
    B500B:B500C S355:S235 beam-A.yaml:beam-B.yaml rc-section-ec3:rc-section-ec2
"""
SLIPS = """
    v_ed:V_Ed VEd:V_Ed fck:f_ck gammaG:gamma_G gama_G:gamma_G c30-37:C30/37 sapn:span widht:width
    lenth:length cantilver:cantilever simply_suported:simply-supported slab.yml:slab.yaml
"""


@pytest.mark.parametrize("pair", UNLIKE.split())
def test_a_word_with_another_meaning_is_not_offered(pair):
    one, other = pair.split(":")
    assert did_you_mean(one, [other]) == did_you_mean(other, [one]) == ""


@pytest.mark.parametrize("pair", SLIPS.split())
def test_a_slip_is_mended(pair):
    typed, meant = pair.split(":")
    assert did_you_mean(typed, ["other", meant]) == f" Did you mean '{meant}'?"


def test_neither_of_two_likely_words_is_offered():
    assert did_you_mean("v_ed", ["V_Ed", "v_Ed"]) == ""


def test_a_key_may_be_merely_close_but_its_digits_must_agree():
    assert did_you_mean("input", ["inputs"], loose=True) == " Did you mean 'inputs'?"
    assert did_you_mean("layout2", ["layout1"], loose=True) == ""


def vocabularies(inputs):
    yield {one.name: one.name.casefold() for one in inputs}
    for one in (one.item if isinstance(one, Series) else one for one in inputs):
        if isinstance(one, Choice):
            yield {choice: choice for choice in one.choices}
        elif isinstance(one, Group):
            yield from vocabularies(one.inputs)


def test_no_function_unit_input_or_choice_is_offered_for_another():
    # A unit with the wrong capitals is read or refused before any hint.
    units = {word: "·".join(symbols).casefold() for word, symbols in _words().items()}
    declared = [one for name in method_names() for one in vocabularies(find_method(name).inputs)]
    wrong = [
        word + hint
        for meanings in (FUNCTIONS, units, *declared)
        for word, meaning in meanings.items()
        if (hint := did_you_mean(word, (k for k, v in meanings.items() if v != meaning)))
    ]
    assert wrong == []


@pytest.mark.parametrize("unit", ["kcal", "mmHg", "lpm", "gm", "Ah", "mmN", "kVA", "nanometre"])
def test_an_unknown_unit_is_not_taken_for_another(unit):
    with pytest.raises(QuantityError, match="not a known unit") as caught:
        read_quantity(f"2 {unit}")
    assert "Did you mean" not in str(caught.value)


@pytest.mark.parametrize(
    ("unit", "si"),
    # By definition; the calorie is the International Table's, and mercury is 13595.1 kg/m³.
    {
        "kcal": 4186.8, "mmHg": 13.5951 * 9.80665, "lpm": 1e-3 / 60, "lps": 1e-3, "cc": 1e-6,
        "cy": 0.9144**3, "sf": 0.3048**2, "gon": math.pi / 200, "week": 604800,
    }.items(),
)  # fmt: skip
def test_a_common_unit_comes_with_its_size(unit, si):
    with pytest.raises(QuantityError, match=f"Convert it: 1 {unit} is ") as caught:
        read_quantity(f"2 {unit}")
    size = str(caught.value).rpartition(" is ")[2].removesuffix(".")
    assert read_quantity(size).si == pytest.approx(si, rel=1e-5)


@pytest.mark.parametrize("name", ["arcsinh", "atan2", "log1p", "sinc", "cosec", "expm1", "mod"])
def test_an_unknown_function_gets_the_list(name):
    assert "The functions are abs, " in why_no_function(name)


@pytest.mark.parametrize(
    ("name", "x"),
    [(name, 0.4) for name in ("sinh", "cosh", "tanh", "asinh", "atanh", "log2")]
    + [("acosh", 1.4), ("sign", -0.4)],
)
def test_the_formula_that_is_offered_gives_the_function(name, x):
    formula = why_no_function(name).removeprefix("Write ").partition(" for ")[0]
    names = {"x": x, "exp": math.exp, "ln": math.log, "sqrt": math.sqrt}
    expected = -1 if name == "sign" else getattr(math, name)(x)
    assert eval(formula.replace("^", "**"), names) == pytest.approx(expected)


def test_a_method_lists_its_inputs_and_choices():
    found = faults("rc-section-ec2", example_inputs("rc-section", V_Rd="9 kN", concrete="C32/40"))
    assert "The inputs here are: " in found["V_Rd",]
    assert "is not one of: C12/15" in found["concrete",]
    assert not any("Did you mean" in message for message in found.values())


@pytest.mark.parametrize(
    ("step", "ending"),
    [
        ("check: V_Ed <= V_Rd", "Define it as an input or in an earlier step."),
        ("{lookup: f, table: grades, key: C35/45}", "Its rows: C30/37, C40/50."),
    ],
)
def test_a_sheet_is_told_what_to_do_instead(tmp_path, step, ending):
    tables = "tables: {grades: {rows: {C30/37: 30 MPa, C40/50: 40 MPa}}}"
    job = Folder(tmp_path / "project")
    problem = job.problem(f"inputs: {{V_Ed: 1 kN}}\n{tables}\nsteps:\n- {step}")
    assert problem.message.endswith(ending)
