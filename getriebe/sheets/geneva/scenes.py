"""The Geneva drive and its slotted link, drawn on the sphere."""

from dataclasses import replace

import numpy as np

from ...calculus import Array, Number, Vec, join, sweep
from ...calculus.arcs import great_arc, heading, on_sphere, small_circle, travel
from ...drawing import parts, sphere
from ...drawing.export import side_by_side
from ...drawing.model import Model, Readout, View
from ...drawing.picture import Picture
from ...drawing.scene import Axis, Camera, Curve, Diagram, Items, Label, Marker, Panel, Scene
from ...drawing.style import Role
from ...mechanisms import checks
from ...mechanisms.geneva import SphericalGeneva
from ...mechanisms.geneva_parts import ACROSS, AXIS, OUTWARD, GenevaParts
from . import charts

# The planar drive is drawn on a sphere so large that no pixel shows its curvature.
_FLAT = 0.002
_MOST_SLOTS_DRAWN = 60


class _Setting:
    """A drive set along the equator, facing the x axis, with the crank's shaft on the left."""

    def __init__(self, drive: SphericalGeneva) -> None:
        self.drive = drive
        self.half_width = (drive.crank_angle + drive.shaft_angle + drive.wheel_angle) / 2
        self._crank_longitude = drive.crank_angle - self.half_width
        self._wheel_longitude = self._crank_longitude + drive.shaft_angle
        self.a0, self.b0 = on_sphere(self._crank_longitude), on_sphere(self._wheel_longitude)

    def on_crank(self, points: Vec, phi: Number) -> Vec:
        return points.turned(phi, AXIS).turned(self._crank_longitude, ACROSS)

    def on_wheel(self, points: Vec, psi: Number) -> Vec:
        return points.turned(np.pi - psi, AXIS).turned(self._wheel_longitude, ACROSS)

    def pin(self, phi: Number) -> Vec:
        return self.on_crank(travel(AXIS, OUTWARD, self.drive.crank_angle), phi)

    def slot_angle(self, phi: Number) -> Number:
        """The angle A0 B0 A."""
        slot = heading(self.b0, self.pin(phi))
        return np.arctan2(slot.z, slot.dot(heading(self.b0, self.a0)))

    def camera(self, elevation: float = 14) -> Camera:
        """The whole sphere, or a closer view of a drive that covers little of it."""
        reach = np.minimum(1.13, 1.13 * self.half_width)
        return Camera(0, elevation, reach, Vec(1 - reach / 1.13, 0, 0))

    def crank_circle(self) -> Curve:
        return Curve(small_circle(self.a0, self.pin(0.0)), "driver", "hair", "dashdot")

    def frame(self) -> Items:
        stub = 1 + 0.2 * np.minimum(self.half_width, 1)
        return [
            sphere.shaft(self.a0, "A_0", reach=stub),
            sphere.shaft(self.b0, "B_0", reach=stub),
            parts.point(sphere.CENTRE, "O"),
        ]

    def bodies(
        self, phi: Number, psi: Number, drivers: Number, most_slots: int, tint: float
    ) -> Items:
        """The wheel, the locking disc and the pins."""
        shapes = GenevaParts(self.drive)
        wheel = self.on_wheel(shapes.wheel(most_slots), psi)
        disc = self.on_crank(shapes.locking_disc(drivers, charts.MOST_DRIVERS), phi)
        items: list[Items] = [
            Curve(wheel, "output", "thin", closed=True, fill=tint, opaque=True),
            Curve(disc, "driver", "thin", closed=True, fill=tint, opaque=True),
        ]
        crank = self.drive.crank_angle
        arm = travel(AXIS, OUTWARD, sweep(0, crank, 13))
        rim = small_circle(
            travel(AXIS, OUTWARD, crank), travel(AXIS, OUTWARD, crank + shapes.pin_radius)
        )
        for k in range(charts.MOST_DRIVERS):
            turn, exists = phi + 2 * np.pi * k / drivers, k < drivers
            items += [
                Curve(self.on_crank(arm, turn), "driver", "link", when=exists),
                Curve(
                    self.on_crank(rim, turn), "coupler", "thin", fill=0.5, opaque=True, when=exists
                ),
            ]
        return items


