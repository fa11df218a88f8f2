"""A linkage as a chain of formulas: the driver, then one group after another."""

from dataclasses import dataclass, replace
from typing import NamedTuple, Protocol

import numpy as np

from ...calculus import Number, Vec
from .description import Links, named
from .geometry import Points, bearing, carried, turned

TURN = 2 * np.pi
MAX_PERIOD = 64 * TURN

# For each link of a group, two of its joints that are apart and so fix where it is.
Bases = dict[int, tuple[str, str]]


class Span(NamedTuple):
    """The driver's angles: from `low` to `high`, or without end and repeating by `period`."""

    period: float = TURN
    low: float = -np.inf
    high: float = np.inf

    @property
    def limited(self) -> bool:
        return self.high < np.inf

    @property
    def window(self) -> tuple[float, float]:
        """Angles on both sides of zero that show the whole motion."""
        return (self.low, self.high) if self.limited else (-self.period, self.period)

    @classmethod
    def between(cls, low: float, high: float) -> "Span":
        """A limited span. Its period is so long that nothing repeats within it."""
        return cls(4 * (high - low), low, high)

    @classmethod
    def repeating(cls, period: float) -> "Span":
        if period > MAX_PERIOD:
            raise ValueError(f"the motion must repeat within {MAX_PERIOD / TURN:.0f} turns")
        return cls(period)


class Solution(Protocol):
    """The solution of one group."""

    @property
    def bases(self) -> Bases: ...

    def solve(self, phi: Number, known: Points) -> Points:
        """The group's inner joints."""


@dataclass(frozen=True)
class Chain:
    """The given pose, and the groups solved so far."""

    given: Points
    links: Links
    solutions: tuple[Solution, ...] = ()

    def then(self, solution: Solution) -> "Chain":
        return replace(self, solutions=(*self.solutions, solution))

    @property
    def bases(self) -> Bases:
        return {link: base for solution in self.solutions for link, base in solution.bases.items()}

    def pivot(self, link: int) -> str | None:
        """The joint between a link and the frame."""
        return next((name for name in self.links[link] if name in self.links[0]), None)

    def driven(self, phi: Number) -> Points:
        """The points of frame and driver."""
        pivot = next(self.given[name] for name in self.links[1] if name in self.links[0])
        moving = {name: turned(pivot, self.given[name], phi) for name in self.links[1]}
        return moving | {name: self.given[name] for name in self.links[0]}

    def pose(self, phi: Number) -> Points:
        """The points of all links solved so far."""
        points = self.driven(phi)
        for solution in self.solutions:
            points |= solution.solve(phi, points)
            for link, base in solution.bases.items():
                for name in self.links[link]:
                    if name not in points:
                        points[name] = self.carry(name, base, points)
        return points

    def carry(self, name: str, base: tuple[str, str], points: Points) -> Vec:
        """A point of the link whose base joints are among the points."""
        (p, q), given = base, self.given
        return carried(given[name], (given[p], given[q]), (points[p], points[q]))

    def bearing(self, link: int, points: Points) -> Number:
        """The turn, within ±π, of a solved link on the frame: its base starts at its pivot."""
        pivot, tip = self.bases[link]
        return bearing(self.given[pivot], self.given[tip], points[tip])

    def undecided(self, links: tuple[int, ...]) -> str:
        """What to say of a group that the given pose leaves two ways to go."""
        return (
            "the given pose must pick one assembly, but it is a dead point or change point of "
            f"{' and '.join(named(self.links, k) for k in links)}: give a pose a little way off"
        )


def nearest_turn(angle: Number, guide: Number) -> Number:
    """The angle, plus the whole turns that bring it nearest to the guide."""
    return angle + TURN * np.rint((guide - angle) / TURN)
