"""Figures as data. Coordinates are millimetres on the page, with y running down."""

from typing import Literal

from calcsheet.trace.nodes import Num, Record, Ref, Tagged


class Symbol(Tagged, frozen=True, tag="symbol"):
    """The symbol of a named value."""

    name: str


# A piece of a sentence, table cell or label. Values stay values, so they follow the report's units.
Part = str | Num | Ref | Symbol

Style = Literal[
    "outline", "thin", "dashed", "solid", "concrete", "void", "steel", "bar", "block", "load",
    "positive", "negative",
]  # fmt: skip
Side = Literal["above", "below", "left", "right", "centre"]
XY = tuple[float, float]


class Polyline(Tagged, frozen=True, tag="path"):
    points: tuple[XY, ...]
    style: Style = "outline"
    closed: bool = False


class Circle(Tagged, frozen=True, tag="circle"):
    centre: XY
    radius: float
    style: Style = "solid"


class Label(Tagged, frozen=True, tag="label"):
    """Text on one side of a point. The report moves it further out if the place is taken."""

    at: XY
    parts: tuple[Part, ...]
    side: Side = "above"


Shape = Polyline | Circle | Label


class Drawing(Record, frozen=True):
    """A figure as lines, circles and labels, which `Sheet.figure` records."""

    shapes: tuple[Shape, ...]
