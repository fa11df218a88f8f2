"""Figures that show the forces in a four-bar as arrows."""

from dataclasses import replace
from functools import reduce
from typing import Any

import numpy as np

from ...calculus import Number, Vec, box, join, mean, polar
from ...drawing import parts
from ...drawing.model import Model, Readout, Slider, View
from ...drawing.picture import Picture
from ...drawing.scene import Axis, Curve, Diagram, Items, Label, Panel, Scene
from ...mechanisms import checks
from ...mechanisms.four_bar import FourBar
from ...mechanisms.linkage.loading import Mass
from ...views.four_bar import joints, length_sliders, links, live, transmission_diagram
from ...views.instant import only, vector
from ...views.lengths import in_equal_steps
from ...views.transfer import Graph, over_input
from .statics import RPM, Statics, masses_of, statics

_GRAVITY = Vec(0.0, -9.81)


def speed_slider(rpm: float) -> Slider:
    return Slider("speed", "n", "speed", rpm, 0, 2 * rpm, 5, "rpm")


def torque_diagram(angles: Number, phi: Number, always: Statics, now: Statics) -> Diagram:
    """The drive torque against the input `angles`, with a cursor at `phi`."""
    axis = Axis("drive torque M", "N m", least_span=0.1)
    graph = Graph(always.drive, now.drive, "driver")
    return over_input(angles, phi, axis, [graph], parts.rule(y=0))


def _millimetre_sliders(example: FourBar) -> list[Slider]:
    return [replace(slider, unit="mm") for slider in in_equal_steps(length_sliders(example))]


def forces_model(example: FourBar, kilograms: tuple[float, float, float], rpm: float) -> Model:
    """The forces on the coupler of a four-bar, with diagrams of drive torque and pin forces.

    Parameters
    ----------
    example : FourBar
        A four-bar whose crank turns fully, with its lengths in metres.
    kilograms : tuple of three floats
        The masses of crank, coupler and rocker, which are uniform as in `masses_of`.
    rpm : float
        The speed of the crank, in revolutions per minute.

    Returns
    -------
    Model
        The live model "forces", for `explore`.
    """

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
        run = live(linkage, phi)
        checks.require(~run.limited, "a constant speed needs a crank that turns fully")
        held, angles = run.held, run.angles
        given = masses_of(linkage, kilograms[0], mass, kilograms[2])
        masses, at_k = [(link, Mass(*x)) for link, x in given.items()], polar(load, load_angle)
        now, always = (
            statics(linkage, at, speed * RPM, masses, at_k, gravity=_GRAVITY * gravity)
            for at in (held, angles)
        )
        pose, paths, size = linkage.pose(held), linkage.pose(angles), linkage.rocker
        joint_forces = always.at_a0, always.at_a, always.at_b, always.at_b0
        largest = reduce(np.maximum, (np.nanmax(force.norm()) for force in joint_forces))
        # The scale is fixed up to 160 N. Above that it shrinks, to keep the arrows in the picture.
        scale = 1.5 * size / np.maximum(largest, 160)
        least, centre = 0.03 * size, now.centres[1]
        items: Items = [
            [Curve(paths.K, "path", "thin"), links(pose), joints(pose)],
            vector(pose.K, at_k * scale, least, "F_K", "path"),
            parts.point(centre, "S", "middle"),
            vector(centre, now.mass_forces[1] * scale, least, "F_S", "middle"),
            vector(pose.A, now.at_a * scale, least, "F_A"),
            vector(pose.B, now.at_b * scale, least, "F_B"),
        ]
        low, high = box(paths)
        bounds = [low - Vec(0.5, 0.75) * size, high + Vec(0.5, 0.05) * size]
        pins = [
            Graph(always.at_a.norm(), now.at_a.norm(), "driver", "F_A"),
            Graph(always.at_b.norm(), now.at_b.norm(), "output", "F_B", "dashed"),
        ]
        panels: list[Panel] = [
            Scene(items, bounds, aspect=1.05),
            torque_diagram(angles, held, always, now),
            over_input(angles, held, Axis("pin force", "N", low=0, least_span=1), pins),
        ]
        return View(panels, [Readout("arrow length B_0B", size / scale, "N", 0)], held=held)

    sizes = example.crank, example.coupler, example.rocker, example.frame
    sliders = [
        Slider.input_angle(100),
        speed_slider(rpm),
        Slider("load", "F_K", "load", 30, 0, 60, 1, "N"),
        Slider("load_angle", "", "load direction", 15, -180, 180, 1, "°"),
        Slider("mass", "m_2", "mass", kilograms[1], 0, 3 * kilograms[1], 0.05, "kg"),
        Slider.choice("gravity", "gravity", ("off", "on"), 1),
        *_millimetre_sliders(FourBar(*np.round(1000 * np.array(sizes), 1))),
    ]
    return Model("forces", "Forces in the straight-line crank-rocker", build, sliders)


