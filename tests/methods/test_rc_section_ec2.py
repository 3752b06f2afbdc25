"""Each branch against separate arithmetic in N and mm. Bending itself is in tests/codes."""

import random

import pytest

from calcsheet.inputs.entries import InputsError
from calcsheet.trace.steps import Note
from tests.support.methods import example_inputs, number, run, verdicts

METHOD = "rc-section-ec2"
D, F_YD, A_S = 499.5, 500 / 1.15, 4 * 490.9
NO_BARS = dict.fromkeys(["cover", "bar", "n_bars", "link", "link_spacing", "M_qp"]) | {
    "d": "499.5 mm"
}
RECTANGLE = {"b_f": None, "h_f": None, "A_sf": None}
NO_SPAN = {"L": None, "system": None}
SLAB = RECTANGLE | NO_SPAN | {"member": "slab", "b": "1 m", "h": "200 mm", "bar": "12 mm"}
SLAB |= {"n_bars": "6", "link": None, "link_spacing": None, "A_sl": None}
SLAB |= {"M_Ed": "40 kNm", "M_qp": "20 kNm", "V_Ed": "60 kN"}


def beam(**changes):
    return run(METHOD, example_inputs("rc-section", **changes))


def failed(sheet):
    return {id for id, verdict in verdicts(sheet).items() if verdict == "fail"}


def close(expected):
    return pytest.approx(expected, rel=2e-4)


@pytest.mark.parametrize(
    ("changes", "check"),
    [
        ({"M_Ed": "420 kNm"}, "bending"),
        ({"V_Ed": "230 kN"}, "shear"),
        ({"V_Ed": "610 kN"}, "strut"),
        ({"L": "9 m"}, "span_depth"),
        ({"L": "1.6 m"}, "not_deep_beam"),
        ({"L": "0.8 m", "system": "cantilever", "moment": "hogging"}, "not_deep_beam"),
        ({"w_max": "0.1 mm"}, "crack_width"),
        ({"n_bars": "5"}, "bar_spacing"),
        ({"bar_2": "25 mm", "n_bars_2": "5"}, "bar_spacing_2"),
        ({"bar_2": "12 mm", "n_bars_2": "2", "d_2": "40 mm"}, "compression_bar_depth"),
        ({"d": "510 mm"}, "effective_depth"),
        ({"V_Ed": "0 kN", "link": "6 mm"}, "min_links"),
        ({"link": "12 mm", "link_spacing": "400 mm"}, "link_spacing"),
        ({"b": "500 mm"}, "leg_spacing"),
        ({"M_Ed": "0 kNm", "M_qp": "0 kNm", "bar": "8 mm"}, "min_steel"),
        (NO_BARS | {"A_s_prov": "12100 mm2"}, "max_steel"),
        (NO_BARS | RECTANGLE | {"M_Ed": "400 kNm"}, "singly_reinforced"),
        (NO_BARS | RECTANGLE | {"M_Ed": "400 kNm", "d_2": "190 mm"}, "compression_steel_depth"),
        (SLAB | {"V_Ed": "95 kN"}, "shear"),
        (SLAB | {"bar": "20 mm", "n_bars": "3"}, "max_bar_spacing"),
        (SLAB | {"M_qp": "40 kNm", "bar": "10 mm"}, "steel_elastic"),
    ],
)
def test_each_check_can_fail(changes, check):
    assert check in failed(beam(**changes))


def notes(sheet):
    return " ".join(step.text for step in sheet.steps if isinstance(step, Note))


def test_anchored_steel_is_no_more_than_the_steel_provided():
    sheet = beam(**SLAB | {"A_sl": "3000 mm2", "V_Ed": "120 kN"})
    assert failed(sheet) == {"shear"}
    assert number(sheet, "rho_l") == close(6 * 113.1 / 164e3)


# The moment with the axis at the underside of a flange of 600 mm by 150 mm.
M_HF = 17 / 21 * 600 * 150 * 17 * (D - 99 / 238 * 150) / 1e6


