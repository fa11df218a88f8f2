"""The cycloid linkage: a double-rocker that stands in for a rolling wheel."""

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

_SWING = 50


def on_wheel(start: Vec, turn: Number) -> Vec:
    """A point of the wheel of radius 1 that stood on the origin, and has rolled along y = 0."""
    return Vec(-turn, 1.0) + (start - Vec(0.0, 1.0)).turned(turn)


def construction(level: Pose, wide: Number, top: Number) -> Items:
    """The pole, its tangent and normal, the inflection circle, and D, λD and φ0."""
    pole, a = Vec(0.0, 0.0), level.A
    return [
        parts.arrow(Vec(-wide - 0.1, 0), Vec(wide + 0.3, 0), "t", "guide"),
        parts.arrow(Vec(0, -0.5), Vec(0, top), "n", "guide"),
        parts.circle(Vec(0, 0.5), 0.5, "ink", "thin"),
        parts.line(level.A0, level.B0),
        parts.dimension(Vec(-0.5, 0), Vec(-0.5, 1), "D", Vec(0.5 - wide, 0)),
        parts.dimension(Vec(a.x, 0), a, "λD", Vec(wide - a.x, 0)),
        parts.angle_arc(pole, 0.62, 0, a.angle(), ""),
        Label(polar(0.62, a.angle() / 4), "φ_0", toward=Vec(1, 0)),
        Label(Vec(0, 0.5) + polar(0.5, 3.4), "k_w", toward=Vec(-1, 0)),
    ]


def pole_point() -> Items:
    return [parts.point(Vec(0.0, 0.0)), Label(Vec(0.15, -0.03), "P", toward=Vec(1, -0.5))]


def framed(level: Pose, wide: Number, top: Number) -> list[Vec]:
    """Bounds that stay with the coupler as the pivots run off to infinity."""
    far = np.minimum(1, 4.2 / level.A0.norm())
    return box([level.A0 * far, level.B0 * far, Vec(-wide - 0.3, top), Vec(wide + 0.3, 0)])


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
        level, pose = linkage.pose(ray_angle), by_coupler(linkage, phi)
        turns = sweep(-np.radians(_SWING), np.radians(_SWING), 61)
        swing, hub = by_coupler(linkage, turns), on_wheel(level.K, phi)
        wide, top = level.A.x + 1.2, np.maximum(2, coupler_height) + 0.25
        foot = polar(np.sin(ray_angle), ray_angle)
        items: Items = [
            replace(parts.circle(hub, 1.0, weight="thin"), fill=0.08),
            parts.line(hub, on_wheel(Vec(0.0, 2.0), phi), "solid"),
            [construction(level, wide, top), parts.line(level.A0, level.A)],
            [
                Curve(on_wheel(at, 1.3 * turns), "ink", "thin", "dotted")
                for at in (level.A, level.B)
            ],
            [Curve(swing.A, "driver", "thin"), Curve(swing.B, "output", "thin")],
            [Curve(swing.K, "path"), links(pose), Curve(join(level.K, foot), "ink", "hair")],
            [joints(pose, PRIMED), pole_point(), parts.point(foot, "W")],
        ]
        heights: Items = [
            parts.plot(np.degrees(turns), 0 * turns, "guide", "wheel", "dashed"),
            parts.plot(np.degrees(turns), 1000 * (swing.K.y - 1), "path", "linkage"),
            parts.cursor(np.degrees(phi), 1000 * (pose.K.y - 1), "path"),
        ]
        axes = Axis("turn α", "°", -_SWING, _SWING), Axis("K off the line, (y − D)/D", "‰")
        scene = Scene(items, framed(level, wide, top), aspect=1.15)
        return View([scene, Diagram(heights, *axes)], length_readouts(linkage))

    controls = [
        Slider("phi", "α", "turn", 0, -_SWING, _SWING, 1, "°"),
        Slider("coupler_height", "λ", "coupler height", 1.3, 0.6, 1.8, 0.01),
        Slider("ray_angle", "φ_0", "ray angle", 60, 35, 75, 1, "°"),
    ]
    return Model("cycloid-linkage", "The cycloid linkage and its rolling wheel", build, controls)
