"""Against separate arithmetic in N and mm: three-moment analysis and strain compatibility."""

import itertools
import math
import re

import pytest

from calcsheet.inputs.entries import InputsError
from calcsheet.trace.nodes import Num
from calcsheet.trace.steps import DataTable
from tests.support.methods import example_inputs, faults, number, run, verdicts, warnings

METHOD = "ribbed-floor-ec2"
EXAMPLE = example_inputs("ribbed-floor")
G_D, Q_D = 1.35 * 3.092, 2.4  # N/mm on a rib


def inputs(**changes):
    """A change to a member is merged with the example's."""
    for key, value in changes.items():
        if isinstance(value, dict):
            changes[key] = {k: v for k, v in (EXAMPLE[key] | value).items() if v is not None}
    return example_inputs("ribbed-floor", **changes)


def floor(**changes):
    return run(METHOD, inputs(**changes))


def failed(sheet):
    return {id for id, verdict in verdicts(sheet).items() if verdict == "fail"}


def table(sheet, start):
    """Rows by their first cell. A cell with one value gives it in SI units."""

    def read(cell):
        parts = [part.value.si if isinstance(part, Num) else part for part in cell]
        parts = [sheet.values[p.name].si if hasattr(p, "name") else p for p in parts if p != ""]
        return parts[0] if len(parts) == 1 else parts

    [found] = [s for s in sheet.steps if isinstance(s, DataTable) and s.text.startswith(start)]
    return {read(row[0]): [read(cell) for cell in row[1:]] for row in found.rows}


def schedule(sheet):
    return table(sheet, "The number is")


def close(expected, rel=1e-3):
    return pytest.approx(expected, rel=rel, abs=1e-6)


def support_moments(spans, loads):
    M = [0.0] * (len(spans) + 1)
    for _ in range(60):
        for i in range(1, len(spans)):
            a, b = spans[i - 1], spans[i]
            free = (loads[i - 1] * a**3 + loads[i] * b**3) / 4
            M[i] = -(free + a * M[i - 1] + b * M[i + 1]) / (2 * (a + b))
    return M


def patterns(spans, least, most):
    """For each pattern: the moments at 101 points of each span, and the reactions."""
    for loads in itertools.product((least, most), repeat=len(spans)):
        M, curves, R = support_moments(spans, loads), [], [0.0] * (len(spans) + 1)
        for i, (L, w) in enumerate(zip(spans, loads, strict=True)):
            V = w * L / 2 + (M[i + 1] - M[i]) / L
            R[i], R[i + 1] = R[i] + V, w * L - V
            curves.append([M[i] + V * x - w * x * x / 2 for x in (L * k / 100 for k in range(101))])
        yield curves, R


def resistance(b, h, edge, bar, tension, compression):
    """A rectangle of C20/25 and 300 MPa steel, by strain compatibility. Layers are 25 mm apart."""
    f_cd, f_yd, area = 0.85 * 20 / 1.5, 300 / 1.15, math.pi * bar**2 / 4
    steel = [(n * area, h - edge - bar / 2 - k * (bar + 25)) for k, n in enumerate(tension)]
    steel.append((compression * area, edge + bar / 2))

    def forces(x):
        bars = [(-A * max(-f_yd, min(f_yd, 700 * (y - x) / x)), y) for A, y in steel]
        return [(17 / 21 * b * x * f_cd, 99 / 238 * x), *bars]

    low, high = 1e-6, h
    for _ in range(50):
        x = (low + high) / 2
        low, high = (low, x) if sum(F for F, _ in forces(x)) > 0 else (x, high)
    return -sum(F * y for F, y in forces(x))


@pytest.fixture(scope="module")
def example():
    return floor()


RIBS, GIRDERS = [5000, 2000, 4500, 3500], [5000, 3000, 4500]


@pytest.fixture(scope="module")
def unequal():
    return floor(
        rib_spans=[f"{L} mm" for L in RIBS],
        girder_spans=[f"{L} mm" for L in GIRDERS],
        edge_girder={"h": "400 mm", "b": "250 mm"},
        inner_girder={"h": "450 mm", "b": "300 mm"},
    )


