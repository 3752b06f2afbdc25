"""Runs a method on its inputs with no job around it."""

from calcsheet.inputs.reading import unusual_values
from calcsheet.methods.method import read_inputs, run_on


def run_method(method, data, tracer, decimal=None):
    run_on(method, read_inputs(method, data, decimal), tracer)


def implausible(method, inputs):
    return unusual_values(inputs, method.name)
