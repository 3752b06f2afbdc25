"""Sizes a job: tries it over a range of its inputs, and makes the study's files."""

from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from calcsheet.api.export import Cell, to_csv
from calcsheet.errors import CalcError
from calcsheet.methods.registry import with_plugins
from calcsheet.quantities import Value
from calcsheet.sizing.ranges import Axis
from calcsheet.sizing.study import Study

FORMATS = ("pdf", "html", "svg", "csv")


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
            for source in job.sources.files:
                with suppress(OSError):
                    if target.samefile(source):
                        message = f"the study would overwrite {source}. Choose another folder."
                        raise CalcError(message)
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
    rows: list[list[Cell]] = [[*names, *verdict, *ids]]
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
