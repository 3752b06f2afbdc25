"""9.7.2: plastic resistance to bending, with full shear connection."""

from dataclasses import dataclass

from calcsheet.codes.composite import CompositeSection
from calcsheet.trace.expr import Expr
from calcsheet.trace.functions import minimum
from calcsheet.trace.recording.tracer import Tracer


@dataclass(frozen=True, eq=False)
class PlasticSheet:
    """The sheet's yield force and plastic moment, and the heights of its two axes."""

    N_p: Expr
    M_pa: Expr
    e: Expr
    e_p: Expr

    def lever_arm(self, h: Expr, x: Expr, N_c: Expr) -> Expr:
        """The lever arm of a force `N_c` in the top `x` of the concrete (Eq. 9.5 and 9.9)."""
        return h - 0.5 * x - self.e_p + (self.e_p - self.e) * N_c / self.N_p

    def reduced_moment(self, N_c: Expr) -> Expr:
        """The plastic moment that the sheet has left while it balances `N_c` (Eq. 9.6)."""
        return minimum(1.25 * self.M_pa * (1 - N_c / self.N_p), self.M_pa)


def block_depth(N_c: Expr, b: Expr, f_cd: Expr) -> Expr:
    """The formula for the depth of concrete that carries a force in compression."""
    return N_c / (0.85 * f_cd * b)


def M_pl_Rd(
    s: Tracer, section: CompositeSection, N_p: Expr, f_cd: Expr, sheet: PlasticSheet | None
) -> Expr:
    """The sagging resistance, and N_cf. Without `sheet` it is a lower bound, from tension alone."""
    b, h_c = section.b, section.h_c
    topping = 0.85 * f_cd * b * h_c
    yes, no = "It lies above the sheet.", "It lies within the sheet."
    above = s.decide(N_p <= topping, "Plastic neutral axis", yes=yes, no=no, ref="§9.7.2")
    text = "Force in the concrete, with full connection"
    N_cf = s.calc("N_cf", N_p if above else topping, "kN/m", text, ref="§9.7.2")
    text = "Depth of concrete in compression"
    x = s.calc("x_pl", block_depth(N_cf, b, f_cd), "mm", text, ref="§9.7.2")
    if above or sheet is None:
        if not above:
            s.text(
                "The sheet's own plastic moment is not given, so it is left out. "
                "This is on the safe side."
            )
        moment, ref = N_cf * (section.d_s - x / 2), "§9.7.2(5)" if above else "§9.7.2(6)"
    else:
        z = s.calc("z", sheet.lever_arm(section.h, h_c, N_cf), "mm", "Lever arm", ref="Eq. 9.5")
        text = "Reduced plastic moment of the sheet"
        M_pr = s.calc("M_pr", sheet.reduced_moment(N_cf), "kNm/m", text, ref="Eq. 9.6")
        moment, ref = N_cf * z + M_pr, "§9.7.2(6)"
    return s.calc("M_pl_Rd", moment, "kNm/m", "Sagging resistance", ref=ref, output=True)


def M_Rd_hog(s: Tracer, b_0: Expr, d: Expr, A_s: Expr, f_sd: Expr, f_cd: Expr) -> Expr | None:
    """The hogging resistance of the top bars alone. None if they would not yield."""
    ref = "§9.7.2(7)"
    N_s = s.calc("N_s", A_s * f_sd, "kN/m", "Yield force of the top bars", ref=ref)
    text = "Depth of concrete in compression in the ribs"
    x = s.calc("x_hog", block_depth(N_s, b_0, f_cd), "mm", text, ref=ref)
    text = "Support section under-reinforced"
    if not s.check("hogging_depth", x <= 0.45 * d, text, utilisation=False).passed:
        return None
    moment = N_s * (d - x / 2)
    return s.calc("M_Rd_hog", moment, "kNm/m", "Hogging resistance", ref=ref, output=True)
