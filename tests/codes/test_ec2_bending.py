"""The closed forms against a strain-compatibility calculation by numerical integration."""

import random
from collections import Counter

import pytest

from calcsheet.codes.ec2 import bending
from calcsheet.codes.ec2.materials import Materials
from calcsheet.codes.ec2.section import ConcreteSection, Flange
from calcsheet.trace.recording.tracer import Tracer


def resistance(case, parabola, A_s, A_s2):
    """The moment and neutral axis in N and mm, with 3.5 ‰ at the compressed face."""
    b, b_f, h_f, d, d_2, f_cd, f_yd = map(case.get, ("b", "b_f", "h_f", "d", "d_2", "f_cd", "f_yd"))

    def forces(x):
        def concrete(y):
            if not parabola:
                return f_cd * (y < 0.8 * x)
            return f_cd * (1 - (1 - min(max(3.5 * (1 - y / x), 0) / 2, 1)) ** 2)

        def steel(y):
            return max(-f_yd, min(f_yd, 700 * (1 - y / x)))

        end = x if parabola else 0.8 * x
        parts = [(A_s * steel(d), d), (A_s2 * (steel(d_2) - concrete(d_2)), d_2)]
        for width, depth in ((b, end), (b_f - b, min(h_f, end))):
            levels = [(i + 0.5) * depth / 60 for i in range(60)]
            parts += [(width * depth / 60 * concrete(y), y) for y in levels]
        return parts

    low, high = 0, d
    for _ in range(26):
        x = (low + high) / 2
        low, high = (low, x) if sum(force for force, _ in forces(x)) > 0 else (x, high)
    return sum(force * (d - y) for force, y in forces(x)), x


def random_case(rng):
    b, d, flanged = rng.uniform(100, 600), rng.uniform(200, 900), rng.random() < 0.7
    case = {"b": b, "d": d, "b_f": b * (rng.uniform(1.2, 4) if flanged else 1)}
    case |= {"h_f": d * rng.uniform(0.08, 0.6), "xi": rng.uniform(0.3, 0.75)}
    case |= {"d_2": d * rng.uniform(0.04, 0.23), "f_cd": rng.uniform(7, 33)}
    case |= {"f_yd": rng.uniform(220, 520), "shape": rng.choice(["parabola", "rectangular"])}
    area = b * d + (case["b_f"] - b) * case["h_f"] * 2
    return case | {"M": rng.uniform(0.02, 0.55) * case["f_cd"] * area * d}


def set_up(case, z_cap=None):
    s = Tracer("Section")
    b, d, d_2, b_f, h_f = (s.input(n, f"{case[n]} mm") for n in ("b", "d", "d_2", "b_f", "h_f"))
    f_cd, f_yd = (s.input(name, f"{case[name]} MPa") for name in ("f_cd", "f_yd"))
    E_s = s.input("E_s", "200 GPa")
    m = Materials(None, None, f_cd, None, None, f_yd, E_s, f_yd / E_s)
    cap = z_cap and s.input("z_cap", z_cap)
    block = bending.stress_block(s, m, case["shape"], s.input("xi_lim", case["xi"]), cap)
    flange = Flange(b_f, h_f) if case["b_f"] > case["b"] else None
    return s, m, block, ConcreteSection(b, 1.1 * d, d, d_2, flange)


def mm2(area):
    return 0 if area is None else area.value.si * 1e6


def test_the_steel_found_resists_the_moment_in_every_branch():
    rng, branches = random.Random(1), Counter()
    for _ in range(220):
        case = random_case(rng)
        s, m, block, section = set_up(case)
        steel = bending.required_steel(s, m, block, section, s.input("M", f"{case['M']} Nmm"))
        areas = mm2(steel.A_s), mm2(steel.A_s2)
        moment, x = resistance(case, steel.parabola, *areas)
        held = case["d"] - 99 / 238 * case["h_f"]
        if (
            steel.parabola != block.parabola
            and areas[0] * case["f_yd"] * held < 1.000001 * case["M"]
        ):
            # The rectangle's lever arm is held to the parabola's, so there is steel to spare.
            assert 0.9998 < moment / case["M"] < 1.03
        else:
            assert moment == pytest.approx(case["M"], rel=2e-4)
            assert x == pytest.approx(steel.x.value.si * 1e3, rel=1e-3)
            assert x <= 1.001 * case["xi"] * case["d"]
        if steel.parabola != block.parabola:
            # The two blocks of 3.1.7 differ most when the steel is only just yielding.
            assert resistance(case, True, *areas)[0] > 0.97 * case["M"]
        values = s.record().values
        second = (
            "sigma_s2" in values
            and ("elastic", "yields")[values["sigma_s2"].si == pytest.approx(case["f_yd"] * 1e6)]
        )
        branches[case["shape"], bool(section.flange) + ("F_o" in values), second] += 1
    # Two blocks; rectangle, flange or web; no, elastic or yielding compression steel.
    assert len(branches) == 18


@pytest.mark.parametrize("h_f", [100, 200, 220])
def test_the_steel_rises_with_the_moment_through_the_change_of_block(h_f):
    case = {"b": 200, "b_f": 1000, "d": 500, "d_2": 40, "h_f": h_f, "xi": 0.448}
    case |= {"f_cd": 17, "f_yd": 435, "shape": "parabola"}
    change, areas = 17 / 21 * 1000 * h_f * 17 * (500 - 99 / 238 * h_f), []
    for factor in (0.9999, 1.0001, 1.001, 1.01, 1.03, 1.1, 1.2, 1.3):
        s, m, block, section = set_up(case)
        M = s.input("M", f"{factor * change} Nmm")
        steel = bending.required_steel(s, m, block, section, M)
        assert steel.parabola == (factor < 1)
        assert resistance(case, True, mm2(steel.A_s), mm2(steel.A_s2))[0] > 0.99 * factor * change
        assert bending.M_Rd(s, m, block, section, steel.A_s, steel.A_s2).value.si == pytest.approx(
            M.value.si
        )
        areas.append(mm2(steel.A_s))
    assert areas == sorted(areas)


@pytest.mark.parametrize("z_cap", [None, 0.85])
def test_the_resistance_of_the_steel_found_is_the_moment(z_cap):
    rng = random.Random(2)
    for _ in range(100):
        case = random_case(rng)
        s, m, block, section = set_up(case, z_cap)
        steel = bending.required_steel(s, m, block, section, s.input("M", f"{case['M']} Nmm"))
        M_Rd = bending.M_Rd(s, m, block, section, steel.A_s, steel.A_s2).value.si * 1e3
        assert M_Rd == pytest.approx(case["M"], rel=1e-9)


def test_the_resistance_of_any_bars_is_a_lower_bound():
    rng = random.Random(3)
    for _ in range(100):
        case = random_case(rng) | {"shape": "rectangular"}
        A_s, A_s2 = (rng.uniform(0.001, most) * case["b"] * case["d"] for most in (0.05, 0.02))
        s, m, block, section = set_up(case)
        bars = s.input("A_s", f"{A_s} mm2"), s.input("A_s2", f"{A_s2} mm2")
        M_Rd = bending.M_Rd(s, m, block, section, *bars).value.si * 1e3
        exact = max(resistance(case, False, A_s, area)[0] for area in (0, A_s2))
        assert 0.5 * exact < M_Rd <= exact * (1 + 1e-6)
