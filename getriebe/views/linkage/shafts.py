"""The symbols of a kinematic diagram for shafts in space: bearings, sleeves, forks and crosses."""

from typing import NamedTuple

import numpy as np

from ...calculus import Number, Vec, join
from ...calculus.arcs import on_sphere
from ...drawing import parts, sphere
from ...drawing.scene import Camera, Curve, Items, Label, Marker
from ...drawing.style import Role

# The gap that is drawn between a shaft and its bearing.
_CLEARANCE = 0.05


class Shaft(NamedTuple):
    """An axis through `centre`. Its symbols are drawn in the plane that faces the camera."""

    axis: Vec
    camera: Camera
    centre: Vec = sphere.CENTRE

    @property
    def aside(self) -> Vec:
        """The unit vector perpendicular to both the axis and the line of sight."""
        eye = on_sphere(*np.radians([self.camera.azimuth, self.camera.elevation]))
        across = eye.cross(self.axis)
        return across / np.maximum(across.norm(), 1e-9)

    def at(self, along: Number, out: Number = 0.0) -> Vec:
        """The point at these distances along the axis and `aside` from it."""
        return self.centre + self.axis * along + self.aside * out

    def cylinder(self, start: float, end: float, radius: float, role: Role) -> Curve:
        """The side view of a hollow shaft or a flange."""
        corners = (start, radius), (end, radius), (end, -radius), (start, -radius)
        return Curve(join(*(self.at(*corner) for corner in corners)), role, closed=True, fill=0.25)

    def bearing(self, along: Number, name: str = "", radius: Number = 0.0) -> Items:
        """The hatched frame on both sides of a shaft that is drawn with this radius."""
        gap = radius + _CLEARANCE
        sides = [
            Marker(self.at(along, s * gap), "ground", "frame", self.aside * s) for s in (1, -1)
        ]
        label = Label(self.at(along, gap + _CLEARANCE), name, toward=self.aside)
        return [sides, label] if name else sides

    def arrow(self) -> Items:
        """An arrow around `centre` that shows a right-handed rotation about the axis."""
        spoke = self.aside.turned(0.7, self.axis) * 0.2
        return parts.arc_with_arrow(self.centre, spoke, 5.0, "", "driver", self.axis)


def cross(first: Vec, second: Vec, role: Role, number: str, centre: Vec = sphere.CENTRE) -> Items:
    """The cross of a Cardan joint, from the tips of two arms. A shaded web makes it one body."""
    web = join(*(centre + tip * 0.3 for tip in (first, second, -first, -second)))
    return [
        Curve(web, role, "thin", closed=True, fill=0.3),
        [parts.bar(centre - tip, centre + tip, role) for tip in (first, second)],
        Label(centre - first * 0.7, number, role),
    ]
