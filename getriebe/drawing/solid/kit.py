"""The standard pieces of a machine, as shapes: outlines, bodies, supports, gears and marks.

Every solid model is built from these. `views/solid/board.py` places them in an upright plane, for
planar mechanisms, and `views/solid/bench.py` places them along shafts in space.
"""

import numpy as np

from ...calculus import Number, Truth, Vec, join, polar, repeated, sweep
from ..style import Role
from .shapes import ORIGIN, UP, Nested, Part, Shape

TURN = 2 * np.pi
# Stub teeth with this pressure angle mesh without undercut down to nine teeth.
_PRESSURE_ANGLE = np.radians(25)
# In modules.
ADDENDUM, DEDENDUM = 0.8, 1.05
_POINTS_PER_TOOTH = 10


# Outlines in a plane.


def rectangle(left: Number, right: Number, bottom: Number, top: Number) -> Vec:
    return Vec(np.hstack([left, right, right, left]), np.hstack([bottom, bottom, top, top]))


def stadium(start: Number, end: Number, radius: Number) -> Vec:
    """A slot with round ends, whose centres lie on the x axis at `start` and `end`."""
    cap = polar(radius, sweep(-np.pi / 2, np.pi / 2, 9))
    return join(Vec(end, 0.0) + cap, Vec(start, 0.0) - cap)


# Simple bodies.


def disc(
    at: Vec,
    axis: Vec,
    low: Number,
    high: Number,
    radius: Number,
    bore: Number = 0.0,
    when: Truth = True,
) -> Shape:
    """A cylinder from `low` to `high` along an axis through `at`. `bore` is its inner radius."""
    return Shape("turned", rectangle(bore, radius, low, high), 0.0, TURN, at, axis, when=when)


def cone(
    at: Vec, axis: Vec, low: Number, high: Number, radii: tuple[Number, Number], when: Truth = True
) -> Shape:
    """A truncated cone along an axis through `at`, with its `radii` at `low` and at `high`."""
    outline = Vec(np.hstack([0.0, *radii, 0.0]), np.hstack([low, low, high, high]))
    return Shape("turned", outline, 0.0, TURN, at, axis, when=when)


def rod(start: Vec, end: Vec, radius: Number) -> Shape:
    """A round bar between two points."""
    return disc(start, end - start, 0.0, (end - start).norm(), radius)


def ball(at: Vec, radius: Number) -> Shape:
    return Shape("turned", polar(radius, sweep(-np.pi / 2, np.pi / 2, 9)), 0.0, TURN, at)


def beam(start: Vec, end: Vec, side: Vec, width: Number, depth: Number) -> Shape:
    """A rectangular bar. `width`, along `side`, and `depth` are half the sides of its section."""
    section = rectangle(-width, width, -depth, depth)
    return Shape("prism", section, 0.0, (end - start).norm(), start, end - start, side)


def bow(
    centre: Vec,
    start: Vec,
    normal: Vec,
    angles: tuple[Number, Number],
    radii: tuple[Number, Number],
    width: Number,
) -> Shape:
    """A sector of a ring about `normal`, twice `width` thick. The angles count from `start`."""
    return Shape("turned", rectangle(*radii, -width, width), *angles, centre, normal, start)


def wire(points: Vec, radius: Number) -> Shape:
    """A thin round bar through a row of points."""
    return Shape("wire", points, 0.0, radius)


# Supports.


def stand(top: Vec, floor: Number, side: Vec, width: Number, depth: Number) -> list[Shape]:
    """A post on a foot, from the height `floor` up to the point `top`. Its section is a beam's."""
    foot = Vec(top.x, top.y, floor)
    return [
        beam(foot, top, side, width, depth),
        beam(foot, foot + UP * (0.7 * depth), side, 2.2 * width, 1.8 * depth),
    ]


def base(low: Vec, high: Vec, floor: Number, thickness: Number) -> tuple[Part, Vec]:
    """The base plate between two corners, and its eight corners, for the picture's bounds."""
    outline = rectangle(low.x, high.x, low.y, high.y)
    plate = Shape("prism", outline, floor - thickness, floor, ORIGIN, UP, Vec(1.0, 0.0, 0.0))
    corners = join(*(Vec(*outline, z) for z in (floor, floor - thickness)))
    return Part("frame", "guide", plate), corners


def ball_bounds(at: Vec, radius: Number) -> Vec:
    """A hundred points spread evenly over a sphere (a Fibonacci lattice), for the bounds."""
    index = sweep(0, 99, 100)
    z = 1 - index / 49.5
    golden_angle, ring = 2.4, np.sqrt(np.maximum(1 - z * z, 0))
    return at + Vec(*polar(ring, golden_angle * index), z) * radius


