"""Reads `h = 100 mm .. 200 mm step 5 mm`, or a list, into the values to try."""

import re
from collections.abc import Mapping, Sequence
from math import prod
from typing import NamedTuple

from calcsheet.errors import CalcError, DimensionError
from calcsheet.inputs.values import read_leaf
from calcsheet.methods import Count, Quantity
from calcsheet.quantities import Value, read_quantity
from calcsheet.quantities.format import with_unit
from calcsheet.quantities.numerals import DecimalMark
from calcsheet.sizing.grid import MAX_CANDIDATES, digits, grid
from calcsheet.sizing.slots import Slot, find_slot
from calcsheet.trace.floats import equal

_RANGE = re.compile(
    r"(?P<start>.+?)(?:\.{2,3}|…|\sto\s)(?P<end>.+?)(?:,?\s(?:step|by)\b(?P<step>.*))?", re.I
)
_FORMS = 'Write it like "h = 100 mm .. 200 mm step 5 mm" or "concrete = C25/30, C30/37".'
# About how many values a range with no step gets: alone, or as the rows and columns of a table.
_ALONE, _ROWS, _COLUMNS = 40, 20, 6
_PLAIN_POWER = re.compile(r"(?<=\d )(?:[A-Za-z]+/)?[A-Za-z]+\^?\d$")  # kN/m2


class TrialValue(NamedTuple):
    """One value to try for an input. `text`, typed into the job, gives exactly `value`."""

    text: str
    value: Value | str


class Axis(NamedTuple):
    """An input to vary and its values: quantities ascending, or words in the order given."""

    slot: Slot
    points: tuple[TrialValue, ...]
    is_range: bool = False

    @property
    def name(self) -> str:
        return self.slot.name

    @property
    def is_words(self) -> bool:
        return isinstance(self.points[0].value, str)


def read_axes(typed: Sequence[str], slots: Mapping[str, Slot], decimal: DecimalMark) -> list[Axis]:
    """The inputs and values that one or two `--vary` options ask for."""
    if not 1 <= len(typed) <= 2:
        raise CalcError(f"give --vary once or twice. {_FORMS}")
    axes = []
    for text, most in zip(typed, (_ROWS, _COLUMNS) if typed[1:] else (_ALONE,), strict=True):
        try:
            axes.append(_axis(text, slots, decimal, most))
        except CalcError as error:
            raise CalcError(f'--vary "{text}": {error}') from None
    if axes[1:] and axes[0].name == axes[1].name:
        raise CalcError(f"{axes[0].name} is varied twice. Give each --vary its own input.")
    if (count := prod(len(axis.points) for axis in axes)) > MAX_CANDIDATES:
        raise CalcError(
            f"this is {count:,} candidates, and the most is {MAX_CANDIDATES:,}. "
            "Take longer steps or shorter ranges."
        )
    return axes


def _axis(text: str, slots: Mapping[str, Slot], decimal: DecimalMark, most: int) -> Axis:
    name, _, values = (part.strip() for part in text.partition("="))
    if not (name and values):
        raise CalcError(f"this needs an input, '=' and its values. {_FORMS}")
    slot = find_slot(slots, name)
    if not isinstance(slot.forms[0], Quantity | Count):
        if ".." in values:
            raise CalcError(f"{slot.name} is a word, so it has no range. List its values.")
        words = dict.fromkeys(_word(slot, item) for item in _items(values))
        return Axis(slot, tuple(TrialValue(word, word) for word in words))
    match = _RANGE.fullmatch(values)
    points = _range(match, decimal, most) if match else _listed(slot, values, decimal)
    for point in points:
        _require_kind(slot, point)
    return Axis(slot, tuple(points), bool(match))


def _items(values: str) -> list[str]:
    items = [item.strip() for item in values.split(";" if ";" in values else ",")]
    if not any(items):
        raise CalcError(f"the list is empty. {_FORMS}")
    return list(filter(None, items))


def _word(slot: Slot, typed: str) -> str:
    errors = []
    for form in slot.forms:
        try:
            read = read_leaf(form, typed, None)
            return read if isinstance(read, str) else "true" if read else "false"
        except CalcError as error:
            errors.append(error)
    raise errors[0]


def _range(match: re.Match[str], decimal: DecimalMark, most: int) -> list[TrialValue]:
    if match["step"] is not None and not match["step"].strip():
        raise CalcError("'step' needs a value after it.")
    start, end = (read_quantity(match[key], decimal) for key in ("start", "end"))
    step = read_quantity(match["step"], decimal) if match["step"] else None
    unit = next((it.unit for it in (end, start, step) if it and it.unit.label), start.unit)
    start, end = (it if it.unit.label else Value(it.number, unit) for it in (start, end))
    if step and not step.unit.label:
        if start.unit != end.unit:
            raise CalcError("the ends are in different units, so the step needs its own.")
        step = Value(step.number, unit)
    if any(it.unit.dimension != unit.dimension for it in (start, end, step) if it):
        raise DimensionError("the ends and the step must be in units of one kind.")
    numbers, unit = grid(start, end, step, most)
    mark = "," if decimal == "comma" else "."
    texts = (with_unit(digits(number).replace(".", mark), unit.label) for number in numbers)
    return [TrialValue(text, read_quantity(text, decimal)) for text in texts]


def _listed(slot: Slot, values: str, decimal: DecimalMark) -> list[TrialValue]:
    if ";" not in values and re.search(r"\d,\d", values) and not isinstance(slot.forms[0], Count):
        raise CalcError(
            "a comma between digits could be a decimal mark. "
            "Part the values with semicolons, or put a space after each comma."
        )
    try:
        read = [(item, read_quantity(item, decimal)) for item in _items(values)]
    except CalcError:
        if re.match(r"[\d.]+ *[A-Za-z]* *[-–:] *\d", values):
            raise CalcError(f"a range has '..' between its ends. {_FORMS}") from None
        raise
    if bare := [item for item, value in read if not value.unit.label]:
        labels = {value.unit.label for _, value in read} - {""}
        if len(labels) > 1:
            raise CalcError(f"the list has several units, so {bare[0]} needs its own.")
        label = "".join(labels)  # every item then spells the unit alike
        texts = [
            with_unit(item, label) if item in bare else _PLAIN_POWER.sub(label, item)
            for item, _ in read
        ]
        read = [(text, read_quantity(text, decimal)) for text in texts]
    read.sort(key=lambda each: each[1].si)
    return [
        TrialValue(text, value)
        for index, (text, value) in enumerate(read)
        if not (index and _same(value, read[index - 1][1]))
    ]


def _same(one: Value, other: Value) -> bool:
    return one.unit.dimension == other.unit.dimension and equal(one.si, other.si)


def _require_kind(slot: Slot, point: TrialValue) -> None:
    """The wrong kind of value is a slip in the command. One out of limits is only refused."""
    assert isinstance(point.value, Value)
    errors = []
    for form in slot.forms:
        unit = form.unit if isinstance(form, Quantity) else ""
        try:
            # Beside `unit: %`, a bare 2 would mean one thing here and another in the job.
            if unit and point.value.number and not point.value.unit.label:
                raise CalcError(f"{point.text} needs a unit, such as {unit}.")
            read_leaf(Quantity(form.name, "", unit, sign="any"), point.value, None)
            if isinstance(form, Count) and not point.value.number.is_integer():
                raise CalcError(f"takes whole numbers, and {point.text} is not one.")
            return
        except CalcError as error:
            errors.append(error)
    raise CalcError(f"{slot.name}: {errors[0]}")
