"""The three dyads that need a square root: RRR, RRP and RPR.

R is a revolute joint (a pin) and P a prismatic joint (a slide). A dyad with two P is a `Train`.
"""

from abc import ABC, abstractmethod

import numpy as np

from ...calculus import Number, Vec, value_of
from .geometry import Arms, Cancel, distance, is_axis, side_of, spoke
from .joints import Slide
from .order import AssurGroup
from .placement import ByVector
from .pose import Poses

# An arm of variable length, such as a cylinder, may shrink to this fraction of the other arm.
_SHORTEST_ARM = 1e-6


class Closure(ABC):
    """The loop closure of a dyad, for a pose of the links that are placed before it.

    The unknown is one vector, `inner`. It is a linear function of the square root of `square`,
    and the sign of that root selects one of the two assemblies.
    """

    square: Number
    # The typical size of the root, and the typical size of the inner vector.
    scale: Number
    reach: Number

    def __init__(self, group: AssurGroup, pose: Poses) -> None:
        self.group, self.pose, self.name = group, pose, group.inner[0].name

    def _end(self, which: int) -> tuple[int, Vec, Vec]:
        """One side's link, and its outer pin: in the link's coordinates, and where it is now."""
        outer, holder = self.group.outer[which], self.group.own(self.group.outer[which])
        link = self._inner_link(holder)
        return link, self.pose.seen_from(link, holder, outer.name), self.pose.point(outer.name)

    def _inner_link(self, holder: int) -> int:
        body = self.pose.description.graph.body(holder)
        return next(link for link in self.group.inner[0].links if link in body)

    def _tip(self, link: int) -> Vec:
        return self.pose.description.shapes[link][self.name]

    @property
    @abstractmethod
    def clearance(self) -> Number:
        """The distance that is left before a dead point. It is negative out of reach."""

    @property
    def opening(self) -> Number:
        """Like `clearance`, but without a unit: the squared sine of the transmission angle."""
        return self.square / (self.scale * self.scale)

    @property
    def vanishing(self) -> list[Vec]:
        """The vectors by which the formula for `inner` divides. In a kite, one can be zero."""
        return []

    @abstractmethod
    def inner(self, root: Number, cancel: Cancel = lambda vector: vector) -> Vec: ...

    @abstractmethod
    def given_side(self) -> Number:
        """The sign of the root. This closure's pose must be the given pose."""

    @abstractmethod
    def place(self, inner: Vec) -> None: ...


class RRR(Closure):
    """Two arms that turn about the pins p and q, and meet in a third pin."""

    def __init__(self, group: AssurGroup, pose: Poses) -> None:
        super().__init__(group, pose)
        self._ends = self._end(0), self._end(1)
        self.p, self.q = (now for _, _, now in self._ends)
        first, second = (distance(start, self._tip(link)) for link, start, _ in self._ends)
        self.arms = Arms(first, second, is_axis(self.p))
        self._factors = self.arms.factors(self.p, self.q)
        self.square = self._factors[0] * self._factors[1]
        self.scale = value_of(first) * value_of(second)

    @property
    def reach(self) -> Number:  # type: ignore[override]
        first, second = (spoke(start, self._tip(link)).norm() for link, start, _ in self._ends)
        return np.minimum(value_of(first), value_of(second))

    @property
    def _is_driven(self) -> bool:
        return len(self.group.links) > 2

    @property
    def clearance(self) -> Number:
        clearance, (first, second, _) = self.arms.clearance(self.p, self.q), self.arms
        if not self._is_driven:
            return clearance
        shorter = np.minimum(first, second)
        return np.minimum(clearance, shorter - _SHORTEST_ARM * (first + second - shorter))

    @property
    def opening(self) -> Number:
        opening, (first, second, _) = 4 * self.square / sum(self._factors) ** 2, self.arms
        if not self._is_driven:
            return opening
        # A live model's samples must not step over the input at which the arm vanishes.
        return np.minimum(opening, np.minimum(first, second) / (first + second) - 0.05)

    @property
    def vanishing(self) -> list[Vec]:
        return [self.q - self.p, self.p + self.q][: 1 + self.arms.spherical]

    def inner(self, root: Number, cancel: Cancel = lambda vector: vector) -> Vec:
        return self.arms.apex(self.p, self.q, root, cancel)

    def given_side(self) -> Number:
        return side_of(self.p, self.q, self._tip(self._ends[0][0]))

    def place(self, inner: Vec) -> None:
        self.pose.found[self.name] = inner
        for link, start, now in self._ends:
            self.pose.place(link, ByVector.by_points((start, self._tip(link)), (now, inner)))


