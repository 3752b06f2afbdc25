"""The bars that a floor chooses and schedules, against separate arithmetic in N and mm."""

import math
import re
from itertools import accumulate

import pytest

from calcsheet.inputs.entries import InputsError
from tests.methods.test_ribbed_floor_ec2 import close, schedule, table
from tests.support.methods import number, verdicts
from tests.support.ribbed_floor import GIRDER, small_floor

F_YD, BOND = 500 / 1.15, 2.25 * 0.7 * 2.9 / 1.5


def up(length, step):
    return step * math.ceil(length / step - 1e-9)


def girder_rows(spans, b, link, bar, runs):
    """Words and length of each row, for 550 mm girders. `runs` are the extra top bars' supports."""
    grid, anchor = [0, *accumulate(spans)], bar / 4 * F_YD / BOND
    laps = {"Bottom": up(1.5 * anchor, 10), "Top": up(1.5 * anchor / 0.7, 10)}
    past = up(1.125 * (520 - link - bar / 2) + anchor / 0.7, 10)
    half = up(laps["Bottom"] / 2, 50)
    bars = [("Bottom", grid[i] - half, grid[i + 1] + half) for i in range(len(spans))]
    bars.append(("Top", 0, grid[-1]))
    for first, final in runs:
        left, right = (min(up(L / 4 + past, 50), L) for L in (spans[first - 1], spans[final]))
        bars.append(("Top", grid[first] - left, grid[final] + right))
    for face, start, end in bars:
        bends = (start <= 0) + (end >= grid[-1])
        length = min(end, grid[-1]) - max(start, 0) + bends * (490 - 2 * link)
        joints = next(n for n in range(9) if length + n * laps[face] <= 12000 * (n + 1))
        yield joints, up(length + joints * laps[face], 10)
    hooks = 2 * max(10 * link, 70)
    yield 0, 2 * (b - 60 + 490) + hooks
    if b > 450:
        yield 0, 490 + hooks


@pytest.mark.parametrize(
    ("spans", "b", "link", "bar", "runs"),
    [
        ([6010], 300, 6, 20, []),
        ([11500, 11010], 600, 10, 25, [(1, 1)]),
        ([7020, 2400, 6520], 300, 8, 16, [(1, 2)]),
        ([5130, 6270, 7390], 300, 8, 12, [(1, 1), (2, 2)]),
        ([1300, 7000], 300, 8, 16, [(1, 1)]),
        ([7000, 510], 1000, 8, 12, [(1, 1)]),
    ],
)
def test_the_schedule_of_a_girder(spans, b, link, bar, runs):
    sizes = {"b": f"{b} mm", "link": f"{link} mm", "bar": f"{bar} mm"}
    sheet = small_floor(girder=sizes, girder_spans=[f"{L} mm" for L in spans])
    rows = {mark: row for mark, row in schedule(sheet).items() if mark[0] == "A"}
    expected = list(girder_rows(spans, b, link, bar, runs))
    assert list(rows) == [f"A{n + 1}" for n in range(len(expected))]
    for (words, size, count, length, mass), (joints, cut) in zip(
        rows.values(), expected, strict=True
    ):
        assert length * 1e3 == close(cut, rel=1e-9)
        ending = words if isinstance(words, str) else words[-1]
        assert re.findall(r"\w+ laps?", ending) == [[], ["one lap"], ["2 laps"]][joints]
        assert mass == math.ceil(2 * count[2] * length * math.pi * size**2 / 4 * 7850)
    links = [row[1] for row in table(sheet, "Girders A and B: shear").values()]
    sets = [math.ceil(L / 1e3 / one[2] - 1e-9) + 1 for L, one in zip(spans, links, strict=True)]
    counts = {row[0]: row[2][2] for row in rows.values() if isinstance(row[0], str)}
    assert counts["Closed links"] == sum(sets)
    assert counts.get("Inner legs", 0) == sum(sets) * math.ceil((b - 60 - link) / 375 - 1)


def test_every_member_is_scheduled_and_summed():
    sheet = small_floor(tie_beam=GIRDER, girder_spans=["3.1 m", "3 m"], rib={"link": "0 mm"})
    rows = schedule(sheet)
    assert {mark: row[2][0] for mark, row in rows.items() if mark[0] != "A"} == {
        "Rb1": 11,
        "Rb2": 11,
        "Tb1": 3,
        "Tb2": 3,
        "Tb3": 3,
    }
    assert number(sheet, "m_steel", "kg") == sum(row[-1] for row in rows.values())


def bars(sheet, title="Girders A and B"):
    return [row[0] for row in table(sheet, f"{title}: bending").values()]


