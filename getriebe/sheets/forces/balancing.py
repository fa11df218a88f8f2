"""Counterweights on the crank and the rocker of a four-bar."""

import numpy as np

from ...calculus import Number, Vec, box, sweep
from ...drawing import parts
from ...drawing.model import Model, Readout, Slider, View
from ...drawing.scene import Axis, Curve, Items, Scene
from ...drawing.table import Table
from ...drawing.text import fixed
from ...mechanisms.four_bar import FourBar
from ...mechanisms.linkage.loading import Mass
from ...views.four_bar import joints, links
from ...views.instant import only, vector
from ...views.transfer import Graph, over_input
from .four_bar import speed_slider
from .statics import NOTHING, RPM, Masses, Statics, masses_of, statics

Kilograms = tuple[float, float, float]
# From a pivot to its counterweight, in metres.
_ARM = 0.06


def with_counterweights(
    linkage: FourBar, kilograms: Kilograms, shares: tuple[Number, Number], arm: Number = _ARM
) -> Masses:
    """The links' masses, and then two point masses: these shares of those that balance it fully."""
    masses = {k: Mass(*x) for k, x in masses_of(linkage, *kilograms).items()}
    a0, a, b, b0, _ = linkage.pose(0.0)
    coupler, to_centre = b - a, masses[2].centre - a
    along, aside = (
        x / coupler.dot(coupler) for x in (coupler.dot(to_centre), coupler.wedge(to_centre))
    )
    weights = []
    # The coupler counts as a complex share z of its mass at B, and 1 − z at A.
    for link, pivot, spoke, z, share in (
        (1, a0, a - a0, Vec(1 - along, -aside), shares[0]),
        (3, b0, b - b0, Vec(along, aside), shares[1]),
    ):
        moment = (masses[link].centre - pivot) * masses[link].mass
        moment += spoke.times(z) * masses[2].mass
        weights.append((link, Mass(share * moment.norm() / arm, pivot - moment.unit() * arm, 0.0)))
    return [*masses.items(), *weights]


def _shaking(forces: Statics) -> Vec:
    return sum(forces.of_masses, NOTHING)


def balancing_model(example: FourBar, kilograms: Kilograms, rpm: float) -> Model:
    bare = with_counterweights(example, kilograms, (0, 0))
    unbalanced = np.max(_shaking(statics(example, sweep(0, 2 * np.pi), rpm * RPM, bare)).norm())

    def build(phi: Number, on_crank: Number, on_rocker: Number, arm: Number, speed: Number) -> View:
        masses = with_counterweights(
            example, kilograms, (on_crank / 100, on_rocker / 100), arm / 1000
        )
        angles, size = sweep(0, 2 * np.pi), example.frame
        now, always = (statics(example, at, speed * RPM, masses) for at in (phi, angles))
        pose, shaking = example.pose(phi), _shaking(always)
        scale = 0.85 * size / np.maximum(np.max(shaking.norm()), unbalanced)
        origin = Vec(-0.6, 1.5) * size
        items: list[Items] = [links(pose)]
        for (link, mass), centre, pivot in zip(
            masses[3:], now.centres[3:], (pose.A0, pose.B0), strict=True
        ):
            bar = parts.bar(pivot, centre, "driver" if link == 1 else "output")
            disc = parts.circle(centre, 0.1 * size * np.sqrt(mass.mass)).points
            items += only(
                mass.mass > 0, [bar, Curve(disc, bar.role, "thin", fill=0.5, opaque=True)]
            )
        items += [
            joints(pose),
            Curve(origin + shaking * scale, "path", "thin"),
            [parts.point(origin), vector(origin, _shaking(now) * scale, 0.03 * size, "F_R")],
        ]
        corner = Vec(0.7, 0.6) * size
        scene = Scene(
            items,
            box([*example.pose(angles), origin - corner, origin + corner, Vec(1.2, -0.7) * size]),
            aspect=1.1,
        )
        force = [Graph(shaking.norm(), _shaking(now).norm(), "path")]
        torque = [Graph(always.drive, now.drive, "driver")]
        diagrams = [
            over_input(angles, phi, Axis("shaking F_R", "N", low=0, least_span=10), force),
            over_input(
                angles, phi, Axis("drive M", "N m", least_span=0.1), torque, parts.rule(y=0)
            ),
        ]
        readouts = [
            Readout("weight on the crank", masses[3][1].mass, "kg", 2),
            Readout("on the rocker", masses[4][1].mass, "kg", 2),
            Readout("largest F_R", np.max(shaking.norm()), "N", 1),
        ]
        return View([scene, *diagrams], readouts)

    sliders = [
        Slider.input_angle(40),
        Slider("on_crank", "", "weight on the crank", 100, 0, 150, 5, "%"),
        Slider("on_rocker", "", "on the rocker", 30, 0, 150, 5, "%"),
        Slider("arm", "", "their arms", 1000 * _ARM, 30, 80, 1, "mm"),
        speed_slider(rpm),
    ]
    return Model("balancing", "Counterweights and the shaking force", build, sliders)


def balancing_table(example: FourBar, kilograms: Kilograms, rpm: float) -> Table:
    def row(name: str, shares: tuple[float, float]) -> list[str]:
        masses = with_counterweights(example, kilograms, shares)
        forces = statics(example, sweep(0, 2 * np.pi, 1441), rpm * RPM, masses)
        peaks = (np.max(x.norm()) for x in (_shaking(forces), forces.at_a0, forces.at_b0))
        total = sum(mass.mass for _, mass in masses)
        torque = np.max(np.abs(forces.drive))
        return [name, fixed(total, 2), *(fixed(x, 1) for x in peaks), fixed(torque, 2)]

    header = ["counterweights", "mass (kg)", "F_R (N)", "at A_0 (N)", "at B_0 (N)", "M (N m)"]
    cases = {"none": (0, 0), "on the crank": (1, 0), "on the rocker": (0, 1), "on both": (1, 1)}
    return Table(header, (row(*case) for case in cases.items()))
