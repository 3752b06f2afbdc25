"""The method's inputs: the draft method's names, wherever they mean the same."""

from msgspec.structs import replace

from calcsheet.codes.ec4.imposed_loads import CATEGORIES
from calcsheet.codes.ec4.materials import concrete_grades, reinforcement_grades
from calcsheet.designs import composite_inputs as shared
from calcsheet.designs.composite_inputs import CONTINUOUS, factor
from calcsheet.inputs.declarations import Declaration
from calcsheet.inputs.values import shown
from calcsheet.methods import Choice, Flag, Group, Quantity, Rule, less_than, needed_with, one_of
from calcsheet.quantities import Value
from calcsheet.trace.arithmetic import holds


def _span_ratio(name: str, what: str, default: str | None, symbol: str) -> Quantity:
    return Quantity(
        name,
        f"Least ratio of span to {what}",
        default=default,
        optional=default is None,
        at_least="100",
        plausible=("130", "1000"),
        warn_below=default,
        symbol=symbol,
    )


# fmt: off
INPUTS: tuple[Declaration, ...] = (
    *(replace(one, optional=True) if one.name == "m" else one for one in shared.SLAB_AND_SHEET),
    Quantity("k", "Intercept of the m–k test line, as a stress", "MPa", sign="any", optional=True,
             at_least="-1 MPa", at_most="1 MPa", plausible=("-0.1 MPa", "0.4 MPa"),
             example="0.08 MPa"),
    Quantity("tau_u_Rk", "Shear strength for partial connection", "MPa",
             optional=True, at_most="2 MPa", plausible=("0.05 MPa", "0.8 MPa")),
    Quantity("b_r", "Width of the sheet's crests per unit width", "mm/m", optional=True,
             at_most="1000 mm/m", plausible=("100 mm/m", "800 mm/m")),
    Quantity("A_pe", "Effective area of the sheet", "mm2/m", optional=True,
             plausible=("500 mm2/m", "3500 mm2/m")),
    Quantity("M_pa", "Design plastic moment of the effective sheet", "kNm/m", optional=True,
             plausible=("2 kNm/m", "50 kNm/m")),
    Quantity("e_p", "Height of the sheet's plastic neutral axis", "mm", optional=True,
             sign="non-negative", plausible=("0 mm", "200 mm")),
    Choice("concrete", "Concrete grade", concrete_grades(), example="C30/37"),
    *shared.STEEL_AND_WEIGHTS,
    Quantity("q", "Imposed load", "kN/m2", sign="non-negative", optional=True,
             plausible=("0 kN/m2", "20 kN/m2"), example="3.5 kN/m2"),
    Choice("use", "Use of the floor, which sets the imposed load", (*CATEGORIES, "hospital"),
           optional=True),
    *shared.ANALYSIS_AND_PROPS,
    Choice("reinforcement", "Grade of the top reinforcement", tuple(reinforcement_grades().keys()),
           default="B500A"),
    Quantity("psi_2", "Quasi-permanent share of the imposed load", default="0.8",
             sign="non-negative", at_most="1", warn_below="0.3", when=CONTINUOUS),
    Quantity("w_max", "Greatest crack width", "mm", default="0.3 mm",
             plausible=("0.1 mm", "0.4 mm"), warn_above="0.4 mm", when=CONTINUOUS),
    Group("sheet", "The maker's design resistances of the bare sheet", (
        Quantity("M_Rd", "Sagging resistance of the sheet", "kNm/m",
                 plausible=("1.5 kNm/m", "45 kNm/m"), example="6.5 kNm/m"),
        Quantity("M_Rd_hog", "Hogging resistance of the sheet", "kNm/m", optional=True,
                 plausible=("1.5 kNm/m", "45 kNm/m"), example="6.5 kNm/m"),
        Quantity("V_Rd", "Shear resistance of the sheet", "kN/m",
                 plausible=("10 kN/m", "250 kN/m"), example="50 kN/m"),
        Quantity("R_Rd_end", "Web crippling resistance at an end", "kN/m", optional=True,
                 plausible=("4 kN/m", "100 kN/m"), example="14 kN/m"),
        Quantity("R_Rd", "Web crippling resistance, inner support", "kN/m",
                 optional=True, plausible=("8 kN/m", "200 kN/m"), example="35 kN/m"),
        Quantity("q_c", "Construction load", "kN/m2", optional=True, at_least="0.75 kN/m2",
                 plausible=("0.75 kN/m2", "3 kN/m2")),
    ), optional=True, example=True),
    Flag("ponding", "Ponding always allowed for", default="false"),
    Flag("acts_with_beams", "Slab composite with its beams, or used as a diaphragm",
         default="true"),
    Flag("sheet_anchored", "Sheet anchored, for vertical shear",
         default="false"),
    *shared.WET_WEIGHT_AND_FINISHES,
    Flag("total_includes_sheet", "Sheet's deflection counted in the total", default="true"),
    _span_ratio("limit_construction", "the sheet's deflection", "180", "λ_a"),
    _span_ratio("limit_total", "total deflection", "250", "λ_max"),
    _span_ratio("limit_variable", "deflection after construction", None, "λ_2"),
    Quantity("n", "Modular ratio, averaged over long and short term", optional=True, at_least="5",
             plausible=("8", "25")),
    *shared.STUDS,
    factor("gamma_G", "permanent loads", "1.35"),
    factor("gamma_Q", "imposed loads", "1.5"),
    factor("gamma_a", "the sheet", "1.0"),
    factor("gamma_c", "concrete", "1.5"),
    replace(factor("gamma_v", "longitudinal shear", "1.25"), symbol="γ_Vs"),
    factor("gamma_s", "reinforcement", "1.15", CONTINUOUS),
)
# fmt: on


