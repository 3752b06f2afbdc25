"""Numbers as a report prints them: significant figures, and powers of ten in threes."""

from decimal import ROUND_HALF_UP, Context, Decimal
from functools import lru_cache
from typing import NamedTuple

from calcsheet.quantities.dimensions import superscript

FIGURES = 4
_TYPED_FIGURES = 12
_CONTEXT = Context(prec=400, rounding=ROUND_HALF_UP)


class Printed(NamedTuple):
    """A number as it is printed, with what a reader can take from those digits."""

    text: str
    number: float  # what the text says
    slack: float  # half a unit in the last place that was kept


@lru_cache(maxsize=8192)
def rounded(number: float, figures: int = FIGURES) -> Printed:
    """The number to significant figures. Zeros stay only after rounding: 21.30, but 92.5."""
    if number == 0:
        return Printed("0", 0.0, 0.0)
    # Binary noise must not decide which way a tie goes.
    exact = Decimal(f"{number:.14e}" if figures < 15 else repr(number))
    place = exact.adjusted() - figures + 1
    if exact.adjusted() < 6:
        place = min(place, 0)
    kept = exact.quantize(Decimal(1).scaleb(place), context=_CONTEXT)
    if kept.adjusted() > exact.adjusted() and (place < 0 or kept.adjusted() >= 6):
        kept = kept.quantize(Decimal(1).scaleb(place + 1), context=_CONTEXT)
    # A difference such as 1000.4 − 1000.1 is exact too, though its binary noise is larger.
    if abs(kept - exact) <= max(abs(exact).scaleb(-14), Decimal(1).scaleb(place - 7)):
        kept = kept.normalize(_CONTEXT)
    return Printed(_text(kept), float(kept), 0.5 * 10.0**place)


@lru_cache(maxsize=8192)
def as_typed(number: float, figures: int = FIGURES) -> Printed:
    """Every digit of a number that somebody could have typed; any other is rounded."""
    whole = rounded(number, _TYPED_FIGURES)
    if figures <= _TYPED_FIGURES and abs(whole.number - number) <= 4e-16 * abs(number):
        return whole
    return rounded(number, figures)


def to_places(number: float, places: int) -> Printed:
    """The number to a fixed count of decimal places."""
    kept = Decimal(f"{number:.14e}").quantize(Decimal(1).scaleb(-places), context=_CONTEXT)
    return Printed(f"{kept:f}", float(kept), 0.5 * 10.0**-places)


def utilisation_figures(utilisation: float) -> Printed:
    """A utilisation to two decimals, or to as many as tell it from 1 and from 0."""
    if not (utilisation == 0 or 1e-4 <= utilisation < 1000):
        return rounded(utilisation, 3)  # with two, 314×10⁻⁹ would print as 310×10⁻⁹
    for places in range(2, 12):
        printed = to_places(utilisation, places)
        if printed.number not in (0, 1) or printed.number == utilisation:
            break
    return printed


def _text(number: Decimal) -> str:
    if -5 < number.adjusted() < 6:
        return f"{number:f}".replace("-", "−")
    exponent = number.adjusted() // 3 * 3
    mantissa = f"{number.scaleb(-exponent, _CONTEXT):f}".replace("-", "−")
    return f"{mantissa}×10{superscript(exponent)}"


def with_unit(number: str, label: str) -> str:
    """A number's text and a unit's label, joined as they are printed: 5 kN, 30°, 2 /s."""
    if label.startswith("1/"):
        return f"{number} {label[1:]}"
    return number + label if label in ("", "°") else f"{number} {label}"
