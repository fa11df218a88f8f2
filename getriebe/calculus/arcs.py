"""Geometry on the unit sphere."""

import numpy as np

from .operand import Number
from .tape import sweep
from .vectors import Vec


def on_sphere(longitude: Number, latitude: Number = 0.0) -> Vec:
    """The point at these angles from the x axis, eastward and northward."""
    ring = np.cos(latitude)
    return Vec(ring * np.cos(longitude), ring * np.sin(longitude), np.sin(latitude))


def heading(start: Vec, target: Vec) -> Vec:
    """The unit tangent at `start` of the great circle to `target`; zero if they coincide."""
    tangent = target - start * start.dot(target)
    return tangent / np.maximum(tangent.norm(), 1e-12)


def travel(start: Vec, direction: Vec, arc: Number) -> Vec:
    """The point an arc away from `start` along a unit tangent."""
    return start * np.cos(arc) + direction * np.sin(arc)


def great_arc(start: Vec, end: Vec, share: Number | None = None) -> Vec:
    """The points of the shorter arc, or the one at this share of the way."""
    arc = np.arctan2(start.cross(end).norm(), start.dot(end))
    return travel(start, heading(start, end), arc * (sweep(0, 1, 25) if share is None else share))


def small_circle(axis: Vec, through: Vec) -> Vec:
    """The circle that a point describes about an axis."""
    return through.turned(sweep(0, 2 * np.pi, 73), axis)
