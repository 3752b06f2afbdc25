"""Seeded random beams against statics, reciprocity, the stiffness method and every pattern."""

from fractions import Fraction
from itertools import combinations, pairwise, product
from random import Random

import pytest
from pytest import approx

from calcsheet.analysis import PointForce, UniformLoad, envelope

EFFECTS = ("moment", "shear", "deflection")
SENSES = {"max": max, "min": min}
PARTS = 8  # loads start, end and stand on eighths of a span

pytestmark = pytest.mark.parametrize("seed", range(25))


def close(value):
    return approx(value, rel=1e-9, abs=1e-8)


def random_loads(random, spans):
    loads = []
    for _ in range(random.randint(1, 2 * len(spans) + 1)):
        span, size = random.randrange(len(spans)), random.randint(-8, 20)
        a, b = (spans[span] * part / PARTS for part in random.sample(range(PARTS + 1), 2))
        patch = UniformLoad(span, size, min(a, b), max(a, b))
        loads.append(random.choice([PointForce(span, size, a), UniformLoad(span, size), patch]))
    return tuple(loads)


def random_beam(seed):
    random = Random(seed)
    spans = tuple(random.randint(2, 36) / 4 for _ in range(1 + seed % 5))
    return spans, random_loads(random, spans), random_loads(random, spans)


def extent(load, spans):
    return load.start, spans[load.span] if load.end is None else load.end


def element_stiffness(h):
    rows = [
        [12, 6 * h, -12, 6 * h],
        [6 * h, 4 * h * h, -6 * h, 2 * h * h],
        [-12, -6 * h, 12, -6 * h],
        [6 * h, 2 * h * h, -6 * h, 4 * h * h],
    ]
    return [[entry / h**3 for entry in row] for row in rows]


def solve_banded(matrix, loads, free):
    """Gaussian elimination over the free degrees of freedom; the rest stay at zero."""
    for i, pivot in enumerate(free):
        for row in free[i + 1 : i + 4]:
            factor = matrix[row][pivot] / matrix[pivot][pivot]
            loads[row] -= factor * loads[pivot]
            for column in free[i : i + 4]:
                matrix[row][column] -= factor * matrix[pivot][column]
    moves = [0] * len(loads)
    for i, row in reversed(list(enumerate(free))):
        known = sum(matrix[row][column] * moves[column] for column in free[i + 1 : i + 4])
        moves[row] = (loads[row] - known) / matrix[row][row]
    return moves


def stiffness_method(spans, loads):
    """Cubic elements in rational arithmetic, exact at the nodes: effects at each one's left end."""
    size = 2 * (PARTS * len(spans) + 1)
    matrix, forces, elements = [[0] * size for _ in range(size)], [Fraction(0)] * size, []
    for load in loads:
        if isinstance(load, PointForce):
            forces[2 * round(PARTS * (load.span + load.at / spans[load.span]))] += load.P
    patches = [(p.span, p.w, *extent(p, spans)) for p in loads if isinstance(p, UniformLoad)]
    for span, part in product(range(len(spans)), range(PARTS)):
        h, first = Fraction(spans[span]) / PARTS, 2 * (span * PARTS + part)
        w = sum(w for on, w, a, b in patches if on == span and a <= part * h < b)
        k, fixed = element_stiffness(h), [w * h / 2, w * h * h / 12, w * h / 2, -w * h * h / 12]
        for i in range(4):
            forces[first + i] += fixed[i]
            for j in range(4):
                matrix[first + i][first + j] += k[i][j]
        elements.append((span, float(part * h), first, k, fixed))
    moves = solve_banded(matrix, forces, [i for i in range(size) if i % (2 * PARTS)])
    for span, x, first, k, fixed in elements:
        ends = [sum(k[i][j] * moves[first + j] for j in range(4)) - fixed[i] for i in range(2)]
        yield span, x, float(ends[1]), float(-ends[0]), float(moves[first])


