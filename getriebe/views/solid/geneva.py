"""The solid model of the Geneva drive: a slotted cap and a crank, on shafts that intersect."""

from typing import TYPE_CHECKING

import numpy as np

from ...calculus import Number, Truth, Vec, polar, sweep
from ...calculus.arcs import on_sphere, travel
from ...drawing.scene import Label
from ...drawing.solid import kit
from ...drawing.solid.shapes import PLAY, UP, Nested, Part, Shape, Solid
from ...mechanisms.geneva_parts import AXIS, OUTWARD, GenevaParts

if TYPE_CHECKING:
    from ..geneva import GenevaOnSphere

# Depths below the sphere's surface: of the inner face of wheel and disc, of the inner face of the
# crank's arms, and of the two ends of each bearing.
_CAP, _ARMS, _BEARING = 0.06, 0.125, (0.34, 0.58)
# The length of the collar on a shaft's inner end, and the height of the beams under the bearings.
_COLLAR, _DECK = 0.07, -0.2


def _stereographic(points: Vec) -> Vec:
    """The stereographic projection of points around the x axis, as a shell's outline needs it."""
    return Vec(points.y, points.z) / (1 + points.x)


class _Builder:
    """Builds the parts, at a scale at which the drive is about two units wide.

    A small shaft angle therefore gives a large sphere. A place is given by a direction from the
    sphere's centre and a depth below its surface; a negative depth lies outside the sphere.
    """

    def __init__(self, placed: "GenevaOnSphere", play: float, samples: int) -> None:
        self.samples = samples
        self.placed, self.drive, self.play = placed, placed.drive, play
        self.shapes = GenevaParts(placed.drive)
        self.radius = 1 / np.sin(np.minimum(placed.half_width, np.pi / 2))
        self.centre = -AXIS * self.radius
        self.shaft = np.minimum(0.05, 0.38 * self.shapes.slot_bottom * (self.radius - _ARMS))

    def at(self, axis: Vec, depth: Number) -> Vec:
        return self.centre + axis * (self.radius - depth)

    def cylinder(
        self, axis: Vec, top: Number, bottom: Number, radius: Number, bore: Number = 0.0
    ) -> Shape:
        """A cylinder on a radial axis, between two depths."""
        return kit.disc(self.at(axis, 0.0), axis, -bottom, -top, radius, bore)

    def shell(
        self, outline: Vec, axis: Vec, spoke: Vec, top: Number, bottom: Number, when: Truth = True
    ) -> Shape:
        """A piece of a hollow sphere, between two depths. `spoke` is its outline's x axis."""
        radii = self.radius - bottom, self.radius - top
        return Shape("shell", outline, *radii, self.centre, axis, spoke, when=when)

    def axle(self, axis: Vec, top: Number) -> list[Shape]:
        """A shaft, with the shoulder that rests against the outer end of its bearing."""
        start, end = _BEARING
        return [
            self.cylinder(axis, top, end + _COLLAR, self.shaft),
            self.cylinder(axis, start - 0.05, start - self.play, 0.075),
        ]

    def collar(self, name: str, axis: Vec) -> Part:
        """The ring that holds a shaft in its bearing from the inside."""
        end = _BEARING[1]
        ring = self.cylinder(axis, end + self.play, end + _COLLAR, 0.075, self.shaft)
        return Part(f"{name} collar", "ink", ring, use="fitting")

    def wheel(self, psi: Number, most_slots: int) -> Nested[Part | Label]:
        b0, spoke = self.placed.b0, self.placed.on_wheel(OUTWARD, psi)
        hub = np.minimum(0.09, 0.55 * self.shapes.slot_bottom * self.radius)
        outline = _stereographic(self.shapes.wheel(most_slots, self.samples))
        body: Nested[Shape] = [
            self.shell(outline, b0, spoke, 0.0, _CAP),
            [self.axle(b0, -0.3), self.cylinder(b0, -0.03, _CAP / 2, hub)],
        ]
        on_cap = travel(b0, UP, 0.72 * self.shapes.slot_bottom)
        return [
            Part("wheel", "output", body),
            Label(self.at(on_cap, 0.0), "slotted wheel", "output"),
        ]

    def crank(self, phi: Number, drivers: Number, most: int) -> Nested[Part | Label]:
        """The locking disc, arms and pins. The arms pass behind the wheel, inside the sphere."""
        shapes, a0, radius, play = self.shapes, self.placed.a0, self.radius, self.play
        spoke, split = self.placed.on_crank(OUTWARD, phi), shapes.is_split(drivers)
        # For clearance, the disc is scaled down and the arms lie a little below the wheel.
        shrink, behind = 1 - play / (radius * shapes.lock_radius), _CAP + 2 * play
        disc = _stereographic(shapes.locking_disc(drivers, most, self.samples)) * shrink
        lobe = _stereographic(shapes.lobe(2)) * shrink
        hub = polar(np.tan(0.25 * shapes.lock_radius), sweep(0, 2 * np.pi, 37))
        # The shaft continues outwards through the disc only if the wheel's tips clear it.
        shaft_fits = shapes.relief * radius - 2 * play > self.shaft
        body: list[Nested[Shape]] = [
            self.shell(disc, a0, spoke, 0.0, _CAP + 0.02, np.logical_not(split)),
            [self.shell(lobe, a0, x, 0.0, _CAP + 0.02, split) for x in (spoke, -spoke)],
            [self.shell(hub, a0, spoke, behind, _ARMS), self.axle(a0, _ARMS - 0.02)],
            kit.disc(self.at(a0, 0.0), a0, -_ARMS, 0.3, self.shaft, when=shaft_fits),
        ]
        pins, taper, arc = [], np.tan(shapes.pin_radius), self.drive.crank_arc
        ends = radius - _ARMS + 0.01, radius + 0.05
        for k in range(most):
            exists, arm = k < drivers, spoke.turned(2 * np.pi * k / drivers, a0)
            pin, width = travel(a0, arm, arc), 1.2 * taper * (radius - _ARMS)
            # The arm's face is flat across its width, so it is lowered to clear the curved wheel.
            outer = radius - behind - width**2
            section = kit.rectangle(radius - _ARMS + 0.005, outer, -width, width)
            body += [
                Shape("turned", section, 0.0, arc, self.centre, a0.cross(arm), a0, when=exists),
                kit.disc(self.at(pin, 0.0), pin, -_ARMS, -behind - width**2, width, when=exists),
            ]
            radii = taper * ends[0] - play, taper * ends[1] - play
            pins.append(kit.cone(self.centre, pin, *ends, radii, exists))
        arrow = kit.round_arrow(self.at(a0, -0.2), a0, UP.turned(-1.2, a0) * 0.14, 3.6, 0.011)
        on_disc = travel(a0, spoke.turned(np.pi / drivers, a0), 0.7 * shapes.lock_radius)
        return [
            [Part("crank", "driver", body), Part("crank", "coupler", pins)],
            kit.mark("guide", arrow),
            Label(self.at(on_disc, 0.0), "locking disc", "driver"),
            Label(self.at(self.placed.pin(phi), -0.05), "pin", "coupler"),
            Label(self.at(travel(a0, spoke, 0.5 * arc), behind), "crank", "driver"),
        ]

    def frame(self) -> tuple[Nested[Part | Label], Nested[Vec]]:
        """The base, post and bearings; and the points that the picture must include."""
        placed, drive, radius, play = self.placed, self.drive, self.radius, self.play
        (start, end), pin = _BEARING, self.shapes.pin_radius
        widest = drive.wheel_arc + 2 * pin, drive.crank_arc + 1.5 * pin
        # The post stands far enough back that neither the wheel nor the crank can hit it.
        rims = [(radius - _ARMS) * np.cos(np.minimum(arc, 1.65)) - 0.12 for arc in widest]
        clear_of_rims = np.minimum(*rims) / np.cos(drive.shaft_angle / 2)
        post_offset = np.minimum(clear_of_rims, radius - 0.6)
        middle = (placed.a0 + placed.b0).unit()
        post = self.centre + middle * post_offset + UP * _DECK
        floor = -radius * np.sin(np.minimum(np.maximum(*widest), np.pi / 2)) - 0.08
        shapes: list[Nested[Shape]] = [kit.stand(post + UP * 0.04, floor, middle, 0.075, 0.075)]
        items: list[Nested[Part | Label]] = []
        bounds = []
        for axis, arc in zip((placed.b0, placed.a0), widest, strict=True):
            at = self.at(axis, (start + end) / 2)
            shapes += [
                self.cylinder(axis, start, end, 0.09),
                kit.beam(at + UP * (_DECK - 0.04), at, axis, 0.07, 0.06),
                kit.beam(post, at + UP * _DECK, UP, 0.035, 0.05),
            ]
            hole = self.cylinder(axis, start - 0.01, end + 0.01, self.shaft + play)
            items.append(Part("frame", "frame", [], hole))
            tip = self.at(axis, np.where(radius <= 1.6, radius, 1.0))
            centre_line = kit.centre_line(self.at(axis, end + _COLLAR), tip, 0.006)
            items.append(kit.mark("frame", centre_line))
            bounds += [tip, self.at(axis, -0.33)]
            for fraction in (0.6, 1):
                rim = travel(axis, UP, arc * fraction).turned(sweep(0, 2 * np.pi, 25), axis)
                bounds.append(self.at(rim, 0.0))
        # A ball marks the sphere's centre, unless that lies far outside the picture.
        size = np.where(radius <= 1.6, 0.028, 0.0)
        left, right = (self.at(on_sphere(x * 0.6 * placed.half_width), 0.0).y for x in (-1, 1))
        low, high = Vec(post.x - 0.3, left), Vec(np.maximum(post.x + 0.5, -0.3), right)
        base, corners = kit.base(low, high, floor + 0.002, 0.05)
        ball = kit.mark("frame", kit.ball(self.centre, size))
        items += [Part("frame", "frame", shapes), base, ball]
        return items, [bounds, corners]


def solid(
    placed: "GenevaOnSphere",
    angles: tuple[Number, Number],
    drivers: Number,
    most: tuple[int, int],
    play: float = PLAY,
    samples: int = 8,
) -> Solid:
    """The solid model at the `angles` (φ, ψ) of crank and wheel.

    `most` holds the largest numbers of slots and of pins that the sliders can set. `play` is the
    clearance between moving parts, and `samples` sets how finely the outlines are divided.
    """
    builder, (phi, psi) = _Builder(placed, play, samples), angles
    frame, bounds = builder.frame()
    items = [frame, builder.crank(phi, drivers, most[1]), builder.wheel(psi, most[0])]
    items += [builder.collar("crank", placed.a0), builder.collar("wheel", placed.b0)]
    return Solid.of(items, bounds, finest=1.6 * builder.shapes.pin_radius * builder.radius)
