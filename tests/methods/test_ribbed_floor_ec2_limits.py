"""Both sides of each limit that a verdict or a warning turns on, by separate arithmetic."""

import pytest

from tests.methods.test_ribbed_floor_ec2 import G_D, Q_D, close, failed, floor, patterns, table
from tests.support.methods import number, verdicts, warnings

SMALL = {"rib_spans": ["4 m"], "girder_spans": ["3 m"], "inner_girder": None, "tie_beam": None}


def small(**changes):
    return floor(**SMALL | {"f_yk": "500 MPa"} | changes)


@pytest.mark.parametrize(
    ("allowance", "wrong"),
    [
        ("4 mm", set()),  # The bundle needs 12 √2 − 6 = 10.97 mm, and has 15 mm.
        ("4.1 mm", {"rib.bond_cover"}),
        (None, {"rib.bond_cover"}),
        ("12 mm", {"rib.bond_cover"}),  # The mesh needs 10 mm, and has 60 / 2 − 8.
        ("12.1 mm", {"rib.bond_cover", "rib.mesh_cover"}),
        ("15.1 mm", {"rib.bond_cover", "rib.mesh_cover", "edge_girder.bond_cover"}),
    ],
)
def test_cover_allows_for_deviation(allowance, wrong):
    assert failed(small(delta_c_dev=allowance)) == wrong


@pytest.mark.parametrize(("span", "verdict"), [("2.6 m", "PASS"), ("2.61 m", "INCOMPLETE")])
def test_a_span_over_ten_depths_needs_transverse_ribs(span, verdict):
    sheet = small(rib_spans=[span], rib={"transverse_spacing": None})
    assert sheet.verdict == verdict
    assert verdicts(sheet).get("rib.transverse_ribs") == (None if verdict == "PASS" else "open")


@pytest.mark.parametrize(("short", "lifts"), [(2410, False), (2390, True), (1000, True)])
def test_a_rib_that_can_lift_is_reported(short, lifts):
    spans, G_k = [short, 4000], 3.092
    balance = min(R[0] for _, R in patterns(spans, 0.9 * G_k, 1.1 * G_k + Q_D))
    design = min(R[0] for _, R in patterns(spans, G_D, G_D + Q_D))
    assert (balance < 0, design < 0) == (lifts, short == 1000)
    sheet = floor(rib_spans=[f"{L} mm" for L in spans], girder_spans=["3 m"], tie_beam=None)
    assert any("lift from girder A" in warning for warning in warnings(sheet)) == lifts
    if lifts:
        assert number(sheet, "rib.R_least_A", "N") == close(min(balance, design))


WIDE = {"spacing": "1200 mm", "b_w": "200 mm", "h": "300 mm", "h_f": "100 mm", "bar": "20 mm"}
FINISH = {"name": "Finish", "load": "3.3 kN/m2"}


@pytest.mark.parametrize(("span", "q_k"), [(2000, 20), (4000, 20), (1000, 20)])
def test_the_mesh_carries_bending_and_flange_shear(span, q_k):
    sheet = small(rib=WIDE, rib_spans=[f"{span} mm"], q_k=f"{q_k} kN/m2")
    w = (1.35 * (2.5 + 5 / 6 + 5.23) + 1.5 * q_k) / 1e3
    bending = w * 1000**2 / 8 / (500 / 1.15 * 46 * (1 - 99 / 238 * 0.448))
    d = min(row[2] for row in table(sheet, "Ribs: bending").values()) * 1e3
    flow = w * 1200 * span / 2 / (0.9 * d) * 500 / 1200
    shear = flow / (2 * 500 / 1.15) if flow / 100 > 0.4 * 0.7 * 2.2 / 1.5 else 0
    assert number(sheet, "rib.A_t_req", "mm2/m") == close(1e3 * max(shear, bending + shear / 2))


@pytest.mark.parametrize(
    ("h_f", "q_k", "pitch"), [(100, 3.9, 300), (100, 4.1, 200), (140, 2, 400), (140, 15, 250)]
)
def test_the_mesh_is_spaced_as_main_steel(h_f, q_k, pitch):
    # 120 mm²/m × 434.78 × 44 × 0.8136 carries 14.94 kN/m² over 1 m: 1.35 × 6.63 + 1.5 × 3.99.
    rib, layers = WIDE | {"h_f": f"{h_f} mm", "mesh_bar": "12 mm"}, [FINISH]
    sheet = small(rib=rib, layers=layers, rib_spans=["2 m"], q_k=f"{q_k} kN/m2")
    assert number(sheet, "rib.s_t", "mm") == close(pitch)


@pytest.mark.parametrize(("q_k", "result"), [(7.9, "pass"), (8.1, "fail")])
def test_a_thin_topping_fails_in_bending(q_k, result):
    # 0.2951 × 11.33 × 26² = 2261 Nmm/mm carries 18.09 kN/m² over 1 m, and 1.35 × 4.5 is permanent.
    sheet = small(rib=WIDE | {"h_f": "60 mm"}, layers=[{"name": "Finish", "load": "2 kN/m2"}],
                  q_k=f"{q_k} kN/m2")  # fmt: skip
    assert verdicts(sheet)["rib.topping_bending"] == result


def test_bars_that_yield_only_with_compression_steel_get_close_links():
    # At yield x = 0.617 × 459 mm, and the concrete balances 1195 mm². Five 16 mm bars are 1006 mm².
    def tie(bars):
        member = {"b": "200 mm", "h": "500 mm", "bar": "16 mm", "least_bars": bars}
        return floor(**SMALL | {"f_yk": "500 MPa", "tie_beam": member})

    light, heavy = tie("5"), tie("6")
    assert not failed(light) | failed(heavy)
    assert table(light, "Tie beams: shear")["A–B"][1][-1] == close(0.325)  # 0.75 d
    assert table(heavy, "Tie beams: shear")["A–B"][1][-1] == close(0.225)  # 15 φ


@pytest.mark.parametrize(("bar", "result"), [("20 mm", "pass"), ("32 mm", "fail")])
def test_bars_that_cannot_yield_fail(bar, result):
    # 20 mm: 273 kN against 122 + 179 kN. With 32 mm bars, 699 kN against 117 + 374 kN.
    member = {"b": "170 mm", "h": "170 mm", "bar": bar, "cover": "24 mm"}
    sheet = floor(**SMALL | {"f_yk": "500 MPa", "tie_beam": member})
    assert verdicts(sheet)["tie_beam.sagging.neutral_axis"] == result


@pytest.mark.parametrize(
    ("name", "quiet", "warns"),
    [
        ("gamma_conc", "24 kN/m3", "23.9 kN/m3"),
        ("gamma_G", "1.35", "1.34"),
        ("gamma_Q", "1.5", "1.49"),
        ("edge_girder", {"h": "999 mm"}, {"h": "1000 mm"}),
    ],
)
def test_both_sides_of_a_warning(name, quiet, warns):
    assert [len(warnings(small(**{name: value}))) for value in (quiet, warns)] == [0, 1]
