"""Section 3 and 5.4.2.2: materials."""

from calcsheet.codes.data import load_table
from calcsheet.codes.ec2.materials import of_grade, table
from calcsheet.trace.expr import Expr
from calcsheet.trace.recording.tracer import Tracer
from calcsheet.trace.tables import Table


def concrete_grades() -> tuple[str, ...]:
    """The concrete grades allowed: 3.1(2) leaves out those below C20/25."""
    grades = tuple(map(str, table("concrete").keys()))
    return grades[grades.index("C20/25") :]


def concrete(s: Tracer, grade: str) -> None:
    """Records the strength and the modulus of a concrete grade."""
    of_grade(s, grade, "f_ck", "EN 1992-1-1 ")
    of_grade(s, grade, "E_cm", "EN 1992-1-1 ")


def reinforcement_grades() -> Table:
    """The table of the bars' yield strengths, by grade."""
    return load_table("calcsheet.codes.ec4", "reinforcement")


def f_sk(s: Tracer, grade: str) -> Expr:
    """The yield strength of a grade of bars."""
    text = "Yield strength of the reinforcement"
    return s.lookup("f_sk", reinforcement_grades(), grade, text, ref="§3.2")


def f_cd(s: Tracer, f_ck: Expr, gamma_c: Expr) -> Expr:
    """The concrete's design strength. It has no α_cc: the stress block carries the 0.85."""
    return s.calc("f_cd", f_ck / gamma_c, "MPa", "Design strength of concrete", ref="§2.4.1.2")


def modular_ratio(s: Tracer, E_a: Expr, E_cm: Expr, name: str = "n") -> Expr:
    """How many times stiffer the sheet is than the concrete, with an allowance for creep."""
    text = "Modular ratio, for both long and short term"
    return s.calc(name, E_a / (E_cm / 2), "", text, ref="§5.4.2.2(11)")
