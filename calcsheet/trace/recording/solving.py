"""The step that solves an equation for one unknown."""

from collections.abc import Callable

from calcsheet.errors import CalcError
from calcsheet.quantities import Unit, Value
from calcsheet.trace import steps
from calcsheet.trace.arithmetic import compute, holds
from calcsheet.trace.comparisons import settle
from calcsheet.trace.dimensions import common_kind, evaluate
from calcsheet.trace.evaluation import work_out
from calcsheet.trace.expr import Condition, Expr, Operand
from calcsheet.trace.nodes import Node, Num, Ref, names_in, plain
from calcsheet.trace.recording.drafts import draft
from calcsheet.trace.recording.ledger import Naming, Steps, unit_asked
from calcsheet.trace.roots import find_root


class SolveSteps(Steps):
    """The step that solves an equation."""

    def solve(
        self,
        name: str,
        equation: Callable[[Expr], Condition],
        lowest: Operand,
        highest: Operand,
        unit: str | None = None,
        text: str = "",
        *,
        ref: str = "",
        symbol: str = "",
    ) -> Expr:
        """The one value between the bounds for which `equation(value)`, an `==`, holds."""
        with Naming(name):
            unknown = Ref(self.ledger.full_name(name))
            low, high, own_unit = self._bounds(lowest, highest, unit_asked(unit))
            start, end = (
                Value.from_si(compute(x, self.ledger.values), own_unit) for x in (low, high)
            )
            sides = self._sides(equation, unknown, end)
            root = find_root(unknown.name, sides, start, end, self.ledger.values)
            values = {**self.ledger.values, unknown.name: root}
            solved = settle(["eq"], sides, values, work_out)
            bounds = settle(["le", "le"], [low, unknown, high], values, work_out)
            if not (solved.holds and bounds.holds):
                raise CalcError("the equation is too sensitive to rounding. Rearrange it.")
            fields = self.ledger.named_fields(name, text, ref, symbol)
            fields["uses"] = tuple(n for n in names_in(*sides, low, high) if n != unknown.name)
            return self.ledger.define(
                steps.Solve(equation=solved, bounds=bounds, value=root, **fields)
            )

    def _bounds(
        self, lowest: Operand, highest: Operand, unit: Unit | None
    ) -> tuple[Node, Node, Unit]:
        ends = [self.ledger.term(lowest), self.ledger.term(highest)]
        common_kind([end.expr for end in ends], self.ledger.values, "search between")
        if not holds("lt", ends[0].value.si, ends[1].value.si):
            first, second = (plain(Num(end.value)) for end in ends)
            raise CalcError(f"the lower bound, {first}, must be below the upper one, {second}.")
        with_unit = ends[1] if ends[1].value.unit.label or not ends[0].value.si else ends[0]
        unit = evaluate(with_unit.expr, self.ledger.values, unit).unit
        bare_zero = Num(Value(0.0, unit))
        low, high = (
            bare_zero if isinstance(e.expr, Num) and plain(e.expr) == "0" else e.expr for e in ends
        )
        return low, high, unit

    def _sides(
        self, equation: Callable[[Expr], Condition], unknown: Ref, trial: Value
    ) -> tuple[Node, ...]:
        if not callable(equation):
            raise CalcError("give the equation as a function, such as lambda x: x**2 == A.")
        count = len(self.ledger.steps)
        self.ledger.values[unknown.name] = trial
        try:
            with draft(self):
                asked = equation(Expr(unknown, self.ledger.values))
                if len(self.ledger.steps) != count:
                    raise CalcError("an equation cannot record steps. Write it as one formula.")
        finally:
            self.ledger.values.pop(unknown.name, None)
        if not isinstance(asked, Condition) or [chain[0] for chain in asked.chains] != [("eq",)]:
            raise CalcError("give one equation with two sides, such as x**2 == A.")
        self.ledger.require_own(asked)
        sides = asked.chains[0][1]
        if unknown.name not in names_in(*sides):
            raise CalcError(f"the equation does not contain {unknown.name}, so cannot give it.")
        return sides
