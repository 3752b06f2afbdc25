"""Steps through a range in exact decimals."""

from decimal import ROUND_CEILING, Decimal

from calcsheet.errors import CalcError
from calcsheet.quantities import Unit, Value

MAX_CANDIDATES = 2500
_SHORT = 10  # significant figures; a conversion that needs more is not exact


def grid(start: Value, end: Value, step: Value | None, most: int) -> tuple[list[Decimal], Unit]:
    """The numbers of a range, with both ends, and their unit. With no step, about `most`."""
    if end.si <= start.si:
        raise CalcError("a range runs from the smaller value to the larger.")
    if step and step.number <= 0:
        raise CalcError("the step must be more than 0.")
    for unit in (each.unit for each in (start, end, step) if each):
        if unit.is_scale != start.unit.is_scale:
            continue
        low, high = _exact(start.to(unit).number), _exact(end.to(unit).number)
        # A step is a difference, so a temperature scale's zero has no part in it.
        size = _exact(step.number * step.unit.factor / unit.factor) if step else None
        if low is None or high is None or (step and size is None):
            continue
        if size:
            return _stepped(low, low, high, size), unit
        size = round_step((high - low) / most)
        if not unit.label and low == int(low) and high == int(high) and low > 0:
            size = max(size, Decimal(1))  # most likely a number of bars, bolts or spans
        first = (low / size).to_integral_value(ROUND_CEILING) * size
        return _stepped(low, first, high, size), unit
    raise CalcError(
        "its values would not be exact decimals. Give the ends and the step in one unit."
    )


def round_step(least: Decimal) -> Decimal:
    """The first of 1, 2, 5, 10, 20 and so on, in any decade, that is at least this."""
    decade = Decimal(1).scaleb(least.adjusted())
    return next(size * decade for size in (1, 2, 5, 10) if size * decade >= least)


def digits(number: Decimal) -> str:
    """The number in full, with no exponent and no trailing zeros."""
    return f"{number.normalize() + 0:f}"


def _exact(number: float) -> Decimal | None:
    exact = Decimal(f"{number:.13e}").normalize()
    return exact if len(exact.as_tuple().digits) <= _SHORT else None


def _stepped(low: Decimal, first: Decimal, high: Decimal, size: Decimal) -> list[Decimal]:
    if size > high - low:
        raise CalcError("the step is longer than the range. Check its unit.")
    if (high - low) / size >= MAX_CANDIDATES:
        raise CalcError(
            f"this is more than {MAX_CANDIDATES:,} candidates. "
            "Take a longer step or a shorter range."
        )
    between = (first + size * index for index in range(int((high - first) / size) + 1))
    return sorted({low, *between, high})
