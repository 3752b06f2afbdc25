"""9.7.3 and 9.7.4: longitudinal shear under uniform load, and end anchorage."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

from calcsheet.codes.composite import CompositeSection
from calcsheet.codes.ec4.bending import PlasticSheet, block_depth
from calcsheet.trace.expr import Expr
from calcsheet.trace.functions import floor, minimum, quantity
from calcsheet.trace.recording.tracer import Tracer

_TRIAL_SECTIONS = 24

_Step = Callable[[str, Expr, str, str, str], Expr]


def V_l_Rd(s: Tracer, section: CompositeSection, L: Expr, m: Expr, k: Expr, gamma_Vs: Expr) -> Expr:
    """The resistance to slip between sheet and concrete, as a shear force, by the m–k method."""
    b = section.b
    L_s = s.calc("L_s", L / 4, "mm", "Shear span", ref="§9.7.3(5)")
    force = b * section.d_s / gamma_Vs * (m * section.A_a / (b * L_s) + k)
    text = "Longitudinal shear resistance"
    return s.calc("V_l_Rd", force, "kN/m", text, ref="Eq. 9.7", output=True)


@dataclass(frozen=True, eq=False)
class PartialConnection:
    """The partial connection method, for a simply supported length `L` under the load `p_d`."""

    section: CompositeSection
    sheet: PlasticSheet
    N_cf: Expr
    f_cd: Expr
    tau_u_Rd: Expr
    p_d: Expr
    L: Expr

    def check(self, s: Tracer) -> None:
        """Finds the section that is most heavily used, and checks its moment."""

        def record(name: str, formula: Expr, unit: str, text: str, ref: str) -> Expr:
            return s.calc(name, formula, unit, text, ref=ref)

        s.text(
            "A search of the sections between the support and the peak moment finds the one "
            "with the highest ratio of moment to resistance."
        )
        text = "Distance of that section from the support"
        L_x = s.calc("L_x", f"{self._critical_millimetres()} mm", "mm", text, ref="§9.7.3(7)")
        M_Ed, M_Rd = self._moments(L_x, record)
        s.check("partial_connection", M_Ed <= M_Rd, "Partial shear connection", ref="§9.7.3(7)")

    def _moments(self, L_x: Expr, step: _Step) -> tuple[Expr, Expr]:
        """The search and the report both come through here, so they cannot disagree."""
        b, sheet, ref = self.section.b, self.sheet, "§9.7.3(8)"
        force = minimum(self.tau_u_Rd * b * L_x, self.N_cf)
        N_c = step("N_c", force, "kN/m", "Force in the concrete there", "Eq. 9.8")
        depth = block_depth(N_c, b, self.f_cd)
        x = step("x_x", depth, "mm", "Depth of concrete in compression", ref)
        z = step("z_x", sheet.lever_arm(self.section.h, x, N_c), "mm", "Lever arm", "Eq. 9.9")
        text = "Reduced plastic moment of the sheet"
        M_pr = step("M_pr_x", sheet.reduced_moment(N_c), "kNm/m", text, "Eq. 9.6")
        M_Rd = step("M_Rd_x", N_c * z + M_pr, "kNm/m", "Resistance at that section", ref)
        moment = self.p_d * L_x * (self.L - L_x) / 2
        return step("M_Ed_x", moment, "kNm/m", "Design moment at that section", ""), M_Rd

    def _critical_millimetres(self) -> int:
        """Searches for the worst section, on floats for speed. `check` verifies it on the sheet."""

        @cache
        def ratio(at: int) -> float:
            M_Ed, M_Rd = self._moments(quantity(f"{at} mm"), lambda _, formula, *__: formula)
            return M_Ed.value.si / M_Rd.value.si

        middle = max(round(floor(self.L / 2 / "1 mm").value.si), 1)
        grid = sorted({middle * i // _TRIAL_SECTIONS for i in range(_TRIAL_SECTIONS + 1)})
        # The resistance has kinks, so the ratio can have more than one peak.
        peaks = [
            _summit(ratio, before, after)
            for before, at, after in zip([0, *grid], grid, [*grid[1:], middle], strict=False)
            if ratio(before) <= ratio(at) >= ratio(after)
        ]
        return max(peaks, key=ratio)


def _summit(height: Callable[[int], float], low: int, high: int) -> int:
    while low < high:
        middle = (low + high) // 2
        low, high = (middle + 1, high) if height(middle) < height(middle + 1) else (low, middle)
    return low


def P_pb_Rd(s: Tracer, d_do: Expr, a: Expr, t: Expr, f_yp_d: Expr) -> Expr:
    """The force at which the sheet tears away from one stud."""
    k = s.calc("k_phi", minimum(1 + a / d_do, 6), "", "End distance factor", ref="Eq. 9.11")
    text = "Bearing resistance of the sheet at one stud"
    return s.calc("P_pb_Rd", k * d_do * t * f_yp_d, "kN", text, ref="Eq. 9.10")
