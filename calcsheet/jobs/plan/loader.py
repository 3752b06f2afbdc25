"""Reads a job file, and once each the files that it calls."""

from pathlib import Path

from calcsheet.errors import CalcError, FileError, file_error
from calcsheet.jobs.evidence import Failure
from calcsheet.jobs.plan.key_reader import single
from calcsheet.jobs.plan.links import with_links
from calcsheet.jobs.plan.model import Plan
from calcsheet.jobs.plan.own_formulas import with_units_of_formulas
from calcsheet.jobs.plan.own_inputs import read_input, read_table
from calcsheet.jobs.plan.step_reader import HEAVY, StepReader
from calcsheet.jobs.plan.verified_elsewhere import read_elsewhere
from calcsheet.jobs.source.files import Sources, real_path, shown_path
from calcsheet.jobs.source.parsed_file import ParsedFile
from calcsheet.jobs.source.tree import Field, Fields, Scalar, is_empty, locate
from calcsheet.jobs.source.yaml_reader import read_yaml
from calcsheet.methods import Method
from calcsheet.methods.registry import find_method, method_names
from calcsheet.quantities.numerals import DecimalMark

FORMAT = 1
PROJECT_NAMES = ("project.yaml", "project.yml")
KEYS = (
    "id", "title", "method", "inputs", "steps", "tables", "stated", "project", "revisions",
    "paper", "layout", "decimal", "format", "units", "templates", "schedule", "sources",
    "verified_elsewhere",
)  # fmt: skip
MAX_CALL_DEPTH = 20
MAX_WORK = 250_000
DECIMALS: dict[str | None, DecimalMark] = {"comma": "comma", "point": "point"}


class Loader:
    """Reads one job, and the jobs that it uses, into plans.

    `parsed_files` are those of every file read; `unread` says why any other could not be.
    """

    def __init__(self, sources: Sources) -> None:
        self.parsed_files: list[ParsedFile] = []
        self.unread: list[Failure] = []
        self._sources = sources
        self._plans: dict[Path, Plan | None] = {}
        self._open: dict[Path, str] = {}

    def load(self, path: Path, name: str, parsed: ParsedFile | None = None) -> Plan:
        """The plan of a file.

        Raises FileError if the file itself is not a job. `parsed` is it, if already read.
        """
        parsed = parsed or parse_file(path, name, self._sources)
        fields = _top_level(parsed)
        self.parsed_files.append(parsed)
        self._sources.private |= parsed.choice(fields, "sources", ("true", "false")) == "false"
        plan = Plan(parsed, path.parent, parsed.text(fields, "title"), read_decimal(parsed, fields))
        self._open[real_path(path)] = name
        try:
            self._fill(plan, fields)
        finally:
            self._open.popitem()
        if plan.runs and plan.work > MAX_WORK:
            message = f"with its calls written out, this job is over {MAX_WORK:,} steps of work."
            parsed.fault(message, locate(parsed.root, ["steps"]))
            plan.runs = False
        return plan

    def _fill(self, plan: Plan, fields: dict[str, Field]) -> None:
        parsed = plan.parsed

        def group(key: str) -> dict[str, Field]:
            return parsed.fields(parsed.value(key), key)

        before = parsed.faults
        inputs = group("inputs")
        plan.runs = parsed.faults == before and not parsed.is_misspelt("inputs")
        plan.stated = group("stated")
        plan.elsewhere = read_elsewhere(parsed, group("verified_elsewhere"))
        plan.work = len(inputs) + len(plan.stated)
        if "method" in fields:
            for key in (key for key in ("steps", "tables") if key in fields):
                message = (
                    f"a job with a 'method:' has no '{key}:'. Use the method in a 'call:' step."
                )
                parsed.fault(message, fields[key].key_place)
            named = single(parsed, "method", fields["method"])
            plan.base = self._find(plan, named) if named else None
            plan.given = with_links(parsed, inputs)
            plan.runs &= plan.base is not None
            plan.title = plan.title or (plan.base.title if plan.base else "")
            plan.work += plan.base.work if isinstance(plan.base, Plan) else HEAVY
        elif "steps" in fields:
            plan.runs &= not parsed.is_misspelt("tables")
            plan.inputs = [read_input(plan, *each) for each in inputs.items()]
            plan.inputs = with_units_of_formulas(plan)
            plan.given = {it.name: Field(it.place, it.value) for it in plan.inputs if it.value}
            plan.tables = {name: read_table(plan, name, it) for name, it in group("tables").items()}
            reader = StepReader(plan, self._sources, lambda named: self._find(plan, named))
            before = parsed.faults
            plan.steps = reader.read(fields["steps"].value)
            if not plan.steps and parsed.faults == before:
                message = "there are no steps. Add one, such as '- M = w * L^2 / 8'."
                parsed.fault(message, fields["steps"].key_place)
        else:
            plan.runs = False
            if not (parsed.is_misspelt("method") or parsed.is_misspelt("steps")):
                methods = ", ".join(method_names())
                message = f"the job needs a 'method:', one of: {methods}; or 'steps:' of its own."
                parsed.fault(message, parsed.root.place)

    def _find(self, caller: Plan, named: Scalar) -> Method | Plan | None:
        typed = (named.text or "").strip()
        try:
            if typed.lower().endswith((".yaml", ".yml")):
                return self._called(caller, typed)
            if any(sign in typed for sign in "./\\"):
                raise CalcError(f"'{typed}' is not a method, or a job file that ends in .yaml.")
            return find_method(typed)
        except CalcError as error:
            caller.parsed.fault(str(error), named.place)
            return None

    def _called(self, caller: Plan, typed: str) -> Plan | None:
        path = self._sources.find(caller.folder, typed)
        name = shown_path(caller.parsed.name, typed)
        if path in self._open:
            circle = list(self._open.values())[list(self._open).index(path) :]
            raise CalcError(
                f"these jobs call each other in a circle: {' → '.join([*circle, name])}."
            )
        too_deep = CalcError(f"calls are nested more than {MAX_CALL_DEPTH} files deep.")
        if path not in self._plans:
            if len(self._open) > MAX_CALL_DEPTH:
                raise too_deep
            try:
                self._plans[path] = self.load(path, name)
            except FileError as error:
                self._plans[path] = None
                self.unread += [Failure("error", "", problem) for problem in error.problems]
        plan = self._plans[path]
        if plan is None or not plan.runs:
            return None
        if plan.parsed.top("schedule"):
            raise CalcError(
                f"'{typed}' has a schedule, which would not be run here. "
                "Move 'schedule:' to a job of its own that uses this one as its 'method:'."
            )
        if len(self._open) + plan.depth > MAX_CALL_DEPTH:
            raise too_deep
        caller.depth = max(caller.depth, plan.depth + 1)
        return plan


