"""3.5, 9.1.1, 9.2.1 and 9.8.1: the shape of the sheet, least depths and reinforcement."""

from calcsheet.codes.composite import CompositeSection
from calcsheet.trace.expr import Expr
from calcsheet.trace.functions import maximum, minimum, pi, quantity
from calcsheet.trace.recording.tracer import Tracer


def check_webs(s: Tracer, section: CompositeSection, b_r: Expr | None) -> None:
    """Checks that the sheet's crests, `b_r`, take at most 0.6 of the width, as section 9 needs."""
    b, b_0, text, ref = section.b, section.b_0, "Narrowly spaced webs", "§9.1.1(2)"
    # The crests are widest beside upright webs, and narrowest beside ribs that taper to nothing.
    if b_r is None:
        yes, no = "The sheet's crests take at most 0.6 of the width.", "The crests may be too wide."
        if s.decide(b_0 >= "400 mm/m", text, yes=yes, no=no, ref=ref):
            return
        yes, no = "The crests may be narrow enough.", "The crests must be too wide."
        if s.decide(b_0 >= "200 mm/m", "Narrow ribs", yes=yes, no=no):
            needs = "Give the width of the sheet's crests, as b_r."
            s.open_check("narrow_webs", text, needs=needs, ref=ref)
            return
    least = b - 2 * b_0 if b_r is None else maximum(b_r, b - 2 * b_0)
    crests = s.calc("b_crest", least, "mm/m", "Width of the crests, at least what the ribs leave")
    s.check("narrow_webs", crests <= "600 mm/m", text, ref=ref, utilisation=False)


def check_depths(
    s: Tracer, section: CompositeSection, acts_with_beams: bool, code: str = ""
) -> None:
    """Checks the depths of slab and topping. `code` goes in front of the reference."""
    h_min, h_c_min = ("90 mm", "50 mm") if acts_with_beams else ("80 mm", "40 mm")
    ref = code + ("§9.2.1(2)" if acts_with_beams else "§9.2.1(1)")
    s.check("depth", section.h >= h_min, "Overall depth", ref=ref, utilisation=False)
    text = "Depth above the sheet"
    s.check("topping", section.h_c >= h_c_min, text, ref=ref, utilisation=False)


def check_thickness(s: Tracer, section: CompositeSection, t: Expr | None, code: str = "") -> None:
    """Checks the sheet's thickness, which cannot exceed that of a flat sheet of the same area."""
    least, flat, ref = quantity("0.7 mm"), section.A_a / section.b, f"{code}§3.5(2)"
    yes, no = "The sheet can be thick enough.", "The sheet is too thin."
    if t is None and s.decide(flat >= least, "Area as a flat sheet", yes=yes, no=no, ref=ref):
        s.assume(f"The sheet's nominal thickness is at least 0.7 mm ({ref}).")
        return
    most, text = flat if t is None else minimum(t, flat), "Thickness of the sheet"
    s.check("sheet_thickness", most >= least, text, ref=ref, utilisation=False)


def check_top_bars(s: Tracer, h: Expr, A_s: Expr, bar: Expr, code: str = "") -> Expr | None:
    """Checks the top bars' area and spacing. Returns the spacing, or None for too little steel."""
    text, ref = "Least reinforcement", f"{code}§9.2.1(4)"
    if not s.check("minimum_steel", A_s >= "80 mm2/m", text, ref=ref, utilisation=False).passed:
        return None
    text = "Spacing of the top bars"
    pitch = s.calc("s_bar", pi * bar**2 / (4 * A_s), "mm", text)
    within = pitch <= minimum(2 * h, "350 mm")
    s.check("bar_spacing", within, text, ref=f"{code}§9.2.1(5)", utilisation=False)
    return pitch


def check_gap(s: Tracer, pitch: Expr, bar: Expr) -> None:
    """Checks the gap between the top bars. The aggregate is not known, and may call for more."""
    clear, text = pitch - bar >= maximum(bar, "20 mm"), "Clear distance between the top bars"
    s.check("bar_gap", clear, text, ref="EN 1992-1-1 §8.2(2)", utilisation=False)


def check_redistribution(s: Tracer, r: Expr, grade: str) -> None:
    """Limits redistribution for bars of ductility class A, or of no stated class."""
    if not grade.endswith(("B", "C")):
        text, ref = "Redistribution with bars of low ductility", "EN 1992-1-1 §5.5(4)"
        s.check("ductility", r <= "20 %", text, ref=ref, utilisation=False)


def check_crack_steel(
    s: Tracer, section: CompositeSection, A_s: Expr, propped: bool, ref: str
) -> None:
    """Checks that the topping has the least steel against cracks over the supports."""
    text = "Reinforcement ratio of the topping"
    rho = s.calc("rho", A_s / (section.b * section.h_c), "%", text, ref=ref)
    least = quantity("0.4 %" if propped else "0.2 %")
    text = f"Anti-crack reinforcement, {'propped' if propped else 'unpropped'} slab"
    s.check("crack_steel", rho >= least, text, ref=ref, utilisation=False)
