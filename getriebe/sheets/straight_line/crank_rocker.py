"""The isosceles crank-rocker: its model and its geometry."""

import numpy as np

from ...calculus import Number, Vec, derivatives, join, polar, sweep
from ...drawing import parts
from ...drawing.model import Model, Readout, Slider, View
from ...drawing.picture import Picture
from ...drawing.scene import Axis, Curve, Diagram, Items, Label, Panel, Scene
from ...mechanisms.four_bar import Pose
from ...mechanisms.meyer_zur_capellen import MeyerZurCapellen
from .linkage import box, joints, links, transmission_diagram, whole_cycle

CRANK_ANGLE = Axis("φ", "°", 0, 360)


def height_slider(example: MeyerZurCapellen) -> Slider:
    value = example.coupler_height
    low, high = min(0.6, value), max(1.4, value)
    return Slider("coupler_height", "λ", "coupler height", value, low, high, 0.01)


def line_motion(guide: MeyerZurCapellen, phi: Number, order: int) -> list[Vec]:
    """`line_path` as one `Vec` an order, on a tape or off it."""
    return derivatives(guide._from_line, phi, order)


class _Setting:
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


def _over_a_turn(angles: Number, curve: Number, phi: Number, value: Number, axis: Axis) -> Diagram:
    drawn = parts.plot(np.degrees(angles), curve, "path")
    return Diagram([drawn, parts.cursor(np.degrees(phi), value, "path")], CRANK_ANGLE, axis)


