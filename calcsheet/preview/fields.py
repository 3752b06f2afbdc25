"""Describes a job's form, from the inputs that its method or its own sheet declares."""

from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any, Literal

from msgspec import Struct
from msgspec.structs import replace

from calcsheet.errors import CalcError
from calcsheet.inputs.declarations import (
    Choice,
    Count,
    Declaration,
    Flag,
    Group,
    Quantity,
    Series,
    When,
)
from calcsheet.jobs.formulas.names import canonical_name
from calcsheet.preview.outline import Listed, inputs_of
from calcsheet.quantities import parse_unit
from calcsheet.report.html.maths.symbols import Spelling, spell


class FormField(Struct, frozen=True, omit_defaults=True):
    """Only an input at the top has a `home`, and a value `inherited` from a file further down."""

    name: str
    label: str
    kind: Literal["text", "choice", "flag", "group", "list"]
    symbol: Spelling | None = None
    unit: str = ""
    choices: tuple[str, ...] = ()
    default: str | None = None
    required: bool = False
    when: When | None = None
    members: tuple["FormField", ...] = ()  # of a group; or a list's one kind of item
    most: int = 0
    home: str = ""
    inherited: Any = None
    source: str = ""  # the name of that file
    note: str = ""


def fields_of(listed: Listed, edited: Mapping[str, dict[str, Any]]) -> list[FormField]:
    """A name comes more than once if it has several forms. The page picks by `when`."""
    homes = listed.homes
    layers = [edited[home.key] for home in homes]
    files = [home.path.name for home in homes]
    plans = listed.job.plan.layers
    layers += [inputs_of(plan, edited) for plan in plans[1:]]
    files += [Path(plan.parsed.name).name for plan in plans[1:]]
    # A sheet's own inputs have their symbols beside their declarations, and keep their spelling.
    symbols = {it.name: spell(it.symbol or it.name) for it in plans[-1].inputs}
    typed = {canonical_name(name): name for name in inputs_of(plans[-1], {})}
    declared = [
        replace(it, name=typed.get(canonical_name(it.name), it.name), symbol=symbols[it.name])
        if it.name in symbols
        else it
        for it in map(_declared, plans[-1].declared)
    ]
    known = {canonical_name(field.name) for field in declared}
    # An input that nothing declares is an error, and needs a field to be removed by.
    given = [home.values | edited[home.key] for home in homes]
    strays = {name: None for layer in given for name in layer}
    declared += [
        FormField(name, "", "text") for name in strays if canonical_name(name) not in known
    ]
    spellings = [{canonical_name(name): name for name in layer} for layer in layers]
    own = [{canonical_name(name): name for name in layer} for layer in given]
    fields = []
    for field in declared:
        key = canonical_name(field.name)
        level = 0 if key in own[0] else len(homes) - 1
        if below := next((i for i in range(level + 1, len(layers)) if key in spellings[i]), None):
            inherited = layers[below][spellings[below][key]]
            field = replace(field, inherited=inherited, source=files[below])
        home = homes[level]
        note = f"Given in {home.path.name}" if home is listed.listing else ""
        name = own[level].get(key, field.name)
        fields.append(replace(field, name=name, home=home.key, note=note))
    return fields


def _declared(it: Declaration) -> FormField:
    field = FormField(it.name, it.meaning, "text", required=it.required, when=it.when)
    if isinstance(it, Group):
        return replace(field, kind="group", members=tuple(map(_declared, it.inputs)))
    if isinstance(it, Series):
        return replace(field, kind="list", members=(_declared(it.item),), most=it.at_most)
    field = replace(field, default=it.default)
    if isinstance(it, Choice | Quantity) and it.choices:
        field = replace(field, kind="choice", choices=tuple(map(str, it.choices)))
    if isinstance(it, Flag):
        return replace(field, kind="flag")
    if isinstance(it, Quantity | Count):
        unit = _label(it.unit) if isinstance(it, Quantity) else ""
        return replace(field, symbol=spell(it.symbol or it.name), unit=unit)
    return field


def _label(unit: str) -> str:
    with suppress(CalcError):
        return parse_unit(unit).label
    return unit
