"""Compares somebody's hand or spreadsheet results with the sheet's own."""

import math
import re
from collections.abc import Mapping
from contextlib import suppress
from typing import NamedTuple

from calcsheet.errors import CalcError
from calcsheet.quantities import Unit, Value, describe
from calcsheet.quantities.dimensions import superscript
from calcsheet.quantities.typography import plain_typography
from calcsheet.review.conversions import conversions_near, gap, power_of_ten
from calcsheet.review.experience import everyday_units
from calcsheet.review.findings import NumberStyle, UnplacedFinding
from calcsheet.trace.dimensions import evaluate
from calcsheet.trace.document import SheetTrace
from calcsheet.trace.nodes import Num, Op
from calcsheet.trace.steps import Calc, LoadTable, Named

TOLERANCE = 0.005
_NOISE = 1 + 1e-9
# A figure as rough as "2 m" is near too many ratios for any of them to explain it.
_ROUGHEST = 0.03
_DIGITS = re.compile(r"[0-9](?:[0-9.,'_]| (?=[0-9]))*")
_INCHES = re.compile(r"[0-9] *(?:'|ft\.?|feet|foot)[ -]*([0-9].*?) *(?:\"|in)", re.IGNORECASE)
_FRACTION = re.compile(r"[0-9]/([1-9][0-9]*)")


class Claim(NamedTuple):
    """A result that someone states, as it was typed and as it was read."""

    typed: str
    value: Value

    @property
    def rounding(self) -> float:
        """Half a unit in the last digit typed."""
        text = plain_typography(self.typed)
        inches = _INCHES.search(text) if self.value.unit.label == "ft" else None
        if fraction := _FRACTION.search(text):
            return 0.5 / int(fraction[1]) / (12 if inches else 1)
        if inches:
            return _half_last_place(inches[1]) / 12
        typed = _DIGITS.search(text)
        digits = re.sub("[^0-9]", "", typed[0]) if typed else "0"
        # Dividing by the digits finds their place whatever the marks and the exponent.
        if float(digits):
            return 0.5 * abs(self.value.number) / float(digits)
        return _half_last_place(typed[0] if typed else "")

    def agrees(self, number: float) -> bool:
        allowed = max(self.rounding, TOLERANCE * abs(number))
        return abs(self.value.number - number) <= allowed * _NOISE


def _half_last_place(digits: str) -> float:
    return 0.5 * 10.0 ** -len(digits.replace(",", ".").partition(".")[2].strip())


def _in_unit(value: Value, unit: Unit) -> list[Value]:
    """Each way to give the value in the unit: 20 K may be 20 °C more, or −253 °C."""
    readings = []
    with suppress(CalcError):
        readings.append(evaluate(Num(value), {}, unit))
    with suppress(CalcError):
        readings.append(value.to(unit))
    return readings