def _has_shear_data(m: Value | None, k: Value | None, tau_u_Rk: Value | None) -> str | None:
    if m is None and k is None and tau_u_Rk is None:
        return "is missing. Longitudinal shear needs m and k, or tau_u_Rk, from the sheet's tests."
    return None


def _moment_is_possible(M_pa: Value | None, A_a: Value, f_y: Value, h_a: Value) -> str | None:
    # Two flat flanges give the most that any sheet can have.
    if M_pa is None or holds("le", M_pa.si, A_a.si * f_y.si * h_a.si / 2):
        return None
    return (
        f"{shown(M_pa)} is more than a sheet of {shown(A_a)} and {shown(h_a)} deep can have at "
        f"{shown(f_y)}. Give the value for the bare sheet."
    )


def _use_has_a_category(use: str | None) -> str | None:
    if use is None or use in CATEGORIES:
        return None
    return (
        f"a {use} has no single category in EN 1991-1-1: wards are in A, and access areas in C3. "
        "Give the imposed load as `q` instead."
    )


def _has_hogging_resistance(
    M_Rd_hog: Value | None, M_Rd: Value | None, spans: int, sheet_spans: int | None, propped: bool
) -> str | None:
    if M_Rd is not None and M_Rd_hog is None and (propped or (sheet_spans or spans) > 1):
        return "is missing, and is needed because the sheet runs over a support or a prop."
    return None


RULES = (
    *shared.RULES,
    one_of("q", "use"),
    Rule(("use",), _use_has_a_category),
    Rule(("m", "k", "tau_u_Rk"), _has_shear_data),
    needed_with("m", "k"),
    needed_with("k", "m"),
    needed_with("M_pa", "tau_u_Rk"),
    needed_with("e_p", "M_pa"),
    less_than("e_p", "h_a", "The axis lies within the sheet's depth.", or_equal=True),
    less_than("A_pe", "A_a", "The effective area is part of the whole.", or_equal=True),
    Rule(("M_pa", "A_a", "f_y", "h_a"), _moment_is_possible),
    Rule(
        ("sheet.M_Rd_hog", "sheet.M_Rd", "spans", "sheet_spans", "propped"), _has_hogging_resistance
    ),
)
