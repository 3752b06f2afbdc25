"""Every branch against separate arithmetic in N and mm, on a strip 1000 mm wide."""

import random
from itertools import pairwise, product

import pytest

from tests.methods.test_composite_slab_draft_ec4 import expect, sag, says, utilisation
from tests.support.methods import example_inputs, faults, number, run, verdicts

METHOD = "composite-slab-ec4"
L, P_D, I_A, N_P, BLOCK = 3000, 1.35 * 3.9 + 1.5 * 3.5, 1e6, 1420 * 350, 17 * 1000
CONTINUOUS = {"analysis": "continuous", "A_s": "393 mm2/m", "bar": "10 mm"}
THIN = {"h": "100 mm", "concrete": "C20/25", "acts_with_beams": "no"}
NO_PLASTIC_DATA = dict.fromkeys(("M_pa", "e_p", "tau_u_Rk"))
SHEET = example_inputs(METHOD)["sheet"]


def inputs(**changes):
    return example_inputs(METHOD, **changes)


def slab(**changes):
    return run(METHOD, inputs(**changes))


def failed(sheet):
    return {check.id for check in sheet.checks if not check.passed}


def mean_inertia(n):
    """By summing thin layers of concrete, with the neutral axis found by bisection."""
    layers = [(y / 20, (1000 if y < 1400 else 480) / 10 / n) for y in range(1, 2600, 2)]

    def inertia(cracked):
        low, high = 0, 130
        for _ in range(30):
            x = (low + high) / 2
            parts = [(y, area) for y, area in layers if y < x or not cracked] + [(100, 1420)]
            low, high = (x, high) if sum(area * (y - x) for y, area in parts) > 0 else (low, x)
        return I_A + sum(area * (y - x) ** 2 for y, area in parts)

    return (inertia(True) + inertia(False)) / 2


def partial_ratio(tau, length=L, h=130, block=BLOCK, load=P_D, M_pa=11e6):
    """The worst of every millimetre."""

    def ratio(x):
        N = min(tau / 1.25 * 1000 * x, N_P, block * (h - 60))
        z = h - N / block / 2 - 33 + 3 * N / N_P
        return load * x * (length - x) / 2 / (N * z + M_pa * min(1, 1.25 * (1 - N / N_P)))

    return max(map(ratio, range(int(length))))


@pytest.fixture(scope="module")
def example():
    return slab()


def test_neutral_axis_above_the_sheet(example):
    expect(example, "kNm/m", M_pl_Rd=N_P * (100 - N_P / BLOCK / 2) / 1e6, M_Ed=P_D * 9 / 8)
    assert says(example, "above the sheet.")


def test_neutral_axis_within_the_sheet():
    force = 0.85 * 20 / 1.5 * 1000 * 40
    z, M_pr = 100 - 20 - 33 + 3 * force / N_P, 1.25 * 11e6 * (1 - force / N_P)
    sheet = slab(**THIN)
    expect(sheet, "kNm/m", M_pr=M_pr / 1e6, M_pl_Rd=(force * z + M_pr) / 1e6)
    assert says(sheet, "within the sheet")
    expect(slab(**THIN, **NO_PLASTIC_DATA), "kNm/m", M_pl_Rd=force * (70 - 20) / 1e6)


def test_the_effective_area_counts_in_bending_and_the_whole_in_m_k():
    sheet = slab(A_pe="1200 mm2/m")
    expect(sheet, "kNm/m", M_pl_Rd=420e3 * (100 - 420e3 / BLOCK / 2) / 1e6)
    expect(sheet, "kN/m", V_l_Rd=100 / 1.25 * (150 * 1420 / 750e3 + 0.05))


def test_a_negative_shear_resistance_fails():
    assert failed(slab(k="-0.5 MPa")) == {"longitudinal_shear"}


@pytest.mark.parametrize("tau", [0.01, 0.1, 0.22, 0.6, 2])
@pytest.mark.parametrize("thin", [False, True])
def test_partial_connection_finds_the_worst_section(tau, thin):
    sheet = slab(tau_u_Rk=f"{tau} MPa", m=None, k=None, sheet=None, **(THIN if thin else {}))
    worst = partial_ratio(tau, **({"h": 100, "block": BLOCK * 2 / 3} if thin else {}))
    assert utilisation(sheet, "partial_connection") == pytest.approx(worst, rel=1e-6)
    assert "longitudinal_shear" not in verdicts(sheet)


