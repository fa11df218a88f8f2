"""A four-bar's joint forces in closed form, which a live model can follow."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...calculus import Number, Vec, mean
from ...mechanisms.four_bar import FourBar
from ...mechanisms.linkage.loading import Mass
from ...views.four_bar import link_states

NOTHING = Vec(0.0, 0.0)
RPM = np.pi / 30
# A link's number, and a mass on it whose centre is given for φ = 0.
Masses = Sequence[tuple[int, Mass]]


def masses_of(
    linkage: FourBar, crank: Number, coupler: Number, rocker: Number
) -> dict[int, tuple[Number, Vec, Number]]:
    """For `Linkage.forces`: crank and rocker as even bars, and the coupler as an even triangle."""
    a0, a, b, b0, k = linkage.pose(0.0)
    sides = sum(side.dot(side) for side in (b - a, k - b, a - k))
    return {
        1: (crank, mean([a0, a]), crank * linkage.crank**2 / 12),
        2: (coupler, mean([a, b, k]), coupler * sides / 36),
        3: (rocker, mean([b0, b]), rocker * linkage.rocker**2 / 12),
    }


class Statics(NamedTuple):
    """The forces at A and B act on the coupler, and those at the pivots on crank and rocker."""

    drive: Number
    at_a0: Vec
    at_a: Vec
    at_b: Vec
    at_b0: Vec
    centres: list[Vec]
    of_masses: list[Vec]


def statics(
    linkage: FourBar,
    phi: Number,
    speed: Number = 0.0,
    masses: Masses = (),
    load: Vec = NOTHING,
    torque: Number = 0.0,
    gravity: Vec = NOTHING,
) -> Statics:
    """`load` acts at K, and `torque` on the rocker."""
    (a0, a, b, b0, k), now = linkage.pose(phi), link_states(linkage, phi)
    wrenches = [Vec(0.0, 0.0, 0.0), Vec(*load, (k - a).wedge(load)), Vec(0.0, 0.0, torque)]
    centres, of_masses = [], []
    for link, mass in masses:
        state, start = now[link - 1], link_states(linkage, 0.0)[link - 1]
        centres.append(state.at + (mass.centre - start.at).turned(state.turn - start.turn))
        wrench = mass.wrench(state, centres[-1], speed, gravity)
        wrenches[link - 1] += wrench
        of_masses.append(Vec(wrench.x, wrench.y))
    (f1, m1), (f2, m2), (f3, m3) = ((Vec(x, y), moment) for x, y, moment in wrenches)
    coupler, rocker = b - a, b - b0
    # In a dead point or a change point no force will do.
    lever = coupler.wedge(rocker)
    lever = np.where(np.absolute(lever) < 1e-6 * linkage.coupler * linkage.rocker, np.nan, lever)
    at_b = (coupler * m3 + rocker * m2) / -lever
    at_a = -at_b - f2
    drive = (a - a0).wedge(at_a) - m1
    return Statics(drive, at_a - f1, at_a, at_b, at_b - f3, centres, of_masses)
