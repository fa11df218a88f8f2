"""The usual pieces of a machine, as shapes. Directions are unit vectors."""

import numpy as np

from ...calculus import Number, Truth, Vec, join, polar, sweep
from ..style import Role
from .shapes import ORIGIN, UP, Nested, Part, Shape

TURN = 2 * np.pi


def rectangle(left: Number, right: Number, bottom: Number, top: Number) -> Vec:
    return Vec(np.hstack([left, right, right, left]), np.hstack([bottom, bottom, top, top]))


def disc(
    at: Vec,
    axis: Vec,
    low: Number,
    high: Number,
    radius: Number,
    bore: Number = 0.0,
    when: Truth = True,
) -> Shape:
    """A rod, tube or disc from `low` to `high` along an axis. `bore` is a radius too."""
    return Shape("turned", rectangle(bore, radius, low, high), 0.0, TURN, at, axis, when=when)


def cone(
    at: Vec, axis: Vec, low: Number, high: Number, radii: tuple[Number, Number], when: Truth = True
) -> Shape:
    outline = Vec(np.hstack([0.0, *radii, 0.0]), np.hstack([low, low, high, high]))
    return Shape("turned", outline, 0.0, TURN, at, axis, when=when)


def rod(start: Vec, end: Vec, radius: Number) -> Shape:
    return disc(start, end - start, 0.0, (end - start).norm(), radius)


def ball(at: Vec, radius: Number) -> Shape:
    return Shape("turned", polar(radius, sweep(-np.pi / 2, np.pi / 2, 9)), 0.0, TURN, at)


def beam(start: Vec, end: Vec, side: Vec, width: Number, depth: Number) -> Shape:
    """A square bar that reaches `width` toward `side` and away from it, and `depth` across."""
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
    """A piece of a ring about `normal`, `width` to each side; the angles count from `start`."""
    return Shape("turned", rectangle(*radii, -width, width), *angles, centre, normal, start)


def wire(points: Vec, radius: Number) -> Shape:
    return Shape("wire", points, 0.0, radius)


def mark(role: Role, shapes: Nested[Shape]) -> Part:
    return Part("", role, shapes, use="mark")


def arrow(start: Vec, end: Vec, width: Number) -> list[Shape]:
    head = 6 * width
    return [rod(start, end, width), cone(end, end - start, 0.0, head, (2.6 * width, 0.0))]


def round_arrow(at: Vec, axis: Vec, spoke: Vec, angle: Number, width: Number) -> list[Shape]:
    """From the spoke's tip, right-handed about the axis; the head comes on top of the angle."""
    tip = spoke.turned(angle, axis)
    section = Vec(spoke.norm(), 0.0) + polar(width, sweep(0, TURN, 13))
    way = axis.cross(tip.turned(0.1, axis))
    return [
        Shape("turned", section, 0.0, angle, at, axis, spoke),
        cone(at + tip, way, 0.0, 6 * width, (2.6 * width, 0.0)),
    ]


def centre_line(start: Vec, end: Vec, width: Number) -> list[Shape]:
    way, length = end - start, (end - start).norm()
    dashes = ((0, 0.3), (0.38, 0.44), (0.52, 0.78), (0.86, 1))
    return [disc(start, way, a * length, b * length, width) for a, b in dashes]


def stand(top: Vec, floor: Number, side: Vec, width: Number, depth: Number) -> list[Shape]:
    """A post from the floor up to this point, on a foot."""
    foot = Vec(top.x, top.y, floor)
    return [
        beam(foot, top, side, width, depth),
        beam(foot, foot + UP * (0.7 * depth), side, 2.2 * width, 1.8 * depth),
    ]


def base(low: Vec, high: Vec, floor: Number, thickness: Number) -> tuple[Part, Vec]:
    """The plate that all stands on, between two corners; and its corners, to fit a picture to."""
    outline = rectangle(low.x, high.x, low.y, high.y)
    plate = Shape("prism", outline, floor - thickness, floor, ORIGIN, UP, Vec(1.0, 0.0, 0.0))
    corners = join(*(Vec(*outline, z) for z in (floor, floor - thickness)))
    return Part("frame", "guide", plate), corners


def ball_bounds(at: Vec, radius: Number) -> Vec:
    """Points all over a sphere."""
    index = sweep(0, 99, 100)
    z = 1 - index / 49.5
    return at + Vec(*polar(np.sqrt(np.maximum(1 - z * z, 0)), 2.4 * index), z) * radius