def test_partial_connection_can_govern():
    assert failed(slab(tau_u_Rk="0.01 MPa", q="4.5 kN/m2")) == {"partial_connection"}


def test_one_span():
    sheet = slab(spans="1", sheet={"M_Rd": "9 kNm/m", "V_Rd": "70 kN/m"})
    inertia = mean_inertia(2 * 210000 / number(sheet, "E_cm", "MPa"))
    expect(sheet, "mm", delta_2=4.7 * 5 * L**4 / (384 * 210e3 * inertia))
    assert "sheet.hogging" not in verdicts(sheet)
    assert verdicts(sheet)["sheet.end_reaction"] == "open"


def test_ponding_is_added_from_a_tenth_of_the_depth(example):
    assert "g_1p" not in example.values
    unit = 5 * L**4 / (384 * 210e3 * I_A)
    assert 2.7 * unit > 13
    ponded = 2.7 + 0.7 * 2.7 * unit * 0.025
    sheet = slab(sheet_spans="1")
    expect(sheet, "kN/m2", g_1p=ponded, p_d=1.35 * (ponded + 1.2) + 5.25)
    expect(sheet, "mm", delta_a=ponded * unit, delta_2=number(example, "delta_2", "mm"))
    expect(sheet, "kNm/m", **{"sheet.M_Ed": 1.5 * (ponded + 0.75) * 9 / 8})
    assert failed(sheet) == {"deflection_total"}
    assert failed(slab(sheet_spans="1", total_includes_sheet="no")) == set()
    assert "deflection_construction" in failed(slab(sheet_spans="1", L="3.15 m"))


def test_ponding_on_request():
    expect(slab(ponding="yes"), "kN/m2", g_1p=2.7 + 0.0175 * sag([2.7] * 3, L, I_A))


def test_propped():
    sheet = slab(propped="yes", spans="1", n="15")
    load, inertia = 1.5 * 3.45, mean_inertia(15)
    expect(sheet, "mm", delta_a=sag([2.7] * 2, 1500, I_A), delta_2=sag([7.4], L, inertia))
    expect(sheet, "kNm/m", **{"sheet.M_Ed_hog": load * 1.5**2 / 8})
    expect(sheet, "kN/m", **{"sheet.R_Ed": 1.25 * load * 1.5})
    assert failed(sheet) == {"crack_steel"}
    assert failed(slab(propped="yes", A_s="280 mm2/m")) == set()


def test_the_bare_sheet(example):
    # Three equal spans, loaded in any combination: the three-moment equation's coefficients.
    load = 1.5 * (2.7 + 0.75)
    M_hog, R = 7 / 60 * load * 9, 1.2 * load * 3
    expected = {
        "bending": 0.10125 * load * 9 / 9,
        "hogging": M_hog / 8,
        "shear": 37 / 60 * load * 3 / 70,
        "end_reaction": 0.45 * load * 3 / 16,
        "reaction": R / 42,
        "moment_and_reaction": (M_hog / 8 + R / 42) / 1.25,
    }
    assert {id: utilisation(example, f"sheet.{id}") for id in expected} == pytest.approx(expected)
    weak = slab(sheet=SHEET | {"V_Rd": "12 kN/m", "R_Rd": "30 kN/m"})
    both = M_hog / 8 + (2 * 37 / 60 * load * 3 / 12 - 1) ** 2
    assert utilisation(weak, "sheet.moment_and_shear") == pytest.approx(both)
    assert failed(weak) == {"sheet.moment_and_shear", "sheet.moment_and_reaction"}


@pytest.mark.parametrize(("g_1", "q_c"), [(2.7, 0.75), (10, 1.0), (20, 1.5)])
def test_construction_load(g_1, q_c):
    expect(slab(L="1.5 m", g_1=f"{g_1} kN/m2"), "kN/m2", **{"sheet.q_c": q_c})


def test_construction_load_as_given():
    expect(slab(sheet=SHEET | {"q_c": "1.5 kN/m2"}), "kN/m2", **{"sheet.w_d": 1.5 * 4.2})