def test_the_bars_are_those_of_the_source(example):
    ribs, edge, inner = (
        table(example, f"{title}: bending")
        for title in ("Ribs", "Girders A and D", "Girders B and C")
    )
    assert {row[0] for row in ribs.values()} == {"2"}
    assert (edge["Span 1–2, bottom"][0], edge["Support 2, top"][0]) == ("4", "6")
    assert (inner["Span 1–2, bottom"][0], inner["Support 2, top"][0]) == ("6", "10")


def test_the_schedule(example):
    rows = schedule(example)
    # Bond 2.25 × 0.7 × 2.2 / 1.5 = 2.31 MPa, or 0.7 of that at the top. For 16 mm bars the bottom
    # lap is 678 mm; top bars run 1000 + 291 + 645 mm from the support; a bent end adds 234 mm.
    assert rows["A1"][2:4] == [[2, "×", 4], close(4.59)]
    assert rows["A3"][2:4] == [[2, "×", 3], close(8.47)]
    assert rows["A4"][2:] == [[2, "×", 3], close(3.9), math.ceil(6 * 3.9 * 1.578)]
    assert rows["A5"][2:4] == [[2, "×", 2 * (23 + 1)], close(4 * 0.25 + 0.16)]
    assert rows["Rb4"][0] == ["Top, through", ", one lap"]
    assert rows["Rb4"][2:4] == [[20, "×", 2], close(12 + 2 * 0.218 + 1.03, rel=1e-3)]
    assert number(example, "m_steel", "kg") == close(sum(row[-1] for row in rows.values()))


def test_every_girder_line_has_its_own_forces_and_enough_bars(unequal):
    reactions = [R for _, R in patterns(RIBS, G_D, G_D + Q_D)]
    largest = {"edge_girder": 0, "inner_girder": 0}
    for index, name in enumerate("ABCDE"):
        kind = "edge_girder" if name in "AE" else "inner_girder"
        b, h, bar = (250, 400, 16) if name in "AE" else (300, 450, 20)
        loads = [1.35 * 25e-6 * b * h + f(R[index] for R in reactions) / 400 for f in (min, max)]
        curves = [curves for curves, _ in patterns(GIRDERS, *loads)]
        rows = table(unequal, f"Girder {name}: bending")
        bars = {place: [int(n) for n in row[0].split("+")] for place, row in rows.items()}
        for span in range(3):
            top, bottom = (f"Span {span + 1}–{span + 2}, {face}" for face in ("top", "bottom"))
            few_ribs = max(R[index] for R in reactions) * 400 / 8 * (GIRDERS[span] < 4000)
            cases = [(bottom, top, max(0, *(max(c[span]) for c in curves)) + few_ribs)]
            if span:
                hogging = -min(c[span][0] for c in curves)
                cases.append((f"Support {span + 1}, top", bottom, hogging))
                largest[kind] = max(largest[kind], hogging)
            for place, opposite, M in cases:
                assert rows[place][3] * 1e3 == close(M)
                assert resistance(b, h, 33, bar, bars[place], bars[opposite][0]) >= M
            middle = -min(min(c[span][25:76]) for c in curves)
            assert resistance(b, h, 33, bar, bars[top], bars[bottom][0]) >= middle
    for kind, M in largest.items():
        assert number(unequal, f"{kind}.M_hog", "kNm") == close(M / 1e6)


def test_a_short_span_hogs_throughout_and_its_top_bars_run_across(unequal):
    assert max(max(curves[1]) for curves, _ in patterns(RIBS, G_D, G_D + Q_D)) < 0
    rows = table(unequal, "Ribs: bending")
    assert rows["Span B–C, top"][0] == rows["Support B, top"][0] == rows["Support C, top"][0]
    assert any(row[0][0] == "Top, B–C (" for row in schedule(unequal).values())


def test_two_layers_are_verified_at_their_centroid(unequal):
    rows = [row for name in "BCD" for row in table(unequal, f"Girder {name}: bending").values()]
    layered = [row for row in rows if "+" in row[0]]
    assert layered
    for bars, _, d, M_Ed, M_Rd, _ in layered:
        outer, inner = map(int, bars.split("+"))
        assert outer == 5  # (300 − 66 + 25) / (20 + 25) = 5.8
        assert d * 1e3 == close(407 - 45 * inner / (outer + inner))
        assert M_Ed <= M_Rd


