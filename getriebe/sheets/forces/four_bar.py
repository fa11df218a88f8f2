"""The forces in a four-bar, as arrows."""

from dataclasses import replace
from functools import reduce
from typing import Any

import numpy as np

from ...calculus import Number, Vec, box, join, mean, polar
from ...drawing import parts
from ...drawing.model import Model, Readout, Slider, View
from ...drawing.picture import Picture
from ...drawing.scene import Axis, Curve, Items, Label, Panel, Scene
from ...mechanisms import checks
from ...mechanisms.four_bar import FourBar, reach_of
from ...mechanisms.linkage.loading import Mass
from ...views.four_bar import joints, length_sliders, links, running, transmission_diagram
from ...views.instant import only, vector
from ...views.lengths import in_equal_steps
from ...views.transfer import Graph, over_input
from .statics import RPM, masses_of, statics

_GRAVITY = Vec(0.0, -9.81)


def speed_slider(rpm: float) -> Slider:
    return Slider("speed", "n", "speed", rpm, 0, 2 * rpm, 5, "rpm")


def _millimetre_sliders(example: FourBar) -> list[Slider]:
    return [replace(slider, unit="mm") for slider in in_equal_steps(length_sliders(example))]


def forces_model(example: FourBar, kilograms: tuple[float, float, float], rpm: float) -> Model:
    """`example` is in metres, and `kilograms` are the masses of crank, coupler and rocker."""

    def build(
        phi: Number,
        speed: Number,
        load: Number,
        load_angle: Number,
        mass: Number,
        gravity: Number,
        **lengths: Any,
    ) -> View:
        metres: dict[str, Any] = {name: length / 1000 for name, length in lengths.items()}
        linkage = replace(example, **metres)
        checks.require(reach_of(linkage).turns, "a steady speed needs a crank that turns fully")
        held, angles = running(linkage, phi)
        given = masses_of(linkage, kilograms[0], mass, kilograms[2])
        masses, pull = [(k, Mass(*x)) for k, x in given.items()], polar(load, load_angle)
        now, always = (
            statics(linkage, at, speed * RPM, masses, pull, gravity=_GRAVITY * gravity)
            for at in (held, angles)
        )
        pose, paths, size = linkage.pose(held), linkage.pose(angles), linkage.rocker
        largest = reduce(np.maximum, (np.nanmax(force.norm()) for force in always[1:5]))
        # The scale stays until the arrows would leave the picture.
        scale = 1.5 * size / np.maximum(largest, 160)
        least, centre = 0.03 * size, now.centres[1]
        items: Items = [
            [Curve(paths.K, "path", "thin"), links(pose), joints(pose)],
            vector(pose.K, pull * scale, least, "F_K", "path"),
            parts.point(centre, role="middle"),
            vector(centre, now.of_masses[1] * scale, least, "F_S", "middle"),
            vector(pose.A, now.at_a * scale, least, "F_A"),
            vector(pose.B, now.at_b * scale, least, "F_B"),
        ]
        low, high = box(paths)
        scene = Scene(
            items, [low - Vec(0.5, 0.75) * size, high + Vec(0.5, 0.05) * size], aspect=1.05
        )
        pins = [
            Graph(always.at_a.norm(), now.at_a.norm(), "driver", "F_A"),
            Graph(always.at_b.norm(), now.at_b.norm(), "output", "F_B", "dashed"),
        ]
        torque = [Graph(always.drive, now.drive, "driver")]
        diagrams = [
            over_input(
                angles, held, Axis("drive M", "N m", least_span=0.1), torque, parts.rule(y=0)
            ),
            over_input(angles, held, Axis("pin", "N", low=0, least_span=1), pins),
        ]
        readouts = [Readout("arrow of length B_0B", size / scale, "N", 0)]
        return View([scene, *diagrams], readouts, held=held)

    sizes = example.crank, example.coupler, example.rocker, example.frame
    sliders = [
        Slider.input_angle(100),
        speed_slider(rpm),
        Slider("load", "F_K", "load", 30, 0, 60, 1, "N"),
        Slider("load_angle", "", "its direction", 15, -180, 180, 1, "°"),
        Slider("mass", "m_2", "coupler's mass", kilograms[1], 0, 3 * kilograms[1], 0.05, "kg"),
        Slider.choice("gravity", "gravity", ("off", "on"), 1),
        *_millimetre_sliders(FourBar(*np.round(1000 * np.array(sizes), 1))),
    ]
    return Model("forces", "Forces in the straight-line crank-rocker", build, sliders)


