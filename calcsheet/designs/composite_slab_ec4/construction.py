"""The sheet as shuttering (9.3.2, 9.5 and 9.6)."""

from calcsheet.codes.ec4 import shuttering
from calcsheet.designs.composite_deflection import sheet_bays, sheet_system, span_deflection
from calcsheet.methods import Given, Tracer
from calcsheet.trace.expr import Expr
from calcsheet.trace.functions import maximum
from calcsheet.trace.recording.beams import Beam
from calcsheet.trace.recording.drafts import is_true


def verify(s: Tracer, given: Given) -> Expr:
    """Checks the bare sheet under wet concrete. Returns the self-weight, with any ponding."""
    s.heading("The sheet as shuttering")
    s.heading("Deflection and ponding", 2)
    s.assume("The sheet's second moment of area allows for local buckling (9.6(1)).")
    k, span = sheet_system(s, given, "§9.6(2)")
    self_weight = _deflection(s, given, k, span)
    s.heading("Strength of the bare sheet", 2)
    if given.has("sheet"):
        M_pa = given.quantity("M_pa") if given.has("M_pa") else None
        bays = sheet_bays(given)
        with s.scope("sheet"):
            _strength(s, given.group("sheet"), self_weight, span, bays)
            _compare_with_the_section(s, M_pa, bays)
    else:
        text = "Strength of the bare sheet during concreting"
        needs = "Give the maker's resistances of the bare sheet, as sheet."
        s.open_check("construction", text, needs=needs, ref="§9.3.1")
    if given.flag("propped"):
        s.not_checked("The props and their bearers.")
    return self_weight


def _deflection(s: Tracer, given: Given, k: Expr, span: Expr) -> Expr:
    def sag(name: str, load: Expr, text: str) -> Expr:
        return s.calc(name, span_deflection(s, k, load, span, s["I_a"]), "mm", text, ref="§9.6(2)")

    weight = s["g_1"]
    delta = sag("delta_0", weight, "Deflection under wet concrete")
    if shuttering.ponding_counts(s, delta, s["h"]) or given.flag("ponding"):
        weight = shuttering.ponded_weight(s, weight, delta, given.quantity("gamma_wet"))
        delta = sag("delta_p", weight, "Deflection with the ponded concrete")
        s.assume("Ponded concrete counts as load at every stage, but not towards any resistance.")
    delta_a = s.calc("delta_a", delta, "mm", "Deflection of the sheet", output=True)
    limit = span / given.quantity("limit_construction")
    text = "Deflection during construction"
    s.check("deflection_construction", delta_a <= limit, text, ref="§9.6(2)")
    return weight


def _strength(s: Tracer, sheet: Given, self_weight: Expr, span: Expr, bays: int) -> None:
    if sheet.has("q_c"):
        q_c = sheet.quantity("q_c")
        if is_true(q_c < shuttering.construction_load(self_weight)):
            words = ", is less than is recommended for a slab this heavy. Confirm it."
            s.warn("The construction load, ", q_c, words, ref="EN 1991-1-6 §4.11.2")
    else:
        load = shuttering.construction_load(self_weight)
        text = "Construction load in the working area"
        q_c = s.calc("q_c", load, "kN/m2", text, ref="EN 1991-1-6 §4.11.2")
        s.assume(
            "Concrete is not heaped on the sheet, and nothing is stored there. The construction "
            "load is the recommended one: national guidance may ask for twice as much."
        )
    s.text(
        "Fresh concrete is a variable action. It and the construction load cover whole spans, "
        "in any combination, and the sheet's own weight goes with them."
    )
    load = s["gamma_Q"] * (self_weight + q_c)
    w_d = s.calc("w_d", load, "kN/m2", "Design load during concreting", ref="§9.3.2(1)")
    beam = s.beam("strip", [span] * bays, [], [w_d], "Elastic analysis of the sheet", ref="§9.4.1")
    M_Ed = beam.result("M_Ed", "sagging", "kNm/m", "Largest sagging moment")
    s.check("bending", M_Ed <= sheet.quantity("M_Rd"), "Bare sheet, sagging", ref="§9.5")
    V_Ed = beam.result("V_Ed", "shear", "kN/m", "Largest shear force")
    s.check("shear", V_Ed <= sheet.quantity("V_Rd"), "Bare sheet, shear", ref="§9.5")
    text = "Bare sheet, web crippling at an end"
    if sheet.has("R_Rd_end"):
        R_Ed = beam.result("R_Ed_end", "reaction", "kN/m", "Largest end reaction", support=1)
        s.check("end_reaction", R_Ed <= sheet.quantity("R_Rd_end"), text, ref="§9.5")
    else:
        needs = "Give the maker's resistance at an end support, as sheet.R_Rd_end."
        s.open_check("end_reaction", text, needs=needs, ref="§9.5")
    if bays > 1:
        _inner_support(s, sheet, beam)


def _compare_with_the_section(s: Tracer, M_pa: Expr | None, bays: int) -> None:
    """Catches a resistance that was read from the composite slab's table, or another sheet's."""
    given = maximum(s["M_Rd"], s["M_Rd_hog"]) if bays > 1 else s["M_Rd"]
    # Cold forming can add a tenth. Two flat flanges give the most that any sheet can have.
    most = s["A_a"] * s["f_y"] * s["h_a"] / 2 if M_pa is None else 1.1 * M_pa
    s.check("resistance", given <= most, "Bare sheet's resistance is possible", utilisation=False)


def _inner_support(s: Tracer, sheet: Given, beam: Beam) -> None:
    M_Ed = beam.result("M_Ed_hog", "hogging", "kNm/m", "Largest hogging moment")
    M_Rd = sheet.quantity("M_Rd_hog")
    s.check("hogging", M_Ed <= M_Rd, "Bare sheet, hogging", ref="§9.5")
    shuttering.check_moment_with_shear(s, M_Ed, M_Rd, s["V_Ed"], s["V_Rd"])
    if not sheet.has("R_Rd"):
        text = "Bare sheet, inner web crippling, alone and with the moment"
        needs = "Give the maker's resistance at an inner support, as sheet.R_Rd."
        s.open_check("reaction", text, needs=needs, ref="§9.5")
        return
    # Over equal spans, the first inner support takes the most.
    R_Ed = beam.result("R_Ed", "reaction", "kN/m", "Largest inner reaction", support=2)
    R_Rd = sheet.quantity("R_Rd")
    s.check("reaction", R_Ed <= R_Rd, "Bare sheet, inner web crippling", ref="§9.5")
    shuttering.check_moment_with_reaction(s, M_Ed, M_Rd, R_Ed, R_Rd)
