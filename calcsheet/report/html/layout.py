"""A layout's measurements, which decide where lines break."""

from typing import Self

import msgspec

from calcsheet.errors import CalcError
from calcsheet.report.html.fonts import MM_PER_POINT


class Layout(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    """The margins and columns of a `layout.toml`, in millimetres, with type sizes in points."""

    margin_left: float
    margin_right: float
    column_left: float  # from the margin to the calculation
    column_right: float
    maths_size: float
    maths_indent: float
    paper_width: float = 0.0

    @classmethod
    def parse(cls, source: str, name: str, paper_width: float) -> Self:
        try:
            layout = msgspec.toml.decode(source, type=cls)
        except msgspec.DecodeError as error:
            raise CalcError(f"{name}: {error}.") from None
        layout = msgspec.structs.replace(layout, paper_width=paper_width)
        if layout.maths_size <= 0 or layout.room < 20:
            raise CalcError(f"{name}: these margins and sizes leave no room for the calculation.")
        return layout

    @property
    def page_width(self) -> float:
        return self.paper_width - self.margin_left - self.margin_right

    @property
    def column_width(self) -> float:
        return self.page_width - self.column_left - self.column_right

    @property
    def room(self) -> float:
        """The length of a line of maths, in ems."""
        return (self.column_width - self.maths_indent) / (self.maths_size * MM_PER_POINT)
