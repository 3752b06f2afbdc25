"""Says what a study found, in sentences that the terminal and the report share."""

from calcsheet.inputs.values import as_quantity
from calcsheet.jobs.plan.links import Linked
from calcsheet.quantities.format import utilisation_figures
from calcsheet.sizing.ranges import Axis
from calcsheet.sizing.study import Best, Candidate, End, Study, Sweep


def utilisation_text(study: Study, utilisation: float | None) -> str:
    return "" if utilisation is None else study.marked(utilisation_figures(utilisation).text)


def end_name(axis: Axis, end: End) -> str:
    """What to call an end: Smallest or Largest, or for a list of words First or Last."""
    return {"smallest": "First", "largest": "Last"}[end] if axis.is_words else end.title()


def scope(study: Study) -> str:
    """The sentence that says which values were run, and how many passed."""

    def values(axis: Axis) -> str:
        texts = [point.text for point in axis.points]
        if axis.is_range:
            return f"{axis.name} from {texts[0]} to {texts[-1]} ({len(texts):,} values)"
        return f"{axis.name} = {('; ' if ',' in ''.join(texts) else ', ').join(texts)}"

    statuses = [candidate.status for candidate in study.candidates]
    counts = (
        f"{statuses.count(it):,} {it}" for it in ("pass", "fail", "refused") if it in statuses
    )
    return f"Ran {', with '.join(map(values, study.axes))}: {', '.join(counts)}."


def passing(study: Study, line: Sweep) -> str:
    """The values that pass. Those of a list are not given as a range, as none between was run."""
    if not study.axes[0].is_range:
        return "; ".join(each.text for stretch in line.stretches for each in stretch)
    ends = (dict.fromkeys((stretch[0].text, stretch[-1].text)) for stretch in line.stretches)
    return " and ".join(map(" to ".join, ends))


def failures(study: Study, candidate: Candidate) -> str:
    """The checks that a candidate fails, each with its utilisation."""
    used = ((check.id, utilisation_text(study, check.utilisation)) for check in candidate.failed)
    return "; ".join(f"{id} ({text})" if text else id for id, text in used)


def limit(study: Study, best: Best) -> str:
    """What stands in the way of the next candidate."""
    beyond = best.beyond
    if beyond is None:
        return f"the end of the {'range' if study.axes[0].is_range else 'list'}, not a check"
    if beyond.status == "refused":
        return f"a refusal at {beyond.text}"
    return f"{failures(study, beyond)}, failing at {beyond.text}"


def findings(study: Study) -> list[str]:
    """The sentences that say what passes. With two inputs, the best values are in a table."""
    axis, said = study.axes[0], []
    for line in study.lines:
        where = f" with {study.axes[1].name} = {line.at.text}" if line.at else ""
        if line.stretches[1:]:
            said.append(
                f"There is a gap{where}: {axis.name} passes at {passing(study, line)}, "
                "but not at every value between."
            )
        elif line.stretches and not line.at:
            said.append(f"{axis.name} passes at {passing(study, line)}.")
    if not study.axes[1:]:
        said += _ends(study, study.lines[0])
    return said if study.passes else ["Nothing passes.", *said]


def _ends(study: Study, line: Sweep) -> list[str]:
    axis, said = study.axes[0], []
    for end in study.ends:
        if best := line.best(end):
            found, check = best.candidate, best.candidate.governing
            listed = " in the list" if axis.is_words else ""
            ratio = utilisation_text(study, found.utilisation)
            used = f" Governing: {check.id}, utilisation {ratio}." if check else ""
            why = f" ({best.beyond.reason})" if best.beyond and best.beyond.reason else ""
            said.append(
                f"{end_name(axis, end)}{listed} that passes: {axis.name} = {found.text}.{used} "
                f"Limited by {limit(study, best)}.{why}"
            )
    if not said and (nearest := line.nearest):
        said.append(f"Nearest: {axis.name} = {nearest.text}, failing {failures(study, nearest)}.")
    return said


def dependence(study: Study) -> list[str]:
    """What moved with the varied inputs, and what was held."""
    said = [
        f"Inputs that follow {name}: {', '.join(others)}."
        if others
        else f"No other input follows {name}."
        for name, others in study.follows.items()
    ]
    job = study.subject.job
    for axis in study.axes:
        node = axis.slot.node
        if isinstance(node, Linked):
            said.append(f"These values of {axis.name} replace its link to {node.target}.")
        elif node and node.text and not axis.is_words and not _is_quantity(node.text):
            said.append(f"These values of {axis.name} replace its formula, {node.text.strip()}.")
        if job.listing and axis.slot.file == job.listing.parsed.name:
            said.append(f"The project file gives {axis.name}, so a new value belongs there.")
    if job.linked:
        said.append("Linked values are held as they are now. No other sheet was checked.")
    return said


def _is_quantity(text: str) -> bool:
    return bool(as_quantity(text, "point") or as_quantity(text, "comma"))
