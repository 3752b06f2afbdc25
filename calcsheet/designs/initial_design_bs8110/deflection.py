"""Deflection, by the ratio of span to effective depth."""

from collections.abc import Mapping
from typing import NamedTuple

from calcsheet.codes.bs8110 import deflection
from calcsheet.designs.initial_design_bs8110.data import MemberSection
from calcsheet.designs.initial_design_bs8110.steel import SteelProvided
from calcsheet.methods import Tracer
from calcsheet.trace.expr import Expr
from calcsheet.trace.recording.drafts import is_true


class SaggingSpan(NamedTuple):
    """The longest span, with the largest sagging moment and the steel for it."""

    L: Expr
    M: Expr
    steel: SteelProvided


def verify(
    s: Tracer, section: MemberSection, spans: Mapping[str, SaggingSpan], *, continuous: bool
) -> None:
    """Checks the span/depth ratio of each span. Only a slab on columns has tags, one each way."""
    s.heading("Deflection")
    basic, b, d = deflection.basic_ratio(s, continuous), section.b, section.d
    if b is not None and section.b_f is not None:
        basic, b = basic * deflection.flange_factor(s, b, section.b_f), s["b_eff"]
    if "" not in spans:
        basic = basic * s.calc("k_flat", 0.9, None, "Factor for no drops", ref="BS 3.7.8")
    for tag, (L, M, steel) in spans.items():
        if tag:
            s.heading(f"Along {tag[1:]}", 2)
        if tag or not steel.for_peak:
            deflection.steel_on_arm(s, M, b, d, s["f_cu"], s["f_y"], tag)
        ratio = basic * deflection.tension_factor(s, steel.area, s["f_y"], tag)
        if steel.compression is not None:
            area = d if b is None else b * d
            ratio = ratio * deflection.compression_factor(s, steel.compression.area, area, tag)
        if is_true(L > "10 m"):  # Otherwise the factor is 1.
            ratio = ratio * deflection.long_span_factor(s, L, tag)
        limit = s.calc(f"r_max{tag}", ratio, None, "Greatest span/depth ratio")
        text = "Span/depth ratio" + tag.replace("_", " along ")
        s.check(f"span_depth{tag}", L / d <= limit, text, ref="BS 3.4.6")