def free_body_diagram() -> Picture:
    """The three links apart. The joint forces are those that hold the loads that are drawn."""
    linkage, phi = FourBar(2.0, 3.4, 3.2, 4, point=(2.3, 0.6)), 1.25
    load, torque = Vec(-0.2, -0.9), 2.6
    (a0, a, b, b0, k), forces = linkage.pose(phi), statics(linkage, phi, load=load, torque=torque)
    up, right = Vec(1.9, 0.9), Vec(3.6, 0.0)

    def spoke(start: Vec, end: Vec, name: str, side: float) -> Items:
        aside = (end - start).left().unit() * (0.26 * side)
        tail, tip = (start + (end - start) * share + aside for share in (0.3, 0.7))
        return [
            parts.arrow(tail, tip, role="guide"),
            Label(mean([tail, tip]), name, "guide", aside),
        ]

    items: Items = [
        [parts.bar(a0, a, "driver"), parts.pivot(a0, "A_0"), parts.joint(a, "A")],
        [parts.plate([a + up, b + up, k + up], "coupler"), parts.bar(a + up, b + up, "coupler")],
        [parts.joint(a + up, "A"), parts.joint(b + up, "B"), parts.point(k + up)],
        [parts.bar(b0 + right, b + right, "output"), parts.pivot(b0 + right, "B_0")],
        parts.joint(b + right, "B"),
        [
            spoke(a0, a, "p", -1),
            spoke(a + up, b + up, "q", -1),
            spoke(b0 + right, b + right, "r", -1),
        ],
        parts.arrow(a, a - forces.at_a, "−F_A"),
        parts.arrow(a + up, a + up + forces.at_a, "F_A"),
        parts.arrow(b + up, b + up + forces.at_b, "F_B"),
        parts.arrow(b + right, b + right - forces.at_b, "−F_B"),
        parts.arrow(k + up - load, k + up, role="path"),
        Label(k + up - load, "F_2", "path", -load),
        parts.angle_arc(a + up, 0.55, 2.3, 3.7, "M_2", "path"),
        parts.angle_arc(a0, 0.55, 2.3, 3.7, "M", "driver"),
        parts.angle_arc(b0 + right, 0.65, 2.0, 3.4, "M_3", "path"),
    ]
    return Picture("Crank, coupler and rocker as free bodies", Scene(items, aspect=0.58))


def _arrows(force: Vec, rocker: Vec) -> tuple[Vec, Vec]:
    """The force's arrow, which stops growing toward a dead point, and its part along the rocker."""
    push, outward = force * (rocker.norm() * np.minimum(1 / 150, 2 / force.norm())), rocker.unit()
    return push, outward * push.dot(outward)


def transmission_model(example: FourBar) -> Model:
    """Massless links in millimetres, and a torque on the rocker."""

    def build(phi: Number, torque: Number, **lengths: Any) -> View:
        linkage = replace(example, **lengths)
        held, angles = running(linkage, phi)
        now, always = (-statics(linkage, at, torque=1000 * torque).at_b for at in (held, angles))
        (a0, a, b, b0, _), paths = linkage.pose(held), linkage.pose(angles)
        size, to_a = linkage.rocker, (a - b).angle()
        (push, idle), (pushes, idles) = _arrows(now, b - b0), _arrows(always, paths.B - b0)
        items: Items = [
            [parts.bar(b0, b, "output"), parts.bar(a, b, "coupler"), parts.bar(a0, a, "driver")],
            parts.angle_arc(b, 0.2 * size, to_a, to_a + linkage.transmission_angle(held), "μ"),
            only(torque > 0, parts.angle_arc(b0, 0.3 * size, 0.3, 1.5, "M_3", "path")),
            Curve(b + join(idle, push, push - idle), "guide", "hair", "dashed"),
            vector(b, push - idle, 0.04 * size, "F sin μ", "output"),
            vector(b, idle, 0.04 * size, "F cos μ", "guide"),
            vector(b, push, 0.04 * size, "F"),
            [parts.pivot(a0, "A_0"), parts.pivot(b0, "B_0"), parts.joint(a, "A"), parts.joint(b)],
        ]
        tips = (paths.B + way for way in (pushes, idles, pushes - idles))
        force = [Graph(always.norm(), now.norm(), "ink")]
        panels: list[Panel] = [
            Scene(items, box([*paths[:4], *tips, b0 + Vec(0.4, 0.0) * size])),
            transmission_diagram(linkage, angles, held),
            over_input(
                angles,
                held,
                Axis("F", "N", low=0, least_span=1),
                force,
                steep_ends=reach_of(linkage).rocks,
            ),
        ]
        useful = Readout("useful part F sin μ", 1000 * torque / linkage.rocker, "N", 1)
        return View(panels, [useful], held=held)

    sliders = [
        Slider.input_angle(20),
        Slider("torque", "M_3", "load torque", 10, 0, 20, 0.5, "N m"),
        *_millimetre_sliders(example),
    ]
    return Model("transmission", "The force in a massless coupler", build, sliders)
