"""Two machines around the derived Cardan joint: the test rig (Bild 9) and Chavrier's (Bild 10)."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ...calculus import Number, Vec, join, sweep
from ...calculus.arcs import on_sphere
from ...drawing import parts, sphere
from ...drawing.model import Model, Readout, Slider, View
from ...drawing.scene import Axis, Camera, Curve, Items, Label, Marker, Scene
from ...drawing.style import Role
from ...views.linkage.running import Quantity, Running
from ...views.linkage.scenes import spherical_links
from . import designs
from .gallery import CARDANS, arc, twist_diagram

_LOOK = replace(CARDANS, shafts="")


class _Shaft:
    """Points about a level shaft through the centre: so far along it, out from it, and round."""

    def __init__(self, direction: Number) -> None:
        self.axis, self.aside = on_sphere(direction), on_sphere(direction + np.pi / 2)

    def at(self, along: Number, out: Number = 0.0, turn: Number = 0.0) -> Vec:
        return self.axis * along + self.aside.turned(turn, self.axis) * out

    def bar(self, start: float, end: float, role: Role) -> Curve:
        return parts.bar(self.at(start), self.at(end), role)

    def disc(self, along: float, radius: float, turn: Number, role: Role) -> Items:
        """With one spoke, to show that it turns."""
        rim = self.at(along, radius, sweep(0, 2 * np.pi, 37))
        spoke = join(self.at(along), self.at(along, radius, turn))
        return [Curve(rim, role, closed=True, fill=0.2), Curve(spoke, role)]

    def bearing(self, along: float) -> Items:
        return [
            Marker(self.at(along, s * 0.13), "ground", "frame", self.aside * s) for s in (1, -1)
        ]


def _joint(run: Running, delta: Number, tube: float, core: float) -> Items:
    """The joint, with link 3 ending in a tube and link 5 in the core that runs through it."""
    shaft, pose = _Shaft(delta), run.pose
    walls = [Curve(join(shaft.at(1, s), shaft.at(tube, s)), "middle") for s in (0.07, -0.07)]
    pins = [pose[name] * (end * _LOOK.radius(name)) for name in "BCEF" for end in (1, -1)]
    return [
        spherical_links(run.linkage.links, pose, _LOOK),
        shaft.bar(0.55, core, "output"),
        walls,
        shaft.bearing(1.3),
        [Marker(pin) for pin in pins],
    ]


def _model(name: str, title: str, value: float, view: Callable[[Running, Number], View]) -> Model:
    def build(phi: Number, delta: Number) -> View:
        return replace(view(Running(designs.derived_cardan(delta, delta), phi), delta), columns=1)

    driver = Slider.input_angle(85, symbol="φ_{10}", label="driver")
    return Model(name, title, build, [driver, arc("delta", "δ", "shaft angle", value, 0, 40)])


def _scene(items: Items, middle: float) -> Scene:
    return Scene(items, camera=Camera(-78, 48, 1.42, Vec(middle, 0.45, 0), False), aspect=0.43)


def rig_model() -> Model:
    """Bild 9: a spring between the two outputs is wound to and fro twice a turn."""

    def view(run: Running, delta: Number) -> View:
        drive, shaft = _Shaft(0.0), _Shaft(delta)
        tube, core = (np.radians(run.turn(run.held, link)) for link in (3, 5))
        share = sweep(0, 1, 145)
        coil = shaft.at(1.75 + share, 0.3, tube + share * (8 * np.pi + core - tube))
        corners = [(-2.2, 0.38), (-3.0, 0.38), (-3.0, -0.38), (-2.2, -0.38)]
        handle = shaft.at(1.3, -1.15)
        items: list[Items] = [
            Curve(
                join(*(drive.at(*corner) for corner in corners)), "frame", closed=True, fill=0.15
            ),
            Label(drive.at(-2.6), "M", centred=True),
            [drive.bar(-2.2, -1.85, "driver"), drive.bar(-1.65, -1, "driver"), drive.bearing(-1.3)],
            [drive.disc(along, 0.25, run.held, "driver") for along in (-1.85, -1.65)],
            Label(drive.at(-1.75, 0.4), "K", toward=drive.aside),
            _joint(run, delta, 1.75, 2.75),
            [shaft.disc(1.75, 0.3, tube, "middle"), shaft.disc(2.75, 0.3, core, "output")],
            [Curve(coil, "path"), Label(shaft.at(2.25, 0.4), "E", "path", shaft.aside)],
            [parts.bar(shaft.at(1.3, -0.2), handle, "frame"), parts.point(handle, "H")],
            _bend(delta, 3.0),
        ]
        diagram, peak = twist_diagram(run)
        return View([_scene(items, 0.05), replace(diagram, height=190)], [peak])

    return _model("test-rig", "Test rig for Cardan joints", 30, view)


def _bend(delta: Number, radius: float) -> Items:
    return [
        parts.line(sphere.CENTRE, designs.FRONT * (radius + 0.1)),
        parts.line(sphere.CENTRE, on_sphere(delta) * (radius + 0.1)),
        parts.arc_with_arrow(sphere.CENTRE, designs.FRONT * radius, delta, "δ", "ink", designs.UP),
    ]


def chavrier_model() -> Model:
    """Bild 10: a differential takes the mean of the two outputs."""

    def view(run: Running, delta: Number) -> View:
        drive, shaft = _Shaft(0.0), _Shaft(delta)
        tube, core = (np.radians(run.turn(run.held, link)) for link in (3, 5))
        mean = (tube + core) / 2
        radial = shaft.at(0.0, 1.0, mean)
        items: list[Items] = [
            [drive.bar(-1.8, -1, "driver"), drive.bearing(-1.4)],
            _joint(run, delta, 1.7, 2.5),
            [shaft.disc(1.7, 0.4, tube, "middle"), shaft.disc(2.5, 0.4, core, "output")],
            [Label(shaft.at(1.7, 0.45), "3", "middle"), Label(shaft.at(2.5, 0.2), "5", "output")],
        ]
        for side in (radial, -radial):
            centre = shaft.at(2.1) + side * 0.4
            rim = centre + (shaft.axis * 0.4).turned(sweep(0, 2 * np.pi, 37), side)
            arm = (centre, centre + side * 0.2, shaft.at(2.8) + side * 0.6, shaft.at(2.8))
            items += [Curve(rim, "ink", "thin", fill=0.1), Curve(join(*arm), "path", "link")]
        items += [
            Label(shaft.at(2.1) + radial * 0.62, "6"),
            [shaft.bar(2.8, 3.5, "path"), shaft.bearing(3.2), Label(shaft.at(3.5), "7", "path")],
            _bend(delta, 3.75),
        ]

        def error(phi: Number) -> Number:
            return (run.turn(phi, 3) + run.turn(phi, 5)) / 2 - np.degrees(phi)

        series = Quantity("", error, "path")
        diagram = run.diagram(Axis("φ_{70} − φ_{10}", "°", least_span=1e-3), [series])
        plain = run.turn(run.angles, 3) - np.degrees(run.angles)
        readouts = [
            Readout("largest error of link 7", np.max(error(run.angles)), "°", 3),
            Readout("of a plain Cardan joint", np.max(plain), "°", 2),
        ]
        return View([_scene(items, 1.0), replace(diagram, height=190)], readouts)

    return _model("chavrier", "Chavrier coupling", 22, view)
