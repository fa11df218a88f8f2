"""The geometry of the isosceles crank-rocker."""

import numpy as np

from ...calculus import Number, Vec, join, polar, sweep
from ...drawing import parts
from ...drawing.model import Model, Readout, Slider, View
from ...drawing.picture import Picture
from ...drawing.scene import Axis, Curve, Items, Label, Panel, Scene
from ...mechanisms.meyer_zur_capellen import MeyerZurCapellen
from ...views.four_bar import joints, links
from ...views.meyer_zur_capellen import CurveGeometry, height_slider
from ...views.transfer import Graph, over_input


def kinematic_diagram(guide: MeyerZurCapellen) -> Picture:
    """Bild 1a: the links and angles, and the two positions on the axis of symmetry."""
    geometry, linkage, kappa = CurveGeometry(guide), guide.crank_rocker, guide.inclination
    phi = np.radians(112)
    a0, a, b, b0, k = pose = linkage.pose(phi)
    beyond = b0 + Vec(1.4, 0)
    dimensions: Items = [
        [geometry.circle(pose), geometry.curve(), parts.line(a0, beyond), links(pose)],
        parts.line(a, a + Vec(2.0, 0), "solid"),
        parts.angle_arc(a, 1.6, 0, (b - a).angle(), "θ"),
        parts.angle_arc(a0, 0.7, 0, phi, "φ"),
        parts.angle_arc(b0, 1.0, 0, (b - b0).angle(), "ψ"),
        parts.angle_arc(a, 2.6, (b - a).angle(), (k - a).angle(), ""),
        Label(a + polar(2.6, (k - a).angle()), "angle κ", toward=Vec(-1, 0.3)),
        parts.angle_arc(b, 0.8, (a - b).angle(), (b0 - b).angle(), "μ"),
        joints(pose, ("", "A", "B", "", "K")),
        Label(a0 + Vec(0.7, -0.45), "A_0", centred=True),
        Label(b0 + Vec(0.75, -0.4), "B_0", centred=True),
        Label(a / 2 + Vec(-0.45, -0.15), "l_1", "driver", centred=True),
        Label((a + b) / 2, "l_2", "coupler", Vec(1, 0)),
        Label((b0 + b) / 2, "l_3", "output", Vec(1, 1)),
        Label(b0 / 2, "l_4", "frame", Vec(0, 1)),
        Label(a * 0.35 + k * 0.65, "arm k", "coupler", Vec(-1, 0)),
        Label((b + k) / 2, "arm l", "coupler", Vec(1, 0)),
        Label(geometry.k_ii - geometry.along, "curve k_K", "path", geometry.up),
    ]
    first, second = linkage.pose(np.pi), linkage.pose(0.0)
    symmetric: Items = [
        [geometry.crank_circle(), geometry.axis(), geometry.tangent(), geometry.curve()],
        [parts.line(b0, b0 + Vec(0, 7.0), "solid"), parts.arrow(a0, Vec(0, 5.5), "y", "guide")],
        parts.arrow(a0, b0 + Vec(2.3, 0), "x", "guide"),
        parts.line(b0, b0 + geometry.along * 2.3, "solid"),
        [Curve(join(a0, second.A, second.B, b0, second.B, second.K), "guide"), links(first)],
        parts.angle_arc(b0, 1.7, 0, kappa, ""),
        Label(b0 + Vec(1.5, 0.85), "κ", centred=True),
        parts.angle_arc(b0, 6.2, np.pi / 2, np.pi / 2 + kappa, "κ"),
        parts.angle_arc(b0, 1.0, np.pi, (first.B - b0).angle(), ""),
        parts.angle_arc(b0, 2.0, np.pi, (second.B - b0).angle(), "", "guide"),
        Label(b0 + polar(1.4, 2.75), "ψ_I", centred=True),
        Label(b0 + polar(2.45, 2.75), "ψ_{II}", "guide", centred=True),
        [parts.joint(second.A, "A_{II}"), parts.joint(second.B, "B_{II}")],
        joints(first, ("A_0", "A_I", "B_I", "B_0", "")),
        geometry.axis_points(),
    ]
    bounds = [*geometry.bounds(b), beyond]
    shifted = [corner + Vec(1.2, 0) for corner in bounds]
    return Picture(
        "Kinematic diagram of the isosceles crank-rocker",
        Scene(dimensions, bounds, aspect=1.28, title="a) links and angles"),
        Scene(symmetric, shifted, aspect=1.28, title="b) at φ = 180° and, in grey, at φ = 0°"),
    )


