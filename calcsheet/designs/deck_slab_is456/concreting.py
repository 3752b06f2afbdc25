"""Checks the bare sheet under wet concrete against the maker's allowable loads."""

from typing import NamedTuple

from calcsheet.methods import Given, Tracer
from calcsheet.trace.expr import Expr
from calcsheet.trace.recording.drafts import is_true
from calcsheet.trace.tables import Table

# The power of the span in which the source interpolates each criterion.
_POWERS = {"bending": 2, "deflection": 4}
_STEEL = "77 kN/m3"


class _Entry(NamedTuple):
    """One row of the maker's catalogue: the load allowed at a span."""

    span: Expr
    load: Expr


def verify(s: Tracer, given: Given) -> None:
    """Checks the sheet's bending and deflection, for each way in which it may be laid."""
    s.heading("During concreting (case 1)")
    s.heading("Loads", 2)
    if is_true(s["w_sheet"] < s["t"] * _STEEL):
        s.warn(
            *("The sheet's weight, ", s["w_sheet"], ", is less than that of flat steel "),
            *(s["t"], " thick. Check both against the catalogue."),
        )
    dead = {"Sheet": s["w_sheet"], "Wet concrete": s["gamma_wet"] * s["D_av"]}
    W_d = s.loads("W_d_wet", dead, "kN/m2", "Dead load during concreting")
    s.calc("W_wet", W_d + given.quantity("q_construction"), "kN/m2", "Total load on the sheet")
    s.heading("Sheeting catalogue", 2)
    arrangement = given.choice("arrangement")
    laid = ("single", "multi") if arrangement == "both" else (arrangement,)
    if arrangement == "multi":
        s.assume("Every sheet is continuous over as many spans as the multi-span table needs.")
    as_source = given.choice("interpolation") == "source"
    catalogue = {
        (criterion, way): _entries(given.group("catalogue").group(criterion), way)
        for criterion in _POWERS
        for way in laid
    }
    _print(s, catalogue)
    for criterion in _POWERS:
        s.heading(f"Allowable load for {criterion}", 2)
        for way in laid:
            _check(s, criterion, way, catalogue[criterion, way], as_source)


def _entries(tables: Given, way: str) -> list[_Entry]:
    entries = (_Entry(row.constant("span"), row.constant("load")) for row in tables.groups(way))
    return sorted(entries, key=lambda entry: entry.span.value.si)


def _print(s: Tracer, catalogue: dict[tuple[str, str], list[_Entry]]) -> None:
    listed = (entry.span for entries in catalogue.values() for entry in entries)
    spans: list[Expr] = []
    for span in sorted(listed, key=lambda span: span.value.si):
        if not (spans and is_true(span == spans[-1])):
            spans.append(span)

    def cell(entries: list[_Entry], span: Expr) -> Expr | str:
        return next((e.load for e in entries if is_true(e.span == span)), "–")

    header = ["Span", *(f"{criterion.capitalize()}, {way}" for criterion, way in catalogue)]
    rows = [[span, *(cell(entries, span) for entries in catalogue.values())] for span in spans]
    s.table(header, rows, "Allowable loads on single-span and multi-span sheets")


def _check(s: Tracer, criterion: str, way: str, entries: list[_Entry], as_source: bool) -> None:
    L, case = s["L_x"], f"{criterion}_{way}"
    what = f"{criterion}, {way}-span"
    if is_true(L > entries[-1].span):  # Otherwise the look-up shows that the span is within it.
        text = f"Span within the catalogue: {what}"
        s.check(f"catalogue_{case}", s["L_x"] <= entries[-1].span, text, utilisation=False)
        s.text("The catalogue is never extrapolated. Shorten the span, or add the maker's entries.")
        return
    name, text = f"w_{case}", f"Allowable load, {way}-span"
    table = Table(f"Catalogue: {what}", {e.span.value: e.load.value for e in entries})
    shorter = [e for e in entries if is_true(e.span < L)]
    longer = entries[len(shorter)]
    if not shorter or is_true(longer.span == L):
        allowed = s.lookup(name, table, L, text, rule="above", unit="kN/m2")
    elif as_source:
        formula = _linear_in_power(L, shorter[-1], longer, _POWERS[criterion])
        allowed = s.calc(name, formula, "kN/m2", text, ref="Catalogue")
        # The source's rule overstates the load between entries, so it never decides alone.
        safe = s.lookup(f"{name}_log", table, L, f"{text}, log–log", rule="log", unit="kN/m2")
        s.check(f"sheet_{case}_log", s["W_wet"] <= safe, f"Sheet {what}, log–log")
    else:
        allowed = s.lookup(name, table, L, text, rule="log", unit="kN/m2")
    s.check(f"sheet_{case}", s["W_wet"] <= allowed, f"Sheet {what}")


def _linear_in_power(L: Expr, short: _Entry, long: _Entry, n: int) -> Expr:
    share = (long.span**n - L**n) / (long.span**n - short.span**n)
    return long.load + (short.load - long.load) * share
