"""The choices that change how a report looks, but never what it says."""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal, get_args

from calcsheet.errors import CalcError, did_you_mean
from calcsheet.report.own_templates import read_overrides
from calcsheet.resources import layout_names
from calcsheet.trace.conversion import System

PAPERS = {"A4": (210.0, 297.0), "Letter": (215.9, 279.4)}  # mm


@dataclass(frozen=True)
class ReportOptions:
    """A report's layout, paper, units, own templates and decimal mark. A wrong one is refused."""

    layout: str = "pad"
    paper: str = "A4"
    units: System | None = None  # None keeps each unit as it was written
    templates: Path | None = None
    decimal: Literal["comma", "point"] | None = None  # None is a point

    def __post_init__(self) -> None:
        if self.templates is not None:
            read_overrides(self.templates)
        _choose("layout", self.layout, layout_names(self.templates))
        _choose("paper", self.paper, list(PAPERS))
        if self.units is not None:
            _choose("system of units", self.units, list(get_args(System)))
        if self.decimal is not None:
            _choose("decimal mark", self.decimal, ["comma", "point"])


def _choose(what: str, given: str, known: list[str]) -> None:
    if given not in known:
        hint = did_you_mean(str(given), known, loose=True) or f" Choose from: {', '.join(known)}."
        raise CalcError(f"there is no {what} '{given}'.{hint}")