class StatedValues:
    """Checks each stated result of a sheet, and says what probably caused a difference."""

    def __init__(self, sheet: SheetTrace, claims: Mapping[str, Claim], style: NumberStyle) -> None:
        self._style = style
        self._values = sheet.values
        self._by_hand: dict[str, Value] = {}
        self._carried: dict[str, tuple[str, ...]] = {}
        self._follow(sheet, claims)

    def _follow(self, sheet: SheetTrace, claims: Mapping[str, Claim]) -> None:
        """Redo each step from the stated values before it, as their author would have."""
        values = dict(self._values)
        causes: dict[str, tuple[str, ...]] = {}
        for step in (step for step in sheet.steps if isinstance(step, Named)):
            name = step.name
            carried = tuple(dict.fromkeys(c for used in step.uses for c in causes.get(used, ())))
            if carried and isinstance(step, Calc | LoadTable):
                rows = () if isinstance(step, Calc) else (row.term.expr for row in step.rows)
                formula = step.expr if isinstance(step, Calc) else Op("add", tuple(rows))
                with suppress(CalcError):
                    values[name] = self._by_hand[name] = evaluate(formula, values, step.value.unit)
                    causes[name] = self._carried[name] = carried
            if name in claims:
                with suppress(CalcError):
                    claim = claims[name]
                    explained = claim.agrees(values[name].to(claim.value.unit).number)
                    values[name] = claim.value.to(step.value.unit)
                    is_off = not math.isclose(values[name].si, step.value.si, rel_tol=1e-3)
                    causes[name] = (explained and carried) or (name,) if is_off else ()

    def compare(self, name: str, claim: Claim) -> UnplacedFinding | None:
        result, stated = self._values[name], claim.value
        bare_zero = stated.number == 0 and not stated.unit.label
        readings = [result] if bare_zero else _in_unit(result, stated.unit)
        if not readings:
            return UnplacedFinding("error", "dimension", name, self._wrong_dimension(claim, result))
        if any(claim.agrees(reading.number) for reading in readings):
            return None
        right = readings[0]
        shown = self._style.result(right)
        if right.unit is not result.unit:
            shown += f" ({self._style.result(result)})"
        message = f"stated as {claim.typed}, but it works out at {shown}."
        sentences = (message, self._size(claim, right), self._cause(name, claim, result))
        return UnplacedFinding("error", "stated", name, " ".join(filter(None, sentences)))

    def _wrong_dimension(self, claim: Claim, result: Value) -> str:
        is_reading = claim.value.unit.is_scale, result.unit.is_scale
        stated_kind, kind = (
            "a temperature reading" if reading else describe(value.unit.dimension)
            for value, reading in zip((claim.value, result), is_reading, strict=True)
        )
        message = (
            f"stated as {claim.typed} ({stated_kind}), "
            f"but it works out at {self._style.result(result)} ({kind})."
        )
        return f"{message} {_right_in(claim, result)}".strip()

    def _size(self, claim: Claim, right: Value) -> str:
        ratio = claim.value.number / right.number if right.number else 0.0
        if not 1e-100 < abs(ratio) < 1e100 or right.unit.is_scale:
            return ""
        if claim.agrees(-right.number):
            return "Only its sign differs."
        sign = ", and has the opposite sign" if ratio < 0 else ""
        ratio = abs(ratio)
        if 2 / 3 < ratio < 1.3:
            way = "high" if ratio > 1 else "low"
            return f"It is {self._style.number(abs(ratio - 1) * 100, 2)} % too {way}{sign}."
        way = "large" if ratio > 1 else "small"
        tolerance = min(TOLERANCE + claim.rounding / abs(claim.value.number), _ROUGHEST)
        exponent = abs(power_of_ten(ratio, tolerance))
        known = [
            each
            for each in conversions_near(ratio, tolerance)
            if each.only_for is None or each.only_for == right.unit.dimension
        ]
        if exponent and not (known and gap(ratio, known[0].size) < gap(ratio, 10.0**exponent)):
            times = str(10**exponent) if exponent < 4 else f"10{superscript(exponent)}"
            return f"It is {times} times too {way}{sign}: a power of ten, so probably a unit slip."
        size = f"It is {self._style.number(max(ratio, 1 / ratio), 3)} times too {way}{sign}"
        if known:
            written = self._style.marked(known[0].written)
            written = written if known[0].size > 1 else f"1 / ({written})"
            return f"{size}, which matches the conversion factor {written} ({known[0].means})."
        return f"{size}."

    def _cause(self, name: str, claim: Claim, result: Value) -> str:
        by_hand = _in_unit(self._by_hand[name], claim.value.unit) if name in self._by_hand else []
        if any(claim.agrees(value.number) for value in by_hand):
            return f"It follows from the stated {', '.join(self._carried[name])}: no new slip."
        return _right_in(claim, result)


def _right_in(claim: Claim, result: Value) -> str:
    if claim.rounding > 0.1 * abs(claim.value.number) and not claim.agrees(result.number):
        return ""
    for unit in (result.unit, *everyday_units()):
        if unit.dimension == result.unit.dimension and unit.is_scale == result.unit.is_scale:
            per_width = ("/" in unit.label) != ("/" in result.unit.label)
            stray = per_width and set(unit.dimension) == {"[length]"}
            if not stray and claim.agrees(result.to(unit).number):
                where = f"in {unit.label}" if unit.label else "with no unit"
                return f"The number is right {where}."
    return ""