def test_one_span_each_way():
    sheet = floor(rib_spans=["4 m"], girder_spans=["3 m"], inner_girder=None, tie_beam=None)
    assert sheet.status == "pass"
    assert number(sheet, "rib.M_sag", "kNm") == close((G_D + Q_D) * 2)
    assert number(sheet, "rib.M_hog", "kNm") == number(sheet, "rib.A_s_hog", "mm2") == 0
    assert number(sheet, "rib.hogging.M_Ed", "kNm") == close(0.15 * (G_D + Q_D) * 2)
    assert number(sheet, "rib.deflection.K") == 1
    w = 3.0375 + (G_D + Q_D) * 2 / 0.4
    assert number(sheet, "edge_girder.M_sag", "kNm") == close(w * 9 / 8)


def test_uplift_bends_a_girder_upwards():
    sheet = floor(rib_spans=["1 m", "5 m"], girder_spans=["4 m"], tie_beam=None)
    least = min(R[0] for _, R in patterns([1000, 5000], G_D, G_D + Q_D))
    w = 3.0375 + least / 400
    assert w < 0
    assert table(sheet, "Girder A: bending")["Span 1–2, top"][3] == close(-w * 2e3)
    assert any("uplift of girder A at 1, 2." in warning for warning in warnings(sheet))


def test_through_bars_cover_the_middle_of_spans_under_uplift():
    sheet = floor(rib_spans=["1.5 m", "5 m"], girder_spans=["6 m", "7 m", "5 m"], tie_beam=None)
    reactions = [R[0] for _, R in patterns([1500, 5000], G_D, G_D + Q_D)]
    loads = [3.0375 + f(reactions) / 400 for f in (min, max)]
    assert loads[0] < 0
    curves = [curves for curves, _ in patterns([6000, 7000, 5000], *loads)]
    rows = table(sheet, "Girder A: bending")
    for span, alone in enumerate((slice(0, 76), slice(25, 76), slice(25, 101))):
        M_Ed = rows[f"Span {span + 1}–{span + 2}, top"][3] * 1e3
        assert M_Ed >= -0.999 * min(min(c[span][alone]) for c in curves) > 0


def test_a_girder_with_three_ribs_resists_their_separate_loads():
    sheet = floor(
        rib={"spacing": "1500 mm", "b_w": "200 mm", "h": "400 mm", "h_f": "130 mm"},
        rib_spans=["4 m"],
        girder_spans=["4.5 m"],
        inner_girder=None,
        edge_girder={"h": "400 mm"},
    )
    R = (1.35 * (3.25 + 0.9 + 5.23) + 6) * 1500 * 2
    M = R * (1.5 * 2250 - 1500) + 4.05 * 4500**2 / 8  # with a rib at midspan
    _, _, d, M_Ed, M_Rd, _ = table(sheet, "Girders A and B: bending")["Span 1–2, bottom"]
    assert M_Ed * 1e3 == close(M)
    assert M_Rd * 1e3 >= M
    V = sum(R * (1 - (d + 1.5 * k) / 4.5) for k in range(3)) + 4.05 * 2250  # the first rib at d
    assert table(sheet, "Girders A and B: shear")["1–2"][0] == close(V)


@pytest.mark.parametrize(("bar", "anchored"), [("25 mm", False), ("16 mm", True)])
def test_a_short_end_span_must_anchor_the_top_bars(bar, anchored):
    # 25 mm bars need 25 / 4 × 435 / 1.617 × 0.82 = 1378 mm, and have 950 + 234 mm.
    sheet = floor(
        f_yk="500 MPa",
        rib_spans=["4.5 m"],
        girder_spans=["0.95 m", "5 m"],
        inner_girder=None,
        tie_beam=None,
        edge_girder={"b": "400 mm", "bar": bar},
    )
    assert ("edge_girder.hogging.top_anchorage" not in failed(sheet)) == anchored


def test_spare_links_do_not_outlast_the_strut():
    sheet = floor(inner_girder={"b": "300 mm", "h": "400 mm", "link": "10 mm"})
    z, links, strut = 0.9 * 342.14, 157.08 / 150 * 300 / 1.15, 300 * 0.552 * 0.85 * 20 / 1.5
    slopes = [1 + k / 1000 for k in range(1501)]
    best = max(z * min(links * cot, strut / (cot + 1 / cot)) for cot in slopes)
    assert table(sheet, "Girders B and C: shear")["1–2"][2] == close(best)


