"""Branches that few jobs reach. Expected values are from the clauses, by separate arithmetic."""

from types import SimpleNamespace

import pytest

from calcsheet.codes.bs8110.deflection import long_span_factor
from calcsheet.codes.ec4.detailing import check_thickness
from calcsheet.methods import Tracer
from calcsheet.trace.steps import DataTable, Figure
from tests.support import deck_slab
from tests.support.initial_design import design


@pytest.mark.parametrize(("span", "factor"), [("9.5 m", 1), ("12.5 m", 0.8)])
def test_only_a_span_over_10_m_lowers_the_limit(span, factor):
    s = Tracer("Span")
    assert long_span_factor(s, s.input("L", span), "").value.si == pytest.approx(factor)


@pytest.mark.parametrize(
    ("t", "area", "passed"), [(0.7, 700, True), (0.69, 1300, False), (1.0, 690, False)]
)
def test_a_sheet_is_no_thicker_than_is_typed_nor_than_its_area_allows(t, area, passed):
    s = Tracer("Sheet")
    section = SimpleNamespace(A_a=s.input("A_a", f"{area} mm2/m"), b=s.input("b", "1000 mm/m"))
    check_thickness(s, section, s.input("t", f"{t} mm"))
    assert [check.passed for check in s.record().checks] == [passed]


def test_the_catalogue_prints_each_load_beside_its_own_span():
    tables = deck_slab.catalogue((1, 60), (6, 6))
    tables["deflection"] = dict.fromkeys(("single", "multi"), deck_slab.entries((1, 50), (4, 8)))
    sheet = deck_slab.slab(catalogue=tables)
    table = next(it for it in sheet.steps if type(it) is DataTable and it.header[0] == "Span")
    rows = [[getattr(part, "value", None) for (part,) in row] for row in table.rows]
    ends = [[cell and cell.number for cell in (row[0], row[1], row[-1])] for row in rows]
    assert ends == [[1, 60, 50], [4, None, 8], [6, 6, None]]


def test_a_beam_with_no_compression_bars_is_drawn():
    captions = [
        step.text for step in design("beam", h="700 mm", d="640 mm").steps if type(step) is Figure
    ]
    assert "Main bars at midspan" in captions


def test_compression_bars_that_do_not_yield_are_still_short_of_the_tension_bars():
    sheet = design("beam", h="400 mm", d="340 mm", d_2="200 mm")
    asked = "Compression bars at or past the tension bars"
    assert [step.answer for step in sheet.steps if step.text == asked] == [False]