@pytest.mark.parametrize("r", [0, 0.3])
def test_continuous(r):
    sheet = slab(**CONTINUOUS, spans="2", redistribution=f"{r * 100} %")
    force, g, q = 393 * 500 / 1.15, 1.35 * 3.9, 5.25
    M_Rd = force * (100 - force / (17 * 480) / 2)
    expect(sheet, "kNm/m", M_Ed_hog=(1 - r) * P_D * 9 / 8, M_Rd_hog=M_Rd / 1e6)
    end = P_D * L / 2 - (1 - r) * (g / 8 + q / 16) * L
    expect(sheet, "kN/m", V_Ed=0.625 * P_D * 3, V_end=end / 1000)
    worst = partial_ratio(0.22, 2 * end / P_D)
    assert utilisation(sheet, "partial_connection") == pytest.approx(worst, rel=1e-6)
    inner = 0.24 * (100 * 393 / 48000 * 30) ** (1 / 3) * 48000
    assert utilisation(sheet, "inner.vertical_shear") == pytest.approx(0.625 * P_D * L / inner)
    least = 0.035 * 2**1.5 * 30**0.5 * 48000
    assert utilisation(sheet, "vertical_shear") == pytest.approx(end / least)


def test_too_little_or_too_much_top_steel():
    assert "hogging" in failed(slab(analysis="continuous"))
    heavy = slab(**CONTINUOUS | {"A_s": "900 mm2/m"})
    assert failed(heavy) == {"hogging_depth"}
    assert "M_Rd_hog" not in heavy.values


def test_vertical_shear_counts_the_sheet_only_if_anchored(example):
    expect(example, "kN/m", V_Rd_c=0.035 * 2**1.5 * 30**0.5 * 48)
    expect(slab(sheet_anchored="yes"), "kN/m", V_Rd_c=0.24 * (100 * 0.02 * 30) ** (1 / 3) * 48)


@pytest.mark.parametrize(
    ("changes", "ids"),
    [
        ({"h": "109 mm"}, {"topping"}),
        ({"h": "100 mm", "acts_with_beams": "no"}, set()),
        ({"h": "99 mm", "acts_with_beams": "no"}, {"topping"}),
        ({"h": "79 mm", "acts_with_beams": "no"}, {"depth", "topping"}),
        ({"h": "89 mm", "A_s": "79 mm2/m"}, {"depth", "topping", "minimum_steel"}),
    ],
)
def test_detailing(changes, ids):
    assert failed(slab(**changes)) & {"depth", "topping", "minimum_steel"} == ids


@pytest.mark.parametrize(
    ("changes", "ratio"),
    [({}, 350), ({"brittle_finishes": "no"}, 300), ({"limit_variable": "500"}, 500)],
)
def test_deflection_limits(changes, ratio):
    sheet, inertia = slab(**changes, n="15"), mean_inertia(15)
    imposed = max(sag(loads, L, inertia) for loads in product((0, 3.5), repeat=3))
    expected = (imposed + sag([1.2] * 3, L, inertia)) * ratio / L
    assert utilisation(sheet, "deflection_variable") == pytest.approx(expected, rel=2e-4)


def test_studs():
    def studs(a):
        return slab(studs={"d_w": "20 mm", "a": f"{a} mm", "t": "1 mm"})

    expect(studs(40), "kN", P_pb_Rd=3 * 20 * 0.35)
    expect(studs(150), "kN", P_pb_Rd=6 * 20 * 0.35)
    assert "P_pb_Rd" not in studs(29).values


def test_studs_call_for_the_greater_depths():
    studs = {"d_w": "20 mm", "a": "40 mm", "t": "1 mm"}
    bare = slab(h="105 mm", acts_with_beams="no")
    assert "topping" not in failed(bare)
    assert says(bare, "neither composite with its beams")
    assert "topping" in failed(slab(h="105 mm", acts_with_beams="no", studs=studs))


def test_sheets_must_cover_the_slab_exactly():
    # Two-span sheets over three spans leave a single span, whose deflection fails.
    assert "another length" in faults(METHOD, inputs(sheet_spans="2"))[("sheet_spans",)]
    expect(slab(spans="4", sheet_spans="2"), "kNm/m", **{"sheet.M_Ed_hog": 1.5 * 3.45 * 9 / 8})


