"""The forces and checks at a floor's sections, against separate arithmetic in N and mm."""

import math

import pytest

from tests.methods.test_ribbed_floor_ec2 import close, patterns, table
from tests.support.methods import number, verdicts
from tests.support.ribbed_floor import GIRDER, small_floor

F_YD, OWN = 500 / 1.15, 1.35 * 25e-6 * 300 * 550


def mm(spans):
    return [f"{L} mm" for L in spans]


def girder_moments(ribs, spans):
    """The design moment at each section of girder A, in the order of its table."""
    reactions = [R[0] for _, R in patterns(ribs, 4.05, 6.75)]
    least, most = (OWN + f(reactions) / 600 for f in (min, max))
    curves = [curves for curves, _ in patterns(spans, least, most)]
    separate = max(map(abs, reactions)) * 600 / 8
    for i, L in enumerate(spans):
        hogging = [max(0, *(-c[i][k] for c in curves)) for k in range(101)]
        sagging = max(0, *(max(c[i]) for c in curves))
        if i:
            yield hogging[0] + separate * (max(spans[i - 1], L) < 6000)
        yield sagging + separate * (L < 6000)
        points = [25] * (i > 0) + [75] * (i < len(spans) - 1)
        top = max((hogging[k] for k in points), default=0)
        if least < 0:
            free = -least * (L * (1, 0.75, 0.5)[len(points)]) ** 2 / 8
            top = min(max(hogging), top + free)
        yield max(top, 0.15 * sagging * (len(points) < 2))


@pytest.mark.parametrize(
    ("ribs", "spans"),
    [
        ([4000], [6000, 5990, 3000, 4000]),
        ([4000], [4000, 6000, 4500]),
        ([1000, 5000], [7000, 3000, 7000]),
        ([1700, 5000], [3000, 7000]),
        ([1700, 5000], [7000, 3000, 4000]),
        ([2050, 5000], [3000, 7000]),
        ([2100, 5000], [3000, 7000]),
    ],
)
def test_the_moment_at_each_section_of_a_girder(ribs, spans):
    sheet = small_floor(rib_spans=mm(ribs), girder_spans=mm(spans), inner_girder=GIRDER)
    rows = table(sheet, "Girder A: bending" if ribs[1:] else "Girders A and B: bending")
    assert [row[3] * 1e3 for row in rows.values()] == [*map(close, girder_moments(ribs, spans))]


def test_each_span_has_its_own_shear_and_system():
    spans = [4000, 5000, 3000]
    sheet = small_floor(rib_spans=mm(spans), inner_girder=GIRDER, working="all")
    rows = table(sheet, "Ribs: shear")
    curves = [curves for curves, _ in patterns(spans, 4.05, 6.75)]
    for i, (L, row) in enumerate(zip(spans, rows.values(), strict=True)):
        ends = (
            (4 * c[i][k + n] - 3 * c[i][k] - c[i][k + 2 * n])
            for c in curves
            for k, n in ((0, 1), (100, -1))
        )
        assert row[0] == close(max(ends) * 50 / L)  # A parabola's slope from three points.
    factors = [value.si for name, value in sheet.values.items() if name.endswith(".K")]
    assert factors[:3] == [1.3, 1.5, 1.3]
    assert number(sheet, "rib.sag.l_0", "mm") == close(0.7 * 5000)


@pytest.mark.parametrize(("spacing", "share"), [(1000, 0), (1050, 0.5 - 502 / 1050)])
def test_separate_ribs_add_shear_where_they_are_over_two_depths_apart(spacing, share):
    sheet = small_floor(rib={"spacing": f"{spacing} mm"}, girder_spans=["6 m", "3 m"])
    R = (1.35 * (3.625 + 825 / spacing) + 4.5) * spacing * 2
    even = number(sheet, "edge_girder.V_max", "N")
    assert table(sheet, "Girders A and B: shear")["1–2"][0] == close(even + share * R)


@pytest.mark.parametrize(("span", "result"), [("1650 mm", "pass"), ("1649 mm", "fail")])
def test_the_shortest_span_is_at_least_three_depths(span, result):
    assert verdicts(small_floor(girder_spans=["3 m", span]))["edge_girder.slenderness"] == result


@pytest.mark.parametrize(("span", "count"), [("6 m", 1), ("6.1 m", 2)])
def test_transverse_ribs_are_counted_in_the_longest_span(span, count):
    assert number(small_floor(rib_spans=["4 m", span], inner_girder=GIRDER), "rib.n_tr") == count


