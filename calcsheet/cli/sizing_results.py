"""A sizing study as text or as JSON."""

import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

import click

from calcsheet.cli.console import check_label, columns
from calcsheet.cli.problems import json_text
from calcsheet.sizing import tables, wording
from calcsheet.sizing.ranges import TrialValue
from calcsheet.sizing.search import TrialValues
from calcsheet.sizing.study import Best, Candidate, Study, Sweep

_COLUMNS = 6


def with_progress(candidates: list[TrialValues]) -> Iterator[TrialValues]:
    """The same values, with a bar on the terminal if there are many."""
    hidden = len(candidates) < 100 or not (sys.stderr and sys.stderr.isatty())
    with click.progressbar(candidates, show_pos=True, hidden=hidden, file=sys.stderr) as bar:
        yield from bar


def study_text(study: Study) -> str:
    """The answer comes last, where the eye is when the command ends."""
    job = study.subject.job
    blocks = [f"{job.id}: {job.plan.title or job.id}\n{wording.scope(study)}"]
    labelled = study.relabelled(lambda check: check_label(check.id, check.text))
    if study.axes[1:]:
        blocks += map(columns, tables.span_tables(study, _COLUMNS))
        keys = [(key, check.id, check.text) for key, check in tables.keyed_checks(study).values()]
        blocks += [columns(keys), "\n".join(tables.refusals(study))]
        blocks += (columns(tables.best_table(labelled, end)) for end in study.ends if study.passes)
    else:
        blocks.append(columns(tables.candidates_table(labelled)))
    blocks.append("\n".join([*wording.dependence(study), *wording.findings(labelled)]))
    return "\n\n".join(filter(None, blocks))


def study_json(study: Study, files: Sequence[Path]) -> str:
    """What `size --json` prints. `files` are those that were written."""
    return json_text(
        {
            "status": "pass" if study.passes else "fail",
            "id": study.subject.job.id,
            "varied": [axis.name for axis in study.axes],
            "follows": study.follows,
            "results": [_line(study, line) for line in study.lines],
            "candidates": [_candidate(study, each) for each in study.candidates],
            "warnings": [it.as_data() for it in study.warnings],
            "files": list(map(str, files)),
        }
    )


def _line(study: Study, line: Sweep) -> dict[str, object]:
    return {
        "at": line.at and _point(line.at),
        "passing": [
            {"from": _point(stretch[0].points[0]), "to": _point(stretch[-1].points[0])}
            for stretch in line.stretches
        ],
        **{end: _best(study, line.best(end)) for end in study.ends},
    }


def _best(study: Study, best: Best | None) -> dict[str, object] | None:
    if best is None:
        return None
    found, beyond = best
    return {
        **_point(found.points[0]),
        "governing": found.governing and found.governing.id,
        "utilisation": found.utilisation,
        "limited_by": "range" if beyond is None else "refusal" if beyond.reason else "check",
        "next": beyond and _candidate(study, beyond),
    }


def _candidate(study: Study, candidate: Candidate) -> dict[str, object]:
    values = zip(study.axes, candidate.points, strict=True)
    return {
        "inputs": {axis.name: _point(point) for axis, point in values},
        "status": candidate.status,
        "governing": candidate.governing and candidate.governing.id,
        "utilisation": candidate.utilisation,
        "failed": [check.id for check in candidate.failed],
        "reason": candidate.reason or None,
    }


def _point(point: TrialValue) -> dict[str, object]:
    text, value = point
    if isinstance(value, str):
        return {"text": text}
    return {"text": text, "value": value.number, "unit": value.unit.label, "si": value.si}
