"""A study as tables of text. The first row of each is its heading."""

from calcsheet.jobs.schedules.grid import letters
from calcsheet.sizing.study import Candidate, CandidateCheck, End, Study
from calcsheet.sizing.wording import end_name, limit, utilisation_text

TextTable = list[list[str]]
_MOST_REASONS = 10


def candidates_table(study: Study) -> TextTable:
    """The verdict and the governing check at each value, for one varied input."""
    rows = [[study.axes[0].name, "Result", "Utilisation", "Governing check"]]
    for each in study.candidates:
        result = "FAIL" if each.status == "fail" else each.status
        check = each.governing.id if each.governing else each.reason or "-"
        rows.append([each.text, result, utilisation_text(study, each.utilisation) or "-", check])
    return rows


def keyed_checks(study: Study) -> dict[str, tuple[str, CandidateCheck]]:
    """A letter for each check that governs somewhere, by the check's id."""
    checks = {each.governing.id: each.governing for each in study.candidates if each.governing}
    return {id: (letters(n).lower(), check) for n, (id, check) in enumerate(checks.items(), 1)}


def span_tables(study: Study, columns: int) -> list[TextTable]:
    """The utilisations, with the first input down and at most `columns` of the second across."""
    first, second = study.axes
    keys = keyed_checks(study)

    def cell(candidate: Candidate) -> str:
        if candidate.governing is None:
            return candidate.status
        letter, _ = keys[candidate.governing.id]
        mark = " FAIL" if candidate.status == "fail" else ""
        return f"{utilisation_text(study, candidate.utilisation) or '-'} {letter}{mark}"

    bands = -(-len(study.lines) // columns)
    size, tables = -(-len(study.lines) // bands), []
    for start in range(0, len(study.lines), size):
        heads = [f"{second.name} = {point.text}" for point in second.points[start : start + size]]
        across = zip(*(line.candidates for line in study.lines[start : start + size]), strict=True)
        tables.append([[first.name, *heads], *([row[0].text, *map(cell, row)] for row in across)])
    return tables


def best_table(study: Study, end: End) -> TextTable:
    """The best value of the first input for each value of the second."""
    first, second = study.axes
    named = f"{end_name(first, end)} {first.name}"
    rows = [[second.name, named, "Utilisation", "Governing check", "Limited by"]]
    for point, line in zip(second.points, study.lines, strict=True):
        if best := line.best(end):
            found = best.candidate
            check = found.governing.id if found.governing else "-"
            used = utilisation_text(study, found.utilisation) or "-"
            rows.append([point.text, found.text, used, check, limit(study, best)])
        else:
            rows.append([point.text, "none passes", "-", "-", "-"])
    return rows


def refusals(study: Study) -> list[str]:
    """Why candidates were refused: each reason once, with the values that they all share."""
    by_reason: dict[str, list[Candidate]] = {}
    for candidate in study.candidates:
        if candidate.reason:
            by_reason.setdefault(candidate.reason, []).append(candidate)
    said = []
    for reason, refused in list(by_reason.items())[:_MOST_REASONS]:
        values = ({each.points[index].text for each in refused} for index in range(len(study.axes)))
        shared = [
            f"{axis.name} = {texts.pop()}"
            for axis, texts in zip(study.axes, values, strict=True)
            if len(texts) == 1
        ]
        where = f" at {', '.join(shared)}" if shared else ""
        said.append(f"{len(refused):,} refused{where}: {reason}")
    if (more := len(by_reason) - _MOST_REASONS) > 0:
        said.append(f"The CSV and the JSON give every reason, with {more:,} more.")
    return said
