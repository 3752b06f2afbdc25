"""Section 3 and 5.4.2.2: materials."""

from calcsheet.codes.data import load_table
from calcsheet.codes.ec2.materials import of_grade, table
from calcsheet.trace.expr import Expr
from calcsheet.trace.tables import Table
from calcsheet.trace.tracer import Tracer


def concrete_grades() -> tuple[str, ...]:
    """3.1(2) leaves out the classes below C20/25."""
    grades = tuple(map(str, table("concrete").keys()))
    return grades[grades.index("C20/25") :]


def concrete(s: Tracer, grade: str) -> None:
    of_grade(s, grade, "f_ck", "EN 1992-1-1 ")
    of_grade(s, grade, "E_cm", "EN 1992-1-1 ")


def reinforcement_grades() -> Table:
    return load_table("calcsheet.codes.ec4", "reinforcement")


def f_sk(s: Tracer, grade: str) -> Expr:
    text = "Yield strength of the reinforcement"
    return s.lookup("f_sk", reinforcement_grades(), grade, text, ref="§3.2")


def f_cd(s: Tracer, f_ck: Expr, gamma_c: Expr) -> Expr:
    """Unlike EN 1992-1-1, this has no α_cc: the stress block carries the 0.85."""
    return s.calc("f_cd", f_ck / gamma_c, "MPa", "Design strength of concrete", ref="§2.4.1.2")


def modular_ratio(s: Tracer, E_a: Expr, E_cm: Expr, name: str = "n") -> Expr:
    text = "Modular ratio, for both long and short term"
    return s.calc(name, E_a / (E_cm / 2), "", text, ref="§5.4.2.2(11)")
