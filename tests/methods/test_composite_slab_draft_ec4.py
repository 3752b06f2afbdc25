"""Every branch against separate arithmetic in N and mm, on a strip 1000 mm wide."""

from itertools import product

import pytest

from calcsheet.trace.steps import Decision, Note
from tests.support.methods import example_inputs, faults, number, run, verdicts, warnings

METHOD = "composite-slab-draft-ec4"
L, P_D, E, I_A, I_VM = 2800, 12.05, 210e3, 0.66e6, 7.39332e6
CONTINUOUS = {"analysis": "continuous"}


def inputs(**changes):
    return example_inputs("composite-slab", **{"deflection_pattern": None, **changes})


def slab(**changes):
    return run(METHOD, inputs(**changes))


def expect(sheet, unit, **values):
    assert {name: number(sheet, name, unit) for name in values} == pytest.approx(values, rel=2e-4)


def utilisation(sheet, id):
    return next(check.utilisation for check in sheet.checks if check.id == id)


def says(sheet, words):
    notes = [step.text for step in sheet.steps if isinstance(step, Note)]
    outcomes = [step.outcome for step in sheet.steps if isinstance(step, Decision)]
    return any(words in text for text in notes + outcomes)


def unit_spans(loads):
    """Each span's load and its two hogging moments, by iterating the three-moment equation."""
    M = [0.0] * (len(loads) + 1)
    for _, i in product(range(40), range(1, len(loads))):
        M[i] = ((loads[i - 1] + loads[i]) / 4 - M[i - 1] - M[i + 1]) / 4
    return list(zip(loads, M, M[1:], strict=False))


def along(loads):
    return ((*span, step / 400) for span in unit_spans(loads) for step in range(401))


def sag(loads, span=L, inertia=I_VM):
    peak = max(
        w * (x - 2 * x**3 + x**4) / 24 - x * (1 - x) * (a * (2 - x) + b * (1 + x)) / 6
        for w, a, b, x in along(loads)
    )
    return peak * span**4 / (E * inertia)


def test_one_span():
    sheet = slab(spans="1")
    unit = 5 * L**4 / (384 * E)
    expect(sheet, "mm", delta_a=2.3 * unit / I_A, delta_2=6.2 * unit / I_VM)
    assert verdicts(sheet)["deflection_total"] == "fail"


@pytest.mark.parametrize("spans", [2, 4, 5])
def test_deflection_takes_the_worst_pattern(spans):
    worst = max(sag(loads) for loads in product((0, 5), repeat=spans))
    expect(slab(spans=str(spans)), "mm", delta_v_q=worst, delta_v_g=sag([1.2] * spans))


@pytest.mark.parametrize("props", [1, 2])
def test_propped(props):
    sheet = slab(propped="true", props=str(props))
    bay = L / (props + 1)
    wet, later = sag([2.3] * 3 * (props + 1), bay, I_A), sag([3.5] * 3) + sag([5, 0, 5])
    expect(sheet, "mm", delta_a=wet, delta_a_lim=bay / 180, delta_2=later, delta_max=wet + later)
    assert verdicts(sheet)["crack_steel"] == "fail"


@pytest.mark.parametrize(("propped", "least"), [("no", 130), ("yes", 260)])
def test_crack_steel_at_its_limit(propped, least):
    for area, verdict in ((least, "pass"), (least - 0.1, "fail")):
        assert verdicts(slab(propped=propped, A_s=f"{area} mm2/m"))["crack_steel"] == verdict


@pytest.mark.parametrize(("spans", "percent"), [(2, 0), (3, 0), (3, 30), (4, 15)])
def test_continuous_forces(spans, percent):
    sheet = slab(**CONTINUOUS, spans=str(spans), redistribution=f"{percent} %")
    kept, patterns = 1 - percent / 100, list(product((4.55, P_D), repeat=spans))
    ends = [span for loads in patterns for span in unit_spans(loads)]
    expect(sheet, "kNm/m", M_d_hog=kept * max(a for _, a, _ in ends) * 2.8**2)
    expect(sheet, "kN/m", V_d=max(w / 2 + abs(a - b) for w, a, b in ends) * 2.8)
    exact = 2.8**2 * max(
        w * x * (1 - x) / 2 - kept * (a * (1 - x) + b * x)
        for loads in patterns
        for w, a, b, x in along(loads)
    )
    assert exact * (1 - 1e-9) <= number(sheet, "M_d", "kNm/m") <= exact * 1.01


