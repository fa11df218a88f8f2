"""The cycloid linkage: a double-rocker that imitates a rolling wheel."""

from dataclasses import replace

import numpy as np

from ...calculus import Number, Vec, box, join, polar, sweep
from ...drawing import parts
from ...drawing.model import Model, Readout, Slider, View
from ...drawing.scene import Axis, Curve, Diagram, Items, Label, Scene
from ...mechanisms.four_bar import FourBar, Pose
from ...mechanisms.straight_line import symmetric_double_rocker
from ...views.four_bar import joints, links
from .poses import PRIMED, by_coupler

_MAX_ANGLE = 50


def on_wheel(start: Vec, turn: Number) -> Vec:
    """Where the point `start` of a wheel is after it has rolled through the angle `turn`.

    The wheel has the radius 1, starts on the origin, and rolls along y = 0.
    """
    return Vec(-turn, 1.0) + (start - Vec(0.0, 1.0)).turned(turn)


def construction(start: Pose, right: Number, top: Number) -> Items:
    """The pole tangent and normal, the inflection circle, and the dimensions D, λD and φ0."""
    pole, a = Vec(0.0, 0.0), start.A
    return [
        parts.arrow(Vec(-right - 0.1, 0), Vec(right + 0.3, 0), "t", "guide"),
        parts.arrow(Vec(0, -0.5), Vec(0, top), "n", "guide"),
        parts.circle(Vec(0, 0.5), 0.5, "ink", "thin"),
        parts.line(start.A0, start.B0),
        parts.dimension(Vec(-0.5, 0), Vec(-0.5, 1), "D", Vec(0.5 - right, 0)),
        parts.dimension(Vec(a.x, 0), a, "λD", Vec(right - a.x, 0)),
        parts.angle_arc(pole, 0.62, 0, a.angle(), ""),
        Label(polar(0.62, a.angle() / 4), "φ_0", toward=Vec(1, 0)),
        Label(Vec(0, 0.5) + polar(0.5, 3.4), "k_w", toward=Vec(-1, 0)),
    ]


def pole_point() -> Items:
    return [parts.point(Vec(0.0, 0.0)), Label(Vec(0.15, -0.03), "P", toward=Vec(1, -0.5))]


def scene_bounds(start: Pose, right: Number, top: Number) -> list[Vec]:
    """Bounds that keep the coupler large even when the fixed pivots are very far away."""
    far = np.minimum(1, 4.2 / start.A0.norm())
    return box([start.A0 * far, start.B0 * far, Vec(-right - 0.3, top), Vec(right + 0.3, 0)])


def length_readouts(linkage: FourBar) -> list[Readout]:
    return [
        Readout("rockers l_1′/D", linkage.crank),
        Readout("coupler l_2′/D", linkage.coupler),
        Readout("frame l_4′/D", linkage.frame),
    ]


def cycloid_linkage_model() -> Model:
    """The wheel and the linkage, both turned by the same angle."""

    def build(phi: Number, coupler_height: Number, ray_angle: Number) -> View:
        linkage = symmetric_double_rocker(coupler_height, ray_angle)
        start, pose = linkage.pose(ray_angle), by_coupler(linkage, phi)
        turns = sweep(-np.radians(_MAX_ANGLE), np.radians(_MAX_ANGLE), 61)
        swing, hub = by_coupler(linkage, turns), on_wheel(start.K, phi)
        right, top = start.A.x + 1.2, np.maximum(2, coupler_height) + 0.25
        foot = polar(np.sin(ray_angle), ray_angle)
        items: Items = [
            replace(parts.circle(hub, 1.0, weight="thin"), fill=0.08),
            parts.line(hub, on_wheel(Vec(0.0, 2.0), phi), "solid"),
            [construction(start, right, top), parts.line(start.A0, start.A)],
            [
                Curve(on_wheel(at, 1.3 * turns), "ink", "thin", "dotted")
                for at in (start.A, start.B)
            ],
            [Curve(swing.A, "driver", "thin"), Curve(swing.B, "output", "thin")],
            [Curve(swing.K, "path"), links(pose), Curve(join(start.K, foot), "ink", "hair")],
            [joints(pose, PRIMED), pole_point(), parts.point(foot, "W")],
        ]
        heights: Items = [
            parts.plot(np.degrees(turns), 0 * turns, "guide", "wheel", "dashed"),
            parts.plot(np.degrees(turns), 1000 * (swing.K.y - 1), "path", "linkage"),
            parts.cursor(np.degrees(phi), 1000 * (pose.K.y - 1), "path"),
        ]
        x_axis = Axis("rotation α", "°", -_MAX_ANGLE, _MAX_ANGLE)
        graph = Diagram(heights, x_axis, Axis("deviation of K, (n_K − D)/D", "‰"))
        scene = Scene(items, scene_bounds(start, right, top), aspect=1.15)
        return View([scene, graph], length_readouts(linkage))

    controls = [
        Slider("phi", "α", "rotation", 0, -_MAX_ANGLE, _MAX_ANGLE, 1, "°"),
        Slider("coupler_height", "λ", "coupler height", 1.3, 0.6, 1.8, 0.01),
        Slider("ray_angle", "φ_0", "ray angle", 60, 35, 75, 1, "°"),
    ]
    return Model("cycloid-linkage", "The cycloid linkage and its rolling wheel", build, controls)
