"""Parts of the sheet that both composite slab methods share: geometry, weight and forces."""

from collections.abc import Callable

from calcsheet.codes.composite import CompositeSection
from calcsheet.codes.ec4 import detailing
from calcsheet.figures.composite_slab import cross_section
from calcsheet.methods import Given, Tracer
from calcsheet.trace.expr import Expr
from calcsheet.trace.functions import maximum, minimum, quantity
from calcsheet.trace.recording.drafts import is_true


def take(given: Given, *names: str) -> None:
    """Records these inputs on the sheet, in order."""
    for name in names:
        given.quantity(name)


def _self_weight(s: Tracer, given: Given, section: CompositeSection) -> None:
    """Records the self-weight `g_1`. A typed one is checked, as it may suit an earlier depth."""
    depth = section.h_c + section.b_0 * section.h_a / section.b
    if not given.has("g_1"):
        steel = quantity("78.5 kN/m3") * (section.A_a + 2 * s["A_s"])
        text = "Self-weight: wet concrete, the sheet, and top bars both ways"
        s.calc("g_1", given.quantity("gamma_wet") * depth + steel, "kN/m2", text)
        s.assume("For the self-weight, the rib width given is the mean one.")
        return
    g_1 = given.quantity("g_1")
    text = "Least weight of this section in normal-weight concrete"
    least = s.calc("g_1_min", quantity("20 kN/m3") * depth, "kN/m2", text)
    text = "Self-weight given is possible"
    usual = quantity("24 kN/m3") * depth
    possible = s.check("self_weight", g_1 >= least, text, utilisation=False).passed
    if possible and is_true(g_1 < usual):
        usual = s.calc("g_1_plain", usual, "kN/m2", "Weight of this section in plain concrete")
        s.warn(
            *("The self-weight given, ", g_1, ", is less than the ", usual, " of this section in "),
            "plain concrete. Correct it, or leave out g_1 to have it worked out.",
        )


def loads_and_factors(
    s: Tracer, given: Given, section: CompositeSection, look_up: Callable[[Tracer, str], object]
) -> None:
    """Records the loads and partial factors. `look_up` records the imposed load for a use."""
    s.heading("Loads", 2)
    _self_weight(s, given, section)
    given.quantity("g_2")
    if given.has("use"):
        look_up(s, given.choice("use"))
        if given.choice("use") == "garage":
            s.warn("Wheel loads often govern a garage floor. Check them separately.")
    else:
        given.quantity("q")
    s.heading("Partial factors", 2)
    take(given, "gamma_G", "gamma_Q", "gamma_a", "gamma_c", "gamma_v")
    if given.choice("analysis") == "continuous":
        given.quantity("gamma_s")


def geometry(s: Tracer, given: Given, depth_name: str) -> CompositeSection:
    """Records and draws the cross-section. `depth_name` is the edition's name for its depth d."""
    take(given, "L", "spans")
    given.choice("analysis")
    h, h_a, e, b_0, A_a, I_a, A_s = map(
        given.quantity, ("h", "h_a", "e", "b_0", "A_a", "I_a", "A_s")
    )
    b = s.calc("b", "1000 mm/m", "mm/m", "Width of slab: all results are per unit width")
    h_c = s.calc("h_c", h - h_a, "mm", "Depth of concrete above the sheet")
    d_s = s.calc(depth_name, h - e, "mm", "Effective depth to the sheet's centroid")
    d_hog = _place_top_bars(s, given)
    s.figure(
        cross_section(h=h, h_a=h_a, h_c=h_c, d_s=d_s, e=e, b_0=b_0, A_s=A_s, d_top=d_hog),
        "Cross-section. Depths are to scale; the shape and pitch of the ribs and bars are not.",
    )
    return CompositeSection(b=b, b_0=b_0, h=h, h_a=h_a, h_c=h_c, d_s=d_s, A_a=A_a, I_a=I_a)


def _place_top_bars(s: Tracer, given: Given) -> Expr | None:
    """Their effective depth, if the slab has an inner support and they fit above the sheet."""
    several, continuous = given.count("spans") > 1, given.choice("analysis") == "continuous"
    chosen = not all(map(given.is_default, ("cover", "bar", "delta_c_dev")))
    if not (several or chosen):
        return None
    cover, bar, d_hog = given.quantity("cover"), given.quantity("bar"), None
    if several:
        text = "Effective depth of the top bars, from the soffit"
        d_hog = s.calc("d_hog", s["h"] - cover - bar / 2, "mm", text)
    if continuous or chosen:
        enough = maximum(bar, "10 mm") + given.quantity("delta_c_dev") <= cover
        ref = "EN 1992-1-1 §4.4.1"
        s.check("bond_cover", enough, "Cover for bond", ref=ref, utilisation=False)
    if continuous:  # bars that do not fit have been refused
        return d_hog
    text = "Top bars fit above the sheet"
    fit = s.check("top_bars", cover + bar <= s["h_c"], text, utilisation=False)
    return d_hog if fit.passed else None


