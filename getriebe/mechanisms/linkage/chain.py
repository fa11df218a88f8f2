"""A linkage as a chain of formulas: the frame and its driver, then one group after another."""

from dataclasses import dataclass, replace
from typing import NamedTuple, Protocol

import numpy as np

from ...calculus import Number
from .description import Description
from .pose import TURN, Guide, Poses

MOST_TURNS = 64
# A period so long that nothing recurs.
NEVER = 1e100


class Span(NamedTuple):
    """The inputs from `low` to `high`. The motion repeats by `period`, if that is finite."""

    low: float = -np.inf
    high: float = np.inf
    period: float = np.inf

    @property
    def repeats(self) -> bool:
        return self.period < np.inf

    @property
    def limited(self) -> bool:
        return self.low > -np.inf or self.high < np.inf

    @property
    def recurrence(self) -> float:
        return min(self.period, NEVER)

    @classmethod
    def repeating(cls, period: float) -> "Span":
        if period > MOST_TURNS * TURN:
            raise ValueError(
                f"the motion must repeat within {MOST_TURNS} turns, or end; if there are gears, "
                "give them a ratio of smaller whole numbers"
            )
        return cls(period=period)


class Solution(Protocol):
    """The solution of one group."""

    def solve(self, pose: Poses) -> None:
        """Places the group's links."""


@dataclass(frozen=True)
class Chain:
    """The groups solved so far."""

    description: Description
    guide: Guide
    solutions: tuple[Solution, ...] = ()

    def then(self, solution: Solution) -> "Chain":
        return replace(self, solutions=(*self.solutions, solution))

    def pose(self, phi: Number) -> Poses:
        pose = Poses(self.description, phi, self.guide)
        for solution in self.solutions:
            solution.solve(pose)
        return pose


def undecided(description: Description, links: tuple[int, ...]) -> str:
    """What to say of a group that the given pose leaves two ways to go."""
    return (
        "the given pose must pick one assembly, but it is a dead point or change point of "
        f"{description.graph.named(*links)}: give a pose a little way off"
    )
