"""The method against IS 456 worked separately on floats, in N and mm on a 1000 mm strip."""

from math import ceil, pi, sqrt

import pytest

from tests.support.deck_slab import LONG, failed, slab, top
from tests.support.methods import number, verdicts

EXAMPLE = {"f_ck": 25, "f_y": 500, "h_c": 100, "h_r": 44, "s_r": 130, "b_r": 500, "d": 114}
EXAMPLE |= {"bar": 10, "spacing": 130, "L_x": 3000, "q": 1.5}
UNITS = {"f_ck": "MPa", "f_y": "MPa", "b_r": "mm/m", "q": "kN/m2"}
XI = {250: 0.53, 415: 0.48, 500: 0.46, 550: 0.44}


def typed(job):
    return {name: f"{value} {UNITS.get(name, 'mm')}" for name, value in job.items()}


def tau_c(f_ck, p_t):
    f = 0.8 * min(f_ck, 40)
    beta = max(1, f / 6.89 / min(3, max(0.15, p_t)))
    return 0.85 * sqrt(f) * (sqrt(1 + 5 * beta) - 1) / 6 / beta


def reference(simple, f_ck, f_y, h_c, h_r, s_r, b_r, d, bar, spacing, L_x, q):
    """Values by unit. The example's finishes weigh 3.64 kN/m2."""
    D, D_av, xi = h_c + h_r, h_c + h_r * b_r / 1000, XI[f_y]
    w, A = D_av / 40 + 3.64 + q, 250 * pi * bar**2 / spacing
    laid = 250 * pi * bar**2 * ceil(s_r / spacing) / s_r
    b_v = b_r * min(1, s_r / spacing)
    M_u = 1.5 * w * L_x**2 / (8 if simple else 10)
    needed = 500 * d * f_ck / f_y * (1 - sqrt(1 - 4.6 * M_u / (1000 * d**2 * f_ck)))
    needed, p = max(needed, (1.5 if f_y == 250 else 1.2) * D_av), laid / 10 / d
    k_4 = min(1, (0.72 if p < 1 else 0.65) * sqrt(max(p, 0.25)))
    return {
        "": {"k": min(1.3, max(1, 1.6 - D / 500)), "k_4": k_4, "xi_max": xi},
        "mm": {
            "c": D - d - bar / 2,
            "D_k": min(300, max(150, D)),
            "x_u": 0.87 * f_y * A / (360 * f_ck),
            "s_req": 250 * pi * bar**2 / needed,
            "delta_lim": L_x / 250,
            "delta_cs": k_4 * 0.0003 / D_av * L_x**2 / 8,
        },
        "%": {"p_t_v": min(3, max(0.15, A / 10 / d))},
        "mm2/m": {"A_st_req": needed} | ({} if simple else {"A_st_crack": laid / 4}),
        "Nmm/m": {"M_u": M_u, "M_u_lim": 360 * xi * (1 - 0.42 * xi) * d**2 * f_ck},
        "MPa": {
            "f_ck_v": min(f_ck, 40),
            "tau_c": tau_c(f_ck, A / 10 / d),
            "rib.tau_c": tau_c(f_ck, 100 * A / b_v / d),
            "rib.tau_v": (0.5 if simple else 0.625) * 1.5 * w * L_x / b_v / d,
        },
    }


@pytest.mark.parametrize(
    ("simple", "changes"),
    [
        (True, {}),
        (False, {"f_y": 550, "f_ck": 45, "spacing": 200, "b_r": 700}),
        (False, {"f_y": 250, "bar": 6, "h_c": 280, "d": 290}),  # the floors on steel govern
        (True, {"f_y": 415, "f_ck": 20, "bar": 25}),  # so do the caps, and beta = 1
        (True, {"d": 105.1, "bar": 13.2}),  # 1.002 % of steel
        (True, {"d": 105.4, "bar": 13.2}),  # 0.999 %
        *((True, {"h_c": D - 44, "d": D - 30}) for D in (160, 185, 210, 235, 260, 285)),
    ],
)
def test_values(simple, changes):
    job = EXAMPLE | changes
    sheet = slab(**LONG, **typed(job), supports="simple" if simple else "continuous")
    for unit, values in reference(simple, **job).items():
        assert {name: number(sheet, name, unit) for name in values} == pytest.approx(values)


