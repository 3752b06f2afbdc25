"""The strains, stresses and forces of a concrete section at its ultimate moment."""

from __future__ import annotations

from typing import Literal

from calcsheet.errors import CalcError
from calcsheet.figures.canvas import Canvas, spaced
from calcsheet.figures.values import length, measure, stated
from calcsheet.trace.drawing import XY, Drawing, Part, Side
from calcsheet.trace.expr import Operand
from calcsheet.trace.recording.ledger import choose

_HEIGHT = 36.0
_MEMBER, _STRAIN, _STRESS, _FORCES = (3.0, 10.0), 41.0, 58.0, 77.0  # across the page
_STRAIN_WIDTH, _STRESS_WIDTH = 8.0, 9.0
_PLATEAU = 3 / 7  # of x: the strain passes 2 ‰ there, when it is 3.5 ‰ at the face
_KINDS = {
    "f_c": ("MPa",), "eps_c": ("",), "eps_s": ("",),
    "F_c": ("kN", "kN/m"), "F_s": ("kN", "kN/m"), "F_s2": ("kN", "kN/m"),
}  # fmt: skip


def stress_block(
    *,
    h: Operand,
    d: Operand,
    x: Operand,
    z: Operand,
    block: Literal["parabola", "rectangular"] = "parabola",
    depth_factor: Operand = 0.8,
    f_c: Operand | None = None,
    eps_c: Operand | None = None,
    eps_s: Operand | None = None,
    F_c: Operand | None = None,
    F_s: Operand | None = None,
    d_2: Operand | None = None,
    F_s2: Operand | None = None,
    hogging: bool = False,
) -> Drawing:
    """Strain and stress over the depth, for `Sheet.figure`. Depths run from the compressed face.

    A rectangular block is `depth_factor` × `x` deep. `d_2` adds compression steel. The stress
    `f_c`, the strains and the forces are labelled where they are given.
    """
    choose("stress block", block, ("parabola", "rectangular"))
    given = {"f_c": f_c, "eps_c": eps_c, "eps_s": eps_s, "F_c": F_c, "F_s": F_s, "F_s2": F_s2}
    labels: dict[str, tuple[Part, ...]] = dict.fromkeys(given, ())
    for name, value in given.items():
        if value is not None:
            measure(name, value, *_KINDS[name])
            labels[name] = stated(value)
    scale = _HEIGHT / length("h", h)
    steel, arm = scale * length("d", d), scale * length("z", z)
    axis = scale * length("x", x, zero=True)
    upper = None if d_2 is None else scale * length("d_2", d_2)
    share = measure("depth_factor", depth_factor, "")
    if max(steel, axis, upper or 0) > _HEIGHT + 1e-6 or arm > steel + 1e-6:
        raise CalcError("in a stress block, d, d_2 and x cannot be more than h, nor z more than d.")
    if not 0 < share <= 1:
        raise CalcError("depth_factor of a stress block must be above 0 and at most 1.")
    if F_s2 is not None and upper is None:
        raise CalcError("the force F_s2 in a stress block needs the depth d_2 of its bars.")

    def y(depth: float) -> float:
        return _HEIGHT - depth if hogging else depth

    def flipped(points: list[XY]) -> list[XY]:
        return [(across, y(depth)) for across, depth in points]

    def dimension(ends: XY, edge: float, at: float, parts: tuple[Part, ...], side: Side) -> None:
        top, bottom = sorted(map(y, ends))
        canvas.height(top, bottom, edge, at, parts, side)

    canvas = Canvas()
    face: Side = "below" if hogging else "above"
    back: Side = "above" if hogging else "below"
    left, right = _MEMBER
    canvas.box(left, 0, right, _HEIGHT, "concrete")
    for depth in (steel,) if upper is None else (steel, upper):
        canvas.box(left + 0.6, y(depth) - 0.35, right - 0.6, y(depth) + 0.35, "bar")
    dimension((0, steel), left, left - 3, stated(d), face)
    dimension((0, axis), right, right + 3, (), "right")
    canvas.label((right + 3.8, y(min(axis / 2, axis - 2.2))), stated(x), "right")

    spread = _STRAIN_WIDTH / max(axis, steel - axis)
    squeezed, stretched = _STRAIN + axis * spread, _STRAIN - (steel - axis) * spread
    canvas.polygon(flipped([(_STRAIN, 0), (squeezed, 0), (_STRAIN, axis)]), "positive")
    canvas.polygon(flipped([(_STRAIN, axis), (stretched, steel), (_STRAIN, steel)]), "negative")
    canvas.label((_STRAIN + 1, y(-0.3)), labels["eps_c"], face)
    canvas.label((_STRAIN - 0.5, y(max(steel, axis) + 2.2)), labels["eps_s"], "left")

    canvas.polygon(flipped(_block(axis, share if block == "rectangular" else None)), "block")
    canvas.label((_STRESS + 7, y(-0.8)), labels["f_c"], face)
    for across, title in ((_STRAIN, "Strain"), (_STRESS, "Stress")):
        canvas.line([(across, 0), (across, _HEIGHT)])
        canvas.label((across, y(max(_HEIGHT, steel + 4, axis + 4))), [title], back)
    canvas.line(flipped([(left, axis), (_STRESS + _STRESS_WIDTH, axis)]), "dashed")

    forces = [(y(steel - arm), labels["F_c"]), (y(steel), labels["F_s"])]
    canvas.arrow((_STRESS, y(steel)), (_FORCES, y(steel)))
    if upper is not None:
        forces.append((y(upper), labels["F_s2"]))
    for level, _ in forces[::2]:
        canvas.arrow((_FORCES, level), (_STRESS + _STRESS_WIDTH, level))
    dimension((steel - arm, steel), _FORCES - 2.4, _FORCES - 4, (), "right")
    forces.sort(key=lambda force: force[0])
    for level, (_, parts) in zip(spaced(level for level, _ in forces), forces, strict=True):
        canvas.label((_FORCES + 0.3, level), parts, "right")
    canvas.label((_FORCES - 3.6, y(steel - arm / 2)), stated(z), "right")
    return canvas.drawing()


def _block(axis: float, share: float | None) -> list[XY]:
    """The outline of a rectangle `share` of the compressed depth, or of a parabola-rectangle."""
    if share is None:
        steps = [step / 12 for step in range(13)]
        edge = [(1 - t**2, _PLATEAU + (1 - _PLATEAU) * t) for t in steps]
    else:
        edge = [(1.0, share), (0.0, share)]
    outline = [(0.0, 0.0), (1.0, 0.0), *edge]
    return [(_STRESS + _STRESS_WIDTH * stress, axis * depth) for stress, depth in outline]