def sheet_thickness(s: Tracer, given: Given, section: CompositeSection, code: str = "") -> None:
    """Checks the sheet's thickness, which is an input only where there are studs."""
    t = given.group("studs").quantity("t") if given.has("studs") else None
    detailing.check_thickness(s, section, t, code)


def top_bars(s: Tracer, given: Given, code: str = "") -> Expr | None:
    """Checks the top bars' detailing. Returns their spacing, if there are enough of them."""
    bar = given.quantity("bar")
    pitch = detailing.check_top_bars(s, s["h"], s["A_s"], bar, code)
    if pitch is not None and not given.is_default("bar"):
        detailing.check_gap(s, pitch, bar)
    return pitch


def design_forces(
    s: Tracer, given: Given, self_weight: Expr, suffix: str, refs: tuple[str, str]
) -> None:
    """Records the design load, and the moments and shears that it causes.

    `suffix` is the edition's subscript for an effect; `refs` are for load and for analysis.
    """
    load_ref, ref = refs
    permanent, imposed = s["gamma_G"] * (self_weight + s["g_2"]), s["gamma_Q"] * s["q"]
    p_d = s.calc("p_d", permanent + imposed, "kN/m2", "Design load", ref=load_ref)
    if given.choice("analysis") == "continuous":
        _continuous_forces(s, given, permanent, imposed, suffix, ref)
        _uplift(s, given.count("spans"), 0.9 * (s["g_1"] + s["g_2"]))
    else:
        s.assume("For strength, the slab is a series of simply supported spans.")
        s.calc(f"M_{suffix}", p_d * s["L"] ** 2 / 8, "kNm/m", "Design sagging moment", ref=ref)
        s.calc(f"V_{suffix}", p_d * s["L"] / 2, "kN/m", "Design shear force", ref=ref)


def _continuous_forces(
    s: Tracer, given: Given, permanent: Expr, imposed: Expr, suffix: str, ref: str
) -> None:
    L, p_d = s["L"], s["p_d"]
    g_d = s.calc("g_d", permanent, "kN/m2", "Permanent part, on every span")
    q_d = s.calc("q_d", imposed, "kN/m2", "Imposed part, on any combination of spans")
    spans = [L] * given.count("spans")
    slab = s.beam("slab", spans, [g_d], [q_d], "Elastic analysis at constant inertia", ref=ref)
    M_hog = slab.result("M_hog_el", "hogging", "kNm/m", "Largest elastic hogging moment")
    M_sag = slab.result("M_sag_el", "sagging", "kNm/m", "Largest elastic sagging moment")
    V = slab.result("V_el", "shear", "kN/m", "Largest elastic shear force")
    V_end = slab.result("V_end_el", "shear", "kN/m", "Elastic shear at an end support", support=1)
    r = given.quantity("redistribution", ref=ref)
    s.text(
        "Every support moment is reduced in the same proportion, which moves each span by that "
        "proportion towards a simply supported one. The two sagging peaks are added, and the shear "
        "at the inner supports is not reduced: both are on the safe side."
    )
    s.calc(f"M_{suffix}_hog", (1 - r) * M_hog, "kNm/m", "Design hogging moment", ref=ref)
    sagging = (1 - r) * M_sag + r * (p_d * L**2 / 8)
    s.calc(f"M_{suffix}", sagging, "kNm/m", "Design sagging moment", ref=ref)
    end = s.calc("V_end", (1 - r) * V_end + r * (p_d * L / 2), "kN/m", "Shear at an end support")
    s.calc(f"V_{suffix}", maximum(V, end), "kN/m", "Design shear force", ref=ref)
    s.assume("The top reinforcement runs through every span, and is fully lapped and anchored.")


def _uplift(s: Tracer, spans: int, holding: Expr) -> None:
    # Over equal spans, the first support to lift is the middle one of five, at a ratio of 4.33.
    yes, no = "No support can lift.", "A support may lift."
    if s.decide(s["q_d"] <= 4 * holding, "Uplift", yes=yes, no=no):
        return
    text = "The least permanent load, with the design imposed load"
    slab = s.beam("lifting", [s["L"]] * spans, [holding], [s["q_d"]], text)
    reactions = [
        slab.result(f"R_min_{at}", "least_reaction", "kN/m", f"Least at support {at}", support=at)
        for at in range(1, spans // 2 + 2)
    ]
    least = s.calc("R_min", minimum(*reactions), "kN/m", "Least reaction")
    if is_true(least < 0):
        s.warn("The slab lifts off a support, where the reaction is ", least, ". Hold it down.")


def outside_its_range(s: Tracer, what: str, fix: str) -> None:
    """Says that a resistance was not found because its formula does not apply, and what to do."""
    s.text(f"The formula for {what} resistance does not apply, so the slab fails. {fix}")
    s.not_checked(f"The {what} resistance: the section is outside the range of its formula.")
