"""Reads a job's `steps`, in every branch, and counts the work that they could take."""

import re
from collections.abc import Callable
from typing import Any

from calcsheet.errors import CalcError, did_you_mean
from calcsheet.jobs.plan.key_reader import as_fields, read_parts
from calcsheet.jobs.plan.keys import BEAM_LOAD_KEYS, BEAM_RESULT_KEYS, STEP_KEYS, Keys
from calcsheet.jobs.plan.links import with_links
from calcsheet.jobs.plan.model import Plan, PlannedStep
from calcsheet.jobs.source.files import Sources
from calcsheet.jobs.source.tree import Field, Fields, Position, Scalar, YamlNode, plain
from calcsheet.methods import Method

MAX_STEPS = 50_000
HEAVY = 50  # the work of a method, a solution or a beam's result, in plain steps

_ASSIGNED = re.compile(r"\s*([^\s=<>!:]+)\s*:?=(?!=)")
_COMPARES = re.compile(r"[<≤≥≠]|(?<!-)>|[=!]=")


class StepReader:
    """Reads the steps of one job.

    `find` gives the method or job that a call names, or None once it has said why not.
    """

    def __init__(
        self, plan: Plan, sources: Sources, find: Callable[[Scalar], Method | Plan | None]
    ) -> None:
        self._plan, self._parsed = plan, plan.parsed
        self._sources = sources
        self._find = find
        self._count = 0
        self._checks: list[PlannedStep] = []

    def read(self, node: YamlNode) -> list[PlannedStep]:
        """The steps, with an id for each check that has none."""
        steps = self._steps("steps", Field(node.place, node))
        # Numbered over all branches, so that an id does not depend on the inputs.
        taken = {step.name for step in self._checks}
        for number, step in enumerate(self._checks, 1):
            if not step.name:
                step.name = f"check_{number}"
                while step.name in taken:
                    step.name += "_"
        return steps

    def _steps(self, key: str, field: Field) -> list[PlannedStep]:
        steps: list[PlannedStep] = []
        for item in self._parsed.items(field.value, key):
            self._count += 1
            if self._count == MAX_STEPS + 1:
                message = f"a job has at most {MAX_STEPS:,} steps. Split it into several."
                self._parsed.fault(message, item.place)
                self._plan.runs = False
            if self._count > MAX_STEPS:
                break
            steps.append(self._step(item))
        return steps

    def _step(self, node: YamlNode) -> PlannedStep:
        kind = self._kind(node)
        if kind is None:
            typed = plain(node)
            words = [*typed, *typed.values()] if isinstance(typed, dict) else [typed]
            names = (_ASSIGNED.match(word) for word in words if isinstance(word, str))
            name = next((found[1] for found in names if found), "")
            first = words[0] if isinstance(typed, dict) and words else ""
            return PlannedStep("", node.place, {"typed": str(typed)}, name or first, sound=False)
        step = self._read(kind, as_fields(node, kind), f"this {kind} step", STEP_KEYS[kind])
        if kind == "calc":
            step.call_it(found[1] if (found := _ASSIGNED.match(step.text(kind))) else "")
        elif kind in ("check", "open_check"):
            step.name = step.text("id")
            self._checks.append(step)
        elif kind == "call":
            step.name = step.text("as")
        elif kind == "beam" or STEP_KEYS[kind][kind].holds == "name":
            step.call_it(step.text(kind))
        if step.kind:
            self._prepare(step)
        return step

    def _read(self, kind: str, node: Fields, what: str, keys: Keys) -> PlannedStep:
        before = self._parsed.faults
        nested = 0

        def branch(key: str, field: Field) -> list[PlannedStep]:
            nonlocal nested
            start = self._parsed.faults
            steps = self._steps(key, field)
            nested += self._parsed.faults - start
            return steps

        readers: dict[str, Callable[[str, Field], Any]] = {
            "steps": branch,
            "beam loads": self._beam_loads,
            "beam results": self._beam_results,
            "inputs": lambda key, it: with_links(self._parsed, self._parsed.fields(it.value, key)),
        }
        parts = read_parts(self._parsed, node, what, keys, readers)
        flat = [plain(it.value) for key, it in node.fields.items() if key not in ("then", "else")]
        parts["typed"] = str(flat)
        self._plan.work += 1 + len(parts["typed"]) // 100
        whole = all(name in parts for name, key in keys.items() if key.required)
        sound = self._parsed.faults - nested == before
        return PlannedStep(kind if whole else "", node.place, parts, sound=sound and whole)

    def _kind(self, node: YamlNode) -> str | None:
        if isinstance(node, Scalar) and node.text:
            if _ASSIGNED.match(node.text) or not _COMPARES.search(node.text):
                return "calc"
            self._parsed.fault(
                f"a check starts with 'check:'. Write '- check: {node.text}'.", node.place
            )
        elif isinstance(node, Fields) and node.fields:
            kinds = [key for key in node.fields if key in STEP_KEYS and key != "text"]
            if kinds or next(iter(node.fields)) == "text":
                return kinds[0] if kinds else "text"
            self._parsed.fault(_no_kind(*next(iter(node.fields.items()))), node.place)
        else:
            message = "a step is 'name = formula', or starts with a key such as 'check:'."
            self._parsed.fault(f"{message} Quote a step that starts with [ or #.", node.place)
        return None

    def _beam_loads(self, key: str, field: Field) -> list[PlannedStep]:
        return [
            self._read("load", as_fields(item, "load"), "a beam's load", BEAM_LOAD_KEYS)
            for item in self._parsed.items(field.value, key)
        ]

    def _beam_results(self, key: str, field: Field) -> list[PlannedStep]:
        results = []
        for name, (place, node) in self._parsed.fields(field.value, key).items():
            step = self._read("result", as_fields(node, "effect"), "a result", BEAM_RESULT_KEYS)
            step.call_it(name)
            step.place = place
            results.append(step)
        return results

    def _prepare(self, step: PlannedStep) -> None:
        """Find what a step names outside itself, whether or not its branch is ever taken."""
        plan, parts = self._plan, step.parts
        if step.kind == "call":
            parts["target"] = target = self._find(parts["call"])
            plan.work += target.work if isinstance(target, Plan) else HEAVY
            step.kind = step.kind if target else ""
        elif step.kind == "image":
            try:
                parts["picture"] = self._sources.image(plan.folder, step.text("image"))
                plan.work += len(parts["picture"].data) // 10_000
            except CalcError as error:
                self._refuse(step, str(error), parts["image"].place)
        elif step.kind in ("lookup", "interpolate"):
            name = step.text("table")
            if name not in plan.tables:
                hint = did_you_mean(name, plan.tables) or " Give it under 'tables:'."
                self._refuse(step, f"there is no table '{name}'.{hint}", parts["table"].place)
            elif table := plan.tables[name]:
                plan.work += table.size // 10
            else:
                step.kind = ""
        elif step.kind == "solve":
            plan.work += HEAVY * (1 + len(parts["typed"]) // 200)
            if step.sound and len(parts["between"]) != 2:
                self._refuse(step, "between takes two bounds: [lowest, highest].", step.place)
        elif step.kind == "beam":
            asked = sum(len(parts.get(key, ())) for key in ("results", "diagrams"))
            plan.work += HEAVY * (1 + asked) * (1 + len(parts["spans"]) // 5)

    def _refuse(self, step: PlannedStep, message: str, place: Position) -> None:
        self._parsed.fault(message, place)
        step.kind = ""


def _no_kind(key: str, field: Field) -> str:
    if _ASSIGNED.match(key):
        return (
            "YAML takes the colon in this step for a key. Remove it. "
            "To describe a step, write 'calc:' before it and 'text:' on the next line."
        )
    if key in ("then", "else"):
        return f"'{key}:' belongs to the 'if:' above it. Remove its '- ' and line it up with 'if'."
    hint = did_you_mean(key, STEP_KEYS, loose=True)
    if not hint and isinstance(field.value, Scalar) and field.value.text:
        hint = f" For a calculation, write '- {key} = {field.value.text}'."
    return (
        f"'{key}' is not a kind of step.{hint or ' The kinds are: ' + ', '.join(STEP_KEYS) + '.'}"
    )
