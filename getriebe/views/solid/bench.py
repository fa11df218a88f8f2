"""Places the pieces of the kit along shafts in space: forks, crosses, plates and bearings.

A machine is described once, piece by piece. Each piece adds its shapes to the solid form and its
lines to the kinematic diagram, so that the two always show the same machine. An axis is a unit
vector, and distances along it count from the centre of the link.
"""

from collections.abc import Collection
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from ...calculus import GAP, Number, Vec, box, join, repeated, sweep
from ...calculus.arcs import travel
from ...drawing import parts
from ...drawing.scene import Camera, Curve, Items, Label, Marker, Scene
from ...drawing.solid import kit
from ...drawing.solid.shapes import ORIGIN, UP, Nested, Part, Shape, Solid
from ...drawing.style import Role, Weight
from ...mechanisms.linkage.geometry import across, angle_about, distance
from ..linkage import shafts
from .links import Pieces

# The radii of a pin, a shaft and a hollow shaft.
PIN, SHAFT, TUBE = 0.04, 0.06, 0.11
CLEARANCE = 0.006


class Bench:
    """Collects the pieces of a machine that stands on a base plate at the height `floor`.

    `pieces` make the solid form. The diagram consists of `lines`, and of `symbols` on top of them.
    `bounds` enclose the whole motion, and the base plate reaches under all `feet`.
    """

    def __init__(self, floor: Number, camera: Camera) -> None:
        self.floor, self.camera = floor, camera
        self.pieces: list[Pieces] = []
        self.lines: list[Items] = []
        self.symbols: list[Items] = []
        self.bounds: list[Vec] = []
        self.feet: list[Vec] = []

    def link(self, name: str, role: Role) -> "Member":
        return Member(self, name, role)

    def envelope(self, centre: Vec, radius: float) -> None:
        """Keeps this sphere within the picture."""
        self.bounds.append(kit.ball_bounds(centre, radius))

    def letter(self, at: Vec, name: str, toward: Vec | None = None) -> None:
        self.pieces.append(Label(at, name, centred=True))
        self.symbols.append(Label(at, name, toward=toward))

    def stand(self, top: Vec, side: Vec) -> None:
        self.pieces.append(Part("frame", "frame", kit.stand(top, self.floor, side, 0.07, 0.08)))
        self.feet.append(top)

    def bearing(self, at: Vec, axis: Vec, name: str = "", radius: float = SHAFT) -> None:
        """A bearing for a shaft of this radius, without a stand."""
        housing = kit.disc(at, axis, -0.1, 0.1, radius + 0.075)
        hole = kit.disc(at, axis, -0.3, 0.3, radius + CLEARANCE)
        self.pieces.append(Part("frame", "frame", housing, hole))
        if name:
            self.pieces.append(Label(at + UP * radius, name, centred=True))
        drawn_radius = 0.0 if radius == SHAFT else radius
        self.symbols.append(shafts.Shaft(axis, self.camera, at).bearing(0.0, name, drawn_radius))

    def pedestal(self, at: Vec, axis: Vec, name: str = "", radius: float = SHAFT) -> None:
        """A bearing on a stand."""
        self.bearing(at, axis, name, radius)
        self.stand(at, axis)

    def drive_arrow(self, at: Vec, axis: Vec) -> None:
        """Shows a right-handed rotation about the axis."""
        spoke = across(axis).turned(0.3, axis) * 0.19
        self.pieces.append(kit.mark("driver", kit.round_arrow(at, axis, spoke, 4.4, 0.017)))
        self.lines.append(shafts.Shaft(axis, self.camera, at).arrow())
        self.envelope(at, 0.2)

    def coordinates(self, **tips: Vec) -> None:
        """Arrows from the origin to these points, each with its name."""
        for name, tip in tips.items():
            self.pieces.append(kit.mark("ink", kit.arrow(tip * 0.02, tip, 0.009)))
            self.pieces.append(Label(tip, name, centred=True))
            self.lines.append(parts.arrow(ORIGIN, tip, name, "guide"))
            self.bounds.append(tip * 1.1)

    def angle(self, name: str, spoke: Vec, axis: Vec, size: Number, centre: Vec = ORIGIN) -> None:
        """Marks the angle through which the spoke turns about the axis."""
        arc = centre + spoke.turned(sweep(0, size, 25), axis)
        ends = [centre + leg * 1.05 for leg in (spoke, spoke.turned(size, axis))]
        legs = [kit.rod(centre, end, 0.006) for end in ends]
        self.pieces.append(kit.mark("ink", [kit.wire(arc, 0.008), legs]))
        self.pieces.append(Label(centre + spoke.turned(size / 2, axis), name, centred=True))
        self.lines += [parts.line(centre, end) for end in ends]
        self.symbols.append(parts.arc_with_arrow(centre, spoke, size, name, "ink", axis))

    def shaft_angle(
        self, name: str, start: Vec, end: Vec, radius: float, centre: Vec = ORIGIN
    ) -> None:
        """Marks the angle between two horizontal axes."""
        self.angle(name, start * radius, UP, angle_about(UP, start, end), centre)
        self.bounds += [centre + axis * (1.05 * radius) for axis in (start, end)]

    def scene(self, aspect: float = 1, title: str = "", unnamed: Collection[str] = ()) -> Scene:
        """The machine in both forms. The solid form does not label the links in `unnamed`."""
        low, high = box([*self.feet, ORIGIN])
        margin = Vec(0.32, 0.32, 0.0)
        base, corners = kit.base(low - margin, high + margin, self.floor + 0.002, 0.07)
        solid = Solid.of([self.pieces, base], [self.bounds, corners])
        solid = replace(solid, labels=[x for x in solid.labels if x.text not in unnamed])
        items = [self.lines, self.symbols]
        return Scene(items, camera=self.camera, aspect=aspect, title=title, solid=solid)


