"""The limit on span over effective depth (BS 8110-1 clause 3.4.6). A slab has no width `b`."""

from calcsheet.trace.expr import Expr
from calcsheet.trace.functions import maximum, minimum, sqrt
from calcsheet.trace.recording.tracer import Tracer


def basic_ratio(s: Tracer, continuous: bool) -> Expr:
    """The limit on span over effective depth, before its factors."""
    ratio, ends = (26, "continuous") if continuous else (20, "simply supported")
    return s.calc("r_basic", ratio, None, f"Basic ratio, {ends}", ref="BS Table 3.9")


def flange_factor(s: Tracer, b: Expr, b_f: Expr) -> Expr:
    """The factor that lowers the limit for a web narrower than its flange."""
    factor = maximum(0.8 + 0.2 * (b / b_f - 0.3) / 0.7, 0.8)
    return s.calc("k_flange", factor, None, "Factor for a flanged section", ref="BS 3.4.6.3")


def long_span_factor(s: Tracer, L: Expr, tag: str) -> Expr:
    """The factor that lowers the limit for a span over 10 m."""
    factor = minimum("10 m" / L, 1)
    return s.calc(f"k_long{tag}", factor, None, "Factor for a long span", ref="BS 3.4.6.4")


def steel_on_arm(
    s: Tracer, M: Expr, b: Expr | None, d: Expr, f_cu: Expr, f_y: Expr, tag: str
) -> Expr:
    """The steel that is needed on the code's lever arm, as Table 3.10 supposes."""
    unit = "mm2/m" if b is None else "mm2"
    R = s.calc(f"R{tag}", M / (d**2 if b is None else b * d**2), "MPa", "Intensity of the moment")
    K = s.calc(f"K{tag}", minimum(R / f_cu, 0.156), None, "Moment ratio", ref="BS 3.4.4.4")
    arm = minimum(0.5 + sqrt(0.25 - K / 0.9), 0.95) * d
    z = s.calc(f"z{tag}", arm, "mm", "Lever arm", ref="BS 3.4.4.4")
    return s.calc(f"A_z{tag}", M / (0.87 * f_y * z), unit, "Steel needed on that arm")


def tension_factor(s: Tracer, A_prov: Expr, f_y: Expr, tag: str) -> Expr:
    """The factor for the tension steel. Call `steel_on_arm` first, with this `tag`."""
    ref, R, A_z = "BS Table 3.10", s[f"R{tag}"], s[f"A_z{tag}"]
    f_s = s.calc(f"f_s{tag}", 2 * f_y * A_z / (3 * A_prov), "MPa", "Service stress", ref=ref)
    factor = minimum(0.55 + ("477 MPa" - f_s) / (120 * ("0.9 MPa" + R)), 2)
    return s.calc(f"k_t{tag}", factor, None, "Factor for tension steel", ref=ref)


def compression_factor(s: Tracer, A_prov: Expr, area: Expr, tag: str) -> Expr:
    """The factor for compression steel. `area` is the width times the effective depth."""
    share = s.calc(f"p_c{tag}", 100 * A_prov / area, None, "Percentage of compression steel")
    factor = minimum(1 + share / (3 + share), 1.5)
    return s.calc(f"k_c{tag}", factor, None, "Factor for compression steel", ref="BS Table 3.11")