@pytest.mark.parametrize(
    ("girder", "span", "chosen"),
    [
        # 53.07 kN/m. Two 20 mm bars resist 129.6 kNm, which is reached at 4.38 m with R s / 8.
        ({}, "4.37 m", ["2", "2"]),
        ({}, "4.4 m", ["3", "2"]),
        ({}, "6 m", ["4", "2"]),
        # The minimum is 0.001508 × 300 × 507 = 229 mm², and 10 mm bars are 78.5 mm² each.
        ({"bar": "10 mm"}, "2 m", ["3", "3"]),
        # Legs are at most 0.75 × 502 mm apart, and each needs a bar.
        ({"b": "444 mm"}, "2 m", ["2", "2"]),
        ({"b": "445 mm"}, "2 m", ["3", "3"]),
    ],
)
def test_the_fewest_bars_that_are_enough(girder, span, chosen):
    sheet = small_floor(girder=girder, girder_spans=[span], q_k="11.333 kN/m2")
    assert bars(sheet) == chosen


def test_one_bar_is_enough_in_a_light_rib():
    assert bars(small_floor(rib={"least_bars": "1", "bar": "20 mm"}), "Ribs") == ["1", "1"]


@pytest.mark.parametrize(
    ("girder", "most"),
    [
        ({"b": "276 mm"}, 10),  # 76 + 5 × 20 + 4 × 25, in two layers
        ({"b": "275 mm"}, 8),
        ({"b": "140 mm"}, 4),  # Two bars are tried even where they do not fit.
        ({"b": "252.6 mm", "bundled": "true"}, 12),  # 76 + 3 × 40 + 2 × 20 √2
        ({"b": "252.5 mm", "bundled": "true"}, 8),
        ({"b": "110 mm", "bundled": "true"}, 4),
        ({"b": "141 mm", "h": "321 mm", "bar_layers": "4"}, 6),  # 76 + 6 × 20 + 5 × 25
        ({"b": "141 mm", "h": "320 mm", "bar_layers": "4"}, 4),
    ],
)
def test_the_bars_that_a_face_can_take(girder, most):
    sheet = small_floor(girder=girder | {"least_bars": str(most)})
    assert number(sheet, "edge_girder.n_max") == most
    with pytest.raises(InputsError, match=f"more than the {most} "):
        small_floor(girder=girder | {"least_bars": str(most + 1)})


def test_a_member_has_room_for_both_faces():
    sheet = small_floor(tie_beam=GIRDER | {"h": "141 mm"})  # 76 + 2 × 20 + 25
    assert number(sheet, "tie_beam.d", "mm") == close(93)
    with pytest.raises(InputsError, match="no room for top and bottom"):
        small_floor(tie_beam=GIRDER | {"h": "140 mm"})


@pytest.mark.parametrize(("b_w", "bundled"), [("111 mm", False), ("110 mm", True)])
def test_bars_are_bundled_only_where_two_do_not_fit(b_w, bundled):
    sheet = small_floor(rib={"b_w": b_w}, bundled="true")  # 62 + 2 × 12 + 25
    assert ("rib.phi_n" in sheet.values) == bundled
    assert verdicts(sheet)["rib.bar_spacing"] == "pass"


@pytest.mark.parametrize(("count", "clear"), [(3, 164), (4, 144), (5, 62), (6, 52)])
def test_the_distance_between_bundles(count, clear):
    sheet = small_floor(girder={"bundled": "true", "least_bars": str(count)})
    assert number(sheet, "edge_girder.s_clear", "mm") == close(clear)


def test_a_third_layer_lies_twice_as_far_in():
    sheet = small_floor(girder={"b": "150 mm", "bar_layers": "3", "least_bars": "5"})
    row = table(sheet, "Girders A and B: bending")["Span 1–2, bottom"]
    assert row[:3] == ["2 + 2 + 1", close(5 * 314.2e-6), close(0.502 - 0.045 * 4 / 5)]


@pytest.mark.parametrize(
    ("h", "link", "cot", "eta", "shift"),
    [
        (250, 6, "2.5", 1, 1.125),
        (251, 6, "2.4", 0.7, 1.125),
        (300, 6, "2.6", 0.7, 1.17),
        (300, 0, "2.5", 0.7, 1),
    ],
)
def test_top_bars_run_on_by_the_shift_and_an_anchorage(h, link, cot, eta, shift):
    sheet = small_floor(rib={"h": f"{h} mm", "link": f"{link} mm"}, cot_theta_max=cot)
    length = shift * (h - 31 - link) + 3 * F_YD / (eta * BOND)
    assert number(sheet, "rib.top_bars.l_ext", "mm") == close(up(length, 10))


@pytest.mark.parametrize(
    ("spans", "span", "covered"),
    [
        # Extra 16 mm bars reach L / 4 + 1390 mm: across 5560 mm from both ends, or 1853 from one.
        (["7 m", "5.56 m", "7 m"], "2–3", True),
        (["7 m", "5.57 m", "7 m"], "2–3", False),
        (["1.85 m", "7 m"], "1–2", True),
        (["1.86 m", "7 m"], "1–2", False),
    ],
)
def test_extra_top_bars_count_in_a_span_that_they_cross(spans, span, covered):
    sheet = small_floor(girder={"bar": "16 mm"}, girder_spans=spans)
    rows = table(sheet, "Girders A and B: bending")
    names = [row[0][0] for row in schedule(sheet).values() if isinstance(row[0], list)]
    assert (rows[f"Span {span}, top"][0] == rows["Support 2, top"][0]) == covered
    assert ("Top, 2–3 (" in names) == (covered and len(spans) == 3)