# Gears.


def tooth(teeth: Number, thinner: Number, internal: bool = False) -> Vec:
    """The outline of an involute tooth, or of the gap between two teeth of an internal gear.

    x runs along the pitch circle, in circular pitches, and y outward from it, in modules. Each
    flank is set back by `thinner` modules, which gives backlash. `teeth` need not be whole.
    """
    top, bottom = (DEDENDUM, -ADDENDUM) if internal else (ADDENDUM, -DEDENDUM)
    flank = np.array([bottom, bottom / 2, 0, top / 2, top])
    height, side = np.hstack([flank, flank[::-1]]), np.repeat([-1.0, 1.0], len(flank))
    # The pressure angle at each height. It is zero within the base circle.
    pressure = np.arccos(np.minimum(np.cos(_PRESSURE_ANGLE) / (1 + 2 * height / teeth), 1))
    involute = np.tan(pressure) - pressure - np.tan(_PRESSURE_ANGLE) + _PRESSURE_ANGLE
    half_width = 0.25 + (thinner if internal else -thinner) / np.pi - involute * teeth / TURN
    return Vec(side * np.clip(half_width, 0.02, 0.48), height)


def gear(teeth: Number, module: Number, play: Number, most: int, internal: bool = False) -> Vec:
    """The outline of a spur gear, with a tooth, or an internal gear's gap, on the x axis.

    `play` is the clearance of each flank, and `most` the largest value that `teeth` may take.
    """
    across, height = tooth(teeth, np.minimum(play / module, 0.3), internal)
    first = polar(module * (teeth / 2 + height), TURN * across / teeth)
    return repeated(first, _POINTS_PER_TOOTH, teeth, most)


def bevel_gear(
    apex: Vec, axis: Vec, toward: Vec, teeth: int, mate: int, length: float
) -> list[Shape]:
    """A bevel gear that meshes at a right angle with a gear of `mate` teeth.

    `length` is that of its pitch cone, and one tooth lies on the side `toward`. The teeth are
    those of a spur gear on the back cone (Tredgold's approximation).
    """
    pitch_angle = np.arctan2(teeth, mate)
    # On the unit sphere, of which a shell's outline is the stereographic image.
    module = 2 * np.sin(pitch_angle) / teeth
    across, height = tooth(teeth / np.cos(pitch_angle), 0.06)
    first = polar(np.tan((pitch_angle + module * height) / 2), TURN * across / teeth)
    root_angle, near = pitch_angle - 1.3 * module, 0.62 * length
    inner = polar(np.tan(root_angle / 2 - 0.02), sweep(0, TURN, 25))
    rim = repeated(first, _POINTS_PER_TOOTH, teeth, teeth)
    cos, sin = np.cos(root_angle), np.sin(root_angle)
    return [
        Shape("shell", rim, near, length, apex, axis, toward, inner),
        cone(apex, axis, near * cos, length * cos, (near * sin, length * sin)),
    ]


# Marks, which explain a model and are no part of the machine.


def mark(role: Role, shapes: Nested[Shape]) -> Part:
    """Shapes that are drawn, but neither printed nor checked for collisions."""
    return Part("", role, shapes, use="mark")


def _arrowhead(at: Vec, direction: Vec, width: Number) -> Shape:
    return cone(at, direction, 0.0, 6 * width, (2.6 * width, 0.0))


def arrow(start: Vec, end: Vec, width: Number) -> list[Shape]:
    """A straight arrow, whose head begins at `end`. `width` is the radius of its stem."""
    return [rod(start, end, width), _arrowhead(end, end - start, width)]


def round_arrow(at: Vec, axis: Vec, spoke: Vec, angle: Number, width: Number) -> list[Shape]:
    """An arrow from the spoke's tip, right-handed about the axis. Its head begins at `angle`."""
    tip = spoke.turned(angle, axis)
    section = Vec(spoke.norm(), 0.0) + polar(width, sweep(0, TURN, 13))
    return [
        Shape("turned", section, 0.0, angle, at, axis, spoke),
        _arrowhead(at + tip, axis.cross(tip.turned(0.1, axis)), width),
    ]


def centre_line(start: Vec, end: Vec, width: Number) -> list[Shape]:
    """A dash-dotted line."""
    direction, length = end - start, (end - start).norm()
    dashes = ((0, 0.3), (0.38, 0.44), (0.52, 0.78), (0.86, 1))
    return [disc(start, direction, a * length, b * length, width) for a, b in dashes]
