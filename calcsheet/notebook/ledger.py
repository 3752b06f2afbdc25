"""The ledger of a sheet in a notebook, where a cell may run again."""

from typing import Any

from calcsheet.notebook.cells import NotebookCells, NotebookValues
from calcsheet.notebook.runs import RunWatcher
from calcsheet.trace.nodes import Node
from calcsheet.trace.recording.ledger import Ledger


class NotebookLedger(Ledger):
    """Tells `cells` of each step before it is recorded."""

    def __init__(self, runs: RunWatcher) -> None:
        super().__init__()
        self.values = NotebookValues()
        self.cells = NotebookCells(runs, self.steps, self.values, self.taken)

    def begin(self) -> None:
        self.cells.before_step()

    def is_new_note(self, topic: str, text: str) -> bool:
        # Each cell keeps its own, since the cell that said it first may be replaced.
        return True

    def claim(self, what: str, full: str) -> None:
        self.cells.before_naming((what, full))
        super().claim(what, full)

    def row_fields(self, text: str, ref: str, *uses: Node) -> dict[str, Any]:
        row = super().row_fields(text, ref, *uses)
        self.cells.require(row["uses"])
        return row
