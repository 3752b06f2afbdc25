"""Shear stresses, links, and punching at a column."""

from calcsheet.trace.expr import Expr
from calcsheet.trace.functions import empirical, maximum, minimum, sqrt
from calcsheet.trace.recording.tracer import Tracer


def v_max(s: Tracer, f_cu: Expr) -> Expr:
    """The greatest shear stress allowed, even with links."""
    limit = minimum(empirical(0.8 * sqrt(f_cu), {f_cu: "MPa"}, "MPa"), "5 MPa")
    return s.calc("v_max", limit, "MPa", "Greatest shear stress allowed", ref="BS 3.4.5.2")


def v_c(
    s: Tracer, A_s: Expr, area: Expr, d: Expr, f_cu: Expr, gamma_m: Expr, tag: str = ""
) -> Expr:
    """The shear stress that concrete resists without links. `area` is the web's width times `d`."""
    ref = "BS Table 3.8"
    steel = s.calc(f"k_steel{tag}", minimum(100 * A_s / area, 3), None, "Steel percentage", ref=ref)
    depth = s.calc(f"k_depth{tag}", maximum("400 mm" / d, 0.2), None, "Depth ratio", ref=ref)
    strength = minimum(f_cu, "40 MPa") / "25 MPa"
    grade = s.calc(f"k_grade{tag}", strength, None, "Strength ratio", ref=ref)
    stress = "0.79 MPa" * (steel * grade) ** (1 / 3) * depth ** (1 / 4) / gamma_m
    return s.calc(f"v_c{tag}", stress, "MPa", "Resistance without links", ref=ref)


def links_needed(s: Tracer, v: Expr, v_c: Expr, b: Expr, f_yv: Expr) -> Expr:
    """The area of all the links' legs in a unit length, and never less than the minimum."""
    area = b * maximum(v - v_c, "0.4 MPa") / (0.87 * minimum(f_yv, "460 MPa"))
    return s.calc("A_sv_req", area, "mm2/m", "Links needed", ref="BS Table 3.7")


def punching_stress(w: Expr, area: Expr, perimeter: Expr, d: Expr) -> Expr:
    """The shear stress on a perimeter round a column. The source's 1250 is 1.25 in its units."""
    return 1.25 * w * area / (perimeter * d)
