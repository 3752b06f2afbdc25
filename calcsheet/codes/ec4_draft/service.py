"""Sections 2.3 and 5.2: limits in service."""

from calcsheet.trace.expr import Expr
from calcsheet.trace.functions import minimum
from calcsheet.trace.recording.tracer import Tracer


def delta_a_lim(s: Tracer, span: Expr) -> Expr:
    """The most that the bare sheet may deflect under wet concrete."""
    limit = minimum(span / 180, "20 mm")
    return s.calc("delta_a_lim", limit, "mm", "Limit during construction", ref="§2.3")


def check_deflections(
    s: Tracer, delta_max: Expr, delta_2: Expr, L: Expr, brittle: bool, suffix: str, words: str
) -> None:
    """Checks the slab's deflections. `suffix` and `words` tell the load patterns apart."""
    text = f"Total deflection{words}"
    s.check(f"deflection_total{suffix}", delta_max <= L / 250, text, ref="§2.3")
    limit, text = L / (350 if brittle else 300), f"Deflection after construction{words}"
    s.check(f"deflection_variable{suffix}", delta_2 <= limit, text, ref="§2.3")


def slenderness(s: Tracer, L: Expr, d_s: Expr) -> None:
    """Records whether a continuous slab is slender, which makes its deflection checks essential."""
    ratio = s.calc("slenderness", L / d_s, "", "Span to effective depth", ref="§5.2 b", symbol="λ")
    s.decide(
        ratio <= 32,
        "Slenderness of a continuous slab",
        yes="The slab is not slender; its deflections are checked all the same.",
        no="The slab is slender, so the deflection checks are essential.",
        ref="§5.2 b",
    )
