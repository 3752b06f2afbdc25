"""Takes a step apart into the things about it that can change."""

from typing import NamedTuple

from calcsheet.trace import steps
from calcsheet.trace.changes import ChangeCategory

# Each of these is compared elsewhere, or follows from other fields.
_ELSEWHERE = {"name", "value", "uses", "scope", "topic", "position", "loaded", "utilisation"}
_NAMES = {"text": "description", "ref": "reference", "parts": "text", "tabulated": "in a table"}


class Facet(NamedTuple):
    """One thing about a step that can change, such as its formula or its reference."""

    group: ChangeCategory
    data: object
    listed: bool = False  # a tuple of rows, of which only those that differ are told


def facets(step: steps.Step) -> dict[str, Facet]:
    """A step's facets by name. A field with no rule counts as wording, so none goes unlisted."""
    found = {}
    for field in step.__struct_fields__:
        if field not in _ELSEWHERE:
            found.update(_of_field(step, field))
    if isinstance(step, steps.Check):
        found["has a utilisation"] = Facet("wording", step.utilisation is not None)
    return found


def _of_field(step: steps.Step, field: str) -> dict[str, Facet]:
    data = getattr(step, field)
    match step, field:
        case steps.Option(), "choice":
            return {}
        case _, "link":
            return {"source": Facet("input", data)}
        case steps.Calc(table=steps.TableSource()), "expr":
            return {}  # the table and the key give it
        case steps.Calc(table=steps.TableSource() as table), "table":
            return {
                "table data": Facet("formula", table.rows, listed=True),
                "table key": Facet("formula", table.key),
                "table rule": Facet("formula", table.rule),
                "table title": Facet("wording", table.title),
            }
        case steps.LoadTable(), "rows":
            return {"loads": Facet("formula", data, listed=True)}
        case steps.BeamModel(), "loads":
            return {"beam loads": Facet("formula", data, listed=True)}
        case steps.Decision(), "comparisons":
            joint = " or " if step.any_of else " and "
            parts = [part for comparison in data for part in (joint, comparison)]
            return {"condition": Facet("formula", JoinedText(parts[1:]))}
        case steps.Decision(), "answer":
            return {"branch": Facet("formula", data)}
        case steps.Decision(), "any_of":
            return {}
        case _, "expr":
            return {"formula": Facet("formula", data)}
        case _, "comparison":
            return {"condition": Facet("formula", data)}
        case _, "equation" | "bounds" | "spans" | "beam" | "query":
            return {field: Facet("formula", data)}
        case _, "parts":
            return {"text": Facet("wording", JoinedText(data))}
        case _, "content":
            return {"text": Facet("wording", data, listed=True)}
        case steps.DataTable(), "rows":
            rows = tuple(tuple(map(JoinedText, row)) for row in data)
            return {"rows": Facet("wording", rows, listed=True)}
        case steps.OpenCheck(), "verified_by":
            return {"verified elsewhere": Facet("input", data)}
        case steps.Note() | steps.Heading(), "text":
            return {"text": Facet("wording", data)}
    return {_NAMES.get(field, field): Facet("wording", data)}


class JoinedText(tuple[object, ...]):
    """Pieces that are printed with nothing between them."""


def step_kind(step: steps.Step) -> str:
    """What the list of changes calls this kind of step."""
    match step:
        case steps.Note():
            return step.topic.replace("_", " ")
        case steps.Input(tabulated=True):
            return "catalogue entry"
        case steps.Calc() | steps.BeamResult() | steps.Solve() | steps.LoadTable():
            return "step"
        case steps.Markdown():
            return "text"
    return str(step.__struct_config__.tag).replace("_", " ")


def name_of(step: steps.Step) -> str:
    """What the list of changes calls this step: its name, its description or else its kind."""
    if name := getattr(step, "name", "") or getattr(step, "id", ""):
        return str(name)
    if isinstance(step, steps.Note | steps.Heading) or not step.text:
        return step_kind(step).capitalize()
    return f"{step.text} ({step.scope})" if step.scope else step.text
