"""One kind of member: its cross-section, the room in it for bars, and their anchorage."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from calcsheet.codes.bars import bar_area
from calcsheet.codes.ec2 import detailing
from calcsheet.codes.special_cases import special_case
from calcsheet.designs.ribbed_floor_ec2.floor import Floor
from calcsheet.methods import Given, Tracer
from calcsheet.trace.expr import Expr
from calcsheet.trace.functions import ceil, maximum, minimum
from calcsheet.trace.functions import floor as round_down
from calcsheet.trace.recording.drafts import detached, draft, is_true

Face = Literal["top", "bottom"]


class Anchorage(NamedTuple):
    """Lap and anchorage lengths. A top bar runs `extension` past where it is no longer needed."""

    top_lap: Expr
    bottom_lap: Expr
    extension: Expr
    top_length: Expr


@dataclass(frozen=True, eq=False)
class FloorMember:
    """The cross-section and bar sizes of the ribs, or of one kind of beam.

    `d` and `d_2` are for one layer. `bond_size` is the diameter of a bar or of a bundle.
    """

    floor: Floor
    kind: str
    b: Expr
    h: Expr
    cover: Expr
    link: Expr | None
    bar: Expr
    bond_size: Expr
    bundle: int
    a_s: Expr
    d: Expr
    d_2: Expr
    gap: Expr
    least: int
    per_layer: int
    capacity: int
    anchorage: Anchorage

    @property
    def is_rib(self) -> bool:
        return self.kind == "rib"

    @property
    def bend(self) -> Expr:
        """The leg of a bar that is bent at an end support."""
        return self.h - 2 * self.d_2 + self.bar

    def layers(self, bars: int) -> list[int]:
        """The bars in each layer, from the face inwards."""
        full, rest = divmod(bars, self.per_layer)
        return [self.per_layer] * full + [rest] * bool(rest)


def whole(count: Expr) -> int:
    """A count, as a plain number."""
    return round(count.value.si)


def record(s: Tracer, floor: Floor, kind: str, given: Given) -> FloorMember:
    """Records and checks a member's cross-section, and finds how many bars it has room for."""
    b, h = s["b_w" if kind == "rib" else "b"], s["h"]
    spans = floor.girder_spans if kind.endswith("girder") else floor.rib_spans
    text = "Shortest span, not a deep beam"
    s.check("slenderness", minimum(*spans) >= 3 * h, text, ref="§5.3.1(3)", utilisation=False)
    cover, link, bar, least, most = map(
        given.quantity, ("cover", "link", "bar", "least_bars", "bar_layers")
    )
    a_s = bar_area(s, bar)
    d = s.calc("d", h - cover - link - bar / 2, "mm", "Effective depth, for one layer of bars")
    d_2 = s.calc("d_2", h - d, "mm", "Depth to the compression steel")
    room = s.calc("b_in", b - 2 * (cover + link), "mm", "Width that is left for bars")
    bundled = _is_bundled(s, floor, given, bar, room)
    size = detailing.phi_n(s, bar, 2) if bundled else bar
    links = None if special_case(s, link <= 0, "Links", "There are none.", "§6.2.1(4)") else link
    detailing.bond_cover(s, cover, size, links, s["d_g"], s["delta_c_dev"])
    detailing.side_bars(s, h)
    gap = detailing.s_min(s, size, s["d_g"])
    if bundled:
        fit = maximum(2 * round_down((room + gap) / (2 * bar + gap)), 2)
    else:
        fit = maximum(round_down((room + gap) / (bar + gap)), min(whole(least), 2))
    deep = round_down((h - 2 * (cover + link) + gap) / (2 * (bar + gap)))
    with draft(s, keep=floor.all_working):
        per_layer = whole(s.calc("n_layer", fit, "", "Bars in a full layer"))
        layers = whole(s.calc("k_max", minimum(deep, most), "", "Layers that a face can take"))
    if layers < 1:
        given.refuse("h", "leaves no room for top and bottom bars inside the cover and links.")
    if whole(least) > per_layer * layers:
        given.refuse("least_bars", f"is more than the {per_layer * layers} that a face can take.")
    return FloorMember(
        floor, kind, b, h, cover, links, bar, size, 2 if bundled else 1, a_s, d, d_2, gap,
        whole(least), per_layer, per_layer * layers, _anchorage(s, floor, kind, size, links),
    )  # fmt: skip


def _is_bundled(s: Tracer, floor: Floor, given: Given, bar: Expr, room: Expr) -> bool:
    if given.has("bundled"):
        return given.flag("bundled")
    if not floor.may_bundle:
        return False
    gap = detailing.s_min(s, bar, s["d_g"], "s_single")
    yes, no = "The bars stay apart.", "The bars are bundled in pairs."
    return not s.decide(2 * bar + gap <= room, "Room for two bars", yes=yes, no=no, ref="§8.9")


def _anchorage(s: Tracer, floor: Floor, kind: str, size: Expr, link: Expr | None) -> Anchorage:
    """The ribs' top bars show the working. The elevations' text gives the other results."""
    with draft(s, keep=floor.all_working or kind == "rib"), s.scope("top_bars"):
        yes, no = "It is good.", "It is poor."
        good = s.decide(s["h"] <= "250 mm", "Bond of the top bars", yes=yes, no=no, ref="Fig. 8.2")
        l_bd = detailing.l_bd(s, floor.m, size, good)
        top_length = detached(l_bd)
        top = detached(ceil(detailing.l_lap(s, size), "10 mm"))
        shift = detailing.a_l(s, s["d"], None if link is None else _flattest(s))
        length = ceil(shift + l_bd, "10 mm")
        text = "Length of a top bar past the point where it is needed"
        extension = detached(s.calc("l_ext", length, "mm", text, ref="Fig. 9.2"))
    with draft(s, keep=floor.all_working), s.scope("bottom_bars"):
        detailing.l_bd(s, floor.m, size)
        bottom = detached(ceil(detailing.l_lap(s, size), "10 mm"))
    return Anchorage(top, bottom, extension, top_length)


def _flattest(s: Tracer) -> Expr:
    """Never less than 2.5, so that the shift also covers d, where links are not designed."""
    limit = s["cot_theta_max"]
    return limit if is_true(limit >= 2.5) else maximum(limit, 2.5)
