"""A group whose turns follow from slides and gears alone, so that all of it is linear.

The dyads PRP and RPP are trains, and so are a wedge and any train of gears.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple

import numpy as np

from ...calculus import Number, Vec
from .description import Description
from .joints import Slide
from .order import Group, guides_of
from .placement import Turned
from .pose import TURN, Poses

# A block runs off to infinity as its two guides become parallel. The motion ends at this sine,
# and in a live model, which has to show the block, at that share of the given pose's sine.
_PARALLEL, _IN_SIGHT = 1e-6, 0.4


class Crossing(NamedTuple):
    """How far a train's two guides are from parallel, under the names that a `Closure` uses."""

    square: Number
    clearance: Number
    opening: Number


@dataclass(frozen=True)
class Train:
    """`guides` are the two slides that hold what hangs on no pin, each with its placed link."""

    group: Group
    guides: tuple[tuple[Slide, int], ...]
    given_sine: Number

    @classmethod
    def of(cls, group: Group, description: Description) -> "Train":
        def sine(pair: tuple[tuple[Slide, int], ...]) -> Number:
            first, second = (description.directions[slide.name] for slide, _ in pair)
            return first.wedge(second)

        pairs = list(combinations(guides_of(group, description.graph), 2))
        if not pairs:
            return cls(group, (), 1.0)
        best = pairs[0] if len(pairs) == 1 else max(pairs, key=lambda pair: abs(float(sine(pair))))
        return cls(group, best, sine(best))

    def gap(self, before: Poses) -> Crossing:
        sine = self.given_sine
        if self.guides:
            turns, trial = self._turns(before), before.copy()
            self._follow(trial, turns, Vec(0.0, 0.0))
            first, second = (slide.direction(trial, link) for slide, link in self.guides)
            sine = first.wedge(second)
        own = sine * np.sign(self.given_sine)
        clearance = (own - _PARALLEL) * before.description.size
        return Crossing(own, clearance, own - _IN_SIGHT * np.absolute(self.given_sine))

    def solve(self, pose: Poses) -> None:
        turns, shift = self._turns(pose), Vec(0.0, 0.0)
        if self.guides:
            trial = pose.copy()
            self._follow(trial, turns, shift)
            (u, miss_u), (v, miss_v) = (_off_line(trial, *guide) for guide in self.guides)
            shift = (u * miss_v - v * miss_u) / u.wedge(v)
        self._follow(pose, turns, shift)

    def _follow(self, pose: Poses, turns: dict[int, Number], shift: Vec) -> None:
        """Hangs each link on its pin; the one that has none is shifted from its given place."""
        description = pose.description
        for link, pin in self.group.route:
            origin = description.shapes[link][pin or description.graph.links[link][0]]
            at = origin + shift if pin is None else pose.point(pin)
            pose.place(link, Turned(origin, at, turns[link]))

    def _turns(self, pose: Poses) -> dict[int, Number]:
        """By the normal equations: they need no pivoting, and take redundant gears."""
        graph, links = pose.description.graph, self.group.links
        scope = pose.placements.keys() | set(links)
        equations: list[list[Number]] = []
        for joint in (*graph.joints, graph.drive):
            concerned = set(joint.involves) <= scope and set(joint.involves) & set(links)
            if coupling := concerned and joint.coupling(pose):
                factors, total = coupling
                known = sum(x * pose.turn(k) for k, x in factors.items() if k not in links)
                equations.append([*(factors.get(k, 0.0) for k in links), total - known])
        count = len(links)
        rows = [
            [sum(row[i] * row[j] for row in equations) for j in range(count + 1)]
            for i in range(count)
        ]
        for i in range(count):
            pivot = rows[i] = [np.divide(x, rows[i][i]) for x in rows[i]]
            for row in rows[:i] + rows[i + 1 :]:
                row[:] = [x - row[i] * y for x, y in zip(row, pivot, strict=True)]
        return {link: row[-1] for link, row in zip(links, rows, strict=True)}


def _off_line(pose: Poses, slide: Slide, guide: int) -> tuple[Vec, Number]:
    """A guide's direction, and how far to its left the other link has the slide's point."""
    along = slide.direction(pose, guide)
    return along, along.wedge(pose.on(slide.other(guide), slide.name) - pose.on(guide, slide.name))


def laps_to_repeat(gains: Iterable[Number], most: int) -> Number:
    """The fewest laps, each with these gains of angle, that make whole turns; else infinity."""
    turns = [gain / TURN for gain in gains]
    laps: Number = np.inf
    for count in range(most, 0, -1):
        miss = sum(np.absolute(count * x - np.rint(count * x)) for x in turns)
        laps = np.where(miss < 1e-10 * count, float(count), laps)
    return laps
