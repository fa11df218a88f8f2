"""The joint forces of a four-bar in closed form.

`Linkage.forces` solves a linear system, which a tape cannot record. The live models therefore use
these formulas, and a test compares the two.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...calculus import Number, Vec, mean
from ...mechanisms.four_bar import FourBar, start_angle
from ...mechanisms.linkage.loading import Mass
from ...views.four_bar import link_states

ZERO = Vec(0.0, 0.0)
# One revolution per minute, in rad/s.
RPM = np.pi / 30
# Pairs of a link's number and a mass on it, whose centre is given at the `start_angle`.
Masses = Sequence[tuple[int, Mass]]


def masses_of(
    linkage: FourBar, crank: Number, coupler: Number, rocker: Number, phi: Number | None = None
) -> dict[int, tuple[Number, Vec, Number]]:
    """The mass properties of a four-bar with uniform links, in the form `Linkage.forces` takes.

    The crank and the rocker are slender rods, and the coupler is the triangular plate ABK.

    Parameters
    ----------
    linkage : FourBar
        The four-bar, with its lengths in metres.
    crank, coupler, rocker : float
        The masses of the links, in kg.
    phi : float, optional
        The input angle, in radians, of the pose in which the centres of mass are given. Pass the
        same value as to `FourBar.linkage`. The two also have the same default.

    Returns
    -------
    dict
        For each of the links 1, 2 and 3: its mass, its centre of mass (x, y), and its moment of
        inertia about that centre in kg m².

    Examples
    --------
    >>> mass, (x, y), inertia = masses_of(FourBar(1, 3, 3, 4), 6, 1, 1)[1]
    >>> print(mass, x, y, inertia)
    6 0.5 0.0 0.5
    """
    a0, a, b, b0, k = linkage.pose(start_angle(linkage) if phi is None else phi)
    squared_sides = sum(side.dot(side) for side in (b - a, k - b, a - k))
    return {
        1: (crank, mean([a0, a]), crank * linkage.crank**2 / 12),
        2: (coupler, mean([a, b, k]), coupler * squared_sides / 36),
        3: (rocker, mean([b0, b]), rocker * linkage.rocker**2 / 12),
    }


class Statics(NamedTuple):
    """The drive torque and the forces in a four-bar.

    `at_a` and `at_b` act on the coupler, `at_a0` on the crank and `at_b0` on the rocker. For each
    mass, `centres` has its present position, and `mass_forces` its weight plus its inertia force.
    """

    drive: Number
    at_a0: Vec
    at_a: Vec
    at_b: Vec
    at_b0: Vec
    centres: list[Vec]
    mass_forces: list[Vec]


def statics(
    linkage: FourBar,
    phi: Number,
    speed: Number = 0.0,
    masses: Masses = (),
    load: Vec = ZERO,
    torque: Number = 0.0,
    gravity: Vec = ZERO,
) -> Statics:
    """The forces at a constant `speed` (rad/s), with a `load` at K and a rocker `torque`."""
    a0, a, b, b0, k = linkage.pose(phi)
    states, starts = link_states(linkage, phi), link_states(linkage, start_angle(linkage))
    # The loads on crank, coupler and rocker: a force (x, y), and its moment about A0, A or B0.
    wrenches = [Vec(0.0, 0.0, 0.0), Vec(*load, (k - a).wedge(load)), Vec(0.0, 0.0, torque)]
    centres, mass_forces = [], []
    for link, mass in masses:
        state, start = states[link - 1], starts[link - 1]
        centres.append(state.at + (mass.centre - start.at).turned(state.turn - start.turn))
        wrench = mass.wrench(state, centres[-1], speed, gravity)
        wrenches[link - 1] += wrench
        mass_forces.append(Vec(wrench.x, wrench.y))
    (f1, m1), (f2, m2), (f3, m3) = ((Vec(x, y), moment) for x, y, moment in wrenches)
    # Equation (3) of the chapter. Its divisor is zero at a dead point or a change point, where no
    # finite force can hold the loads.
    coupler, rocker = b - a, b - b0
    divisor = coupler.wedge(rocker)
    singular = np.absolute(divisor) < 1e-6 * linkage.coupler * linkage.rocker
    at_b = -(coupler * m3 + rocker * m2) / np.where(singular, np.nan, divisor)
    at_a = -at_b - f2
    drive = (a - a0).wedge(at_a) - m1
    return Statics(drive, at_a - f1, at_a, at_b, at_b - f3, centres, mass_forces)
