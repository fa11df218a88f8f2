"""Meyer zur Capellen's crank-rocker, with its line and its axis of symmetry."""

import numpy as np

from ..calculus import Number, Vec, box, polar, sweep
from ..drawing import parts
from ..drawing.model import Model, Readout, Slider, View
from ..drawing.scene import Axis, Curve, Items, Label, Panel, Scene
from ..mechanisms.four_bar import Pose
from ..mechanisms.meyer_zur_capellen import MeyerZurCapellen, line_motion
from .four_bar import joints, layers, links, skeleton, transmission_diagram, whole_cycle
from .solid.planar import PlanarSolid
from .transfer import Graph, over_input


def height_slider(example: MeyerZurCapellen) -> Slider:
    value = float(example.coupler_height)
    low, high = min(0.6, value), max(1.4, value)
    return Slider("coupler_height", "λ", "coupler height", value, low, high, 0.01)


class Setting:
    """The fixed lines and points that belong to the coupler curve."""

    def __init__(self, guide: MeyerZurCapellen) -> None:
        self.guide, self.linkage = guide, guide.crank_rocker
        self.cycle = whole_cycle(self.linkage)
        self.along = polar(1.0, guide.inclination)
        self.up = self.along.left()
        self.b0 = Vec(self.linkage.frame, 0.0)
        self.k_i = self.b0 + self.up * guide.line_distance
        self.k_ii = self.k_i + self.up * guide.stroke
        half = self.along * (np.max((self.cycle.K - self.k_i).dot(self.along)) * 1.55)
        self.g = self.k_i - half, self.k_i + half
        self.top = self.k_ii + self.up * (0.1 * guide.line_distance)

    def curve(self) -> Curve:
        return Curve(self.cycle.K, "path")

    def axis(self) -> Curve:
        return parts.line(self.b0, self.top)

    def tangent(self) -> Items:
        return [parts.line(*self.g, "solid", "ink"), Label(self.g[1], "g", toward=self.along)]

    def apexes(self) -> Items:
        return [
            parts.point(self.k_i),
            parts.point(self.k_ii),
            Label(self.k_i, "K_I", toward=self.along - self.up),
            Label(self.k_ii, "K_{II}", toward=self.along + self.up),
        ]

    def circle(self, pose: Pose) -> Items:
        """As much of k_s as holds K, A and B0."""
        radius, start = self.linkage.coupler, (pose.K - pose.B).angle()
        span = ((pose.B0 - pose.B).angle() - start) % (2 * np.pi)
        arc = pose.B + polar(radius, start + sweep(-0.25, span + 0.25, 73))
        return [
            Curve(arc, "coupler", "hair", "dashed"),
            Label(pose.B + polar(radius, 2.8), "k_s", "coupler", Vec(-1, 0)),
        ]

    def crank_circle(self) -> Curve:
        return parts.circle(Vec(0, 0), 1, "driver", dash="dashdot")

    def bounds(self, b: Vec) -> list[Vec]:
        corner = Vec(self.linkage.coupler, self.linkage.coupler)
        return box([self.cycle.A, b - corner, b + corner.left(), self.b0, *self.g, self.top])


def model(example: MeyerZurCapellen) -> Model:
    """The linkage, and how K moves off its line and along it."""
    # The steepest line needs the rocker lowest, and that suits all others too.
    order = layers(MeyerZurCapellen(height_slider(example).high).crank_rocker)

    def build(phi: Number, coupler_height: Number) -> View:
        guide = MeyerZurCapellen(coupler_height)
        setting, linkage = Setting(guide), guide.crank_rocker
        pose, angles = linkage.pose(phi), sweep(0, 2 * np.pi, 241)
        items: Items = [
            [setting.crank_circle(), setting.circle(pose), setting.axis(), setting.tangent()],
            [parts.line(pose.A0, pose.B0), setting.curve(), links(pose), setting.apexes()],
            joints(pose),
        ]
        (place, speed), (here, now) = line_motion(guide, angles, 1), line_motion(guide, phi, 1)
        form = PlanarSolid(skeleton(pose, setting.cycle)).solid(order)
        panels: list[Panel] = [
            Scene(items, setting.bounds(setting.cycle.B), aspect=1.13, solid=form),
            over_input(angles, phi, Axis("off g, ȳ/l_1"), [Graph(place.y, here.y, "path")]),
            over_input(angles, phi, Axis("along g, x̄′/l_1"), [Graph(speed.x, now.x, "path")]),
            transmission_diagram(linkage, angles, phi),
        ]
        readouts = [
            Readout("coupler, rocker l_2/l_1", linkage.coupler),
            Readout("frame l_4/l_1", linkage.frame),
            Readout("inclination κ", np.degrees(guide.inclination), "°", 2),
            Readout("distance B_0K_I/l_1", guide.line_distance),
            Readout("stroke h/l_1", guide.stroke),
            Readout("least transmission", np.degrees(linkage.min_transmission_angle), "°", 2),
        ]
        return View(panels, readouts)

    controls = [Slider.input_angle(115, label="crank angle"), height_slider(example)]
    return Model("meyer-zur-capellen", "Meyer zur Capellen's crank-rocker", build, controls)