@pytest.mark.parametrize(
    ("f_y", "xi", "least"),
    [(251, 0.48, 183), (414, 0.48, 183), (416, 0.46, 146.4), (501, 0.44, 146.4)],
)
def test_between_grades_the_stricter_limits_apply(f_y, xi, least):
    sheet = slab(f_y=f"{f_y} MPa")
    assert [number(sheet, "xi_max"), number(sheet, "A_st_min", "mm2/m")] == pytest.approx(
        [xi, least]
    )


def across(bar, spacing):
    return {"distribution": typed({"bar": bar, "spacing": spacing})}


@pytest.mark.parametrize(
    ("id", "job", "name", "inside", "outside"),
    [
        ("one_way", {}, "L_y", 2001, 2000),
        ("topping", {"d": 70}, "h_c", 50, 49.9),
        ("topping", {"d": 80, "s_r": 1200}, "h_c", 60, 59.9),  # a tenth of 600 mm
        ("rib_width", {}, "s_r", 130, 129.9),
        ("spacing", {}, "spacing", 300, 300.1),
        ("spacing", {"d": 80}, "spacing", 240, 240.1),
        ("clear_spacing", {}, "spacing", 35, 34.9),
        ("clear_spacing", {"bar": 16, "aggregate": 10}, "spacing", 32, 31.9),
        ("bar_size", {}, "bar", 18, 18.1),
        ("cover", {"bar": 12}, "d", 123, 123.1),  # 15 mm
        ("cover", {"bar": 12.1}, "d", 117.95, 118),  # 20 mm
        ("cover", {"bar": 25}, "d", 106.5, 106.6),  # the bar
        ("crest_cover", {"spacing": 200}, "d", 80, 80.1),
        ("side_cover", {"s_r": 260, "spacing": 260}, "b_r", 154, 153),  # 10 + 2 * 15 mm
        ("bars_fit", {"s_r": 200, "spacing": 100}, "b_r", 225, 224),  # 2 * 10 + 25 mm
        ("neutral_axis", {}, "bar", 13.4, 13.41),  # x_u = 0.292 bar**2, against 52.44 mm
        ("neutral_axis", {"h_r": 120, "d": 140}, "h_c", 29.3, 29.1),
        ("laid.neutral_axis", {"h_r": 120, "d": 140, "spacing": 200}, "h_c", 29.3, 29.1),
    ],
)
def test_both_sides_of_a_limit(id, job, name, inside, outside):
    sides = [verdicts(slab(**typed(job | {name: value})))[id] for value in (inside, outside)]
    assert sides == ["pass", "fail"]


@pytest.mark.parametrize(("d", "widest"), [(114, 300), (50, 250)])
def test_widest_distribution_bars(d, widest):
    sheets = [slab(d=f"{d} mm", **across(10, spacing)) for spacing in (widest, widest + 0.1)]
    assert ["distribution_spacing" in failed(sheet) for sheet in sheets] == [False, True]


@pytest.mark.parametrize(("span", "limit"), [(3500, 10), (7350, 20)])
def test_limit_for_finishes_is_span_over_350_and_20_mm(span, limit):
    sheet = slab(L_x=f"{span} mm", L_y="20 m")
    (check,) = (check for check in sheet.checks if check.id == "deflection_finishes")
    assert check.utilisation == pytest.approx(number(sheet, "delta_after", "mm") / limit)


@pytest.mark.parametrize(
    ("job", "name", "with_it", "without", "value"),
    [
        ({}, "d", 95.1, 95, "c_side"),  # a 10 mm bar reaches below the 100 mm of topping
        ({}, "spacing", 131.31, 131.29, "laid.A_st"),  # within 1 % of the ribs' spacing
        ({"d": 75}, "spacing", 131.32, 131.3, "c_crest"),
        ({}, "spacing", 129, 130, "b_bars"),  # more than one bar for each rib
    ],
)
def test_both_sides_of_a_branch(job, name, with_it, without, value):
    sheets = [slab(**typed(job | {name: size})) for size in (with_it, without)]
    assert [value in sheet.values for sheet in sheets] == [True, False]


def test_cover_to_the_sides_of_a_rib_and_to_the_crests():
    assert number(slab(spacing="65 mm"), "c_side", "mm") == pytest.approx((65 - 45) / 2)
    assert number(slab(d="75 mm", spacing="200 mm"), "c_crest", "mm") == pytest.approx(20)


@pytest.mark.parametrize(
    ("changes", "concludes"), [({"top": top()}, True), ({"L_y": "2 m"}, False)]
)
def test_only_a_passing_sheet_says_what_to_provide(changes, concludes):
    assert ("Hence provide" in repr(slab(**changes))) == concludes