def model(example: SphericalGeneva) -> Model:
    """Bild 1b: the drive with its slots, pins and locking disc."""
    checks.require(
        example.slots <= _MOST_SLOTS_DRAWN,
        f"slots must be at most {_MOST_SLOTS_DRAWN} to be drawn, not {{}}",
        example.slots,
    )

    def build(phi: Number, slots: Number, shaft_angle: Number, drivers: Number) -> View:
        drive = SphericalGeneva(slots, shaft_angle, drivers)
        setting = _Setting(SphericalGeneva(slots, np.maximum(shaft_angle, _FLAT)))
        (psi,) = drive.transfer(phi, 0)
        items = [
            setting.crank_circle(),
            setting.bodies(phi, psi, drivers, charts.most_slots(example), tint=0.3),
            setting.frame(),
            Label(setting.pin(phi), "A"),
        ]
        readouts = [
            Readout("crank arc λ_1", np.degrees(drive.crank_angle), "°", 2),
            Readout("wheel arc λ_1*", np.degrees(drive.wheel_angle), "°", 2),
            Readout("entry angle φ*", np.degrees(drive.entry_angle), "°", 2),
            Readout("step ratio ν_S", drive.step_ratio, digits=4),
            Readout("peak velocity ψ′_{ex}", drive.peak_velocity, digits=4),
            Readout("peak accel. ψ″_{ex}", drive.peak_acceleration, digits=4),
        ]
        panels: list[Panel] = [Scene(items, camera=setting.camera()), *charts.diagrams(drive, phi)]
        return View(panels, readouts, [charts.no_dwell(drive)])

    return Model("geneva", "Spherical Geneva drive", build, charts.sliders(example))


def _right_angle(apex: Vec, first: Vec, second: Vec) -> Curve:
    one, other = heading(apex, first) * 0.075, heading(apex, second) * 0.075
    return Curve(join(apex + one, apex + one + other, apex + other), "ink", "hair")


def kinematic_diagram(drive: SphericalGeneva) -> Picture:
    """Bild 1a: during a step, and as the pin leaves its slot."""
    setting = _Setting(drive)
    a0, b0 = setting.a0, setting.b0

    def scene(phi: float, star: str, title: str) -> Scene:
        (psi,) = drive.transfer(phi, 0)
        a = setting.pin(phi)
        items: list[Items] = [
            setting.bodies(phi, psi, drive.drivers, drive.slots, tint=0.12),
            Curve(great_arc(a0, b0), "frame"),
            Curve(great_arc(b0, a), "output", "hair", "dashdot"),
            sphere.angle_arc(a0, b0, 0.17, phi, "φ" + star),
            sphere.angle_arc(b0, a0, 0.33, -psi, "ψ" + star),
            setting.frame(),
            parts.line(sphere.CENTRE, a),
            parts.point(a, "A" + star),
            sphere.arc_label(a0, a, "λ_1", "driver"),
            Label(great_arc(a0, b0, 0.45), "λ_4", "frame", -ACROSS),
        ]
        if star:
            items += [_right_angle(a, a0, b0), sphere.arc_label(b0, a, "λ_1*", "output")]
        else:
            items += [
                Label(setting.on_crank(on_sphere(-0.25, -0.25), phi), "1", "driver", centred=True),
                Label(a, "2", "coupler"),
                Label(setting.on_wheel(on_sphere(-0.25, 0.25), psi), "3", "output", centred=True),
                Label(a0 * 1.22, "0", "frame"),
            ]
        return Scene(items, camera=setting.camera(-16), title=title, aspect=1.05)

    return Picture(
        "Kinematic diagram of the spherical Geneva drive",
        scene(0.62 * drive.entry_angle, "", "a) during a step"),
        scene(drive.entry_angle, "*", "b) as the pin leaves"),
    )


