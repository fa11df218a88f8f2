"""Where a rigid link is: the motion that has taken it there from the given pose."""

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
    """The link's point `origin` has gone to `at`."""

    origin: Vec
    at: Vec

    @abstractmethod
    def _beside(self, foot: Vec, offset: Vec) -> Vec:
        """`foot`, plus what has become of a spoke from the origin."""

    @property
    @abstractmethod
    def heading(self) -> tuple[Vec, Vec]:
        """One spoke from the origin: as it was, and as it is."""

    def carried(self, point: Vec) -> Vec:
        if point is self.origin:
            return self.at
        return self._beside(self.at * height(self.origin, point), spoke(self.origin, point))

    def rotated(self, direction: Vec) -> Vec:
        return self.carried(direction) if is_axis(direction) else self._beside(Vec(0, 0), direction)

    @property
    def bearing(self) -> Number:
        """Its turn, within ±π. On the sphere, the origin must have stayed where it was."""
        before, after = self.heading
        return np.arctan2(quarter_turned(self.origin, before).dot(after), before.dot(after))

    def through(self, origin: Vec, at: Vec) -> Self:
        """In the plane: turned as this one, but with that point there."""
        return replace(self, origin=origin, at=at)

    def after(self, inner: "Placement") -> "Placement":
        """Of a link that is placed so against this one."""
        at = self.carried(inner.at)
        if isinstance(self, Turned) and isinstance(inner, Turned):
            if self.at_rest:
                return inner
            if not is_axis(at):
                return Turned(inner.origin, at, self.turn + inner.turn)
        before, after = inner.heading
        return Aimed(inner.origin, at, before, self.rotated(after))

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
class Turned(Placement):
    """By an angle that counts whole turns too. On the sphere, `at` is the origin."""

    turn: Number

    @classmethod
    def not_at_all(cls, origin: Vec) -> "Turned":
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
class Aimed(Placement):
    """By a spoke, which needs no sine or cosine."""

    before: Vec
    now: Vec

    @classmethod
    def by_points(cls, before: tuple[Vec, Vec], after: tuple[Vec, Vec]) -> "Aimed":
        return cls(before[0], after[0], spoke(*before), after[1] - after[0] * height(*before))

    @property
    def heading(self) -> tuple[Vec, Vec]:
        return self.before, self.now

    def _beside(self, foot: Vec, offset: Vec) -> Vec:
        square = self.before.dot(self.before)
        along = offset.dot(self.before) / square
        aside = offset.dot(quarter_turned(self.origin, self.before)) / square
        return foot + self.now * along + quarter_turned(self.at, self.now) * aside
