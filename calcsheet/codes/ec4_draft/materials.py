"""Section 2: loads and materials, from Tables 1 to 3."""

from typing import Literal

from calcsheet.codes.data import load_table
from calcsheet.trace.expr import Expr
from calcsheet.trace.recording.tracer import Tracer
from calcsheet.trace.tables import Table


def table(name: Literal["imposed_loads", "concrete", "reinforcement"]) -> Table:
    """One of the paper's tables of loads and materials."""
    return load_table("calcsheet.codes.ec4_draft", name)


def imposed_loads(s: Tracer, use: str) -> None:
    """Records the imposed loads for a use of the floor: for strength, and in service."""
    for name, column, text in (
        ("q", "ultimate", "Imposed load for the ultimate limit state"),
        ("q_ser", "short", "Imposed load in service, short duration"),
    ):
        s.lookup(name, table("imposed_loads"), use, text, column=column, ref="Table 1")
    if use == "garage":
        s.assume(
            "The garage takes cars only. Table 1 labels its row as heavy vehicles, "
            "but the load that it lists is too small for them."
        )


def concrete(s: Tracer, grade: str) -> None:
    """Records the compressive and shear strengths of a concrete grade."""
    for name, text in (
        ("f_ck", "Characteristic cylinder strength"),
        ("tau_c", "Basic shear strength, with its partial factor included"),
    ):
        s.lookup(name, table("concrete"), grade, text, column=name, ref="Table 2")


def f_ys(s: Tracer, grade: str) -> Expr:
    """The yield strength of a grade of bars."""
    text = "Yield strength of the reinforcement"
    return s.lookup("f_ys", table("reinforcement"), grade, text, ref="Table 3")
