"""Shafts in space, and the forks, crosses and discs on them, as line drawings."""

from typing import NamedTuple

import numpy as np

from ...calculus import Number, Vec, join, sweep
from ...calculus.arcs import on_sphere, travel
from ...drawing import parts, sphere
from ...drawing.scene import Camera, Curve, Items, Label, Marker
from ...drawing.style import Role

TUBE = 0.085
# The gap that is drawn between a shaft and its bearing.
_PLAY = 0.05


class Shaft(NamedTuple):
    """An axis through `centre`. Its bearings and walls lie where the camera sees them best."""

    axis: Vec
    camera: Camera
    centre: Vec = sphere.CENTRE

    @property
    def aside(self) -> Vec:
        eye = on_sphere(*np.radians([self.camera.azimuth, self.camera.elevation]))
        across = eye.cross(self.axis)
        return across / np.maximum(across.norm(), 1e-9)

    def at(self, along: Number, out: Number = 0.0) -> Vec:
        return self.centre + self.axis * along + self.aside * out

    def around(self, along: Number, radius: Number, turn: Number) -> Vec:
        return self.at(along) + self.aside.turned(turn, self.axis) * radius

    def rim(self, along: float, radius: float) -> Vec:
        return self.around(along, radius, sweep(0, 2 * np.pi, 37))

    def bar(self, start: float, end: float, role: Role) -> Curve:
        return parts.bar(self.at(start), self.at(end), role)

    def tube(self, start: float, end: float, role: Role) -> Items:
        """A hollow shaft."""
        corners = (start, TUBE), (end, TUBE), (end, -TUBE), (start, -TUBE)
        return Curve(join(*(self.at(*corner) for corner in corners)), role, closed=True, fill=0.25)

    def disc(self, along: float, radius: float, turn: Number, role: Role) -> Items:
        """With one spoke, to show that it turns."""
        spoke = join(self.at(along), self.around(along, radius, turn))
        return [Curve(self.rim(along, radius), role, closed=True, fill=0.2), Curve(spoke, role)]

    def bearing(self, along: float, name: str = "", radius: float = 0.0) -> Items:
        """The frame on both sides of a shaft, or of a tube of this radius."""
        gap = radius + _PLAY
        sides = [
            Marker(self.at(along, s * gap), "ground", "frame", self.aside * s) for s in (1, -1)
        ]
        return [
            sides,
            [Label(self.at(along, gap + _PLAY), name, toward=self.aside)] * bool(name),
        ]

    def arrow(self, along: float, name: str = "") -> Items:
        """The sense in which a driver turns: right-handed about `axis`."""
        spoke = self.aside.turned(0.7, self.axis) * 0.2
        return parts.arc_with_arrow(self.at(along), spoke, 5.0, name, "driver", self.axis)

    def fork(self, pin: Vec, radius: float, role: Role, number: str = "") -> Items:
        """A half ring from the shaft to both ends of a pin that stands square to it."""
        bow = self.centre + travel(self.axis, pin, sweep(-np.pi / 2, np.pi / 2, 37)) * radius
        middle = travel(self.axis, pin, 0.8)
        label = Label(self.centre + middle * radius, number, role, middle)
        return [Curve(bow, role, "link"), [label] * bool(number)]


def pin(axis: Vec, radius: float, name: str = "", centre: Vec = sphere.CENTRE) -> Items:
    """A joint that is built at both ends of its axis."""
    label = Label(centre + axis * radius, name, toward=axis)
    return [Marker(centre + axis * radius), Marker(centre - axis * radius), [label] * bool(name)]


def cross(first: Vec, second: Vec, role: Role, number: str, centre: Vec = sphere.CENTRE) -> Items:
    """A Cardan joint's coupler, from the tips of two arms. The web shows it as one body."""
    web = join(*(centre + tip * 0.3 for tip in (first, second, -first, -second)))
    return [
        Curve(web, role, "thin", closed=True, fill=0.3),
        [parts.bar(centre - tip, centre + tip, role) for tip in (first, second)],
        Label(centre - first * 0.7, number, role),
    ]


def ring(first: Vec, second: Vec, role: Role, number: str) -> Items:
    """A coupler that leaves its middle free, from two radii that stand square to each other."""
    rim = travel(first, second, sweep(0, 2 * np.pi, 49))
    side = travel(first, second, 2.6)
    return [Curve(rim, role, "link"), Label(side, number, role, side)]
