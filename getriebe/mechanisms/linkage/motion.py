"""What is known of a linkage's motion, whichever way it has been found."""

from abc import ABC, abstractmethod
from typing import Protocol

import numpy as np

from ...calculus import Number, Truth
from .chain import Chain
from .description import Description
from .geometry import Points
from .pose import TURN, Angle, Poses

# A dead point that the user has computed may lie this far beyond ours.
SLACK = 1e-11


class Motion(Protocol):
    """`phi` is the user's input, and may be any kind of number."""

    @property
    def limits(self) -> tuple[Number, Number]:
        """±inf where the input has none."""

    @property
    def period(self) -> Number:
        """inf if the motion does not repeat."""

    def points(self, phi: Number) -> Points: ...

    def turn(self, phi: Number, link: int) -> Number: ...

    def travel(self, phi: Number, joint: str) -> Number: ...


def finite(limits: tuple[Number, Number], description: Description) -> tuple[Number, Number]:
    """The limits, with as much as a picture needs in place of an infinite one."""
    far = description.size if description.graph.drive.is_stroke else 2 * TURN
    low, high = limits
    return np.where(low > -np.inf, low, -far), np.where(high < np.inf, high, far)


def at_dead_point(phi: Number, limits: tuple[Number, Number], description: Description) -> Truth:
    slack = SLACK * description.unit
    low, high = ((end - slack <= phi) & (phi <= end + slack) for end in limits)
    return low | high


class Chained(ABC):
    """A motion that a chain of formulas gives. Subclasses find the chain, and how far it holds."""

    def __init__(self, description: Description) -> None:
        self.description, self.chain = description, Chain(description, self._guide)

    @abstractmethod
    def _guide(self, angle: Angle, phi: Number) -> Number: ...

    @abstractmethod
    def _beyond(self, phi: Number) -> Number:
        """NaN out of reach, and else zero. Here and below `phi` is in the solver's unit."""

    def _pose(self, phi: Number) -> Poses:
        return self.chain.pose(phi + self._beyond(phi))

    def points(self, phi: Number) -> Points:
        return self._pose(phi / self.description.unit).points()

    def turn(self, phi: Number, link: int) -> Number:
        # A link that never turns would not notice that the input is out of reach.
        phi = phi / self.description.unit
        return self._pose(phi).turn(link) + self._beyond(phi)

    def travel(self, phi: Number, joint: str) -> Number:
        phi = phi / self.description.unit
        return self._pose(phi).travel(joint) + self._beyond(phi)
