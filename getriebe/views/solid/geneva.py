"""The Geneva drive as a model: a slotted cap and a locking disc on two shafts that meet."""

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

# Depths below the outer face: the wheel and the disc, the crank's arms, and the bearings.
_CAP, _ARMS, _BEARING = 0.06, 0.125, (0.34, 0.58)
_COLLAR, _DECK = 0.07, -0.2


def _flat(points: Vec) -> Vec:
    """From the sphere about the x axis to a shell's outline."""
    return Vec(points.y, points.z) / (1 + points.x)


class _Model:
    """The drive fills about the unit circle, so a small shaft angle means a large sphere."""

    def __init__(self, placed: "GenevaOnSphere", play: float, samples: int) -> None:
        self.samples = samples
        self.placed, self.drive, self.play = placed, placed.drive, play
        self.shapes = GenevaParts(placed.drive)
        self.radius = 1 / np.sin(np.minimum(placed.half_width, np.pi / 2))
        self.centre = -AXIS * self.radius
        self.shaft = np.minimum(0.05, 0.38 * self.shapes.slot_bottom * (self.radius - _ARMS))

    def at(self, way: Vec, depth: Number) -> Vec:
        return self.centre + way * (self.radius - depth)

    def round(
        self, way: Vec, top: Number, bottom: Number, radius: Number, bore: Number = 0.0
    ) -> Shape:
        return kit.disc(self.at(way, 0.0), way, -bottom, -top, radius, bore)

    def shell(
        self, outline: Vec, axis: Vec, spoke: Vec, top: Number, bottom: Number, when: Truth = True
    ) -> Shape:
        radii = self.radius - bottom, self.radius - top
        return Shape("shell", outline, *radii, self.centre, axis, spoke, when=when)

    def axle(self, way: Vec, top: Number) -> list[Shape]:
        start, end = _BEARING
        return [
            self.round(way, top, end + _COLLAR, self.shaft),
            self.round(way, start - 0.05, start - self.play, 0.075),
        ]

    def collar(self, name: str, way: Vec) -> Part:
        end = _BEARING[1]
        ring = self.round(way, end + self.play, end + _COLLAR, 0.075, self.shaft)
        return Part(f"{name} collar", "ink", ring, use="fitting")

    def wheel(self, psi: Number, most_slots: int) -> Nested[Part | Label]:
        b0, spoke = self.placed.b0, self.placed.on_wheel(OUTWARD, psi)
        hub = np.minimum(0.09, 0.55 * self.shapes.slot_bottom * self.radius)
        body: Nested[Shape] = [
            self.shell(_flat(self.shapes.wheel(most_slots, self.samples)), b0, spoke, 0.0, _CAP),
            [self.axle(b0, -0.3), self.round(b0, -0.03, _CAP / 2, hub)],
        ]
        on_cap = travel(b0, UP, 0.72 * self.shapes.slot_bottom)
        return [
            Part("wheel", "output", body),
            Label(self.at(on_cap, 0.0), "slotted wheel", "output"),
        ]

    def crank(self, phi: Number, drivers: Number, most: int) -> Nested[Part | Label]:
        """The arms pass behind the wheel, so no shaft has to cross the wheel's way."""
        shapes, a0, radius, play = self.shapes, self.placed.a0, self.radius, self.play
        spoke, parted = self.placed.on_crank(OUTWARD, phi), shapes.parted(drivers)
        smaller, behind = 1 - play / (radius * shapes.lock_radius), _CAP + 2 * play
        disc, lobe = _flat(shapes.locking_disc(drivers, most, self.samples)), _flat(shapes.lobe(2))
        hub = polar(np.tan(0.25 * shapes.lock_radius), sweep(0, 2 * np.pi, 37))
        room = shapes.relief * radius - 2 * play
        body: list[Nested[Shape]] = [
            self.shell(disc * smaller, a0, spoke, 0.0, _CAP + 0.02, np.logical_not(parted)),
            [self.shell(lobe * smaller, a0, x, 0.0, _CAP + 0.02, parted) for x in (spoke, -spoke)],
            [self.shell(hub, a0, spoke, behind, _ARMS), self.axle(a0, _ARMS - 0.02)],
            kit.disc(self.at(a0, 0.0), a0, -_ARMS, 0.3, self.shaft, when=room > self.shaft),
        ]
        pins, slope, arc = [], np.tan(shapes.pin_radius), self.drive.crank_angle
        ends = radius - _ARMS + 0.01, radius + 0.05
        for k in range(most):
            exists, turned = k < drivers, spoke.turned(2 * np.pi * k / drivers, a0)
            pin, width = travel(a0, turned, arc), 1.2 * slope * (radius - _ARMS)
            section = kit.rectangle(
                radius - _ARMS + 0.005, radius - behind - width**2, -width, width
            )
            body += [
                Shape("turned", section, 0.0, arc, self.centre, a0.cross(turned), a0, when=exists),
                kit.disc(self.at(pin, 0.0), pin, -_ARMS, -behind - width**2, width, when=exists),
            ]
            radii = slope * ends[0] - play, slope * ends[1] - play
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
        placed, drive, radius, play = self.placed, self.drive, self.radius, self.play
        (start, end), pin = _BEARING, self.shapes.pin_radius
        widest = drive.wheel_angle + 2 * pin, drive.crank_angle + 1.5 * pin
        # The post stands so far back that the rim of neither cap can reach it.
        rims = [(radius - _ARMS) * np.cos(np.minimum(arc, 1.65)) - 0.12 for arc in widest]
        out = np.minimum(np.minimum(*rims) / np.cos(drive.shaft_angle / 2), radius - 0.6)
        middle = (placed.a0 + placed.b0).unit()
        post = self.centre + middle * out + UP * _DECK
        floor = -radius * np.sin(np.minimum(np.maximum(*widest), np.pi / 2)) - 0.08
        shapes: list[Nested[Shape]] = [kit.stand(post + UP * 0.04, floor, middle, 0.075, 0.075)]
        items: list[Nested[Part | Label]] = []
        bounds = []
        for way, arc in zip((placed.b0, placed.a0), widest, strict=True):
            at = self.at(way, (start + end) / 2)
            shapes += [
                self.round(way, start, end, 0.09),
                kit.beam(at + UP * (_DECK - 0.04), at, way, 0.07, 0.06),
                kit.beam(post, at + UP * _DECK, UP, 0.035, 0.05),
            ]
            hole = self.round(way, start - 0.01, end + 0.01, self.shaft + play)
            items.append(Part("frame", "frame", [], hole))
            tip = self.at(way, np.where(radius <= 1.6, radius, 1.0))
            items.append(
                kit.mark("frame", kit.centre_line(self.at(way, end + _COLLAR), tip, 0.006))
            )
            bounds += [tip, self.at(way, -0.33)]
            for share in (0.6, 1):
                rim = travel(way, UP, arc * share).turned(sweep(0, 2 * np.pi, 25), way)
                bounds.append(self.at(rim, 0.0))
        size = np.where(radius <= 1.6, 0.028, 0.0)
        left, right = (self.at(on_sphere(x * 0.6 * placed.half_width), 0.0).y for x in (-1, 1))
        low, high = Vec(post.x - 0.3, left), Vec(np.maximum(post.x + 0.5, -0.3), right)
        base, corners = kit.base(low, high, floor + 0.002, 0.05)
        items += [
            Part("frame", "frame", shapes),
            base,
            kit.mark("frame", kit.ball(self.centre, size)),
        ]
        return items, [bounds, corners]


def solid(
    placed: "GenevaOnSphere",
    angles: tuple[Number, Number],
    drivers: Number,
    most: tuple[int, int],
    play: float = PLAY,
    samples: int = 8,
) -> Solid:
    """At the angles of crank and wheel. `most` are the slots and drivers that sliders may set."""
    model, (phi, psi) = _Model(placed, play, samples), angles
    frame, bounds = model.frame()
    items = [frame, model.crank(phi, drivers, most[1]), model.wheel(psi, most[0])]
    items += [model.collar("crank", placed.a0), model.collar("wheel", placed.b0)]
    return Solid.of(items, bounds, finest=1.6 * model.shapes.pin_radius * model.radius)