def test_the_report_says_what_the_defaults_leave_out(example):
    assert says(example, "not heaped")
    assert not says(slab(sheet=SHEET | {"q_c": "1.5 kN/m2"}), "not heaped")
    assert says(example, "Crack widths")
    assert not says(slab(**CONTINUOUS), "Crack widths")


def draft_job(**changes):
    return example_inputs("composite-slab", k="0.08 MPa", **changes)


@pytest.mark.parametrize("changes", [{}, {"analysis": "continuous"}, {"ponding": "yes"}])
def test_a_draft_job_runs_once_k_is_changed(changes):
    sheet = run(METHOD, draft_job(**changes))
    expect(sheet, "kN/m", V_l_Rd=92.5 / 1.25 * (83 * 1295 / 700e3 + 0.08))


@pytest.mark.parametrize(
    ("use", "q"),  # The recommended values of EN 1991-1-1, Tables 6.2 and 6.8.
    [("dwelling", 2), ("hotel", 2), ("office", 3), ("school", 3), ("assembly-fixed-seats", 4),
     ("assembly", 5), ("commercial", 5), ("garage", 2.5)],
)  # fmt: skip
def test_use_sets_the_imposed_load(use, q):
    sheet = run(METHOD, draft_job(q=None, use=use, spans="1", L="2 m"))
    expect(sheet, "kN/m2", p_d=1.35 * 3.5 + 1.5 * q)


def test_a_use_with_no_single_category_is_refused():
    assert "`q`" in faults(METHOD, draft_job(q=None, use="hospital"))[("use",)]
    assert "only one" in faults(METHOD, draft_job(use="office"))[("q",)]
    assert "missing" in faults(METHOD, draft_job(q=None))[("q",)]


@pytest.mark.parametrize(
    ("changes", "refused"),
    [
        ({"k": "0.014", "concrete": "C16/20", "A_pe": "1500 mm2/m", "e_p": "61 mm"},
         "k concrete A_pe e_p"),
        ({"m": None, "k": None, "tau_u_Rk": None, "sheet_spans": "4"}, "m sheet_spans"),
        ({"k": None, "M_pa": None}, "k M_pa"),
        ({"m": None, "e_p": None, "M_pa": "30 kNm/m"}, "m e_p M_pa"),
        ({"sheet": {"M_Rd": "9 kNm/m", "V_Rd": "70 kN/m", "q_c": "0.5 kN/m2"}}, "M_Rd_hog q_c"),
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
        h="13 cm",
        e_p=f"{33 / inch!r} in",
        b_0="5.76 in/ft",
        A_a=f"{1.42 * foot / inch**2!r} in2/ft",
        f_y=f"{0.35 * inch**2 / pound!r} ksi",
        k="50 kPa",
        tau_u_Rk=f"{0.22 * inch**2 / pound!r} psi",
        M_pa="11000 Nm/m",
        q=f"{0.0035 * foot**2 / pound!r} psf",
    )
    metric = slab(**branch)
    sizes = [{name: value.si for name, value in s.values.items()} for s in (other, metric)]
    assert sizes[0] == pytest.approx(sizes[1], rel=1e-9, abs=0)
    assert verdicts(other) == verdicts(metric)


@pytest.mark.parametrize("seed", range(9))
def test_more_load_never_turns_a_failure_into_a_pass(seed):
    rng = random.Random(seed)
    branch = rng.choice([{}, THIN, CONTINUOUS | {"redistribution": "30 %"}]) | {
        "L": f"{rng.uniform(2, 3.6):.2f} m",
        "spans": str(rng.randint(2, 4)),
        "propped": rng.choice(["yes", "no"]),
    }
    load = ("g_1", "g_2", "q")[seed % 3]
    failures = [failed(slab(**branch, **{load: f"{size} kN/m2"})) for size in (1, 3, 7, 60)]
    failures = [ids - {"self_weight"} for ids in failures]  # a lower limit
    assert all(less <= more for less, more in pairwise(failures))
    assert failures[0] != failures[-1]
