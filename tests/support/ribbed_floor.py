"""The smallest ribbed floor, one span each way, for tests that try many variations of it."""

from tests.support.methods import run

METHOD = "ribbed-floor-ec2"
GIRDER = {"b": "300 mm", "h": "550 mm", "cover": "30 mm", "link": "8 mm", "bar": "20 mm"}
RIB = {"spacing": "600 mm", "b_w": "150 mm", "h": "300 mm", "h_f": "80 mm", "cover": "25 mm"}
RIB |= {"link": "6 mm", "bar": "12 mm", "transverse_spacing": "2 m"}
# A rib carries 0.6 × (2 + 1.375 + 1.625) = 3 kN/m, and 1.8 kN/m imposed: 6.75 kN/m in design.
_FLOOR = {"concrete": "C30/37", "f_yk": "500 MPa", "q_k": "3 kN/m2"}
_FLOOR |= {"rib_spans": ["4 m"], "girder_spans": ["6 m"], "rib": RIB, "edge_girder": GIRDER}
_FLOOR |= {"layers": [{"name": "Finishes", "load": "1.625 kN/m2"}]}


def small(rib=(), girder=(), **changes):
    """`rib` and `girder` are merged with the ribs' and the edge girders' inputs."""
    return _FLOOR | {"rib": RIB | dict(rib), "edge_girder": GIRDER | dict(girder)} | changes


def small_floor(**changes):
    return run(METHOD, small(**changes))
