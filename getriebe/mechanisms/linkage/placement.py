"""The placement of a rigid link: the displacement that takes it from the given pose to this one."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np

from ...calculus import Number, Vec
from ..grashof import half_angle_products
from .geometry import across, height, is_axis, quarter_turned, spoke


@dataclass(frozen=True)
class Placement(ABC):
    """A displacement that takes the link's point `origin` to the position `at`."""

    origin: Vec
    at: Vec

    @abstractmethod
    def _beside(self, foot: Vec, offset: Vec) -> Vec:
        """The point `foot`, plus the vector `offset` after it has been rotated with the link."""

    @property
    @abstractmethod
    def heading(self) -> tuple[Vec, Vec]:
        """One radius vector from the origin: in the given pose, and in this one."""

    def carried(self, point: Vec) -> Vec:
        if point is self.origin:
            return self.at
        return self._beside(self.at * height(self.origin, point), spoke(self.origin, point))

    def rotated(self, direction: Vec) -> Vec:
        return self.carried(direction) if is_axis(direction) else self._beside(Vec(0, 0), direction)

    @property
    def wrapped_angle(self) -> Number:
        """The link's rotation, within ±π. On the sphere, the origin must not have moved."""
        before, after = self.heading
        return np.arctan2(quarter_turned(self.origin, before).dot(after), before.dot(after))

    def through(self, origin: Vec, at: Vec) -> Self:
        """A planar placement with the same rotation, which takes `origin` to `at`."""
        return replace(self, origin=origin, at=at)

    def after(self, inner: "Placement") -> "Placement":
        """The placement of another link, whose placement relative to this link is `inner`."""
        at = self.carried(inner.at)
        if isinstance(self, ByAngle) and isinstance(inner, ByAngle):
            if self.at_rest:
                return inner
            if not is_axis(at):
                return ByAngle(inner.origin, at, self.turn + inner.turn)
        before, after = inner.heading
        return ByVector(inner.origin, at, before, self.rotated(after))

    def wrench(self, force: Vec, point: Vec) -> Vec:
        """The work of a force for each of three small motions, those that `loops` solves for.

        In the plane these are two shifts, and a turn about `at`. On the sphere `at` moves along
        the heading and across it.
        """
        if not is_axis(point):
            return Vec(force.x, force.y, (point - self.at).wedge(force))
        along, moment = self.heading[1].unit(), point.cross(force)
        return Vec(moment.dot(self.at.cross(along)), -moment.dot(along), moment.dot(self.at))


@dataclass(frozen=True)
class ByAngle(Placement):
    """A placement given by an angle, which includes whole turns. On the sphere `at` is `origin`."""

    turn: Number

    @classmethod
    def not_at_all(cls, origin: Vec) -> "ByAngle":
        return cls(origin, origin, 0.0)

    @property
    def at_rest(self) -> bool:
        return self.at is self.origin and type(self.turn) is float and self.turn == 0

    @cached_property
    def _halves(self) -> tuple[Number, Number]:
        return half_angle_products(self.turn)

    def carried(self, point: Vec) -> Vec:
        return point if self.at_rest else super().carried(point)

    def _beside(self, foot: Vec, offset: Vec) -> Vec:
        (square, mixed), twice = self._halves, offset * 2
        return foot + offset - twice * square + quarter_turned(self.origin, twice) * mixed

    @property
    def heading(self) -> tuple[Vec, Vec]:
        before = across(self.origin)
        return before, self.rotated(before)


@dataclass(frozen=True)
class ByVector(Placement):
    """A placement given by a vector before and after the rotation. It needs no sine or cosine."""

    before: Vec
    now: Vec

    @classmethod
    def by_points(cls, before: tuple[Vec, Vec], after: tuple[Vec, Vec]) -> "ByVector":
        return cls(before[0], after[0], spoke(*before), after[1] - after[0] * height(*before))

    @property
    def heading(self) -> tuple[Vec, Vec]:
        return self.before, self.now

    def _beside(self, foot: Vec, offset: Vec) -> Vec:
        square = self.before.dot(self.before)
        along = offset.dot(self.before) / square
        aside = offset.dot(quarter_turned(self.origin, self.before)) / square
        return foot + self.now * along + quarter_turned(self.at, self.now) * aside
