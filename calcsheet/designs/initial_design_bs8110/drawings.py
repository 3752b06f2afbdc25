"""The cross-section of a beam or rib, with the bars that were chosen."""

from calcsheet.designs.initial_design_bs8110.arrangement import BarLayout
from calcsheet.designs.initial_design_bs8110.data import MemberSection
from calcsheet.figures.sections import BarLayer, bar_layer, cross_section
from calcsheet.methods import Tracer


def section(
    s: Tracer, member: MemberSection, where: str, hogging: bool, faces: list[BarLayout | None]
) -> None:
    """Draws a beam or rib. `faces` has its tension bars, then its compression bars or None."""
    if member.b is None or (tension := faces[0]) is None:
        return
    pulled, pushed = map(_layers, faces)
    drawing = cross_section(
        b=member.b,
        h=member.h,
        d=member.d,
        b_f=member.b_f,
        h_f=member.h_f,
        cover=s["cover"],
        link=s["link"],
        top=pulled if hogging else pushed,
        bottom=pushed if hogging else pulled,
        layer_gap=tension.gap,
        hogging=hogging,
    )
    s.figure(drawing, f"Main bars {where}")


def _layers(bars: BarLayout | None) -> list[BarLayer]:
    return [] if bars is None else [bar_layer(bars.size, count=count) for count in bars.layers]
