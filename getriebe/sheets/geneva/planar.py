"""The planar Geneva drive: its live model, its triangles, and the plates to cut."""

from dataclasses import replace

import numpy as np

from ...calculus import Array, Number, Vec, join, polar
from ...drawing import parts
from ...drawing.export import side_by_side
from ...drawing.model import Model, Readout, View
from ...drawing.picture import Picture
from ...drawing.scene import Curve, Items, Label, Scene, flatten
from ...drawing.style import Role
from ...mechanisms.geneva import SphericalGeneva
from ...views.geneva import FLAT, GenevaOnSphere, diagrams, most_slots, sliders

UP, DOWN, LEFT, RIGHT = Vec(0, 1), Vec(0, -1), Vec(-1, 0), Vec(1, 0)
_A0, _B0 = Vec(0.0, 0.0), Vec(1.0, 0.0)


def right_angle(apex: Vec, one: Vec, other: Vec, size: float) -> Curve:
    """The mark of a right angle between two unit vectors."""
    return Curve(join(one, one + other, other) * size + apex, "ink", "hair")


def planar_model(slots: int) -> Model:
    """The live model of the drive with parallel shafts, one unit apart."""
    example = SphericalGeneva(slots, 0)

    def build(phi: Number, slots: Number) -> View:
        drive, placed = SphericalGeneva(slots, 0), GenevaOnSphere(SphericalGeneva(slots, FLAT))
        crank, wheel = np.sin(np.pi / slots), np.cos(np.pi / slots)
        (psi,) = drive.transfer(phi, 0)

        def flat(points: Vec) -> Vec:
            """Maps the nearly flat drive from the sphere to the plane, with A0 at the origin."""
            return Vec(points.y - placed.a0.y, points.z) / FLAT

        bodies = flatten(placed.bodies(phi, psi, 1, most_slots(example), tint=0.3))
        items: Items = [
            parts.circle(_A0, crank, "driver", dash="dashdot"),
            [replace(body, points=flat(body.points)) for body in bodies if isinstance(body, Curve)],
            parts.pivot(_A0, "A_0"),
            parts.pivot(_B0, "B_0"),
            Label(polar(crank, phi), "A"),
        ]
        reach = np.maximum(crank, wheel)
        scene = Scene(items, [Vec(-crank, -reach), Vec(1 + wheel, reach)], aspect=0.9)
        readouts = [
            Readout("crank l_1/l_4", crank, digits=4),
            Readout("entry angle φ*", np.degrees(drive.entry_angle), "°", 2),
            Readout("step ratio ν_S", drive.step_ratio, digits=4),
        ]
        return View([scene, *diagrams(drive, phi)], readouts)

    return Model("geneva-planar", "Planar Geneva drive", build, sliders(example)[:2])


def planar_triangles(slots: int) -> Picture:
    """The triangle of crank, slot and frame: as the pin leaves, and during the step."""
    drive, crank = SphericalGeneva(slots, 0), np.sin(np.pi / slots)

    def scene(phi: Number, star: str, title: str, extras: Items) -> Scene:
        a, (psi,) = polar(crank, phi), drive.transfer(phi, 0)
        items: Items = [
            extras,
            Curve(join(_A0, _B0), "frame"),
            Curve(join(_B0, a), "output"),
            parts.bar(_A0, a, "driver"),
            parts.angle_arc(_A0, 0.2, 0, phi, "φ" + star),
            parts.angle_arc(_B0, 0.16, np.pi, np.pi - psi, "ψ" + star),
            parts.dimension(_A0, _B0, "l_4", DOWN * 0.2),
            [parts.joint(_A0, "A_0"), parts.joint(_B0, "B_0"), parts.joint(a, "A" + star)],
            Label(a / 2, "l_1", "driver", a.left()),
        ]
        return Scene(items, [Vec(-0.05, -0.22), Vec(1.05, 0.52)], aspect=0.75, title=title)

    leaving, phi = polar(crank, drive.entry_angle), 0.75 * drive.entry_angle
    corner = right_angle(leaving, -leaving.unit(), (_B0 - leaving).unit(), 0.07)
    a = polar(crank, phi)
    foot = Vec(a.x, 0)
    legs: Items = [
        parts.line(a, foot, "dashed", "ink"),
        right_angle(foot, UP, LEFT, 0.04),
        Label((a + foot) / 2, "y", toward=LEFT),
        parts.dimension(foot, _B0, "x", DOWN * 0.07),
    ]
    return Picture(
        "The triangle of crank, slot and frame in the planar Geneva drive",
        scene(drive.entry_angle, "*", "a) as the pin leaves", corner),
        scene(phi, "", "b) during the step", legs),
    )


def _plate(name: str, curves: list[Array]) -> Items:
    role: Role = "output" if name == "wheel" else "driver"
    contour, *holes = map(Vec.of, curves)
    return [
        Curve(contour, role, "thin", fill=0.15 if name == "crank" else 0.3, opaque=True),
        [Curve(hole, role, "thin", fill=1e-3, opaque=True) for hole in holes],
    ]


def _assembly(plates: dict[str, list[Array]], distance: float) -> Scene:
    """The assembled drive in the middle of a step. Its dimensions are measured on the plates."""
    wheel = [(distance, 0) - curve for curve in plates["wheel"]]
    holes = plates["crank"][1:]
    pin = max(holes, key=lambda hole: hole[:, 0].max())
    crank, diameter = (pin[:, 0].min() + pin[:, 0].max()) / 2, np.ptp(pin[:, 0])
    lock, rim = (np.hypot(*plates[name][0].T).max() for name in ("locking disc", "wheel"))
    a, b0, margin = Vec(crank, 0), Vec(distance, 0), 1.12 * max(lock, rim)
    items: Items = [
        _plate("crank", plates["crank"]),
        _plate("locking disc", plates["locking disc"]),
        _plate("wheel", wheel),
        Curve(Vec.of(pin), "coupler", "thin", fill=0.5, opaque=True),
        parts.line(LEFT * 1.1 * lock, b0 + RIGHT * 1.1 * rim),
        parts.dimension(_A0, b0, f"l_4 = {distance:g}", DOWN * margin),
        parts.dimension(_A0, a, f"l_1 = {crank:.2f}", UP * margin),
        parts.dimension(b0 + DOWN * rim, b0 + UP * rim, f"Ø {2 * rim:.2f}", RIGHT * 1.2 * rim),
        parts.dimension(DOWN * lock, UP * lock, f"Ø {2 * lock:.2f}", LEFT * 1.2 * lock),
        Label(a + polar(diameter / 2, -2.2), f"Ø {diameter:.3g}", "coupler", DOWN),
    ]
    return Scene(items, aspect=0.58, title="b) assembled, in the middle of a step")


def plates_picture(plates: dict[str, list[Array]], centre_distance: float | None = None) -> Picture:
    """The plates of `outlines` laid out for cutting, and assembled if the distance is given."""
    items: list[Items] = []
    for name, curves in side_by_side(plates).items():
        x, y = curves[0].T
        items += [
            _plate(name, curves),
            Label(Vec((x.min() + x.max()) / 2, y.min()), name, toward=DOWN),
        ]
    scenes = [Scene(items, aspect=0.48)]
    if centre_distance is not None:
        scenes = [replace(scenes[0], title="a) as cut"), _assembly(plates, centre_distance)]
    return Picture("The plates of a planar Geneva drive", *scenes, columns=1)
