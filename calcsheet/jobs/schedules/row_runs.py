"""Works out a job for each row of its schedule."""

from collections.abc import Sequence

from msgspec.structs import replace

from calcsheet.errors import CalcError, Problem, did_you_mean
from calcsheet.jobs.evidence import Evidence, Failure
from calcsheet.jobs.formulas.names import canonical_name
from calcsheet.jobs.run.job import Job, JobOutcome
from calcsheet.jobs.schedules.blame import place_errors, place_warnings
from calcsheet.jobs.schedules.columns import InputColumn
from calcsheet.jobs.schedules.inputs import declaring, job_value, joined, match, unknown
from calcsheet.jobs.schedules.reading import MemberRow, ScheduleTable, read_schedule
from calcsheet.jobs.schedules.settings import Name
from calcsheet.jobs.source.tree import Field, YamlNode
from calcsheet.trace.document import SheetTrace, governing_sheet
from calcsheet.trace.evaluation import confirm, many_alike
from calcsheet.trace.package import Schedule
from calcsheet.trace.steps import Input, Named, Option


def run_schedule(job: Job, typed: Field) -> tuple[list[JobOutcome], Schedule]:
    """Calculate every row of the schedule that is `typed` in the job. Never raises.

    There is always an outcome. The evidence holds every fault and warning, the table's too.
    """
    table = read_schedule(job, typed)
    with many_alike():
        pairs = _run_rows(job, table)
    runs = [(row, outcome.evidence) for row, outcome in pairs if row.sound]
    faults = [*job.faults, *table.notes.faults, *place_errors(job, table, runs)]
    place_warnings(table, runs)
    outcomes = [outcome for _, outcome in pairs] or [_not_run(job, job.id)]
    sheets = [outcome.sheet for outcome in outcomes]
    complete = not (faults or any(it.evidence.errors or it.evidence.has_gaps for it in outcomes))
    if complete:
        faults += _idle_columns(job, table, [evidence for _, evidence in runs])
    results = _results(job, table, sheets, faults) if complete else ()
    record = Schedule(
        job.id,
        job.plan.title or job.id,
        table.settings.file.replace("\\", "/"),
        tuple(sheet.id for sheet in sheets),
        _shown(job, table, sheets, faults),
        tuple(_recorded_name(column, pairs) for column in table.columns),
        results,
    )
    try:
        for sheet in (sheet for sheet in sheets if complete and sheet.id in record.shown):
            confirm(sheet)
    except CalcError as error:
        faults.append(Failure("error", "", Problem(str(error), job.plan.parsed.name)))
    warnings = list(table.notes.warnings)
    if job.plan.stated:
        message = "stated values are for the job's own inputs, and are not compared in a schedule."
        warnings.append(Problem(message, job.plan.parsed.name, *table.settings.place))
    first = outcomes[0].evidence
    first.errors[:0] = faults
    first.warnings = list(dict.fromkeys([*job.warnings, *first.warnings, *warnings]))
    return outcomes, record


def _run_rows(job: Job, table: ScheduleTable) -> list[tuple[MemberRow, JobOutcome]]:
    place = table.settings.place
    if added := {each.name: each.numeric for each in table.columns if not each.declared}:
        job = replace(job, plan=declaring(job.plan, added, place))
    nested = {str(column.path[0]) for column in table.columns if column.path[1:]}
    groups = {name: job_value(job, name, place) for name in nested}
    pairs = []
    for row in table.rows:
        id = f"{job.id}/{row.mark}"
        if not row.sound:
            pairs.append((row, _not_run(job, id)))
            continue
        given: dict[str, YamlNode] = {}
        for column in (column for column in table.columns if column.name in row.values):
            name = str(column.path[0])
            node = given.get(name) or groups.get(name)
            given[name] = joined(node, column.path[1:], row.values[column.name], place)
        sheet, evidence = job.run(given)
        pairs.append((row, JobOutcome(replace(sheet, id=id), evidence)))
    return pairs


def _not_run(job: Job, id: str) -> JobOutcome:
    plan = job.plan
    sheet = SheetTrace(id, plan.title or job.id, (), plan.method_name)
    return JobOutcome(sheet, Evidence(plan.parsed.name, plan.decimal, has_gaps=True))


def _idle_columns(job: Job, table: ScheduleTable, evidence: Sequence[Evidence]) -> list[Failure]:
    """An undeclared name may have stood in the job only as a unit or a function."""
    faults = []
    for column in (column for column in table.columns if not column.declared):
        if not any(column.name in each.mentioned for each in evidence):
            message = str(unknown(column.name, (each.name for each in job.plan.inputs)))
            problem = table.notes.problem(message, table.header, column.number)
            faults.append(Failure("input", "", problem))
    return faults


def _fault(job: Job, message: str, name: Name) -> Failure:
    return Failure("error", "", Problem(message, job.plan.parsed.name, *name.place))


def _shown(
    job: Job, table: ScheduleTable, sheets: Sequence[SheetTrace], faults: list[Failure]
) -> tuple[str, ...]:
    marks = {row.mark: f"{job.id}/{row.mark}" for row in table.rows}
    governing = (governing_sheet(sheets) or sheets[0]).id
    shown = set() if table.settings.show else {governing}
    for name in table.settings.show:
        if name.text in marks:
            shown.add(marks[name.text])
        elif name.text.casefold() == "governing":
            shown.add(governing)
        elif name.text.casefold() == "all":
            shown.update(marks.values())
        elif not table.notes.faults and marks:
            hint = did_you_mean(name.text, [*marks, "governing", "all"])
            message = f"show takes governing, all or marks, and no row is '{name.text}'.{hint}"
            faults.append(_fault(job, message, name))
    return tuple(sheet.id for sheet in sheets if sheet.id in shown)


def _results(
    job: Job, table: ScheduleTable, sheets: Sequence[SheetTrace], faults: list[Failure]
) -> tuple[str, ...]:
    if not table.settings.results:
        return ()
    known = {it.name: None for s in sheets for it in s.steps if isinstance(it, Named | Option)}
    found = []
    for name in table.settings.results:
        try:
            if not (result := match(name.text, known)):
                hint = did_you_mean(name.text, known)
                raise CalcError(f"no row works out a value '{name.text}'.{hint}")
            found.append(result)
        except CalcError as error:
            faults.append(_fault(job, f"results: {error}", name))
    return tuple(dict.fromkeys(found))


def _recorded_name(column: InputColumn, pairs: Sequence[tuple[MemberRow, JobOutcome]]) -> str:
    """A method may record an input under another name: `spans[2]` as `L_2`."""
    leaf = canonical_name(column.name).rpartition(".")[2]
    for row, (sheet, evidence) in pairs:
        if column.name not in row.values or column.name in evidence.unused:
            continue
        steps = [step for step in sheet.steps if isinstance(step, Input | Option)]
        value = row.values[column.name]
        names = (
            [it.name for it in steps if isinstance(it, Input) and it.value is value]
            or [it.name for it in steps if it.name == column.name]
            or [it.name for it in steps if it.name.rpartition(".")[2] == leaf and not it.default]
        )
        if len(names) == 1:
            return names[0]
    return column.name
