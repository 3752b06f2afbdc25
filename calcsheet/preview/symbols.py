"""What each symbol of a sheet means, what it depends on and what depends on it."""

from collections.abc import Iterable

from msgspec import Struct, field

from calcsheet.report.content.anchors import place_anchor, sheet_anchor
from calcsheet.report.content.check_figures import summarise
from calcsheet.report.html.equations import Equations
from calcsheet.report.html.maths.symbols import Spelling
from calcsheet.trace import steps
from calcsheet.trace.document import SheetTrace


class InspectedSymbol(Struct, omit_defaults=True):
    """A value, a check or a decision. `sheet` is set for a value of another sheet."""

    name: str
    text: str
    value: str = ""
    symbol: Spelling | None = None
    ref: str = ""
    sheet: str = ""
    is_input: bool = False
    uses: list[str] = field(default_factory=list)
    used_by: list[str] = field(default_factory=list)


def symbols_of(
    sheet: SheetTrace, others: Iterable[SheetTrace], comma: bool
) -> dict[str, InspectedSymbol]:
    """By anchor, as are the items of `uses` and `used_by`."""
    equations = Equations(sheet, sheet_anchor(sheet.id), links=False, comma=comma)
    found: dict[str, InspectedSymbol] = {}
    edges = []
    for index, step in enumerate(sheet.steps):
        if not (isinstance(step, steps.Row) and (symbol := _symbol(step, equations))):
            continue
        place = f"check-{step.id}" if isinstance(step, steps.AnyCheck) else symbol.name
        anchor = equations.anchor(place or f"decision-{index}")
        found[anchor] = symbol
        beam = [step.beam] if isinstance(step, steps.BeamResult) else []
        edges += [(equations.anchor(name), anchor) for name in (*beam, *step.uses)]
        if isinstance(step, steps.Input | steps.Option) and step.link:
            source = place_anchor(sheet_anchor(step.link.sheet), step.link.name)
            found[source] = InspectedSymbol(step.link.name, "", symbol.value, sheet=step.link.sheet)
            edges.append((source, anchor))
    for other in others:
        for step in other.steps:
            if not (isinstance(step, steps.Input | steps.Option) and step.link):
                continue
            if step.link.sheet == sheet.id:
                anchor = place_anchor(sheet_anchor(other.id), step.name)
                found[anchor] = InspectedSymbol(step.name, step.text, sheet=other.id)
                edges.append((equations.anchor(step.link.name), anchor))
    for source, user in dict.fromkeys(edges):
        if source in found and source != user:
            found[user].uses.append(source)
            found[source].used_by.append(user)
    return found


def _symbol(step: steps.Row, equations: Equations) -> InspectedSymbol | None:
    match step:
        case steps.Named():
            value = equations.quantity(equations.stated(step.name))
            spelling, is_input = equations.spelling(step.name), isinstance(step, steps.Input)
            return InspectedSymbol(
                step.name, step.text, value, spelling, step.ref, is_input=is_input
            )
        case steps.Option():
            return InspectedSymbol(step.name, step.text, step.choice, is_input=True)
        case steps.BeamModel():
            return InspectedSymbol(step.name, step.text or "Beam", ref=step.ref)
        case steps.Check() | steps.OpenCheck():
            used = equations.decimal(summarise(step).utilisation)
            value = f"{steps.result_of(step)} {used}".strip()
            return InspectedSymbol("", f"Check: {step.text or step.id}", value, ref=step.ref)
        case steps.Decision():
            answer = "Yes" if step.answer else "No"
            return InspectedSymbol(
                "", f"Decision: {step.text or step.outcome}", answer, ref=step.ref
            )
    return None
