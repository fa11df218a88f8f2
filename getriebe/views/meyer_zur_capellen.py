"""Meyer zur Capellen's crank-rocker, with its line and its axis of symmetry."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..calculus import Number, Vec, box, join, polar, sweep
from ..drawing import parts
from ..drawing.model import Model, Readout, Slider, View
from ..drawing.scene import Axis, Curve, Items, Label, Panel, Scene
from ..drawing.solid import kit
from ..drawing.solid.shapes import Solid
from ..mechanisms.four_bar import Pose
from ..mechanisms.meyer_zur_capellen import MeyerZurCapellen, line_motion
from .four_bar import joints, layers, links, skeleton_at, transmission_diagram, whole_cycle
from .solid.board import lifted
from .solid.planar import PlanarSolid
from .transfer import Graph, over_input


def height_slider(example: MeyerZurCapellen) -> Slider:
    value = float(example.coupler_height)
    low, high = min(0.6, value), max(1.4, value)
    return Slider("coupler_height", "λ", "coupler height", value, low, high, 0.01)


class CurveGeometry:
    """The fixed lines and points of the coupler curve: g, the axis of symmetry, K_I and K_II."""

    def __init__(self, guide: MeyerZurCapellen) -> None:
        self.guide, self.linkage = guide, guide.crank_rocker
        self.cycle = whole_cycle(self.linkage)
        self.along = polar(1.0, guide.inclination)
        self.up = self.along.left()
        self.b0 = Vec(self.linkage.frame, 0.0)
        self.k_i = self.b0 + self.up * guide.line_distance
        self.k_ii = self.k_i + self.up * guide.stroke
        self.half_width = np.max((self.cycle.K - self.k_i).dot(self.along))
        half = self.along * (1.55 * self.half_width)
        self.g = self.k_i - half, self.k_i + half
        self.top = self.k_ii + self.up * (0.1 * guide.line_distance)

    def curve(self) -> Curve:
        return Curve(self.cycle.K, "path")

    def axis(self) -> Curve:
        return parts.line(self.b0, self.top)

    def tangent(self) -> Items:
        return [parts.line(*self.g, "solid", "ink"), Label(self.g[1], "g", toward=self.along)]

    def axis_points(self) -> Items:
        return [
            parts.point(self.k_i),
            parts.point(self.k_ii),
            Label(self.k_i, "K_I", toward=self.along - self.up),
            Label(self.k_ii, "K_{II}", toward=self.along + self.up),
        ]

    def circle(self, pose: Pose) -> Items:
        """The arc of the circle k_s that passes through K, A and B0."""
        radius, start = self.linkage.coupler, (pose.K - pose.B).angle()
        span = ((pose.B0 - pose.B).angle() - start) % (2 * np.pi)
        arc = pose.B + polar(radius, start + sweep(-0.25, span + 0.25, 73))
        return [
            Curve(arc, "coupler", "hair", "dashed"),
            Label(pose.B + polar(radius, 2.8), "k_s", "coupler", Vec(-1, 0)),
        ]

    def crank_circle(self) -> Curve:
        return parts.circle(Vec(0, 0), 1, "driver", dash="dashdot")

    def solid(self, phi: Number, order: Sequence[int]) -> Solid:
        """The solid form, with the line g drawn on its board."""
        builder = PlanarSolid(skeleton_at(self.linkage, phi))
        form, origin = builder.solid(order), builder.now["A0"]
        scale = (builder.now["B0"] - origin).x / self.linkage.frame
        half = self.along * (1.3 * self.half_width)
        start, end = (origin + at * scale for at in (self.k_i - half, self.k_i + half))
        line = kit.mark("frame", kit.wire(lifted(join(start, end), 0.0), 0.003))
        name = Label(lifted(start, 0.0), "g", centred=True)
        return replace(form, parts=[*form.parts, line], labels=[*form.labels, name])

    def bounds(self, b: Vec) -> list[Vec]:
        corner = Vec(self.linkage.coupler, self.linkage.coupler)
        return box([self.cycle.A, b - corner, b + corner.left(), self.b0, *self.g, self.top])


def model(example: MeyerZurCapellen) -> Model:
    """The crank-rocker, with the distance of K from the line g and its velocity along g."""
    # The largest λ needs the rocker in the lowest layer, and that order suits every other λ too.
    order = layers(MeyerZurCapellen(height_slider(example).high).crank_rocker)

    def build(phi: Number, coupler_height: Number) -> View:
        guide = MeyerZurCapellen(coupler_height)
        geometry, linkage = CurveGeometry(guide), guide.crank_rocker
        pose, angles = linkage.pose(phi), sweep(0, 2 * np.pi, 241)
        items: Items = [
            [geometry.crank_circle(), geometry.circle(pose), geometry.axis(), geometry.tangent()],
            [parts.line(pose.A0, pose.B0), geometry.curve(), links(pose), geometry.axis_points()],
            joints(pose),
        ]
        position, velocity = line_motion(guide, angles, 1)
        position_now, velocity_now = line_motion(guide, phi, 1)
        distance = Graph(position.y, position_now.y, "path")
        along_line = Graph(velocity.x, velocity_now.x, "path")
        form = geometry.solid(phi, order)
        panels: list[Panel] = [
            Scene(items, geometry.bounds(geometry.cycle.B), aspect=1.13, solid=form),
            over_input(angles, phi, Axis("distance ȳ/l_1"), [distance]),
            over_input(angles, phi, Axis("velocity x̄′/l_1"), [along_line]),
            transmission_diagram(linkage, angles, phi),
        ]
        readouts = [
            Readout("coupler, rocker l_2/l_1", linkage.coupler),
            Readout("frame l_4/l_1", linkage.frame),
            Readout("inclination κ", np.degrees(guide.inclination), "°", 2),
            Readout("distance B_0K_I/l_1", guide.line_distance),
            Readout("stroke h/l_1", guide.stroke),
            Readout("minimum μ", np.degrees(linkage.min_transmission_angle), "°", 2),
        ]
        return View(panels, readouts)

    controls = [Slider.input_angle(115, label="crank angle"), height_slider(example)]
    return Model("meyer-zur-capellen", "Meyer zur Capellen's crank-rocker", build, controls)
