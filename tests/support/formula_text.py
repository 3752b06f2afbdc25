"""Shorthands for reading a formula's text outside a job."""

from contextlib import suppress

from calcsheet import CalcError
from calcsheet.jobs.formulas import reading


def parse_formula(text, names, decimal=None):
    return reading.read_formula(text, names, decimal)[0]


def parse_condition(text, names, decimal=None):
    return reading.read_condition(text, names, decimal)[0]


def literals(text, names, decimal=None):
    """The quantities that the parser has noted by the first fault in the text."""
    parser = reading._parser(text, names, decimal)
    with suppress(CalcError):
        reading._condition(parser)
    return reading._literals(parser)
