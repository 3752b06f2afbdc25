"""Crack width over the supports of a continuous slab (9.8.1(1)), by 7.3 of EN 1992-1-1."""

from calcsheet.codes.composite import CompositeSection
from calcsheet.codes.ec2 import cracking, materials
from calcsheet.codes.ec2.section import ConcreteSection
from calcsheet.codes.ec4 import imposed_loads
from calcsheet.designs.composite_deflection import service_hogging
from calcsheet.methods import Given, Tracer
from calcsheet.trace.expr import Expr
from calcsheet.trace.functions import minimum, quantity
from calcsheet.trace.recording.drafts import is_true

_TEXT, _REF = "Crack width over the supports", "§9.8.1(1)"


def verify(
    s: Tracer, given: Given, section: CompositeSection, self_weight: Expr, pitch: Expr | None
) -> None:
    """Checks the crack width over the supports. `pitch` is the spacing of the top bars."""
    s.heading(_TEXT, 2)
    # No default diameter is on the safe side: at the same area, thicker bars give wider cracks.
    if given.is_default("bar") or pitch is None:
        s.open_check("crack_width", _TEXT, needs="Give the top bars, as A_s and bar.", ref=_REF)
        return
    s.text("The ribs are in compression. References in the working are to EN 1992-1-1.")
    M_qp = service_hogging(s, given, self_weight, _psi_2(s, given) * s["q"], "qp")
    w_max, A_s, E_cm = given.quantity("w_max"), s["A_s"], s["E_cm"]
    ribs, topping = (ConcreteSection(b, section.h, s["d_hog"]) for b in (section.b_0, section.b))
    with s.scope("crack"):
        m = _materials(s, given.choice("concrete"))
        least = 0.5 * m.f_ctm * section.b * minimum(section.h_c, section.h / 2) / m.f_yk
        text = "Least steel to control cracks"
        A_s_min = s.calc("A_s_min", least, "mm2/m", text, ref="Exp. 7.1")
        s.check("minimum_steel", A_s >= A_s_min, text, ref="§7.3.2", utilisation=False)
        creep = s.calc("creep", 3, "", "Creep coefficient, for indoor air", symbol="φ_t")
        x, sigma_s = cracking.service_stress(s, m, ribs, A_s, M_qp, E_cm, creep)
        text = "The top bars stay elastic"
        if not s.check("steel_elastic", sigma_s <= m.f_yk, text, utilisation=False).passed:
            return
        w_k = cracking.w_k(s, m, topping, A_s, x, sigma_s, E_cm, s["cover"], s["bar"], pitch)
    s.check("crack_width", w_k <= w_max, _TEXT, ref=_REF)


def _psi_2(s: Tracer, given: Given) -> Expr:
    psi_2 = given.quantity("psi_2")
    if given.has("use"):
        usual = quantity(imposed_loads.psi_2(given.choice("use")))
        if is_true(psi_2 < usual):
            s.warn(
                *("The quasi-permanent share of the imposed load, ", psi_2, ", is below the "),
                *(usual, " for this use, which narrows the cracks. Confirm that it is justified."),
                ref="EN 1990 Table A1.1",
            )
    return psi_2


def _materials(s: Tracer, grade: str) -> materials.Materials:
    E_s = s.calc("E_s", "200 GPa", "GPa", "Modulus of the reinforcement", ref="§3.2.7(4)")
    return materials.Materials(
        f_ck=s["f_ck"],
        f_ctm=materials.of_grade(s, grade, "f_ctm"),
        f_cd=s["f_cd"],
        gamma_c=s["gamma_c"],
        f_yk=s["f_sk"],
        f_yd=s["f_sd"],
        E_s=E_s,
        epsilon_yd=s["f_sd"] / E_s,
    )