@pytest.mark.parametrize(("area", "verdict"), [(188, "fail"), (400, "pass")])
def test_hogging(area, verdict):
    sheet = slab(**CONTINUOUS, A_s=f"{area} mm2/m")
    d, force = 120 - 25 - 3, area * 520 / 1.15
    resistance = force * (d - force / (500 * 17) / 2) / 1e6
    demand = (4.55 / 10 + 7.5 * 7 / 60) * 2.8**2
    assert utilisation(sheet, "hogging") == pytest.approx(demand / resistance)
    assert verdicts(sheet)["hogging"] == verdict
    expect(sheet, "kN/m", V_Rv=500 * d * 0.34 * 1.508 * (1.2 + 40 * area / (500 * d)) / 1e3)


def test_hogging_with_too_much_steel_or_none():
    found = verdicts(slab(**CONTINUOUS, A_s="900 mm2/m"))  # x = 47.9 mm, over 46 mm
    assert found["hogging_depth"] == "fail"
    assert "hogging" not in found
    assert verdicts(slab(**CONTINUOUS, A_s="0"))["hogging"] == "fail"


@pytest.mark.parametrize(("propped", "bays", "bay"), [("no", 3, L), ("yes", 6, L / 2)])
def test_ponding_is_the_limit_of_pouring_more(propped, bays, bay):
    load = 2.3
    for _ in range(12):
        load = 2.3 + 0.7 * 0.025 * sag([load] * bays, bay, I_A)
    sheet = slab(ponding="true", propped=propped)
    expect(sheet, "kN/m2", g_1p=load, p_d=1.3 * (load + 1.2) + 7.5)
    expect(sheet, "mm", delta_a=sag([load] * bays, bay, I_A))


def test_ponding_takes_the_place_of_the_construction_limit():
    assert verdicts(slab(L="4 m"))["deflection_construction"] == "fail"
    sheet = slab(L="4 m", ponding="true")
    expect(sheet, "mm", delta_a_lim=20)
    assert "deflection_construction" not in verdicts(sheet)
    assert any("beyond its limit" in text for text in warnings(sheet))


def test_ponding_that_never_settles():
    assert 0.7 * 0.025 * sag([1], 5000, I_A) > 1
    last = slab(L="5 m", spans="1", ponding="true").checks[-1]
    assert (last.id, last.passed) == ("ponding", False)


@pytest.mark.parametrize(
    ("changes", "failed"),
    [
        ({"h": "78 mm"}, "neutral_axis"),  # x = 24.4, h_c = 23, d_s / 2 = 25.25
        ({"concrete": "C12/15"}, "compression_depth"),  # x = 60.9, h_c = 65, d_s / 2 = 46.25
    ],
)
def test_a_section_outside_the_sagging_formula_fails(changes, failed):
    sheet = slab(**changes)
    found = verdicts(sheet)
    assert [id for id in ("neutral_axis", "compression_depth") if found[id] == "fail"] == [failed]
    assert "M_pc" not in sheet.values
    assert "bending" not in found


@pytest.mark.parametrize(("h", "in_ribs"), [(120, False), (85, True)])
def test_inertias_against_thin_slices(h, in_ribs):
    depths = [(i + 0.5) / 10 for i in range(10 * h)]
    slices = [(y, (1000 if y < h - 55 else 500) / 10 / 15) for y in depths]

    def inertia(cracked):
        x = h
        for _ in range(12):
            parts = [(y, A) for y, A in slices if y < x or not cracked] + [(h - 27.5, 1295)]
            x = sum(y * A for y, A in parts) / sum(A for _, A in parts)
        return I_A + sum(A * (y - x) ** 2 for y, A in parts)

    sheet = slab(h=f"{h} mm")
    expect(sheet, "mm4/m", I_vc=inertia(True), I_vu=inertia(False))
    assert ("x_T" in sheet.values) is in_ribs


def test_vertical_shear_factors_stop_at_their_limits():
    sheet = slab(h="700 mm", A_s="9000 mm2/m")
    expect(sheet, "kN/m", V_Rv=500 * 672.5 * 0.34 * 1 * (1.2 + 40 * 0.02) / 1e3)


@pytest.mark.parametrize(("a", "k_3"), [(30, 2.5), (50, 3.5), (100, 4)])
def test_studs_are_reported_and_not_credited(a, k_3):
    sheet = slab(L="3 m", studs={"d_w": "20 mm", "a": f"{a} mm", "t": "0.88 mm"})
    expect(sheet, "kN", N_at=k_3 * 20 * 0.88 * 320 / 1e3)
    assert utilisation(sheet, "longitudinal_shear") == pytest.approx(1.1103, rel=1e-4)
    assert says(sheet, "too near the end") is (a < 40)


@pytest.mark.parametrize(
    ("use", "ultimate", "short"),  # Table 1
    [("dwelling", 2, 1.5), ("office", 3, 2), ("assembly-fixed-seats", 4, 4), ("garage", 2, 2)],
)
def test_use_sets_the_imposed_loads(use, ultimate, short):
    sheet = slab(q=None, use=use)
    expect(sheet, "kN/m2", p_d=4.55 + 1.5 * ultimate)
    expect(sheet, "mm", delta_v_q=sag([short, 0, short]))


