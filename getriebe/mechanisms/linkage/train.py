"""A train: a group whose rotations follow from slides and gears alone, by linear equations.

The dyads PRP and RPP are trains, and so are a wedge and any train of gears.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple

import numpy as np

from ...calculus import Number, Vec
from .description import Description
from .joints import Rack, Slide
from .order import AssurGroup, guides_of
from .placement import ByAngle
from .pose import TURN, Poses

# A block runs off to infinity as its two guides become parallel. So the motion ends when the sine
# of the angle between them has fallen to this.
_PARALLEL = 1e-6
# A live model must keep the block in sight. It ends at this fraction of the given pose's sine.
_IN_SIGHT = 0.4


class Crossing(NamedTuple):
    """How far a train's two guides are from parallel, under the names that a `Closure` uses."""

    square: Number
    clearance: Number
    opening: Number


@dataclass(frozen=True)
class Train:
    """If a part of the train has no pin, `guides` are the two slides or racks that locate it."""

    group: AssurGroup
    guides: tuple[tuple[Slide | Rack, int], ...]
    given_sine: Number

    @classmethod
    def of(cls, group: AssurGroup, description: Description) -> "Train":
        def sine(pair: tuple[tuple[Slide | Rack, int], ...]) -> Number:
            first, second = (slide.direction(Poses.given(description)) for slide, _ in pair)
            return first.wedge(second)

        pairs = list(combinations(guides_of(group, description.graph), 2))
        if not pairs:
            return cls(group, (), 1.0)
        best = pairs[0] if len(pairs) == 1 else max(pairs, key=lambda pair: abs(float(sine(pair))))
        return cls(group, best, sine(best))

    def closure(self, before: Poses) -> Crossing:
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
            (u, error_u), (v, error_v) = (_off_line(trial, *guide) for guide in self.guides)
            shift = (u * error_v - v * error_u) / u.wedge(v)
        self._follow(pose, turns, shift)

    def _follow(self, pose: Poses, turns: dict[int, Number], shift: Vec) -> None:
        """Places each link on its pin. A link without a pin is shifted from its given position."""
        description = pose.description
        for link, pin in self.group.route:
            origin = description.shapes[link][pin or description.graph.links[link][0]]
            at = origin + shift if pin is None else pose.point(pin)
            pose.place(link, ByAngle(origin, at, turns[link]))

    def _turns(self, pose: Poses) -> dict[int, Number]:
        """Each link's rotation, by Gauss–Jordan elimination on the normal equations.

        Those need no pivoting, which a tape could not do, and they accept redundant gears.
        """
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


def _off_line(pose: Poses, slide: Slide | Rack, guide: int) -> tuple[Vec, Number]:
    """A guide's direction, and how far to its left the other link has the slide's point."""
    along = slide.direction(pose, guide)
    return along, along.wedge(slide.offset(pose, guide))


def periods_to_repeat(rotations: Iterable[Number], most: int) -> Number:
    """The fewest periods after which all gears are back, or infinity if `most` are too few.

    `rotations` are the angles through which the gears turn in one period.
    """
    turns = [rotation / TURN for rotation in rotations]
    periods: Number = np.inf
    for count in range(most, 0, -1):
        error = sum(np.absolute(count * x - np.rint(count * x)) for x in turns)
        periods = np.where(error < 1e-10 * count, float(count), periods)
    return periods
