"""The live elliptical gears: the pair in mesh, and a diagram of the output's speed."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..calculus import Number, Vec, join, sweep
from ..drawing import parts
from ..drawing.model import Model, Notice, Readout, Slider, View
from ..drawing.scene import Axis, Curve, Diagram, Items, Label, Scene
from ..drawing.style import Role
from ..mechanisms.elliptical import EllipticalGears
from .gear_set import STEP, GearSet
from .lengths import decimals, length_slider
from .solid.elliptical import solid
from .transfer import Graph, over_input

ASPECT = 0.64


class Wheel(NamedTuple):
    """One of the two gears. `angle` is the direction from its shaft to its centre."""

    gears: EllipticalGears
    shaft: Vec
    angle: Number
    role: Role

    def place(self, points: Vec) -> Vec:
        """Moves points from the gear's own coordinates to those of the frame."""
        return self.shaft + points.turned(self.angle)

    def at(self, along: Number, across: Number) -> Vec:
        """The point that lies `along` times a and `across` times b from the centre."""
        a, b = self.gears.semi_major, self.gears.semi_minor
        return self.place(Vec(a * (self.gears.eccentricity + along), b * across))

    def pitch_curve(self, fill: float = 0) -> Curve:
        around = sweep(0, 2 * np.pi, 121)
        points = self.at(np.cos(around), np.sin(around))
        return Curve(points, self.role, "thin" if fill else "hair", "dashdot", fill=fill)

    def axes(self) -> Items:
        return [parts.line(self.at(-x, -y), self.at(x, y)) for x, y in ((1, 0), (0, 1))]


def wheels(gears: EllipticalGears, phi: Number) -> tuple[Wheel, Wheel]:
    """The input gear and the output gear at this input angle."""
    pose, (psi,) = gears.pose(phi), gears.transfer(phi, 0)
    return Wheel(gears, pose.A0, phi, "driver"), Wheel(gears, pose.B0, -psi, "output")


def bounds(gears: EllipticalGears) -> list[Vec]:
    """The corners of the rectangle within which both gears turn."""
    reach = gears.semi_major * (1 + gears.eccentricity)
    return [Vec(-reach, -reach), Vec(2 * gears.semi_major + reach, reach)]


def eccentricity_slider(gears: EllipticalGears, low: float = 0, high: float = 0.8) -> Slider:
    """The slider for ε. Its range is widened to include the gears' own value."""
    value = float(gears.eccentricity)
    return Slider(
        "eccentricity", "ε", "eccentricity", value, min(low, value), max(high, value), 0.01
    )


def turn() -> Number:
    """Input angles for one turn, spaced more closely near 0 and 2π, where the output is fast."""
    even = sweep(0, 2 * np.pi, 361)
    return even - 0.8 * np.sin(even)


def ratio_readouts(gears: EllipticalGears) -> list[Readout]:
    return [
        Readout("i_{max} at 0°", gears.ratio(0.0)),
        Readout("i_{min} at 180°", gears.ratio(np.pi)),
        Readout("speed ratio K", gears.speed_ratio, digits=2),
    ]


def speed_diagram(gears: EllipticalGears, phi: Number, label: str) -> Diagram:
    """The diagram of ψ′ over one turn, low enough to fit below a wide scene."""
    angles = turn()
    speed = Graph(-gears.ratio(angles), -gears.ratio(phi))
    diagram = over_input(angles, phi, Axis(label, low=0), [speed], parts.rule(y=1))
    return replace(diagram, height=150)


def gear_body(contour: Vec, role: Role) -> Curve:
    return Curve(contour, role, "thin", closed=True, fill=0.18)


def model(example: EllipticalGears) -> Model:
    """The live model that `explore` shows for `EllipticalGears`.

    Gears that are too slender for teeth of a visible size are drawn as their pitch ellipses.
    """
    gear_set = GearSet.coarsest(float(example.eccentricity))
    digits = decimals(example.semi_major)

    def build(phi: Number, eccentricity: Number, semi_major: Number) -> View:
        if gear_set:
            wanted, (eccentricity, contour) = eccentricity, gear_set.nearest(eccentricity)
            words = f"Teeth are drawn for steps of {STEP} in ε: this is the nearest pair."
            notice = Notice(np.absolute(wanted - eccentricity) > 1e-9, words)
        else:
            notice = Notice(True, "The teeth of so slender a gear are too fine to draw.")
        gears = EllipticalGears(semi_major, eccentricity)
        a0, a, b, b0, w = gears.pose(phi)
        items: list[Items] = []
        for wheel in wheels(gears, phi):
            if gear_set:
                items.append(gear_body(wheel.place(contour * semi_major), wheel.role))
            items += [wheel.pitch_curve(0 if gear_set else 0.18), wheel.axes()]
        travel = join(gears.pose(0.0).W, gears.pose(np.pi).W)
        items += [
            parts.line(a0, b0),
            Curve(travel, "path"),
            [parts.pivot(a0, "A_0"), parts.pivot(b0, "B_0")],
            [parts.point(a, "F_1", "driver"), parts.point(b, "F_3", "output")],
            parts.point(w, role="path"),
            # The label is moved away from the point, so that it does not cover the teeth.
            Label(w + Vec(-0.09, 0.01) * semi_major, "W", "path", Vec(-1, 1)),
        ]
        readouts = [
            Readout("semi-minor axis b", gears.semi_minor, digits=digits),
            Readout("pitch radius r_1", w.x, digits=digits),
            Readout("transmission ratio i", gears.ratio(phi)),
            *ratio_readouts(gears),
        ]
        form = solid(gears, phi, contour) if gear_set else None
        scene = Scene(items, bounds(gears), aspect=ASPECT, solid=form)
        return View([scene, speed_diagram(gears, phi, "ψ′")], readouts, [notice], columns=1)

    controls = [
        Slider.input_angle(50),
        gear_set.slider if gear_set else eccentricity_slider(example),
        length_slider("semi_major", "a", "semi-major axis", example.semi_major),
    ]
    return Model("elliptical", "Elliptical gears", build, controls)
