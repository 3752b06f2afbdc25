"""Compares one sheet with its earlier revision, step by step."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from calcsheet.review.diff import wording
from calcsheet.review.diff.facets import Facet, facets, name_of, step_kind
from calcsheet.review.diff.matching import is_numbered, match_steps, out_of_order
from calcsheet.review.diff.reasons import merged, suspected
from calcsheet.review.diff.sameness import nearly_same, same, unpaired
from calcsheet.review.diff.summaries import branch, check_verdict, compared, given, summary
from calcsheet.review.formulas import uses_of
from calcsheet.trace import steps
from calcsheet.trace.changes import Action, Cause, Change, ChangeCategory, Reasons
from calcsheet.trace.document import SheetTrace
from calcsheet.trace.steps import AnyCheck, Check, Input, Option, Step

# By sheet and name, why each value that differs does so.
MovedValues = dict[tuple[str, str], Reasons]
_NOTHING = Facet("wording", None)
_PROSE = steps.Heading | steps.Text | steps.Note | steps.DataTable | steps.Figure | steps.Markdown


class SheetComparison:
    """The `changes` in one sheet, and the places of the steps that are `marked` with a bar.

    `moved` holds the changed values of the sheets that this one links to, and gains its own.
    """

    def __init__(
        self, old: SheetTrace, new: SheetTrace, moved: MovedValues, new_ids: Mapping[str, str]
    ) -> None:
        self._id, self._moved, self._new_ids = new.id, moved, new_ids
        self.changes: list[Change] = []
        self.marked: set[int] = set()
        # A job's own steps are typed, so only a method can rewrite its formulas by itself.
        self._by_method = bool(new.method)
        self._steering = self._inputs = Reasons()
        self._options: dict[tuple[str, str], list[Reasons]] = {}  # by old and new choice
        if old.method != new.method:
            self._steer(Cause(new.id, "method", "method"), Reasons())
        pairs = match_steps(old.steps, new.steps)
        self._note_inputs(old, new, pairs)
        for place, step in enumerate(new.steps):
            count = len(self.changes)
            if place in pairs:
                self._compare(old.steps[pairs[place]], step)
            else:
                self._alone(step, "added")
            # A step that prints a value which has moved is marked too.
            if len(self.changes) > count or self._via(step):
                self.marked.add(place)
        for step in unpaired(old.steps, pairs):
            self._alone(step, "removed")
        self._note_order(old, new, pairs)

    def _note_inputs(self, old: SheetTrace, new: SheetTrace, pairs: dict[int, int]) -> None:
        """Before the walk, since a method may record an input after the steps that it steered."""
        both = [(old.steps[pairs[i]] if i in pairs else None, s) for i, s in enumerate(new.steps)]
        for before, step in [*both, *((None, gone) for gone in unpaired(old.steps, pairs))]:
            if not isinstance(step, Input | Option) or same(given(before), given(step)):
                continue
            cause, behind = self._cause(step, step_kind(step)), self._upstream(step)
            self._inputs = merged([self._inputs, suspected(cause, behind)])
            if isinstance(before, Option) and isinstance(step, Option):
                origin = behind if step.link and behind.causes else Reasons((cause,))
                self._options.setdefault((before.choice, step.choice), []).append(origin)
            counts = isinstance(step, Input) and not step.value.unit.label and not step.default
            if isinstance(step, Option) or step.tabulated or counts or before is None:
                self._steer(cause, behind)

    def _steer(self, cause: Cause, behind: Reasons) -> None:
        self._steering = merged([self._steering, suspected(cause, behind)])

    def _suspects(self, step: Step) -> Reasons:
        """What may have made the sheet's program write this step differently."""
        found = self._steering
        if self._by_method and not found.candidates:
            found = self._inputs
        others = tuple(
            c for c in found.candidates if (c.sheet, c.name) != (self._id, name_of(step))
        )
        if not self._by_method:
            others = tuple(c for c in others if c.kind in ("option", "branch", "method"))
        return replace(found, candidates=others) if others else Reasons()

    def _cause(self, step: Step, kind: str) -> Cause:
        return Cause(self._id, name_of(step), kind)

    def _via(self, step: Step) -> list[tuple[str, str]]:
        used = [(self._id, name) for name in dict.fromkeys(uses_of(step))]
        if link := getattr(step, "link", None):
            used.append((link.sheet, link.name))
        return [key for key in used if key in self._moved and key != (self._id, name_of(step))]

    def _upstream(self, step: Step) -> Reasons:
        return merged(self._moved[key] for key in self._via(step))

    def _tell(
        self, step: Step, group: ChangeCategory, kind: str, texts: tuple[str, str], **more: Any
    ) -> None:
        action, name = more.pop("action", "changed"), name_of(step)
        text = step.text if hasattr(step, "name") or isinstance(step, AnyCheck) else ""
        via = tuple(Cause(*key, "value") for key in self._via(step)) if "reasons" in more else ()
        self.changes.append(
            Change(group, action, self._id, name, kind, *texts, text, via=via, **more)
        )

    def _alone(self, step: Step, action: Action) -> None:
        group: ChangeCategory = "wording" if isinstance(step, _PROSE) else "contents"
        reasons = Reasons() if isinstance(step, Input | Option) else self._suspects(step)
        if isinstance(step, AnyCheck | steps.DesignWarning):
            group = "verdict"
        elif isinstance(step, Input | Option):
            group = "input"
        texts = ("", summary(step)) if action == "added" else (summary(step), "")
        self._tell(step, group, step_kind(step), texts, action=action, reasons=reasons)
        if action == "added" and hasattr(step, "name"):
            own = Reasons((self._cause(step, f"new {step_kind(step)}"),))
            self._moved[self._id, step.name] = merged([own, self._upstream(step), reasons])

    def _compare(self, old: Step, new: Step) -> None:
        inherited = self._upstream(new)
        own = self._compare_facets(old, new, inherited) if old != new else []
        reasons = merged([*own, inherited])
        if isinstance(old, AnyCheck) and isinstance(new, AnyCheck):
            self._compare_checks(old, new, reasons)
        elif isinstance(new, steps.BeamModel):
            if own or self._via(new):
                self._moved[self._id, new.name] = reasons
        elif isinstance(new, steps.Named | Option):
            self._compare_values(old, new, reasons)

    def _compare_facets(self, old: Step, new: Step, inherited: Reasons) -> list[Reasons]:
        before, after = facets(old), facets(new)
        if isinstance(link := before.get("source", _NOTHING).data, steps.Link):
            renamed = steps.Link(self._new_ids.get(link.sheet, link.sheet), link.name)
            before["source"] = Facet("input", renamed)
        own = []
        if _form(old) != _form(new):
            reasons = self._suspects(new)
            self._tell(new, "formula", "definition", (summary(old), summary(new)), reasons=reasons)
            own = [Reasons((self._cause(new, "formula"),)), reasons]
            before = {k: f for k, f in before.items() if k in after and f.group == "wording"}
            after = {kind: after[kind] for kind in before}
        if is_numbered(old) and is_numbered(new):
            del before["id"], after["id"]
        flipped = not same(before.get("branch"), after.get("branch"))
        for kind in {**before, **after}:
            was, now = before.get(kind, _NOTHING), after.get(kind, _NOTHING)
            if same(was.data, now.data) or (kind == "outcome" and flipped):
                continue
            if kind == "drawing":
                if not nearly_same(was.data, now.data):
                    self._redrawn(new, inherited)
            elif kind == "table key" and (chosen := self._chosen_by(was.data, now.data)):
                texts = str(was.data), str(now.data)
                self._tell(new, "result", "table row", texts, reasons=chosen)
                own.append(chosen)
            elif kind == "branch":
                reasons = merged([*own, inherited])
                self._tell(new, "formula", kind, (branch(old), branch(new)), reasons=reasons)
                self._steer(self._cause(new, "branch"), reasons)
            else:
                steered = now.group == "formula" or (self._by_method and isinstance(new, _PROSE))
                reasons = self._suspects(new) if steered else Reasons()
                texts = wording.contrast(was.data, now.data, listed=now.listed)
                self._tell(new, now.group, kind, texts, reasons=reasons)
                if now.group != "wording":
                    own += [Reasons((self._cause(new, kind),)), reasons]
        return own

    def _chosen_by(self, old_key: object, new_key: object) -> Reasons | None:
        """The one option that changed exactly as a table's key did."""
        found = self._options.get((str(old_key), str(new_key)), [])
        return found[0] if len(found) == 1 else None

    def _redrawn(self, figure: Step, inherited: Reasons) -> None:
        """A drawing records its labels' values, but not those that gave its shape."""
        reasons = merged([inherited, self._inputs])
        self._tell(figure, "wording", "figure", ("", "redrawn"), reasons=reasons)

    def _compare_values(self, old: Step, new: Step, reasons: Reasons) -> None:
        was, now = given(old), given(new)
        analysed = isinstance(new, steps.BeamResult) and not reasons.causes
        if isinstance(old, steps.BeamResult) and isinstance(new, steps.BeamResult):
            for field, kind in (("position", "position"), ("loaded", "spans loaded")):
                places = getattr(old, field), getattr(new, field)
                if not nearly_same(*places):
                    self._tell(new, "result", kind, wording.contrast(*places), reasons=reasons)
        if (nearly_same if analysed else same)(was, now):
            return
        typed = isinstance(new, Input | Option) and not new.link
        more: dict[str, Any] = {}
        texts = wording.words(was), wording.words(now)
        if isinstance(old, steps.Named) and isinstance(new, steps.Named):
            texts = wording.quantities(old.value, new.value, typed)
            more = {"old_si": old.value.si, "new_si": new.value.si}
        if isinstance(new, Input | Option) and typed:
            behind = self._suspects(new) if new.default else Reasons()
            self._tell(new, "input", step_kind(new), texts, reasons=behind, **more)
            reasons = merged([Reasons((self._cause(new, step_kind(new)),)), behind])
        else:
            kind = "linked input" if isinstance(new, Input | Option) else "value"
            self._tell(new, "result", kind, texts, reasons=reasons, **more)
        self._moved[self._id, name_of(new)] = reasons

    def _compare_checks(self, old: AnyCheck, new: AnyCheck, reasons: Reasons) -> None:
        used = wording.utilisations(old.utilisation, new.utilisation)
        more = {"reasons": reasons, "old_si": old.utilisation, "new_si": new.utilisation}
        if steps.result_of(old) != steps.result_of(new):
            texts = check_verdict(old, used[0]), check_verdict(new, used[1])
            self._tell(new, "verdict", "check", texts, **more)
        elif all(used) and not same(old.utilisation, new.utilisation):
            self._tell(new, "result", "utilisation", used, **more)
        elif isinstance(old, Check) and isinstance(new, Check):
            sides = (tuple(side.value for side in it.comparison.sides) for it in (old, new))
            if not same(*sides):
                self._tell(new, "result", "values compared", compared(old, new), reasons=reasons)

    def _note_order(self, old: SheetTrace, new: SheetTrace, pairs: dict[int, int]) -> None:
        """One line for all the steps that moved, and one for all the checks renumbered."""
        if places := out_of_order(pairs):
            names = ", ".join(name_of(new.steps[place]) for place in places)
            self.changes.append(
                Change("wording", "changed", self._id, "Steps", "order", new=f"moved: {names}")
            )
            self.marked.update(places)
        ids = [
            (name_of(before), name_of(step))
            for before, step in ((old.steps[pairs[i]], new.steps[i]) for i in sorted(pairs))
            if is_numbered(before) and is_numbered(step) and name_of(before) != name_of(step)
        ]
        if ids:
            was, now = (", ".join(column) for column in zip(*ids, strict=True))
            self.changes.append(
                Change("wording", "changed", self._id, "Checks", "numbers", was, now)
            )


def _form(step: Step) -> tuple[type, bool]:
    return type(step), isinstance(step, steps.Calc) and step.table is not None
