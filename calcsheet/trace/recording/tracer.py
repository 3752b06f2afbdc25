"""Records the steps of one sheet as they are worked out."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from typing import Any, get_args

from calcsheet.errors import CalcError
from calcsheet.trace import comparisons, functions, steps
from calcsheet.trace.evaluation import work_out
from calcsheet.trace.expr import Condition, Expr, GivenValue, Operand, to_value
from calcsheet.trace.nodes import Num, Op
from calcsheet.trace.recording.beams import BeamSteps
from calcsheet.trace.recording.ledger import Naming, choose, need_text, unit_asked
from calcsheet.trace.recording.prose import ProseSteps
from calcsheet.trace.recording.solving import SolveSteps
from calcsheet.trace.tables import Table, table_formula

# Words that say whether a check was made, and not by whom.
_NAMES_NOBODY = re.compile(
    r"[\W\d_]*((true|false|yes|no|y|n|ok|okay|pass|passed|done|none|null|n/?a|tb[acd]|todo)\W*)?",
    re.IGNORECASE,
)


def verifier(id: str, by: object) -> str:
    """Who or what has verified the check `id` elsewhere, on one line."""
    if not isinstance(by, str) or _NAMES_NOBODY.fullmatch(by):
        raise CalcError(
            f"verified_elsewhere: say who has verified '{id}', or in which document, "
            'such as "Maker\'s load tables, attachment A1".'
        )
    return " ".join(by.split())


class Tracer(ProseSteps, BeamSteps, SolveSteps):
    """Records a calculation step by step. Methods and `Sheet` write on one.

    A new family of steps is a subclass of `Steps`, added to the bases here.
    """

    def input(
        self,
        name: str,
        value: GivenValue,
        text: str = "",
        *,
        ref: str = "",
        symbol: str = "",
        default: bool = False,
    ) -> Expr:
        """Records a given value, and returns it for use in formulas.

        `value` is a number, text such as "2.8 m", or a pint quantity. `text` describes it, `ref`
        cites its source, and `default` marks one that the user did not choose.
        """
        with Naming(name):
            fields = self.ledger.named_fields(name, text, ref, symbol)
            return self.ledger.define(
                steps.Input(value=to_value(value), default=bool(default), **fields)
            )

    def option(self, name: str, choice: str, text: str = "", *, default: bool = False) -> str:
        """Record an input that is a word, and return it."""
        full = self.ledger.full_name(name)
        need_text("an option's choice", choice)
        row = self.ledger.row_fields(text, "")
        self.ledger.taken.add(("name", full))
        self.ledger.steps.append(
            steps.Option(name=full, choice=choice, default=bool(default), **row)
        )
        return choice

    def calc(
        self,
        name: str,
        formula: Operand,
        unit: str | None = None,
        text: str = "",
        *,
        ref: str = "",
        symbol: str = "",
        empirical: Mapping[Expr, str] | None = None,
        output: bool = False,
    ) -> Expr:
        """Works out a formula, records it with its result, and returns it for later formulas.

        The result is in `unit`, or else in a usual one. `empirical` gives the unit in which each
        listed value is taken as a bare number. `output` repeats the result in the output column.
        """
        with Naming(name):
            if empirical is not None:
                if unit is None:
                    raise CalcError("an empirical formula needs the unit of its result.")
                formula = functions.empirical(formula, empirical, unit)
            term = self.ledger.term(formula, unit_asked(unit))
            fields = self.ledger.named_fields(name, text, ref, symbol, term.expr)
            step = steps.Calc(expr=term.expr, value=term.value, output=bool(output), **fields)
            return self.ledger.define(step, unit_asked(unit))

    def check(
        self,
        id: str,
        condition: Condition,
        text: str = "",
        *,
        ref: str = "",
        utilisation: bool = True,
    ) -> steps.Check:
        """Records a comparison that must hold, such as `M_Ed <= M_Rd`, and returns its outcome.

        With `utilisation=False` it has a verdict but no ratio, as detailing rules do.
        """
        with Naming(id):
            full = self.ledger.full_name(id, "check")
            comparison, *others = self._settle(condition)
            if others:
                raise CalcError("a check holds one comparison or range. Make two checks.")
            ratio = comparisons.utilisation(comparison) if utilisation else None
            row = self.ledger.row_fields(text, ref, *(side.expr for side in comparison.sides))
            step = steps.Check(id=full, comparison=comparison, utilisation=ratio, **row)
            self.ledger.append(step)
        self.ledger.taken.add(("check", full))
        return step

    def open_check(self, id: str, text: str = "", *, needs: str, ref: str = "") -> steps.OpenCheck:
        """A check that the design needs and that cannot be made here. `needs` says what to give."""
        with Naming(id):
            full = self.ledger.full_name(id, "check")
            need_text("what an open check needs", needs)
            if not needs.strip():
                raise CalcError("an open check must say what it needs.")
            by = self.ledger.elsewhere.get(full, "")
            step = steps.OpenCheck(
                id=full, needs=needs, verified_by=by, **self.ledger.row_fields(text, ref)
            )
        self.ledger.taken.add(("check", full))
        self.ledger.steps.append(step)
        return step

    def decide(
        self, condition: Condition, text: str = "", *, yes: str = "", no: str = "", ref: str = ""
    ) -> bool:
        """Record a condition and the branch taken, and return the answer."""
        with Naming(text or "decision"):
            need_text("an outcome", yes, no)
            settled = self._settle(condition)
        answer = (any if condition.any_of else all)(part.holds for part in settled)
        row = self.ledger.row_fields(
            text, ref, *(side.expr for part in settled for side in part.sides)
        )
        outcome = yes if answer else no
        self.ledger.append(
            steps.Decision(
                comparisons=settled, answer=answer, any_of=condition.any_of, outcome=outcome, **row
            )
        )
        return answer

    def lookup(
        self,
        name: str,
        table: Table,
        key: Operand,
        text: str = "",
        *,
        column: str = "",
        rule: steps.TableRule = "exact",
        unit: str | None = None,
        ref: str = "",
        symbol: str = "",
    ) -> Expr:
        """Read a table: the row `key`, the next row `above` or `below`, or between rows."""
        with Naming(name):
            choose("rule", rule, get_args(steps.TableRule))
            by_name = isinstance(key, str) and rule == "exact"
            source = table.source(str(key) if by_name else self.ledger.term(key), column, rule)
            expr = table_formula(source)
            value = work_out(expr, self.ledger.values, unit_asked(unit))
            uses = [] if isinstance(source.key, str) else [source.key.expr]
            fields = self.ledger.named_fields(name, text, ref, symbol, *uses)
            step = steps.Calc(expr=expr, value=value, table=source, **fields)
            return self.ledger.define(step, value.unit)

    def interpolate(
        self, name: str, table: Table, key: Operand, text: str = "", **options: Any
    ) -> Expr:
        """`lookup` on a straight line between the two rows around `key`."""
        return self.lookup(name, table, key, text, **{"rule": "linear", **options})

    def loads(
        self,
        name: str,
        rows: Mapping[str, Operand] | Iterable[tuple[str, Operand]],
        unit: str | None = None,
        text: str = "",
        *,
        ref: str = "",
        symbol: str = "",
    ) -> Expr:
        """A build-up of labelled loads; `name` is their total."""
        with Naming(name):
            shared = unit_asked(unit)
            listed = []
            for label, formula in rows.items() if isinstance(rows, Mapping) else rows:
                need_text("the label of a load", label)
                with Naming(label):
                    listed.append(steps.LoadRow(label, self.ledger.term(formula, shared)))
                shared = listed[0].term.value.unit
            if not listed:
                raise CalcError("a load table needs at least one row.")
            total = work_out(Op("add", tuple(Num(row.term.value) for row in listed)), {}, shared)
            fields = self.ledger.named_fields(
                name, text, ref, symbol, *(row.term.expr for row in listed)
            )
            step = steps.LoadTable(rows=tuple(listed), value=total, **fields)
            return self.ledger.define(step, unit_asked(unit))

    def _settle(self, condition: Condition) -> tuple[steps.Comparison, ...]:
        if not isinstance(condition, Condition):
            raise CalcError("give a comparison of traced values, such as M_Ed <= M_Rd.")
        self.ledger.require_own(condition)
        return tuple(
            comparisons.settle(*chain, self.ledger.values, work_out) for chain in condition.chains
        )