@pytest.mark.parametrize(
    ("changes", "moments"),
    [
        (RECTANGLE | {"f_yk": "300 MPa", "A_s_prov": "6500 mm2"}, [370, 378, 390, 420]),
        ({"b_f": "600 mm", "A_s_prov": "3200 mm2"}, [M_HF - 0.01, M_HF + 0.01, M_HF + 1]),
        ({"b_f": "6 m", "L": "12 m", "A_s_prov": "250 mm2"}, [0, 1]),
    ],
    ids=["compression steel", "change of block", "no moment"],
)
def test_the_span_depth_limit_never_rises_with_the_moment(changes, moments):
    sheets = [beam(**NO_BARS | changes, d_2="50 mm", M_Ed=f"{M} kNm") for M in moments]
    limits = [number(sheet, "l_d_lim") for sheet in sheets]
    assert limits == sorted(limits, reverse=True)


def test_the_sheet_says_when_the_rectangle_replaces_the_parabola():
    assert "replaces the parabola" in notes(beam(b_f="400 mm"))
    assert "replaces the parabola" not in notes(beam())


def test_compression_bars_need_close_links():
    heavy = RECTANGLE | NO_SPAN | {"M_Ed": "400 kNm", "n_bars_inner": "2", "n_bars_2": "5"}
    heavy |= {"V_Ed": "150 kN"}
    assert failed(beam(**heavy, bar_2="16 mm", link_spacing="240 mm")) == set()
    assert failed(beam(**heavy, bar_2="16 mm", link_spacing="241 mm")) == {"compression_bar_links"}


def test_a_second_layer_lowers_the_effective_depth():
    assert number(beam(n_bars_inner="2"), "d", "mm") == close((4 * D + 2 * (D - 50)) / 6)


def test_a_flange_in_tension_adds_minimum_steel_and_no_strength():
    sheet, plain = beam(**NO_SPAN, moment="hogging"), beam(**RECTANGLE)
    assert number(sheet, "M_Rd", "kNm") == close(number(plain, "M_Rd", "kNm"))
    y = (1200 * 150 * 75 + 300 * 400 * 350) / 300_000
    b_t = (1200 * 150 + 300 * (y - 150)) / y
    assert number(sheet, "A_s_min", "mm2") == close(0.26 * 2.9 / 500 * b_t * D)


def test_a_steep_strut_is_just_at_its_crushing_load():
    sheet = beam(V_Ed="550 kN")
    cot = number(sheet, "cot_theta")
    assert 1 < cot < 2.5
    assert 300 * 0.9 * D * 0.528 * 17 / (cot + 1 / cot) == close(550e3)
    assert number(sheet, "A_sw_req", "mm2/m") == close(550e6 / (0.9 * D * F_YD * cot))


def test_a_slab_without_anchored_steel_has_the_least_shear_strength():
    sheet = beam(**SLAB)
    assert sheet.status == "pass"
    assert number(sheet, "V_Rd_c", "kN") == close(0.035 * 2**1.5 * 30**0.5 * 164)


def test_without_bars_the_sheet_gives_areas_and_says_so():
    sheet = beam(**NO_BARS | {"M_Ed": "10 kNm", "V_Ed": "20 kN"})
    assert number(sheet, "A_s_des", "mm2") == close(0.26 * 2.9 / 500 * 300 * D)
    assert number(sheet, "A_sw_des", "mm2/m") == close(0.08 * 30**0.5 / 500 * 300e3)
    assert all(words in notes(sheet) for words in ("The bars themselves", "The links themselves"))


@pytest.mark.parametrize("M_Ed", [0, 130, 300, 450])
def test_span_depth(M_Ed):
    changes = {"M_Ed": f"{M_Ed} kNm", "d_2": "50 mm", "system": "end-span", "A_s_prov": "2600 mm2"}
    sheet = beam(**NO_BARS | RECTANGLE | changes)
    rho = max(number(sheet, "A_s_req", "mm2") / (300 * D), 1e-9)
    root, rho_0 = 30**0.5, 30**0.5 / 1000
    N = 11 + 1.5 * root * rho_0 / rho
    N += 3.2 * root * max(rho_0 / rho - 1, 0) ** 1.5
    limit = 1.3 * min(N * 7 / 7.5 * min(2600 / (rho * 300 * D), 1.5), 40)
    assert number(sheet, "l_d_lim") == close(limit)


