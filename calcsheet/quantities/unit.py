"""A unit as it was written: symbols above the line, and groups of symbols below it."""

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from typing import Any, NamedTuple, NoReturn, TypeAlias

from calcsheet.errors import QuantityError
from calcsheet.quantities.catalogue import meaning, unit_table, ureg
from calcsheet.quantities.dimensions import DIMENSIONLESS, Dimension, multiply, power, superscript

MOST_TERMS = 12
LARGEST_EXPONENT = 999
_LARGEST_FACTOR = 10**150

SymbolPower: TypeAlias = tuple[str, int]
Product: TypeAlias = tuple[SymbolPower, ...]


class UnitForm(NamedTuple):
    """A unit's symbols above and below the line, with their positive exponents.

    kN/m/m has two groups below the line, and W/(m²·K) has one.
    """

    above: Product = ()
    below: tuple[Product, ...] = ()

    def terms(self) -> Iterator[SymbolPower]:
        """Every symbol, with a negative exponent if it is below the line."""
        yield from self.above
        for group in self.below:
            yield from ((symbol, -exponent) for symbol, exponent in group)


class Unit:
    """An immutable unit, made by `parse_unit`. There is one object for each label.

    A number in this unit is `number * factor + offset` in coherent SI units. `is_scale` marks
    a lone °C or °F: a temperature reading, not a difference.
    """

    __slots__ = ("dimension", "factor", "form", "is_scale", "label", "offset")

    label: str
    factor: float
    offset: float
    dimension: Dimension
    is_scale: bool
    form: UnitForm

    @property
    def in_pint(self) -> Any:
        """The same unit in calcsheet's pint registry."""
        return _in_pint(self)

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError("A unit cannot be changed.")

    def __delattr__(self, name: str) -> NoReturn:
        raise AttributeError("A unit cannot be changed.")

    def __reduce__(self) -> tuple[Any, ...]:
        return make_unit, (self.form,)

    def __repr__(self) -> str:
        return f"Unit({self.label!r})"

    def __str__(self) -> str:
        return self.label


_UNITS: dict[str, Unit] = {}


def make_unit(form: UnitForm) -> Unit:
    """The one unit of this form. Every unit comes from here, so every label can be read back."""
    label = _label(form)
    if label in _UNITS:
        return _UNITS[label]
    terms = list(form.terms())
    _refuse_ambiguous(label, terms)
    factor, dimension = _size(label, terms)
    is_lone = len(terms) == 1 and terms[0][1] == 1
    offset = meaning(terms[0][0]).offset if is_lone else 0.0
    unit = Unit()
    fields = {"label": label, "factor": factor, "offset": offset, "dimension": dimension}
    for name, value in {**fields, "is_scale": offset != 0, "form": form}.items():
        object.__setattr__(unit, name, value)
    return _UNITS.setdefault(label, unit)


@cache
def _in_pint(unit: Unit) -> Any:
    powers: Counter[str] = Counter()
    for symbol, exponent in unit.form.terms():
        is_difference = meaning(symbol).offset and not unit.is_scale
        powers[meaning(f"Δ{symbol}" if is_difference else symbol).name] += exponent
    return ureg.UnitsContainer({name: n for name, n in powers.items() if n})


def _size(label: str, terms: list[SymbolPower]) -> tuple[float, Dimension]:
    if len(terms) > MOST_TERMS or any(abs(exponent) > LARGEST_EXPONENT for _, exponent in terms):
        raise QuantityError("This unit has too many parts, or too large a power.")
    factor, dimension = Fraction(1), DIMENSIONLESS
    for symbol, exponent in terms:
        factor *= meaning(symbol).factor ** exponent
        dimension = multiply(dimension, power(meaning(symbol).dimension, exponent))
    if max(factor, 1 / factor) > _LARGEST_FACTOR:
        raise QuantityError(f"The unit '{label}' is too large or too small to calculate with.")
    return float(factor), dimension


def _refuse_ambiguous(label: str, terms: list[SymbolPower]) -> None:
    """Some symbols are clear in one kind of company and doubtful in another."""
    symbols = {symbol for symbol, _ in terms}
    if label == "g":
        advice = "kg for a mass, or m/s² for an acceleration"
    elif "mPa" in symbols and label != "mPa·s":
        advice = "MPa for megapascals, or Pa (mPa is accepted only in the viscosity mPa·s)"
    elif "ms" in symbols and label != "ms":
        advice = "m/s or (m·s) for metres and seconds; ms means milliseconds only on its own"
    elif symbols in ({"K", "ft"}, {"K", "in"}):
        advice = "kip for a force, or °F for a temperature"
    else:
        return
    raise QuantityError(f"The unit '{label}' is ambiguous. Write {advice}.")


def _label(form: UnitForm) -> str:
    parts = ["·".join(_words(form.above)) or ("1" if form.below else "")]
    for group in form.below:
        words = _words(group)
        parts.append(words[0] if len(words) == 1 else f"({'·'.join(words)})")
    return "/".join(parts)


def _words(product: Product) -> list[str]:
    words: list[str] = []
    for symbol, exponent in product:
        word = symbol if exponent == 1 else symbol + superscript(exponent)
        joined = unit_table("spellings")["joined"]
        if words and words[-1] in joined["forces"] and symbol in joined["lengths"] and exponent < 3:
            words[-1] += word
        else:
            words.append(word)
    return words


NO_UNIT = make_unit(UnitForm())
