"""Section 3: concrete and reinforcement. `designs/ec2_inputs.py` calls these for a job."""

from dataclasses import dataclass
from typing import Literal

from calcsheet.codes.data import load_table
from calcsheet.trace.expr import Expr
from calcsheet.trace.functions import empirical
from calcsheet.trace.recording.tracer import Tracer
from calcsheet.trace.tables import Table

_PROPERTIES = {
    "f_ck": "Characteristic cylinder strength",
    "f_ctm": "Mean tensile strength",
    "E_cm": "Secant modulus of the concrete",
}


@dataclass(frozen=True, eq=False)
class Materials:
    """The strengths and stiffness of the concrete and the bars, as recorded on the sheet."""

    f_ck: Expr
    f_ctm: Expr
    f_cd: Expr
    gamma_c: Expr
    f_yk: Expr
    f_yd: Expr
    E_s: Expr
    epsilon_yd: Expr


def table(name: Literal["concrete", "systems"]) -> Table:
    """One of the code's tables. The keys of `concrete` are the grades."""
    return load_table("calcsheet.codes.ec2", name)


def of_grade(s: Tracer, grade: str, name: Literal["f_ck", "f_ctm", "E_cm"], code: str = "") -> Expr:
    """Records one property of a strength class, under its own name."""
    ref = f"{code}Table 3.1"
    return s.lookup(name, table("concrete"), grade, _PROPERTIES[name], column=name, ref=ref)


def f_ctm(s: Tracer, f_ck: Expr) -> Expr:
    """The concrete's mean tensile strength, where f_ck is given as a number."""
    strength, text = 0.30 * f_ck ** (2 / 3), _PROPERTIES["f_ctm"]
    return s.calc("f_ctm", strength, "MPa", text, ref="Table 3.1", empirical={f_ck: "MPa"})


def E_cm(s: Tracer, f_ck: Expr) -> Expr:
    """The concrete's modulus of elasticity, where f_ck is given as a number."""
    modulus = empirical(22 * ((f_ck + 8) / 10) ** 0.3, {f_ck: "MPa"}, "GPa")
    return s.calc("E_cm", modulus, "GPa", _PROPERTIES["E_cm"], ref="Table 3.1")


def f_cd(s: Tracer, f_ck: Expr, alpha_cc: Expr, gamma_c: Expr) -> Expr:
    """The concrete's design strength in compression."""
    text = "Design compressive strength"
    return s.calc("f_cd", alpha_cc * f_ck / gamma_c, "MPa", text, ref="Exp. 3.15")


def f_yd(s: Tracer, f_yk: Expr, gamma_s: Expr) -> Expr:
    """The bars' design yield strength."""
    return s.calc("f_yd", f_yk / gamma_s, "MPa", "Design yield strength", ref="§3.2.7")


def epsilon_yd(s: Tracer, f_yd: Expr, E_s: Expr) -> Expr:
    """The strain at which the bars reach their design yield strength."""
    return s.calc("epsilon_yd", f_yd / E_s, "‰", "Design yield strain", ref="§3.2.7")
