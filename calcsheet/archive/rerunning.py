"""Works a report's YAML sources out again, and compares the results with its trace."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Literal

from calcsheet.archive.extracting import extract
from calcsheet.errors import CalcError, FileError
from calcsheet.jobs import run_job
from calcsheet.report.manifest import Manifest, Recipe
from calcsheet.resources import layout_names
from calcsheet.review import audit, with_appendix
from calcsheet.review.diff import compare
from calcsheet.trace.changes import Change
from calcsheet.trace.conversion import System, in_units
from calcsheet.trace.document import Trace, Verdict

_SYSTEMS: dict[object, System] = {"si": "si", "us": "us"}


@dataclass(frozen=True)
class Rerun:
    """What this version makes of a report's sources.

    It is `refused` if this version will not calculate them, and `not_run` if it was not tried.
    """

    status: Literal["same", "differs", "refused", "not_run"]
    reasons: tuple[str, ...] = ()
    differences: tuple[Change, ...] = ()
    verdict: Verdict | None = None

    @property
    def reason(self) -> str:
        """Why it was refused or not tried, with each cause on a line of its own."""
        return "\n".join(self.reasons)


def rerun(files: Mapping[str, bytes], manifest: Manifest, trace: Trace) -> Rerun:
    """What this version makes of a PDF's embedded sources, against the trace that it carries."""
    recipe = manifest.build
    if recipe is None:
        return Rerun("not_run", ("the PDF was built without its sources.",))
    if recipe.entry.lower().endswith(".py"):
        return Rerun("not_run", ("the source is Python, and verify never runs embedded code.",))
    with TemporaryDirectory() as temporary:
        folder = Path(temporary).resolve()
        try:
            extract(files, manifest, folder)
            today = _calculate(folder, recipe)
        except CalcError as error:
            causes = error.problems if isinstance(error, FileError) else [error]
            return Rerun("refused", tuple(map(str, causes)))
    found = tuple(each for each in compare(trace, today).items if each.group != "wording")
    return Rerun("differs" if found else "same", (), found, today.verdict)


def _calculate(folder: Path, recipe: Recipe) -> Trace:
    # The manifest is the PDF's word, so it never chooses a folder outside the temporary one.
    templates = folder / Path(recipe.templates).name.lstrip(".") if recipe.templates else None
    entry = Path(recipe.entry)  # as messages name it: the temporary folder is no help to anybody
    calculation = run_job(folder / entry, layout_names(templates), [folder], name=str(entry))
    trace = calculation.trace
    if not recipe.audit_appendix:
        return trace
    units = _SYSTEMS.get(recipe.units or calculation.options.get("units"))
    return with_appendix(in_units(trace, units), audit(trace, calculation.evidence))
