"""7.4.2: deflection, by the ratio of span to effective depth."""

from calcsheet.codes.ec2.materials import Materials, table
from calcsheet.codes.ec2.section import ConcreteSection
from calcsheet.codes.special_cases import special_case
from calcsheet.trace.expr import Expr
from calcsheet.trace.functions import empirical, maximum, minimum, quantity, sqrt, total
from calcsheet.trace.recording.drafts import is_true
from calcsheet.trace.recording.tracer import Tracer
from calcsheet.trace.steps import Check


def span_depth(
    s: Tracer,
    m: Materials,
    section: ConcreteSection,
    L: Expr,
    system: str,
    A_s_req: Expr,
    A_s_prov: Expr,
    A_s2_req: Expr | None = None,
    brittle_partitions: bool = True,
    b_f: Expr | None = None,
) -> Check:
    """Checks deflection, as the span/depth ratio `l_d` against its limit `l_d_lim`.

    `system` is simply-supported, end-span, interior-span, flat-slab or cantilever. The section and
    its steel are those at midspan, or at the support of a cantilever. Compression steel earns
    nothing, so that the limit never rises with the moment. `b_f` is the flange's whole width, for
    F_1 to use in place of the effective one.
    """
    s.assume(
        "The span/depth check takes its steel stress factor from the areas of steel, by Exp. 7.17. "
        "It is not the UK National Annex's factor, which needs the stress in service. The factor "
        "is held to 1.5 and the limit to 40 K. The steel ratio is on the concrete above the bars."
    )
    K = s.lookup("K", table("systems"), system, "Factor for the system", ref="Table 7.4N")
    area = section.area_to(section.d)
    # Exp. 7.16a has no value without steel. At this floor the limit of 40 K has taken over.
    ratio = maximum(A_s_req / area, 0.001)
    rho = s.calc("rho", ratio, "", "Ratio of tension steel needed", ref="§7.4.2(2)")
    if A_s2_req is not None:
        s.text(
            "The compression steel is not counted (ρ′ = 0). This is on the safe side: with it, "
            "Exp. 7.16b would allow a longer span under a greater moment."
        )
    limit = K * _basic_ratio(s, m, rho)
    if section.flange:
        width = section.flange.b if b_f is None else b_f
        factor = maximum(1.1 - 0.1 * width / section.b, 0.8)
        limit *= s.calc("F_1", factor, "", "Factor for the flange", ref="§7.4.2(2)")
    if brittle_partitions:
        factor = minimum(quantity("8.5 m" if system == "flat-slab" else "7 m") / L, 1)
        limit *= s.calc("F_2", factor, "", "Factor for partitions on a long span", ref="§7.4.2(2)")
    factor = quantity(1.5)
    outcome = "The factor for its stress is at its limit."
    if not special_case(s, A_s_req <= 0, "No tension steel is needed", outcome, "Exp. 7.17"):
        factor = minimum(quantity("500 MPa") / m.f_yk * (A_s_prov / A_s_req), factor)
    limit *= s.calc("F_3", factor, "", "Factor for the steel stress", ref="Exp. 7.17")
    text = "Greatest span/depth ratio"
    allowed = s.calc("l_d_lim", minimum(limit, 40 * K), "", text, symbol="λ_lim")
    actual = s.calc("l_d", L / section.d, "", "Span/depth ratio", symbol="λ")
    return s.check("span_depth", actual <= allowed, "Deflection, by span/depth", ref="§7.4.2")


def _basic_ratio(s: Tracer, m: Materials, rho: Expr) -> Expr:
    root, in_MPa = sqrt(m.f_ck), {m.f_ck: "MPa"}
    rho_0 = s.calc("rho_0", empirical(root / 1000, in_MPa), "", "Reference ratio", ref="§7.4.2(2)")
    light = s.decide(rho <= rho_0, "Steel ratio", yes="Use Exp. 7.16a.", no="Use Exp. 7.16b.")
    terms = [1.5 * root * rho_0 / rho]
    if light:
        excess = rho_0 / rho - 1
        terms.append(3.2 * root * (excess if is_true(excess >= 0) else maximum(excess, 0)) ** 1.5)
    ref = "Exp. 7.16a" if light else "Exp. 7.16b"
    return s.calc("N", total([11, *terms]), "", "Basic span/depth ratio", ref=ref, empirical=in_MPa)
