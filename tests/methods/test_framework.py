"""Declaring, reading and recording inputs, on a small method made for the purpose."""

import pytest

from calcsheet import CalcError, total
from calcsheet.inputs.entries import InputsError
from calcsheet.methods import Choice, Count, Flag, Group, Method, Quantity, Series, When, Words
from calcsheet.methods.listing import input_rows
from calcsheet.methods.method import read_inputs
from calcsheet.methods.registry import find_method
from calcsheet.methods.rules import less_than, needed_with
from calcsheet.trace.steps import DataTable, Input, Option
from tests.support.direct import implausible
from tests.support.methods import faults, number, run

ROUND, SQUARE = When("shape", ("round",)), When("shape", ("square",))
LAYER = Group("layer", "Layer", (Words("label", "Name"), Quantity("load", "Load", "kN/m2")))


def calculate(s, given):
    given.choice("shape")
    given.quantity("size")
    s.calc("length", total(given.quantities("spans")), "m")
    for layer in given.groups("layers"):
        s.text(layer.words("label"), layer.quantity("load"))
    if given.flag("fixed"):
        given.count("bolts")


METHOD = Method(
    "toy",
    "Toy",
    "",
    (
        Choice("shape", "Shape", ("round", "square"), default="round"),
        Quantity("size", "Diameter", "mm", when=ROUND, default="50 mm"),
        Quantity("size", "Side", "mm", when=SQUARE, plausible=("10 mm", "1 m")),
        Series("spans", "Spans", Quantity("L", "Span", "m"), at_most=3),
        Series("layers", "Layers", LAYER, optional=True),
        Group("hole", "Hole", (Quantity("d", "Diameter", "mm"),), optional=True),
        Flag("fixed", "Fixed", default="no"),
        Count("bolts", "Bolts", optional=True),
        Quantity("slope", "Slope", "%", at_most="10 %", optional=True),
    ),
    (less_than("hole.d", "size", "It must fit."), needed_with("bolts", "fixed")),
    calculate,
)
LEAST = {"spans": ["2 m", "300 cm"]}


def unused(sheet):
    return [row[0][0] for step in sheet.steps if isinstance(step, DataTable) for row in step.rows]


def test_defaults_are_recorded_as_defaults():
    sheet = run(METHOD, LEAST)
    marks = {step.name: step.default for step in sheet.steps if isinstance(step, Input | Option)}
    assert marks == {"shape": True, "size": True, "L_1": False, "L_2": False, "fixed": True}
    assert number(sheet, "length", "m") == pytest.approx(5)
    assert unused(sheet) == []


def test_groups_in_a_series_are_numbered():
    layers = [{"label": "Screed", "load": "1 kPa"}, {"label": "Tiles", "load": "400 Pa"}]
    sheet = run(METHOD, LEAST | {"layers": layers})
    assert [number(sheet, f"load_{i}", "kPa") for i in (1, 2)] == pytest.approx([1, 0.4])


def test_a_choice_picks_the_declaration_however_it_is_spelt():
    sheet = run(METHOD, LEAST | {"shape": "SQUARE", "size": "8 cm"})
    assert [s.text for s in sheet.steps if isinstance(s, Input) and s.name == "size"] == ["Side"]


def test_inputs_without_effect_are_listed():
    sheet = run(METHOD, LEAST | {"bolts": "4", "hole": {"d": "5 mm"}})
    assert unused(sheet) == ["hole.d", "bolts"]


@pytest.mark.parametrize(
    ("changes", "path", "words"),
    [
        ({"shape": "square"}, ("size",), "needed when shape is square"),
        ({"shape": "sqare"}, ("shape",), "'square'"),
        ({"spans": "2 m"}, ("spans",), "a list"),
        ({"spans": []}, ("spans",), "1 to 3 items, but has 0"),
        ({"spans": ["1 m"] * 4}, ("spans",), "but has 4"),
        ({"spans": ["1 m", "2 kN"]}, ("spans", 1), "spans[2]: needs a unit such as m"),
        ({"spans": ["0 m"]}, ("spans", 0), "more than 0"),
        ({"layers": [{"label": "A"}]}, ("layers", 0, "load"), "layers[1].load: is missing"),
        ({"layers": [{"label": "A", "laod": "1 kPa"}]}, ("layers", 0, "laod"), "'load'"),
        ({"hole": "5 mm"}, ("hole",), "name: value"),
        ({"hole": {"d": "5 cm"}}, ("hole", "d"), "less than size (50 mm)"),
        ({"hole": {"d": "9 cm"}, "size": "5"}, ("size",), "needs a unit"),
        ({"size": ["5 mm"]}, ("size",), "single value"),
        ({"size": None}, ("size",), "has no value"),
        ({"fixed": "maybe"}, ("fixed",), "true or false"),
        ({"fixed": "yes"}, ("bolts",), "needed with fixed"),
        ({"bolts": "2.5"}, ("bolts",), "whole number"),
        ({"slope": "5"}, ("slope",), "If you mean 5 %"),
    ],
)
def test_one_slip_gives_one_fault(changes, path, words):
    found = faults(METHOD, LEAST | changes)
    assert list(found) == [path]
    assert words in found[path]


def test_an_absent_input_that_the_calculation_takes_is_refused():
    with pytest.raises(InputsError, match="bolts: is missing, and this design needs it"):
        run(Method("toy", "Toy", "", METHOD.inputs, (), calculate), LEAST | {"fixed": "yes"})


@pytest.mark.parametrize(("size", "paths"), [("1000 mm", []), ("80 m", [("size",)])])
def test_an_unusual_value_only_warns(size, paths):
    inputs = read_inputs(METHOD, LEAST | {"shape": "square", "size": size})
    assert [fault.path for fault in implausible(METHOD, inputs)] == paths


def test_the_listing_reaches_nested_inputs():
    defaults = {row.name: row.default for row in input_rows(METHOD)}
    assert defaults.items() >= {"layers[].load": "required", "hole": "optional"}.items()


def test_a_misspelt_method_gets_a_suggestion():
    with pytest.raises(CalcError, match="composite-slab-draft-ec4"):
        find_method("composite-slab-draft-ec")
