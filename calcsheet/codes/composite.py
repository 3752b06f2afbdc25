"""Mechanics of a composite slab that no code edition changes. All is per unit width."""

from msgspec import Struct

from calcsheet.trace.expr import Expr
from calcsheet.trace.functions import minimum, sqrt
from calcsheet.trace.recording.beams import distributed_load
from calcsheet.trace.recording.tracer import Tracer


class CompositeSection(Struct, frozen=True, eq=False):
    """The dimensions of a slab on profiled steel sheeting, and the sheet's properties.

    The ribs count as rectangles of width b_0; d_s runs from the top to the sheet's centroid.
    """

    b: Expr
    b_0: Expr
    h: Expr
    h_a: Expr
    h_c: Expr
    d_s: Expr
    A_a: Expr
    I_a: Expr


def cracked_inertia(s: Tracer, section: CompositeSection, n: Expr, refs: tuple[str, str]) -> Expr:
    """The cracked section's second moment of area, as steel. `refs` are for its axis and itself."""
    b, d_s, A_a, I_a = section.b, section.d_s, section.A_a, section.I_a
    depth = n * A_a / b * (sqrt(1 + 2 * b * d_s / (n * A_a)) - 1)
    x = s.calc("x_c", depth, "mm", "Elastic neutral axis, cracked section", ref=refs[0])
    if not s.decide(
        x <= section.h_c,
        "Position of the elastic neutral axis",
        yes="It lies above the ribs.",
        no="It lies in the ribs, so the compression zone is a T.",
    ):
        return _cracked_inertia_in_ribs(s, section, n)
    inertia = b * x**3 / (3 * n) + A_a * (d_s - x) ** 2 + I_a
    return s.calc("I_vc", inertia, "mm4/m", "Second moment of area, cracked", ref=refs[1])


def _cracked_inertia_in_ribs(s: Tracer, section: CompositeSection, n: Expr) -> Expr:
    b, b_0, h_c, d_s, A_a = section.b, section.b_0, section.h_c, section.d_s, section.A_a
    A = s.calc("A_T", b * h_c + n * A_a, "mm2/m", "Topping and sheet, in concrete units")
    moment = n * A_a * (d_s - h_c) - b * h_c**2 / 2
    S = s.calc("S_T", moment, "mm3/m", "Their first moment about the top of the ribs")
    depth = h_c + (sqrt(A**2 + 2 * b_0 * S) - A) / b_0
    x = s.calc("x_T", depth, "mm", "Elastic neutral axis of the cracked T-section")
    concrete = (b * x**3 - (b - b_0) * (x - h_c) ** 3) / (3 * n)
    inertia = concrete + A_a * (d_s - x) ** 2 + section.I_a
    return s.calc("I_vc", inertia, "mm4/m", "Second moment of area, cracked")


def uncracked_inertia(s: Tracer, section: CompositeSection, n: Expr) -> Expr:
    """The uncracked section's second moment of area, with the concrete converted to steel."""
    h_a, h_c, d_s, A_a = section.h_a, section.h_c, section.d_s, section.A_a
    A_t = s.calc("A_t", section.b * h_c / n, "mm2/m", "Area of the topping, in steel units")
    A_r = s.calc("A_r", section.b_0 * h_a / n, "mm2/m", "Area of the ribs, in steel units")
    d_r = s.calc("d_r", h_c + h_a / 2, "mm", "Depth to the centroid of the ribs")
    depth = (A_t * h_c / 2 + A_r * d_r + A_a * d_s) / (A_t + A_r + A_a)
    x = s.calc("x_u", depth, "mm", "Elastic neutral axis, uncracked section")
    inertia = (
        A_t * (h_c**2 / 12 + (x - h_c / 2) ** 2)
        + A_r * (h_a**2 / 12 + (d_r - x) ** 2)
        + A_a * (d_s - x) ** 2
        + section.I_a
    )
    return s.calc("I_vu", inertia, "mm4/m", "Second moment of area, uncracked")


def top_steel_moment(
    s: Tracer, section: CompositeSection, d: Expr, A_s: Expr, f_sk: Expr, f_ck: Expr
) -> Expr:
    """The hogging moment at which the top bars yield, with no partial factors."""
    block = 0.85 * f_ck * section.b_0
    text = "Force in the top bars at yield, as far as the ribs can balance it"
    N = s.calc("N_y", minimum(A_s * f_sk, block * 0.45 * d), "kN/m", text)
    return s.calc("M_y", N * (d - N / (2 * block)), "kNm/m", "Hogging moment at yield")


def deflection_coefficient(s: Tracer, suffix: str, spans: int, pattern: str = "all") -> Expr:
    """The coefficient k in δ = k w L⁴ / (384 E I). `pattern` is all, end-span or worst."""
    permanent, variable, where = {
        "all": ([distributed_load(1)], [], "every span"),
        "end-span": ([distributed_load(1, span=1)], [], "one end span"),
        "worst": ([], [distributed_load(1)], "the worst combination of spans"),
    }[pattern]
    title = f"Spans of unit length, with unit load on {where}"
    beam = s.beam(f"beam_{suffix}", [1] * spans, permanent, variable, title)
    c = beam.result(f"c_{suffix}", "deflection", "", "Largest deflection at unit stiffness", EI=1)
    return s.calc(f"k_{suffix}", 384 * c, "", "Deflection coefficient")
