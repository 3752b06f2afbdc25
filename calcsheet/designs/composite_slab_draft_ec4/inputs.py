"""The method's inputs. The examples are those of the source's worked example."""

from calcsheet.codes.ec4_draft.materials import table
from calcsheet.designs import composite_inputs as shared
from calcsheet.designs.composite_inputs import CONTINUOUS, factor
from calcsheet.inputs.declarations import Declaration
from calcsheet.methods import Choice, Flag, Quantity, Rule, one_of

# fmt: off
INPUTS: tuple[Declaration, ...] = (
    *shared.SLAB_AND_SHEET,
    Quantity("k", "Intercept of the m–k test line, as a multiple of the root of the concrete "
             "strength in MPa", sign="any", at_least="-1", at_most="1",
             plausible=("-0.05", "0.05"), example="0.014"),
    Choice("concrete", "Concrete grade", tuple(table("concrete").keys()), example="C30/37"),
    Choice("reinforcement", "Grade of the top reinforcement", tuple(table("reinforcement").keys()),
           optional=True, example="S550"),
    *shared.STEEL_AND_WEIGHTS,
    Quantity("q", "Imposed load", "kN/m2", sign="non-negative", optional=True,
             plausible=("0 kN/m2", "20 kN/m2"), example="5.0 kN/m2"),
    Choice("use", "Use of the floor, which sets the imposed load",
           tuple(table("imposed_loads").keys()), optional=True),
    *shared.ANALYSIS_AND_PROPS,
    Flag("ponding", "Ponding allowed for, in place of the sheet's deflection limit",
         default="false"),
    *shared.WET_WEIGHT_AND_FINISHES,
    Quantity("n", "Modular ratio, averaged over long and short term", default="15", at_least="5",
             plausible=("10", "25"), warn_below="15"),
    *shared.STUDS,
    factor("gamma_G", "permanent loads", "1.3"),
    factor("gamma_Q", "imposed loads", "1.5"),
    factor("gamma_a", "the sheet", "1.0"),
    factor("gamma_c", "concrete", "1.5"),
    factor("gamma_v", "longitudinal shear", "1.25"),
    factor("gamma_s", "reinforcement", "1.15", CONTINUOUS),
)
# fmt: on


def _has_a_grade(grade: str | None, analysis: str) -> str | None:
    if grade is None and analysis == "continuous":
        grades = ", ".join(table("reinforcement").keys())
        return f"is missing, and is needed when analysis is continuous. Give one of {grades}."
    return None


RULES = (
    *shared.RULES,
    one_of("q", "use"),
    Rule(("reinforcement", "analysis"), _has_a_grade),
)