def parse_file(path: Path, name: str, sources: Sources) -> ParsedFile:
    """The tree of a YAML file, which messages call `name`."""
    return ParsedFile(read_yaml(sources.text(path, name)), name)


def is_project(parsed: ParsedFile) -> bool:
    """Whether a file lists sheets, or is named project.yaml, and calculates nothing itself."""
    if not isinstance(parsed.root, Fields) or {"method", "steps"} & parsed.root.fields.keys():
        return False
    return "sheets" in parsed.root.fields or Path(parsed.name).name.lower() in PROJECT_NAMES


def read_decimal(parsed: ParsedFile, fields: dict[str, Field]) -> DecimalMark:
    """The decimal mark that a file states, if any."""
    return DECIMALS.get(parsed.choice(fields, "decimal", ("comma", "point")))


def _top_level(parsed: ParsedFile) -> dict[str, Field]:
    if not isinstance(parsed.root, Fields):
        found = "is empty" if is_empty(parsed.root) else "is not a job"
        fix = (
            "A job has lines such as 'method: NAME' or 'steps:'; `calcsheet new METHOD` writes one."
        )
        raise file_error(f"this file {found}. {fix}", parsed.name, parsed.root.place.line)
    if is_project(parsed):
        message = "this file is a project, and a job is needed here. Name one of its jobs."
        raise file_error(message, parsed.name, *locate(parsed.root, ["sheets"]))
    require_format(parsed, parsed.root, "job")
    return parsed.fields(parsed.root, "a job", KEYS)


def require_format(parsed: ParsedFile, root: Fields, what: str) -> None:
    """Refuse a file in a format that this release does not read."""
    typed = parsed.text(root.fields, "format")
    if typed and typed != str(FORMAT):
        newer = typed.isdecimal() and float(typed) > FORMAT
        fix = "Install a newer calcsheet." if newer else f"Write 'format: {FORMAT}'."
        message = f"this {what} has format {typed}, and this calcsheet reads format {FORMAT}. {fix}"
        # The rest of a newer file may mean something else, so nothing more is said of it.
        raise file_error(message, parsed.name, *root.fields["format"].key_place)
