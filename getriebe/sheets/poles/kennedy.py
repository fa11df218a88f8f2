"""Instant centres by Kennedy's theorem, in a four-bar and in the cycloid dwell mechanism."""

from dataclasses import replace
from typing import Any

from ...calculus import Number, Vec, box, polar
from ...drawing import parts
from ...drawing.model import Model, Readout, Slider, View
from ...drawing.scene import Axis, Curve, Items, Label, Scene
from ...mechanisms.cycloid import CycloidDwell
from ...mechanisms.four_bar import FourBar
from ...mechanisms.linkage.poles import pole_of
from ...views import cycloid
from ...views.four_bar import length_sliders, link_states, live
from ...views.instant import only, ray, vector
from ...views.lengths import in_equal_steps
from ...views.transfer import Graph, over_input


def kennedy_model(example: FourBar) -> Model:
    """The six instant centres of a four-bar, and the velocity ratio that they give.

    Parameters
    ----------
    example : FourBar
        The linkage that the model opens with. Its frame line must be the x axis.

    Returns
    -------
    Model
        The live model "kennedy", for `explore`.
    """

    def build(phi: Number, **lengths: Any) -> View:
        linkage = replace(example, **lengths)
        run = live(linkage, phi)
        held, angles = run.held, run.angles
        (a0, a, b, b0, _), size = linkage.pose(held), linkage.frame + linkage.crank
        crank, coupler, rocker = link_states(linkage, held)
        p20, p31 = pole_of(coupler, size), pole_of(rocker.against(crank), size)
        # The velocity that crank and rocker have in common at P31, scaled to fit the picture.
        velocity = (p31 - a0).left() * 0.6

        def through(one: Vec, other: Vec, pole: Vec) -> Curve:
            """The line through two joints, extended to the pole."""
            nearer = one.where((pole - one).norm() < (pole - other).norm(), other)
            return ray(nearer, pole, 9 * size)

        items: Items = [
            [through(a0, a, p20), through(b0, b, p20), through(a, b, p31), through(a0, b0, p31)],
            parts.line(a0, b0, "solid"),
            [parts.bar(b0, b, "output"), parts.bar(a, b, "coupler"), parts.bar(a0, a, "driver")],
            only(velocity.norm() < 9 * size, vector(p31, velocity, 0.02 * size, "v")),
            [parts.pivot(a0, "P_{10}"), parts.pivot(b0, "P_{30}")],
            [parts.joint(a, "P_{21}"), parts.joint(b, "P_{32}")],
            [parts.point(p20, "P_{20}", "path"), parts.point(p31, "P_{31}", "path")],
            Label((a0 + a) / 2, "1", "driver"),
            Label((a + b) / 2, "2", "coupler"),
            Label((b + b0) / 2, "3", "output"),
        ]
        low, high = box(linkage.pose(angles)[:4])
        scene = Scene(items, [low - Vec(0.25 * size, 0), high + Vec(0.1, 0.36) * size])
        ratio = Graph(linkage.transfer(angles, 1)[1], rocker.omega)
        diagram = over_input(
            angles, held, Axis("velocity ratio ψ′"), [ratio], steep_ends=run.limited
        )
        readouts = [
            Readout("from P_{10} to P_{31}", p31.x - a0.x),
            Readout("from P_{30} to P_{31}", p31.x - b0.x),
        ]
        return View([scene, diagram], readouts, held=held)

    sliders = [Slider.input_angle(58), *in_equal_steps(length_sliders(example))]
    return Model("kennedy", "The six instant centres of a four-bar", build, sliders)


def slide_model(example: CycloidDwell) -> Model:
    """The instant centres that give the velocity of the cycloid dwell mechanism's yoke.

    The links are numbered 1 for the carrier, 2 for the planet and 4 for the yoke.

    Parameters
    ----------
    example : CycloidDwell
        The mechanism that the model opens with.

    Returns
    -------
    Model
        The live model "slide-poles", for `explore`.
    """

    def build(phi: Number, lobes: Number, offset_ratio: Number) -> View:
        drive = cycloid.from_sliders(lobes, offset_ratio, example.planet_radius)
        (centre, pin), speed = drive.pose(phi), drive.transfer(phi, 1)[1]
        reach, rail = cycloid.outer_radius(drive), cycloid.rail_height(drive)
        p20, p41 = polar(drive.ring_radius, phi), Vec(0.0, -speed)
        p42, foot, up = Vec(p20.x, pin.y), Vec(pin.x, rail), Vec(0.0, reach)
        lines = (p20, p42), (pin, p42), (p42, p41), (-up, up)
        velocity, on_slider = Vec(0.5 * speed, 0.0), foot * 0.7 + pin * 0.3
        items: Items = [
            cycloid.ring_gear(drive),
            cycloid.moving_parts(drive, phi, parts.bar(foot, Vec(pin.x, 0.85 * reach), "output")),
            [parts.line(*ends, "dashed", "path") for ends in lines],
            [vector(at, velocity, 0.02 * reach, "v") for at in (p41, on_slider)],
            [parts.point(at, f"P_{{{k}}}", "path") for k, at in ((20, p20), (42, p42), (41, p41))],
            Label(centre * 0.45, "1", "driver"),
            Label(centre - polar(0.6 * drive.planet_radius, phi + 1.0), "2", "coupler"),
            Label(foot * 0.9 + pin * 0.1, "4", "output"),
        ]
        scene = Scene(items, [Vec(-1.1 * reach, 1.05 * rail), Vec(1.1 * reach, reach)], aspect=0.8)
        return View(
            [scene], [Readout("height of P_{41}", p41.y), Readout("yoke velocity s′", speed)]
        )

    sliders = [Slider.input_angle(45, label="carrier angle"), *cycloid.sliders(example)[1:]]
    return Model("slide-poles", "Instant centres of the cycloid dwell mechanism", build, sliders)
