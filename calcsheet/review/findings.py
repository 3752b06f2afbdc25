"""What the audit reports."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from calcsheet.quantities import Value
from calcsheet.quantities.format import as_typed, rounded, with_unit
from calcsheet.trace.drawing import Part, Symbol
from calcsheet.trace.nodes import Ref

FindingSeverity = Literal["error", "warning", "note"]
SEVERITIES: tuple[FindingSeverity, ...] = ("error", "warning", "note")


@dataclass(frozen=True)
class UnplacedFinding:
    """A finding before it has its place in a file."""

    severity: FindingSeverity
    kind: str
    name: str
    message: str


@dataclass(frozen=True)
class Finding:
    """One error, warning or note of the audit, about the step `name`, with its place in a file."""

    severity: FindingSeverity
    kind: str
    name: str
    file: str
    line: int | None
    column: int | None
    sheet: str
    message: str


@dataclass(frozen=True)
class NumberStyle:
    """Writes the numbers of a message with the job's decimal mark."""

    comma: bool = False

    def marked(self, text: str) -> str:
        return re.sub(r"(?<=[0-9])\.(?=[0-9])", ",", text) if self.comma else text

    def formula(self, text: str) -> str:
        return self.marked(text.replace(", ", "; ")) if self.comma else text

    def number(self, number: float, figures: int = 4) -> str:
        return self.marked(rounded(number, figures).text)

    def result(self, value: Value, figures: int = 4) -> str:
        return with_unit(self.number(value.number, figures), value.unit.label)

    def given(self, value: Value) -> str:
        return with_unit(self.marked(as_typed(value.number).text), value.unit.label)

    def sentence(self, parts: Sequence[Part], values: Mapping[str, Value]) -> str:
        """Text that quotes a sheet's values."""

        def say(part: Part) -> str:
            if isinstance(part, str):
                return part
            if isinstance(part, Symbol):
                return part.name
            return self.given(values[part.name] if isinstance(part, Ref) else part.value)

        return "".join(map(say, parts))


def count_findings(findings: Sequence[Finding]) -> str:
    """The count of each severity in words, such as "1 error, 0 warnings, 2 notes"."""
    counts = Counter(finding.severity for finding in findings)
    return ", ".join(f"{counts[s]} {s}{'' if counts[s] == 1 else 's'}" for s in SEVERITIES)
