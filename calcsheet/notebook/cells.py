"""Keeps a sheet as it would be if its cells had each run once, in the order of their first runs.

A cell that runs again replaces its own steps. If they come out differently, the later cells'
steps are taken back, and the sheet gives no verdict until those cells have run again too.
"""

import sys
from collections.abc import Iterable
from dataclasses import dataclass, field

from msgspec.structs import replace

from calcsheet.errors import CalcError
from calcsheet.notebook.runs import CellRun, RunWatcher
from calcsheet.quantities import Value
from calcsheet.trace import steps
from calcsheet.trace.document import SheetTrace

TakenName = tuple[str, str]  # what is named, and its name
_ADVICE = "If a cell is gone, run the notebook again from the cell that makes the sheet."


class NotebookValues(dict[str, Value]):
    """A sheet's values by name. Asking for one that was taken back says which cell to run."""

    def __missing__(self, name: str) -> Value:
        raise _taken_back(name)


@dataclass(eq=False)
class CellSteps:
    """The steps and names that one cell recorded. It is stale once an earlier cell changes."""

    run: CellRun
    made: list[steps.Step] = field(default_factory=list)
    keys: set[TakenName] = field(default_factory=set)
    owed: set[TakenName] = field(default_factory=set)  # made once, and perhaps still wanted
    is_stale: bool = False


class NotebookCells:
    """Tracks which cell recorded each step of a sheet, so that a new run can replace them.

    `recorded`, `values` and `taken` are the sheet's own, and are changed in place.
    """

    def __init__(
        self,
        runs: RunWatcher,
        recorded: list[steps.Step],
        values: dict[str, Value],
        taken: set[TakenName],
    ) -> None:
        self._runs, self._recorded, self._values, self._taken = runs, recorded, values, taken
        self._cells: list[CellSteps] = []
        self._run: CellRun | None = None
        self._repeated: CellSteps | None = None  # the cell that the open run is a new run of

    def before_step(self) -> None:
        """Takes back a cell's old steps, if this step starts a new run of it."""
        run = self._runs.latest
        if run is self._run:
            return
        self._settle()
        self._run = run = run if not run.is_over else CellRun(is_over=True)
        self._repeated = next((cell for cell in self._cells if _is_same(cell.run, run)), None)
        if self._repeated:
            self._restore(self._before(self._repeated))

    def before_naming(self, key: TakenName) -> None:
        """Treats this cell as an earlier one, edited, if that one made the same name."""
        run = self._run
        earlier = next((cell for cell in self._cells if key in cell.keys | cell.owed), None)
        if not (run and earlier) or self._repeated:
            return
        is_copy = run.source == earlier.run.source
        if run.id and key in self._taken and not is_copy:
            return
        own, kept = self._open_cell(), self._before(earlier)
        known = own.keys.union(*(cell.keys for cell in kept))
        if all(("name", name) in known for step in own.made for name in getattr(step, "uses", ())):
            self._repeated = earlier
            self._restore([*kept, own])
            if key in earlier.keys and not (earlier.is_stale or is_copy):
                print(f"This cell replaces the one that made '{key[1]}'.", file=sys.stderr)

    def require(self, names: Iterable[str]) -> None:
        for name in names:
            if ("name", name) not in self._taken:
                raise _taken_back(name)

    def out_of_date(self) -> str:
        """What has to run again before the sheet is whole, or "" if nothing has."""
        if self._run and self._run.is_over:
            self._settle()
        # While a cell runs, the sheet stands as far as that cell, as in a run from the top.
        earlier = self._before(self._repeated, live=False)
        stale = [cell for cell in earlier if cell.is_stale]
        missing = {key for cell in earlier for key in cell.owed} - self._taken
        if not (stale or missing):
            return ""
        names = [_label(cell) for cell in stale] + sorted(name for _, name in missing)
        return (
            "this sheet is out of date, because a cell has changed. "
            f"Run again, in order, the cells that record: {', '.join(names)}. {_ADVICE}"
        )

    def _before(self, last: CellSteps | None, live: bool = True) -> list[CellSteps]:
        earlier = self._cells[: self._cells.index(last)] if last else self._cells
        return [cell for cell in earlier if not (live and cell.is_stale)]

    def _open_cell(self) -> CellSteps:
        assert self._run
        earlier = self._before(self._repeated)
        start = sum(len(cell.made) for cell in earlier)
        keys = self._taken.difference(*(cell.keys for cell in earlier))
        return CellSteps(self._run, self._recorded[start:], keys)

    def _settle(self) -> None:
        if self._run is None:
            return
        new, old = self._open_cell(), self._repeated
        self._run = self._repeated = None
        if old is None:
            self._cells += [new] if new.made else []
            return
        # Only a whole run of the very same cell shows that a step was dropped on purpose.
        if new.run.failed or not new.run.id or new.run.id != old.run.id:
            dropped = (old.keys | old.owed) - new.keys
            new.owed = {key for key in dropped if key[0] in ("name", "check")}
        place = self._cells.index(old)
        self._cells[place] = new
        for later in self._cells[place + 1 :] if new.made != old.made else ():
            later.is_stale = bool(later.made)
        self._restore(self._before(None))

    def _restore(self, cells: Iterable[CellSteps]) -> None:
        self._recorded.clear()
        self._taken.clear()
        self._values.clear()
        for cell in cells:
            self._recorded += cell.made
            self._taken |= cell.keys
            self._values.update((s.name, s.value) for s in cell.made if isinstance(s, steps.Named))


def with_each_note_once(sheet: SheetTrace) -> SheetTrace:
    """The sheet without the repeats of any note."""
    keyed = ((s if isinstance(s, steps.Note) else place, s) for place, s in enumerate(sheet.steps))
    return replace(sheet, steps=tuple(dict(keyed).values()))


def _is_same(earlier: CellRun, run: CellRun) -> bool:
    if run.id:
        return run.id == earlier.id
    return run.source is not None and run.source == earlier.source


def _label(cell: CellSteps) -> str:
    names = (getattr(step, "name", "") or getattr(step, "id", "") for step in cell.made)
    return next(filter(None, names), "text")


def _taken_back(name: str) -> CalcError:
    return CalcError(
        f"'{name}' is not on the sheet at this point. Run its cell again first. {_ADVICE}"
    )