def _slotted_link(setting: _Setting, phi: Number, name: str) -> Items:
    """The crank, and the block that it pushes along the great circle of the slot."""
    drive, a = setting.drive, setting.pin(phi)
    along = heading(setting.b0, a)
    slot = travel(setting.b0, along, sweep(0, 1.08 * (drive.shaft_angle + drive.crank_angle), 37))
    return [
        Curve(slot, "output"),
        Marker(a, "block", "coupler", heading(a, setting.b0)),
        sphere.bar(setting.a0, a, "driver"),
        parts.joint(a, name),
    ]


def slotted_link_model(example: SphericalGeneva) -> Model:
    """Bild 2a: the four-bar with two right-angled links that moves as the wheel does."""

    def build(phi: Number, slots: Number, shaft_angle: Number) -> View:
        drive = SphericalGeneva(slots, shaft_angle)
        setting = _Setting(drive)
        a, b0 = setting.pin(phi), setting.b0
        b = a.cross(b0).unit()
        items = [
            setting.crank_circle(),
            Curve(great_arc(setting.a0, b0), "frame"),
            sphere.bar(a, b, "coupler"),
            sphere.bar(b0, b, "output"),
            _slotted_link(setting, phi, "A"),
            setting.frame(),
            sphere.joint(b, "B"),
            sphere.arc_label(setting.a0, a, "λ_1", "driver"),
            sphere.arc_label(a, b, "λ_2", "coupler"),
            sphere.arc_label(b0, b, "λ_3", "output"),
            sphere.arc_label(setting.a0, b0, "λ_4", "frame"),
        ]
        turn, entry = sweep(-np.pi, np.pi, 361), np.degrees(drive.entry_angle)
        x = np.degrees(turn)
        curves: Items = [
            parts.band(-entry, entry),
            parts.plot(
                x, np.degrees(drive.transfer(turn, 0)[0]), "ink", "Geneva wheel", "dashed", "thin"
            ),
            parts.plot(x, np.degrees(setting.slot_angle(turn)), "output", "slotted link"),
            parts.cursor(np.degrees(phi), np.degrees(setting.slot_angle(phi))),
        ]
        diagram = Diagram(curves, Axis("φ", "°", -180, 180), Axis("ψ", "°"))
        return View([Scene(items, camera=Camera(20, 16, 1.15)), diagram])

    crank_angle, *dimensions, _ = charts.sliders(example, least_shaft_angle=15)
    controls = [replace(crank_angle, value=40), *dimensions]
    return Model("slotted-link", "Spherical slotted link", build, controls)


def dead_positions(drive: SphericalGeneva) -> Picture:
    """Bild 2b: the slot touches the crank's circle."""
    setting = _Setting(drive)
    a0, b0, entry = setting.a0, setting.b0, drive.entry_angle
    items: list[Items] = [setting.crank_circle(), Curve(great_arc(a0, b0), "frame")]
    for phi in (entry, -entry):
        items += [
            _slotted_link(setting, phi, "A*"),
            _right_angle(setting.pin(phi) + heading(setting.pin(phi), a0) * 0.06, a0, b0),
            sphere.angle_arc(a0, b0, 0.2, phi, "φ*"),
            sphere.angle_arc(b0, a0, 0.36, -setting.slot_angle(phi), "ψ*"),
        ]
    return Picture(
        "The slotted link in its two dead positions",
        Scene([items, setting.frame()], camera=Camera(-8, 12, 1.1)),
    )


def plates_picture(plates: dict[str, list[Array]]) -> Picture:
    """The result of `outlines`, as it is laid out for cutting."""
    items: list[Items] = []
    for name, curves in side_by_side(plates).items():
        role: Role = "output" if name == "wheel" else "driver"
        contour, *holes = map(Vec.of, curves)
        items += [
            Curve(contour, role, "thin", fill=0.3),
            [Curve(hole, role, "thin", fill=1e-3, opaque=True) for hole in holes],
            Label(Vec(np.mean(contour.x), np.min(contour.y)), name, toward=Vec(0, -1)),
        ]
    return Picture("The plates of a planar Geneva drive", Scene(items, aspect=0.48))
