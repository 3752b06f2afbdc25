"""Sizes a job: tries it over a range of its inputs, and makes the study's files."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from calcsheet.api.export import SpreadsheetCell, to_csv
from calcsheet.api.loading import AnyPath, as_path, as_paths, source_at
from calcsheet.api.overrides import as_text
from calcsheet.errors import CalcError, Problem
from calcsheet.files import write_files
from calcsheet.methods.registry import with_plugins
from calcsheet.quantities import Value
from calcsheet.quantities.numerals import DecimalMark
from calcsheet.sizing.ranges import Axis
from calcsheet.sizing.search import search
from calcsheet.sizing.study import ENDS, Candidate, End, Study
from calcsheet.sizing.subject import load_subject
from calcsheet.trace.conversion import System

FORMATS = ("pdf", "html", "svg", "csv")


@dataclass(frozen=True)
class Trial:
    """One candidate of a sizing study. `status` is "pass", "fail" or "refused".

    `inputs` has the value of each varied input, and `governing` the id of the worst check.
    `reason` says why the job refused the values.
    """

    inputs: dict[str, Value | str]
    status: Literal["pass", "fail", "refused"]
    utilisation: float | None
    governing: str | None
    reason: str


class Sizing:
    """The result of `size`: every candidate, and the best that passes."""

    def __init__(self, study: Study, find: End) -> None:
        self._study, self._find = study, find

    @property
    def candidates(self) -> tuple[Trial, ...]:
        """Every combination of values, with the first input changing fastest."""
        return tuple(map(self._trial, self._study.candidates))

    @property
    def bests(self) -> tuple[Trial | None, ...]:
        """The best candidate for each value of the second input, or None where none passes."""
        found = (line.best(self._find) for line in self._study.lines)
        return tuple(self._trial(best.candidate) if best else None for best in found)

    @property
    def best(self) -> Trial | None:
        """The smallest or largest candidate that passes, or None. For one varied input."""
        if self._study.axes[1:]:
            raise CalcError("two inputs were varied, so there are several answers. Use `bests`.")
        return self.bests[0]

    @property
    def warnings(self) -> tuple[Problem, ...]:
        """What could make the answer misleading, and the audit's warnings at the best values."""
        return self._study.warnings

    def write(self, path: AnyPath, *, units: System | None = None) -> None:
        """Write the study as .pdf, .html or .csv, or its chart as .svg."""
        files, no_pdf = study_files(self._study, [as_path(path)], units)
        if no_pdf:
            raise no_pdf
        write_files(files)

    def _trial(self, it: Candidate) -> Trial:
        pairs = zip(self._study.axes, it.points, strict=True)
        inputs = {axis.name: point.value for axis, point in pairs}
        governing = it.governing.id if it.governing else None
        return Trial(inputs, it.status, it.utilisation, governing, it.reason)


def size(
    path: AnyPath,
    vary: Mapping[str, object],
    *,
    find: End = "smallest",
    allow: AnyPath | Iterable[AnyPath] = (),
) -> Sizing:
    """Try a job over one or two of its inputs, as `calcsheet size` does.

    `vary` gives each a range as text, such as {"h": "100 .. 200 mm step 5"}, or a list of values.
    `find` is the passing value of the first that is wanted: "smallest" or "largest".
    """
    if find not in ENDS:
        raise CalcError(f"find is {find!r}, but must be {' or '.join(ENDS)}.")
    if not (isinstance(vary, Mapping) and 1 <= len(vary) <= 2):
        raise CalcError('give one or two inputs to vary, as in {"h": "100 .. 200 mm step 5"}.')
    subject = load_subject(as_path(path), as_paths(allow))
    typed = [f"{name} = {_values(each, subject.job.plan.decimal)}" for name, each in vary.items()]
    return Sizing(search(subject, typed, find), find)


def _values(given: object, decimal: DecimalMark) -> str:
    if isinstance(given, str):
        return given
    listed = given if isinstance(given, list | tuple | range) else [given]
    return "".join(f"{as_text(each, decimal)}; " for each in listed)


def study_files(
    study: Study, targets: Sequence[Path], units: str | None
) -> tuple[dict[Path, bytes], CalcError | None]:
    """The study for each target, in the format of its suffix; and why there is no PDF, if so."""
    from calcsheet.report import PdfUnavailableError, ReportOptions, render
    from calcsheet.sizing.document import chart_svg, study_trace

    job = study.subject.job
    chosen: dict[str, Any] = {**study.subject.options, "decimal": job.plan.decimal}
    if units:
        chosen["units"] = units
    options = ReportOptions(**chosen)
    trace, files, no_pdf = with_plugins(study_trace(study), job.run().sheet), {}, None
    for target in targets:
        format = target.suffix[1:].lower()
        if format == "csv":
            # Only a table: the job may well show an earlier chart, or attach an earlier study.
            if source := source_at(target, job.sources.files):
                raise CalcError(f"the study would overwrite {source}. Choose another folder.")
            files[target] = _csv(study)
        elif format == "svg":
            files[target] = chart_svg(study, options)
        elif format not in FORMATS:
            raise CalcError(f"cannot write '{target.name}'. End it in .{', .'.join(FORMATS)}.")
        else:
            try:
                files[target] = render(trace, format, options)
            except PdfUnavailableError as error:
                no_pdf = error
    return files, no_pdf


def _csv(study: Study) -> bytes:
    """A row a candidate, with a column for the utilisation of each check."""
    ids = list(dict.fromkeys(check.id for each in study.candidates for check in each.checks))
    units = list(map(_shared_unit, study.axes))
    names = (
        f"{axis.name} [{unit}]" if unit else axis.name
        for axis, unit in zip(study.axes, units, strict=True)
    )
    verdict = ("verdict", "utilisation", "governing check", "failed checks", "reason")
    rows: list[list[SpreadsheetCell]] = [[*names, *verdict, *ids]]
    for each in study.candidates:
        values = (
            value.number if isinstance(value, Value) and unit is not None else text
            for (text, value), unit in zip(each.points, units, strict=True)
        )
        governing = each.governing.id if each.governing else None
        failed = " ".join(check.id for check in each.failed)
        ratios = {check.id: check.utilisation for check in each.checks}
        outcome = (each.status.upper(), each.utilisation, governing, failed, each.reason)
        rows.append([*values, *outcome, *map(ratios.get, ids)])
    return to_csv(rows, study.subject.job.plan.decimal == "comma")


def _shared_unit(axis: Axis) -> str | None:
    labels = {value.unit.label for _, value in axis.points if isinstance(value, Value)}
    return labels.pop() if len(labels) == 1 else None
