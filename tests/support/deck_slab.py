"""Variations on the example deck slab."""

import pytest

from tests.support.methods import example_inputs, number, run, verdicts, warnings

METHOD = "deck-slab-is456"


def entries(*pairs):
    return [{"span": f"{span} m", "load": f"{load} kN/m2"} for span, load in pairs]


def catalogue(*pairs, ways=("single", "multi")):
    return {name: dict.fromkeys(ways, entries(*pairs)) for name in ("bending", "deflection")}


LONG = {"catalogue": catalogue((1, 60), (6, 6)), "L_y": "20 m"}


def top(bar=8, spacing=260, cover=20):
    return {"bar": f"{bar} mm", "spacing": f"{spacing} mm", "cover": f"{cover} mm"}


def inputs(**changes):
    """Without the example's top bars, unless they are among the changes."""
    return example_inputs("deck-slab", **{"top": None, "spans": None, **changes})


def slab(**changes):
    return run(METHOD, inputs(**changes))


def expect(sheet, unit, rel=1e-6, **values):
    assert {name: number(sheet, name, unit) for name in values} == pytest.approx(values, rel=rel)


def failed(sheet):
    return {id for id, verdict in verdicts(sheet).items() if verdict == "fail"}


def warns(sheet, words):
    return any(words in warning for warning in warnings(sheet))
