"""The Geneva drive and its slotted link, drawn on the sphere."""

from dataclasses import replace

import numpy as np

from ...calculus import Number, Vec, polar, sweep
from ...calculus.arcs import great_arc, heading, on_sphere, travel
from ...drawing import parts, sphere
from ...drawing.model import Model, View
from ...drawing.picture import Picture
from ...drawing.scene import Axis, Camera, Curve, Diagram, Items, Label, Marker, Scene
from ...drawing.style import Role
from ...mechanisms.geneva import SphericalGeneva
from ...mechanisms.geneva_parts import ACROSS, OUTWARD
from ...views.geneva import GenevaOnSphere, sliders
from .planar import right_angle


def _right_angle(apex: Vec, first: Vec, second: Vec, size: float = 0.15) -> Curve:
    """The mark of a right angle on the sphere, between the arcs from `apex` to two points."""
    flat = right_angle(apex, heading(apex, first), heading(apex, second), size)
    return replace(flat, points=flat.points.unit())


def kinematic_diagram(drive: SphericalGeneva) -> Picture:
    """Bild 1a: during a step, and as the pin leaves its slot."""
    placed = GenevaOnSphere(drive)
    a0, b0 = placed.a0, placed.b0

    def scene(phi: Number, star: str, title: str) -> Scene:
        (psi,) = drive.transfer(phi, 0)
        a = placed.pin(phi)
        slot = great_arc(b0, a)
        items: list[Items] = [
            placed.backdrop(),
            placed.bodies(phi, psi, drive.drivers, int(drive.slots), tint=0.12),
            Curve(great_arc(a0, b0), "frame"),
            Curve(slot, "output") if star else Curve(slot, "output", "hair", "dashdot"),
            sphere.angle_arc(a0, b0, 0.17, phi, "φ" + star),
            sphere.angle_arc(b0, a0, 0.33, -psi, "ψ" + star),
            placed.frame(),
            parts.point(a, "A" + star),
            sphere.arc_label(a0, a, "λ_1", "driver"),
            Label(great_arc(a0, b0, 0.45), "λ_4", "frame", -ACROSS),
        ]
        if star:
            items += [
                replace(_right_angle(a, a0, b0, 0.23), weight="thin"),
                sphere.arc_label(b0, a, "λ_1*", "output"),
            ]
        else:
            items += [
                parts.line(sphere.CENTRE, a),
                Label(placed.on_crank(on_sphere(-0.25, -0.25), phi), "1", "driver", centred=True),
                Label(a, "2", "coupler"),
                Label(placed.on_wheel(on_sphere(-0.25, 0.25), psi), "3", "output", centred=True),
                Label(a0 * 1.22, "0", "frame"),
            ]
        return Scene(items, camera=placed.camera(-16), title=title, aspect=1.05)

    return Picture(
        "Kinematic diagram of the spherical Geneva drive",
        scene(0.62 * drive.entry_angle, "", "a) during a step"),
        scene(drive.entry_angle, "*", "b) as the pin leaves"),
    )


def _slotted_link(placed: GenevaOnSphere, phi: Number, name: str) -> Items:
    """The crank, and the block that it pushes along the great circle of the slot."""
    drive, a = placed.drive, placed.pin(phi)
    along = heading(placed.b0, a)
    slot = travel(placed.b0, along, sweep(0, 1.08 * (drive.shaft_angle + drive.crank_arc), 37))
    return [
        Curve(slot, "output"),
        Marker(a, "block", "coupler", heading(a, placed.b0)),
        sphere.bar(placed.a0, a, "driver"),
        parts.joint(a, name),
    ]


