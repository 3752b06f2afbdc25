"""Deflections of the bare sheet and of the slab, as both composite slab methods work them out."""

from typing import NamedTuple

from calcsheet.codes.composite import CompositeSection, deflection_coefficient, top_steel_moment
from calcsheet.methods import Given, Tracer
from calcsheet.trace.expr import Expr
from calcsheet.trace.functions import total


class Deflection(NamedTuple):
    """The deflection after construction under one load pattern, and that pattern's labels."""

    delta_2: Expr
    suffix: str = ""
    words: str = ""


def span_deflection(s: Tracer, k: Expr, load: Expr, span: Expr, inertia: Expr) -> Expr:
    """The formula for a span's deflection under uniform load, with the coefficient `k`."""
    return k * load * span**4 / (384 * s["E_a"] * inertia)


def _sheet_spans(given: Given) -> str:
    return "sheet_spans" if given.has("sheet_spans") else "spans"


def sheet_bays(given: Given) -> int:
    """The number of bays of one bare sheet, between supports and props."""
    spans = given.count(_sheet_spans(given))
    return spans * (given.count("props") + 1) if given.flag("propped") else spans


def sheet_system(s: Tracer, given: Given, ref: str) -> tuple[Expr, Expr]:
    """The deflection coefficient and the span of the bare sheet."""
    bays, span = sheet_bays(given), s["L"]
    if given.count(_sheet_spans(given)) > 1:
        _sheet_length(s, given.quantity(_sheet_spans(given)))
    if given.flag("propped"):
        span = s.calc("L_a", span / (s["props"] + 1), "m", "Span between props", ref=ref)
    elif given.is_default("propped") and not given.is_default("props"):
        # Props put the self-weight on the slab, and double its least steel.
        needs = "The job gives props. Give propped as true, or as false if there are none."
        s.open_check("propping", "The slab as a propped one", needs=needs)
    if bays > 1:
        s.assume("Each sheet is continuous over its supports, and is concreted in one pour.")
    return deflection_coefficient(s, "a", bays), span


def _sheet_length(s: Tracer, spans: Expr) -> None:
    """Shorter sheets deflect more, so the length counted on must be one that can be delivered."""
    length = s.calc("L_sheet", spans * s["L"], "m", "Length of one sheet, with no joint")
    yes, no = "It is a usual length.", "It is longer than usual."
    if s.decide(length <= "12 m", "Length of the sheet", yes=yes, no=no):
        return
    fix = "the number of spans that each sheet covers, as sheet_spans."
    if s.decide(length <= "15 m", "Delivery", yes="It may be possible.", no="It is unlikely."):
        s.warn("The design needs sheets ", length, f" long. Confirm their supply, or give {fix}")
    else:
        s.open_check("sheet_length", "Supply of sheets over 15 m long", needs=f"Give {fix}")


def service_hogging(s: Tracer, given: Given, self_weight: Expr, q: Expr, name: str) -> Expr:
    """The elastic support moment from the loads that the hardened slab carries."""
    permanent = self_weight + s["g_2"] if given.flag("propped") else s["g_2"]
    spans = [s["L"]] * given.count("spans")
    slab = s.beam(f"beam_{name}", spans, [permanent], [q], "Service loads on the hardened slab")
    return slab.result(f"M_{name}", "hogging", "kNm/m", "Largest hogging moment")


def is_continuous(
    s: Tracer, given: Given, section: CompositeSection, self_weight: Expr, q: Expr, f_sk: Expr
) -> bool:
    """Whether the top steel holds a slab of several spans continuous in service."""
    M_ser = service_hogging(s, given, self_weight, q, "ser")
    return s.decide(
        M_ser <= top_steel_moment(s, section, s["d_hog"], s["A_s"], f_sk, s["f_ck"]),
        "Continuity in service",
        yes="The top steel resists the moment, so the slab deflects as a continuous one.",
        no="The top steel yields, so each span deflects as a simply supported one.",
    )


def slab_deflections(
    s: Tracer, given: Given, self_weight: Expr, q: Expr, continuous: bool, refs: tuple[str, str]
) -> list[Deflection]:
    """The deflection after construction. `refs` are the clauses for each part and for their sum."""
    s.assume("Slip between the sheet and the concrete adds nothing to the deflection in service.")
    spans = given.count("spans") if continuous else 1

    def part(name: str, k: Expr, load: Expr, text: str) -> Expr:
        return s.calc(name, span_deflection(s, k, load, s["L"], s["I_vm"]), "mm", text, ref=refs[0])

    if spans == given.count("spans") and not (given.flag("propped") or given.has("sheet_spans")):
        k_g = s["k_a"]
    else:
        k_g = deflection_coefficient(s, "g", spans)
    permanent = []
    if given.flag("propped"):
        text = "Deflection under self-weight, once the props are out"
        permanent.append(part("delta_v_1", k_g, self_weight, text))
        s.assume("All the deflection that follows the removal of the props counts as long-term.")
    permanent.append(part("delta_v_g", k_g, s["g_2"], "Deflection under the finishes"))

    def under(pattern: str, suffix: str = "", words: str = "") -> Deflection:
        k_q = deflection_coefficient(s, f"q{suffix}", spans, pattern) if pattern else k_g
        imposed = part(f"delta_v_q{suffix}", k_q, q, f"Deflection under the imposed load{words}")
        whole, text = total([*permanent, imposed]), f"Deflection after construction{words}"
        return Deflection(s.calc(f"delta_2{suffix}", whole, "mm", text, ref=refs[1]), suffix, words)

    if given.count("spans") == 1:
        return [under("")]
    pattern = given.choice("deflection_pattern") if continuous else "all"
    if pattern == "end-span" and spans > 2:
        return [under(pattern), under("worst", "_worst", ", worst pattern")]
    return [under(pattern)]