def test_against_the_stiffness_method(seed):
    spans, loads, _ = random_beam(seed)
    beam = envelope(spans, loads)
    for span, x, moment, shear, deflection in stiffness_method(spans, loads):
        assert beam.at("moment", "max", span, x) == close(moment)
        assert beam.at("deflection", "min", span, x) == close(deflection)
        step = sum(
            p.P for p in loads if isinstance(p, PointForce) and x and (p.span, p.at) == (span, x)
        )
        for sense, pick in SENSES.items():
            assert beam.at("shear", sense, span, x) == close(pick(shear, shear + step))


def test_equilibrium(seed):
    spans, loads, _ = random_beam(seed)
    reactions = [envelope(spans, loads).reaction(i, "max") for i in range(len(spans) + 1)]
    force = moment = 0
    for load in loads:
        if isinstance(load, PointForce):
            size, x = load.P, load.at
        else:
            a, b = extent(load, spans)
            size, x = load.w * (b - a), (a + b) / 2
        force += size
        moment += size * (sum(spans[: load.span]) + x)
    assert sum(reaction.value for reaction in reactions) == close(force)
    assert sum(reaction.value * reaction.x for reaction in reactions) == close(moment)


def test_maxwell_reciprocity(seed):
    spans, random = random_beam(seed)[0], Random(seed)
    (i, a), (j, b) = [
        (i, random.uniform(0, spans[i])) for i in random.choices(range(len(spans)), k=2)
    ]
    there = envelope(spans, (PointForce(i, 1.0, a),)).at("deflection", "max", j, b)
    back = envelope(spans, (PointForce(j, 1.0, b),)).at("deflection", "max", i, a)
    assert there == approx(back, rel=1e-9)


def every_pattern(spans, permanent, variable):
    return {
        loaded: envelope(spans, permanent + tuple(p for p in variable if p.span in loaded))
        for count in range(len(spans) + 1)
        for loaded in combinations(range(len(spans)), count)
    }


def test_against_every_pattern(seed):
    spans, *loads = random_beam(seed)
    beam, patterns = envelope(spans, *loads), every_pattern(spans, *loads)
    for sense, pick in SENSES.items():
        questions = [("extreme", e, sense, s) for e in EFFECTS for s in [None, *range(len(spans))]]
        supports = range(len(spans) + 1)
        questions += product(["reaction", "support_moment"], supports, [sense])
        for name, *arguments in questions:
            found = getattr(beam, name)(*arguments)
            each = {key: getattr(plain, name)(*arguments).value for key, plain in patterns.items()}
            assert found.value == close(pick(each.values()))
            assert found.value == close(each[found.loaded])


def test_curves_and_peaks_agree_with_sections(seed):
    spans, *loads = random_beam(seed)
    beam = envelope(spans, *loads)
    for effect, (sense, pick) in product(EFFECTS, SENSES.items()):
        peak, points = beam.extreme(effect, sense), beam.curve(effect, sense)
        assert beam.at(effect, sense, peak.span, peak.x - sum(spans[: peak.span])) == close(
            peak.value
        )
        assert pick(value for _, value in points) == close(peak.value)
        assert (points[0][0], points[-1][0]) == (0, sum(spans))
        for (left, _), (right, _) in pairwise(points):
            assert left < right or (effect == "shear" and left == right)
        for span, length in enumerate(spans):
            best = beam.extreme(effect, sense, span).value
            samples = [beam.at(effect, sense, span, length * step / 37) for step in range(38)]
            assert pick(best, *samples) == close(best)


def test_hogging_stops_where_the_smallest_moment_stops_being_negative(seed):
    spans, *loads = random_beam(seed)
    beam = envelope(spans, *loads)
    for span, length in enumerate(spans):
        for reach, support, way in zip(
            beam.hogging_lengths(span), (0, length), (1, -1), strict=True
        ):
            inside = [support + way * reach * step / 41 for step in range(1, 41) if reach]
            assert all(beam.at("moment", "min", span, x) < 0 for x in inside)
            if reach < length:
                assert beam.at("moment", "min", span, support + way * (reach + 1e-5)) >= 0