@pytest.mark.parametrize("h_f", [80, 150])
def test_a_ribs_limits_on_steel_count_the_topping(h_f):
    sheet, area = small_floor(rib={"h_f": f"{h_f} mm"}), 150 * 300 + 450 * h_f
    y = (150 * 300**2 + 450 * h_f**2) / 2 / area
    assert number(sheet, "rib.b_t", "mm") == close(150 + 450 * min(h_f / y, 1))
    assert number(sheet, "rib.A_s_max", "mm2") == close(0.04 * area)


@pytest.mark.parametrize(
    ("spans", "f_yk", "least"),
    [([900, 4000], 500, "20"), ([3000, 900], 500, "2"), ([500, 3000, 600], 200, "20")],
)
def test_the_anchorage_of_top_bars_in_a_short_end_span(spans, f_yk, least):
    girder = {"b": "1000 mm", "least_bars": least, "bar": "25 mm", "bar_layers": "4"}
    sheet = small_floor(girder=girder, girder_spans=mm(spans), f_yk=f"{f_yk} MPa", working="all")
    full = 25 / 4 * f_yk / 1.15 / (0.7 * 2.25 * 0.7 * 2.9 / 1.5)
    [scope] = [name[:-6] for name in sheet.values if name.endswith(".l_end")]
    used = number(sheet, f"{scope}.M_Ed", "kNm") / number(sheet, f"{scope}.M_Rd", "kNm")
    assert number(sheet, f"{scope}.l_b_top", "mm") == close(max(used * full, 0.3 * full, 250))
    assert number(sheet, f"{scope}.l_end", "mm") == close(min(spans) + 474)


@pytest.mark.parametrize(
    ("girder", "q_k", "spacing"),
    [
        ({"link": "10 mm"}, 3, 375),  # 0.75 × 500 mm
        ({"link": "6 mm"}, 3, 200),  # 56.54 / (0.08 √30 / 500 × 300) = 215 mm
        ({"link": "6 mm"}, 16, 125),  # 56.54 × 453.6 × 434.78 × 2.5 / 201.2 kN = 139 mm
        ({"link": "4 mm"}, 30, 50),  # 38 mm is needed, which is too close to build.
    ],
)
def test_the_spacing_of_links(girder, q_k, spacing):
    rows = table(small_floor(girder=girder, q_k=f"{q_k} kN/m2"), "Girders A and B: shear")
    assert rows["1–2"][1] == [2, " legs at ", close(spacing / 1e3)]


@pytest.mark.parametrize(("spans", "bars"), [(["6 m"], 3), (["6 m", "1 m"], 2)])
def test_the_concretes_shear_counts_only_bars_that_are_in_tension(spans, bars):
    rib = {"link": "0 mm", "bar": "16 mm", "h_f": "70 mm", "cover": "26 mm"}
    sheet = small_floor(rib=rib, rib_spans=spans, inner_girder=GIRDER, q_k="7 kN/m2")
    assert number(sheet, "rib.web.A_sl", "mm2") == close(bars * 201.1)


@pytest.mark.parametrize(
    ("rib", "span", "needed", "pitch"),
    [
        ({"mesh_bar": "6 mm"}, "3 m", 96, 225),  # 0.12 %, within 3 × 80 mm
        ({"mesh_bar": "4 mm", "bar": "16 mm"}, "3 m", 0.2 * 402.2 / 0.6, 75),
        ({"mesh_bar": "4 mm", "bar": "25 mm"}, "3 m", 0.2 * 981.8 / 0.6, 50),
    ],
)
def test_the_least_mesh(rib, span, needed, pitch):
    sheet = small_floor(rib=rib, rib_spans=[span], q_k="1 kN/m2")
    assert number(sheet, "rib.A_t_req", "mm2/m") == close(needed)
    assert number(sheet, "rib.s_t", "mm") == close(pitch)


@pytest.mark.parametrize(("span", "shown"), [("2.4 m", False), ("2.5 m", True)])
def test_a_beam_shows_its_shear_from_half_used(span, shown):
    # The concrete resists 68.5 kN, and 28.07 kN/m uses half of that at 2.44 m.
    assert ("edge_girder.web.V_Rd_c" in small_floor(girder_spans=[span]).values) == shown


@pytest.mark.parametrize(("span", "shown"), [("7.5 m", False), ("7.6 m", True)])
def test_a_beam_shows_its_span_depth_ratio_from_three_quarters_used(span, shown):
    # An unloaded tie beam has the limit of 40, and 0.75 × 40 × 252 mm is 7.56 m.
    tie = GIRDER | {"h": "300 mm", "least_bars": "3"}
    sheet = small_floor(tie_beam=tie, rib_spans=[span], brittle_partitions="false")
    assert ("tie_beam.deflection.l_d" in sheet.values) == shown
    assert math.isclose(table(sheet, "Tie beams: shear")["A–B"][5], 40)