@dataclass(frozen=True)
class Member:
    """A link of a machine on the bench. Its methods add pieces to it, placed about `centre`."""

    bench: Bench
    name: str
    role: Role
    centre: Vec = ORIGIN

    @property
    def symbol(self) -> str:
        """Its name in the diagram: "2" for "2 cross", and "M" for "motor M"."""
        return min(self.name.split(), key=len)

    def about(self, centre: Vec) -> "Member":
        """The same link, for the pieces that lie about another centre."""
        return replace(self, centre=centre)

    def add(self, shapes: Nested[Shape], holes: Nested[Shape] = ()) -> None:
        """Adds to the solid form only."""
        self.bench.pieces.append(Part(self.name, self.role, shapes, holes))

    def draw(self, points: Vec, fill: float = 0) -> None:
        """Adds to the diagram only: a thick line, or with `fill` a shaded area."""
        weight: Weight = "normal" if fill else "link"
        curve = Curve(self.centre + points, self.role, weight, closed=fill > 0, fill=fill)
        self.bench.lines.append(curve)

    def label(self, at: Vec) -> None:
        """Names the link at this point."""
        self.bench.pieces.append(Label(self.centre + at, self.name, self.role))
        self.bench.symbols.append(Label(self.centre + at, self.symbol, self.role))

    def letter(self, axis: Vec, radius: float, name: str) -> None:
        """Names the joint whose eye lies on this axis at this radius."""
        self.bench.pieces.append(Label(self.centre + axis * (radius + 0.09), name, centred=True))
        self.bench.symbols.append(Label(self.centre + axis * radius, name, toward=axis))

    def rod(self, axis: Vec, start: Number, end: Number, radius: Number = SHAFT) -> Shape:
        """A cylinder, which is not yet added."""
        return kit.disc(self.centre, axis, start, end, radius)

    def shaft(self, axis: Vec, start: Number, end: Number, radius: Number = SHAFT) -> None:
        self.add(self.rod(axis, start, end, radius))
        self.draw(join(axis * start, axis * end))

    def cylinder(self, axis: Vec, start: float, end: float, radius: float, bore: float = 0) -> None:
        """A flange or a housing. With a `bore`, it is a sleeve."""
        self.add(kit.disc(self.centre, axis, start, end, radius, bore))
        shaft = shafts.Shaft(axis, self.bench.camera, self.centre)
        self.bench.lines.append(shaft.cylinder(start, end, radius, self.role))

    def tube(self, axis: Vec, start: float, end: float) -> None:
        """A hollow shaft. Its bore also goes through the parts at its two ends."""
        self.cylinder(axis, start, end, TUBE, SHAFT + CLEARANCE)
        self.add([], self.rod(axis, start - 0.2, end + 0.6, SHAFT + CLEARANCE))

    def supported(
        self, axis: Vec, start: Number, end: float, name: str = "", overhang: float = 0.24
    ) -> None:
        """A shaft that runs in a pedestal near its end."""
        self.shaft(axis, start, end)
        self.bench.pedestal(self.centre + axis * (end - overhang), axis, name)
        self.bench.bounds.append(self.centre + axis * (end + 0.06))

    def driven(self, axis: Vec, start: Number, end: float, name: str, sense: int = -1) -> None:
        """The input shaft. `sense` is 1 if it turns right-handed about this axis, and else −1."""
        self.supported(axis, start, end, name, overhang=0.36)
        self.bench.drive_arrow(self.centre + axis * (end + 0.02), axis * sense)

    def eye(self, axis: Vec, radius: float, size: float = 1) -> None:
        """A boss with a hole for a pin on this axis."""
        boss = self.rod(axis, radius - 0.06 * size, radius + 0.06 * size, 0.11 * size)
        self.add(boss, self.rod(axis, radius - 0.15, radius + 0.15, PIN + CLEARANCE))
        self.bench.symbols.append(Marker(self.centre + axis * radius))

    def bow(
        self, start: Vec, toward: Vec, angles: tuple[Number, Number], radius: float, size: float = 1
    ) -> None:
        """A curved bar in the plane of two axes. The angles count from the first to the second."""
        normal, radii = start.cross(toward), (radius - 0.042 * size, radius + 0.042 * size)
        self.add(kit.bow(self.centre, start, normal, angles, radii, 0.07 * size))
        self.draw(start.turned(sweep(*angles, 37), normal.unit()) * radius)

    def arm(self, start: Vec, end: Vec, radius: float, size: float = 1) -> None:
        """A curved bar from one axis to another."""
        self.bow(start, end, (0.0, distance(start, end)), radius, size)

    def fork(
        self, axis: Vec, pin: Vec, radius: float, hub: float = 0.1, sides: tuple[int, ...] = (1, -1)
    ) -> None:
        """A half ring from a shaft to both ends of a perpendicular pin, or to one of `sides`."""
        size, angles = min(1, 0.4 + radius), [side * np.pi / 2 for side in (*sides, 0)]
        self.bow(axis, pin, (min(angles), max(angles)), radius, size)
        self.add(self.rod(axis, radius - 0.045, radius + 0.13 * size, hub))
        for side in sides:
            self.eye(pin * side, radius, size)

    def _pins(self, axis: Vec, start: float, radius: float) -> list[Shape]:
        pin, shoulder = (radius + 0.085, PIN), (radius - 0.07, 0.062)
        return [self.rod(side, start, *step) for side in (axis, -axis) for step in (pin, shoulder)]

    def trunnions(self, axis: Vec, start: float, radius: float) -> None:
        """Two opposite pins, which reach into the eyes of a fork of this radius."""
        self.add(self._pins(axis, start, radius))
        for side in (axis, -axis):
            self.draw(join(side * start, side * radius))

    def cross(self, first: Vec, second: Vec, radius: float) -> None:
        """The cross of a Cardan joint, for two forks of this radius."""
        arms = [self._pins(axis, 0.0, radius) for axis in (first, second)]
        self.add([arms, kit.ball(self.centre, 0.08 + 0.09 * radius)])
        self.bench.pieces.append(Label(self.centre, self.name, self.role))
        tips = first * radius, second * radius
        self.bench.lines.append(shafts.cross(*tips, self.role, self.symbol, self.centre))

    def gimbal(self, first: Vec, second: Vec, radius: float) -> None:
        """A ring in place of a cross, so that a second joint fits inside it."""
        self.bow(first, second, (0.0, kit.TURN), radius, 0.9)
        self.label(travel(first, second, 2.4) * radius)

    def plate(self, crank: Vec, trunnion: Vec, radius: float) -> None:
        """A wobble plate that turns on a crank pin, for a fork of this radius."""
        rim, hub = radius - 0.13, 0.2 * radius
        body = [self.rod(crank, -0.028, 0.028, rim), self.rod(crank, -hub, hub, 0.115)]
        self.add(body, self.rod(crank, -0.3, 0.3, SHAFT + CLEARANCE))
        self.draw(trunnion.turned(sweep(0, kit.TURN, 49), crank) * rim, fill=0.14)
        self.trunnions(trunnion, 0.7 * rim, radius)
        self.label(trunnion.turned(0.9, crank) * (0.8 * rim))

    def bent(self, *corners: Vec) -> None:
        """A round bar through these points."""
        points = [self.centre + corner for corner in corners]
        rods = [kit.rod(p, q, SHAFT) for p, q in pairwise(points)]
        self.add([rods, [kit.ball(point, 1.05 * SHAFT) for point in points]])
        self.draw(join(*corners))

    def bevel_gear(self, axis: Vec, toward: Vec, teeth: int, mate: int, length: float) -> None:
        """As `kit.bevel_gear`. The diagram shows its pitch cone, with a line for each tooth."""
        self.add(kit.bevel_gear(self.centre, axis, toward, teeth, mate, length))
        edge = (axis * mate + toward * teeth) * (length / np.hypot(teeth, mate))
        rim = edge.turned(sweep(0, kit.TURN, 37), axis)
        lines = repeated(join(edge * 0.68, edge, GAP), 3, teeth, teeth, axis)
        self.draw(rim, fill=0.2)
        self.bench.lines += [Curve(self.centre + x, self.role, "thin") for x in (rim * 0.68, lines)]
