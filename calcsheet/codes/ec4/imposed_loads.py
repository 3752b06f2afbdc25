"""The imposed load that EN 1991-1-1 recommends for each use of a floor."""

from calcsheet.codes.data import load_table
from calcsheet.trace.expr import Expr
from calcsheet.trace.recording.tracer import Tracer

CATEGORIES = {
    "dwelling": "A: rooms, but not balconies",
    "hotel": "A: bedrooms, but not public areas",
    "office": "B: offices",
    "school": "C1: rooms with tables, but not corridors or halls",
    "assembly-fixed-seats": "C2: areas with fixed seats",
    "assembly": "C3 to C5: open areas and crowds",
    "commercial": "D: shops, but not their storage",
    "garage": "F: parking for light vehicles",
}


def psi_2(use: str) -> float:
    """The share of the imposed load that is long-term, from Table A1.1 of EN 1990."""
    return 0.3 if CATEGORIES[use][0] in "AB" else 0.6


def q_k(s: Tracer, use: str) -> Expr:
    """The imposed load for a use of the floor."""
    s.assume(
        f"The floor is in EN 1991-1-1 category {CATEGORIES[use]}. Its load is the recommended one, "
        "with no national annex and nothing added for movable partitions."
    )
    ref = f"EN 1991-1-1 Table {'6.8' if use == 'garage' else '6.2'}"
    table = load_table("calcsheet.codes.ec4", "imposed_loads")
    return s.lookup("q", table, use, "Imposed load", ref=ref)
