"""Counterweights on the crank and the rocker of a four-bar."""

import numpy as np

from ...calculus import Number, Vec, box, sweep
from ...drawing import parts
from ...drawing.model import Model, Readout, Slider, View
from ...drawing.scene import Axis, Curve, Items, Scene
from ...drawing.style import Role
from ...drawing.table import Table
from ...drawing.text import fixed
from ...mechanisms.four_bar import FourBar
from ...mechanisms.linkage.loading import Mass
from ...views.four_bar import joints, links
from ...views.instant import only, vector
from ...views.transfer import Graph, over_input
from .four_bar import speed_slider, torque_diagram
from .statics import RPM, ZERO, Masses, Statics, masses_of, start_angle, statics

Kilograms = tuple[float, float, float]
# The distance from a pivot to its counterweight, in metres.
_ARM = 0.06


def with_counterweights(
    linkage: FourBar, kilograms: Kilograms, fractions: tuple[Number, Number], arm: Number = _ARM
) -> Masses:
    """The masses of the three links, followed by a point mass on the crank and one on the rocker.

    With both `fractions` at 1, these counterweights cancel the shaking force completely.
    """
    masses = {link: Mass(*entry) for link, entry in masses_of(linkage, *kilograms).items()}
    a0, a, b, b0, _ = linkage.pose(start_angle(linkage))
    # With points as complex numbers, the coupler's centre of mass is A + z (B − A). Its mass
    # then counts with the factor 1 − z at A, and with the factor z at B.
    coupler, to_centre = b - a, masses[2].centre - a
    z = Vec(coupler.dot(to_centre), coupler.wedge(to_centre)) / coupler.dot(coupler)
    sides = (1, a0, a, Vec(1.0, 0.0) - z), (3, b0, b, z)
    weights = []
    for (link, pivot, pin, factor), fraction in zip(sides, fractions, strict=True):
        unbalance = (masses[link].centre - pivot) * masses[link].mass
        unbalance += (pin - pivot).times(factor) * masses[2].mass
        weight = Mass(fraction * unbalance.norm() / arm, pivot - unbalance.unit() * arm, 0.0)
        weights.append((link, weight))
    return [*masses.items(), *weights]


def _shaking(forces: Statics) -> Vec:
    """The shaking force, provided that the forces were computed without gravity."""
    return sum(forces.mass_forces, ZERO)


def balancing_model(example: FourBar, kilograms: Kilograms, rpm: float) -> Model:
    """A four-bar with adjustable counterweights, its shaking force and its drive torque.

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
        The live model "balancing", for `explore`.
    """
    bare = with_counterweights(example, kilograms, (0, 0))
    unbalanced = np.max(_shaking(statics(example, sweep(0, 2 * np.pi), rpm * RPM, bare)).norm())

    def build(phi: Number, on_crank: Number, on_rocker: Number, arm: Number, speed: Number) -> View:
        fractions = on_crank / 100, on_rocker / 100
        masses = with_counterweights(example, kilograms, fractions, arm / 1000)
        angles, size = sweep(0, 2 * np.pi), example.frame
        now, always = (statics(example, at, speed * RPM, masses) for at in (phi, angles))
        pose, shaking = example.pose(phi), _shaking(always)
        scale = 0.85 * size / np.maximum(np.max(shaking.norm()), unbalanced)
        origin = Vec(-0.6, 1.5) * size
        items: list[Items] = [links(pose)]
        weights = [mass.mass for _, mass in masses[3:]]
        carriers: list[tuple[Vec, Role]] = [(pose.A0, "driver"), (pose.B0, "output")]
        for weight, centre, (pivot, role) in zip(weights, now.centres[3:], carriers, strict=True):
            rim = parts.circle(centre, 0.1 * size * np.sqrt(weight)).points
            disc = Curve(rim, role, "thin", fill=0.5, opaque=True)
            items += only(weight > 0, [parts.bar(pivot, centre, role), disc])
        items += [
            joints(pose),
            Curve(origin + shaking * scale, "path", "thin"),
            [parts.point(origin), vector(origin, _shaking(now) * scale, 0.03 * size, "F_R")],
        ]
        corner, below_rocker = Vec(0.7, 0.6) * size, Vec(1.2, -0.7) * size
        bounds = box([*example.pose(angles), origin - corner, origin + corner, below_rocker])
        force = [Graph(shaking.norm(), _shaking(now).norm(), "path")]
        diagrams = [
            over_input(angles, phi, Axis("shaking force F_R", "N", low=0, least_span=10), force),
            torque_diagram(angles, phi, always, now),
        ]
        readouts = [
            Readout("mass on crank", weights[0], "kg", 2),
            Readout("mass on rocker", weights[1], "kg", 2),
            Readout("largest F_R", np.max(shaking.norm()), "N", 1),
        ]
        return View([Scene(items, bounds, aspect=1.1), *diagrams], readouts)

    sliders = [
        Slider.input_angle(40),
        Slider("on_crank", "", "on the crank", 100, 0, 150, 5, "%"),
        Slider("on_rocker", "", "on the rocker", 30, 0, 150, 5, "%"),
        Slider("arm", "ρ", "distance", 1000 * _ARM, 30, 80, 1, "mm"),
        speed_slider(rpm),
    ]
    return Model("balancing", "Counterweights and the shaking force", build, sliders)


def balancing_table(example: FourBar, kilograms: Kilograms, rpm: float) -> Table:
    """The moving mass and the peak forces of a four-bar with and without counterweights.

    The counterweights are point masses 60 mm from their pivots. There is no load and no gravity.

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
    Table
        One row for each choice of counterweights: the total moving mass, and the peaks of the
        shaking force, of both bearing forces and of the drive torque.
    """

    def row(name: str, fractions: tuple[float, float]) -> list[str]:
        masses = with_counterweights(example, kilograms, fractions)
        forces = statics(example, sweep(0, 2 * np.pi, 1441), rpm * RPM, masses)
        peaks = (np.max(x.norm()) for x in (_shaking(forces), forces.at_a0, forces.at_b0))
        total = sum(mass.mass for _, mass in masses)
        torque = np.max(np.abs(forces.drive))
        return [name, fixed(total, 2), *(fixed(x, 1) for x in peaks), fixed(torque, 2)]

    header = ["counterweights", "mass (kg)", "F_R (N)", "at A_0 (N)", "at B_0 (N)", "M (N m)"]
    cases = {"none": (0, 0), "on the crank": (1, 0), "on the rocker": (0, 1), "on both": (1, 1)}
    return Table(header, (row(*case) for case in cases.items()))
