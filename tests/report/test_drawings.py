import random
from itertools import combinations

from calcsheet import Sheet
from calcsheet.report.html.drawings import place_labels
from calcsheet.report.html.equations import Equations
from calcsheet.trace.drawing import Drawing, Label


def test_crowded_labels_never_overlap_and_stay_in_the_frame():
    chance = random.Random(1)
    sides = ("above", "below", "left", "right", "centre")
    labels = [
        Label((chance.uniform(0, 15), chance.uniform(0, 5)), (f"Label {i}",), chance.choice(sides))
        for i in range(25)
    ]
    equations = Equations(Sheet("Figure").record(), "s1", links=False, comma=False)
    picture = place_labels(Drawing(tuple(labels)), equations)
    assert len(picture.labels) == 25
    for a, b in combinations(picture.labels, 2):
        assert a.right <= b.left or b.right <= a.left or a.bottom <= b.top or b.bottom <= a.top
    frame = picture.frame
    for label in picture.labels:
        assert frame.left < label.left < label.right < frame.right
        assert frame.top < label.top < label.bottom < frame.bottom