def free_body_diagram() -> Picture:
    """The free-body diagrams of the crank, the coupler and the rocker of a four-bar.

    Returns
    -------
    Picture
        The three links drawn apart. The pin forces are to scale, and balance the loads shown.
    """
    linkage, phi = FourBar(2.0, 3.4, 3.2, 4, point=(2.3, 0.6)), 1.25
    load, torque = Vec(-0.2, -0.9), 2.6
    (a0, a, b, b0, k), forces = linkage.pose(phi), statics(linkage, phi, load=load, torque=torque)
    # The coupler is moved up and the rocker to the right, to separate the links.
    up, right = Vec(1.9, 0.9), Vec(3.6, 0.0)

    def beside(start: Vec, end: Vec, name: str) -> Items:
        """A short arrow beside a link, which names the vector from `start` to `end`."""
        aside = (end - start).left().unit() * -0.26
        tail, tip = (start + (end - start) * share + aside for share in (0.3, 0.7))
        return [
            parts.arrow(tail, tip, role="guide"),
            Label(mean([tail, tip]), name, "guide", aside),
        ]

    items: Items = [
        [parts.bar(a0, a, "driver"), parts.pivot(a0, "A_0"), parts.joint(a, "A")],
        [parts.plate([a + up, b + up, k + up], "coupler"), parts.bar(a + up, b + up, "coupler")],
        [parts.joint(a + up, "A"), parts.joint(b + up, "B")],
        [parts.bar(b0 + right, b + right, "output"), parts.pivot(b0 + right, "B_0")],
        parts.joint(b + right, "B"),
        [beside(a0, a, "p"), beside(a + up, b + up, "q"), beside(b0 + right, b + right, "r")],
        parts.arrow(a, a - forces.at_a, "−F_A"),
        parts.arrow(a + up, a + up + forces.at_a, "F_A"),
        parts.arrow(b + up, b + up + forces.at_b, "F_B"),
        parts.arrow(b + right, b + right - forces.at_b, "−F_B"),
        # M₂ is the moment of the loads about A, so their resultant is drawn at A.
        parts.arrow(a + up - load, a + up, role="path"),
        Label(a + up - load, "F_2", "path", -load),
        parts.angle_arc(a + up, 0.55, 2.3, 3.7, "M_2", "path"),
        parts.angle_arc(a0, 0.55, 2.3, 3.7, "M", "driver"),
        parts.angle_arc(b0 + right, 0.65, 2.0, 3.4, "M_3", "path"),
    ]
    return Picture("Crank, coupler and rocker as free bodies", Scene(items, aspect=0.58))


def _arrows(force: Vec, rocker: Vec) -> tuple[Vec, Vec]:
    """The arrow for a force on the rocker, and that for its component along the rocker.

    An arrow as long as the rocker means 150 N. Near a dead point the force has no bound, so the
    arrow is limited to twice that length.
    """
    arrow = force * (rocker.norm() * np.minimum(1 / 150, 2 / force.norm()))
    return arrow, rocker.unit() * arrow.dot(rocker.unit())


def transmission_model(example: FourBar) -> Model:
    """The force in a massless coupler that holds a torque on the rocker, and its components.

    Parameters
    ----------
    example : FourBar
        The linkage that the model opens with, with its lengths in millimetres.

    Returns
    -------
    Model
        The live model "transmission", for `explore`.
    """

    def build(phi: Number, torque: Number, **lengths: Any) -> View:
        linkage = replace(example, **lengths)
        run = live(linkage, phi)
        held, angles = run.held, run.angles
        # With the torque in N mm, the forces are in N.
        now, always = (-statics(linkage, at, torque=1000 * torque).at_b for at in (held, angles))
        (a0, a, b, b0, _), paths = linkage.pose(held), linkage.pose(angles)
        size, to_a = linkage.rocker, (a - b).angle()
        total, radial = _arrows(now, b - b0)
        totals, radials = _arrows(always, paths.B - b0)
        items: Items = [
            [parts.bar(b0, b, "output"), parts.bar(a, b, "coupler"), parts.bar(a0, a, "driver")],
            parts.angle_arc(b, 0.2 * size, to_a, to_a + linkage.transmission_angle(held), "μ"),
            only(torque > 0, parts.angle_arc(b0, 0.3 * size, 0.3, 1.5, "M_3", "path")),
            Curve(b + join(radial, total, total - radial), "guide", "hair", "dashed"),
            vector(b, total - radial, 0.04 * size, "F sin μ", "output"),
            vector(b, radial, 0.04 * size, "F cos μ", "guide"),
            vector(b, total, 0.04 * size, "F"),
            [parts.pivot(a0, "A_0"), parts.pivot(b0, "B_0")],
            [parts.joint(a, "A"), parts.joint(b, "B")],
        ]
        tips = (paths.B + arrow for arrow in (totals, radials, totals - radials))
        force = [Graph(always.norm(), now.norm(), "ink")]
        axis = Axis("coupler force F", "N", low=0, least_span=1)
        panels: list[Panel] = [
            Scene(items, box([*paths[:4], *tips, b0 + Vec(0.4, 0.0) * size])),
            transmission_diagram(linkage, angles, held),
            over_input(angles, held, axis, force, steep_ends=run.limited),
        ]
        useful = Readout("component F sin μ", 1000 * torque / linkage.rocker, "N", 1)
        return View(panels, [useful], held=held)

    sliders = [
        Slider.input_angle(20),
        Slider("torque", "M_3", "load torque", 10, 0, 20, 0.5, "N m"),
        *_millimetre_sliders(example),
    ]
    return Model("transmission", "The force in a massless coupler", build, sliders)
