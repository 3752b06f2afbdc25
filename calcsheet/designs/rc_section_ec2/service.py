"""The serviceability checks, each made where its inputs are given."""

from calcsheet.codes.ec2 import cracking, deflection
from calcsheet.codes.ec2.bending import BendingSteel
from calcsheet.codes.special_cases import special_case
from calcsheet.designs import ec2_inputs
from calcsheet.designs.rc_section_ec2.bending import pitch
from calcsheet.designs.rc_section_ec2.data import Member, optional, to_bars
from calcsheet.methods import Given, Tracer
from calcsheet.trace.functions import minimum


def span_depth(s: Tracer, given: Given, member: Member, steel: BendingSteel | None) -> None:
    """Checks deflection by the ratio of span to depth, if a span is given."""
    if steel is None or not given.has("L"):
        s.not_checked(f"Deflection: {'no span is given' if steel else 'bending fails'}.")
        return
    s.heading("Deflection")
    L, system = given.quantity("L"), given.choice("system")
    # A cantilever is half of a span.
    least = (1.5 if system == "cantilever" else 3) * member.section.h
    s.check("not_deep_beam", L >= least, "Not a deep beam", ref="§5.3.1(3)", utilisation=False)
    brittle = given.flag("brittle_partitions")
    A_s = s["A_s_des"] if member.A_s is None else member.A_s
    # With the effective width, a flange on one side could earn a longer span than one on both.
    b_f = optional(given, "b_f")
    deflection.span_depth(
        s, member.materials, member.section, L, system, steel.A_s, A_s, steel.A_s2, brittle, b_f
    )
    if given.has("V_Ed"):
        _span_moment(s, given, member)


def _span_moment(s: Tracer, given: Given, member: Member) -> None:
    """The small moment beside a support would earn the limit of a lightly stressed span.

    A load at h from the support causes V_Ed h; a uniform load on fixed ends causes V_Ed L / 12.
    """
    least = given.quantity("V_Ed") * minimum(member.section.h, given.quantity("L") / 20)
    is_small = given.quantity("M_Ed") < least
    if special_case(s, is_small, "Small moment", "It is not the span's largest.", "§7.4.2(2)"):
        needs = "M_Ed is too small for a span that carries V_Ed. Give the span's largest moment."
        s.open_check("span_moment", "Deflection of the span", needs=needs, ref="§7.4.2(2)")


def crack_width(s: Tracer, given: Given, member: Member) -> None:
    """Checks the crack width, if bars and a quasi-permanent moment are given."""
    if member.A_s is None or not given.has("M_qp"):
        s.not_checked("Crack width: no quasi-permanent moment is given.")
        return
    m, section, A_s = member.materials, member.section, member.A_s
    s.heading("Crack width")
    s.assume("For the crack width, the section is cracked and its load is long-term.")
    flange = member.outline.flange
    wide = "Flange wider than the web", "It can crack beside the web.", "§7.3.2"
    if member.hogging and flange and special_case(s, flange.b > section.b, *wide):
        needs = "The flange is in tension, and needs bars beside the web. Design them separately."
        s.open_check("flange_cracks", "Cracks in the flange", needs=needs, ref="§7.3.2, §7.3.4")
    w_max, creep = given.quantity("w_max"), given.quantity("creep")
    E_cm = ec2_inputs.record_E_cm(s, given)
    x, sigma_s = cracking.service_stress(s, m, section, A_s, given.quantity("M_qp"), E_cm, creep)
    text = "The steel stays elastic in service"
    s.check("steel_elastic", sigma_s <= 0.8 * m.f_yk, text, ref="§7.2(5)", utilisation=False)
    if special_case(s, sigma_s > m.f_yk, "Steel past yield", "No crack width applies.", "§7.3.4"):
        return
    c = s.calc("c", to_bars(given), "mm", "Cover to the tension bars")
    bar, spacing = given.quantity("bar"), pitch(s, given, member)
    w_k = cracking.w_k(s, m, section, A_s, x, sigma_s, E_cm, c, bar, spacing)
    s.check("crack_width", w_k <= w_max, "Crack width", ref="§7.3.1(5)")