@pytest.mark.parametrize(("brittle", "ratio"), [("false", 300), ("true", 350)])
def test_brittle_finishes(brittle, ratio):
    expected = (sag([1.2] * 3) + sag([5, 0, 5])) / (L / ratio)
    found = utilisation(slab(brittle_finishes=brittle), "deflection_variable")
    assert found == pytest.approx(expected, rel=2e-4)


def test_partial_factors():
    sheet = slab(gamma_G="1.35", gamma_Q="1.6", gamma_a="1.1", gamma_c="1.4", gamma_v="1.5")
    load, force = 1.35 * 3.5 + 8, 1295 * 320 / 1.1
    resistance = force * (92.5 - force / (850 * 30 / 1.4) / 2)
    assert utilisation(sheet, "bending") == pytest.approx(load * L**2 / 8 / resistance)
    shear = 92500 * (83 * 1295 / 700e3 + 0.014 * 30**0.5) / 1.5
    assert utilisation(sheet, "longitudinal_shear") == pytest.approx(load * L / 2 / shear)


@pytest.mark.parametrize("analysis", ["simple", "continuous"])
def test_zero_loads(analysis):
    sheet = slab(q="0 kN/m2", g_2="0", analysis=analysis, bar="6 mm")
    expect(sheet, "kN/m2", p_d=1.3 * 2.3)
    expect(sheet, "mm", delta_2=0)
    assert sheet.status == "pass"


def test_a_negative_shear_resistance_fails():
    assert verdicts(slab(k="-0.05"))["longitudinal_shear"] == "fail"


@pytest.mark.parametrize(
    ("changes", "refused"),
    [
        (
            {"L": "2.8", "g_2": "1.2 kN/m", "A_s": "188 mm", "f_y": None, "concrete": "C31",
             "spans": "2.5", "e": "60 mm", "q": "-1 kN/m2", "prop": "1", "k": "0.014 MPa"},
            "L g_2 A_s f_y concrete spans e q prop k",
        ),
        ({"h": "55 mm", "I_a": "66e6 mm4/m", "use": "office"}, "h_a I_a q"),
        ({"q": None, "L": "2.8 mm", "b_0": "1200 mm/m"}, "q h b_0"),
        (
            {**CONTINUOUS, "spans": "1", "reinforcement": None, "redistribution": "31 %",
             "cover": "60 mm"},
            "analysis reinforcement redistribution cover",
        ),
        ({"studs": {"d_w": "20 mm", "a": "5 mm"}}, "a t"),
    ],
)  # fmt: skip
def test_bad_inputs_come_all_at_once(changes, refused):
    assert {path[-1] for path in faults(METHOD, inputs(**changes))} == set(refused.split())


@pytest.mark.parametrize("branch", [{}, {**CONTINUOUS, "propped": "yes", "ponding": "yes"}])
def test_other_units_give_the_same_results(branch):
    inch, foot, pound = 25.4, 304.8, 4.4482216152605
    other = slab(
        **branch,
        L=f"{L / foot!r} ft",
        h="12 cm",
        h_a=f"{55 / inch!r} in",
        e="0.0275 m",
        b_0="6 in/ft",
        A_a=f"{1.295 * foot / inch**2!r} in2/ft",
        I_a="66 cm4/m",
        A_s="1.88 cm2/m",
        f_y=f"{0.32 * inch**2 / pound!r} ksi",
        m="83000 kPa",
        g_1=f"{2300 / 9.80665!r} kgf/m2",
        g_2="1200 Pa",
        q=f"{0.005 * foot**2 / pound!r} psf",
    )
    metric = slab(**branch)
    sizes = [{name: value.si for name, value in s.values.items()} for s in (other, metric)]
    assert sizes[0] == pytest.approx(sizes[1], rel=1e-9, abs=0)
    assert verdicts(other) == verdicts(metric)


@pytest.mark.parametrize("load", ["g_1", "g_2", "q"])
@pytest.mark.parametrize(
    "branch",
    [{}, {"ponding": "yes"}, {**CONTINUOUS, "redistribution": "30 %", "propped": "yes"}],
)
def test_more_load_never_turns_a_failure_into_a_pass(load, branch):
    sheets = [slab(**branch, **{load: f"{size} kN/m2"}) for size in (0.5, 3, 6, 40)]
    # The least self-weight is a lower limit, and the open check comes only with a high load.
    made = ([c for c in s.checks if c.id not in ("self_weight", "construction")] for s in sheets)
    for checks in zip(*made, strict=True):
        failed = [not check.passed for check in checks]
        ratios = [check.utilisation or 0 for check in checks]
        assert failed == sorted(failed)
        assert ratios == sorted(ratios)
    assert sheets[-1].status == "fail"