def _polar_coordinates(geometry: CurveGeometry, k: Vec) -> tuple[Number, Number]:
    """The distance r of K from B0, and its angle δ from the axis of symmetry in degrees."""
    ray = k - geometry.b0
    return ray.norm(), np.degrees(np.arctan2(ray.dot(geometry.along), ray.dot(geometry.up)))


def symmetry_model(example: MeyerZurCapellen) -> Model:
    """The two rays from B0 that keep a fixed angle, and the mirror image of the pose."""

    def build(phi: Number, coupler_height: Number) -> View:
        guide = MeyerZurCapellen(coupler_height)
        geometry, linkage = CurveGeometry(guide), guide.crank_rocker
        a0, a, b, b0, k = pose = linkage.pose(phi)
        mirror, size = linkage.pose(-phi), linkage.coupler
        delta, to_a = (a - b0).angle() % (2 * np.pi) - np.pi, (b0 - a).angle()
        axis = np.pi / 2 + guide.inclination
        items: Items = [
            [geometry.crank_circle(), geometry.circle(pose), geometry.axis(), geometry.curve()],
            parts.line(a0, b0),
            parts.arrow(geometry.k_i, geometry.g[1], "x̄", "guide"),
            parts.arrow(geometry.k_i, geometry.top, "ȳ", "guide"),
            [
                parts.point(geometry.k_i),
                Label(geometry.k_i, "K_I", toward=-geometry.up - geometry.along),
            ],
            Curve(join(mirror.A, b0, mirror.K), "guide", "thin", "dotted"),
            [links(pose), Curve(join(a, b0, k), "ink", "thin")],
            parts.angle_arc(b0, 0.62 * linkage.frame, np.pi, np.pi + delta, "δ"),
            parts.angle_arc(b0, 0.75 * guide.line_distance, axis, axis + delta, "δ"),
            parts.angle_arc(a, 0.22 * size, to_a, (b - a).angle(), "β"),
            parts.angle_arc(a, 0.55 * size, (b - a).angle(), (k - a).angle(), "κ"),
            parts.angle_arc(a0, 0.42, 0, phi, ""),
            Label(polar(0.72, 0.4), "φ", centred=True),
            Label(a * 0.58 + b * 0.42, "l_2", "coupler", Vec(1, -1)),
            [parts.point(mirror.A, role="guide"), parts.point(mirror.K, role="guide")],
            joints(pose),
            Label(a * 0.6 + b0 * 0.4, "f", toward=Vec(0, 1)),
            Label(b0 * 0.4 + k * 0.6, "r", toward=Vec(1, 0)),
            Label(a * 0.4 + k * 0.6, "arm k", "coupler", Vec(-1, 0)),
        ]
        readouts = [
            Readout("diagonal f/l_1", (a - b0).norm()),
            Readout("base angle β", np.degrees((b - a).angle() - to_a), "°", 2),
            Readout("angle AB_0K", np.degrees(np.pi + delta - (k - b0).angle()), "°", 2),
        ]
        angles = sweep(0, 2 * np.pi, 241)
        radii, deltas = _polar_coordinates(geometry, linkage.pose(angles).K)
        radius, delta_now = _polar_coordinates(geometry, k)
        panels: list[Panel] = [
            Scene(items, geometry.bounds(geometry.cycle.B), aspect=1.13),
            over_input(angles, phi, Axis("distance r/l_1"), [Graph(radii, radius, "path")]),
            over_input(angles, phi, Axis("angle δ", "°"), [Graph(deltas, delta_now, "path")]),
        ]
        return View(panels, readouts)

    controls = [Slider.input_angle(90, label="crank angle"), height_slider(example)]
    return Model("symmetry", "Why the coupler curve is symmetric", build, controls)
