"""Loads `experience.toml`: the sizes, units and conversions that engineers meet."""

import re
import tomllib
from functools import cache
from pathlib import Path
from typing import Any

from calcsheet.quantities import Unit, parse_unit
from calcsheet.quantities.catalogue import families


@cache
def experience() -> dict[str, Any]:
    """The contents of `experience.toml`."""
    return tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))


@cache
def everyday_units() -> tuple[Unit, ...]:
    """The units to try when looking for the one that was meant."""
    return tuple(map(parse_unit, experience()["everyday_units"]))


def unit_symbols(unit: Unit) -> set[str]:
    return {symbol for symbol, _ in unit.form.terms()}


def is_us(unit: Unit) -> bool:
    """Whether any symbol of the unit is US customary."""
    return any(families()[symbol] in ("us", "kip") for symbol in unit_symbols(unit))


def says(pattern: str, *texts: str) -> bool:
    """Whether the names or descriptions hold one of the pattern's words, or its plural."""
    words = " ".join(texts).replace("_", " ")
    return bool(pattern and re.search(rf"\b(?:{pattern})s?\b", words, re.IGNORECASE))


def last_part(name: str) -> str:
    """A name without its scope: M_hog for rib.M_hog."""
    return name.rpartition(".")[2]
