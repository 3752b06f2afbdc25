"""What a search found: each candidate's verdict, and the stretches that pass."""

from collections.abc import Callable
from itertools import groupby
from typing import Literal, NamedTuple

from calcsheet.errors import Problem
from calcsheet.quantities import Value
from calcsheet.sizing.ranges import Axis, TrialValue
from calcsheet.sizing.slots import Slot
from calcsheet.sizing.subject import Subject

End = Literal["smallest", "largest"]
ENDS: tuple[End, ...] = ("smallest", "largest")


class CandidateCheck(NamedTuple):
    """How one check came out for a candidate."""

    id: str
    text: str
    passed: bool
    utilisation: float | None


class Candidate(NamedTuple):
    """One run of the job, with a value in `points` for each varied input.

    If the job refused those values, it has a `reason` and no checks.
    """

    points: tuple[TrialValue, ...]
    status: Literal["pass", "fail", "refused"]
    checks: tuple[CandidateCheck, ...] = ()
    governing: CandidateCheck | None = None
    reason: str = ""
    derived: tuple[tuple[str, Value], ...] = ()  # the inputs that are formulas

    @property
    def text(self) -> str:
        return self.points[0].text

    @property
    def utilisation(self) -> float | None:
        return self.governing.utilisation if self.governing else None

    @property
    def failed(self) -> list[CandidateCheck]:
        """The worst first."""
        failed = (check for check in self.checks if not check.passed)
        return sorted(failed, key=lambda check: -(check.utilisation or 0.0))


class Best(NamedTuple):
    """The smallest or largest candidate that passes, and any that lies `beyond` it and does not."""

    candidate: Candidate
    beyond: Candidate | None


class Sweep(NamedTuple):
    """Every value of the first input, at one value of the second if there is one."""

    at: TrialValue | None
    candidates: tuple[Candidate, ...]

    @property
    def stretches(self) -> list[list[Candidate]]:
        """Runs of neighbours that pass. Between two runs is a gap."""
        groups = groupby(self.candidates, lambda each: each.status == "pass")
        return [list(group) for passes, group in groups if passes]

    def best(self, end: End) -> Best | None:
        beyond = None
        for candidate in self.candidates if end == "smallest" else reversed(self.candidates):
            if candidate.status == "pass":
                return Best(candidate, beyond)
            beyond = candidate
        return None

    @property
    def nearest(self) -> Candidate | None:
        """The one that fails by least, among those whose every failure has a ratio."""
        measured = (
            each
            for each in self.candidates
            if each.failed and all(check.utilisation is not None for check in each.failed)
        )
        return min(measured, key=lambda each: each.utilisation or 0.0, default=None)


class Study(NamedTuple):
    """Every candidate of a search. `follows` has the inputs that change with each varied one."""

    subject: Subject
    slots: dict[str, Slot]
    axes: list[Axis]
    find: End | None
    lines: list[Sweep]
    follows: dict[str, list[str]]
    warnings: tuple[Problem, ...] = ()

    @property
    def ends(self) -> tuple[End, ...]:
        return (self.find,) if self.find else ENDS

    @property
    def candidates(self) -> list[Candidate]:
        return [candidate for line in self.lines for candidate in line.candidates]

    @property
    def bests(self) -> list[Candidate]:
        found = (line.best(end) for line in self.lines for end in self.ends)
        return [best.candidate for best in found if best]

    def along(self, index: int) -> list[tuple[Candidate, ...]]:
        """The sets of candidates that differ only in that one of the varied inputs."""
        table = [line.candidates for line in self.lines]
        return list(zip(*table, strict=True)) if index else table

    @property
    def passes(self) -> bool:
        return any(line.stretches for line in self.lines)

    def relabelled(self, label: Callable[[CandidateCheck], str]) -> "Study":
        """The same study, with each check going by its label."""

        def result(check: CandidateCheck) -> CandidateCheck:
            return check._replace(id=label(check))

        def candidate(each: Candidate) -> Candidate:
            governing = each.governing and result(each.governing)
            return each._replace(checks=tuple(map(result, each.checks)), governing=governing)

        lines = [it._replace(candidates=tuple(map(candidate, it.candidates))) for it in self.lines]
        return self._replace(lines=lines)

    def marked(self, digits: str) -> str:
        return digits.replace(".", ",") if self.subject.job.plan.decimal == "comma" else digits
