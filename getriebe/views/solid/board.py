"""What planar models share: they stand upright, and a height counts toward the viewer."""

import numpy as np

from ...calculus import Number, Truth, Vec, join, polar, repeated, sweep
from ...drawing.solid import kit
from ...drawing.solid.shapes import Part, Shape

OUT = Vec(1.0, 0.0, 0.0)
BOARD = 0.035
# Stub teeth with a steep flank mesh without undercut down to nine teeth. These are in modules.
_PRESSURE_ANGLE, ADDENDUM, DEDENDUM = np.radians(25), 0.8, 1.05


def lifted(point: Vec, height: Number) -> Vec:
    return Vec(height, point.x, point.y)


def peg(
    at: Vec, low: Number, high: Number, radius: Number, bore: Number = 0.0, when: Truth = True
) -> Shape:
    return kit.disc(lifted(at, 0.0), OUT, low, high, radius, bore, when)


def plate(
    outline: Vec,
    low: Number,
    high: Number,
    at: Vec | None = None,
    way: Vec | None = None,
    inner: Vec | None = None,
) -> Shape:
    """The outline, with its origin `at` this point and its x axis along `way`."""
    at, way = at or Vec(0.0, 0.0), way or Vec(1.0, 0.0)
    return Shape("prism", outline, low, high, lifted(at, 0.0), OUT, lifted(way, 0.0), inner)


def stadium(start: Number, end: Number, radius: Number) -> Vec:
    """All within the radius of a stretch of the x axis."""
    cap = polar(radius, sweep(-np.pi / 2, np.pi / 2, 9))
    return join(Vec(end, 0.0) + cap, Vec(start, 0.0) - cap)


def board(low: Vec, high: Vec, front: Number) -> tuple[list[Part], list[Vec]]:
    """A board between two corners, behind the height 0, on a base; and their bounds."""
    outline = kit.rectangle(low.x, high.x, low.y - BOARD / 2, high.y)
    base, corners = kit.base(Vec(-0.2, low.x), Vec(front, high.x), low.y, BOARD)
    bounds = [corners, lifted(outline, -BOARD), lifted(outline, 0.0)]
    return [Part("frame", "guide", plate(outline, -BOARD, 0.0)), base], bounds


def knob(at: Vec, turn: Vec, height: Number, shaft: Number) -> tuple[Shape, Part]:
    """The square end of a driving shaft behind this height, and the knob that is pressed on it."""
    square, back = kit.rectangle(-1, 1, -1, 1) * (0.68 * shaft), height - 0.07
    around = sweep(0, 2 * np.pi, 49)
    grip = polar(2.6 * shaft + 0.015 + 0.005 * np.cos(8 * around), around)
    body = Part("knob", "driver", plate(grip, back, height, at, turn, square), use="fitting")
    return plate(square, back, height + 0.01, at, turn), body


def drive_arrow(at: Vec, height: Number, radius: Number) -> Part:
    spoke = lifted(polar(radius, 2.4), 0.0)
    return kit.mark("ink", kit.round_arrow(lifted(at, height), OUT, spoke, 2.2, 0.006))


def tooth(teeth: Number, thinner: Number, internal: bool = False) -> Vec:
    """An involute tooth, or an internal gear's gap, in 10 points: across in pitches, up in modules.

    Each flank gives way by `thinner` modules. `teeth` need not be whole.
    """
    top, bottom = (DEDENDUM, -ADDENDUM) if internal else (ADDENDUM, -DEDENDUM)
    half = np.array([bottom, bottom / 2, 0, top / 2, top])
    height, side = np.hstack([half, half[::-1]]), np.repeat([-1.0, 1.0], 5)
    lean = np.arccos(np.minimum(np.cos(_PRESSURE_ANGLE) / (1 + 2 * height / teeth), 1))
    unwound = np.tan(lean) - lean - np.tan(_PRESSURE_ANGLE) + _PRESSURE_ANGLE
    across = 0.25 + (thinner if internal else -thinner) / np.pi - unwound * teeth / (2 * np.pi)
    return Vec(side * np.clip(across, 0.02, 0.48), height)


def gear(teeth: Number, module: Number, play: Number, most: int, internal: bool = False) -> Vec:
    """A round gear's outline, with a tooth, or an internal gear's gap, on the x axis."""
    across, height = tooth(teeth, np.minimum(play / module, 0.3), internal)
    first = polar(module * (teeth / 2 + height), 2 * np.pi * across / teeth)
    return repeated(first, 10, teeth, most)