@pytest.mark.parametrize(
    ("changes", "b", "b_f", "h_f"),
    [
        ({"h_f": "200 mm"}, 300, 1200, 200),
        ({"h_f": "80 mm"}, 300, 1200, 80),
        (RECTANGLE | {"b": "1 m"}, 1000, 1000, 0),
    ],
)
def test_crack_width(changes, b, b_f, h_f):
    n, low, high = 600 / 33, 0, D

    def moments(x, power):
        return (b_f * x**power - (b_f - b) * max(x - h_f, 0) ** power) / power

    for _ in range(40):
        x = (low + high) / 2
        low, high = (low, x) if moments(x, 2) > n * A_S * (D - x) else (x, high)
    sigma = n * 210e6 * (D - x) / (moments(x, 3) + n * A_S * (D - x) ** 2)
    rho = A_S / (b * min(2.5 * (550 - D), (550 - x) / 3))
    strain = max(sigma - 0.4 * 2.9 * (1 / rho + 200 / 33), 0.6 * sigma) / 200e3
    spacing = 1.3 * (550 - x) if b == 1000 else 3.4 * 38 + 0.17 * 25 / rho
    assert number(beam(**changes), "w_k", "mm") == close(spacing * strain)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"concrete": None, "f_ck": "55 MPa"}, "f_ck: 55 MPa is above 50 MPa"),
        (NO_BARS | {"d": None}, "d: is missing"),
        ({"h_f": None}, "h_f: is missing"),
        ({"h_f": "520 mm"}, "h_f: must be less than the effective depth"),
        ({"A_s_prov": "100 mm2"}, "not both"),
        ({"cover": "530 mm"}, "cover: leaves no effective depth"),
        ({"d_2": "500 mm"}, "d_2: puts the compression steel"),
        ({"n_bars_inner": "5"}, "at most n_bars"),
        ({"A_s2_prov": "400 mm2"}, "d_2: is missing"),
        ({"system": "cantilever"}, "hogging section of a cantilever"),
    ],
)
def test_refusals(changes, words):
    with pytest.raises(InputsError, match=words):
        beam(**changes)


def test_other_units_give_the_same_results():
    metric = beam(concrete=None, f_ck="30 MPa")
    other = beam(
        concrete=None, f_ck="30000 kPa", f_yk="0.5 GPa", b=f"{300 / 25.4} in", h="0.55 m",
        bar="2.5 cm", M_Ed="360e6 Nmm", V_Ed="0.19 MN", L="7500 mm", A_sl="9.82 cm2",
    )  # fmt: skip
    assert verdicts(other) == verdicts(metric)
    sizes = [{name: value.si for name, value in each.values.items()} for each in (other, metric)]
    assert sizes[0] == pytest.approx(sizes[1], rel=1e-9, abs=0)


def test_more_load_never_turns_a_failure_into_a_pass():
    rng, changed = random.Random(4), 0
    for _ in range(10):
        shape = {"b_f": f"{rng.randint(300, 900)} mm", "h_f": f"{rng.randint(60, 150)} mm"}
        shape |= {"bar": f"{rng.choice([16, 20, 25])} mm", "bar_2": "16 mm", "n_bars_2": "2"}
        M, V, passes = rng.uniform(50, 150), rng.uniform(20, 90), []
        for k in (1, 1.5, 2, 3, 5):
            forces = {"M_Ed": f"{k * M} kNm", "M_qp": f"{k * M / 2} kNm", "V_Ed": f"{k * V} kN"}
            passes.append(beam(**shape, **forces).status == "pass")
        assert passes == sorted(passes, reverse=True)
        changed += passes[0] != passes[-1]
    assert changed >= 5
