"""Tells which run of which cell is going on, where Python runs under IPython."""

import sys
from dataclasses import dataclass
from typing import Any
from weakref import WeakKeyDictionary


@dataclass(eq=False)
class CellRun:
    """One run of a cell. Jupyter gives it the cell's `id`; a terminal or a batch run does not."""

    id: str | None = None
    source: str | None = None
    failed: bool = False
    is_over: bool = False


class RunWatcher:
    """Follows an IPython shell, and keeps its `latest` run of a cell."""

    def __init__(self, shell: Any) -> None:
        self.latest = CellRun()  # the cell that made the first sheet had begun already
        shell.events.register("pre_run_cell", self._start)
        shell.events.register("post_run_cell", self._end)

    def _start(self, cell: Any) -> None:
        self.latest.is_over = True
        self.latest = CellRun(getattr(cell, "cell_id", None), cell.raw_cell)

    def _end(self, result: Any) -> None:
        self.latest.failed, self.latest.is_over = not (result and result.success), True


_watched: WeakKeyDictionary[Any, RunWatcher] = WeakKeyDictionary()


def watch_runs() -> RunWatcher | None:
    """The watcher of the shell that is running, or None outside IPython."""
    ipython = sys.modules.get("IPython")
    shell = ipython.get_ipython() if ipython else None
    if shell is not None and shell not in _watched:
        _watched[shell] = RunWatcher(shell)
    return _watched[shell] if shell is not None else None
