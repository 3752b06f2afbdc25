"""The small print under a step: what governs, what is assumed, where a value came from."""

from collections.abc import Iterable, Iterator
from itertools import pairwise

from calcsheet.report.content.rounding import Working
from calcsheet.trace.drawing import Part, Symbol
from calcsheet.trace.floats import equal
from calcsheet.trace.nodes import Empirical, Node, Num, NumberIn, Op, walk
from calcsheet.trace.steps import BeamLoad, BeamModel, BeamResult, TableSource
from calcsheet.trace.tables import rows_used

SmallPrint = list[Part]

_ROUNDING = {"ceil": "up to", "floor": "down to", "round": "to the nearest"}
_CHOOSING = {"min", "max", *_ROUNDING}
_EFFECTS = {
    "sagging": "largest sagging moment",
    "hogging": "largest hogging moment",
    "shear": "largest shear",
    "reaction": "largest reaction",
    "least_reaction": "smallest reaction",
    "deflection": "largest deflection",
    "hogging_length": "length that can hog",
}


def formula_remarks(expr: Node, working: Working) -> Iterator[SmallPrint]:
    """Says which value governs a min or a max, how one is rounded, and what is empirical."""
    nodes = list(walk(expr))
    for node in nodes:
        if type(node) is Empirical:
            yield _empirical(node, whole=node is expr)
    calls = [node.op for node in nodes if type(node) is Op and node.op in _CHOOSING]
    if not calls:
        return
    said = []
    several = calls.count("min") + calls.count("max") > 1
    for stage, following in pairwise((*working.stages, working.result)):
        for node in walk(stage):
            sentence = _choice(node, several) if isinstance(node, Op) else None
            # A call that waits through several stages may print with fewer digits in each.
            if sentence and sentence not in said and node not in walk(following):
                said.append(sentence)
    yield from said


def _empirical(node: Empirical, whole: bool) -> SmallPrint:
    sentence: SmallPrint = ["Empirical formula: " if whole else "Empirical term: "]
    for taken in dict.fromkeys(part for part in walk(node) if isinstance(part, NumberIn)):
        unit = f"in {taken.unit.label}" if taken.unit.label else "as a ratio"
        sentence += [Symbol(taken.arg.name), f" taken {unit}, "]
    result = f"result in {node.unit.label}." if node.unit.label else "result a pure number."
    return [*sentence, result]


def _choice(node: Op, one_of_several: bool) -> SmallPrint | None:
    args = [arg for arg in node.args if isinstance(arg, Num)]
    if len(args) < len(node.args):
        return None
    if node.op in _ROUNDING:
        target = _ROUNDING[node.op] + ("" if node.op == "round" else " a")
        if len(args) == 1:
            return [f"Rounded {target} whole number."]
        return [f"Rounded {target} multiple of ", args[1], "."]
    if node.op not in ("min", "max"):
        return None
    chosen = (min if node.op == "min" else max)(args, key=lambda arg: arg.value.si)
    if all(equal(arg.value.si, chosen.value.si) for arg in args):
        return ["The values are equal."]
    word = {"min": "small", "max": "larg"}[node.op] + ("er" if len(args) == 2 else "est")
    if one_of_several and len(args) == 2:
        return ["Of ", args[0], " and ", args[1], f", the {word} governs."]
    return [f"The {word}, ", chosen, ", governs."]


def table_remark(source: TableSource, key: SmallPrint) -> SmallPrint:
    """Says which rows of a table gave a value."""
    keys = [row[0] for row in rows_used(source)]
    if isinstance(source.key, str):
        return [f"{source.title}: {source.key}."]
    if len(keys) == 2:
        how = "on logarithmic scales" if source.rule == "log" else "linearly"
        return [f"{source.title}: interpolated {how} between ", keys[0], " and ", keys[1], "."]
    if source.rule in ("above", "below"):
        return [f"{source.title}: row ", keys[0], f", the nearest at or {source.rule} ", *key, "."]
    return [f"{source.title}: row ", keys[0], "."]


def _title(name: str) -> str:
    return name.replace("_", " ").replace(".", ", ")


def beam_remark(model: BeamModel) -> SmallPrint:
    """Says what a beam's analysis assumes."""
    supports = "simply supported" if len(model.spans) == 1 else "continuous over pinned supports"
    sentence = f"Analysis “{_title(model.name)}”: linear elastic, {supports}, constant stiffness."
    if any(load.variable for load in model.loads) and len(model.spans) > 1:
        sentence += " Variable load acts on every combination of spans."
    return [sentence]


def load_label(load: BeamLoad, spans: int) -> SmallPrint:
    """Says whether a load is permanent or variable, and where it acts."""
    sentence: SmallPrint = ["Variable" if load.variable else "Permanent"]
    if spans > 1:
        anywhere = ", any spans" if load.variable else ", all spans"
        sentence.append(anywhere if load.span is None else f", span {load.span}")
    for word, place in (("at", load.at), ("from", load.start), ("to", load.end)):
        if place:
            sentence += [f" {word} ", Num(place.value)]
    return sentence


def result_remark(step: BeamResult) -> SmallPrint:
    """Says which effect of a beam a result is, where it occurs, and which spans are loaded."""
    query = step.query
    sentence: SmallPrint = [f"Analysis “{_title(step.beam)}”: {_EFFECTS[query.effect]}"]
    if query.span is not None:
        sentence.append(f" in span {query.span}")
    if query.support is not None:
        sentence.append(f" at support {query.support}")
    if query.at:
        sentence += [", ", Num(query.at.value), " into the span"]
    elif step.position is not None:
        sentence += [", ", Num(step.position), " from the left end"]
    if step.loaded is not None:
        sentence.append(f"; {_pattern(step.loaded)}")
    return [*sentence, "."]


def _pattern(loaded: Iterable[int]) -> str:
    spans = [str(span) for span in loaded]
    if not spans:
        return "no variable load"
    return f"variable load on span{'s' * (len(spans) > 1)} {', '.join(spans)}"
