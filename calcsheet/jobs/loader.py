"""Reads a job file, and once each the files that it calls."""

import os
from pathlib import Path

from calcsheet.errors import CalcError, FileError, Problem
from calcsheet.jobs.declarations import read_input, read_table
from calcsheet.jobs.declared_formulas import with_units_of_formulas
from calcsheet.jobs.elsewhere import read_elsewhere
from calcsheet.jobs.evidence import Failure
from calcsheet.jobs.form import Form
from calcsheet.jobs.links import with_links
from calcsheet.jobs.parts import single
from calcsheet.jobs.plan import Plan
from calcsheet.jobs.sources import Sources, shown_path
from calcsheet.jobs.step_reader import HEAVY, StepReader
from calcsheet.jobs.tree import Field, Fields, Scalar, is_empty, locate
from calcsheet.jobs.yaml_reader import read_yaml
from calcsheet.methods import Method, find_method, method_names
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
_DECIMALS: dict[str | None, DecimalMark] = {"comma": "comma", "point": "point"}


class Loader:
    """`forms` are those of every file read; `unread` says why any other could not be."""

    def __init__(self, sources: Sources) -> None:
        self.forms: list[Form] = []
        self.unread: list[Failure] = []
        self._sources = sources
        self._plans: dict[Path, Plan | None] = {}
        self._open: dict[Path, str] = {}

    def load(self, path: Path, name: str, form: Form | None = None) -> Plan:
        """Raises FileError if the file itself is not a job. `form` is the file, if already read."""
        form = form or read_form(path, name, self._sources)
        fields = _top_level(form)
        self.forms.append(form)
        self._sources.private |= form.choice(fields, "sources", ("true", "false")) == "false"
        plan = Plan(form, path.parent, form.text(fields, "title"), read_decimal(form, fields))
        self._open[Path(os.path.realpath(path))] = name
        try:
            self._fill(plan, fields)
        finally:
            self._open.popitem()
        if plan.runs and plan.work > MAX_WORK:
            message = f"with its calls written out, this job is over {MAX_WORK:,} steps of work."
            form.fault(message, locate(form.root, ["steps"]))
            plan.runs = False
        return plan

    def _fill(self, plan: Plan, fields: dict[str, Field]) -> None:
        form = plan.form

        def group(key: str) -> dict[str, Field]:
            return form.fields(fields[key].value, key) if key in fields else {}

        before = form.faults
        inputs = group("inputs")
        plan.runs = form.faults == before and not form.is_misspelt("inputs")
        plan.stated = group("stated")
        plan.elsewhere = read_elsewhere(form, group("verified_elsewhere"))
        plan.work = len(inputs) + len(plan.stated)
        if "method" in fields:
            for key in (key for key in ("steps", "tables") if key in fields):
                message = (
                    f"a job with a 'method:' has no '{key}:'. Use the method in a 'call:' step."
                )
                form.fault(message, fields[key].key_place)
            named = single(form, "method", fields["method"])
            plan.base, plan.given = (
                self._find(plan, named) if named else None,
                with_links(form, inputs),
            )
            plan.runs &= plan.base is not None
            plan.title = plan.title or (plan.base.title if plan.base else "")
            plan.work += plan.base.work if isinstance(plan.base, Plan) else HEAVY
        elif "steps" in fields:
            plan.runs &= not form.is_misspelt("tables")
            plan.inputs = [read_input(plan, *each) for each in inputs.items()]
            plan.inputs = with_units_of_formulas(plan)
            plan.given = {it.name: Field(it.place, it.value) for it in plan.inputs if it.value}
            plan.tables = {name: read_table(plan, name, it) for name, it in group("tables").items()}
            reader = StepReader(plan, self._sources, lambda named: self._find(plan, named))
            before = form.faults
            plan.steps = reader.read(fields["steps"].value)
            if not plan.steps and form.faults == before:
                message = "there are no steps. Add one, such as '- M = w * L^2 / 8'."
                form.fault(message, fields["steps"].key_place)
        else:
            plan.runs = False
            if not (form.is_misspelt("method") or form.is_misspelt("steps")):
                methods = ", ".join(method_names())
                message = f"the job needs a 'method:', one of: {methods}; or 'steps:' of its own."
                form.fault(message, form.root.place)

    def _find(self, caller: Plan, named: Scalar) -> Method | Plan | None:
        typed = (named.text or "").strip()
        try:
            if typed.lower().endswith((".yaml", ".yml")):
                return self._called(caller, typed)
            if any(sign in typed for sign in "./\\"):
                raise CalcError(f"'{typed}' is not a method, or a job file that ends in .yaml.")
            return find_method(typed)
        except CalcError as error:
            caller.form.fault(str(error), named.place)
            return None

    def _called(self, caller: Plan, typed: str) -> Plan | None:
        path = self._sources.find(caller.folder, typed)
        name = shown_path(caller.form.name, typed)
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
        if isinstance(plan.form.root, Fields) and "schedule" in plan.form.root.fields:
            raise CalcError(
                f"'{typed}' has a schedule, which would not be run here. "
                "Move 'schedule:' to a job of its own that uses this one as its 'method:'."
            )
        if len(self._open) + plan.depth > MAX_CALL_DEPTH:
            raise too_deep
        caller.depth = max(caller.depth, plan.depth + 1)
        return plan


def read_form(path: Path, name: str, sources: Sources) -> Form:
    return Form(read_yaml(sources.text(path, name)), name)


def is_project(form: Form) -> bool:
    """Whether a file lists sheets, or is named project.yaml, and calculates nothing itself."""
    if not isinstance(form.root, Fields) or {"method", "steps"} & form.root.fields.keys():
        return False
    return "sheets" in form.root.fields or Path(form.name).name.lower() in PROJECT_NAMES


def read_decimal(form: Form, fields: dict[str, Field]) -> DecimalMark:
    return _DECIMALS.get(form.choice(fields, "decimal", ("comma", "point")))


def _top_level(form: Form) -> dict[str, Field]:
    if not isinstance(form.root, Fields):
        found = "is empty" if is_empty(form.root) else "is not a job"
        fix = (
            "A job has lines such as 'method: NAME' or 'steps:'; `calcsheet new METHOD` writes one."
        )
        raise FileError([Problem(f"this file {found}. {fix}", form.name, form.root.place.line)])
    if is_project(form):
        message = "this file is a project, and a job is needed here. Name one of its jobs."
        raise FileError([Problem(message, form.name, *locate(form.root, ["sheets"]))])
    require_format(form, form.root, "job")
    return form.fields(form.root, "a job", KEYS)


def require_format(form: Form, root: Fields, what: str) -> None:
    typed = form.text(root.fields, "format")
    if typed and typed != str(FORMAT):
        newer = typed.isdecimal() and float(typed) > FORMAT
        fix = "Install a newer calcsheet." if newer else f"Write 'format: {FORMAT}'."
        message = f"this {what} has format {typed}, and this calcsheet reads format {FORMAT}. {fix}"
        # The rest of a newer file may mean something else, so nothing more is said of it.
        raise FileError([Problem(message, form.name, *root.fields["format"].key_place)])
