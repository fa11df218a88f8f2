"""Draws what holds for an instant: poles, circles of any size, and centrodes."""

from dataclasses import replace

import numpy as np

from ..calculus import Number, Truth, Vec, polar, sweep
from ..drawing import parts
from ..drawing.scene import Curve, Item, Items, flatten
from ..drawing.style import Dash, Role

_NOWHERE = Vec(np.nan, np.nan)


def only(when: Truth, items: Items) -> list[Item]:
    return [replace(item, when=item.when & when) for item in flatten(items)]


def within(points: Vec, middle: Vec, reach: Number) -> Vec:
    """A curve that runs off to infinity, without its parts beyond this reach."""
    return points.where((points - middle).norm() < reach, _NOWHERE)


def ray(start: Vec, end: Vec, reach: Number) -> Curve:
    """Toward a point that may lie far beyond the picture."""
    way = end - start
    return parts.line(start, start + way * np.minimum(1, reach / way.norm()), "dashed")


def near_arc(
    centre: Vec, radius: Number, middle: Vec, reach: Number, role: Role, dash: Dash = "solid"
) -> Curve:
    """A circle; of a huge one, only the part that passes the picture's middle."""
    half = np.minimum(np.pi, 2 * reach / radius)
    # A centre on the middle itself gives no direction.
    toward = (middle - centre + Vec(1e-6 * reach, 0.0)).angle()
    points = centre + polar(radius, toward + half * sweep(-1, 1, 91))
    return Curve(points, role, "thin", dash, when=radius < 1e6 * reach)


def vector(start: Vec, way: Vec, least: Number, name: str = "", role: Role = "ink") -> list[Item]:
    """An arrow, unless it is too short to have a direction."""
    return only(way.norm() > least, parts.arrow(start, start + way, name, role))
