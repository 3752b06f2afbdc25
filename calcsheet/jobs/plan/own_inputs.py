"""Reads the `inputs` and `tables` that a job declares for its own steps."""

import re
from typing import Any

from msgspec.structs import astuple, replace

from calcsheet.errors import CalcError, DimensionError
from calcsheet.inputs.declarations import AnyKind, Choice, Quantity, Words
from calcsheet.inputs.values import ReadLimit, as_quantity, shown
from calcsheet.jobs.formulas.names import recorded_name, symbol_for
from calcsheet.jobs.formulas.recognising import implied_product
from calcsheet.jobs.plan.key_reader import as_fields, read_parts, single
from calcsheet.jobs.plan.keys import INPUT_KEYS, TABLE_KEYS
from calcsheet.jobs.plan.links import Linked, read_link, with_links
from calcsheet.jobs.plan.model import Derived, OwnInput, OwnTable, Plan
from calcsheet.jobs.plan.own_formulas import declared_keys, declares_formula
from calcsheet.jobs.source.tree import Field, Fields, Items, Scalar, YamlNode
from calcsheet.quantities import Unit, Value, parse_unit, read_quantity
from calcsheet.trace.tables import Table

# Anything else is read as a quantity, so that a mistyped number never passes for a word.
_WORD = re.compile(r"(?!(?:nan|inf|infinity)\b)[^\W\d_](?!.*(?:[*^=×·²³√]| [-+/] ))", re.I | re.S)
_NUMERIC_KEYS = ("unit", "plausible", "min", "max")


def read_input(plan: Plan, typed: str, field: Field) -> OwnInput:
    """One line of `inputs:`, as the declaration that a method would make of it."""
    parsed, before, name = plan.parsed, plan.parsed.faults, recorded_name(typed)
    if not isinstance(field.value, Fields) and not single(parsed, name, field):
        return OwnInput(Words(name, ""), field.key_place, sound=False)
    node = _link_as_value(plan, as_fields(field.value, "value"))
    parts = read_parts(parsed, node, f"the input {name}", INPUT_KEYS)
    text, ref = (parts[key].text if key in parts else "" for key in ("text", "ref"))
    symbol = parts["symbol"].text if "symbol" in parts else symbol_for(typed)
    choices = tuple(item.text.strip() for item in parts.get("choices", ()))
    as_word = Choice(name, text, choices) if choices else Words(name, text)
    own = OwnInput(as_word, field.key_place, parts.get("value"), ref, symbol)
    try:
        if parsed.faults == before:
            return _measured(plan, own, choices, parts)
    except CalcError as error:
        parsed.fault(error.about(name), field.key_place, name)
    return replace(own, sound=False)


def _link_as_value(plan: Plan, node: Fields) -> Fields:
    """Both `from: S1.V` and `value: {from: S1.V}` give a value that is a link."""
    fields = dict(node.fields)
    if source := fields.pop("from", None):
        if "value" in fields:
            plan.parsed.fault("an input has 'from:' or 'value:', not both.", source.key_place)
        fields["value"] = Field(source.key_place, read_link(plan.parsed, source))
    elif "value" in fields:
        fields |= with_links(plan.parsed, {"value": fields["value"]})
    return Fields(node.place, fields)


def _measured(
    plan: Plan, own: OwnInput, choices: tuple[str, ...], parts: dict[str, Any]
) -> OwnInput:
    """Settle whether the input is a word or a quantity, and its unit and limits."""
    typed = (own.value.text or "").strip() if own.value else None
    any_kind = AnyKind(own.name, own.declared.meaning)
    if isinstance(own.value, Linked):
        if not (choices or "unit" in parts):
            if _limits(parts):
                raise CalcError("a link with limits needs the 'unit:' that they are in.")
            return replace(own, declared=any_kind)
        typed = None
    if choices:
        numeric = all(as_quantity(choice, plan.decimal) for choice in choices)
    else:
        numeric = typed is None or not _WORD.match(typed)
    if typed and (numeric or not choices) and _is_formula(plan, own, parts, numeric):
        own, numeric = replace(own, value=Derived(*astuple(parts["value"]))), True
        if not (choices or parts.keys() & _NUMERIC_KEYS):
            return replace(own, declared=any_kind)
        typed = None if choices or "unit" in parts else _telling_limit(plan, parts)
    if not numeric:
        if keys := [key for key in _NUMERIC_KEYS if key in parts]:
            raise CalcError(f"this input is a word, so it takes no '{keys[0]}:'.")
        return own
    if "unit" in parts:
        unit = parse_unit(parts["unit"].text)

        def whole(text: str) -> str:
            is_bare = not read_quantity(text, plan.decimal).unit.label
            return f"{text} {parts['unit'].text}" if is_bare else text

        choices = tuple(map(whole, choices))
        if own.value and typed and whole(typed) != typed:
            own = replace(own, value=Scalar(own.value.place, whole(typed)))
    elif typed is None and not choices:
        raise CalcError("give its 'value:', or the 'unit:' in which a calling job must give it.")
    else:
        unit = _sample(plan, choices[0] if choices else typed or "").unit
    return replace(own, declared=_quantity(plan, own, unit, choices, parts))


