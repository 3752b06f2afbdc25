"""Runs every part of the audit on each sheet, and gives each finding its place."""

from collections.abc import Iterator, Sequence
from dataclasses import astuple

from calcsheet.jobs.evidence import Evidence, Location
from calcsheet.quantities import respellings
from calcsheet.review.factors import bare_factors
from calcsheet.review.findings import Finding, NumberStyle, UnplacedFinding
from calcsheet.review.formulas import bare_angles, empirical_terms, formulas_of, uses_of
from calcsheet.review.plausibility import implausible_inputs, outside_declared
from calcsheet.review.stated import Claim, StatedValues
from calcsheet.trace.document import SheetTrace, Trace
from calcsheet.trace.steps import Input


def audit(trace: Trace, evidence: Sequence[Evidence], *, notes: bool = True) -> list[Finding]:
    """The findings of each sheet in turn, in the order of its file. One evidence a sheet."""
    pairs = zip(trace.sheets, evidence, strict=True)
    return [finding for sheet, each in pairs for finding in _SheetAudit(sheet, each).run(notes)]


class _SheetAudit:
    """The audit of one sheet. Its evidence tells what the user typed, and where."""

    def __init__(self, sheet: SheetTrace, evidence: Evidence) -> None:
        self.sheet = sheet
        self.evidence = evidence
        self.values = sheet.values
        self.style = NumberStyle(evidence.decimal == "comma")

    def run(self, notes: bool) -> list[Finding]:
        found = [*self._faults(), *self._stated()]
        remarks = [*self._design(), *self._implausible(), *self._unused(), *self._formulas(notes)]
        found += map(self._placed, remarks)
        if notes:
            found += self._spellings()
        return sorted(
            dict.fromkeys(found),
            key=lambda f: (f.file != self.evidence.file, f.file, f.line is None, f.line or 0),
        )

    def _placed(self, remark: UnplacedFinding, place: Location | None = None) -> Finding:
        severity, kind, name, message = astuple(remark)
        place = place or self.evidence.places.get(name)
        file, line, column = place or (self.evidence.file, None, None)
        return Finding(severity, kind, name, file, line, column, self.sheet.id, message)

    def _faults(self) -> Iterator[Finding]:
        for kind, name, problem in self.evidence.errors:
            place = problem.file, problem.line, problem.column
            message = problem.reason if problem.subject == name else problem.message
            yield Finding("error", kind, name, *place, self.sheet.id, message)
        for about, problems in (("file", self.evidence.warnings), ("link", self.evidence.links)):
            for problem in problems:
                place = problem.file, problem.line, problem.column
                yield Finding("warning", about, "", *place, self.sheet.id, problem.message)

    def _stated(self) -> Iterator[Finding]:
        stated = [each for each in self.evidence.stated if each.name in self.values]
        for each in () if self.evidence.errors or self.evidence.has_gaps else self.evidence.stated:
            if each.name not in self.values:
                message = f"stated as {each.typed}, but this run does not work it out."
                remark = UnplacedFinding("warning", "stated", each.name, message)
                yield self._placed(remark, each.place)
        if not stated:
            return
        claims = {each.name: Claim(each.typed, each.value) for each in stated}
        comparer = StatedValues(self.sheet, claims, self.style)
        for name, typed, value, place in stated:
            if found := comparer.compare(name, Claim(typed, value)):
                yield self._placed(found, place)

    def _design(self) -> Iterator[UnplacedFinding]:
        """The sheet's own warnings, each at the first value that it quotes and the user wrote."""
        for warning in self.sheet.warnings:
            name = next((name for name in warning.uses if name in self.evidence.places), "")
            message = self.style.sentence(warning.parts, self.values)
            yield UnplacedFinding("warning", "design", name, message)

    def _implausible(self) -> Iterator[UnplacedFinding]:
        ranges, derived = self.evidence.ranges, self.evidence.derived
        for name, ends in ranges.items():
            if value := self.evidence.given.get(name):
                yield from outside_declared(name, value, ends, self.style, name in derived)
        undeclared = self.evidence.own - ranges.keys()
        yield from implausible_inputs(self.sheet, undeclared, self.style, derived)

    def _unused(self) -> Iterator[UnplacedFinding]:
        for name in self.evidence.unused:
            message = "the method did not take this input, so it has no effect on the result."
            yield UnplacedFinding("warning", "unused", name, message)
        steps = self.sheet.steps
        idle = self.evidence.own - self.evidence.mentioned
        idle -= {name for step in steps for name in uses_of(step)}
        inputs = [step.name for step in steps if isinstance(step, Input) and step.name in idle]
        inputs += sorted(idle & self.evidence.derived)
        for name in inputs:
            message = "no step uses this input. Remove it, or look for the formula that needs it."
            yield UnplacedFinding("warning", "unused", name, message)

    def _formulas(self, notes: bool) -> Iterator[UnplacedFinding]:
        if not (notes or self.evidence.own):
            return
        for formula in formulas_of(self.sheet):
            if notes:
                yield from empirical_terms(formula, self.style)
            if self._is_own(formula.name):
                yield from bare_factors(formula, self.values, self.style)
                yield from bare_angles(formula, self.values, self.style)

    def _is_own(self, name: str) -> bool:
        if not name:
            return not self.sheet.method
        return name in self.evidence.own or name in self.evidence.places

    def _spellings(self) -> Iterator[Finding]:
        for name, text, place in self.evidence.typed:
            for typed, meant in respellings(text):
                message = f"'{typed}' was read as {meant}, in '{text.strip()}'."
                yield self._placed(UnplacedFinding("note", "spelling", name, message), place)
