"""A linkage's motion over an input that does not count from the given pose."""

from dataclasses import dataclass

import numpy as np

from ...calculus import Number
from ...mechanisms.linkage.geometry import Points
from ...mechanisms.linkage.motion import Motion


@dataclass(frozen=True)
class ShiftedMotion:
    """The same `Motion`, but the input has the value `given_angle` in the given pose."""

    motion: Motion
    given_angle: float

    @property
    def limits(self) -> tuple[Number, Number]:
        low, high = self.motion.limits
        return low + self.given_angle, high + self.given_angle

    @property
    def period(self) -> Number:
        return self.motion.period

    def _lead(self, phi: Number) -> Number:
        """A period to add to inputs before the given pose, because a `PoseTable` starts there."""
        return np.where((phi < self.given_angle) & (self.period < np.inf), self.period, 0.0)

    def points(self, phi: Number) -> Points:
        return self.motion.points(phi - self.given_angle + self._lead(phi))

    def turn(self, phi: Number, link: int) -> Number:
        lead = self._lead(phi)
        return self.motion.turn(phi - self.given_angle + lead, link) - self.motion.turn(lead, link)

    def travel(self, phi: Number, joint: str) -> Number:
        lead, travel = self._lead(phi), self.motion.travel
        return travel(phi - self.given_angle + lead, joint) - travel(lead, joint)
