"""A number in a unit."""

from functools import lru_cache
from typing import Any

import msgspec
import pint

from calcsheet.errors import DimensionError
from calcsheet.quantities.catalogue import as_defined, ureg
from calcsheet.quantities.dimensions import describe
from calcsheet.quantities.unit import Unit


class Value(msgspec.Struct, frozen=True, gc=False):
    """A number with its unit as it was written. Every input and result is recorded as one."""

    number: float
    unit: Unit

    @property
    def si(self) -> float:
        """The magnitude in coherent SI units."""
        return self.number * self.unit.factor + self.unit.offset

    @property
    def quantity(self) -> "pint.Quantity[Any]":
        """The same as a pint quantity of `calcsheet.ureg`."""
        quantity: pint.Quantity[Any] = ureg.Quantity(self.number, self.unit.in_pint)
        return quantity

    @classmethod
    def from_si(cls, si: float, unit: Unit) -> "Value":
        return cls((si - unit.offset) / unit.factor, unit)

    def to(self, unit: Unit) -> "Value":
        """The same quantity in another unit. Beside °C or °F, K is an absolute temperature."""
        if unit is self.unit:
            return self
        multiplier, shift, divisor = _conversion(self.unit, unit)
        return Value((self.number * multiplier + shift) / divisor, unit)


@lru_cache(maxsize=4096)
def _conversion(old: Unit, new: Unit) -> tuple[float, float, float]:
    if old.dimension != new.dimension:
        raise DimensionError(f"Cannot convert {_named(old)} to {_named(new)}.")
    if old.is_scale != new.is_scale and "K" not in (old.label, new.label):
        reading, difference = (old, new) if old.is_scale else (new, old)
        raise DimensionError(
            f"Cannot convert {old} to {new}: {reading} is a temperature reading "
            f"and {difference} is a temperature difference."
        )
    # Round numbers stay round: dividing by 1000 is exact where multiplying by 0.001 is not,
    # and the shift between scales is a short decimal (32) only in the smaller unit.
    small, large = sorted((old.factor, new.factor))
    ratio = float(as_defined(large / small))
    shift = float(f"{(old.offset - new.offset) / small:.13g}")
    return (ratio, shift, 1.0) if old.factor == large else (1.0, shift, ratio)


def _named(unit: Unit) -> str:
    kind = describe(unit.dimension)
    return f"{unit} ({kind})" if unit.label else kind
