"""Parts of spherical drawings. Points are unit vectors; `radius` lifts a part off the sphere."""

from itertools import pairwise

import numpy as np

from ..calculus import Number, Vec, join
from ..calculus.arcs import great_arc, heading
from . import parts
from .scene import Curve, Item, Label
from .style import Role

CENTRE = Vec(0.0, 0.0, 0.0)


def bar(start: Vec, end: Vec, role: Role, radius: Number = 1.0) -> Curve:
    """A binary link."""
    return Curve(great_arc(start, end) * radius, role, "link")


def plate(corners: list[Vec], role: Role, radius: Number = 1.0) -> Curve:
    """A shaded link with three or more joints."""
    sides = (great_arc(a, b) for a, b in pairwise([*corners, corners[0]]))
    return Curve(join(*sides) * radius, role, closed=True, fill=0.16)


def joint(at: Vec, name: str = "", radius: Number = 1.0) -> list[Item]:
    """A revolute joint, with its axis drawn to the centre."""
    return [parts.line(CENTRE, at * radius), *parts.joint(at * radius, name)]


def angle_arc(
    apex: Vec, target: Vec, arc: Number, angle: Number, name: str, role: Role = "ink"
) -> list[Item]:
    """Marks an angle at `apex` with an arrow, drawn at the angular distance `arc` from it.

    The angle starts on the great circle from `apex` to `target`, and is right-handed about `apex`.
    """
    spoke = heading(apex, target) * np.sin(arc)
    return parts.arc_with_arrow(apex * np.cos(arc), spoke, angle, name, role, apex)


def arc_label(start: Vec, end: Vec, name: str, role: Role = "ink", radius: Number = 1.0) -> Label:
    """A label at the middle of an arc."""
    return Label(great_arc(start, end, 0.5) * radius, name, role)
