"""Continuous beams of one section on pinned supports, solved exactly.

In: span lengths and loads, as floats in coherent SI units. Out: envelopes of moment, shear,
deflection (times EI) and reaction over every pattern of variable load.

Downward loads and deflections, sagging moments and upward reactions are positive. Shear is the
slope of the moment diagram. Spans and supports count from 0 in code, and from 1 in messages.
"""

from calcsheet.analysis.beam import SpanEffect
from calcsheet.analysis.envelopes import Envelope, Extreme, MaxMin, envelope
from calcsheet.analysis.loads import PointForce, SILoad, UniformLoad

__all__ = [
    "Envelope",
    "Extreme",
    "MaxMin",
    "PointForce",
    "SILoad",
    "SpanEffect",
    "UniformLoad",
    "envelope",
]
