"""The inputs that methods to EN 1992-1-1 share, and the steps that record them.

Put `*MATERIALS` and `*BENDING` among a method's inputs, and `*RULES` among its rules.
"""

from calcsheet.codes.ec2 import bending, materials
from calcsheet.inputs.declarations import Declaration
from calcsheet.inputs.values import shown
from calcsheet.methods import Choice, Given, Quantity, Rule, Tracer, one_of
from calcsheet.quantities import Value
from calcsheet.trace.arithmetic import holds
from calcsheet.trace.expr import Expr

# fmt: off
MATERIALS: tuple[Declaration, ...] = (
    Choice("concrete", "Concrete grade", tuple(materials.table("concrete").keys()), optional=True,
           example="C30/37"),
    Quantity("f_ck", "Characteristic cylinder strength", "MPa", optional=True, at_least="12 MPa"),
    Quantity("f_yk", "Yield strength of the reinforcement", "MPa",
             at_least="200 MPa", at_most="600 MPa", example="500 MPa"),
    Quantity("E_s", "Modulus of elasticity of the reinforcement", "GPa", default="200 GPa",
             at_least="180 GPa", at_most="220 GPa", warn_above="200 GPa"),
    Quantity("gamma_c", "Partial factor for concrete", default="1.5", at_least="1", at_most="3",
             warn_below="1.5"),
    Quantity("gamma_s", "Partial factor for reinforcement", default="1.15", at_least="1",
             at_most="3", warn_below="1.15"),
    Quantity("alpha_cc", "Factor for long-term effects", default="0.85",
             at_least="0.8", at_most="1", warn_above="0.85"),
)
BENDING: tuple[Declaration, ...] = (
    Choice("stress_block", "Stress block", ("parabola", "rectangular"), default="parabola"),
    Quantity("xi_lim", "Limit on the neutral axis depth, x/d", default="0.448",
             at_least="0.1", at_most="0.8", plausible=("0.2", "0.62"), warn_above="0.45"),
    Quantity("z_cap", "Limit on the lever arm, z/d", optional=True, at_least="0.8",
             at_most="1"),
)
COT_THETA_MAX = Quantity("cot_theta_max", "Limit on the slope of the shear strut", default="2.5",
                         at_least="1", at_most="3", symbol="cot θ_max", warn_above="2.5")
AGGREGATE = Quantity("d_g", "Largest size of the aggregate", "mm", default="20 mm",
                     at_most="63 mm", plausible=("8 mm", "40 mm"))
DEVIATION = Quantity("delta_c_dev", "Allowance for deviation in the cover", "mm", default="10 mm",
                     sign="non-negative", plausible=("0 mm", "20 mm"), symbol="Δc_dev")
# fmt: on


def _is_normal_strength(f_ck: Value | None) -> str | None:
    if f_ck is None or holds("le", f_ck.si, 50e6):
        return None
    return (
        f"{shown(f_ck)} is above 50 MPa. Stronger concrete has other strain limits and stress "
        "blocks, which this method does not cover."
    )


RULES = (one_of("concrete", "f_ck"), Rule(("f_ck",), _is_normal_strength))


def record_materials(s: Tracer, given: Given) -> materials.Materials:
    """Records the inputs of MATERIALS and the design values that follow from them."""
    if given.has("concrete"):
        grade = given.choice("concrete")
        f_ck, f_ctm = materials.of_grade(s, grade, "f_ck"), materials.of_grade(s, grade, "f_ctm")
    else:
        f_ck = given.quantity("f_ck")
        f_ctm = materials.f_ctm(s, f_ck)
    f_yk, E_s, gamma_c, gamma_s, alpha_cc = map(
        given.quantity, ("f_yk", "E_s", "gamma_c", "gamma_s", "alpha_cc")
    )
    if not holds("ge", f_yk.value.si, 400e6):
        advice = " is weaker than the code's rules are given for. Confirm that the bars are ribbed."
        s.warn("Steel of ", f_yk, advice, ref="§3.2.2(3)")
    f_cd = materials.f_cd(s, f_ck, alpha_cc, gamma_c)
    f_yd = materials.f_yd(s, f_yk, gamma_s)
    epsilon_yd = materials.epsilon_yd(s, f_yd, E_s)
    return materials.Materials(f_ck, f_ctm, f_cd, gamma_c, f_yk, f_yd, E_s, epsilon_yd)


def record_E_cm(s: Tracer, given: Given) -> Expr:
    if given.has("concrete"):
        return materials.of_grade(s, given.choice("concrete"), "E_cm")
    return materials.E_cm(s, given.quantity("f_ck"))


def record_deviation(s: Tracer, given: Given) -> Expr:
    allowance = given.quantity("delta_c_dev")
    if holds("lt", allowance.value.si, 0.01):
        s.assume(
            "The allowance for deviation in the cover is under 10 mm, so the cover is measured "
            "as the work is built, as §4.4.1.3(3) requires."
        )
    return allowance


def record_block(s: Tracer, given: Given, m: materials.Materials) -> bending.Block:
    """Records the inputs of BENDING and the constants of the stress block."""
    shape, xi_lim = given.choice("stress_block"), given.quantity("xi_lim")
    z_cap = given.quantity("z_cap") if given.has("z_cap") else None
    return bending.stress_block(s, m, shape, xi_lim, z_cap)
