"""Reads figures as the report lays them out."""

from itertools import combinations, pairwise

from calcsheet.report.html.drawings import place_labels
from calcsheet.report.html.equations import Equations
from calcsheet.trace.drawing import Label, Polyline
from calcsheet.trace.nodes import Num


def laid_out(sheet, drawing, comma=False):
    return place_labels(drawing, Equations(sheet.record(), "s1", links=False, comma=comma))


def words(sheet, drawing, comma=False):
    return [run.text for run in laid_out(sheet, drawing, comma).runs]


def values(drawing):
    """The unnamed values in the labels, in SI units."""
    labels = (shape for shape in drawing.shapes if isinstance(shape, Label))
    return [part.value.si for label in labels for part in label.parts if isinstance(part, Num)]


def assert_labels_apart(picture):
    for a, b in combinations(picture.labels, 2):
        assert a.right <= b.left or b.right <= a.left or a.bottom <= b.top or b.bottom <= a.top


def labels_on_lines(picture):
    """How many labels a line runs through, by clipping each segment to each label."""
    paths = (shape for shape in picture.shapes if isinstance(shape, Polyline))
    lines = [line for p in paths for line in pairwise(p.points + p.points[: p.closed])]
    return sum(any(_enters(label, *line) for line in lines) for label in picture.labels)


def _enters(label, start, end):
    first, last = 0.0, 1.0
    for a, b, low, high in zip(start, end, label[:2], label[2:], strict=True):
        low, high = low + 0.05, high - 0.05
        if max(a, b) <= low or min(a, b) >= high:
            return False
        if a != b:
            near, far = sorted(((low - a) / (b - a), (high - a) / (b - a)))
            first, last = max(first, near), min(last, far)
    return first < last