def crank_rocker_model(example: MeyerZurCapellen) -> Model:
    """Bild 1b, with the lines of Bild 1a."""

    def build(phi: Number, coupler_height: Number) -> View:
        guide = MeyerZurCapellen(coupler_height)
        setting, linkage = _Setting(guide), guide.crank_rocker
        pose, angles = linkage.pose(phi), sweep(0, 2 * np.pi, 241)
        items: Items = [
            [setting.crank_circle(), setting.circle(pose), setting.axis(), setting.tangent()],
            [parts.line(pose.A0, pose.B0), setting.curve(), links(pose), setting.apexes()],
            joints(pose),
        ]
        (place, speed), (here, now) = line_motion(guide, angles, 1), line_motion(guide, phi, 1)

        panels: list[Panel] = [
            Scene(items, setting.bounds(setting.cycle.B), aspect=1.13),
            _over_a_turn(angles, place.y, phi, here.y, Axis("off g, ȳ/l_1")),
            _over_a_turn(angles, speed.x, phi, now.x, Axis("along g, x̄′/l_1")),
            transmission_diagram(linkage, angles, phi, CRANK_ANGLE),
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


def kinematic_diagram(guide: MeyerZurCapellen) -> Picture:
    """Bild 1a: the links and angles, and the two positions on the axis of symmetry."""
    setting, linkage, kappa = _Setting(guide), guide.crank_rocker, guide.inclination
    phi = np.radians(112)
    a0, a, b, b0, k = pose = linkage.pose(phi)
    beyond = b0 + Vec(1.4, 0)
    dimensions: Items = [
        [setting.circle(pose), setting.curve(), parts.line(a0, beyond), links(pose)],
        parts.angle_arc(a0, 0.7, 0, phi, "φ"),
        parts.angle_arc(b0, 1.0, 0, (b - b0).angle(), "ψ"),
        parts.angle_arc(a, 2.9, (b - a).angle(), (k - a).angle(), ""),
        Label(a + polar(3.3, (b - a).angle() + kappa / 2), "κ", centred=True),
        parts.angle_arc(b, 0.8, (a - b).angle(), (b0 - b).angle(), "μ"),
        joints(pose, ("", "A", "B", "", "K")),
        Label(a0 + Vec(0.7, -0.45), "A_0", centred=True),
        Label(b0 + Vec(0.75, -0.4), "B_0", centred=True),
        Label(a / 2 + Vec(-0.45, -0.15), "l_1", "driver", centred=True),
        Label((a + b) / 2, "l_2", "coupler", Vec(1, 0)),
        Label((b0 + b) / 2, "l_3", "output", Vec(1, 1)),
        Label(b0 / 2, "l_4", "frame", Vec(0, 1)),
        Label((a + k) / 2, "k", "coupler", Vec(-1, 0)),
        Label((b + k) / 2, "l", "coupler", Vec(1, 0)),
        Label(setting.k_ii - setting.along, "k_K", "path", setting.up),
    ]
    first, second = linkage.pose(np.pi), linkage.pose(0.0)
    level = setting.g[0]
    symmetric: Items = [
        [setting.crank_circle(), setting.axis(), setting.tangent(), setting.curve()],
        [parts.line(first.A, beyond), parts.line(b0, b0 + Vec(0, 7.0), "solid")],
        [parts.line(level, level + Vec(2.0, 0), "solid")],
        [Curve(join(a0, second.A, second.B, b0, second.B, second.K), "guide"), links(first)],
        parts.angle_arc(level, 1.7, 0, kappa, ""),
        Label(level + Vec(1.4, -0.3), "κ", centred=True),
        parts.angle_arc(b0, 6.2, np.pi / 2, np.pi / 2 + kappa, "κ"),
        parts.angle_arc(b0, 1.0, np.pi, (first.B - b0).angle(), ""),
        parts.angle_arc(b0, 2.0, np.pi, (second.B - b0).angle(), "", "guide"),
        Label(b0 + polar(1.4, 2.75), "ψ_I", centred=True),
        Label(b0 + polar(2.45, 2.75), "ψ_{II}", "guide", centred=True),
        [parts.joint(second.A, "A_{II}"), parts.joint(second.B, "B_{II}")],
        joints(first, ("A_0", "A_I", "B_I", "B_0", "")),
        setting.apexes(),
    ]
    bounds = [*setting.bounds(b), beyond]
    return Picture(
        "Kinematic diagram of the isosceles crank-rocker",
        Scene(dimensions, bounds, aspect=1.28, title="a) links and angles"),
        Scene(symmetric, bounds, aspect=1.28, title="b) at φ = 180° and, in grey, at φ = 0°"),
    )


def _ray(setting: _Setting, k: Vec) -> tuple[Number, Number]:
    """r, and δ in degrees."""
    ray = k - setting.b0
    return ray.norm(), np.degrees(np.arctan2(ray.dot(setting.along), ray.dot(setting.up)))


def symmetry_model(example: MeyerZurCapellen) -> Model:
    """The two rays from B0 that keep a fixed angle, and the mirror image of the pose."""

    def build(phi: Number, coupler_height: Number) -> View:
        guide = MeyerZurCapellen(coupler_height)
        setting, linkage = _Setting(guide), guide.crank_rocker
        a0, a, b, b0, k = pose = linkage.pose(phi)
        mirror, size = linkage.pose(-phi), linkage.coupler
        delta, to_a = (a - b0).angle() % (2 * np.pi) - np.pi, (b0 - a).angle()
        axis = np.pi / 2 + guide.inclination
        items: Items = [
            [setting.crank_circle(), setting.circle(pose), setting.axis(), setting.curve()],
            parts.line(a0, b0),
            Curve(join(mirror.A, b0, mirror.K), "guide", "thin", "dotted"),
            [links(pose), Curve(join(a, b0, k), "ink", "thin")],
            parts.angle_arc(b0, 0.62 * linkage.frame, np.pi, np.pi + delta, "δ"),
            parts.angle_arc(b0, 0.75 * guide.line_distance, axis, axis + delta, "δ"),
            parts.angle_arc(a, 0.22 * size, to_a, (b - a).angle(), "β"),
            [parts.point(mirror.A, role="guide"), parts.point(mirror.K, role="guide")],
            joints(pose),
            Label(a * 0.6 + b0 * 0.4, "f", toward=Vec(0, 1)),
            Label(b0 * 0.4 + k * 0.6, "r", toward=Vec(1, 0)),
        ]
        readouts = [
            Readout("diagonal f/l_1", (a - b0).norm()),
            Readout("base angle β", np.degrees((b - a).angle() - to_a), "°", 2),
            Readout("angle AB_0K", np.degrees(np.pi + delta - (k - b0).angle()), "°", 2),
        ]
        angles = sweep(0, 2 * np.pi, 241)
        (rays, swings), (ray, swing) = (_ray(setting, linkage.pose(x).K) for x in (angles, phi))
        panels: list[Panel] = [
            Scene(items, setting.bounds(setting.cycle.B), aspect=1.13),
            _over_a_turn(angles, rays, phi, ray, Axis("ray r/l_1")),
            _over_a_turn(angles, swings, phi, swing, Axis("swing δ", "°")),
        ]
        return View(panels, readouts)

    controls = [Slider.input_angle(90, label="crank angle"), height_slider(example)]
    return Model("symmetry", "Why the coupler curve is symmetric", build, controls)
