"""Drawing parts for instant centres, circles and centrodes, which may run off to infinity."""

from dataclasses import replace

import numpy as np

from ..calculus import Number, Truth, Vec, polar, sweep
from ..drawing import parts
from ..drawing.scene import Curve, Item, Items, flatten
from ..drawing.style import Dash, Role

_NOWHERE = Vec(np.nan, np.nan)


def only(when: Truth, items: Items) -> list[Item]:
    """The same items, shown only while the condition holds."""
    return [replace(item, when=item.when & when) for item in flatten(items)]


def within(points: Vec, middle: Vec, reach: Number) -> Vec:
    """The points of a curve, with NaN for those further than `reach` from `middle`."""
    return points.where((points - middle).norm() < reach, _NOWHERE)


def ray(start: Vec, end: Vec, reach: Number) -> Curve:
    """A dashed line from `start` to `end`, cut off at the length `reach`."""
    offset = end - start
    return parts.line(start, start + offset * np.minimum(1, reach / offset.norm()), "dashed")


def near_arc(
    centre: Vec, radius: Number, middle: Vec, reach: Number, role: Role, dash: Dash = "solid"
) -> Curve:
    """A circle, or if it is much larger than `reach`, only its arc nearest to `middle`."""
    half_angle = np.minimum(np.pi, 2 * reach / radius)
    # The tiny shift gives a direction even if the centre lies exactly on `middle`.
    toward = (middle - centre + Vec(1e-6 * reach, 0.0)).angle()
    points = centre + polar(radius, toward + half_angle * sweep(-1, 1, 91))
    return Curve(points, role, "thin", dash, when=radius < 1e6 * reach)


def vector(at: Vec, value: Vec, least: Number, name: str = "", role: Role = "ink") -> list[Item]:
    """The vector `value` as an arrow that starts `at` a point; hidden if shorter than `least`."""
    return only(value.norm() > least, parts.arrow(at, at + value, name, role))
