"""The units of the terms inside a formula. Each is worked out by eye from its factors."""

from calcsheet import Sheet, sqrt
from calcsheet.review.appendix import with_appendix


def test_each_term_has_its_unit_even_where_none_fits():
    s = Sheet("Beam")
    w, L = s.input("w", "10 kN/m"), s.input("L", "4 m")
    s.calc("M", w * L**2 / 8)
    s.calc("x", sqrt(L) * sqrt(L))
    table = with_appendix(s.trace(), []).sheets[0].steps[-1]
    units = {(name, term): unit for (name,), (term,), _, (unit,) in table.rows}
    assert units == {("M", "L^2"): "m²", ("M", "w * L^2"): "kNm", ("x", "sqrt(L)"): "none"}
