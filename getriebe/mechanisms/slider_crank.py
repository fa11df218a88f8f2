"""The slider-crank, built on the general `Linkage`."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..calculus import Array, Number, Reals, Vec, polar
from . import checks
from .base import Mechanism, warn
from .linkage import Linkage, State
from .linkage.instant import within_reach


@dataclass(frozen=True, eq=False)
class SliderCrank(Mechanism):
    """A slider-crank: the crank A0–A drives the slider B through the connecting rod A–B.

    A0 is the origin. B slides along the line y = `offset`, on the side of positive x. The input φ
    is the crank's angle from the x axis. The links are numbered frame 0, crank 1, rod 2, slider 3.
    As a line, the slider is "BS", where S is its joint with the frame.

    Parameters
    ----------
    crank, rod : float
        The lengths A0–A and A–B, in one unit of your choice.
    offset : float
        The height of the slider's line above A0. It may be negative.

    Examples
    --------
    >>> state = SliderCrank(crank=50, rod=200, offset=20).at(np.radians(60), speed=100)
    >>> print(f"the slider is at x = {state.position('B')[0]:.2f}")
    the slider is at x = 223.64
    """

    crank: Number
    rod: Number
    offset: Number = 0

    def __post_init__(self) -> None:
        self._store(
            crank=checks.one_length("crank", self.crank),
            rod=checks.one_length("rod", self.rod),
            offset=checks.single("offset", checks.number("offset", self.offset)),
        )
        shorter, longer = np.minimum(self.crank, self.rod), np.maximum(self.crank, self.rod)
        message = "crank and rod must be within a factor of 10⁹ of each other, not {} and {}"
        checks.require(shorter > 1e-9 * longer, message, self.crank, self.rod)
        reach = self.crank + self.rod
        checks.require(
            np.absolute(self.offset) < reach * (1 - 1e-9),
            "the rod cannot reach the slider's line: offset is {}, but its size must be less than "
            "crank + rod, which is {}",
            self.offset,
            reach,
        )

    def at(self, input: Reals, speed: Reals = 1, acceleration: Reals = 0) -> State:
        """The positions, velocities and accelerations for a given angle of the crank.

        Parameters
        ----------
        input : float or array
            The crank's angle φ from the x axis, in radians.
        speed : float or array
            The crank's angular velocity in rad/s, positive if counter-clockwise.
        acceleration : float or array
            The crank's angular acceleration in rad/s².

        Returns
        -------
        State
            Its points are "A0", "A" and "B". The three arguments broadcast to its shape.
        """
        return self._linkage.at(input, speed, acceleration)

    def transfer(self, phi: Reals, order: int = 2) -> Array:
        """The slider's position x and its derivatives with respect to the crank's angle φ.

        Parameters
        ----------
        phi : float or array
            The crank's angle from the x axis, in radians.
        order : int
            The highest derivative that is wanted, from 0 to 20.

        Returns
        -------
        ndarray, shape (order + 1, *shape of phi)
            The position, and its derivatives in units of length per radian, per radian², and so on.
        """
        linkage, angles = self._linkage, checks.real_array("phi", phi)
        checks.input_angles("phi", angles)
        from_given_pose = within_reach(linkage, angles, float(given_angle(self)))
        return linkage.positions(from_given_pose, order)["B"][..., 0]

    def linkage(self) -> Linkage:
        """The same mechanism as a general `Linkage`, whose slide is named "S".

        Returns
        -------
        Linkage
            Its input is measured from φ = 0. If the crank cannot reach that angle, a warning names
            the angle from which it is measured.
        """
        if angle := given_angle(self):
            warn(
                "φ = 0 is out of reach or a dead point, so the Linkage's input is measured from "
                f"φ = {np.degrees(angle):.1f}°; its method `at` takes φ itself"
            )
        return self._linkage

    @cached_property
    def _linkage(self) -> Linkage:
        a = polar(self.crank, given_angle(self))
        rise = self.offset - a.y
        b = Vec(a.x + np.sqrt(self.rod**2 - rise**2), self.offset)
        joints = {"A0": Vec(0.0, 0.0), "A": a, "B": b, "S": b}
        links = [("A0", "S"), ("A0", "A"), ("A", "B"), ("B", "S")]
        return Linkage(joints, links, slides={"S": (1, 0)})


def linkage_of(mechanism: SliderCrank) -> Linkage:
    """As `SliderCrank.linkage`, but without the warning, and on a tape too."""
    return mechanism._linkage


def given_angle(mechanism: SliderCrank) -> Number:
    """The crank's angle in the given pose: 0 if possible, or else where the rod is flattest."""
    flattest = np.arcsin(np.clip(mechanism.offset / mechanism.crank, -1.0, 1.0))
    reaches_zero = np.absolute(mechanism.offset) < mechanism.rod * (1 - 1e-5)
    return np.where(reaches_zero, 0.0, flattest) * 1.0
