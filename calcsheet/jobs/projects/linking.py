"""Works out jobs in the order of their links, and carries the values across."""

from collections.abc import Iterable, Iterator, Mapping

from msgspec.structs import replace

from calcsheet.errors import CalcError, Problem, did_you_mean
from calcsheet.jobs.evidence import Failure
from calcsheet.jobs.formulas.names import canonical_name
from calcsheet.jobs.formulas.of_inputs import in_working_order
from calcsheet.jobs.job_sheets import Worked, work
from calcsheet.jobs.plan.links import Carried, Linked
from calcsheet.jobs.projects.reading import ProjectFile
from calcsheet.jobs.run.job import Job, JobOutcome
from calcsheet.quantities import Value
from calcsheet.trace.steps import Input, Link, Option


class Linker:
    """A link that cannot be followed is reported once, and all that rests on it is left out."""

    def __init__(self, project: ProjectFile) -> None:
        self._project, self._jobs = project, project.jobs
        self._links = {id: job.links for id, job in project.jobs.items()}
        self._circles: dict[tuple[str, Linked], str] = {}
        # For each sheet: those that fail and that it rests on.
        self._failing: dict[str, list[str]] = {}
        self._worked: dict[str, Worked] = {}

    def work_out(self, wanted: Iterable[str]) -> dict[str, Worked]:
        """These jobs, and those that they take values from."""
        taken: dict[str, Linked] = {}  # the link that is being followed out of each job

        def needs(id: str) -> Iterator[str]:
            for link in self._links[id]:
                owners = self._owner(link.target)
                if len(owners) == 1 and owners[0] not in self._project.repeated:
                    taken[id] = link
                    yield owners[0]

        def on_circle(loop: list[str]) -> None:
            self._circles[loop[-1], taken[loop[-1]]] = _circle(loop, taken)

        for id in in_working_order(wanted, {id: needs(id) for id in self._jobs}, on_circle):
            self._worked[id] = self._work(self._jobs[id])
        return self._worked

    def _owner(self, target: str) -> list[str]:
        """An id may hold dots, so a target is matched against the ids and is not split."""
        return [id for id in self._jobs if target.startswith(f"{id}/") or _name_in(target, id)]

    def with_links(self, job: Job) -> Job:
        """The job with what its links carry, once their sheets are worked out."""
        linked: dict[str, Carried | None] = {}
        faults = []
        for link in self._links[job.id]:
            try:
                linked[link.target] = self._follow(job.id, link)
            except CalcError as error:
                linked[link.target] = None
                faults.append(Failure("input", "", Problem(str(error), *link.location)))
        return replace(job, linked=linked, faults=(*job.faults, *faults))

    def _work(self, job: Job) -> Worked:
        job, cautions = self.with_links(job), []
        for link in self._links[job.id]:
            found = job.linked[link.target]
            if found and (failing := self._failing[found.link.sheet]):
                cautions.append((found.link, _caution(job.id, link, found.link.sheet, failing)))
        worked = work(job)
        for sheet, evidence in worked.outcomes:
            used = dict.fromkeys(
                s.link for s in sheet.steps if isinstance(s, Input | Option) and s.link
            )
            evidence.links += [problem for link, problem in cautions if link in used]
            behind = [id for link in used for id in self._failing[link.sheet]]
            own = [sheet.id] if sheet.status == "fail" else []
            self._failing[sheet.id] = list(dict.fromkeys([*own, *behind]))
        return worked

    def _follow(self, id: str, link: Linked) -> Carried | None:
        target, owners = link.target, self._owner(link.target)
        if circle := self._circles.get((id, link)):
            raise CalcError(circle)
        if len(owners) > 1:
            raise CalcError(f"'{target}' could be in {' or '.join(owners)}. Give one another id.")
        if not owners:
            if not self._project.whole:
                return None
            raise CalcError(_no_sheet(target, "sheet", self._jobs))
        if owners[0] in self._project.repeated or owners[0] not in self._worked:
            return None
        source = self._worked[owners[0]]
        sheets = {each.sheet.id: each for each in source.outcomes}
        for sheet, outcome in sorted(sheets.items(), key=lambda item: -len(item[0])):
            if name := _name_in(target, sheet):
                return _carry(outcome, name)
        if source.schedule is None and target.startswith(f"{owners[0]}/"):
            if source.failures:
                return None
            raise CalcError(f"{owners[0]} has no schedule, so '{target}' names no row of it.")
        if source.failures or not sheets:
            return None
        if name := _name_in(target, owners[0]):
            example = f"{next(iter(sheets))}.{name}"
            raise CalcError(f"{owners[0]} is a schedule. Name one of its rows, as in {example}.")
        raise CalcError(_no_sheet(target, "row", sheets))


def _name_in(target: str, sheet: str) -> str:
    name = target.removeprefix(f"{sheet}.")
    is_name = name != target and not any(part[:1].isdigit() for part in name.split("."))
    return name if is_name else ""


def _no_sheet(target: str, what: str, known: Mapping[str, object]) -> str:
    parts = target.split(".")
    typed = parts[0]
    for part in parts[1:-1]:
        if not part[:1].isdigit():
            break
        typed += f".{part}"
    typed = typed.partition("/")[0] if what == "sheet" else typed
    listed = ", ".join(list(known)[:20]) + ", …" * (len(known) > 20)
    hint = did_you_mean(typed, known) or f" The {what}s are: {listed}."
    return f"'{target}': there is no {what} '{typed}' in the project.{hint}"


def _carry(source: JobOutcome, typed: str) -> Carried | None:
    sheet, evidence = source
    words = {step.name: step.choice for step in sheet.steps if isinstance(step, Option)}
    values: dict[str, Value | str] = {**words, **sheet.values}
    spelt = (name for name in values if canonical_name(name) == canonical_name(typed))
    if name := typed if typed in values else next(spelt, ""):
        evidence.mentioned.add(name)
        return Carried(Link(sheet.id, name), values[name])
    if evidence.errors or evidence.has_gaps:
        return None
    scoped = [name for name in values if name.endswith(f".{typed}")]
    hint = f" Did you mean '{' or '.join(scoped[:4])}'?" if scoped else did_you_mean(typed, values)
    hint = hint or " `calcsheet check --json` lists a sheet's values."
    raise CalcError(f"{sheet.id} has no value '{typed}'.{hint}")


def _circle(loop: list[str], taken: Mapping[str, Linked]) -> str:
    links = "; ".join(
        f"{id} takes {taken[id].target} ({taken[id].file}:{taken[id].place.line})" for id in loop
    )
    return (
        f"these links run in a circle (a cycle): {' → '.join([*loop, loop[0]])}. {links}. "
        "Type one of the values in, and check it against the result."
    )


def _caution(id: str, link: Linked, source: str, failing: list[str]) -> Problem:
    why = "which FAILS" if source in failing else f"which rests on a sheet that FAILS, {failing[0]}"
    advice = "The value may change when that is put right."
    return Problem(f"{id} takes {link.target} from {source}, {why}. {advice}", *link.location)
