"""Puts each error and warning of a row's run where it belongs: a cell, a row or the job."""

from collections.abc import Sequence
from dataclasses import replace

from calcsheet.errors import Problem
from calcsheet.jobs.evidence import Evidence, Failure, Location, Typed
from calcsheet.jobs.run.job import Job
from calcsheet.jobs.schedules.reading import MemberRow, ScheduleTable

RowRuns = Sequence[tuple[MemberRow, Evidence]]


def place_errors(job: Job, table: ScheduleTable, runs: RowRuns) -> list[Failure]:
    """Leaves each row with its own errors, and returns those that all rows share."""
    columns = {column.name: column.number for column in table.columns}
    of_job = set(job.faults)
    elsewhere: dict[object, list[tuple[MemberRow, Evidence, Failure]]] = {}
    clean = set()
    for row, evidence in runs:
        errors, evidence.errors = [it for it in evidence.errors if it not in of_job], []
        for failure in errors:
            if failure.name in columns and (failure.name in row.values or failure.kind == "input"):
                message, column = failure.problem.message, columns[failure.name]
                problem = table.notes.problem(message, row.number, column, row.mark)
                evidence.errors.append(Failure(failure.kind, "", problem))
            else:
                key = failure.name, replace(failure.problem, reason="", subject="")
                elsewhere.setdefault(key, []).append((row, evidence, failure))
        # A bad cell stops the run early, and may hide an error that the job has.
        if not evidence.errors:
            clean.add(row.number)
    shared = []
    for found in elsewhere.values():
        first = found[0][0]
        rows = {row.number for row, _, _ in found}
        alike = len({failure for _, _, failure in found}) * len(rows) == len(found)
        if clean <= rows and len(rows) > 1 and (alike or found[0][2].kind == "dimension"):
            shared += [failure for row, _, failure in found if row is first]
            continue
        for row, evidence, (kind, _, problem) in found:
            place = ":".join(str(part) for part in (problem.file, problem.line) if part)
            message = f"{problem.message} (At {place}.)"
            problem = table.notes.problem(message, row.number, mark=row.mark)
            evidence.errors.append(Failure(kind, "", problem))
    return shared


def place_warnings(table: ScheduleTable, runs: RowRuns) -> None:
    """What the audit would say of the job's own text is kept for the first row that shows it."""
    notes = table.notes
    said: set[object] = set()

    def is_new(item: object) -> bool:
        new = item not in said
        said.add(item)
        return new

    for row, evidence in runs:
        cells = {it.name: it.number for it in table.columns if it.name in row.values}
        for name, column in cells.items():
            evidence.places[name] = Location(notes.file, row.number, column)
        doubts: list[Problem] = []
        for doubt in evidence.doubts:
            if number := cells.get(doubt.subject):
                doubts.append(notes.problem(doubt.message, row.number, number, row.mark))
            elif is_new(doubt):
                doubts.append(doubt)
        evidence.doubts = doubts
        evidence.warnings = list(filter(is_new, evidence.warnings))
        evidence.typed = list(filter(is_new, evidence.typed))
        evidence.unused = [it for it in evidence.unused if it in cells or is_new(("unused", it))]
        evidence.given = {
            name: value
            for name, value in evidence.given.items()
            if name in cells or is_new((name, value))
        }
    for _, evidence in runs[:1]:
        evidence.typed += [
            Typed(each.name, each.typed_unit, Location(notes.file, table.header, each.number))
            for each in table.columns
            if each.unit.label
        ]
