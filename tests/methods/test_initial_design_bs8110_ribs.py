"""Ribs at edge columns, and blocks between ribs. Expected values are separate arithmetic."""

import pytest

from tests.support.initial_design import design, expect
from tests.support.methods import verdicts


def test_the_rib_with_most_shear_may_be_at_an_edge_column():
    # A solid 2.4 m square has 8 ribs on 9.6 m, and reaches 1.45 m from the slab's edge.
    internal = 1.25 * 15.3 * (5 * 6 - 2.4**2) / 8
    edge = 1.4 * 15.3 * (2.75 * 6 - 2.4 * 1.45) / (8 * 5.3 / 9.6)
    corner = 1.25 * 15.3 * (2.75 * 3.25 - 1.45**2) / (8 * 2.9 / 9.6)
    sheet = design("coffered-slab")
    expect(sheet, "kN", V_rib_internal=internal, V_rib_edge=edge, V_rib_corner=corner, V=edge)
    expect(design("coffered-slab", edge_column=None), "kN", V=internal)


def test_or_at_an_internal_one_where_the_end_spans_are_short():
    spans = ["5.2 m", "6 m", "6 m", "5.2 m"]
    sheet = design("coffered-slab", spans_x=spans, spans_y=spans)
    expect(sheet, "kN", V=1.25 * 15.3 * (36 - 2.4**2) / 8)


@pytest.mark.parametrize(("solid", "verdict"), [("1.85 m", "pass"), ("1.84 m", "fail")])
def test_the_solid_area_holds_the_perimeter_of_a_larger_edge_column(solid, verdict):
    sheet = design("coffered-slab", edge_column="800 mm", solid=solid)  # 800 + 3 × 350
    assert verdicts(sheet)["solid_area"] == verdict


@pytest.mark.parametrize(
    ("blocks", "loads", "verdict"),
    [
        ("true", {"g_k": None, "finishes": "1.5 kN/m2"}, "open"),
        ("true", {"g_k": None}, "open"),
        ("true", {}, None),
        ("false", {"g_k": None, "finishes": "1.5 kN/m2"}, None),
    ],
)
def test_blocks_need_a_dead_load_that_includes_them(blocks, loads, verdict):
    sheet = design("ribbed-slab", blocks=blocks, **loads)
    assert verdicts(sheet).get("block_weight") == verdict


@pytest.mark.parametrize(("solid", "in_strip"), [("2.05 m", True), ("2.15 m", False)])
def test_the_column_strip_is_as_wide_as_the_longest_spans_make_it(solid, in_strip):
    spans = ["5.2 m", "6 m", "6 m", "5.2 m"]  # the strip is 6 / 2 = 3 m wide
    sheet = design("coffered-slab", spans_x=spans, spans_y=spans, c="900 mm", solid=solid)
    (asked,) = (it for it in sheet.steps if it.text == "Ribs that pass the solid area")
    assert asked.answer is in_strip
