"""Punching at the most heavily loaded internal, edge and corner columns."""

from collections.abc import Sequence
from itertools import pairwise

from calcsheet.codes.bs8110 import shear
from calcsheet.designs.initial_design_bs8110.data import MemberSection
from calcsheet.methods import Given, Tracer
from calcsheet.trace.expr import Expr
from calcsheet.trace.functions import maximum, total


def verify(s: Tracer, given: Given, section: MemberSection, top_steel: Sequence[Expr]) -> None:
    """Checks punching. `top_steel` has the area over the columns each way, if it was designed."""
    s.heading("Punching at an internal column")
    column, w, h, d = given.group("column"), s["w"], section.h, section.d
    b_col, h_col = (column.quantity(side, name=f"{side}_col") for side in "bh")
    u_0 = s.calc("u_0", 2 * (b_col + h_col), "mm", "Perimeter of the column")
    a_x, a_y = (_supported_length(s, given, axis) for axis in "xy")
    area = s.calc("A_col", a_x * a_y, "m2", "Area supported by the column")
    s.text(
        "The source text starts after its first punching formula. The form of that formula and "
        "the next two values are unverified: confirm them before relying on this check."
    )
    s.assume("The first punching formula, its perimeter and its stress limit are unverified.")
    s.assume("The slab has no drops, column heads or shear reinforcement.")
    if section.kind == "rib":
        s.assume("The slab is solid around each column, to beyond the punching perimeter.")
    k_u, limit = given.quantity("k_u"), given.quantity("v_limit")
    u_1 = s.calc("u_1", u_0 + k_u * h, "mm", "Punching perimeter")
    stress = shear.punching_stress(w, area, u_1, d)
    v = s.calc("v_perimeter", stress, "MPa", "Stress on that perimeter", ref="Unverified")
    s.check("punching", v <= limit, "Punching (unverified rule)", ref="Unverified")
    stress = shear.punching_stress(w, area, u_0, d)
    v_face = s.calc("v_face", stress, "MPa", "Stress at the column face", ref="Before §3.7.7")
    s.check("punching_face", v_face <= shear.v_max(s, s["f_cu"]), "Shear at the column face")
    if not top_steel:
        return
    u = s.calc("u_code", u_0 + 12 * d, "mm", "Perimeter 1.5 d from the column", ref="BS 3.7.7.6")
    v = s.calc("v_code", shear.punching_stress(w, area, u, d), "MPa", "Stress on that perimeter")
    A_s = s.calc("A_top", total(top_steel) / 2, "mm2/m", "Mean top steel over the column")
    v_c = shear.v_c(s, A_s, d, d, s["f_cu"], given.quantity("gamma_m"), "_col")
    s.check("punching_code", v <= v_c, "Punching without links", ref="BS 3.7.7.4")
    _at_the_edges(s, given, d, v_c)


def _at_the_edges(s: Tracer, given: Given, d: Expr, v_c: Expr) -> None:
    s.heading("Punching at edge and corner columns")
    if not given.has("edge_column"):
        needs = "Give edge_column, the least side of the columns at the edges and corners."
        text = "Punching at edge and corner columns"
        s.open_check("punching_edge", text, needs=needs, ref="BS 3.7.6.3")
        return
    s.assume(
        "The slab ends at the outer faces of the edge columns, and has the same top steel there as "
        "over the internal ones. Its edge carries no cladding."
    )
    side, ends = given.quantity("edge_column"), []
    for axis in "xy":
        spans, text = given.quantities(f"spans_{axis}"), f"Length supported at an end along {axis}"
        ends.append(s.calc(f"e_{axis}", (maximum(spans[0], spans[-1]) + side) / 2, "m", text))
    e_x, e_y = ends
    for place, factor, area, faces, spread in (
        ("edge", 1.4, maximum(e_x * s["a_y"], e_y * s["a_x"]), 3, 6),
        ("corner", 1.25, e_x * e_y, 2, 3),
    ):
        at = "at an edge" if place == "edge" else "at a corner"
        force = factor * s["w"] * area
        V = s.calc(f"V_{place}", force, "kN", f"Effective shear {at}", ref="BS 3.7.6.3")
        stress = V / ((faces * side + spread * d) * d)
        v = s.calc(f"v_{place}", stress, "MPa", "Stress 1.5 d from the column")
        s.check(f"punching_{place}", v <= v_c, f"Punching {at}", ref="BS 3.7.7.4")
        sound = V / (faces * side * d) <= s["v_max"]
        s.check(f"punching_face_{place}", sound, f"Shear at the column face {at}")


def _supported_length(s: Tracer, given: Given, axis: str) -> Expr:
    spans, text = given.quantities(f"spans_{axis}"), f"Length supported along {axis}"
    if given.choice("analysis") != "elastic":
        pairs = maximum(*(left + right for left, right in pairwise(spans)))
        return s.calc(f"a_{axis}", pairs / 2, "m", f"{text}, at most")
    # Over two spans, or unequal ones, a column takes much more than half of each.
    line = s.beam(f"loaded_{axis}", spans, [s["w"]], [], f"All spans along {axis} fully loaded")
    reactions = [
        line.result(f"R_{axis}_{n}", "reaction", "kN/m", f"Reaction at support {n}", support=n)
        for n in range(2, len(spans) + 1)
    ]
    return s.calc(f"a_{axis}", maximum(*reactions) / s["w"], "m", text)
