"""Tables of data, and the formula that reads a value from one."""

from collections.abc import Mapping
from itertools import pairwise
from typing import TypeAlias

from calcsheet.errors import CalcError, DimensionError, did_you_mean, unknown_kind
from calcsheet.quantities import Value
from calcsheet.trace.dimensions import common_kind, kind_of_unit
from calcsheet.trace.expr import Expr, GivenValue, to_value
from calcsheet.trace.floats import equal
from calcsheet.trace.functions import ln
from calcsheet.trace.nodes import Node, Num, plain
from calcsheet.trace.steps import TableRule, TableSource, Term

TableRows: TypeAlias = "Mapping[GivenValue, GivenValue | Mapping[str, GivenValue]]"


class Table:
    """Data for `Sheet.lookup` and `Sheet.interpolate`.

    `rows` maps each key to one value, or to a mapping of column names to values.
    """

    def __init__(self, title: str, rows: "TableRows") -> None:
        if not rows:
            raise CalcError(f"the table '{title}' has no rows.")
        self.title = title
        self._rows = {
            key: {name: to_value(cell) for name, cell in row.items()}
            if isinstance(row, Mapping)
            else {"": to_value(row)}
            for key, row in rows.items()
        }

    def keys(self) -> list[str]:
        """The keys of the rows, as text."""
        return [str(key) for key in self._rows]

    def source(self, key: str | Term, column: str, rule: TableRule) -> TableSource:
        """One column with the key that is sought, as the trace records it."""
        cells = [(name, row[column]) for name, row in self._rows.items() if column in row]
        if not cells:
            known = ", ".join(dict.fromkeys(name for row in self._rows.values() for name in row))
            raise CalcError(f"'{self.title}' has no column '{column}'. Its columns: {known}.")
        if len({kind_of_unit(value.unit) for _, value in cells}) > 1:
            raise DimensionError(f"the values in '{self.title}' have different kinds of unit.")
        if isinstance(key, str):
            return TableSource(self.title, tuple((str(k), v) for k, v in cells), key, rule)
        rows = sorted(((Num(to_value(k)), v) for k, v in cells), key=lambda row: row[0].value.si)
        common_kind([Num(key.value), *(k for k, _ in rows)], {}, "look up")
        for (lower, _), (upper, _) in pairwise(rows):
            if equal(lower.value.si, upper.value.si):
                raise CalcError(f"'{self.title}' lists {plain(upper)} twice. Remove one row.")
        source = TableSource(self.title, tuple(rows), key, rule)
        self._refuse_blanks(source, key.value, column)
        return source

    def _refuse_blanks(self, source: TableSource, key: Value, column: str) -> None:
        """A blank cell often means "not permitted", so no rule may step over one."""
        reach = [key.si, *(k.value.si for k, _ in rows_used(source) if isinstance(k, Num))]
        for name in (name for name, row in self._rows.items() if column not in row):
            blank = to_value(name).si
            if min(reach) <= blank <= max(reach) or equal(blank, key.si):
                raise CalcError(f"'{self.title}' has no value for '{column}' in the row {name}.")


def rows_used(source: TableSource) -> list[tuple[str | Num, Value]]:
    """The one row that answers the key, or the two that it lies between."""
    if isinstance(source.key, str):
        names = [key for key, _ in source.rows if isinstance(key, str)]
        if source.key not in names:
            raise CalcError(
                f"'{source.title}' has no row '{source.key}'."
                + (did_you_mean(source.key, names) or f" Its rows: {', '.join(names)}.")
            )
        return [source.rows[names.index(source.key)]]
    x = source.key.value.si
    keyed = [(key, value) for key, value in source.rows if isinstance(key, Num)]
    if exact := [row for row in keyed if equal(row[0].value.si, x)]:
        return [exact[0]]
    below = [row for row in keyed if row[0].value.si < x][-1:]
    above = [row for row in keyed if row[0].value.si > x][:1]
    match source.rule:
        case "exact":
            found = []
        case "above" | "below":
            found = above if source.rule == "above" else below
        case "linear" | "log":
            found = below + above if below and above else []
        case _:
            raise unknown_kind(source.rule)
    if not found and below and above:
        raise CalcError(
            f"'{source.title}' has no row for {plain(Num(source.key.value))}. "
            "Interpolate, or take the next row above or below."
        )
    if not found:
        raise CalcError(
            f"'{source.title}' has no entry for {plain(Num(source.key.value))}: it runs from "
            f"{plain(keyed[0][0])} to {plain(keyed[-1][0])}, and is never extrapolated."
        )
    return list(found)


def table_formula(source: TableSource) -> Node:
    """The value that a table gives, as a constant or as the interpolation between two rows."""
    rows = rows_used(source)
    if len(rows) == 1:
        return Num(rows[0][1])
    assert isinstance(source.key, Term)
    x = Expr(source.key.expr)
    x_1, x_2 = (Expr(key) for key, _ in rows if isinstance(key, Num))
    y_1, y_2 = (Expr(Num(value)) for _, value in rows)
    if source.rule == "log":
        return (y_1 * (x / x_1) ** (ln(y_2 / y_1) / ln(x_2 / x_1))).node
    return (y_1 + (y_2 - y_1) * ((x - x_1) / (x_2 - x_1))).node