def test_a_wall_loads_its_beam():
    sheet = floor(tie_beam={"g_wall": "10 kN/m"})
    assert number(sheet, "tie_beam.M_hog", "kNm") == close(0.1 * 1.35 * 11.5 * 16)


@pytest.mark.parametrize(
    ("changes", "check"),
    [
        ({"rib": {"bundled": None}}, "rib.bar_spacing"),
        ({"rib": {"link": "0 mm", "cover": "20 mm"}}, "rib.web.shear"),
        ({"rib": {"cover": "10 mm"}}, "rib.bond_cover"),
        ({"rib": {"transverse_spacing": "3 m"}}, "rib.transverse_ribs"),
        ({"rib": {"mesh_bar": "4 mm", "bar": "32 mm", "b_w": "150 mm"}}, "rib.topping_mesh"),
        ({"girder_spans": ["0.8 m"]}, "edge_girder.slenderness"),
        ({"rib_spans": ["7 m"]}, "rib.deflection.span_depth"),
        ({"edge_girder": {"bar": "10 mm", "bar_layers": "1"}}, "edge_girder.hogging.bending"),
        ({"inner_girder": {"b": "250 mm"}}, "inner_girder.web.strut"),
        ({"inner_girder": {"link": "4 mm"}}, "inner_girder.web.shear"),
        ({"tie_beam": {"bar": "40 mm", "b": "200 mm"}}, "tie_beam.maximum_steel"),
    ],
)
def test_each_check_can_fail(changes, check):
    assert check in failed(floor(**changes))


def test_other_ways_to_fit_a_narrow_rib():
    allowed = floor(rib={"bundled": None}, bundled="true")
    assert allowed.status == "pass"
    assert [name for name in allowed.values if name.endswith("phi_n")] == ["rib.phi_n"]
    stacked = floor(rib={"bundled": None, "least_bars": "1"})
    assert "rib.bar_spacing" not in failed(stacked)
    assert table(stacked, "Ribs: bending")["Span A–B, bottom"][:3] == [
        "1 + 1",
        close(226.2e-6),
        close(0.233 - 0.037 / 2),
    ]


def test_all_the_working_gives_the_same_bars_and_verdicts(example):
    full = floor(working="all")
    assert schedule(full) == schedule(example)
    ratios = {check.id: check.utilisation for check in full.checks}
    for check in example.checks:
        assert ratios[check.id] == (check.utilisation and close(check.utilisation))
    assert number(full, "rib.sagging_bottom_span_Rb_2.M_Ed", "kNm") == close(4.5497)


def test_other_units_give_the_same_floor(example):
    factors = {"mm": (1 / 25.4, "in"), "m": (1 / 0.3048, "ft"), "MPa": (1000, "kPa")}

    def converted(data):
        if not isinstance(data, str):
            items = data.items() if isinstance(data, dict) else enumerate(data)
            changed = {key: converted(value) for key, value in items}
            return changed if isinstance(data, dict) else list(changed.values())
        found = re.fullmatch(r"([\d.]+) (mm|m|MPa)", data)
        if not found:
            return data
        factor, unit = factors[found[2]]
        return f"{float(found[1]) * factor!r} {unit}"

    other = run(METHOD, converted(EXAMPLE))
    assert verdicts(other) == verdicts(example)
    assert {name: value.si for name, value in other.values.items()} == {
        name: close(value.si, rel=1e-7) for name, value in example.values.items()
    }


def test_refusals():
    assert ("inner_girder",) in faults(METHOD, inputs(inner_girder=None))
    assert ("rib", "h") in faults(METHOD, inputs(edge_girder={"h": "250 mm"}))
    assert ("rib", "b_w") in faults(METHOD, inputs(rib={"b_w": "50 mm"}))
    assert ("layers", 0, "unit_weight") in faults(
        METHOD, inputs(layers=[{"name": "Screed", "thickness": "50 mm"}])
    )
    with pytest.raises(InputsError, match=r"tie_beam\.h: leaves no room"):
        floor(tie_beam={"h": "100 mm"})
