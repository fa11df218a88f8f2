"""A linkage as a chain of formulas: the frame and its driver, then one group after another."""

from dataclasses import dataclass, replace
from typing import NamedTuple, Protocol

import numpy as np

from ...calculus import Number, Truth
from .description import Description
from .pose import TURN, AngleGuide, Poses

# A motion that takes more turns than this to repeat counts as never repeating.
MOST_TURNS = 64
# This stands in for an infinite period in formulas, where infinity would give NaN.
NEVER = 1e100


class Span(NamedTuple):
    """The inputs from `low` to `high`. If `period` is finite, the motion repeats after it.

    A motion that has a limit does not repeat. The three may be numbers of a tape.
    """

    low: Number = -np.inf
    high: Number = np.inf
    period: Number = np.inf

    @property
    def repeats(self) -> Truth:
        return self.period < np.inf

    @property
    def limited(self) -> Truth:
        return (self.low > -np.inf) | (self.high < np.inf)

    @property
    def recurrence(self) -> Number:
        """The period, with `NEVER` in place of infinity."""
        return np.minimum(self.period, NEVER)

    def within(self, low: Number, high: Number) -> "Span":
        """The part of the span that lies between these limits, which may be infinite."""
        span = Span(np.maximum(self.low, low), np.minimum(self.high, high))
        return span._replace(period=np.where(span.limited, np.inf, self.period) * 1.0)

    def lengthened(self, factor: Number, most_turns: int) -> "Span":
        """The span with a multiple of its period. Beyond `most_turns` it no longer repeats."""
        period = self.period * factor
        short = period < (most_turns + 0.5) * TURN
        return self._replace(period=np.where(short, period, np.inf) * 1.0)


class Solution(Protocol):
    """The solution of one group."""

    def solve(self, pose: Poses) -> None:
        """Places the group's links."""


@dataclass(frozen=True)
class Chain:
    """The groups that have been solved so far, in their order."""

    description: Description
    guide: AngleGuide
    solutions: tuple[Solution, ...] = ()

    def then(self, solution: Solution) -> "Chain":
        return replace(self, solutions=(*self.solutions, solution))

    def pose(self, phi: Number) -> Poses:
        pose = Poses(self.description, phi, self.guide)
        for solution in self.solutions:
            solution.solve(pose)
        return pose


def require_few_turns(period: Number) -> None:
    if period > MOST_TURNS * TURN:
        raise ValueError(
            f"the motion must repeat within {MOST_TURNS} turns, or end; if there are gears, "
            "give them a ratio of smaller whole numbers"
        )


def ambiguous_assembly(description: Description, links: tuple[int, ...]) -> str:
    """The message for a group whose two assemblies coincide in the given pose."""
    return (
        "the given pose must pick one assembly, but it is a dead point or change point of "
        f"{description.graph.named(*links)}: give a pose a little way off"
    )