def slotted_link_model(example: SphericalGeneva) -> Model:
    """Bild 2a: the equivalent four-bar, whose coupler and output link are arcs of 90°."""

    def build(phi: Number, slots: Number, shaft_angle: Number) -> View:
        drive = SphericalGeneva(slots, shaft_angle)
        placed = GenevaOnSphere(drive)
        a, b0 = placed.pin(phi), placed.b0
        b = a.cross(b0).unit()
        items = [
            placed.crank_circle(),
            Curve(great_arc(placed.a0, b0), "frame"),
            sphere.bar(a, b, "coupler"),
            sphere.bar(b0, b, "output"),
            _slotted_link(placed, phi, "A"),
            placed.frame(),
            sphere.joint(b, "B"),
            sphere.arc_label(placed.a0, a, "λ_1", "driver"),
            sphere.arc_label(a, b, "λ_2", "coupler"),
            sphere.arc_label(b0, b, "λ_3", "output"),
            sphere.arc_label(placed.a0, b0, "λ_4", "frame"),
        ]
        angles, entry = sweep(-np.pi, np.pi, 361), np.degrees(drive.entry_angle)
        x = np.degrees(angles)
        (psi,) = drive.transfer(angles, 0)
        curves: Items = [
            parts.band(-entry, entry),
            parts.plot(x, np.degrees(psi), "ink", "Geneva wheel", "dashed", "thin"),
            parts.plot(x, np.degrees(placed.slot_angle(angles)), "output", "slotted link"),
            parts.cursor(np.degrees(phi), np.degrees(placed.slot_angle(phi))),
        ]
        diagram = Diagram(curves, Axis("φ", "°", -180, 180), Axis("ψ", "°"))
        return View([Scene(items, camera=Camera(20, 16, 1.15)), diagram])

    crank_angle, *dimensions, _ = sliders(example, least_shaft_angle=15)
    controls = [replace(crank_angle, value=40), *dimensions]
    return Model("slotted-link", "Spherical slotted link", build, controls)


def _napiers_circle() -> Scene:
    """The five parts of the triangle A0 A* B0, in the order in which they lie round it."""
    names = ("90° − λ_4", "90° − ψ*", "λ_1*", "λ_1", "90° − φ*")
    roles: tuple[Role, ...] = ("frame", "ink", "output", "driver", "ink")
    centre, fifth = Vec(0.0, 0.0), 2 * np.pi / 5
    items: list[Items] = [parts.circle(centre, 1, "ink", "thin")]
    for k, (name, role) in enumerate(zip(names, roles, strict=True)):
        middle = k * fifth - np.pi / 2
        items += [
            parts.line(centre, polar(1, middle + fifth / 2), "solid"),
            Label(polar(0.63, middle), name, role, centred=True),
        ]
    return Scene(items, [Vec(-1.15, -1.15), Vec(1.15, 1.15)], title="b) Napier's circle")


def dead_positions(drive: SphericalGeneva) -> Picture:
    """Bild 2b, where the slot is tangent to the pin's circle, and Napier's circle beside it."""
    placed = GenevaOnSphere(drive)
    a0, b0, entry = placed.a0, placed.b0, drive.entry_angle
    items: list[Items] = [placed.crank_circle(), Curve(great_arc(a0, b0), "frame")]
    for phi in (entry, -entry):
        items += [_slotted_link(placed, phi, "A*"), _right_angle(placed.pin(phi), a0, b0)]
    a = placed.pin(entry)
    items += [
        sphere.angle_arc(a0, b0, 0.17, entry, "φ*"),
        sphere.angle_arc(b0, a0, 0.26, -placed.slot_angle(entry), "ψ*"),
        placed.shafts(),
        Label(great_arc(a0, a, 0.5), "λ_1", "driver", -OUTWARD),
        Label(great_arc(b0, a, 0.5), "λ_1*", "output", ACROSS),
        Label(great_arc(a0, b0, 0.5), "λ_4", "frame", -ACROSS),
    ]
    return Picture(
        "The slotted link in its two dead positions, and Napier's circle",
        Scene(items, camera=Camera(-10, 8, 1.1), title="a) the dead positions"),
        _napiers_circle(),
    )
