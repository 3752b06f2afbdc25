"""The topping: its bending between the ribs, the shear where it meets them, and its mesh."""

from calcsheet.codes.bars import bar_area
from calcsheet.codes.ec2 import detailing, shear
from calcsheet.codes.ec2.section import Flange
from calcsheet.designs.ribbed_floor_ec2 import sections
from calcsheet.designs.ribbed_floor_ec2.choosing import Cage
from calcsheet.designs.ribbed_floor_ec2.member import FloorMember
from calcsheet.methods import Given, Tracer
from calcsheet.trace.expr import Expr
from calcsheet.trace.functions import floor, maximum, minimum


def design(s: Tracer, rib: Given, member: FloorMember, cage: Cage) -> None:
    """Checks the topping, and chooses the spacing of its mesh."""
    s.assume("The topping's mesh lies at its mid-depth.")
    h_f, spacing, bar = s["h_f"], s["spacing"], rib.quantity("mesh_bar")
    covered = detailing.least_cover(s, bar, None, s["d_g"], s["delta_c_dev"]) <= h_f / 2 - bar
    s.check("mesh_cover", covered, "Cover to the mesh", ref="§4.4.1", utilisation=False)
    needs = [for_bending := _bending(s, member, bar)]
    d = sections.depth(s, member, max(cage.counts.values()))
    A_sf = shear.flange_steel(s, member.floor.m, s["V_max"], d, s["b_i"], Flange(spacing, h_f))
    if A_sf is not None:
        needs = [A_sf, needs[0] + A_sf / 2]
    most = max(n for bars, n in cage.counts.items() if bars.kind == "bottom")
    area = maximum(*needs, 0.2 * (most * member.a_s) / spacing, 0.0012 * h_f)
    text = "Steel each way: for strength, a fifth of the ribs' bottom bars, and a least share"
    needed = s.calc("A_t_req", area, "mm2/m", text, ref="§6.2.4(5), §9.3.1.1(2)")
    a_t = bar_area(s, bar, "a_t")
    # The mesh is the topping's main steel, and is held closer where its moment matters.
    yes, no = "Bending needs more than the least share.", "The least share is enough for bending."
    bent = s.decide(for_bending > 0.0012 * h_f, "Mesh", yes=yes, no=no)
    limits = (2 * h_f, "250 mm") if bent else (3 * h_f, "400 mm")
    widest = floor(minimum(a_t / needed, *limits), "25 mm")
    text = "Spacing of the mesh"
    pitch = s.calc("s_t", maximum(widest, "50 mm"), "mm", text, ref="§9.3.1.1(3)", output=True)
    provided = s.calc("A_t", a_t / pitch, "mm2/m", "Steel provided each way")
    s.check("topping_mesh", needed <= provided, "Mesh in the topping")


def _bending(s: Tracer, member: FloorMember, bar: Expr) -> Expr:
    """The steel for the whole floor's load on a simple span, at the shortest lever arm."""
    m, block, h_f = member.floor.m, member.floor.block, s["h_f"]
    moment = (s["G_d"] + s["Q_d"]) / s["spacing"] * (2 * s["b_i"]) ** 2 / 8
    M = s.calc("M_t", moment, "kNm/m", "Moment, as a simple span between the ribs")
    d = s.calc("d_t", (h_f - bar) / 2, "mm", "Effective depth of the mesh's less useful layer")
    s.check(
        "topping_bending", M <= block.mu_lim * m.f_cd * d**2, "Bending of the topping", ref="§6.1"
    )
    area = M / (m.f_yd * d * (1 - block.beta * block.xi_max))
    return s.calc("A_t_M", area, "mm2/m", "Steel for that moment")
