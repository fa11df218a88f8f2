"""The solid parts of Cardan joints and wobble plates, and the bench that they stand on."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...calculus import Number, Vec, box
from ...calculus.arcs import travel
from ...drawing.scene import Label
from ...drawing.solid import kit
from ...drawing.solid.shapes import ORIGIN, UP, Nested, Part, Shape, Solid
from ...drawing.style import Role
from ...mechanisms.linkage.geometry import across
from ...views.solid.links import Pieces

PIN, SHAFT, TUBE, GAP = 0.04, 0.06, 0.11, 0.006
_SQUARE = np.pi / 2


class Member(NamedTuple):
    """A link, whose pieces lie about `centre`."""

    name: str
    role: Role
    centre: Vec = ORIGIN

    def part(self, shapes: Nested[Shape], holes: Nested[Shape] = ()) -> Part:
        return Part(self.name, self.role, shapes, holes)

    def label(self, at: Vec) -> Label:
        return Label(self.centre + at, self.name, self.role)

    def rod(self, axis: Vec, start: Number, end: Number, radius: Number = SHAFT) -> Shape:
        return kit.disc(self.centre, axis, start, end, radius)

    def shaft(self, axis: Vec, start: Number, end: Number, radius: Number = SHAFT) -> Part:
        return self.part(self.rod(axis, start, end, radius))

    def tube(self, axis: Vec, start: float, end: float) -> Part:
        """A hollow shaft, with room for a plain one."""
        wall = kit.disc(self.centre, axis, start, end, TUBE, SHAFT + GAP)
        return self.part(wall, self.rod(axis, start - 0.2, end + 0.6, SHAFT + GAP))

    def eye(self, axis: Vec, radius: float, size: float = 1) -> Part:
        """It takes a pin on this axis."""
        half = 0.06 * size
        boss = self.rod(axis, radius - half, radius + half, 0.11 * size)
        return self.part(boss, self.rod(axis, radius - 0.15, radius + 0.15, PIN + GAP))

    def bow(
        self, start: Vec, normal: Vec, angles: tuple[Number, Number], radius: float, size: float = 1
    ) -> Part:
        radii = radius - 0.042 * size, radius + 0.042 * size
        return self.part(kit.bow(self.centre, start, normal, angles, radii, 0.07 * size))

    def fork(
        self, axis: Vec, pin: Vec, radius: float, hub: float = 0.1, sides: tuple[int, ...] = (1, -1)
    ) -> Pieces:
        """A half ring from the shaft to the ends of a pin that stands square to it."""
        size, angles = min(1, 0.4 + radius), [side * _SQUARE for side in (*sides, 0)]
        return [
            self.bow(axis, axis.cross(pin), (min(angles), max(angles)), radius, size),
            [self.eye(pin * side, radius, size) for side in sides],
            self.shaft(axis, radius - 0.045, radius + 0.13 * size, hub),
        ]

    def trunnions(self, axis: Vec, start: float, radius: float) -> Part:
        """On both sides, into the eyes at this radius."""
        ends = (start, radius + 0.085, PIN), (start, radius - 0.07, 0.062)
        return self.part([self.rod(way, *end) for way in (axis, -axis) for end in ends])

    def cross(self, first: Vec, second: Vec, radius: float) -> Pieces:
        arms = [self.trunnions(axis, 0.0, radius) for axis in (first, second)]
        return [arms, self.part(kit.ball(self.centre, 0.08 + 0.09 * radius)), self.label(ORIGIN)]

    def ring(self, first: Vec, second: Vec, radius: float) -> Pieces:
        """A gimbal ring: a cross that leaves its middle free."""
        whole = self.bow(first, first.cross(second), (0.0, kit.TURN), radius, 0.9)
        return [whole, self.label(travel(first, second, 2.4) * radius)]

    def plate(self, crank: Vec, trunnion: Vec, radius: float) -> Pieces:
        """A wobble plate on its crank pin, in a fork of this radius."""
        rim, hub = radius - 0.13, 0.2 * radius
        body = [self.rod(crank, -0.028, 0.028, rim), self.rod(crank, -hub, hub, 0.115)]
        return [
            self.part(body, self.rod(crank, -0.3, 0.3, SHAFT + GAP)),
            self.trunnions(trunnion, 0.7 * rim, radius),
            self.label(trunnion.turned(0.9, crank) * (0.8 * rim)),
        ]

    def bent(self, *corners: Vec) -> Part:
        """A round bar through these points."""
        points = [self.centre + corner for corner in corners]
        rods = [kit.rod(p, q, SHAFT) for p, q in pairwise(points)]
        return self.part([rods, [kit.ball(point, 1.05 * SHAFT) for point in points]])


def letter(at: Vec, name: str) -> Label:
    return Label(at, name, centred=True)


class Bench:
    """Collects a machine's pieces, and puts a base under its bearings."""

    def __init__(self, floor: Number) -> None:
        self.floor = floor
        self.items: list[Pieces] = []
        self.bounds: list[Vec] = []
        self.feet: list[Vec] = []

    def add(self, *pieces: Pieces) -> None:
        self.items += pieces

    def room(self, centre: Vec, radius: float) -> None:
        self.bounds.append(kit.ball_bounds(centre, radius))

    def stand(self, top: Vec, side: Vec, holes: Nested[Shape] = ()) -> None:
        self.add(Part("frame", "frame", kit.stand(top, self.floor, side, 0.07, 0.08), holes))
        self.feet.append(top)

    def bearing(self, at: Vec, axis: Vec, name: str = "", radius: float = SHAFT) -> None:
        hole = kit.disc(at, axis, -0.3, 0.3, radius + GAP)
        self.add(Part("frame", "frame", kit.disc(at, axis, -0.1, 0.1, radius + 0.075), hole))
        self.add([letter(at + UP * radius, name)] * bool(name))

    def carry(
        self, link: Member, axis: Vec, start: Number, end: float, name: str = "", back: float = 0.24
    ) -> None:
        """A shaft, and a bearing on a stand `back` from its end."""
        at = link.centre + axis * (end - back)
        self.add(link.shaft(axis, start, end))
        self.bearing(at, axis, name)
        self.stand(at, axis)
        self.bounds.append(link.centre + axis * (end + 0.06))

    def drive(
        self, link: Member, axis: Vec, start: Number, end: float, name: str, sense: int = -1
    ) -> None:
        """`sense` is 1 if it turns right-handed about this axis."""
        self.carry(link, axis, start, end, name, back=0.36)
        self.arrow(link.centre + axis * (end + 0.02), axis * sense)

    def arrow(self, at: Vec, axis: Vec) -> None:
        spoke = across(axis).turned(0.3, axis) * 0.19
        self.add(kit.mark("driver", kit.round_arrow(at, axis, spoke, 4.4, 0.017)))
        self.room(at, 0.2)

    def solid(self) -> Solid:
        low, high = box([*self.feet, ORIGIN])
        margin = Vec(0.32, 0.32, 0.0)
        base, corners = kit.base(low - margin, high + margin, self.floor + 0.002, 0.07)
        return Solid.of([self.items, base], [self.bounds, corners])