class RRP(Closure):
    """An arm that turns about the pin p, and is pinned to a block that slides along a guide."""

    def __init__(self, group: AssurGroup, pose: Poses) -> None:
        super().__init__(group, pose)
        which = isinstance(group.outer[0], Slide)
        slide, shapes = group.outer[not which], pose.description.shapes
        assert isinstance(slide, Slide)
        self._link, self._start, self.p = self._end(which)
        self._block = block = group.own(slide)
        self._guide = guide = slide.other(block)
        self._on_block = pose.seen_from(block, self._inner_link(block), self.name)
        shift = shapes[guide][slide.name] - shapes[block][slide.name]
        self._along = slide.direction(pose, guide)
        self._height = self._along.wedge(
            pose.placements[guide].carried(self._on_block + shift) - self.p
        )
        arm = self._tip(self._link) - self._start
        self._length = arm.norm()
        self.square = arm.dot(arm) - self._height * self._height
        self.scale = self.reach = value_of(self._length)

    @property
    def clearance(self) -> Number:
        shortest = _SHORTEST_ARM * self.pose.description.size * (len(self.group.links) > 2)
        return self._length - np.maximum(np.absolute(self._height), shortest)

    def inner(self, root: Number, cancel: Cancel = lambda vector: vector) -> Vec:
        return self.p + self._along.left() * self._height + self._along * root

    def given_side(self) -> Number:
        return np.where(self._along.dot(self._on_block - self.p) < 0, -1.0, 1.0)

    def place(self, inner: Vec) -> None:
        pose = self.pose
        pose.found[self.name] = inner
        pose.place(
            self._link, ByVector.by_points((self._start, self._tip(self._link)), (self.p, inner))
        )
        pose.place(self._block, pose.placements[self._guide].through(self._on_block, inner))


class RPR(Closure):
    """Two links that turn about pins and slide on each other. `inner` is the slide's direction."""

    reach = 1.0

    def __init__(self, group: AssurGroup, pose: Poses) -> None:
        super().__init__(group, pose)
        self._ends = self._end(0), self._end(1)
        self._along = pose.description.directions[self.name]
        first, second = (start - self._tip(link) for link, start, _ in self._ends)
        self._offset = self._along.wedge(second - first)
        self._chord = self._ends[1][2] - self._ends[0][2]
        self.square = self._chord.dot(self._chord) - self._offset * self._offset
        self.scale = pose.description.size

    @property
    def clearance(self) -> Number:
        return self._chord.norm() - np.absolute(self._offset)

    @property
    def vanishing(self) -> list[Vec]:
        return [self._chord]

    def inner(self, root: Number, cancel: Cancel = lambda vector: vector) -> Vec:
        chord = cancel(self._chord)
        return (chord * root - chord.left() * self._offset) / chord.dot(chord)

    def given_side(self) -> Number:
        return np.where(self._along.dot(self._chord) < 0, -1.0, 1.0)

    def place(self, inner: Vec) -> None:
        for link, start, now in self._ends:
            self.pose.place(link, ByVector(start, now, self._along, inner))


def closure_of(group: AssurGroup, pose: Poses) -> Closure:
    if isinstance(group.inner[0], Slide):
        return RPR(group, pose)
    guided = any(isinstance(joint, Slide) for joint in group.outer)
    return (RRP if guided else RRR)(group, pose)
