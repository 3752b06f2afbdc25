"""What changed between two traces: plain data, for the terminal and for the page of changes."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from calcsheet.trace.document import Verdict

ChangeCategory = Literal["verdict", "input", "formula", "contents", "wording", "result"]
Action = Literal["changed", "added", "removed"]

# In the order in which they are listed.
TITLES: Mapping[ChangeCategory, str] = {
    "verdict": "Verdicts",
    "input": "Inputs",
    "formula": "Formulas",
    "contents": "Added and removed",
    "wording": "Wording, figures and title block",
    "result": "Results that moved",
}


@dataclass(frozen=True)
class Cause:
    """Something that changed, and so made a result move."""

    sheet: str
    name: str
    kind: str  # input, option, formula, branch...


@dataclass(frozen=True)
class Reasons:
    """Why a result moved.

    `causes` follow from recorded dependencies; `candidates` only changed at the same time.
    """

    causes: tuple[Cause, ...] = ()
    candidates: tuple[Cause, ...] = ()
    more: bool = False  # a list was cut short; `Change.via` leads to the rest


@dataclass(frozen=True)
class Change:
    """One difference between two revisions, with its old and new text."""

    group: ChangeCategory
    action: Action
    sheet: str  # empty for the document as a whole
    name: str
    kind: str  # what changed about `name`: its value, formula, description...
    old: str = ""
    new: str = ""
    text: str = ""  # the step's description
    old_si: float | None = None
    new_si: float | None = None
    reasons: Reasons = Reasons()
    via: tuple[Cause, ...] = ()  # the changed values that the step uses directly


@dataclass(frozen=True)
class Changes:
    """Every difference between two revisions, with the verdict of each."""

    items: tuple[Change, ...] = ()
    # By sheet id, the places in `steps` of the new sheet that get a change bar.
    marked: Mapping[str, frozenset[int]] = field(default_factory=dict)
    old_verdict: Verdict = "NO CHECKS"
    new_verdict: Verdict = "NO CHECKS"
    old_revision: str = ""
    new_revision: str = ""
    notes: tuple[str, ...] = ()  # about the comparison itself

    def of(self, group: ChangeCategory) -> list[Change]:
        """The changes in one group, such as "verdict" or "input"."""
        return [change for change in self.items if change.group == group]
