"""Places the pieces of the kit in the upright plane of a planar model.

A point (x, y) of the mechanism lies in that plane, and a height counts from it toward the viewer.
"""

import numpy as np

from ...calculus import Number, Truth, Vec, polar, sweep
from ...drawing.solid import kit
from ...drawing.solid.shapes import Part, Shape

# The direction toward the viewer.
OUT = Vec(1.0, 0.0, 0.0)
# The thickness of the board and of its base.
BOARD = 0.035


def lifted(point: Vec, height: Number) -> Vec:
    """The point in space that lies at this height above a point of the plane."""
    return Vec(height, point.x, point.y)


def peg(
    at: Vec, low: Number, high: Number, radius: Number, bore: Number = 0.0, when: Truth = True
) -> Shape:
    """A cylinder perpendicular to the plane, between two heights."""
    return kit.disc(lifted(at, 0.0), OUT, low, high, radius, bore, when)


def plate(
    outline: Vec,
    low: Number,
    high: Number,
    at: Vec | None = None,
    way: Vec | None = None,
    inner: Vec | None = None,
) -> Shape:
    """A flat part between two heights, with a hole if an `inner` outline is given.

    The outline's origin is put `at` a point of the plane, and its x axis along `way`.
    """
    at, way = at or Vec(0.0, 0.0), way or Vec(1.0, 0.0)
    return Shape("prism", outline, low, high, lifted(at, 0.0), OUT, lifted(way, 0.0), inner)


def board(low: Vec, high: Vec, front: Number) -> tuple[list[Part], list[Vec]]:
    """The board between two corners with its base, and their bounds.

    The board's face is at the height 0, and the base reaches to the height `front`.
    """
    outline = kit.rectangle(low.x, high.x, low.y - BOARD / 2, high.y)
    base, corners = kit.base(Vec(-0.2, low.x), Vec(front, high.x), low.y, BOARD)
    bounds = [corners, lifted(outline, -BOARD), lifted(outline, 0.0)]
    return [Part("frame", "guide", plate(outline, -BOARD, 0.0)), base], bounds


def knob(at: Vec, turn: Vec, height: Number, shaft: Number) -> tuple[Shape, Part]:
    """The square end of a driving shaft, and the knob that is pressed onto it.

    Both lie behind `height`. `shaft` is the shaft's radius, and `turn` a direction fixed in it.
    """
    square, back = kit.rectangle(-1, 1, -1, 1) * (0.68 * shaft), height - 0.07
    around = sweep(0, kit.TURN, 49)
    grip = polar(2.6 * shaft + 0.015 + 0.005 * np.cos(8 * around), around)
    body = Part("knob", "driver", plate(grip, back, height, at, turn, square), use="fitting")
    return plate(square, back, height + 0.01, at, turn), body


def drive_arrow(at: Vec, height: Number, radius: Number) -> Part:
    """An arrow about the point `at` that shows a counter-clockwise drive."""
    spoke = lifted(polar(radius, 2.4), 0.0)
    return kit.mark("ink", kit.round_arrow(lifted(at, height), OUT, spoke, 2.2, 0.006))