def _quantity(
    plan: Plan, own: OwnInput, unit: Unit, choices: tuple[str, ...], parts: dict[str, Any]
) -> Quantity:
    def limit(scalar: Scalar) -> ReadLimit:
        value = read_quantity(scalar.text or "", plan.decimal)
        if value.number == 0 and not (value.unit.label or unit.is_scale):
            return ReadLimit.of(Value(0.0, unit))
        if value.unit.dimension != unit.dimension or value.unit.is_scale != unit.is_scale:
            raise DimensionError(f"its limit {shown(value)} is not in a unit like the value's.")
        return ReadLimit.of(value)

    usual = [limit(scalar) for scalar in parts.get("plausible", ())]
    if "plausible" in parts and (len(usual) != 2 or usual[0].value.si > usual[1].value.si):
        raise CalcError("plausible takes two values: [lowest, highest].")
    lowest, highest = (limit(parts[key]) if key in parts else None for key in ("min", "max"))
    return Quantity(
        own.name,
        own.declared.meaning,
        unit.label,
        sign="any",
        at_least=lowest,
        at_most=highest,
        plausible=(usual[0], usual[1]) if usual else None,
        choices=tuple(ReadLimit.of(read_quantity(it, plan.decimal), it) for it in choices),
    )


def _is_formula(plan: Plan, declared: OwnInput, parts: dict[str, Any], numeric: bool) -> bool:
    text = parts["value"].text.strip()
    unit = parts["unit"].text if "unit" in parts else None
    measured = bool(parts.keys() & _NUMERIC_KEYS)
    if not (measured or " " in text) and (advice := implied_product(text, declared_keys(plan))):
        message = f"{declared.name}: '{text}' is read as a number and its unit.{advice}"
        plan.parsed.warn(message, declared.place)
    return declares_formula(plan, declared.name, text, unit, wordlike=not (numeric or measured))


def _limits(parts: dict[str, Any]) -> list[Scalar]:
    return [*parts.get("plausible", ()), *(parts[key] for key in ("min", "max") if key in parts)]


def _telling_limit(plan: Plan, parts: dict[str, Any]) -> str:
    """One that shows a formula's unit, as a bare 0 does not."""
    for text in (limit.text or "" for limit in _limits(parts)):
        value = read_quantity(text, plan.decimal)
        if value.number or value.unit.label:
            return text
    raise CalcError("a formula with this limit needs the 'unit:' of its result.")


def _sample(plan: Plan, text: str) -> Value:
    if text[:1].isalpha():
        raise CalcError(f"'{text}' is not a number or a word. Start a formula with =.")
    return read_quantity(text, plan.decimal)


def read_table(plan: Plan, name: str, field: Field) -> OwnTable | None:
    """One entry of `tables:`, or None if it has a fault."""
    parsed, before = plan.parsed, plan.parsed.faults
    readers = {"rows": lambda key, field: parsed.fields(field.value, key)}
    node = as_fields(field.value, "rows", field.key_place)
    parts = read_parts(parsed, node, f"the table {name}", TABLE_KEYS, readers)
    columns = [item.text for item in parts.get("columns", ())]
    if len(set(columns)) < len(columns):
        parsed.fault(f"the table {name} names a column twice.", field.key_place)
    rows: dict[Any, Any] = {
        key: _row(plan, key, row, columns) for key, row in parts.get("rows", {}).items()
    }
    if not rows and parsed.faults == before:
        parsed.fault(f"the table {name} has no rows.", field.key_place)
    if parsed.faults > before:
        return None
    title = parts["text"].text if "text" in parts else name
    by_value: Table | str
    try:
        keyed: dict[Any, Any] = {read_quantity(key, plan.decimal): row for key, row in rows.items()}
        by_value = Table(title, keyed) if len(keyed) == len(rows) else "It lists one key twice."
    except CalcError as error:
        by_value = str(error)
    ref = parts["ref"].text if "ref" in parts else ""
    return OwnTable(Table(title, rows), by_value, ref, len(rows))


def _row(plan: Plan, key: str, row: Field, columns: list[str]) -> dict[str, Value]:
    node = row.value
    cells: dict[str, YamlNode]
    if isinstance(node, Fields):
        cells = {column: cell.value for column, cell in node.fields.items()}
    elif isinstance(node, Items) and len(node.items) == len(columns):
        cells = dict(zip(columns, node.items, strict=True))
    elif isinstance(node, Items) or columns:
        message = (
            f"the row {key} needs one value for each of the table's {len(columns)} 'columns:'."
        )
        plan.parsed.fault(message, row.key_place)
        return {}
    else:
        cells = {"": node}
    values = {}
    for column, cell in cells.items():
        scalar = single(plan.parsed, f"a cell of the row {key}", Field(row.key_place, cell))
        try:
            if scalar and scalar.text not in ("-", "–", "—"):
                values[column] = read_quantity(scalar.text or "", plan.decimal)
        except CalcError as error:
            plan.parsed.fault(str(error), cell.place)
    return values
